### The parts that screens are made of.

## Keys and addresses

key-new = New key
key-removed = Key that stops working
key-kept = Key that stays
key-theirs = Their key
key-account = Account on { $network }
key-identity = Identity key
key-new-identity = New identity key

## What an account is called

name-quoted = “{ $name }”
name-theirs = { $place }. Someone else chose this name.
name-ending = { $name }, ending { $ending }

## The timeline of a waiting period

timeline-start = Started
timeline-end = Until { $when }
timeline-left = { $duration } left
timeline-passed = The waiting period has passed
timeline-expiry = Can finish until { $when }
timeline-no-expiry = Can finish at any moment

## A slow command

progress-working = Still working…
progress-answers = The network is answering ({ $answers } so far).
progress-sent = { $blocks ->
    [0] Sent. Waiting for the network to confirm it.
    [one] Sent. Waiting for the network to confirm it (1 block so far).
   *[other] Sent. Waiting for the network to confirm it ({ $blocks } blocks so far).
}

## Network fees

fee-amount = The network fee is about { $amount }.
fee-with-data = The network fee is about { $amount }, of which { $data } is for its data on Ethereum.
fee-unquoted = Whoever sends it pays a network fee.
fee-failed = This has a network fee, which could not be worked out.
fee-loading = Working out the network fee…

## Too little money for a fee

funding-needed = This step has a network fee. Send { $amount } on “{ $network }” to this device, then try again. Anyone can send it.
funding-address = This device’s address
funding-arrived = Money for the fee has arrived. Try again.
funding-pass-on = Let someone else pay

## Exporting a step for another wallet

export-button = Export it for another wallet
export-builder-note = In Safe{"{"}Wallet{"}"}, open the Transaction Builder and drop this file there.
export-save = Save the file
export-target = Any wallet can send its calldata to
export-copy-data = Copy the calldata
export-copy-calls = Copy its calls as calldata
export-note = Nothing changes until it is sent. Keykin then sees it by itself.

## Files

file-unreadable = That file could not be read. Save it again, and choose it anew.
file-saved = Saved as { $path }

## Passing on a link

share-title = Send this to { $name }
share-button = Share
share-save = Save file
share-by-sms = Send by text
share-by-email = Send by email
share-copy-theirs = Copy their message
share-qr = QR code
share-qr-too-long = This is too long for a QR code. Send the link or the file.
share-copied = Copied
share-copy-failed = Could not copy. Select the text and copy it by hand.
share-waiting = Not sent yet. Keykin keeps trying, and you can send this link yourself.
share-sent = Sent. It arrives when their Keykin is running. You can also send this link.
share-delivered = Delivered. You need not send this link.
share-by-hand-heading = Send this to each guardian
share-fallback-heading = The link, for anyone it does not reach

## Choosing and adding a network

network-heading = Network
network-show-all = Another network
network-search = Not sure? Look on every network
network-searching = Asking each network…
network-found = Found on { $found }.
network-not-found = It was not found. Check the address.
network-unchecked = Could not check { $unknown }.
network-add-title = Add a network
network-add-lead = Keykin checks it through several public servers.
network-add-named = Add { $name }
network-add-button = Add network
network-own-title = Use my own provider
network-own-lead = Keykin reads and sends through this provider, and believes what it says.
network-name = Network name
network-name-hint = Such as Ethereum or Base.
network-rpc = RPC address
network-rpc-hint = From a provider that you trust.

## Signing and paying with a wallet

wallet-button = Use my wallet
wallet-pay = Pay with my wallet
wallet-theirs = Their wallet is on this device
wallet-sign-title = Now sign in your wallet
wallet-waiting = Go on in your browser.
wallet-copy-page = Copy the page’s address
wallet-hashes-note = A hardware wallet should show these two. If it shows others, do not sign.
wallet-domain-hash = Domain hash
wallet-message-hash = Message hash
wallet-by-hand = Copy and paste instead
wallet-copy-text = Copy the text to sign
wallet-address = The wallet’s address
wallet-signature = The signature
wallet-signature-hint = It begins with “0x”.
wallet-submit = Add the signature
wallet-on-chain = Or approve by a call to { $to }
wallet-typed-data = For eth_signTypedData_v4

## Owners who sign in Safe{Wallet}

partners-title = Owners in Safe{"{"}Wallet{"}"}
partners-on = Changes can be proposed to them through { $host }.
partners-url = Service address
partners-url-hint = Leave it empty for the Safe Transaction Service that Safe runs.
partners-api-key = API key, if you have one
partners-turn-on = Use the service
partners-turn-off = Do not use the service
partners-propose = Propose it in Safe{"{"}Wallet{"}"}
partners-fetch = Look for confirmations

## Owners that are contracts

contract-find = An owner is itself a Safe
contract-none = None of this account’s owners is a Safe or another contract.
contract-owner = Owner that is a contract
contract-sign = Use a wallet that owns it
contract-approved = It has approved by a transaction
