### Model-translated from English, and not reviewed by a native speaker.

## Which account was lost

lost-account-title = ¿Qué cuenta perdiste?
lost-account-lead = Tus guardianes pueden dársela a una clave nueva tuya.
lost-account-note = ¿La olvidaste? Cualquiera de tus guardianes puede enviarte una tarjeta que nombra tus cuentas.
lost-accounts-title = ¿Qué cuentas perdiste?
lost-accounts-lead = Una sola solicitud pide todas las que marques, y cada guardián te llama una vez.
lost-add = Añadir otra cuenta
lost-too-many = Una solicitud admite como máximo { $max } cuentas. Desmarca algunas y pídelas después.
lost-add-detail = Hasta 8 comparten una llamada y un código
lost-unread = No se pudo comprobar { $account }
lost-skip =
    { $count ->
        [one] Seguir sin ella
       *[other] Seguir sin ellas
    }

## Which key was lost

lost-key-title = ¿Qué clave perdiste?
lost-key-title-of = ¿Qué clave de { $account } perdiste?
lost-key-lead = Esta cuenta tiene { $owners } propietarios y necesita la firma de { $threshold }. Solo se reemplaza la clave que marques.
lost-key-choice = Propietario { $number }
lost-key-note = ¿No lo sabes? Pide a los demás propietarios sus direcciones. La tuya es la que queda.
lost-key-label = La clave perdida

## Which wallet takes its place

new-owner-title = ¿Qué billetera debe ser la propietaria?
new-owner-title-all = ¿Qué billetera debe ser su propietaria?
new-owner-title-next = Ahora la cuenta { $number } de { $total }
new-owner-lead-next = Tu billetera firma otra vez, gratis. Una que funciona con una cuenta puede no funcionar con otra.
new-owner-device-rest = Usar este dispositivo para el resto
new-owner-device = Aún no tengo billetera
new-owner-device-detail = La clave de este dispositivo será la propietaria hasta que la pases a una.

## The last look at a request

draft-title = Revisa de quién será
draft-title-all = Revisa de quién serán
draft-left-out = { $account } quedará fuera, y podrás pedirla más tarde. { $why }
draft-lead = Tus guardianes ven las mismas claves antes de aprobar.
draft-threshold = ¿Cuántos deben firmar?
draft-add-key = Añadir otra clave nueva
draft-outdated = Los propietarios de la cuenta acaban de cambiar. Míralos de nuevo.
draft-submit = Crear mi solicitud

## A recovery, in a list and as a headline

recovery-row = Recuperación en { $network }
recovery-row-named = Recuperación de { $name }
recovery-count = { $approvals } de { $needed } aprobaciones
recovery-can-start = Lista para empezar
recovery-can-finish = Lista para completarse
recovery-expiring = Complétala antes de que caduque
recovery-finished = Completada
recovery-taken = Ahora la cuenta es de otra persona
recovery-taken-key = La clave que la tiene ahora
recovery-rival = Otra persona se está apoderando de la cuenta
recovery-rival-note = Hay una recuperación de otra persona en curso. { $advice }
recovery-restart = Crear una solicitud nueva
recovery-history = Ver el historial
recovery-void-note =
    { $count ->
        [one] La aprobación que tenías quedó anulada.
       *[other] Las { $count } aprobaciones que tenías quedaron anuladas.
    }

## Collecting approvals

collect-title = Pide ayuda a tus guardianes
collect-lead-mail = Tu solicitud está en camino. Te llamarán, y sus aprobaciones llegarán aquí solas.
collect-lead-by-hand = Envía este enlace a cada uno. Te llamarán y después te devolverán una aprobación.
collect-code-advice = Díctalo cuando te llame un guardián. Nunca lo envíes en un mensaje.
collect-add = Añadir una aprobación
collect-add-more = Añadir otra aprobación
collect-ring = aprobaciones
collect-approvers = Aprobada por { $names }
collect-unnamed = una billetera
collect-conflict = Un guardián aprobó otra solicitud, para la clave { $keys }. No cuenta. Llámales a todos: puede que alguien se haga pasar por ti.
collect-conflict-key = Ese guardián
collect-service = Introduce tu código de correo o SMS
collect-service-detail = Cuenta como una aprobación
collect-outside = Un guardián usa otra billetera
collect-ready-title = Tienes suficientes aprobaciones
collect-ready-lead = Inicia el plazo de espera, y la cuenta será tuya { $duration } después.
collect-start = Iniciar el plazo de espera
collect-outdated-title = Los propietarios han cambiado
collect-outdated-lead = Esta solicitud aún nombra a los propietarios de cuando la hiciste.

## Several accounts in one request

set-row = Recuperación de { $count } cuentas
set-title = Recuperando tus cuentas
set-lead = Cada una va a su ritmo, y ninguna frena a las demás.
set-lead-mail = Tu solicitud está en camino. Cada guardián te llamará una vez, para todas las cuentas.
set-lead-by-hand = Envía a cada uno el enlace de abajo. Te llamarán una vez, para todas las cuentas.
set-code-advice = Vale para todas estas cuentas. Díctalo cuando te llame un guardián. Nunca lo envíes en un mensaje.
set-danger-title = Una cuenta te necesita ahora
set-finished-title = Las cuentas vuelven a ser tuyas
set-finished-lead = Abre cada una para ver cómo gastar desde ella.
set-go-on = Seguir con { $account }
set-others = Ver tus otras cuentas
set-left-out = { $account } no está en esta solicitud. { $why }
set-ask-again = Reintentar, con su propio código
set-abandon-lead = Este dispositivo deja de pedir las cuentas cuyo plazo de espera no ha empezado, y aparta sus aprobaciones.

## Each account's own link and code

own-button = El Keykin de un guardián rechaza el enlace o el código
own-needed = Puede que un guardián tenga un Keykin antiguo, que necesita un enlace y un código por cuenta.
own-show = Mostrar el enlace y el código de cada cuenta
own-title = Un enlace y un código por cuenta
own-lead = Un Keykin antiguo toma las cuentas una a una. Envía cada enlace a ese guardián y díctale su código cuando te llame.
own-code-advice = Solo vale con el enlace propio de esta cuenta. Nunca lo envíes en un mensaje.

## One guardian's answer

response-unnamed = Guardián { $number }
response-approved = Aprobó
response-declined = Rechazó
response-partial = Han firmado algunos de sus propietarios
response-due = { $progress }. Debe responder antes del { $when }
response-overdue = Ya pasó el tiempo acordado. Llámale
response-service = Introduce el código de su correo o mensaje de texto
response-delivered = Entregada. Esperando su llamada
response-sent = Enviada. Pídele que abra Keykin
response-unsent = Aún no se ha enviado. Envíale el enlace
response-by-hand = Envíale el enlace

## An approval from a wallet or a Safe

outside-choose-title = ¿Está a tu lado, o es una Safe?
outside-choose-lead = Entonces puede firmar en este dispositivo. Elige la dirección de su billetera o de su Safe.
outside-title = Aprobación desde otra billetera
outside-lead = Firma aquí, sin código de llamada, así que debe comprobar tu clave nueva entera en esta pantalla. Si es una Safe, sus propietarios firman por turnos.
outside-hidden-note = Esta lista está oculta hasta que empiece la recuperación. Si sigues, Keykin pregunta a tu proveedor si este guardián es un Safe, y así le revela su dirección.
outside-count = Tienes { $approvals } de las { $needed } aprobaciones necesarias.
outside-partial =
    { $count ->
        [one] Esa firma queda guardada. Para la aprobación de este guardián falta que firme 1 propietario más.
       *[other] Esa firma queda guardada. Para la aprobación de este guardián falta que firmen { $count } propietarios más.
    }

## An approval from an email or SMS service

attest-lead = Mira tu correo o tus mensajes de texto. Usa solo un mensaje que nombre la clave nueva de abajo.
attest-submit = Introducir el código
attest-resend = Envíame un código nuevo
attest-resent = Hay un código nuevo en camino.

## Putting a request away

abandon-button = Descartar esta solicitud
abandon-title = ¿Descartar esta solicitud?
abandon-lead =
    { $count ->
        [0] Este dispositivo deja de pedírselo a tus guardianes.
        [one] Este dispositivo deja de pedírselo a tus guardianes y aparta la aprobación que tienes.
       *[other] Este dispositivo deja de pedírselo a tus guardianes y aparta las { $count } aprobaciones que tienes.
    } Si vuelves a pedir la misma clave, la solicitud reaparece.

## Someone else's recovery cannot be replaced

blocked-stop = Detenerla con la billetera de la clave antigua
blocked-restore = Tengo las doce palabras de la clave antigua
blocked-advice = Llama a tus guardianes y cuéntaselo. Si se completa, podrás volver a pedirlo mientras sigan en la lista.
blocked-collect = Seguir reuniendo aprobaciones

## Asking someone else to pay

pay-title = Pagar de otra forma
pay-lead = Quien paga no obtiene ningún poder sobre la cuenta.
pay-link-heading = Envía esto a cualquiera que tenga Keykin

## Being asked to pay

payment-title = Pagar una recuperación
payment-caution = Paga solo si has hablado con la persona titular y esta es su clave nueva.
payment-submit = Pagar desde este dispositivo
payment-done = Ya está pagado. Dile que salió bien.

## The waiting period

wait-title = El plazo de espera está en curso
wait-lead = Esta espera permite que la clave anterior detenga a un ladrón. Puedes cerrar Keykin y volver luego.
wait-lead-taken = Tu recuperación ya empezó. Complétala en cuanto termine el plazo de espera.
wait-expiry-note = Cuando termine la espera, complétala en un máximo de { $duration }, o caducará.
wait-leave = Listo por ahora
wait-over-lead = Un último paso hace propietaria a la clave nueva.
wait-finish = Completar

## The account is back

finished-title = La cuenta vuelve a ser tuya
finished-lead-device = La clave de este dispositivo ya es propietaria. Para gastar, pasa la cuenta a una billetera.
finished-lead-wallet = Tu billetera ya es propietaria, en lugar de la clave perdida.
finished-powers = Qué sigue teniendo poder sobre ella
finished-guardians =
    { $count ->
        [one] Tu guardián, que puede volver a recuperarla.
       *[other] Tus { $count } guardianes, que pueden volver a recuperarla.
    }
finished-no-others = Nada más: ningún otro propietario, módulo ni guarda.
finished-backup-note = Tu clave nueva solo está en este dispositivo.

## A borrowed computer, and a visit with a wallet

outside-far-title = Envíale tu solicitud
outside-far-lead = Abre este enlace en Keykin, te llama, escribe tu código de llamada y firma en su propia billetera.
borrowed-button = Este equipo es prestado
borrowed-title = Recupera hacia tu propia billetera
borrowed-lead = Entra con la billetera que debe ser propietaria de la cuenta. Es gratis, y con la misma billetera podrás seguir después desde cualquier dispositivo.
borrowed-account = La dirección de la cuenta, o un enlace
borrowed-account-hint = Sirve su tarjeta de cuenta, o el enlace de una solicitud que hiciste.
borrowed-sign-in = Entrar con mi billetera
borrowed-words-note = Solo las palabras que Keykin te dio en un equipo prestado. Nunca escribas aquí las palabras de tu billetera.
borrowed-words-next = Tus palabras ya están aquí. Ahora entra con tu billetera, para que Keykin solo recupere una solicitud para esa billetera.
borrowed-resumed = Te damos la bienvenida de nuevo. Esta es la solicitud que hiciste.
borrowed-check-title = Comprueba que puedes volver
borrowed-check-lead = Una recuperación tarda días. Algunas billeteras firman distinto cada vez, y no podrían traerte de vuelta a ella.
borrowed-check = Firmar una vez más
borrowed-skip = Seguir sin comprobar
borrowed-found = Ha llegado una solicitud que hiciste antes.
borrowed-found-button = Seguir con ella
borrowed-unchecked = No se pudo comprobar si hiciste una solicitud antes. Si la hiciste, espera o abre su enlace. { $problem }
borrowed-none-found = No se encontró ninguna solicitud tuya anterior. Si hiciste una, abre su enlace o pídela de nuevo con la misma billetera: sus aprobaciones siguen valiendo.
borrowed-can-return = Puedes irte y seguir después desde cualquier dispositivo, entrando de la misma forma. Guarda también los enlaces de tu solicitud y de sus aprobaciones.
borrowed-cannot-return = Puede que tu billetera no te traiga de vuelta a esta solicitud. Antes de irte, anota las doce palabras.
borrowed-one-visit = Keykin está aquí solo para esta visita. Tu billetera firma y paga.
borrowed-leave = Dejar este dispositivo
borrowed-link = El enlace de tu solicitud
visit-role-title = Alguien está pidiendo una cuenta
visit-role-lead = Aquí no se ha aprobado nada. ¿Eres uno de sus guardianes, o es tuya?
visit-guardian-heading = Soy guardián
visit-guardian-note = Tu billetera firma una vez, gratis, para mostrar que está en la lista. Eso no aprueba nada.
visit-holder-heading = Soy el titular
visit-holder = Es mi cuenta
visit-holder-detail = Mira qué se pide, y detenlo con la billetera propietaria de la cuenta
visit-account = Ver mi cuenta
visit-account-detail = Comprueba si hay una recuperación, y detenla con tu billetera.
visit-watching = Keykin muestra sus alarmas solo durante esta visita. Para recibir avisos en cualquier momento, usa la aplicación en tu propio equipo.
