//! One network, reached through its providers.

mod fees;
mod multicall;
mod read;
mod rpc;
mod send;

use std::cell::Cell;

use alloy_primitives::{Address, Bytes, U64, U256};
use keykin_api::ErrorCode;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

use self::rpc::RpcError;
pub use self::rpc::{Connections, choose_tls_provider};
use crate::{
    fault::{Fault, Result},
    store::Network,
};

/// Lives for one command, during which it stays with a provider that has answered.
pub struct Chain<'a> {
    connections: &'a Connections,
    network: Network,
    verified_provider: Cell<Option<usize>>,
    /// The block of our last transaction. An answer from before it would be stale.
    seen_block: Cell<u64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Head {
    number: U64,
    timestamp: U64,
    base_fee_per_gas: Option<U256>,
}

impl<'a> Chain<'a> {
    pub fn new(connections: &'a Connections, network: Network) -> Self {
        Self { connections, network, verified_provider: Cell::new(None), seen_block: Cell::new(0) }
    }

    pub fn id(&self) -> u64 {
        self.network.chain_id
    }

    fn could_not_check(&self, cause: impl std::fmt::Display) -> Fault {
        let network = &self.network.name;
        let message = format!(
            "Could not check “{network}”: {cause}. Check your connection and try again, or add another provider."
        );
        Fault::new(ErrorCode::CouldNotCheck, message)
    }

    /// Asks each provider in turn until one gives a result or a revert. A provider's chain id is checked first.
    fn try_request<T: DeserializeOwned>(&self, method: &str, params: Value) -> std::result::Result<T, RpcError> {
        let (providers, first) = (&self.network.rpc, self.verified_provider.get().unwrap_or(0));
        let mut failure = RpcError::Unreachable("it has no provider".into());
        for at in (first..providers.len()).chain(0..first) {
            match self.verify(at).and_then(|()| self.connections.request(&providers[at], method, &params)) {
                Err(error @ (RpcError::Unreachable(_) | RpcError::Refused(_))) => failure = error,
                answer => return answer,
            }
        }
        Err(failure)
    }

    fn verify(&self, provider: usize) -> std::result::Result<(), RpcError> {
        if self.verified_provider.get() != Some(provider) {
            let served = self.connections.chain_id(&self.network.rpc[provider])?;
            if served != self.id() {
                return Err(RpcError::Unreachable(format!(
                    "its provider serves chain {served}, not chain {}",
                    self.id()
                )));
            }
            self.verified_provider.set(Some(provider));
        }
        Ok(())
    }

    fn request<T: DeserializeOwned>(&self, method: &str, params: Value) -> Result<T> {
        self.try_request(method, params).map_err(|error| self.could_not_check(error))
    }

    fn head(&self) -> Result<Head> {
        for _ in 0..10 {
            let head: Head = self.request("eth_getBlockByNumber", json!(["latest", false]))?;
            if head.timestamp.bit_len() > 40 {
                return Err(self.could_not_check("its provider gave an impossible time"));
            }
            if head.number.to::<u64>() >= self.seen_block.get() {
                return Ok(head);
            }
            std::thread::sleep(std::time::Duration::from_millis(300));
        }
        Err(self.could_not_check("its provider lags behind"))
    }

    pub fn code(&self, address: Address) -> Result<Bytes> {
        self.request("eth_getCode", json!([address, "latest"]))
    }
}
