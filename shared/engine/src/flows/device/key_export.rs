//! Giving the owner key to a wallet, under a password that every wallet reads alike.

use keykin_api::{ExportKey, ExportedKey, Secret};
use unicode_normalization::is_nfkc;

use crate::account::app_lock::{self, Gate};
use crate::account::prelude::*;

const MIN_CHARS: usize = 8;
const MAX_CHARS: usize = 1000;

/// Editors add a byte order mark and a line ending. Spaces stay, since a wallet takes them as typed.
fn usable(password: &Secret) -> Result<&str> {
    let password = password.expose().trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
    if password.trim().chars().count() < MIN_CHARS || password.chars().count() > MAX_CHARS {
        return fail(ErrorCode::BadInput, say!("export-password-length", min = MIN_CHARS, max = MAX_CHARS));
    }
    if password.contains(|c: char| c.is_control() || c == char::REPLACEMENT_CHARACTER) {
        return fail(ErrorCode::BadInput, say!("export-password-not-typable"));
    }
    // geth hashes the bytes as they are, and ethers their NFKC form. A file opens in both only if those are the same.
    if !is_nfkc(password) {
        return fail(ErrorCode::BadInput, say!("export-password-ambiguous"));
    }
    Ok(password)
}

pub fn export(context: &Context, gate: &Gate, ExportKey { password }: ExportKey) -> Result<ExportedKey> {
    let (keys, password) = (context.keys()?, usable(&password)?);
    let keystore = app_lock::guard(context, gate, &say!("lock-to-export-key"), || keys.owner_keystore(password))?;
    Ok(ExportedKey { address: keys.owner_address().to_string(), keystore })
}
