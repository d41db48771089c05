### An account's history, and checking someone else's export.

# These two stand for $who below, and “You” also in $names.
history-you = You
history-a-guardian = A guardian
history-created = The account was created.
history-owners-changed = Its owners were changed.
history-module-on = The module { $contract } was turned on.
history-module-off = The module { $contract } was turned off.
history-hidden-list = A hidden list was set or renewed. Earlier approvals became void.
history-no-guardians = Every guardian was removed.
history-list-changed = The list became { $threshold } of { $guardians }: { $names }.
history-voided = Every approval so far became void.
history-approval-unproven = { $who }: named as approving, which the transaction alone cannot prove.
history-approval = { $who } approved, as the chain shows.
history-started = A recovery started.
history-started-with-approvals =
    { $approvals ->
        [one] A recovery started, with { $approvals } approval.
       *[other] A recovery started, with { $approvals } approvals.
    }
history-replaced = A recovery was replaced by one with more approvals.
history-cancelled = A recovery was cancelled.
history-finished = A recovery finished.
history-queued = Something was queued that is not known to be a recovery.
history-ran = Something ran that did not change the owners.
history-asked = This device asked for the account.
history-heard = This device heard of a request.
history-you-approved = You approved a request.
history-you-declined = You declined a request.
history-you-warned = You warned the holder.
history-approval-received = { $who } approved a request.
history-warning-received = { $who } warned against a request.
history-disowned = The holder's device said that a request was not theirs.

history-continues-later = The time for reading ran out, and the search goes on from here next time. { $progress }
history-incomplete = This history is incomplete. { $gap }

history-progress = Transactions found: { $found }. Blocks left to search: { $left } of { $blocks }.
# $causes lists what each provider did.
history-gap-state = No provider gave the account's state at block { $block } ({ $causes }), so only logs can show what happened until then.
history-gap-logs = No provider gave the logs of block { $block } ({ $causes }).
history-gap-narrow-logs = No provider gives the logs of many blocks at once ({ $causes }).
history-gap-receipts = None gave that block's receipts either ({ $causes }).
history-gap-transaction = Transaction { $hash } could not be read. { $cause }
history-gap-creation = The state shows no account until block { $block }, but the log of its creation was not found.
history-gap-power = { $address } could have made a change and undone it, which only logs would show.
history-gap-approvals = Guardians may have approved in transactions of their own, which only logs would show.
history-gap-next = Try again later, or add a provider that keeps old state, logs and receipts.
cause-of-provider = provider { $place }: { $cause }
cause-rate-limit = it limits the rate of requests, and { $error }
cause-too-wide = asked for { $width } blocks, { $error }
cause-logs-omitted = it gave no log for blocks in which the account changed
cause-no-receipt = it has no receipts for that block
history-no-receipt = Provider { $place } has no receipt for it, and no other gave one. Add a provider that keeps receipts.
history-logs-missing = The provider's logs do not add up to the account as it is now, so some are missing. Try another provider.

verify-too-new = This history runs past the provider's newest block. Check the network, or try later.
verify-valid = Nothing is wrong with its entries, { $entries } in all. { $reach } { $signer }
verify-complete = It is complete up to block { $to_block }.
verify-incomplete = It is incomplete: entries may be missing, except from blocks { $from_block } to { $to_block }.
verify-patchy = It is incomplete: entries may be missing anywhere.
verify-stuck = Could not check this history. { $causes }
verify-unsigned = Nobody signed it, so it holds nobody's own decisions. If it should, they were removed.
verify-known-author =
    { $key }, who is or was an owner or a guardian, signed it and its { $notes ->
        [one] { $notes } note
       *[other] { $notes } notes
    }.
verify-unknown-author =
    { $key } signed it and its { $notes ->
        [one] { $notes } note
       *[other] { $notes } notes
    }. The chain does not show that key as an owner or a guardian: ask the sender whether it is theirs.
verify-invalid = This history is not valid. { $flaw }
flaw-other-author = It was not signed by { $address }.

flaw-out-of-order = Entry { $number } ({ $kind }) is out of order.
flaw-differs = Entry { $number } ({ $kind }) differs from what the chain shows.
flaw-unsigned = Entry { $number } ({ $kind }) is not what its author signed.
flaw-unlinked = Entry { $number } ({ $kind }) does not follow the note before it.
flaw-unreadable = Entry { $at } cannot be read.
flaw-heading = The heading was changed after it was signed.
flaw-late-start = It claims to be complete, but begins after the account was created.
flaw-entry-missing = An entry is missing after entry { $place }: { $kind }, in transaction { $transaction }.
flaw-note-missing = The author's note { $number } is missing, after entry { $place }.
flaw-other-notes = The notes are not those that the heading names.
history-file-unusable = { $what } Ask for the JSON export again.
history-file-too-large = This file is over 4 MiB, which is too large for a history.
history-file-not-json = This is not whole JSON: it breaks at line { $line }.
history-file-too-many-entries = This history has over 5,000 entries, which is too many.
history-file-unrecognised = This is not a Keykin history, or its heading is damaged.
history-file-of-wallet = { $what } It is not a Keykin history. Ask for the JSON that Keykin exports.
history-file-too-new = This history was made by a newer Keykin. Update the app.

history-approval-zk = A guardian approved, with a proof that names nobody.
history-anchor-changed = The identity anchor was set to a new key.
