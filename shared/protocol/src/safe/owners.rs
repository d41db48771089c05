//! Changes to a Safe's owners: building one, and telling one from anything else.

use alloy_primitives::{Address, U256};
use alloy_sol_types::sol;

use super::{SENTINEL, Transaction, unlink};
use crate::evm::Call;

sol! {
    function swapOwner(address previous, address old, address replacement);
    function addOwnerWithThreshold(address owner, uint256 threshold);
    function removeOwner(address previous, address owner, uint256 threshold);
    function changeThreshold(uint256 threshold);
}

/// The transaction from `old`, in the Safe's order, to exactly `new` and `threshold`, whatever the threshold was.
pub fn change(account: Address, old: &[Address], new: &[Address], threshold: u64) -> Transaction {
    let (mut list, mut calls) = (old.to_vec(), Vec::new());
    let mut coming = new.iter().copied().filter(|owner| !old.contains(owner));
    for &leaving in old.iter().filter(|owner| !new.contains(owner)) {
        let previous = unlink(&mut list.clone(), leaving);
        if let Some(replacement) = coming.next() {
            list.iter_mut().filter(|owner| **owner == leaving).for_each(|owner| *owner = replacement);
            calls.push(Call::new(account, &swapOwnerCall { previous, old: leaving, replacement }));
        } else {
            unlink(&mut list, leaving);
            calls.push(Call::new(account, &removeOwnerCall { previous, owner: leaving, threshold: U256::ONE }));
        }
    }
    calls.extend(coming.map(|owner| Call::new(account, &addOwnerWithThresholdCall { owner, threshold: U256::ONE })));
    if calls.is_empty() || old.len() > 1 || new.len() > 1 {
        calls.push(Call::new(account, &changeThresholdCall { threshold: U256::from(threshold) }));
    }
    Transaction::batch(&calls)
}

/// A batch that every Safe refuses, since no threshold can be 0.
pub(crate) fn failing_batch(account: Address) -> Transaction {
    Transaction::batch(&vec![Call::new(account, &changeThresholdCall { threshold: U256::ZERO }); 2])
}

/// The owners and threshold after `transaction`, if it changes nothing else and the Safe would take every step.
pub fn after(
    account: Address,
    owners: &[Address],
    threshold: u64,
    transaction: &Transaction,
) -> Option<(Vec<Address>, u64)> {
    apply(account, owners, threshold, transaction, true)
}

/// As [`after`], for owners whose order is not known. Logs do not give it.
pub(crate) fn after_in_any_order(
    account: Address,
    owners: &[Address],
    threshold: u64,
    transaction: &Transaction,
) -> Option<(Vec<Address>, u64)> {
    apply(account, owners, threshold, transaction, false)
}

fn apply(
    account: Address,
    owners: &[Address],
    threshold: u64,
    transaction: &Transaction,
    is_in_order: bool,
) -> Option<(Vec<Address>, u64)> {
    let (mut list, mut threshold) = (owners.to_vec(), U256::from(threshold));
    for step in transaction.steps() {
        let call = step.plain().filter(|call| call.to == account)?;
        let is_fresh = |owner: Address| owner > SENTINEL && owner != account && !list.contains(&owner);
        let place = |previous: Address, owner: Address| {
            list.iter()
                .position(|listed| *listed == owner)
                .filter(|_| !is_in_order || unlink(&mut list.clone(), owner) == previous)
        };
        if let Some(swap) = call.decode::<swapOwnerCall>() {
            let at = place(swap.previous, swap.old).filter(|_| is_fresh(swap.replacement))?;
            list[at] = swap.replacement;
        } else if let Some(add) = call.decode::<addOwnerWithThresholdCall>().filter(|add| is_fresh(add.owner)) {
            list.insert(0, add.owner);
            threshold = add.threshold;
        } else if let Some(remove) = call.decode::<removeOwnerCall>() {
            let at = place(remove.previous, remove.owner)?;
            list.remove(at);
            threshold = remove.threshold;
        } else {
            threshold = call.decode::<changeThresholdCall>()?.threshold;
        }
        if threshold.is_zero() || threshold > U256::from(list.len()) {
            return None;
        }
    }
    Some((list, threshold.to()))
}

pub fn are_the_same(one: &[Address], other: &[Address]) -> bool {
    one.len() == other.len() && one.iter().all(|a| other.contains(a)) && other.iter().all(|b| one.contains(b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{fixtures::key, safe::enable_module};

    #[test]
    fn a_change_from_any_owners_to_any_others_reads_back_as_them() {
        let lists: [&[u8]; 6] = [&[2], &[3], &[2, 3, 4], &[4, 2], &[5, 6, 3, 7], &[8, 9]];
        for (old, new) in lists.iter().flat_map(|old| lists.iter().map(move |new| (old, new))) {
            let [old, new] = [old, new].map(|seeds| seeds.iter().copied().map(key).collect::<Vec<_>>());
            let transaction = change(key(1), &old, &new, new.len() as u64);
            let (owners, threshold) = after(key(1), &old, old.len() as u64, &transaction).unwrap();
            assert!(are_the_same(&owners, &new) && threshold == new.len() as u64, "{old:?} to {new:?}");
        }
    }

    #[test]
    fn whatever_does_more_or_other_than_change_owners_is_not_an_owner_change() {
        let (account, old) = (key(1), [key(2)]);
        let honest = change(account, &old, &[key(3)], 1);
        let swap = honest.plain().unwrap();
        let batch =
            Transaction::batch(&[swap.clone(), Call::new(account, &changeThresholdCall { threshold: U256::ONE })]);
        assert!(after(account, &old, 1, &batch).is_some());
        for hostile in [
            Transaction { value: U256::ONE, ..honest.clone() },
            Transaction { operation: 1, ..honest.clone() },
            Transaction { to: key(9), ..honest.clone() },
            Transaction { data: [&honest.data[..], &[0]].concat().into(), ..honest },
            Transaction { to: key(9), ..batch.clone() },
            Transaction { operation: 0, ..batch },
            Transaction::batch(&[swap.clone(), enable_module(account, key(9))]),
            Transaction::batch(&[swap.clone(), swap]),
            Transaction::batch(&[]),
        ] {
            assert_eq!(after(account, &old, 1, &hostile), None, "{hostile:?}");
        }
    }
}
