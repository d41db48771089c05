### Model-translated from English, and not reviewed by a native speaker.

## What a user sends by hand. The link follows on a line of its own.

send-invitation = Hola, { $guardian }, soy { $name }. ¿Quieres ser uno de mis guardianes y ayudarme a recuperar mi cuenta si algún día pierdo mi clave? Son unos minutos y no cuesta nada.
send-acceptance = Sí, seré tu guardián. Abre esto, luego llámame y te leeré mi código.
send-request = He perdido la clave de mi cuenta y necesito tu ayuda. Abre esto y luego llámame a un número que ya tengas. Aprueba solo cuando tengas la certeza de que soy yo.
send-approval = He aprobado tu solicitud. Abre esto en el dispositivo desde el que la hiciste.
send-warning = Soy { $name }. Alguien está pidiendo tu cuenta a tus guardianes. Si no eres tú, abre este enlace en Keykin para detenerlo y luego llámame.
send-warning-unnamed = Alguien está pidiendo tu cuenta a tus guardianes. Si no eres tú, abre este enlace en Keykin para detenerlo y luego llámame.
send-not-me = Soy { $name }. Alguien está pidiendo mi cuenta, y no soy yo. Por favor, no apruebes nada y abre esto.
send-resignation = Lo siento, pero tengo que dejar tu lista de Keykin. Por favor, abre esto y elige a alguien en mi lugar.
send-check-in = Hola, soy { $name }. ¡No pasa nada malo! ¿Puedes abrir esto y confirmar que sigues siendo mi guardián? Es solo un minuto y no aprueba nada. Gracias.
send-drill = Hola, soy { $name }. Esto es solo un simulacro y no pasa nada malo. ¿Puedes abrirlo y luego llamarme? No aprueba nada.
send-answer = Aquí tienes mi respuesta. Ábrela y listo.
send-list = Hola, soy { $name }. ¿Puedes abrir esto para guardar una copia de mi lista de guardianes? No aprueba nada. Por favor, no lo reenvíes.
send-list-kept = Ya guardé tu lista. Abre esto para que tu dispositivo lo sepa.
send-reserve = Hola, soy { $name }. He apartado un poco para las comisiones de la red, por si hacen falta. ¿Puedes abrir esto para guardármelo? No te cuesta nada.
send-order = Aquí hay un cambio en la cuenta, para firmarlo o enviarlo. Ábrelo y habla conmigo antes de aceptarlo.
send-payment-request = ¿Puedes pagar la comisión de red de la recuperación de una cuenta? Abre esto para ver el importe. Pagar no te da ningún poder sobre la cuenta.
send-card = Esta es la tarjeta de una cuenta. Guárdala para el día en que se pierda una clave. No puede mover nada.
send-service = Este es un servicio de correo o SMS, que puedes añadir como guardián de tu cuenta.
send-other = Este es un mensaje para Keykin.
send-by-pasting = { $sentence } Para abrirlo, copia este mensaje entero y pégalo en la aplicación Keykin.
send-to-the-app = { $sentence } Si tienes la aplicación Keykin, pega en ella este mensaje entero.
send-subject = Un mensaje para tu Keykin
send-subject-invitation = ¿Quieres ser mi guardián?
send-subject-request = Necesito tu ayuda con mi cuenta
send-apart = Solo para { $names }, cuya clave está en { $origin }

## The web address

site-not-an-address = Eso no es una dirección web. Escribe una como https://example.org/keykin/.
site-not-secure = La dirección debe empezar por “https://”, porque si no, cualquiera podría cambiar la página por el camino. Aparte, solo se admite http://localhost.
site-needs-name = La dirección necesita un nombre completo, como example.org, porque una llave de acceso no funciona con otra cosa.
site-has-credentials = La dirección lleva un usuario o una contraseña, que cada mensaje revelaría. Quítalos.
site-has-more = La dirección debe terminar antes de cualquier “?” o “#”. Quita esa parte.
site-too-long = La dirección es demasiado larga. Debe tener menos de { $max } caracteres.
site-none = No hay ninguna dirección web. Los mensajes llevan un enlace que hay que pegar en la aplicación Keykin.
site-build-unfit = No hay ninguna dirección web, porque la que se dio a esta versión no sirve. { $cause }
site-by-build = Los enlaces abren { $url }, que venía con esta copia de Keykin.
site-by-setting = Los enlaces abren { $url }, que elegiste tú.
site-by-page = Los enlaces abren { $url }, el sitio que estás usando.
site-fixed-by-page = En un navegador, los enlaces siempre abren el sitio que estás usando. Para elegir otro, usa la aplicación Keykin.
site-caution = Quien controle el sitio podría hacer que los guardianes que lo usan firmen cualquier cosa. Elige uno de confianza, y procura que allí no haya guardianes suficientes para quedarse con tu cuenta.
lock-to-change-site = Cambiar la dirección web que abren los enlaces

## The host as a party

origin-of-guardian = La clave de { $name } se ha usado en un navegador, en { $origins }. Quien controle ese sitio podría hacer que { $name } firme cualquier cosa.
origin-has-quorum = Quien controle { $origin } podría quedarse con esta cuenta sin nadie más, haciendo que los guardianes que usan ese sitio firmen cualquier cosa: { $names }. Exige más aprobaciones o reemplaza a alguien por un guardián que use la aplicación o su propia billetera.
origin-has-owner = La clave de este dispositivo es propietaria de la cuenta y se ha usado en un navegador, en { $origins }. Quien controle ese sitio puede haberla guardado. Pasa la cuenta a una billetera y no conserves esta clave como propietaria.
card-site = Para { $name }, los enlaces deben empezar por { $url }
