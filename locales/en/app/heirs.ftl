### A holder's screens about heirs, and the heirs' wording of screens that serve both lists.

## Heirs, on the account's screen

heirs-heading = Heirs
heirs-title = Your heirs
heirs-start = Leave it to someone
heirs-start-detail = So that the account is not lost when you die
heirs-unfinished = Begun, but nobody can inherit it yet
heirs-row =
    { $count ->
        [one] { $names } can claim it, with a wait of { $duration }
       *[other] { $names }. A claim waits { $duration }
    }
heirs-terms = Heirs can claim it. An owner then has { $duration } to stop the claim.
heirs-see = See my heirs
heirs-accept = I chose these heirs
unnamed-heir = Unnamed heir

## The heirs' own screen

heirs-lead-new = An heir can take over this account when you are gone. No company takes part.
heirs-lead-unfinished = Nobody can inherit it yet. Confirm each heir, and then choose the wait.
heirs-how-wait = They can claim at any time
heirs-how-wait-detail = Keykin cannot know that you have died. So a claim waits, for months.
heirs-how-deny = You can stop it while it waits
heirs-how-deny-detail = You get an alarm. If you do nothing, they get everything.
heirs-from-guardians = Choose one of my guardians
heirs-plan-button = Choose the wait
heirs-change = Change heirs
heirs-prepare = For when the time comes
heirs-naming-title = Your heir
heirs-rename-or-remove = Rename or remove

## Inviting an heir

heirs-invite = Invite an heir
heirs-invite-title = Who should inherit it?
heirs-invite-lead = They need no wallet and no money today. They will know of the account, and can see what it holds.
heirs-invite-elsewhere = Invite heirs from the app

## Choosing the heirs, their threshold and their wait

heirs-list-title = Choose your heirs
heirs-list-lead = A guardian can be an heir too. A change here cancels any claim.
heirs-list-empty = Choose at least one.
heirs-threshold-lead = A claim gives the whole account to one wallet. Keykin does not divide it.
heirs-threshold-risk =
    { $threshold ->
        [one] Any one of them can claim it alone.
       *[other] { $threshold } of them must approve a claim.
    }
heirs-no-spare = { $risk } If one loses their key, nobody can inherit it.
heirs-plan-wait = Time to stop a claim
heirs-wait-title = How long should a claim wait?
heirs-wait-lead = Choose longer than you could ever be ill or out of reach.
heirs-wait-trade-off = Your heirs wait { $duration }, and you have { $duration } to stop a claim.
heirs-wait-custom = It must be longer than your guardians’ waiting period.
heirs-wait-hint = Such as 120 days.
heirs-privacy-lead = Names never become public. This is about your heirs’ keys.
heirs-public-detail = To claim, an heir needs only their key and the account’s address.
heirs-hidden = Only you and your heirs
heirs-hidden-detail = A thief cannot look them up. A claim needs their copy of the list, or the page for your will, and makes the list public.
heirs-hidden-note = Only you and your heirs can see this list, until a claim starts.

## Giving a hidden list to the heirs

heirs-handover-title = Give your heirs the list
heirs-handover-lead = They cannot claim without it. So the switch waits for them.
heirs-handover-ready = Your heirs have the list
heirs-share-heading = Send this to each heir

## The fee reserve of an account with no guardians

heirs-reserve-title = Pay for a claim in advance?
heirs-reserve-lead = Your heirs may have no money for network fees. They keep this reserve, and it pays the fees for them.
heirs-refund-lead = It goes to this device’s key. A claim will then need money from elsewhere.

## Removing the heirs

heirs-off-button = Remove my heirs
heirs-off-title = Remove your heirs?
heirs-off-lead = Nobody can then inherit this account through Keykin. Any claim is cancelled.
heirs-off-yes = Yes, remove them
heirs-keep-heading = And your heirs?
heirs-keep = Keep my heirs
heirs-keep-detail = With your key lost, you could not stop a claim.
heirs-drop = Remove them too
heirs-drop-detail = Nobody can inherit it. Any claim is cancelled.

## A letter to an heir

letter-write = Write a letter
letter-write-detail = What there is, and what to do
letter-row = Your letter
letter-written = You wrote them a letter
letter-unwritten = No letter yet
letter-delivered = Delivered
letter-title = A letter for { $name }
letter-lead = Say what there is, and what to do. Only their key opens it.
letter-caution = { $name } can read it as soon as it arrives, while you are alive. Put no secret in it: no password, and no twelve words.
letter-count = { $count } of { $max } characters
letter-too-long =
    { $count ->
        [one] It is 1 character too long.
       *[other] It is { $count } characters too long.
    }
letter-send-title = Send it to { $name } now?
letter-send-lead = They can read it at once, and keep a copy.
letter-send-yes = Yes, send it
letter-title-sent = Your letter to { $name }
letter-change = Change the letter
letter-undo = Take it back
letter-undo-title = Take the letter back?
letter-undo-lead = Their Keykin drops it once it hears. { $name } may have read or copied it already.
letter-undo-yes = Yes, take it back
letter-undone = You took the letter back
letter-undone-lead = { $name } keeps it until this reaches their Keykin.

## The page to keep with a will

will-title = A page for your will
will-lead = It tells an heir or an executor how to claim, years from now, with or without Keykin.
will-safe = It cannot move anything
will-safe-detail = A claim also takes an heir’s key. The page does show the account and its heirs.
will-disclaimer = This is not a will. It decides who can control the account, and not who has the right to it. Make a will too.
will-save = Save the page to print
will-saved = Saved as { $path }. Print it, and keep it with your will.
will-not-made = Not saved yet
will-current = Saved, and up to date
will-outdated = Out of date. Save a new one
will-fix = Save a new page
will-open = Open the page’s link

## Denying a claim

deny-button = Stop the claim
deny-by-wallet = Stop it with my wallet
deny-cannot = This device cannot stop it by itself. Use the wallet that owns the account. If that key is lost, recover through your guardians first.
deny-allow = Let it run
deny-allow-title = Let this claim run?
deny-allow-lead = If it finishes, this key becomes an owner of your account. Keykin goes on reminding you until then.
deny-allow-yes = Yes, let it run
deny-done-lead = No claim is running, and your heirs are still on the list.
deny-advice = An heir can claim again. Call them and ask why. If their key was stolen, or you no longer trust them, take them off the list.
deny-after-recovery = An heir’s claim is still running. Your recovery did not stop it, so stop it now.
deny-see = See the claim
object-button = Tell my heirs that I object
object-sending = Telling your heirs. If this stays, call them.
object-sent = Your heirs are being told that you object. Only stopping it voids their approvals.
object-by-hand = Send this link to each heir, so that they know that you object. Only stopping it voids their approvals.
