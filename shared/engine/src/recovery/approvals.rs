//! Collecting approvals. Each is put to the contract before it is kept, since one bad signature would sink them all.

use alloy_primitives::{Address, Bytes};
use keykin_api::{AddSignature, ApprovalCount, ErrorCode, Next};
use keykin_protocol::{
    Refusal,
    account::{AccountState, SchemeState},
    message::Approval,
    proposal::Proposal,
    quorum, signature, text,
};

use super::{
    request::{of_account, stored},
    view::count_of,
};
use crate::{
    Engine,
    chain::Chain,
    device::{open::Filed, targets::addresses_on},
    fault::{Result, fail},
    store::Recovery,
};

/// The signature in the form that the contract takes from this guardian, if there is one.
pub fn accepted_form(
    chain: &Chain<'_>,
    scheme: &SchemeState,
    proposal: &Proposal,
    guardian: Address,
    given: &Bytes,
) -> Result<Option<Bytes>> {
    let scheme = scheme.contract.scheme();
    match signature::recover(scheme.digest(proposal), given) {
        Some((signer, tidied)) if signer == guardian => Ok(Some(tidied)),
        _ if given.is_empty() || chain.code(guardian)?.is_empty() => Ok(None),
        _ => Ok(chain.call(&scheme.verify_call(proposal, guardian, given.clone()))?.map(|_| given.clone())),
    }
}

/// With no guardian named, each is tried.
fn verify(
    engine: &Engine,
    state: &AccountState,
    proposal: &Proposal,
    named: Option<Address>,
    given: &Bytes,
) -> Result<(Address, Bytes)> {
    let (chain, scheme) = (engine.chain(state.id.chain_id)?, proposal.open_in(state)?);
    if let Some(stranger) = named.filter(|named| !scheme.guardians.contains(named)) {
        return Err(Refusal::NotAGuardian(stranger).into());
    }
    for &guardian in scheme.guardians.iter().filter(|guardian| named.is_none_or(|named| named == **guardian)) {
        if let Some(signature) = accepted_form(&chain, scheme, proposal, guardian, given)? {
            return Ok((guardian, signature));
        }
    }
    Err(Refusal::WrongSignature.into())
}

fn keep(
    engine: &Engine,
    state: &AccountState,
    recovery: Recovery,
    (guardian, signature): (Address, Bytes),
    name: &str,
) -> Result<ApprovalCount> {
    let recovery = engine.records(|records| {
        records.upsert(recovery, |recovery| {
            recovery.approvals.insert(guardian, signature);
            recovery.conflicts.remove(&guardian);
            recovery.dismissed = false;
            if !name.is_empty() {
                recovery.names.entry(guardian).or_insert_with(|| name.into());
            }
        })
    })?;
    let scheme = recovery.proposal.scheme_in(state)?;
    Ok(ApprovalCount { approvals: count_of(&recovery, scheme), needed: quorum::needed(scheme) })
}

pub fn add_signature(engine: &Engine, AddSignature { id, signature, guardian }: AddSignature) -> Result<ApprovalCount> {
    let (recovery, given) = (stored(engine, &id)?, signature::parse(&signature)?);
    let named = addresses_on(recovery.proposal.account.chain_id, guardian.as_slice())?.pop();
    let state = engine.observe(recovery.proposal.account)?;
    let approval = verify(engine, &state, &recovery.proposal, named, &given)?;
    keep(engine, &state, recovery, approval, "")
}

pub fn file(engine: &Engine, Approval { proposal, guardian, signature, name }: Approval) -> Result<Filed> {
    let state = engine.observe(proposal.account)?;
    let (same, others): (Vec<_>, Vec<_>) =
        engine.records(|records| of_account(records, &state))?.into_iter().partition(|own| own.proposal == proposal);
    let name = text::untrusted(&name, text::MAX_NAME_CHARS);
    let who = if name.is_empty() { guardian.to_string() } else { name.clone() };
    if same.iter().any(|own| own.approvals.get(&guardian) == Some(&signature)) {
        return Ok(Filed::about(&proposal, Next::Recovery, format!("You already have the approval from {who}.")));
    }
    if same.is_empty() && others.is_empty() {
        return fail(
            ErrorCode::NotFound,
            "This approves a request that was not made on this device. Open it on the device that asked.",
        );
    }
    let approval = verify(engine, &state, &proposal, Some(guardian), &signature)?;
    if let Some(recovery) = same.into_iter().next() {
        let ApprovalCount { approvals, needed } = keep(engine, &state, recovery, approval, &name)?;
        return Ok(Filed::about(
            &proposal,
            Next::Recovery,
            format!("{who} approved. You have {approvals} of the {needed} needed."),
        ));
    }
    engine.records(|records| {
        others.into_iter().filter(|own| own.ended.is_none()).try_for_each(|own| {
            records.upsert(own, |own| drop(own.conflicts.insert(guardian, proposal.new_owners.clone()))).map(drop)
        })
    })?;
    let message = format!(
        "{who} approved a different request for this account, so it does not count. Someone may be posing as you. \
         Call them, and send your own link again."
    );
    fail(ErrorCode::ConflictingApproval, message)
}
