### What the rules refuse: addresses, links, codes, lists and requests.

address-wrong-network = This address is for { $named }, but the network chosen is { $chosen }. Choose the matching network, or check the address.
link-missing = There is no Keykin link here. A link has “keykin:” in it. Copy the whole message and paste it again.
link-cut-off = This link is cut off. Copy it again to its very end, or ask for it as a file.
link-damaged = This link was changed or damaged on its way. Ask the sender for it again.
link-too-large = This is too large to be a Keykin link. Paste only the link, or ask the sender for it again.
link-too-new = This link was made by a newer Keykin. Update the app, then open it again.
message-forged = This message was not signed by the person it names. Ignore it, and ask them directly.
message-not-from-holder = This message is not from a current owner of the account. Ignore it.
code-missing = A code is needed. Type the 16 digits that the other person reads out.
code-length = A code has 16 digits, and this has { $length }. Ask them to read it again.
code-mistyped = That code has a typing mistake. Ask them to read it again, slowly.
review-wrong-code = This is not their request: their code belongs to a different one. Do not approve it. Warn the holder.
pairing-code-wrong = That code belongs to a different acceptance, so someone else may have answered your invitation. Ask your guardian to send their own reply again.
drill-code-wrong = That code does not belong to this drill. In a real request, that would mean an impostor. Ask them to read it again.
drill-over = This drill is over: they last 14 days. The holder can start a new one.
invitation-expired = This invitation has expired: they last 7 days. A new one is needed from the holder.
invitation-used = This invitation was already used by someone else. Each guardian needs their own: make a new one.
invitation-not-from-owner = This invitation is not from an owner of the account. Do not accept it. Ask the holder, on a number that you already have.
recovery-never-set-up = Recovery was never set up on this account, so it has no guardians. Check the address and the network.
recovery-turned-off = Recovery is turned off on this account. Only its owner can turn it on again.
module-unknown = Keykin does not know the contract at { $address } as a recovery module on this network, and will not use it. Check the address and the network.
module-wrong = This request names a recovery module ({ $address }) that the account does not use. Ask for a new request.
message-wrong-account = This is about another account or network than the one checked. Ask for it again.
request-account-not-guarded = This device is not a guardian of that account. If you once were, restore your key from your twelve words. If you have only just accepted, the holder has yet to put you on the list.
message-not-from-guardian = { $address } is not a guardian of this account, so their word does not count. Ask one of the guardians.
request-refused-as-over = This request is over: it was already started, finished or cancelled, or those who can approve it changed. If it is still needed, make a new one.
request-nonce-ahead = This request is dated ahead of the account, so an approval could be misused later. Ask for a new one.
new-owners-unfit = This recovery could never finish: { $cause }. Make a new request with a different new key.
digest-mismatch = The network describes this request differently than Keykin does, so nothing was signed. Try another provider.
signature-malformed = That is not a signature. Paste the whole of what the wallet gave: “0x” and a long row of digits and letters.
signature-wrong = That signature is not a guardian's approval of this request. Ask them to sign exactly this request.
signature-of-text = That was signed as a plain message, which the contract does not take. Sign it as typed data (EIP-712).
approval-below-threshold = Not enough approvals: { $have } of the { $need } needed. Ask more guardians; those you have are kept.
rival-pending = Another recovery is running. Replacing it takes { $need } approvals, and you have { $have }. Ask more guardians.
card-needed = This account's guardians are hidden, and this device lacks the list. Open the account card: any guardian can send it.
recovery-set-up-elsewhere = This account's recovery was set up in another app, and its recoverer starts a recovery there. Keykin can watch, cancel and finish one.
recovery-would-revert = The account would reject this change of owners, so nothing was signed or sent. Make a new request.
hub-queue-busy = Something else is waiting on this account, and this kind of recovery cannot replace it. The old key can cancel it; otherwise it must finish or expire first.
finish-hostile-transaction = What is waiting is not known to be only a change of owners, so Keykin will not finish it. Cancel it.
order-outdated = The account has changed since this was drawn up, or it was already done. Look at the account, and start again.
signature-not-an-owners = That is not an owner's signature of this change. Ask an owner to sign exactly this one.
order-below-threshold = This needs { $need } of the account's owners to sign, and has { $have }. Nothing has changed yet.
list-services-suffice = Email and SMS services alone would be enough to take this account. Ask for more approvals than there are services on the list.
window-too-short = A waiting period under an hour leaves no time to stop a thief. Choose a longer one.
window-too-long = A waiting period over a year would lock you out for that long. Choose a shorter one.
module-is-fallback-handler = This account forwards unknown calls to its recovery module, so anyone can become a guardian. Change its fallback handler in your wallet first.

duration-unreadable = That is not a length of time. Write a whole number and a unit, like 3d, 48h or 2 weeks.
duration-under-a-minute = less than a minute
duration-minutes =
    { $minutes ->
        [one] { $minutes } minute
       *[other] { $minutes } minutes
    }
duration-hours =
    { $hours ->
        [one] { $hours } hour
       *[other] { $hours } hours
    }
duration-days =
    { $days ->
        [one] { $days } day
       *[other] { $days } days
    }
duration-hours-minutes = { duration-hours } { duration-minutes }
duration-days-hours = { duration-days } { duration-hours }

name-missing = A name is needed. Type the one that people know.
text-too-long = That is too long. Shorten it to { $max_chars } characters.

address-too-long = That is too long to be an address. Paste only the address.
address-hidden-character = A hidden character is inside this address. Copy it again from a source that you trust.
address-unknown-prefix = Keykin does not know the network that this names. Paste the address alone, and choose its network.
address-bad-network-number = The network number in this address is not a number. Copy the address again.
address-is-transfer = This is a token transfer, not an account. Paste the account's own address.
address-is-transaction = This page shows a transaction, not an account. Paste the account's address.
address-is-safe-app = This link shares a Safe App, and names no account. Open the account in Safe{"{"}Wallet{"}"}, and copy that page's address.
address-not-on-page = This page does not name an account. Paste the account's address.
address-shortened = This address is shortened. Copy the whole of it: 40 digits and letters after “0x”.
address-several = This is more than one address. Paste one at a time.
address-unreadable = That is not an address. An address is “0x” and 40 digits and letters from a to f.
address-may-be-key = That is not an address, and it may be a private key. Never share it. Paste the account's address.
address-length = This address has too few or too many characters: 40 belong after “0x”. Copy it again.
address-checksum = This address has a typing mistake: its checksum is wrong. Copy it again.

address-name-confusable = This name has a character that could pass for another, so Keykin does not look it up. Paste the address.

contact-unreadable = That is not one email address or phone number. Write a number with its country, like +1 202 555 0143.
service-code-length = The service's code has { $digits } digits. Copy it from the message again.

check-in-interval = Check-ins can be between 1 and 182 days apart. Choose a length in that range.

file-is-address-book = This is an address book from Safe{"{"}Wallet{"}"}. Keykin's command line can watch the accounts in it.
file-is-data-export = This is a data export from Safe{"{"}Wallet{"}"}. Keykin's command line can watch the accounts in it.
file-is-phone-export = This is an export from Safe's phone app. It may hold keys, so keep it private.
file-is-batch = This is a batch for the Transaction Builder in Safe{"{"}Wallet{"}"}, and it opens there.
file-is-transactions = This is an export of transactions from Safe{"{"}Wallet{"}"}.
file-is-tokens = This is a table of tokens or transfers.
file-is-addresses = This is an address, or a list of them, such as a Safe's signers.
link-is-other-file = { $what } It has no Keykin link. To protect or recover an account, give its address where Keykin asks for it.
link-several = There are several links here. Paste one at a time.

guardian-is-reserved = { $guardian } is a reserved address, so it cannot be a guardian. Choose someone else.
guardian-refused-account = { $guardian } is the account itself, so it cannot be a guardian. Choose someone else.
guardian-refused-owner = { $guardian } is an owner of the account, so it cannot be a guardian. Choose someone else.
list-size = Choose between 1 and { $max } guardians. To have none, turn recovery off.
list-threshold = The number who must approve has to be between 1 and { $count }, the number of guardians.
guardian-twice = { $guardian } is on the list twice. Name each guardian once.
list-cannot-be-hidden = That contract cannot hide a list. Leave the contract out, or make the list public.

# Each of these is the $cause of new-owners-unfit.
new-owners-count = it needs between 1 and { $max } new owners
new-owners-threshold = it would need { $threshold } signatures from { $owners } owners
new-owner-is-reserved = the new owner { $owner } is a reserved address
new-owner-refused-account = the new owner { $owner } is the account itself
new-owner-refused-guardian = the new owner { $owner } is one of the guardians
new-owner-twice = the new owner { $owner } is named twice
