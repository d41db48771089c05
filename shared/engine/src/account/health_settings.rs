//! Reading and changing an account's health settings.

use keykin_protocol::recovery::policy::Policy;

use super::prelude::*;

const MAX_DRAWN_UP: usize = 8;

pub fn of(records: &Records<'_>, account: AccountId) -> Result<HealthSettings> {
    Ok(records.of(account)?.unwrap_or(HealthSettings::new(account)))
}

/// The settings are saved only if they changed.
pub fn change<T>(
    records: &Records<'_>,
    account: AccountId,
    change: impl FnOnce(&mut HealthSettings) -> Result<T>,
) -> Result<T> {
    let before = of(records, account)?;
    let mut settings = before.clone();
    let value = change(&mut settings)?;
    if settings != before {
        records.put(&settings)?;
    }
    Ok(value)
}

/// Notes a list drawn up here, so that it is not mistaken for someone else's change, whichever wallet sends it.
pub fn expect(records: &Records<'_>, account: AccountId, policy: &Policy) -> Result<()> {
    change(records, account, |settings| {
        settings.drawn_up.retain(|terms| *terms != policy.terms());
        settings.drawn_up.insert(0, policy.terms());
        settings.drawn_up.truncate(MAX_DRAWN_UP);
        Ok(())
    })
}

pub fn running_drill<'a>(settings: &'a HealthSettings, state: &AccountState) -> Option<&'a DrillRun> {
    settings.rehearsal.as_ref().filter(|run| !run.is_ended && run.drill.check(state).is_ok())
}

pub fn roster(held: &Held, scheme: &SchemeState) -> DrillRoster {
    let named = |&guardian| (guardian, held.member(guardian).and_then(|member| member.name.clone()));
    DrillRoster { guardians: scheme.guardians.iter().map(named).collect(), threshold: scheme.threshold }
}

/// Whether the tier has a list that was neither chosen nor accepted on this device.
pub fn is_changed_elsewhere(settings: &HealthSettings, state: &AccountState, tier: Tier) -> bool {
    let differs = settings.accepted(tier).map(|accepted| Some(accepted) != state.terms(tier));
    state.has_list(tier) && differs.unwrap_or(tier.is_heirs() && !state.lacks_card(tier))
}

/// Whether this device knows heirs that nobody here has accepted. They are given no fee reserve.
pub fn has_unaccepted_heirs(records: &Records<'_>, state: &AccountState) -> Result<bool> {
    Ok(state.claimable().is_ok() && is_changed_elsewhere(&of(records, state.id)?, state, Tier::Heirs))
}
