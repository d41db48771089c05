//! Naming the transactions in Safe{Wallet} that an order would displace.

use std::ops::RangeInclusive;

use keykin_protocol::safe::service::{self, Queued};

use super::settings;
use crate::account::prelude::*;

/// The queue is read only to inform the user, so it is not worth a long wait.
const QUEUE_BUDGET: Duration = Duration::from_secs(2);

/// Names what is queued at these nonces, since an account makes only one transaction at each.
pub fn displaced(
    context: &Context,
    service: &SafeService,
    (account, nonces, own): (AccountId, RangeInclusive<u64>, Option<B256>),
    is_sent: bool,
) -> Vec<Notice> {
    let path = service::queue_path(account.address, *nonces.start());
    let reply = budget::separately(QUEUE_BUDGET, || service.get(context, &path)).ok().flatten();
    let tell = |Queued { nonce, digest, to, value }| {
        let amount = chains::amount(account.chain_id, value);
        match is_sent {
            true => say!("safe-queue-displaced", nonce, digest, to, amount),
            false => say!("safe-queue-would-displace", nonce, digest, to, amount),
        }
    };
    let sentences = match reply.and_then(|reply| service::rivals(&reply, &nonces, own)) {
        Some(rivals) => rivals.into_iter().map(tell).collect(),
        None => vec![say!("safe-queue-unchecked", host = service.host(), nonce = *nonces.start())],
    };
    sentences.into_iter().map(|sentence| Notice::new(NoticeCode::DisplacesQueued, sentence)).collect()
}

/// Names what a stop that is already on chain has displaced. With the service off, nobody is asked.
pub fn displaced_by_stop(
    context: &Context,
    account: AccountId,
    nonces: RangeInclusive<u64>,
    own: Option<B256>,
) -> Vec<Notice> {
    let service = settings::of(context, account.chain_id).ok().flatten();
    service.iter().flat_map(|service| displaced(context, service, (account, nonces.clone(), own), true)).collect()
}
