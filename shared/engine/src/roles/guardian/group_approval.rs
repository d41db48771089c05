//! Reviewing and approving a group's requests together. Each goes through the same checks as a request by itself.

use keykin_api::{
    Approve, ApproveRequests, GetApprovals, GroupApproved, GroupReview, Link, ReviewRequest, ReviewRequests,
};
use keykin_protocol::base::code::Code;

use super::groups::{self, Group};
use super::{approval, requests::update};
use crate::account::{deliveries::MailStatus, guarded_people, prelude::*, present::typed_id, several};

fn request_id(request: &Incoming) -> String {
    id_of(request.proposal.fingerprint())
}

fn account_of(request: &&Incoming) -> AccountId {
    request.proposal.account
}

/// The code that was typed for this person, so that an account which came late or was out of reach needs no second
/// call. A warning or a "not me" about any of them takes that back.
fn typed_code(group: &Group) -> Option<String> {
    let is_doubted = |request: &Incoming| request.warned || request.objectors_since_approval() > 0;
    let mut typed = group.requests.iter().filter_map(|request| request.among.as_ref()?.typed_code.clone());
    typed.next().filter(|_| !group.requests.iter().any(is_doubted))
}

/// The request's digest, as of the last look at its account.
fn last_digest(records: &Records<'_>, Incoming { proposal, .. }: &Incoming) -> Result<Option<B256>> {
    let seen = records.of::<LastSeen>(proposal.account)?;
    Ok(seen.and_then(|seen| Some(proposal.scheme_in(&seen.state).ok()?.contract.scheme().digest(proposal))))
}

pub fn review(context: &Context, mail: &MailStatus, ReviewRequests { id }: ReviewRequests) -> Result<GroupReview> {
    let group = groups::find(context, &id)?;
    let open = Vec::from_iter(group.requests.iter().filter(|it| it.signature.is_none() && it.ended.is_none()));
    if open.is_empty() && group.requests.iter().all(|request| request.signature.is_none()) {
        return Err(Refusal::RequestOver.into());
    }
    let outcomes = several::each(&open, |request| {
        let review = approval::review(context, mail, ReviewRequest { id: request_id(request) })?;
        let is_in_the_set = group.set.digests().iter().any(|digest| digest.to_string() == review.digest);
        if is_in_the_set { Ok(review) } else { Err(Refusal::LinkDamaged.into()) }
    });
    let (reviews, left_out) = several::sort_out(context, open.iter().map(account_of).zip(outcomes))?;
    context.read_records(|records| {
        let account = group.requests[0].proposal.account;
        let Guarded { holder_name, contacts, question, .. } = records.of(account)?.unwrap_or(Guarded::new(account));
        let own = group.requests.iter().map(|request| last_digest(records, request)).collect::<Result<Vec<_>>>()?;
        let others = group.set.digests().iter().filter(|digest| !own.contains(&Some(**digest)));
        let others = Vec::from_iter(others.map(B256::to_string));
        let is_unasked = |guarded: &&Guarded| {
            guarded.was_listed && group.requests.iter().all(|request| request.proposal.account != guarded.account)
        };
        let count = guarded_people::all_of(records, account)?.iter().filter(is_unasked).count();
        // While some of the set is unknown here, it may yet be for those accounts.
        let unasked = (count > 0 && others.is_empty())
            .then(|| Notice::new(NoticeCode::OtherAccounts, say!("review-other-accounts", count)));
        let (id, warnings, needs_code) = (group.id.clone(), Vec::from_iter(unasked), typed_code(&group).is_none());
        Ok(GroupReview { id, holder_name, contacts, question, reviews, left_out, others, warnings, needs_code })
    })
}

pub fn approve(
    context: &Context,
    ApproveRequests { id, requests, code, reason }: ApproveRequests,
) -> Result<GroupApproved> {
    let (group, named) = (groups::find(context, &id)?, BTreeSet::from_iter(requests.iter().map(|id| typed_id(id))));
    let mut shown = Vec::from_iter(group.requests.iter().filter(|request| named.contains(&request_id(request))));
    if shown.len() != named.len() {
        return fail(ErrorCode::ReviewOutdated, say!("review-set-changed"));
    }
    let code = typed_code(&group).filter(|_| code.trim().is_empty()).unwrap_or(code);
    let is_the_sets = Code::parse(&code)? == group.set.code();
    if !is_the_sets && shown.len() > 1 {
        require_no_own_code(context, &shown, Code::parse(&code)?)?;
        // The one request that is tried then says whose code it is, if anyone's, as it would by itself.
        shown.truncate(1);
    }
    let outcomes = several::each(&shown, |request| {
        let command = Approve { id: request_id(request), code: code.clone(), reason: reason.clone() };
        let approved = approval::approve(context, command)?;
        let note =
            |known: &mut ReceivedSet| known.typed_code = (is_the_sets && known.set == group.set).then(|| code.clone());
        update(context, &request.proposal, |request| request.among.iter_mut().for_each(note)).map(|_| approved)
    });
    let (approved, left_out) = several::sort_out(context, shown.iter().map(account_of).zip(outcomes))?;
    // Approvals that do not fit one link still go by mail, and each has a link of its own.
    let link = link(context, GetApprovals { id: group.id }).map(|it| it.link);
    let link = link.or_else(|fault| approved.first().map(|first| first.link.clone()).ok_or(fault))?;
    Ok(GroupApproved { link, approved, left_out })
}

/// One account's own code is no sign of an impostor, and approves nothing here.
fn require_no_own_code(context: &Context, shown: &[&Incoming], code: Code) -> Result<()> {
    for request in shown {
        if context.read_records(|records| last_digest(records, request))?.map(Code::for_call) == Some(code) {
            let id = request_id(request);
            let mut fault = Fault::new(ErrorCode::WrongCallCode, say!("review-code-of-one", id));
            fault.error.matching_request = Some(id);
            return Err(fault);
        }
    }
    Ok(())
}

pub fn link(context: &Context, GetApprovals { id }: GetApprovals) -> Result<Link> {
    let (keys, group) = (context.keys()?, groups::find(context, &id)?);
    let signed = group.requests.iter().filter_map(|request| Some((&request.proposal, request.signature.clone()?)));
    let all: Vec<Message> = context.read_records(|records| {
        signed.map(|(proposal, signature)| approval::message(records, &keys, proposal, signature)).collect()
    })?;
    if all.is_empty() {
        return fail(ErrorCode::NotFound, say!("review-none-approved"));
    }
    let too_long = |_| Fault::new(ErrorCode::LinkTooLarge, say!("review-approvals-too-long"));
    Ok(Link { link: Message::several(all).map_err(too_long)?.to_link() })
}
