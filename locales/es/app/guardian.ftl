### Model-translated from English, and not reviewed by a native speaker.

## An invitation

invitation-title = { $name } te pide que seas su guardián
invitation-lead = Si algún día pierde su clave, tú y algunas personas más podrán ayudarle a volver a entrar.
invitation-caution = Esto lo envió alguien con una clave de la cuenta, que escribió el nombre a su gusto. Continúa solo si { $name } te dijo que lo esperaras.
invitation-duty = Le llamas y después apruebas
invitation-duty-detail = Puede ser dentro de años, o nunca.
invitation-cost = No te cuesta nada
invitation-cost-detail = No pagas nada ni guardas su dinero.
invitation-deadline = Aceptas responder en un máximo de { $duration }
invitation-deadline-detail = Keykin te lo recuerda si te retrasas.
invitation-refuse = No, gracias
invitation-refuse-title = ¿Rechazar esta invitación?
invitation-refuse-lead = Keykin no se lo dice a { $name }, así que díselo tú. Si cambias de idea, abre otra vez su enlace.
invitation-refuse-yes = Sí, rechazarla
invitation-accept = Aceptar
invitation-own-key = Usar una clave propia
invitation-key = La protegerás con
invitation-title-known = { $name } te pide que protejas otra cuenta
invitation-lead-paired = Viene del dispositivo con el que ya te emparejaste, así que no hace falta llamar. No te cuesta nada.
invitation-lead-known = Tus contactos guardados no cambian. Te llamará una vez para pedirte un código.
invitation-caution-known = Continúa solo si { $name } te dijo que lo esperaras.

## Contacts and the private question

notes-title = ¿Cómo localizarás a { $name }?
notes-lead = Un estafador te dará un número al que llamar. Tú usarás estos.
notes-edit-title = Cómo localizar a { $name }
notes-edit-lead = Valen para todas sus cuentas que proteges.
notes-edit-caution = «Tengo un número nuevo» es el primer truco de un impostor. Cambia estos datos solo si te lo dice en persona.
notes-phone = Su número de teléfono
notes-phone-hint = Uno que ya tengas, no uno de este mensaje.
notes-second = Otra forma de localizarle
notes-second-hint = Una que no suene en ese teléfono, que podrían robarle: su pareja, su trabajo, su domicilio.
notes-question = Una pregunta privada
notes-question-hint = Solo { $name } debería saber la respuesta. No anotes la respuesta.
notes-incomplete = Completa los tres. Con ellos distinguirás a la persona titular de un impostor.
notes-saved-contacts = Contactos que guardaste
notes-no-contacts = Ninguno en este dispositivo. Usa un número que tengas desde hace mucho.
notes-saved-question = Tu pregunta privada
notes-no-question = Pregunta algo que solo esa persona pueda saber.

## Guarding with a wallet or a remote signer

signer-wallet = Proteger con mi propia billetera
signer-remote = Nuestra clave está en un firmante HSM o MPC
signer-url = Dirección del firmante
signer-url-hint = Un servicio que responda a eth_signTypedData_v4.
signer-key = Su clave
signer-key-hint = Solo si tiene varias.
signer-submit = Conectar el firmante

## The reply to an invitation

reply-title = Tu respuesta y tu código de confirmación
reply-title-sent = Espera a que { $name } te llame
reply-title-unsent = Envía tu respuesta a { $name }
reply-lead = Te llama una vez para pedirte tu código y comprobar que de verdad eres tú. Después te pone en la lista.
reply-code-advice = Díctalo cuando { $name } te llame. Nunca lo envíes en un mensaje.
reply-more = Más opciones
reply-title-paired = Has aceptado
reply-lead-paired = No hace falta llamar. Cuando tenga tu respuesta, podrá ponerte en la lista.
reply-row-paired = Tu respuesta

## Whether this guardian is on the list

listing-listed-row = Eres guardián
listing-listed = Proteges a { $name }
listing-listed-lead = Si llega una solicitud, ábrela aquí y llámale antes de hacer nada.
listing-resigned = Dejaste de ser guardián
listing-resigned-lead = Sigues en la lista hasta que la cambie.
listing-kept = Guardas la lista de { $name }
listing-kept-lead = Está oculta para los demás. Serás su guardián cuando la active.
listing-removed = Te quitaron de la lista
listing-removed-lead = Ya no proteges esta cuenta. Si no lo esperabas, llámale.
listing-off = Se desactivó la recuperación
listing-off-lead = Esta cuenta ya no tiene guardianes. Si no lo esperabas, llámale.
listing-unknown = La lista ha cambiado
listing-unknown-lead = La lista nueva está oculta para este dispositivo, así que Keykin no sabe si estás en ella. Pregúntale.
listing-absent-row = No estás en su lista
listing-absent = No estás en la lista
listing-absent-lead = Solo la persona titular puede añadirte o quitarte.

## A person whom this device guards

guarded-owners-changed = Cambiaron los propietarios de su cuenta
guarded-mail-off = El correo está desactivado en { $network }, así que una solicitud solo te llega como un enlace que alguien te envía.
guarded-to-answer = Pendiente de ti
guarded-requests = Solicitudes
guarded-past-requests = Solicitudes anteriores
guarded-receipt = Dile que tienes su lista
guarded-deadline = Aceptaste responder a cualquier solicitud en un máximo de { $duration }.
guarded-key = La proteges con
guarded-edit-notes = Cambiar contactos o pregunta
guarded-card-detail = Para cuando lo haya perdido todo
guarded-name = Ponerle a la cuenta un nombre tuyo
guarded-count = { $count } cuentas
guarded-accounts = Las cuentas de { $name }
guarded-their-name = Así la llama { $name } · { $network }

## The card of all one person's accounts

all-card-button = Enviarle una tarjeta con todas sus cuentas
all-card-forgotten = Puede que haya olvidado alguna. Llámale antes
all-card-title = ¿Has reconocido a { $name }?
all-card-lead = La tarjeta muestra a quien la reciba estas cuentas y quién las protege: { $accounts }.
all-card-caution = Envíala solo después de reconocer a { $name } en una llamada que hayas hecho tú. Un desconocido podría usarla para ir por todas las cuentas.
all-card-yes = Sí, mostrar la tarjeta
all-card-send-lead = La abre en su dispositivo nuevo, y podrá pedir todas estas cuentas a la vez.

## Forgetting a guarded account

forget-button = Olvidar esta cuenta
forget-title = ¿Olvidar esta cuenta?
forget-lead = Tus contactos y tu pregunta para { $name } se borran de este dispositivo, y no sabrás más de la cuenta.
forget-lead-one-of = No sabrás más de esta cuenta. Sus otras cuentas se quedan.
forget-yes = Sí, olvidarla

## Stepping down

resign-button = Dejar de ser guardián
resign-title = ¿Dejar de ser guardián?
resign-lead = Así { $name } podrá sustituirte con tiempo.
resign-all =
    { $count ->
        [2] De las dos cuentas
       *[other] De las { $count } cuentas
    }
resign-only = Solo de { $account }
resign-no = Seguir siéndolo
resign-notice = Tu mensaje de renuncia
resign-done-lead = Sigues en la lista hasta que la cambie. Conserva Keykin hasta entonces.

## A check-in

check-in-title = ¿Sigue contando contigo { $name }?
check-in-detail = Una pregunta de rutina. Es solo un minuto
check-in-lead-own-key = Es algo de rutina, y no aprueba nada. ¿Aún tienes un respaldo de tu clave?
check-in-lead-phrase = Es algo de rutina, y no aprueba nada. ¿Aún tienes el papel con tus doce palabras?
check-in-caution = Solo comprueba que lo tienes. Nunca se lo leas a nadie ni lo escribas en un mensaje.
check-in-has-backup = Sí, y lo tengo
check-in-no-backup = Sí, pero no lo tengo
check-in-resign = Quiero dejar de ser guardián
check-in-done-lead = Se te volverá a preguntar en unos seis meses.

## Answering a drill

rehearse-row = Simulacro: ensaya con { $name }
rehearse-detail = No se aprueba nada
rehearse-call-lead = Está ensayando. Haz lo que harías ese día: usa un contacto que guardaste, mira su cara y hazle tu pregunta.
rehearse-code-lead = Ese día, el código une la solicitud a la persona con quien hablas.
rehearse-key = Una clave nueva ficticia
rehearse-submit = Terminar el simulacro
rehearse-done-lead = Una solicitud real funciona igual, pero nunca aparece marcada como simulacro.

## The answer to a check-in or a drill

answer-title-sent = Gracias
answer-title-unsent = Gracias. Envía esto a { $name }
answer-wallet-lead = Demuestra que aún tienes esa clave. No aprueba nada.

## A request, as a row in a list

request-row = Solicitud para una cuenta
request-row-named = Solicitud para la cuenta de { $name }
request-group = { $count } solicitudes para la cuenta de { $name }
request-group-detail = Llámale. Su código señala la verdadera
request-unanswered = Esperando tu respuesta
request-warned = Espera tu respuesta. Cuidado: hubo un aviso
request-answered = Sigue abierta
request-due = Responde antes del { $when }
request-overdue = Tu respuesta se ha retrasado
request-denied = El dispositivo del titular dice «no soy yo»
request-objected = Otro guardián avisa contra ella
request-time-left = Iniciada. { $left }

## A request that was answered or has started

request-unapproved = No la aprobaste
request-unapproved-lead = La solicitud sigue abierta hasta que { $name } la detenga.
request-reconsider = Volver a revisarla
request-denied-note = El dispositivo anterior del titular dice «no soy yo».
request-objected-note = Otro guardián, «{ $other }», avisó en contra.
request-running = Ha empezado una recuperación
request-running-lead = La aprobaron suficientes guardianes. Si dudas de que sea { $name }, llámale ahora.
request-contested = Empezó una recuperación pese a un aviso
request-contested-lead = Llama ahora a { $name }. Puede detenerla hasta que se complete.
request-hostile-lead = No es una recuperación y puede actuar en nombre de la cuenta. Llama a { $name } ahora.
request-ended-key = La clave que pedía

## Reviewing a request

review-title = Alguien está pidiendo una cuenta que proteges
review-title-named = Alguien está pidiendo la cuenta de { $name }
review-lead = Esto no es un simulacro. Cualquiera puede enviar una solicitud. Solo una llamada demuestra que es { $name }.
review-next = Comprobar quién es
review-switched = Su código corresponde a esta solicitud, no a la que tenías abierta. Revísala y escribe el código otra vez.
review-chain = Cadena
review-module = Módulo de recuperación
review-nonce = Nonce
review-digest = Resumen EIP-712
review-own-key = Tu clave de guardián

## One request for several accounts

group-row = Solicitud para { $count } cuentas de { $name }
group-title = Alguien está pidiendo { $count } cuentas de { $name }
group-lead = Cada cuenta va a su ritmo.
group-accounts = Cuentas
group-asks-for = Pide { $accounts }.
group-about = { $account }: { $text }
group-left-out = { $account } queda fuera por ahora. { $why }
group-others =
    { $count ->
        [one] El mismo código abarca 1 cuenta más, que no forma parte de esta revisión.
       *[other] El mismo código abarca { $count } cuentas más, que no forman parte de esta revisión.
    }
group-other-digest = Resumen de otra solicitud del conjunto
group-together = Revisarlas juntas
group-together-detail = Llegó con solicitudes para sus otras cuentas. Basta una llamada
group-rest-title = ¿Aprobar el resto?
group-rest-lead = Ya escribiste el código de esta solicitud, así que no hace falta otra llamada.
group-wallet-title = Ahora firma para { $account }
group-wallet-note = Tu billetera firma una vez por cuenta. Quedan { $count }.
group-partial-title = Aprobaste algunas
group-partial-lead = Lo que aprobaste cuenta cuando llega a su dispositivo nuevo. El resto puede ir después.
group-review-rest = Revisar el resto
group-danger-title = Cuidado con esta solicitud para las cuentas de { $name }
group-danger-lead = Abre abajo cada cuenta que tenga un aviso, y llámale.

## How the guardian heard of it

reached-title = ¿Cómo te enteraste de esto?
reached-lead = Así Keykin sabe cuánto cuidado hace falta.
reached-remotely = Me llamó o me escribió
reached-in-person = Está aquí conmigo
reached-not-yet = Todavía no hemos hablado

## The call

call-back-title = Cuelga y llámale tú
call-back-lead = Un estafador puede imitar un número, una voz y hasta una cara. Una llamada que haces tú es mucho más difícil de falsear.
call-back-tick = Ya colgué
call-back-tick-detail = Ahora haz tú una videollamada. Mírale la cara y haz tu pregunta.
call-rush-note = Las prisas son señal de estafa. Si de verdad es { $name }, no pierde nada por esperar diez minutos.
call-video-title = Haz tú una videollamada a { $name }
call-video-lead = Su teléfono puede estar en manos de un ladrón, así que mira su cara y hazle tu pregunta.
call-in-person-title = Hazle tu pregunta a { $name }
call-in-person-lead = Asegúrate de que de verdad perdió su clave y de que nadie le está presionando.
call-recognised = Le reconozco. Es quien dice ser
call-failed = Es otra persona, o no contesta

## Typing the call code, and approving

approve-title = Escribe el código que te dicte { $name }
approve-lead = Une esta solicitud a la persona con quien hablas. Nunca lo tomes de un mensaje.
approve-code-hint = 16 dígitos, en su dispositivo nuevo.
approve-reason = Motivo
approve-reason-hint = Para tu registro: con quién hablaste y cómo.
approve-note = Esto es real, no un simulacro. Una aprobación no se puede retirar.
approve-button =
    { $count ->
        [1] Aprobar
        [2] Aprobar las dos
       *[other] Aprobar las { $count }
    }
approve-warned-button = Aprobar de todos modos
approve-override = Aun así quiero aprobar
approve-override-detail = Contacté yo con { $name }, y hablamos de estos avisos.
approve-wallet-lead = El código es correcto. Comprueba que tu billetera muestra esta misma clave nueva.

## The code belongs to another request

mismatch-title = Esta solicitud no es suya
mismatch-lead = El código está bien escrito, pero corresponde a otra solicitud. Puede que alguien se haga pasar por { $name }. No se aprobó nada.
mismatch-note = Si de verdad perdió su clave, pídele que te envíe su propio enlace.

## An approval that was given

approved-unsent = Aprobada. Ahora envía esto a { $name }
approved-sent = Aprobada. Ya está en camino
approved-lead = Tu aprobación cuenta cuando llega a su dispositivo nuevo.
approved-delivered = Aprobada y entregada
approved-delivered-lead = Tu aprobación llegó al dispositivo que la pidió.
approved-warn = Tengo dudas. Avisar a { $name }
approved-doubted = Aprobaste, pero hay un aviso
approved-doubted-lead = Una aprobación no se puede retirar. Llama a { $name }, que puede detenerla.
approved-link = Tu aprobación, por si aún quieres enviarla

## Declining

decline-button = Rechazar
decline-title = ¿Rechazar esta solicitud?
decline-lead = Si llegó por correo, quien la envió sabrá que la rechazaste. Aún podrás aprobarla mientras siga abierta.
decline-note = Rechazarla no avisa a nadie. Si sospechas de un impostor, mejor avisa a { $name }.
decline-yes = Sí, rechazarla

## Warning the holder

warn-button = Avisar a { $name }
warn-title = ¿Avisar a { $name }?
warn-lead = Un aviso dice a { $name } y a los demás guardianes que no se fíen de esta solicitud. No se puede retirar.
warn-note = Ante la duda, avisa. Es gratis, y una solicitud que resulte ser auténtica aún se puede aprobar.
warn-yes = Enviar el aviso
warn-send-title = Avisa a { $name } ahora
warn-unsent = Tu aviso no se ha enviado. Envíale este mensaje y llámale también.
warn-sent = Tu aviso va camino de su Keykin. Envíale este mensaje y llámale también.
warn-delivered = Tu aviso llegó a su Keykin. Puede que no lo esté mirando, así que llámale también.
warn-sent-by-hand = Dijiste que enviaste este mensaje. Llámale también.
warn-by-sms = Enviar como mensaje de texto
warn-by-email = Enviar por correo electrónico

## A recovery that finished despite a warning

theft-later = Todavía no. Recuérdamelo
theft-checked-title = ¿Ya hablaste con { $name }?
theft-checked-lead = Keykin dejará de recordártelo. Di que sí solo después de una llamada que hayas hecho tú.
theft-checked-yes = Sí, dejar de recordármelo

## What this guardian did about a request

decision-approved = La aprobaste
decision-declined = La rechazaste
decision-warned = Enviaste un aviso
decision-warned-past = Avisaste contra ella
decision-both = La aprobaste y avisaste contra ella
decision-unsent = Tu aviso no se ha enviado
decision-void = Tu aprobación quedó anulada

## The log of decisions

decisions-title = Tus decisiones
decisions-lead = Lo más reciente va primero.
decisions-empty = Aquí aún no se ha decidido nada.
decisions-entry =
    { $decision ->
        [approved] Aprobaste el { $when }
        [declined] Rechazaste el { $when }
        [warned] Avisaste el { $when }
       *[other] Respondiste el { $when }
    }
