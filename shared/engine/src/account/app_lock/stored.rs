//! The lock is kept twice, sealed: in the database and in a file. The newer copy counts and replaces the other, so
//! losing a copy, repairing the database or restoring an old copy does not turn the lock off.

use alloy_primitives::B128;

use super::guesses::Guesses;
use crate::account::prelude::*;
use crate::adapters::database::{APP_LOCK_FILE, DatabaseFile, Record};
use crate::adapters::keys::Sealer;

const PLACE: &[u8] = b"keykin/app-lock/1";

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Lock {
    /// The salt is new with each change, which voids the passes given before it.
    pub salt: B128,
    /// A lock that biometrics open has no verifier.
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

pub fn read(context: &Context) -> Result<State> {
    let (state, copies_agree) = visit(context, Mode::Read, |state| Ok(*state))?;
    if !copies_agree {
        // A failed repair is ignored, since the overview reads the lock and a full disk must not hide an alarm.
        let _ = visit(context, Mode::Repair, |_| Ok(()));
    }
    Ok(state)
}

pub fn change<T>(context: &Context, work: impl Fn(&mut State) -> Result<T>) -> Result<T> {
    Ok(visit(context, Mode::Change, work)?.0)
}

pub fn is_on(context: &Context) -> Result<bool> {
    Ok(read(context)?.lock.is_some())
}

#[derive(PartialEq)]
enum Mode {
    Read,
    Change,
    Repair,
}

/// Runs `work` on the newer copy, and gives whether the copies agreed. A repair or a change writes both.
fn visit<T>(context: &Context, mode: Mode, work: impl Fn(&mut State) -> Result<T>) -> Result<(T, bool)> {
    let sealer = context.keys()?.sealer();
    let with = |records: Option<&Records<'_>>| {
        let in_file = load(&*context.store.file, &sealer)?;
        let in_database = records.map_or(Ok(Some(in_file)), |records| records.get::<State>(""))?.unwrap_or_default();
        let newest = if in_database.revision > in_file.revision { in_database } else { in_file };
        let mut state = newest;
        let value = work(&mut state)?;
        if mode == Mode::Repair || state != newest {
            state.revision += 1;
            records.iter().try_for_each(|records| records.put(&state))?;
            let plain = serde_json::to_vec(&state).map_err(Fault::storage)?;
            context.store.file.write_beside(APP_LOCK_FILE, &sealer.seal(PLACE, &plain)?)?;
        }
        Ok((value, in_file == in_database))
    };
    let visited = match mode {
        Mode::Read => context.read_records(|records| with(Some(records))),
        Mode::Change | Mode::Repair => context.records(|records| with(Some(records))),
    };
    match visited {
        // The phrase can still be shown when the database is damaged.
        Err(fault) if fault.code() == ErrorCode::DataDamaged => with(None),
        outcome => outcome,
    }
}

/// A damaged file counts as a lock at revision 0 with no verifier, which only the phrase or biometrics can open.
fn load(file: &dyn DatabaseFile, sealer: &Sealer) -> Result<State> {
    let Some(sealed) = file.read_beside(APP_LOCK_FILE)? else { return Ok(State::default()) };
    let state = sealer.open(PLACE, &sealed).and_then(|plain| serde_json::from_slice(&plain).ok());
    Ok(state.unwrap_or(State { lock: Some(Lock::default()), ..State::default() }))
}
