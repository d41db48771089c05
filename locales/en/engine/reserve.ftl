reserve-caution = Any of your guardians, or anyone whom one of them approves, could take this small sum. It gives no power over your account, and the money for a stop stays apart from it.
reserve-purpose =
    { $lists ->
        [heirs] a claim
        [both] a recovery or a claim
       *[guardians] a recovery
    }
reserve-unfunded = The fee reserve is not funded, so { reserve-purpose } would need money from elsewhere.
reserve-unchecked = Could not check the fee reserve.
reserve-enough = The fee reserve holds about { $amount }, enough for { reserve-purpose } at today’s fees.
reserve-drained = The fee reserve was drained: it held about { $most }, and now holds { $amount }. A recovery would need money from elsewhere. Whoever has its key can empty it again, until you change the guardians.
reserve-outgrown = Fees have outgrown the fee reserve: { reserve-purpose } can take { $needed } today, and it holds about { $amount }.
reserve-kept-by = Guardians whose apps confirmed by mail that they have it: { $confirmed } of { $guardians }.
reserve-no-keepers = This device knows no guardian who uses Keykin, so nobody can pass the reserve on.
reserve-list-not-accepted = The guardians were changed from elsewhere, so the fee reserve has not moved to them. Look at the list, and accept it if the change was yours.
reserve-nothing-to-take = There is nothing to take back: the fee reserve holds no more than moving it would cost.
reserve-moved =
    { $is_off ->
        [true] What was left in the fee reserve went back to this device.
       *[false] The fee reserve moved to a new key for this list. Send its new link to any guardian whom mail does not reach.
    }
reserve-not-moved = The fee reserve may not have moved with the list yet. Keykin tries again when it next looks. { $cause }
reserve-moving = Some of the fee reserve has not moved with the list yet. Keykin keeps trying.
reserve-move-too-dear = At today’s fees, moving the fee reserve would take most of it. Keykin moves it once they have fallen.
reserve-kept = You now keep a little money for their recovery’s fees. It goes with your approval, and there is nothing to do.
reserve-for-others = This fee reserve is for an account’s guardians, and none of its copies is for this device. If you are one, ask the holder for a new link.
reserve-pays = Your fee reserve pays it.
reserve-empty = The fee reserve is empty.
reserve-short = The fee reserve has only about { $amount } left, which is too little.
reserve-lacks-money = It holds too little.
reserve-could-not-pay = The fee reserve could not pay. { $cause }
reserve-displaced = Another transaction from the fee reserve took the place of this one.
reserve-amount-malformed = That amount is not a whole number of wei. Look at the fee reserve again.
lock-to-move-reserve = Move money to or from the fee reserve
reserve-left-over = About { $amount } is left of the reserve that paid for your recovery. Your guardians still have it, and so would anyone with the lost device. Filling the reserve moves it to a new key.
reserve-needs-holder = Only a device that speaks for an owner looks after the fee reserve. One that comes with approvals pays by itself, and one that these twelve words set aside can still be taken back.
