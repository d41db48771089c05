//! One network, and the requests that one command makes of its providers.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::rpc::{Connections, decode};
use super::{ask::Ask, error::RpcError, memo::Memo};
use crate::base::prelude::*;

/// A network's settings. They are not encrypted, so that a chain can be read with no key.
#[derive(Clone, Serialize, Deserialize)]
pub struct Network {
    pub name: String,
    pub chain_id: u64,
    pub rpc: Vec<String>,
    pub relays: Vec<String>,
    /// Records and backups stay off the default relays.
    #[serde(default)]
    pub own_relays_only: bool,
    /// While mail is off, the relays that it last went through.
    #[serde(default)]
    pub idle_relays: Vec<String>,
}

/// A `Chain` lives for one command. It gives other modules what the providers agree on, unless a name says otherwise.
/// Methods named `own_*` or `*_at` are meant for a `Chain` of one provider.
#[derive(Clone)]
pub struct Chain<'a> {
    pub(super) connections: &'a Arc<Connections>,
    pub(super) network: Network,
    /// The places, in the network's list, of the providers that it may ask.
    pub(super) places: Vec<usize>,
    pub(super) shared: Arc<CommandState>,
    pub(super) memo: Arc<Memo>,
    /// Set once nobody waits for the answer any more, after which no further request is made.
    pub(super) is_abandoned: Arc<AtomicBool>,
    /// Two providers outvote a third, where otherwise all must agree.
    pub(super) by_majority: bool,
}

/// What one command has learned, on whichever provider's thread.
#[derive(Default)]
pub(super) struct CommandState {
    /// The providers whose answers about the account this command relies on.
    pub(super) witnesses: Mutex<Vec<usize>>,
    /// The block of our last transaction. An answer from before it would be stale.
    pub(super) seen_block: AtomicU64,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Head {
    pub number: U64,
    #[serde(default)]
    pub hash: B256,
    pub(super) timestamp: U64,
    pub(super) base_fee_per_gas: Option<U256>,
}

impl<'a> Chain<'a> {
    pub fn new(connections: &'a Arc<Connections>, network: Network) -> Self {
        // A provider that is listed twice is no second witness.
        let places = (0..network.rpc.len()).filter(|at| !network.rpc[..*at].contains(&network.rpc[*at])).collect();
        let (shared, is_abandoned) = Default::default();
        Self { connections, places, network, shared, memo: Memo::current(), is_abandoned, by_majority: false }
    }

    /// If the network has two or more providers, an agreed answer must then come from at least two.
    pub fn needing_two(self) -> Self {
        lock(&self.shared.witnesses).clone_from(&self.places);
        self
    }

    /// Use this only for rebuilding a stop that was drawn up while all providers agreed.
    pub fn by_majority(&self) -> Self {
        Self { by_majority: true, ..self.clone() }
    }

    /// The same network through one provider.
    pub(super) fn only(&self, place: usize) -> Self {
        Self { places: vec![place], ..self.clone() }
    }

    pub(super) fn is_backed_off(&self, place: usize) -> bool {
        self.connections.backoff.is_backed_off(&self.network.rpc[place], self.clock().moment())
    }

    pub fn has_several_providers(&self) -> bool {
        self.places.len() > 1
    }

    pub fn id(&self) -> u64 {
        self.network.chain_id
    }

    pub(super) fn could_not_check(&self, cause: impl std::fmt::Display) -> Fault {
        self.advised(cause, say!("next-connection"))
    }

    fn advised(&self, cause: impl std::fmt::Display, next: String) -> Fault {
        Fault::new(ErrorCode::CouldNotCheck, say!("network-check-failed", network = self.network.name, cause, next))
    }

    pub(super) fn failed(&self, error: &RpcError) -> Fault {
        // A provider is named by its place in the list, since its address may hold an API key.
        let cause = match (error, &self.places[..]) {
            (RpcError::Route(fault), _) if fault.is_of_the_proxy() => error.to_string(),
            (RpcError::Route(cause), [place]) => say!("cause-no-connection-to", place = place + 1, cause),
            (RpcError::Denied(status), [place]) => say!("cause-denied-by", place = place + 1, status),
            _ => error.to_string(),
        };
        let next = error.advice().unwrap_or_else(|| say!("next-connection"));
        Fault { is_rate_limit: error.is_rate_limit(), ..self.advised(cause, next) }
    }

    pub fn clock(&self) -> &dyn Clock {
        &*self.connections.clock
    }

    /// Asks each provider in turn until one gives a result or a revert.
    pub(super) fn try_request<T: DeserializeOwned>(&self, method: &'static str, params: Value) -> Result<T, RpcError> {
        self.ask_in_turn(method, params).map_err(|(_, error)| error)
    }

    /// A failure comes with the place of the provider that gave it, if any was asked.
    fn ask_in_turn<T: DeserializeOwned>(
        &self,
        method: &'static str,
        params: Value,
    ) -> Result<T, (Option<usize>, RpcError)> {
        let (ask, (ready, backed_off)) = (Ask::new(method, params), self.ready_and_backed_off());
        let mut failure = (None, RpcError::Unreachable(say!("cause-no-provider")));
        for at in ready.into_iter().chain(backed_off).filter(|_| !self.is_abandoned.load(Ordering::Relaxed)) {
            let _span = span!("provider", chain_id = self.id(), place = at + 1, method);
            match self.request_from(at, &ask).and_then(decode) {
                answer @ (Ok(_) | Err(RpcError::Reverted(_))) => return answer.map_err(|error| (Some(at), error)),
                // A healthy provider refuses some requests, such as a state override or a wide range of logs.
                Err(error @ RpcError::Refused(_)) => failure = (Some(at), error),
                Err(error) => {
                    warn!("A provider failed.", kind = &error);
                    failure = (Some(at), error);
                }
            }
        }
        Err(failure)
    }

    pub(super) fn request<T: DeserializeOwned>(&self, method: &'static str, params: Value) -> Result<T> {
        self.ask_in_turn(method, params).map_err(|(place, error)| match place {
            Some(place) => self.only(place).failed(&error),
            None => self.failed(&error),
        })
    }

    /// As [`Self::request`], for a request that may have been expected.
    pub(super) fn answer<T: DeserializeOwned>(&self, Ask { method, params }: Ask) -> Result<T> {
        self.request(method, params)
    }

    pub(super) fn block(&self, number: Value) -> Result<Head> {
        self.plausible(self.answer(Ask::block(&number))?)
    }

    pub(super) fn plausible(&self, block: Head) -> Result<Head> {
        if block.timestamp.bit_len() > 40 {
            return Err(self.could_not_check(say!("cause-impossible-time")));
        }
        Ok(block)
    }

    /// Whether a block is older than this command's last transaction.
    pub(super) fn is_behind(&self, block: &Head) -> bool {
        block.number.to::<u64>() < self.shared.seen_block.load(Ordering::Relaxed)
    }

    pub(super) fn head(&self) -> Result<Head> {
        for _ in 0..10 {
            let head = self.block(json!("latest"))?;
            if !self.is_behind(&head) {
                return Ok(head);
            }
            self.pause(Duration::from_millis(300));
        }
        Err(self.could_not_check(say!("cause-lagging")))
    }

    pub fn code(&self, address: Address) -> Result<Bytes> {
        self.agree(move |provider, block| provider.code_at(address, block))
    }

    pub(super) fn code_at(&self, address: Address, block: &Value) -> Result<Bytes> {
        self.answer(Ask::code(address, block))
    }
}
