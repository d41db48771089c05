//! Reading and changing an account's health settings.

use keykin_protocol::recovery::policy::Policy;

use super::prelude::*;

const MAX_DRAWN_UP: usize = 8;

pub fn of(records: &Records<'_>, account: AccountId) -> Result<HealthSettings> {
    Ok(records.of(account)?.unwrap_or(HealthSettings::new(account)))
}

/// Saves it only if it changed.
pub fn change<T>(
    records: &Records<'_>,
    account: AccountId,
    change: impl FnOnce(&mut HealthSettings) -> Result<T>,
) -> Result<T> {
    let before = of(records, account)?;
    let mut care = before.clone();
    let value = change(&mut care)?;
    if care != before {
        records.put(&care)?;
    }
    Ok(value)
}

/// So that this list is not taken for one that was set elsewhere, whichever wallet sends it.
pub fn expect(records: &Records<'_>, account: AccountId, policy: &Policy) -> Result<()> {
    change(records, account, |care| {
        care.drawn_up.retain(|terms| *terms != policy.terms());
        care.drawn_up.insert(0, policy.terms());
        care.drawn_up.truncate(MAX_DRAWN_UP);
        Ok(())
    })
}

pub fn running_drill<'a>(care: &'a HealthSettings, state: &AccountState) -> Option<&'a DrillRun> {
    care.rehearsal.as_ref().filter(|rehearsal| !rehearsal.is_ended && rehearsal.drill.check(state).is_ok())
}

pub fn roster(held: &Held, scheme: &SchemeState) -> DrillRoster {
    let named = |&guardian| (guardian, held.member(guardian).and_then(|member| member.name.clone()));
    DrillRoster { guardians: scheme.guardians.iter().map(named).collect(), threshold: scheme.threshold }
}
