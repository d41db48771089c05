### Model-translated from English, and not reviewed by a native speaker.

safe-service-privacy = El servicio conoce tu dirección IP, la cuenta y cuándo consultas un cambio o detienes una recuperación. Cualquiera puede leer lo que propones y quién lo firmó, y no puedes retirarlo. Una lista pública de guardianes se ve allí. Una lista oculta, no.
safe-service-off = El Safe Transaction Service está desactivado en esta red. Actívalo o comparte el cambio con su enlace.
safe-service-no-default = Keykin no conoce ningún Safe Transaction Service para { $network }. Indica la dirección de uno.
safe-service-bad-url = Esa no es la dirección de un servicio. Indica una que empiece por https:// y no lleve contraseña ni “?”.
safe-service-bad-key = Esa no es una clave de API. Cópiala de nuevo, en una sola línea y sin espacios.
safe-service-failed = No se pudo comprobar con { $host }: { $cause }. Inténtalo de nuevo o comparte el cambio con su enlace.
safe-service-not-reached = No se pudo comprobar con { $host }: { $cause }. { $next } Aún puedes compartir el cambio con su enlace.
safe-service-cause-silent = no respondió
safe-service-cause-key = pide una clave de API válida, que se indica al activar el servicio
safe-service-cause-rate = ha recibido demasiadas peticiones
safe-service-cause-too-large = su respuesta era demasiado grande
safe-service-cause-status = su respuesta no tenía sentido (HTTP { $status })
safe-service-refused = { $host } rechazó la propuesta y dijo: “{ $reason }”. Comparte el cambio con su enlace.
lock-to-set-safe-service = Activar el Safe Transaction Service
order-sign-before-proposing = Safe{"{"}Wallet{"}"} solo muestra lo que ha firmado un propietario. Firma esto primero.
order-not-proposed = No se ha propuesto en Safe{"{"}Wallet{"}"}.
order-proposed = Espera en Safe{"{"}Wallet{"}"} con el número { $nonce }. Firmas de propietarios: { $have } de { $need }.
order-approvals-unchecked = No se pudo comprobar si más propietarios han aprobado en la red. Vuelve a mirar en un momento.
safe-service-confirmations-ignored =
    { $count ->
        [one] Una confirmación del servicio no es la firma de un propietario para este cambio, y no cuenta.
       *[other] { $count } confirmaciones del servicio no son firmas de propietarios para este cambio, y no cuentan.
    }
safe-queue-would-displace = Esto desplaza otra transacción que está en cola con el número { $nonce }: solo puede hacerse una de las dos. El servicio dice que va a { $to } con { $amount } y que su hash es { $digest }.
safe-queue-displaced = La detención desplazó una transacción que estaba en cola con el número { $nonce }, y hay que proponerla de nuevo. El servicio dice que iba a { $to } con { $amount } y que su hash es { $digest }.
safe-queue-unchecked = No se pudo comprobar con { $host } qué hay en cola. Esta transacción desplaza cualquier otra con el número { $nonce }.

contract-owner-wrong-step = Un propietario solo firma un cambio de la cuenta o la conexión de un dispositivo. Elige una de esas dos cosas.
contract-owner-unknown = { $owner } no es uno de los propietarios de esta cuenta. Revisa la dirección.
contract-owner-is-a-key = { $owner } es una clave normal y firma por sí misma. Firma con su billetera, sin indicar un propietario.
owner-safe-needs = Firmas por el Safe de { $owner }, que necesita a { $need } de sus propios propietarios.
owner-safe-signatures-missing =
    { $missing ->
        [one] Queda guardada. Debe firmar aquí un propietario más del Safe de { $owner }.
       *[other] Queda guardada. Deben firmar aquí { $missing } propietarios más del Safe de { $owner }.
    }
owner-safe-cannot-sign = El Safe de { $owner } no puede dar una firma a esta cuenta. Haz que apruebe con una transacción.
contract-owner-not-approved = Ningún propietario ha aprobado esto con una transacción. Espera a que se confirme y vuelve a comprobarlo.
contract-owner-hint = { $refusal } Si un propietario es un Safe, indícalo para obtener el texto que firman sus claves.

account-too-old = La cuenta de { $address } es un Safe { $version }, y Keykin necesita la versión 1.3.0 o posterior. Actualízala en los ajustes de Safe{"{"}Wallet{"}"}: conserva su dirección y su dinero. Luego inténtalo de nuevo.
anchor-enrol-caveat = { anchor-caveat } Una recuperación por un hub la sustituye junto con los propietarios, y entonces Safe{"{"}Wallet{"}"} marca como maliciosa esa recuperación legítima. Avisa a los demás propietarios para que no la cancelen.
