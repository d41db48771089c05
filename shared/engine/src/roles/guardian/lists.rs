//! Keeping the holder's hidden list, and confirming that it is kept.

use keykin_protocol::message::{Handover, ListKept, Statement};
use keykin_protocol::recovery::scheme::hub::CircleList;

use super::signer;
use crate::account::{guardian_key, hidden_lists, mailboxes, prelude::*};

pub fn receipt(records: &Records<'_>, keys: &Keys, account: AccountId, list: B256) -> Result<String> {
    let kept = ListKept { account, guardian: guardian_key::address(records, keys, account)?, list };
    Ok(Message::ListKept(signer::sign_statement(records, keys, kept)?).to_link())
}

/// Refuses a list with someone else's commitment beside this guardian's address, since that person would approve.
pub fn require_own_commitment(context: &Context, account: AccountId, list: &CircleList) -> Result<()> {
    match list.commitment_of(context.guardian_address(account)?) {
        Some(listed) if listed != context.keys()?.guardian_commitment(account) => {
            fail(ErrorCode::NotAGuardian, say!("zk-not-a-member"))
        }
        _ => Ok(()),
    }
}

pub fn receive_handover(context: &Context, signed: &Signed<Handover>) -> Result<Filed> {
    let (keys, mut state) = (context.keys()?, context.read(signed.verified()?.account())?);
    let (card, list) = signed.check(&state)?;
    let own = context.guardian_address(state.id)?;
    if !list.guardians.contains(&own) {
        return Err(Refusal::NotOurAccount.into());
    }
    require_own_commitment(context, state.id, list)?;
    state.reveal(std::slice::from_ref(list));
    context.records(|records| {
        hidden_lists::keep(records, &state, list)?;
        mailboxes::note_card(records, card)?;
        records.upsert(Guarded::new(state.id), |_| ())
    })?;
    // If this read is the first to show a change of list, that change came before this list, so it is recorded first.
    context.reconcile(&state)?;
    context.upsert(Guarded::new(state.id), |guarded| {
        let kept = Some(list.fingerprint());
        if list.tier.is_heirs() {
            let seat = guarded.heir_mut();
            (seat.kept_list, seat.awaited_list) = (kept, kept.filter(|_| !state.has_hidden(list)));
        } else {
            (guarded.kept_list, guarded.is_kept_list_past, guarded.is_heir_only) = (kept, false, false);
        }
    })?;
    let summary = if list.tier.is_heirs() { say!("heirs-list-kept") } else { say!("hidden-list-kept") };
    let reply = Some(context.read_records(|records| receipt(records, &keys, state.id, list.fingerprint()))?);
    Ok(Filed { reply, ..Filed::new(state.id, signed.digest(), Next::Guarded, summary) })
}
