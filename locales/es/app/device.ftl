### Model-translated from English, and not reviewed by a native speaker.

## The first screen, before there is a key

welcome-title = Perder la clave no tiene por qué ser perder la cuenta
welcome-lead = Personas de tu confianza pueden ayudarte a volver a entrar. No interviene ninguna empresa.
welcome-practice = Practicar primero

## Home

home-title = Hola
home-title-named = Hola, { $name }
home-lead = ¿Qué te trae por aquí?
home-guard = Ser guardián de alguien
home-guard-detail = O ser su heredero. Me envió un enlace
home-protect = Proteger mi cuenta
home-protect-more = Proteger otra cuenta
home-protect-detail = Elegir a quienes me ayudarán a volver a entrar
home-recover = Perdí el acceso
home-recover-detail = Pedir una clave nueva a mis guardianes
home-attention = Requiere tu atención
home-recoveries = Tu recuperación
home-accounts = Tus cuentas
home-guarded = Personas que proteges
home-people = Tu gente
home-more = Otra cosa
home-invitation = { $name } te invita
home-phone-note = En un teléfono, las solicitudes solo llegan mientras Keykin está abierto.
home-search-note = ¿Restauraste tu clave? Keykin puede buscar tus cuentas y a las personas que proteges.
home-search = Buscarlas
home-backup-note = Si pierdes este dispositivo, pierdes su clave. Doce palabras en papel la ponen a salvo.
home-subject-gone = Lo que tenías abierto ya no está en este dispositivo.
home-owners-alarm = { $title }. Llama al titular y comprueba que fue cosa suya.
home-risk-alarm = { $title }. Llama al titular y pídele que la revise en Keykin.

## The side of a wide screen

side-label = Cuentas y personas
side-home = Inicio
side-hint = Elige a un lado una cuenta o una persona.

## Making the key

setup-title = ¿Cómo te llamas?
setup-lead-guard = Lo verá la persona que te invitó. No te cuesta nada.
setup-lead-protect = Tus guardianes lo verán en tu invitación.
setup-lead-recover = Primero, este dispositivo necesita su propia clave nueva.
setup-lead-join = Primero, este dispositivo necesita su propia clave. No se copia ninguna clave del otro.
setup-key-note = Keykin crea una clave para ti y la guarda en este dispositivo. Nunca se envía a ningún sitio.
setup-key-ready = Tu clave está lista, en este dispositivo
setup-key-file = Usar una contraseña en su lugar
setup-passphrase-hint = Protege el archivo de la clave. La escribirás cada vez que abras Keykin.
setup-mismatch = Las dos contraseñas no coinciden. Escríbelas otra vez.
setup-network = El enlace es para una cuenta en { $network }
setup-network-detail = Añade esa red, y Keykin comprobará la cuenta a través de sus servidores públicos.

## Writing down the twelve words

backup-button = Anotar mis doce palabras
backup-title = Anota tus doce palabras
backup-lead = Con ellas recuperas en cualquier dispositivo tu clave, y con ella tus cuentas y tu gente. Busca un bolígrafo, papel y un lugar privado.
backup-scam-note = Nadie necesitará nunca que le des estas palabras. Si alguien te las está pidiendo, es una estafa: cuelga.
backup-show = Mostrar las palabras
backup-later = Más tarde
backup-words-title = Anótalas, en orden
backup-words-lead = En papel, no en una foto. Quien las vea puede hacerse pasar por ti.
backup-written = Ya las anoté
backup-quiz-title = Comprueba tu copia
backup-quiz-lead = Escribe tres palabras de tu papel, para que un error aparezca ahora y no cuando las necesites.
backup-quiz-label = Palabra { $place }
backup-quiz-submit = Comprobar
backup-done = Tu copia es correcta. Guarda el papel en un lugar seguro.

## Restoring a key

restore-button = Tengo mis doce palabras
restore-title = Restaura tu clave
restore-lead = Escribe las doce palabras que Keykin te pidió anotar. No las escribas nunca en otro sitio.
restore-replace-note = Este dispositivo ya tiene una clave. Las palabras ocupan su lugar solo si Keykin no sabe de nada que dependa de ella.
restore-proxy = Poner antes un proxy
restore-submit = Restaurar
restore-done = Tu clave está de vuelta.

## What was found for a restored key

restored-looking = Buscando lo que tiene tu clave
restored-found = Tu clave está de vuelta
restored-found-lead = Esto es lo que Keykin encontró para ella.
restored-not-looked = Ahora comprueba que es tu clave
restored-nothing = No se encontró nada para estas palabras
restored-unchecked = Keykin no pudo buscar en todas partes
restored-lead = Dos palabras en orden cambiado pueden dar otra clave, que no tiene nada.
restored-search-all = Buscar en todas las redes
restored-retype = Escribir las palabras otra vez
restored-networks = Se buscó en: { $networks }.
restored-privacy-note = Para buscar en todas las redes, Keykin pregunta a servidores públicos. Ven tu dirección IP, nunca tus palabras.
restored-own-relay = Uso un repetidor propio
restored-relay-label = Dirección del repetidor
restored-search-relay = Buscar en este repetidor
restored-add = Añadir una cuenta por su dirección
restored-add-detail = Si Keykin no encontró ningún respaldo que la nombre
restored-link-detail = Una solicitud, la tarjeta de una cuenta o tus notas guardadas

## The key or the data cannot be reached

locked-file-title = Desbloquea Keykin
locked-file-lead = Tu clave está en un archivo, protegido con tu contraseña.
locked-repair-title = Keykin necesita una reparación
locked-repair = Repararlo
locked-keychain = Tu llavero está bloqueado
locked-no-keychain = No se puede acceder a tu llavero
locked-no-key = Falta tu clave
locked-no-data = Keykin no puede abrir sus datos
locked-note = Hasta entonces, Keykin no puede comprobar tus cuentas. No se ha cambiado nada.

## Opening a link

open-title = Abrir un enlace
open-lead = Pega el mensaje que te enviaron. Abrirlo solo lo muestra: no se aprueba nada.
open-label = Enlace
open-hint = Puedes pegar el mensaje entero.
open-submit = Abrir
open-file = Elige un archivo o una foto del QR
open-scan = Escanear un código QR
open-restore-detail = Si le protegías desde otro dispositivo
open-wallet-heading = ¿Está tu propia billetera en su lista?

## Settings

settings-title = Ajustes
settings-key = La clave de este dispositivo, que también paga las comisiones de red
settings-key-file = Guardada en un archivo cifrado.
settings-keychain = Guardada en el llavero de este dispositivo.
settings-backed-up = Anotada y comprobada
settings-no-backup = Aún sin anotar
settings-lock-on = Activado
settings-lock-off = Desactivado. Cualquiera puede aprobar desde aquí
settings-export-detail = Como archivo para MetaMask o Rabby
settings-alerts = Alarmas
settings-alerts-detail = En este dispositivo y en tu teléfono
settings-notes = Guardar mis notas
settings-notes-detail = Tus cuentas, sus nombres, tu gente y a quién proteges, en un archivo sellado
settings-notes-saved = Guardado como { $path }. Solo se abre con tus doce palabras.
settings-decisions-detail = Qué aprobaste o rechazaste, y por qué
settings-verify-detail = Una copia firmada que alguien te envió
settings-networks = Redes
settings-network-detail =
    { $relays ->
        [0] Cadena { $chain }. Correo desactivado
        [one] Cadena { $chain }. Correo por 1 repetidor
       *[other] Cadena { $chain }. Correo por { $relays } repetidores
    }
settings-providers-detail = A quién pregunta Keykin por tus cuentas
settings-more = Más
settings-practice = Practicar
settings-practice-detail = Prueba una recuperación completa con personas ficticias
settings-proxy-detail = Conectar por Tor o por el proxy de tu red
settings-site-detail = Crear enlaces que los guardianes puedan tocar
settings-report-detail = Guardar un archivo que ayuda a encontrar la causa
settings-restore = Restaurar otra clave
settings-restore-detail = Con sus doce palabras, en lugar de esta
settings-erase-detail = Quitar todo lo que Keykin guarda en este dispositivo
settings-quit = Salir y dejar de vigilar

## Reporting a problem

report-title = Informar de un problema
report-lead = Guarda un archivo que ayuda a quienes desarrollan Keykin a encontrar la causa. No se envía nada: tú eliges quién lo recibe.
report-holds-heading = Qué contiene el archivo
report-holds = La versión de Keykin, tu tipo de dispositivo, qué comprobaciones salen bien, y qué ha fallado últimamente y cuándo.
report-omits-heading = Qué no contiene nunca
report-omits = Tu clave, tus doce palabras, códigos, nombres, contactos, direcciones, enlaces ni los tokens de acceso de tus proveedores.
report-save = Guardar el informe
report-checking = Comprobando este dispositivo y sus conexiones…
report-saved-title = El informe está guardado
report-saved-lead = No se ha enviado nada. Puedes leer el archivo y adjuntarlo cuando describas el problema.
report-scam-note = Nadie que te ayude con un problema necesita tus doce palabras. Quien te las pida es un estafador.

## Making sure that an alarm arrives

alerts-button = Configurar alarmas
alerts-title = ¿Te llegará una alarma?
alerts-lead = El plazo de espera solo te protege si te enteras a tiempo.
alerts-test = Enviar una alarma de prueba
alerts-test-sent = Se envió una alarma de prueba. Si no llegó, permite que Keykin y ntfy muestren notificaciones y envíala otra vez.
alerts-test-arrived = Ha llegado
alerts-test-again = Enviarla otra vez
alerts-login = Abrir Keykin al iniciar sesión
alerts-login-detail = Vigila desde la bandeja del sistema, con la ventana cerrada.
alerts-phone-note = Este teléfono solo comprueba mientras Keykin está abierto. Cerrado, no puede avisarte de un robo.
alerts-computer = Vigila desde una computadora
alerts-computer-detail = Vincula allí Keykin con este dispositivo y déjalo en la bandeja.
alerts-push-heading = En tu teléfono
alerts-push-offer = Las aplicaciones de tus guardianes pueden hacer sonar tu teléfono mediante ntfy, aunque este dispositivo esté apagado. La alarma no nombra a nadie.
alerts-push-steps = Instala la aplicación gratuita ntfy y suscríbete a esta dirección. No la compartas.
alerts-push-on = Configurar mi teléfono
alerts-push-off = Desactivar
alerts-own-server = Usar mi propio servidor ntfy
alerts-server-label = Dirección del servidor

## The app lock

lock-title = Bloqueo de la app
lock-lead = Pide una contraseña antes de que Keykin apruebe una solicitud, muestre tus doce palabras, vincule un dispositivo o cambie contactos, guardianes o proveedores.
lock-lead-phone = Pide tu huella o tu cara antes de que Keykin apruebe una solicitud, muestre tus doce palabras, vincule un dispositivo o cambie contactos, guardianes o proveedores.
lock-note = Nunca retrasa un aviso ni impide detener un robo. Tus doce palabras también lo abren.
lock-needs-backup = Anota primero tus doce palabras. Son la única otra forma de pasar el bloqueo.
lock-new-label = Contraseña nueva
lock-new-hint = Varias palabras que solo tú sepas.
lock-turn-on = Activar el bloqueo
lock-turn-off = Desactivar el bloqueo
lock-change = Cambiar la contraseña
lock-turned-on = El bloqueo está activado.
lock-turned-off = El bloqueo está desactivado.

## Getting past the app lock

unlock-button = Desbloquear
unlock-label = Contraseña del bloqueo
unlock-hint = Si la olvidaste, escribe aquí tus doce palabras.
unlock-by-phrase = Usar mis doce palabras
unlock-phrase-hint = Escríbelas solo aquí. Nunca se las leas a nadie.

## A network's relays

relays-title = Correo en { $name }
relays-lead = Los repetidores llevan mensajes sellados entre dispositivos. No pueden leerlos.
relays-label = Repetidores
relays-hint = Uno por línea, empezando por wss://.
relays-turn-on = Activar el correo
relays-turn-off = Desactivar el correo
relays-off = El correo está desactivado. Estos repetidores no se usan.
relays-note = Sin correo, las solicitudes y los avisos solo te llegan como enlaces que alguien te envía.
relays-empty = El correo sigue desactivado. Escribe primero la dirección de un repetidor.
relays-choice-heading = Adónde van los registros y las copias
relays-default = También a los repetidores predeterminados
relays-default-detail = Un dispositivo nuevo encuentra por sí mismo a los guardianes y las copias. Esos repetidores ven tu dirección IP.
relays-own = Solo a mis repetidores
relays-own-detail = Un dispositivo nuevo no encuentra nada hasta que le des uno de estos repetidores, así que anótalos. Solo encuentras a los guardianes que publican ahí.

## The web address

site-title = Dirección web
site-lead = Con una dirección, tus mensajes llevan un enlace que abre Keykin en un navegador. Así un guardián no instala nada.
site-label = Dirección del sitio
site-submit = Usar esta dirección
site-clear = Olvidar mi elección
site-use-none = No usar ninguna

## The proxy

proxy-title = Proxy
proxy-lead = Todo lo que envía Keykin puede pasar por un proxy, como Tor. Mientras ese proxy no funcione, no te llega ninguna alarma.
proxy-label = Dirección del proxy
proxy-hint = Para Tor, socks5h://127.0.0.1:9050. Con contraseña, http://nombre:contraseña@servidor:puerto.
proxy-except-label = Excepciones (opcional)
proxy-except-hint = Servidores a los que llegar directamente, como el tuyo. Sepáralos con comas.
proxy-submit = Usar este proxy
proxy-clear = Dejar de usarlo

## A network's providers

providers-heading = Proveedores
providers-title = Proveedores de { $name }
providers-lead =
    { $count ->
        [1] Keykin se fía solo de este. Con tres, ninguno puede engañarlo por su cuenta.
        [2] Si estos dos no coinciden, Keykin no puede saber cuál acierta. Un tercero lo resolvería.
       *[other] Keykin pregunta a todos, así que ninguno puede engañarlo por su cuenta. Elige uno para quitarlo.
    }
providers-row = Proveedor { $place }
providers-label = Otro proveedor
providers-hint = Su dirección, que empieza por https://. Elige uno que gestione otra entidad.
providers-submit = Añadir este proveedor
providers-remove-title = ¿Quitar el proveedor { $place }?
providers-remove-lead =
    { $left ->
        [1] Keykin deja de preguntar a { $host } y se fía solo del que queda. Si no coinciden, añade antes un tercero.
       *[other] Keykin deja de preguntar a { $host }. Quedan otros { $left }.
    }
providers-remove-yes = Quitarlo
providers-remove-no = Conservarlo

## The account card

card-title = Tarjeta de la cuenta
card-lead = Un dispositivo nuevo la abre para encontrar la cuenta. Muestra qué cuenta es y la lista oculta de guardianes, si la hay. No puede mover nada.
card-print = Guardar una tarjeta para imprimir
card-saved = Guardada como { $path }. Imprímela y guárdala con tus documentos.
card-open-button = Abrir una tarjeta

## Naming an account

name-button = Ponerle nombre
name-change = Cambiarle el nombre
name-title = ¿Cómo la llamas?
name-lead-holder = Tus guardianes y tus dispositivos vinculados pueden ver este nombre. Nunca se hace público.
name-lead-guardian = Este nombre es solo para ti.
name-label = Nombre de la cuenta
name-hint = Por ejemplo, Ahorros. Déjalo vacío para quitar el nombre que le pusiste.

## Linked devices, and removing one

devices-title = Tus dispositivos
devices-detail =
    { $count ->
        [0] Vincula un teléfono o una computadora, y ambos te avisarán
        [one] Vinculado a 1 dispositivo más
       *[other] Vinculado a { $count } dispositivos más
    }
devices-lead = Los dispositivos vinculados muestran las mismas cuentas y personas. Cada uno da la alarma y puede decir «no soy yo» a tus guardianes.
devices-none = No hay ningún otro dispositivo vinculado.
unlink-button = Quitar { $name }
unlink-title = ¿Quitar { $name }?
unlink-lead = Los dos dejan de compartir, y termina la voz que este dispositivo le diera ante tus guardianes. Conserva lo que ya ha visto.
unlink-yes = Sí, quitarlo
unlink-done-title = Se quitó { $name }
unlink-notices = Envía el enlace de cada cuenta a los guardianes a quienes no les llegue el correo.

## Offering a link to another device

link-title = Vincular otro dispositivo
link-lead = Verá tus cuentas y a tu gente, y dará sus alarmas. No se le copia ninguna clave.
link-caution = Vincula solo un dispositivo tuyo que tengas delante. Si alguien te pide el enlace o el código, es una estafa.
link-name-label = Nombre de este dispositivo
link-name-hint = Así lo llamará tu otro dispositivo.
link-name-computer = Computadora
link-name-phone = Teléfono
link-name-browser = Navegador
link-submit = Mostrar el enlace y el código
link-offer-title = Abre esto en tu otro dispositivo
link-offer-lead = Allí, en Keykin, elige «Vincular con mi otro dispositivo». Abre el enlace de abajo y escribe este código.
link-code-advice = Escríbelo tú, y nunca lo envíes. Sirve una vez, hasta el { $when }.
link-waiting = Esperando al otro dispositivo…
link-cancel = Anular este enlace
link-busy-title = Vinculando { $name }
link-done-title = Se vinculó { $name }

## Taking up that offer

join-title = Vincular con mi otro dispositivo
join-detail = Mis cuentas están allí, en Keykin
join-lead = En el dispositivo que tiene tus cuentas, elige «Tus dispositivos» y luego «Vincular otro dispositivo». Abre aquí su enlace.
join-confirm-title = ¿Vincular este dispositivo con «{ $name }»?
join-caution = Continúa solo si ese dispositivo es tuyo y ves su pantalla. Si alguien te dicta el código, es una estafa.
join-code-hint = Está en la pantalla de tu otro dispositivo.
join-submit = Vincularlos

## An account's history

history-title = Historial
history-lead = Lo más reciente va primero. Incluye lo que hicieron otras aplicaciones.
history-progress = Leyendo… { $progress } Puedes salir y continuar más tarde.
history-local = anotado en este dispositivo
history-key = Clave
history-transaction = Transacción
history-signature = Firma
history-nullifier = Anulador
history-truncated = Las entradas más antiguas están en los archivos guardados.
history-files-note = Los archivos contienen tus notas y aprobaciones, y por tanto identifican tus claves de guardián. Cualquiera con Keykin puede comprobar el firmado.
history-save-json = Guardar una copia firmada (JSON)
history-save-csv = Guardar para hoja de cálculo (CSV)

## Checking someone's signed history

verify-title = Comprobar un historial
verify-lead = Keykin compara la copia firmada de otra persona con la red, entrada por entrada.
verify-file = Elegir el archivo
verify-progress = Comprobando… { $progress }

## Sending leftover fee money on

sweep-title = Enviar el dinero sobrante de las comisiones
sweep-detail = De este dispositivo a tu billetera
sweep-lead = Envía lo que este dispositivo tiene para comisiones y lo que queda de una reserva que pagó su recuperación. No toca tu cuenta.
sweep-label = La dirección de tu billetera
sweep-review-title = ¿Enviarlo?
sweep-recipient = Va a
sweep-submit = Enviarlo
sweep-done = Se enviaron unos { $amount }.

## Exporting the key

export-key-title = Exportar tu clave
export-key-lead = La extensión de MetaMask y Rabby pueden importar este archivo. Tus doce palabras abren allí otra dirección.
export-key-risk = Quien tenga el archivo y su contraseña puede hacer todo lo que hace esta clave, y quedarse con cualquier cuenta que sea solo de ella. Si alguien te lo ha pedido, para: es una estafa.
export-key-password = Contraseña del archivo
export-key-password-hint = Varias palabras que solo tú conozcas. Nadie puede restablecerla.
export-key-save = Guardar el archivo
export-key-saved-title = Tu clave está guardada
export-key-saved-lead = En tu billetera, elige importar una cuenta desde un archivo JSON y escribe esta contraseña.
export-key-address = La billetera debe mostrar esta dirección
export-key-saved-note = Borra el archivo después de importarlo. No sustituye a tus doce palabras, que también guardan tus claves de guardián.

## Erasing the key and the data

erase-button = Borrar clave y datos
erase-title = ¿Borrar la clave y los datos de Keykin?
erase-lead = No se puede deshacer. Tus cuentas y sus guardianes quedan como están.
erase-yes = Borrarlos
erase-no = Conservarlos
erase-refused-title = Aún no es seguro borrar
erase-refused-lead = No has anotado y comprobado tus doce palabras. Hazlo, o resuelve cada punto de abajo.
erase-recheck = Comprobar de nuevo
erase-done = La clave y los datos de Keykin se borraron de este dispositivo.
erase-unfinished-title = El borrado no ha terminado
erase-unfinished-lead = Puede que parte de la clave y los datos de Keykin siga en este dispositivo, y no se está vigilando nada.
erase-finish = Terminar de borrar
