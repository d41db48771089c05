//! A guardian's notes and answers, sealed under the phrase. The keys need no backup.

use keykin_protocol::message::{Resignation, Terms, site};
use keykin_protocol::recovery::scheme::hub::CircleList;

use super::{backup_answers::Answers, holder_devices, reserve};
use crate::account::hidden_lists;
use crate::account::{app_lock, guarded_people, names, prelude::*};

const PLACE: &[u8] = b"keykin/backup/1";
const MAX_REMOVED: usize = 32;
/// A backup must fit a posting. The longest letter fits this, and so do several of the usual length.
const MAX_LETTER_BYTES: usize = 8 * 1024;

#[derive(Serialize, Deserialize)]
pub struct Backup {
    pub account: AccountId,
    holder_name: Option<String>,
    contacts: Vec<String>,
    question: Option<String>,
    holders: Vec<HolderDevice>,
    /// For each tier, these are the hidden list on chain and the newest other one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    lists: Vec<CircleList>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    outside: Option<OutsideKey>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    terms: Option<Terms>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    reserves: Vec<KeptReserve>,
    #[serde(default)]
    changed_at: ChangedAt,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    resignation: Option<Signed<Resignation>>,
    #[serde(default)]
    was_listed: bool,
    #[serde(default, skip_serializing_if = "Answers::is_empty")]
    answers: Answers,
    /// A guardian who moves from a browser to the app keeps the same key, which that site has had.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sites: Vec<String>,
    /// The guardian's own name, if they use a browser, where nobody types it again after the storage is wiped.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    own_name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    person: Option<B256>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    paired: Vec<B256>,
    /// These are the newest, since a backup must fit a posting.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    removed: Vec<B256>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    account_name: Option<AccountName>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    heir: Option<HeirSeat>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_heir_only: bool,
}

impl Backup {
    /// An undated backup only fills a gap, since it may be older than what is here.
    fn has_later_contacts(&self, saved: &Guarded) -> bool {
        !self.contacts.is_empty() && (saved.contacts.is_empty() || self.changed_at.contacts > saved.changed_at.contacts)
    }

    fn has_later_question(&self, saved: &Guarded) -> bool {
        self.question.is_some() && (saved.question.is_none() || self.changed_at.question > saved.changed_at.question)
    }
}

fn with_letters_that_fit(mut seat: HeirSeat) -> HeirSeat {
    let mut room = MAX_LETTER_BYTES;
    seat.letters.retain(|letter| room.checked_sub(letter.text.len()).map(|left| room = left).is_some());
    seat
}

fn has_notes(guarded: &Guarded) -> bool {
    guarded.holder_name.is_some() || !guarded.contacts.is_empty() || guarded.outside.is_some() || guarded.heir.is_some()
}

/// Returns `None` if there is nothing to keep, so that an empty device never overwrites a backup.
pub fn plain(records: &Records<'_>, guarded: &Guarded) -> Result<Option<Vec<u8>>> {
    let Guarded { account, holder_name, contacts, question, holders, .. } = guarded;
    let profile = records.get::<Profile>("")?.unwrap_or_default();
    let backup = Backup {
        account: *account,
        holder_name: holder_name.clone(),
        contacts: contacts.clone(),
        question: question.clone(),
        holders: holders.clone(),
        // An endpoint's address may hold a password, which does not belong on a relay.
        outside: guarded.outside.clone().filter(|outside| outside.endpoint.is_none()),
        terms: guarded.terms,
        reserves: guarded.reserves.clone(),
        changed_at: guarded.changed_at,
        resignation: guarded.resignation.clone(),
        was_listed: guarded.was_listed,
        person: guarded.person,
        paired: guarded.paired.clone(),
        removed: guarded.removed.iter().rev().take(MAX_REMOVED).copied().collect(),
        account_name: records.of(*account)?,
        own_name: if profile.sites.is_empty() { String::new() } else { profile.name },
        sites: profile.sites,
        answers: Answers::of(records, *account)?,
        lists: hidden_lists::to_back_up(records, *account)?,
        heir: guarded.heir.clone().map(with_letters_that_fit),
        is_heir_only: guarded.is_heir_only,
    };
    let has_more = !backup.lists.is_empty() || !backup.answers.is_empty() || backup.resignation.is_some();
    Ok(serde_json::to_vec(&backup).ok().filter(|_| has_notes(guarded) || has_more))
}

pub fn seal(keys: &Keys, plain: &[u8]) -> Result<Vec<u8>> {
    keys.backup_sealer().seal(PLACE, plain)
}

pub fn open(keys: &Keys, sealed: &[u8]) -> Option<Backup> {
    serde_json::from_slice(&keys.backup_sealer().open(PLACE, sealed)?).ok()
}

/// Adds what this device lacks. Where both have a value, the one that the guardian set later wins.
pub fn restore(records: &Records<'_>, mut backup: Backup) -> Result<()> {
    std::mem::take(&mut backup.answers).restore(records, backup.account)?;
    for list in std::mem::take(&mut backup.lists) {
        records.upsert(Lists::new(backup.account), |lists| {
            lists.known.extend((!lists.known.contains(&list)).then_some(list))
        })?;
    }
    if !backup.sites.is_empty() {
        // The sites that this device has used itself are the later ones, so they stay in front.
        records.upsert(Profile::default(), |profile| {
            let own = std::mem::take(&mut profile.sites);
            site::remember(&mut profile.sites, &[own, std::mem::take(&mut backup.sites)].concat());
            if profile.name.is_empty() {
                profile.name = std::mem::take(&mut backup.own_name);
            }
        })?;
    }
    let account = backup.account;
    backup.person.into_iter().try_for_each(|person| guarded_people::join(records, account, person))?;
    backup
        .account_name
        .iter()
        .filter(|name| name.account == account)
        .try_for_each(|name| names::merge(records, name))?;
    let fill = |guarded: &mut Guarded| {
        if let Some(saved) = backup.heir.take() {
            let seat = guarded.heir_mut();
            seat.was_listed |= saved.was_listed;
            seat.kept_list = seat.kept_list.or(saved.kept_list);
            saved.letters.into_iter().for_each(|letter| _ = seat.keep_letter(letter));
            guarded.is_heir_only &= backup.is_heir_only;
        }
        let (has_contacts, has_question) = (backup.has_later_contacts(guarded), backup.has_later_question(guarded));
        if has_contacts {
            (guarded.contacts, guarded.changed_at.contacts) = (backup.contacts, backup.changed_at.contacts);
        }
        if has_question {
            (guarded.question, guarded.changed_at.question) = (backup.question, backup.changed_at.question);
        }
        // A copy from before the latest invitation may name a device that it set aside.
        if backup.changed_at.seat >= guarded.changed_at.seat {
            backup.paired.retain(|key| !guarded.paired.contains(key));
            guarded.paired.append(&mut backup.paired);
        }
        if backup.changed_at.seat > guarded.changed_at.seat {
            (guarded.resignation, guarded.changed_at.seat) = (backup.resignation, backup.changed_at.seat);
            guarded.was_listed = backup.was_listed;
        } else if backup.changed_at.seat == guarded.changed_at.seat {
            guarded.resignation = guarded.resignation.take().or(backup.resignation);
            guarded.was_listed |= backup.was_listed;
        }
        guarded.holder_name = guarded.holder_name.take().or(backup.holder_name);
        if guarded.acceptance.is_none() {
            guarded.outside = guarded.outside.take().or(backup.outside);
            guarded.terms = guarded.terms.or(backup.terms);
        }
        holder_devices::note_removed(guarded, backup.removed);
        backup.holders.into_iter().for_each(|device| guarded.note_holder(device));
        backup.reserves.into_iter().for_each(|reserve| reserve::keep(guarded, reserve));
    };
    records.upsert(Guarded::new(account), fill).map(drop)
}

pub fn would_change_contacts(records: &Records<'_>, backup: &Backup) -> Result<bool> {
    let saved = records.of::<Guarded>(backup.account)?.unwrap_or(Guarded::new(backup.account));
    Ok(backup.has_later_contacts(&saved) && backup.contacts != saved.contacts
        || backup.has_later_question(&saved) && backup.question != saved.question)
}

/// `sealed` is newest first. Nobody is there to pass the app lock, so while the lock is on, a backup cannot replace
/// saved contacts or a saved question.
pub fn import_posted(context: &Context, sealed: &[Vec<u8>]) -> Result<()> {
    let (keys, is_locked) = (context.keys()?, app_lock::is_on(context).unwrap_or(true));
    context.records(|records| {
        for mut backup in sealed.iter().filter_map(|sealed| open(&keys, sealed)) {
            if let Some(saved) = records.of::<Guarded>(backup.account)?.filter(|_| is_locked) {
                backup.contacts.retain(|_| saved.contacts.is_empty());
                backup.question.take_if(|_| saved.question.is_some());
            }
            if records.of::<Forgotten>(backup.account)?.is_none() {
                restore(records, backup)?;
            }
        }
        Ok(())
    })
}
