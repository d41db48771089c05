//! Which messages are taken in by which route.

use keykin_api::{FetchMail, Open};
use keykin_protocol::message::{Hello, Receipt, Resignation};

use crate::account::prelude::*;
use crate::adapters::{keys::Mailbox, relays::Gap};
use crate::testing::{ACCOUNT, Device, World, account, key};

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
    let hello = Hello { account: ACCOUNT, holder: credential, relays: vec![], push: None, issued_at: 1 };
    let hello = Message::Hello(holder.keys().as_holder(hello).unwrap());
    for message in [hello, Message::Receipt(Receipt { letter: B256::ZERO })] {
        assert_eq!(guardian.engine.run(Open { text: message.to_link() }).unwrap_err().code, ErrorCode::Unsupported);
    }
    assert!(guardian.all::<Guarded>().is_empty());
}
