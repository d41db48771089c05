### Model-translated from English, and not reviewed by a native speaker.

## Creating or adding an account

add-title = ¿Qué cuenta?
add-lead = Keykin protege cuentas Safe.
add-new = Crear una nueva
add-new-detail = Pertenecerá a este dispositivo. Hay una pequeña comisión de red.
add-new-submit = Crear cuenta
add-by-wallet = Que pertenezca a mi billetera
add-existing = Ya tengo una Safe
add-existing-detail = Añádela por su dirección o su nombre ENS.
add-existing-submit = Añadir cuenta
add-name-label = ¿Cómo la llamas? (opcional)
add-name-hint = Por ejemplo, Ahorros. Tus guardianes lo verán.

## The verdict on an account

verdict-protected = Protegida
verdict-attention = Protegida, pero revísala
verdict-unprotected = Sin protección
verdict-watching = Solo vigilancia
verdict-at-risk = En peligro
verdict-requested = Alguien la está pidiendo
verdict-owners-changed = Cambiaron sus propietarios
verdict-owners-disputed = Puede que hayan cambiado sus propietarios
verdict-weak-recovery = Una recuperación podría fallar
verdict-weak-stop = Detener una recuperación podría fallar

## An account

account-button = Ver mi cuenta
account-lead-new = Se protege en tres pasos. Puedes irte y volver a esta lista.
account-lead-watching = Keykin muestra sus alarmas. Para protegerla desde aquí, conecta tu billetera.
account-lost = Este dispositivo no puede actuar por la cuenta. Quizá tus guardianes puedan recuperarla.
account-protect = Activar la recuperación
account-pending = Sin terminar
account-signatures =
    { $count ->
        [one] 1 firma hasta ahora
       *[other] { $count } firmas hasta ahora
    }
account-handover = Tu nueva lista oculta
account-handover-ready = Lista para activarse
account-handover-count = La tienen: { $count } de { $needed }
account-health = Estado
account-health-faults =
    { $count ->
        [one] Estado: 1 cosa por resolver
       *[other] Estado: { $count } cosas por resolver
    }
account-connect = Conectar la billetera propietaria
account-join = O hacer propietario a este dispositivo
account-join-key = Añade esto como propietario, en la billetera de la cuenta
account-guardians = Guardianes
account-powers = También tiene poder sobre ella
account-explorer = Explorador

## An account on a linked device

linked-can-stop = Este dispositivo está vinculado a «{ $device }». Da la alarma, puede decir «no soy yo» y puede detener una recuperación por sí solo.
linked-cannot-stop = Este dispositivo está vinculado a «{ $device }». Da la alarma y puede decir «no soy yo», pero no puede detener una recuperación por sí solo.
linked-change-there = Cambia sus guardianes en «{ $device }», o conecta la billetera propietaria.

## The checklist of an account that is not protected

steps-invite = Invita a personas de confianza
steps-invite-detail =
    { $count ->
        [0] Al menos tres. Cinco es un buen número
        [one] 1 persona invitada
       *[other] { $count } personas invitadas
    }
steps-confirm = Confirma cada respuesta
steps-confirm-detail =
    { $total ->
        [0] Una llamada por cada persona nueva aquí
       *[other] Confirmadas: { $count } de { $total }
    }
steps-protect-detail = Keykin te recomienda un plan

## Who can recover an account, and how fast

terms-public =
    { $guardians ->
        [one] Tu único guardián puede darle una clave nueva.
       *[other] Con { $threshold } de tus { $guardians } guardianes basta para darle una clave nueva.
    }
terms-hidden =
    { $guardians ->
        [one] El único guardián de tu lista oculta puede darle una clave nueva.
       *[other] Con { $threshold } de los { $guardians } guardianes de tu lista oculta basta para darle una clave nueva.
    }
terms-zk = { $threshold } de tus { $guardians } guardianes pueden darle una clave nueva, y nunca se les nombra en público.
terms-unknown = Los guardianes de una lista oculta pueden darle una clave nueva.
terms-window = Después tienes { $duration } para impedirlo.
terms-window-watched = Después, un propietario tiene { $duration } para impedirlo.

## Where a guardian or an invited person stands

person-listed = En la lista
person-unlisted = Disponible, pero fuera de la lista
person-resigned = Ha dejado de ser guardián
person-deadline = { $standing }. Responde en un máximo de { $duration }
person-invited = Invitación enviada. Esperando su respuesta
person-delivered = Entregada. Esperando a que acepte
person-accepted = Aceptó. Llámale para confirmar
person-several-replies = Más de una respuesta. Llámale para confirmar

## One person, over all accounts

person-guards =
    { $count ->
        [0] No está en ninguna lista
        [one] Protege 1 cuenta
       *[other] Protege { $count } cuentas
    }
person-left =
    { $count ->
        [one] Dejó de proteger 1 cuenta
       *[other] Dejó de proteger { $count } cuentas
    }
person-left-note = Sigue en cada lista hasta que la cambies, pero no cuentes con que responda.
person-accounts = Su lugar en cada cuenta
person-other-accounts = Tus otras cuentas
person-ask = Pídele que también la proteja. No hace falta llamar
person-all = Ver todas las cuentas que protege

## Ceasing to watch an account

unwatch-button = Dejar de vigilar esta cuenta
unwatch-title = ¿Dejar de vigilar esta cuenta?
unwatch-lead = No recibirás más alarmas sobre ella, y se olvidan los nombres que diste a sus guardianes.
unwatch-yes = Sí, dejar de vigilarla

## The buttons that fix a warning

fix-list = Cambiar la lista
fix-window = Cambiar el plazo de espera
fix-accept-list = Este cambio lo hice yo
fix-nudge = Enviar un recordatorio
fix-nudge-again = Volver a preguntarle
fix-invite = Invitar a otro guardián
fix-drill = Ensayar con ellos
fix-funds = Mostrar la dirección de este dispositivo
fix-reserve = Llenar la reserva
fix-card = Guardar una tarjeta nueva
fix-provider = Añadir un proveedor
fix-anchor = Cambiar el ancla

## An alarm

alarm-request-title = Alguien está pidiendo tu cuenta
alarm-request-lead = Quiere que tus guardianes aprueben una clave nueva. Si no eres tú, detenlo ahora.
alarm-early-lead = No consta ninguna aprobación. Si no eres tú, díselo a tus guardianes: es gratis.
alarm-running-title = Alguien se está apoderando de tu cuenta
alarm-running-lead = Se aprobó una clave nueva. Si no eres tú, detenlo ahora.
alarm-hostile-title = Algo hostil está a punto de ejecutarse
alarm-hostile-lead = No es una recuperación y puede actuar en nombre de tu cuenta. Detenlo ahora.
alarm-warned-by =
    { $count ->
        [one] { $names } te avisó de esto.
       *[other] Estos guardianes te avisaron de esto: { $names }.
    }
alarm-stop-button = Detenerlo
alarm-stop-paid = Detenerlo, con comisión
alarm-stop-by-wallet = Detenerlo con mi billetera
alarm-fee-label = Solo detenerla tiene un coste.
alarm-cannot-stop = Este dispositivo no puede detenerlo por sí solo. Usa la billetera propietaria de la cuenta o pide a tus guardianes que lo sustituyan.
alarm-stop-there = Este dispositivo no puede detenerlo por sí solo. Detenlo en «{ $device }» o con la billetera propietaria de la cuenta.
alarm-help-button = Pedir ayuda a mis guardianes
alarm-deferred = Tienes una alarma pendiente.
alarm-show-button = Mostrar la alarma

## Telling the guardians "not me"

not-me-button = Decir a mis guardianes que no soy yo
not-me-sending = Avisando a tus guardianes. Si esto no cambia, llámales.
not-me-sent = Se está diciendo a tus guardianes que no eres tú. Sus aprobaciones solo se anulan si lo detienes.
not-me-by-hand = Envía este enlace a cada guardián para que sepan que no eres tú. Sus aprobaciones solo se anulan si lo detienes.

## Letting a recovery run

allow-button = Soy yo. Que continúe
allow-title = ¿Es tuya esta solicitud?
allow-lead = Si se completa, esta clave se queda con tu cuenta y todo lo que hay en ella. Keykin deja de recordártelo por ahora.
allow-lead-hostile = Si se ejecuta, puede hacer cualquier cosa con tu cuenta. Keykin deja de recordártelo por ahora.
allow-scam-note = Si alguien te dice que la dejes seguir, es una estafa.
allow-yes = Sí, es mía

## After a stop

stopped-title = Detenida
stopped-title-partial = La cancelación salió, pero queda algo pendiente
stopped-lead = No hay ninguna recuperación en curso, y todas las aprobaciones dadas hasta ahora quedan anuladas.
stopped-lead-notices = Ya no hay nada pendiente en tu cuenta.
stopped-advice = Pueden volver a pedirla. Llama a tus guardianes y cuéntaselo. Si engañaron a alguno o perdió su teléfono, sustitúyelo.

## The owners changed

owners-lead = Este dispositivo no lo pidió. Si tú tampoco, actúa ahora.
owners-lead-disputed = Los proveedores han discrepado sobre de quién es. Comprueba ahora la cuenta por otra vía.
owners-key = Propietario tras el cambio
owners-key-disputed = Propietario que mostró un proveedor
owners-acknowledge = Ya lo sé

## Inviting a guardian

invite-button = Invitar a guardianes
invite-title = ¿Quiénes serán tus guardianes?
invite-lead = Elige a personas que conozcan tu cara y tu voz. No necesitan billetera ni dinero.
invite-second = Nombre de una segunda persona
invite-third = Nombre de una tercera persona
invite-fourth = Nombre de una cuarta persona
invite-fifth = Nombre de una quinta persona
invite-more = Añadir a otra persona
invite-other-kinds = Otros tipos de guardián
invite-institution = Es una institución
invite-institution-detail = Acepta responder a cualquier solicitud en un tiempo fijado.
invite-deadline = Responde en un máximo de
invite-deadline-default = 24 horas
invite-submit =
    { $count ->
        [one] Crear la invitación
       *[other] Crear las invitaciones
    }
invite-by-address = Añadir la dirección de una billetera
invite-service = Usar mi correo o mi teléfono como guardián
invite-service-detail = Mediante un servicio que te envía un código

## Inviting people who are already paired

same-button = Proteger esta cuenta con las mismas personas
same-row = Personas que ya te protegen
same-title = Pídeselo a las mismas personas
same-lead = Cada una recibe una invitación en Keykin y la acepta con un toque. Nadie tiene que llamar.
same-note = Keykin da a cada una una clave nueva para esta cuenta, así que su lista no muestra que también protegen las otras.
same-submit = Invitarlas

## An invitation that is out

invited-lead-mail = Sirve una vez, durante 7 días. Su respuesta llegará aquí sola.
invited-lead-by-hand = Sirve una vez, durante 7 días. Lo abre en Keykin y te envía una respuesta.
invited-later = Lo haré más tarde
invited-next = Siguiente: { $name }
invited-waiting = Esperando a que { $name } acepte
invited-lead-paired = Acepta en Keykin con un toque. Cuando llegue su respuesta, quedará confirmada sin llamada.
invited-older-note = Con un Keykin antiguo, { $name } necesita este enlace, y después le llamas para pedirle su código.

## Confirming a reply by its pairing code

confirm-title = Llama a { $name } y pídele su código
confirm-lead = Cualquiera pudo responder a tu enlace. Oír el código con su propia voz demuestra quién fue.
confirm-several-replies = Respondió más de un dispositivo, así que el enlace pudo llegar a quien no debía. El código distingue la respuesta de { $name }.
confirm-open-another = Abrir otra respuesta
confirm-submit = Confirmar
confirm-done = Confirmaste a { $name }, y ya puede entrar en tu lista.

## Withdrawing an invitation

withdraw-button = Retirar la invitación
withdraw-title = ¿Retirar esta invitación?
withdraw-lead = Después no se podrá confirmar ninguna respuesta. Keykin no se lo dice a { $name }.
withdraw-yes = Sí, retirarla

## Naming a guardian by address

naming-new-title = Añadir un guardián por su dirección
naming-new-lead = Para alguien con billetera propia. Pídele la dirección directamente y compruébala entera.
naming-known-title = Tu guardián
naming-known-lead = El nombre es para tus propios dispositivos. Nunca se hace público.
naming-address = Su dirección
naming-address-hint = También sirve un nombre ENS, pero al consultarlo tu proveedor lo ve.

## Removing a person who is not on the list

remove-button = Quitar a esta persona
remove-title = ¿Quitar a { $name }?
remove-lead = No está en tu lista, así que nada cambia en tu cuenta. Para contar con esta persona más adelante, invítala de nuevo.
remove-yes = Sí, quitar

## Adding an email or SMS service

service-title = Añadir un guardián por correo o SMS
service-lead = Si pierdes tu clave, te envía un código, y aprueba cuando lo introduces.
service-link = El enlace del servicio
service-link-hint = Te lo da quien lo gestiona.
service-contact = Tu correo electrónico o número de teléfono
service-contact-hint = Un número empieza por + y el prefijo del país.
service-caution = Quien gestione el servicio, o entre en tu buzón, cuenta como un guardián. Por eso los servicios nunca bastan por sí solos.
service-send-code = Envíame un código
service-code-sent = Se envió a { $contact }.
service-submit = Registrar
service-done = { $name } ya puede entrar en tu lista.

## The plan for an account

plan-title = Tu plan recomendado
plan-change = Cambiar
plan-people = Guardianes
plan-threshold = Cuántos deben aprobar
plan-window = Tiempo para detener a un ladrón
plan-privacy = Quién puede ver la lista

## Choosing the guardians

list-button = Cambiar guardianes
list-title = Elige a tus guardianes
list-lead = Es más difícil engañar a la vez a personas de distintos ámbitos de tu vida.
list-empty = Elige al menos uno. Para no tener ninguno, vuelve atrás y desactiva la recuperación.
list-review = Revisar

## Choosing the threshold

threshold-title = ¿Cuántos deben estar de acuerdo?
threshold-lead = Cuantos más, más difícil para un ladrón, y también para ti.
threshold-one = Una sola persona puede quedarse con la cuenta.
threshold-several = { $threshold } cualesquiera, juntos, pueden quedarse con la cuenta.
threshold-no-spare = { $risk } Si falta uno, no podrás recuperarla.
threshold-spare = { $risk } Podrás recuperarla aunque no localices a { $spare }.

## Choosing the waiting period

window-title = ¿Cuánto tiempo para detener a un ladrón?
window-lead = Cuando tus guardianes aprueban, empieza un plazo de espera en el que tu clave anterior puede cancelar.
window-trade-off = Esperas { $duration } para volver a entrar, y tienes { $duration } para ver una alarma y detener a un ladrón.
window-custom = Otra duración
window-custom-detail = Desde una hora hasta un año.
window-label = ¿Cuánto tiempo?
window-hint = Por ejemplo, 36 horas o 10 días.

## Choosing who can see the list

privacy-title = ¿Quién puede ver la lista?
privacy-lead = Los nombres nunca salen de tus dispositivos. Esto se refiere a las claves de tus guardianes.
privacy-public = Cualquiera
privacy-public-detail = Para recuperarla, solo necesitas la dirección de tu cuenta.
privacy-hidden = Solo tú y tus guardianes
privacy-hidden-detail = Un ladrón no puede averiguar quiénes son. Para recuperarla, necesitas que uno de ellos te dé la tarjeta de la cuenta, y entonces la lista se hace pública.
privacy-zk = Solo tú y ellos, incluso tras una recuperación
privacy-zk-detail = Sin auditar. Aprueban con pruebas de conocimiento cero, así que todos deben usar Keykin.
privacy-release = Usar la versión 0.2.0 del módulo
privacy-release-detail = Es más reciente. Keykin solo se probó con un modelo escrito a partir de su descripción.

## The last look at a new list

apply-title = Revisa esto con cuidado
apply-new-tag = Nuevo
apply-leaving = Salen de la lista
apply-public-note = Las claves de la lista son públicas. Los nombres, no.
apply-hidden-note = Solo tú y tus guardianes pueden ver esta lista, hasta que empiece una recuperación.
apply-zk-note = La lista nunca se hace pública. Para recuperar necesitas la tarjeta de la cuenta, que cualquier guardián puede enviarte.
apply-contract = Contrato de recuperación
apply-call = Llamada a { $to }
apply-button = Aplicar
apply-early-button = Aplicar de todos modos

## Giving a hidden list to the guardians

handover-button = Darles la lista
handover-title = Da la lista a tus guardianes
handover-lead = Si lo pierdes todo, su copia es el único camino de vuelta. Por eso el cambio les espera.
handover-lead-again = Si lo pierdes todo, su copia puede ser tu única forma de volver. No se la envíes a nadie más.
handover-ready-title = Tus guardianes tienen la lista
handover-ready-lead = Aún no ha cambiado nada en tu cuenta. Queda un paso.
handover-switch = Activarla
handover-switch-early = Activarla sin esperar
handover-ring = la tienen
handover-kept = Tiene la lista
handover-not-kept = Pídele que abra Keykin
handover-link-heading = El enlace, para el guardián que no lo reciba

## Turning recovery off

turn-off-button = Desactivar la recuperación
turn-off-title = ¿Desactivar la recuperación?
turn-off-lead = Todos los guardianes salen de la lista. Si después pierdes tu clave, nadie podrá recuperar esta cuenta.
turn-off-yes = Desactivarla
turn-off-no = Mantenerla activa

## A change that waits for owners or for payment

order-title = Un cambio en la cuenta
order-unsigned = Aún no ha cambiado nada. Hace falta la billetera propietaria de la cuenta.
order-signatures =
    { $need ->
        [one] Aún no ha cambiado nada. Tiene { $have } de 1 firma necesaria.
       *[other] Aún no ha cambiado nada. Tiene { $have } de las { $need } firmas necesarias.
    }
order-sign-note = { $so_far } Consulta con los demás propietarios antes de firmar.
order-signed = Está firmado, pero aún no ha ocurrido. Cualquiera puede pagarlo.
order-sign = Firmarlo
order-sign-by-wallet = Solo firmarlo con mi billetera
order-send = Enviarlo ahora
order-send-by-wallet = Enviarlo desde mi billetera
order-open-reply = Abrir la respuesta de otro propietario
order-share-to-sign = Envía esto a otro propietario
order-share-to-pay = O que pague otra persona
order-guardians = Los guardianes
order-signer = Firmado por
order-hash = Hash de la transacción de Safe
order-sent = Ya está hecho.
order-done = Ya está hecho
order-overtaken = Este cambio ya no se puede enviar
order-dismiss = Descartar esto
order-dismiss-title = ¿Descartar este cambio?
order-dismiss-lead = Este dispositivo lo borra junto con sus firmas. Quien tenga su enlace aún podrá enviarlo cuando esté firmado.

## Health

health-ring = confirmados
health-see-drill = Ver el simulacro
health-interval = Sus aplicaciones dan señal
health-weekly = Cada semana
health-monthly = Cada mes
health-quarterly = Cada tres meses
health-interval-note = A cada persona se le pregunta dos veces al año. Solo cuenta su respuesta, porque un portátil robado también da señal.
health-server = Un servidor vigila esta cuenta
health-server-detail = Da la alarma mientras Keykin está cerrado.

## One guardian's health

guardian-device-only = Su dispositivo ha respondido después, pero solo cuenta la respuesta de una persona.
guardian-no-backup = Dijo que no tiene copia de su clave.
guardian-origins = Su clave se ha usado en un navegador, en { $origins }. Quien controle ese sitio podría hacer que firme cualquier cosa.
guardian-nudge = Pedirle que confirme
guardian-rename = Cambiar el nombre
guardian-household = Hogar o lugar de trabajo
guardian-household-hint = Pon el mismo a los guardianes que viven o trabajan juntos. Keykin avisa si bastan por sí solos.

## Asking a guardian to confirm

nudge-title = Pide a { $name } que confirme
nudge-lead = Envía esto por cualquier mensajería. Una respuesta tardía también cuenta.
nudge-wallet-heading = Si solo tiene una billetera
nudge-has-backup = Tiene una copia de su clave

## Replacing a guardian

replace-button = Sustituirle
replace-title = ¿Quién sustituye a { $name }?
replace-lead =
    { $count ->
        [one] Todo lo demás sigue igual. Lo revisarás antes de que cambie nada.
       *[other] Protege { $count } de tus cuentas. Keykin te guía por cada una, y la revisarás antes de que cambie nada.
    }
replace-candidate = Disponible
replace-invite = Invitar a alguien nuevo
replace-invite-detail = Cuando le confirmes, elígele aquí
replace-paired = No hace falta llamar
replace-touched = Dónde está en la lista
replace-steps-title = Sustituir a { $name } por { $coming }
replace-steps-lead =
    { $count ->
        [one] Queda 1 cuenta. Puedes irte y volver.
       *[other] Quedan { $count } cuentas, cada una con su propio cambio. Puedes irte y volver.
    }
replace-uninvited = Invita a { $name }. No hace falta llamar
replace-unpaired = Añade primero a { $name } a esta cuenta
replace-ready = { $name } está disponible. Revisa el cambio
replace-both = { $name } ya está en esta lista. Elige quién se queda
replace-done = Hecho. { $name } está en la lista
replace-ask = Invitar a { $name } para { $account }
replace-review = Revisar { $account }
replace-over-title = { $name } ya no está en ninguna de tus listas
replace-over-lead = No queda nada por cambiar.

## A drill

drill-banner = SIMULACRO
drill-banner-detail = no se aprueba nada
drill-title = Ensayar una recuperación
drill-lead = Tus guardianes te llaman y escriben tu código, como harían ese día. Nada de lo que firmen puede usarse, y no hay comisión.
drill-simulating = Probando el resto en tu cuenta…
drill-start = Empezar un simulacro
drill-running-title = Pide a tus guardianes que te llamen
drill-code-advice = Díctalo cuando te llame un guardián.
drill-ring = respondieron
drill-unanswered = Sin respuesta
drill-answered = Respondió en { $duration }
drill-wallet-title = Una respuesta desde otra billetera
drill-wallet-lead = Firma aquí, o le envías el texto para firmar.
drill-end = Terminar el simulacro
drill-ended-title = Cómo fue el simulacro
drill-restart = Empezar otro

## The fee reserve

reserve-title = Reserva para comisiones
reserve-offer-title = ¿Pagar una recuperación por adelantado?
reserve-lead = Si pierdes tu clave, puede que no tengas dinero para las comisiones de red. Tus guardianes guardan esta reserva, y ella las paga por ti.
reserve-fund = Ponerle { $amount }
reserve-link-heading = Envía esto a los guardianes a los que no llegue el correo
reserve-by-wallet = Ponerle fondos desde otra billetera
reserve-address = La dirección de la reserva en { $network }
reserve-refund = Recuperarla
reserve-refund-title = ¿Recuperar la reserva?
reserve-refund-lead = Irá a la clave de este dispositivo. Una recuperación necesitará entonces dinero de otro sitio.
reserve-refunded = Unos { $amount } volvieron a la clave de este dispositivo.

## The identity anchor

identity-button = Identidad
identity-detail = Indica a otros servicios qué clave te representa
identity-title = Ancla de identidad
identity-lead-none = Un ancla dice a otros servicios qué clave te representa. Tras una recuperación, tu dispositivo nuevo ocupa su lugar.
identity-lead-here = La clave de este dispositivo representa a la cuenta.
identity-lead-elsewhere = La clave de otro dispositivo representa a la cuenta.
identity-enrol = Inscribir este dispositivo
identity-rotate = Cambiar a este dispositivo
identity-current = Clave de identidad vigente (número { $rotations })
identity-verify = Comprobar una clave que te dieron
identity-verify-submit = Comprobarla
identity-registry = Registro

## Moving an account to a wallet

move-title = Pasarla a mi billetera
move-detail = Keykin protege la cuenta, y una billetera gasta de ella.
move-lead = Elige una billetera desde la que puedas gastar, como MetaMask o Rabby. Firma una vez, gratis, para demostrar que es tuya.
move-lead-all = Elige una billetera desde la que puedas gastar, como MetaMask o Rabby. Firma una vez por cuenta, gratis, para mostrar que funciona en ella.
move-no-wallet = ¿Aún no tienes billetera? Instala una en tu navegador, apunta sus propias palabras y vuelve. La dirección de una casa de cambio no puede firmar, así que no sirve.
move-review-title = ¿Hacer propietaria a esta billetera?
move-review-note = Avisa a tus guardianes: sus aplicaciones mostrarán que cambió el propietario.
move-submit = Pasarla

## Where to spend from

spend-button = Gastar desde mi billetera
spend-title = Gasta desde tu billetera
spend-lead = Abre la cuenta en Safe{"{"}Wallet{"}"} y conecta allí tu billetera. El dinero sigue en esta dirección.
spend-lead-no-link = Añade la cuenta por su dirección en una aplicación de Safe para esta red y conecta allí tu billetera. El dinero sigue en esta dirección.
spend-open = Abrir en Safe{"{"}Wallet{"}"}
spend-own-owner = Tu billetera, propietaria
spend-other-owner = Un propietario
spend-threshold = Para gastar hacen falta { $threshold } de estos { $owners }.
spend-note = Este dispositivo sigue conectado: vigila las alarmas y puede invitar a guardianes.
