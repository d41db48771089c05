//! The requests that can be expected before they are made. Each is written once, so that the two always match.

use serde_json::Value;

use crate::base::prelude::*;

/// One JSON-RPC request.
#[derive(Clone, PartialEq)]
pub(super) struct Ask {
    pub method: &'static str,
    pub params: Value,
}

impl Ask {
    pub fn new(method: &'static str, params: Value) -> Self {
        Self { method, params }
    }

    pub fn key(&self) -> String {
        format!("{}{}", self.method, self.params)
    }

    pub fn block(number: &Value) -> Self {
        Self::new("eth_getBlockByNumber", json!([number, false]))
    }

    pub fn block_number() -> Self {
        Self::new("eth_blockNumber", json!([]))
    }

    pub fn code(address: Address, block: &Value) -> Self {
        Self::new("eth_getCode", json!([address, block]))
    }

    pub fn first_slot(address: Address, block: &Value) -> Self {
        Self::new("eth_getStorageAt", json!([address, "0x0", block]))
    }

    pub fn call(from: Address, call: &Call, block: &Value) -> Self {
        Self::new("eth_call", json!([{ "from": from, "to": call.to, "data": call.data }, block]))
    }

    pub fn estimate(payer: Address, call: &Call, value: U256) -> Self {
        Self::new(
            "eth_estimateGas",
            json!([{ "from": payer, "to": call.to, "data": call.data, "value": value }, "latest"]),
        )
    }

    pub fn count(payer: Address, block: &str) -> Self {
        Self::new("eth_getTransactionCount", json!([payer, block]))
    }

    pub fn balance(payer: Address) -> Self {
        Self::new("eth_getBalance", json!([payer, "latest"]))
    }
}
