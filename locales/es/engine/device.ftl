### Model-translated from English, and not reviewed by a native speaker.

data-damaged = Los datos de Keykin están dañados o faltan. Tu clave se guarda aparte. Repáralos para conservar todo lo que aún se pueda leer.
data-unusable = Keykin no pudo leer o escribir sus datos ({ $cause }). Revisa el espacio y los permisos del disco e inténtalo de nuevo.
data-busy = Otro programa está usando los datos de Keykin. Ciérralo e inténtalo de nuevo.

device-set-up-concurrently = Otro Keykin configuró esta carpeta hace un momento. Se conservó su clave.
data-too-new = Estos datos los escribió un Keykin más reciente, y no se tocaron. Actualiza la aplicación.

repair-not-needed = No había nada dañado, y no se cambió nada.
repair-done = Keykin conservó tu clave y todo lo que pudo leer. Comprueba que estén todas tus redes y cuentas, y añade las que falten: hasta entonces no se vigilan. Las notas de un guardián vuelven por correo o desde una copia de seguridad.

data-no-folder = No hay una carpeta para los datos de Keykin. Indica una en KEYKIN_HOME.
passphrase-file-unread = No se pudo leer el archivo de la contraseña ({ $error }). Revisa KEYKIN_PASSPHRASE_FILE.
passphrase-file-too-large = El archivo de la contraseña ocupa más de { $max } bytes. Revisa KEYKIN_PASSPHRASE_FILE.
passphrase-file-not-text = El archivo de la contraseña no es texto UTF-8 ni UTF-16. Revisa KEYKIN_PASSPHRASE_FILE.

device-not-set-up = Keykin aún no está configurado aquí. Ejecuta primero `keykin init --name NOMBRE`.

command-malformed = La orden { $command } estaba mal formada.
command-unknown = Esa orden no existe.

phrase-of-another-key = Estas palabras son de una clave distinta de la que está configurada aquí, que se conservó. Compáralas con tu papel.
device-already-set-up = Keykin ya está configurado aquí, y se conservó su clave. Para tener otro, usa otra carpeta de datos.

phrase-copy-length = Son { $length } palabras, y escribiste { $typed }. Corrige tu papel.
phrase-too-few-answers = Escribe { $questions } de tus doce palabras.
phrase-word-differs = La palabra { $place } no coincide. Mira tus doce palabras otra vez y corrige tu papel.

phrase-length = Deben ser doce palabras, o hasta 24, y aquí hay { $length }. Comprueba que estén todas.
phrase-heading-unclear = Aquí Keykin no puede distinguir un título de tus doce palabras. Escribe solo las palabras, sin nada antes ni después.
phrase-order-unclear = Los números no dan a cada palabra un lugar propio, así que su orden no está claro. Corrige los números, o escribe las palabras en orden y sin ellos.
phrase-word-unknown = La palabra { $place } no es de las que usa Keykin. Revisa cómo está escrita.
phrase-checksum = Una de estas palabras está mal o fuera de orden. Compáralas con tu papel.

passphrase-empty = La contraseña está vacía. Usa varias palabras que solo tú conozcas.
key-file-gone = El archivo de la clave de Keykin ya no está. Restáurala con tus doce palabras.
key-file-too-new = Este archivo de clave lo escribió un Keykin más reciente. Actualiza la aplicación.
passphrase-wrong = Esa contraseña no abre la clave. Inténtalo de nuevo o restáurala con tus doce palabras.

keychain-locked = El llavero de este dispositivo está bloqueado o no responde. Desbloquéalo e inténtalo de nuevo.
keychain-key-gone = La clave de Keykin ya no está en el llavero de este dispositivo. Restáurala con tus doce palabras.
keychain-missing = No se pudo acceder a ningún llavero en este dispositivo. Inícialo e inténtalo de nuevo, o guarda la clave en un archivo protegido con contraseña.
key-too-new = Esta clave la guardó un Keykin más reciente. Actualiza la aplicación.

system-randomness-failed = El sistema no dio datos aleatorios. Reinicia el dispositivo.
key-damaged = La clave guardada está dañada. Restáurala con tus doce palabras.

passphrase-needed = Esta clave está en un archivo protegido con contraseña. Indica en KEYKIN_PASSPHRASE_FILE un archivo que la contenga.

open-service-link = Este es el enlace de un servicio de correo o SMS. Para usarlo, añádelo como guardián de tu cuenta.
open-automatic-message = Keykin envía este tipo de mensaje por sí solo. No hay nada que abrir.
open-own-request = Esta es tu propia solicitud. Envíasela a tus guardianes.
open-warning-not-owner = Un guardián avisa de que alguien está pidiendo esta cuenta. Solo un dispositivo que sea su propietario puede impedirlo. Si es tuya y perdiste la clave, pide a tus guardianes que la recuperen para ti.

card-outdated = Esta tarjeta es anterior a la lista oculta de guardianes de la cuenta. Pide una tarjeta nueva a un guardián.
card-opened-by-guardian = Este dispositivo ya guarda la lista oculta de la cuenta, y tú estás en ella.
card-opened-by-holder = Este dispositivo ya tiene la lista oculta de la cuenta.
card-opened = Esta tarjeta nombra una cuenta. Si es tuya y perdiste el acceso, inicia una recuperación.

qr-too-long = Esto es demasiado largo para un código QR. Guarda el enlace en su lugar.

card-title = Tarjeta de recuperación de Keykin
card-keep = Guárdala con tus documentos. Muestra la cuenta tal como estaba el { $date }.
card-account = Tu cuenta, en { $network }
card-steps = Si pierdes tu clave
card-step-install = 1. Instala Keykin en un dispositivo nuevo. Elige “Perdí el acceso” y luego “Abrir una tarjeta”.
card-step-scan = 2. Escanea este código con cualquier aplicación de cámara, y abre o pega el enlace que te dé.
card-step-ask = 3. Haz tu solicitud y avisa a tus guardianes. Cada uno te llamará: léele el código de tu pantalla.
card-step-finish = 4. Con { $threshold } de ellos, inicia el plazo de espera. Después de { $window }, completa la recuperación. La cuenta vuelve a ser tuya.
card-guardians-heading =
    A quién llamar: { $threshold ->
        [one] basta
       *[other] bastan
    } { $threshold } de { $guardians }
card-phone = { $name }, teléfono:
card-phone-unnamed = Nombre, teléfono:
card-reveals = Qué revela esta tarjeta
card-reveals-hidden-list = No contiene ninguna clave y no puede mover nada. Quien la encuentre conocerá tu cuenta, su saldo y tu lista oculta de guardianes. Un estafador podría usarlo para hacerse pasar por ti. Imprime otra cuando cambie la lista.
card-reveals-names = No contiene ninguna clave y no puede mover nada. Quien la encuentre conocerá tu cuenta, su saldo y los nombres de tus guardianes. Un estafador podría usarlo para hacerse pasar por ti.
card-other-tools = Para otras herramientas

lock-to-approve = Aprobar esta recuperación
lock-to-show-phrase = Mostrar tus doce palabras
lock-to-change-contacts = Cambiar los contactos o la pregunta guardados
lock-to-change-guardians = Cambiar tus guardianes
lock-to-turn-recovery-off = Desactivar la recuperación
lock-to-change-anchor = Cambiar el ancla de identidad de la cuenta
lock-to-recover = Pedir tu propia cuenta a los guardianes
lock-to-remove-account = Quitar esta cuenta de Keykin
lock-to-change-providers = Cambiar a quién pregunta Keykin por tus cuentas
lock-to-change-proxy = Cambiar el proxy por el que se conecta Keykin
lock-to-turn-on = Activar el bloqueo de la app
lock-to-turn-off = Desactivar el bloqueo de la app
lock-to-change = Cambiar el bloqueo de la app
lock-passphrase-needed = El bloqueo de la app está activado. Escribe su contraseña para seguir. Si la olvidaste, escribe tus doce palabras.
lock-wrong = Esa no es la contraseña del bloqueo. Si la olvidaste, escribe tus doce palabras.
lock-too-many-tries = Hubo demasiados intentos fallidos. Espera { $wait }, o escribe ahora tus doce palabras en el bloqueo.
lock-unconfirmed = Tu teléfono no confirmó que eres tú ({ $cause }). No se hizo nada. Inténtalo de nuevo.
lock-has-no-passphrase = Aquí el bloqueo no tiene contraseña. Escribe tus doce palabras.
lock-blocks-service = El bloqueo está activado, y un servicio aprueba sin nadie delante. Desactiva el bloqueo o usa otra carpeta de datos.
lock-unchecked = No se pudo comprobar la contraseña. Inténtalo de nuevo.
lock-length = Una contraseña tiene de { $min_chars } a { $max_chars } caracteres. Usa varias palabras que solo tú sepas.
lock-not-text = Parte de esa contraseña no es texto legible. Guárdala como UTF-8.
lock-just-changed = El bloqueo se cambió hace un momento. Inténtalo de nuevo.
lock-needs-backup = Anota primero tus doce palabras. Son la única otra forma de pasar el bloqueo.

image-too-large = Esta imagen pasa de { $mebibytes } MiB. Recórtala y deja solo el código.
image-too-many-pixels = Esta imagen pasa de { $megapixels } megapíxeles, o de { $side } píxeles de lado. Recórtala y deja solo el código.
image-several-codes = Esta imagen tiene varios códigos QR distintos. Recórtala y deja el que quieres.
image-no-code = No se pudo leer ningún código QR en esta imagen. Usa una foto más grande y nítida de todo el código, o pide el enlace.
image-unrecognised = Esto no es una imagen PNG ni JPEG. Haz una captura de pantalla del código.
image-other-format = Keykin no puede leer imágenes { $name }. Guárdala como PNG o JPEG, o hazle una captura de pantalla.
image-damaged = Esta imagen está dañada o incompleta. Guárdala de nuevo, o haz otra captura.
card-saved-outdated = La tarjeta de la cuenta que guardaste el { $date } ya no sirve, porque la lista ha cambiado. Guarda una nueva y destruye la anterior.
card-wrong-link = Este enlace no es la tarjeta de una cuenta.
restore-key-in-use = Estas palabras son de otra clave, y la de este dispositivo está en uso, así que se conservó. { $uses } Si aun así quieres renunciar a ella, borra primero la clave y los datos de Keykin.
restore-key-guards = Con ella proteges a { $names }, o aceptaste hacerlo.
restore-key-holds = Con ella tienes una cuenta.
restore-key-keeps-list = Guarda una lista oculta de guardianes.
restore-relays-silent = No respondió ningún repetidor, así que Keykin no pudo buscar a las personas que proteges.
restore-network-unchecked = No se pudo comprobar si hay cuentas en { $network }.
restore-relay-silent = No se pudieron buscar tus notas en { $relays }.
restore-key-had-account = Con ella fuiste guardián o titular de una cuenta, que quizá aún la necesite. Anota primero sus doce palabras.
restore-key-approved = Un guardián aprobó entregarle la cuenta { $address } en { $network }, y esa aprobación sigue valiendo.
restore-next-back-up = Anota primero sus doce palabras, desde Ajustes.

## The proxy

route-direct = Keykin se conecta directamente, sin proxy.
route-by-setting = Keykin está configurado para conectarse a través de { $proxy }, como indica su propio ajuste.
route-by-variable = Keykin está configurado para conectarse a través de { $proxy }, como indica { $name }.
route-by-system = Keykin está configurado para conectarse a través de { $proxy }, como indican los ajustes del sistema.
route-blocked = Keykin no puede conectarse: { $cause }.
route-with-exceptions = { $route } A estos llega directamente: { $hosts }.
route-differs-without-tls = { $secure } Para las direcciones que empiezan por http:// o ws://: { $plain }
route-with-unusable-file = { $route } No se pudo leer ningún certificado del archivo que indica SSL_CERT_FILE. Debe estar en formato PEM.
route-failing = { $route } Eso falló: { $cause }. { $next }
route-unanswered = { $route } No se llegó a ningún proveedor ni repetidor a través de él.
proxy-bad-address = Esa no es la dirección de un proxy. Indica una como http://proxy.example:8080 o, para Tor, socks5h://127.0.0.1:9050. En una contraseña, escribe / como %2F, ? como %3F y # como %23.
proxy-bad-exception = La excepción número { $place } no es el nombre de un servidor, una dirección IP ni un rango como 192.168.0.0/16. No pongas https:// ni el puerto.
proxy-too-many-exceptions = Un proxy admite hasta { $max } excepciones. Usa un dominio o un rango que abarque varias.
