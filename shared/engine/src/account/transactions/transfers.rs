//! Transferring the whole balance of some keys to one address.

use keykin_api::Swept;

use crate::account::prelude::*;
use crate::adapters::chain::{Transfer, round_down};
use crate::adapters::keys::Payer;

/// Sends all that these keys hold. It gives `None` if none holds more than its transfer would cost.
pub fn empty(chain: &Chain<'_>, keys: &[Payer], to: Address) -> Result<Option<Swept>> {
    send_each(chain, of_all(chain, keys, to))
}

pub fn of_all<'k>(
    chain: &Chain<'_>,
    keys: &'k [Payer],
    to: Address,
) -> impl Iterator<Item = Result<(&'k Payer, Transfer)>> {
    let of = move |key: &'k Payer| Ok(chain.transfer_all(key.address(), to)?.map(|transfer| (key, transfer)));
    keys.iter().filter(move |key| key.address() != to).map(of).filter_map(Result::transpose)
}

/// A transfer that fails does not hold back the rest.
pub fn send_each<'k>(
    chain: &Chain<'_>,
    transfers: impl Iterator<Item = Result<(&'k Payer, Transfer)>>,
) -> Result<Option<Swept>> {
    let (mut transactions, mut wei, mut failure) = (Vec::new(), U256::ZERO, None);
    let send = |(key, transfer): (&Payer, Transfer)| {
        Ok((chain.confirm(&[&chain.begin_transfer(key, &transfer)?], &[])?, transfer.wei))
    };
    for transfer in transfers {
        match transfer.and_then(send) {
            Ok((transaction, moved)) => {
                transactions.push(transaction.to_string());
                wei = wei.saturating_add(moved);
            }
            Err(fault) => failure = failure.or(Some(fault)),
        }
    }
    let Some(transaction) = transactions.last().cloned() else { return failure.map_or(Ok(None), Err) };
    let left =
        failure.map(|fault| Notice::new(NoticeCode::CouldNotCheck, say!("sweep-in-part", cause = fault.error.message)));
    let (amount, warnings) = (chains::amount(chain.id(), round_down(wei)), left.into_iter().collect());
    Ok(Some(Swept { transaction, transactions, wei: wei.to_string(), amount, warnings }))
}
