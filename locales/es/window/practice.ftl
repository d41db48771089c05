### Model-translated from English, and not reviewed by a native speaker.

practice = PRÁCTICA
nothing-here-is-real = nada de esto es real
leave = Salir
practice-guide = Guía de la práctica
you-are = Tú eres
skip-the-wait = Saltar la espera
switch = Cambiar
do-it-for-me = Hazlo por mí
on-the-pretend-call = En la llamada ficticia
getting-practice-ready = Preparando la práctica
a-pretend-network-is-starting = Se está iniciando una red ficticia en este dispositivo, con un titular, cinco guardianes y un impostor.
the-first-time-this-downloads = La primera vez descarga sus componentes y puede tardar un minuto.
practice-is-not-running = La práctica no está en marcha
start-it-again = Iniciarla de nuevo
tour-step = { $number } de { $total } · { $role }:
