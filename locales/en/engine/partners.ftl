## The Safe Transaction Service

safe-service-privacy = The service learns your IP address, the account, and when you look at a change or send a stop. Anyone can read what you propose and who signed it, and you cannot take it back. A public list of guardians shows there. A hidden list does not.
safe-service-off = The Safe Transaction Service is off for this network. Turn it on, or pass the change on by its link.
safe-service-no-default = Keykin knows no Safe Transaction Service for { $network }. Give the address of one.
safe-service-bad-url = That is not a service's address. Give one that begins with https:// and has no password or “?” in it.
safe-service-bad-key = That is not an API key. Copy it again, on one line and with no spaces.
safe-service-failed = Could not check with { $host }: { $cause }. Try again, or pass the change on by its link.
safe-service-not-reached = Could not check with { $host }: { $cause }. { $next } The change can still be passed on by its link.
safe-service-cause-silent = it did not answer
safe-service-cause-key = it wants a valid API key, which you give when you turn the service on
safe-service-cause-rate = it has had too many requests
safe-service-cause-too-large = its answer was too large
safe-service-cause-status = its answer made no sense (HTTP { $status })
safe-service-refused = { $host } refused the proposal, and said: “{ $reason }”. Pass the change on by its link.
lock-to-set-safe-service = Turn on the Safe Transaction Service
order-sign-before-proposing = Safe{"{"}Wallet{"}"} shows only what an owner has signed. Sign this first.
order-not-proposed = It has not been proposed in Safe{"{"}Wallet{"}"}.
order-proposed = It waits in Safe{"{"}Wallet{"}"} as number { $nonce }, signed by { $have } of the { $need } owners needed.
order-approvals-unchecked = Could not check whether more owners have approved on the network. Look again in a moment.
safe-service-confirmations-ignored =
    { $count ->
        [one] One confirmation from the service is not an owner's signature of this change, and does not count.
       *[other] { $count } confirmations from the service are not owners' signatures of this change, and do not count.
    }
safe-queue-would-displace = This displaces another transaction that is queued as number { $nonce }: only one of the two can happen. The service says that it goes to { $to } with { $amount }, and that its hash is { $digest }.
safe-queue-displaced = The stop displaced a transaction that was queued as number { $nonce }, which must be proposed again. The service says that it went to { $to } with { $amount }, and that its hash is { $digest }.
safe-queue-unchecked = Could not check with { $host } what is queued. Any other transaction with number { $nonce } is displaced by this one.

## Owners that are contracts

contract-owner-wrong-step = An owner signs only a change to the account, or the connection of a device. Choose one of those.
contract-owner-unknown = { $owner } is not one of this account's owners. Check the address.
contract-owner-is-a-key = { $owner } is an ordinary key, and signs for itself. Sign with its wallet, and name no owner.
owner-safe-needs = You sign for the Safe at { $owner }, which needs { $need } of its own owners.
owner-safe-signatures-missing =
    { $missing ->
        [one] That is kept. One more owner of the Safe at { $owner } must sign here.
       *[other] That is kept. { $missing } more owners of the Safe at { $owner } must sign here.
    }
owner-safe-cannot-sign = The Safe at { $owner } cannot give this account a signature. Have it approve by a transaction instead.
contract-owner-not-approved = No owner has approved this by a transaction. Wait until that transaction is confirmed, then check again.
contract-owner-hint = { $refusal } For an owner that is a Safe, name that owner to get the text that its keys sign.

## Safe's releases

account-too-old = The account at { $address } is a Safe { $version }, and Keykin needs 1.3.0 or later. Upgrade it in the settings of Safe{"{"}Wallet{"}"}, which keeps its address and its money. Then try again.
anchor-enrol-caveat = { anchor-caveat } A recovery through a hub replaces it along with the owners, and Safe{"{"}Wallet{"}"} then labels that honest recovery malicious. Tell any other owners, so that they do not cancel it.
