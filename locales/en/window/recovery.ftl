which-guardian-is-it = Which guardian is it?
ask-them-for-the-address = Ask them for the address of their wallet, or of their Safe.
approval-from-another-wallet = Approval from another wallet
they-sign-here-or-you-send-them = They sign here, or you send them the text to sign. Read them your whole new key first. For a Safe, each of its owners signs in turn.
you-have-approvals-of-the-needed = You have { $approvals } of the { $needed } approvals needed.
a-new-code-is-on-its-way = A new code is on its way.
look-in-your-email-or-text = Look in your email or text messages. Use only a message that names the new key below.
enter-the-code = Enter the code
send-me-a-new-code = Send me a new code
pay-another-way = Pay another way
whoever-pays-gets-no-power = Whoever pays gets no power over your account.
send-this-to-a-guardian = Send this to a guardian or a friend with Keykin
pay-for-a-recovery = Pay for a recovery
that-is-paid-for-tell = That is paid for. Tell them that it went through.
pay-from-this-device = Pay from this device
pay-only-if-you-have = Pay only if you have spoken to the holder, and this is their new key.
someone-else-is-taking-the-account = Someone else is taking the account
ready-to-start = Ready to start
approvals-of-needed-approvals = { $approvals } of { $needed } approvals
ready-to-finish = Ready to finish
recovery-on-network = Recovery on { $network }
someone-else-recovery-is-running-advice = Someone else’s recovery is running. { $advice }
approved = Approved
declined = Declined
some-of-its-owners-have-signed = Some of its owners have signed
past-the-time-that-they = Past the time that they agreed to. Call them
enter-the-code-from-its-email = Enter the code from its email or text message
delivered-waiting-for-their-call = Delivered. Waiting for their call
sent-ask-them-to-open-keykin = Sent. Ask them to open Keykin
not-sent-yet-send = Not sent yet. Send them the link
send-them-the-link = Send them the link
guardian-number = Guardian { $number }
you-have-enough-approvals = You have enough approvals
start-the-window-and-the-account = Start the waiting period, and the account is yours { $duration } later.
start-the-window = Start the waiting period
add-another-approval = Add another approval
ask-your-guardians = Ask your guardians
your-request-is-on-its-way = Your request is on its way. They will call you, and their approvals arrive here by themselves.
send-each-of-them-this-link = Send each of them this link. They will call you, then send back an approval.
add-an-approval = Add an approval
a-wallet = a wallet
a-guardian-approved-a-different = A guardian approved a different request, for the key { $keys }. It does not count. Call them all: someone may be posing as you.
that-guardian = That guardian
approvals = approvals
approved-by-names = Approved by { $names }
enter-your-email-or-sms-code = Enter your email or SMS code
it-counts-as-one-approval = It counts as one approval
read-it-out-when-a-guardian-calls = Read it out when a guardian calls you. Never send it in a message.
a-guardian-uses-another-wallet = A guardian uses another wallet
put-this-request-away = Put this request away
one-last-step-makes-the-new = One last step makes the new key the owner.
finish = Finish
the-window-is-running = The waiting period is running
this-wait-lets-the-old = This wait lets the old key stop a thief. You can close Keykin and come back.
done-for-now = Done for now
finish-within-duration-of-the-window = Once the wait is over, finish within { $duration }, or it expires.
nothing-else-no-other = Nothing else: no other owner, module or guard.
see-my-account = See my account
the-account-is-yours-again = The account is yours again
what-still-has-power-over-it = What still has power over it
your-new-key-is-only = Your new key is only on this device.
make-a-new-request = Make a new request
which-account-did-you-lose = Which account did you lose?
make-my-request = Make my request
forgot-it-any = Forgot it? Any of your guardians can send you the account card.
how-many-of-them-must-sign = How many of them must sign?
owners-missing =
    { $count ->
        [one] That signature is kept. This guardian’s approval needs 1 more owner to sign.
       *[other] That signature is kept. This guardian’s approval needs { $count } more owners to sign.
    }
due-by = { $progress }. Due by { $when }
guardians-keep-power =
    { $count ->
        [one] Your 1 guardian, who can recover it again.
       *[other] Your { $count } guardians, who can recover it again.
    }
someone-else-owns-it = Someone else owns the account now
key-that-owns-it = The key that owns it now
finish-before-it-expires = Finish before it expires
stop-with-old-wallet = Stop it with the old key’s wallet
have-old-twelve-words = I have the old key’s twelve words
blocked-afterwards = Call your guardians, and tell them. If it finishes, you can ask again for as long as they are on the list.
collect-anyway = Go on collecting approvals
see-the-history = See the history
approvals-are-void =
    { $count ->
        [one] The approval that you had is void.
       *[other] The { $count } approvals that you had are void.
    }
put-request-away-question = Put this request away?
put-request-away-consequence =
    { $count ->
        [0] This device stops asking your guardians.
        [one] This device stops asking your guardians, and sets aside the approval that you have.
       *[other] This device stops asking your guardians, and sets aside the { $count } approvals that you have.
    } Asking again for the same key brings it back.
running-after-theft = Your recovery has started. Finish it as soon as the waiting period ends.
