//! One round trip to a provider. The requests that a command expects to make go along with the one that it needs now.

use serde_json::Value;

use super::{ask::Ask, error::RpcError, network::Chain, rpc::decode};
use crate::base::prelude::*;

/// The answers to these are used again within a command. Whatever follows a transaction is always asked anew.
const REPEATABLE: [&str; 9] = [
    "eth_call",
    "eth_estimateGas",
    "eth_gasPrice",
    "eth_getBalance",
    "eth_getBlockByNumber",
    "eth_getCode",
    "eth_getStorageAt",
    "eth_getTransactionCount",
    "eth_maxPriorityFeePerGas",
];

impl Chain<'_> {
    pub(super) fn url(&self, place: usize) -> &str {
        &self.network.rpc[place]
    }

    /// Says that these requests are about to be made, so that they share a round trip. It changes no answer.
    pub(super) fn expect(&self, asks: impl IntoIterator<Item = Ask>) {
        for ask in asks {
            self.places.iter().for_each(|place| self.memo.expect(self.url(*place), &ask));
        }
    }

    /// Makes this command ask again, since the chain may have changed.
    pub fn forget(&self) {
        self.memo.forget();
    }

    /// Waits for the chain to move on. Gives false, at once, if the budget has no time for that.
    pub fn pause(&self, length: Duration) -> bool {
        let has_waited = budget::pause(self.clock(), length);
        self.forget();
        has_waited
    }

    /// An answer that this command already has from a provider of the right chain.
    pub(super) fn recall(&self, place: usize, ask: &Ask) -> Option<Result<Value, RpcError>> {
        let url = self.url(place);
        self.memo.is_verified(url, self.id()).then(|| self.memo.recall(url, ask, self.clock().moment()))?
    }

    pub(super) fn verify(&self, place: usize, served: u64) -> Result<(), RpcError> {
        if served != self.id() {
            return Err(RpcError::Unreachable(say!("cause-other-chain", served, wanted = self.id())));
        }
        self.memo.note_verified(self.url(place), served);
        Ok(())
    }

    /// No answer is given until the provider has shown that it serves this chain.
    pub(super) fn request_from(&self, place: usize, ask: &Ask) -> Result<Value, RpcError> {
        if let Some(answer) = self.recall(place, ask) {
            return answer;
        }
        let (url, stamp) = (self.url(place), self.memo.stamp(self.clock().moment()));
        let proof = (!self.memo.is_verified(url, self.id())).then(|| Ask::new("eth_chainId", json!([])));
        let mut answers = self.exchange(place, [ask.clone()].into_iter().chain(proof).collect()).into_iter();
        let answer = answers.next().expect("each request has an answer");
        answers.try_for_each(|served| self.verify(place, decode::<U64>(served?)?.to()))?;
        if REPEATABLE.contains(&ask.method) && answer.as_ref().map_or_else(RpcError::is_revert, |it| !it.is_null()) {
            self.memo.keep(url, ask, stamp, answer.clone());
        }
        answer
    }

    /// Gives the answers to `asks`, and keeps those to the expected requests.
    pub(super) fn exchange(&self, place: usize, mut asks: Vec<Ask>) -> Vec<Result<Value, RpcError>> {
        let (url, now, needed) = (self.url(place), self.clock().moment(), asks.len());
        let (stamp, mut expected) = (self.memo.stamp(now), self.memo.take_expected(url, now));
        expected.retain(|ask| !asks.contains(ask));
        asks.extend(expected);
        let mut answers = self.connections.request_all(url, &asks, self.memo.is_verified(url, self.id()));
        // One request that hangs must not leave the others' answers too old to use, or no time to use them in.
        let stamp = stamp.moved_to(self.clock().moment());
        if answers.iter().any(Result::is_ok) {
            budget::renew();
        }
        for (ask, answer) in asks[needed..].iter().zip(answers.split_off(needed)) {
            self.memo.keep(url, ask, stamp, answer);
        }
        answers
    }
}
