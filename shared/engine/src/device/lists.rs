//! The hidden lists that this device keeps, and cards, which carry them.

use alloy_primitives::keccak256;
use keykin_api::{ErrorCode, GetCard, Link, Next};
use keykin_protocol::{
    account::{AccountId, AccountState},
    message::{Card, Message},
    scheme::hub::CircleList,
};
use keykin_words::say;

use super::open::{Filed, holds};
use crate::{
    Engine,
    fault::{Result, fail},
    mail::note_record,
    store::{Guarded, LastSeen, Lists, Records, Whereabouts},
};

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

/// Keeps a list from any sender, if it is the one on chain.
pub fn learn(engine: &Engine, state: &mut AccountState, list: &CircleList) -> Result<()> {
    if state.hidden_list().is_some() {
        return Ok(());
    }
    state.reveal(std::slice::from_ref(list));
    if state.hidden_list().is_none() {
        return Ok(());
    }
    engine.records(|records| keep(records, state, list))?;
    engine.settle(state)
}

pub fn settle(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let (Some(list), Some(mut lists)) = (state.hidden_list(), records.of::<Lists>(state.id)?) else { return Ok(()) };
    if lists.draft.as_ref().is_some_and(|draft| draft.list == *list) {
        lists.seated = lists.draft.take();
        records.put(&lists)?;
    }
    if lists.known.first() == Some(list) { Ok(()) } else { keep(records, state, list) }
}

/// As it was when the chain was last read.
pub fn last_seen(records: &Records<'_>, account: AccountId) -> Result<Option<CircleList>> {
    Ok(records.of::<LastSeen>(account)?.and_then(|seen| seen.state.hidden_list().cloned()))
}

pub fn card_for(records: &Records<'_>, account: AccountId, list: Option<&CircleList>) -> Result<Card> {
    let guardians = list.iter().flat_map(|list| &list.guardians);
    let known = guardians.filter_map(|one| records.get::<Whereabouts>(&Whereabouts::key_of(account, *one)).transpose());
    Ok(Card::new(account, list.cloned(), known.map(|known| Ok(known?.record)).collect::<Result<_>>()?))
}

pub fn present_card(engine: &Engine, state: &AccountState) -> Result<Card> {
    match state.hidden_list() {
        Some(list) => engine.read_records(|records| card_for(records, state.id, Some(list))),
        None if state.schemes.iter().any(|scheme| scheme.is_hidden()) => {
            Err(keykin_protocol::Refusal::CardNeeded.into())
        }
        None => Ok(Card::new(state.id, None, vec![])),
    }
}

pub fn card(engine: &Engine, GetCard { target }: GetCard) -> Result<Link> {
    Ok(Link { link: Message::Card(present_card(engine, &engine.read(engine.resolve(&target)?)?)?).to_link() })
}

/// Notes where the guardians on a card's list take mail.
pub fn note_records(records: &Records<'_>, card: &Card) -> Result<()> {
    for signed in &card.records {
        let listed = signed.verified().ok().map(|record| record.guardian);
        let listed = listed.filter(|guardian| card.list.iter().any(|list| list.guardians.contains(guardian)));
        listed.into_iter().try_for_each(|guardian| note_record(records, signed, card.account, guardian))?;
    }
    Ok(())
}

pub fn file_card(engine: &Engine, card: &Card) -> Result<Filed> {
    let (account, state) = (card.account, engine.read(card.account)?);
    if state.hidden_list().is_none() && state.schemes.iter().any(|scheme| scheme.is_hidden()) {
        let message = say!("card-outdated");
        return fail(ErrorCode::CardNeeded, message);
    }
    let has_list = card.list.is_some() && state.hidden_list() == card.list.as_ref();
    engine.records(|records| if has_list { note_records(records, card) } else { Ok(()) })?;
    let (next, summary) = if has_list && state.has_guardian(engine.guardian_address(account)?) {
        engine.records(|records| records.upsert(Guarded::new(account), |_| ()))?;
        (Next::Guarded, say!("card-opened-by-guardian"))
    } else if has_list && holds(engine, &state)? {
        engine.records(|records| records.upsert(crate::store::Held::new(account), |_| ()))?;
        (Next::Account, say!("card-opened-by-holder"))
    } else {
        (Next::StartRecovery, say!("card-opened"))
    };
    Ok(Filed::new(account, keccak256(account.to_string()), next, summary))
}
