//! Running calls one after another on overridden state. Nothing is sent.

use alloy_sol_types::{Revert, SolCall, SolError};
use keykin_protocol::base::text;
use keykin_protocol::recovery::scheme::trial::{ALWAYS_AGREES, Trial};

use super::multicall::{Call3, MULTICALL3, aggregate3Call};
use super::network::Chain;
use crate::base::prelude::*;

/// This address answers only if it was overridden, which shows up a provider that ignores overrides.
const WITNESS: Address = Address::repeat_byte(0x77);
const WORD: [u8; 4] = *b"here";

impl Chain<'_> {
    /// Gives each call's answer or why it reverted, or `None` if the provider cannot simulate.
    pub fn simulate(&self, trial: Trial) -> Result<Option<Vec<Result<Bytes, String>>>> {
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
        let data = Bytes::from(aggregate3Call { calls }.abi_encode());
        let call = json!({ "to": trial.sender.unwrap_or(MULTICALL3), "data": data });
        // A provider that takes no overrides has no answer, and so does not disagree.
        let reply = self.agree(move |provider, block| {
            let reply = match provider.try_request::<Bytes>("eth_call", json!([call, block, overrides])) {
                Err(error) if error.reason().is_none() => return Err(provider.failed(&error)),
                reply => reply.ok().and_then(|reply| aggregate3Call::abi_decode_returns(&reply).ok()),
            };
            let answers =
                reply.filter(|answers| answers.first().is_some_and(|witness| witness.data.starts_with(&WORD)));
            let answers = answers.ok_or_else(|| Fault::new(ErrorCode::Unsupported, ""))?;
            Ok(Vec::from_iter(answers.into_iter().skip(1).map(|answer| (answer.success, answer.data))))
        });
        let answers = match reply {
            Err(fault) if fault.code() == ErrorCode::Unsupported => return Ok(None),
            reply => reply?,
        };
        let reason = |data: &[u8]| {
            Revert::abi_decode(data).map_or("no".into(), |it| text::untrusted(&it.reason, text::MAX_NOTE_CHARS))
        };
        let outcome = |(success, data): (bool, Bytes)| if success { Ok(data) } else { Err(reason(&data)) };
        Ok(Some(answers.into_iter().map(outcome).collect()))
    }
}
