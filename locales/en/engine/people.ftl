### People over several accounts, sets of requests, linked devices and names.

## Names

name-by-address = { $address } on { $network }
name-like-address = That name looks like an address. Choose a word, such as Savings.
name-taken = Another of your accounts has that name. Choose a different one.
name-shared = Several accounts have that name. Give the address instead.
event-named = { $account }: { $title }
event-named-by-them = { $title } (“{ $account }”)
send-about = { $words } The account is “{ $account }”.

## Pairing once

people-unknown = Nobody among your people has that name. Check the list, or invite them as someone new.
people-name-shared = Several people have that name, and Keykin does not know them to be one. Give one of these ids: { $ids }.
people-already-here = { $name } is already confirmed for this account, and needs no invitation.
people-not-paired = This device has no pairing with { $name } that it can use. Invite them as someone new, and call them once.
people-confirmed = { $name } accepted, and is confirmed by your earlier call. You can put them on the list.
people-removed-since = { $name } accepted, but you have removed them since you invited them. To add them, invite them as someone new.
people-also-guards = { $name } is also on the list of { $accounts }.
invitation-opened-again = { $name }, whom you already guard, asks you to guard another account. No call is needed.
invitation-pairing-over = This no longer shows that it comes from the person whom you guard, so nothing was accepted. Call them, and ask for a new invitation.
cards-opened = This card names { $accounts }. If they are yours and you lost access, ask for them all at once.
card-too-many = { $accounts } accounts do not fit one card. Send each account's own card instead.
event-invited-again = { $name } asks you to guard another account
event-invited-again-detail = It takes one tap, and no call.
event-confirmed = { $name } said yes
send-invitation-again = Hi { $guardian }, it's { $name }. Would you guard one more of my accounts? Open this in the Keykin that you already use for me.
send-acceptance-again = Yes, I'll guard that one too. Open this, and you are done.
send-cards = These are the accounts that I guard for you. Open this on your new device, to ask for them all at once.

## One request for several accounts

set-empty = Name at least one account.
set-too-large = One request covers at most { $max } accounts, and this names { $accounts }. Ask for { $max } now, and for the rest in a second request.
set-link-too-long = These accounts have too many owners to fit one link. Each now has a request and a code of its own. For one code, ask for fewer at a time.
request-set-unknown = This asks for several accounts, and this device has notes on none of them. Ask the sender for the link of each account that you guard.
request-for-several-people = This asks for the accounts of more than one person. Review each person's part by itself: { $ids }.
review-several-holders = The same request also asks for an account that you guard for “{ $name }”. Unless that is the same person, one of them is being robbed. Call each of them yourself.
review-other-accounts =
    { $count ->
        [one] You guard one more account for them, which this does not ask for.
       *[other] You guard { $count } more accounts for them, which this does not ask for.
    }
review-set-changed = The accounts in this request have changed since you read it, so nothing was approved. Read it again.
review-code-of-one = That code is for one of these accounts alone, so nothing was approved. Ask for the code that covers them all, or review request { $id } by itself.
review-code-outdated = That code is for this request as it was with other accounts, so nothing was approved. Ask for the code on their screen now. If it is the same, ask for their link, and open it.
review-none-approved = You have approved none of these accounts yet.
review-approvals-too-long = These approvals do not fit one link. Unless they went by mail, send each account's own link.
send-requests = I have lost the key to my accounts, and need your help. Open this, then call me on a number that you already have. Approve only once you are sure that it is me.
send-warnings = Someone is asking your guardians for several of your accounts. If it isn't you, open this link in Keykin and stop each one, then call me.

## Linked devices

lock-to-link = Link another device
linking-needs-mail = Linked devices keep in step by mail, and no network here has it on. Start on the device that has your accounts, or turn mail on.
linking-too-many = This device is linked to { $max } others, which is the most. Remove one first.
linking-own-offer = This link was made with the same twelve words as this device has. Open it on your other device, which needs twelve words of its own.
linking-offer-over = This link lasted an hour, and has ended by this device's clock. Make a new one on your other device.
linking-offer-used = This link has already been used here. To link again, make a new one on your other device.
linking-offer-not-found = No such link was opened here. Open the link from your other device first.
linking-offer-opened = A device that calls itself “{ $name }” offers to link with this one. Go on only if it is yours, and in front of you.
linking-consequence = “{ $name }” and this device will each see the other's accounts, names, people and hidden lists. Both will raise alarms, and can say “not me”. No key is copied, so a device that is not an owner cannot spend, change your guardians or stop a recovery by itself. Link only a device that is yours, and read the code off its screen. If someone gave you the code, stop.
linking-wrong-code = That is not this link's code, so nothing was linked. Read it again from your other device's screen.
linking-no-shared-relay = The two devices share no relay, so nothing was linked. The other one uses { $networks }. Add that network here with the same relays, and try again.
linking-waiting = It has not answered yet. Keep Keykin open on both devices. It never will if its link was used already, or it has made a newer one: then remove it, and link again.
linking-never-answered = It did not answer within the hour. Remove it, and link again with Keykin open on both devices.
linking-catching-up = The two are still catching up, which needs Keykin open on both.
linking-has-voice = It raises alarms and can say “not me” for { $accounts }.
linking-can-stop = It can stop a recovery of { $accounts } by itself.
linking-cannot-stop = It cannot stop a recovery by itself: that takes the owners' keys.
linking-old-guardians = Any guardian of { $account } who has no up-to-date Keykin does not hear it.
linking-heard-by = So far, { $have } of the { $all } guardians of { $account } have confirmed that they hear this device. That takes an up-to-date Keykin.
linking-call-them = A guardian whose Keykin is old does not hear this device, and is told nothing. Call your guardians too.
linking-ended = The link with “{ $name }” no longer covers this account. Guardians do not tell this device of requests, or take its “not me”. It still alarms when a recovery starts. Open Keykin on both, and if this stays, link them again.
linking-cut-off = The owners of { $accounts } have changed, so the link no longer covers that. If you still have the device, link it again. If not, remove it.
linking-cannot-manage = This device watches the account and can say “not me”, but speaks for no owner. Do this on “{ $name }”, or connect the wallet that owns the account.
linking-unknown = No linked device has that name. Check the list of devices.
linking-name-shared = Several devices have that name. Give one of these ids: { $ids }.
linking-removed = “{ $name }” is removed, and is told nothing more. It keeps what it has already seen.
linking-removed-voice = Each guardian stops hearing it as soon as the word reaches them, by mail or by link.
linking-removed-still-speaks = It still speaks for { $accounts } on an owner's own word, which only a change of owners ends. If it is lost or stolen, start a recovery.
linking-removal-opened = The holder has removed one of their devices. It no longer hears from you, or speaks for them.
linking-too-many-removals = This device already keeps { $max } removals for the account, and cannot keep more. Tell the holder, who can end every link by changing the account's owners.
send-device-offer = Open this in Keykin on your other device, and type the code that this one shows. Send it to nobody else.
send-not-me-linked = It's { $name }. Someone is asking for my account, and it is not me. Please approve nothing, and open this. If your Keykin refuses it, update Keykin, and call me.
send-removal = It's { $name }. I have removed one of my devices. Please open this, so that it no longer speaks for me.
