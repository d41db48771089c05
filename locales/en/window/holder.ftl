someone-is-asking-for-it = Someone is asking for it
at-risk = At risk
watching-only = Watching only
not-protected-yet = Not protected yet
protected-but-needs-a-look = Protected, but needs a look
protected = Protected
address-on-network = { $address } on { $network }
unnamed-guardian = Unnamed guardian
has-stepped-down = Has stepped down
on-the-list = On the list
ready-but-not-on-the-list = Ready, but not on the list
accepted-call-them-to-confirm = Accepted. Call them to confirm
invited-waiting-for-their-reply = Invited. Waiting for their reply
ready-to-switch-to = Ready to switch to
your-new-hidden-list = Your new hidden list
keykin-shows-its-alarms = Keykin shows its alarms. To protect it from here, connect your wallet.
invite-people-you-trust = Invite people you trust: five is a good number. Then turn recovery on.
change-guardians = Change guardians
invite-a-guardian = Invite a guardian
turn-recovery-on = Turn recovery on
open-a-guardian-reply = Open a guardian’s reply
not-done-yet = Not done yet
needed = needed
health = Health
connect-the-wallet-that-owns-it = Connect the wallet that owns it
or-make-this-device-an-owner = Or make this device an owner
add-this-as-an-owner = Add this as an owner, in the account’s own wallet
guardians = Guardians
also-has-power-over-it = Also has power over it
explorer = Explorer
turn-recovery-off = Turn recovery off
stop-watching-this-account = Stop watching this account
which-account = Which account?
keykin-protects-safe-accounts = Keykin protects Safe accounts.
add-account = Add account
create-account = Create account
create-a-new-one = Create a new one
this-device-will-own-it-there = This device will own it. There is a small network fee.
i-already-have-a-safe = I already have a Safe
add-it-by-its-address = Add it by its address or ENS name.
let-my-own-wallet-own-it = Let my own wallet own it
it-is-not-a-recovery-and = It is not a recovery, and it can act as your account. Stop it now.
someone-is-taking-over-your-account = Someone is taking over your account
a-new-key-was-approved = A new key was approved. If this is not you, stop it now.
someone-is-asking-for-your-account = Someone is asking for your account
they-want-your-guardians-to-approve = They want your guardians to approve a new key. If this is not you, stop it now.
stop-it = Stop it
ask-my-guardians-for-help = Ask my guardians for help
it-is-me-let-it-run = It is me. Let it run
this-device-cannot-stop-it-by-itself = This device cannot stop it by itself. Use the wallet that owns the account, or ask your guardians to replace it.
stop-it-with-my-wallet = Stop it with my wallet
your-guardians-are-being-told = Your guardians are being told that it is not you. Only stopping it voids their approvals.
telling-your-guardians = Telling your guardians. If this stays, call them.
tell-my-guardians-it-is-not-me = Tell my guardians it is not me
nothing-is-waiting-on-your-account = Nothing is waiting on your account now.
no-recovery-is-running-and-every = No recovery is running, and every approval given so far is void.
they-can-ask-again = They can ask again. Call your guardians and tell them. If one was fooled or lost their phone, replace them.
trying-the-rest-on-your-account = Trying the rest on your account…
rehearse-a-recovery = Rehearse a recovery
start-a-drill = Start a drill
your-guardians-call-you-and-type = Your guardians call you and type your code, as they would on the day. Nothing they sign can be used, and it has no fee.
an-answer-from-another-wallet = An answer from another wallet
they-sign-here-or-you-send = They sign here, or you send them the text to sign.
no-answer = No answer
answered-in-duration = Answered in { $duration }
how-the-drill-went = How the drill went
start-another = Start another
ask-your-guardians-to-call = Ask your guardians to call
end-the-drill = End the drill
send-this-to-each-guardian = Send this to each guardian
read-it-out-when-a-guardian = Read it out when a guardian calls you.
answered = answered
their-device-has-answered-since = Their device has answered since, but only a person’s answer counts.
they-said-that-they-have = They said that they have no backup of their key.
ask-them-to-confirm = Ask them to confirm
replace-them = Replace them
rename = Rename
household-or-workplace = Household or workplace
give-the-same-to-guardians = Give the same to guardians who live or work together. Keykin warns if they are enough by themselves.
ask-name-to-confirm = Ask { $name } to confirm
send-this-by-any-messenger = Send this by any messenger. A late answer still counts.
open-their-reply = Open their reply
the-link-alone = The link alone
if-they-have-only-a-wallet = If they have only a wallet
they-have-a-backup-of-its-key = They have a backup of its key
ready = Ready
who-takes-name-place = Who takes { $name }’s place?
everything-else-stays-as-it-is-you = Everything else stays as it is. You check it before anything changes.
invite-someone-new = Invite someone new
once-they-are-confirmed-choose = Once they are confirmed, choose them here
has-the-list = Has the list
ask-them-to-open-keykin = Ask them to open Keykin
your-guardians-have-the-list = Your guardians have the list
nothing-has-changed-on-your-account = Nothing has changed on your account yet. One step is left.
switch-to-it = Switch to it
give-your-guardians-the-list = Give your guardians the list
if-you-lose-everything-their-copy = If you lose everything, their copy is the only way back. So the switch waits for them.
switch-without-waiting = Switch without waiting
the-link-for-any-guardian = The link, for any guardian it does not reach
have-it = have it
a-recovery-might-fail = A recovery might fail
some-guardians-are-quiet = Some guardians are quiet
enough-guardians-are-there = Enough guardians are there
as-it-was-last-checked = As it was last checked
see-the-drill = See the drill
confirmed = confirmed
their-apps-check-in = Their apps check in
every-week = Every week
every-month = Every month
every-three-months = Every three months
each-person-is-asked-twice = Each person is asked twice a year. Only their answer counts, since a stolen laptop checks in too.
a-server-watches-this-account = A server watches this account
it-raises-alarms-while-keykin = It raises alarms while Keykin is closed.
usual-response-time = 24 hours
who-will-guard-you = Who will guard you?
choose-someone-who-knows-your-face = Choose someone who knows your face and voice. They need no wallet and no money.
make-the-invitation = Make the invitation
add-a-wallet-address-instead = Add a wallet address instead
their-name = Their name
it-is-an-institution = It is an institution
it-agrees-to-answer-any = It agrees to answer any request within a set time.
it-answers-within = It answers within
use-my-email-or-phone = Use my email or phone as one
through-a-service-that-sends = Through a service that sends you a code
it-works-once-for-7-days = It works once, for 7 days. Their reply comes back here by itself.
it-works-once-for-7-days-they = It works once, for 7 days. They open it in Keykin and send you a reply.
i-will-do-that-later = I will do that later
your-guardian = your guardian
name-is-confirmed-and-can-now = { $name } is confirmed, and can now go on your list.
call-name-for-their-code = Call { $name } for their code
confirm = Confirm
anyone-could-have-answered-your-link = Anyone could have answered your link. Hearing the code in their own voice shows that it was them.
known-guardian-title = Your guardian
the-name-stays-on-this-device = The name stays on this device.
add-a-guardian-by-address = Add a guardian by address
for-someone-with-their-own-wallet = For someone with their own wallet. Get the address from them directly, and check all of it.
their-address = Their address
one-person-alone-can-take = One person alone can take the account.
any-threshold-together-can-take = Any { $threshold } together can take the account.
risk-if-one-is-out = { $risk } If one is out of reach, you cannot recover.
risk-you-can-still-recover = { $risk } You can still recover with { $spare } out of reach.
choose-your-guardians = Choose your guardians
people-from-different-parts-of-your-life = People from different parts of your life are harder to fool together.
choose-at-least-one = Choose at least one. To have none, go back and turn recovery off.
how-many-must-agree = How many must agree?
more-is-harder-for-a-thief = More is harder for a thief, and also harder for you.
review = Review
how-long-to-stop-a-thief = How long to stop a thief?
after-your-guardians-approve-a-window = After your guardians approve, a window runs in which your old key can cancel.
another-length = Another length
anything-from-an-hour-to-a-year = Anything from an hour to a year.
how-long = How long?
such-as-36-hours-or-10 = Such as 36 hours or 10 days.
who-can-see-the-list = Who can see the list?
names-never-leave-your-devices = Names never leave your devices. This is about your guardians’ keys.
anyone = Anyone
to-recover-you-need-only = To recover, you need only your account’s address.
only-you-and-your-guardians = Only you and your guardians
a-thief-cannot-look-them-up = A thief cannot look them up. To recover, you need the account card from one of them, and the list then becomes public.
use-the-module-release-0 = Use the module’s release 0.2.0
it-is-newer = It is newer. Keykin was tested only against a model written from its description.
put-this-away = Put this away
a-change-to-the-account = A change to the account
that-is-done = That is done.
it-is-signed-but-has-not-happened = It is signed, but has not happened yet. Anyone can pay for it.
send-it-now = Send it now
so-far-check-with-the-other = { $so_far } Check with the other owners before you sign.
sign-it = Sign it
nothing-has-changed-yet = Nothing has changed yet. It needs the wallet that owns the account.
open-another-owner-reply = Open another owner’s reply
or-let-someone-else-pay = Or let someone else pay
send-this-to-another-owner = Send this to another owner
send-it-from-my-wallet = Send it from my wallet
the-guardians = The guardians
only-sign-it-with-my-wallet = Only sign it with my wallet
signed-by = Signed by
safe-transaction-hash = Safe transaction hash
new = New
call-to-to = Call to { $to }
check-this-carefully = Check this carefully
give-them-the-list = Give them the list
apply-anyway = Apply anyway
apply = Apply
only-you-and-your-guardians-can = Only you and your guardians can see this list, until a recovery starts.
the-keys-on-the-list = The keys on the list are public. The names are not.
leaving-the-list = Leaving the list
recovery-contract = Recovery contract
turn-recovery-off-question = Turn recovery off?
every-guardian-leaves-the-list = Every guardian leaves the list. If you then lose your key, nobody can get this account back.
turn-it-off = Turn it off
keep-it-on = Keep it on
name-can-now-go-on-your-list = { $name } can now go on your list.
add-an-email-or-sms-guardian = Add an email or SMS guardian
send-me-a-code = Send me a code
if-you-lose-your-key = If you lose your key, it sends you a code, and approves once you enter it.
the-service-link = The service’s link
from-whoever-runs-it-it-begins = From whoever runs it. It begins with “keykin:”.
your-email-address-or-phone-number = Your email address or phone number
a-number-begins-with-and-its-country = A number begins with + and its country.
whoever-runs-the-service-or-gets = Whoever runs the service, or gets into your inbox, counts as one guardian. So services alone are never enough.
it-went-to-contact = It went to { $contact }.
register = Register
change-the-list = Change the list
send-a-nudge = Send a nudge
set-up-alarms = Set up alarms
show-the-alarm = Show the alarm
i-made-this-change = I made this change
invite-another-guardian = Invite another guardian
ask-them-again = Ask them again
rehearse-with-them = Rehearse with them
change-the-window = Change the window
show-this-device-address = Show this device’s address
guardians-warned-you =
    { $count ->
        [one] { $names } warned you about this.
       *[other] These guardians warned you about this: { $names }.
    }
answers-within = { $standing }. Answers within { $duration }
terms-of-unknown-list = Guardians on a hidden list can give it a new key.
terms-of-hidden-list =
    { $guardians ->
        [one] The one guardian on your hidden list can give it a new key.
       *[other] { $threshold } of the { $guardians } guardians on your hidden list can give it a new key.
    }
terms-of-list =
    { $guardians ->
        [one] Your one guardian can give it a new key.
       *[other] { $threshold } of your { $guardians } guardians can give it a new key.
    }
terms-of-window = You then have { $duration } to stop them.
signatures-so-far =
    { $count ->
        [one] 1 signature so far
       *[other] { $count } signatures so far
    }
list-kept-by = { $count } of the { $needed } needed have it
health-to-fix =
    { $count ->
        [one] Health: 1 thing to fix
       *[other] Health: { $count } things to fix
    }
window-trade-off = You wait { $duration } to get back in, and have { $duration } to see an alarm and stop a thief.
order-signatures =
    { $need ->
        [one] Nothing has changed yet. It has { $have } of the 1 signature needed.
       *[other] Nothing has changed yet. It has { $have } of the { $need } signatures needed.
    }

only-you-and-them-for-good = Only you and them, even after a recovery
they-approve-with-proofs = Unaudited. They approve with zero-knowledge proofs, so all of them must use Keykin.
the-list-is-never-made-public = The list is never made public. To recover, you need the account card, which any guardian can send.
terms-of-zk-list = { $threshold } of your { $guardians } guardians can give it a new key, and are never named in public.

identity = Identity
identity-anchor = Identity anchor
an-anchor-lets-other-services = An anchor tells other services which key stands for you. After a recovery, your new device takes its place.
this-device-stands-for = This device’s key stands for the account.
another-device-stands-for = Another device’s key stands for the account.
enrol-this-device = Enrol this device
rotate-to-this-device = Rotate to this device
rotate-the-anchor = Rotate the anchor
current-identity-key = Current identity key (number { $rotations })
new-identity-key = New identity key
identity-key = Identity key
check-an-identity-key = Check a key that you were given
check-it = Check it
copy = Copy
registry = Registry
