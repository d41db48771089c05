//! Reviewing and approving a request. Both start from the same check, made against the chain at that moment.

use keykin_api::{Approve, Approved, RequestReview, ReviewRequest};
use keykin_protocol::{
    base::code::Code, evm::signature, history::Kind, message::Approval, recovery::checked::ConfirmedProposal,
};

use super::requests::{MAX_MAILED, open_requests, stored, update};
use super::{checking::check, decisions, groups, objections, reserve, signer};
use crate::account::claims;
use crate::account::notes::{self, Details};
use crate::account::present::{self, checksummed, lone_provider, look_alikes};
use crate::account::{deliveries::MailStatus, guardian_key, prelude::*};

/// A request that may now be signed, with the account as it was checked against.
pub struct Approvable {
    pub confirmed: ConfirmedProposal,
    pub state: AccountState,
}

pub fn review(context: &Context, mail: &MailStatus, ReviewRequest { id }: ReviewRequest) -> Result<RequestReview> {
    let request = stored(context, &id)?;
    let (checked, state) = check(context, request.proposal.clone())?;
    let proposal = checked.proposal();
    let scheme = proposal.open_in(&state)?;
    let (guarded, open, standing) = context.read_records(|records| {
        let guarded = records.of(state.id)?.unwrap_or(Guarded::new(state.id));
        Ok((guarded, open_requests(records, &state)?, objections::standing(records, proposal, state.time)?))
    })?;
    let other_holders = context.read_records(|records| groups::other_holders(records, &request))?;
    let objected = standing.iter().map(|one| objections::notice(one, state.time));
    let pending = mail.is_pending(&context.network_of(state.id.chain_id)?).then(|| say!("review-mail-pending"));
    let unread = pending.or_else(|| mail.problem().map(|_| say!("review-mail-unread")));
    let doubts = unread.map(|it| Notice::new(NoticeCode::MailUnread, it)).into_iter().chain(lone_provider(&state));

    let owners = present::succession_by(&state, proposal);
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
    let claim = claims::Reader::new(None, Some(&guarded)).request(Some(&state), proposal, true);
    let consequence = claim.as_ref().map_or(consequence, |claim| claim.lead.clone());
    let rotation = proposal.new_commitment().map(|_| say!("review-rotation"));
    Ok(RequestReview {
        id: id_of(proposal.fingerprint()),
        account: context.account_ref(proposal.account)?,
        claim,
        new_owners: checksummed(&proposal.new_owners),
        new_threshold: proposal.new_threshold,
        new_commitment: proposal.new_commitment().map(|new| new.to_string()),
        consequence: [consequence].into_iter().chain(rotation).collect::<Vec<_>>().join(" "),
        warnings: objected
            .chain(other_holders)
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
    // A running claim is no rival to a recovery. It is the very reason why a holder may need one quickly.
    let tier = request.proposal.tier();
    let has_rival = |can_replace| {
        tier.is_guardians() && state.schemes_of(tier).any(|it| it.pending.is_some() && it.can_replace() == can_replace)
    };
    let has_claim = tier.is_heirs() && state.schemes_of(tier).any(|it| it.pending.is_some());
    let no_contact =
        if guarded.outside.is_some() { say!("review-no-contact-wallet") } else { say!("review-no-contact") };
    let own = present::applicable([
        (open.len() >= MAX_MAILED, NoticeCode::Flood, say!("review-flood")),
        (request.code_mismatch, NoticeCode::CodeMismatch, say!("review-code-mismatch")),
        (has_rival(false), NoticeCode::RecoveryPending, say!("review-rival-irreplaceable")),
        (has_rival(true), NoticeCode::RecoveryPending, say!("review-rival")),
        (has_claim, NoticeCode::RecoveryPending, say!("claim-another-running")),
        (open.len() > 1, NoticeCode::OtherRequest, say!("review-several")),
        (guarded.resignation.is_some(), NoticeCode::GuardianResigned, say!("review-you-resigned")),
        (guarded.contacts.is_empty() && tier.is_guardians(), NoticeCode::NoSavedContact, no_contact),
    ]);
    look_alikes(&request.proposal.new_owners, state).into_iter().chain(own).collect()
}

pub fn approve(context: &Context, Approve { id, code, reason }: Approve) -> Result<Approved> {
    let (keys, approvable) = (context.keys()?, confirm(context, &id, &code)?);
    let (checked, earlier) = (approvable.confirmed.checked(), stored(context, &id)?.signature);
    let (proposal, guardian) = (checked.proposal(), checked.guardian());
    let reason = decisions::reason_to_approve(context, proposal, reason.as_deref())?;
    let is_genuine = |given: &Bytes| {
        !checked.takes_signatures()
            || signature::recover(checked.digest(), given).is_some_and(|(key, _)| key == guardian)
    };
    let outside = context.read_records(|records| guardian_key::outside(records, proposal.account))?;
    let signature = match (earlier.filter(is_genuine), outside) {
        (Some(signature), _) => signature,
        (_, None) => keys.approve(&approvable.confirmed)?,
        (_, Some(OutsideKey { endpoint: Some(url), .. })) => {
            signer::ask_endpoint(&context.connections, &url, guardian, checked.signable())?
        }
        (_, Some(_)) => return fail(ErrorCode::WalletNeeded, say!("approval-needs-own-wallet")),
    };
    keep(context, &approvable, signature.clone(), reason)?;
    let link = context.read_records(|records| link(records, &keys, proposal, signature.clone()))?;
    Ok(Approved { link, guardian: guardian.to_string(), signature: signature.to_string() })
}

/// Checks the request against the chain, the code that the holder read out, and any objections to it.
pub fn confirm(context: &Context, id: &str, code: &str) -> Result<Approvable> {
    let (Incoming { proposal, among, .. }, code) = (stored(context, id)?, Code::parse(code)?);
    let (checked, state) = check(context, proposal.clone())?;
    let confirmed = match checked.confirm_in(among.as_ref().map(|among| &among.set), code) {
        Err(Refusal::WrongCallCode) if among.and_then(|among| among.earlier).is_some_and(|set| set.code() == code) => {
            return fail(ErrorCode::ReviewOutdated, say!("review-code-outdated"));
        }
        Err(Refusal::WrongCallCode) => {
            update(context, &proposal, |request| request.code_mismatch = true)?;
            return Err(mismatch(context, &state, &proposal, code)?);
        }
        outcome => outcome?,
    };
    context.read_records(|records| objections::require_overridden(records, &proposal, state.time))?;
    Ok(Approvable { confirmed, state })
}

/// The error names the open request that the code does fit, if any. That request was not reviewed, so it is not signed.
fn mismatch(context: &Context, state: &AccountState, tried: &Proposal, code: Code) -> Result<Fault> {
    let fits = |Incoming { proposal: other, among, .. }: &&Incoming| {
        let has_the_code = |scheme: &SchemeState| Code::for_call(scheme.contract.scheme().digest(other)) == code;
        other != tried
            && (other.open_in(state).is_ok_and(has_the_code) || among.as_ref().is_some_and(|it| it.set.code() == code))
    };
    let open = context.read_records(|records| open_requests(records, state))?;
    let elsewhere = context.read_records(|records| groups::with_code(records, tried.account, code))?;
    let mut fault = Fault::from(Refusal::WrongCallCode);
    if let Some(id) = open.iter().find(fits).or(elsewhere.as_ref()).map(|it| id_of(it.proposal.fingerprint())) {
        fault.error.message = say!("review-code-of-another", id);
        fault.error.matching_request = Some(id);
    }
    Ok(fault)
}

/// Every approval is stored here. Its reason is logged first, so that no approval goes out without a logged reason.
pub fn keep(context: &Context, approvable: &Approvable, signature: Bytes, reason: Option<String>) -> Result<()> {
    let checked = approvable.confirmed.checked();
    let proposal = checked.proposal();
    let details = Details { reason, guardian: Some(checked.guardian()), signature: Some(signature.clone()) };
    context.records(|records| {
        // A warning can come while a proof is made or a signer is asked.
        objections::require_overridden(records, proposal, approvable.state.time)?;
        notes::add(records, proposal, Kind::Approved, details)
    })?;
    // Copies of a hub's request can differ in what no signature covers. The requester needs this approval for each.
    let mut twins = context.read_records(|records| open_requests(records, &approvable.state))?;
    twins.retain(|other| other.proposal != *proposal && other.proposal.signs_as(proposal, &approvable.state));
    for one in twins.iter().map(|twin| &twin.proposal).chain([proposal]) {
        update(context, one, |request| (request.signature, request.declined) = (Some(signature.clone()), false))?;
    }
    Ok(())
}

pub fn link(records: &Records<'_>, keys: &Keys, proposal: &Proposal, signature: Bytes) -> Result<String> {
    Ok(message(records, keys, proposal, signature)?.to_link())
}

pub fn message(records: &Records<'_>, keys: &Keys, proposal: &Proposal, signature: Bytes) -> Result<Message> {
    let (guardian, name) =
        (guardian_key::address(records, keys, proposal.account)?, records.get::<Profile>("")?.unwrap_or_default().name);
    let reserves = reserve::for_approval(records, keys, proposal)?;
    Ok(Message::Approval(Approval { proposal: proposal.clone(), guardian, signature, name, reserves }))
}
