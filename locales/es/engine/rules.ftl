### Model-translated from English, and not reviewed by a native speaker.

address-wrong-network = Esta dirección es de { $named }, pero la red elegida es { $chosen }. Elige la red que corresponde o revisa la dirección.
link-missing = Aquí no hay ningún enlace de Keykin. Un enlace contiene “keykin:”. Copia el mensaje entero y pégalo de nuevo.
link-cut-off = Este enlace está cortado. Cópialo de nuevo hasta el final o pídelo como archivo.
link-damaged = Este enlace se cambió o se dañó por el camino. Pídeselo de nuevo a quien lo envió.
link-too-large = Esto es demasiado grande para ser un enlace de Keykin. Pega solo el enlace o pídeselo de nuevo a quien lo envió.
link-too-new = Este enlace se creó con un Keykin más reciente. Actualiza la aplicación y ábrelo de nuevo.
message-forged = Este mensaje no lo firmó la persona que nombra. Ignóralo y pregúntale directamente.
message-not-from-holder = Este mensaje no viene de un propietario actual de la cuenta. Ignóralo.
code-missing = Hace falta un código. Escribe los 16 dígitos que te lea la otra persona.
code-length = Un código tiene 16 dígitos, y este tiene { $length }. Pide que te lo lean de nuevo.
code-mistyped = Ese código tiene un error de escritura. Pide que te lo lean de nuevo, despacio.
review-wrong-code = Esta no es su solicitud: su código corresponde a otra. No la apruebes. Avisa al titular.
pairing-code-wrong = Ese código corresponde a otra aceptación, así que puede que otra persona haya respondido a tu invitación. Pide a tu guardián que envíe de nuevo su propia respuesta.
drill-code-wrong = Ese código no corresponde a este simulacro. En una solicitud real, eso indicaría un impostor. Pide que te lo lean de nuevo.
drill-over = Este simulacro ya terminó: duran 14 días. El titular puede iniciar otro.
invitation-expired = Esta invitación ya venció: duran 7 días. Hace falta una nueva del titular.
invitation-used = Otra persona ya usó esta invitación. Cada guardián necesita la suya: crea una nueva.
invitation-not-from-owner = Esta invitación no viene de un propietario de la cuenta. No la aceptes. Pregunta al titular, llamando a un número que ya tengas.
recovery-never-set-up = En esta cuenta nunca se configuró la recuperación, así que no tiene guardianes. Revisa la dirección y la red.
recovery-turned-off = La recuperación está desactivada en esta cuenta. Solo su propietario puede activarla de nuevo.
module-unknown = Keykin no reconoce el contrato de { $address } como módulo de recuperación en esta red, y no lo usará. Revisa la dirección y la red.
module-wrong = Esta solicitud nombra un módulo de recuperación ({ $address }) que la cuenta no usa. Pide una solicitud nueva.
message-wrong-account = Esto se refiere a una cuenta o una red distinta de la que se comprobó. Pídelo de nuevo.
request-account-not-guarded = Este dispositivo no es guardián de esa cuenta. Si antes lo eras, restaura tu clave con tus doce palabras. Si acabas de aceptar, el titular aún tiene que ponerte en la lista.
message-not-from-guardian = { $address } no es guardián de esta cuenta, así que su palabra no cuenta. Pregunta a uno de los guardianes.
request-refused-as-over = Esta solicitud ya no está abierta: se inició, se completó o se canceló, o cambiaron quienes pueden aprobarla. Si aún hace falta, haz una nueva.
request-nonce-ahead = Esta solicitud va por delante del estado de la cuenta, así que una aprobación podría usarse mal más adelante. Pide una nueva.
new-owners-unfit = Esta recuperación nunca podría completarse: { $cause }. Haz otra solicitud con una clave nueva distinta.
digest-mismatch = La red describe esta solicitud de otra forma que Keykin, así que no se firmó nada. Prueba con otro proveedor.
signature-malformed = Eso no es una firma. Pega todo lo que dio la billetera: “0x” y una larga fila de dígitos y letras.
signature-wrong = Esa firma no es la aprobación de un guardián para esta solicitud. Pídele que firme exactamente esta solicitud.
signature-of-text = Eso se firmó como mensaje simple, y el contrato no lo acepta. Fírmalo como datos tipados (EIP-712).
approval-below-threshold = Faltan aprobaciones: tienes { $have } de { $need }. Pide a más guardianes; las que ya tienes se conservan.
rival-pending =
    Hay otra recuperación en curso. Para reemplazarla { $need ->
        [one] hace falta { $need } aprobación
       *[other] hacen falta { $need } aprobaciones
    }, y tienes { $have }. Pide a más guardianes.
card-needed = Los guardianes de esta cuenta están ocultos, y este dispositivo no tiene la lista. Abre la tarjeta de la cuenta: cualquier guardián puede enviártela.
recovery-set-up-elsewhere = La recuperación de esta cuenta se configuró en otra aplicación, y su recuperador las inicia allí. Keykin puede vigilarlas, cancelarlas y completarlas.
recovery-would-revert = La cuenta rechazaría este cambio de propietarios, así que no se firmó ni se envió nada. Haz una solicitud nueva.
hub-queue-busy = Hay otra cosa en espera en esta cuenta, y este tipo de recuperación no puede reemplazarla. La clave antigua puede cancelarla; si no, primero tiene que completarse o vencer.
finish-hostile-transaction = No se sabe si lo que está en espera es solo un cambio de propietarios, así que Keykin no lo completará. Cancélalo.
order-outdated = La cuenta cambió desde que se preparó esto, o ya se hizo. Revisa la cuenta y empieza de nuevo.
signature-not-an-owners = Esa no es la firma de un propietario para este cambio. Pide a un propietario que firme exactamente este.
order-below-threshold =
    Esto necesita { $need ->
        [one] la firma de { $need } propietario
       *[other] las firmas de { $need } propietarios
    } de la cuenta, y tiene { $have }. Aún no ha cambiado nada.
list-services-suffice = Los servicios de correo y SMS bastarían por sí solos para quedarse con esta cuenta. Exige más aprobaciones que servicios haya en la lista.
window-too-short = Un plazo de espera de menos de una hora no deja tiempo para detener a un ladrón. Elige uno más largo.
window-too-long = Un plazo de espera de más de un año te dejaría sin acceso todo ese tiempo. Elige uno más corto.
module-is-fallback-handler = Esta cuenta reenvía las llamadas desconocidas a su módulo de recuperación, así que cualquiera puede hacerse guardián. Cambia primero su gestor de llamadas (fallback handler) en tu billetera.

duration-unreadable = Eso no es una duración. Escribe un número entero y una unidad, como 3d, 48h o 2 semanas.
duration-under-a-minute = menos de un minuto
duration-minutes =
    { $minutes ->
        [one] { $minutes } minuto
       *[other] { $minutes } minutos
    }
duration-hours =
    { $hours ->
        [one] { $hours } hora
       *[other] { $hours } horas
    }
duration-days =
    { $days ->
        [one] { $days } día
       *[other] { $days } días
    }
duration-hours-minutes = { duration-hours } y { duration-minutes }
duration-days-hours = { duration-days } y { duration-hours }

name-missing = Hace falta un nombre. Escribe el que la gente conoce.
text-too-long = Eso es demasiado largo. Acórtalo a { $max_chars } caracteres.

address-too-long = Eso es demasiado largo para ser una dirección. Pega solo la dirección.
address-hidden-character = Esta dirección contiene un carácter oculto. Cópiala de nuevo de una fuente de confianza.
address-unknown-prefix = Keykin no conoce la red que se nombra aquí. Pega solo la dirección y elige su red.
address-bad-network-number = El número de red de esta dirección no es un número. Copia la dirección de nuevo.
address-is-transfer = Esto es una transferencia de tokens, no una cuenta. Pega la dirección de la cuenta.
address-is-transaction = Esta página muestra una transacción, no una cuenta. Pega la dirección de la cuenta.
address-is-safe-app = Este enlace comparte una Safe App y no nombra ninguna cuenta. Abre la cuenta en Safe{"{"}Wallet{"}"} y copia la dirección de esa página.
address-not-on-page = Esta página no nombra ninguna cuenta. Pega la dirección de la cuenta.
address-shortened = Esta dirección está abreviada. Cópiala entera: 40 dígitos y letras después de “0x”.
address-several = Aquí hay más de una dirección. Pégalas de una en una.
address-unreadable = Eso no es una dirección. Una dirección es “0x” y 40 dígitos y letras de la a a la f.
address-may-be-key = Eso no es una dirección, y podría ser una clave privada. No la compartas nunca. Pega la dirección de la cuenta.
address-length = A esta dirección le faltan o le sobran caracteres: van 40 después de “0x”. Cópiala de nuevo.
address-checksum = Esta dirección tiene un error de escritura: su suma de verificación no coincide. Cópiala de nuevo.

address-name-confusable = Este nombre tiene un carácter que podría pasar por otro, así que Keykin no lo busca. Pega la dirección.

contact-unreadable = Eso no es una sola dirección de correo ni un solo número de teléfono. Escribe el número con su país, como +1 202 555 0143.
service-code-length = El código del servicio tiene { $digits } dígitos. Cópialo de nuevo del mensaje.

check-in-interval = Entre dos comprobaciones pueden pasar de 1 a 182 días. Elige una duración dentro de ese margen.

file-is-address-book = Esto es una libreta de direcciones de Safe{"{"}Wallet{"}"}. La línea de comandos de Keykin puede vigilar sus cuentas.
file-is-data-export = Esto es una exportación de datos de Safe{"{"}Wallet{"}"}. La línea de comandos de Keykin puede vigilar sus cuentas.
file-is-phone-export = Esto es una exportación de la aplicación móvil de Safe. Puede contener claves, así que no la compartas.
file-is-batch = Esto es un lote para el Transaction Builder de Safe{"{"}Wallet{"}"}, y se abre allí.
file-is-transactions = Esto es una exportación de transacciones de Safe{"{"}Wallet{"}"}.
file-is-tokens = Esto es una tabla de tokens o de transferencias.
file-is-addresses = Esto es una dirección, o una lista de ellas, como los firmantes de un Safe.
link-is-other-file = { $what } No contiene ningún enlace de Keykin. Para proteger o recuperar una cuenta, escribe su dirección donde Keykin la pida.
link-several = Aquí hay varios enlaces. Pégalos de uno en uno.

guardian-is-reserved = { $guardian } es una dirección reservada, así que no puede ser guardián. Elige a otra persona.
guardian-refused-account = { $guardian } es la propia cuenta, así que no puede ser guardián. Elige a otra persona.
guardian-refused-owner = { $guardian } es propietario de la cuenta, así que no puede ser guardián. Elige a otra persona.
list-size = Elige entre 1 y { $max } guardianes. Para no tener ninguno, desactiva la recuperación.
list-threshold = El número de quienes deben aprobar tiene que estar entre 1 y { $count }, el número de guardianes.
guardian-twice = { $guardian } está dos veces en la lista. Nombra a cada guardián una sola vez.
list-cannot-be-hidden = Ese contrato no puede ocultar una lista. No indiques el contrato, o haz pública la lista.

new-owners-count = necesita entre 1 y { $max } propietarios nuevos
new-owners-threshold =
    necesitaría { $threshold ->
        [one] { $threshold } firma
       *[other] { $threshold } firmas
    } de { $owners ->
        [one] { $owners } propietario
       *[other] { $owners } propietarios
    }
new-owner-is-reserved = el nuevo propietario { $owner } es una dirección reservada
new-owner-refused-account = el nuevo propietario { $owner } es la propia cuenta
new-owner-refused-guardian = el nuevo propietario { $owner } es uno de los guardianes
new-owner-twice = el nuevo propietario { $owner } aparece dos veces
