//! When a letter or a posting is sent again, and what ends that.

use keykin_api::{FetchMail, SendMail};
use keykin_protocol::base::duration::{DAY, HOUR};
use keykin_protocol::message::Receipt;

use crate::account::prelude::*;
use crate::adapters::{keys::Mailbox, relays::Gap};
use crate::testing::{ACCOUNT, Device, History, World, account, key, request};

/// A requester has just mailed a request to the account's one guardian, who has not read it.
struct Asked {
    world: World,
    requester: Device,
    guardian: Device,
    state: AccountState,
}

impl Asked {
    fn new() -> Self {
        let world = World::with_providers(1);
        let (requester, guardian) = (world.device(), world.device());
        let state = account(key(1), &[guardian.guardian(ACCOUNT)]);
        world.show(&state);
        guardian.put(&Guarded::new(ACCOUNT));
        guardian.engine.run(SendMail {}).unwrap();
        requester.put(&request(&state, requester.owner()));
        let asked = Self { world, requester, guardian, state };
        assert_eq!(asked.sent_after(0), 1);
        asked
    }

    /// Gives how many letters the relay takes in the requester's next round.
    fn sent_after(&self, seconds: u64) -> usize {
        self.world.clock.advance(seconds);
        let before = self.world.relay.letters();
        assert_eq!(self.requester.engine.run(FetchMail {}).unwrap().could_not_check, None);
        self.world.relay.letters() - before
    }

    fn mail_receipt(&self, from: &Device, letter: B256) {
        let (from, to) = ((from, Mailbox::Guardian(ACCOUNT)), (&self.requester, Mailbox::Holder(ACCOUNT)));
        self.world.mail(from, to, &Message::Receipt(Receipt { letter }));
    }
}

#[test]
fn a_letter_is_sent_again_after_ten_seconds_and_then_four_times_as_long_up_to_six_hours() {
    let asked = Asked::new();
    for wait in [10, 40, 160, 640, 2560, 10_240, 6 * HOUR, 6 * HOUR] {
        assert_eq!([asked.sent_after(wait - 1), asked.sent_after(1)], [0, 1], "{wait}");
    }
}

#[test]
fn a_restart_neither_hastens_a_letter_nor_loses_it() {
    let mut asked = Asked::new();
    asked.requester.restart();
    assert_eq!([asked.sent_after(9), asked.sent_after(1)], [0, 1]);
}

#[test]
fn a_letter_that_its_guardian_has_read_is_not_sent_again() {
    let asked = Asked::new();
    asked.guardian.engine.run(FetchMail {}).unwrap();
    assert_eq!(asked.guardian.all::<Incoming>().len(), 1);
    assert_eq!([asked.sent_after(10), asked.sent_after(DAY)], [0, 0]);
}

#[test]
fn a_receipt_counts_only_from_the_mailbox_that_was_written_to_and_for_that_letter() {
    let asked = Asked::new();
    let letter = keccak256(&asked.world.links_to(&asked.guardian, Mailbox::Guardian(ACCOUNT))[0]);
    asked.mail_receipt(&asked.world.device(), letter);
    assert_eq!(asked.sent_after(HOUR), 1);
    asked.mail_receipt(&asked.guardian, keccak256("another letter"));
    assert_eq!(asked.sent_after(HOUR), 1);
    asked.mail_receipt(&asked.guardian, letter);
    assert_eq!(asked.sent_after(HOUR), 0);
}

#[test]
fn a_letter_that_no_relay_took_counts_as_waiting_and_not_as_sent() {
    let asked = Asked::new();
    let waiting = || asked.requester.engine.run(SendMail {}).unwrap().waiting;
    asked.world.clock.advance(10);
    for failure in [Gap::Refused, Gap::Silent] {
        asked.world.relay.set_failure(Some(failure));
        assert_eq!(waiting(), 1);
    }
    asked.world.relay.set_failure(None);
    assert_eq!((waiting(), asked.world.relay.letters()), (0, 2));
    assert_eq!([asked.sent_after(39), asked.sent_after(1)], [0, 1]);
}

#[test]
fn a_posting_is_posted_again_each_day() {
    let Asked { world, guardian, .. } = Asked::new();
    let postings_after = |seconds| {
        world.clock.advance(seconds);
        guardian.engine.run(SendMail {}).unwrap();
        world.relay.postings()
    };
    assert_eq!([DAY - 1, 1, DAY - 1, 1].map(postings_after), [1, 2, 2, 3]);
}

#[test]
fn a_request_is_no_longer_sent_once_it_is_stopped_or_its_window_has_started() {
    let endings: [fn(&Asked) -> AccountState; 2] =
        [|asked| asked.state.stopped(), |asked| asked.state.recovering(asked.requester.owner())];
    for ending in endings {
        let asked = Asked::new();
        asked.requester.context().reconcile(&ending(&asked)).unwrap();
        assert_eq!(asked.sent_after(HOUR), 0);
    }
}

/// A relay that is not on this machine, and so is kept to its allowance.
fn far_world() -> World {
    let mut world = World::with_providers(1);
    world.network.relays = vec!["wss://relay.example/".into()];
    world
}

/// A device that owes ten backups, and can be made to ask for an account whose guardian it will find.
fn busy_requester(world: &World) -> (Device, Recovery) {
    let (requester, guardian) = (world.device(), world.device());
    let state = account(key(1), &[guardian.guardian(ACCOUNT)]);
    world.show(&state);
    guardian.put(&Guarded::new(ACCOUNT));
    guardian.engine.run(SendMail {}).unwrap();
    for seed in 100..110 {
        let account = AccountId { address: key(seed), ..ACCOUNT };
        requester.put(&Guarded { holder_name: Some("Maya".into()), ..Guarded::new(account) });
    }
    let request = request(&state, requester.owner());
    (requester, request)
}

#[test]
fn routine_mail_goes_four_a_minute_across_restarts_and_a_request_does_not_wait_for_it() {
    let world = far_world();
    let (mut requester, request) = busy_requester(&world);
    let mut held_back_after = |seconds| {
        world.clock.advance(seconds);
        requester.restart();
        requester.engine.run(SendMail {}).unwrap().held_back
    };
    assert_eq!([0, 59, 1].map(&mut held_back_after), [6, 6, 2]);
    requester.put(&request);
    let report = requester.engine.run(SendMail {}).unwrap();
    assert_eq!((report.waiting, report.held_back, world.relay.letters()), (0, 2, 1));
}

#[test]
fn a_relay_that_limits_is_left_alone_for_longer_each_time_and_a_command_waits_briefly_for_what_is_urgent() {
    let world = far_world();
    let (requester, request) = busy_requester(&world);
    requester.engine.run(SendMail {}).unwrap();
    world.relay.set_limiting(true);
    world.clock.advance(60);
    let offered_after = |seconds| {
        let before = world.relay.offered();
        world.clock.advance(seconds);
        requester.engine.run(SendMail {}).unwrap();
        world.relay.offered() - before
    };
    assert_eq!([0, 59, 31, 119, 61].map(offered_after), [4, 0, 4, 0, 4]);

    // The request is offered at once, and twice more while the command waits.
    requester.put(&request);
    let began = world.clock.now();
    assert_eq!(offered_after(0), 3);
    assert!((18..=30).contains(&(world.clock.now() - began)));
    assert_eq!(requester.engine.run(FetchMail {}).unwrap().waiting, 1);
    world.relay.set_limiting(false);
    assert_eq!((offered_after(60), world.relay.letters()), (1, 1));
}

#[test]
fn a_posting_that_a_relay_keeps_losing_is_offered_again_ever_more_seldom() {
    let Asked { world, mut guardian, .. } = Asked::new();
    let mut reposted_after = |seconds| {
        world.relay.lose_everything();
        world.clock.advance(seconds);
        guardian.restart();
        guardian.engine.run(FetchMail {}).unwrap();
        world.relay.postings()
    };
    assert_eq!([0, 9, 1, 39, 1].map(&mut reposted_after), [1, 0, 1, 0, 1]);
}

#[test]
fn postings_that_a_relay_lost_go_back_at_its_pace() {
    let world = far_world();
    let (device, _) = busy_requester(&world);
    let send_after_a_minute = || {
        world.clock.advance(60);
        device.engine.run(SendMail {}).unwrap().held_back
    };
    assert_eq!([(); 4].map(|()| send_after_a_minute()), [6, 2, 0, 0]);
    world.relay.lose_everything();
    assert_eq!(device.engine.run(FetchMail {}).unwrap().held_back, 6);
    assert_eq!(([(); 3].map(|()| send_after_a_minute()), world.relay.postings()), ([2, 0, 0], 10));
}
