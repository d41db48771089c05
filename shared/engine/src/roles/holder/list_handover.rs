//! Giving a hidden list to its guardians before it goes on chain, and hearing who has it.

use keykin_api::{GuardianChoice, HandoverView, ShareList, Target};
use keykin_protocol::message::{Handover, ListKept};
use keykin_protocol::recovery::{policy::Policy, scheme::hub::CircleList};

use super::{accounts, people};
use crate::account::{credential, hidden_lists, prelude::*, present::checksummed};
use crate::adapters::keys::random;

/// The same guardians and threshold keep their salt, so that cards and confirmations stay good.
pub fn secret_for(context: &Context, state: &AccountState, policy: &Policy) -> Result<(B256, u64)> {
    let fresh = CircleList { salt: random()?.into(), since: state.safe_nonce, ..policy.list() };
    let is_alike = |list: &&CircleList| **list == CircleList { salt: list.salt, since: list.since, ..fresh.clone() };
    context.records(|records| {
        let mut lists = records.of::<Lists>(state.id)?.unwrap_or(Lists::new(state.id));
        let mut earlier = state.hidden_list().into_iter().chain(lists.draft.as_ref().map(|draft| &draft.list));
        if let Some(list) = earlier.find(is_alike).or(lists.reviewed.as_ref().filter(is_alike)) {
            return Ok((list.salt, list.since));
        }
        lists.reviewed = Some(fresh.clone());
        records.put(&lists).map(|()| (fresh.salt, fresh.since))
    })
}

/// If too few guardians are known to have the policy's hidden list, returns how many do. Otherwise returns `None`.
pub fn shortfall(records: &Records<'_>, state: &AccountState, policy: &Policy) -> Result<Option<u64>> {
    let list = policy.list();
    let draft = records.of::<Lists>(state.id)?.and_then(|lists| lists.draft).filter(|draft| draft.list == list);
    let have = draft.map_or(0, |draft| draft.kept_by.len() as u64);
    Ok(Some(have).filter(|have| list.is_hidden() && state.hidden_list() != Some(&list) && *have < list.threshold))
}

/// Starts handing the list out by mail. Calling this again for the same list changes nothing but the window.
pub fn begin(context: &Context, state: &AccountState, list: &CircleList, window_seconds: u64) -> Result<HandoverView> {
    let (keys, list, holder) = (context.keys()?, list.clone(), credential::require(context, state)?);
    context.records(|records| {
        hidden_lists::keep(records, state, &list)?;
        let mut lists = records.of::<Lists>(state.id)?.unwrap_or(Lists::new(state.id));
        let slot = if state.hidden_list() == Some(&list) { &mut lists.seated } else { &mut lists.draft };
        let handover =
            keys.as_holder(Handover { card: hidden_lists::card_for(records, state.id, Some(&list))?, holder })?;
        let fresh = Handout { list: list.clone(), handover, window_seconds: 0, kept_by: Default::default() };
        let earlier = slot.take().filter(|earlier| earlier.list == list && earlier.handover.check(state).is_ok());
        let handout = slot.insert(Handout { window_seconds, ..earlier.unwrap_or(fresh) });
        let view = view(handout, &records.upsert(Held::new(state.id), |_| ())?, state);
        lists.reviewed = None;
        records.put(&lists).map(|()| view)
    })
}

/// Sharing changes no list, so the app lock does not ask.
pub fn share(context: &Context, ShareList { target }: ShareList) -> Result<HandoverView> {
    let state = accounts::managed(context, &target)?;
    match state.schemes.iter().find_map(|scheme| Some((scheme.hidden_list()?, scheme.contract.window_seconds))) {
        Some((list, window_seconds)) => begin(context, &state, list, window_seconds),
        None => fail(ErrorCode::NotFound, say!("hidden-list-none-to-share")),
    }
}

/// Returns the guardians who have told this device that they have a list.
pub fn keepers(records: &Records<'_>, state: &AccountState, list: &CircleList) -> Result<BTreeSet<Address>> {
    let handouts = records.of::<Lists>(state.id)?.into_iter().flat_map(|lists| [lists.seated, lists.draft]).flatten();
    Ok(handouts.filter(|handout| handout.list == *list).flat_map(|handout| handout.kept_by).collect())
}

/// Drops the draft list, since the holder has chosen something else.
pub fn abandon(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let lists = records.of::<Lists>(state.id)?;
    lists.into_iter().try_for_each(|lists| records.put(&Lists { draft: None, ..lists }))
}

pub fn view(handout: &Handout, held: &Held, state: &AccountState) -> HandoverView {
    let CircleList { guardians, threshold, .. } = &handout.list;
    HandoverView {
        link: Message::Handover(handout.handover.clone()).to_link(),
        guardians: guardians.iter().map(|guardian| people::view(held, state, *guardian)).collect(),
        confirmed: handout.kept_by.iter().map(Address::to_string).collect(),
        needed: *threshold,
        choice: GuardianChoice {
            target: Target { account: state.id.to_string(), network: None },
            guardians: checksummed(guardians),
            threshold: *threshold,
            window: Some(format!("{}s", handout.window_seconds)),
            privacy: Some(if handout.list.are_approvals_anonymous() { "zk" } else { "hidden" }.into()),
            ..GuardianChoice::default()
        },
    }
}

pub fn receive_list_kept(context: &Context, signed: &Signed<ListKept>) -> Result<Filed> {
    let ListKept { account, guardian, list } = *signed.verified()?;
    context.records(|records| {
        let mut lists = records.of::<Lists>(account)?.unwrap_or(Lists::new(account));
        let is_it =
            |handout: &&mut Handout| handout.list.fingerprint() == list && handout.list.guardians.contains(&guardian);
        let Some(handout) = lists.draft.iter_mut().chain(&mut lists.seated).find(is_it) else {
            return fail(ErrorCode::NotFound, say!("hidden-list-receipt-outdated"));
        };
        handout.kept_by.insert(guardian);
        let name = records.of::<Held>(account)?.unwrap_or(Held::new(account)).name_of(guardian);
        let summary = say!("hidden-list-receipt", name, have = handout.kept_by.len(), need = handout.list.threshold);
        let next = if lists.draft.is_some() { Next::Handover } else { Next::Account };
        records.put(&lists).map(|()| Filed::new(account, signed.digest(), next, summary))
    })
}
