//! Exporting the key, and erasing the device.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use keykin_api::*;
use keykin_engine::{Engine, secret_from_file};
use serde_json::json;

use super::{app_lock::guarded, describe::lines};
use crate::args::Key;
use crate::terminal::{Result, Terminal};

fn password(out: &Terminal) -> Result<Secret> {
    let Some(first) = out.secret("A password for the file:")? else {
        return Ok(secret_from_file(&out.standard_input("")?));
    };
    match out.secret("The same again:")? {
        Some(second) if second.expose() == first.expose() => Ok(first),
        _ => Err(Error::new(ErrorCode::BadInput, "The two differ, so nothing was saved. Try again.")),
    }
}

fn unsaved(path: &Path, error: &io::Error) -> Error {
    let cause = match error.kind() {
        ErrorKind::AlreadyExists => format!("{} already exists, and was left as it is.", path.display()),
        _ => format!("Could not save {} ({error}).", path.display()),
    };
    Error::new(ErrorCode::BadInput, format!("{cause} Run this again with another file name."))
}

fn save_private(path: &Path, contents: &str) -> io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(path)?;
    // Half a file must not pass for a copy of the key.
    file.write_all(contents.as_bytes()).and_then(|()| file.sync_all()).inspect_err(|_| _ = fs::remove_file(path))
}

pub fn key(engine: &Engine, out: &Terminal, Key::Export { file }: Key) -> Result<()> {
    // A taken name is refused before anyone types a password. Saving checks the name again.
    if file.symlink_metadata().is_ok() {
        return Err(unsaved(&file, &ErrorKind::AlreadyExists.into()));
    }
    out.note("Anyone with this file and its password can do all that this key can. Never send it to anyone.");
    let password = password(out)?;
    let ExportedKey { address, keystore } =
        guarded(engine, out, || ExportKey { password: Secret::new(password.expose().into()) })?;
    save_private(&file, &keystore).map_err(|error| unsaved(&file, &error))?;
    let file = file.display().to_string();
    out.report(
        &json!({ "address": address, "file": file }),
        &format!(
            "Saved the key of {address} as {file}.\nMetaMask's extension and Rabby import it as a JSON file. It does \
             not replace your twelve words, which open another address there."
        ),
    )
}

/// Gives the command that removes a reason. It uses the account's id, since a network's name may have spaces.
fn command_for(reason: &EraseReason) -> Option<String> {
    let account = reason.account.as_ref().map_or("", |account| &account.id);
    Some(match reason.kind {
        EraseReasonKind::OnlyOwner | EraseReasonKind::NeededOwner => {
            format!("To move the account: keykin account hand-over {account} --to ADDRESS --wallet")
        }
        EraseReasonKind::RecoveryRunning => format!("To see the recovery: keykin status {account}"),
        EraseReasonKind::HoldsMoney => format!("To send the money on {}: keykin sweep --to ADDRESS", reason.network),
        EraseReasonKind::HoldsReserve => format!("To take it back: keykin reserve take-back {account}"),
        _ => return None,
    })
}

pub fn erase(engine: &Engine, out: &Terminal) -> Result<()> {
    let EraseReview { reasons, consequences, refusal, .. } = engine.run(ReviewErase {})?;
    if let Some(mut error) = refusal {
        let backup = "To back up: keykin phrase, then keykin phrase --check".to_owned();
        // The terminal adds this hint itself for `BackupNeeded`.
        let backup = (error.code != ErrorCode::BackupNeeded).then_some(backup);
        error.message = lines([error.message].into_iter().chain(reasons.iter().filter_map(command_for)).chain(backup));
        return out.report_failure(json!({ "erased": false, "reasons": reasons }), "", error);
    }
    out.note(&lines(consequences.iter().chain(reasons.iter().map(|reason| &reason.message)).cloned()));
    out.confirm("Erase Keykin's key and data from this device? This cannot be undone.")?;
    let Erased { address } = guarded(engine, out, || Erase { confirmed: true })?;
    out.report(
        &json!({ "erased": true, "address": address, "reasons": reasons, "consequences": consequences }),
        "Erased. This device watches and guards nothing now. To start again: keykin init --name NAME",
    )
}
