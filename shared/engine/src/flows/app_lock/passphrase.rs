//! Setting the lock, and passing it with its passphrase or the twelve words.

use alloy_primitives::B128;
use argon2::{Algorithm, Argon2, Params, Version};
use keykin_api::{PassAppLock, Secret, SetAppLock};
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use crate::account::app_lock::{self, Gate, Lock, as_guess, guard};
use crate::account::prelude::*;
use crate::adapters::keys::random;

const MIN_CHARS: usize = 8;
const MAX_CHARS: usize = 1000;

/// The text is trimmed and normalised: keyboards compose a letter in different ways, and editors add a line ending.
fn verifier(passphrase: &Secret, salt: B128) -> Result<B256> {
    let plain = Zeroizing::new(passphrase.expose().trim().nfkc().collect::<String>());
    let mut hash = B256::ZERO;
    Params::new(64 * 1024, 3, 1, Some(32))
        .map(|params| Argon2::new(Algorithm::Argon2id, Version::V0x13, params))
        .and_then(|argon2| argon2.hash_password_into(plain.as_bytes(), &salt.0, &mut hash.0))
        .map_err(|_| Fault::new(ErrorCode::Internal, say!("lock-unchecked")))?;
    Ok(hash)
}

fn length(passphrase: &Secret) -> usize {
    passphrase.expose().trim().nfkc().take(MAX_CHARS + 1).count()
}

fn new_lock(gate: &Gate, passphrase: &Secret) -> Result<Lock> {
    let salt = random()?.into();
    if gate.has_biometrics() {
        return Ok(Lock { salt, verifier: None });
    }
    if !(MIN_CHARS..=MAX_CHARS).contains(&length(passphrase)) {
        return fail(ErrorCode::BadInput, say!("lock-length", min_chars = MIN_CHARS, max_chars = MAX_CHARS));
    }
    // Undecodable characters all become U+FFFD, so different passphrases would match.
    if passphrase.expose().contains(char::REPLACEMENT_CHARACTER) {
        return fail(ErrorCode::BadInput, say!("lock-not-text"));
    }
    Ok(Lock { salt, verifier: Some(verifier(passphrase, salt)?) })
}

pub fn set(context: &Context, gate: &Gate, SetAppLock { on, passphrase }: SetAppLock) -> Result<()> {
    let before = app_lock::read(context)?.lock;
    let replace = |lock: Option<Lock>| {
        app_lock::change(context, |state| {
            if state.lock != before {
                return fail(ErrorCode::AppLocked, say!("lock-just-changed"));
            }
            (state.lock, state.guesses) = (lock, Default::default());
            Ok(())
        })
    };
    match (before, on) {
        (None, false) => Ok(()),
        (Some(_), false) => guard(context, gate, &say!("lock-to-turn-off"), || replace(None)),
        (Some(_), true) => {
            guard(context, gate, &say!("lock-to-change"), || replace(Some(new_lock(gate, &passphrase)?)))
        }
        (None, true) => {
            if !context.profile()?.backed_up {
                return fail(ErrorCode::BackupNeeded, say!("lock-needs-backup"));
            }
            let lock = new_lock(gate, &passphrase)?;
            gate.try_biometrics(&say!("lock-to-turn-on"))?;
            replace(Some(lock))
        }
    }
}

pub fn pass(context: &Context, gate: &Gate, PassAppLock { passphrase }: PassAppLock) -> Result<()> {
    let Some(lock) = app_lock::read(context)?.lock else { return Ok(()) };
    let (owner, length) = (context.keys()?.owner_address(), length(&passphrase));
    // The twelve words cannot be guessed, so they skip the wait that follows wrong guesses.
    let is_phrase =
        length <= MAX_CHARS && Keys::from_phrase(&passphrase).is_ok_and(|keys| keys.owner_address() == owner);
    if !is_phrase {
        let Some(expected) = lock.verifier else {
            return fail(ErrorCode::WrongAppLock, say!("lock-has-no-passphrase"));
        };
        let wrong = || fail(ErrorCode::WrongAppLock, say!("lock-wrong"));
        if !(MIN_CHARS..=MAX_CHARS).contains(&length) {
            return wrong();
        }
        as_guess(context, || if verifier(&passphrase, lock.salt)? == expected { Ok(()) } else { wrong() })?;
    }
    // A full disk must not keep out someone who has just proved who they are.
    let _ = app_lock::reset_guesses(context);
    gate.grant_pass(lock, context.clock());
    Ok(())
}
