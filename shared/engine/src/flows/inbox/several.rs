//! Opening a link that is about several accounts. Each part is received as if it came alone.

use keykin_protocol::message::{Card, Request, SealedRequests};
use keykin_protocol::recovery::set::RequestSet;

use crate::account::{hidden_lists, mailboxes, names, prelude::*, several, targets::known_accounts};
use crate::roles::guardian::{self, groups};

/// Gives those of the set's requests that are for accounts which this device knows.
pub fn unseal(context: &Context, SealedRequests { digests, sealed, .. }: SealedRequests) -> Result<Vec<Message>> {
    let set = RequestSet::new(digests).filter(|set| set.digests().len() == sealed.len()).ok_or(Refusal::LinkDamaged)?;
    let open = |account: AccountId| {
        let cipher = several::cipher(&set, account);
        match Message::from_bytes(&sealed.iter().find_map(|part| cipher.open(&[], part))?).ok()? {
            Message::Request(request) if request.proposal.account == account => {
                Some(Message::Request(Request { set: set.digests().to_vec(), ..request }))
            }
            _ => None,
        }
    };
    let requests = Vec::from_iter(context.read_records(known_accounts)?.into_iter().filter_map(open));
    if requests.is_empty() {
        return fail(ErrorCode::NotAGuardian, say!("request-set-unknown"));
    }
    Ok(requests)
}

pub fn account_of(message: &Message) -> Result<AccountId> {
    match message {
        Message::Request(request) => Ok(request.proposal.account),
        Message::Approval(approval) => Ok(approval.proposal.account),
        other => Ok(other.account_to_name().ok_or(Refusal::LinkDamaged)?),
    }
}

/// Keeps what is safe to keep of a part whose account could not be read, since its link may not be opened again.
pub fn keep_unread(context: &Context, message: &Message, fault: Fault) -> Result<Filed> {
    if !matches!(fault.code(), ErrorCode::CouldNotCheck | ErrorCode::UnknownNetwork) {
        return Err(fault);
    }
    match message {
        Message::Card(card @ Card { account, list, .. }) => {
            context.records(|records| {
                list.iter().try_for_each(|list| hidden_lists::keep_unchecked(records, *account, list))?;
                let is_known = records.of::<Held>(*account)?.is_some() || records.of::<Guarded>(*account)?.is_some();
                if is_known { Ok(()) } else { mailboxes::note_card(records, card).and(names::note_card(records, card)) }
            })?;
            Ok(Filed::new(*account, keccak256(account.to_string()), Next::StartRecovery, fault.error.message))
        }
        // Nothing is approved before its review, which makes every check.
        Message::Request(Request { proposal, reserve_to, set, .. })
            if context.record::<Guarded>(proposal.account)?.is_some() =>
        {
            guardian::requests::note_link(context, proposal, *reserve_to, RequestSet::new(set.clone()))?;
            Ok(Filed::about(proposal, Next::Review, fault.error.message))
        }
        _ => Err(fault),
    }
}

/// Makes one answer of the parts' answers. It leads to the gravest part's screen, or to that part's set.
pub fn combine(context: &Context, outcomes: Vec<(AccountId, Result<Filed>)>) -> Result<Filed> {
    let mut lines: Vec<(Vec<String>, String)> = vec![];
    for (account, outcome) in &outcomes {
        let said = outcome.as_ref().map_or_else(|fault| fault.error.message.clone(), |filed| filed.summary.clone());
        let label = names::label(&context.account_ref(*account)?);
        match lines.iter_mut().find(|(_, known)| *known == said) {
            Some((labels, _)) => labels.push(label),
            None => lines.push((vec![label], said)),
        }
    }
    let line = |(labels, said): &(Vec<String>, String)| format!("{}: {said}", labels.join(", "));
    let is_plain_card =
        |filed: &Filed| filed.next == Next::StartRecovery && filed.subject == keccak256(filed.account.to_string());
    let summary = match (&lines[..], &outcomes[..]) {
        ([(labels, _)], [(_, Ok(first)), _, ..]) if is_plain_card(first) => {
            say!("cards-opened", accounts = labels.join(", "))
        }
        _ => Vec::from_iter(lines.iter().map(line)).join(" "),
    };
    let (mut all, _) = several::sort_out(context, outcomes)?;
    let accounts = all.iter().map(|filed| filed.account).collect();
    // Only a holder is led to an account, and for them a request or a warning is an alarm.
    let first = all.swap_remove(all.iter().position(|filed| filed.next == Next::Account).unwrap_or(0));
    let subject = context.read_records(|records| set_subject(records, &first))?.unwrap_or(first.subject);
    Ok(Filed { subject, summary, accounts, ..first })
}

fn set_subject(records: &Records<'_>, filed: &Filed) -> Result<Option<B256>> {
    let id = id_of(filed.subject);
    match (&filed.next, records.get::<Incoming>(&id)?) {
        (Next::Recovery, _) => Ok(records.get::<Recovery>(&id)?.and_then(|own| own.set).map(|set| set.hash())),
        (Next::Review, Some(request)) => groups::hash_of(records, &request),
        _ => Ok(None),
    }
}
