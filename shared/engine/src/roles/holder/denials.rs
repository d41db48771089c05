//! The holder's "not me"s. They outlast their requests, so that a guardian who was offline at the stop still gets them.

use keykin_protocol::{message::NotMe, recovery::objection};

use crate::account::prelude::*;

/// The number is limited, since each "not me" that is kept costs a letter to every guardian.
const MAX_KEPT: usize = 40;

fn about_live_requests(held: &Held, state: &AccountState) -> impl Iterator<Item = Signed<NotMe>> {
    held.alerts.iter().filter(|alert| alert.proposal.stage(state).is_live()).filter_map(|alert| alert.denial.clone())
}

fn recent(records: &Records<'_>, state: &AccountState) -> Result<Vec<(Signed<NotMe>, u64)>> {
    let mut said = records.of::<Denials>(state.id)?.map(|all| all.said).unwrap_or_default();
    said.retain(|(_, at)| state.time.saturating_sub(*at) < objection::LIFE);
    Ok(said)
}

/// Saves the "not me"s about live requests. Call this when the holder has said "not me".
pub fn keep(records: &Records<'_>, held: &Held, state: &AccountState) -> Result<()> {
    let mut said = recent(records, state)?;
    for denial in about_live_requests(held, state) {
        said.retain(|(earlier, _)| *earlier != denial);
        said.push((denial, state.time));
    }
    said.drain(..said.len().saturating_sub(MAX_KEPT));
    records.put(&Denials { account: state.id, said })
}

/// Returns the "not me"s about a live request, and those of the last 30 days.
pub fn to_mail(records: &Records<'_>, held: &Held, state: &AccountState) -> Result<Vec<Signed<NotMe>>> {
    let mut all: Vec<_> = recent(records, state)?.into_iter().map(|(denial, _)| denial).collect();
    all.extend(about_live_requests(held, state).filter(|denial| !all.contains(denial)).collect::<Vec<_>>());
    Ok(all)
}
