### Model-translated from English, and not reviewed by a native speaker.

## Keys and addresses

key-new = Clave nueva
key-removed = Clave que deja de funcionar
key-kept = Clave que se queda
key-theirs = Su clave
key-account = Cuenta en { $network }
key-identity = Clave de identidad
key-new-identity = Nueva clave de identidad

## What an account is called

name-quoted = «{ $name }»
name-theirs = { $place }. El nombre lo eligió otra persona.
name-ending = { $name }, terminada en { $ending }

## The timeline of a waiting period

timeline-start = Inicio
timeline-end = Hasta el { $when }
timeline-left = Tiempo restante: { $duration }
timeline-passed = El plazo de espera terminó
timeline-expiry = Se puede completar hasta el { $when }
timeline-no-expiry = Puede completarse en cualquier momento

## A slow command

progress-working = Sigue en curso…
progress-answers = La red está respondiendo ({ $answers } hasta ahora).
progress-sent = { $blocks ->
    [0] Enviado. Esperando a que la red lo confirme.
    [one] Enviado. Esperando a que la red lo confirme (1 bloque hasta ahora).
   *[other] Enviado. Esperando a que la red lo confirme ({ $blocks } bloques hasta ahora).
}

## Network fees

fee-amount = La comisión de red es de unos { $amount }.
fee-with-data = La comisión de red es de unos { $amount }, de los cuales { $data } son por sus datos en Ethereum.
fee-unquoted = Quien lo envíe paga una comisión de red.
fee-failed = Esto tiene una comisión de red, que no se pudo calcular.
fee-loading = Calculando la comisión de red…

## Too little money for a fee

funding-needed = Este paso tiene una comisión de red. Envía { $amount } en «{ $network }» a este dispositivo y vuelve a intentarlo. Cualquiera puede enviarlo.
funding-address = Dirección de este dispositivo
funding-arrived = Ha llegado dinero para la comisión. Vuelve a intentarlo.
funding-pass-on = Que pague otra persona

## Exporting a step for another wallet

export-button = Exportar para otra billetera
export-builder-note = En Safe{"{"}Wallet{"}"}, abre el Transaction Builder y suelta allí este archivo.
export-save = Guardar el archivo
export-target = Cualquier billetera puede enviar sus datos de llamada a
export-copy-data = Copiar los datos de llamada
export-copy-calls = Copiar sus llamadas como datos
export-note = Nada cambia hasta que se envíe. Después Keykin lo verá por sí solo.

## Files

file-unreadable = No se pudo leer ese archivo. Guárdalo de nuevo y vuelve a elegirlo.
file-saved = Guardado como { $path }

## Passing on a link

share-title = Envía esto a { $name }
share-button = Compartir
share-save = Guardar archivo
share-by-sms = Enviar por SMS
share-by-email = Enviar por correo
share-copy-theirs = Copiar su mensaje
share-qr = Código QR
share-qr-too-long = Es demasiado largo para un código QR. Envía el enlace o el archivo.
share-copied = Copiado
share-copy-failed = No se pudo copiar. Selecciona el texto y cópialo a mano.
share-waiting = Aún no se ha enviado. Keykin sigue intentándolo, y tú también puedes enviar este enlace.
share-sent = Enviado. Llegará cuando su Keykin esté abierto. También puedes enviar este enlace.
share-delivered = Entregado. No hace falta que envíes este enlace.
share-by-hand-heading = Envía esto a cada guardián
share-fallback-heading = El enlace, para quien no lo reciba

## Choosing and adding a network

network-heading = Red
network-show-all = Otra red
network-search = ¿No lo sabes? Buscar en todas las redes
network-searching = Preguntando a cada red…
network-found = Encontrada en { $found }.
network-not-found = No se encontró. Revisa la dirección.
network-unchecked = No se pudo comprobar { $unknown }.
network-add-title = Añadir una red
network-add-lead = Keykin la consulta a través de varios servidores públicos.
network-add-named = Añadir { $name }
network-add-button = Añadir red
network-own-title = Usar mi propio proveedor
network-own-lead = Keykin lee y envía a través de este proveedor, y confía en lo que dice.
network-name = Nombre de la red
network-name-hint = Por ejemplo, Ethereum o Base.
network-rpc = Dirección RPC
network-rpc-hint = De un proveedor en el que confíes.

## Signing and paying with a wallet

wallet-button = Usar mi billetera
wallet-pay = Pagar con mi billetera
wallet-theirs = Su billetera está en este dispositivo
wallet-sign-title = Ahora firma en tu billetera
wallet-waiting = Continúa en tu navegador.
wallet-copy-page = Copiar la dirección de la página
wallet-hashes-note = Una billetera física debería mostrar estos dos. Si muestra otros, no firmes.
wallet-domain-hash = Hash del dominio
wallet-message-hash = Hash del mensaje
wallet-by-hand = Prefiero copiar y pegar
wallet-copy-text = Copiar el texto para firmar
wallet-address = La dirección de la billetera
wallet-signature = La firma
wallet-signature-hint = Empieza por «0x».
wallet-submit = Añadir la firma
wallet-on-chain = O aprueba con una llamada a { $to }
wallet-typed-data = Para eth_signTypedData_v4

## Owners who sign in Safe{Wallet}

partners-title = Propietarios en Safe{"{"}Wallet{"}"}
partners-on = Puedes proponerles cambios a través de { $host }.
partners-url = Dirección del servicio
partners-url-hint = Déjala vacía para usar el Safe Transaction Service de Safe.
partners-api-key = Clave de API, si tienes una
partners-turn-on = Usar el servicio
partners-turn-off = No usar el servicio
partners-propose = Proponerlo en Safe{"{"}Wallet{"}"}
partners-fetch = Buscar confirmaciones

## Owners that are contracts

contract-find = Un propietario es a su vez un Safe
contract-none = Ningún propietario de esta cuenta es un Safe ni otro contrato.
contract-owner = Propietario que es un contrato
contract-sign = Usar una billetera que lo controle
contract-approved = Ya aprobó con una transacción
