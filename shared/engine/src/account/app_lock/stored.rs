//! The lock is kept twice, sealed: in the database and in a file. The newer copy counts and mends the other, so losing
//! one, repairing, or putting back an old one lifts nothing.

use alloy_primitives::B128;

use super::guesses::Guesses;
use crate::account::prelude::*;
use crate::adapters::database::{APP_LOCK_FILE, DatabaseFile, Record};
use crate::adapters::keys::Sealer;

const PLACE: &[u8] = b"keykin/app-lock/1";

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Lock {
    /// New with each change, which voids the passes given before it.
    pub salt: B128,
    /// `None` for biometrics.
    pub verifier: Option<B256>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    revision: u64,
    pub lock: Option<Lock>,
    pub guesses: Guesses,
}

impl Record for State {
    const KIND: &'static str = "app_lock";

    fn key(&self) -> String {
        String::new()
    }
}

/// A damaged file counts as the oldest lock there can be, which only the phrase or biometrics open.
fn load(file: &dyn DatabaseFile, sealer: &Sealer) -> Result<State> {
    let Some(sealed) = file.read_beside(APP_LOCK_FILE)? else { return Ok(State::default()) };
    let state = sealer.open(PLACE, &sealed).and_then(|plain| serde_json::from_slice(&plain).ok());
    Ok(state.unwrap_or(State { lock: Some(Lock::default()), ..State::default() }))
}

fn save(file: &dyn DatabaseFile, sealer: &Sealer, state: &State) -> Result<()> {
    file.write_beside(APP_LOCK_FILE, &sealer.seal(PLACE, &serde_json::to_vec(state).map_err(Fault::storage)?)?)
}

#[derive(PartialEq)]
enum Purpose {
    Read,
    Change,
    Mend,
}

/// Also gives whether the copies agreed. To mend them, or after a change, both are written.
fn visit<T>(context: &Context, purpose: Purpose, work: impl Fn(&mut State) -> Result<T>) -> Result<(T, bool)> {
    let sealer = context.keys()?.sealer();
    let with = |records: Option<&Records<'_>>| {
        let filed = load(&*context.store.file, &sealer)?;
        let recorded = records.map_or(Ok(Some(filed)), |records| records.get::<State>(""))?.unwrap_or_default();
        let newest = if recorded.revision > filed.revision { recorded } else { filed };
        let mut state = newest;
        let value = work(&mut state)?;
        if purpose == Purpose::Mend || state != newest {
            state.revision += 1;
            records.iter().try_for_each(|records| records.put(&state))?;
            save(&*context.store.file, &sealer, &state)?;
        }
        Ok((value, filed == recorded))
    };
    let visited = match purpose {
        Purpose::Read => context.read_records(|records| with(Some(records))),
        Purpose::Change | Purpose::Mend => context.records(|records| with(Some(records))),
    };
    match visited {
        // The phrase can still be shown when the database is damaged.
        Err(fault) if fault.code() == ErrorCode::DataDamaged => with(None),
        outcome => outcome,
    }
}

pub fn read(context: &Context) -> Result<State> {
    let (state, is_whole) = visit(context, Purpose::Read, |state| Ok(*state))?;
    if !is_whole {
        // A full disk must not hide an alarm, and the overview reads this.
        let _ = visit(context, Purpose::Mend, |_| Ok(()));
    }
    Ok(state)
}

pub fn change<T>(context: &Context, work: impl Fn(&mut State) -> Result<T>) -> Result<T> {
    Ok(visit(context, Purpose::Change, work)?.0)
}

pub fn is_on(context: &Context) -> Result<bool> {
    Ok(read(context)?.lock.is_some())
}
