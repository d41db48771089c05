### Model-translated from English, and not reviewed by a native speaker.

invitation-own-account = Esta invitación es para tu propia cuenta, y un dispositivo perdido no puede ser su propio guardián. Envíasela a tu guardián.
invitation-opened = “{ $name }” te pide que seas su guardián. Acepta solo si lo esperabas.
invitation-opened-with-duty = “{ $name }” te pide que seas su guardián y que respondas a cualquier solicitud en un plazo de { $time }. Acepta solo si lo esperabas.
invitation-not-found = Este dispositivo no tiene esa invitación. Abre primero su enlace.
invitation-too-many-contacts = Son demasiados contactos. Quédate con los { $max } mejores.

request-not-found = Este dispositivo no tiene esa solicitud. Abre primero su enlace.
request-opened = Alguien está pidiendo esta cuenta. Aprueba solo después de llamar tú al titular.
request-started = Esta recuperación ya empezó. Si dudas de que sea del titular, avísale.
request-finished = Esta recuperación ya se completó. No hay nada que aprobar.
request-over = Esta solicitud ya terminó. Ya no se puede aprobar.
request-already-approved = Ya aprobaste esto, y una aprobación no se puede retirar. Avisa al titular, que puede detenerlo.

review-consequence =
    Tras la aprobación de { $threshold } de { $guardians ->
        [one] { $guardians } guardián
       *[other] { $guardians } guardianes
    } y una espera de { $window }, { $keys ->
        [one] la clave nueva controla
       *[other] quien tenga { $keys_needed } de estas { $keys } { $some_stay ->
            [true] claves
           *[false] claves nuevas
        } controla
    } { $is_named ->
        [true] la cuenta de { $name }
       *[false] esta cuenta
    } y todo lo que contiene. { $removed ->
        [0] No se quita ninguna clave actual.
        [one] La clave antigua deja de funcionar.
       *[other] { $removed } claves antiguas dejan de funcionar.
    }
review-flood = Alguien te está inundando de solicitudes, y algunas se dejaron fuera. Si el código del titular no corresponde a ninguna, pídele su enlace.
review-code-mismatch = Un código que escribiste para esta solicitud correspondía a otra.
review-rival-irreplaceable = Ya hay otra recuperación en curso, y no se puede reemplazar. Solo una puede ser del titular: díselo.
review-rival = Ya hay otra recuperación en curso, y esta la reemplaza si consigue más aprobaciones. Solo una puede ser del titular.
review-several = Hay más de una solicitud para esta cuenta. El código del titular solo corresponde a la suya.
review-you-resigned = Renunciaste, pero sigues en la lista, así que tu aprobación cuenta.
review-no-contact = No hay ningún contacto ni pregunta guardados en este dispositivo: si los tenías, se perdieron. Usa un número que ya tuvieras antes de que llegara esta solicitud.
review-code-of-another = Esta no es su solicitud, y no se aprobó nada. Su código corresponde a la solicitud { $id }: revisa esa.
approval-needs-own-wallet = El código es correcto. Tu clave está en tu propia billetera: firma con ella.

review-look-alike = La clave nueva empieza y termina como { $imitated }, pero es otra clave. Los ladrones usan este truco.

review-reason-needed = La aprobación de una institución necesita un motivo para su registro: con quién se habló y cómo.

warning-subject = Alguien está pidiendo tu cuenta
request-warned-against = Un guardián, “{ $name }”, avisa en contra de esta solicitud.
request-disowned = El dispositivo del titular dice que esta solicitud no es suya.

hidden-list-kept = Este dispositivo ya guarda la lista oculta de la cuenta. Si el titular lo pierde todo, envíale su tarjeta.

backup-empty = Aún no tienes cuentas ni eres guardián de nadie, así que no hay nada que guardar.
backup-damaged = Esta copia de seguridad está dañada o es de otra clave. Restaura primero esa clave con sus doce palabras o usa otra copia.
backup-restored =
    { $accounts ->
        [one] Se restauraron tus notas de { $accounts } cuenta.
       *[other] Se restauraron tus notas de { $accounts } cuentas.
    }

guardian-address-wrong-signature = Esa no es la firma de este guardián para este texto. Revisa la dirección y firma de nuevo. Una Safe o una billetera inteligente no puede ser guardián así: firma en el dispositivo nuevo del titular.
guardian-address-already-set = Este dispositivo ya es guardián de la cuenta como { $present }, y { $address } no está en su lista. No se cambió nada.
signer-failed = El firmante no firmó: { $cause }. No se envió nada. Revísalo e inténtalo de nuevo.
signer-bad-url = La dirección de un firmante empieza por https://. Cópiala de nuevo, entera.
signer-key-ambiguous = Este firmante tiene { $keys } claves. Indica qué dirección será el guardián.

check-in-for-another = Esta comprobación es para otro guardián. Pide la tuya al titular.
check-in-opened = El titular pregunta si sigues siendo su guardián. Responder no aprueba nada.
check-in-routine = Era una comprobación de rutina, que Keykin responde por sí solo.
drill-opened = Esto es un simulacro, enviado desde el dispositivo del titular. Llámale como harías con una solicitud real.
check-in-not-found = Este dispositivo no tiene esa comprobación. Abre primero su enlace.
drill-not-found = Este dispositivo no tiene ese simulacro. Abre primero su enlace.
answer-wrong-signature = Esa no es la firma de tu clave de guardián para este texto. Fírmalo con esa clave.
answer-needs-own-wallet = Tu clave está en tu propia billetera: firma con ella.

review-rotation = La nueva clave de identidad pasará a representarle ante otros servicios, y la anterior dejará de hacerlo.
wallet-new-commitment = Nueva clave de identidad: { $commitment }

review-you-warned =
    { $about ->
        [this_request] Avisaste en contra de esta solicitud hace { $ago }.
        [same_key] Avisaste en contra de otra solicitud con la misma clave nueva, hace { $ago }.
       *[other_key] Avisaste en contra de otra solicitud en nombre de esta persona, hace { $ago }. Tenía una clave nueva distinta.
    }
review-other-warned =
    { $about ->
        [this_request] Otro guardián, “{ $name }”, avisó en contra de esta solicitud. El aviso llegó hace { $ago }.
        [same_key] Otro guardián, “{ $name }”, avisó en contra de una solicitud con la misma clave nueva. El aviso llegó hace { $ago }.
       *[other_key] Otro guardián, “{ $name }”, avisó en contra de una solicitud con una clave nueva distinta. El aviso llegó hace { $ago }.
    }
review-disowned =
    { $about ->
        [this_request] El dispositivo antiguo del titular dice “no soy yo”. Eso llegó hace { $ago }. Sigue solo si el titular te dice, cara a cara, que un ladrón tiene ese dispositivo.
        [same_key] El dispositivo antiguo del titular dijo “no soy yo” a otra solicitud con la misma clave nueva. Eso llegó hace { $ago }. Sigue solo si el titular te dice, cara a cara, que un ladrón tiene ese dispositivo.
       *[other_key] El dispositivo antiguo del titular dijo “no soy yo” a una solicitud con una clave nueva distinta. Eso llegó hace { $ago }.
    }
review-warned-against = { $warning } No se aprobó nada. Para aprobar de todos modos, lee los avisos y confirma que aún quieres hacerlo.
review-mail-unread = Keykin no pudo leer todo tu correo, así que puede faltar un aviso sobre esta solicitud.
review-mail-pending = Keykin aún no ha leído tu correo, así que puede faltar un aviso sobre esta solicitud.
