//! Alarms about owners that this device did not ask for. Each change stands until it is acknowledged.

use keykin_api::{Event, EventKind as Kind};
use keykin_protocol::recovery::ownership::{OwnerChange, OwnerLog};

use super::source::{EventSource, KeyedEvents};
use crate::account::{prelude::*, present::checksummed};

pub fn changes(source: &EventSource<'_>, log: Option<&OwnerLog>) -> Result<KeyedEvents> {
    let Some(changes @ [_, ..]) = log.map(OwnerLog::unasked) else { return Ok(vec![]) };
    let done = source.records.of::<AcknowledgedOwners>(source.account)?.map(|done| done.changes).unwrap_or_default();
    let (whose, name) = source.whose();
    let alarm = |OwnerChange { number, to, is_disputed }: &OwnerChange| {
        let (new_owners, disputed) = (checksummed(&to.addresses), *is_disputed);
        let owners = new_owners.join(", ");
        let title = if disputed {
            say!("event-owners-disputed", whose, name)
        } else {
            say!("event-owners-changed", whose, name)
        };
        let found = say!("warning-owners-changed", is_disputed, owners);
        let advice = if source.guarded.is_some() { say!("event-advice-owners-changed") } else { String::new() };
        let event = source.event(Kind::OwnersChanged, title, format!("{found} {advice}").trim_end().into());
        let key = format!("owners/{number}/{disputed}/{}/{owners}", to.threshold);
        (key, Event { alarm: true, new_owners, disputed, ..event })
    };
    Ok(changes.iter().map(alarm).filter(|(key, _)| !done.contains(key)).collect())
}

/// Whether `alarm` already says what `change` would.
pub fn is_same_owner_change(change: &Event, alarm: &Event) -> bool {
    let (one, other) = (&change.new_owners, &alarm.new_owners);
    let are_the_same = one.len() == other.len() && one.iter().all(|owner| other.contains(owner));
    change.event == Kind::OwnersChanged && alarm.event == Kind::OwnersChanged && are_the_same
}
