//! Credentials from owners that are contracts. Only the chain can tell whether one is good, and its answer can change.

use keykin_protocol::message::HolderCredential;

use super::prelude::*;
use crate::adapters::database;

/// One for each of the holder's devices is enough, and an owner could sign any number.
const MAX_KEPT: usize = 16;

fn stored(records: &Records<'_>, account: AccountId) -> Result<Vec<HolderCredential>> {
    Ok(records.of::<Vouchers>(account)?.map(|vouchers| vouchers.good).unwrap_or_default())
}

/// Puts the last verified credentials in `state`. It needs no key prompt or provider, so it delays no alarm or stop.
pub fn recall(context: &Context, state: &mut AccountState) {
    let good = context.keyring.is_unlocked().then(|| context.read_records(|records| stored(records, state.id)).ok());
    state.vouchers = good.flatten().iter().flatten().map(HolderCredential::voucher).collect();
}

/// Asks the chain about each credential, remembers its answers, and gives whether all are good.
pub fn verify(context: &Context, chain: &Chain<'_>, account: AccountId, asked: &[HolderCredential]) -> Result<bool> {
    let mut answers = chain.pass(&Vec::from_iter(asked.iter().flat_map(|one| one.probes(account))))?.into_iter();
    let mut is_good =
        |one: &HolderCredential| answers.by_ref().take(one.probes(account).len()).filter(|it| *it).count() > 0;
    let (good, bad): (Vec<_>, Vec<_>) = asked.iter().cloned().partition(|one| is_good(one));
    let known = context.read_records(|records| stored(records, account))?;
    if good.iter().any(|one| !known.contains(one)) || bad.iter().any(|one| known.contains(one)) {
        let change = |kept: &mut Vouchers| {
            kept.good.retain(|one| !asked.contains(one));
            kept.good.extend(good);
            kept.good.drain(..kept.good.len().saturating_sub(MAX_KEPT));
        };
        context.upsert(Vouchers { account, good: vec![] }, change)?;
    }
    Ok(bad.is_empty())
}

/// Verifies the credentials again, since a Safe revokes one by changing its keys. On failure, the last answers stand.
pub fn recheck(context: &Context, chain: &Chain<'_>, account: AccountId) {
    let in_use = context.read_records(|records| {
        let own = records.of::<Held>(account)?.and_then(|held| held.vouched);
        let holders = records.of::<Guarded>(account)?.into_iter().flat_map(|guarded| guarded.holders);
        let linked = records.of::<LinkedNotes>(account)?.into_iter().flat_map(|all| all.from.into_values());
        let issuers = linked.filter_map(|(shared, _)| Some(shared.grant?.verified().ok()?.issuer.clone()));
        Ok(stored(records, account)?
            .into_iter()
            .chain(own)
            .chain(holders.map(|it| it.credential))
            .chain(issuers)
            .collect())
    });
    let mut in_use: Vec<HolderCredential> = in_use.unwrap_or_default();
    in_use.retain(|credential| credential.named_owner(account).is_some());
    in_use.sort_by_cached_key(HolderCredential::voucher);
    in_use.dedup();
    if !in_use.is_empty() {
        let _ = budget::within(budget::SIDE_TASK, || {
            database::with_short_wait(|| verify(context, chain, account, &in_use))
        });
    }
}

/// Call this before a message's own check, which then finds the chain's answer in `state`.
pub fn verify_sender(context: &Context, state: &mut AccountState, credential: &HolderCredential) -> Result<()> {
    let names_an_owner = credential.named_owner(state.id).is_some_and(|(owner, _)| state.owners.contains(&owner));
    if names_an_owner {
        let verified = verify(context, &context.chain(state.id.chain_id)?, state.id, std::slice::from_ref(credential));
        recall(context, state);
        // One provider that disagrees must not keep a known holder's "not me" from a guardian.
        if !state.vouchers.contains(&credential.voucher()) {
            verified?;
        }
    }
    Ok(())
}
