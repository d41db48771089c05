//! Several reads in one request, all at one block.

use alloy_primitives::{Address, Bytes, address};
use alloy_sol_types::{SolCall, sol};
use keykin_protocol::safe::Call;
use serde_json::{Value, json};

use super::{Chain, rpc::RpcError};
use crate::fault::Result;

const MULTICALL3: Address = address!("cA11bde05977b3631167028862bE2a173976CA11");

sol! {
    struct Call3 { address target; bool allowFailure; bytes callData; }
    struct Answer { bool success; bytes data; }
    function aggregate3(Call3[] calls) returns (Answer[]);
}

impl Chain<'_> {
    /// `None` if the call reverted.
    pub fn call(&self, call: &Call) -> Result<Option<Bytes>> {
        self.call_at(call, &json!("latest"))
    }

    fn call_at(&self, call: &Call, block: &Value) -> Result<Option<Bytes>> {
        match self.try_request("eth_call", json!([{ "to": call.to, "data": call.data }, block])) {
            Ok(answer) => Ok(Some(answer)),
            Err(RpcError::Reverted(_)) => Ok(None),
            Err(error) => Err(self.could_not_check(error)),
        }
    }

    /// One answer for each call. That of a reverted call is empty, and so decodes as nothing.
    pub(super) fn call_all(&self, calls: &[Call], block: &Value) -> Result<Vec<Bytes>> {
        let bundle =
            calls.iter().map(|call| Call3 { target: call.to, allowFailure: true, callData: call.data.clone() });
        let answer = self.call_at(&Call::new(MULTICALL3, &aggregate3Call { calls: bundle.collect() }), block)?;
        if answer.as_ref().is_some_and(|answer| answer.is_empty()) {
            // This network has no Multicall3.
            return calls.iter().map(|call| Ok(self.call_at(call, block)?.unwrap_or_default())).collect();
        }
        match answer.and_then(|answer| aggregate3Call::abi_decode_returns(&answer).ok()) {
            Some(answers) if answers.len() == calls.len() => {
                Ok(answers.into_iter().map(|answer| if answer.success { answer.data } else { Bytes::new() }).collect())
            }
            _ => Err(self.could_not_check("the provider's answer was incomplete")),
        }
    }
}
