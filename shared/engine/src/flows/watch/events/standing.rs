//! Every event that stands on an account now, gathered from the chain and from each role.

use keykin_api::{Event, EventKind as Kind};
use keykin_protocol::recovery::{changes, ownership::OwnerLog};

use super::source::{EventSource, KeyedEvents};
use super::{chain, guardian, holder, owners, requester};
use crate::account::{alarm_ids::alarm_id, prelude::*, reading::Reading};

pub fn all(
    source: &EventSource<'_>,
    reading: &Reading,
    watched: &Watched,
    log: Option<&OwnerLog>,
) -> Result<KeyedEvents> {
    let (mut events, (whose, name), now) = (KeyedEvents::new(), source.whose(), source.records.now());
    if let Some(failure) = reading.failure() {
        let title = say!("event-unchecked", whose, name);
        events.push(("unchecked".into(), source.event(Kind::CouldNotCheck, title, failure.clone())));
        if now.saturating_sub(watched.checked_at) >= changes::blind_limit(watched.state.as_ref()) {
            events.push(unchecked_too_long(source, watched, &failure));
        }
    }
    let remembered = reading.state.is_none().then(|| watched.aged(now)).flatten();
    let state = reading.state.as_ref().or(remembered.as_ref());
    events.extend(dangers(source, state, log)?);
    if let Some(state) = state.filter(|_| source.device.is_some()) {
        requester::add(source, state, &mut events)?;
        guardian::add_invitations(source, &mut events)?;
        guardian::add_health(source, state, &mut events)?;
        holder::add_health(source, state, &mut events)?;
    }
    Ok(events)
}

/// Returns every alarm that the chain and the records give, with the news that belongs beside them.
pub fn dangers(source: &EventSource<'_>, state: Option<&AccountState>, log: Option<&OwnerLog>) -> Result<KeyedEvents> {
    let mut events = owners::changes(source, log)?;
    if let Some(state) = state {
        if !state.is_clear() {
            chain::add_running(source, state, &mut events)?;
        }
        events.extend(chain::at_risk(source, state));
        if let Some(device) = source.device {
            holder::add(source, state, device, &mut events)?;
            guardian::add(source, state, &mut events)?;
        }
    }
    for (key, event) in events.iter_mut().filter(|(_, event)| event.alarm) {
        event.alarm_id = alarm_id(source.account, key);
    }
    Ok(events)
}

pub fn unchecked_too_long(source: &EventSource<'_>, watched: &Watched, failure: &str) -> (String, Event) {
    let ((whose, name), key) = (source.whose(), format!("blind/{}", watched.checked_at));
    let time = spoken_duration(source.records.now().saturating_sub(watched.checked_at));
    let title = say!("event-unchecked-too-long", whose, name, time);
    let event = source.event(Kind::UncheckedTooLong, title, say!("event-unchecked-too-long-detail", failure));
    let alarm_id = alarm_id(source.account, &key);
    (key, Event { alarm: true, alarm_id, ..event })
}
