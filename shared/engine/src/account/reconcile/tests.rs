//! What one look at an account changes in the records, and which looks change nothing.

use keykin_protocol::recovery::{order::Order, plan::Intent};

use crate::testing::{ACCOUNT, Device, History, START, World, account, key, request};
use crate::{account::prelude::*, adapters::chain::STALE_SECONDS};

const THIEF: Address = key(0x66);

fn device() -> (World, Device, AccountState) {
    let world = World::with_providers(0);
    let device = world.device();
    (world, device, account(key(1), &[key(11), key(12)]))
}

/// Takes in a look, and gives what is then remembered as the last.
fn look(device: &Device, state: &AccountState) -> LastSeen {
    device.context().reconcile(state).unwrap();
    device.context().record(state.id).unwrap().unwrap()
}

#[test]
fn a_provider_that_has_fallen_behind_does_not_erase_an_alarm() {
    let (_, device, before) = device();
    let running = before.after(1).recovering(THIEF);
    look(&device, &running);
    assert_eq!(look(&device, &before).state, running);
    assert_eq!(look(&device, &running.stopped()).state, running.stopped());
}

#[test]
fn a_stale_provider_does_not_erase_an_alarm() {
    let (world, device, state) = device();
    let stale = state.on_ethereum();
    // The stale answer is too far back to count as merely behind.
    let running = stale.after(STALE_SECONDS + 1).recovering(THIEF);
    world.clock.advance(STALE_SECONDS + 1);
    look(&device, &running);
    assert_eq!(look(&device, &stale).state, running);
}

#[test]
fn a_device_whose_clock_is_far_ahead_still_takes_in_a_newer_answer() {
    let (world, device, state) = device();
    world.clock.advance(10 * STALE_SECONDS);
    look(&device, &state.on_ethereum());
    let running = state.on_ethereum().after(1).recovering(THIEF);
    assert_eq!(look(&device, &running).state, running);
}

#[test]
fn acknowledgements_last_while_a_recovery_runs_and_are_wiped_when_it_ends() {
    let (_, device, state) = device();
    let running = state.recovering(THIEF);
    look(&device, &running);
    device.put(&Acknowledged { account: ACCOUNT, alarms: ["an alarm".into()].into() });
    let kept_after = |state: AccountState| {
        look(&device, &state);
        device.all::<Acknowledged>().len()
    };
    assert_eq!([running.after(100), state.after(99), running.after(101).stopped()].map(kept_after), [1, 1, 0]);
}

#[test]
fn an_unchanged_answer_is_saved_again_only_after_a_minute_by_either_clock() {
    let (world, device, state) = device();
    let saved_after = |seconds| {
        world.clock.advance(seconds);
        look(&device, &state).checked_at - START
    };
    assert_eq!([0, 59, 1].map(saved_after), [0, 0, 60]);
    assert_eq!([59, 60].map(|seconds| look(&device, &state.after(seconds)).state.time - START), [0, 60]);
    let changed = state.after(61).stopped();
    assert_eq!(look(&device, &changed).state, changed);
}

#[test]
fn a_recovery_that_no_request_announced_appears_once_and_only_for_a_guardian() {
    let (_, device, state) = device();
    let running = state.recovering(THIEF);
    let requests_after = |state: &AccountState| {
        look(&device, state);
        Vec::from_iter(device.all::<Incoming>().into_iter().map(|one| (one.proposal.new_owners, one.ended)))
    };
    assert_eq!(requests_after(&running), []);
    device.put(&Guarded::new(ACCOUNT));
    assert_eq!(requests_after(&running), [(vec![THIEF], None)]);
    assert_eq!(requests_after(&running.after(1)), [(vec![THIEF], None)]);
    assert_eq!(requests_after(&running.after(2).stopped()), [(vec![THIEF], Some(Stage::Stopped))]);
}

#[test]
fn a_finished_request_makes_the_requester_the_holder_with_the_names_that_guardians_gave() {
    let (_, device, state) = device();
    device.put(&Recovery { names: [(key(11), "Bea".into())].into(), ..request(&state, device.owner()) });
    let running = state.recovering(device.owner());
    look(&device, &running);
    assert!(device.all::<Held>().is_empty());
    look(&device, &running.recovered());
    assert_eq!(device.all::<Recovery>()[0].ended, Some(Stage::Finished));
    assert_eq!(device.all::<Held>()[0].name_of(key(11)), "Bea");
}

#[test]
fn a_request_that_was_stopped_or_replaced_makes_nobody_a_holder() {
    for ending in [Stage::Stopped, Stage::Replaced] {
        let (_, device, state) = device();
        device.put(&request(&state, device.owner()));
        let running = state.recovering(device.owner());
        look(&device, &running);
        look(&device, &if ending == Stage::Stopped { running.stopped() } else { running.after(1).recovering(THIEF) });
        assert_eq!((device.all::<Recovery>()[0].ended, device.all::<Held>().len()), (Some(ending), 0));
    }
}

#[test]
fn an_order_is_over_once_its_nonce_is_spent_and_is_noted_as_done_or_as_overtaken() {
    let running = account(key(1), &[key(11)]).recovering(THIEF);
    let overtaken = AccountState { safe_nonce: running.safe_nonce + 1, ..running.clone() };
    for (next, is_done) in [(running.stopped(), true), (overtaken, false)] {
        let (_, device, _) = device();
        let (cancels, founders, only, signatures) = Default::default();
        let digest = B256::repeat_byte(7);
        let order = Order { account: ACCOUNT, intent: Intent::Stop, cancels, founders, only, digest, signatures };
        device.put(&KeptOrder { order, safe_nonce: running.safe_nonce, owners: running.owners.clone() });
        look(&device, &running);
        assert_eq!(device.all::<KeptOrder>().len(), 1);
        look(&device, &next);
        assert!(device.all::<KeptOrder>().is_empty());
        let past = device.all::<PastOrders>().remove(0).0;
        assert_eq!(Vec::from_iter(past.into_iter().map(|one| (one.id, one.is_done))), [(id_of(digest), is_done)]);
    }
}
