//! What a watcher tells, when it tells it again, and what it does when a provider or a webhook fails.

use keykin_api::{Acknowledge, Event, EventKind as Kind, Outlets};

use crate::testing::{ACCOUNT, Device, History, PROVIDERS, START, WINDOW, World, account, key, reply};
use crate::{Round, Watcher, account::prelude::*};

const REPEAT: u64 = 600;
const WEBHOOK: &str = "http://localhost/webhook";
const TOPIC: &str = "http://localhost/topic";
const THIEF: Address = key(0x66);

/// The providers show a device's account, with no recovery running.
fn holding(providers: usize) -> (World, Device, AccountState) {
    let world = World::with_providers(providers);
    let holder = world.device();
    let state = account(holder.owner(), &[key(11), key(12)]);
    holder.put(&Held::new(ACCOUNT));
    world.show(&state);
    world.http.serve(WEBHOOK, |_| reply(200, ""));
    (world, holder, state)
}

fn watcher(device: &Device) -> Watcher<'_> {
    let channels = Outlets { webhooks: vec![WEBHOOK.into()], ntfy: vec![], email: None };
    Watcher::for_command(&device.engine, channels, Duration::from_secs(REPEAT)).unwrap()
}

fn round_after(seconds: u64, world: &World, watcher: &mut Watcher<'_>) -> Round {
    world.clock.advance(seconds);
    watcher.round(|_| ()).unwrap()
}

fn kinds(round: &Round) -> Vec<Kind> {
    round.events.iter().map(|event| event.event).collect()
}

fn alarms(round: &Round) -> Vec<Kind> {
    round.events.iter().filter(|event| event.alarm).map(|event| event.event).collect()
}

/// Gives the time of each alarm that the webhook was offered since the last call.
fn offered(world: &World) -> Vec<u64> {
    let events = world.http.take_requests(WEBHOOK).into_iter().map(|(_, body)| Event::deserialize(body).unwrap());
    events.filter(|event| event.alarm).map(|event| event.time).collect()
}

#[test]
fn an_alarm_is_told_once_and_again_after_exactly_the_repeat_interval() {
    let (world, holder, state) = holding(1);
    let mut watcher = watcher(&holder);
    let mut alarms_after = |seconds| alarms(&round_after(seconds, &world, &mut watcher));
    assert_eq!(alarms_after(0), []);
    world.show(&state.recovering(THIEF));
    assert_eq!(alarms_after(0), [Kind::RecoveryPending]);
    for _ in 0..2 {
        assert_eq!(alarms_after(REPEAT - 1), []);
        assert_eq!(alarms_after(1), [Kind::RecoveryPending]);
    }
    assert_eq!(offered(&world), [START, START + REPEAT, START + 2 * REPEAT]);
}

#[test]
fn acknowledging_silences_an_alarm_until_the_last_quarter_of_the_window() {
    let (world, holder, state) = holding(1);
    world.show(&state.recovering(THIEF));
    let mut watcher = watcher(&holder);
    let mut alarms_after = |seconds| alarms(&round_after(seconds, &world, &mut watcher));
    assert_eq!(alarms_after(0), [Kind::RecoveryPending]);
    holder.engine.run(Acknowledge { target: ACCOUNT.to_string().as_str().into() }).unwrap();
    assert_eq!(alarms_after(WINDOW / 4 * 3 - 1), []);
    assert_eq!(alarms_after(1), [Kind::RecoveryNearEnd]);
}

#[test]
fn a_stopped_recovery_is_told_once_and_its_alarm_ends() {
    let (world, holder, state) = holding(1);
    world.show(&state.recovering(THIEF));
    let mut watcher = watcher(&holder);
    round_after(0, &world, &mut watcher);
    world.show(&state.recovering(THIEF).stopped());
    assert_eq!(kinds(&round_after(1, &world, &mut watcher)), [Kind::RecoveryCancelled]);
    assert_eq!(kinds(&round_after(REPEAT, &world, &mut watcher)), []);
}

#[test]
fn a_failed_read_says_could_not_check_and_keeps_the_standing_alarm() {
    let (world, holder, state) = holding(1);
    world.show(&state.recovering(THIEF));
    let mut watcher = watcher(&holder);
    assert!(round_after(0, &world, &mut watcher).trouble.is_none());
    world.http.take_down(PROVIDERS[0]);
    for (seconds, told) in [(1, Kind::CouldNotCheck), (REPEAT - 1, Kind::RecoveryPending)] {
        let round = round_after(seconds, &world, &mut watcher);
        assert_eq!(kinds(&round), [told]);
        assert_eq!(round.trouble.unwrap().code, ErrorCode::CouldNotCheck);
    }
}

#[test]
fn failing_to_read_becomes_an_alarm_after_a_quarter_of_the_window_and_ends_with_a_good_read() {
    let (world, holder, state) = holding(1);
    let mut watcher = watcher(&holder);
    let mut alarms_after = |seconds| alarms(&round_after(seconds, &world, &mut watcher));
    assert_eq!(alarms_after(0), []);
    world.http.take_down(PROVIDERS[0]);
    assert_eq!(alarms_after(WINDOW / 4 - 1), []);
    assert_eq!(alarms_after(1), [Kind::UncheckedTooLong]);
    assert_eq!(alarms_after(REPEAT), [Kind::UncheckedTooLong]);
    world.show(&state);
    assert_eq!(alarms_after(REPEAT), []);
}

#[test]
fn only_four_disputed_alarms_are_told_in_four_repeat_intervals_but_an_agreed_one_always_is() {
    let (world, holder, state) = holding(2);
    let mut watcher = watcher(&holder);
    let mut disputes_after = |seconds| {
        let events = round_after(seconds, &world, &mut watcher).events;
        Vec::from_iter(events.iter().filter(|event| event.alarm).map(|event| event.disputed))
    };
    let invent = |seed| world.show_at(PROVIDERS[1], &state.recovering(key(seed)));
    for seed in 1..=4 {
        invent(seed);
        assert_eq!(disputes_after(0), [true]);
    }
    invent(5);
    assert!(disputes_after(0).is_empty());
    world.show(&state.recovering(THIEF));
    assert_eq!(disputes_after(0), [false]);
    world.show(&state);
    invent(6);
    assert!(disputes_after(4 * REPEAT - 1).is_empty());
    assert_eq!(disputes_after(1), [true]);
}

#[test]
fn an_alarm_that_a_webhook_refused_is_offered_each_round_until_it_is_taken_even_after_a_restart() {
    let (world, mut holder, state) = holding(1);
    world.show(&state.recovering(THIEF));
    world.http.serve(WEBHOOK, |_| reply(503, ""));
    let mut first = watcher(&holder);
    for seconds in [0, 1] {
        assert_eq!(round_after(seconds, &world, &mut first).trouble.unwrap().code, ErrorCode::Undelivered);
        assert!(offered(&world).contains(&START));
    }
    drop(first);
    world.http.serve(WEBHOOK, |_| reply(200, ""));
    for expected in [vec![START], vec![]] {
        holder.restart();
        assert!(round_after(1, &world, &mut watcher(&holder)).trouble.is_none());
        assert_eq!(offered(&world), expected);
    }
}

fn pushing(device: &Device) -> Watcher<'_> {
    let channels = Outlets { ntfy: vec![TOPIC.into()], ..Outlets::default() };
    Watcher::for_command(&device.engine, channels, Duration::from_secs(1)).unwrap()
}

#[test]
fn repeats_are_counted_across_restarts_and_leave_room_for_a_new_alarm() {
    let (world, mut holder, state) = holding(1);
    world.http.serve(TOPIC, |_| reply(200, ""));
    world.show(&state.recovering(THIEF));
    for _ in 0..3 {
        holder.restart();
        let mut watcher = pushing(&holder);
        (0..20).for_each(|_| assert_eq!(alarms(&round_after(1, &world, &mut watcher)), [Kind::RecoveryPending]));
    }
    assert_eq!(world.http.take_requests(TOPIC).len(), 1 + 50);
    world.show(&state.recovering(key(0x67)));
    round_after(0, &world, &mut pushing(&holder));
    assert!(!world.http.take_requests(TOPIC).is_empty());
}

#[test]
fn the_first_word_of_a_long_failure_to_check_is_pushed_though_repeats_have_no_room() {
    let (world, holder, state) = holding(1);
    world.http.serve(TOPIC, |_| reply(200, ""));
    world.show(&state.recovering(THIEF));
    let mut watcher = pushing(&holder);
    (0..55).for_each(|_| _ = round_after(1, &world, &mut watcher));
    world.http.take_requests(TOPIC);
    let outage = Event { event: Kind::UncheckedTooLong, alarm: true, time: world.clock.now() + 1, ..Event::default() };
    let (topic, rank) = (super::channels::AlertChannel::Ntfy(TOPIC.into()), super::backlog::Rank::Reminder);
    let pushed = [(); 2].map(|()| {
        topic.send(holder.context(), &outage, rank).unwrap();
        world.http.take_requests(TOPIC).len()
    });
    assert_eq!(pushed, [1, 0]);
}

#[test]
fn email_with_no_route_stops_a_watcher_only_if_it_has_no_other_channel() {
    let (world, mut holder, state) = holding(1);
    holder.set_proxy("localhost:1");
    world.show(&state.recovering(THIEF));
    let round = |webhooks| {
        let to = vec!["ops@example.org".to_owned()];
        let email = Some(keykin_api::Email { smtp: "smtps://mail.test".into(), from: to[0].clone(), to });
        Watcher::for_command(&holder.engine, Outlets { webhooks, ntfy: vec![], email }, Duration::ZERO)?.round(|_| ())
    };
    assert_eq!(round(vec![]).unwrap_err().message, say!("email-behind-proxy"));
    assert_eq!(round(vec![WEBHOOK.into()]).unwrap().trouble.unwrap().message, say!("email-behind-proxy"));
    let told = world.http.take_requests(WEBHOOK).into_iter().map(|(_, body)| Event::deserialize(body).unwrap().event);
    assert_eq!(Vec::from_iter(told), [Kind::RecoveryPending, Kind::EmailBlocked]);
}

#[test]
fn an_alarm_that_got_http_429_waits_and_is_then_sent() {
    let (world, holder, state) = holding(1);
    world.http.serve(TOPIC, |_| reply(429, ""));
    world.show(&state.recovering(THIEF));
    let mut watcher = pushing(&holder);
    for (seconds, offers) in [(0, 1), (4, 0)] {
        assert!(round_after(seconds, &world, &mut watcher).trouble.unwrap().message.contains("HTTP 429"));
        assert_eq!(world.http.take_requests(TOPIC).len(), offers);
    }
    world.http.serve(TOPIC, |_| reply(200, ""));
    assert!(round_after(1, &world, &mut watcher).trouble.is_none());
    assert_eq!(world.http.take_requests(TOPIC).len(), 1);
}
