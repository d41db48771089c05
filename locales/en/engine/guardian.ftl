### What a guardian reads. No invitation-…, request-… or review-… message may use crypto jargon.

invitation-own-account = This invitation is for your own account, and a lost device cannot guard itself. Send it to your guardian.
invitation-opened = “{ $name }” asks you to be a guardian. Accept only if you were expecting this.
invitation-opened-with-duty = “{ $name }” asks you to be a guardian, and to answer any request within { $time }. Accept only if you were expecting this.
invitation-not-found = This device has no such invitation. Open its link first.
invitation-too-many-contacts = That is too many contacts. Keep the best { $max }.

request-not-found = This device has no such request. Open its link first.
request-opened = Someone is asking for this account. Approve only after you have called the holder yourself.
request-started = This recovery has started. If you doubt that it is the holder's, warn them.
request-finished = This recovery has finished. There is nothing to approve.
request-over = This request is over. It can no longer be approved.
request-already-approved = You approved this, and an approval cannot be taken back. Warn the holder, who can stop it.

review-consequence =
    After approval by { $threshold } of { $guardians ->
        [one] { $guardians } guardian
       *[other] { $guardians } guardians
    } and a wait of { $window }, { $keys ->
        [one] the new key controls
       *[other] any { $keys_needed } of these { $keys } { $some_stay ->
            [true] keys
           *[false] new keys
        } control
    } { $is_named ->
        [true] { $name }’s account
       *[false] this account
    } and everything in it. { $removed ->
        [0] No present key is removed.
        [one] The old key stops working.
       *[other] { $removed } old keys stop working.
    }
review-flood = Someone is flooding you with requests, and some were left out. If the holder's code fits none, ask them for their link.
review-code-mismatch = A code that you typed for this request belonged to a different one.
review-rival-irreplaceable = Another recovery is already running, and cannot be replaced. Only one can be the holder's: tell them.
review-rival = Another recovery is already running, and this one replaces it if it gets more approvals. Only one can be the holder's.
review-several = There is more than one request for this account. The holder's code fits only theirs.
review-you-resigned = You stepped down, but you are still on the list, so your approval counts.
review-no-contact = No contact or question is saved on this device: if you had them, they are gone. Use a number that you had before this request came.
review-code-of-another = This is not their request, and nothing was approved. Their code belongs to request { $id }: review that one.
approval-needs-own-wallet = The code is right. Your key is in your own wallet: sign with that.

review-look-alike = The new key begins and ends like { $imitated }, but it is a different key. Thieves use this trick.

review-reason-needed = An institution's approval needs a reason for its log: who was reached, and how.

warning-subject = Someone is asking for your account
request-warned-against = A guardian, “{ $name }”, warns against this request.
request-disowned = The holder's device says that this request is not theirs.

hidden-list-kept = This device now keeps the account's hidden list. If the holder loses everything, send them its card.

backup-empty = You hold no account and guard nobody yet, so there is nothing to back up.
backup-damaged = This backup is damaged, or belongs to another key. Restore that key from its twelve words first, or use another copy.
backup-restored =
    { $accounts ->
        [one] Your notes for { $accounts } account are back.
       *[other] Your notes for { $accounts } accounts are back.
    }

guardian-address-wrong-signature = That is not this guardian's signature of this text. Check the address, and sign again. A Safe or a smart wallet cannot guard this way: it signs on the holder’s new device.
guardian-address-already-set = This device already guards the account as { $present }, and { $address } is not on its list. Nothing was changed.
signer-failed = The signer did not sign: { $cause }. Nothing was sent. Check it, then try again.
signer-bad-url = A signer's address begins with https://. Copy it again, whole.
signer-key-ambiguous = This signer has { $keys } keys. Say which address is to guard.

check-in-for-another = This check-in is for another guardian. Ask the holder for your own.
check-in-opened = The holder asks whether you are still their guardian. Answering approves nothing.
check-in-routine = This was a routine check, which Keykin answers by itself.
drill-opened = This is a drill, from the holder's own device. Call them as you would for a real request.
check-in-not-found = This device has no such check-in. Open its link first.
drill-not-found = This device has no such drill. Open its link first.
answer-wrong-signature = That is not your guardian key's signature of this text. Sign it with that key.
answer-needs-own-wallet = Your key is in your own wallet: sign with that.

review-rotation = The new identity key then stands for them with other services, and the old one no longer does.
wallet-new-commitment = New identity key: { $commitment }

review-you-warned =
    { $about ->
        [this_request] You warned against this request { $ago } ago.
        [same_key] You warned against another request with the same new key, { $ago } ago.
       *[other_key] You warned against another request in this person’s name, { $ago } ago. It had a different new key.
    }
review-other-warned =
    { $about ->
        [this_request] Another guardian, “{ $name }”, warned against this request. The warning came { $ago } ago.
        [same_key] Another guardian, “{ $name }”, warned against a request with the same new key. The warning came { $ago } ago.
       *[other_key] Another guardian, “{ $name }”, warned against a request with a different new key. The warning came { $ago } ago.
    }
review-disowned =
    { $about ->
        [this_request] The holder's old device says “this is not me”. That came { $ago } ago. Go on only if the holder tells you, face to face, that a thief has that device.
        [same_key] The holder's old device said “this is not me” to another request with the same new key. That came { $ago } ago. Go on only if the holder tells you, face to face, that a thief has that device.
       *[other_key] The holder's old device said “this is not me” to a request with a different new key. That came { $ago } ago.
    }
review-warned-against = { $warning } Nothing was approved. To approve anyway, read the warnings and say that you still want to.
review-mail-unread = Keykin could not read all of your mail, so a warning about this request may be missing.
review-mail-pending = Keykin has not read your mail yet, so a warning about this request may be missing.
