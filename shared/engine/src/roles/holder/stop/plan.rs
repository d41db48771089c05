//! Planning a stop's first transaction, whatever providers or a guard do.

use keykin_protocol::recovery::consensus::{Consensus, Version};
use keykin_protocol::recovery::{plan::Plan, stop};

use crate::{account::prelude::*, roles::holder::plans};

/// One slow provider of several can use up a command's time budget, so each step of a stop then gets its own budget.
pub fn with_time<T>(chain: &Chain<'_>, most: Duration, step: impl FnOnce() -> T) -> T {
    if chain.has_several_providers() { budget::afresh(most, step) } else { step() }
}

/// Plans the whole stop. It fails unless the providers confirm the code that the plan rests on.
pub fn whole(chain: &Chain<'_>, version: &Version) -> Result<Plan> {
    with_time(chain, 2 * budget::SIDE_TASK, || plans::confirmed(chain, Plan::stop(version)))
}

/// Plans the whole stop, less what rests on unconfirmed code. Returns `None` if no batch can be made.
fn batch(chain: &Chain<'_>, version: &Version) -> Option<Plan> {
    whole(chain, version).or_else(|_| whole(chain, &version.doubted())).ok()
}

/// Whether to send `plain` in place of `batch` because of the Safe's guard. A plain call is always safe, so it is
/// preferred on any doubt about the batch, unless the guard is known to refuse the plain call.
fn guard_prefers(chain: &Chain<'_>, state: &AccountState, plain: &Call, batch: &[Call]) -> bool {
    let takes = |calls: &[Call]| Some(chain.ask(&state.guard_probe(calls)?).ok()?.is_some());
    state.guard.is_some()
        && with_time(chain, budget::SIDE_TASK, || {
            takes(batch) != Some(true) && takes(std::slice::from_ref(plain)) != Some(false)
        })
}

/// A stop's first transaction is the whole stop as a batch or, if that cannot go out, its first plain call.
pub fn first_plan(chain: &Chain<'_>, version: &Version) -> Result<Plan> {
    let plain = stop::plain_calls(version).into_iter().next();
    match (batch(chain, version), plain) {
        (Some(batch), Some(plain)) if !guard_prefers(chain, version, &plain, &batch.all_calls()) => Ok(batch),
        (_, Some(plain)) => Ok(Plan::stop_by(version, vec![plain])?),
        (batch, None) => Ok(batch.unwrap_or_default()),
    }
}

/// The versions that show a danger come first.
pub fn versions(consensus: &Consensus) -> Vec<Version> {
    let mut versions = consensus.versions();
    versions.sort_by_key(|version| version.pending().is_empty());
    versions
}

/// Every partner must be able to rebuild a stop. So theirs renews the heirs' circle only if that is what it is for, and
/// never while a recovery runs.
fn for_partners(version: Version, held: Option<&Held>) -> Version {
    let is_open_claim =
        |alert: &Alert| alert.proposal.tier().is_heirs() && alert.proposal.stage(&version) == Stage::Open;
    let is_for_heirs = match version.is_clear() {
        true if !version.has_list(Tier::Guardians) => true,
        true if held.is_some_and(|held| held.alerts.iter().any(is_open_claim)) => true,
        _ => {
            version.schemes_of(Tier::Guardians).all(|scheme| scheme.pending.is_none())
                && version.schemes_of(Tier::Heirs).any(SchemeState::is_circle_edited)
        }
    };
    if version.owner_threshold > 1 && !is_for_heirs { version.sparing_heirs() } else { version }
}

/// Returns each version in which there is something to stop, with its first transaction. There is at least one.
fn plans(chain: &Chain<'_>, consensus: &Consensus, held: Option<&Held>) -> Result<Vec<(Version, Plan)>> {
    let planned = versions(consensus)
        .into_iter()
        .map(|version| for_partners(version, held))
        .map(|version| Ok((first_plan(chain, &version)?, version)));
    let mut plans = Vec::new();
    for (plan, version) in planned.collect::<Result<Vec<_>>>()? {
        plans.extend((!plan.all_calls().is_empty()).then_some((version, plan)));
    }
    if !plans.is_empty() {
        return Ok(plans);
    }
    // A stop may have work that needs the providers to agree, so disagreement is reported before "nothing to do".
    let agreed = consensus.agreed()?;
    agreed.require_corroborated()?;
    whole(chain, &agreed.version())?;
    Err(plans::nothing_to_do(&agreed))
}

pub fn begin(context: &Context, chain: &Chain<'_>, account: AccountId) -> Result<Vec<(Version, Plan)>> {
    let consensus = context.consult_for_a_stop(chain, account.address)?;
    let held = context.record::<Held>(account).ok().flatten();
    match plans(chain, &consensus, held.as_ref()) {
        Err(_) if consensus.is_moving() => {
            plans(chain, &context.consult_again(chain, account.address, consensus), held.as_ref())
        }
        plans => plans,
    }
}
