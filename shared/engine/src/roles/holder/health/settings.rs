//! The holder's health settings, and replacing a guardian.

use keykin_api::{GuardianChoice, NoteStartAtLogin, PlanReplacement, SetCare, SetHousehold};
use keykin_protocol::base::{duration, text};
use keykin_protocol::health;

use crate::account::present;
use crate::account::{prelude::*, present::checksummed};
use crate::roles::holder::{accounts, people};

pub fn set(context: &Context, command: SetCare) -> Result<()> {
    let SetCare { target, check_in_every, watched_elsewhere, accept_list, accept_heirs } = command;
    let interval = check_in_every.map(|every| health::check_interval(duration::parse(&every)?)).transpose()?;
    let state = accounts::managed(context, &target)?;
    context.upsert(HealthSettings::new(state.id), |settings| {
        settings.interval = interval.or(settings.interval);
        settings.watched_elsewhere = watched_elsewhere.unwrap_or(settings.watched_elsewhere);
        for (tier, is_accepted) in [(Tier::Guardians, accept_list), (Tier::Heirs, accept_heirs)] {
            if is_accepted {
                settings.accept(tier, state.terms(tier));
            }
        }
    })?;
    Ok(())
}

pub fn set_household(context: &Context, SetHousehold { target, guardian, household }: SetHousehold) -> Result<()> {
    let (household, account) = (text::note(&household)?, accounts::managed(context, &target)?.id);
    let (guardian, household) =
        (people::find(context, account, &guardian)?, Some(household).filter(|name| !name.is_empty()));
    context.upsert(HealthSettings::new(account), |settings| settings.guardian(guardian).household = household).map(drop)
}

pub fn note_start_at_login(context: &Context, NoteStartAtLogin { on }: NoteStartAtLogin) -> Result<()> {
    context.upsert(Profile::default(), |profile| profile.starts_at_login = on).map(drop)
}

pub fn plan_replacement(context: &Context, command: PlanReplacement) -> Result<GuardianChoice> {
    let PlanReplacement { target, leaving, coming } = command;
    let state = accounts::managed(context, &target)?;
    let (leaving, coming) =
        (people::find_listed(context, &state, &leaving)?, people::find(context, state.id, &coming)?);
    let tier = people::first_tier(&state, leaving);
    let scheme =
        state.schemes_of(tier).find(|scheme| scheme.guardians.contains(&leaving)).ok_or(Refusal::NoGuardians)?;
    let swapped: Vec<Address> =
        scheme.guardians.iter().map(|one| if *one == leaving { coming } else { *one }).collect();
    Ok(GuardianChoice {
        target: state.id.to_string().as_str().into(),
        guardians: checksummed(&swapped),
        threshold: scheme.threshold,
        window: Some(format!("{}s", scheme.contract.window_seconds)),
        tier: present::tier(tier),
        ..GuardianChoice::default()
    })
}
