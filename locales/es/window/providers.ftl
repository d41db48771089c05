### Model-translated from English, and not reviewed by a native speaker.

providers = Proveedores
providers-of-name = Proveedores de { $name }
whom-keykin-asks = A quién pregunta Keykin por tus cuentas
providers-tell-keykin =
    { $count ->
        [1] Keykin se fía solo de este. Con tres, ninguno puede engañarlo por su cuenta.
        [2] Si estos dos no coinciden, Keykin no puede saber cuál acierta. Un tercero lo resolvería.
       *[other] Keykin pregunta a todos, así que ninguno puede engañarlo por su cuenta. Elige uno para quitarlo.
    }
provider-place = Proveedor { $place }
another-provider = Otro proveedor
add-a-provider = Añadir un proveedor
its-address-from-someone-else = Su dirección, que empieza por https://. Elige uno que gestione otra entidad.
add-this-provider = Añadir este proveedor
remove-provider-place = ¿Quitar el proveedor { $place }?
keykin-stops-asking-host =
    { $left ->
        [1] Keykin deja de preguntar a { $host } y se fía solo del que queda. Si no coinciden, añade antes un tercero.
       *[other] Keykin deja de preguntar a { $host }. Quedan otros { $left }.
    }
remove-this-provider = Quitarlo
keep-this-provider = Conservarlo
