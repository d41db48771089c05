### Model-translated from English, and not reviewed by a native speaker.

partners-service = Propietarios en Safe{"{"}Wallet{"}"}
partners-service-is-on = Puedes proponerles cambios a través de { $host }.
partners-service-address = Dirección del servicio
partners-service-address-hint = Déjala vacía para usar el Safe Transaction Service de Safe.
partners-api-key = Clave de API, si tienes una
partners-use-service = Usar el servicio
partners-leave-service = No usar el servicio
partners-propose = Proponerlo en Safe{"{"}Wallet{"}"}
partners-look-for-confirmations = Buscar confirmaciones
partners-owner-is-a-safe = Un propietario es a su vez un Safe
partners-no-contract-owner = Ningún propietario de esta cuenta es un Safe ni otro contrato.
partners-contract-owner = Propietario que es un contrato
partners-sign-for-it = Usar una billetera que lo controle
partners-approved-on-chain = Ya aprobó con una transacción
