//! Reading accounts from one provider: hundreds in one request if it supports state overrides, or else one by one.

use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::Ordering;

use alloy_primitives::KECCAK256_EMPTY;
use keykin_protocol::recovery::lens::{self, View};
use keykin_protocol::recovery::scheme::{self, Contract};
use serde_json::Value;

use super::network::{Chain, Head};
use super::{ask::Ask, error::RpcError, rpc::decode};
use crate::base::{budget::in_parallel, prelude::*};

/// This many threads share the accounts that are read one by one.
const THREADS: usize = 8;
const WIDE_BATCH: usize = 500;
/// This batch size is for a provider that limits a call's size, gas or time.
const NARROW_BATCH: usize = 50;
/// The gas asked for each account. If a provider caps a call's gas lower, the lens returns fewer accounts.
const GAS_FOR_EACH: usize = 400_000;
/// The cache of code hashes is limited, since every call to the lens lists them all.
const MAX_CODE_KINDS: usize = 64;
/// The last sights are kept for lists up to this long, and for this many pairs of a provider and a list.
const MAX_KEPT_ACCOUNTS: usize = 200;
const MAX_KEPT_LISTS: usize = 64;

/// An account as the lens shows it, or `None` if it must be read step by step.
type Seen = Result<Option<AccountState>>;

impl Chain<'_> {
    /// Reads the accounts at the provider's newest block, in one round trip if it can.
    pub(super) fn read_newest(&self, addresses: &[Address]) -> Result<(Head, Vec<Result<AccountState>>)> {
        // A long list is read in parts, side by side, so its block must be known first.
        let first = (addresses.len() <= WIDE_BATCH).then(|| self.read_by_lens(addresses, None));
        let (head, seen) = match first {
            Some(Ok((head, states))) if !self.is_behind(&head) => (self.plausible(head)?, states),
            Some(Err(error)) if error.is_overload() => return Err(self.failed(&error)),
            Some(Err(_)) if addresses.len() <= NARROW_BATCH => (self.head()?, vec![None; addresses.len()]),
            _ => return self.head().map(|head| (head.clone(), self.read_all(addresses, &head))),
        };
        let states = self.read_batch(addresses, &head, seen.into_iter().map(Ok).collect());
        Ok((head, states))
    }

    pub(super) fn read_all(&self, addresses: &[Address], head: &Head) -> Vec<Result<AccountState>> {
        let mut batches: Vec<&[Address]> = addresses.chunks(WIDE_BATCH).collect();
        // The first batch is chosen at random, so that a slow provider does not miss the same last batch every time.
        let first = RandomState::new().hash_one(()) as usize % batches.len().max(1);
        batches.rotate_left(first);
        let mut read = in_parallel(2, &batches, |batch| self.read_batch(batch, head, Vec::with_capacity(batch.len())));
        read.rotate_right(first);
        read.into_iter().flatten().collect()
    }

    /// `seen` has the first accounts of the batch, if the lens has already shown some.
    fn read_batch(&self, batch: &[Address], head: &Head, mut seen: Vec<Seen>) -> Vec<Result<AccountState>> {
        let mut width = WIDE_BATCH;
        while let rest @ [_, ..] = &batch[seen.len()..] {
            match self.read_by_lens(&rest[..rest.len().min(width)], Some(head)) {
                Ok((_, states)) => seen.extend(states.into_iter().map(Ok)),
                Err(_) if rest.len().min(width) > NARROW_BATCH => width = NARROW_BATCH,
                Err(error) if error.is_overload() => seen.resize(batch.len(), Err(self.failed(&error))),
                Err(_) => seen.resize(batch.len(), Ok(None)),
            }
        }
        let places = Vec::from_iter((0..batch.len()).filter(|at| matches!(seen[*at], Ok(None))));
        let places = self.longest_unread_first(batch, places);
        // In a list each account has a time limit, so that none can use up the others' time.
        let read = |at: &usize| match batch {
            [only] => self.account_at(*only, head),
            _ => budget::within(budget::COMMAND, || self.account_at(batch[*at], head)),
        };
        let finished = in_parallel(THREADS, &places, read);
        self.note_read(places.iter().zip(&finished).filter(|(_, state)| state.is_ok()).map(|(at, _)| batch[*at]));
        places.into_iter().zip(finished).for_each(|(at, state)| seen[at] = state.map(Some));
        let proved = |mut state: AccountState| {
            state.prove_public_lists(&state.claimed_lists());
            state
        };
        seen.into_iter().filter_map(Result::transpose).map(|state| state.map(proved)).collect()
    }

    /// Reads as many of these accounts as it can, at least one, at this block or else at the newest.
    fn read_by_lens(
        &self,
        addresses: &[Address],
        block: Option<&Head>,
    ) -> Result<(Head, Vec<Option<AccountState>>), RpcError> {
        let view = self.look(addresses, block.map_or(json!("latest"), |head| json!(head.number)))?;
        let (number, timestamp) = (U64::from(view.block), U64::from(view.time));
        let head = block.cloned().unwrap_or(Head { number, hash: B256::ZERO, timestamp, base_fee_per_gas: None });
        let kinds = self.code_kinds(&view.codes);
        let recognise =
            |hash: B256| kinds.get(&hash).copied().or([B256::ZERO, KECCAK256_EMPTY].contains(&hash).then_some(None));
        let read = |(&address, sight)| {
            lens::account(AccountId { chain_id: self.id(), address }, head.timestamp.to(), sight, recognise)
        };
        let states = addresses.iter().zip(&view.sights).map(read).collect();
        Ok((head, states))
    }

    /// Calls the lens. Its answer names the chain, so the provider need not be asked for that.
    fn look(&self, addresses: &[Address], block: Value) -> Result<View, RpcError> {
        let place = self.places[0];
        let _span = span!("provider", chain_id = self.id(), place = place + 1, method = "lens");
        let (url, is_short) = (self.url(place), addresses.len() <= MAX_KEPT_ACCOUNTS);
        // The call itself differs from one time to the next, so its answer is remembered under what it means.
        let meaning = is_short.then(|| Ask::new("lens", json!([addresses, block])));
        if let Some(view) = meaning.as_ref().and_then(|meaning| self.recall(place, meaning)) {
            return decode(view?);
        }
        if self.is_abandoned.load(Ordering::Relaxed) {
            return Err(RpcError::TimedOut);
        }
        let (last_sights, list) = (&self.connections.last_sights, (url.to_owned(), addresses.to_vec()));
        let last = lock(last_sights).get(&list).cloned().unwrap_or_default();
        let mut call = json!(lens::call(addresses, self.code_kinds(&[]).into_keys().collect(), &last));
        if addresses.len() > NARROW_BATCH {
            call["gas"] = json!(U64::from(addresses.len() * GAS_FOR_EACH));
        }
        let overrides = json!({ lens::ADDRESS.to_string(): { "code": lens::CODE } });
        let (ask, stamp) =
            (Ask::new("eth_call", json!([call, block, overrides])), self.memo.stamp(self.clock().moment()));
        let answer = self.exchange(place, vec![ask]).remove(0).and_then(decode::<Bytes>).inspect_err(|error| {
            if error.is_overload() {
                warn!("A provider failed.", kind = error);
            }
        })?;
        let view = lens::view(&answer, addresses.len(), last).ok_or(RpcError::Refused("no state overrides".into()))?;
        self.verify(place, view.chain_id)?;
        if let Some(meaning) = meaning {
            self.memo.keep(url, &meaning, stamp, Ok(json!(view)));
            let mut kept = lock(last_sights);
            if kept.len() >= MAX_KEPT_LISTS {
                kept.clear();
            }
            kept.insert(list, view.sights.clone());
        }
        Ok(view)
    }

    fn code_kinds(&self, new_code: &[Bytes]) -> HashMap<B256, Option<Contract>> {
        let mut all = lock(&self.connections.code_kinds);
        let kept = all.entry(self.id()).or_default();
        let mut kinds = kept.clone();
        kinds.extend(new_code.iter().map(|code| (keccak256(code), scheme::recognise(self.id(), Address::ZERO, code))));
        if kinds.len() <= MAX_CODE_KINDS {
            kept.clone_from(&kinds);
        }
        kinds
    }

    /// Time may run out before a slow provider has given every account, so each thread begins with the accounts unread
    /// for longest. A new process has no such history, and takes them in random order.
    fn longest_unread_first(&self, batch: &[Address], mut places: Vec<usize>) -> Vec<usize> {
        let (all, random) = (lock(&self.connections.read_at), RandomState::new());
        let read_at = all.get(&self.network.rpc[self.places[0]]);
        places
            .sort_by_cached_key(|at| (read_at.and_then(|known| known.get(&batch[*at]).copied()), random.hash_one(at)));
        (0..THREADS).flat_map(|thread| places.iter().copied().skip(thread).step_by(THREADS)).collect()
    }

    fn note_read(&self, addresses: impl Iterator<Item = Address>) {
        let mut all = lock(&self.connections.read_at);
        let read_at = all.entry(self.network.rpc[self.places[0]].clone()).or_default();
        read_at.extend(addresses.map(|address| (address, self.clock().moment())));
    }
}
