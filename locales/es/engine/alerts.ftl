### Model-translated from English, and not reviewed by a native speaker.

whose-account =
    { $whose ->
        [yours] tu cuenta
        [named] la cuenta de { $name }
        [guarded] una cuenta que proteges
        [inherited] una cuenta de la que eres heredero
       *[watched] una cuenta vigilada
    }
event-test = Alarma de prueba de Keykin
event-test-detail = Así te avisará Keykin si alguien intenta quedarse con una cuenta. No pasa nada malo.
event-watcher-stopped = Keykin no puede vigilar sus cuentas
event-advice-unexpected = Si no lo esperabas, revisa la cuenta ahora.
event-replaced = Se reemplazó una recuperación de { whose-account }
event-replaced-detail = Otra, con más aprobaciones, ocupó su lugar.
event-cancelled = Se canceló una recuperación de { whose-account }
event-cancelled-detail = Ya no puede completarse.
event-finished = Se completó una recuperación de { whose-account }
event-new-owners-detail = Ahora pertenece a { $owners }.
event-hostile-gone = Puede que se haya ejecutado una transacción hostil en { whose-account }
event-hostile-gone-detail = Ya no está en espera: se ejecutó, venció o se canceló. Revisa ahora la cuenta y sus fondos.
event-owners-changed = Cambiaron los propietarios de { whose-account }
event-owners-disputed = Puede que hayan cambiado los propietarios de { whose-account }
event-advice-owners-changed = Llama al titular y comprueba que fue cosa suya.
warning-owners-changed =
    { $is_disputed ->
        [true] Los proveedores han discrepado sobre de quién es esta cuenta. Al menos uno mostró { $owners }. Comprueba ahora la cuenta por otra vía.
       *[false] La cuenta pasó a ser de { $owners }, y este dispositivo no lo pidió. Si no lo esperabas, revisa la cuenta ahora.
    }
event-watcher-restarted = Falló una parte de la vigilancia de Keykin
event-watcher-restarted-detail = Se volvió a iniciar. Si se repite, podrían perderse alarmas: reinicia Keykin y revisa tus cuentas.
event-email-blocked = Keykin no puede enviar alarmas por correo electrónico
event-email-blocked-detail = { $problem } Las alarmas siguen llegando a los demás canales.
event-mail-unread = Puede que a Keykin le falte correo
event-mail-unread-detail = Desde hace { $time }, una solicitud o un aviso podría haber pasado inadvertido. { $problem }
event-guardians-changed = Cambiaron los guardianes de { whose-account }
event-powers-changed = Cambió lo que tiene poder sobre { whose-account }
event-unchecked = No se pudo comprobar { whose-account }
event-unchecked-too-long = Hace { $time } que no se comprueba { whose-account }
event-unchecked-too-long-detail = Podría haber una recuperación en curso sin que se vea. { $failure }
event-unsafe = La configuración de { whose-account } no es segura
event-unsafe-detail = Alguien podría quedarse con ella sin contar con sus guardianes o sin su plazo de espera. Revisa su estado.
event-started =
    { $is_hostile ->
        [true] Empezó una transacción hostil en { whose-account }
       *[false] Empezó una recuperación de { whose-account }
    }
event-near-end =
    { $is_hostile ->
        [true] Una transacción hostil en { whose-account } está por completarse
       *[false] Una recuperación de { whose-account } está por completarse
    }
event-ready =
    { $is_hostile ->
        [true] Una transacción hostil en { whose-account } ya puede completarse
       *[false] Una recuperación de { whose-account } ya puede completarse
    }
event-pending-detail =
    { $is_ready ->
        [true] Puede completarse en cualquier momento, a favor de la clave { $key }. { $advice }
       *[false] Puede completarse dentro de { $time }, a favor de la clave { $key }. { $advice }
    }
event-pending-hostile-detail =
    { $is_ready ->
        [true] Puede ejecutarse en cualquier momento. { $harm } El titular debería detenerla ahora.
       *[false] Puede ejecutarse dentro de { $time }. { $harm } El titular debería detenerla ahora.
    }
event-advice-own = Es la solicitud de este mismo dispositivo.
event-advice-holder = Si no eres tú, detenla ahora.
event-advice-guardian = Llama al titular y comprueba que sea suya.
event-asked = Alguien está pidiendo tu cuenta
event-warned = Un guardián avisa de que alguien está pidiendo tu cuenta
event-asked-detail = Si no eres tú, abre Keykin y detenlo.
advice-not-me = Si no eres tú, díselo a tus guardianes, que es gratis. También puedes detenerlo, pagando una comisión.
event-asked-not-me = No consta ninguna aprobación. Abre Keykin. { advice-not-me }
alarm-asked-not-me = Alguien está pidiendo tu cuenta a tus guardianes. { advice-not-me }
alarm-warned-not-me = { $name } avisa de que alguien está pidiendo tu cuenta. { advice-not-me }
warning-asked-not-me = Alguien está pidiendo a los guardianes que entreguen esta cuenta a { $key }. No consta ninguna aprobación. { advice-not-me }
stop-drains-funds = Si lo detienes ahora, podría no quedar bastante para pagar la próxima vez. Añade fondos a la dirección de este dispositivo, { $device }.
stop-may-lack-funds = Puede que no haya bastante para pagar una detención, y no quedaría bastante para la próxima. Añade fondos a la dirección de este dispositivo, { $device }.
event-accepted = Un guardián aceptó
event-accepted-detail = Llama a { $name } para pedirle su código de confirmación.
event-list-kept = Tus guardianes tienen la lista oculta
event-list-kept-detail = Abre Keykin y cambia a ella.
event-resigned = Un guardián renunció
event-resigned-detail = Quita a { $name } de la lista.
request-arrived = Alguien está pidiendo { whose-account }
request-call-first = Llama tú al titular antes de hacer nada.
request-decide = Habla tú con el titular y luego decide.
request-decide-within = { request-decide } Aceptaste responder en un plazo de { $time }.
request-overdue = Se pasó el plazo para responder sobre { whose-account }
request-warning = Un guardián avisa sobre { whose-account }
request-warning-detail = No apruebes antes de llamar al titular.
request-disowned-title = El titular no reconoce una solicitud para { whose-account }
request-disowned-detail = El dispositivo del titular dice que no es suya.
event-approved = Un guardián aprobó tu solicitud
event-approved-detail = Aprobaciones hasta ahora: { $approvals }.
event-answer-overdue = La respuesta de un guardián se retrasa
event-answer-overdue-detail = Llama a { $guardian }, que aceptó responder antes de esta hora.

event-check-in =
    { $whose ->
        [named] ¿Sigues siendo guardián de la cuenta de { $name }?
       *[other] ¿Sigues siendo guardián de esta cuenta?
    }
event-check-in-detail = Una pregunta de rutina. Es solo un minuto.
event-drill = Simulacro: un ensayo para { whose-account }
event-drill-detail = Es solo un simulacro. Llama al titular, como harías de verdad.
event-guardian-quiet = No hay noticias de un guardián
event-guardian-quiet-detail = Envía un recordatorio a { $name } o pon a otra persona en su lugar.
event-drill-answered = Un guardián respondió a tu simulacro
event-drill-answered-detail = Fue { $name }.

watcher-none = Nada ha vigilado esa cuenta desde aquí. Revisa la dirección.
watcher-no-such-alarm = No hay ninguna alarma con ese identificador en esta cuenta. Puede que haya terminado, que haya dado paso a otra o que ya se haya atendido. Revisa el estado de la cuenta.

relays-unread = No se pudo comprobar el correo en todas partes. { $causes } Los enlaces siguen funcionando. { $next }
next-relays = Si esto dura, cambia los repetidores de “{ $network }”.
relay-silent = El repetidor { $relay } no responde.
relay-not-reached = No se pudo conectar con el repetidor { $relay }: { $cause }.
relay-limited = El repetidor { $relay } dice que este dispositivo hace demasiadas peticiones.
relay-refused = El repetidor { $relay } se negó a mostrar el buzón.
relay-unfinished = El repetidor { $relay } aún no ha mostrado todo el buzón.
relay-buried = El repetidor { $relay } podría guardar cartas a las que Keykin no llega, detrás de otras.

push-server-unfit = Las aplicaciones de los guardianes no enviarían nada a ese servidor. Indica una dirección https:// pública o, para una red de práctica, una de este equipo.
push-off = Las alarmas al teléfono están desactivadas. Actívalas primero.

alert-channel-bad-url = Un webhook o un tema de ntfy es una dirección que empieza por https://. Revísala.
alert-channel-refused =
    { $channel ->
        [ntfy] El servidor de ntfy rechazó la alarma (HTTP { $status }). Revisa su dirección.
       *[webhook] El webhook rechazó la alarma (HTTP { $status }). Revisa su dirección.
    }
alert-channel-route-failed =
    { $channel ->
        [ntfy] No se envió nada al servidor de ntfy: { $cause }.
       *[webhook] No se envió nada al webhook: { $cause }.
    }
alert-channel-limited =
    { $channel ->
        [ntfy] El servidor de ntfy no acepta más desde esta dirección de red por ahora (HTTP 429). Si sigue así, usa un servidor propio.
       *[webhook] El webhook no acepta más por ahora (HTTP 429). Si sigue así, sube su límite.
    }
push-over-allowance = Se retuvo un aviso para que el cupo de hoy en el servidor de ntfy alcance para las alarmas nuevas. Abre Keykin para ver todas las novedades.
email-bad-address = Falta una dirección de correo o no es válida. Revísala.
email-bad-server = La dirección SMTP no es válida. Empieza por smtps:// o smtp://.
email-behind-proxy = Keykin no puede enviar correo electrónico por un proxy, y no se lo va a saltar. Añade el servidor de correo a las excepciones del proxy (NO_PROXY, o --except en el ajuste de Keykin), o usa un servidor de correo de este equipo.
email-route-failed = No se envió nada al servidor de correo: { $cause }.
email-refused = El servidor de correo rechazó el mensaje ({ $code }). Revisa su dirección y los datos de acceso.
email-unreachable = No se pudo contactar con el servidor de correo. Revisa su dirección y los datos de acceso.
alert-channel-unreachable =
    { $channel ->
        [ntfy] No se pudo contactar con el servidor de ntfy. Revisa su dirección y tu conexión.
       *[webhook] No se pudo contactar con el webhook. Revisa su dirección y tu conexión.
    }
push-test = Alarma de prueba. Así te avisará Keykin. No pasa nada malo.
push-started = Empezó una recuperación en una cuenta que vigilas. Abre Keykin.
push-near-end = Una recuperación está por completarse en una cuenta que vigilas. Abre Keykin ahora.
push-asked = Alguien está pidiendo una cuenta que vigilas. Abre Keykin.
push-routine = Keykin tiene una pregunta de rutina o alguna novedad para ti. No es urgente.
push-unchecked = Keykin lleva demasiado tiempo sin poder comprobar una cuenta.
push-owners-changed =
    { $is_disputed ->
        [true] Puede que hayan cambiado los propietarios de una cuenta que vigilas. Abre Keykin ahora.
       *[false] Cambiaron los propietarios de una cuenta que vigilas. Abre Keykin ahora.
    }
push-watcher-restarted = Falló una parte de la vigilancia de Keykin y se volvió a iniciar. Abre Keykin.
push-email-blocked = Keykin no puede enviar alarmas por correo electrónico. Siguen llegando aquí.
push-mail-unread = Keykin no ha podido leer todo su correo. Abre Keykin.
push-changed = Algo cambió en una cuenta que vigilas. Abre Keykin.

push-holder-approved = Un guardián aprobó una clave nueva para tu cuenta. Si no eres tú, abre Keykin y detenlo.
push-holder-warned = Un guardián avisa de que alguien está pidiendo tu cuenta. Abre Keykin.
push-holder-started = Empezó una recuperación de tu cuenta. Si no eres tú, abre Keykin y detenla.

event-anchor-changed = Cambió el ancla de identidad de { whose-account }
event-expired = Caducó una recuperación de { whose-account }
event-expired-detail = Nadie la completó a tiempo. Para seguir hace falta una solicitud nueva.
event-expiring = Tu recuperación está a punto de caducar
push-expiring = Una recuperación que pediste está a punto de caducar. Abre Keykin y complétala.
request-doubted-after-approval = Tú aprobaste esa solicitud. Llama ahora al titular, a un número que tengas guardado.
warning-asked-disowned = Alguien pide a los guardianes que entreguen esta cuenta a { $key }. Dijiste que no eres tú. Solo detenerlo anula sus aprobaciones.
