//! Finding guardians' mailboxes, and this device's own backups, among the relays' postings.

use std::collections::hash_map::Entry;

use keykin_protocol::message::{GuardianRecord, endpoints};

use super::mailer::{MailRound, Mailer};
use crate::account::{mailboxes::note_record, prelude::*, temporary};
use crate::adapters::keys::Cipher;
use crate::adapters::relays::{Item, Postings, contents, public_key};
use crate::roles::{guardian::backup, holder, requester};

const LOOK_AGAIN: Duration = Duration::from_secs(15);
const BACKUPS: &[u8] = b"backups";

/// Derives a record's slot and key. Only someone who already knows both addresses can find or read it.
fn place(account: AccountId, guardian: Address) -> (B256, Cipher) {
    let derive = |label: &str| {
        keccak256([label.as_bytes(), &account.chain_id.to_be_bytes(), &account.address[..], &guardian[..]].concat())
    };
    (derive("keykin/directory-slot/1"), Cipher::new(&derive("keykin/directory-key/1").0))
}

/// Unless the user chose otherwise, postings go to the default relays too, where a new device will look.
pub fn posting_relays(network: &Network) -> Vec<String> {
    endpoints::posting_relays(&network.relays, network.own_relays_only, network.chain_id)
}

pub fn record_posting(keys: &Keys, signed: &Signed<GuardianRecord>) -> Result<Item> {
    let record = signed.verified()?;
    let (slot, cipher) = place(record.account, record.guardian);
    let contents = cipher.seal(&[], Message::Record(signed.clone()).to_link().as_bytes())?;
    Ok(Item::Posting { poster: keys.poster_secret(&slot.0), slot, contents })
}

pub fn backup_posting(keys: &Keys, account: AccountId, plain: &[u8]) -> Result<Item> {
    let slot = keys.backup_sealer().slot("notes", &account.to_string()).into();
    Ok(Item::Posting { poster: keys.poster_secret(BACKUPS), slot, contents: backup::seal(keys, plain)? })
}

pub fn holder_posting(keys: &Keys, account: AccountId, plain: &[u8]) -> Result<Item> {
    let slot = keys.backup_sealer().slot("held", &account.to_string()).into();
    Ok(Item::Posting { poster: keys.poster_secret(BACKUPS), slot, contents: holder::backup::seal(keys, plain)? })
}

pub fn requests_posting(keys: &Keys, account: AccountId, plain: &[u8]) -> Result<Item> {
    let slot = keys.backup_sealer().slot("requests", &account.to_string()).into();
    Ok(Item::Posting { poster: keys.poster_secret(BACKUPS), slot, contents: requester::backup::seal(keys, plain)? })
}

/// The guardians of one account whose mailboxes are to be looked for.
pub struct Search {
    relays: Vec<String>,
    account: AccountId,
    guardians: Vec<Address>,
}

/// Leaves out the searches that were made a moment ago.
pub fn searches_due<'a>(
    round: &mut MailRound<'_>,
    wanted: impl Iterator<Item = (&'a Network, AccountId, &'a [Address])>,
) -> Vec<Search> {
    let (clock, looked_up) = (round.context.clock(), &mut round.memory.looked_up);
    looked_up.retain(|_, at| clock.since(*at) < LOOK_AGAIN);
    let mut due = vec![];
    for (network, account, guardians) in
        wanted.filter(|(network, _, all)| !all.is_empty() && !network.relays.is_empty())
    {
        if let Entry::Vacant(entry) = looked_up.entry((account, guardians.to_vec())) {
            entry.insert(clock.moment());
            due.push(Search { relays: posting_relays(network), account, guardians: guardians.to_vec() });
        }
    }
    due
}

/// Looks up the guardians' mailboxes among the relays' postings, and returns the accounts for which it found any. A
/// guardian who does not use Keykin is never found.
pub async fn find(context: &Context, mailer: &Mailer, searches: &[Search]) -> Result<Vec<AccountId>> {
    let (relays, requests) = (mailer.relays()?, context.all_records::<Recovery>()?);
    let groups = Vec::from_iter(BTreeSet::from_iter(searches.iter().map(|search| &search.relays)));
    let postings = tasks::each(&groups, async |urls| {
        let mut lists = vec![vec![]];
        for Search { account, guardians, .. } in searches.iter().filter(|search| search.relays == **urls) {
            let slots = guardians.iter().map(|guardian| place(*account, *guardian).0);
            // A request depends on its search, so that one is kept short enough for any relay.
            match requests.iter().any(|own| own.proposal.account == *account && own.ended.is_none()) {
                true => lists.push(slots.collect()),
                false => lists[0].extend(slots),
            }
        }
        relays.look_in_slots(urls, &lists).await
    })
    .await;
    let (postings, mut found) = (Vec::from_iter(postings.iter().flatten().flat_map(|it| &it.found)), vec![]);
    for Search { account, guardians, .. } in searches {
        for guardian in guardians {
            let (slot, cipher) = place(*account, *guardian);
            let sealed = contents(postings.iter().copied().filter(|posting| posting.slot == slot));
            for link in sealed.iter().filter_map(|sealed| cipher.open(&[], sealed)) {
                if let Ok(Message::Record(signed)) = Message::from_text(&String::from_utf8_lossy(&link)) {
                    context.records(|records| note_record(records, &signed, *account, *guardian))?;
                    found.push(*account);
                }
            }
        }
    }
    Ok(found)
}

pub fn backup_poster(context: &Context) -> Result<B256> {
    Ok(public_key(&context.keys()?.poster_secret(BACKUPS)))
}

/// Returns the relays that did not answer, or `None` if none answered.
pub async fn restore_backups(context: &Context, mailer: &Mailer, relays: &[String]) -> Result<Option<Vec<String>>> {
    import_backups(context, &mailer.relays()?.look_for_posters(relays, &[vec![backup_poster(context)?]]).await)
}

/// As [`restore_backups`], from postings that were looked up already.
pub fn import_backups(context: &Context, postings: &[Postings]) -> Result<Option<Vec<String>>> {
    let poster = backup_poster(context)?;
    let sealed = contents(postings.iter().flat_map(|it| &it.found).filter(|posting| posting.poster == poster));
    let silent = Vec::from_iter(postings.iter().filter(|it| it.gap.is_some()).map(|it| it.relay.clone()));
    if sealed.is_empty() && silent.len() == postings.len() {
        return Ok(None);
    }
    // A temporary key posts no guardian's backup, so any that it finds was planted by someone else who had the key.
    match context.read_records(temporary::of)? {
        Some(_) => requester::backup::import_posted(context, &sealed)?,
        None => backup::import_posted(context, &sealed).and(holder::backup::import_posted(context, &sealed))?,
    }
    Ok(Some(silent))
}
