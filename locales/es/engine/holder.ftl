### Model-translated from English, and not reviewed by a native speaker.

account-too-many = Esta clave ya creó { $max } cuentas aquí. Añade una por su dirección.
account-not-shown = Este dispositivo no muestra esa cuenta. Revisa la dirección.

account-only-watched = Este dispositivo no es propietario de la cuenta, así que solo puede vigilarla. Conecta la billetera propietaria de la cuenta, o añade { $device } como propietario en esa billetera.

acceptance-for-another = Esto responde a una invitación que no se creó en este dispositivo. Ábrelo donde se creó o envía una nueva.
acceptance-confirmed = Ya confirmaste a { $name }.
acceptance-opened = Se aceptó la invitación para { $name }. Llama a { $name } y escribe el código de confirmación que te lea.
acceptance-not-found = Este dispositivo no tiene esa aceptación. Abre primero su enlace.
acceptance-unconfirmed = { $guardian } aceptó una invitación, pero falta confirmarlo. Llámale y escribe primero su código de confirmación.
resignation-for-another = Esta renuncia es de una cuenta que no está en este dispositivo. Pásasela al titular.
resignation-still-listed = { $name } renunció. Aún puede aprobar hasta que quites su nombre de la lista.
resignation-not-listed = { $name } renunció y no está en la lista.
resignation-old = Esta renuncia es antigua: { $name } volvió a aceptar después.

service-link-wrong = Ese no es el enlace de un servicio. Pídeselo a quien lo gestiona.

scheme-unknown = Ese esquema no existe. Elige module-0.1.0, module-0.2.0 o hub.
privacy-unknown = Una lista es «public», «hidden» o «zk». Elige una de esas.
scheme-unavailable = Esta red no tiene ningún contrato de recuperación que Keykin conozca para esa opción. Usa otra red.
window-unavailable = Ese plazo de espera no está disponible aquí. Elige uno de estos: { $windows }.

list-review-outdated = La cuenta cambió desde que revisaste esto, así que no se envió nada. Revísalo de nuevo.
list-not-kept = Guardianes que han confirmado tener esta lista oculta: { $have } de { $need } necesarios. Si pierdes tu clave y ninguno la tiene, la cuenta no se podrá recuperar. Espera a que confirmen.
list-power-of-one = Esta sola persona puede quedarse con esta cuenta, a menos que la detengas en un plazo de { $window }.
list-power-of-all = Estas { $count } personas juntas pueden quedarse con esta cuenta, a menos que las detengas en un plazo de { $window }.
list-power-of-some =
    { $threshold ->
        [one] Cualquiera de estas { $count } personas puede quedarse con esta cuenta, a menos que la detengas en un plazo de { $window }.
       *[other] Bastan { $threshold } de estas { $count } personas para quedarse con esta cuenta, a menos que las detengas en un plazo de { $window }.
    }
list-cancels-recovery = Se inició una recuperación en esta cuenta. Este cambio la cancela.
list-cannot-replace = Una vez iniciada una recuperación, solo tu clave puede detenerla. Si pierdes tu clave y la recuperación de un impostor empieza antes, tus guardianes no podrán reemplazarla.
list-becomes-public = Tu lista ahora está oculta. Esto la hace pública para siempre.
guardian-by-address = Añadiste a { $name } por su dirección. Una billetera común sirve. Un Safe u otra cuenta inteligente no, porque no existe ninguna en esa dirección en esta red.
guardian-not-looked-up = Añadiste a { $name } por su dirección, y no se consultó: eso se la revelaría a tu proveedor. Una billetera común sirve. Un Safe u otra cuenta inteligente debe existir en esta red, y quizá tenga que aprobar con una transacción, pagando una comisión.
wallet-may-name-guardian = Tu lista está oculta. Si firma una clave que no es la del propio guardián, Keykin pregunta a tu proveedor si el guardián es un Safe, y así le revela su dirección.
hidden-list-none-to-share = Este dispositivo no conoce ninguna lista oculta de esta cuenta, así que no hay ninguna que entregar.
guardian-is-contract = { $name } es un contrato que quizá no pueda firmar con esta configuración. Puede aprobar con una transacción, pagando una comisión.

hidden-list-receipt-outdated = Esto confirma una lista que este dispositivo no está entregando. Envíale el enlace de la lista actual.
hidden-list-receipt =
    { $name } tiene la lista. Con eso { $have ->
        [one] va
       *[other] van
    } { $have } de { $need }.

order-stop = Detener cualquier recuperación
order-turn-off = Desactivar la recuperación
order-protect = Definir los guardianes
order-stop-voids = Cancela lo que está en curso y anula las aprobaciones dadas hasta ahora.
order-stop-only = Cancela lo que está en curso.
order-turn-off-risk = Si después se pierden las claves de los propietarios, nadie podrá recuperar esta cuenta.
order-misses-recovery = Hay una recuperación en curso que esto no cancela. Detenla también, justo después.
order-reveals-list = Su enlace muestra la lista oculta. Dáselo solo a personas a las que se la confiarías.
order-unsigned = Ningún propietario de la cuenta firmó este cambio. Ignóralo.
order-not-saved = { $summary } No se pudo guardar, así que vuelve a abrir el enlace si Keykin se cierra.
order-opened = { $title }. Firmas de propietarios: { $have } de { $need }.

order-nothing-to-stop = No hay nada en espera en esta cuenta, así que no hay nada que detener.
order-already-off = La recuperación está desactivada en esta cuenta, así que no hay nada que hacer.
order-not-found = Aquí no hay ningún cambio así en espera. Puede que ya esté hecho: revisa la cuenta.

stop-lacks-card = Las aprobaciones de la lista oculta siguen contando. Abre la tarjeta de la cuenta y detenla de nuevo.
stop-recoverer-remains = Su recuperador puede poner otra en cola en cualquier momento. Para evitarlo, cambia los guardianes.
stop-list-unknown = Este dispositivo no puede confirmar la lista de guardianes, así que sus aprobaciones siguen contando. Abre la tarjeta de la cuenta, si la hay, o define de nuevo los guardianes.
transaction-result-unknown = La transacción { $transaction } se completó, pero no se pudo comprobar su resultado. Revisa la cuenta otra vez.
stop-still-running = Eso se completó, pero sigue habiendo una recuperación en curso en esta cuenta. Detenla de nuevo. Si siguen apareciendo, cambia los guardianes.
stop-left-dormant = Aún aparece una solicitud en el módulo desactivado { $module }. No puede quedarse con la cuenta mientras siga desactivado, así que no lo actives. Para borrarla, los proveedores deben coincidir y no debe haber un filtro que rechace lotes.
stop-left-approvals = Las aprobaciones dadas y aún sin usar siguen contando. Detenla de nuevo para anularlas. En un hub, para eso los proveedores deben coincidir y no debe haber un filtro que rechace lotes.
stop-doubted = El proveedor { $place } aún muestra una recuperación, y otro proveedor no. Vuelve a mirar la cuenta en un minuto. Si dura, compara tus proveedores en Ajustes.
obstacle-guard = El filtro { $guard } revisa todo lo que envían los propietarios, y puede bloquear una detención o un cambio de guardianes. Si rechaza lotes, Keykin detiene una recuperación llamada a llamada. Si no lo necesitas, quítalo en tu billetera.
obstacle-module-guard = El filtro de módulos { $guard } revisa cada recuperación antes de que termine, y puede bloquearla. Si no lo necesitas, quítalo en tu billetera.
obstacle-hub-guard = El filtro { $guard } del hub revisa cada recuperación antes de que termine, y puede bloquearla. Para librarte de él, vuelve a fijar tus guardianes.
obstacle-signatures = Una detención necesita las firmas de { $needed } de los { $owners } propietarios, todas dentro del plazo. Acuerda con ellos cómo localizaros.

alarm-unread = No se pudo comprobar si hay avisos de los guardianes. { $cause }

alarm-finished = Esa recuperación ya se completó: la cuenta es de su clave nueva.
alarm-replaced = Esa solicitud ya terminó, pero hay otra recuperación en curso en tu cuenta.
alarm-stopped = Esa solicitud ya se detuvo. Sus aprobaciones quedaron anuladas.
alarm-warned = { $name } avisa de que alguien está pidiendo tu cuenta. Si no eres tú, detenlo.
alarm-asked = Alguien está pidiendo tu cuenta a tus guardianes. Si no eres tú, detenlo.
alarm-approved-by = { $name } ya la aprobó.
alarm-several = Hay { $requests } solicitudes distintas, y solo se muestra una clave. Como mucho, una puede ser tuya.
alarm-approved-other = { $name } aprobó otra solicitud, para la clave { $key }.
alarm-warned-shown = { $name } te avisó de la solicitud cuya clave se muestra.
alarm-warned-other = { $name } te avisó de otra solicitud, para la clave { $key }.
alarm-disputed = Solo un proveedor muestra esto. Puede estar equivocado, o ser el primero en saberlo.
alarm-none = Este dispositivo no sabe de ninguna solicitud para la cuenta. Revisa tu correo o abre el aviso.

warning-hostile-ready =
    Una transacción hostil puede ejecutarse en cualquier momento. { $harm } { $can_stop ->
        [true] Cancélala.
       *[false] Un propietario debe cancelarla.
    }
warning-hostile =
    Una transacción hostil puede ejecutarse dentro de { $time }. { $harm } { $can_stop ->
        [true] Cancélala.
       *[false] Un propietario debe cancelarla.
    }
warning-recovery-ready =
    Una recuperación a favor de { $key } puede completarse en cualquier momento. Si no es del titular, { $can_stop ->
        [true] cancélala ahora.
       *[false] un propietario debe cancelarla ahora.
    }
warning-recovery =
    Una recuperación a favor de { $key } puede completarse dentro de { $time }. Si no es del titular, { $can_stop ->
        [true] cancélala.
       *[false] un propietario debe cancelarla.
    }
warning-asked =
    Alguien está pidiendo a los guardianes que entreguen esta cuenta a { $key }. Si no eres tú, { $can_stop ->
        [true] cancélalo.
       *[false] un propietario debe cancelarlo.
    }
warning-recovery-off = La recuperación está desactivada. Si se pierde la clave, se pierde la cuenta.
warning-no-guardians-seen = Esta cuenta no tiene guardianes que Keykin pueda ver.
warning-no-guardians = Esta cuenta no tiene guardianes. Si se pierde la clave, se pierde la cuenta.
warning-dormant = Hay una recuperación en espera en un módulo desactivado. Activar ese módulo en otra billetera podría entregar la cuenta al instante. Cancélala.
warning-controller = { $controller } puede quitar el plazo de espera de esta cuenta y luego quedarse con ella. Si no sabes quién es, desactiva la recuperación.
warning-lone-recoverer-changed = Los guardianes se cambiaron fuera de Keykin. { $recoverer } puede hacer cualquier cosa con esta cuenta sin nadie más, a menos que lo detengas en un plazo de { $window }.
warning-lone-recoverer-foreign = La recuperación se configuró en otra aplicación. { $recoverer } puede hacer cualquier cosa con esta cuenta sin nadie más, a menos que lo detengas en un plazo de { $window }.
warning-faulty-contract = Sus creadores señalan esta versión del contrato de recuperación como defectuosa. Define de nuevo los guardianes para reemplazarla.
warning-never-expires = Aquí las recuperaciones nunca vencen, así que una que falle bloquearía todas las demás hasta que tu clave la cancele.
warning-list-revealed = Una recuperación publicó la lista oculta en la red, y allí se queda. Para volver a tener una lista secreta, elige guardianes nuevos.
warning-key-irrevocable = La clave original de esta cuenta nunca se puede revocar. La recuperación ayuda si esa clave se pierde, pero no si la roban.
warning-resigned = { $name } renunció. Quita su nombre de la lista.
warning-one-is-enough = Un solo guardián, o quien lo engañe, puede quedarse con esta cuenta. Exige dos o más.
warning-none-to-spare = Hacen falta todos los guardianes. Si uno pierde su teléfono, no podrás recuperar la cuenta. Añade uno más.
warning-short-window = El plazo de espera es de menos de un día, así que una recuperación podría completarse mientras duermes. Elige uno más largo.
warning-look-alike = { $guardian } empieza y termina como otra dirección de esta cuenta. Revísala entera.
warning-unknown-module = El módulo { $module } puede mover todo lo que hay en esta cuenta, y Keykin no puede vigilarlo. Si no lo conoces, quítalo en tu billetera.
power-owner = { $owner } es propietario.
power-guard = El filtro (guard) { $guard } puede bloquear cualquier transacción, incluso una cancelación.
power-handler = El gestor { $handler } responde a otros contratos en nombre de esta cuenta.

harm-unread = No se pudo leer lo que hace, así que podría hacer cualquier cosa.
harm-skipped = Es una de otras { $entries } que no se leyeron, así que podría hacer cualquier cosa.
harm-adds-owner = Hace propietario a { $owner } o, si no, bloquea la cola.
harm-enables-module = Da a { $module } todo el poder sobre la cuenta.
harm-disables-module = Desactiva el módulo { $module }.
harm-sets-guard = Permite que { $guard } bloquee todas las transacciones.
harm-sets-handler = Permite que { $handler } responda en nombre de la cuenta.
harm-removes-owner = Quita al propietario { $owner }.
harm-sets-threshold = Fija en { $threshold } el número de propietarios necesarios.
harm-sends-token = Envía { $amount } unidades del token { $token } a { $to }.
harm-allows-token = Permite que { $taker } se lleve el token { $token }.
harm-sends-coin = Envía { $amount } a { $to }.
harm-runs-code = Ejecuta el código de { $to } con todo el poder sobre la cuenta.
harm-changes-recovery = Cambia el plazo de espera o quién puede recuperar la cuenta.
harm-calls = Llama a la función { $selector } de { $to } en nombre de la cuenta.
harm-more-steps =
    { $steps ->
        [one] Tiene { $steps } paso más.
       *[other] Tiene { $steps } pasos más.
    }

health-resigned = Renunció
health-confirmed-days =
    { $days ->
        [0] Confirmó hoy
        [one] Confirmó hace { $days } día
       *[other] Confirmó hace { $days } días
    }
health-confirmed-months =
    { $months ->
        [one] Confirmó hace { $months } mes
       *[other] Confirmó hace { $months } meses
    }
health-quiet-days =
    { $days ->
        [0] Sin noticias. Confirmó por última vez hoy
        [one] Sin noticias. Confirmó por última vez hace { $days } día
       *[other] Sin noticias. Confirmó por última vez hace { $days } días
    }
health-quiet-months =
    { $months ->
        [one] Sin noticias. Confirmó por última vez hace { $months } mes
       *[other] Sin noticias. Confirmó por última vez hace { $months } meses
    }
health-unconfirmed = Aún no ha confirmado
health-too-few = Muy pocos guardianes han confirmado este año, así que una recuperación podría fallar. Pide a los demás que confirmen, o reemplázalos.
health-list-not-kept = Muy pocos guardianes han dicho a este dispositivo que tienen tu lista oculta: { $have }, y necesitas { $need }. Si se pierden todas las copias, la cuenta no se podrá recuperar.
health-key-not-backed-up = La única clave de la cuenta está solo en este dispositivo. Sin ella no puedes detener a un ladrón. Anota tus doce palabras.
health-none-to-spare = No sobra ninguno de los guardianes que aún responden. Añade uno más.
health-quiet = No hay noticias de { $name }. Envíale un recordatorio o pon a otra persona en su lugar.
health-no-backup = { $name } no tiene copia de seguridad de su clave. Ayúdale a hacer una.
health-household = Un solo hogar u organización podría quedarse con esta cuenta sin nadie más: { $names }. Exige más aprobaciones o reemplaza a alguien.
health-two-are-enough = Dos guardianes juntos podrían quedarse con esta cuenta. 3 de 5 es más seguro.
health-seldom-watched = Keykin pasó { $gap } sin mirar esta cuenta, y un ladrón solo necesita { $window }. Déjalo abierto o elige un plazo de espera más largo.
health-unused-approvals = Se dieron aprobaciones que nunca se usaron. No vencen: detén la solicitud para anularlas.
health-cannot-pay = Ni este dispositivo ni un propietario tienen bastante para pagar con seguridad la comisión de detener a un ladrón. Envía a este dispositivo un poco de la moneda de la red.
health-funds-unknown = No se pudo comprobar si podrías pagar la comisión para detener a un ladrón. Inténtalo más tarde.
health-no-alerts = No te llega ninguna alarma mientras Keykin está cerrado. Haz que se abra al iniciar sesión, configura tu teléfono o vigila desde un servidor.
health-changed-elsewhere = La lista se cambió fuera de este Keykin. Revísala. Si no la cambiaste tú, alguien tiene la clave de un propietario.
health-count =
    Este año { $confirmed ->
        [one] ha confirmado
       *[other] han confirmado
    } { $confirmed } de { $guardians }; necesitas { $needed }.

guardian-name-unknown = Aquí ningún guardián tiene ese nombre. Revísalo o indica su dirección.
guardian-name-shared = Varios guardianes tienen ese nombre. Indica mejor la dirección.

answer-unasked = Esto responde a una comprobación que no hizo este dispositivo. Envíale una nueva.
answer-from-device = El dispositivo de { $name } respondió.
answer-to-drill = { $name } respondió al simulacro.
answer-from-person = { $name } confirmó que sigue siendo tu guardián.

drill-none = No se inició ningún simulacro en este dispositivo. Inicia uno primero.
drill-passed =
    { $answered ->
        [one] Respondió
       *[other] Respondieron
    } { $answered } de { $all }. Necesitas { $needed }, y lo conseguiste en { $time }.
drill-stalled =
    { $answered ->
        [one] Respondió
       *[other] Respondieron
    } { $answered } de { $all }, y necesitas { $needed }. Una recuperación real se habría estancado.
drill-running =
    Por ahora { $answered ->
        [one] ha respondido
       *[other] han respondido
    } { $answered } de { $all }. Necesitas { $needed }.

simulation-unknown = No se pudo saber si una recuperación funcionaría. { $cause }
simulation-fails = Una recuperación fallaría. { $cause }
simulation-recovery-pending = Hay una de verdad en curso. Revisa la cuenta.
simulation-cannot-skip = El plazo de espera de este contrato de recuperación no se puede saltar en una simulación.
simulation-no-contract = Esta red no tiene el contrato de { $address }.
simulation-unsupported = El proveedor no hace simulaciones con estado modificado. Prueba con otro proveedor.
simulation-advice = Puede que lo impida un filtro (guard) u otro módulo. Arréglalo mientras aún tengas tu clave.
simulation-reverted = El contrato dijo “{ $reason }”. { $advice }
simulation-no-effect = Se ejecutó, pero la clave nueva no pasó a ser la propietaria. { $advice }
simulation-works = Con suficientes aprobaciones, una recuperación funcionaría en tu cuenta tal como está hoy.

zk-unaudited = Esto usa un pequeño contrato propio de Keykin, que nadie ha auditado. Un fallo en él podría dejar que alguien empiece una recuperación, o impedir que la empiecen tus guardianes.
zk-guardian-cannot-prove = { $name } no puede estar en una lista de conocimiento cero: solo un guardián con su clave en Keykin puede hacer las pruebas. Si es su caso, invítale de nuevo. Si no, déjale fuera o elige una lista oculta.
zk-needs-module = Una lista de conocimiento cero solo funciona con el módulo de recuperación. No indiques el esquema, o elige una lista oculta.
zk-commitments-unfit = Cada guardián de una lista de conocimiento cero necesita un compromiso propio, y uno es defectuoso o está repetido. Invítalos de nuevo.
zk-not-a-member = Esta lista no contiene la clave de este dispositivo, así que nunca podría aprobar. Pide a la persona titular que te invite de nuevo.
zk-proofs-only = Los guardianes de esta cuenta solo aprueban con una prueba que Keykin hace para esta solicitud. Pídeles que la aprueben en Keykin.
zk-proof-repeated = Esta aprobación es copia de la de otro guardián, y no cuenta dos veces. Pídele que apruebe en Keykin.

anchor-caveat = El ancla es pública y se guarda en un pequeño contrato propio de Keykin, que nadie ha auditado. Quien recupere la cuenta puede sustituirla.
anchor-already-current = Esa clave ya es el ancla de identidad de la cuenta. No hay nada que hacer.
anchor-not-rotated = El ancla de identidad de la cuenta sigue siendo la clave de otro dispositivo, y quien lo tenga puede hacerse pasar por ti. Cámbiala a este dispositivo.
anchor-is-current = Esa es la clave de identidad vigente de la cuenta.
anchor-is-not-current = Esa no es la clave de identidad vigente de la cuenta. No la aceptes para esta cuenta.
anchor-none = Esta cuenta no tiene ancla de identidad, así que ninguna clave la representa.
commitment-malformed = Eso no es un compromiso de identidad. Pega el número entero, en decimal o empezando por 0x.
new-commitment-unfit = su nueva clave de identidad no sustituiría a una vigente, junto con los propietarios
order-enrol = Fijar el ancla de identidad
order-enrol-consequence = Quien tenga la clave de { $commitment } representará a esta cuenta, y ninguna clave anterior lo hará.
harm-rotates-anchor = Cambia el ancla de identidad.

zk-commitment-differs = Esta lista tiene para { $name } una clave distinta de la que conoce este dispositivo. Otra persona podría aprobar en su lugar. No la firmes, y pregunta a quien la envió.
zk-commitments-unconfirmed = Este dispositivo no puede saber si las claves de esta lista son de los guardianes nombrados. Firma solo cuando cada uno te haya dicho que su Keykin aceptó la lista.
list-was-public = Algunos de estos guardianes ya están en el registro público de esta cuenta, y ahí seguirán. Cualquiera puede suponer que están en la lista nueva.
acceptance-withdrawn = Retiraste la invitación a la que responde esto. Si aun así quieres contar con esa persona, invítala de nuevo.
acceptance-one-of-several = Más de un dispositivo ha respondido a la invitación de { $name }. Llámale: su código de confirmación distingue su respuesta.
acceptance-went-astray = Otro dispositivo respondió al mismo enlace y no se confirmó. Salvo que { $name } usara dos dispositivos, el enlace llegó a quien no debía: alguien más ha visto la dirección de tu cuenta.
invitation-none-to-withdraw = No hay ninguna invitación así pendiente. Revisa el nombre.
guardian-still-listed = { $name } está en la lista. Cambia primero la lista.
acceptance-too-many = Esta invitación tiene { $count } respuestas, demasiadas para probar un código en todas. Retírala y envía una nueva por otro medio.
