//! A guardian's notes, sealed under the phrase, for the relays or a file. The keys themselves need no backup.

use alloy_primitives::{B256, hex};
use keykin_api::{ErrorCode, GetBackup, Next, count};
use keykin_protocol::account::AccountId;
use serde::{Deserialize, Serialize};

use crate::{
    Engine,
    device::open::Filed,
    fault::{Fault, Result, fail},
    keys::Keys,
    store::{Forgotten, Guarded, HolderDevice, Records},
};

/// A file has one line for each account. The number is the format's version.
const PREFIX: &str = "keykin-backup-1:";
const PLACE: &[u8] = b"keykin/backup/1";

#[derive(Serialize, Deserialize)]
struct Notes {
    account: AccountId,
    holder_name: Option<String>,
    contacts: Vec<String>,
    question: Option<String>,
    holders: Vec<HolderDevice>,
}

fn has_notes(guarded: &Guarded) -> bool {
    guarded.holder_name.is_some() || !guarded.contacts.is_empty()
}

/// `None` if there is nothing to keep, so that an empty device never overwrites a backup.
pub fn plain(guarded: &Guarded) -> Option<Vec<u8>> {
    let Guarded { account, holder_name, contacts, question, holders, .. } = guarded;
    let notes = Notes {
        account: *account,
        holder_name: holder_name.clone(),
        contacts: contacts.clone(),
        question: question.clone(),
        holders: holders.clone(),
    };
    serde_json::to_vec(&notes).ok().filter(|_| has_notes(guarded))
}

pub fn seal(keys: &Keys, plain: &[u8]) -> Result<Vec<u8>> {
    keys.backup_sealer().seal(PLACE, plain)
}

fn open(keys: &Keys, sealed: &[u8]) -> Option<Notes> {
    serde_json::from_slice(&keys.backup_sealer().open(PLACE, sealed)?).ok()
}

/// Fills in only what this device lacks.
fn restore(records: &Records<'_>, notes: Notes) -> Result<()> {
    let fill = |guarded: &mut Guarded| {
        guarded.holder_name = guarded.holder_name.take().or(notes.holder_name);
        guarded.question = guarded.question.take().or(notes.question);
        if guarded.contacts.is_empty() {
            guarded.contacts = notes.contacts;
        }
        notes.holders.into_iter().for_each(|device| guarded.note_holder(device));
    };
    records.upsert(Guarded::new(notes.account), fill).map(drop)
}

/// Newest first.
pub fn import_posted(records: &Records<'_>, keys: &Keys, sealed: impl Iterator<Item = Vec<u8>>) -> Result<()> {
    for notes in sealed.filter_map(|sealed| open(keys, &sealed)) {
        if records.of::<Forgotten>(notes.account)?.is_none() {
            restore(records, notes)?;
        }
    }
    Ok(())
}

pub fn export(engine: &Engine, _: GetBackup) -> Result<String> {
    let (keys, guarded) = (engine.keys()?, engine.records(|records| records.all::<Guarded>())?);
    let lines =
        guarded.iter().filter_map(plain).map(|plain| Ok(format!("{PREFIX}{}.", hex::encode(seal(&keys, &plain)?))));
    match lines.collect::<Result<Vec<_>>>()? {
        lines if lines.is_empty() => fail(ErrorCode::NotFound, "You guard nobody yet, so there is nothing to back up."),
        lines => Ok(lines.join("\n")),
    }
}

/// `None` if the text is not a backup.
pub fn import_file(engine: &Engine, text: &str) -> Result<Option<Filed>> {
    let compact = text.to_ascii_lowercase().replace(|c: char| c.is_whitespace() || c == '>', "");
    if !compact.contains(PREFIX) {
        return Ok(None);
    }
    let keys = engine.keys()?;
    let read = |entry: &str| open(&keys, &hex::decode(entry.split_once('.')?.0).ok()?);
    let all: Vec<Notes> = compact.split(PREFIX).skip(1).map(read).collect::<Option<_>>().ok_or_else(|| {
        Fault::new(
            ErrorCode::LinkDamaged,
            "This backup is damaged, or belongs to another key. Restore that key's phrase first, or use another copy.",
        )
    })?;
    let (account, summary) =
        (all[0].account, format!("Your notes for {} are back.", count(all.len() as u64, "account")));
    engine.records(|records| all.into_iter().try_for_each(|notes| restore(records, notes)))?;
    Ok(Some(Filed { account, subject: B256::ZERO, next: Next::Home, summary }))
}
