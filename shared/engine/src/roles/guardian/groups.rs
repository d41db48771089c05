//! Groups: the requests of one set that are for one person's accounts.
//!
//! A set is never reviewed across people. Otherwise someone whom this guardian knows could ask for their own account
//! and a stranger's together, and their own voice would pass the call for both.

use keykin_protocol::{base::code::Code, recovery::set::RequestSet};

use crate::account::{guarded_people, prelude::*, present::typed_id};

pub struct Group {
    pub id: String,
    pub set: RequestSet,
    /// There is at least one, and the first to come is first.
    pub requests: Vec<Incoming>,
}

/// Who said which set a request is in.
#[derive(Clone, Copy)]
pub enum Source {
    /// The guardian opened its link.
    Link,
    Letter {
        sender: B256,
        written_at: u64,
        is_vouched_for: bool,
    },
}

/// Anyone can mail a copy of a request with another set, so the first such word stands unless a better one comes. A
/// relay can deliver letters in any order, so a sender's earlier one never undoes a later.
pub fn note_set(request: &mut Incoming, set: Option<RequestSet>, source: Source) {
    let mut unvouched_sender = None;
    if let Source::Letter { sender, written_at, is_vouched_for } = source {
        let is_first =
            request.among.as_ref().map_or(request.askers.is_empty(), |it| it.unvouched_sender == Some(sender));
        let is_overtaken = request.set_letter.is_some_and(|(last, at)| last == sender && at > written_at);
        if is_overtaken || !is_vouched_for && !is_first {
            return;
        }
        (request.set_letter, unvouched_sender) = (Some((sender, written_at)), (!is_vouched_for).then_some(sender));
    }
    let (typed_code, earlier) = match request.among.take() {
        Some(known) if Some(&known.set) == set.as_ref() => (known.typed_code, known.earlier),
        known => (None, known.map(|known| known.set)),
    };
    request.among = set.map(|set| ReceivedSet { set, unvouched_sender, typed_code, earlier });
}

/// The set that a request names, if it is in that set.
pub fn set_of(proposal: &Proposal, digests: &[B256], state: &AccountState) -> Option<RequestSet> {
    let digest = proposal.scheme_in(state).ok()?.contract.scheme().digest(proposal);
    RequestSet::new(digests.to_vec()).filter(|set| set.contains(digest))
}

/// The hash whose short form is the id of this request's group.
pub fn hash_of(records: &Records<'_>, request: &Incoming) -> Result<Option<B256>> {
    let (Some(among), account) = (&request.among, request.proposal.account) else { return Ok(None) };
    let person = guarded_people::id_for(&records.of(account)?.unwrap_or(Guarded::new(account)));
    Ok(Some(keccak256([among.set.hash(), person].concat())))
}

/// Every group of the set that this id names, or that it names a group or a request of. The one named comes first.
pub fn in_set(records: &Records<'_>, id: &str) -> Result<Vec<Group>> {
    let mut all = records.all::<Incoming>()?;
    all.retain(|request| request.among.is_some());
    let mut named = records.get::<Incoming>(id)?.map(|request| request.proposal);
    for request in all.iter().filter(|_| named.is_none()).collect::<Vec<_>>() {
        let hashes = hash_of(records, request)?.into_iter().chain(request.among.as_ref().map(|among| among.set.hash()));
        if hashes.map(id_of).any(|known| known == id) {
            named = Some(request.proposal.clone());
            break;
        }
    }
    let is_named = |request: &Incoming| Some(&request.proposal) == named.as_ref();
    let Some(ReceivedSet { set, .. }) = all.iter().find(|it| is_named(it)).and_then(|it| it.among.clone()) else {
        return Ok(vec![]);
    };
    let mut groups: Vec<Group> = vec![];
    for request in all.into_iter().filter(|request| request.among.as_ref().is_some_and(|among| among.set == set)) {
        let id = id_of(hash_of(records, &request)?.unwrap_or_default());
        match groups.iter_mut().find(|group| group.id == id) {
            Some(group) => group.requests.push(request),
            None => groups.push(Group { id, set: set.clone(), requests: vec![request] }),
        }
    }
    groups.sort_by_key(|group| !group.requests.iter().any(is_named));
    Ok(groups)
}

/// A set's own id will do only if all of it is one person's, since the guardian must know whom they are answering.
pub fn find(context: &Context, id: &str) -> Result<Group> {
    let id = typed_id(id);
    let mut groups = context.read_records(|records| in_set(records, &id))?;
    match &groups[..] {
        [] => Err(Fault::not_found(say!("request-not-found"))),
        [first, _, ..] if id_of(first.set.hash()) == id => {
            let ids = Vec::from_iter(groups.iter().map(|group| group.id.as_str())).join(", ");
            fail(ErrorCode::BadInput, say!("request-for-several-people", ids))
        }
        _ => Ok(groups.remove(0)),
    }
}

/// A live request for another account of the same person, whose set has this code.
pub fn with_code(records: &Records<'_>, account: AccountId, code: Code) -> Result<Option<Incoming>> {
    let theirs = guarded_people::accounts(records, account)?;
    Ok(records.all::<Incoming>()?.into_iter().find(|it| {
        let is_for_another = it.proposal.account != account && theirs.contains(&it.proposal.account);
        is_for_another && it.ended.is_none() && it.among.as_ref().is_some_and(|among| among.set.code() == code)
    }))
}

/// The one request with this id, or else all of the group's that have not ended.
pub fn one_or_all(context: &Context, id: &str) -> Result<Vec<Incoming>> {
    if let Some(one) = context.record(typed_id(id))? {
        return Ok(vec![one]);
    }
    let mut all = find(context, id)?.requests;
    let is_any_live = all.iter().any(|request| request.ended.is_none());
    all.retain(|request| request.ended.is_none() || !is_any_live);
    Ok(all)
}

/// Warns that the request's set also asks for an account that this device guards for someone else.
pub fn other_holders(records: &Records<'_>, request: &Incoming) -> Result<Vec<Notice>> {
    let groups = request.among.as_ref().map(|_| in_set(records, &id_of(request.proposal.fingerprint()))).transpose()?;
    let notice = |other: &Group| {
        let account = other.requests[0].proposal.account;
        let name = records.of::<Guarded>(account)?.and_then(|guarded| guarded.holder_name);
        let name = name.unwrap_or_else(|| account.address.to_string());
        Ok(Notice::new(NoticeCode::SeveralHolders, say!("review-several-holders", name)))
    };
    groups.iter().flatten().skip(1).map(notice).collect()
}

/// Whether another request stands for this one's group in notifications.
pub fn is_announced_by_another(records: &Records<'_>, request: &Incoming) -> Result<bool> {
    let groups = request.among.as_ref().map(|_| in_set(records, &id_of(request.proposal.fingerprint()))).transpose()?;
    for other in groups.iter().flatten().take(1).flat_map(|group| &group.requests) {
        let seen = records.of::<LastSeen>(other.proposal.account)?;
        if other.is_unanswered() && seen.is_some_and(|seen| other.proposal.open_in(&seen.state).is_ok()) {
            return Ok(other.proposal != request.proposal);
        }
    }
    Ok(false)
}
