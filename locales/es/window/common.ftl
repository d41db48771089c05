### Model-translated from English, and not reviewed by a native speaker.

the-window-lost-touch-with-keykin = Esta pantalla perdió el contacto con Keykin. Cierra la aplicación y vuelve a abrirla.
recommended = Recomendado
in-safe-wallet-open-the-transaction = En Safe{"{"}Wallet{"}"}, abre el Transaction Builder y suelta allí este archivo.
save-the-file = Guardar el archivo
any-wallet-can-send-its-calldata = Cualquier billetera puede enviar sus datos de llamada a
copy-the-calldata = Copiar los datos de llamada
copy-its-calls-as-calldata = Copiar sus llamadas como datos
nothing-changes-until-it-is-sent = Nada cambia hasta que se envíe. Después Keykin lo verá por sí solo.
export-it-for-another-wallet = Exportar para otra billetera
the-network-fee-is-about-amount = La comisión de red es de unos { $amount }.
whoever-sends-it-pays-a-network = Quien lo envíe paga una comisión de red.
this-has-a-network-fee = Esto tiene una comisión de red, que no se pudo calcular.
working-out-the-network-fee = Calculando la comisión de red…
that-file-could-not-be-read = No se pudo leer ese archivo. Guárdalo de nuevo y vuelve a elegirlo.
saved-as-path = Guardado como { $path }
new-key = Clave nueva
account-on-network = Cuenta en { $network }
network-name = Nombre de la red
such-as-ethereum-or-base = Por ejemplo, Ethereum o Base.
rpc-address = Dirección RPC
from-a-provider-that-you-trust = De un proveedor en el que confíes.
add-name = Añadir { $name }
add-network = Añadir red
found-on-found = Encontrada en { $found }.
it-was-not-found = No se encontró. Revisa la dirección.
could-not-check-unknown = No se pudo comprobar { $unknown }.
network = Red
not-sure-look-on-every-network = ¿No lo sabes? Buscar en todas las redes
asking-each-network = Preguntando a cada red…
another-network = Otra red
it-has-never-been-checked = Nunca se ha comprobado.
last-checked-when = Última comprobación: { $when }.
reminders-stopped = Recordatorios detenidos
stop-reminding-me = Dejar de recordármelo
change-the-provider = Cambiar de proveedor
technical-details = Detalles técnicos
the-window-has-passed = El plazo de espera terminó
duration-left = Tiempo restante: { $duration }
can-finish-until-it-expires = Se puede completar hasta el { $when }
can-finish-at-any-moment = Puede completarse en cualquier momento
until-when = Hasta el { $when }
started = Inicio
let-someone-else-pay = Que pague otra persona
this-step-has-a-network-fee = Este paso tiene una comisión de red. Envía { $amount } en «{ $network }» a este dispositivo y vuelve a intentarlo. Cualquiera puede enviarlo.
this-device-address = Dirección de este dispositivo
copy-address = Copiar dirección
qr-code = Código QR
get-practice-coins = Obtener monedas de práctica
back = Atrás
settings = Ajustes
drill = SIMULACRO
nothing-is-approved = no se aprueba nada
try-again = Reintentar
checking = Comprobando…
this-is-too-long-for-a-qr = Es demasiado largo para un código QR. Envía el enlace o el archivo.
could-not-copy = No se pudo copiar. Selecciona el texto y cópialo a mano.
copied = Copiado
not-sent-yet = Aún no se ha enviado. Keykin sigue intentándolo, y tú también puedes enviar este enlace.
sent-it-arrives = Enviado. Llegará cuando su Keykin esté abierto. También puedes enviar este enlace.
delivered-you-need = Entregado. No hace falta que envíes este enlace.
deliver-it-in-practice = Entregarlo en la práctica
copy-link = Copiar enlace
save-file = Guardar archivo
a-hardware-wallet-should-show = Una billetera física debería mostrar estos dos. Si muestra otros, no firmes.
domain-hash = Hash del dominio
message-hash = Hash del mensaje
go-on-in-your-browser = Continúa en tu navegador.
copy-the-page-address = Copiar la dirección de la página
cancel = Cancelar
or-approve-by-a-call = O aprueba con una llamada a { $to }
for-eth-signtypeddata-v4 = Para eth_signTypedData_v4
copy-the-text-to-sign = Copiar el texto para firmar
the-wallet-address = La dirección de la billetera
the-signature = La firma
it-begins-with-0x = Empieza por «0x».
add-the-signature = Añadir la firma
copy-and-paste-instead = Prefiero copiar y pegar
opening-if-your-keychain-asks = Abriendo… Si tu llavero pide su contraseña, escríbela.
account-card = Tarjeta de la cuenta
history = Historial
waiting-for-your-answer = Esperando tu respuesta
back-up-my-key = Anotar mis doce palabras
save = Guardar
your-decisions = Tus decisiones
continue = Continuar
done = Listo
drill-code = Código del simulacro
digits-on-their-screen = 16 dígitos, en su pantalla.
call-code = Código de llamada
could-not-check = No se pudo comprobar
pairing-code = Código de confirmación
send-this-to-name = Envía esto a { $name }
finished = Completada
stopped = Detenida
something-hostile-is-waiting-to-run = Algo hostil está a punto de ejecutarse
copy-message-and-link = Copiar mensaje y enlace
count-of-total = { $count } de { $total }
account-address = Dirección de la cuenta
their-wallet-is-on-this-device = Su billetera está en este dispositivo
the-link-for-anyone-it-does = El enlace, para quien no lo reciba
your-guardians = Tus guardianes
their-key = Su clave
pay-with-my-wallet = Pagar con mi billetera
enter-the-code-that-you-were = Introduce el código que recibiste
code = Código
eight-digits = 8 dígitos.
open-a-card = Abrir una tarjeta
fee-with-data = La comisión de red es de unos { $amount }, de los cuales { $data } son por sus datos en Ethereum.
minutes =
    { $count ->
        [one] 1 minuto
       *[other] { $count } minutos
    }
hours =
    { $count ->
        [one] 1 hora
       *[other] { $count } horas
    }
days =
    { $count ->
        [one] 1 día
       *[other] { $count } días
    }
less-than-a-minute = menos de un minuto
two-units = { $larger } y { $smaller }
too-far-off = día lejano, sin fecha

share = Compartir
app-lock-passphrase = Contraseña del bloqueo
if-you-forgot-it-type = Si la olvidaste, escribe aquí tus doce palabras.
use-my-twelve-words-instead = Usar mis doce palabras
type-them-only-here = Escríbelas solo aquí. Nunca se las leas a nadie.

a-stop-might-fail = Detener una recuperación podría fallar
their-copy-may-be-your-only-way = Si lo pierdes todo, su copia puede ser tu única forma de volver. No se la envíes a nadie más.
an-ens-name-works-too = También sirve un nombre ENS, pero al consultarlo tu proveedor lo ve.
going-on-names-this-guardian = Esta lista está oculta hasta que empiece la recuperación. Si sigues, Keykin pregunta a tu proveedor si este guardián es un Safe, y así le revela su dirección.
ask-once-no = No, volver
alarm-still-waiting = Tienes una alarma pendiente.
changed-while-open = Esto cambió mientras lo tenías abierto. Léelo de nuevo antes de seguir.
can-check-again = Eso no se hizo, pero Keykin ya puede comprobar de nuevo. Vuelve a intentarlo.
fee-money-has-come = Ha llegado dinero para la comisión. Vuelve a intentarlo.
put-away-yes = Sí, descartar
read-it-again = Volver a leerlo
page-keeps-crashing = Keykin no puede mostrar sus pantallas. Sal de la aplicación y vuelve a abrirla.
