//! The hidden lists that this device keeps, and cards, which carry them.

use keykin_protocol::{base::duration, message::Card, recovery::scheme::hub::CircleList};

use super::prelude::*;

const MAX_KEPT: usize = 8;

/// The list that is on chain comes first, so no number of later drafts can push it out.
pub fn keep(records: &Records<'_>, state: &AccountState, list: &CircleList) -> Result<()> {
    let put_first = |lists: &mut Lists| {
        for first in [list].into_iter().chain(state.hidden_list()) {
            lists.known.retain(|known| known != first);
            lists.known.insert(0, first.clone());
        }
        lists.known.truncate(MAX_KEPT);
    };
    records.upsert(Lists::new(state.id), put_first).map(drop)
}

/// Keeps a list that cannot be checked against the chain now. It counts only once a read shows that it is on chain.
pub fn keep_unchecked(records: &Records<'_>, account: AccountId, list: &CircleList) -> Result<()> {
    let mut lists = records.of::<Lists>(account)?.unwrap_or(Lists::new(account));
    if lists.known.contains(list) {
        return Ok(());
    }
    lists.known.truncate(MAX_KEPT - 1);
    lists.known.push(list.clone());
    records.put(&lists)
}

/// Keeps a list from any sender, if it is the one on chain.
pub fn learn(context: &Context, state: &mut AccountState, list: &CircleList) -> Result<()> {
    if state.hidden_list().is_some() {
        return Ok(());
    }
    state.reveal(std::slice::from_ref(list));
    if state.hidden_list().is_none() {
        return Ok(());
    }
    context.records(|records| keep(records, state, list))?;
    context.reconcile(state)
}

/// The account's hidden list, as it was when the chain was last read.
pub fn last_seen(records: &Records<'_>, account: AccountId) -> Result<Option<CircleList>> {
    Ok(records.of::<LastSeen>(account)?.and_then(|seen| seen.state.hidden_list().cloned()))
}

pub fn card_for(records: &Records<'_>, account: AccountId, list: Option<&CircleList>) -> Result<Card> {
    let guardians = list.iter().flat_map(|list| &list.guardians);
    let known =
        guardians.filter_map(|one| records.get::<GuardianMailbox>(&GuardianMailbox::key_of(account, *one)).transpose());
    Ok(Card::new(account, list.cloned(), known.map(|known| Ok(known?.record)).collect::<Result<_>>()?))
}

pub fn present_card(context: &Context, state: &AccountState) -> Result<Card> {
    match state.hidden_list() {
        Some(list) => context.read_records(|records| card_for(records, state.id, Some(list))),
        None if state.schemes.iter().any(|scheme| scheme.is_hidden()) => Err(Refusal::CardNeeded.into()),
        None => Ok(Card::new(state.id, None, vec![])),
    }
}

/// Gives a warning if the saved card lacks the current secret list. If the chain shows the list, any card will do.
pub fn outdated_card(records: &Records<'_>, state: &AccountState) -> Result<Option<String>> {
    let Some(secret) = state.secret_list() else { return Ok(None) };
    let saved = records.of::<SavedCard>(state.id)?.filter(|saved| saved.list != Some(secret.fingerprint()));
    Ok(saved.map(|saved| say!("card-saved-outdated", date = duration::moment(saved.saved_at))))
}

pub fn fingerprint(state: &AccountState) -> Option<B256> {
    Some(state.hidden_list()?.fingerprint())
}
