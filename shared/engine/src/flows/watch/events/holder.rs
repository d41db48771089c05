//! A holder's events: requests and warnings, what guardians did, and how check-ins and drills go.

use keykin_api::{Event, EventKind as Kind};

use super::source::{EventSource, KeyedEvents, with_warnings};
use crate::account::{health_settings, own_requests, prelude::*};
use crate::account::{hidden_lists, present};
use crate::roles::holder::people;
use crate::roles::holder::{alarms, funds, health::report, invitations};

pub fn add(source: &EventSource<'_>, state: &AccountState, device: Address, events: &mut KeyedEvents) -> Result<()> {
    let EventSource { records, held: Some(held), .. } = source else { return Ok(()) };
    let alarms = alarms::alarms(held, state, device, &own_requests::live(records, state)?);
    for alarm in alarms.into_iter().filter(|alarm| alarm.countdown.is_none() || !alarm.warned_by.is_empty()) {
        let (kind, title) = match alarm.warned_by.is_empty() {
            true => (Kind::RequestReceived, say!("event-asked")),
            false => (Kind::GuardianWarning, say!("event-warned")),
        };
        let advice = if alarm.not_me_first { say!("event-asked-not-me") } else { say!("event-asked-detail") };
        let tier = if alarm.claim.is_some() { keykin_api::Tier::Heirs } else { keykin_api::Tier::Guardians };
        let (title, advice) = alarm.claim.map_or((title, advice), |claim| (claim.title, claim.detail));
        let drain = funds::drain_notice(records, state, device)?.map(|notice| format!(" {}", notice.message));
        let message = with_warnings(advice, &alarm.owners) + drain.as_deref().unwrap_or_default();
        let (event, removed_owners) = (source.event(kind, title, message), alarm.owners.removed);
        events.push((alarm.key, Event { alarm: true, tier, new_owners: alarm.new_owners, removed_owners, ..event }));
    }
    for invited in invitations::invited(records, state)? {
        let Some(id) = invited.acceptances.first() else { continue };
        let message = say!("event-accepted-detail", name = invited.name);
        let title =
            if invited.tier == keykin_api::Tier::Heirs { say!("event-heir-accepted") } else { say!("event-accepted") };
        let event = Event { tier: invited.tier, ..source.event(Kind::AcceptanceReceived, title, message) };
        events.push((format!("accepted/{id}"), Event { next: Next::Confirm, id: id.clone(), ..event }));
    }
    for guardian in invitations::confirmed_by_pairing(records, held, state)? {
        let name = held.name_of(guardian);
        let event =
            source.event(Kind::GuardianConfirmed, say!("event-confirmed", name), say!("people-confirmed", name));
        events.push((format!("confirmed/{guardian}"), event));
    }
    for tier in Tier::ALL {
        let draft = hidden_lists::handouts(records, state.id, tier)?.draft;
        let Some(draft) = draft.filter(|draft| draft.kept_by.len() as u64 >= draft.list.threshold) else { continue };
        let (next, title) = match tier {
            Tier::Guardians => (Next::Handover, say!("event-list-kept")),
            Tier::Heirs => (Next::Heirs, say!("event-heirs-list-kept")),
        };
        let event = source.event(Kind::ListKept, title, say!("event-list-kept-detail"));
        events.push((format!("kept/{}", draft.list.fingerprint()), Event { next, tier: present::tier(tier), ..event }));
    }
    for member in held.members.iter().filter(|member| member.resigned && state.has_guardian(member.address)) {
        let message = say!("event-resigned-detail", name = held.name_of(member.address));
        let is_heir = people::first_tier(state, member.address).is_heirs();
        let event = source.event(
            Kind::GuardianResigned,
            if is_heir { say!("event-heir-resigned") } else { say!("event-resigned") },
            message,
        );
        events.push((format!("resigned/{}", member.address), event));
    }
    Ok(())
}

pub fn add_health(source: &EventSource<'_>, state: &AccountState, events: &mut KeyedEvents) -> Result<()> {
    let Some(held) = &source.held else { return Ok(()) };
    let settings = health_settings::of(source.records, state.id)?;
    for scheme in &state.schemes {
        let (tier, mut all) = (scheme.tier(), report::listed_guardians(&settings, held, scheme));
        all.retain(|it| people::first_tier(state, it.guardian) == tier);
        for quiet in
            all.iter().filter(|it| it.is_quiet(state.time) && it.pulse.asked_at.or(it.confirmed_at()).is_some())
        {
            let name = held.name_of(quiet.guardian);
            let (title, message) = match tier {
                Tier::Guardians => (say!("event-guardian-quiet"), say!("event-guardian-quiet-detail", name)),
                Tier::Heirs => (say!("event-heir-quiet"), say!("heir-quiet", name)),
            };
            let key = format!("{}/{}", quiet.guardian, quiet.is_confirmed(state.time));
            let (key, event) = source.health_event(key, Next::Health, Kind::GuardianQuiet, title, message);
            events.push((key, Event { tier: present::tier(tier), ..event }));
        }
    }
    let Some(drill) = health_settings::running_drill(&settings, state) else { return Ok(()) };
    for guardian in drill.answered.keys() {
        let message = say!("event-drill-answered-detail", name = held.name_of(*guardian));
        let key = format!("{}/{guardian}", drill.began_at);
        events.push(source.health_event(key, Next::Drill, Kind::DrillAnswered, say!("event-drill-answered"), message));
    }
    Ok(())
}
