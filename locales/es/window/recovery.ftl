### Model-translated from English, and not reviewed by a native speaker.

which-guardian-is-it = ¿Qué guardián es?
ask-them-for-the-address = Pídele la dirección de su billetera o de su Safe.
approval-from-another-wallet = Aprobación desde otra billetera
they-sign-here-or-you-send-them = Firma aquí, o le envías el texto para firmar. Antes, léele tu clave nueva entera. Si es una Safe, sus propietarios firman por turnos.
you-have-approvals-of-the-needed = Tienes { $approvals } de las { $needed } aprobaciones necesarias.
a-new-code-is-on-its-way = Hay un código nuevo en camino.
look-in-your-email-or-text = Mira tu correo o tus mensajes de texto. Usa solo un mensaje que nombre la clave nueva de abajo.
enter-the-code = Introducir el código
send-me-a-new-code = Envíame un código nuevo
pay-another-way = Pagar de otra forma
whoever-pays-gets-no-power = Quien paga no obtiene ningún poder sobre tu cuenta.
send-this-to-a-guardian = Envía esto a un guardián o a un amigo con Keykin
pay-for-a-recovery = Pagar una recuperación
that-is-paid-for-tell = Ya está pagado. Dile que salió bien.
pay-from-this-device = Pagar desde este dispositivo
pay-only-if-you-have = Paga solo si has hablado con la persona titular y esta es su clave nueva.
someone-else-is-taking-the-account = Otra persona se está apoderando de la cuenta
ready-to-start = Lista para empezar
approvals-of-needed-approvals = { $approvals } de { $needed } aprobaciones
ready-to-finish = Lista para completarse
recovery-on-network = Recuperación en { $network }
someone-else-recovery-is-running-advice = Hay una recuperación de otra persona en curso. { $advice }
approved = Aprobó
declined = Rechazó
some-of-its-owners-have-signed = Han firmado algunos de sus propietarios
past-the-time-that-they = Ya pasó el tiempo acordado. Llámale
enter-the-code-from-its-email = Introduce el código de su correo o mensaje de texto
delivered-waiting-for-their-call = Entregada. Esperando su llamada
sent-ask-them-to-open-keykin = Enviada. Pídele que abra Keykin
not-sent-yet-send = Aún no se ha enviado. Envíale el enlace
send-them-the-link = Envíale el enlace
guardian-number = Guardián { $number }
you-have-enough-approvals = Tienes suficientes aprobaciones
start-the-window-and-the-account = Inicia el plazo de espera, y la cuenta será tuya { $duration } después.
start-the-window = Iniciar el plazo de espera
add-another-approval = Añadir otra aprobación
ask-your-guardians = Pide ayuda a tus guardianes
your-request-is-on-its-way = Tu solicitud está en camino. Te llamarán, y sus aprobaciones llegarán aquí solas.
send-each-of-them-this-link = Envía este enlace a cada uno. Te llamarán y después te devolverán una aprobación.
add-an-approval = Añadir una aprobación
a-wallet = una billetera
a-guardian-approved-a-different = Un guardián aprobó otra solicitud, para la clave { $keys }. No cuenta. Llámales a todos: puede que alguien se haga pasar por ti.
that-guardian = Ese guardián
approvals = aprobaciones
approved-by-names = Aprobada por { $names }
enter-your-email-or-sms-code = Introduce tu código de correo o SMS
it-counts-as-one-approval = Cuenta como una aprobación
read-it-out-when-a-guardian-calls = Díctalo cuando te llame un guardián. Nunca lo envíes en un mensaje.
a-guardian-uses-another-wallet = Un guardián usa otra billetera
put-this-request-away = Descartar esta solicitud
one-last-step-makes-the-new = Un último paso hace propietaria a la clave nueva.
finish = Completar
the-window-is-running = El plazo de espera está en curso
this-wait-lets-the-old = Esta espera permite que la clave anterior detenga a un ladrón. Puedes cerrar Keykin y volver luego.
done-for-now = Listo por ahora
finish-within-duration-of-the-window = Cuando termine la espera, complétala en un máximo de { $duration }, o caducará.
nothing-else-no-other = Nada más: ningún otro propietario, módulo ni guarda.
see-my-account = Ver mi cuenta
the-account-is-yours-again = La cuenta vuelve a ser tuya
what-still-has-power-over-it = Qué sigue teniendo poder sobre ella
your-new-key-is-only = Tu clave nueva solo está en este dispositivo.
make-a-new-request = Crear una solicitud nueva
which-account-did-you-lose = ¿Qué cuenta perdiste?
make-my-request = Crear mi solicitud
forgot-it-any = ¿La olvidaste? Cualquiera de tus guardianes puede enviarte la tarjeta de la cuenta.
how-many-of-them-must-sign = ¿Cuántos deben firmar?
owners-missing =
    { $count ->
        [one] Esa firma queda guardada. Para la aprobación de este guardián falta que firme 1 propietario más.
       *[other] Esa firma queda guardada. Para la aprobación de este guardián falta que firmen { $count } propietarios más.
    }
due-by = { $progress }. Debe responder antes del { $when }
guardians-keep-power =
    { $count ->
        [one] Tu guardián, que puede volver a recuperarla.
       *[other] Tus { $count } guardianes, que pueden volver a recuperarla.
    }
someone-else-owns-it = Ahora la cuenta es de otra persona
key-that-owns-it = La clave que la tiene ahora
finish-before-it-expires = Complétala antes de que caduque
stop-with-old-wallet = Detenerla con la billetera de la clave antigua
have-old-twelve-words = Tengo las doce palabras de la clave antigua
blocked-afterwards = Llama a tus guardianes y cuéntaselo. Si se completa, podrás volver a pedirlo mientras sigan en la lista.
collect-anyway = Seguir reuniendo aprobaciones
see-the-history = Ver el historial
approvals-are-void =
    { $count ->
        [one] La aprobación que tenías quedó anulada.
       *[other] Las { $count } aprobaciones que tenías quedaron anuladas.
    }
put-request-away-question = ¿Descartar esta solicitud?
put-request-away-consequence =
    { $count ->
        [0] Este dispositivo deja de pedírselo a tus guardianes.
        [one] Este dispositivo deja de pedírselo a tus guardianes y aparta la aprobación que tienes.
       *[other] Este dispositivo deja de pedírselo a tus guardianes y aparta las { $count } aprobaciones que tienes.
    } Si vuelves a pedir la misma clave, la solicitud reaparece.
running-after-theft = Tu recuperación ya empezó. Complétala en cuanto termine el plazo de espera.
