### Heirs, and their claims.

## Setting heirs

heir-cannot-sign = { $heir } cannot sign anything, so it cannot be an heir. Choose a person's own address.
heir-is-owner = { $heir } is an owner of this account, so it cannot be an heir. Choose someone else.
heir-is-service = An email or SMS service cannot be an heir, since whoever has the inbox could then claim. Choose people.
heir-twice = { $heir } is among the heirs twice. Name each heir once.
heir-needs-update = { $name } accepted in an older Keykin, which cannot make a claim. Ask them to update it, and to open the invitation again.
heir-still-listed = { $name } is still an heir. Change the heirs first.
heirs-count = An account can have 1 to { $max } heirs. To have none, turn heirs off.
heirs-threshold = The number of heirs who must agree has to be between 1 and { $count }.
heirs-wait-within-window = The heirs' wait must be longer than the guardians' waiting period of { $window }, so that you could recover a lost key and then stop a claim. Choose a longer wait.
heirs-wait-too-short = The heirs' wait must be at least { $shortest }. Choose a longer one.
heirs-wait-too-long = The heirs' wait can be at most { $longest }. Choose a shorter one.
window-outlasts-heirs = The guardians' waiting period must be shorter than the heirs' wait of { $wait }. Choose a shorter one, or lengthen the heirs' wait first.
heirs-one-contract = Heirs have a contract of their own. Leave out the module and the scheme.
heirs-privacy-unknown = A list of heirs can be public or hidden. Choose one of those.
heirs-unavailable = This network lacks the contracts that heirs need, so an account on it cannot have any.
heirs-none = This account has no heirs.
heirs-page-needed = This account's heirs are hidden from this device. Scan or open the page that was kept with the will, and try again.
heirs-power-of-one = This heir can start a claim at any time, even while you are alive, and gets everything in this account unless you stop it within { $wait }.
heirs-power-of-all = These { $count } heirs together can start a claim at any time, even while you are alive, and get everything in this account unless you stop it within { $wait }.
heirs-power-of-some = Any { $threshold } of these { $count } heirs can start a claim at any time, even while you are alive, and get everything in this account unless you stop it within { $wait }. Nothing is divided among them.
heirs-power-of-unknown = The heirs can start a claim at any time, and get everything in this account unless you stop it within { $wait }.
heirs-and-partners = This account has several owners. An honest claim adds the heir as one more, and keeps the signatures needed at { $threshold }. But an heir could queue anything, even taking the whole account from all of you, and only a stop within { $wait } prevents it.
heirs-wait-short = This wait leaves little time to notice a claim, to recover a lost key and to stop it. Most people choose 180 days.
heirs-wait-unreadable = Write the wait in days, since months differ in length: 180 days is about six months, and 365 days a year.
heirs-without-guardians = This account has no guardians. If you lose your key, you cannot stop a claim.
heirs-none-to-spare = Every heir must agree. If one of them dies or loses their key, the others cannot claim.
heirs-not-invited = These people have accepted only as guardians: { $names }. They may not know that they are heirs, and an older Keykin cannot claim. It is best to invite them as heirs first.
heirs-cancel-claim = A claim has been started on this account. This change cancels it.
heirs-were-public = Some of these people are on this account's public record already, and stay there. Anyone can guess that they are heirs.
heirs-become-public = The heirs are hidden now. This change puts their addresses on the public record, for good.
heirs-revealed = A claim has put the hidden heirs' addresses on the public record, where they stay.
heirs-list-not-kept = { $have } of the { $need } heirs needed have confirmed that they have this hidden list. Without it, or the page for your will, nobody can claim. Wait for them.
heirs-list-kept = This device now keeps the account's hidden list of heirs, which a claim needs.
heirs-kept = The heirs stay, and can still claim this account. With no guardians, you could not stop a claim after losing your key.
order-set-heirs = Set the heirs
order-heirs-off =
    { $with_guardians ->
        [true] Remove the guardians and the heirs
       *[false] Remove the heirs
    }
order-heirs-off-consequence =
    { $with_guardians ->
        [true] It cancels any recovery or claim. If the owners' keys are then lost, nobody can get this account back or inherit it.
       *[false] It cancels any claim. Nobody can then inherit this account through Keykin. Any guardians stay.
    }
stop-left-heirs = If heirs have approved a claim that has not started, those approvals still count. Setting the heirs again voids them.
order-stop-voids-guardians = It cancels what is running, and voids the guardians' approvals so far.
stop-heirs-unknown = This device cannot confirm the list of heirs, so approvals that they have signed still count. Open the page for your will, or set the heirs again.
power-heirs = The account has heirs, who can take it unless they are stopped within { $wait }.
origin-has-heirs = Whoever controls { $origin } could start a claim in the name of the heirs who use that site: { $names }. You could stop it as you would any other.
reserve-caution-heirs = Any of your guardians or heirs, or anyone whom one of them approves, could take this small sum. It gives no power over your account, and the money for a stop stays apart from it.
reserve-kept-with-heirs = People whose apps confirmed by mail that they have it: { $confirmed } of { $people }.
reserve-heirs-not-accepted = The heirs would be given the fee reserve, and were not set on this device. Check them first, and accept or change them.
reserve-kept-by-heir = You now keep a little money for the fees of a claim. There is nothing to do.
lock-to-change-heirs = Change your heirs
lock-to-write-letter = Write a letter to an heir
lock-to-claim = Claim an account
invitation-opened-for-heir = “{ $name }” asks to name you as an heir. Accept only if you were expecting this.
wallet-heir = Heir: { $address }

## Health

heirs-confirmed = { $confirmed } of { $heirs } confirmed that they still have their key. A claim needs { $needed }.
heirs-too-few = Too few heirs have confirmed that they still have their key, so a claim might fail. Ask them now, while you can still replace a lost key.
heirs-nobody-has-list = No heir is known to have the hidden list, and nobody can claim without it. Print the page for your will.
heirs-hidden-here = This account has heirs, who are hidden from this device. Open the page for your will to see them. If you have none that fits, set the heirs again or remove them: a thief may have named them.
heirs-wait-unsafe = The heirs wait only { $wait }, which is less than Keykin would set. You might not stop a claim in time. Set a longer wait, or remove the heirs.
heirs-key-not-backed-up = Your twelve words are not backed up. If you lose this device, you cannot use the account or stop a claim.
heirs-changed-elsewhere = These heirs were not set on this device. Compare their addresses with the page for your will, or ask each for theirs: a recovery does not remove an heir that a thief named.
heir-quiet = Your heir { $name } has gone quiet. Ask them to open Keykin. If they have lost their key, invite them again and change the heirs: nobody can mend it once you are gone.
heir-resigned = Your heir { $name } has stepped down. They can still claim until you change the heirs.
heir-no-backup = Your heir { $name } has no backup of their key. Ask them to write down their twelve words.
answer-from-heir = { $name } confirmed that they still have their key as your heir.
check-in-opened-for-heir = The holder asks whether you still have your key as their heir. Answering claims nothing.
event-heir-check-in = Do you still have your key as an heir?
event-heir-quiet = An heir has gone quiet
event-heir-accepted = An heir accepted
event-heir-resigned = An heir stepped down
event-heirs-list-kept = Enough heirs have the hidden list
event-heirs-changed = The heirs of { whose-account } changed

## The letter

letter-too-long = The letter has { $length } characters, and can have at most { $max }. Shorten it.
letter-too-many-emoji = The letter takes more than 7,000 bytes, since it has so many emoji or rare signs. Shorten it.
letter-caution = Only { $name }’s key opens this letter. They can read it as soon as it reaches them: nothing keeps it shut until you die. Put no twelve words or passwords in it.
letter-taken-back = { $name }’s Keykin forgets the letter once this reaches it. They may have read or copied it already.
letter-not-an-heir = { $name } is not one of this account's heirs. Set the heirs first, and then write the letter.
letter-no-mailbox = This device knows no Keykin of { $name }’s to seal a letter to. Invite them as an heir, or keep the letter on paper with your will.
letter-for-another = This letter is sealed to another heir's key. Pass it on to them.
letter-too-many = This device keeps letters from eight of the account's devices already, and has no room for another.
letter-replaced = The account's owner has written since, from another device. This letter may be out of date, or from a key that was stolen.
letter-opened = You were left a letter. This device keeps it, for whenever you want to read it.
letter-withdrawn = The holder took their letter back.

## The page for a will

will-page-title = For my heirs
will-page-lead = { $name } made this page with Keykin on { $date }. Keep it with the will. It tells an heir, or an executor, how to claim one account.
will-page-not-a-will = This is not a will. It gives control of the account, and does not say who is entitled to what is in it.
will-page-account = The account, on { $network }
will-page-heirs = The heirs: a claim needs { $threshold } of { $heirs }
will-page-steps = How to claim
will-page-step-key = 1. Open Keykin on an heir's device, or restore their twelve words or passkey on another. An executor needs the heir's help, or that key.
will-page-step-open = 2. Scan the code above with Keykin. Beware of anyone who offers help and asks for the twelve words.
will-page-step-claim = 3. Make the claim, for a wallet that the heir can spend from. There is a small fee, which anyone can pay.
will-page-step-wait = 4. Wait { $wait }. The account's owners are told, and can stop the claim.
will-page-step-finish = 5. Finish it within the { $expiry } after that, or it expires and must be made again.
will-page-reveals = What this page gives away
will-page-reveals-detail =
    { $is_hidden ->
        [true] It holds no key, and cannot move anything by itself. It shows the account, and the heirs, who are not public. Without this page or an heir's copy of the list, nobody can claim.
       *[false] It holds no key, and cannot move anything by itself. It shows the account, its balance to anyone who looks it up, and the heirs' names.
    }
will-page-other-tools = Without Keykin
will-page-other-tools-detail = Give this part to someone who knows Ethereum. The account is a Safe, and the hub above is a Zodiac Delay. The Delay's one module is a Safe 1.4.1 whose owners are the heirs. An heir's key is at the BIP-44 path above, from their twelve words. That Safe calls execTransactionFromModule on the Delay, with the account's addOwnerWithThreshold(wallet, its present threshold). After the wait, anyone calls executeNextTx with the same arguments.
will-page-hidden-recipe = The heirs' Safe may not exist yet. Create it with SafeProxyFactory 1.4.1 and createProxyWithNonce, for SafeL2 1.4.1 (on Ethereum, Safe 1.4.1): setup(heirs in ascending order, threshold, 0, 0x, CompatibilityFallbackHandler 1.4.1, 0, 0, 0), and the salt nonce keccak256(abi.encode(chain, account, salt, n) followed by the ASCII bytes "heirs"). Try each n from "since" upwards, until the address is the Delay's module.
will-page-no-path = An heir with no path has their own wallet, or else the path m/44'/60'/0'/0/i. Here i is the first 31 bits of HMAC-SHA256, keyed with k, of the chain (8 bytes, big-endian) and the account. The key k is 32 bytes of HKDF-SHA256 of their BIP-39 seed, with no salt and the info "keykin/guardian-index/1".
will-page-outdated = The heirs have changed since the page for your will was made. Print a new one, and destroy the old.
will-page-no-longer-fits = This page does not fit the account's present heirs, who are hidden. Look for a later page.
will-page-opened-by-heir = You are one of this account's heirs, and can claim it from this device.
will-page-opened-by-holder = This page fits your account, and this device knows its heirs.

## Making a claim

claim-not-an-heir = This device's key is not one of this account's heirs. Use the device that accepted the invitation, restore its twelve words, or connect the wallet that was named.
claim-adds-one-owner = A claim adds one owner, and does nothing else. Ask the heir for a new one.
claim-wallet-reserved = { $wallet } can never be an owner. Give the address of a wallet that you can spend from.
claim-wallet-is-account = { $wallet } is the account itself, and can never be its owner. Give the address of your own wallet.
claim-wallet-is-contract = { $wallet } is one of the contracts that protect this account, and no wallet. Give the address of your own wallet.
claim-wallet-is-owner = { $wallet } is an owner of this account already, so there is nothing to claim for it. Give another wallet.
claim-wallet-is-guardian = { $wallet } is one of this account's guardians, and so cannot also be its owner. Give another wallet.
claim-wallet-is-heirs-key = { $wallet } is the key with which Keykin signs your claim, and cannot spend. Give the address of a wallet.
claim-wallet-unproven = Keykin has not seen { $wallet } sign. If it is mistyped, or someone else gave it to you, the account goes to a stranger.
claim-consequence =
    { $threshold ->
        [one] After { $wait }, this wallet becomes an owner, and can spend everything in the account. The holder can stop it until then.
       *[other] After { $wait }, this wallet becomes one more owner. Spending will still take { $threshold } owners' signatures. The owners can stop it until then.
    }
claim-payers-reserve = The holder set money aside for this, and it is enough at today’s fees. You pay nothing.
claim-payers-reserve-short = The holder set some money aside, which may not cover it all. Your wallet can pay the rest, or anyone to whom you send a link. Paying gives no power over the account.
claim-payers-no-reserve = Your wallet can pay, or anyone to whom you send a link. Paying gives no power over the account.
claim-payers-unchecked = Keykin could not check whether the money that the holder set aside is enough. If it is not, your wallet can pay, or anyone to whom you send a link.
claim-another-running = The heirs have something else waiting on this account. This claim can finish only after that has finished or expired.
claim-same-running = A claim for this wallet has started already. Going on takes up that one, and begins no new wait.
claim-payment-opened = You are asked to pay the network fee for an heir's claim. Do so only for someone you know.
claim-behind = Something that the heirs queued earlier is ahead of this claim. Try again once that has expired: the account's status gives the date.
claim-disowned = The holder's device objects to this claim. Call the holder before you go on.
claim-own = Your claim
claim-own-open = Your claim has not started yet
claim-own-open-detail = The wait begins once enough heirs have approved, and the claim has been sent to the network.
claim-own-running = Your claim has started
claim-own-running-detail =
    { $has_expiry ->
        [true] There is nothing to do until { $date }. Come back then, and finish it before { $expiry }.
       *[false] There is nothing to do until { $date }. Come back then, and finish it.
    }
claim-own-ready = Your claim is ready to finish
claim-own-ready-detail =
    { $has_expiry ->
        [true] The wait is over. Finish it before { $expiry }, when it expires.
       *[false] The wait is over. You can finish it now.
    }
claim-own-finished = Your claim is finished
claim-own-finished-detail = The wallet that you chose is an owner of the account. The earlier owners, any guardians and any other heirs keep their power until they are removed.
claim-expires-soon = It expires in { $time }. Finish it now, or you will have to claim and wait all over again.
claim-again = Whoever is still an heir can make a new claim, which waits the whole time again.
claim-pay-start = Start an heir's claim
claim-pay-start-consequence = The heirs have approved. This starts a wait of { $window }, in which the account's owners can stop it. Paying gives you no power over the account.
claim-pay-finish = Finish an heir's claim
claim-pay-finish-consequence = The wait is over. This makes the heir's wallet an owner. Paying gives you no power over the account.
finish-anothers-claim = This device did not make the claim that is first in line. Finishing it makes { $wallet } an owner of the account.
finish-claim-still-pending = The heirs have a claim waiting on this account. Unless you agree to it, stop it now.
wallet-start-claim = Start your claim
wallet-finish-claim = Finish your claim
wallet-approve-claim-title = Approve an heir's claim
wallet-approve-claim = You approve an heir's claim. Once enough heirs have, and the wait has passed, the new key below is an owner of the account.
calendar-not-running = This claim is not running, so it has no dates. Start it first.
calendar-ready = Your Keykin claim is ready to finish
calendar-expiring = Finish your Keykin claim before { $date }
calendar-detail = Open Keykin, and finish your claim on the account { $account } on { $network }. Nobody needs your twelve words for this.
event-claim-expiring = Your claim is about to expire
event-heir-approved = Another heir approved your claim

## Hearing of a claim

claim-by-an-heir = An heir
claim-by-one-of = An heir (among { $names })
claim-title =
    { $count ->
        [one] { $heir } has claimed { whose-account }
       *[other] { $heir } have claimed { whose-account }
    }
claim-title-near-end =
    { $count ->
        [one] { $heir } has claimed { whose-account }, and little time is left
       *[other] { $heir } have claimed { whose-account }, and little time is left
    }
claim-title-ready =
    { $count ->
        [one] { $heir } has claimed { whose-account }, and can take it now
       *[other] { $heir } have claimed { whose-account }, and can take it now
    }
claim-title-hostile =
    { $count ->
        [one] { $heir } has queued a hostile transaction on { whose-account }
       *[other] { $heir } have queued a hostile transaction on { whose-account }
    }
claim-title-open =
    { $count ->
        [one] { $heir } is preparing a claim on { whose-account }
       *[other] { $heir } are preparing a claim on { whose-account }
    }
claim-title-asked = Someone is asking the heirs to claim { whose-account }
claim-title-threshold =
    { $count ->
        [one] { $heir } has claimed { whose-account }, on terms that change how many must sign
       *[other] { $heir } have claimed { whose-account }, on terms that change how many must sign
    }
claim-title-past = An heir's claim on { whose-account }
claim-lead =
    { $is_ready ->
        [true] The wait is over: the new key can become an owner at any moment.
       *[false] The new key becomes an owner after the wait.
    }
claim-lead-hostile = It is not known to be an honest claim.
claim-several = { $claims } claims are waiting, each for a key of its own, and any { $threshold } owners can spend.
claim-several-asked = There are { $requests } different claims, and only one key is shown.
claim-with-earlier = Any { $threshold } owners can spend, and a key from an earlier claim counts as one.
claim-detail =
    { $is_ready ->
        [true] The wait is over: { $wallet } can become an owner at any moment.
       *[false] Unless it is stopped, { $wallet } can become an owner in { $time }, on { $date }.
    }
claim-detail-hostile =
    { $is_ready ->
        [true] It is not known to be an honest claim, and can run at any moment. { $harm }
       *[false] It is not known to be an honest claim, and can run in { $time }. { $harm }
    }
claim-advice-holder =
    { $has_guardians ->
        [true] Unless you agree, stop it. If you have lost your key, recover through your guardians first.
       *[false] Unless you agree, stop it.
    }
claim-advice-others = Please check on the holder. If they are alive and did not agree, they must stop it.
claim-open-for-holder =
    { $is_approved ->
        [true] It has not started. It would make a new key an owner, { $wait } after it does. Stopping it now voids what the heirs have signed.
       *[false] Anyone can ask, and no heir is known to have approved. If enough do, a new key can become an owner { $wait } later.
    }
claim-open-for-heir = Once { $threshold } of the heirs approve, a wait of { $wait } begins. Then the new key becomes an owner of the account. Nothing is divided among the heirs. Approve only after a call with the heir who asks.
claim-new-key = The new key is { $wallet }.
claim-opened = Someone asks you to approve a claim on an account that you are an heir to. Call the other heirs before you do.
claim-started = An heir's claim has started. Check on the holder, and warn them if they did not agree to it.
claim-no-longer-live = This claim is over. Look at the account to see who owns it now.
warning-for-holder-only = This warning is meant for the account's holder. Pass it on to them.
claim-finished = This claim finished
claim-finished-detail = It made the heir's wallet an owner of the account.
claim-undone = The claim's wallet is no longer an owner
claim-undone-detail = The claim finished, and the account's owners have changed since.
claim-expired = This claim expired
claim-expired-detail = Its wait was over, and nobody finished it in time.
claim-over = This claim is over
claim-heirs-changed = The account's heirs, or their wait, changed.
claim-threshold-changed = The number of owners who must sign has changed, and this claim would undo that. Keykin will not finish it.
claim-stopped = This claim was stopped
claim-stopped-detail = It can no longer finish. An account's owners can stop any claim.
claim-overtaken = It can no longer start or finish. Another claim is running.
event-claim-stopped = A claim on { whose-account } was stopped
event-claim-expired = A claim on { whose-account } expired
event-claim-finished = A claim on { whose-account } finished
push-claim-approved = An heir is preparing a claim on your account. Unless you agree, open Keykin and stop it.
push-claim-started = An heir has claimed your account. Unless you agree, open Keykin and stop it.
push-claim-running = An heir has claimed an account that you watch. Open Keykin.
push-claim-near-end = An heir's claim is near its end on an account that you watch. Open Keykin now.
push-claim-ready = An heir's claim can now be finished on an account that you watch. Open Keykin now.
push-claim-expiring = A claim that you made is about to expire. Open Keykin and finish it.

## Messages to send

send-heir-invitation = Hi { $heir }, it's { $name }. I would like to name you as an heir to one of my accounts, so that you could claim it when I am gone. Nothing is wrong. It takes a few minutes, and costs nothing.
send-heir-acceptance = Yes, I'll be your heir. Open this, then call me, and I'll read you my code.
send-heir-check-in = Hi, it's { $name }. Nothing is wrong! Could you open this, and confirm that you still have your key as my heir? It takes a minute, and claims nothing. Thank you.
send-heirs-list = Hi, it's { $name }. Could you open this, to keep a copy of my list of heirs? You would need it for a claim. Please don't pass it on.
send-heirs-card = This names an account that has heirs. An heir opens it to claim. It cannot move anything.
send-letter = Hi, it's { $name }. This is a letter for you as my heir. Open it in your Keykin, which will keep it. Nothing is wrong.
send-claim = I am claiming an account that we are both heirs to, and need your approval. Open this, then call me on a number that you already have.
send-claim-approval = I have approved your claim. Open this on the device where you made it.
send-claim-warning = An heir is claiming your account. Unless you agree, open this link in Keykin and stop it, then call me.
send-claim-objection = It's { $name }. Someone is asking my heirs to claim my account, and I do not agree. Please approve nothing, and open this.
send-claim-payment-request = Could you pay the network's fee for an heir's claim on an account? Open this to see the amount. Paying gives you no power over the account.

## History

history-heirs-on = The contract for heirs was turned on.
history-heirs-off = The contract for heirs was turned off.
history-heirs = The heirs became { $names }. A claim needs { $threshold } of { $heirs }.
history-hidden-heirs = A hidden list of heirs was set or renewed.
history-no-heirs = Every heir was removed.
history-heirs-voided = The heirs' approvals so far were voided.
history-heirs-queued = The heirs queued a transaction that is not an honest claim.
history-claim-approval = { $who } approved a claim.
history-claim-started = An heir's claim started.
history-claim-stopped = What the heirs had queued was stopped.
history-claim-finished = What the heirs had queued was carried out, and the owners changed.
history-claim-made = You made a claim.
history-claim-heard = This device heard of a claim.
history-claim-you-approved = You approved a claim.
history-claim-approval-received = An approval of a claim came from { $who }.
