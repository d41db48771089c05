//! Reading accounts from one provider: hundreds in one request if it supports state overrides, or else one by one.

use std::hash::{BuildHasher, RandomState};

use alloy_primitives::KECCAK256_EMPTY;
use keykin_protocol::recovery::lens;
use keykin_protocol::recovery::scheme::{self, Contract};

use super::error::RpcError;
use super::network::{Chain, Head};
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

impl Chain<'_> {
    pub(super) fn read_all(&self, addresses: &[Address], head: &Head) -> Vec<Result<AccountState>> {
        let mut batches: Vec<&[Address]> = addresses.chunks(WIDE_BATCH).collect();
        // The first batch is chosen at random, so that a slow provider does not miss the same last batch every time.
        let first = RandomState::new().hash_one(()) as usize % batches.len().max(1);
        batches.rotate_left(first);
        let mut read = in_parallel(2, &batches, |batch| self.read_batch(batch, head));
        read.rotate_right(first);
        read.into_iter().flatten().collect()
    }

    fn read_batch(&self, batch: &[Address], head: &Head) -> Vec<Result<AccountState>> {
        let mut seen = self.read_all_by_lens(batch, head);
        let has_queue =
            |state: &AccountState| state.schemes.iter().chain(&state.dormant).any(|it| it.has_queued_entries());
        // Accounts with a queue go first. Each account has a time limit, so that none can use up the others' time.
        for wanted in [Some(true), None] {
            let places: Vec<usize> = (0..batch.len())
                .filter(|at| seen[*at].as_ref().is_ok_and(|state| state.as_ref().map(has_queue) == wanted))
                .collect();
            let places = self.longest_unread_first(batch, places);
            let finish = |at: &usize| match seen[*at].clone()? {
                None => self.account_at(batch[*at], head),
                Some(mut state) => {
                    let mut schemes = state.schemes.iter_mut().chain(&mut state.dormant);
                    schemes.try_for_each(|it| self.read_queue(it, head))?;
                    Ok(state)
                }
            };
            let finished = in_parallel(THREADS, &places, |at| budget::within(budget::COMMAND, || finish(at)));
            self.note_read(places.iter().zip(&finished).filter(|(_, state)| state.is_ok()).map(|(at, _)| batch[*at]));
            places.into_iter().zip(finished).for_each(|(at, state)| seen[at] = state.map(Some));
        }
        let proved = |mut state: AccountState| {
            state.prove_public_lists(&state.claimed_lists());
            state
        };
        seen.into_iter().filter_map(Result::transpose).map(|state| state.map(proved)).collect()
    }

    fn read_all_by_lens(&self, batch: &[Address], head: &Head) -> Vec<Result<Option<AccountState>>> {
        let (mut seen, mut width) = (Vec::with_capacity(batch.len()), WIDE_BATCH);
        while let rest @ [_, ..] = &batch[seen.len()..] {
            match self.read_by_lens(&rest[..rest.len().min(width)], head) {
                Ok(states) => seen.extend(states.into_iter().map(Ok)),
                Err(_) if rest.len().min(width) > NARROW_BATCH => width = NARROW_BATCH,
                Err(error) if error.is_overload() => seen.resize(batch.len(), Err(self.failed(&error))),
                Err(_) => seen.resize(batch.len(), Ok(None)),
            }
        }
        seen
    }

    /// Reads as many of these accounts as it can, at least one. It gives `None` for one that must be read step by step.
    fn read_by_lens(&self, addresses: &[Address], head: &Head) -> Result<Vec<Option<AccountState>>, RpcError> {
        let mut call = json!(lens::call(addresses, self.code_kinds(&[]).into_keys().collect()));
        if addresses.len() > NARROW_BATCH {
            call["gas"] = json!(U64::from(addresses.len() * GAS_FOR_EACH));
        }
        let overrides = json!({ lens::ADDRESS.to_string(): { "code": lens::CODE } });
        let answer: Bytes = self.try_request("eth_call", json!([call, head.number, overrides]))?;
        let view = lens::view(&answer, addresses.len()).ok_or(RpcError::Refused("no state overrides".into()))?;
        let kinds = self.code_kinds(&view.codes);
        let recognise =
            |hash: B256| kinds.get(&hash).copied().or([B256::ZERO, KECCAK256_EMPTY].contains(&hash).then_some(None));
        let read = |(&address, sight)| {
            lens::account(AccountId { chain_id: self.id(), address }, head.timestamp.to(), sight, recognise)
        };
        Ok(addresses.iter().zip(&view.sights).map(read).collect())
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
