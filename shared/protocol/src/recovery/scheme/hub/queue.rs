//! A Delay's queue. Its state holds only each entry's hash and time, so the alarm never waits for a log.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolCall, SolEvent, sol};
use serde::{Deserialize, Serialize};

use super::{Hub, harm};
use crate::evm::Call;
use crate::recovery::account::{AccountState, Pending, SchemeState};
use crate::recovery::claim;
use crate::recovery::identity;
use crate::safe::{Transaction, owners};

sol! {
    function txHash(uint256 index) returns (bytes32);
    function txCreatedAt(uint256 index) returns (uint256);
    event TransactionAdded(
        uint256 indexed index, bytes32 indexed hash, address to, uint256 value, bytes data, uint8 operation
    );
}

/// A recoverer can queue any number of entries, so only this many are read at each end.
const READ_AT_EACH_END: u64 = 8;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Queued {
    pub index: u64,
    pub hash: B256,
    pub created_at: u64,
    pub expires_at: Option<u64>,
    /// The transaction is kept only if it is an owner change.
    pub transaction: Option<Transaction>,
    /// What the entry does, in words, if it is anything but an owner change.
    pub harm: Vec<String>,
    /// It is a claim in all but its threshold, which may have been the account's when it was queued.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub changes_threshold: bool,
}

impl Queued {
    /// The topics of the log that holds the entry's transaction.
    pub fn topics(&self) -> [B256; 3] {
        [TransactionAdded::SIGNATURE_HASH, U256::from(self.index).into(), self.hash]
    }

    /// The transaction in a log's data, if it is this entry's.
    pub fn read_log(&self, data: &[u8]) -> Option<Transaction> {
        let (to, value, data, operation) = TransactionAdded::abi_decode_data(data).ok()?;
        Some(Transaction { to, value, data, operation }).filter(|transaction| transaction.hash() == self.hash)
    }

    pub fn is_unread(&self) -> bool {
        self.harm == [harm::unread()]
    }
}

fn indices(hub: &Hub) -> Vec<u64> {
    let front = hub.next..hub.end.min(hub.next.saturating_add(READ_AT_EACH_END));
    front.clone().chain(hub.end.saturating_sub(READ_AT_EACH_END).max(front.end)..hub.end).collect()
}

pub fn calls(delay: Address, hub: &Hub) -> Vec<Call> {
    let both = |index| [Call::new(delay, &txHashCall { index }), Call::new(delay, &txCreatedAtCall { index })];
    indices(hub).into_iter().map(U256::from).flat_map(both).collect()
}

/// Takes in the answers to [`calls`]. Every entry that has not expired is hostile until [`explain`] says otherwise.
pub fn read(scheme: &mut SchemeState, time: u64, answers: &[Bytes]) -> Option<()> {
    let (hub, window) = (scheme.hub.as_ref()?, scheme.contract.window_seconds);
    let entry = |index: u64, hash: B256, created_at: u64, harm: String| {
        let ready_at = created_at.saturating_add(window);
        let expires_at = (hub.expiration != 0).then(|| ready_at.saturating_add(hub.expiration));
        let queued = Queued {
            index,
            hash,
            created_at,
            expires_at,
            transaction: None,
            harm: vec![harm],
            changes_threshold: false,
        };
        Pending {
            new_owners: vec![],
            new_threshold: 0,
            approvals: 0,
            ready_at,
            queued: Some(queued),
            new_commitment: None,
            claimed_for: None,
            is_disputed: false,
        }
    };
    let (mut live, mut expired, mut previous) = (Vec::new(), Vec::new(), None);
    for (index, [hash, created_at]) in indices(hub).into_iter().zip(answers.as_chunks().0) {
        let created_at = txCreatedAtCall::abi_decode_returns(created_at).ok()?.saturating_to();
        let pending = entry(index, txHashCall::abi_decode_returns(hash).ok()?, created_at, harm::unread());
        let before: Option<(u64, u64)> = previous.replace((index, created_at));
        if pending.queued.as_ref()?.expires_at.is_some_and(|expiry| expiry < time) {
            expired.push((index, pending.queued?.hash));
            continue;
        }
        // The entries that were not read are no older than the entry before them.
        let skipped = before.filter(|(before, _)| before + 1 < index);
        live.extend(
            skipped.map(|(before, time)| entry(before + 1, B256::ZERO, time, harm::skipped(index - before - 1))),
        );
        live.push(pending);
    }
    let mut live = live.into_iter();
    (scheme.pending, scheme.behind) = (live.next(), live.collect());
    scheme.hub.as_mut()?.expired = expired;
    Some(())
}

/// Says what each unread entry does, given transactions that may be among them.
pub fn explain(state: &mut AccountState, known: &[Transaction]) {
    let AccountState { id, owners, owner_threshold, schemes, dormant, .. } = state;
    for scheme in schemes.iter_mut().chain(dormant) {
        for pending in scheme.pending.iter_mut().chain(&mut scheme.behind) {
            let Some(queued) = pending.queued.as_mut().filter(|queued| queued.is_unread()) else { continue };
            let Some(transaction) = known.iter().find(|known| known.hash() == queued.hash) else { continue };
            let (change, new_commitment) = identity::without_rotation(transaction);
            let keeps_owners = |(new, threshold): &(Vec<Address>, u64)| {
                threshold == owner_threshold && owners::are_the_same(new, owners)
            };
            let after = owners::after(id.address, owners, *owner_threshold, &change);
            let is_heirs = scheme.contract.tier.is_heirs();
            let claimed_for = claim::new_owner_in(id.address, *owner_threshold, transaction).filter(|_| is_heirs);
            // Heirs may add an owner, and make no other change of owners.
            let is_allowed = |after: &_| {
                if is_heirs { claimed_for.is_some() } else { new_commitment.is_none() || !keeps_owners(after) }
            };
            match after.filter(is_allowed) {
                Some(after) => {
                    pending.claimed_for = claimed_for;
                    ((pending.new_owners, pending.new_threshold), pending.new_commitment) = (after, new_commitment);
                    (queued.transaction, queued.harm) = (Some(transaction.clone()), vec![]);
                }
                None => {
                    queued.harm = harm::describe(id, scheme.contract.address, transaction);
                    queued.changes_threshold = is_heirs
                        && claim::terms_of(id.address, transaction)
                            .is_some_and(|(_, threshold)| threshold != *owner_threshold);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloy_sol_types::SolValue;

    use super::*;
    use crate::{fixtures::key, recovery::scheme::hub::proxy};

    #[test]
    fn a_long_queue_hides_no_live_entry_behind_expired_ones() {
        let hub = Hub { expiration: 100, next: 5, end: 1005, ..Hub::default() };
        let created_at = |index: u64| U256::from(if index < 500 { 10 } else { 9000 });
        let answers = indices(&hub).into_iter().flat_map(|index| [U256::ONE, created_at(index)]);
        let answers: Vec<Bytes> = answers.map(|word| word.abi_encode().into()).collect();
        let mut scheme = SchemeState {
            hub: Some(hub),
            ..SchemeState::unused(proxy::own_contracts(key(1), Default::default(), 50)[0])
        };
        read(&mut scheme, 9000, &answers).unwrap();
        let first = scheme.pending.unwrap();
        assert_eq!((first.ready_at, scheme.behind.len()), (60, 8));
        assert_eq!(first.queued.unwrap().harm, [harm::skipped(984)]);
    }
}
