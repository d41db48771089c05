//! Turning the app lock on and off, and getting past it.

use std::{cell::OnceCell, env, fs::File, path::PathBuf};

use keykin_api::*;
use keykin_engine::{Engine, EngineCommand, secret_from_file};
use serde_json::json;

use crate::args::Lock;
use crate::terminal::{Result, Terminal, read_limited};

const VARIABLE: &str = "KEYKIN_APP_LOCK_FILE";

thread_local! {
    /// The passphrase is kept because one change can take several guarded commands, and a person is asked only once.
    static PASSPHRASE: OnceCell<Secret> = const { OnceCell::new() };
}

fn from_file() -> Result<Option<Secret>> {
    let Some(path) = env::var_os(VARIABLE).filter(|path| !path.is_empty()).map(PathBuf::from) else { return Ok(None) };
    let file = File::open(path).map_err(|error| {
        Error::new(ErrorCode::BadInput, format!("The app lock's file could not be read ({error}). Check {VARIABLE}."))
    })?;
    Ok(Some(secret_from_file(&read_limited(file, MAX_FILE_BYTES)?)))
}

/// Runs a command that the lock may guard. If it does, the passphrase comes from the file or from a person.
pub fn guarded<C: EngineCommand>(engine: &Engine, out: &Terminal, command: impl Fn() -> C) -> Result<C::Reply> {
    let mut locked = match engine.run(command()) {
        Err(error) if error.code == ErrorCode::AppLocked => error,
        outcome => return outcome,
    };
    let passphrase = PASSPHRASE.with(|given| {
        if given.get().is_none() {
            let typed = || out.secret("The app lock's passphrase, or your twelve words:");
            let secret = from_file()?.map_or_else(typed, |secret| Ok(Some(secret)))?;
            secret.into_iter().for_each(|secret| drop(given.set(secret)));
        }
        Result::Ok(given.get().map(|secret| Secret::new(secret.expose().into())))
    })?;
    let Some(passphrase) = passphrase else {
        locked.message += &format!(" With no terminal, set {VARIABLE} to a file that holds it.");
        return Err(locked);
    };
    engine.run(PassAppLock { passphrase })?;
    engine.run(command())
}

fn new_passphrase(out: &Terminal, is_on: bool) -> Result<Secret> {
    // While the lock is on, the file holds the present passphrase and not a new one.
    if !is_on && let Some(passphrase) = from_file()? {
        return Ok(passphrase);
    }
    let Some(first) = out.secret("New passphrase:")? else { return Ok(secret_from_file(&out.standard_input("")?)) };
    match out.secret("The same again:")? {
        Some(second) if second.expose() == first.expose() => Ok(first),
        _ => Err(Error::new(ErrorCode::BadInput, "The two differ, so nothing was changed. Try again.")),
    }
}

pub fn run(engine: &Engine, out: &Terminal, action: Lock) -> Result<()> {
    let device = engine.run(GetOverview { check: false })?.device.ok_or_else(|| {
        Error::new(ErrorCode::NotInitialised, "Keykin is not set up here yet. Run `keykin init --name NAME` first.")
    })?;
    let is_on = match action {
        Lock::Status => device.app_lock,
        Lock::Off => guarded(engine, out, SetAppLock::default).map(|()| false)?,
        Lock::On => {
            // Without a backup the engine refuses, so nobody is asked to type in vain.
            let is_ready = device.backed_up || device.app_lock;
            let new = if is_ready { new_passphrase(out, device.app_lock)? } else { Secret::default() };
            guarded(engine, out, || SetAppLock { on: true, passphrase: Secret::new(new.expose().into()) })?;
            true
        }
    };
    let text = match is_on {
        true => {
            "The app lock is on. Approving, showing the phrase, and changing contacts, guardians or providers need \
             its passphrase, or your twelve words."
        }
        false => "The app lock is off.",
    };
    out.report(&json!({ "app_lock": is_on }), text)
}
