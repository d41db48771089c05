//! The heirs' health, which answers: "If I died today, could they claim?"

use keykin_api::{AccountStatus, HeirsStatus, NoticeCode as Code, WillPage};
use keykin_protocol::health::{Seat, USUAL_INTERVAL};
use keykin_protocol::recovery::heirs::{LONGEST_WAIT, check_wait};

use super::report::{listed_guardians, readiness, seat_view};
use crate::account::{health_settings, prelude::*, present};
use crate::roles::holder::{heirs, list_handover, origins, reserve::balance, will_page};

/// Only the holder can replace an heir, so each of these is said while there is still time.
fn concern(held: &Held, heir: &Seat<'_>, now: u64) -> Option<Notice> {
    let name = held.name_of(heir.guardian);
    let notice = match heir.pulse.has_backup {
        _ if heir.resigned => Notice::new(Code::HeirQuiet, say!("heir-resigned", name)),
        _ if heir.is_quiet(now) => Notice::new(Code::HeirQuiet, say!("heir-quiet", name)),
        Some(false) => Notice::new(Code::HeirLacksBackup, say!("heir-no-backup", name)),
        _ => return None,
    };
    Some(Notice { guardian: Some(heir.guardian.to_string()), ..notice })
}

/// Adds the heirs, and the warnings about them, to the status of an account that is managed here.
pub fn add(records: &Records<'_>, held: &Held, state: &AccountState, status: &mut AccountStatus) -> Result<()> {
    let Some(scheme) = state.schemes_of(Tier::Heirs).find(|scheme| status.managed_here && scheme.is_armed()) else {
        return Ok(());
    };
    let (settings, wait) = (health_settings::of(records, state.id)?, scheme.contract.window_seconds);
    let (listed, needed) = (listed_guardians(&settings, held, scheme), scheme.threshold);
    let keepers =
        state.secret_list(Tier::Heirs).map(|list| list_handover::keepers(records, state, list)).transpose()?;
    let has_list = |heir: &Seat<'_>| keepers.as_ref().map(|keepers| keepers.contains(&heir.guardian));
    let confirmed = listed.iter().filter(|heir| heir.is_confirmed(state.time)).count() as u64;
    let page = match settings.will_page {
        None => WillPage::NotMade,
        Some(made) if scheme.lacks_card() || made == will_page::mark(state) => WillPage::Current,
        Some(_) => WillPage::Outdated,
    };
    // One copy of a hidden list is enough, since a claim carries it to the other heirs.
    let is_list_unkept = keepers.as_ref().is_some_and(BTreeSet::is_empty) && page != WillPage::Current;
    let is_wait_unfit = wait <= LONGEST_WAIT && check_wait(wait, state).is_err();
    let is_changed = health_settings::is_changed_elsewhere(&settings, state, Tier::Heirs);
    status.warnings.extend(present::applicable([
        (is_changed, Code::HeirsChangedElsewhere, say!("heirs-changed-elsewhere")),
        (is_wait_unfit, Code::ShortWait, say!("heirs-wait-unsafe", wait = spoken_duration(wait))),
        (scheme.lacks_card(), Code::HeirsHidden, say!("heirs-hidden-here")),
        (confirmed < needed, Code::TooFewHeirs, say!("heirs-too-few")),
        (is_list_unkept, Code::TooFewHeirs, say!("heirs-nobody-has-list")),
        (page == WillPage::Outdated, Code::WillPageOutdated, say!("will-page-outdated")),
    ]));
    status.warnings.extend(listed.iter().filter_map(|heir| concern(held, heir, state.time)));
    status.warnings.extend(origins::quorums(records, held, Tier::Heirs, &scheme.guardians, needed)?);
    let (reserve, shortfall) = balance::health(records, state)?;
    // The guardians' report says these, if there is one.
    if status.health.is_none() {
        let profile = records.get::<Profile>("")?.unwrap_or_default();
        let is_only_key = status.owned_here && state.owners.len() == 1;
        status.warnings.extend(present::applicable([(
            is_only_key && !profile.backed_up,
            Code::KeyNotBackedUp,
            say!("heirs-key-not-backed-up"),
        )]));
        status.warnings.extend(readiness(&settings, held, &profile, state, wait).into_iter().chain(shortfall));
    }
    let view = |heir: &Seat<'_>| seat_view(records, held, state, Tier::Heirs, heir, has_list(heir));
    status.heirs = Some(HeirsStatus {
        consequence: heirs::consequence(needed, listed.len(), wait),
        sentence: match scheme.lacks_card() {
            true => say!("heirs-hidden-here"),
            false => say!("heirs-confirmed", confirmed, heirs = listed.len(), needed),
        },
        wait_seconds: wait,
        threshold: needed,
        hidden: scheme.is_hidden(),
        heirs: listed.iter().map(view).collect::<Result<_>>()?,
        page,
        reserve,
        check_in_seconds: settings.interval.unwrap_or(USUAL_INTERVAL),
        watched_elsewhere: settings.watched_elsewhere,
    });
    Ok(())
}
