lost-key-not-an-owner = { $stranger } is not an owner of this account. Name the lost key among its owners: { $owners }.
new-owner-refused-owner = the new key { $owner } is an owner already
owners-threshold-unreachable = The account would need { $threshold } signatures, with only { $owners } left to sign. Add another new key, or choose how many must sign.
owners-several-removed =
    This removes { $is_all ->
        [true] all
       *[false] { $count }
    } of the account’s { $before } keys. Whoever holds them would lose all say over it: { $owners }.
owners-one-removed = This removes one of the account’s { $before } keys: { $owner }. The others stay.
owners-threshold-lowered = Spending takes { $threshold_before } keys now, and would take only { $threshold }.
owners-threshold-summary = Keys needed to spend: { $threshold_before } of { $before } now. Afterwards, { $threshold } of { $after }.
wallet-staying-key = Stays an owner: { $owner }
wallet-old-key = Stops being the owner: { $owner }
wallet-is-reserved = { $wallet } is a reserved address that nobody holds. Give the address of your own wallet.
wallet-refused-account = { $wallet } is the account itself. Give the address of the wallet that should own it.
wallet-refused-guardian = { $wallet } is one of the guardians, and a guardian cannot be an owner too. Use another wallet.
wallet-refused-owner = { $wallet } is an owner of this account already. Use another wallet or, to take a key off the account, do that in Safe{"{"}Wallet{"}"}.
wallet-proof-title = Show that this wallet is yours
wallet-proof-consequence = Signing is free, and moves nothing. It shows that you can sign with this wallet. Once the wallet owns the account, it also lets Keykin on this device invite guardians and speak to them.
wallet-proof-accepted = The wallet { $wallet } has proved itself.
wallet-proof-wrong-signature = That is not { $wallet }’s signature of this text. Check the address, and sign the text again in that wallet, on this account’s network.
order-hand-over = Hand the account to a wallet
hand-over-not-an-owner = The key { $from } is not an owner of this account, so it has no place to hand over. Look at the account’s owners.
hand-over-swaps = The wallet { $to } becomes an owner in place of { $from }. The guardians and any other owners stay.
hand-over-adds = The wallet { $to } becomes one more owner, beside { $from }. No more owners must sign than now, so the two keys together count twice.
hand-over-review =
    { $is_shared ->
        [true] Other owners must sign this too. Your wallet can then sign with the other owners.
       *[false] Your wallet can then spend everything in the account.
    } { $keep ->
        [true] This device’s key stays an owner too.
       *[false] This device’s key stops being an owner.
    } Your guardians stay.
hand-over-during-recovery = A recovery is waiting on this account, and handing over does not stop it. Stop it first.
hand-over-needs-proof = The wallet { $to } has not shown that it can sign, so nothing was sent. Have it prove itself first.
hand-over-unproven = The wallet { $to } has not shown that it can sign. If it is mistyped or an exchange’s, only your guardians can undo this. Once its key is no owner, this device only watches until that wallet connects it.
lock-to-hand-over = Hand the account to a wallet
lock-to-sweep = Send this device’s money on
transfer-must-wait = An earlier transaction from this device is still on its way. Try again once it has gone through.
sweep-to-itself = That is this device’s own address. Give the address of your wallet.
sweep-nothing = There is nothing to send: on { $network }, this device holds no more than sending it would cost.
sweep-consequence = About { $amount } goes to this address on { $network }, for a fee of up to { $fee }. It cannot be taken back.
sweep-during-own-recovery = This device’s recovery is not over, and its steps still have fees.
sweep-leaves-no-stop = This leaves this device no money to stop a thief’s recovery. Keep a little in the wallet that owns the account.
sweep-in-part = Some of the money may be left. { $cause }
hand-over-removes-you = This takes your own key off the account. Sign only if you asked for it, and the new wallet is yours.
hand-over-not-proven-here = The wallet { $to } has not proved itself to this device. Check whose it is, on a call that you make.
recovery-owners-outdated = The account’s owners have changed since you asked. Finishing would undo that change, and could bring back a key that a partner has given up. Make a new request.
new-owner-unproven = { $key } has not shown that it can sign. If it is mistyped or an exchange’s, you will not be able to spend. Check it before anyone approves.
sweep-during-pending-recovery = A recovery is waiting on an account of yours, and stopping it has a fee. If it is not yours, stop it first.
sweep-accounts-unchecked = Could not check whether a recovery is waiting on your accounts.
sweep-before-hand-over = This device’s key still owns an account, and moving that to your wallet has a fee. Move it first.
sweep-recipient-refuses = { $to } does not take this money: a transfer to it would fail. Give the address of your wallet.
sweep-amount-changed = The amount or its fee has changed since you looked, so nothing was sent. Look at it again.
