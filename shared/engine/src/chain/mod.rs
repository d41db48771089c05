//! One network, reached through its providers.

mod fees;
mod hub;
mod lens;
mod logs;
mod multicall;
mod read;
mod rests;
mod rpc;
mod send;
mod survey;
mod trial;

use std::{
    sync::{
        Mutex,
        atomic::{AtomicU64, Ordering},
    },
    time::Duration,
};

use alloy_primitives::{Address, B256, Bytes, U64, U256};
use keykin_api::ErrorCode;
use keykin_words::say;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

use self::rpc::RpcError;
pub use self::{
    fees::Fees,
    rpc::{Connections, choose_tls_provider, is_about_rate},
    send::Prepared,
};
use crate::{
    engine::lock,
    fault::{Fault, Result},
    patience,
    store::Network,
};

/// Lives for one command, during which it stays with a provider that has answered.
pub struct Chain<'a> {
    connections: &'a Connections,
    network: Network,
    /// The places, in the network's list, of the providers that it may ask.
    places: Vec<usize>,
    /// Its chain id was checked.
    followed: Mutex<Option<usize>>,
    /// The block of our last transaction. An answer from before it would be stale.
    seen_block: AtomicU64,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Head {
    pub number: U64,
    #[serde(default)]
    pub hash: B256,
    timestamp: U64,
    base_fee_per_gas: Option<U256>,
}

impl<'a> Chain<'a> {
    pub fn new(connections: &'a Connections, network: Network) -> Self {
        Self {
            connections,
            places: (0..network.rpc.len()).collect(),
            network,
            followed: None.into(),
            seen_block: 0.into(),
        }
    }

    /// The same network through one provider.
    fn only(&self, place: usize) -> Self {
        Self {
            places: vec![place],
            followed: lock(&self.followed).filter(|followed| *followed == place).into(),
            seen_block: self.seen_block.load(Ordering::Relaxed).into(),
            ..Self::new(self.connections, self.network.clone())
        }
    }

    fn is_resting(&self, place: usize) -> bool {
        self.connections.rests.is_resting(&self.network.rpc[place])
    }

    /// In the order in which to ask them.
    fn turns(&self) -> Vec<usize> {
        let (mut places, followed) = (self.places.clone(), *lock(&self.followed));
        places.sort_by_cached_key(|place| (self.is_resting(*place), Some(*place) != followed));
        places
    }

    /// Each provider that is not resting or, if all are, each of those.
    fn each_provider(&self) -> Vec<Self> {
        let are_all_resting = self.places.iter().all(|place| self.is_resting(*place));
        self.turns()
            .into_iter()
            .filter(|place| are_all_resting || !self.is_resting(*place))
            .map(|place| self.only(place))
            .collect()
    }

    pub fn id(&self) -> u64 {
        self.network.chain_id
    }

    fn could_not_check(&self, cause: impl std::fmt::Display) -> Fault {
        let network = &self.network.name;
        let message = say!("could-not-check", network, cause);
        Fault::new(ErrorCode::CouldNotCheck, message)
    }

    /// Asks each provider in turn until one gives a result or a revert. A provider's chain id is checked first.
    fn try_request<T: DeserializeOwned>(&self, method: &str, params: Value) -> std::result::Result<T, RpcError> {
        let providers = &self.network.rpc;
        let mut failure = RpcError::Unreachable(say!("cause-no-provider"));
        for at in self.turns() {
            match self.verify(at).and_then(|()| self.connections.request(&providers[at], method, &params)) {
                Err(error @ (RpcError::Unreachable(_) | RpcError::Refused(_))) => failure = error,
                answer => return answer,
            }
        }
        Err(failure)
    }

    fn verify(&self, provider: usize) -> std::result::Result<(), RpcError> {
        if *lock(&self.followed) != Some(provider) {
            let served = self.connections.chain_id(&self.network.rpc[provider])?;
            if served != self.id() {
                return Err(RpcError::Unreachable(say!("cause-other-chain", served, wanted = self.id())));
            }
            *lock(&self.followed) = Some(provider);
        }
        Ok(())
    }

    fn request<T: DeserializeOwned>(&self, method: &str, params: Value) -> Result<T> {
        self.try_request(method, params).map_err(|error| self.could_not_check(error))
    }

    pub fn head(&self) -> Result<Head> {
        for _ in 0..10 {
            let head: Head = self.request("eth_getBlockByNumber", json!(["latest", false]))?;
            if head.timestamp.bit_len() > 40 {
                return Err(self.could_not_check(say!("cause-impossible-time")));
            }
            if head.number.to::<u64>() >= self.seen_block.load(Ordering::Relaxed) {
                return Ok(head);
            }
            patience::pause(Duration::from_millis(300));
        }
        Err(self.could_not_check(say!("cause-lagging")))
    }

    pub fn code(&self, address: Address) -> Result<Bytes> {
        self.code_at(address, &json!("latest"))
    }

    fn code_at(&self, address: Address, block: &Value) -> Result<Bytes> {
        self.request("eth_getCode", json!([address, block]))
    }
}
