//! Reviewing and approving a request. Both start from the same check, made against the chain at that moment.

use alloy_primitives::Bytes;
use keykin_api::{Approve, Approved, ErrorCode, Notice, NoticeCode, RequestReview, ReviewRequest};
use keykin_protocol::{
    Refusal,
    account::AccountState,
    checked::ConfirmedProposal,
    code::Code,
    history::Kind,
    message::{Approval, Message},
    proposal::Proposal,
    signature,
};
use keykin_words::{say, spoken_duration};

use super::{
    checking::check,
    decisions, objections,
    requests::{MAX_MAILED, open_ones, stored, update},
    seat,
};
use crate::{
    Engine,
    fault::{Fault, Result, fail},
    history::notes::{self, Details},
    keys::Keys,
    present::{self, checksummed, id_of, lone_provider, look_alikes},
    store::{Guarded, Incoming, OutsideKey, Profile, Records},
};

pub fn review(engine: &Engine, ReviewRequest { id }: ReviewRequest) -> Result<RequestReview> {
    let request = stored(engine, &id)?;
    let (checked, state) = check(engine, request.proposal.clone())?;
    let proposal = checked.proposal();
    let scheme = proposal.open_in(&state)?;
    let (guarded, open, standing) = engine.read_records(|records| {
        let guarded = records.of(state.id)?.unwrap_or(Guarded::new(state.id));
        Ok((guarded, open_ones(records, &state)?, objections::standing(records, proposal, state.time)?))
    })?;
    let objected = standing.iter().map(|one| objections::notice(one, state.time));
    let pending = engine.post.is_pending(&engine.network_of(state.id.chain_id)?).then(|| say!("review-mail-pending"));
    let unread = pending.or_else(|| engine.post.problem().map(|_| say!("review-mail-unread")));
    let doubts = unread.map(|it| Notice::new(NoticeCode::MailUnread, it)).into_iter().chain(lone_provider(&state));

    let owners = present::succession(&state, &proposal.new_owners, proposal.new_threshold);
    let consequence = say!(
        "review-consequence",
        threshold = scheme.threshold,
        guardians = scheme.guardians.len(),
        window = spoken_duration(scheme.contract.window_seconds),
        keys = proposal.new_owners.len(),
        some_stay = owners.added != owners.after,
        removed = owners.removed.len(),
        keys_needed = proposal.new_threshold,
        is_named = guarded.holder_name.is_some(),
        name = guarded.holder_name.as_deref().unwrap_or_default()
    );
    let rotation = proposal.new_commitment().map(|_| say!("review-rotation"));
    Ok(RequestReview {
        id: id_of(proposal.fingerprint()),
        account: engine.account_ref(proposal.account)?,
        new_owners: checksummed(&proposal.new_owners),
        new_threshold: proposal.new_threshold,
        new_commitment: proposal.new_commitment().map(|new| new.to_string()),
        consequence: [consequence].into_iter().chain(rotation).collect::<Vec<_>>().join(" "),
        warnings: objected
            .chain(owners.warnings.clone())
            .chain(warnings(&request, &open, &guarded, &state))
            .chain(doubts)
            .collect(),
        owners,
        objections: standing.iter().map(|one| objections::view(one, state.time)).collect(),
        needs_reason: guarded.is_institution(),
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
    let own = [
        (open.len() >= MAX_MAILED, NoticeCode::Flood, say!("review-flood")),
        (request.code_mismatch, NoticeCode::CodeMismatch, say!("review-code-mismatch")),
        (
            state.pending().iter().any(|(scheme, _)| !scheme.can_replace()),
            NoticeCode::RecoveryPending,
            say!("review-rival-stays"),
        ),
        (
            state.pending().iter().any(|(scheme, _)| scheme.can_replace()),
            NoticeCode::RecoveryPending,
            say!("review-rival"),
        ),
        (open.len() > 1, NoticeCode::OtherRequest, say!("review-several")),
        (guarded.resignation.is_some(), NoticeCode::GuardianResigned, say!("review-you-resigned")),
        (guarded.contacts.is_empty(), NoticeCode::NoSavedContact, say!("review-no-contact")),
    ];
    let own = own.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, message)| Notice::new(code, message));
    look_alikes(&request.proposal.new_owners, state).into_iter().chain(own).collect()
}

/// A request that may be signed, and the account as it was checked against.
pub struct Cleared {
    pub confirmed: ConfirmedProposal,
    pub state: AccountState,
}

/// The request, checked against the chain, the code that the holder read out, and what was said against it.
pub fn confirm(engine: &Engine, id: &str, code: &str) -> Result<Cleared> {
    let (proposal, code) = (stored(engine, id)?.proposal, Code::parse(code)?);
    let (checked, state) = check(engine, proposal.clone())?;
    let confirmed = match checked.confirm(code) {
        Err(Refusal::WrongCallCode) => {
            update(engine, &proposal, |request| request.code_mismatch = true)?;
            return Err(mismatch(engine, &state, &proposal, code)?);
        }
        outcome => outcome?,
    };
    engine.read_records(|records| objections::require_overridden(records, &proposal, state.time))?;
    Ok(Cleared { confirmed, state })
}

/// Every approval ends here. Its reason is logged first, so that none goes out without it.
pub fn keep(engine: &Engine, cleared: &Cleared, signature: Bytes, reason: Option<String>) -> Result<()> {
    let checked = cleared.confirmed.checked();
    let proposal = checked.proposal();
    let details = Details { reason, guardian: Some(checked.guardian()), signature: Some(signature.clone()) };
    engine.records(|records| {
        // A warning can come while a proof is made or a signer is asked.
        objections::require_overridden(records, proposal, cleared.state.time)?;
        notes::add(records, proposal, Kind::Approved, details)
    })?;
    // A copy of a hub's request can differ in what no signature covers. The asker must get this whichever was approved.
    let mut twins = engine.read_records(|records| open_ones(records, &cleared.state))?;
    twins.retain(|other| other.proposal != *proposal && other.proposal.signs_as(proposal, &cleared.state));
    for one in twins.iter().map(|twin| &twin.proposal).chain([proposal]) {
        update(engine, one, |request| (request.signature, request.declined) = (Some(signature.clone()), false))?;
    }
    Ok(())
}

pub fn approve(engine: &Engine, Approve { id, code, reason }: Approve) -> Result<Approved> {
    let (keys, cleared) = (engine.keys()?, confirm(engine, &id, &code)?);
    let (checked, earlier) = (cleared.confirmed.checked(), stored(engine, &id)?.signature);
    let (proposal, guardian) = (checked.proposal(), checked.guardian());
    let reason = decisions::reason_to_approve(engine, proposal, reason.as_deref())?;
    let is_genuine = |given: &Bytes| {
        !checked.takes_signatures()
            || signature::recover(checked.digest(), given).is_some_and(|(key, _)| key == guardian)
    };
    let signature =
        match (earlier.filter(is_genuine), engine.read_records(|records| seat::outside(records, proposal.account))?) {
            (Some(signature), _) => signature,
            (_, None) => keys.approve(&cleared.confirmed)?,
            (_, Some(OutsideKey { endpoint: Some(url), .. })) => {
                seat::ask_endpoint(engine, &url, guardian, checked.signable())?
            }
            (_, Some(_)) => {
                return fail(ErrorCode::WalletNeeded, say!("own-wallet-approves"));
            }
        };
    keep(engine, &cleared, signature.clone(), reason)?;
    let link = engine.read_records(|records| link(records, &keys, proposal, signature.clone()))?;
    Ok(Approved { link, guardian: guardian.to_string(), signature: signature.to_string() })
}

/// The code picks the holder's request out of a crowd. That one is not signed here: it has not been reviewed.
fn mismatch(engine: &Engine, state: &AccountState, tried: &Proposal, code: Code) -> Result<Fault> {
    let fits = |other: &Proposal| {
        other != tried
            && other.open_in(state).is_ok_and(|scheme| Code::for_call(scheme.contract.scheme().digest(other)) == code)
    };
    let matching =
        engine.read_records(|records| open_ones(records, state))?.into_iter().map(|other| other.proposal).find(fits);
    let mut fault = Fault::from(Refusal::WrongCallCode);
    if let Some(id) = matching.map(|other| id_of(other.fingerprint())) {
        fault.0.message = say!("review-code-of-another", id);
        fault.0.matching_request = Some(id);
    }
    Ok(fault)
}

pub fn link(records: &Records<'_>, keys: &Keys, proposal: &Proposal, signature: Bytes) -> Result<String> {
    let (guardian, name) =
        (seat::address(records, keys, proposal.account)?, records.get::<Profile>("")?.unwrap_or_default().name);
    let reserves = super::reserve::for_approval(records, keys, proposal)?;
    Ok(Message::Approval(Approval { proposal: proposal.clone(), guardian, signature, name, reserves }).to_link())
}
