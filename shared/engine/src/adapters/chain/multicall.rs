//! Calls that only read: one at a time, or several in one request and so at one block.

use alloy_primitives::address;
use alloy_sol_types::{SolCall, sol};
use keykin_protocol::evm::Probe;
use serde_json::Value;

use super::{ask::Ask, error::RpcError, network::Chain};
use crate::base::prelude::*;

pub(super) const MULTICALL3: Address = address!("cA11bde05977b3631167028862bE2a173976CA11");

sol! {
    struct Call3 { address target; bool allowFailure; bytes callData; }
    struct Answer { bool success; bytes data; }
    function aggregate3(Call3[] calls) returns (Answer[]);
}

pub(super) fn bundle(calls: &[Call]) -> Call {
    let calls = calls.iter().map(|call| Call3 { target: call.to, allowFailure: true, callData: call.data.clone() });
    Call::new(MULTICALL3, &aggregate3Call { calls: calls.collect() })
}

impl Chain<'_> {
    /// Expects [`Self::ask`] for each of these.
    pub fn expect_probes<'p>(&self, probes: impl IntoIterator<Item = &'p Probe>) {
        self.expect(probes.into_iter().map(|probe| Ask::call(probe.from, &probe.call, &json!("latest"))));
    }

    /// Expects [`Self::answers`].
    pub fn expect_answers(&self, scheme: &SchemeState, proposal: &Proposal) {
        self.expect_probes(scheme.contract.scheme().probes(scheme, proposal).iter().map(|(probe, _)| probe));
    }

    /// Gives `None` if the call reverted.
    pub fn call(&self, call: &Call) -> Result<Option<Bytes>> {
        self.call_as(Address::ZERO, call.clone())
    }

    pub fn ask(&self, probe: &Probe) -> Result<Option<Bytes>> {
        self.call_as(probe.from, probe.call.clone())
    }

    fn call_as(&self, from: Address, call: Call) -> Result<Option<Bytes>> {
        self.agree(move |provider, block| provider.call_at(from, &call, block))
    }

    /// The answers to the scheme's probes of a request, in order.
    pub fn answers(&self, scheme: &SchemeState, proposal: &Proposal) -> Result<Vec<Option<Bytes>>> {
        self.expect_answers(scheme, proposal);
        scheme.contract.scheme().probes(scheme, proposal).iter().map(|(probe, _)| self.ask(probe)).collect()
    }

    /// Whether each probe passes. Use it only for probes whose sender does not matter.
    pub fn pass(&self, probes: &[Probe]) -> Result<Vec<bool>> {
        let calls: Vec<Call> = probes.iter().map(|probe| probe.call.clone()).collect();
        let answers = self.agree(move |provider, block| provider.call_all(&calls, block))?;
        Ok(probes.iter().zip(&answers).map(|(probe, answer)| probe.passes(Some(answer))).collect())
    }

    pub(super) fn call_at(&self, from: Address, call: &Call, block: &Value) -> Result<Option<Bytes>> {
        let Ask { method, params } = Ask::call(from, call, block);
        match self.try_request(method, params) {
            Ok(answer) => Ok(Some(answer)),
            Err(RpcError::Reverted(_)) => Ok(None),
            Err(error) => Err(self.failed(&error)),
        }
    }

    /// Gives one answer for each call. A reverted call's answer is empty, and so fails to decode.
    pub(super) fn call_all(&self, calls: &[Call], block: &Value) -> Result<Vec<Bytes>> {
        if calls.is_empty() {
            return Ok(vec![]);
        }
        let answer = self.call_at(Address::ZERO, &bundle(calls), block)?;
        if answer.as_ref().is_some_and(|answer| answer.is_empty()) {
            // This network has no Multicall3.
            self.expect(calls.iter().map(|call| Ask::call(Address::ZERO, call, block)));
            let one_by_one = |call: &Call| self.call_at(Address::ZERO, call, block).map(Option::unwrap_or_default);
            return calls.iter().map(one_by_one).collect();
        }
        match answer.and_then(|answer| aggregate3Call::abi_decode_returns(&answer).ok()) {
            Some(answers) if answers.len() == calls.len() => {
                Ok(answers.into_iter().map(|answer| if answer.success { answer.data } else { Bytes::new() }).collect())
            }
            _ => Err(self.could_not_check(say!("cause-incomplete"))),
        }
    }
}
