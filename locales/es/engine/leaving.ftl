### Model-translated from English, and not reviewed by a native speaker.

lock-to-export-key = Exportar tu clave
lock-to-erase = Borrar tu clave y tus datos

export-password-length = La contraseña del archivo necesita de { $min } a { $max } caracteres. Usa varias palabras que solo tú conozcas.
export-password-not-typable = La contraseña tiene un salto de línea, un tabulador u otra cosa que no se puede escribir en una billetera. Escríbela en una sola línea de texto.
export-password-ambiguous = La contraseña tiene un carácter que las billeteras leen de formas distintas, como º, ½ o un acento separado de su letra. Algunas no podrían abrir el archivo, así que elige otra contraseña.
export-not-encrypted = Keykin no pudo cifrar la clave, y no guardó nada. Inténtalo de nuevo.

erase-only-owner = Esta clave es la única propietaria de la cuenta { $address } en { $network }.
erase-needed-owner = La cuenta { $address } en { $network } necesita la firma de { $needed } propietarios, y sin esta clave no tiene bastantes.
erase-recovery-running = Hay una recuperación en curso de la cuenta { $address } en { $network }, y puede necesitar esta clave.
erase-holds-money = Esta clave tiene cerca de { $amount } en { $network }.
erase-account-unchecked = Keykin no pudo comprobar si la cuenta { $address } en { $network } necesita esta clave.
erase-money-unchecked = Keykin no pudo comprobar si esta clave tiene dinero en { $network }.
erase-next-hand-over = Pasa primero la cuenta a tu billetera.
erase-next-end-recovery = Termínala o detenla primero.
erase-next-sweep = Envíalo primero a tu billetera.
erase-refused =
    No se borró nada.
    { $reasons }
    O bien anota tus doce palabras y comprueba tu copia. Entonces Keykin te deja borrar.
erase-unconfirmed = No se borró nada, porque no se confirmó. Revisa lo que dejaría de funcionar y después confírmalo.

erase-only-words-remain = Solo tus doce palabras pueden devolverte esta clave. Asegúrate de que aún las tienes.
erase-key-gone-for-good = Tus doce palabras nunca se comprobaron, así que esta clave puede perderse para siempre. Keykin no busca tokens, ni cuentas o redes que nunca se añadieron aquí.
erase-stops-watching =
    { $count ->
        [one] Este dispositivo deja de vigilar tu cuenta. No dará la alarma si alguien intenta quedársela.
       *[other] Este dispositivo deja de vigilar tus { $count } cuentas. No dará la alarma si alguien intenta quedarse con una.
    }
erase-stops-guarding = Este dispositivo deja de ser guardián de { $names }, y ya no podrá aprobar una recuperación ni avisar de ella. Díselo antes: Keykin no lo hace.
erase-has-no-key = Aquí no hay ninguna clave. Solo se borran las redes y lo que Keykin recuerda de ellas.
erase-resumes = Un borrado anterior se quedó a medias. Esto borra lo que queda.

erase-already-done = La clave y los datos de Keykin se borraron de este dispositivo, así que no vigila ni firma nada. Configura Keykin de nuevo para usarlo.
erase-unfinished = El borrado de este dispositivo empezó y no ha terminado, así que no se vigila nada. Bórralo de nuevo para terminar.
erase-stopped-part-way = El borrado se quedó a medias. { $cause } Si borras de nuevo, se elimina lo que queda.
erase-holds-reserve = La reserva para comisiones de { $address } tiene unos { $amount }, que esta clave ya no podría recuperar.
erase-next-take-back = Recupera la reserva y luego envía el dinero.
