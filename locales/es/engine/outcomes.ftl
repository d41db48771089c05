### Model-translated from English, and not reviewed by a native speaker.

ending-finished = La recuperación se completó
ending-finished-detail = La clave nueva controla la cuenta.
ending-finished-since = Entregó la cuenta a la clave nueva. Las claves de la cuenta han cambiado desde entonces.
ending-despite-warning =
    { $is_named ->
        [true] Puede que le hayan robado la cuenta a { $name }
       *[false] Puede que hayan robado esta cuenta
    }
ending-despite-warning-detail = Una recuperación se completó pese a un aviso. Llámale ahora.
ending-taken = Ahora la cuenta es de otra persona
ending-taken-detail = Pasó a una clave que este dispositivo no pidió. Tu solicitud ya no vale.
ending-taken-still-open = La cuenta pasó a una clave que este dispositivo no pidió. Tu solicitud sigue valiendo, pero esa clave puede detenerla y mover el dinero mientras tanto.
ending-other-key =
    { $is_named ->
        [true] Ahora otra clave tiene la cuenta de { $name }
       *[false] Ahora otra clave tiene esta cuenta
    }
ending-other-key-detail = No es la clave que pedía esta solicitud. Si no te ha hablado de ella, llámale.
ending-expired = Esta solicitud caducó
ending-expired-detail = Su plazo de espera terminó y nadie la completó a tiempo.
ending-expires-soon = Caduca dentro de { $time }. Complétala ahora, o tus guardianes tendrán que aprobar de nuevo.
ending-replaced = Esta solicitud fue reemplazada
ending-replaced-detail = Otra recuperación empezó en su lugar.
ending-over = Esta solicitud ya no vale
ending-guardians-changed = La lista de guardianes de la cuenta cambió.
ending-owners-changed = Las claves de la cuenta cambiaron, y la solicitud nombra las anteriores.
ending-recovery-off = Se desactivó la recuperación de la cuenta.
ending-stopped = Esta solicitud se detuvo
ending-unknown = Ya no se puede usar. Keykin no sabe quién la detuvo; quizá se vea en el historial.
ending-next-ask-again = Puedes volver a pedirlo.
ending-next-take-back = Llama a tus guardianes y vuelve a pedirlo ahora. Esa clave también puede detener una solicitud nueva, y mover el dinero mientras tanto.
ending-next-holder-asks = Si la clave no es suya, debe pedir otra recuperación de inmediato.
ending-next-blocked = Una solicitud nueva no puede adelantar a la que está en curso.
ending-next-card = La lista actual está oculta para este dispositivo. Para volver a pedirlo, consigue de un guardián una tarjeta nueva de la cuenta.
ending-next-none = La cuenta ya no tiene guardianes, así que Keykin no puede recuperarla.
order-done = La cuenta ya está como pedía este cambio.
order-overtaken = La cuenta ha hecho una transacción desde entonces, así que esto ya no se puede enviar. Revisa la cuenta y repite el cambio si aún hace falta.
