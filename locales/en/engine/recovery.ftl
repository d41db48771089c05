### Getting an account back, and signing or paying with another wallet.

recovery-not-found = This device made no request with that id. Check the id, or start a recovery.
recovery-not-needed = This device already owns that account, so there is nothing to recover. Add it as your account instead.

approval-safe-cannot-sign = Its owners have signed, but this Safe cannot sign for this account. Have it approve by a transaction.
approval-repeated = You already have the approval from { $who }.
approval-for-another-device = This approves a request that was not made on this device. Open it on the device that asked.
approval-opened = { $who } approved. You have { $approvals } of the { $needed } needed.
approval-conflicts = { $who } approved a different request for this account, so it does not count. Someone may be posing as you. Call them, and send your own link again.
approval-count = You have { $approvals } of the { $needed } approvals needed.
approval-signatures-missing =
    { $owners ->
        [one] That signature is kept. This guardian's approval needs { $owners } more owner to sign.
       *[other] That signature is kept. This guardian's approval needs { $owners } more owners to sign.
    }

service-not-on-list = No such email or SMS service was found on this list. Check that mail is on.
service-ambiguous = This list has several services. Say which guardian the code is from.

rival-deadline =
    { $is_ready ->
        [true] now, since anyone can finish it at any moment
       *[false] within { $time }
    }
rival-replace =
    It has { $approvals ->
        [one] { $approvals } approval
       *[other] { $approvals } approvals
    }. To replace it, you need { $needed } of your { $guardians } guardians to approve yours { rival-deadline }.
rival-too-strong = Too many guardians approved it for it to be replaced. Only the old key, or its twelve words, can stop it, { rival-deadline }.
rival-irreplaceable = This kind of recovery cannot be replaced. Only the old key, or its twelve words, can stop it, { rival-deadline }.

start-repeated = This request has already started its waiting period. There is nothing more to send until that ends.
finish-too-early = The waiting period is still running. You can finish in { $left }.
finish-nothing-pending = No recovery is running on this account: it was finished, cancelled or never started. Look at the account's status.
finish-rival = The recovery that is running is not yours, so it was not finished. Start a new request to replace it.
finish-rival-irreplaceable = The recovery that is running is not yours, so it was not finished. Only the old key can stop it.
finish-other-still-pending = Something else is still waiting on this account, and could take it from you. Cancel it now.
finish-for-another = This device did not ask for this recovery. It gives the account to { $owners }.
finish-gives-away = { finish-for-another } This device will lose the account, and could still cancel instead.

payment-request-nothing-pending = No recovery of this device's is running on the account. Look at its status.
payment-request-not-found = This device has no such recovery to pay for. Open its link first.
payment-request-start = Pay to start a recovery
payment-request-start-consequence = Enough guardians approved it. The new key gets the account unless the old key stops it within { $window }.
payment-request-finish = Pay to finish a recovery
payment-request-finish-consequence = Its waiting period has passed. This gives the account to the new key, for good.
payment-request-opened = You are asked to pay the network fee for a recovery. Do so only for someone you know.

step-needs-no-owner = That step needs no owner's signature.
step-not-own = This device did not ask for that recovery. Open the link of the device that did.

wallet-page-failed = The wallet page could not be served ({ $error }). Export the step instead.
wallet-page-closed = The wallet page has closed. If your wallet sent nothing, start again.
wallet-cancelled = You cancelled on the wallet page. Nothing was signed or sent.
wallet-cannot-sign = Your wallet is on { $signer }, which cannot sign this. Switch it to { $wanted }.
wallet-cannot-send = Your wallet is on { $signer }, which cannot send this alone. Switch it to an owner.
wallet-signer-alternatives = { $one } or { $other }
wallet-sent = That went through.
wallet-no-transaction = The wallet named no transaction. Look at the account before you try again.

wallet-new-key = New key: { $owner }
wallet-only-owner = Your wallet will be its only owner.
wallet-create = Create an account
wallet-start = Pay to start the recovery
wallet-finish = Pay to finish the recovery
wallet-no-change = Transaction { $transaction } changed nothing on the account. Look at it in your wallet, then try again.

wallet-check-in-with-backup = I am still a guardian, and I have a backup of my key. This approves nothing.
wallet-check-in-without-backup = I am still a guardian, but I have no backup of my key. This approves nothing.
wallet-drill-statement = This is only a drill. It approves nothing.
wallet-approve-consequence = This helps give the account, and everything in it, to the new key. It cannot be taken back.
wallet-account = Account: { $address } on { $network }
wallet-guardian = Guardian: { $address }
wallet-connect-consequence = It lets this device invite your guardians and speak to them. It cannot move anything.
wallet-connect = Connect your wallet to Keykin
wallet-guard-consequence = It lets this device take requests and send warnings for you. Approving still needs your wallet.
wallet-guard = Guard with your wallet
wallet-drill = Answer a drill
wallet-check-in = Confirm that you are a guardian
wallet-approve = Approve a new key
wallet-wrong-owner-signature = That is not an owner's signature of this text. Sign it with a key that owns the account.
wallet-connected = Your wallet is connected. It signs each change to the account.
wallet-guarding = This device guards the account as { $address }.
wallet-signed = Signed by { $owner }. It has yet to be sent.
wallet-approved = Approved.
wallet-answered = Answered.
wallet-wrong-guardian-signature = That is not this guardian's signature of this text. Sign exactly this.

page-address-spent = This address works only once. Start again from Keykin.
page-title = Keykin: use your wallet
page-loading = Loading…
page-hashes = A hardware wallet should show these two hashes. If it shows others, do not sign.
page-domain-hash = Domain hash
page-message-hash = Message hash
page-no-wallet = No wallet was found in this browser. Unlock it, or cancel and copy Keykin's address into the browser that has it.
page-cancel = Cancel
page-closed = Keykin has closed this page. Look there for what happened.
page-wrong-network = Your wallet is on another network. Switch it to { $network }, then try again.
page-awaiting-wallet = Look at your wallet.
page-checking = Checking…
page-done = { $summary } You can close this tab and go back to Keykin.
page-declined = You declined in your wallet, so nothing was signed or sent. Try again, or cancel.
page-failed = The wallet failed. Try again.
page-wallet-button = Use { $wallet }
page-cancelled = Cancelled. You can close this tab.
