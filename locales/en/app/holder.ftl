### A holder's screens.

## Creating or adding an account

add-title = Which account?
add-lead = Keykin protects Safe accounts.
add-new = Create a new one
add-new-detail = This device will own it. There is a small network fee.
add-new-submit = Create account
add-by-wallet = Let my own wallet own it
add-existing = I already have a Safe
add-existing-detail = Add it by its address or ENS name.
add-existing-submit = Add account
add-name-label = What do you call it? (optional)
add-name-hint = Such as Savings. Your guardians will see it.

## The verdict on an account

verdict-protected = Protected
verdict-attention = Protected, but needs a look
verdict-unprotected = Not protected
verdict-watching = Watching only
verdict-at-risk = At risk
verdict-requested = Someone is asking for it
verdict-owners-changed = Its owners changed
verdict-owners-disputed = Its owners may have changed
verdict-weak-recovery = A recovery might fail
verdict-weak-stop = A stop might fail

## An account

account-button = See my account
account-lead-new = Three steps protect it. You can leave, and come back to this list.
account-lead-watching = Keykin shows its alarms. To protect it from here, connect your wallet.
account-lost = This device cannot act for the account. Your guardians may be able to get it back.
account-protect = Turn recovery on
account-pending = Not done yet
account-signatures =
    { $count ->
        [one] 1 signature so far
       *[other] { $count } signatures so far
    }
account-handover = Your new hidden list
account-handover-ready = Ready to switch to
account-handover-count = { $count } of the { $needed } needed have it
account-health = Health
account-health-faults =
    { $count ->
        [one] Health: 1 thing to fix
       *[other] Health: { $count } things to fix
    }
account-connect = Connect the wallet that owns it
account-join = Or make this device an owner
account-join-key = Add this as an owner, in the account’s own wallet
account-guardians = Guardians
account-powers = Also has power over it
account-explorer = Explorer

## An account on a linked device

linked-can-stop = This device is linked to “{ $device }”. It raises alarms, can say “not me”, and can stop a recovery by itself.
linked-cannot-stop = This device is linked to “{ $device }”. It raises alarms and can say “not me”, but cannot stop a recovery by itself.
linked-change-there = Change its guardians on “{ $device }”, or connect the wallet that owns it.

## The checklist of an account that is not protected

steps-invite = Invite people you trust
steps-invite-detail =
    { $count ->
        [0] At least three. Five is a good number
       *[other] { $count } invited
    }
steps-confirm = Confirm each reply
steps-confirm-detail =
    { $total ->
        [0] One call for each person who is new to you here
       *[other] { $count } of { $total } confirmed
    }
steps-protect-detail = Keykin recommends a plan

## Who can recover an account, and how fast

terms-public =
    { $guardians ->
        [one] Your one guardian can give it a new key.
       *[other] { $threshold } of your { $guardians } guardians can give it a new key.
    }
terms-hidden =
    { $guardians ->
        [one] The one guardian on your hidden list can give it a new key.
       *[other] { $threshold } of the { $guardians } guardians on your hidden list can give it a new key.
    }
terms-zk = { $threshold } of your { $guardians } guardians can give it a new key, and are never named in public.
terms-unknown = Guardians on a hidden list can give it a new key.
terms-window = You then have { $duration } to stop them.
terms-window-watched = An owner then has { $duration } to stop them.

## Where a guardian or an invited person stands

person-listed = On the list
person-unlisted = Ready, but not on the list
person-resigned = Has stepped down
person-deadline = { $standing }. Answers within { $duration }
person-invited = Invited. Waiting for their reply
person-delivered = Delivered. Waiting for them to accept
person-accepted = Accepted. Call them to confirm
person-several-replies = More than one reply. Call them to confirm

## One person, over all accounts

person-guards =
    { $count ->
        [0] Not on any list
        [one] Guards 1 account
       *[other] Guards { $count } accounts
    }
person-left =
    { $count ->
        [one] Has stepped down from 1 account
       *[other] Has stepped down from { $count } accounts
    }
person-left-note = They stay on each list until you change it, but do not count on them to answer.
person-accounts = Their place on each account
person-other-accounts = Your other accounts
person-ask = Ask them to guard it too. No call is needed
person-all = See all the accounts that they guard

## Ceasing to watch an account

unwatch-button = Stop watching this account
unwatch-title = Stop watching this account?
unwatch-lead = You get no more alarms about it, and the names that you gave its guardians are forgotten.
unwatch-yes = Yes, stop watching

## The buttons that fix a warning

fix-list = Change the list
fix-window = Change the waiting period
fix-accept-list = I made this change
fix-nudge = Send a nudge
fix-nudge-again = Ask them again
fix-invite = Invite another guardian
fix-drill = Rehearse with them
fix-funds = Show this device’s address
fix-reserve = Fill the reserve
fix-card = Save a new card
fix-provider = Add a provider
fix-anchor = Rotate the anchor

## An alarm

alarm-request-title = Someone is asking for your account
alarm-request-lead = They want your guardians to approve a new key. If this is not you, stop it now.
alarm-early-lead = No approval has been reported. If this is not you, tell your guardians: it is free.
alarm-running-title = Someone is taking over your account
alarm-running-lead = A new key was approved. If this is not you, stop it now.
alarm-hostile-title = Something hostile is waiting to run
alarm-hostile-lead = It is not a recovery, and it can act as your account. Stop it now.
alarm-warned-by =
    { $count ->
        [one] { $names } warned you about this.
       *[other] These guardians warned you about this: { $names }.
    }
alarm-stop-button = Stop it
alarm-stop-paid = Stop it, for a fee
alarm-stop-by-wallet = Stop it with my wallet
alarm-fee-label = Only stopping it costs anything.
alarm-cannot-stop = This device cannot stop it by itself. Use the wallet that owns the account, or ask your guardians to replace it.
alarm-stop-there = This device cannot stop it by itself. Stop it on “{ $device }”, or with the wallet that owns the account.
alarm-help-button = Ask my guardians for help
alarm-deferred = An alarm is waiting for you.
alarm-show-button = Show the alarm

## Telling the guardians "not me"

not-me-button = Tell my guardians it is not me
not-me-sending = Telling your guardians. If this stays, call them.
not-me-sent = Your guardians are being told that it is not you. Only stopping it voids their approvals.
not-me-by-hand = Send this link to each guardian, so that they know it is not you. Only stopping it voids their approvals.

## Letting a recovery run

allow-button = It is me. Let it run
allow-title = Is this your own request?
allow-lead = If it finishes, this key gets your account and all that is in it. Keykin stops reminding you for now.
allow-lead-hostile = If it runs, it can do anything with your account. Keykin stops reminding you for now.
allow-scam-note = If someone is telling you to let it run, it is a scam.
allow-yes = Yes, it is mine

## After a stop

stopped-title = Stopped
stopped-title-partial = The stop went out, but something is left
stopped-lead = No recovery is running, and every approval given so far is void.
stopped-lead-notices = Nothing is waiting on your account now.
stopped-advice = They can ask again. Call your guardians and tell them. If one was fooled or lost their phone, replace them.

## The owners changed

owners-lead = This device did not ask for this. If you did not either, act now.
owners-lead-disputed = Providers have disagreed about who owns it. Check the account another way now.
owners-key = Owner after the change
owners-key-disputed = Owner that a provider showed
owners-acknowledge = I know about this

## Inviting a guardian

invite-button = Invite guardians
invite-title = Who will guard you?
invite-lead = Choose people who know your face and voice. They need no wallet and no money.
invite-second = A second person’s name
invite-third = A third person’s name
invite-fourth = A fourth person’s name
invite-fifth = A fifth person’s name
invite-more = Add another person
invite-other-kinds = Other kinds of guardian
invite-institution = It is an institution
invite-institution-detail = It agrees to answer any request within a set time.
invite-deadline = It answers within
invite-deadline-default = 24 hours
invite-submit =
    { $count ->
        [one] Make the invitation
       *[other] Make the invitations
    }
invite-by-address = Add a wallet address
invite-service = Use my email or phone as one
invite-service-detail = Through a service that sends you a code

## Inviting people who are already paired

same-button = Protect this account with the same people
same-row = People who already guard you
same-title = Ask the same people
same-lead = Each gets an invitation in Keykin, and taps once. Nobody needs to call.
same-note = Keykin gives each a new key for this account, so its list does not show that they guard your others.
same-submit = Invite them

## An invitation that is out

invited-lead-mail = It works once, for 7 days. Their reply comes back here by itself.
invited-lead-by-hand = It works once, for 7 days. They open it in Keykin and send you a reply.
invited-later = I will do that later
invited-next = Next: { $name }
invited-waiting = Waiting for { $name } to accept
invited-lead-paired = They tap once in Keykin. Once their reply is here, they are confirmed with no call.
invited-older-note = With an older Keykin, { $name } needs this link, and you then call for their code.

## Confirming a reply by its pairing code

confirm-title = Call { $name } for their code
confirm-lead = Anyone could have answered your link. Hearing the code in their own voice shows that it was them.
confirm-several-replies = More than one device answered, so the link may have gone astray. The code picks out { $name }’s own reply.
confirm-open-another = Open another reply
confirm-submit = Confirm
confirm-done = { $name } is confirmed, and can now go on your list.

## Withdrawing an invitation

withdraw-button = Withdraw the invitation
withdraw-title = Withdraw this invitation?
withdraw-lead = No reply to it can be confirmed afterwards. Keykin does not tell { $name }.
withdraw-yes = Yes, withdraw it

## Naming a guardian by address

naming-new-title = Add a guardian by address
naming-new-lead = For someone with their own wallet. Get the address from them directly, and check all of it.
naming-known-title = Your guardian
naming-known-lead = The name is for your own devices. It never becomes public.
naming-address = Their address
naming-address-hint = An ENS name works too, but looking it up shows it to your provider.

## Removing a person who is not on the list

remove-button = Remove this person
remove-title = Remove { $name }?
remove-lead = They are not on your list, so nothing changes on your account. To have them later, invite them again.
remove-yes = Yes, remove them

## Adding an email or SMS service

service-title = Add an email or SMS guardian
service-lead = If you lose your key, it sends you a code, and approves once you enter it.
service-link = The service’s link
service-link-hint = From whoever runs it.
service-contact = Your email address or phone number
service-contact-hint = A number begins with + and its country.
service-caution = Whoever runs the service, or gets into your inbox, counts as one guardian. So services alone are never enough.
service-send-code = Send me a code
service-code-sent = It went to { $contact }.
service-submit = Register
service-done = { $name } can now go on your list.

## The plan for an account

plan-title = Your recommended plan
plan-change = Change
plan-people = Guardians
plan-threshold = How many must agree
plan-window = Time to stop a thief
plan-privacy = Who can see the list

## Choosing the guardians

list-button = Change guardians
list-title = Choose your guardians
list-lead = People from different parts of your life are harder to fool together.
list-empty = Choose at least one. To have none, go back and turn recovery off.
list-review = Review

## Choosing the threshold

threshold-title = How many must agree?
threshold-lead = More is harder for a thief, and also harder for you.
threshold-one = One person alone can take the account.
threshold-several = Any { $threshold } together can take the account.
threshold-no-spare = { $risk } If one is out of reach, you cannot recover.
threshold-spare = { $risk } You can still recover with { $spare } out of reach.

## Choosing the waiting period

window-title = How long to stop a thief?
window-lead = After your guardians approve, a waiting period runs in which your old key can cancel.
window-trade-off = You wait { $duration } to get back in, and have { $duration } to see an alarm and stop a thief.
window-custom = Another length
window-custom-detail = Anything from an hour to a year.
window-label = How long?
window-hint = Such as 36 hours or 10 days.

## Choosing who can see the list

privacy-title = Who can see the list?
privacy-lead = Names never leave your devices. This is about your guardians’ keys.
privacy-public = Anyone
privacy-public-detail = To recover, you need only your account’s address.
privacy-hidden = Only you and your guardians
privacy-hidden-detail = A thief cannot look them up. To recover, you need the account card from one of them, and the list then becomes public.
privacy-zk = Only you and them, even after a recovery
privacy-zk-detail = Unaudited. They approve with zero-knowledge proofs, so all of them must use Keykin.
privacy-release = Use the module’s release 0.2.0
privacy-release-detail = It is newer. Keykin was tested only against a model written from its description.

## The last look at a new list

apply-title = Check this carefully
apply-new-tag = New
apply-leaving = Leaving the list
apply-public-note = The keys on the list are public. The names are not.
apply-hidden-note = Only you and your guardians can see this list, until a recovery starts.
apply-zk-note = The list is never made public. To recover, you need the account card, which any guardian can send.
apply-contract = Recovery contract
apply-call = Call to { $to }
apply-button = Apply
apply-early-button = Apply anyway

## Giving a hidden list to the guardians

handover-button = Give them the list
handover-title = Give your guardians the list
handover-lead = If you lose everything, their copy is the only way back. So the switch waits for them.
handover-lead-again = If you lose everything, their copy may be your only way back. Send it to nobody else.
handover-ready-title = Your guardians have the list
handover-ready-lead = Nothing has changed on your account yet. One step is left.
handover-switch = Switch to it
handover-switch-early = Switch without waiting
handover-ring = have it
handover-kept = Has the list
handover-not-kept = Ask them to open Keykin
handover-link-heading = The link, for any guardian it does not reach

## Turning recovery off

turn-off-button = Turn recovery off
turn-off-title = Turn recovery off?
turn-off-lead = Every guardian leaves the list. If you then lose your key, nobody can get this account back.
turn-off-yes = Turn it off
turn-off-no = Keep it on

## A change that waits for owners or for payment

order-title = A change to the account
order-unsigned = Nothing has changed yet. It needs the wallet that owns the account.
order-signatures =
    { $need ->
        [one] Nothing has changed yet. It has { $have } of the 1 signature needed.
       *[other] Nothing has changed yet. It has { $have } of the { $need } signatures needed.
    }
order-sign-note = { $so_far } Check with the other owners before you sign.
order-signed = It is signed, but has not happened yet. Anyone can pay for it.
order-sign = Sign it
order-sign-by-wallet = Only sign it with my wallet
order-send = Send it now
order-send-by-wallet = Send it from my wallet
order-open-reply = Open another owner’s reply
order-share-to-sign = Send this to another owner
order-share-to-pay = Or let someone else pay
order-guardians = The guardians
order-signer = Signed by
order-hash = Safe transaction hash
order-sent = That is done.
order-done = That is done
order-overtaken = This change can no longer be sent
order-dismiss = Put this away
order-dismiss-title = Put this change away?
order-dismiss-lead = This device drops it and its signatures. Anyone who has its link can still send it once it is signed.

## Health

health-ring = confirmed
health-see-drill = See the drill
health-interval = Their apps check in
health-weekly = Every week
health-monthly = Every month
health-quarterly = Every three months
health-interval-note = Each person is asked twice a year. Only their answer counts, since a stolen laptop checks in too.
health-server = A server watches this account
health-server-detail = It raises alarms while Keykin is closed.

## One guardian's health

guardian-device-only = Their device has answered since, but only a person’s answer counts.
guardian-no-backup = They said that they have no backup of their key.
guardian-origins = Their key has been used in a browser, at { $origins }. Whoever controls that site could have them sign anything.
guardian-nudge = Ask them to confirm
guardian-rename = Rename
guardian-household = Household or workplace
guardian-household-hint = Give the same to guardians who live or work together. Keykin warns if they are enough by themselves.

## Asking a guardian to confirm

nudge-title = Ask { $name } to confirm
nudge-lead = Send this by any messenger. A late answer still counts.
nudge-wallet-heading = If they have only a wallet
nudge-has-backup = They have a backup of its key

## Replacing a guardian

replace-button = Replace them
replace-title = Who takes { $name }’s place?
replace-lead =
    { $count ->
        [one] Everything else stays as it is. You check it before anything changes.
       *[other] They guard { $count } of your accounts. Keykin takes you through each, and you check it before anything changes.
    }
replace-candidate = Ready
replace-invite = Invite someone new
replace-invite-detail = Once they are confirmed, choose them here
replace-paired = Needs no call
replace-touched = Where they are on the list
replace-steps-title = Replace { $name } with { $coming }
replace-steps-lead =
    { $count ->
        [one] 1 account is left. You can leave, and come back.
       *[other] { $count } accounts are left, each with a change of its own. You can leave, and come back.
    }
replace-uninvited = Invite { $name }. No call is needed
replace-unpaired = Add { $name } to this account first
replace-ready = { $name } is ready. Review the change
replace-both = { $name } is on this list already. Choose who stays
replace-done = Done. { $name } is on the list
replace-ask = Invite { $name } for { $account }
replace-review = Review { $account }
replace-over-title = { $name } is on none of your lists
replace-over-lead = Nothing is left to change.

## A drill

drill-banner = DRILL
drill-banner-detail = nothing is approved
drill-title = Rehearse a recovery
drill-lead = Your guardians call you and type your code, as they would on the day. Nothing they sign can be used, and it has no fee.
drill-simulating = Trying the rest on your account…
drill-start = Start a drill
drill-running-title = Ask your guardians to call
drill-code-advice = Read it out when a guardian calls you.
drill-ring = answered
drill-unanswered = No answer
drill-answered = Answered in { $duration }
drill-wallet-title = An answer from another wallet
drill-wallet-lead = They sign here, or you send them the text to sign.
drill-end = End the drill
drill-ended-title = How the drill went
drill-restart = Start another

## The fee reserve

reserve-title = Fee reserve
reserve-offer-title = Pay for a recovery in advance?
reserve-lead = With your key lost, you may have no money for network fees. Your guardians keep this reserve, and it pays them for you.
reserve-fund = Put { $amount } in it
reserve-link-heading = Send this to any guardian whom mail does not reach
reserve-by-wallet = Fund it from another wallet
reserve-address = The reserve’s address on { $network }
reserve-refund = Take it back
reserve-refund-title = Take the reserve back?
reserve-refund-lead = It goes to this device’s key. A recovery will then need money from elsewhere.
reserve-refunded = About { $amount } went back to this device’s key.

## The identity anchor

identity-button = Identity
identity-detail = Tell other services which key stands for you
identity-title = Identity anchor
identity-lead-none = An anchor tells other services which key stands for you. After a recovery, your new device takes its place.
identity-lead-here = This device’s key stands for the account.
identity-lead-elsewhere = Another device’s key stands for the account.
identity-enrol = Enrol this device
identity-rotate = Rotate to this device
identity-current = Current identity key (number { $rotations })
identity-verify = Check a key that you were given
identity-verify-submit = Check it
identity-registry = Registry

## Moving an account to a wallet

move-title = Move it to my wallet
move-detail = Keykin protects the account, and a wallet spends from it.
move-lead = Choose a wallet that you can spend from, such as MetaMask or Rabby. It signs once, for free, to show that it is yours.
move-lead-all = Choose a wallet that you can spend from, such as MetaMask or Rabby. It signs once for each account, for free, to show that it works there.
move-no-wallet = No wallet yet? Install one in your browser, write down its own words, and come back. An exchange’s address cannot sign, so it will not do.
move-review-title = Make this wallet the owner?
move-review-note = Tell your guardians: their apps will show that the owner changed.
move-submit = Move it

## Where to spend from

spend-button = Spend from my wallet
spend-title = Spend from your wallet
spend-lead = Open the account in Safe{"{"}Wallet{"}"}, and connect your wallet there. The money stays at this address.
spend-lead-no-link = Add the account by its address in a Safe app for this network, and connect your wallet there. The money stays at this address.
spend-open = Open in Safe{"{"}Wallet{"}"}
spend-own-owner = Your wallet, an owner
spend-other-owner = An owner
spend-threshold = Spending takes { $threshold } of these { $owners }.
spend-note = This device stays connected: it watches for alarms, and can invite guardians.
