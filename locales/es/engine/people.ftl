### Model-translated from English, and not reviewed by a native speaker.

## Names

name-by-address = { $address } en { $network }
name-like-address = Ese nombre parece una dirección. Elige una palabra, como Ahorros.
name-taken = Otra de tus cuentas tiene ese nombre. Elige uno distinto.
name-shared = Varias cuentas tienen ese nombre. Indica la dirección.
event-named = { $account }: { $title }
event-named-by-them = { $title } («{ $account }»)
send-about = { $words } La cuenta es «{ $account }».

## Pairing once

people-unknown = Ninguna de tus personas tiene ese nombre. Revisa la lista, o invítala como alguien nuevo.
people-name-shared = Varias personas tienen ese nombre, y Keykin no sabe si son la misma. Indica uno de estos identificadores: { $ids }.
people-already-here = { $name } ya está confirmado para esta cuenta, y no necesita invitación.
people-not-paired = Este dispositivo no tiene ningún emparejamiento con { $name } que pueda usar. Invítale como a alguien nuevo, y llámale una vez.
people-confirmed = { $name } aceptó, y tu llamada anterior lo confirma. Ya puedes ponerle en la lista.
people-removed-since = { $name } aceptó, pero le quitaste después de invitarle. Para añadirle, invítale como a alguien nuevo.
people-also-guards = { $name } también está en la lista de { $accounts }.
invitation-opened-again = { $name }, de quien ya eres guardián, te pide que lo seas de otra cuenta. No hace falta ninguna llamada.
invitation-pairing-over = Esto ya no demuestra que venga de la persona de quien eres guardián, así que no se aceptó nada. Llámale y pídele una invitación nueva.
cards-opened = Esta tarjeta nombra { $accounts }. Si son tuyas y perdiste el acceso, pídelas todas a la vez.
card-too-many = { $accounts } cuentas no caben en una tarjeta. Envía la tarjeta de cada cuenta.
event-invited-again = { $name } te pide que seas guardián de otra cuenta
event-invited-again-detail = Basta con un toque, sin llamada.
event-confirmed = { $name } dijo que sí
send-invitation-again = Hola, { $guardian }, soy { $name }. ¿Serías guardián de otra de mis cuentas? Abre esto en el Keykin que ya usas para mí.
send-acceptance-again = Sí, también seré guardián de esa. Abre esto, y listo.
send-cards = Estas son las cuentas de las que soy tu guardián. Abre esto en tu dispositivo nuevo, para pedirlas todas a la vez.

## One request for several accounts

set-empty = Indica al menos una cuenta.
set-too-large = Una solicitud abarca como máximo { $max } cuentas, y esta nombra { $accounts }. Pide { $max } ahora, y el resto en una segunda solicitud.
set-link-too-long = Estas cuentas tienen demasiados propietarios para un solo enlace. Cada una tiene ahora su propia solicitud y su código. Para tener un solo código, pide menos a la vez.
request-set-unknown = Esto pide varias cuentas, y este dispositivo no tiene notas de ninguna. Pide a quien lo envió el enlace de cada cuenta de la que eres guardián.
request-for-several-people = Esto pide las cuentas de más de una persona. Revisa por separado la parte de cada una: { $ids }.
review-several-holders = La misma solicitud pide también una cuenta de la que eres guardián para «{ $name }». Si no es la misma persona, a una de las dos le están robando. Llama tú a cada una.
review-other-accounts =
    { $count ->
        [one] Eres guardián de otra cuenta suya, que esto no pide.
       *[other] Eres guardián de otras { $count } cuentas suyas, que esto no pide.
    }
review-set-changed = Las cuentas de esta solicitud han cambiado desde que la leíste, así que no se aprobó nada. Léela de nuevo.
review-code-of-one = Ese código es solo de una de estas cuentas, así que no se aprobó nada. Pide el código que las abarca todas, o revisa por separado la solicitud { $id }.
review-code-outdated = Ese código es de esta solicitud cuando tenía otras cuentas, así que no se aprobó nada. Pide el código que ven ahora en su pantalla. Si es el mismo, pide su enlace y ábrelo.
review-none-approved = Aún no has aprobado ninguna de estas cuentas.
review-approvals-too-long = Estas aprobaciones no caben en un enlace. Si no salieron por correo, envía el enlace de cada cuenta.
send-requests = He perdido la clave de mis cuentas y necesito tu ayuda. Abre esto y llámame a un número que ya tengas. Aprueba solo cuando tengas la certeza de que soy yo.
send-warnings = Alguien está pidiendo a tus guardianes varias de tus cuentas. Si no eres tú, abre este enlace en Keykin, detén cada una y llámame.

## Linked devices

lock-to-link = Vincular otro dispositivo
linking-needs-mail = Los dispositivos vinculados se mantienen al día por correo, y aquí ninguna red lo tiene activado. Empieza en el dispositivo que tiene tus cuentas, o activa el correo.
linking-too-many = Este dispositivo ya está vinculado a otros { $max }, que es el máximo. Quita uno primero.
linking-own-offer = Este enlace se creó con las mismas doce palabras que tiene este dispositivo. Ábrelo en tu otro dispositivo, que necesita sus propias doce palabras.
linking-offer-over = Este enlace duraba una hora, y según el reloj de este dispositivo ya terminó. Crea uno nuevo en tu otro dispositivo.
linking-offer-used = Este enlace ya se usó aquí. Para vincular de nuevo, crea otro en tu otro dispositivo.
linking-offer-not-found = Aquí no se ha abierto ese enlace. Abre primero el enlace de tu otro dispositivo.
linking-offer-opened = Un dispositivo que dice llamarse «{ $name }» ofrece vincularse con este. Sigue solo si es tuyo y lo tienes delante.
linking-consequence = «{ $name }» y este dispositivo verán las cuentas, los nombres, las personas y las listas ocultas del otro. Los dos darán alarmas y podrán decir «no soy yo». No se copia ninguna clave, así que un dispositivo que no es propietario no puede gastar, cambiar tus guardianes ni detener una recuperación por sí solo. Vincula solo un dispositivo tuyo, y lee el código en su pantalla. Si alguien te dio el código, detente.
linking-wrong-code = Ese no es el código de este enlace, así que no se vinculó nada. Léelo otra vez en la pantalla de tu otro dispositivo.
linking-no-shared-relay = Los dos dispositivos no comparten ningún relé, así que no se vinculó nada. El otro usa { $networks }. Añade esa red aquí con los mismos relés, e inténtalo de nuevo.
linking-waiting = Aún no ha respondido. Mantén Keykin abierto en los dos dispositivos. No responderá si su enlace ya se usó o si creó otro más nuevo: en ese caso, quítalo y vincúlalo de nuevo.
linking-never-answered = No respondió en una hora. Quítalo, y vuelve a vincularlo con Keykin abierto en los dos dispositivos.
linking-catching-up = Los dos aún se están poniendo al día, y para eso Keykin debe estar abierto en ambos.
linking-has-voice = Da alarmas y puede decir «no soy yo» para { $accounts }.
linking-can-stop = Puede detener por sí solo una recuperación de { $accounts }.
linking-cannot-stop = No puede detener una recuperación por sí solo: para eso hacen falta las claves de los propietarios.
linking-old-guardians = Los guardianes de { $account } que no tengan Keykin al día no lo escuchan.
linking-heard-by = Por ahora, { $have } de los { $all } guardianes de { $account } han confirmado que escuchan a este dispositivo. Para eso hace falta Keykin al día.
linking-call-them = Un guardián con un Keykin antiguo no escucha a este dispositivo, y no se entera de nada. Llama también a tus guardianes.
linking-ended = El vínculo con «{ $name }» ya no abarca esta cuenta. Los guardianes no avisan a este dispositivo de las solicitudes, ni aceptan su «no soy yo». Aún da la alarma cuando empieza una recuperación. Abre Keykin en los dos y, si esto sigue igual, vincúlalos de nuevo.
linking-cut-off = Los propietarios de { $accounts } han cambiado, así que el vínculo ya no lo abarca. Si aún tienes el dispositivo, vincúlalo de nuevo. Si no, quítalo.
linking-cannot-manage = Este dispositivo vigila la cuenta y puede decir «no soy yo», pero no habla por ningún propietario. Haz esto en «{ $name }», o conecta la billetera propietaria de la cuenta.
linking-unknown = Ningún dispositivo vinculado tiene ese nombre. Revisa la lista de dispositivos.
linking-name-shared = Varios dispositivos tienen ese nombre. Indica uno de estos identificadores: { $ids }.
linking-removed = «{ $name }» se ha quitado, y no se le contará nada más. Conserva lo que ya ha visto.
linking-removed-voice = Cada guardián dejará de escucharlo en cuanto le llegue el aviso, por correo o por enlace.
linking-removed-still-speaks = Aún habla por { $accounts } con la palabra de un propietario, y eso solo termina al cambiar de propietarios. Si se perdió o te lo robaron, inicia una recuperación.
linking-removal-opened = El titular ha quitado uno de sus dispositivos. Ya no recibe nada de ti, ni habla en su nombre.
linking-too-many-removals = Este dispositivo ya guarda { $max } bajas de la cuenta, y no puede guardar más. Díselo al titular, que puede terminar todos los vínculos cambiando los propietarios de la cuenta.
send-device-offer = Abre esto en Keykin en tu otro dispositivo, y escribe el código que muestra este. No se lo envíes a nadie más.
send-not-me-linked = Soy { $name }. Alguien está pidiendo mi cuenta, y no soy yo. No apruebes nada, por favor, y abre esto. Si tu Keykin lo rechaza, actualízalo y llámame.
send-removal = Soy { $name }. He quitado uno de mis dispositivos. Abre esto, por favor, para que ya no hable por mí.
