//! A network's gas schedule. It changes only at a fork, so the last measurement is kept.

use keykin_protocol::base::duration::{DAY, HOUR};
use keykin_protocol::recovery::gas::{Schedule, Usage};

use super::prelude::*;
use crate::adapters::{chain::Gas, database::with_short_wait};

/// A schedule that cannot be measured again is believed for this long.
const LIFE: u64 = 7 * DAY;

/// How long the last try at measuring stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Age {
    /// A schedule stands for a day, and a failure for an hour. This is for polls.
    Any,
    /// A schedule stands for a day, and a failure is tried again. This is for someone who is waiting for the answer.
    UnlessFailed,
    /// The schedule is measured now, by two providers if there are two. This is for sending money.
    Fresh,
}

fn kept(context: &Context, chain_id: u64) -> Option<GasSchedule> {
    context.record(chain_id).ok().flatten()
}

/// A measurement shares its round trip with the requests that are expected.
pub fn schedule(context: &Context, chain: &Chain<'_>, age: Age) -> Result<Schedule> {
    let (now, chain_id) = (context.now(), chain.id());
    let kept = kept(context, chain_id).unwrap_or(GasSchedule { chain_id, last: None, tried_at: 0 });
    let usable = kept.last.filter(|last| age != Age::Fresh && now.abs_diff(last.made_at) < LIFE);
    let has_just_tried = now.abs_diff(kept.tried_at) < HOUR;
    match usable {
        Some(last) if has_just_tried || !last.is_lone && now.abs_diff(last.made_at) < DAY => return Ok(last.schedule),
        None if has_just_tried && age == Age::Any => return fail(ErrorCode::CouldNotCheck, say!("gas-unknown")),
        _ => {}
    }
    let measured = match chain.gas_schedule() {
        // One provider's word is better than none, but it does not replace what several agreed on.
        Ok((_, true)) if age == Age::Fresh || usable.is_some_and(|last| !last.is_lone) => {
            Err(Refusal::Uncorroborated.into())
        }
        measured => measured.map(|(schedule, is_lone)| Measurement { schedule, made_at: now, is_lone }),
    };
    // If this cannot be saved, it is measured again.
    let record = GasSchedule { chain_id, last: measured.as_ref().ok().copied().or(kept.last), tried_at: now };
    let _ = with_short_wait(|| context.records(|records| records.put(&record)));
    measured.or_else(|fault| usable.ok_or(fault)).map(|measured| measured.schedule)
}

/// The bounds on a stop's gas. They ask nothing of the network, and come from the last schedule, however old.
///
/// A stop is capped if it is doubtful: it calls a contract that only one provider shows, which could burn all its gas.
pub fn for_a_stop(context: &Context, chain_id: u64, usage: Usage, is_doubtful: bool) -> Gas {
    let last = kept(context, chain_id).and_then(|kept| kept.last).filter(|last| !last.is_lone);
    let usual = usage.at(last.map_or(Schedule::PRAGUE, |last| last.schedule)).gas;
    let usual = usual.saturating_add(usual / 2);
    Gas::ForAStop { usual, most: if is_doubtful { usual.saturating_mul(2) } else { u64::MAX } }
}
