### Model-translated from English, and not reviewed by a native speaker.

## Setting heirs

heir-cannot-sign = { $heir } no puede firmar nada, así que no puede heredar. Elige la dirección de una persona.
heir-is-owner = { $heir } ya es propietario de esta cuenta, así que no puede ser heredero. Elige a otra persona.
heir-is-service = Un servicio de correo o SMS no puede ser heredero: quien tuviera el buzón podría reclamar. Elige a personas.
heir-twice = { $heir } aparece dos veces entre los herederos. Nombra a cada uno una sola vez.
heir-needs-update = { $name } aceptó con un Keykin antiguo, que no puede reclamar. Pídele que lo actualice y que abra la invitación otra vez.
heir-still-listed = { $name } sigue siendo heredero. Cambia antes los herederos.
heirs-count = Una cuenta puede tener de 1 a { $max } herederos. Para no tener ninguno, desactívalos.
heirs-threshold = El número de herederos que deben estar de acuerdo tiene que estar entre 1 y { $count }.
heirs-wait-within-window = La espera de los herederos debe ser mayor que el periodo de espera de los guardianes, de { $window }, para que puedas recuperar una clave perdida y detener una reclamación. Elige una espera más larga.
heirs-wait-too-short = La espera de los herederos debe ser de al menos { $shortest }. Elige una más larga.
heirs-wait-too-long = La espera de los herederos puede ser como mucho de { $longest }. Elige una más corta.
window-outlasts-heirs = El periodo de espera de los guardianes debe ser menor que la espera de los herederos, de { $wait }. Elige uno más corto, o alarga antes la de los herederos.
heirs-one-contract = Los herederos tienen su propio contrato. No indiques el módulo ni el esquema.
heirs-privacy-unknown = Una lista de herederos puede ser pública u oculta. Elige una de las dos.
heirs-unavailable = A esta red le faltan los contratos que necesitan los herederos, así que una cuenta en ella no puede tenerlos.
heirs-none = Esta cuenta no tiene herederos.
heirs-page-needed = Los herederos de esta cuenta están ocultos para este dispositivo. Escanea o abre la hoja que se guardó con el testamento, y vuelve a intentarlo.
heirs-power-of-one = Este heredero puede reclamar en cualquier momento, incluso mientras vivas, y se queda con todo lo que hay en esta cuenta si no lo detienes en { $wait }.
heirs-power-of-all = Estos { $count } herederos juntos pueden reclamar en cualquier momento, incluso mientras vivas, y se quedan con todo lo que hay en esta cuenta si no lo detienes en { $wait }.
heirs-power-of-some = Con { $threshold } de estos { $count } herederos basta para reclamar en cualquier momento, incluso mientras vivas, y quedarse con todo lo que hay en esta cuenta si no lo detienes en { $wait }. Nada se reparte entre ellos.
heirs-power-of-unknown = Los herederos pueden reclamar en cualquier momento, y se quedan con todo lo que hay en esta cuenta si no lo detienes en { $wait }.
heirs-and-partners = Esta cuenta tiene varios propietarios. Una reclamación honrada añade al heredero como uno más, y mantiene en { $threshold } las firmas necesarias. Pero un heredero podría poner en cola cualquier cosa, incluso quitaros toda la cuenta, y solo se evita deteniéndolo en { $wait }.
heirs-wait-short = Esta espera deja poco tiempo para enterarte de una reclamación, recuperar una clave perdida y detenerla. Lo habitual son 180 días.
heirs-wait-unreadable = Escribe la espera en días, porque los meses no duran lo mismo: 180 días son unos seis meses, y 365 días, un año.
heirs-without-guardians = Esta cuenta no tiene guardianes. Si pierdes tu clave, no podrás detener una reclamación.
heirs-none-to-spare = Todos los herederos deben estar de acuerdo. Si uno muere o pierde su clave, los demás no podrán reclamar.
heirs-not-invited = Estas personas solo han aceptado como guardianes: { $names }. Quizá no sepan que son herederos, y un Keykin antiguo no puede reclamar. Es mejor invitarlas antes como herederos.
heirs-cancel-claim = Hay una reclamación en marcha en esta cuenta. Este cambio la cancela.
heirs-were-public = Algunas de estas personas ya figuran en el registro público de esta cuenta, y ahí se quedan. Cualquiera puede suponer que son herederos.
heirs-become-public = Ahora los herederos están ocultos. Este cambio pone sus direcciones en el registro público, para siempre.
heirs-revealed = Una reclamación ha puesto las direcciones de los herederos ocultos en el registro público, y ahí se quedan.
heirs-list-not-kept = { $have } de los { $need } herederos necesarios han confirmado que tienen esta lista oculta. Sin ella, o sin la hoja para tu testamento, nadie puede reclamar. Espéralos.
heirs-list-kept = Este dispositivo guarda ya la lista oculta de herederos de la cuenta, que hace falta para reclamar.
heirs-kept = Los herederos se quedan, y aún pueden reclamar esta cuenta. Sin guardianes, no podrías detener una reclamación tras perder tu clave.
order-set-heirs = Establecer los herederos
order-heirs-off =
    { $with_guardians ->
        [true] Quitar a los guardianes y a los herederos
       *[false] Quitar a los herederos
    }
order-heirs-off-consequence =
    { $with_guardians ->
        [true] Cancela cualquier recuperación o reclamación. Si después se pierden las claves, nadie podrá recuperar ni heredar esta cuenta.
       *[false] Cancela cualquier reclamación. Nadie podrá heredar esta cuenta con Keykin. Los guardianes, si los hay, se quedan.
    }
stop-left-heirs = Si los herederos han aprobado una reclamación que aún no ha empezado, esas aprobaciones siguen valiendo. Establecer los herederos otra vez las anula.
order-stop-voids-guardians = Cancela lo que está en curso y anula las aprobaciones dadas hasta ahora por los guardianes.
stop-heirs-unknown = Este dispositivo no puede confirmar la lista de herederos, así que las aprobaciones que hayan firmado siguen valiendo. Abre la hoja para tu testamento, o establece los herederos otra vez.
power-heirs = La cuenta tiene herederos, que pueden quedársela si no se les detiene en { $wait }.
origin-has-heirs = Quien controle { $origin } podría reclamar en nombre de los herederos que usan ese sitio: { $names }. Podrías detenerlo como cualquier otra reclamación.
reserve-caution-heirs = Cualquiera de tus guardianes o herederos, o alguien a quien uno de ellos apruebe, podría llevarse esta pequeña suma. No da ningún poder sobre tu cuenta, y el dinero para detener algo queda aparte.
reserve-kept-with-heirs = Personas cuyas apps confirmaron por correo que la tienen: { $confirmed } de { $people }.
reserve-heirs-not-accepted = Los herederos recibirían la reserva para comisiones, y no se establecieron en este dispositivo. Revísalos antes, y acéptalos o cámbialos.
reserve-kept-by-heir = Ahora guardas un poco de dinero para las comisiones de una reclamación. No tienes que hacer nada.
lock-to-change-heirs = Cambiar tus herederos
lock-to-write-letter = Escribir una carta a un heredero
lock-to-claim = Reclamar una cuenta
invitation-opened-for-heir = “{ $name }” quiere nombrarte heredero. Acepta solo si lo esperabas.
wallet-heir = Heredero: { $address }

## Health

heirs-confirmed = { $confirmed } de { $heirs } confirmaron que conservan su clave. Una reclamación necesita { $needed }.
heirs-too-few = Muy pocos herederos han confirmado que conservan su clave, así que una reclamación podría fallar. Pregúntales ahora, mientras aún puedes sustituir una clave perdida.
heirs-nobody-has-list = No consta que ningún heredero tenga la lista oculta, y sin ella nadie puede reclamar. Imprime la hoja para tu testamento.
heirs-hidden-here = Esta cuenta tiene herederos, que están ocultos para este dispositivo. Abre la hoja para tu testamento para verlos. Si no tienes una que coincida, establécelos otra vez o quítalos: puede haberlos nombrado un ladrón.
heirs-wait-unsafe = Los herederos solo esperan { $wait }, menos de lo que Keykin permitiría. Quizá no detengas una reclamación a tiempo. Pon una espera más larga, o quita a los herederos.
heirs-key-not-backed-up = No tienes copia de tus doce palabras. Si pierdes este dispositivo, no podrás usar la cuenta ni detener una reclamación.
heirs-changed-elsewhere = Estos herederos no se establecieron en este dispositivo. Compara sus direcciones con la hoja para tu testamento, o pide a cada uno la suya: una recuperación no quita a un heredero que nombrara un ladrón.
heir-quiet = Tu heredero { $name } no responde. Pídele que abra Keykin. Si ha perdido su clave, invítalo otra vez y cambia los herederos: cuando tú faltes, nadie podrá arreglarlo.
heir-resigned = Tu heredero { $name } ha renunciado. Aún puede reclamar hasta que cambies los herederos.
heir-no-backup = Tu heredero { $name } no tiene copia de su clave. Pídele que anote sus doce palabras.
answer-from-heir = { $name } confirmó que conserva su clave como tu heredero.
check-in-opened-for-heir = El titular pregunta si conservas tu clave como heredero. Responder no reclama nada.
event-heir-check-in = ¿Conservas tu clave de heredero?
event-heir-quiet = Un heredero no responde
event-heir-accepted = Un heredero aceptó
event-heir-resigned = Un heredero renunció
event-heirs-list-kept = Suficientes herederos tienen la lista oculta
event-heirs-changed = Los herederos de { whose-account } cambiaron

## The letter

letter-too-long = La carta tiene { $length } caracteres, y puede tener como mucho { $max }. Acórtala.
letter-too-many-emoji = La carta ocupa más de 7000 bytes, porque tiene muchos emojis o signos poco comunes. Acórtala.
letter-caution = Solo la clave de { $name } abre esta carta. Puede leerla en cuanto le llegue: nada la mantiene cerrada hasta tu muerte. No pongas en ella doce palabras ni contraseñas.
letter-taken-back = El Keykin de { $name } olvida la carta cuando le llegue esto. Puede que ya la haya leído o copiado.
letter-not-an-heir = { $name } no es heredero de esta cuenta. Establece primero los herederos, y luego escribe la carta.
letter-no-mailbox = Este dispositivo no conoce ningún Keykin de { $name } al que sellar una carta. Invítalo como heredero, o guarda la carta en papel con tu testamento.
letter-for-another = Esta carta está sellada para la clave de otro heredero. Házsela llegar.
letter-too-many = Este dispositivo ya guarda cartas de ocho dispositivos de la cuenta, y no le cabe otra.
letter-replaced = El propietario de la cuenta ha escrito después, desde otro dispositivo. Esta carta puede estar desfasada, o venir de una clave robada.
letter-opened = Te han dejado una carta. Este dispositivo la guarda, para cuando quieras leerla.
letter-withdrawn = El titular retiró su carta.

## The page for a will

will-page-title = Para mis herederos
will-page-lead = { $name } hizo esta hoja con Keykin el { $date }. Guárdala con el testamento. Explica a un heredero, o a un albacea, cómo reclamar una cuenta.
will-page-not-a-will = Esto no es un testamento. Da el control de la cuenta, y no dice a quién corresponde lo que contiene.
will-page-account = La cuenta, en { $network }
will-page-heirs = Los herederos: una reclamación necesita { $threshold } de { $heirs }
will-page-steps = Cómo reclamar
will-page-step-key = 1. Abre Keykin en el dispositivo de un heredero, o restaura sus doce palabras o su llave de acceso en otro. Un albacea necesita la ayuda del heredero, o esa clave.
will-page-step-open = 2. Escanea el código de arriba con Keykin. Desconfía de quien ofrezca ayuda y pida las doce palabras.
will-page-step-claim = 3. Haz la reclamación, para una billetera desde la que el heredero pueda gastar. Hay una pequeña comisión, que puede pagar cualquiera.
will-page-step-wait = 4. Espera { $wait }. Se avisa a los propietarios de la cuenta, que pueden detener la reclamación.
will-page-step-finish = 5. Termínala en los { $expiry } siguientes; si no, caduca y hay que hacerla otra vez.
will-page-reveals = Qué revela esta hoja
will-page-reveals-detail =
    { $is_hidden ->
        [true] No contiene ninguna clave, y por sí sola no puede mover nada. Muestra la cuenta y los herederos, que no son públicos. Sin esta hoja o la copia de la lista de un heredero, nadie puede reclamar.
       *[false] No contiene ninguna clave, y por sí sola no puede mover nada. Muestra la cuenta, su saldo a quien lo consulte, y los nombres de los herederos.
    }
will-page-other-tools = Sin Keykin
will-page-other-tools-detail = Dale esta parte a alguien que conozca Ethereum. La cuenta es un Safe, y el «hub» de arriba es un Delay de Zodiac. El único módulo del Delay es un Safe 1.4.1 cuyos propietarios son los herederos. La clave de un heredero está en la ruta BIP-44 de arriba, a partir de sus doce palabras. Ese Safe llama a execTransactionFromModule en el Delay, con addOwnerWithThreshold(billetera, su umbral actual) de la cuenta. Tras la espera, cualquiera llama a executeNextTx con los mismos argumentos.
will-page-hidden-recipe = Puede que el Safe de los herederos aún no exista. Créalo con SafeProxyFactory 1.4.1 y createProxyWithNonce, para SafeL2 1.4.1 (en Ethereum, Safe 1.4.1): setup(herederos en orden ascendente, threshold, 0, 0x, CompatibilityFallbackHandler 1.4.1, 0, 0, 0), y el salt nonce keccak256(abi.encode(chain, cuenta, salt, n) seguido de los bytes ASCII "heirs"). Prueba cada n desde "since" hacia arriba, hasta que la dirección sea el módulo del Delay.
will-page-no-path = Un heredero sin ruta tiene su propia billetera, o bien la ruta m/44'/60'/0'/0/i. Aquí i son los primeros 31 bits del HMAC-SHA256, con la clave k, de chain (8 bytes, big-endian) y la cuenta. La clave k son 32 bytes de HKDF-SHA256 de su semilla BIP-39, sin sal y con la info "keykin/guardian-index/1".
will-page-outdated = Los herederos han cambiado desde que se hizo la hoja para tu testamento. Imprime una nueva, y destruye la antigua.
will-page-no-longer-fits = Esta hoja no corresponde a los herederos actuales de la cuenta, que están ocultos. Busca una hoja posterior.
will-page-opened-by-heir = Eres uno de los herederos de esta cuenta, y puedes reclamarla desde este dispositivo.
will-page-opened-by-holder = Esta hoja corresponde a tu cuenta, y este dispositivo conoce a sus herederos.

## Making a claim

claim-not-an-heir = La clave de este dispositivo no es de ningún heredero de esta cuenta. Usa el dispositivo que aceptó la invitación, restaura sus doce palabras, o conecta la billetera que se nombró.
claim-adds-one-owner = Una reclamación añade un propietario, y nada más. Pídele otra al heredero.
claim-wallet-reserved = { $wallet } nunca puede ser propietario. Indica la dirección de una billetera desde la que puedas gastar.
claim-wallet-is-account = { $wallet } es la propia cuenta, y nunca puede ser su propietario. Indica la dirección de tu billetera.
claim-wallet-is-contract = { $wallet } es uno de los contratos que protegen esta cuenta, no una billetera. Indica la dirección de tu billetera.
claim-wallet-is-owner = { $wallet } ya es propietario de esta cuenta, así que no hay nada que reclamar para esa dirección. Indica otra billetera.
claim-wallet-is-guardian = { $wallet } es uno de los guardianes de esta cuenta, y no puede ser también su propietario. Indica otra billetera.
claim-wallet-is-heirs-key = { $wallet } es la clave con la que Keykin firma tu reclamación, y no puede gastar. Indica la dirección de una billetera.
claim-wallet-unproven = Keykin no ha visto firmar a { $wallet }. Si está mal escrita, o te la dio otra persona, la cuenta irá a un desconocido.
claim-consequence =
    { $threshold ->
        [one] Dentro de { $wait }, esta billetera pasa a ser propietaria, y puede gastar todo lo que hay en la cuenta. El titular puede detenerlo hasta entonces.
       *[other] Dentro de { $wait }, esta billetera pasa a ser un propietario más. Para gastar seguirán haciendo falta { $threshold } firmas. Los propietarios pueden detenerlo hasta entonces.
    }
claim-payers-reserve = El titular apartó dinero para esto, y alcanza con las comisiones de hoy. Tú no pagas nada.
claim-payers-reserve-short = El titular apartó algo de dinero, que quizá no lo cubra todo. El resto puede pagarlo tu billetera, o cualquiera a quien envíes un enlace. Pagar no da ningún poder sobre la cuenta.
claim-payers-no-reserve = Puede pagar tu billetera, o cualquiera a quien envíes un enlace. Pagar no da ningún poder sobre la cuenta.
claim-payers-unchecked = Keykin no pudo comprobar si alcanza el dinero que apartó el titular. Si no alcanza, puede pagar tu billetera, o cualquiera a quien envíes un enlace.
claim-another-running = Los herederos tienen otra cosa en espera en esta cuenta. Esta reclamación solo puede terminar cuando aquella haya terminado o caducado.
claim-same-running = Ya ha empezado una reclamación para esta billetera. Si sigues, continúas con aquella, y no empieza otra espera.
claim-payment-opened = Te piden que pagues la comisión de red de la reclamación de un heredero. Hazlo solo por alguien que conozcas.
claim-behind = Algo que los herederos pusieron antes en cola va por delante de esta reclamación. Vuelve a intentarlo cuando haya caducado: el estado de la cuenta da la fecha.
claim-disowned = El dispositivo del titular se opone a esta reclamación. Llama al titular antes de seguir.
claim-own = Tu reclamación
claim-own-open = Tu reclamación aún no ha empezado
claim-own-open-detail = La espera empieza cuando suficientes herederos la hayan aprobado, y la reclamación se haya enviado a la red.
claim-own-running = Tu reclamación ha empezado
claim-own-running-detail =
    { $has_expiry ->
        [true] No hay nada que hacer hasta el { $date }. Vuelve entonces, y termínala antes del { $expiry }.
       *[false] No hay nada que hacer hasta el { $date }. Vuelve entonces, y termínala.
    }
claim-own-ready = Tu reclamación está lista para terminar
claim-own-ready-detail =
    { $has_expiry ->
        [true] La espera ha acabado. Termínala antes del { $expiry }, cuando caduca.
       *[false] La espera ha acabado. Ya puedes terminarla.
    }
claim-own-finished = Tu reclamación ha terminado
claim-own-finished-detail = La billetera que elegiste es propietaria de la cuenta. Los propietarios anteriores, los guardianes y los demás herederos conservan su poder hasta que se les quite.
claim-expires-soon = Caduca en { $time }. Termínala ahora, o tendrás que reclamar y esperar otra vez desde el principio.
claim-again = Quien siga siendo heredero puede hacer otra reclamación, que vuelve a esperar todo el plazo.
claim-pay-start = Iniciar la reclamación de un heredero
claim-pay-start-consequence = Los herederos la han aprobado. Esto inicia una espera de { $window }, en la que los propietarios de la cuenta pueden detenerla. Pagar no te da ningún poder sobre la cuenta.
claim-pay-finish = Terminar la reclamación de un heredero
claim-pay-finish-consequence = La espera ha acabado. Esto hace propietaria a la billetera del heredero. Pagar no te da ningún poder sobre la cuenta.
finish-anothers-claim = Este dispositivo no hizo la reclamación que va primera. Terminarla hace a { $wallet } propietario de la cuenta.
finish-claim-still-pending = Los herederos tienen una reclamación en espera en esta cuenta. Si no estás de acuerdo, detenla ahora.
wallet-start-claim = Iniciar tu reclamación
wallet-finish-claim = Terminar tu reclamación
wallet-approve-claim-title = Aprobar la reclamación de un heredero
wallet-approve-claim = Apruebas la reclamación de un heredero. Cuando la hayan aprobado suficientes herederos y pase la espera, la nueva clave de abajo será propietaria de la cuenta.
calendar-not-running = Esta reclamación no está en marcha, así que no tiene fechas. Iníciala primero.
calendar-ready = Tu reclamación de Keykin está lista para terminar
calendar-expiring = Termina tu reclamación de Keykin antes del { $date }
calendar-detail = Abre Keykin, y termina tu reclamación de la cuenta { $account } en { $network }. Nadie necesita tus doce palabras para esto.
event-claim-expiring = Tu reclamación está a punto de caducar
event-heir-approved = Otro heredero aprobó tu reclamación

## Hearing of a claim

claim-by-an-heir = Un heredero
claim-by-one-of = Un heredero (entre { $names })
claim-title =
    { $count ->
        [one] { $heir } ha reclamado { whose-account }
       *[other] { $heir } han reclamado { whose-account }
    }
claim-title-near-end =
    { $count ->
        [one] { $heir } ha reclamado { whose-account }, y queda poco tiempo
       *[other] { $heir } han reclamado { whose-account }, y queda poco tiempo
    }
claim-title-ready =
    { $count ->
        [one] { $heir } ha reclamado { whose-account }, y ya puede quedársela
       *[other] { $heir } han reclamado { whose-account }, y ya pueden quedársela
    }
claim-title-hostile =
    { $count ->
        [one] { $heir } ha puesto en cola una transacción hostil en { whose-account }
       *[other] { $heir } han puesto en cola una transacción hostil en { whose-account }
    }
claim-title-open =
    { $count ->
        [one] { $heir } prepara una reclamación de { whose-account }
       *[other] { $heir } preparan una reclamación de { whose-account }
    }
claim-title-asked = Alguien pide a los herederos que reclamen { whose-account }
claim-title-threshold =
    { $count ->
        [one] { $heir } ha reclamado { whose-account }, cambiando cuántos deben firmar
       *[other] { $heir } han reclamado { whose-account }, cambiando cuántos deben firmar
    }
claim-title-past = Una reclamación de herencia de { whose-account }
claim-lead =
    { $is_ready ->
        [true] La espera ha acabado: la clave nueva puede ser propietaria en cualquier momento.
       *[false] La clave nueva pasa a ser propietaria tras la espera.
    }
claim-lead-hostile = No consta que sea una reclamación honrada.
claim-several = Hay { $claims } reclamaciones en espera, cada una para su propia clave, y con { $threshold } propietarios basta para gastar.
claim-several-asked = Hay { $requests } reclamaciones distintas, y solo se muestra una clave.
claim-with-earlier = Con { $threshold } propietarios basta para gastar, y la clave de una reclamación anterior cuenta como uno.
claim-detail =
    { $is_ready ->
        [true] La espera ha acabado: { $wallet } puede convertirse en propietario en cualquier momento.
       *[false] Si no se detiene, { $wallet } puede convertirse en propietario dentro de { $time }, el { $date }.
    }
claim-detail-hostile =
    { $is_ready ->
        [true] No consta que sea una reclamación honrada, y puede ejecutarse en cualquier momento. { $harm }
       *[false] No consta que sea una reclamación honrada, y puede ejecutarse dentro de { $time }. { $harm }
    }
claim-advice-holder =
    { $has_guardians ->
        [true] Si no estás de acuerdo, detenla. Si has perdido tu clave, recupérala antes con tus guardianes.
       *[false] Si no estás de acuerdo, detenla.
    }
claim-advice-others = Comprueba cómo está el titular. Si vive y no está de acuerdo, tiene que detenerla.
claim-open-for-holder =
    { $is_approved ->
        [true] Aún no ha empezado. Haría propietaria a una clave nueva, { $wait } después de empezar. Detenerla ahora anula lo que hayan firmado los herederos.
       *[false] No consta que ningún heredero la haya aprobado, y cualquiera puede pedirla. Si la aprueban, una clave nueva puede ser propietaria { $wait } después.
    }
claim-open-for-heir = Cuando la aprueben { $threshold } de los herederos, empieza una espera de { $wait }. Después la clave nueva pasa a ser propietaria de la cuenta. Nada se reparte entre los herederos. Aprueba solo tras hablar por teléfono con el heredero que lo pide.
claim-new-key = La clave nueva es { $wallet }.
claim-opened = Alguien te pide aprobar una reclamación de una cuenta de la que eres heredero. Llama antes a los demás herederos.
claim-started = Ha empezado la reclamación de un heredero. Comprueba cómo está el titular, y avísale si no estaba de acuerdo.
claim-no-longer-live = Esta reclamación ya acabó. Mira la cuenta para ver de quién es ahora.
warning-for-holder-only = Este aviso es para el titular de la cuenta. Házselo llegar.
claim-finished = Esta reclamación terminó
claim-finished-detail = Hizo a la billetera del heredero propietaria de la cuenta.
claim-undone = La billetera de la reclamación ya no es propietaria
claim-undone-detail = La reclamación terminó, y los propietarios de la cuenta han cambiado desde entonces.
claim-expired = Esta reclamación caducó
claim-expired-detail = Su espera acabó, y nadie la terminó a tiempo.
claim-over = Esta reclamación ya acabó
claim-heirs-changed = Cambiaron los herederos de la cuenta, o su espera.
claim-threshold-changed = Ha cambiado el número de propietarios que deben firmar, y esta reclamación lo desharía. Keykin no la terminará.
claim-stopped = Esta reclamación se detuvo
claim-stopped-detail = Ya no puede terminar. Los propietarios de una cuenta pueden detener cualquier reclamación.
claim-overtaken = Ya no puede empezar ni completarse. Hay otra reclamación en curso.
event-claim-stopped = Se detuvo una reclamación de { whose-account }
event-claim-expired = Caducó una reclamación de { whose-account }
event-claim-finished = Terminó una reclamación de { whose-account }
push-claim-approved = Un heredero prepara una reclamación de tu cuenta. Si no estás de acuerdo, abre Keykin y detenla.
push-claim-started = Un heredero ha reclamado tu cuenta. Si no estás de acuerdo, abre Keykin y detenla.
push-claim-running = Un heredero ha reclamado una cuenta que vigilas. Abre Keykin.
push-claim-near-end = La reclamación de un heredero está por completarse en una cuenta que vigilas. Abre Keykin ahora.
push-claim-ready = Ya se puede completar la reclamación de un heredero en una cuenta que vigilas. Abre Keykin ahora.
push-claim-expiring = Una reclamación que hiciste está a punto de caducar. Abre Keykin y complétala.

## Messages to send

send-heir-invitation = Hola, { $heir }, soy { $name }. Me gustaría nombrarte heredero de una de mis cuentas, para que puedas reclamarla cuando yo falte. No pasa nada malo. Lleva unos minutos, y no cuesta nada.
send-heir-acceptance = Sí, seré tu heredero. Abre esto, luego llámame, y te leeré mi código.
send-heir-check-in = Hola, soy { $name }. ¡No pasa nada! ¿Podrías abrir esto y confirmar que conservas tu clave como mi heredero? Lleva un minuto, y no reclama nada. Gracias.
send-heirs-list = Hola, soy { $name }. ¿Podrías abrir esto, para guardar una copia de mi lista de herederos? Te haría falta para reclamar. No la reenvíes, por favor.
send-heirs-card = Esto identifica una cuenta que tiene herederos. Un heredero lo abre para reclamar. No puede mover nada.
send-letter = Hola, soy { $name }. Esta es una carta para ti como mi heredero. Ábrela en tu Keykin, que la guardará. No pasa nada malo.
send-claim = Estoy reclamando una cuenta de la que los dos somos herederos, y necesito tu aprobación. Abre esto, y luego llámame a un número que ya tengas.
send-claim-approval = He aprobado tu reclamación. Abre esto en el dispositivo donde la hiciste.
send-claim-warning = Un heredero está reclamando tu cuenta. Si no estás de acuerdo, abre este enlace en Keykin y detenlo, y luego llámame.
send-claim-objection = Soy { $name }. Alguien pide a mis herederos que reclamen mi cuenta, y no estoy de acuerdo. Por favor, no apruebes nada, y abre esto.
send-claim-payment-request = ¿Podrías pagar la comisión de la red para la reclamación de una cuenta por un heredero? Abre esto para ver el importe. Pagar no te da ningún poder sobre la cuenta.

## History

history-heirs-on = Se activó el contrato de los herederos.
history-heirs-off = Se desactivó el contrato de los herederos.
history-heirs = Los herederos pasaron a ser { $names }. Una reclamación necesita { $threshold } de { $heirs }.
history-hidden-heirs = Se estableció o renovó una lista oculta de herederos.
history-no-heirs = Se quitó a todos los herederos.
history-heirs-voided = Se anularon las aprobaciones dadas por los herederos.
history-heirs-queued = Los herederos pusieron en cola una transacción que no es una reclamación honrada.
history-claim-approval = { $who } aprobó una reclamación.
history-claim-started = Empezó la reclamación de un heredero.
history-claim-stopped = Se detuvo lo que los herederos tenían en cola.
history-claim-finished = Se ejecutó lo que los herederos tenían en espera, y cambiaron los propietarios.
history-claim-made = Hiciste una reclamación.
history-claim-heard = Este dispositivo supo de una reclamación.
history-claim-you-approved = Aprobaste una reclamación.
history-claim-approval-received = Llegó una aprobación de una reclamación, de { $who }.
