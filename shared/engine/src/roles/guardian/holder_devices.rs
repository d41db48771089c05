//! Which of a holder's devices a guardian hears.

use keykin_protocol::message::{Hello, Removal};

use crate::account::{guarded_people, names, prelude::*};

/// A holder links a few devices in a lifetime, and one removal names no more than 32 grants.
const MAX_REMOVED: usize = 256;

pub fn removed(context: &Context, account: AccountId) -> Result<Vec<B256>> {
    Ok(context.record::<Guarded>(account)?.map(|guarded| guarded.removed).unwrap_or_default())
}

pub fn note_removed(guarded: &mut Guarded, marks: impl IntoIterator<Item = B256>) {
    for mark in marks {
        // Nothing is pushed out, or a co-owner could give a removed device its voice back.
        if guarded.removed.len() < MAX_REMOVED && !guarded.removed.contains(&mark) {
            guarded.removed.push(mark);
        }
    }
}

pub fn receive_hello(context: &Context, signed: &Signed<Hello>, state: &AccountState) -> Result<()> {
    let Hello { holder, relays, push, issued_at, grant, account_name, reads_seats, .. } =
        signed.check(state, &removed(context, state.id)?)?.clone();
    context.records(|records| {
        let grant = grant.map(|grant| *grant);
        let device = HolderDevice { credential: holder.clone(), relays, push, issued_at, grant, reads_seats };
        let guarded = records.upsert(Guarded::new(state.id), |guarded| guarded.note_holder(device.clone()))?;
        if device.grant.is_some() || !guarded_people::is_paired(records, &guarded, &holder)? {
            return Ok(());
        }
        guarded_people::note_paired(records, state.id, holder.mail_key)?;
        let is_latest = guarded.holders.iter().any(|known| known.credential == holder && known.issued_at == issued_at);
        // A device that has just recovered the account may not know its name.
        match account_name.filter(|_| is_latest) {
            Some(name) => names::note_theirs(records, state.id, Some(&name)),
            None => Ok(()),
        }
    })
}

pub fn receive_removal(context: &Context, signed: &Signed<Removal>) -> Result<Filed> {
    let state = context.read(signed.verified()?.account)?;
    let removal = signed.check(&state)?;
    if context.record::<Guarded>(state.id)?.is_none() && !state.has_guardian(context.guardian_address(state.id)?) {
        return Err(Refusal::NotOurAccount.into());
    }
    let guarded = context.upsert(Guarded::new(state.id), |guarded| note_removed(guarded, removal.marks()))?;
    if !removal.marks().all(|mark| guarded.removed.contains(&mark)) {
        return fail(ErrorCode::Unsupported, say!("linking-too-many-removals", max = MAX_REMOVED));
    }
    Ok(Filed::new(state.id, signed.digest(), Next::Guarded, say!("linking-removal-opened")))
}
