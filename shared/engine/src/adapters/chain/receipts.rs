//! Finding out whether a transaction was mined. One provider's word is enough only if no other provider answers.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::Ordering;

use keykin_protocol::base::providers::{self, Camp, Dispute};
use serde_json::Value;

use super::{ask::Ask, asking::both_answer, network::Chain, send::Prepared};
use crate::base::prelude::*;

/// A wallet's transaction is waited for this long, since its user is watching.
const OUTSIDE_BUDGET: Duration = Duration::from_secs(100);
/// The wait for a transaction ends when no block has been made for this long.
const NO_BLOCK: Duration = Duration::from_secs(21);
/// It also ends once blocks have left the transaction out for this long, by when its fee is due to be raised.
const LEFT_OUT: Duration = Duration::from_secs(60);
/// A last look, to tell a transaction that is on its way from one that is not, takes at most this long.
const LAST_LOOK: Duration = Duration::from_secs(3);
/// A provider's nonce for the payer can run ahead of its receipts, which is tolerated for this many polls.
const LOOKS_BEHIND: u32 = 8;
/// Honest providers can be this many blocks apart. On Ethereum, that many blocks take less than `CATCH_UP`.
const BLOCKS_APART: u64 = 3;
const CATCH_UP: Duration = Duration::from_secs(30);
/// Polls begin quickly, for a fast chain, and slow down to stay within a free provider's rate.
const FIRST_POLL: Duration = Duration::from_millis(250);
const SLOWEST_POLL: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Receipt {
    status: U64,
    block_number: U64,
}

#[derive(PartialEq, Deserialize)]
struct Mined {
    to: Option<Address>,
    input: Bytes,
}

#[derive(Deserialize)]
struct Block {
    transactions: Vec<B256>,
}

fn unconfirmed<T>(hash: B256) -> Result<T> {
    fail(ErrorCode::TransactionUnconfirmed, say!("transaction-unconfirmed", hash))
}

fn pauses() -> impl Iterator<Item = Duration> {
    std::iter::successors(Some(FIRST_POLL), |pause| Some(pause.mul_f32(1.3).min(SLOWEST_POLL)))
}

impl Chain<'_> {
    /// Waits for one of `tries`, or an `earlier` try at the same call, to be mined. `tries` must not be empty.
    pub fn confirm(&self, tries: &[&Prepared], earlier: &[B256]) -> Result<B256> {
        let (last, began) = (tries[tries.len() - 1], self.clock().moment());
        let (shown, mut pauses, mut looks, mut blocks) =
            (self.connections.activity.show_wait(last.hash), pauses(), 0, None);
        // Gives the outcome, or else whether a block was made.
        let mut wait_for_a_block = || loop {
            self.expect([Ask::count(last.payer, "latest"), Ask::block_number()]);
            let (count, newest) = (self.count(last.payer).unwrap_or(0), self.newest_block());
            let is_spent = tries.iter().all(|sent| count > sent.nonce);
            let mut hashes = tries.iter().map(|sent| sent.hash).chain(earlier.iter().copied().filter(|_| is_spent));
            if let Some(outcome) = hashes.find_map(|hash| self.outcome(hash)) {
                return Break(outcome);
            }
            let is_unknown =
                |sent: &&Prepared| self.who_lacks(sent.hash).is_ok_and(|all| all.iter().all(|lacks| *lacks));
            looks = if is_spent && tries.iter().all(is_unknown) { looks + 1 } else { 0 };
            if looks > LOOKS_BEHIND {
                return Break(fail(ErrorCode::TransactionRejected, say!("transaction-displaced")));
            }
            if !self.pause(pauses.next().filter(|_| !is_spent).unwrap_or(FIRST_POLL)) {
                return Continue(false);
            }
            let Some(newest) = newest else { continue };
            let (first, seen) = blocks.get_or_insert((newest, newest));
            if newest > *seen {
                *seen = newest;
                shown.note_blocks(newest - *first);
                return Continue(true);
            }
        };
        loop {
            // A side task keeps to its budget. A command's wait for a block is not counted against it.
            let waited = match budget::is_renewable() {
                true => budget::separately(NO_BLOCK, &mut wait_for_a_block),
                false => budget::within(NO_BLOCK, &mut wait_for_a_block),
            };
            match waited {
                Break(outcome) => return outcome,
                Continue(true) if self.clock().since(began) < LEFT_OUT => {}
                Continue(_) => break,
            }
        }
        let on_its_way = tries.iter().find(|sent| budget::separately(LAST_LOOK, || self.is_just_ahead(sent.hash)));
        on_its_way.map_or_else(|| unconfirmed(last.hash), |sent| self.wait_for(sent.hash, CATCH_UP))
    }

    fn newest_block(&self) -> Option<u64> {
        let numbers = self.all_answers(|provider| provider.answer::<U64>(Ask::block_number())).ok()?;
        providers::common_block(numbers.into_iter().map(|number| number.to()))
    }

    /// Whether one provider has the transaction in a block that the others are about to get.
    fn is_just_ahead(&self, hash: B256) -> bool {
        let is_ahead = || {
            let (receipts, common) = (self.receipts(hash)?, self.common_block().ok()?);
            let mut leads = receipts.into_iter().filter_map(|(_, receipt)| receipt?.block_number.checked_sub(common));
            Some(leads.any(|lead| (1..=BLOCKS_APART).contains(&lead.to())))
        };
        self.has_several_providers() && is_ahead() == Some(true)
    }

    fn wait_for(&self, hash: B256, most: Duration) -> Result<B256> {
        let (_shown, mut pauses) = (self.connections.activity.show_wait(hash), pauses());
        let is_last = |outcome: &Option<_>| outcome.is_some() || !pauses.next().is_some_and(|pause| self.pause(pause));
        let outcome = budget::separately(most, || std::iter::repeat_with(|| self.outcome(hash)).find(is_last));
        outcome.flatten().unwrap_or_else(|| unconfirmed(hash))
    }

    /// Confirms what another wallet says that it sent. A smart wallet wraps the call in one of its own.
    pub fn confirm_outside(&self, hash: B256, call: &Call) -> Result<()> {
        self.wait_for(hash, OUTSIDE_BUDGET)?;
        let Mined { to, input } =
            self.agree(move |provider, _| provider.request("eth_getTransactionByHash", json!([hash])))?;
        let holds = |part: &[u8]| input.windows(part.len()).any(|window| window == part);
        if holds(&call.data) && (to == Some(call.to) || holds(&call.to[..])) {
            return Ok(());
        }
        fail(ErrorCode::TransactionRejected, say!("transaction-differs", hash))
    }

    /// Whether a block holds a transaction, by the word of providers other than `claimant`. `None` if none could say.
    /// Some providers keep no receipts, but all keep blocks.
    pub(super) fn is_in_block(&self, hash: B256, block: U64, claimant: usize) -> Option<bool> {
        let others = Vec::from_iter(self.ready_and_backed_off().0.into_iter().filter(|place| *place != claimant));
        let holds = move |provider: &Chain<'_>| -> Result<bool> {
            match provider.request::<Option<Block>>("eth_getBlockByNumber", json!([block, false])) {
                Ok(found) => Ok(found.is_some_and(|found| found.transactions.contains(&hash))),
                // The claimant chose the number, and a node answers an absurd one with an error.
                Err(_) if provider.block(json!("latest"))?.number < block => Ok(false),
                Err(fault) => Err(fault),
            }
        };
        let answers = self.ask_each(&others, both_answer, holds).into_iter().filter_map(|(_, answer)| answer.ok());
        answers.reduce(|one, other| one || other)
    }

    fn receipts(&self, hash: B256) -> Option<Vec<(usize, Option<Receipt>)>> {
        self.ask_all(move |provider| provider.request("eth_getTransactionReceipt", json!([hash]))).ok()
    }

    /// The receipts whose block holds the transaction, and whether that rests on one provider's word.
    fn sound_receipts(&self, hash: B256) -> Option<(Vec<Camp<Receipt>>, bool)> {
        let receipts = self.receipts(hash)?;
        let is_alone = receipts.len() == 1;
        let receipts = receipts.into_iter().filter_map(|(place, receipt)| Some((place, receipt?)));
        let (mut camps, mut is_unchecked) = (providers::camps(receipts, PartialEq::eq), false);
        camps.retain(|camp| {
            let is_held = || self.is_in_block(hash, camp.answer.block_number, camp.places[0]);
            let is_confirmed = if camp.places.len() >= 2 { Some(true) } else { is_held() };
            is_unchecked |= is_confirmed.is_none() && is_alone;
            is_confirmed.unwrap_or(is_alone)
        });
        (!camps.is_empty()).then_some((camps, is_unchecked))
    }

    /// Gives `None` until the transaction is known to be in a block.
    pub fn outcome(&self, hash: B256) -> Option<Result<B256>> {
        let (mut camps, mut is_unchecked) = self.sound_receipts(hash)?;
        // A block does not show success or failure, so the receipts are read again now that the others have the block.
        if self.has_several_providers() && camps[0].places.len() < 2 {
            (camps, is_unchecked) = self.sound_receipts(hash)?;
        }
        let Receipt { status, block_number } = camps[0].answer;
        self.forget();
        // One provider's block number must not make the others look as if they had fallen behind.
        if !(is_unchecked && self.has_several_providers()) {
            self.shared.seen_block.store(block_number.to(), Ordering::Relaxed);
        }
        let is_tied =
            Dispute::between(camps.iter().map(|camp| &camp.places[..])).is_some_and(|it| it.tied_with.is_some());
        Some(match status.is_zero() {
            _ if is_tied => fail(ErrorCode::CouldNotCheck, say!("transaction-disputed", hash)),
            true => fail(ErrorCode::TransactionReverted, say!("transaction-failed", hash)),
            false => Ok(hash),
        })
    }

    /// For each provider that answers, whether it has never seen this transaction.
    pub fn who_lacks(&self, hash: B256) -> Result<Vec<bool>> {
        let found = self.all_answers(move |provider| provider.request("eth_getTransactionByHash", json!([hash])))?;
        Ok(found.iter().map(Value::is_null).collect())
    }
}
