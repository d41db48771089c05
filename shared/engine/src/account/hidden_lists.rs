//! The hidden lists that this device keeps, and cards, which carry them.

use keykin_protocol::{base::duration, message::Card, recovery::scheme::hub::CircleList};

use super::prelude::*;

const MAX_KEPT: usize = 8;

/// The hidden lists that are on chain and known here, the guardians' first.
pub fn on_chain(state: &AccountState) -> Vec<&CircleList> {
    Tier::ALL.into_iter().filter_map(|tier| state.hidden_list(tier)).collect()
}

pub fn handouts(records: &Records<'_>, account: AccountId, tier: Tier) -> Result<Handouts> {
    Ok(records.of::<Lists>(account)?.map(|lists| lists.into_handouts(tier)).unwrap_or_default())
}

/// The lists that belong in a backup: for each tier, the one on chain and the newest other.
pub fn to_back_up(records: &Records<'_>, account: AccountId) -> Result<Vec<CircleList>> {
    let known = records.of::<Lists>(account)?.map(|lists| lists.known).unwrap_or_default();
    let of_tier = |tier: Tier| known.iter().filter(move |list| list.tier == tier).take(2).cloned();
    Ok(Tier::ALL.into_iter().flat_map(of_tier).collect())
}

/// The lists that are on chain come first, so no number of later drafts can push them out.
pub fn keep(records: &Records<'_>, state: &AccountState, list: &CircleList) -> Result<()> {
    let put_first = |lists: &mut Lists| {
        for first in [list].into_iter().chain(on_chain(state).into_iter().rev()) {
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
    if state.hidden_list(list.tier).is_some() {
        return Ok(());
    }
    state.reveal(std::slice::from_ref(list));
    if state.hidden_list(list.tier).is_none() {
        return Ok(());
    }
    context.records(|records| keep(records, state, list))?;
    context.reconcile(state)
}

/// The tier's hidden list, as it was when the chain was last read.
pub fn last_seen(records: &Records<'_>, account: AccountId, tier: Tier) -> Result<Option<CircleList>> {
    Ok(records.of::<LastSeen>(account)?.and_then(|seen| seen.state.hidden_list(tier).cloned()))
}

pub fn card_for(records: &Records<'_>, account: AccountId, list: Option<&CircleList>) -> Result<Card> {
    let guardians = list.iter().flat_map(|list| &list.guardians);
    let known =
        guardians.filter_map(|one| records.get::<GuardianMailbox>(&GuardianMailbox::key_of(account, *one)).transpose());
    Ok(Card::new(account, list.cloned(), known.map(|known| Ok(known?.record)).collect::<Result<_>>()?))
}

pub fn present_card(context: &Context, state: &AccountState, tier: Tier) -> Result<Card> {
    match state.hidden_list(tier) {
        Some(list) => context.read_records(|records| card_for(records, state.id, Some(list))),
        None if state.lacks_card(tier) => Err(Refusal::list_hidden(tier.is_heirs()).into()),
        None => Ok(Card { tier, ..Card::new(state.id, None, vec![]) }),
    }
}

/// Gives a warning if the saved card lacks the current secret list. If the chain shows the list, any card will do.
pub fn outdated_card(records: &Records<'_>, state: &AccountState) -> Result<Option<String>> {
    let Some(secret) = state.secret_list(Tier::Guardians) else { return Ok(None) };
    let saved = records.of::<SavedCard>(state.id)?.filter(|saved| saved.list != Some(secret.fingerprint()));
    Ok(saved.map(|saved| say!("card-saved-outdated", date = duration::moment(saved.saved_at))))
}

pub fn fingerprint(state: &AccountState, tier: Tier) -> Option<B256> {
    Some(state.hidden_list(tier)?.fingerprint())
}
