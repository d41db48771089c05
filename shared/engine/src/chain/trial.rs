//! Running calls one after another on overridden state. Nothing is sent.

use alloy_primitives::{Address, B256, Bytes};
use alloy_sol_types::{Revert, SolCall, SolError};
use keykin_protocol::{
    safe::Call,
    scheme::trial::{ALWAYS_AGREES, Trial},
    text,
};
use serde_json::json;

use super::{
    Chain,
    multicall::{Answer, Call3, MULTICALL3, aggregate3Call},
    rpc::RpcError,
};
use crate::fault::Result;

/// It answers only if it was overridden, which shows up a provider that ignores overrides.
const WITNESS: Address = Address::repeat_byte(0x77);
const WORD: [u8; 4] = *b"here";

impl Chain<'_> {
    /// Each call's answer, or why it reverted. `None` if the provider cannot do this.
    pub fn try_out(&self, trial: Trial) -> Result<Option<Vec<std::result::Result<Bytes, String>>>> {
        let mut overrides = json!({ WITNESS.to_string(): { "code": Bytes::from(ALWAYS_AGREES) } });
        let sender = trial.sender.map(|sender| self.code(MULTICALL3).map(|code| (sender, code))).transpose()?;
        for (address, code) in trial.code.into_iter().chain(sender) {
            overrides[address.to_string()]["code"] = json!(code);
        }
        for (address, slot) in trial.cleared {
            overrides[address.to_string()]["stateDiff"][slot.to_string()] = json!(B256::ZERO);
        }
        let calls = [Call { to: WITNESS, data: WORD.into() }].into_iter().chain(trial.calls);
        let calls = calls.map(|call| Call3 { target: call.to, allowFailure: true, callData: call.data }).collect();
        let call = json!({ "to": trial.sender.unwrap_or(MULTICALL3), "data": Bytes::from(aggregate3Call { calls }.abi_encode()) });
        let answers = match self.try_request::<Bytes>("eth_call", json!([call, "latest", overrides])) {
            Err(error @ RpcError::Unreachable(_)) => return Err(self.could_not_check(error)),
            reply => reply.ok().and_then(|reply| aggregate3Call::abi_decode_returns(&reply).ok()).unwrap_or_default(),
        };
        let outcome =
            |Answer { success, data }: Answer| match success {
                true => Ok(data),
                false => Err(Revert::abi_decode(&data)
                    .map_or("no".into(), |it| text::untrusted(&it.reason, text::MAX_NOTE_CHARS))),
            };
        let mut answers = answers.into_iter();
        Ok(answers.next().filter(|witness| witness.data.starts_with(&WORD)).map(|_| answers.map(outcome).collect()))
    }
}
