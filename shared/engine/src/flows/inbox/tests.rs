//! Which messages are taken in by which route.

use keykin_api::{FetchMail, Open};
use keykin_protocol::base::duration::DAY;
use keykin_protocol::message::{Hello, Receipt, Resignation};

use crate::account::prelude::*;
use crate::adapters::{keys::Mailbox, relays::Gap};
use crate::testing::{ACCOUNT, Device, PROVIDERS, START, World, account, key, reply};

const OTHER: AccountId = AccountId { address: key(0x5b), ..ACCOUNT };

/// One device holds two accounts and also guards the first. Another device guards both.
struct Pair {
    world: World,
    holder: Device,
    guardian: Device,
}

impl Pair {
    fn new() -> Self {
        let world = World::with_providers(1);
        let (holder, guardian) = (world.device(), world.device());
        world.show(&account(holder.owner(), &[ACCOUNT, OTHER].map(|id| guardian.guardian(id))));
        [ACCOUNT, OTHER].into_iter().for_each(|id| holder.put(&Held::new(id)));
        holder.put(&Guarded::new(ACCOUNT));
        Self { world, holder, guardian }
    }

    fn mail_resignation(&self, account: AccountId, to: Mailbox) {
        let resignation = Resignation { account, guardian: self.guardian.guardian(account), nonce: Bytes::new() };
        let message = Message::Resignation(self.guardian.keys().as_guardian(resignation).unwrap());
        self.world.mail((&self.guardian, Mailbox::Guardian(account)), (&self.holder, to), &message);
    }

    /// Fetches the holder's mail. Gives how many resignations from the account it has taken, and how many receipts sent.
    fn taken(&self, account: AccountId) -> (usize, usize) {
        assert_eq!(self.holder.engine.run(FetchMail {}).unwrap().could_not_check, None);
        let receipts = self.world.links_to(&self.guardian, Mailbox::Guardian(account));
        (self.holder.context().held(account).unwrap().resignations.len(), receipts.len())
    }
}

#[test]
fn a_letter_in_the_wrong_mailbox_is_dropped_with_no_receipt() {
    let pair = Pair::new();
    pair.mail_resignation(ACCOUNT, Mailbox::Guardian(ACCOUNT));
    assert_eq!(pair.taken(ACCOUNT), (0, 0));
    pair.mail_resignation(ACCOUNT, Mailbox::Holder(ACCOUNT));
    assert_eq!(pair.taken(ACCOUNT), (1, 1));
}

#[test]
fn a_letter_about_another_account_is_dropped_with_no_receipt() {
    let pair = Pair::new();
    pair.mail_resignation(OTHER, Mailbox::Holder(ACCOUNT));
    assert_eq!(pair.taken(OTHER), (0, 0));
    pair.mail_resignation(OTHER, Mailbox::Holder(OTHER));
    assert_eq!(pair.taken(OTHER), (1, 1));
}

#[test]
fn a_mailbox_on_a_silent_relay_is_not_called_empty() {
    let pair = Pair::new();
    pair.mail_resignation(ACCOUNT, Mailbox::Holder(ACCOUNT));
    pair.world.relay.set_failure(Some(Gap::Silent));
    let problem = pair.holder.engine.run(FetchMail {}).unwrap().could_not_check.unwrap();
    assert!(problem.contains(&pair.world.network.relays[0]), "{problem}");
    pair.world.relay.set_failure(None);
    assert_eq!(pair.taken(ACCOUNT), (1, 1));
}

#[test]
fn a_message_that_travels_only_by_mail_is_refused_as_a_link() {
    let Pair { holder, guardian, .. } = Pair::new();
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
    let hello = Message::Hello(holder.keys().as_holder(hello).unwrap());
    for message in [hello, Message::Receipt(Receipt { letter: B256::ZERO })] {
        assert_eq!(guardian.engine.run(Open { text: message.to_link() }).unwrap_err().code, ErrorCode::Unsupported);
    }
    assert!(guardian.all::<Guarded>().is_empty());
}

#[test]
fn old_wraps_are_left_out_only_after_a_whole_reading_with_every_letter_dealt_with_and_only_for_a_day() {
    let world = World::with_providers(1);
    let (holder, guardian) = (world.device(), world.device());
    let state = account(holder.owner(), &[guardian.guardian(ACCOUNT)]);
    world.show(&state);
    holder.put(&Held::new(ACCOUNT));
    holder.context().observe(ACCOUNT).unwrap();
    let pair = Pair { world, holder, guardian };
    let Pair { world, holder, .. } = &pair;
    let days_asked_for = || {
        holder.engine.run(FetchMail {}).unwrap();
        (world.clock.now() - world.relay.since()) / DAY
    };
    world.relay.set_failure(Some(Gap::Unfinished));
    assert_eq!(days_asked_for(), 16);
    world.relay.set_failure(None);
    pair.mail_resignation(ACCOUNT, Mailbox::Holder(ACCOUNT));
    world.http.serve(PROVIDERS[0], |_| reply(500, json!({})));
    assert_eq!([(); 2].map(|()| days_asked_for()), [16, 16], "the letter could not be checked");

    world.show(&state);
    world.clock.advance(600);
    assert_eq!([(); 2].map(|()| days_asked_for()), [16, 3]);
    assert_eq!(holder.context().held(ACCOUNT).unwrap().resignations.len(), 1);

    // The chain has not been seen since, so as far as the mark goes, this clock may just be ahead.
    world.clock.advance(5 * DAY);
    assert_eq!([(); 2].map(|()| days_asked_for()), [16, 8]);
    assert!(world.relay.since() < START);
}
