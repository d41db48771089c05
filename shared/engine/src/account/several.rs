//! Doing one thing for each of several accounts, so that none holds up the rest.

use keykin_api::LeftOut;
use keykin_protocol::recovery::set::RequestSet;

use super::prelude::*;
use crate::adapters::{chain::sharing_answers, keys::Cipher};

/// Each item has a thread and a time budget of its own.
pub fn each<A: Sync, T: Send>(items: &[A], work: impl Fn(&A) -> Result<T> + Sync) -> Vec<Result<T>> {
    budget::in_parallel(items.len(), items, |item| budget::afresh(budget::COMMAND, || sharing_answers(|| work(item))))
}

/// Parts what was done from what was not. If nothing was done, it gives the first account's fault.
pub fn sort_out<T>(
    context: &Context,
    outcomes: impl IntoIterator<Item = (AccountId, Result<T>)>,
) -> Result<(Vec<T>, Vec<LeftOut>)> {
    let (mut done, mut left_out) = (vec![], vec![]);
    for (account, outcome) in outcomes {
        match outcome {
            Ok(value) => done.push(value),
            Err(fault) => left_out.push(LeftOut { account: context.account_ref(account)?, error: Some(fault.error) }),
        }
    }
    match left_out.first().and_then(|first| first.error.clone()) {
        Some(error) if done.is_empty() => Err(error.into()),
        _ => Ok((done, left_out)),
    }
}

/// The seal of one account's request in a set's link. Anyone who can name the account can open it.
pub fn cipher(set: &RequestSet, account: AccountId) -> Cipher {
    let parts = [b"keykin/set-seal/1", &set.hash()[..], &account.chain_id.to_be_bytes(), &account.address[..]];
    Cipher::new(&keccak256(parts.concat()).0)
}
