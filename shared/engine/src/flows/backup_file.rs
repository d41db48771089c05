//! The backup as a file: one sealed line for each account that is guarded or held.

use alloy_primitives::hex;
use keykin_api::GetBackup;
use keykin_protocol::base::secrets::{BACKUP_PREFIX, backup_entries};

use crate::account::app_lock::{self, Gate};
use crate::account::prelude::*;
use crate::roles::{guardian, holder};

pub fn export(context: &Context, _: GetBackup) -> Result<String> {
    let (keys, mut sealed) = (context.keys()?, vec![]);
    context.read_records(|records| {
        for guarded in records.all::<Guarded>()? {
            let plain = guardian::backup::plain(records, &guarded)?;
            sealed.extend(plain.map(|plain| guardian::backup::seal(&keys, &plain)).transpose()?);
        }
        for held in records.all::<Held>()? {
            sealed.push(holder::backup::seal(&keys, &holder::backup::plain(records, &held)?)?);
        }
        Ok(())
    })?;
    if sealed.is_empty() {
        return fail(ErrorCode::NotFound, say!("backup-empty"));
    }
    Ok(Vec::from_iter(sealed.iter().map(|line| format!("{BACKUP_PREFIX}{}.", hex::encode(line)))).join("\n"))
}

/// Returns `None` if the text is not a backup.
pub fn import(context: &Context, gate: &Gate, text: &str) -> Result<Option<Filed>> {
    let entries = backup_entries(text);
    if entries.is_empty() {
        return Ok(None);
    }
    let (keys, mut guarded, mut held) = (context.keys()?, vec![], vec![]);
    for entry in entries.into_iter().map(Option::unwrap_or_default) {
        match (guardian::backup::open(&keys, &entry), holder::backup::open(&keys, &entry)) {
            (Some(backup), _) => guarded.push(backup),
            (_, Some(backup)) => held.push(backup),
            _ => return fail(ErrorCode::LinkDamaged, say!("backup-damaged")),
        }
    }
    let accounts = Vec::from_iter(guarded.iter().map(|it| it.account).chain(held.iter().map(|it| it.account())));
    let reason = context.read_records(|records| {
        // An old backup may hold a number that is now someone else's.
        for backup in &guarded {
            if guardian::backup::would_change_contacts(records, backup)? {
                return Ok(Some(say!("lock-to-change-contacts")));
            }
        }
        for backup in &held {
            if holder::backup::would_add_people(records, backup)? {
                return Ok(Some(say!("lock-to-change-guardians")));
            }
        }
        Ok(None)
    })?;
    let work = || {
        context.records(|records| {
            guarded.into_iter().try_for_each(|backup| guardian::backup::restore(records, backup))?;
            held.into_iter().try_for_each(|backup| holder::backup::restore(records, backup))
        })
    };
    match reason {
        Some(reason) => app_lock::guard(context, gate, &reason, work)?,
        None => work()?,
    }
    Ok(Some(Filed::new(accounts[0], B256::ZERO, Next::Home, say!("backup-restored", accounts = accounts.len()))))
}
