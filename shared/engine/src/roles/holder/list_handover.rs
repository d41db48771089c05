//! Giving a hidden list to its guardians before it goes on chain, and hearing who has it.

use keykin_api::{GuardianChoice, HandoverView, ShareList, Target};
use keykin_protocol::message::{Handover, ListKept};
use keykin_protocol::recovery::{policy::Policy, scheme::hub::CircleList};

use super::{accounts, people};
use crate::account::present;
use crate::account::{credential, hidden_lists, prelude::*, present::checksummed};
use crate::adapters::keys::random;

/// The same guardians and threshold keep their salt, so that cards and confirmations stay good.
pub fn secret_for(context: &Context, state: &AccountState, policy: &Policy) -> Result<(B256, u64)> {
    let fresh = CircleList { salt: random()?.into(), since: state.safe_nonce, ..policy.list() };
    let is_alike = |list: &&CircleList| **list == CircleList { salt: list.salt, since: list.since, ..fresh.clone() };
    context.records(|records| {
        let mut lists = records.of::<Lists>(state.id)?.unwrap_or(Lists::new(state.id));
        let Handouts { draft, reviewed, .. } = lists.of(fresh.tier);
        let mut earlier = state.hidden_list(fresh.tier).into_iter().chain(draft.as_ref().map(|draft| &draft.list));
        if let Some(list) = earlier.find(is_alike).or(reviewed.as_ref().filter(is_alike)) {
            return Ok((list.salt, list.since));
        }
        *reviewed = Some(fresh.clone());
        records.put(&lists).map(|()| (fresh.salt, fresh.since))
    })
}

/// If too few guardians are known to have the policy's hidden list, returns how many do. Otherwise returns `None`.
pub fn shortfall(records: &Records<'_>, state: &AccountState, policy: &Policy) -> Result<Option<u64>> {
    let list = policy.list();
    let draft = hidden_lists::handouts(records, state.id, list.tier)?.draft.filter(|draft| draft.list == list);
    let have = draft.map_or(0, |draft| draft.kept_by.len() as u64);
    Ok(Some(have).filter(|have| list.is_hidden() && !state.has_hidden(&list) && *have < list.threshold))
}

/// Starts handing the list out by mail. Calling this again for the same list changes nothing but the window.
pub fn begin(context: &Context, state: &AccountState, list: &CircleList, window_seconds: u64) -> Result<HandoverView> {
    let (keys, list, holder) = (context.keys()?, list.clone(), credential::require(context, state)?);
    context.records(|records| {
        hidden_lists::keep(records, state, &list)?;
        let mut lists = records.of::<Lists>(state.id)?.unwrap_or(Lists::new(state.id));
        let Handouts { reviewed, draft, seated } = lists.of(list.tier);
        let slot = if state.has_hidden(&list) { seated } else { draft };
        let handover =
            keys.as_holder(Handover { card: hidden_lists::card_for(records, state.id, Some(&list))?, holder })?;
        let fresh = Handout { list: list.clone(), handover, window_seconds: 0, kept_by: Default::default() };
        let earlier = slot.take().filter(|earlier| earlier.list == list && earlier.handover.check(state).is_ok());
        let handout = slot.insert(Handout { window_seconds, ..earlier.unwrap_or(fresh) });
        let view = view(handout, &records.upsert(Held::new(state.id), |_| ())?, state);
        *reviewed = None;
        records.put(&lists).map(|()| view)
    })
}

/// Sharing changes no list, so the app lock does not ask.
pub fn share(context: &Context, ShareList { target }: ShareList) -> Result<HandoverView> {
    let state = accounts::managed(context, &target)?;
    match state
        .schemes_of(Tier::Guardians)
        .find_map(|scheme| Some((scheme.hidden_list()?, scheme.contract.window_seconds)))
    {
        Some((list, window_seconds)) => begin(context, &state, list, window_seconds),
        None => fail(ErrorCode::NotFound, say!("hidden-list-none-to-share")),
    }
}

/// Returns the guardians who have told this device that they have a list.
pub fn keepers(records: &Records<'_>, state: &AccountState, list: &CircleList) -> Result<BTreeSet<Address>> {
    let Handouts { seated, draft, .. } = hidden_lists::handouts(records, state.id, list.tier)?;
    let handouts = seated.into_iter().chain(draft);
    Ok(handouts.filter(|handout| handout.list == *list).flat_map(|handout| handout.kept_by).collect())
}

/// Drops the draft list, since the holder has chosen something else.
pub fn abandon(records: &Records<'_>, state: &AccountState, tier: Tier) -> Result<()> {
    let Some(mut lists) = records.of::<Lists>(state.id)? else { return Ok(()) };
    lists.of(tier).draft = None;
    records.put(&lists)
}

pub fn draft_view(
    records: &Records<'_>,
    held: &Held,
    state: &AccountState,
    tier: Tier,
) -> Result<Option<HandoverView>> {
    Ok(hidden_lists::handouts(records, state.id, tier)?.draft.map(|draft| view(&draft, held, state)))
}

fn view(handout: &Handout, held: &Held, state: &AccountState) -> HandoverView {
    let CircleList { guardians, threshold, tier, .. } = &handout.list;
    HandoverView {
        link: Message::Handover(handout.handover.clone()).to_link(),
        guardians: guardians.iter().map(|guardian| people::view(held, state, *tier, *guardian)).collect(),
        confirmed: handout.kept_by.iter().map(Address::to_string).collect(),
        needed: *threshold,
        choice: GuardianChoice {
            target: Target { account: state.id.to_string(), network: None },
            guardians: checksummed(guardians),
            threshold: *threshold,
            window: Some(format!("{}s", handout.window_seconds)),
            privacy: Some(if handout.list.are_approvals_anonymous() { "zk" } else { "hidden" }.into()),
            tier: present::tier(*tier),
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
        let mut note = |tier: Tier| {
            let Handouts { draft, seated, .. } = lists.of(tier);
            let has_draft = draft.is_some();
            let handout = draft.iter_mut().chain(seated).find(is_it)?;
            handout.kept_by.insert(guardian);
            let next = match tier {
                Tier::Heirs => Next::Heirs,
                Tier::Guardians if has_draft => Next::Handover,
                Tier::Guardians => Next::Account,
            };
            Some((handout.kept_by.len(), handout.list.threshold, next))
        };
        let Some((have, need, next)) = Tier::ALL.into_iter().find_map(&mut note) else {
            return fail(ErrorCode::NotFound, say!("hidden-list-receipt-outdated"));
        };
        let name = records.of::<Held>(account)?.unwrap_or(Held::new(account)).name_of(guardian);
        let summary = say!("hidden-list-receipt", name, have, need);
        records.put(&lists).map(|()| Filed::new(account, signed.digest(), next, summary))
    })
}
