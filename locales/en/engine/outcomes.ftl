### What became of a request, for whoever made it and for the guardians.

ending-finished = The recovery finished
ending-finished-detail = The new key controls the account.
ending-finished-since = It gave the account to the new key. The account’s keys have changed since.
ending-despite-warning =
    { $is_named ->
        [true] { $name }’s account may have been stolen
       *[false] This account may have been stolen
    }
ending-despite-warning-detail = A recovery finished despite a warning. Call them now.
ending-taken = Someone else owns the account now
ending-taken-detail = It went to a key that this device did not ask for. Your request is over.
ending-taken-still-open = The account went to a key that this device did not ask for. Your request still counts, but that key can stop it, and can move the money meanwhile.
ending-other-key =
    { $is_named ->
        [true] Another key has { $name }’s account now
       *[false] Another key has this account now
    }
ending-other-key-detail = It is not the key that this request asked for. Unless they have told you about it, call them.
ending-expired = This request expired
ending-expired-detail = Its waiting period passed, and nobody finished it in time.
ending-expires-soon = It expires in { $time }. Finish it now, or your guardians will have to approve all over again.
ending-replaced = This request was replaced
ending-replaced-detail = Another recovery started in its place.
ending-over = This request is over
ending-guardians-changed = The account’s list of guardians changed.
ending-owners-changed = The account’s keys changed, and it names the old ones.
ending-recovery-off = Recovery was turned off for the account.
ending-stopped = This request was stopped
ending-unknown = It can no longer be used. Keykin cannot tell who stopped it; the history may show.
ending-next-ask-again = You can ask again.
ending-next-take-back = Call your guardians, and ask again now. That key can stop a new request too, and can move the money meanwhile.
ending-next-holder-asks = If the key is not theirs, they should ask for a new recovery at once.
ending-next-blocked = A new request cannot overtake the one that is running.
ending-next-card = The present list is hidden from this device. To ask again, get a new account card from a guardian.
ending-next-none = The account has no guardians now, so Keykin cannot get it back.
order-done = The account is now as this change asked.
order-overtaken = The account has made a transaction since, so this can no longer be sent. Look at the account, and make the change again if it is still needed.
