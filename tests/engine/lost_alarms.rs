//! Ways in which an alarm could be missed, or covered by another.

use std::time::Duration;

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use serde_json::json;

use crate::support::liar::{Liar, Lie};
use crate::support::world::{Person, World, codes, engine_at, submit};
use crate::support::{chain::*, http::serve};

/// What the app's watcher raises when it has just been started. `keykin watch` would list acknowledged alarms too.
fn raised(person: &Person, list: Option<&str>) -> Vec<Event> {
    let mut watcher = Watcher::for_window(&person.engine);
    if let Some(list) = list {
        watcher = watcher.only(list.as_bytes(), None).unwrap();
    }
    watcher.round(|_| ()).unwrap().events.into_iter().filter(|event| event.alarm).collect()
}

fn kinds(events: &[Event]) -> Vec<EventKind> {
    events.iter().map(|event| event.event).collect()
}

fn swap_owner(world: &World, old: &str, new: &str) {
    let (previous, old, replacement) = (alloy_primitives::Address::with_last_byte(1), address(old), address(new));
    world.chain.send_as(&world.account, &world.account, swapOwnerCall { previous, old, replacement });
}

#[test]
fn a_recovery_that_a_watcher_slept_through_is_an_alarm_until_it_is_acknowledged() {
    let mut world = World::protected(1, 1);
    let (server, new) = (world.person("Server"), world.payer("New"));
    let everyone = |world: &World| {
        let list = Some(&world.account[..]);
        [raised(&world.holder, None), raised(&world.guardians[0], None), raised(&server, list), raised(&new, None)]
    };
    assert!(everyone(&world).iter().all(Vec::is_empty));
    world.start_window(&new, 1);
    world.skip("3d");
    new.run(world.finishing());

    // A command sees the change before any watcher does.
    assert_eq!(codes(&world.holder.run(world.status()).warnings)[0], NoticeCode::OwnersChanged);
    assert_eq!(world.guardians[0].sees().alarms[0].new_owners, [new.owner.as_str()]);
    for _ in 0..2 {
        let changed = || vec![EventKind::OwnersChanged];
        assert_eq!(everyone(&world).map(|events| kinds(&events)), [changed(), changed(), changed(), vec![]]);
        world.holder.restart();
    }
    for person in [&world.holder, &world.guardians[0], &server] {
        let id = person.run(world.status()).alarms.remove(0).id;
        person.run(AcknowledgeAlarm { target: world.target(), id });
        assert!(!codes(&person.run(world.status()).warnings).contains(&NoticeCode::OwnersChanged));
    }
    assert!(everyone(&world).iter().all(Vec::is_empty));
}

#[test]
fn an_acknowledged_window_alarms_again_when_it_ends_and_a_change_that_is_undone_still_stands() {
    let world = World::protected(1, 1);
    let (holder, thief) = (&world.holder, stranger(66));
    world.chain.start_elsewhere(&world.account, &world.addresses, &thief);
    raised(holder, None);
    assert_eq!(holder.run(AcknowledgeAll { target: world.target() })[0].event, EventKind::RecoveryPending);
    world.skip("3d");
    world.chain.send_as(&thief, &world.chain.module, finalizeRecoveryCall { wallet: address(&world.account) });
    holder.sees();
    // Within the same second, the old owners would be taken for a provider that is a block behind.
    world.skip("1h");
    swap_owner(&world, &thief, &holder.owner);
    let owners: Vec<_> = raised(holder, None).into_iter().map(|alarm| alarm.new_owners).collect();
    assert_eq!(owners, [[thief], [holder.owner.clone()]]);
}

#[test]
fn a_recovery_to_this_devices_key_is_an_alarm_unless_this_device_asked_for_it() {
    let world = World::protected(1, 1);
    let (device, impostor) = (world.payer("Device"), world.payer("Impostor"));
    device.run(AddAccount { target: world.target() });
    let request = impostor.run(StartRecovery { new_owners: vec![device.owner.clone()], ..world.asking() });
    device.open(&request.link);
    assert_eq!(kinds(&raised(&device, None)), [EventKind::RequestReceived]);
    impostor.open(&world.guardians[0].approve(&request).link);
    impostor.run(submit(&request));
    assert_eq!(kinds(&raised(&device, None)), [EventKind::RecoveryPending]);
    assert_eq!(device.sees().accounts[0].alarms[0].new_owners, [device.owner.as_str()]);
    world.skip("3d");
    device.refuses(Code::ConfirmationNeeded, world.finishing());

    device.run(world.asking());
    assert_eq!((raised(&device, None), device.sees().accounts[0].alarms.len()), (vec![], 0));
    device.run(world.finishing());
    assert_eq!(raised(&device, None), []);
}

#[test]
fn an_acknowledgement_covers_one_alarm() {
    let world = World::protected(1, 1);
    let (holder, handler) = (&world.holder, address(&world.chain.module));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.chain.send_as(&world.account, &world.account, setFallbackHandlerCall { handler });
    let alarms = raised(holder, None);
    assert_eq!(kinds(&alarms), [EventKind::RecoveryPending, EventKind::AtRisk]);
    assert_eq!(holder.sees().accounts[0].alarms[0].ids, [alarms[0].alarm_id.as_str()]);

    let acknowledging = |id: &str| AcknowledgeAlarm { target: world.target(), id: id.into() };
    holder.refuses(Code::NotFound, acknowledging("0123456789abcdef"));
    assert_eq!(holder.run(acknowledging(&alarms[0].alarm_id)).event, EventKind::RecoveryPending);
    assert_eq!(holder.sees().alarms.iter().map(|alarm| &alarm.id).collect::<Vec<_>>(), [&alarms[1].alarm_id]);
    assert_eq!(kinds(&raised(holder, None)), [EventKind::AtRisk]);
}

#[test]
fn a_bare_request_leads_with_not_me_and_its_alarm_says_when_a_stop_would_drain_the_funds() {
    let world = World::protected(2, 2);
    let (holder, impostor) = (&world.holder, world.person("Impostor"));
    let request = impostor.run(world.asking());
    assert!(holder.open(&request.link).summary.contains("tell your guardians so, which is free"));
    assert!(raised(holder, None)[0].message.contains("tell your guardians so, which is free"));
    let link = holder.run(NotMe { target: world.target() }).link;
    let alarm = holder.sees().accounts.remove(0).alarms.remove(0);
    assert_eq!((alarm.not_me_first, alarm.denial, alarm.denial_link), (true, Some(Delivery::ByHand), Some(link)));
    assert_eq!(codes(&alarm.warnings), []);

    // The balance is halved until it would pay for only one stop.
    let mut balance = U256::from(10_u64.pow(17));
    while !codes(&holder.run(world.status()).warnings).contains(&NoticeCode::StopDrainsFunds) {
        balance /= U256::from(2);
        assert!(!balance.is_zero());
        world.chain.rpc("anvil_setBalance", json!([holder.owner, balance]));
    }
    assert_eq!(codes(&holder.sees().accounts[0].alarms[0].warnings), [NoticeCode::StopDrainsFunds]);
    assert!(raised(holder, None)[0].message.contains("too little to pay for the next one"));
    assert!(holder.open(&request.link).summary.contains("too little to pay for the next one"));
    world.chain.rpc("anvil_setBalance", json!([holder.owner, "0x0"]));
    assert!(holder.open(&request.link).summary.contains("too little to pay for a stop"));

    // The warning goes as soon as the money is seen, though the last check is not a minute old.
    let funding = holder.engine.run(world.cancelling()).unwrap_err().funding.unwrap();
    world.chain.rpc("anvil_setBalance", json!([holder.owner, U256::from(10_u64.pow(18))]));
    assert!(holder.run(CheckFunding { funding: *funding }));
    assert_eq!(codes(&holder.run(GetOverview { check: false }).accounts[0].alarms[0].warnings), []);
}

#[test]
fn an_acknowledgement_covers_no_other_unsafe_set_up() {
    let world = World::protected(1, 1);
    let (holder, handler) = (&world.holder, address(&world.chain.module));
    world.chain.send_as(&world.account, &world.account, setFallbackHandlerCall { handler });
    assert_eq!(kinds(&raised(holder, None)), [EventKind::AtRisk]);
    holder.run(AcknowledgeAll { target: world.target() });
    world.start_in_spare_module(false);
    assert_eq!(kinds(&raised(holder, None)), [EventKind::AtRisk]);
}

#[test]
fn an_acknowledgement_covers_no_later_request_and_no_further_warning() {
    let world = World::protected(1, 1);
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    let requests = ["New phone", "Impostor"].map(|name| world.person(name).run(world.asking()));
    let warnings = requests.each_ref().map(|it| ana.run(Warn { id: ana.open(&it.link).id, reason: None }).link);
    for link in requests.iter().map(|request| &request.link).chain(&warnings) {
        holder.open(link);
        assert_eq!(raised(holder, None).len(), 1);
        holder.run(AcknowledgeAll { target: world.target() });
        assert_eq!(raised(holder, None), []);
    }
    // The alarm shows one key, and says which key each warning is about.
    let alarm = holder.sees().accounts.remove(0).alarms.remove(0);
    let other = &requests.iter().find(|it| it.new_owners != alarm.new_owners).unwrap().new_owners[0];
    let says = |words: &str| alarm.warnings.iter().any(|notice| notice.message.contains(words));
    assert!(says("the request whose key is shown") && says(&format!("another request, for the key {other}")));
}

#[test]
fn a_provider_that_invents_a_recovery_at_every_read_does_not_bury_the_real_one() {
    let world = World::protected(1, 1);
    let (liar, start) = (Liar::before(&world.chain.node), |thief| {
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(thief));
    });
    liar.serve(&world.holder, 3);
    let mut watcher = Watcher::for_command(&world.holder.engine, Outlets::default(), Duration::from_secs(900)).unwrap();
    let mut told = Vec::new();
    for thief in 100..110 {
        liar.tell(Lie::ShowsAhead(world.forge(|| start(thief))));
        told.extend(
            watcher.round(|_| ()).unwrap().events.into_iter().filter(|it| it.event != EventKind::CouldNotCheck),
        );
    }
    assert_eq!(kinds(&told), [EventKind::RecoveryPending; 4]);
    assert!(told.iter().all(|event| event.alarm && event.disputed));

    // Several disputed alarms stand at once, and only one of them repeats.
    let mut eager = Watcher::for_command(&world.holder.engine, Outlets::default(), Duration::ZERO).unwrap();
    liar.tell(Lie::ShowsAhead(world.forge(|| (start(110), world.start_in_spare_module(true)).0)));
    let alarms = [(); 2].map(|()| eager.round(|_| ()).unwrap().events.iter().filter(|event| event.alarm).count());
    assert_eq!(alarms, [2, 1]);

    start(66);
    let told = watcher.round(|_| ()).unwrap().events;
    assert!(told.iter().any(|event| event.alarm && !event.disputed && event.new_owners == [stranger(66)]), "{told:?}");
}

#[test]
fn a_reading_from_before_a_sleep_is_not_taken_for_the_owners_changing_back() {
    let world = std::sync::Arc::new(World::protected(1, 1));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    // Between the watcher's read and its look at the mail, the window ends and another process sees that.
    let (shared, once) = (std::sync::Arc::downgrade(&world), std::sync::Once::new());
    let webhook = serve(move |_, _| {
        once.call_once(|| {
            let world = shared.upgrade().unwrap();
            world.skip("3d");
            let finish = finalizeRecoveryCall { wallet: address(&world.account) };
            world.chain.send_as(&stranger(66), &world.chain.module, finish);
            engine_at(&world.holder.home).run(world.status()).unwrap();
        });
        (200, String::new())
    });
    let channels = Outlets { webhooks: vec![webhook], ..Outlets::default() };
    let round = Watcher::for_command(&world.holder.engine, channels, Duration::ZERO).unwrap().round(|_| ()).unwrap();
    let changes = round.events.into_iter().filter(|event| event.event == EventKind::OwnersChanged);
    assert_eq!(Vec::from_iter(changes.map(|event| event.new_owners)), [[stranger(66)]]);
}
