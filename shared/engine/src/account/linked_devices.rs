//! Which accounts a linked device shares, and what is believed of its notes.
//!
//! Any linked device may add an account or name one. People are taken only from a device that shows, by a grant, that
//! it speaks for an owner. Otherwise a stolen phone could put a familiar name on a thief's address.

use keykin_protocol::base::text;
use keykin_protocol::message::owners_id;
use keykin_protocol::recovery::ownership::Owners;

use super::{credential, holder_notes, names, prelude::*, wallets};
use crate::adapters::keys::Mailbox;

/// A list holds 20 guardians, and a holder may know as many again who are not on it.
const MAX_MEMBERS: usize = 40;

pub fn live(records: &Records<'_>) -> Result<Vec<DeviceLink>> {
    Ok(records.all()?.into_iter().filter(DeviceLink::is_live).collect())
}

/// Stores a new link, and shares each held account as it was last seen.
pub fn begin(records: &Records<'_>, keys: &Keys, link: DeviceLink) -> Result<DeviceLink> {
    records.put(&link)?;
    records.all::<Held>()?.iter().try_for_each(|held| note_last_look(records, keys, held.account))?;
    records.upsert(link, |_| ())
}

/// As [`note_look`], for news of a device that came between two looks.
pub fn note_last_look(records: &Records<'_>, keys: &Keys, account: AccountId) -> Result<()> {
    records.of::<LastSeen>(account)?.iter().try_for_each(|seen| note_look(records, keys, None, &seen.state))
}

pub fn end(records: &Records<'_>, link: DeviceLink) -> Result<()> {
    records.put(&DeviceLink { ended_at: link.ended_at.or(Some(records.now())), offer_secret: None, ..link })
}

/// A recovery says that a device was lost, and this device cannot tell which. So each link to the account ends.
pub fn end_after_recovery(records: &Records<'_>, account: AccountId) -> Result<()> {
    let mut sharing = live(records)?.into_iter().filter(|link| link.owners.contains_key(&account.to_string()));
    sharing.try_for_each(|link| end(records, link))
}

/// What the device at this link last said about the account.
pub fn notes_from(records: &Records<'_>, link: &DeviceLink, account: AccountId) -> Result<Option<SharedNotes>> {
    Ok(records.of::<LinkedNotes>(account)?.and_then(|mut all| all.from.remove(&link.id)).map(|(shared, _)| shared))
}

/// Says so if this device had a voice for the account from a linked one, and has lost it.
pub fn lost_voice(records: &Records<'_>, held: &Held, state: &AccountState, device: Address) -> Result<Option<Notice>> {
    let notes = records.of::<LinkedNotes>(state.id)?.filter(|_| !credential::has_voice(held, state, device));
    let mut granters = notes.into_iter().flat_map(|all| all.from).filter(|(_, (shared, _))| shared.grant.is_some());
    let link = granters.next().map(|(id, _)| records.get::<DeviceLink>(&id_of(id))).transpose()?.flatten();
    Ok(link.map(|link| Notice::new(NoticeCode::DeviceUnheard, say!("linking-ended", name = link.their_name))))
}

/// Whether some account has had other owners since it was shared. The device may be why, so it gets no new account.
fn is_cut_off(records: &Records<'_>, link: &DeviceLink) -> Result<bool> {
    let last_looks = link.owners.keys().map(|account| records.get::<LastSeen>(account)).collect::<Result<Vec<_>>>()?;
    Ok(last_looks.iter().flatten().any(|seen| !link.covers(&seen.state)))
}

/// Whether the owners changed just now, by a hand-over that was agreed to here.
fn was_handed_over(
    records: &Records<'_>,
    link: &DeviceLink,
    before: Option<&AccountState>,
    state: &AccountState,
) -> Result<bool> {
    let is_now = |owners: &Owners| state.is_owned_by(&owners.addresses, owners.threshold);
    Ok(before.is_some_and(|before| link.covers(before))
        && wallets::expected_owners(records, state.id)?.iter().any(is_now))
}

/// Brings a held account up to date with the linked devices. Call this before expected hand-overs are forgotten.
pub fn note_look(
    records: &Records<'_>,
    keys: &Keys,
    before: Option<&AccountState>,
    state: &AccountState,
) -> Result<()> {
    let links = records.all::<DeviceLink>()?;
    let Some(mut held) = links.first().map(|_| records.of::<Held>(state.id)).transpose()?.flatten() else {
        return Ok(());
    };
    let (earlier, mail_key) = ((held.granted.take(), held.members.clone()), keys.mailbox(Mailbox::Holder(state.id))?);
    let is_managed_here = credential::exists(&held, state, keys.owner_address());
    for mut link in links.into_iter().filter(|link| !link.has_left) {
        let shared = notes_from(records, &link, state.id)?;
        let grant = shared.as_ref().and_then(|shared| shared.grant.clone());
        let grant = grant.filter(|grant| grant.check(state, &[]).is_ok_and(|grant| grant.device == mail_key));
        // A device that was removed here may be a thief's, so its grant is kept until it takes that back.
        held.granted = held.granted.or(grant.clone().map(|grant| (grant, link.their_name.clone())));
        if !link.is_live() {
            continue;
        }
        let is_new = !link.owners.contains_key(&state.id.to_string()) && !is_cut_off(records, &link)?;
        let is_agreed = state.dispute().is_none();
        if is_agreed
            && !link.covers(state)
            && (is_new || grant.is_some() || was_handed_over(records, &link, before, state)?)
        {
            link.owners.insert(state.id.to_string(), owners_id(state));
            records.put(&link)?;
        }
        let Some(SharedNotes { notes, .. }) = shared.filter(|_| link.covers(state)) else { continue };
        names::merge(records, &notes.name)?;
        if grant.is_some() {
            holder_notes::add_lists(records, &notes)?;
            take_members(&mut held, &link, &notes.members, is_managed_here);
        }
    }
    if (&held.granted, &held.members) == (&earlier.0, &earlier.1) { Ok(()) } else { records.put(&held) }
}

/// A device that manages the account itself only adds to its own people. Any other mirrors the sender's.
fn take_members(held: &mut Held, link: &DeviceLink, members: &[Member], is_managed_here: bool) {
    // The pairings are the other device's. So no mailbox is taken, and its people never pass for this device's own.
    let theirs = members.iter().take(MAX_MEMBERS).map(|member| Member {
        name: member.name.as_ref().map(|name| text::untrusted(name, text::MAX_NAME_CHARS)),
        mailbox: None,
        person: member.person.filter(|_| !is_managed_here).map(|person| keccak256([link.id, person].concat())),
        other_seats: vec![],
        ..member.clone()
    });
    match is_managed_here {
        true => holder_notes::add_members(held, &Vec::from_iter(theirs)),
        false => held.members = theirs.collect(),
    }
}
