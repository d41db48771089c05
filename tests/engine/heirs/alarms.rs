//! Who hears of a claim, in what words, and how often.

use alloy_primitives::{Address, U256};
use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::{addOwnerWithThresholdCall, address, stranger, swapOwnerCall};
use crate::support::ntfy::Ntfy;
use crate::support::relay::relay;
use crate::support::watching::Watching;
use crate::support::world::{World, open};

alloy_sol_types::sol! {
    function removeOwner(address previous, address owner, uint256 threshold);
}

#[test]
fn an_acknowledged_claim_comes_again_weekly_and_then_daily() {
    let world = World::protected(1, 1);
    world.start_claim(&world.name_an_heir(), &stranger(7));
    let guardian = &world.guardians[0];
    assert_eq!(guardian.sees().alarms[0].title, "An heir has claimed Maya’s account");
    assert!(guardian.sees().requests[0].claim.as_ref().unwrap().detail.contains("check on the holder"));
    guardian.run(Acknowledge { target: world.target() });

    let mut keys = vec![];
    for skipped in ["1s", "7d", "7d", "151d", "1d", "1d", "12d", "1d", "1d"] {
        world.skip(skipped);
        let seen = world.holder.sees();
        assert!(seen.alarms[0].title.starts_with("Nia has claimed your account"), "after {skipped}");
        assert_eq!(seen.accounts[0].alarms[0].ids, [seen.alarms[0].id.as_str()]);
        keys.push(seen.accounts[0].alarms[0].key.clone());
        world.holder.run(Acknowledge { target: world.target() });
        assert_eq!(world.holder.sees().alarms, []);
        if keys.len() == 3 {
            assert_eq!(guardian.sees().alarms, []);
        }
    }
    keys.dedup();
    assert_eq!(keys.len(), 9);
}

#[test]
fn a_watcher_tells_the_holder_of_a_claim_and_reminds_the_heir() {
    let world = World::new();
    let heir = world.name_an_heir();
    let ntfy = Ntfy::start(100);
    let (mut phone, topic) = (ntfy.subscribe("maya"), format!("http://127.0.0.1:{}/maya", ntfy.port));
    let holders = Watching::start(&world.holder, Outlets { ntfy: vec![topic], ..Outlets::default() });
    let heirs = Watching::start(&heir, Outlets::default());
    let claim = world.start_claim(&heir, &stranger(7));
    let alarm = holders.hears(EventKind::RecoveryPending);
    assert_eq!(
        (alarm.alarm, alarm.hostile, alarm.tier, &alarm.title[..]),
        (true, false, Tier::Heirs, "Nia has claimed your account")
    );
    let pushed = std::iter::repeat_with(|| phone.message()["message"].as_str().unwrap().to_owned());
    assert!(pushed.take(5).any(|words| words.starts_with("An heir has claimed an account")));
    let calendar = heir.run(GetClaimCalendar { id: claim.id.clone() });
    assert_eq!(calendar.matches("BEGIN:VALARM").count(), 2);

    world.skip("180d");
    let ready = heirs.hears(EventKind::RecoveryReady);
    assert_eq!(
        (ready.alarm, ready.next, ready.id, &ready.title[..]),
        (false, Next::Recovery, claim.id, "Your claim is ready to finish")
    );
    world.skip("70d");
    assert_eq!(heirs.hears(EventKind::RecoveryExpiring).title, "Your claim is about to expire");
    world.skip("21d");
    assert_eq!(holders.hears(EventKind::RecoveryCancelled).title, "A claim on your account expired");
    assert_eq!(heir.own_claim().ending.unwrap().cause, EndingCause::Expired);
}

#[test]
fn any_other_change_of_owners_that_an_heir_queues_is_hostile() {
    let world = World::new();
    let heir = world.name_an_heir();
    let add = |owner: u8, threshold| addOwnerWithThresholdCall {
        owner: address(&stranger(owner)),
        threshold: U256::from(threshold),
    };
    let delay = world.heirs_list().unwrap().address;
    let circle = world.chain.modules(&delay).remove(0);
    let swap = swapOwnerCall {
        previous: Address::with_last_byte(1),
        old: address(&world.holder.owner),
        replacement: address(&stranger(7)),
    };
    world.chain.queue(&circle, &delay, &world.account, swap);
    world.chain.queue(&circle, &delay, &world.account, add(7, 2));
    let alarms = world.holders_alarms();
    // The circle has signed nothing, so these entries name nobody.
    let claims = Vec::from_iter(alarms.iter().map(|alarm| alarm.claim.as_ref().unwrap()));
    assert_eq!(
        Vec::from_iter(claims.iter().map(|claim| &claim.title[..])),
        [
            "An heir has queued a hostile transaction on your account",
            "An heir has claimed your account, on terms that change how many must sign"
        ]
    );
    assert!(claims.iter().all(|claim| claim.new_owner.is_none()) && alarms.iter().all(|alarm| !alarm.harm.is_empty()));
    world.skip("180d");
    heir.refuses(Code::Hostile, world.finishing());
    assert_eq!(world.history(&world.holder).entries.iter().filter(|it| it.kind == "transaction_queued").count(), 2);
    world.holder.run(world.cancelling());
    assert_eq!(world.chain.queue_length(&delay), 0);
}

#[test]
fn by_mail_the_holder_hears_which_heir_claims_and_an_heir_cannot_hold_up_a_recovery() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let [nia, omar] = ["Nia", "Omar"].map(|name| world.enrol_heir(world.payer(name), name));
    world.set(world.heirs(&[&nia, &omar], 1));
    omar.sees();
    let claim = omar.run(world.claiming(&stranger(7)));
    omar.run(SendMail {});
    let alarm = world.holder.fetches().accounts.remove(0).alarms.remove(0);
    assert_eq!(
        (&alarm.claim.unwrap().title[..], alarm.not_me_first),
        ("Omar is preparing a claim on your account", false)
    );
    omar.run(crate::support::world::submit(&claim));
    assert_eq!(world.holders_alarms()[0].claim.as_ref().unwrap().title, "Omar has claimed your account");

    // Once a recovery runs an heir can warn the holder of it, and no guardian takes that as an objection.
    world.start_window(&world.payer("Maya's new phone"), 1);
    let id = omar.sees().requests.into_iter().find(|request| request.claim.is_none()).unwrap().id;
    let warning = omar.run(Warn { id, reason: None }).link;
    world.guardians[0].refuses(Code::NotAGuardian, open(&warning));
    assert_eq!(world.holder.open(&warning).kind, MessageKind::Warning);
}

#[test]
fn nobody_can_make_the_alarm_name_an_heir_who_did_nothing() {
    let world = World::protected(1, 1);
    let [nia, omar] = ["Nia", "Omar"].map(|name| world.enrol_heir(world.payer(name), name));
    world.set(world.heirs(&[&nia], 1));
    let title = || world.holders_alarms().remove(0).claim.unwrap().title;
    // A claim's link carries no signature, so anyone could have made this one.
    world.holder.open(&nia.run(world.claiming(&stranger(7))).link);
    assert_eq!(
        (&title()[..], world.holders_alarms()[0].not_me_first),
        ("Someone is asking the heirs to claim your account", true)
    );

    world.set(world.heirs(&[&nia, &omar], 1));
    world.start_claim(&omar, &stranger(7));
    assert_eq!(title(), "An heir (among Nia, Omar) has claimed your account");
    let circle = world.chain.modules(&world.heirs_list().unwrap().address).remove(0);
    let owners = world.chain.owners(&circle);
    let previous = if owners[0] == omar.address { Address::with_last_byte(1) } else { address(&owners[0]) };
    world.chain.send_as(
        &circle,
        &circle,
        removeOwnerCall { previous, owner: address(&omar.address), threshold: U256::ONE },
    );
    assert_eq!(title(), "An heir has claimed your account");
}

#[test]
fn during_a_claim_not_me_and_a_partial_stop_deal_with_a_recovery_first() {
    let world = World::protected(1, 1);
    let (heir, eve, ana) = (world.name_an_heir(), world.payer("Eve"), &world.guardians[0]);
    world.start_claim(&heir, &stranger(7));
    world.holder.open(&ana.run(Warn { id: ana.sees().requests[0].id.clone(), reason: None }).link);
    let request = eve.run(world.asking());
    let id = ana.open(&request.link).id;
    world.holder.open(&request.link);
    ana.open(&world.holder.run(NotMe { target: world.target() }).link);
    assert_eq!(ana.run(ReviewRequest { id }).objections[0].by, "holder");

    let world = World::protected(1, 1);
    world.start_claim(&world.name_an_heir(), &stranger(7));
    world.start_window(&world.payer("Eve"), 1);
    world.chain.forbid_batches(&world.account);
    let order = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) });
    let module = world.holder.run(world.status()).protection().unwrap().address.clone();
    assert_eq!(Vec::from_iter(order.calls.iter().map(|(to, _)| to)), [&module]);
}

#[test]
fn a_flood_of_claims_cannot_push_a_guardians_request_out_of_the_alarm() {
    let world = World::protected(1, 1);
    let heir = world.name_an_heir();
    world.holder.open(&world.payer("Eve").run(world.asking()).link);
    for wallet in 1..=21 {
        let claim = heir.run(world.claiming(&stranger(wallet)));
        world.holder.open(&claim.link);
        heir.run(DismissRecovery { id: claim.id });
    }
    assert_eq!(world.holders_alarms()[0].claim, None);
}
