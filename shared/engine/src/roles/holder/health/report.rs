//! "If I lost my key today, would I get my account back?"

use keykin_api::{AccountStatus, GuardianHealth, Health, NoticeCode as Code};
use keykin_protocol::base::duration::DAY;
use keykin_protocol::health::{self, Concern, Seat};

use super::drills;
use crate::account::{health_settings, prelude::*};
use crate::roles::holder::{handover, people, reserve::balance};

pub fn seats<'a>(care: &'a HealthSettings, held: &Held, scheme: &SchemeState) -> Vec<Seat<'a>> {
    let seat = |&guardian: &Address| {
        let standing = care.guardians.get(&guardian);
        Seat {
            guardian,
            pulse: standing.map(|standing| standing.pulse).unwrap_or_default(),
            resigned: held.member(guardian).is_some_and(|member| member.resigned),

            household: standing.and_then(|standing| standing.household.as_deref()),
        }
    };
    let mut seats: Vec<Seat<'_>> = scheme.guardians.iter().map(seat).collect();
    seats.sort_by_key(|seat| {
        held.members.iter().position(|member| member.address == seat.guardian).unwrap_or(usize::MAX)
    });
    seats
}

fn summary(seat: &Seat<'_>, now: u64) -> String {
    let days_ago = seat.confirmed_at().map(|at| now.saturating_sub(at) / DAY);
    match (days_ago, seat.is_quiet(now)) {
        _ if seat.resigned => say!("health-resigned"),
        (Some(days @ ..60), false) => say!("health-confirmed-days", days),
        (Some(days), false) => say!("health-confirmed-months", months = days * 12 / 365),
        (Some(days @ ..60), true) => say!("health-quiet-days", days),
        (Some(days), true) => say!("health-quiet-months", months = days * 12 / 365),
        (None, _) => say!("health-unconfirmed"),
    }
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

/// Whether the holder would hear of a thief in time, and could stop them.
fn readiness(care: &HealthSettings, held: &Held, profile: &Profile, state: &AccountState, window: u64) -> Vec<Notice> {
    let (gap, suffice) = (care.gap.seconds(state.time), care.funds.map(|funds| funds.suffice));
    let has_unused =
        held.alerts.iter().any(|alert| !alert.approved_by.is_empty() && alert.proposal.stage(state) == Stage::Open);
    let unwatched = say!("health-seldom-watched", gap = spoken_duration(gap), window = spoken_duration(window));
    let all = [
        (has_unused, Code::UnusedApprovals, say!("health-unused-approvals")),
        (suffice == Some(Some(false)), Code::CannotPayToCancel, say!("health-cannot-pay")),
        (suffice == Some(None), Code::CannotPayToCancel, say!("health-funds-unknown")),
        (gap >= window && !care.watched_elsewhere, Code::SeldomWatched, unwatched),
        (
            profile.push.is_none() && !profile.starts_at_login && !care.watched_elsewhere,
            Code::NoAlerts,
            say!("health-no-alerts"),
        ),
    ];
    all.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, message)| Notice::new(code, message)).collect()
}

/// What would be lost along with this device. `keepers` have confirmed that they have the hidden list, if there is one.
fn losses(keepers: Option<u64>, need: u64, is_only_key: bool, profile: &Profile) -> impl Iterator<Item = Notice> {
    let list = keepers.filter(|have| *have < need);
    let list = list.map(|have| Notice::new(Code::ListNotKept, say!("health-list-not-kept", have, need)));
    let key = (is_only_key && !profile.backed_up)
        .then(|| Notice::new(Code::KeyNotBackedUp, say!("health-key-not-backed-up")));
    list.into_iter().chain(key)
}

/// Adds the health, and its warnings, to the status of an account that is protected and managed here.
pub fn add(records: &Records<'_>, held: &Held, state: &AccountState, status: &mut AccountStatus) -> Result<()> {
    let (care, profile, now) =
        (health_settings::of(records, state.id)?, records.get::<Profile>("")?.unwrap_or_default(), state.time);
    if status.managed_here
        && status.protection().is_some()
        && care.accepted.is_some_and(|accepted| Some(accepted) != state.terms())
    {
        let message = say!("health-changed-elsewhere");
        status.warnings.push(Notice::new(Code::ChangedElsewhere, message));
    }
    let Some(scheme) = state.schemes.iter().find(|scheme| status.managed_here && scheme.has_guardians()) else {
        return Ok(());
    };
    let seats = seats(&care, held, scheme);
    let secret = state.secret_list().filter(|list| scheme.hidden_list() == Some(list));
    let keepers = secret.map(|list| handover::keepers(records, state, list)).transpose()?;
    let has_list = |seat: &Seat<'_>| keepers.as_ref().map(|keepers| keepers.contains(&seat.guardian));
    let kept_by = seats.iter().filter(|seat| !seat.resigned && has_list(seat) == Some(true)).count() as u64;
    let is_only_key = status.owned_here && state.owners.len() == 1;
    let concerns = health::concerns(&seats, scheme.threshold, now).into_iter().map(|it| explain(it, held));
    let mut warnings: Vec<Notice> =
        concerns.chain(losses(secret.map(|_| kept_by), scheme.threshold, is_only_key, &profile)).collect();
    warnings.retain(|new| new.code != Code::NoneToSpare || status.warnings.iter().all(|old| old.code != new.code));
    warnings.extend(readiness(&care, held, &profile, state, scheme.contract.window_seconds));
    let (reserve, shortfall) = balance::health(records, state)?;
    warnings.extend(shortfall);
    warnings.sort_by_key(|warning| (!warning.code.is_fault(), warning.code.is_advice()));
    status.warnings.extend(warnings);
    let view = |seat: &Seat<'_>| {
        Ok(GuardianHealth {
            person: people::view(held, state, seat.guardian),
            confirmed: seat.is_confirmed(now),
            quiet: seat.is_quiet(now),
            confirmed_at: seat.confirmed_at(),
            device_answered_at: seat.pulse.device_at,
            has_backup: seat.pulse.has_backup,
            has_list: has_list(seat),
            household: seat.household.map(String::from),
            uses_keykin: records.get::<GuardianMailbox>(&GuardianMailbox::key_of(state.id, seat.guardian))?.is_some(),
            summary: summary(seat, now),
        })
    };
    let (confirmed, needed) = (seats.iter().filter(|seat| seat.is_confirmed(now)).count() as u64, scheme.threshold);
    status.health = Some(Health {
        sentence: say!("health-count", confirmed, guardians = seats.len(), needed),
        confirmed,
        needed,
        guardians: seats.iter().map(view).collect::<Result<_>>()?,
        check_in_seconds: care.interval.unwrap_or(health::USUAL_INTERVAL),
        watched_elsewhere: care.watched_elsewhere,
        reserve,
        drill: drills::view(&care, held, state, scheme),
    });
    Ok(())
}
