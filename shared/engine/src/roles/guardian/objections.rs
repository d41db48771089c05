//! The warnings and "not me"s that are kept for an account, and overriding them in order to approve.

use keykin_api::{self as api, OverrideObjections};
use keykin_protocol::history::Kind;
use keykin_protocol::recovery::objection::{self, Objection, Objector, Standing};

use super::requests::{stored, update};
use crate::account::{guarded_people, prelude::*};

pub fn heard(records: &Records<'_>, account: AccountId) -> Result<Vec<Objection>> {
    Ok(records.of::<Objections>(account)?.map(|all| all.heard).unwrap_or_default())
}

/// An impostor who was caught asking for one of a person's accounts can ask for the next, so these are read together.
pub fn heard_for_person(records: &Records<'_>, account: AccountId) -> Result<Vec<Objection>> {
    let each = guarded_people::accounts(records, account)?.into_iter().map(|one| heard(records, one));
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}

/// No chain is read here, so the objection is dated by the device's clock or the last read's time, whichever is later.
pub fn note(records: &Records<'_>, by: Objector, name: Option<String>, proposal: &Proposal) -> Result<()> {
    let account = proposal.account;
    let heard_at = records.now().max(records.of::<LastSeen>(account)?.map_or(0, |seen| seen.state.time));
    let new = Objection { by, name, proposal: proposal.clone(), heard_at };
    records.upsert(Objections { account, heard: vec![] }, |all| objection::note(&mut all.heard, new)).map(drop)
}

/// A warning that is given again lasts from now. A copy of it that comes back by mail does not renew it.
pub fn note_own(records: &Records<'_>, proposal: &Proposal) -> Result<()> {
    let mut heard = heard(records, proposal.account)?;
    heard.retain(|known| known.by != Objector::Own || known.proposal != *proposal);
    records.put(&Objections { account: proposal.account, heard })?;
    note(records, Objector::Own, None, proposal)
}

/// Older data marks an objection only on its request, and not on the account. This finds such objections.
fn marked_only(records: &Records<'_>, account: AccountId, known: &[Objection]) -> Result<Vec<Objection>> {
    let mut found = Vec::new();
    for request in records.all::<Incoming>()?.into_iter().filter(|request| request.proposal.account == account) {
        let own = [(request.denied, Objector::Holder), (request.warned, Objector::Own)];
        let own = own.into_iter().filter(|(is_marked, _)| *is_marked).map(|(_, by)| (by, None));
        let others = request.warned_by.into_iter().map(|(guardian, name)| (Objector::Guardian(guardian), Some(name)));
        let (proposal, heard_at) = (request.proposal, request.received_at);
        found.extend(own.chain(others).map(|(by, name)| Objection { by, name, proposal: proposal.clone(), heard_at }));
    }
    found.retain(|one| known.iter().all(|known| known.by != one.by || known.proposal != one.proposal));
    if found.is_empty() {
        return Ok(found);
    }
    let notes = records.all::<Decision>()?;
    for one in &mut found {
        let kind = match one.by {
            Objector::Holder => (Kind::NotMe, None),
            Objector::Own => (Kind::Warned, None),
            Objector::Guardian(guardian) => (Kind::WarningReceived, Some(guardian)),
        };
        let noted = notes.iter().rfind(|note| note.proposal == one.proposal && (note.decision, note.guardian) == kind);
        one.heard_at = noted.map_or(one.heard_at, |note| note.time);
    }
    Ok(found)
}

/// Returns the objections that bear on a request. `now` is by the chain's clock.
pub fn standing(records: &Records<'_>, request: &Proposal, now: u64) -> Result<Vec<Standing>> {
    let mut all = heard_for_person(records, request.account)?;
    all.extend(marked_only(records, request.account, &all)?);
    let owners = records.of::<LastSeen>(request.account)?.map(|seen| seen.state.owners).unwrap_or_default();
    Ok(objection::standing(&all, request, &owners, now))
}

fn message(Standing { objection, bearing }: &Standing, now: u64) -> String {
    let (ago, about) = (spoken_duration(now.saturating_sub(objection.heard_at)), bearing.name());
    match objection.by {
        Objector::Holder => say!("review-disowned", about, ago),
        Objector::Own => say!("review-you-warned", about, ago),
        Objector::Guardian(_) => {
            say!("review-other-warned", about, ago, name = objection.name.as_deref().unwrap_or_default())
        }
    }
}

pub fn view(standing: &Standing, now: u64) -> api::Objection {
    let by = match standing.objection.by {
        Objector::Holder => "holder",
        Objector::Own => "you",
        Objector::Guardian(_) => "guardian",
    };
    api::Objection {
        id: standing.id(),
        by: by.into(),
        name: standing.objection.name.clone(),
        about: standing.bearing.name().into(),
        heard_at: standing.objection.heard_at,
        message: message(standing, now),
    }
}

pub fn notice(standing: &Standing, now: u64) -> Notice {
    let code = if standing.objection.by == Objector::Holder { NoticeCode::NotMe } else { NoticeCode::GuardianWarning };
    Notice::new(code, message(standing, now))
}

pub fn override_shown(context: &Context, OverrideObjections { id, mut objections }: OverrideObjections) -> Result<()> {
    let proposal = stored(context, &id)?.proposal;
    // Only objections that have already arrived can have been shown, so none can be overridden in advance.
    let time = if objections.is_empty() { 0 } else { context.read(proposal.account)?.time };
    let present = context.read_records(|records| standing(records, &proposal, time))?;
    objections.retain(|named| present.iter().any(|one| one.id() == *named));
    update(context, &proposal, |request| request.overridden = objections).map(drop)
}

/// Refuses while an objection stands that was not overridden. An approval that was already given can be shown again.
pub fn require_overridden(records: &Records<'_>, proposal: &Proposal, now: u64) -> Result<()> {
    let known = records.get::<Incoming>(&id_of(proposal.fingerprint()))?;
    let request = known.unwrap_or(Incoming::new(proposal.clone(), records.now()));
    let mut standing = standing(records, proposal, now)?.into_iter();
    match standing.find(|one| !request.overridden.contains(&one.id())).filter(|_| request.signature.is_none()) {
        Some(one) => fail(ErrorCode::WarnedAgainst, say!("review-warned-against", warning = message(&one, now))),
        None => Ok(()),
    }
}
