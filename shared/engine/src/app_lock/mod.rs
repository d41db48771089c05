//! The optional app lock. It keeps a person at an unlocked device from approving, from seeing the phrase, and from
//! changing who the guardians are or how the holder is recognised.

pub mod guarded;
mod guesses;
pub mod orders;
mod pass;
mod stored;

use alloy_primitives::{B128, B256};
use argon2::{Algorithm, Argon2, Params, Version};
use keykin_api::{ErrorCode, PassAppLock, Secret, SetAppLock};
use keykin_words::say;
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use self::stored::Lock;
pub use self::{
    guesses::as_guess,
    pass::{Biometrics, Gate, guard},
};
use crate::{
    Engine,
    fault::{Fault, Result, fail},
    keys::{Keys, random},
};

const MIN_CHARS: usize = 8;
const MAX_CHARS: usize = 1000;

pub fn is_on(engine: &Engine) -> Result<bool> {
    Ok(stored::read(engine)?.lock.is_some())
}

/// For the email and SMS service, where nobody is there to pass a lock.
pub fn require_off(engine: &Engine) -> Result<()> {
    if !is_on(engine)? {
        return Ok(());
    }
    let message = say!("lock-blocks-service");
    fail(ErrorCode::AppLocked, message)
}

/// Keyboards compose the same letter in different ways, and editors add a line ending.
fn verifier(passphrase: &Secret, salt: B128) -> Result<B256> {
    let plain = Zeroizing::new(passphrase.expose().trim().nfkc().collect::<String>());
    let mut hash = B256::ZERO;
    Params::new(64 * 1024, 3, 1, Some(32))
        .and_then(|params| {
            Argon2::new(Algorithm::Argon2id, Version::V0x13, params).hash_password_into(
                plain.as_bytes(),
                &salt.0,
                &mut hash.0,
            )
        })
        .map_err(|_| Fault::new(ErrorCode::Internal, say!("lock-unchecked")))?;
    Ok(hash)
}

fn length(passphrase: &Secret) -> usize {
    passphrase.expose().trim().nfkc().take(MAX_CHARS + 1).count()
}

fn new_lock(engine: &Engine, passphrase: &Secret) -> Result<Lock> {
    let salt = random()?.into();
    if engine.gate.has_biometrics() {
        return Ok(Lock { salt, verifier: None });
    }
    if !(MIN_CHARS..=MAX_CHARS).contains(&length(passphrase)) {
        let message = say!("lock-length", min_chars = MIN_CHARS, max_chars = MAX_CHARS);
        return fail(ErrorCode::BadInput, message);
    }
    // Each unreadable letter would pass for any other.
    if passphrase.expose().contains(char::REPLACEMENT_CHARACTER) {
        return fail(ErrorCode::BadInput, say!("lock-not-text"));
    }
    Ok(Lock { salt, verifier: Some(verifier(passphrase, salt)?) })
}

pub fn set(engine: &Engine, SetAppLock { on, passphrase }: SetAppLock) -> Result<()> {
    let before = stored::read(engine)?.lock;
    let replace = |lock: Option<Lock>| {
        stored::change(engine, |state| {
            if state.lock != before {
                return fail(ErrorCode::AppLocked, say!("lock-just-changed"));
            }
            (state.lock, state.guesses) = (lock, Default::default());
            Ok(())
        })
    };
    match (before, on) {
        (None, false) => Ok(()),
        (Some(_), false) => guard(engine, &say!("lock-to-turn-off"), || replace(None)),
        (Some(_), true) => guard(engine, &say!("lock-to-change"), || replace(Some(new_lock(engine, &passphrase)?))),
        (None, true) => {
            if !engine.profile()?.backed_up {
                let message = say!("lock-needs-backup");
                return fail(ErrorCode::BackupNeeded, message);
            }
            let lock = new_lock(engine, &passphrase)?;
            engine.gate.try_biometrics(&say!("lock-to-turn-on"))?;
            replace(Some(lock))
        }
    }
}

pub fn pass(engine: &Engine, PassAppLock { passphrase }: PassAppLock) -> Result<()> {
    let Some(lock) = stored::read(engine)?.lock else { return Ok(()) };
    let (owner, length) = (engine.keys()?.owner_address(), length(&passphrase));
    // The phrase cannot be guessed, so it never has to wait.
    let is_phrase =
        length <= MAX_CHARS && Keys::from_phrase(&passphrase).is_ok_and(|keys| keys.owner_address() == owner);
    if !is_phrase {
        let Some(expected) = lock.verifier else {
            return fail(ErrorCode::WrongAppLock, say!("lock-has-no-passphrase"));
        };
        let wrong = || {
            let message = say!("lock-wrong");
            fail(ErrorCode::WrongAppLock, message)
        };
        if !(MIN_CHARS..=MAX_CHARS).contains(&length) {
            return wrong();
        }
        as_guess(engine, || if verifier(&passphrase, lock.salt)? == expected { Ok(()) } else { wrong() })?;
    }
    // A full disk must not keep out someone who has just proved who they are.
    let _ = guesses::forgive(engine);
    engine.gate.admit(lock);
    Ok(())
}
