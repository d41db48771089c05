### Notifications, and alarms to a phone.

# A message that names this one is given $whose and $name, and may choose on $whose itself if its grammar needs to.
whose-account =
    { $whose ->
        [yours] your account
        [named] { $name }’s account
        [guarded] an account that you guard
        [inherited] an account that you are an heir to
       *[watched] a watched account
    }
event-test = Keykin test alarm
event-test-detail = This is how Keykin will tell you if someone tries to take an account. Nothing is wrong.
event-watcher-stopped = Keykin cannot watch its accounts
event-advice-unexpected = If this was not expected, look at the account now.
event-replaced = A recovery of { whose-account } was replaced
event-replaced-detail = Another, with more approvals, took its place.
event-cancelled = A recovery of { whose-account } was cancelled
event-cancelled-detail = It can no longer finish.
event-finished = A recovery of { whose-account } finished
event-new-owners-detail = It now belongs to { $owners }.
event-hostile-gone = A hostile transaction on { whose-account } may have run
event-hostile-gone-detail = It is no longer waiting: it ran, expired or was cancelled. Look at the account and its funds now.
event-owners-changed = The owners of { whose-account } changed
event-owners-disputed = The owners of { whose-account } may have changed
event-advice-owners-changed = Call the holder, and check that it was them.
warning-owners-changed =
    { $is_disputed ->
        [true] Providers have disagreed about who owns this account. At least one showed { $owners }. Check the account another way now.
       *[false] The owners became { $owners }, which this device did not ask for. If that is unexpected, look at the account now.
    }
event-watcher-restarted = Part of Keykin's watcher failed
event-watcher-restarted-detail = It was started again. If this comes back, alarms may be missed: restart Keykin, and look at your accounts.
event-email-blocked = Keykin cannot send alarms by email
event-email-blocked-detail = { $problem } Alarms still go to the other channels.
event-mail-unread = Keykin may be missing mail
event-mail-unread-detail = For { $time }, a request or a warning could have gone unseen. { $problem }
event-guardians-changed = The guardians of { whose-account } changed
event-powers-changed = What has power over { whose-account } changed
event-unchecked = Could not check { whose-account }
event-unchecked-too-long = No check of { whose-account } for { $time }
event-unchecked-too-long-detail = A recovery could be running unseen. { $failure }
event-unsafe = The set-up of { whose-account } is unsafe
event-unsafe-detail = It could be taken without its guardians' say or its waiting period. Look at its status.
event-started =
    { $is_hostile ->
        [true] A hostile transaction on { whose-account } has started
       *[false] A recovery of { whose-account } has started
    }
event-near-end =
    { $is_hostile ->
        [true] A hostile transaction on { whose-account } is near its end
       *[false] A recovery of { whose-account } is near its end
    }
event-ready =
    { $is_hostile ->
        [true] A hostile transaction on { whose-account } can finish now
       *[false] A recovery of { whose-account } can finish now
    }
event-pending-detail =
    { $is_ready ->
        [true] It can finish at any moment, for the key { $key }. { $advice }
       *[false] It can finish in { $time }, for the key { $key }. { $advice }
    }
event-pending-hostile-detail =
    { $is_ready ->
        [true] It can run at any moment. { $harm } The holder should stop it now.
       *[false] It can run in { $time }. { $harm } The holder should stop it now.
    }
event-advice-own = It is this device's own request.
event-advice-holder = If it is not you, stop it now.
event-advice-guardian = Call the holder, and check that it is theirs.
event-asked = Someone is asking for your account
event-warned = A guardian warns that someone is asking for your account
event-asked-detail = If it is not you, open Keykin and stop it.
advice-not-me = If it is not you, tell your guardians so, which is free. You can also stop it, for a fee.
event-asked-not-me = No approval has been reported. Open Keykin. { advice-not-me }
alarm-asked-not-me = Someone is asking your guardians for your account. { advice-not-me }
alarm-warned-not-me = { $name } warns that someone is asking for your account. { advice-not-me }
warning-asked-not-me = Someone is asking the guardians to give this account to { $key }. No approval has been reported. { advice-not-me }
stop-drains-funds = A stop now could leave too little to pay for the next one. Add funds to this device's address, { $device }.
stop-may-lack-funds = There may be too little to pay for a stop, and too little would be left for the next one. Add funds to this device's address, { $device }.
event-accepted = A guardian accepted
event-accepted-detail = Call { $name } for their pairing code.
event-list-kept = Your guardians have the hidden list
event-list-kept-detail = Open Keykin and switch to it.
event-resigned = A guardian stepped down
event-resigned-detail = Take { $name } off the list.
request-arrived = Someone is asking for { whose-account }
request-call-first = Call them yourself before you do anything.
request-decide = Reach them yourself, then decide.
request-decide-within = { request-decide } You agreed to answer within { $time }.
request-overdue = An answer about { whose-account } is overdue
request-warning = A guardian warns about { whose-account }
request-warning-detail = Do not approve before you have called the holder.
request-disowned-title = A request for { whose-account } was disowned
request-disowned-detail = The holder's device says that it is not theirs.
event-approved = A guardian approved your request
event-approved-detail = Approvals so far: { $approvals }.
event-answer-overdue = A guardian's answer is overdue
event-answer-overdue-detail = Call { $guardian }, who agreed to answer by now.

event-check-in = Do you still guard { whose-account }?
event-check-in-detail = A routine question. It takes a minute.
event-drill = Drill: a rehearsal for { whose-account }
event-drill-detail = It is only a drill. Call them, as you would for real.
event-guardian-quiet = A guardian has gone quiet
event-guardian-quiet-detail = Send { $name } a nudge, or replace them.
event-drill-answered = A guardian answered your drill
event-drill-answered-detail = It was { $name }.

watcher-none = No watcher has looked at that account from here. Check the address.
watcher-no-such-alarm = No alarm with that id stands on this account. It may have ended, grown into a new one, or been acknowledged. Look at the account's status.

relays-unread = Could not check for mail everywhere. { $causes } Links still work. { $next }
next-relays = If this lasts, change the relays of “{ $network }”.
relay-silent = The relay { $relay } does not answer.
relay-not-reached = The relay { $relay } could not be reached: { $cause }.
relay-limited = The relay { $relay } says that this device asks too often.
relay-refused = The relay { $relay } refused to show the mailbox.
relay-unfinished = The relay { $relay } has not shown all of the mailbox yet.
relay-buried = The relay { $relay } may hold letters that Keykin cannot reach behind others.

push-server-unfit = Guardians' apps would not post to that server. Give a public https:// address or, for a practice network, one on this machine.
push-off = Alarms to a phone are off. Turn them on first.

alert-channel-bad-url = A webhook or an ntfy topic is an address that begins with https://. Check it.
alert-channel-refused =
    { $channel ->
        [ntfy] The ntfy server refused the alarm (HTTP { $status }). Check its address.
       *[webhook] The webhook refused the alarm (HTTP { $status }). Check its address.
    }
alert-channel-route-failed =
    { $channel ->
        [ntfy] Nothing was sent to the ntfy server: { $cause }.
       *[webhook] Nothing was sent to the webhook: { $cause }.
    }
alert-channel-limited =
    { $channel ->
        [ntfy] The ntfy server takes no more from this network address for now (HTTP 429). If that lasts, use a server of your own.
       *[webhook] The webhook takes no more for now (HTTP 429). If that lasts, raise its limit.
    }
push-over-allowance = A push was held back, so that today's allowance at the ntfy server lasts for new alarms. Open Keykin to see all that is new.
email-bad-address = An email address is missing or not valid. Check it.
email-bad-server = The SMTP address is not valid. It begins with smtps:// or smtp://.
email-behind-proxy = Keykin cannot send email through a proxy, and will not go round it. Add the mail server to the proxy's exceptions (NO_PROXY, or --except in Keykin's setting), or use a mail server on this machine.
email-route-failed = Nothing was sent to the mail server: { $cause }.
email-refused = The mail server refused the message ({ $code }). Check its address and the sign-in.
email-unreachable = The mail server could not be reached. Check its address and the sign-in.
alert-channel-unreachable =
    { $channel ->
        [ntfy] The ntfy server could not be reached. Check its address and your connection.
       *[webhook] The webhook could not be reached. Check its address and your connection.
    }
# Anyone who learns a topic's name can read it, so no push-… message names a person, an address or a link.
push-test = Test alarm. This is how Keykin will reach you. Nothing is wrong.
push-started = A recovery has started on an account that you watch. Open Keykin.
push-near-end = A recovery is about to finish on an account that you watch. Open Keykin now.
push-asked = Someone is asking for an account that you watch. Open Keykin.
push-routine = Keykin has a routine question or some news for you. It is not urgent.
push-unchecked = Keykin has not been able to check an account for too long.
push-owners-changed =
    { $is_disputed ->
        [true] The owners of an account that you watch may have changed. Open Keykin now.
       *[false] The owners of an account that you watch changed. Open Keykin now.
    }
push-watcher-restarted = Part of Keykin's watcher failed, and was started again. Open Keykin.
push-email-blocked = Keykin's watcher cannot send alarms by email. They still come here.
push-mail-unread = Keykin has not been able to read all of its mail. Open Keykin.
push-changed = Something changed on an account that you watch. Open Keykin.

push-holder-approved = A guardian approved a new key for your account. If it is not you, open Keykin and stop it.
push-holder-warned = A guardian warns that someone is asking for your account. Open Keykin.
push-holder-started = A recovery of your account has started. If it is not you, open Keykin and stop it.

event-anchor-changed = The identity anchor of { whose-account } changed
event-expired = A recovery of { whose-account } expired
event-expired-detail = Nobody finished it in time. It takes a new request to go on.
event-expiring = Your recovery is about to expire
push-expiring = A recovery that you asked for is about to expire. Open Keykin and finish it.
request-doubted-after-approval = You approved that request. Call the holder now, on a number that you saved.
warning-asked-disowned = Someone is asking the guardians to give this account to { $key }. You said that it is not you. Only stopping it voids their approvals.
