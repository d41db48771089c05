//! A linked device as the holder sees it: what it can do, and what it cannot.

use keykin_api::{AccountRef, DeviceAccount, GetDevices, LinkedDevice};
use keykin_protocol::message::OFFER_LIFE;

use crate::account::deliveries::{Purpose, receipts};
use crate::account::{credential, linked_devices, names, networks::named_ref, prelude::*};

/// Says which guardians may not hear a linked device: this one, or else the other.
fn unheard(
    records: &Records<'_>,
    held: &Held,
    state: &AccountState,
    account: &AccountRef,
    is_managed: bool,
) -> Result<Option<String>> {
    let (guardians, account) =
        (Vec::from_iter(state.schemes_of(Tier::Guardians).flat_map(|scheme| &scheme.guardians)), names::label(account));
    if is_managed {
        let known = guardians
            .iter()
            .map(|guardian| records.get::<GuardianMailbox>(&GuardianMailbox::key_of(state.id, **guardian)));
        let is_current = |known: &Option<GuardianMailbox>| {
            known.iter().any(|it| it.record.verified().is_ok_and(|record| record.sets))
        };
        let is_any_old = !known.collect::<Result<Vec<_>>>()?.iter().all(is_current);
        return Ok(is_any_old.then(|| say!("linking-old-guardians", account)));
    }
    let hello = held.hello.as_ref().map(|hello| Purpose::Hello(hello.digest()));
    let (have, all) = (hello.map_or(Ok(0), |hello| receipts(records, state.id, &hello))?, guardians.len());
    Ok((credential::granted(held, state).is_some() && have < all).then(|| say!("linking-heard-by", have, all, account)))
}

pub fn of(records: &Records<'_>, keys: &Keys, networks: &[Network], link: &DeviceLink) -> Result<LinkedDevice> {
    let (mut accounts, mut is_waiting, mut cut_off) = (vec![], link.their_owner.is_none(), vec![]);
    let mut doubts = vec![];
    for held in records.all::<Held>()? {
        let Some(LastSeen { state, .. }) = records.of(held.account)? else { continue };
        let (theirs, account) =
            (linked_devices::notes_from(records, link, state.id)?, named_ref(records, networks, state.id)?);
        let (is_covered, is_managed) = (link.covers(&state), credential::exists(&held, &state, keys.owner_address()));
        let is_owner = link.their_owner.is_some_and(|owner| state.owners.contains(&owner));
        let has_voice = is_owner || is_covered && theirs.as_ref().is_some_and(|theirs| is_managed || theirs.can_grant);
        is_waiting |= is_covered && theirs.is_none_or(|theirs| theirs.can_grant && theirs.grant.is_none());
        cut_off
            .extend((!is_covered && link.owners.contains_key(&state.id.to_string())).then(|| names::label(&account)));
        if is_covered && !(is_owner && is_managed) {
            doubts.extend(unheard(records, &held, &state, &account, is_managed)?);
        }
        accounts.push(DeviceAccount { account, has_voice, can_stop: is_owner && state.owner_threshold == 1 });
    }
    let summary = match link.their_owner {
        None if records.now().abs_diff(link.linked_at) >= OFFER_LIFE => say!("linking-never-answered"),
        None => say!("linking-waiting"),
        Some(_) => [vec![summary(&accounts, is_waiting, &cut_off)], doubts].concat().join(" "),
    };
    let (id, name) = (id_of(link.id), link.their_name.clone());
    Ok(LinkedDevice { id, name, linked_at: link.linked_at, is_waiting, accounts, summary })
}

fn summary(accounts: &[DeviceAccount], is_waiting: bool, cut_off: &[String]) -> String {
    let those = |is_so: fn(&DeviceAccount) -> bool| {
        let labels = Vec::from_iter(accounts.iter().filter(|it| is_so(it)).map(|it| names::label(&it.account)));
        (!labels.is_empty()).then(|| labels.join(", "))
    };
    let sentences = [
        those(|it| it.has_voice).map(|accounts| say!("linking-has-voice", accounts)),
        Some(
            those(|it| it.can_stop)
                .map_or_else(|| say!("linking-cannot-stop"), |accounts| say!("linking-can-stop", accounts)),
        ),
        is_waiting.then(|| say!("linking-catching-up")),
        (!cut_off.is_empty()).then(|| say!("linking-cut-off", accounts = cut_off.join(", "))),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

pub fn all(records: &Records<'_>, keys: &Keys, networks: &[Network]) -> Result<Vec<LinkedDevice>> {
    linked_devices::live(records)?.iter().map(|link| of(records, keys, networks, link)).collect()
}

pub fn list(context: &Context, _: GetDevices) -> Result<Vec<LinkedDevice>> {
    let (keys, networks) = (context.keys()?, context.store.networks()?);
    context.read_records(|records| all(records, &keys, &networks))
}
