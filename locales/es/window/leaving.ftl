### Model-translated from English, and not reviewed by a native speaker.

export-key-title = Exportar tu clave
export-key-row = Como archivo para MetaMask o Rabby
export-key-lead = La extensión de MetaMask y Rabby pueden importar este archivo. Tus doce palabras abren allí otra dirección.
export-key-risk = Quien tenga el archivo y su contraseña puede hacer todo lo que hace esta clave, y quedarse con cualquier cuenta que sea solo de ella. Si alguien te lo ha pedido, para: es una estafa.
export-key-password = Contraseña del archivo
export-key-password-hint = Varias palabras que solo tú conozcas. Nadie puede restablecerla.
export-key-save = Guardar el archivo
export-key-saved-title = Tu clave está guardada
export-key-saved-lead = En tu billetera, elige importar una cuenta desde un archivo JSON y escribe esta contraseña.
export-key-address = La billetera debe mostrar esta dirección
export-key-afterwards = Borra el archivo después de importarlo. No sustituye a tus doce palabras, que también guardan tus claves de guardián.

erase-row = Borrar clave y datos
erase-row-detail = Quitar todo lo que Keykin guarda en este dispositivo
erase-title = ¿Borrar la clave y los datos de Keykin?
erase-lead = No se puede deshacer. Tus cuentas y sus guardianes quedan como están.
erase-confirm = Borrarlos
erase-keep = Conservarlos
erase-refused-title = Aún no es seguro borrar
erase-refused-lead = No has anotado y comprobado tus doce palabras. Hazlo, o resuelve cada punto de abajo.
erase-check-again = Comprobar de nuevo
erase-done = La clave y los datos de Keykin se borraron de este dispositivo.
erase-unfinished-title = El borrado no ha terminado
erase-unfinished-lead = Puede que parte de la clave y los datos de Keykin siga en este dispositivo, y no se está vigilando nada.
erase-finish = Terminar de borrar
