### Model-translated from English, and not reviewed by a native speaker.

lost-key-not-an-owner = { $stranger } no es propietario de esta cuenta. Indica la clave perdida entre sus propietarios: { $owners }.
new-owner-refused-owner = la clave nueva { $owner } ya es propietaria
owners-threshold-unreachable = La cuenta necesitaría { $threshold } firmas y solo quedarían { $owners } para firmar. Añade otra clave nueva o elige cuántos deben firmar.
owners-several-removed =
    Esto quita { $is_all ->
        [true] las
       *[false] { $count } de las
    } { $before } claves de la cuenta. Quienes las tienen perderían todo control sobre ella: { $owners }.
owners-one-removed = Esto quita una de las { $before } claves de la cuenta: { $owner }. Las demás se quedan.
owners-threshold-lowered = Para gastar hacen falta ahora { $threshold_before } claves, y bastaría con { $threshold }.
owners-threshold-summary = Claves necesarias para gastar: ahora { $threshold_before } de { $before }. Después, { $threshold } de { $after }.
wallet-staying-key = Sigue como propietario: { $owner }
wallet-old-key = Deja de ser el propietario: { $owner }
wallet-is-reserved = { $wallet } es una dirección reservada que nadie controla. Indica la dirección de tu propia billetera.
wallet-refused-account = { $wallet } es la propia cuenta. Indica la dirección de la billetera que debe ser su propietaria.
wallet-refused-guardian = { $wallet } es uno de los guardianes, y un guardián no puede ser también propietario. Usa otra billetera.
wallet-refused-owner = { $wallet } ya es propietario de esta cuenta. Usa otra billetera o, para quitar una clave de la cuenta, hazlo en Safe{"{"}Wallet{"}"}.
wallet-proof-title = Demuestra que esta billetera es tuya
wallet-proof-consequence = Firmar es gratis y no mueve nada. Demuestra que puedes firmar con esta billetera. Cuando la billetera sea propietaria de la cuenta, también permite a Keykin, en este dispositivo, invitar a guardianes y hablar con ellos.
wallet-proof-accepted = La billetera { $wallet } ha quedado comprobada.
wallet-proof-wrong-signature = Esa no es la firma de { $wallet } sobre este texto. Revisa la dirección y vuelve a firmar el texto en esa billetera, en la red de esta cuenta.
order-hand-over = Entregar la cuenta a una billetera
hand-over-not-an-owner = La clave { $from } no es propietaria de esta cuenta, así que no tiene nada que entregar. Mira los propietarios de la cuenta.
hand-over-swaps = La billetera { $to } pasa a ser propietaria en lugar de { $from }. Los guardianes y los demás propietarios se quedan.
hand-over-adds = La billetera { $to } pasa a ser un propietario más, junto a { $from }. No harán falta más firmas que ahora, así que las dos claves juntas cuentan doble.
hand-over-review =
    { $is_shared ->
        [true] Otros propietarios también deben firmar esto. Tu billetera podrá firmar con los demás propietarios.
       *[false] Tu billetera podrá gastar todo lo que hay en la cuenta.
    } { $keep ->
        [true] La clave de este dispositivo sigue siendo propietaria.
       *[false] La clave de este dispositivo deja de ser propietaria.
    } Tus guardianes se quedan.
hand-over-during-recovery = Hay una recuperación pendiente en esta cuenta, y entregarla no la detiene. Detenla primero.
hand-over-needs-proof = La billetera { $to } no ha demostrado que puede firmar, así que no se envió nada. Haz que lo demuestre primero.
hand-over-unproven = La billetera { $to } no ha demostrado que puede firmar. Si está mal escrita o es de una casa de cambio, solo tus guardianes podrán deshacerlo. Cuando su clave deje de ser propietaria, este dispositivo solo vigilará hasta que esa billetera lo conecte.
lock-to-hand-over = Entregar la cuenta a una billetera
lock-to-sweep = Enviar el dinero de este dispositivo
transfer-must-wait = Una transacción anterior de este dispositivo sigue en camino. Inténtalo de nuevo cuando se haya completado.
sweep-to-itself = Esa es la dirección de este mismo dispositivo. Indica la dirección de tu billetera.
sweep-nothing = No hay nada que enviar: en { $network }, este dispositivo no tiene más de lo que costaría enviarlo.
sweep-consequence = Unos { $amount } irán a esta dirección en { $network }, con una comisión de hasta { $fee }. No se puede deshacer.
sweep-during-own-recovery = La recuperación de este dispositivo no ha terminado, y sus pasos aún tienen comisiones.
sweep-leaves-no-stop = Así este dispositivo se queda sin dinero para detener la recuperación de un ladrón. Guarda un poco en la billetera propietaria de la cuenta.
sweep-in-part = Puede que quede parte del dinero. { $cause }
hand-over-removes-you = Esto quita tu propia clave de la cuenta. Firma solo si lo pediste tú y la billetera nueva es tuya.
hand-over-not-proven-here = La billetera { $to } no se ha comprobado en este dispositivo. Confirma de quién es, en una llamada que hagas tú.
recovery-owners-outdated = Los propietarios de la cuenta han cambiado desde tu solicitud. Completarla desharía ese cambio y podría devolver una clave que un socio ya retiró. Haz una solicitud nueva.
new-owner-unproven = { $key } no ha demostrado que puede firmar. Si está mal escrita o es de una casa de cambio, no podrás gastar. Compruébala antes de que alguien apruebe.
sweep-during-pending-recovery = Hay una recuperación pendiente en una cuenta tuya, y detenerla tiene comisión. Si no es tuya, detenla primero.
sweep-accounts-unchecked = No se pudo comprobar si hay una recuperación pendiente en tus cuentas.
sweep-before-hand-over = La clave de este dispositivo aún es propietaria de una cuenta, y pasarla a tu billetera tiene comisión. Pásala primero.
sweep-recipient-refuses = { $to } no acepta este dinero: la transferencia fallaría. Indica la dirección de tu billetera.
sweep-amount-changed = La cantidad o su comisión ha cambiado desde que la viste, así que no se envió nada. Mírala de nuevo.
