//! Keeping the holder's hidden list, and saying so.

use alloy_primitives::B256;
use keykin_api::{ErrorCode, Next};
use keykin_protocol::{
    Refusal,
    account::AccountId,
    message::{Handover, ListKept, Message, Signed, Statement},
    scheme::hub::CircleList,
};
use keykin_words::say;

use super::seat;
use crate::{
    Engine,
    device::{lists, open::Filed},
    fault::{Result, fail},
    keys::Keys,
    store::{Guarded, Records},
};

pub fn receipt(records: &Records<'_>, keys: &Keys, account: AccountId, list: B256) -> Result<String> {
    let kept = ListKept { account, guardian: seat::address(records, keys, account)?, list };
    Ok(Message::ListKept(seat::say(records, keys, kept)?).to_link())
}

/// With someone else's commitment beside this guardian's address, it is that someone who approves.
pub fn require_own_commitment(engine: &Engine, account: AccountId, list: &CircleList) -> Result<()> {
    match list.commitment_of(engine.guardian_address(account)?) {
        Some(listed) if listed != engine.keys()?.guardian_commitment(account) => {
            fail(ErrorCode::NotAGuardian, say!("zk-not-a-member"))
        }
        _ => Ok(()),
    }
}

pub fn file(engine: &Engine, signed: &Signed<Handover>) -> Result<Filed> {
    let (keys, mut state) = (engine.keys()?, engine.read(signed.verified()?.account())?);
    let (card, list) = signed.check(&state)?;
    let own = engine.guardian_address(state.id)?;
    if !list.guardians.contains(&own) {
        return Err(Refusal::NotOurAccount.into());
    }
    require_own_commitment(engine, state.id, list)?;
    state.reveal(std::slice::from_ref(list));
    engine.records(|records| {
        lists::keep(records, &state, list)?;
        lists::note_records(records, card)?;
        records.upsert(Guarded::new(state.id), |_| ())
    })?;
    // A change of the list that this look is the first to show came before the hand-over.
    engine.settle(&state)?;
    engine.records(|records| {
        records.upsert(Guarded::new(state.id), |guarded| {
            (guarded.kept_list, guarded.is_kept_list_past) = (Some(list.fingerprint()), false);
        })
    })?;
    let summary = say!("hidden-list-kept");
    let reply = Some(engine.read_records(|records| receipt(records, &keys, state.id, list.fingerprint()))?);
    Ok(Filed { reply, ..Filed::new(state.id, signed.digest(), Next::Guarded, summary) })
}
