//! One network, reached through its providers.

mod asking;
mod fees;
mod holdings;
mod hub;
mod lens;
mod logs;
mod multicall;
mod offers;
mod owners;
mod pace;
mod read;
mod receipts;
mod rests;
mod rpc;
mod send;
mod survey;
mod transfer;
mod trial;

use std::{
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, AtomicU64, Ordering},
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
    fees::{Fees, round_down, round_up},
    offers::{Gas, Offers, Terms},
    rpc::{Connections, choose_tls_provider, is_about_rate},
    send::Prepared,
    transfer::Transfer,
};
use crate::{
    engine::lock,
    fault::{Fault, Result},
    patience,
    store::Network,
};

/// Lives for one command. What it gives other modules is what the providers agree on, unless its name says otherwise.
#[derive(Clone)]
pub struct Chain<'a> {
    connections: &'a Arc<Connections>,
    network: Network,
    /// The places, in the network's list, of the providers that it may ask.
    places: Vec<usize>,
    shared: Arc<Learned>,
    /// Nobody waits for its answer any more.
    is_abandoned: Arc<AtomicBool>,
    /// Two providers outvote a third, where otherwise all must agree.
    by_majority: bool,
}

/// What one command has learned, on whichever provider's thread.
#[derive(Default)]
struct Learned {
    /// The providers whose chain id was checked.
    verified: Mutex<Vec<usize>>,
    /// The providers whose word on the account this command rests on.
    witnesses: Mutex<Vec<usize>>,
    /// The block of our last transaction. An answer from before it would be stale.
    seen_block: AtomicU64,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Head {
    pub number: U64,
    #[serde(default)]
    pub hash: B256,
    timestamp: U64,
    base_fee_per_gas: Option<U256>,
}

impl<'a> Chain<'a> {
    pub fn new(connections: &'a Arc<Connections>, network: Network) -> Self {
        // A provider that is listed twice is no second witness.
        let places = (0..network.rpc.len()).filter(|at| !network.rpc[..*at].contains(&network.rpc[*at])).collect();
        Self { connections, places, network, shared: Arc::default(), is_abandoned: Arc::default(), by_majority: false }
    }

    /// Where two providers are set, it takes nothing on the word of one.
    pub fn needing_two(self) -> Self {
        lock(&self.shared.witnesses).clone_from(&self.places);
        self
    }

    /// Only for rebuilding a stop that was drawn up while all providers agreed.
    pub fn by_majority(&self) -> Self {
        Self { by_majority: true, ..self.clone() }
    }

    /// The same network through one provider.
    fn only(&self, place: usize) -> Self {
        Self { places: vec![place], ..self.clone() }
    }

    fn is_resting(&self, place: usize) -> bool {
        self.connections.rests.is_resting(&self.network.rpc[place])
    }

    pub fn has_several_providers(&self) -> bool {
        self.places.len() > 1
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
        let (providers, (awake, resting)) = (&self.network.rpc, self.awake_and_resting());
        let mut failure = RpcError::Unreachable(say!("cause-no-provider"));
        for at in awake.into_iter().chain(resting).filter(|_| !self.is_abandoned.load(Ordering::Relaxed)) {
            match self.verify(at).and_then(|()| self.connections.request(&providers[at], method, &params)) {
                Err(error @ (RpcError::Unreachable(_) | RpcError::Refused(_))) => failure = error,
                answer => return answer,
            }
        }
        Err(failure)
    }

    fn verify(&self, provider: usize) -> std::result::Result<(), RpcError> {
        if !lock(&self.shared.verified).contains(&provider) {
            let served = self.connections.chain_id(&self.network.rpc[provider])?;
            if served != self.id() {
                return Err(RpcError::Unreachable(say!("cause-other-chain", served, wanted = self.id())));
            }
            lock(&self.shared.verified).push(provider);
        }
        Ok(())
    }

    fn request<T: DeserializeOwned>(&self, method: &str, params: Value) -> Result<T> {
        self.try_request(method, params).map_err(|error| self.could_not_check(error))
    }

    fn block(&self, number: Value) -> Result<Head> {
        let block: Head = self.request("eth_getBlockByNumber", json!([number, false]))?;
        if block.timestamp.bit_len() > 40 {
            Err(self.could_not_check(say!("cause-impossible-time")))
        } else {
            Ok(block)
        }
    }

    fn head(&self) -> Result<Head> {
        for _ in 0..10 {
            let head = self.block(json!("latest"))?;
            if head.number.to::<u64>() >= self.shared.seen_block.load(Ordering::Relaxed) {
                return Ok(head);
            }
            patience::pause(Duration::from_millis(300));
        }
        Err(self.could_not_check(say!("cause-lagging")))
    }

    pub fn code(&self, address: Address) -> Result<Bytes> {
        self.agree(move |provider, block| provider.code_at(address, block))
    }

    fn code_at(&self, address: Address, block: &Value) -> Result<Bytes> {
        self.request("eth_getCode", json!([address, block]))
    }
}
