### Model-translated from English, and not reviewed by a native speaker.

reserve-caution = Cualquiera de tus guardianes, o alguien a quien uno de ellos apruebe, podría llevarse esta pequeña suma. No da ningún poder sobre tu cuenta, y el dinero para detener una recuperación se guarda aparte.
reserve-purpose =
    { $lists ->
        [heirs] una reclamación
        [both] una recuperación o una reclamación
       *[guardians] una recuperación
    }
reserve-unfunded = La reserva para comisiones no tiene fondos, así que { reserve-purpose } necesitaría dinero de otro sitio.
reserve-unchecked = No se pudo comprobar la reserva para comisiones.
reserve-enough = La reserva para comisiones tiene unos { $amount }, suficiente para { reserve-purpose } con las comisiones de hoy.
reserve-drained = La reserva para comisiones se ha vaciado: tenía unos { $most } y ahora tiene { $amount }. Una recuperación necesitaría dinero de otro sitio. Quien tenga su clave puede vaciarla de nuevo, hasta que cambies los guardianes.
reserve-outgrown = Las comisiones superan la reserva: hoy { reserve-purpose } puede costar { $needed }, y tiene unos { $amount }.
reserve-kept-by = Guardianes cuya aplicación confirmó por correo que la tiene: { $confirmed } de { $guardians }.
reserve-no-keepers = Este dispositivo no conoce a ningún guardián que use Keykin, así que nadie puede pasar la reserva.
reserve-list-not-accepted = Los guardianes se cambiaron desde otro sitio, así que la reserva no ha pasado a ellos. Mira la lista y acéptala si el cambio fue tuyo.
reserve-nothing-to-take = No hay nada que recuperar: la reserva no tiene más de lo que costaría moverla.
reserve-moved =
    { $is_off ->
        [true] Lo que quedaba en la reserva para comisiones volvió a este dispositivo.
       *[false] La reserva para comisiones pasó a una clave nueva para esta lista. Envía su enlace nuevo a los guardianes a los que no llegue el correo.
    }
reserve-not-moved = Puede que la reserva para comisiones aún no haya seguido a la lista. Keykin lo intentará de nuevo la próxima vez que mire. { $cause }
reserve-moving = Parte de la reserva para comisiones aún no ha seguido a la lista. Keykin lo sigue intentando.
reserve-move-too-dear = Con las comisiones de hoy, mover la reserva costaría la mayor parte de ella. Keykin la moverá cuando bajen.
reserve-kept = Ahora guardas un poco de dinero para las comisiones de su recuperación. Va con tu aprobación, y no tienes que hacer nada.
reserve-for-others = Esta reserva para comisiones es para los guardianes de una cuenta, y ninguna de sus copias es para este dispositivo. Si eres uno de ellos, pide al titular un enlace nuevo.
reserve-pays = La paga tu reserva para comisiones.
reserve-empty = La reserva para comisiones está vacía.
reserve-short = A la reserva para comisiones solo le quedan unos { $amount }, que no alcanzan.
reserve-lacks-money = Tiene demasiado poco.
reserve-could-not-pay = La reserva para comisiones no pudo pagar. { $cause }
reserve-displaced = Otra transacción de la reserva para comisiones ocupó el lugar de esta.
reserve-amount-malformed = Esa cantidad no es un número entero de wei. Vuelve a mirar la reserva para comisiones.
lock-to-move-reserve = Mover dinero hacia o desde la reserva para comisiones
reserve-left-over = Quedan unos { $amount } de la reserva que pagó tu recuperación. Tus guardianes aún la tienen, y también quien tenga el dispositivo perdido. Al llenar la reserva, pasa a una clave nueva.
reserve-needs-holder = Solo un dispositivo que habla por un propietario cuida la reserva para comisiones. La que llega con las aprobaciones paga sola, y la que apartaron estas doce palabras aún se puede recuperar.
