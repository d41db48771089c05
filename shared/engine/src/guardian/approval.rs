//! Reviewing and approving a request. Both start from the same check, made against the chain at that moment.

use alloy_primitives::{B256, Bytes};
use keykin_api::{
    Approve, Approved, ErrorCode, Notice, NoticeCode, RequestReview, ReviewRequest, count, spoken_duration,
};
use keykin_protocol::{
    Refusal,
    account::AccountState,
    checked::CheckedProposal,
    code::Code,
    message::{Approval, Message},
    proposal::Proposal,
};

use super::requests::{MAX_MAILED, open_ones, stored, update};
use crate::{
    Engine,
    fault::{Fault, Result},
    keys::Keys,
    present::{checksummed, id_of, look_alikes},
    store::{Guarded, Incoming, Profile, Records},
};

pub fn check(engine: &Engine, proposal: Proposal, state: &AccountState) -> Result<CheckedProposal> {
    let question = proposal.open_in(state)?.contract.scheme().digest_call(&proposal);
    let contract_digest = engine
        .chain(state.id.chain_id)?
        .call(&question)?
        .and_then(|answer| B256::try_from(&answer[..]).ok())
        .ok_or_else(|| {
            Fault::new(ErrorCode::CouldNotCheck, "Could not check this request with the recovery module. Try again.")
        })?;
    Ok(CheckedProposal::check(proposal, state, engine.keys()?.guardian_address(state.id)?, contract_digest)?)
}

pub fn review(engine: &Engine, ReviewRequest { id }: ReviewRequest) -> Result<RequestReview> {
    let request = stored(engine, &id)?;
    let state = engine.observe(request.proposal.account)?;
    let checked = check(engine, request.proposal.clone(), &state)?;
    let proposal = checked.proposal();
    let scheme = proposal.open_in(&state)?;
    let (guarded, open) = engine.records(|records| {
        Ok((records.of(state.id)?.unwrap_or(Guarded::new(state.id)), open_ones(records, &state)?))
    })?;

    let whose = guarded.holder_name.as_ref().map_or("this account".into(), |name| format!("{name}’s account"));
    let new_keys = match proposal.new_owners.len() {
        1 => "the new key controls".into(),
        keys => format!("any {} of these {keys} new keys control", proposal.new_threshold),
    };
    let consequence = format!(
        "After approval by {} of {} and a wait of {}, {new_keys} {whose} and everything in it. The old key stops \
         working.",
        scheme.threshold,
        count(scheme.guardians.len() as u64, "guardian"),
        spoken_duration(scheme.contract.window_seconds),
    );
    Ok(RequestReview {
        id: id_of(proposal.fingerprint()),
        account: engine.account_ref(proposal.account)?,
        new_owners: checksummed(&proposal.new_owners),
        new_threshold: proposal.new_threshold,
        consequence,
        warnings: warnings(&request, &open, &guarded, &state),
        holder_name: guarded.holder_name,
        contacts: guarded.contacts,
        question: guarded.question,
        guardian: checked.guardian().to_string(),
        module: proposal.contract.to_string(),
        nonce: proposal.nonce,
        digest: checked.digest().to_string(),
    })
}

fn warnings(request: &Incoming, open: &[Incoming], guarded: &Guarded, state: &AccountState) -> Vec<Notice> {
    let by_others = request.warned_by.values().map(|name| {
        Notice::new(NoticeCode::GuardianWarning, format!("Another guardian, “{name}”, warned against this request."))
    });
    let own = [
        (
            request.denied,
            NoticeCode::NotMe,
            "The holder's old device says “this is not me”. Go on only if the holder tells you, face to face, that \
             a thief has that device.",
        ),
        (
            open.len() >= MAX_MAILED,
            NoticeCode::Flood,
            "Someone is flooding you with requests, and some were left out. If the holder's code fits none, ask \
             them for their link.",
        ),
        (request.warned, NoticeCode::GuardianWarning, "You warned against this request."),
        (
            request.code_mismatch,
            NoticeCode::CodeMismatch,
            "A code that you typed for this request belonged to a different one.",
        ),
        (
            !state.pending().is_empty(),
            NoticeCode::RecoveryPending,
            "Another recovery is already running, and this one replaces it if it gets more approvals. Only one can \
             be the holder's.",
        ),
        (
            open.len() > 1,
            NoticeCode::OtherRequest,
            "There is more than one request for this account. The holder's code fits only theirs.",
        ),
        (
            guarded.resignation.is_some(),
            NoticeCode::GuardianResigned,
            "You stepped down, but you are still on the list, so your approval counts.",
        ),
        (
            guarded.contacts.is_empty(),
            NoticeCode::NoSavedContact,
            "No contact or question is saved on this device: if you had them, they are gone. Use a number that you \
             had before this request came.",
        ),
    ];
    let own = own.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, message)| Notice::new(code, message));
    look_alikes(&request.proposal.new_owners, state).into_iter().chain(by_others).chain(own).collect()
}

pub fn approve(engine: &Engine, Approve { id, code }: Approve) -> Result<Approved> {
    let (keys, proposal, code) = (engine.keys()?, stored(engine, &id)?.proposal, Code::parse(&code)?);
    let state = engine.read(proposal.account)?;
    let checked = check(engine, proposal.clone(), &state)?;
    let guardian = checked.guardian();
    let confirmed = match checked.confirm(code) {
        Err(Refusal::WrongCallCode) => {
            update(engine, &proposal, |request| request.code_mismatch = true)?;
            return Err(mismatch(engine, &state, &proposal, code)?);
        }
        outcome => outcome?,
    };
    let signature = keys.approve(&confirmed)?;
    update(engine, &proposal, |request| (request.signature, request.declined) = (Some(signature.clone()), false))?;
    let link = engine.records(|records| link(records, &keys, &proposal, signature.clone()))?;
    Ok(Approved { link, guardian: guardian.to_string(), signature: signature.to_string() })
}

/// The code picks the holder's request out of a crowd. That one is not signed here: it has not been reviewed.
fn mismatch(engine: &Engine, state: &AccountState, tried: &Proposal, code: Code) -> Result<Fault> {
    let fits = |other: &Proposal| {
        other != tried
            && other.open_in(state).is_ok_and(|scheme| Code::for_call(scheme.contract.scheme().digest(other)) == code)
    };
    let matching =
        engine.records(|records| open_ones(records, state))?.into_iter().map(|other| other.proposal).find(fits);
    let mut fault = Fault::from(Refusal::WrongCallCode);
    if let Some(id) = matching.map(|other| id_of(other.fingerprint())) {
        fault.0.message = format!(
            "This is not their request, and nothing was approved. Their code belongs to request {id}: review that one."
        );
        fault.0.matching_request = Some(id);
    }
    Ok(fault)
}

pub fn link(records: &Records<'_>, keys: &Keys, proposal: &Proposal, signature: Bytes) -> Result<String> {
    let (guardian, name) =
        (keys.guardian_address(proposal.account)?, records.get::<Profile>("")?.unwrap_or_default().name);
    Ok(Message::Approval(Approval { proposal: proposal.clone(), guardian, signature, name }).to_link())
}
