//! Removing a linked device, and taking back its voice with the guardians.

use keykin_api::{DeviceNotice, DeviceRemoved, RemoveDevice};
use keykin_protocol::message::Removal;

use crate::account::{credential, linked_devices, names, networks::named_ref, prelude::*, present::typed_id};

const MAX_GRANTS: usize = 32;

/// Takes back each grant whose link has ended and that would otherwise stand. `None` if there is none.
pub fn statement(
    records: &Records<'_>,
    keys: &Keys,
    held: &Held,
    state: &AccountState,
) -> Result<Option<Signed<Removal>>> {
    let mut ended = records.all::<DeviceLink>()?;
    ended.retain(|link| !link.is_live() && link.covers(state));
    let grants = Vec::from_iter(ended.iter().rev().take(MAX_GRANTS).map(|link| link.grant_id(state.id)));
    let Some(holder) = grants.first().map(|_| credential::of(held, state, keys)).transpose()?.flatten() else {
        return Ok(None);
    };
    keys.as_holder_repeatably(Removal { account: state.id, holder, grants }).map(Some)
}

fn find(records: &Records<'_>, text: &str) -> Result<DeviceLink> {
    let mut links = linked_devices::live(records)?;
    links.retain(|link| {
        id_of(link.id) == typed_id(text) || link.their_name.to_lowercase() == text.trim().to_lowercase()
    });
    match &links[..] {
        [] => fail(ErrorCode::NotFound, say!("linking-unknown")),
        [_] => Ok(links.remove(0)),
        _ => {
            let ids = Vec::from_iter(links.iter().map(|link| id_of(link.id))).join(", ");
            fail(ErrorCode::BadInput, say!("linking-name-shared", ids))
        }
    }
}

/// No chain is read and the app lock does not ask, since a device may be in a thief's hands.
pub fn remove(context: &Context, RemoveDevice { device }: RemoveDevice) -> Result<DeviceRemoved> {
    let (keys, networks) = (context.keys()?, context.store.networks()?);
    context.records(|records| {
        let (link, mut notices, mut its_own) = (find(records, &device)?, vec![], vec![]);
        linked_devices::end(records, link.clone())?;
        for held in records.all::<Held>()? {
            let Some(LastSeen { state, .. }) = records.of(held.account)? else { continue };
            let account = named_ref(records, &networks, held.account)?;
            let can_grant =
                linked_devices::notes_from(records, &link, state.id)?.is_some_and(|theirs| theirs.can_grant);
            let is_owner = link.their_owner.is_some_and(|owner| state.owners.contains(&owner));
            its_own.extend((is_owner || can_grant && link.covers(&state)).then(|| names::label(&account)));
            let removal = statement(records, &keys, &held, &state)?
                .filter(|_| Tier::ALL.iter().any(|tier| state.scheme_for(*tier).is_ok()));
            notices.extend(removal.map(|it| DeviceNotice { account, link: Message::Removal(it).to_link() }));
        }
        let name = link.their_name;
        let sentences = [
            Some(say!("linking-removed", name)),
            (!notices.is_empty()).then(|| say!("linking-removed-voice")),
            (!its_own.is_empty()).then(|| say!("linking-removed-still-speaks", accounts = its_own.join(", "))),
        ];
        Ok(DeviceRemoved { name, summary: Vec::from_iter(sentences.into_iter().flatten()).join(" "), notices })
    })
}
