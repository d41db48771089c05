### A requester's screens.

## Which account was lost

lost-account-title = Which account did you lose?
lost-account-lead = Your guardians can give it to a new key of yours.
lost-account-note = Forgot it? Any of your guardians can send you a card that names your accounts.
lost-accounts-title = Which accounts did you lose?
lost-accounts-lead = One request asks for all that you tick, and each guardian calls you once.
lost-add = Add another account
lost-too-many = One request holds at most { $max } accounts. Untick some, and ask for those afterwards.
lost-add-detail = Up to 8 share one call and one code
lost-unread = { $account } could not be checked
lost-skip =
    { $count ->
        [one] Go on without it
       *[other] Go on without them
    }

## Which key was lost

lost-key-title = Which key did you lose?
lost-key-title-of = Which key of { $account } did you lose?
lost-key-lead = This account has { $owners } owners, and needs { $threshold } to sign. Only the key that you tick is replaced.
lost-key-choice = Owner { $number }
lost-key-note = Not sure? Ask the other owners for their addresses. Yours is the one that is left.
lost-key-label = The lost key

## Which wallet takes its place

new-owner-title = Which wallet should own it?
new-owner-title-all = Which wallet should own them?
new-owner-title-next = Now account { $number } of { $total }
new-owner-lead-next = Your wallet signs again, for free. One that works for one account may not work for another.
new-owner-device-rest = Use this device for the rest
new-owner-device = I have no wallet yet
new-owner-device-detail = This device’s key owns it until you move it to one.

## The last look at a request

draft-title = Check who will own it
draft-title-all = Check who will own them
draft-left-out = { $account } will be left out, and you can ask for it later. { $why }
draft-lead = Your guardians see the same keys before they approve.
draft-threshold = How many of them must sign?
draft-add-key = Add another new key
draft-outdated = The account’s owners changed just now. Look at them again.
draft-submit = Make my request

## A recovery, in a list and as a headline

recovery-row = Recovery on { $network }
recovery-row-named = Recovery of { $name }
recovery-count = { $approvals } of { $needed } approvals
recovery-can-start = Ready to start
recovery-can-finish = Ready to finish
recovery-expiring = Finish before it expires
recovery-finished = Finished
recovery-taken = Someone else owns the account now
recovery-taken-key = The key that owns it now
recovery-rival = Someone else is taking the account
recovery-rival-note = Someone else’s recovery is running. { $advice }
recovery-restart = Make a new request
recovery-history = See the history
recovery-void-note =
    { $count ->
        [one] The approval that you had is void.
       *[other] The { $count } approvals that you had are void.
    }

## Collecting approvals

collect-title = Ask your guardians
collect-lead-mail = Your request is on its way. They will call you, and their approvals arrive here by themselves.
collect-lead-by-hand = Send each of them this link. They will call you, then send back an approval.
collect-code-advice = Read it out when a guardian calls you. Never send it in a message.
collect-add = Add an approval
collect-add-more = Add another approval
collect-ring = approvals
collect-approvers = Approved by { $names }
collect-unnamed = a wallet
collect-conflict = A guardian approved a different request, for the key { $keys }. It does not count. Call them all: someone may be posing as you.
collect-conflict-key = That guardian
collect-service = Enter your email or SMS code
collect-service-detail = It counts as one approval
collect-outside = A guardian uses another wallet
collect-ready-title = You have enough approvals
collect-ready-lead = Start the waiting period, and the account is yours { $duration } later.
collect-start = Start the waiting period
collect-outdated-title = The owners have changed
collect-outdated-lead = This request still names the owners from when you made it.

## Several accounts in one request

set-row = Recovery of { $count } accounts
set-title = Getting your accounts back
set-lead = Each goes at its own pace, and none holds up the others.
set-lead-mail = Your request is on its way. Each guardian calls you once, for all the accounts.
set-lead-by-hand = Send each of them the link below. They call you once, for all the accounts.
set-code-advice = It is for all these accounts. Read it out when a guardian calls you. Never send it in a message.
set-danger-title = An account needs you now
set-finished-title = The accounts are yours again
set-finished-lead = Open each one to see how to spend from it.
set-go-on = Go on with { $account }
set-others = See your other accounts
set-left-out = { $account } is not in this request. { $why }
set-ask-again = Try again, with a code of its own
set-abandon-lead = This device stops asking for the accounts whose waiting period has not started, and sets their approvals aside.

## Each account's own link and code

own-button = A guardian’s Keykin refuses the link or the code
own-needed = One of your guardians may have an older Keykin, which takes one link and one code for each account.
own-show = Show each account’s link and code
own-title = One link and code for each account
own-lead = An older Keykin takes the accounts one by one. Send that guardian each link, and read out its code when they call.
own-code-advice = It goes only with this account’s own link. Never send it in a message.

## One guardian's answer

response-unnamed = Guardian { $number }
response-approved = Approved
response-declined = Declined
response-partial = Some of its owners have signed
response-due = { $progress }. Due by { $when }
response-overdue = Past the time that they agreed to. Call them
response-service = Enter the code from its email or text message
response-delivered = Delivered. Waiting for their call
response-sent = Sent. Ask them to open Keykin
response-unsent = Not sent yet. Send them the link
response-by-hand = Send them the link

## An approval from a wallet or a Safe

outside-choose-title = Are they beside you, or is it a Safe?
outside-choose-lead = Then they can sign on this device. Choose the address of their wallet, or of their Safe.
outside-title = Approval from another wallet
outside-lead = They sign here, with no call code, so they must check your whole new key on this screen. For a Safe, each of its owners signs in turn.
outside-hidden-note = This list is hidden until the recovery starts. If you go on, Keykin asks your provider whether this guardian is a Safe, which tells it their address.
outside-count = You have { $approvals } of the { $needed } approvals needed.
outside-partial =
    { $count ->
        [one] That signature is kept. This guardian’s approval needs 1 more owner to sign.
       *[other] That signature is kept. This guardian’s approval needs { $count } more owners to sign.
    }

## An approval from an email or SMS service

attest-lead = Look in your email or text messages. Use only a message that names the new key below.
attest-submit = Enter the code
attest-resend = Send me a new code
attest-resent = A new code is on its way.

## Putting a request away

abandon-button = Put this request away
abandon-title = Put this request away?
abandon-lead =
    { $count ->
        [0] This device stops asking your guardians.
        [one] This device stops asking your guardians, and sets aside the approval that you have.
       *[other] This device stops asking your guardians, and sets aside the { $count } approvals that you have.
    } Asking again for the same key brings it back.

## Someone else's recovery cannot be replaced

blocked-stop = Stop it with the old key’s wallet
blocked-restore = I have the old key’s twelve words
blocked-advice = Call your guardians, and tell them. If it finishes, you can ask again for as long as they are on the list.
blocked-collect = Go on collecting approvals

## Asking someone else to pay

pay-title = Pay another way
pay-lead = Whoever pays gets no power over the account.
pay-link-heading = Send this to anyone who has Keykin

## Being asked to pay

payment-title = Pay for a recovery
payment-caution = Pay only if you have spoken to the holder, and this is their new key.
payment-submit = Pay from this device
payment-done = That is paid for. Tell them that it went through.

## The waiting period

wait-title = The waiting period is running
wait-lead = This wait lets the old key stop a thief. You can close Keykin and come back.
wait-lead-taken = Your recovery has started. Finish it as soon as the waiting period ends.
wait-expiry-note = Once the wait is over, finish within { $duration }, or it expires.
wait-leave = Done for now
wait-over-lead = One last step makes the new key the owner.
wait-finish = Finish

## The account is back

finished-title = The account is yours again
finished-lead-device = This device’s key is an owner now. To spend, move the account to a wallet.
finished-lead-wallet = Your wallet is an owner now, in place of the lost key.
finished-powers = What still has power over it
finished-guardians =
    { $count ->
        [one] Your 1 guardian, who can recover it again.
       *[other] Your { $count } guardians, who can recover it again.
    }
finished-no-others = Nothing else: no other owner, module or guard.
finished-backup-note = Your new key is only on this device.

## A borrowed computer, and a visit with a wallet

outside-far-title = Send them your request
outside-far-lead = They open this link in Keykin, call you, type your call code, and sign in their own wallet.
borrowed-button = This is a borrowed computer
borrowed-title = Recover to your own wallet
borrowed-lead = Sign in with the wallet that should own the account. It is free, and the same wallet lets you go on later from any device.
borrowed-account = The account’s address, or a link
borrowed-account-hint = Its account card will do, or the link of a request that you made.
borrowed-sign-in = Sign in with my wallet
borrowed-words-note = Only the words that Keykin gave you on a borrowed computer. Never type your wallet’s words here.
borrowed-words-next = Your words are in. Now sign in with your wallet, so that Keykin brings back only a request for that wallet.
borrowed-resumed = Welcome back. This is the request that you made.
borrowed-check-title = Check that you can come back
borrowed-check-lead = A recovery takes days. Some wallets sign differently each time, and could not bring you back to it.
borrowed-check = Sign once more
borrowed-skip = Go on without checking
borrowed-found = A request that you made earlier has arrived.
borrowed-found-button = Go on with it
borrowed-unchecked = Could not check whether you made a request before. If you did, wait, or open its link. { $problem }
borrowed-none-found = No earlier request of yours was found. If you made one, open its link, or ask again with the same wallet: its approvals still count.
borrowed-can-return = You can leave, and go on later from any device by signing in the same way. Keep the links of your request and its approvals too.
borrowed-cannot-return = Your wallet may not bring you back to this request. Before you leave, write down the twelve words.
borrowed-one-visit = Keykin is here for this visit only. Your wallet signs and pays.
borrowed-leave = Leave this device
borrowed-link = Your request’s link
visit-role-title = Someone is asking for an account
visit-role-lead = Nothing has been approved here. Are you one of its guardians, or is it yours?
visit-guardian-heading = I am a guardian
visit-guardian-note = Your wallet signs once, for free, to show that it is on the list. That approves nothing.
visit-holder-heading = I am the holder
visit-holder = It is my account
visit-holder-detail = See what is asked, and stop it with the wallet that owns the account
visit-account = See my account
visit-account-detail = Check it for a recovery, and stop one with your wallet.
visit-watching = Keykin shows its alarms only during this visit. To be warned at any time, use the app on your own computer.
