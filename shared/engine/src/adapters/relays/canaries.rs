//! Evidence that a relay serves many mailboxes over one connection.
//!
//! A relay may accept every key and remember only some, or take a long filter and match nothing. It then answers as if
//! the mailboxes were empty. So two more mailboxes, each with a known wrap, are read in the same way as the real ones.

use nostr::prelude::{Event, Keys, PublicKey, SecretKey};

use super::connection::Connection;
use super::envelope::wrap;
use super::paging::Pager;
use super::transport::{Answer, Gap, wraps_for};
use crate::base::prelude::*;

pub struct Canaries {
    mailboxes: [Keys; 2],
    /// This key is proved last, since a relay that is out of room may give each new key the last place.
    last: Keys,
    /// This key is never proved, since a relay also shows a wrap to its author.
    author: Keys,
}

impl Canaries {
    /// The keys follow from a real mailbox's, so that a relay needs the wraps only once for as long as it keeps them.
    pub fn beside(mailbox: &Keys) -> Self {
        let derive = |index: u8| {
            let input = [b"keykin/canary/1", mailbox.secret_key().as_secret_bytes(), &[index]].concat();
            let secret = SecretKey::from_slice(&keccak256(&*zeroize::Zeroizing::new(input)).0);
            secret.map_or_else(|_| Keys::generate(), Keys::new)
        };
        Self { mailboxes: [derive(0), derive(1)], last: derive(2), author: derive(3) }
    }

    /// The keys to prove, in order. Whether a relay forgets the earliest or the latest, it forgets a canary.
    pub fn around<'a>(&'a self, real: &'a [Keys]) -> Vec<&'a Keys> {
        [&self.mailboxes[0]].into_iter().chain(real).chain([&self.mailboxes[1], &self.last]).collect()
    }

    /// Whether the relay shows both wraps, when asked for them among the real mailboxes.
    pub async fn are_shown(&self, connection: &Connection, real: &[Keys]) -> Result<bool, Gap> {
        let filter = wraps_for(real.iter().chain(&self.mailboxes).map(Keys::public_key));
        let (page, end) = Pager::new(connection).ask(&filter.author(self.author.public_key()), None, 20).await;
        let shown = Vec::<&PublicKey>::from_iter(page.events.iter().flat_map(|wrap| wrap.tags.public_keys()));
        end.map(|()| self.mailboxes.iter().all(|canary| shown.contains(&&canary.public_key())))
    }

    pub async fn post(&self, connection: &Connection, now: u64) -> Answer {
        let wraps = self.mailboxes.iter().map(|canary| wrap(&self.author, canary.public_key(), "{}", now));
        let wraps: Vec<Event> = wraps.collect::<Option<_>>().ok_or(Gap::Refused)?;
        connection.publish(&Vec::from_iter(&wraps)).await.into_iter().collect()
    }
}
