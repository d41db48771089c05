//! The health report, which answers: "If I lost my key today, would I get my account back?"

use keykin_api::{AccountStatus, GuardianHealth, Health, NoticeCode as Code};
use keykin_protocol::base::duration::DAY;
use keykin_protocol::health::{self, Concern, Seat};
use keykin_protocol::message::site;

use super::drills;
use crate::account::{health_settings, prelude::*, present};
use crate::roles::holder::{list_handover, origins, people, reserve::balance};

pub fn listed_guardians<'a>(settings: &'a HealthSettings, held: &Held, scheme: &SchemeState) -> Vec<Seat<'a>> {
    let entry = |&guardian: &Address| {
        let record = settings.guardians.get(&guardian);
        Seat {
            guardian,
            pulse: record.map(|record| record.pulse).unwrap_or_default(),
            resigned: held.member(guardian).is_some_and(|member| member.resigned),

            household: record.and_then(|record| record.household.as_deref()),
        }
    };
    let mut listed: Vec<Seat<'_>> = scheme.guardians.iter().map(entry).collect();
    listed
        .sort_by_key(|one| held.members.iter().position(|member| member.address == one.guardian).unwrap_or(usize::MAX));
    listed
}

fn summary(one: &Seat<'_>, now: u64) -> String {
    let days_ago = one.confirmed_at().map(|at| now.saturating_sub(at) / DAY);
    match (days_ago, one.is_quiet(now)) {
        _ if one.resigned => say!("health-resigned"),
        (Some(days @ ..60), false) => say!("health-confirmed-days", days),
        (Some(days), false) => say!("health-confirmed-months", months = days * 12 / 365),
        (Some(days @ ..60), true) => say!("health-quiet-days", days),
        (Some(days), true) => say!("health-quiet-months", months = days * 12 / 365),
        (None, _) => say!("health-unconfirmed"),
    }
}

pub(super) fn seat_view(
    records: &Records<'_>,
    held: &Held,
    state: &AccountState,
    tier: Tier,
    one: &Seat<'_>,
    has_list: Option<bool>,
) -> Result<GuardianHealth> {
    let known = records.get::<GuardianMailbox>(&GuardianMailbox::key_of(state.id, one.guardian))?;
    Ok(GuardianHealth {
        person: people::view(held, state, tier, one.guardian),
        confirmed: one.is_confirmed(state.time),
        quiet: one.is_quiet(state.time),
        confirmed_at: one.confirmed_at(),
        device_answered_at: one.pulse.device_at,
        has_backup: one.pulse.has_backup,
        has_list,
        household: one.household.map(String::from),
        uses_keykin: known.is_some(),
        origins: known.map(|known| site::origins(&known.all_sites())).unwrap_or_default(),
        summary: summary(one, state.time),
    })
}

fn explain(concern: Concern, held: &Held) -> Notice {
    let about = |guardian: Address, code, message: String| Notice {
        guardian: Some(guardian.to_string()),
        ..Notice::new(code, message)
    };
    match concern {
        Concern::TooFewConfirmed => Notice::new(Code::TooFewConfirmed, say!("health-too-few")),
        Concern::NoneToSpare => Notice::new(Code::NoneToSpare, say!("health-none-to-spare")),
        Concern::Quiet(guardian) => {
            about(guardian, Code::GuardianQuiet, say!("health-quiet", name = held.name_of(guardian)))
        }
        Concern::LacksBackup(guardian) => {
            about(guardian, Code::GuardianLacksBackup, say!("health-no-backup", name = held.name_of(guardian)))
        }
        Concern::Household(members) => {
            let names = members.iter().map(|member| held.name_of(*member)).collect::<Vec<_>>().join(", ");
            Notice::new(Code::OneHousehold, say!("health-household", names))
        }
        Concern::TwoAreEnough => Notice::new(Code::TwoAreEnough, say!("health-two-are-enough")),
    }
}

/// Warns if the holder would not hear of a thief in time, or could not stop them.
pub(super) fn readiness(
    settings: &HealthSettings,
    held: &Held,
    profile: &Profile,
    state: &AccountState,
    window: u64,
) -> Vec<Notice> {
    let (gap, suffice) = (settings.gap.seconds(state.time), settings.funds.map(|funds| funds.suffice));
    let has_unused =
        held.alerts.iter().any(|alert| !alert.approved_by.is_empty() && alert.proposal.stage(state) == Stage::Open);
    let unwatched = say!("health-seldom-watched", gap = spoken_duration(gap), window = spoken_duration(window));
    let has_no_alerts = profile.push.is_none() && !profile.starts_at_login && !settings.watched_elsewhere;
    present::applicable([
        (has_unused, Code::UnusedApprovals, say!("health-unused-approvals")),
        (suffice == Some(Some(false)), Code::CannotPayToCancel, say!("health-cannot-pay")),
        (suffice == Some(None), Code::CannotPayToCancel, say!("health-funds-unknown")),
        (gap >= window && !settings.watched_elsewhere, Code::SeldomWatched, unwatched),
        (has_no_alerts, Code::NoAlerts, say!("health-no-alerts")),
    ])
}

/// Warns of what would be lost with this device. `keepers` counts the guardians known to have the hidden list, if any.
fn losses(keepers: Option<u64>, need: u64, is_only_key: bool, profile: &Profile) -> impl Iterator<Item = Notice> {
    let list = keepers.filter(|have| *have < need);
    let list = list.map(|have| Notice::new(Code::ListNotKept, say!("health-list-not-kept", have, need)));
    let key = (is_only_key && !profile.backed_up)
        .then(|| Notice::new(Code::KeyNotBackedUp, say!("health-key-not-backed-up")));
    list.into_iter().chain(key)
}

/// Adds the health, and its warnings, to the status of an account that is protected and managed here.
pub fn add(records: &Records<'_>, held: &Held, state: &AccountState, status: &mut AccountStatus) -> Result<()> {
    let (settings, profile, now) =
        (health_settings::of(records, state.id)?, records.get::<Profile>("")?.unwrap_or_default(), state.time);
    if status.managed_here && health_settings::is_changed_elsewhere(&settings, state, Tier::Guardians) {
        status.warnings.push(Notice::new(Code::ChangedElsewhere, say!("health-changed-elsewhere")));
    }
    if status.owned_here && !profile.sites.is_empty() {
        let origins = site::origins(&profile.sites).join(", ");
        status.warnings.push(Notice::new(Code::KeyInBrowser, say!("origin-has-owner", origins)));
    }
    let Some(scheme) = state.schemes_of(Tier::Guardians).find(|scheme| status.managed_here && scheme.has_guardians())
    else {
        return Ok(());
    };
    let listed = listed_guardians(&settings, held, scheme);
    let secret = state.secret_list(Tier::Guardians).filter(|list| scheme.hidden_list() == Some(list));
    let keepers = secret.map(|list| list_handover::keepers(records, state, list)).transpose()?;
    let has_list = |one: &Seat<'_>| keepers.as_ref().map(|keepers| keepers.contains(&one.guardian));
    let kept_by = listed.iter().filter(|one| !one.resigned && has_list(one) == Some(true)).count() as u64;
    let is_only_key = status.owned_here && state.owners.len() == 1;
    let concerns = health::concerns(&listed, scheme.threshold, now).into_iter().map(|it| explain(it, held));
    let mut warnings: Vec<Notice> =
        concerns.chain(losses(secret.map(|_| kept_by), scheme.threshold, is_only_key, &profile)).collect();
    warnings.retain(|new| new.code != Code::NoneToSpare || status.warnings.iter().all(|old| old.code != new.code));
    warnings.extend(origins::quorums(records, held, Tier::Guardians, &scheme.guardians, scheme.threshold)?);
    warnings.extend(readiness(&settings, held, &profile, state, scheme.contract.window_seconds));
    let (reserve, shortfall) = balance::health(records, state)?;
    warnings.extend(shortfall);
    warnings.sort_by_key(|warning| (!warning.code.is_fault(), warning.code.is_advice()));
    status.warnings.extend(warnings);
    let view = |one: &Seat<'_>| seat_view(records, held, state, Tier::Guardians, one, has_list(one));
    let (confirmed, needed) = (listed.iter().filter(|one| one.is_confirmed(now)).count() as u64, scheme.threshold);
    status.health = Some(Health {
        sentence: say!("health-count", confirmed, guardians = listed.len(), needed),
        confirmed,
        needed,
        guardians: listed.iter().map(view).collect::<Result<_>>()?,
        check_in_seconds: settings.interval.unwrap_or(health::USUAL_INTERVAL),
        watched_elsewhere: settings.watched_elsewhere,
        reserve,
        drill: drills::view(&settings, held, state, scheme),
    });
    Ok(())
}
