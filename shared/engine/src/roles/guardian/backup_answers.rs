//! A guardian's answers and the objections that they know of, as a backup keeps them.
//!
//! Restoring only ever adds: an approval cannot be taken back, and a warning is not forgotten. So an old copy that a
//! relay serves again undoes nothing.

use keykin_api::Delivery;
use keykin_protocol::history::Kind;
use keykin_protocol::recovery::ending::Cause;
use keykin_protocol::recovery::objection::{self, Objection, Objector};

use super::objections;
use crate::account::deliveries::{Purpose, delivery};
use crate::account::prelude::*;

/// The newest of each kind of answer are kept, so that a flood of declined requests pushes out no warning.
const MAX_OF_A_KIND: usize = 8;
/// Relays take 64 KiB at most, and a posting is twice the size of what it seals.
const MAX_BYTES: usize = 20 * 1024;

#[derive(Default, Serialize, Deserialize)]
pub struct Answers {
    /// The oldest decision comes first.
    decisions: Vec<Decision>,
    objections: Vec<Objection>,
    #[serde(default)]
    courses: Vec<RequestOutcome>,
}

impl Answers {
    pub fn of(records: &Records<'_>, account: AccountId) -> Result<Self> {
        let mut decisions = records.all::<Decision>()?;
        decisions.retain(|made| made.proposal.account == account && made.is_an_answer());
        decisions.sort_by_key(|made| made.time);
        let mut heard = objections::heard(records, account)?;
        heard.sort_by_key(|objection| objection.heard_at);
        let requests = records.all::<Incoming>()?;
        let outcome = |request: &Incoming| Ok((request.proposal.clone(), RequestOutcome::of(records, request)?));
        let own = requests.iter().filter(|request| request.proposal.account == account);
        let courses = own.map(outcome).collect::<Result<Vec<_>>>()?;
        let with = |most: usize| {
            let decisions = newest(&decisions, most, |made| made.decision);
            let answered =
                courses.iter().filter(|(proposal, _)| decisions.iter().any(|made| made.proposal == *proposal));
            let courses = answered.map(|(_, outcome)| outcome.clone()).collect();
            Self { decisions, courses, objections: newest(&heard, most, |objection| objection.by) }
        };
        let fits = |answers: &Self| serde_json::to_vec(answers).is_ok_and(|bytes| bytes.len() <= MAX_BYTES);
        Ok((1..=MAX_OF_A_KIND).rev().map(with).find(fits).unwrap_or_else(|| Self { objections: vec![], ..with(1) }))
    }

    pub fn is_empty(&self) -> bool {
        self.decisions.is_empty() && self.objections.is_empty()
    }

    pub fn restore(self, records: &Records<'_>, account: AccountId) -> Result<()> {
        for made in self.decisions.into_iter().filter(|made| made.proposal.account == account) {
            let request = Incoming::new(made.proposal.clone(), made.time);
            records.upsert(request, |request| {
                let id = id_of(made.proposal.fingerprint());
                self.courses.iter().filter(|it| it.id == id).for_each(|it| it.restore(request, made.decision));
                request.warned |= made.decision == Kind::Warned;
                request.signature = request.signature.take().or(made.signature.clone());
                request.declined = (request.declined || made.decision == Kind::Declined) && request.signature.is_none();
            })?;
            records.upsert(made, |_| ())?;
        }
        for heard in self.objections.into_iter().filter(|heard| heard.proposal.account == account) {
            let id = id_of(heard.proposal.fingerprint());
            if let Some(request) = records.get::<Incoming>(&id)? {
                records.upsert(request, |request| match heard.by {
                    Objector::Holder => request.denied = true,
                    Objector::Own => request.warned = true,
                    Objector::Guardian(by) => _ = request.warned_by.insert(by, heard.name.clone().unwrap_or_default()),
                })?;
            }
            records.upsert(Objections { account, heard: vec![] }, |all| objection::note(&mut all.heard, heard))?;
        }
        Ok(())
    }
}

/// How an answered request turned out, as this device saw it. The account may no longer show that.
#[derive(Clone, Serialize, Deserialize)]
struct RequestOutcome {
    id: String,
    ended: Option<Stage>,
    cause: Option<Cause>,
    owners_then: Vec<Address>,
    overridden: Vec<String>,
    is_warning_unsent: bool,
}

impl RequestOutcome {
    fn of(records: &Records<'_>, request: &Incoming) -> Result<Self> {
        // A backup does not hold the outbox, so it must say whether the warning went out.
        let mailed = || delivery(records, request.proposal.account, &Purpose::Warning(&request.proposal));
        Ok(Self {
            id: id_of(request.proposal.fingerprint()),
            ended: request.ended,
            cause: request.cause,
            owners_then: request.owners_then.clone(),
            overridden: request.overridden.clone(),
            is_warning_unsent: request.is_warning_unsent && mailed()? < Delivery::Sent,
        })
    }

    /// Call this before restoring the answer. An objection stays overridden only if both copies of an approval say so.
    fn restore(&self, request: &mut Incoming, answer: Kind) {
        if request.ended.is_none() && self.ended.is_some() || request.owners_then.is_empty() {
            (request.ended, request.cause) = (self.ended.or(request.ended), self.cause.or(request.cause));
            request.owners_then.clone_from(&self.owners_then);
        }
        match answer {
            Kind::Approved if request.signature.is_none() => request.overridden.clone_from(&self.overridden),
            Kind::Approved => request.overridden.retain(|id| self.overridden.contains(id)),
            Kind::Warned if !request.warned => request.is_warning_unsent = self.is_warning_unsent,
            _ => {}
        }
    }
}

/// Returns the last `most` of each group, oldest first.
fn newest<T: Clone, G: PartialEq>(all: &[T], most: usize, group: impl Fn(&T) -> G) -> Vec<T> {
    let is_among_them =
        |at: usize| all[at..].iter().filter(|later| group(later) == group(&all[at])).nth(most).is_none();
    (0..all.len()).filter(|at| is_among_them(*at)).map(|at| all[at].clone()).collect()
}

#[cfg(test)]
mod tests {
    use super::newest;

    #[test]
    fn a_flood_of_one_kind_pushes_out_no_other() {
        assert_eq!(newest(&[1, 2, 4, 6, 3, 8], 2, |number| number % 2), [1, 6, 3, 8]);
    }
}
