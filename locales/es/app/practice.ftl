### Model-translated from English, and not reviewed by a native speaker.

## The banner and the guide

tour-banner = PRÁCTICA
tour-banner-detail = nada de esto es real
tour-leave = Salir
tour-guide = Guía de la práctica
tour-step = { $number } de { $total } · { $role }:
tour-role-label = Tú eres
tour-switch-role = Cambiar
tour-skip-wait = Saltar la espera
tour-play-step = Hazlo por mí

## Starting

tour-starting-title = Preparando la práctica
tour-starting-lead = Se está iniciando una red ficticia en este dispositivo, con un titular, cinco guardianes y un impostor.
tour-starting-note = La primera vez descarga sus componentes y puede tardar un minuto.
tour-failed-title = La práctica no está en marcha
tour-restart = Iniciarla de nuevo

## Stand-ins for the real world

tour-call = En la llamada ficticia
tour-deliver = Entregarlo en la práctica
tour-get-coins = Obtener monedas de práctica
tour-wallet = Usar la billetera de práctica
tour-spend = Pagar a alguien con la billetera de práctica
