//! When a letter or a posting is sent again, and what ends that.

use keykin_api::{FetchMail, SendMail};
use keykin_protocol::base::duration::{DAY, HOUR};
use keykin_protocol::message::{Hello, Receipt, Request};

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

/// A guardian on a far relay knows the holder's mailbox, and has a request that the requester mailed first.
struct Guarding {
    world: World,
    guardian: Device,
    holder: Device,
    requester: Device,
    state: AccountState,
}

impl Guarding {
    fn new() -> Self {
        let world = far_world();
        let [guardian, holder, requester] = [(); 3].map(|()| world.device());
        let state = account(holder.owner(), &[guardian.guardian(ACCOUNT)]);
        world.show(&state);
        guardian.put(&Guarded::new(ACCOUNT));
        let credential = holder.keys().holder_credential(ACCOUNT).unwrap();
        let hello = Hello {
            account: ACCOUNT,
            holder: credential,
            relays: vec![],
            push: None,
            issued_at: 1,
            grant: None,
            account_name: None,
            reads_seats: false,
        };
        let all = Self { world, guardian, holder, requester, state };
        all.mail(&all.holder, &Message::Hello(all.holder.keys().as_holder(hello).unwrap()));
        all.ask();
        all
    }

    fn mail(&self, from: &Device, message: &Message) {
        self.world.mail((from, Mailbox::Holder(ACCOUNT)), (&self.guardian, Mailbox::Guardian(ACCOUNT)), message);
        assert_eq!(self.guardian.engine.run(FetchMail {}).unwrap().could_not_check, None);
    }

    /// No new owner vouches for the requester's mailbox, as with a smart wallet.
    fn ask(&self) {
        let proposal = request(&self.state, key(0x77)).proposal;
        self.mail(
            &self.requester,
            &Message::Request(Request { proposal, list: None, asker: None, reserve_to: None, set: vec![] }),
        );
    }

    fn change_request(&self, change: impl FnOnce(&mut Incoming)) {
        let mut request = self.guardian.all::<Incoming>().remove(0);
        change(&mut request);
        self.guardian.put(&request);
    }

    fn approve(&self) {
        self.change_request(|request| request.signature = Some(vec![1; 65].into()));
    }

    fn got(&self, device: &Device, is_wanted: fn(&Message) -> bool) -> usize {
        let links = self.world.links_to(device, Mailbox::Holder(ACCOUNT));
        links.iter().filter(|link| is_wanted(&Message::from_text(link).unwrap())).count()
    }
}

#[test]
fn copies_of_a_request_hold_up_neither_the_requesters_approval_nor_a_report_nor_a_warning() {
    let all = Guarding::new();
    let copiers = (1..=40).map(|seed| crate::adapters::relays::public_key(&[seed; 32].into()));
    all.change_request(|request| {
        for copier in copiers {
            request.note_sender(copier, vec![]);
            request.askers.insert(copier);
        }
    });
    all.approve();
    let (before, began) = (all.world.relay.letters(), all.world.clock.now());
    let report = all.guardian.engine.run(SendMail {}).unwrap();
    assert!(all.world.relay.letters() - before <= 7 && report.letters_held_back >= 35, "{report:?}");
    assert_eq!(report.pressing_held_back, 0);
    assert_eq!(all.got(&all.requester, |it| matches!(it, Message::Approval(_))), 1);
    assert_eq!(all.got(&all.holder, |it| matches!(it, Message::Report(_))), 2);

    all.change_request(|request| request.warned = true);
    all.guardian.engine.run(SendMail {}).unwrap();
    assert_eq!((all.got(&all.holder, |it| matches!(it, Message::Warning(_))), all.world.clock.now()), (1, began));
}

#[test]
fn asking_again_brings_a_delivered_approval_again_but_no_sooner_than_any_resending() {
    let all = Guarding::new();
    all.approve();
    all.world.clock.advance(60);
    all.guardian.engine.run(SendMail {}).unwrap();
    let links = all.world.links_to(&all.requester, Mailbox::Holder(ACCOUNT));
    let approval = links.iter().find(|link| matches!(Message::from_text(link), Ok(Message::Approval(_)))).unwrap();
    all.mail(&all.requester, &Message::Receipt(Receipt { letter: keccak256(approval) }));
    let approvals_after = |seconds| {
        all.world.clock.advance(seconds);
        all.ask();
        all.got(&all.requester, |it| matches!(it, Message::Approval(_)))
    };
    assert_eq!([1, 1, 60, 1].map(approvals_after), [1, 1, 2, 2]);
}

#[test]
fn a_flood_of_reports_takes_turns_with_other_mail_and_a_single_look_says_that_some_are_unsent() {
    let all = Guarding::new();
    (100..120).for_each(|seed| {
        all.guardian.put(&Incoming::new(request(&all.state, key(seed)).proposal, all.world.clock.now()))
    });
    let mut watcher = crate::Watcher::for_command(&all.guardian.engine, Default::default(), Duration::ZERO).unwrap();
    let trouble = watcher.round(|_| ()).unwrap().trouble.unwrap();
    assert_eq!(trouble.message, say!("mail-left-unsent"));

    let mut last = all.guardian.all::<Incoming>().pop().unwrap();
    last.note_sender(all.requester.keys().mailbox(Mailbox::Holder(ACCOUNT)).unwrap(), vec![]);
    all.guardian.put(&Incoming { declined: true, ..last });
    all.world.clock.advance(60);
    assert!(all.guardian.engine.run(SendMail {}).unwrap().pressing_held_back > 0);
    assert_eq!(all.got(&all.requester, |it| matches!(it, Message::Report(_))), 1);
}
