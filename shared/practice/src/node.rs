//! The controls that only a practice chain has.

use alloy_primitives::{Address, U256, utils::Unit};
use keykin_protocol::{base::duration, evm::address};
use keykin_words::say;
use reqwest::blocking::Client;
use serde_json::{Value, json};

use crate::{Result, failed};

/// A running practice chain on this machine.
#[derive(Clone)]
pub struct Node {
    client: Client,
    url: String,
}

impl Node {
    pub fn at(url: &str) -> Result<Self> {
        // This fails only if a crypto provider is installed already.
        #[expect(deprecated, reason = "the engine's choice of provider")]
        let _ = rustls::crypto::ring::default_provider().install_default();
        Ok(Self { client: Client::builder().no_proxy().tls_certs_only([]).build().map_err(failed)?, url: url.into() })
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    /// Calls any JSON-RPC method. An error's message is the node's own.
    pub fn request(&self, method: &str, params: Value) -> Result<Value> {
        let body = json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params });
        let reply = self.client.post(&self.url).json(&body).send().and_then(|reply| reply.json::<Value>());
        let mut reply = reply.map_err(|_| failed(say!("practice-silent", url = self.url)))?;
        match reply["error"]["message"].as_str() {
            Some(message) => Err(failed(message)),
            None => Ok(reply["result"].take()),
        }
    }

    /// Adds one practice ETH to an address.
    pub fn fund(&self, address: &str) -> Result<()> {
        let address: Address = address::parse(address).map_err(failed)?.address;
        let balance: U256 =
            serde_json::from_value(self.request("eth_getBalance", json!([address, "latest"]))?).map_err(failed)?;
        self.request("anvil_setBalance", json!([address, balance + Unit::ETHER.wei()])).map(drop)
    }

    /// Moves the chain's clock on by a length of time such as "3d".
    pub fn skip(&self, length: &str) -> Result<()> {
        self.request("evm_increaseTime", json!([duration::parse(length).map_err(failed)?]))?;
        self.request("evm_mine", json!([])).map(drop)
    }
}
