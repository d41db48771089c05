### Model-translated from English, and not reviewed by a native speaker.

recovery-not-found = Este dispositivo no hizo ninguna solicitud con ese identificador. Revísalo o inicia una recuperación.
recovery-not-needed = Este dispositivo ya es propietario de esa cuenta, así que no hay nada que recuperar. Añádela como tu cuenta.

approval-safe-cannot-sign = Sus propietarios firmaron, pero este Safe no puede firmar para esta cuenta. Haz que apruebe con una transacción.
approval-repeated = Ya tienes la aprobación de { $who }.
approval-for-another-device = Esto aprueba una solicitud que no se hizo en este dispositivo. Ábrelo en el dispositivo que la hizo.
approval-opened = { $who } aprobó. Tienes { $approvals } de { $needed }.
approval-conflicts = { $who } aprobó otra solicitud para esta cuenta, así que no cuenta. Puede que alguien se esté haciendo pasar por ti. Llámale y envía de nuevo tu propio enlace.
approval-count =
    { $needed ->
        [one] Tienes { $approvals } de { $needed } aprobación necesaria.
       *[other] Tienes { $approvals } de las { $needed } aprobaciones necesarias.
    }
approval-signatures-missing =
    { $owners ->
        [one] Esa firma se guardó. Para la aprobación de este guardián tiene que firmar { $owners } propietario más.
       *[other] Esa firma se guardó. Para la aprobación de este guardián tienen que firmar { $owners } propietarios más.
    }

service-not-on-list = No se encontró ese servicio de correo o SMS en esta lista. Comprueba que el correo esté activado.
service-ambiguous = Esta lista tiene varios servicios. Indica de qué guardián es el código.

rival-deadline =
    { $is_ready ->
        [true] ahora mismo, porque cualquiera puede completarla en cualquier momento
       *[false] en un plazo de { $time }
    }
rival-replace =
    Tiene { $approvals ->
        [one] { $approvals } aprobación
       *[other] { $approvals } aprobaciones
    }. Para reemplazarla, necesitas que { $needed } de tus { $guardians } guardianes aprueben la tuya { rival-deadline }.
rival-too-strong = La aprobaron demasiados guardianes como para reemplazarla. Solo la clave antigua, o sus doce palabras, puede detenerla, { rival-deadline }.
rival-irreplaceable = Este tipo de recuperación no se puede reemplazar. Solo la clave antigua, o sus doce palabras, puede detenerla, { rival-deadline }.

start-repeated = Esta solicitud ya inició su periodo de espera. No hay nada más que enviar hasta que termine.
finish-too-early = El plazo de espera sigue en curso. Podrás completar la recuperación dentro de { $left }.
finish-nothing-pending = No hay ninguna recuperación en curso en esta cuenta: se completó, se canceló o nunca empezó. Revisa el estado de la cuenta.
finish-rival = La recuperación en curso no es la tuya, así que no se completó. Haz una solicitud nueva para reemplazarla.
finish-rival-irreplaceable = La recuperación en curso no es la tuya, así que no se completó. Solo la clave antigua puede detenerla.
finish-other-still-pending = Aún hay otra cosa en espera en esta cuenta, y podría quitártela. Cancélala ahora.
finish-for-another = Este dispositivo no pidió esta recuperación. Entrega la cuenta a { $owners }.
finish-gives-away = { finish-for-another } Este dispositivo perderá la cuenta, y aún podría cancelarla en vez de completarla.

payment-request-nothing-pending = No hay ninguna recuperación de este dispositivo en curso en la cuenta. Revisa su estado.
payment-request-not-found = Este dispositivo no tiene esa recuperación por pagar. Abre primero su enlace.
payment-request-start = Pagar para iniciar una recuperación
payment-request-start-consequence = La aprobaron suficientes guardianes. La clave nueva recibe la cuenta, a menos que la antigua lo impida en un plazo de { $window }.
payment-request-finish = Pagar para completar una recuperación
payment-request-finish-consequence = Su plazo de espera terminó. Esto entrega la cuenta a la clave nueva, para siempre.
payment-request-opened = Te piden que pagues la comisión de red de una recuperación. Hazlo solo por alguien que conozcas.

step-needs-no-owner = Ese paso no necesita la firma de ningún propietario.
step-not-own = Este dispositivo no pidió esa recuperación. Abre el enlace del dispositivo que la pidió.

wallet-page-failed = No se pudo abrir la página de la billetera ({ $error }). Exporta el paso en su lugar.
wallet-page-closed = La página de la billetera se cerró. Si tu billetera no envió nada, empieza de nuevo.
wallet-cancelled = Cancelaste en la página de la billetera. No se firmó ni se envió nada.
wallet-cannot-sign = Tu billetera está en { $signer }, que no puede firmar esto. Cámbiala a { $wanted }.
wallet-cannot-send = Tu billetera está en { $signer }, que no puede enviar esto sin nadie más. Cámbiala a un propietario.
wallet-signer-alternatives = { $one } o { $other }
wallet-sent = Se completó.
wallet-no-transaction = La billetera no indicó ninguna transacción. Revisa la cuenta antes de intentarlo de nuevo.

wallet-new-key = Clave nueva: { $owner }
wallet-only-owner = Tu billetera será su única propietaria.
wallet-create = Crear una cuenta
wallet-start = Pagar para iniciar la recuperación
wallet-finish = Pagar para completar la recuperación
wallet-no-change = La transacción { $transaction } no cambió nada en la cuenta. Revísala en tu billetera e inténtalo de nuevo.

wallet-check-in-with-backup = Sigo siendo guardián y tengo una copia de seguridad de mi clave. Esto no aprueba nada.
wallet-check-in-without-backup = Sigo siendo guardián, pero no tengo copia de seguridad de mi clave. Esto no aprueba nada.
wallet-drill-statement = Esto es solo un simulacro. No aprueba nada.
wallet-approve-consequence = Esto ayuda a entregar la cuenta, y todo lo que contiene, a la clave nueva. No se puede deshacer.
wallet-account = Cuenta: { $address } en { $network }
wallet-guardian = Guardián: { $address }
wallet-connect-consequence = Permite que este dispositivo invite a tus guardianes y hable con ellos. No puede mover nada.
wallet-connect = Conecta tu billetera a Keykin
wallet-guard-consequence = Permite que este dispositivo reciba solicitudes y envíe avisos por ti. Para aprobar seguirá haciendo falta tu billetera.
wallet-guard = Sé guardián con tu billetera
wallet-drill = Responder a un simulacro
wallet-check-in = Confirmar que eres guardián
wallet-approve = Aprobar una clave nueva
wallet-wrong-owner-signature = Esa no es la firma de un propietario para este texto. Fírmalo con una clave que sea propietaria de la cuenta.
wallet-connected = Tu billetera está conectada. Firma cada cambio de la cuenta.
wallet-guarding = Este dispositivo es guardián de la cuenta como { $address }.
wallet-signed = Firmado por { $owner }. Aún falta enviarlo.
wallet-approved = Aprobado.
wallet-answered = Respondido.
wallet-wrong-guardian-signature = Esa no es la firma de este guardián para este texto. Firma exactamente esto.

page-address-spent = Esta dirección solo funciona una vez. Empieza de nuevo desde Keykin.
page-title = Keykin: usa tu billetera
page-loading = Cargando…
page-hashes = Una billetera física debería mostrar estos dos hashes. Si muestra otros, no firmes.
page-domain-hash = Hash del dominio
page-message-hash = Hash del mensaje
page-no-wallet = No se encontró ninguna billetera en este navegador. Desbloquéala, o cancela y copia la dirección de Keykin en el navegador que la tenga.
page-cancel = Cancelar
page-closed = Keykin cerró esta página. Mira allí lo que pasó.
page-wrong-network = Tu billetera está en otra red. Cámbiala a { $network } e inténtalo de nuevo.
page-awaiting-wallet = Mira tu billetera.
page-checking = Comprobando…
page-done = { $summary } Puedes cerrar esta pestaña y volver a Keykin.
page-declined = Lo rechazaste en tu billetera, así que no se firmó ni se envió nada. Inténtalo de nuevo o cancela.
page-failed = La billetera falló. Inténtalo de nuevo.
page-wallet-button = Usar { $wallet }
page-cancelled = Cancelado. Puedes cerrar esta pestaña.
