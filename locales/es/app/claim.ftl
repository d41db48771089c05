### Model-translated from English, and not reviewed by a native speaker.

## An invitation to be an heir

heir-invitation-title = { $name } te pide que seas su heredero
heir-invitation-lead = Cuando muera, podrás hacerte cargo de su cuenta. Hoy no pasa nada.
heir-invitation-caution = Continúa solo si { $name } te dijo que lo esperaras. Quien te pida dinero es un estafador.
heir-duty = Guardas una clave
heir-duty-detail = Puede ser durante muchos años. Dos veces al año se te pregunta si aún la tienes.
heir-wait = Reclamas y después esperas
heir-wait-detail = Se le avisa de la reclamación, y puede detenerla mientras espera.
heir-accept-title = ¿Ser heredero de { $name }?
heir-accept-lead = Tu clave está lista. Aceptar es gratis, y puedes renunciar cuando quieras.
heir-own-wallet = Mi clave está en mi propia billetera
heir-key = Tu clave de heredero

## An heir's ways in

heir-door-unnamed = Heredero
heir-door-wallet = Es heredera de esta cuenta, o su propietaria
heir-door-claim-title = Un heredero reclama una cuenta
heir-door-claim-lead = Si tú también eres heredero, desbloquea Keykin para ver la reclamación. Eso no aprueba nada.
heir-visit-title = ¿Eres heredero de esta cuenta?
heir-restore-detail = Si aceptaste ser su heredero en otro dispositivo

## Where an heir stands

heir-home = Tus herencias
heir-also = Tu herencia
heir-row = Eres heredero
heir-row-letter = Eres heredero y tienes una carta
heir-title = Eres heredero de { $name }
heir-lead = No hay nada que hacer mientras { $name } viva. Cuando llegue el momento, reclamas la cuenta aquí. No hay prisa.
heir-lead-claimed = Has hecho una reclamación.
heir-lead-running = Se ha reclamado esta cuenta. Comprueba de quién es la billetera que la recibiría.
heir-kept-lead = Está oculta para los demás. Serás su heredero cuando la active.
heir-resigned = Renunciaste a ser heredero
heir-removed = Ya no eres heredero
heir-removed-lead = No puedes reclamar esta cuenta. Si no lo esperabas, pregúntale.
heir-unknown-lead = La nueva lista de herederos está oculta para este dispositivo. Pregúntale, o abre la hoja que se guarda con su testamento.
heir-absent = No estás en su lista de herederos
heir-accepted = Aceptaste. Falta que te nombre
heir-letters = Para ti
heir-letter-from = De { $name }, escrita el { $when }
heir-terms = Una reclamación espera { $duration }
heir-terms-detail =
    { $needed ->
        [one] Puedes hacerla sin nadie más.
       *[other] { $needed } de los { $heirs } herederos deben aprobarla.
    }
heir-backup-note = Puede que necesites esta clave dentro de muchos años. Doce palabras en papel duran más que cualquier dispositivo.
heir-resign = Renunciar a ser heredero
heir-resign-title = ¿Renunciar a ser heredero?
heir-forget-lead = No sabrás más de esta cuenta, y cualquier carta se borra de este dispositivo.

## Making a claim

claim-button = Reclamar la cuenta
claim-wallet-title = ¿Qué billetera debe recibirla?
claim-wallet-lead = Una billetera es una aplicación que gasta desde la cuenta, como MetaMask o Rabby. Firma una vez, gratis, para demostrar que es tuya.
claim-no-wallet = ¿Aún no tienes billetera? No hay prisa. Instala una en este navegador, anota sus palabras en papel y vuelve. Nunca uses una billetera que otra persona haya creado para ti.
claim-review-title = Antes de reclamar
claim-wait = Tarda { $duration }
claim-wait-detail = Si empiezas hoy, podrás completarla el { $when }.
claim-cost = Cuesta unos { $amount } en comisiones
claim-cost-unknown = Tiene comisiones de red
claim-others =
    { $count ->
        [one] Debe aprobarla 1 heredero más
       *[other] Deben aprobarla { $count } herederos más
    }
claim-others-detail = Les envías un enlace y te llaman.
claim-key = La billetera que la recibe
claim-key-device = La recibe la clave de este dispositivo
claim-submit = Hacer mi reclamación

## A claim, in a list

claim-home = Tu reclamación
claim-heading = Reclamaciones
claim-row = Reclamación en { $network }
claim-row-theirs = Reclamación de la cuenta de { $name }
claim-see = Ver mi reclamación
claim-unrecorded = Hay una reclamación en curso
claim-adopt-note = En este dispositivo no consta que la hicieras. Continúa con ella solo si esta billetera es tuya.
claim-adopt-own-key = Es tu propia clave, la de este dispositivo.
claim-adopt = Esta reclamación es mía
claim-maybe-yours = ¿Es tuya esta reclamación?
claim-maybe-yours-detail = Si lo es, complétala antes de que caduque

## Collecting the heirs' approvals

claim-own-lead = Tu clave de heredero está en una billetera. Firma una vez, gratis, para aprobar tu reclamación.
claim-collect-title = Pide su aprobación a los demás herederos
claim-collect-lead = Tu reclamación está en camino. Te llamarán, y sus aprobaciones llegarán aquí solas.
claim-code-advice = Díctalo cuando te llame otro heredero. Nunca lo envíes en un mensaje.
claim-seat = Heredero { $number }
claim-unnamed = un heredero
claim-conflict = Un heredero aprobó otra reclamación, que no cuenta para la tuya. Llámale: puede que alguien se haga pasar por ti.
claim-outside = Un heredero usa otra billetera
claim-rival-note = Hay otra reclamación en curso. { $advice }
claim-start-title = Tu reclamación está lista para empezar
claim-start-lead = Un paso inicia la espera. Si empiezas ahora, podrás completarla el { $when }.
claim-abandon = Apartar esta reclamación
claim-abandon-title = ¿Apartar esta reclamación?
claim-abandon-lead = No ha empezado. Puedes volver a hacerla cuando quieras.

## The wait

claim-waiting-title = Tu reclamación ha empezado
claim-waiting-lead = No hay nada que hacer hasta el { $when }. Entonces vuelve aquí para completarla.
claim-calendar = Añadirla a mi calendario
claim-calendar-saved = Guardado como { $path }. Abre ese archivo para añadir los recordatorios a tu calendario.
claim-remind-site = Esta página no puede recordártelo, así que anota la fecha en tu calendario.
claim-remind-app = Keykin te lo recuerda mientras esté abierto. Tu calendario lo hará aunque no lo esté.
claim-ready-lead = La espera ha terminado. Un último paso te hace propietario de la cuenta.

## The account has passed on

claim-finished-title = La cuenta ha pasado a ti
claim-finished-lead = Tu billetera ya es propietaria. El dinero sigue en la cuenta hasta que lo muevas.
claim-spend = Ver cómo gastar desde ella
claim-partners = La cuenta es compartida. Para gastar hacen falta { $threshold } de sus { $owners } propietarios.
claim-others-remain = Las claves de los propietarios anteriores siguen funcionando, y las demás listas de la cuenta quedan como estaban. Nadie honrado te pedirá las palabras de tu billetera.

## Someone else's claim

claim-asker = el otro heredero
claim-review-lead = Cualquiera puede enviar esto. Solo una llamada demuestra que viene de otro heredero.
claim-call-title = Haz tú una videollamada al otro heredero
claim-call-lead = Usa un número que ya tengas. Asegúrate de que la reclamación es suya y de que estás de acuerdo con la billetera.
claim-call-note = Esa billetera obtiene el control de la cuenta, y tú no. No apruebes si { $name } puede seguir con vida.
claim-approved-lead = Tu aprobación cuenta cuando llegue a su dispositivo.
claim-warn-lead = Un aviso informa a { $name } de esta reclamación, para que pueda detenerla. No se puede retirar.
claim-warn-note = Si puede seguir con vida, avísale. Es gratis, y por sí solo no detiene la reclamación.
claim-pay-caution = Paga solo si has hablado con el heredero y la clave nueva es su billetera.
