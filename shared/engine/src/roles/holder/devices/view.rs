//! A linked device as the holder sees it: what it can do, and what it cannot.

use keykin_api::{DeviceAccount, GetDevices, LinkedDevice};
use keykin_protocol::message::OFFER_LIFE;

use crate::account::{credential, linked_devices, names, networks::named_ref, prelude::*};

pub fn of(records: &Records<'_>, keys: &Keys, networks: &[Network], link: &DeviceLink) -> Result<LinkedDevice> {
    let (mut accounts, mut is_waiting, mut cut_off) = (vec![], link.their_owner.is_none(), vec![]);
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
        accounts.push(DeviceAccount { account, has_voice, can_stop: is_owner && state.owner_threshold == 1 });
    }
    let summary = match link.their_owner {
        None if records.now().abs_diff(link.linked_at) >= OFFER_LIFE => say!("linking-never-answered"),
        None => say!("linking-waiting"),
        Some(_) => summary(&accounts, is_waiting, &cut_off),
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
