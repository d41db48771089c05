//! The outbox: the letters, postings and pushes that this device owes others about one account.

use keykin_protocol::message::{GuardianRecord, endpoints};

use super::pace::{Parcel, Urgency};
use crate::account::{deliveries::Purpose, prelude::*};
use crate::adapters::{keys::Mailbox, relays::Item};
use crate::flows::directory;

/// The names of backups in the outbox begin with this.
pub const BACKUP: &str = "backup/";

pub enum Outgoing {
    Relayed(Parcel),
    Push { topic: String, words: String },
}

/// A posting's name includes a hash of the relays, so that a newly added relay gets the posting at once.
pub fn posting(network: &Network, kind: &str, version: &[u8], item: Item) -> Option<(String, Outgoing)> {
    let relays = Some(directory::posting_relays(network)).filter(|relays| !relays.is_empty())?;
    let name = format!("{kind}{}", keccak256([version, relays.join(" ").as_bytes()].concat()));
    Some((name, Outgoing::Relayed(Parcel { item, urgency: Urgency::Routine, relays, theirs: vec![] })))
}

pub struct Outbox<'a> {
    pub records: &'a Records<'a>,
    pub keys: &'a Keys,
    pub network: &'a Network,
    pub state: &'a AccountState,
    /// Each item has a name, under which its progress is stored.
    pub items: Vec<(String, Outgoing)>,
    /// These guardians are owed a letter, but their mailbox is not known.
    pub unlocated: Vec<Address>,
}

impl Outbox<'_> {
    pub fn letter(&mut self, from: Mailbox, purpose: &Purpose<'_>, to: B256, their_relays: &[String], link: &str) {
        self.letter_as(Urgency::of(purpose), from, purpose, (to, their_relays), link);
    }

    pub fn letter_as(
        &mut self,
        urgency: Urgency,
        from: Mailbox,
        purpose: &Purpose<'_>,
        (to, their_relays): (B256, &[String]),
        link: &str,
    ) {
        let Network { relays: own, chain_id, .. } = self.network;
        if !own.is_empty() {
            let (from, relays) = (self.keys.mail_secret(from), endpoints::relays(own, their_relays, *chain_id));
            let letter = Item::Letter { from, to, link: link.into(), reply_relays: own.clone() };
            let theirs = endpoints::relays(&[], their_relays, *chain_id);
            let parcel = Parcel { item: letter, urgency, relays, theirs };
            self.items.push((format!("{purpose}{to}"), Outgoing::Relayed(parcel)));
        }
    }

    pub fn write_to_guardian(&mut self, from: Mailbox, purpose: &Purpose<'_>, to: Address, link: &str) -> Result<()> {
        match self.records.get::<GuardianMailbox>(&GuardianMailbox::key_of(self.state.id, to))? {
            Some(known) => {
                self.letter(from, purpose, known.record.verified()?.mailbox, &Vec::from_iter(known.relays), link)
            }
            None if !self.network.relays.is_empty() && self.is_public(to) => self.unlocated.push(to),
            None => {}
        }
        Ok(())
    }

    pub fn posting(&mut self, kind: &str, version: &[u8], item: Item) {
        self.items.extend(posting(self.network, kind, version, item));
    }

    pub fn post_record(&mut self, record: &Signed<GuardianRecord>) -> Result<()> {
        directory::record_posting(self.keys, record).map(|item| self.posting("record/", &record.digest().0, item))
    }

    /// The guardians and the heirs. Someone who is both is named once.
    pub fn everyone(&self) -> Vec<Address> {
        let (guardians, mut heirs) = (self.state.listed(Tier::Guardians), self.state.listed(Tier::Heirs));
        heirs.retain(|heir| !guardians.contains(heir));
        [guardians, heirs].concat()
    }

    /// A hidden list's records travel on its card, and are neither posted nor looked for.
    pub fn is_public(&self, guardian: Address) -> bool {
        self.state.schemes.iter().any(|scheme| !scheme.is_hidden() && scheme.guardians.contains(&guardian))
    }
}
