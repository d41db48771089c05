### A guardian's screens.

## An invitation

invitation-title = { $name } asks you to be a guardian
invitation-lead = If they ever lose their key, you and a few others can help them back in.
invitation-caution = Someone with a key to this account sent this, and typed the name themselves. Go on only if { $name } told you to expect it.
invitation-duty = You call them, then approve
invitation-duty-detail = It may be years from now, or never.
invitation-cost = It costs you nothing
invitation-cost-detail = You pay nothing, and hold none of their money.
invitation-deadline = You agree to answer within { $duration }
invitation-deadline-detail = Keykin reminds you if you are late.
invitation-refuse = No, thank you
invitation-refuse-title = Turn this invitation down?
invitation-refuse-lead = Keykin does not tell { $name }, so let them know. To change your mind, open their link again.
invitation-refuse-yes = Yes, turn it down
invitation-accept = Accept
invitation-own-key = Use a key of my own
invitation-key = You will guard with
invitation-title-known = { $name } asks you to guard another account
invitation-lead-paired = It comes from the device that you paired with, so no call is needed. It costs you nothing.
invitation-lead-known = Your saved contacts stay as they are. They will call you once, for a code.
invitation-caution-known = Go on only if { $name } told you to expect it.

## Contacts and the private question

notes-title = How will you reach { $name }?
notes-lead = A scammer will offer you a number to call. You will use these instead.
notes-edit-title = How to reach { $name }
notes-edit-lead = These are for every account that you guard for them.
notes-edit-caution = “I have a new number” is an impostor’s first trick. Change these only after hearing it from them in person.
notes-phone = Their phone number
notes-phone-hint = One that you already have, not one from this message.
notes-second = A second way to reach them
notes-second-hint = One that does not ring on that phone, which may be stolen: a partner, work, a home address.
notes-question = A private question
notes-question-hint = Only { $name } should know the answer. Do not write the answer down.
notes-incomplete = Fill in all three. They are how you will tell the holder from an impostor.
notes-saved-contacts = Contacts that you saved
notes-no-contacts = None on this device. Use a number that you have had for a long time.
notes-saved-question = Your private question
notes-no-question = Ask something that only they could know.

## Guarding with a wallet or a remote signer

signer-wallet = Guard with my own wallet
signer-remote = Our key is in an HSM or MPC signer
signer-url = Signer’s address
signer-url-hint = An endpoint that answers eth_signTypedData_v4.
signer-key = Its key
signer-key-hint = Only if it has several.
signer-submit = Connect the signer

## The reply to an invitation

reply-title = Your reply and pairing code
reply-title-sent = Wait for { $name } to call
reply-title-unsent = Send { $name } your reply
reply-lead = They call you once for your code, to check that it is really you. Then they put you on the list.
reply-code-advice = Read it out when { $name } calls. Never send it in a message.
reply-more = More options
reply-title-paired = You accepted
reply-lead-paired = No call is needed. Once they have your reply, they can put you on the list.
reply-row-paired = Your reply

## Whether this guardian is on the list

listing-listed-row = You are a guardian
listing-listed = You guard { $name }
listing-listed-lead = If a request comes, open it here, and call them before you do anything.
listing-resigned = You stepped down
listing-resigned-lead = You stay on the list until they change it.
listing-kept = You keep { $name }’s list
listing-kept-lead = It is hidden from everyone else. You guard them once they switch to it.
listing-removed = You were taken off the list
listing-removed-lead = You no longer guard this account. If you did not expect that, call them.
listing-off = Recovery was turned off
listing-off-lead = This account has no guardians now. If you did not expect that, call them.
listing-unknown = The list has changed
listing-unknown-lead = The new list is hidden from this device, so Keykin cannot tell whether you are on it. Ask them.
listing-absent-row = Not on their list
listing-absent = You are not on the list
listing-absent-lead = Only the holder can put you on it or take you off.

## A person whom this device guards

guarded-owners-changed = The owners of their account changed
guarded-mail-off = Mail is off on { $network }, so a request reaches you only as a link that someone sends you.
guarded-to-answer = Waiting for you
guarded-requests = Requests
guarded-past-requests = Past requests
guarded-receipt = Tell them that you have their list
guarded-deadline = You agreed to answer any request within { $duration }.
guarded-key = You guard it with
guarded-edit-notes = Change contacts or question
guarded-card-detail = For when they have lost everything
guarded-name = Give the account a name of your own
guarded-count = { $count } accounts
guarded-accounts = { $name }’s accounts
guarded-their-name = { $name }’s name for it · { $network }

## The card of all one person's accounts

all-card-button = Send them a card of all their accounts
all-card-forgotten = They may have forgotten one. Call them first
all-card-title = Have you recognised { $name }?
all-card-lead = The card shows whoever gets it these accounts, and who guards them: { $accounts }.
all-card-caution = Send it only after you have recognised { $name } on a call that you made. A stranger could use it to go after every account.
all-card-yes = Yes, show the card
all-card-send-lead = They open it on their new device, and can then ask for all these accounts at once.

## Forgetting a guarded account

forget-button = Forget this account
forget-title = Forget this account?
forget-lead = Your contacts and question for { $name } leave this device, and you hear no more about the account.
forget-lead-one-of = You hear no more about this account. Their other accounts stay.
forget-yes = Yes, forget it

## Stepping down

resign-button = Step down
resign-title = Step down as a guardian?
resign-lead = Then { $name } can replace you in good time.
resign-all =
    { $count ->
        [2] From both accounts
       *[other] From all { $count } accounts
    }
resign-only = Only from { $account }
resign-no = Stay on
resign-notice = Your notice that you stepped down
resign-done-lead = You stay on the list until they change it. Keep Keykin until then.

## A check-in

check-in-title = Are you still there for { $name }?
check-in-detail = A routine question. It takes a minute
check-in-lead-own-key = This is routine, and approves nothing. Do you still have a backup of your key?
check-in-lead-phrase = This is routine, and approves nothing. Do you still have the paper with your twelve words?
check-in-caution = Only check that you have it. Never read it to anyone, or type it into a message.
check-in-has-backup = Yes, and I have it
check-in-no-backup = Yes, but I do not have it
check-in-resign = I would like to step down
check-in-done-lead = You will be asked again in about six months.

## Answering a drill

rehearse-row = Drill: rehearse with { $name }
rehearse-detail = Nothing is approved
rehearse-call-lead = They are rehearsing. Do as you would on the day: use a contact that you saved, look at their face, and ask your question.
rehearse-code-lead = On the day, it ties the request to the person on your call.
rehearse-key = A pretend new key
rehearse-submit = Finish the drill
rehearse-done-lead = A real request works the same way, but is never marked as a drill.

## The answer to a check-in or a drill

answer-title-sent = Thank you
answer-title-unsent = Thank you. Send this to { $name }
answer-wallet-lead = It shows that you still have that key. It approves nothing.

## A request, as a row in a list

request-row = Request for an account
request-row-named = Request for { $name }’s account
request-group = { $count } requests for { $name }’s account
request-group-detail = Call them. Their code picks out the real one
request-unanswered = Waiting for your answer
request-warned = Waiting for your answer. Take care: there was a warning
request-answered = Still open
request-due = Answer by { $when }
request-overdue = Your answer is overdue
request-denied = The holder’s device says “not me”
request-objected = Another guardian warns against it
request-time-left = Started. { $left }

## A request that was answered or has started

request-unapproved = You did not approve
request-unapproved-lead = The request stays open until { $name } stops it.
request-reconsider = Look at it again
request-denied-note = The holder’s old device says “this is not me”.
request-objected-note = Another guardian, “{ $other }”, warned against it.
request-running = A recovery has started
request-running-lead = Enough guardians approved. If you are not sure that it is { $name }, call them now.
request-contested = A recovery has started despite a warning
request-contested-lead = Call { $name } now. They can stop it until it finishes.
request-hostile-lead = It is not a recovery, and can act as the account. Call { $name } now.
request-ended-key = The key that it asked for

## Reviewing a request

review-title = Someone is asking for an account you guard
review-title-named = Someone is asking for { $name }’s account
review-lead = This is not a drill. Anyone can send a request. Only a call can show that it is { $name }.
review-next = Check that it is them
review-switched = Their code belongs to this request, not the one that you had open. Look it over, then type the code again.
review-chain = Chain
review-module = Recovery module
review-nonce = Nonce
review-digest = EIP-712 digest
review-own-key = Your guardian key

## One request for several accounts

group-row = Request for { $count } of { $name }’s accounts
group-title = Someone is asking for { $count } of { $name }’s accounts
group-lead = Each account goes at its own pace.
group-accounts = Accounts
group-asks-for = It asks for { $accounts }.
group-about = { $account }: { $text }
group-left-out = { $account } is left out for now. { $why }
group-others =
    { $count ->
        [one] The same code covers 1 more account, which is not part of this review.
       *[other] The same code covers { $count } more accounts, which are not part of this review.
    }
group-other-digest = Digest of another request in the set
group-together = Review them together
group-together-detail = This came with requests for their other accounts. One call is enough
group-rest-title = Approve the rest?
group-rest-lead = You have already typed the code of this request, so you need no second call.
group-wallet-title = Now sign for { $account }
group-wallet-note = Your wallet signs once for each account. { $count } are left.
group-partial-title = You approved some of them
group-partial-lead = What you approved counts once it reaches their new device. The rest can follow.
group-review-rest = Review the rest
group-danger-title = Take care with this request for { $name }’s accounts
group-danger-lead = Open each account below that has a warning, and call them.

## How the guardian heard of it

reached-title = How did you hear about this?
reached-lead = It tells Keykin how careful to be.
reached-remotely = They called, texted or emailed me
reached-in-person = They are here with me
reached-not-yet = I have not spoken to them yet

## The call

call-back-title = Hang up, and call them back
call-back-lead = Scammers can fake a number, a voice and even a face. A call that you make is much harder to fake.
call-back-tick = I have hung up
call-back-tick-detail = Now video call them yourself. Look at their face, and ask your question.
call-rush-note = Being rushed often means a scam. The real { $name } loses nothing by waiting ten minutes.
call-video-title = Video call { $name } yourself
call-video-lead = Their phone may be in a thief’s hands, so look at their face and ask your question.
call-in-person-title = Ask { $name } your question
call-in-person-lead = Make sure that they really lost their key, and that nobody is pressing them.
call-recognised = I recognise them. It is them
call-failed = It is not them, or I cannot reach them

## Typing the call code, and approving

approve-title = Type the code that { $name } reads out
approve-lead = It ties this request to the person on your call. Never take it from a message.
approve-code-hint = 16 digits, on their new device.
approve-reason = Reason
approve-reason-hint = For your log: who was reached, and how.
approve-note = This is real, and no drill. An approval cannot be taken back.
approve-button =
    { $count ->
        [1] Approve
        [2] Approve both
       *[other] Approve all { $count }
    }
approve-warned-button = Approve anyway
approve-override = I still want to approve
approve-override-detail = I reached { $name } myself, and we talked about these warnings.
approve-wallet-lead = The code is right. Check that your wallet shows this same new key.

## The code belongs to another request

mismatch-title = This is not their request
mismatch-lead = The code was typed correctly, but belongs to a different request. Someone may be posing as { $name }. Nothing was approved.
mismatch-note = If they really did lose their key, ask them to send you their own link.

## An approval that was given

approved-unsent = Approved. Now send this to { $name }
approved-sent = Approved. It is on its way
approved-lead = Your approval counts once it reaches their new device.
approved-delivered = Approved, and delivered
approved-delivered-lead = Your approval has reached the device that asked.
approved-warn = I have doubts. Warn { $name }
approved-doubted = You approved, but there is a warning
approved-doubted-lead = An approval cannot be taken back. Call { $name }, who can stop it.
approved-link = Your approval, if you still want to send it

## Declining

decline-button = Decline
decline-title = Decline this request?
decline-lead = If it came by mail, whoever asked is told that you declined. You can still approve it while it is open.
decline-note = Declining warns nobody. If you suspect an impostor, warn { $name } instead.
decline-yes = Yes, decline it

## Warning the holder

warn-button = Warn { $name }
warn-title = Warn { $name }?
warn-lead = A warning tells { $name } and the other guardians not to trust this request. It cannot be taken back.
warn-note = If in doubt, warn. It is free, and a request that proves real can still be approved.
warn-yes = Warn them
warn-send-title = Warn { $name } now
warn-unsent = Your warning has not been sent. Send them this message, and call them too.
warn-sent = Your warning is on its way to their Keykin. Send them this message and call them too.
warn-delivered = Your warning has reached their Keykin. They may not be looking, so call them too.
warn-sent-by-hand = You said that you sent this message. Call them too.
warn-by-sms = Send as a text message
warn-by-email = Send as an email

## A recovery that finished despite a warning

theft-later = Not yet. Remind me
theft-checked-title = Have you spoken to { $name }?
theft-checked-lead = Keykin stops reminding you of this. Say yes only after a call that you made yourself.
theft-checked-yes = Yes, stop reminding me

## What this guardian did about a request

decision-approved = You approved it
decision-declined = You declined it
decision-warned = You sent a warning
decision-warned-past = You warned against it
decision-both = You approved it, and you warned against it
decision-unsent = Your warning has not been sent
decision-void = Your approval is void

## The log of decisions

decisions-title = Your decisions
decisions-lead = The newest is first.
decisions-empty = Nothing has been decided here yet.
decisions-entry =
    { $decision ->
        [approved] You approved { $when }
        [declined] You declined { $when }
        [warned] You warned { $when }
       *[other] You answered { $when }
    }
