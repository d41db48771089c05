//! What there is to tell about owners that this device did not ask for. Each change stands until it is acknowledged.

use keykin_api::{Event, EventKind as Kind};
use keykin_protocol::recovery::ownership::{OwnerChange, OwnerLog};

use super::subject::{Standing, Subject};
use crate::account::{prelude::*, present::checksummed};

/// Whether `alarm` already says what `change` would.
pub fn is_same_owner_change(change: &Event, alarm: &Event) -> bool {
    let (one, other) = (&change.new_owners, &alarm.new_owners);
    let are_the_same = one.len() == other.len() && one.iter().all(|owner| other.contains(owner));
    change.event == Kind::OwnersChanged && alarm.event == Kind::OwnersChanged && are_the_same
}

impl Subject<'_> {
    pub(super) fn owner_changes(&self, log: Option<&OwnerLog>) -> Result<Standing> {
        let Some(changes @ [_, ..]) = log.map(OwnerLog::unasked) else { return Ok(Standing::new()) };
        let done = self.records.of::<AcknowledgedOwners>(self.account)?.map(|done| done.changes).unwrap_or_default();
        let (whose, name) = self.whose();
        let tell = |OwnerChange { number, to, is_disputed }: &OwnerChange| {
            let (new_owners, disputed) = (checksummed(&to.addresses), *is_disputed);
            let owners = new_owners.join(", ");
            let title = if disputed {
                say!("event-owners-disputed", whose, name)
            } else {
                say!("event-owners-changed", whose, name)
            };
            let found = say!("warning-owners-changed", is_disputed, owners);
            let advice = if self.guarded.is_some() { say!("event-advice-owners-changed") } else { String::new() };
            let event = self.event(Kind::OwnersChanged, title, format!("{found} {advice}").trim_end());
            let key = format!("owners/{number}/{disputed}/{}/{owners}", to.threshold);
            (key, Event { alarm: true, new_owners, disputed, ..event })
        };
        Ok(changes.iter().map(tell).filter(|(key, _)| !done.contains(key)).collect())
    }
}
