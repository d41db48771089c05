//! What a requester owes: each open request, to each guardian, and a temporary key's backup.

use keykin_protocol::message::Request;

use super::contents::{BACKUP, Outbox};
use crate::account::{deliveries::Purpose, prelude::*, wallets};
use crate::{adapters::keys::Mailbox, flows::directory, roles::requester::backup};

pub fn add(outbox: &mut Outbox<'_>) -> Result<()> {
    let Outbox { records, keys, state, .. } = *outbox;
    if let Some(plain) = backup::plain(records, state)? {
        outbox.posting(BACKUP, &plain, directory::requests_posting(keys, state.id, &plain)?);
    }
    for own in records.all::<Recovery>()?.into_iter().filter(|own| !own.dismissed) {
        let (set, Recovery { proposal, reserve_to, .. }) = (own.set_digests(), own);
        let Ok(scheme) = proposal.open_in(state) else { continue };
        let is_new_owner = proposal.new_owners.contains(&keys.owner_address());
        let own = is_new_owner.then(|| keys.holder_credential(state.id)).transpose()?;
        let requester = own.or(wallets::proof_by_one_of(records, state.id, &proposal.new_owners)?);
        let (from, list) = (Mailbox::Holder(state.id), scheme.hidden_list().cloned());
        let link =
            Message::Request(Request { proposal: proposal.clone(), list, asker: requester, reserve_to, set }).to_link();
        // An heir whose own key has approved their claim need not be asked.
        let signed_here = (scheme.tier().is_heirs()).then(|| keys.guardian_address(state.id)).transpose()?;
        for &guardian in scheme.guardians.iter().filter(|guardian| Some(**guardian) != signed_here) {
            outbox.write_to_guardian(from, &Purpose::Request(&proposal, guardian), guardian, &link)?;
        }
    }
    Ok(())
}
