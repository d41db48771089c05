//! The logs that a history is made from.

use alloy_primitives::{Address, B256, Bytes};
use alloy_sol_types::{SolEvent, sol};
use serde::{Deserialize, Serialize};

use crate::recovery::identity::REGISTRY;
use crate::recovery::scheme::{Contract, hub::queue::TransactionAdded};

sol! {
    event SafeSetup(address indexed initiator, address[] owners, uint256 threshold, address initializer, address handler);
    event AddedOwner(address owner);
    event RemovedOwner(address owner);
    event ChangedThreshold(uint256 threshold);
    event EnabledModule(address module);
    event DisabledModule(address module);
    event ExecutionSuccess(bytes32 digest, uint256 payment);
    event ExecutionFromModuleSuccess(address indexed module);
}

const CHANGES: [B256; 7] = [
    SafeSetup::SIGNATURE_HASH,
    AddedOwner::SIGNATURE_HASH,
    RemovedOwner::SIGNATURE_HASH,
    ChangedThreshold::SIGNATURE_HASH,
    EnabledModule::SIGNATURE_HASH,
    DisabledModule::SIGNATURE_HASH,
    TransactionAdded::SIGNATURE_HASH,
];
const EXECUTIONS: [B256; 2] = [ExecutionSuccess::SIGNATURE_HASH, ExecutionFromModuleSuccess::SIGNATURE_HASH];

/// A filter as `eth_getLogs` takes it.
#[derive(Serialize)]
pub struct Filter {
    address: Vec<Address>,
    topics: Vec<Option<Vec<B256>>>,
}

/// Splits the contracts' addresses into the account's own, and those that all accounts share.
fn own_and_shared(contracts: &[Contract]) -> [Vec<Address>; 2] {
    let of = |is_shared| contracts.iter().filter(move |contract| contract.scheme().is_shared() == is_shared);
    [false, true].map(|is_shared| of(is_shared).map(|contract| contract.address).collect())
}

impl Filter {
    pub fn all(account: Address, contracts: &[Contract]) -> Vec<Self> {
        let [hubs, modules] = own_and_shared(contracts);
        // A Delay emits no event for a cancel, so every transaction of an account with a Delay is examined.
        let events = CHANGES.into_iter().chain(EXECUTIONS.into_iter().filter(|_| !hubs.is_empty())).collect();
        let own = Self { address: [&[account][..], &hubs].concat(), topics: vec![Some(events)] };
        let shared = Self {
            address: [modules, vec![REGISTRY.address]].concat(),
            topics: vec![None, Some(vec![account.into_word()])],
        };
        vec![own, shared]
    }

    pub fn matches(&self, log: &Log) -> bool {
        let fits = |(at, wanted): (usize, &Option<Vec<B256>>)| {
            log.topics.get(at).is_some_and(|topic| wanted.as_ref().is_none_or(|wanted| wanted.contains(topic)))
        };
        self.address.contains(&log.address) && self.topics.iter().enumerate().all(fits)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Log {
    pub address: Address,
    pub topics: Vec<B256>,
    pub data: Bytes,
}

impl Log {
    pub(super) fn is<E: SolEvent>(&self) -> bool {
        self.topics.first() == Some(&E::SIGNATURE_HASH)
    }

    pub(super) fn decode<E: SolEvent>(&self) -> Option<E> {
        self.is::<E>().then(|| E::decode_raw_log(&self.topics, &self.data).ok())?
    }

    /// The event's first argument, which is indexed in some versions of Safe and not in others.
    pub(super) fn word<E: SolEvent>(&self) -> Option<B256> {
        self.topics.get(1).copied().or(self.data.first_chunk().map(B256::from)).filter(|_| self.is::<E>())
    }

    pub(super) fn subject<E: SolEvent>(&self) -> Option<Address> {
        self.word::<E>().map(Address::from_word)
    }
}

/// A transaction that succeeded, with its logs in order.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mined {
    pub hash: B256,
    pub block: u64,
    pub index: u64,
    pub time: u64,
    pub from: Address,
    pub input: Bytes,
    pub logs: Vec<Log>,
}

impl Mined {
    /// The transaction with only the logs that a timeline can use. `None` if it is of no use at all.
    pub fn trimmed(mut self, account: Address, contracts: &[Contract]) -> Option<Self> {
        let is_ours = |log: &Log| {
            [account, REGISTRY.address].contains(&log.address)
                || contracts.iter().any(|known| known.address == log.address)
        };
        let is_one_of = |log: &Log, events: &[B256]| log.topics.first().is_some_and(|event| events.contains(event));
        let is_change = |log: &Log| is_ours(log) && (log.address != account || is_one_of(log, &CHANGES));
        let [hubs, _] = own_and_shared(contracts);
        let touches_a_hub = hubs.into_iter().any(|hub| {
            super::calldata::mentions(&self.input, hub)
                || self.logs.iter().any(|log| log.subject::<ExecutionFromModuleSuccess>() == Some(hub))
        });
        // A circle's own logs give its guardians, and the digest that they signed.
        self.logs.retain(|log| is_change(log) || log.is::<SafeSetup>() || is_one_of(log, &EXECUTIONS));
        (touches_a_hub || self.logs.iter().any(is_change)).then_some(self)
    }

    pub(super) fn logs_of(&self, address: Address) -> impl Iterator<Item = &Log> {
        self.logs.iter().filter(move |log| log.address == address)
    }

    pub fn creates(&self, account: Address) -> bool {
        self.logs_of(account).any(Log::is::<SafeSetup>)
    }

    /// The account's modules that this transaction enables or disables.
    pub fn modules_of(&self, account: Address) -> impl Iterator<Item = Address> {
        self.logs_of(account).filter_map(|log| log.subject::<EnabledModule>().or(log.subject::<DisabledModule>()))
    }
}
