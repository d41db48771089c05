### Model-translated from English, and not reviewed by a native speaker.

someone-is-asking-for-it = Alguien la está pidiendo
at-risk = En peligro
watching-only = Solo vigilancia
not-protected-yet = Aún sin proteger
protected-but-needs-a-look = Protegida, pero revísala
protected = Protegida
address-on-network = { $address } en { $network }
unnamed-guardian = Guardián sin nombre
has-stepped-down = Ha dejado de ser guardián
on-the-list = En la lista
ready-but-not-on-the-list = Disponible, pero fuera de la lista
accepted-call-them-to-confirm = Aceptó. Llámale para confirmar
invited-waiting-for-their-reply = Invitación enviada. Esperando su respuesta
ready-to-switch-to = Lista para activarse
your-new-hidden-list = Tu nueva lista oculta
keykin-shows-its-alarms = Keykin muestra sus alarmas. Para protegerla desde aquí, conecta tu billetera.
invite-people-you-trust = Invita a personas de confianza: cinco es un buen número. Después activa la recuperación.
change-guardians = Cambiar guardianes
invite-a-guardian = Invitar a un guardián
turn-recovery-on = Activar la recuperación
open-a-guardian-reply = Abrir la respuesta de un guardián
not-done-yet = Sin terminar
needed = necesarios
health = Estado
connect-the-wallet-that-owns-it = Conectar la billetera propietaria
or-make-this-device-an-owner = O hacer propietario a este dispositivo
add-this-as-an-owner = Añade esto como propietario, en la billetera de la cuenta
guardians = Guardianes
also-has-power-over-it = También tiene poder sobre ella
explorer = Explorador
turn-recovery-off = Desactivar la recuperación
stop-watching-this-account = Dejar de vigilar esta cuenta
which-account = ¿Qué cuenta?
keykin-protects-safe-accounts = Keykin protege cuentas Safe.
add-account = Añadir cuenta
create-account = Crear cuenta
create-a-new-one = Crear una nueva
this-device-will-own-it-there = Pertenecerá a este dispositivo. Hay una pequeña comisión de red.
i-already-have-a-safe = Ya tengo una Safe
add-it-by-its-address = Añádela por su dirección o su nombre ENS.
let-my-own-wallet-own-it = Que pertenezca a mi billetera
it-is-not-a-recovery-and = No es una recuperación y puede actuar en nombre de tu cuenta. Detenlo ahora.
someone-is-taking-over-your-account = Alguien se está apoderando de tu cuenta
a-new-key-was-approved = Se aprobó una clave nueva. Si no eres tú, detenlo ahora.
someone-is-asking-for-your-account = Alguien está pidiendo tu cuenta
they-want-your-guardians-to-approve = Quiere que tus guardianes aprueben una clave nueva. Si no eres tú, detenlo ahora.
stop-it = Detenerlo
ask-my-guardians-for-help = Pedir ayuda a mis guardianes
it-is-me-let-it-run = Soy yo. Que continúe
this-device-cannot-stop-it-by-itself = Este dispositivo no puede detenerlo por sí solo. Usa la billetera propietaria de la cuenta o pide a tus guardianes que lo sustituyan.
stop-it-with-my-wallet = Detenerlo con mi billetera
your-guardians-are-being-told = Se está diciendo a tus guardianes que no eres tú. Sus aprobaciones solo se anulan si lo detienes.
telling-your-guardians = Avisando a tus guardianes. Si esto no cambia, llámales.
no-approval-has-been-reported = No consta ninguna aprobación. Si no eres tú, díselo a tus guardianes: es gratis.
send-this-so-that-they-know = Envía este enlace a cada guardián para que sepan que no eres tú. Sus aprobaciones solo se anulan si lo detienes.
stop-it-for-a-fee = Detenerlo, con comisión
to-stop-it = Solo detenerla tiene un coste.
its-owners-changed = Cambiaron sus propietarios
its-owners-may-have-changed = Puede que hayan cambiado sus propietarios
this-device-did-not-ask-for-this = Este dispositivo no lo pidió. Si tú tampoco, actúa ahora.
providers-disagreed-about-the-owners = Los proveedores han discrepado sobre de quién es. Comprueba ahora la cuenta por otra vía.
owner-that-a-provider-showed = Propietario que mostró un proveedor
owner-after-the-change = Propietario tras el cambio
this-device-no-longer-speaks = Este dispositivo no puede actuar por la cuenta. Quizá tus guardianes puedan recuperarla.
i-know-about-this = Ya lo sé
call-the-holder-about-the-owners = { $title }. Llama al titular y comprueba que fue cosa suya.
call-the-holder-to-look = { $title }. Llama al titular y pídele que la revise en Keykin.
tell-my-guardians-it-is-not-me = Decir a mis guardianes que no soy yo
the-stop-went-out-but = La cancelación salió, pero queda algo pendiente
nothing-is-waiting-on-your-account = Ya no hay nada pendiente en tu cuenta.
no-recovery-is-running-and-every = No hay ninguna recuperación en curso, y todas las aprobaciones dadas hasta ahora quedan anuladas.
they-can-ask-again = Pueden volver a pedirla. Llama a tus guardianes y cuéntaselo. Si engañaron a alguno o perdió su teléfono, sustitúyelo.
trying-the-rest-on-your-account = Probando el resto en tu cuenta…
rehearse-a-recovery = Ensayar una recuperación
start-a-drill = Empezar un simulacro
your-guardians-call-you-and-type = Tus guardianes te llaman y escriben tu código, como harían ese día. Nada de lo que firmen puede usarse, y no hay comisión.
an-answer-from-another-wallet = Una respuesta desde otra billetera
they-sign-here-or-you-send = Firma aquí, o le envías el texto para firmar.
no-answer = Sin respuesta
answered-in-duration = Respondió en { $duration }
how-the-drill-went = Cómo fue el simulacro
start-another = Empezar otro
ask-your-guardians-to-call = Pide a tus guardianes que te llamen
end-the-drill = Terminar el simulacro
send-this-to-each-guardian = Envía esto a cada guardián
read-it-out-when-a-guardian = Díctalo cuando te llame un guardián.
answered = respondieron
their-device-has-answered-since = Su dispositivo ha respondido después, pero solo cuenta la respuesta de una persona.
they-said-that-they-have = Dijo que no tiene copia de su clave.
ask-them-to-confirm = Pedirle que confirme
replace-them = Sustituirle
rename = Cambiar el nombre
household-or-workplace = Hogar o lugar de trabajo
give-the-same-to-guardians = Pon el mismo a los guardianes que viven o trabajan juntos. Keykin avisa si bastan por sí solos.
ask-name-to-confirm = Pide a { $name } que confirme
send-this-by-any-messenger = Envía esto por cualquier mensajería. Una respuesta tardía también cuenta.
open-their-reply = Abrir su respuesta
the-link-alone = Solo el enlace
if-they-have-only-a-wallet = Si solo tiene una billetera
they-have-a-backup-of-its-key = Tiene una copia de su clave
ready = Disponible
who-takes-name-place = ¿Quién sustituye a { $name }?
everything-else-stays-as-it-is-you = Todo lo demás sigue igual. Lo revisarás antes de que cambie nada.
invite-someone-new = Invitar a alguien nuevo
once-they-are-confirmed-choose = Cuando le confirmes, elígele aquí
has-the-list = Tiene la lista
ask-them-to-open-keykin = Pídele que abra Keykin
your-guardians-have-the-list = Tus guardianes tienen la lista
nothing-has-changed-on-your-account = Aún no ha cambiado nada en tu cuenta. Queda un paso.
switch-to-it = Activarla
give-your-guardians-the-list = Da la lista a tus guardianes
if-you-lose-everything-their-copy = Si lo pierdes todo, su copia es el único camino de vuelta. Por eso el cambio les espera.
switch-without-waiting = Activarla sin esperar
the-link-for-any-guardian = El enlace, para el guardián que no lo reciba
have-it = la tienen
a-recovery-might-fail = Una recuperación podría fallar
some-guardians-are-quiet = Algunos guardianes no responden
enough-guardians-are-there = Hay suficientes guardianes
as-it-was-last-checked = Según la última comprobación
see-the-drill = Ver el simulacro
confirmed = confirmados
their-apps-check-in = Sus aplicaciones dan señal
every-week = Cada semana
every-month = Cada mes
every-three-months = Cada tres meses
each-person-is-asked-twice = A cada persona se le pregunta dos veces al año. Solo cuenta su respuesta, porque un portátil robado también da señal.
a-server-watches-this-account = Un servidor vigila esta cuenta
it-raises-alarms-while-keykin = Da la alarma mientras Keykin está cerrado.
usual-response-time = 24 horas
who-will-guard-you = ¿Quién será tu guardián?
choose-someone-who-knows-your-face = Elige a alguien que conozca tu cara y tu voz. No necesita billetera ni dinero.
make-the-invitation = Crear la invitación
add-a-wallet-address-instead = Añadir la dirección de una billetera
their-name = Su nombre
it-is-an-institution = Es una institución
it-agrees-to-answer-any = Acepta responder a cualquier solicitud en un tiempo fijado.
it-answers-within = Responde en un máximo de
use-my-email-or-phone = Usar mi correo o mi teléfono como guardián
through-a-service-that-sends = Mediante un servicio que te envía un código
it-works-once-for-7-days = Sirve una vez, durante 7 días. Su respuesta llegará aquí sola.
it-works-once-for-7-days-they = Sirve una vez, durante 7 días. Lo abre en Keykin y te envía una respuesta.
i-will-do-that-later = Lo haré más tarde
your-guardian = tu guardián
name-is-confirmed-and-can-now = Confirmaste a { $name }, y ya puede entrar en tu lista.
call-name-for-their-code = Llama a { $name } y pídele su código
confirm = Confirmar
anyone-could-have-answered-your-link = Cualquiera pudo responder a tu enlace. Oír el código con su propia voz demuestra quién fue.
known-guardian-title = Tu guardián
the-name-stays-on-this-device = El nombre se queda en este dispositivo.
add-a-guardian-by-address = Añadir un guardián por su dirección
for-someone-with-their-own-wallet = Para alguien con billetera propia. Pídele la dirección directamente y compruébala entera.
their-address = Su dirección
one-person-alone-can-take = Una sola persona puede quedarse con la cuenta.
any-threshold-together-can-take = { $threshold } cualesquiera, juntos, pueden quedarse con la cuenta.
risk-if-one-is-out = { $risk } Si falta uno, no podrás recuperarla.
risk-you-can-still-recover = { $risk } Podrás recuperarla aunque no localices a { $spare }.
choose-your-guardians = Elige a tus guardianes
people-from-different-parts-of-your-life = Es más difícil engañar a la vez a personas de distintos ámbitos de tu vida.
choose-at-least-one = Elige al menos uno. Para no tener ninguno, vuelve atrás y desactiva la recuperación.
how-many-must-agree = ¿Cuántos deben estar de acuerdo?
more-is-harder-for-a-thief = Cuantos más, más difícil para un ladrón, y también para ti.
review = Revisar
how-long-to-stop-a-thief = ¿Cuánto tiempo para detener a un ladrón?
after-your-guardians-approve-a-window = Cuando tus guardianes aprueban, empieza un plazo de espera en el que tu clave anterior puede cancelar.
another-length = Otra duración
anything-from-an-hour-to-a-year = Desde una hora hasta un año.
how-long = ¿Cuánto tiempo?
such-as-36-hours-or-10 = Por ejemplo, 36 horas o 10 días.
who-can-see-the-list = ¿Quién puede ver la lista?
names-never-leave-your-devices = Los nombres nunca salen de tus dispositivos. Esto se refiere a las claves de tus guardianes.
anyone = Cualquiera
to-recover-you-need-only = Para recuperarla, solo necesitas la dirección de tu cuenta.
only-you-and-your-guardians = Solo tú y tus guardianes
a-thief-cannot-look-them-up = Un ladrón no puede averiguar quiénes son. Para recuperarla, necesitas que uno de ellos te dé la tarjeta de la cuenta, y entonces la lista se hace pública.
use-the-module-release-0 = Usar la versión 0.2.0 del módulo
it-is-newer = Es más reciente. Keykin solo se probó con un modelo escrito a partir de su descripción.
put-this-away = Descartar esto
a-change-to-the-account = Un cambio en la cuenta
that-is-done = Ya está hecho.
it-is-signed-but-has-not-happened = Está firmado, pero aún no ha ocurrido. Cualquiera puede pagarlo.
send-it-now = Enviarlo ahora
so-far-check-with-the-other = { $so_far } Consulta con los demás propietarios antes de firmar.
sign-it = Firmarlo
nothing-has-changed-yet = Aún no ha cambiado nada. Hace falta la billetera propietaria de la cuenta.
open-another-owner-reply = Abrir la respuesta de otro propietario
or-let-someone-else-pay = O que pague otra persona
send-this-to-another-owner = Envía esto a otro propietario
send-it-from-my-wallet = Enviarlo desde mi billetera
the-guardians = Los guardianes
only-sign-it-with-my-wallet = Solo firmarlo con mi billetera
signed-by = Firmado por
safe-transaction-hash = Hash de la transacción de Safe
new = Nuevo
call-to-to = Llamada a { $to }
check-this-carefully = Revisa esto con cuidado
give-them-the-list = Darles la lista
apply-anyway = Aplicar de todos modos
apply = Aplicar
only-you-and-your-guardians-can = Solo tú y tus guardianes pueden ver esta lista, hasta que empiece una recuperación.
the-keys-on-the-list = Las claves de la lista son públicas. Los nombres, no.
leaving-the-list = Salen de la lista
recovery-contract = Contrato de recuperación
turn-recovery-off-question = ¿Desactivar la recuperación?
every-guardian-leaves-the-list = Todos los guardianes salen de la lista. Si después pierdes tu clave, nadie podrá recuperar esta cuenta.
turn-it-off = Desactivarla
keep-it-on = Mantenerla activa
name-can-now-go-on-your-list = { $name } ya puede entrar en tu lista.
add-an-email-or-sms-guardian = Añadir un guardián por correo o SMS
send-me-a-code = Envíame un código
if-you-lose-your-key = Si pierdes tu clave, te envía un código, y aprueba cuando lo introduces.
the-service-link = El enlace del servicio
from-whoever-runs-it-it-begins = Te lo da quien lo gestiona. Empieza por «keykin:».
your-email-address-or-phone-number = Tu correo electrónico o número de teléfono
a-number-begins-with-and-its-country = Un número empieza por + y el prefijo del país.
whoever-runs-the-service-or-gets = Quien gestione el servicio, o entre en tu buzón, cuenta como un guardián. Por eso los servicios nunca bastan por sí solos.
it-went-to-contact = Se envió a { $contact }.
register = Registrar
change-the-list = Cambiar la lista
send-a-nudge = Enviar un recordatorio
set-up-alarms = Configurar alarmas
show-the-alarm = Mostrar la alarma
i-made-this-change = Este cambio lo hice yo
invite-another-guardian = Invitar a otro guardián
ask-them-again = Volver a preguntarle
rehearse-with-them = Ensayar con ellos
change-the-window = Cambiar el plazo de espera
show-this-device-address = Mostrar la dirección de este dispositivo
guardians-warned-you =
    { $count ->
        [one] { $names } te avisó de esto.
       *[other] Estos guardianes te avisaron de esto: { $names }.
    }
answers-within = { $standing }. Responde en un máximo de { $duration }
terms-of-unknown-list = Los guardianes de una lista oculta pueden darle una clave nueva.
terms-of-hidden-list =
    { $guardians ->
        [one] El único guardián de tu lista oculta puede darle una clave nueva.
       *[other] Con { $threshold } de los { $guardians } guardianes de tu lista oculta basta para darle una clave nueva.
    }
terms-of-list =
    { $guardians ->
        [one] Tu único guardián puede darle una clave nueva.
       *[other] Con { $threshold } de tus { $guardians } guardianes basta para darle una clave nueva.
    }
terms-of-window = Después tienes { $duration } para impedirlo.
signatures-so-far =
    { $count ->
        [one] 1 firma hasta ahora
       *[other] { $count } firmas hasta ahora
    }
list-kept-by = La tienen: { $count } de { $needed }
health-to-fix =
    { $count ->
        [one] Estado: 1 cosa por resolver
       *[other] Estado: { $count } cosas por resolver
    }
window-trade-off = Esperas { $duration } para volver a entrar, y tienes { $duration } para ver una alarma y detener a un ladrón.
order-signatures =
    { $need ->
        [one] Aún no ha cambiado nada. Tiene { $have } de 1 firma necesaria.
       *[other] Aún no ha cambiado nada. Tiene { $have } de las { $need } firmas necesarias.
    }

only-you-and-them-for-good = Solo tú y ellos, incluso tras una recuperación
they-approve-with-proofs = Sin auditar. Aprueban con pruebas de conocimiento cero, así que todos deben usar Keykin.
the-list-is-never-made-public = La lista nunca se hace pública. Para recuperar necesitas la tarjeta de la cuenta, que cualquier guardián puede enviarte.
terms-of-zk-list = { $threshold } de tus { $guardians } guardianes pueden darle una clave nueva, y nunca se les nombra en público.

identity = Identidad
identity-anchor = Ancla de identidad
an-anchor-lets-other-services = Un ancla dice a otros servicios qué clave te representa. Tras una recuperación, tu dispositivo nuevo ocupa su lugar.
this-device-stands-for = La clave de este dispositivo representa a la cuenta.
another-device-stands-for = La clave de otro dispositivo representa a la cuenta.
enrol-this-device = Inscribir este dispositivo
rotate-to-this-device = Cambiar a este dispositivo
rotate-the-anchor = Cambiar el ancla
current-identity-key = Clave de identidad vigente (número { $rotations })
new-identity-key = Nueva clave de identidad
identity-key = Clave de identidad
check-an-identity-key = Comprobar una clave que te dieron
check-it = Comprobarla
copy = Copiar
registry = Registro
