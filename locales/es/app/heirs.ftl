### Model-translated from English, and not reviewed by a native speaker.

## Heirs, on the account's screen

heirs-heading = Herederos
heirs-title = Tus herederos
heirs-start = Dejársela a alguien
heirs-start-detail = Para que la cuenta no se pierda cuando mueras
heirs-unfinished = Empezado, pero aún nadie puede heredarla
heirs-row =
    { $count ->
        [one] { $names } puede reclamarla, con una espera de { $duration }
       *[other] { $names }. Una reclamación espera { $duration }
    }
heirs-terms = Los herederos pueden reclamarla. Después, un propietario tiene { $duration } para detenerlo.
heirs-see = Ver mis herederos
heirs-accept = Yo elegí a estos herederos
unnamed-heir = Heredero sin nombre

## The heirs' own screen

heirs-lead-new = Un heredero puede hacerse cargo de esta cuenta cuando tú faltes. No interviene ninguna empresa.
heirs-lead-unfinished = Aún nadie puede heredarla. Confirma a cada heredero y después elige la espera.
heirs-how-wait = Puede reclamarla en cualquier momento
heirs-how-wait-detail = Keykin no puede saber que has muerto. Por eso una reclamación espera meses.
heirs-how-deny = Puedes detenerla mientras espera
heirs-how-deny-detail = Recibes una alarma. Si no haces nada, se queda con todo.
heirs-from-guardians = Elegir a uno de mis guardianes
heirs-plan-button = Elegir la espera
heirs-change = Cambiar los herederos
heirs-prepare = Para cuando llegue el momento
heirs-naming-title = Tu heredero
heirs-rename-or-remove = Cambiar el nombre o quitar

## Inviting an heir

heirs-invite = Invitar a un heredero
heirs-invite-title = ¿Quién debe heredarla?
heirs-invite-lead = Hoy no necesita billetera ni dinero. Sabrá que la cuenta existe y podrá ver lo que contiene.
heirs-invite-elsewhere = Invita a tus herederos desde la aplicación

## Choosing the heirs, their threshold and their wait

heirs-list-title = Elige a tus herederos
heirs-list-lead = Un guardián también puede ser heredero. Un cambio aquí cancela cualquier reclamación.
heirs-list-empty = Elige al menos uno.
heirs-threshold-lead = Una reclamación da toda la cuenta a una sola billetera. Keykin no la reparte.
heirs-threshold-risk =
    { $threshold ->
        [one] Cualquiera de ellos puede reclamarla por su cuenta.
       *[other] { $threshold } de ellos deben aprobar una reclamación.
    }
heirs-no-spare = { $risk } Si uno pierde su clave, nadie podrá heredarla.
heirs-plan-wait = Tiempo para detener una reclamación
heirs-wait-title = ¿Cuánto debe esperar una reclamación?
heirs-wait-lead = Elige más tiempo del que podrías pasar enfermo o incomunicado.
heirs-wait-trade-off = Tus herederos esperan { $duration }, y tú tienes { $duration } para detener una reclamación.
heirs-wait-custom = Debe ser más larga que el plazo de espera de tus guardianes.
heirs-wait-hint = Por ejemplo, 120 días.
heirs-privacy-lead = Los nombres nunca se hacen públicos. Esto se refiere a las claves de tus herederos.
heirs-public-detail = Para reclamar, un heredero solo necesita su clave y la dirección de la cuenta.
heirs-hidden = Solo tú y tus herederos
heirs-hidden-detail = Un ladrón no puede averiguar quiénes son. Para reclamar hace falta su copia de la lista, o la hoja para tu testamento, y entonces la lista se hace pública.
heirs-hidden-note = Solo tú y tus herederos pueden ver esta lista, hasta que empiece una reclamación.

## Giving a hidden list to the heirs

heirs-handover-title = Da la lista a tus herederos
heirs-handover-lead = Sin ella no pueden reclamar. Por eso el cambio les espera.
heirs-handover-ready = Tus herederos tienen la lista
heirs-share-heading = Envía esto a cada heredero

## The fee reserve of an account with no guardians

heirs-reserve-title = ¿Pagar una reclamación por adelantado?
heirs-reserve-lead = Puede que tus herederos no tengan dinero para las comisiones de red. Ellos guardan esta reserva, y ella las paga.
heirs-refund-lead = Va a la clave de este dispositivo. Una reclamación necesitará entonces dinero de otro sitio.

## Removing the heirs

heirs-off-button = Quitar a mis herederos
heirs-off-title = ¿Quitar a tus herederos?
heirs-off-lead = Nadie podrá heredar esta cuenta con Keykin. Se cancela cualquier reclamación.
heirs-off-yes = Sí, quitarlos
heirs-keep-heading = ¿Y tus herederos?
heirs-keep = Conservar a mis herederos
heirs-keep-detail = Si pierdes tu clave, no podrás detener una reclamación.
heirs-drop = Quitarlos también
heirs-drop-detail = Nadie podrá heredarla. Se cancela cualquier reclamación.

## A letter to an heir

letter-write = Escribir una carta
letter-write-detail = Qué hay y qué hacer
letter-row = Tu carta
letter-written = Le escribiste una carta
letter-unwritten = Aún sin carta
letter-delivered = Entregada
letter-title = Una carta para { $name }
letter-lead = Di qué hay y qué hacer. Solo su clave la abre.
letter-caution = { $name } podrá leerla en cuanto llegue, mientras vives. No pongas ningún secreto: ni contraseñas ni tus doce palabras.
letter-count = { $count } de { $max } caracteres
letter-too-long =
    { $count ->
        [one] Le sobra 1 carácter.
       *[other] Le sobran { $count } caracteres.
    }
letter-send-title = ¿Enviársela ahora a { $name }?
letter-send-lead = Podrá leerla enseguida y guardar una copia.
letter-send-yes = Sí, enviarla
letter-title-sent = Tu carta para { $name }
letter-change = Cambiar la carta
letter-undo = Retirarla
letter-undo-title = ¿Retirar la carta?
letter-undo-lead = Su Keykin la borra en cuanto se entere. Puede que { $name } ya la haya leído o copiado.
letter-undo-yes = Sí, retirarla
letter-undone = Retiraste la carta
letter-undone-lead = { $name } la conserva hasta que esto llegue a su Keykin.

## The page to keep with a will

will-title = Una hoja para tu testamento
will-lead = Explica a un heredero o a un albacea cómo reclamar, dentro de años, con Keykin o sin él.
will-safe = No puede mover nada
will-safe-detail = Para reclamar también hace falta la clave de un heredero. La hoja sí muestra la cuenta y sus herederos.
will-disclaimer = Esto no es un testamento. Decide quién puede controlar la cuenta, no quién tiene derecho a ella. Haz también un testamento.
will-save = Guardar la hoja para imprimir
will-saved = Guardada como { $path }. Imprímela y guárdala con tu testamento.
will-not-made = Aún sin guardar
will-current = Guardada y al día
will-outdated = Desactualizada. Guarda una nueva
will-fix = Guardar una hoja nueva
will-open = Abrir el enlace de la hoja

## Denying a claim

deny-button = Detener la reclamación
deny-by-wallet = Detenerla con mi billetera
deny-cannot = Este dispositivo no puede detenerla por sí solo. Usa la billetera propietaria de la cuenta. Si perdiste esa clave, recupérala antes con tus guardianes.
deny-allow = Dejar que continúe
deny-allow-title = ¿Dejar que continúe esta reclamación?
deny-allow-lead = Si se completa, esta clave pasa a ser propietaria de tu cuenta. Keykin te lo seguirá recordando hasta entonces.
deny-allow-yes = Sí, que continúe
deny-done-lead = No hay ninguna reclamación en curso, y tus herederos siguen en la lista.
deny-advice = Un heredero puede volver a reclamar. Llámale y pregúntale por qué. Si le robaron la clave o ya no te fías, quítalo de la lista.
deny-after-recovery = La reclamación de un heredero sigue en curso. Tu recuperación no la detuvo, así que detenla ahora.
deny-see = Ver la reclamación
object-button = Decir a mis herederos que me opongo
object-sending = Avisando a tus herederos. Si esto no cambia, llámales.
object-sent = Se está diciendo a tus herederos que te opones. Sus aprobaciones solo se anulan si la detienes.
object-by-hand = Envía este enlace a cada heredero para que sepan que te opones. Sus aprobaciones solo se anulan si la detienes.
