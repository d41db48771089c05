//! The exported file. Each note is signed and holds the previous note's hash, and a last signature closes the chain.

use alloy_primitives::{Address, B256, Bytes, keccak256};
use alloy_sol_types::SolStruct;
use serde::{Deserialize, Serialize};

use super::{Entry, Key, keys};
use crate::evm::{AccountId, signature, typed::domain};
use crate::message::delegation;

pub(super) const VERSION: u64 = 1;

alloy_sol_types::sol! {
    struct Record { bytes32 hash; }
}

/// One link of the hash chain, for its author to sign.
pub struct Link(pub(super) B256);

impl Link {
    fn to(value: &impl Serialize) -> Self {
        Self(keccak256(serde_json::to_vec(value).expect("records are plain data")))
    }

    pub fn digest(&self, account: AccountId) -> B256 {
        Record { hash: self.0 }.eip712_signing_hash(&domain(account))
    }
}

impl Entry {
    pub(super) fn link(&self) -> Link {
        Link::to(&Self { seal: None, ..self.clone() })
    }
}

/// Which blocks and contracts were read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Coverage {
    pub from_block: u64,
    pub to_block: u64,
    pub contracts: Vec<Key>,
}

impl Coverage {
    pub fn new(from_block: u64, to_block: u64, contracts: &[Address]) -> Self {
        Self { from_block, to_block, contracts: keys(contracts) }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Author {
    pub address: Key,
    /// If the author's key is in a wallet or an HSM, that key's signature which lets this device's key sign for it.
    pub delegation: Option<Bytes>,
}

impl Author {
    pub(super) fn signed(&self, account: AccountId, link: &Link, seal: Option<&Bytes>) -> bool {
        let signer = seal.and_then(|seal| signature::recover(link.digest(account), seal)).map(|(key, _)| key);
        let principal = match &self.delegation {
            Some(given) => signer.and_then(|key| Some(signature::recover(delegation(account, key).digest(), given)?.0)),
            None => signer,
        };
        principal == Some(self.address.0)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    pub version: u64,
    pub account: Key,
    pub chain_id: u64,
    pub complete: bool,
    pub coverage: Coverage,
    pub author: Option<Author>,
    pub notes: u64,
    pub last_note: B256,
    pub seal: Option<Bytes>,
    pub entries: Vec<Entry>,
}

impl File {
    pub fn new(account: AccountId, coverage: Coverage, complete: bool, entries: Vec<Entry>) -> Self {
        let AccountId { chain_id, address } = account;
        Self {
            version: VERSION,
            account: Key(address),
            chain_id,
            complete,
            coverage,
            author: None,
            notes: 0,
            last_note: B256::ZERO,
            seal: None,
            entries,
        }
    }

    pub fn id(&self) -> AccountId {
        AccountId { chain_id: self.chain_id, address: self.account.0 }
    }

    /// The link that closes the file. It leaves out the entries from the blockchain, which are verified against it.
    pub(super) fn closing_link(&self) -> Link {
        Link::to(&Self { seal: None, entries: vec![], ..self.clone() })
    }

    /// `notes` are in the order in which they were made, so every export gives each the same hash.
    pub fn sign<E>(
        &mut self,
        author: Author,
        notes: Vec<Entry>,
        sign: impl Fn(&Link) -> Result<Bytes, E>,
    ) -> Result<(), E> {
        let mut time = 0;
        for note in notes {
            (self.notes, time) = (self.notes + 1, note.time.max(time));
            let note = Entry { time, number: Some(self.notes), previous: Some(self.last_note), ..note };
            self.last_note = note.link().0;
            self.entries.push(Entry { seal: Some(sign(&note.link())?), ..note });
        }
        self.entries.sort_by_key(Entry::place);
        self.author = Some(author);
        self.seal = Some(sign(&self.closing_link())?);
        Ok(())
    }
}
