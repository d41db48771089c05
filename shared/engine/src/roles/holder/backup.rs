//! A holder's notes on an account, sealed under the phrase. Restoring only adds, so an old copy undoes nothing.

use keykin_protocol::message::HolderCredential;

use crate::account::{app_lock, holder_notes, names, prelude::*};

const PLACE: &[u8] = b"keykin/holder-backup/1";
/// The links that stand, and then the latest that have ended.
const MAX_LINKS: usize = 8;

#[derive(Serialize, Deserialize)]
pub struct Backup {
    notes: AccountNotes,
    vouched: Option<HolderCredential>,
    /// A restored device must still be able to remove a device that it had linked.
    links: Vec<DeviceLink>,
}

impl Backup {
    pub fn account(&self) -> AccountId {
        self.notes.name.account
    }
}

pub fn plain(records: &Records<'_>, held: &Held) -> Result<Vec<u8>> {
    let (mut links, key) = (records.all::<DeviceLink>()?, held.account.to_string());
    links.iter_mut().for_each(|link| link.owners.retain(|account, _| *account == key));
    links.retain(|link| !link.owners.is_empty());
    links.sort_by_key(|link| std::cmp::Reverse(link.ended_at.unwrap_or(u64::MAX)));
    links.truncate(MAX_LINKS);
    let backup = Backup { notes: holder_notes::of(records, held)?, vouched: held.vouched.clone(), links };
    serde_json::to_vec(&backup).map_err(Fault::storage)
}

pub fn seal(keys: &Keys, plain: &[u8]) -> Result<Vec<u8>> {
    keys.backup_sealer().seal(PLACE, plain)
}

pub fn open(keys: &Keys, sealed: &[u8]) -> Option<Backup> {
    serde_json::from_slice(&keys.backup_sealer().open(PLACE, sealed)?).ok()
}

/// Whether it would add to the people of an account that has some here already.
pub fn would_add_people(records: &Records<'_>, backup: &Backup) -> Result<bool> {
    let Some(held) = records.of::<Held>(backup.account())?.filter(|held| !held.members.is_empty()) else {
        return Ok(false);
    };
    let is_new = |member: &Member| held.member(member.address).is_none() && !held.forgotten.contains(&member.address);
    Ok(backup.notes.members.iter().any(is_new))
}

pub fn restore(records: &Records<'_>, Backup { notes, vouched, links }: Backup) -> Result<()> {
    names::merge(records, &notes.name)?;
    records.upsert(Held::new(notes.name.account), |held| {
        // A linked device shows the other's people, which its own backup may be older than.
        if held.granted.is_none() {
            holder_notes::add_members(held, &notes.members);
        }
        held.vouched = held.vouched.take().or(vouched);
    })?;
    for link in links {
        records.upsert(link.clone(), |known| {
            (known.ended_at, known.has_left) = (known.ended_at.or(link.ended_at), known.has_left || link.has_left);
            link.owners.into_iter().for_each(|(account, owners)| _ = known.owners.entry(account).or_insert(owners));
        })?;
    }
    holder_notes::add_lists(records, &notes)
}

/// Nobody is there to pass the app lock, so while it is on, a backup adds nobody to an account's people.
pub fn import_posted(context: &Context, sealed: &[Vec<u8>]) -> Result<()> {
    let keys = context.keys()?;
    let all = Vec::from_iter(sealed.iter().filter_map(|sealed| open(&keys, sealed)));
    if all.is_empty() {
        return Ok(());
    }
    let is_locked = app_lock::is_on(context).unwrap_or(true);
    context.records(|records| {
        for mut backup in all {
            if is_locked && would_add_people(records, &backup)? {
                backup.notes.members.clear();
            }
            if records.of::<Forgotten>(backup.account())?.is_none() {
                restore(records, backup)?;
            }
        }
        Ok(())
    })
}
