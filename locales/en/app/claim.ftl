### An heir's screens, and what others see of a claim.

## An invitation to be an heir

heir-invitation-title = { $name } asks you to be their heir
heir-invitation-lead = When they die, you can take over their account. Nothing happens today.
heir-invitation-caution = Go on only if { $name } told you to expect this. Anyone who asks you for money is a scammer.
heir-duty = You keep a key
heir-duty-detail = It may be for many years. Twice a year you are asked if you still have it.
heir-wait = You claim, and then wait
heir-wait-detail = They are told of a claim, and can stop it while it waits.
heir-accept-title = Be { $name }’s heir?
heir-accept-lead = Your key is ready. Accepting is free, and you can step down at any time.
heir-own-wallet = My key is in my own wallet
heir-key = Your key as an heir

## An heir's ways in

heir-door-unnamed = Heir
heir-door-wallet = It is an heir of this account, or owns it
heir-door-claim-title = An heir is claiming an account
heir-door-claim-lead = If you are an heir too, unlock Keykin to see the claim. That approves nothing.
heir-visit-title = Are you an heir of this account?
heir-restore-detail = If you became their heir on another device

## Where an heir stands

heir-home = Left to you
heir-also = Left to you
heir-row = You are an heir
heir-row-letter = You are an heir, and have a letter
heir-title = You are { $name }’s heir
heir-lead = There is nothing to do while { $name } is alive. When the time comes, you claim the account here. There is no hurry.
heir-lead-claimed = You have made a claim.
heir-lead-running = This account has been claimed. Check whose wallet would receive it.
heir-kept-lead = It is hidden from everyone else. You are their heir once they switch to it.
heir-resigned = You stepped down as an heir
heir-removed = You are no longer an heir
heir-removed-lead = You cannot claim this account. If you did not expect that, ask them.
heir-unknown-lead = The new list of heirs is hidden from this device. Ask them, or open the page that is kept with their will.
heir-absent = You are not on their list of heirs
heir-accepted = You accepted. They have yet to name you
heir-letters = For you
heir-letter-from = From { $name }, written { $when }
heir-terms = A claim waits { $duration }
heir-terms-detail =
    { $needed ->
        [one] You can make it by yourself.
       *[other] { $needed } of the { $heirs } heirs must approve it.
    }
heir-backup-note = You may need this key many years from now. Twelve words on paper outlast any device.
heir-resign = Step down as an heir
heir-resign-title = Step down as an heir?
heir-forget-lead = You hear no more about this account, and any letter leaves this device.

## Making a claim

claim-button = Claim the account
claim-wallet-title = Which wallet should receive it?
claim-wallet-lead = A wallet is an app that spends from the account, such as MetaMask or Rabby. It signs once, for free, to show that it is yours.
claim-no-wallet = No wallet yet? There is no hurry. Install one in this browser, write its words on paper, and come back. Never use a wallet that someone else set up for you.
claim-review-title = Before you claim
claim-wait = It takes { $duration }
claim-wait-detail = If you start today, you can finish on { $when }.
claim-cost = It costs about { $amount } in fees
claim-cost-unknown = It has network fees
claim-others =
    { $count ->
        [one] 1 more heir must approve
       *[other] { $count } more heirs must approve
    }
claim-others-detail = You send them a link, and they call you.
claim-key = The wallet that receives it
claim-key-device = This device’s key receives it
claim-submit = Make my claim

## A claim, in a list

claim-home = Your claim
claim-heading = Claims
claim-row = Claim on { $network }
claim-row-theirs = Claim on { $name }’s account
claim-see = See my claim
claim-unrecorded = A claim is running
claim-adopt-note = This device has no record of making it. Go on with it only if this wallet is yours.
claim-adopt-own-key = This is your own key, the one on this device.
claim-adopt = This is my claim
claim-maybe-yours = Is this your claim?
claim-maybe-yours-detail = If so, finish it before it expires

## Collecting the heirs' approvals

claim-own-lead = Your key as an heir is in a wallet. It signs once, for free, to approve your claim.
claim-collect-title = Ask the other heirs
claim-collect-lead = Your claim is on its way. They will call you, and their approvals arrive here by themselves.
claim-code-advice = Read it out when another heir calls you. Never send it in a message.
claim-seat = Heir { $number }
claim-unnamed = an heir
claim-conflict = An heir approved a different claim, which does not count for yours. Call them: someone may be posing as you.
claim-outside = An heir uses another wallet
claim-rival-note = Another claim is running. { $advice }
claim-start-title = Your claim is ready to start
claim-start-lead = One step begins the wait. If you start now, you can finish on { $when }.
claim-abandon = Put this claim away
claim-abandon-title = Put this claim away?
claim-abandon-lead = It has not started. You can make it again at any time.

## The wait

claim-waiting-title = Your claim has started
claim-waiting-lead = There is nothing to do until { $when }. Then come back here to finish it.
claim-calendar = Add it to my calendar
claim-calendar-saved = Saved as { $path }. Open that file to add the reminders to your calendar.
claim-remind-site = This page cannot remind you, so put the date in your calendar.
claim-remind-app = Keykin reminds you while it is running. Your calendar will even if it is not.
claim-ready-lead = The wait is over. One last step makes you an owner of the account.

## The account has passed on

claim-finished-title = The account has passed to you
claim-finished-lead = Your wallet is an owner now. The money stays in the account until you move it.
claim-spend = See how to spend from it
claim-partners = The account is shared. Spending takes { $threshold } of its { $owners } owners.
claim-others-remain = The earlier owners’ keys still work, and the account’s other lists stay as they were. Nobody honest will ask for your wallet’s words.

## Someone else's claim

claim-asker = the other heir
claim-review-lead = Anyone can send this. Only a call can show that it comes from another heir.
claim-call-title = Video call the other heir yourself
claim-call-lead = Use a number that you already have. Make sure that the claim is theirs, and that you agree on the wallet.
claim-call-note = That wallet gets control of the account, and you get none. Do not approve if { $name } may be alive.
claim-approved-lead = Your approval counts once it reaches their device.
claim-warn-lead = A warning tells { $name } about this claim, so that they can stop it. It cannot be taken back.
claim-warn-note = If they may be alive, warn them. It is free, and does not stop a claim by itself.
claim-pay-caution = Pay only if you have spoken to the heir, and the new key is their wallet.
