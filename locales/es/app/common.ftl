### Model-translated from English, and not reviewed by a native speaker.

## Buttons

back = Atrás
cancel = Cancelar
continue = Continuar
done = Listo
save = Guardar
not-now = Ahora no
retry = Reintentar
copy-button = Copiar
copy-address = Copiar dirección
copy-link = Copiar enlace
copy-message = Copiar mensaje
dismiss-yes = Sí, descartar
ask-once-no = No, volver
mark-sent = Ya lo envié
reread-button = Volver a leerlo
open-reply = Abrir su respuesta
open-guardian-reply = Abrir la respuesta de un guardián

## Labels

recommended = Recomendado
technical-details = Detalles técnicos
advanced = Avanzado
count-of-total = { $count } de { $total }
own-name-label = Tu nombre
their-name-label = Su nombre
address-label = Dirección de la cuenta
phrase-label = Tus doce palabras
passphrase-label = Contraseña
repeat-label = Repítela
guardians-heading = Tus guardianes
unnamed-holder = la persona titular
unnamed-guardian = Guardián sin nombre

## Codes

code-call = Código de llamada
code-drill = Código del simulacro
code-pairing = Código de confirmación
code-link = Código de vinculación
code-spoken-hint = 16 dígitos, en su pantalla.
code-service-title = Introduce el código que recibiste
code-service-label = Código
code-service-hint = 8 dígitos.

## Lengths of time and moments

time-minutes =
    { $count ->
        [one] 1 minuto
       *[other] { $count } minutos
    }
time-hours =
    { $count ->
        [one] 1 hora
       *[other] { $count } horas
    }
time-days =
    { $count ->
        [one] 1 día
       *[other] { $count } días
    }
time-under-minute = menos de un minuto
time-two-units = { $larger } y { $smaller }
time-out-of-range = día lejano, sin fecha

## The app as a whole

app-starting = Abriendo… Si tu llavero pide su contraseña, escríbela.
app-disconnected = Esta pantalla perdió el contacto con Keykin. Cierra la aplicación y vuelve a abrirla.
app-crashed = Keykin no puede mostrar sus pantallas. Sal de la aplicación y vuelve a abrirla.
app-review-changed = Esto cambió mientras lo tenías abierto. Léelo de nuevo antes de seguir.

## Whether an account could be checked

check-running = Comprobando…
check-failed = No se pudo comprobar
check-never = Nunca se ha comprobado.
check-last = Última comprobación: { $when }.
check-restored = Eso no se hizo, pero Keykin ya puede comprobar de nuevo. Vuelve a intentarlo.
check-provider-button = Cambiar de proveedor
check-proxy-button = Revisar el proxy

## Stopping an alarm's reminders

silence-button = Dejar de recordármelo
silence-done = Recordatorios detenidos
silence-checked-button = Ya lo comprobé con esa persona
