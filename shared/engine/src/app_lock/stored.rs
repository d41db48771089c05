//! The lock is kept twice, sealed: in the database and in a file. The newer copy counts and mends the other, so losing
//! one, repairing, or putting back an old one lifts nothing.

use std::{
    fs,
    io::{ErrorKind, Write},
    path::Path,
};

use alloy_primitives::{B128, B256};
use keykin_api::ErrorCode;
use serde::{Deserialize, Serialize};

use super::guesses::Guesses;
use crate::{
    Engine,
    fault::{Fault, Result},
    keys::Sealer,
    store::{Record, Records},
};

const FILE: &str = "app-lock";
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
fn load(home: &Path, sealer: &Sealer) -> Result<State> {
    match fs::read(home.join(FILE)) {
        Ok(sealed) => Ok(sealer
            .open(PLACE, &sealed)
            .and_then(|plain| serde_json::from_slice(&plain).ok())
            .unwrap_or(State { lock: Some(Lock::default()), ..State::default() })),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(State::default()),
        Err(error) => Err(Fault::storage(error)),
    }
}

fn save(home: &Path, sealer: &Sealer, state: &State) -> Result<()> {
    let sealed = sealer.seal(PLACE, &serde_json::to_vec(state).map_err(Fault::storage)?)?;
    let write = || -> std::io::Result<()> {
        let mut file = crate::store::scratch().tempfile_in(home)?;
        file.write_all(&sealed)?;
        file.as_file().sync_all()?;
        Ok(file.persist(home.join(FILE)).map(drop)?)
    };
    write().map_err(Fault::storage)
}

#[derive(PartialEq)]
enum Purpose {
    Read,
    Change,
    Mend,
}

/// Also gives whether the copies agreed. To mend them, or after a change, both are written.
fn visit<T>(engine: &Engine, purpose: Purpose, work: impl Fn(&mut State) -> Result<T>) -> Result<(T, bool)> {
    let sealer = engine.keys()?.sealer();
    let with = |records: Option<&Records<'_>>| {
        let filed = load(&engine.home, &sealer)?;
        let recorded = records.map_or(Ok(Some(filed)), |records| records.get::<State>(""))?.unwrap_or_default();
        let newest = if recorded.revision > filed.revision { recorded } else { filed };
        let mut state = newest;
        let value = work(&mut state)?;
        if purpose == Purpose::Mend || state != newest {
            state.revision += 1;
            records.iter().try_for_each(|records| records.put(&state))?;
            save(&engine.home, &sealer, &state)?;
        }
        Ok((value, filed == recorded))
    };
    let visited = match purpose {
        Purpose::Read => engine.read_records(|records| with(Some(records))),
        Purpose::Change | Purpose::Mend => engine.records(|records| with(Some(records))),
    };
    match visited {
        // The phrase can still be shown when the database is damaged.
        Err(fault) if fault.0.code == ErrorCode::DataDamaged => with(None),
        outcome => outcome,
    }
}

pub fn read(engine: &Engine) -> Result<State> {
    let (state, is_whole) = visit(engine, Purpose::Read, |state| Ok(*state))?;
    if !is_whole {
        // A full disk must not hide an alarm, and the overview reads this.
        let _ = visit(engine, Purpose::Mend, |_| Ok(()));
    }
    Ok(state)
}

pub fn change<T>(engine: &Engine, work: impl Fn(&mut State) -> Result<T>) -> Result<T> {
    Ok(visit(engine, Purpose::Change, work)?.0)
}
