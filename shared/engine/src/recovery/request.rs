//! Making a request, and following it to its end.

use std::collections::BTreeMap;

use alloy_primitives::{Address, keccak256};
use keykin_api::{DismissRecovery, ErrorCode, Next, RecoveryView, StartRecovery};
use keykin_protocol::{
    Refusal,
    account::AccountState,
    code::Code,
    message::Card,
    proposal::{Proposal, Stage},
};

use super::view::view;
use crate::{
    Engine,
    device::{open::Filed, targets::addresses_on},
    fault::{Fault, Result, fail},
    present::typed_id,
    reading::{Reading, ending, stage_now},
    store::{Held, Records, Recovery},
};

pub fn stored(engine: &Engine, id: &str) -> Result<Recovery> {
    let missing = || {
        Fault::new(ErrorCode::NotFound, "This device made no request with that id. Check the id, or start a recovery.")
    };
    engine.records(|records| records.get(&typed_id(id)))?.ok_or_else(missing)
}

/// Asking again for the same thing gives the same request, with its approvals.
pub fn start(
    engine: &Engine,
    StartRecovery { target, new_owners, new_threshold }: StartRecovery,
) -> Result<RecoveryView> {
    let (device, account) = (engine.keys()?.owner_address(), engine.resolve(&target)?);
    let named = addresses_on(account.chain_id, &new_owners)?;
    let state = engine.observe(account)?;
    let scheme = state
        .recoverable()
        .map_err(|refusal| state.unknown_modules().next().map_or(refusal, Refusal::UnknownModule))?;
    if named.is_empty() && state.owners == [device] {
        return fail(
            ErrorCode::BadInput,
            "This device already owns that account, so there is nothing to recover. Add it as your account instead.",
        );
    }
    let new_owners = if named.is_empty() { vec![device] } else { named };
    let fresh = Proposal::new(account, scheme, new_owners, new_threshold.unwrap_or(1));
    fresh.open_in(&state)?;
    let proposal = match &scheme.pending {
        Some(pending) if fresh.asks_the_same_as(pending) => {
            running(engine, &state)?.unwrap_or(Proposal::behind(account, scheme, pending))
        }
        _ => fresh,
    };

    let scheme = scheme.contract.scheme();
    let digest = scheme.digest(&proposal);
    let recovery = Recovery {
        call_code: Code::for_call(digest).to_string(),
        typed_data: scheme.typed_data(&proposal),
        proposal,
        digest,
        approvals: BTreeMap::new(),
        names: BTreeMap::new(),
        conflicts: BTreeMap::new(),
        ended: None,
        dismissed: false,
        declined_by: Default::default(),
    };
    let recovery = engine.records(|records| {
        for earlier in of_account(records, &state)?.into_iter().filter(|earlier| earlier.ended.is_some()) {
            records.put(&Recovery { dismissed: true, ..earlier })?;
        }
        records.upsert(recovery, |recovery| (recovery.dismissed, recovery.ended) = (false, None))
    })?;
    let account = engine.account_ref(account)?;
    engine.records(|records| view(records, &recovery, account, &Reading::fresh(state)))
}

/// Oldest first.
pub fn of_account(records: &Records<'_>, state: &AccountState) -> Result<Vec<Recovery>> {
    Ok(records.all::<Recovery>()?.into_iter().filter(|recovery| recovery.proposal.account == state.id).collect())
}

fn running(engine: &Engine, state: &AccountState) -> Result<Option<Proposal>> {
    let is_running = |own: &Recovery| matches!(stage_now(&own.proposal, own.ended, state), Stage::Running { .. });
    Ok(engine.records(|records| of_account(records, state))?.into_iter().rfind(is_running).map(|own| own.proposal))
}

pub fn dismiss(engine: &Engine, DismissRecovery { id }: DismissRecovery) -> Result<()> {
    let recovery = stored(engine, &id)?;
    engine.records(|records| records.upsert(recovery, |recovery| recovery.dismissed = true).map(drop))
}

pub fn file_card(engine: &Engine, Card { account }: Card) -> Result<Filed> {
    engine.read(account)?;
    let summary = "This card names an account. If it is yours and you lost access, start a recovery.".into();
    Ok(Filed { account, subject: keccak256(account.to_string()), next: Next::StartRecovery, summary })
}

/// Notes each request's ending. Whoever finished it, a device that now owns the account becomes its holder.
pub fn settle(records: &Records<'_>, state: &AccountState, device: Address) -> Result<()> {
    for recovery in of_account(records, state)? {
        let ended = ending(&recovery.proposal, recovery.ended, state);
        if ended == recovery.ended {
            continue;
        }
        if ended == Some(Stage::Finished) && state.owners.contains(&device) {
            records.upsert(Held::new(state.id), |held| {
                for (guardian, name) in &recovery.names {
                    held.member_mut(*guardian).name.get_or_insert_with(|| name.clone());
                }
            })?;
        }
        records.put(&Recovery { ended, ..recovery })?;
    }
    Ok(())
}
