//! The alarms that stand on an account, and acknowledging them.

use keykin_api::{Acknowledge, AcknowledgeAlarm, AcknowledgeAll, Event, EventKind, StandingAlarm};

use super::events::{source::EventSource, standing};
use super::memory::Host;
use crate::account::{owner_log, prelude::*, present::typed_id, reading::Reading};
use crate::adapters::keys::Sealer;

fn watchers(records: &Records<'_>, account: AccountId) -> Result<Vec<Watched>> {
    let keys = [Host::App, Host::CommandLine].map(|host| Watched::key_of(host.name(), account));
    keys.iter().filter_map(|key| records.get(key).transpose()).collect()
}

/// With no `state`, this goes by the last one that was seen. With no `device`, the account is on a watched list.
fn unacknowledged(
    records: &Records<'_>,
    account: AccountId,
    state: Option<&AccountState>,
    device: Option<Address>,
) -> Result<Vec<(String, Event)>> {
    let (source, watchers) = (EventSource::new(records, account, device)?, watchers(records, account)?);
    if device.is_none() && watchers.is_empty() {
        return Ok(vec![]);
    }
    let remembered = || -> Result<_> {
        let last = Reading::remembered(records, account, None)?.state;
        Ok(last.or_else(|| watchers.iter().find_map(|watched| watched.aged(records.now()))))
    };
    let state = state.cloned().map_or_else(remembered, |state| Ok(Some(state)))?;
    let log = match (device, &state) {
        (Some(_), Some(state)) => owner_log::current(records, state)?,
        (Some(_), None) => owner_log::stored(records, account)?,
        (None, _) => watchers.iter().find_map(|watched| watched.owners.clone()),
    };
    let mut alarms = standing::dangers(&source, state.as_ref(), log.as_ref())?;
    let unchecked = watchers.iter().map(|watched| (watched, standing::unchecked_too_long(&source, watched, "")));
    alarms.extend(unchecked.filter(|(watched, (key, _))| watched.told_at.contains_key(key)).map(|(_, alarm)| alarm));
    let done = records.of::<Acknowledged>(account)?.map(|done| done.alarms).unwrap_or_default();
    alarms.retain(|(key, event)| event.alarm && !done.contains(key));
    alarms.dedup_by(|one, other| one.0 == other.0);
    Ok(alarms)
}

fn view(account: AccountId, event: Event) -> StandingAlarm {
    let Event { alarm_id: id, event, title, new_owners, ready_at, disputed, tier, .. } = event;
    StandingAlarm { id, account: account.to_string(), event, title, new_owners, ready_at, disputed, tier }
}

pub fn standing_alarms(
    records: &Records<'_>,
    account: AccountId,
    state: Option<&AccountState>,
    device: Option<Address>,
) -> Result<Vec<StandingAlarm>> {
    Ok(unacknowledged(records, account, state, device)?.into_iter().map(|(_, event)| view(account, event)).collect())
}

/// Returns the alarms that it acknowledged, or `None` if nothing is known of the account.
fn note(
    records: &Records<'_>,
    account: AccountId,
    device: Option<Address>,
    id: Option<&str>,
) -> Result<Option<Vec<StandingAlarm>>> {
    let (mut alarms, watchers) = (unacknowledged(records, account, None, device)?, watchers(records, account)?);
    if alarms.is_empty() && watchers.is_empty() {
        return Ok(None);
    }
    alarms.retain(|(_, event)| id.is_none_or(|id| event.alarm_id == id));
    // An acknowledged change of owners has its own record, since `Acknowledged` is removed when a recovery ends.
    for (key, event) in &alarms {
        if event.event == EventKind::OwnersChanged {
            let none = AcknowledgedOwners { account, changes: Default::default() };
            records.upsert(none, |done| _ = done.changes.insert(key.clone()))?;
        } else {
            let none = Acknowledged { account, alarms: Default::default() };
            records.upsert(none, |done| _ = done.alarms.insert(key.clone()))?;
        }
    }
    Ok(Some(alarms.into_iter().map(|(_, event)| view(account, event)).collect()))
}

/// Acknowledges in both the public and the sealed records, since an account may be on a watched list and be ours too.
fn note_everywhere(context: &Context, account: AccountId, id: Option<&str>) -> Result<Vec<StandingAlarm>> {
    let listed = context.store.records(&Sealer::public(), |records| note(records, account, None, id))?;
    let own = context.identity()?.map(|it| context.records(|records| note(records, account, Some(it.owner), id)));
    let own = match own {
        Some(Err(fault)) if listed.is_none() => return Err(fault),
        own => own.and_then(Result::ok).flatten(),
    };
    if own.is_none() && listed.is_none() {
        return fail(ErrorCode::NotFound, say!("watcher-none"));
    }
    let (mut covered, mut listed) = (own.unwrap_or_default(), listed.unwrap_or_default());
    listed.retain(|alarm| covered.iter().all(|same| same.id != alarm.id));
    covered.extend(listed);
    Ok(covered)
}

pub fn acknowledge(context: &Context, Acknowledge { target }: Acknowledge) -> Result<()> {
    acknowledge_all(context, AcknowledgeAll { target }).map(drop)
}

pub fn acknowledge_all(context: &Context, AcknowledgeAll { target }: AcknowledgeAll) -> Result<Vec<StandingAlarm>> {
    note_everywhere(context, context.resolve(&target)?, None)
}

pub fn acknowledge_one(context: &Context, AcknowledgeAlarm { target, id }: AcknowledgeAlarm) -> Result<StandingAlarm> {
    let covered = note_everywhere(context, context.resolve(&target)?, Some(&typed_id(&id)))?.pop();
    covered.map_or_else(|| fail(ErrorCode::NotFound, say!("watcher-no-such-alarm")), Ok)
}
