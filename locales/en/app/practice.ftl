### The practice tour.

## The banner and the guide

tour-banner = PRACTICE
tour-banner-detail = nothing here is real
tour-leave = Leave
tour-guide = Practice guide
tour-step = { $number } of { $total } · { $role }:
tour-role-label = You are
tour-switch-role = Switch
tour-skip-wait = Skip the wait
tour-play-step = Do it for me

## Starting

tour-starting-title = Getting practice ready
tour-starting-lead = A pretend network is starting on this device, with a holder, five guardians and an impostor.
tour-starting-note = The first time, this downloads its parts and can take a minute.
tour-failed-title = Practice is not running
tour-restart = Start it again

## Stand-ins for the real world

tour-call = On the pretend call
tour-deliver = Deliver it in practice
tour-get-coins = Get practice coins
tour-wallet = Use the pretend wallet
tour-spend = Pay someone from the pretend wallet
