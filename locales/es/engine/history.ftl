### Model-translated from English, and not reviewed by a native speaker.

history-you = Tú
history-a-guardian = Un guardián
history-created = Se creó la cuenta.
history-owners-changed = Se cambiaron sus propietarios.
history-module-on = Se activó el módulo { $contract }.
history-module-off = Se desactivó el módulo { $contract }.
history-hidden-list = Se definió o se renovó una lista oculta. Las aprobaciones anteriores quedaron anuladas.
history-no-guardians = Se quitaron todos los guardianes.
history-list-changed = La lista pasó a ser de { $threshold } de { $guardians }: { $names }.
history-voided = Todas las aprobaciones dadas hasta entonces quedaron anuladas.
history-approval-unproven = { $who }: figura entre quienes aprobaron, algo que la transacción sola no puede probar.
history-approval = { $who }: aprobación registrada en la red.
history-started = Empezó una recuperación.
history-started-with-approvals =
    { $approvals ->
        [one] Empezó una recuperación, con { $approvals } aprobación.
       *[other] Empezó una recuperación, con { $approvals } aprobaciones.
    }
history-replaced = Una recuperación fue reemplazada por otra con más aprobaciones.
history-cancelled = Se canceló una recuperación.
history-finished = Se completó una recuperación.
history-queued = Se puso en cola algo que no se sabe si es una recuperación.
history-ran = Se ejecutó algo que no cambió los propietarios.
history-asked = Este dispositivo pidió la cuenta.
history-heard = Este dispositivo supo de una solicitud.
history-you-approved = Aprobaste una solicitud.
history-you-declined = Rechazaste una solicitud.
history-you-warned = Avisaste al titular.
history-approval-received = { $who }: aprobación de una solicitud.
history-warning-received = { $who }: aviso en contra de una solicitud.
history-disowned = El dispositivo del titular dijo que una solicitud no era suya.

history-continues-later = Se acabó el tiempo de lectura, y la búsqueda seguirá desde aquí la próxima vez. { $progress }
history-incomplete = Este historial está incompleto. { $gap }

history-progress = Transacciones encontradas: { $found }. Bloques por buscar: { $left } de { $blocks }.
history-gap-state = Ningún proveedor dio el estado de la cuenta en el bloque { $block } ({ $causes }), así que solo los registros pueden mostrar lo ocurrido hasta entonces.
history-gap-logs = Ningún proveedor dio los registros del bloque { $block } ({ $causes }).
history-gap-narrow-logs = Ningún proveedor da los registros de muchos bloques a la vez ({ $causes }).
history-gap-receipts = Tampoco dio ninguno los recibos de ese bloque ({ $causes }).
history-gap-transaction = No se pudo leer la transacción { $hash }. { $cause }
history-gap-creation = El estado no muestra ninguna cuenta hasta el bloque { $block }, pero no se encontró el registro de su creación.
history-gap-power = { $address } pudo hacer un cambio y deshacerlo, lo que solo mostrarían los registros.
history-gap-approvals = Los guardianes pudieron aprobar con transacciones propias, lo que solo mostrarían los registros.
history-gap-next = Inténtalo más tarde, o añade un proveedor que conserve estado antiguo, registros y recibos.
cause-of-provider = proveedor { $place }: { $cause }
cause-rate-limit = limita el ritmo de las peticiones, y { $error }
cause-too-wide = al pedirle { $width } bloques, { $error }
cause-logs-omitted = no dio ningún registro de bloques en los que la cuenta cambió
cause-no-receipt = no tiene los recibos de ese bloque
history-no-receipt = El proveedor { $place } no tiene su recibo, y ningún otro lo dio. Añade un proveedor que conserve recibos.
history-logs-missing = Los registros del proveedor no cuadran con el estado actual de la cuenta, así que faltan algunos. Prueba con otro proveedor.

verify-too-new = Este historial va más allá del último bloque del proveedor. Revisa la red o inténtalo más tarde.
verify-valid = No hay nada mal en sus entradas, { $entries } en total. { $reach } { $signer }
verify-complete = Está completo hasta el bloque { $to_block }.
verify-incomplete = Está incompleto: pueden faltar entradas, salvo en los bloques { $from_block } a { $to_block }.
verify-patchy = Está incompleto: pueden faltar entradas en cualquier parte.
verify-stuck = No se pudo comprobar este historial. { $causes }
verify-unsigned = Nadie lo firmó, así que no contiene las decisiones de nadie. Si debería contenerlas, se quitaron.
verify-known-author =
    Lo firmó { $key }, que es o fue propietario o guardián, junto con { $notes ->
        [one] { $notes } nota
       *[other] { $notes } notas
    }.
verify-unknown-author =
    Lo firmó { $key }, junto con { $notes ->
        [one] { $notes } nota
       *[other] { $notes } notas
    }. La red no muestra esa clave como propietario ni como guardián: pregunta a quien lo envió si es suya.
verify-invalid = Este historial no es válido. { $flaw }
flaw-other-author = No lo firmó { $address }.

flaw-out-of-order = La entrada { $number } ({ $kind }) está fuera de orden.
flaw-differs = La entrada { $number } ({ $kind }) no coincide con lo que muestra la red.
flaw-unsigned = La entrada { $number } ({ $kind }) no es lo que firmó su autor.
flaw-unlinked = La entrada { $number } ({ $kind }) no sigue a la nota anterior.
flaw-unreadable = La entrada { $at } no se puede leer.
flaw-heading = El encabezado se cambió después de firmarse.
flaw-late-start = Dice estar completo, pero empieza después de la creación de la cuenta.
flaw-entry-missing = Falta una entrada después de la entrada { $place }: { $kind }, en la transacción { $transaction }.
flaw-note-missing = Falta la nota { $number } del autor, después de la entrada { $place }.
flaw-other-notes = Las notas no son las que nombra el encabezado.
history-file-unusable = { $what } Pide de nuevo la exportación en JSON.
history-file-too-large = Este archivo ocupa más de 4 MiB, demasiado para un historial.
history-file-not-json = Este JSON no está completo: se corta en la línea { $line }.
history-file-too-many-entries = Este historial tiene más de 5000 entradas, que son demasiadas.
history-file-unrecognised = Esto no es un historial de Keykin, o su encabezado está dañado.
history-file-of-wallet = { $what } No es un historial de Keykin. Pide el JSON que exporta Keykin.
history-file-too-new = Este historial se creó con un Keykin más reciente. Actualiza la aplicación.

history-approval-zk = Un guardián aprobó, con una prueba que no nombra a nadie.
history-anchor-changed = El ancla de identidad pasó a una clave nueva.
