//! Finding guardians' mailboxes, and a guardian's own backups, among the relays' postings.

use keykin_protocol::message::{GuardianRecord, endpoints};

use super::mailer::{MailRound, Mailer};
use crate::account::{mailboxes::note_record, prelude::*};
use crate::adapters::{keys::Cipher, relays::Item};
use crate::roles::guardian::backup;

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

/// Looks up the guardians' mailboxes among the relays' postings. A guardian who does not use Keykin is never found.
pub fn find(round: &mut MailRound<'_>, network: &Network, account: AccountId, guardians: Vec<Address>) -> Result<()> {
    let MailRound { context, mailer, memory, .. } = round;
    let key = (account, guardians.clone());
    if guardians.is_empty() || memory.looked_up.get(&key).is_some_and(|at| context.clock().since(*at) < LOOK_AGAIN) {
        return Ok(());
    }
    memory.looked_up.insert(key, context.clock().moment());
    let slots: Vec<B256> = guardians.iter().map(|guardian| place(account, *guardian).0).collect();
    let (postings, _) = mailer.relays()?.look_up(&posting_relays(network), &slots, None).unwrap_or_default();
    for guardian in guardians {
        let cipher = place(account, guardian).1;
        for link in postings.iter().filter_map(|sealed| cipher.open(&[], sealed)) {
            if let Ok(Message::Record(signed)) = Message::from_text(&String::from_utf8_lossy(&link)) {
                context.records(|records| note_record(records, &signed, account, guardian))?;
            }
        }
    }
    Ok(())
}

/// Returns the relays that did not answer, or `None` if none answered.
pub fn restore_backups(context: &Context, mailer: &Mailer, relays: &[String]) -> Result<Option<Vec<String>>> {
    let poster = context.keys()?.poster_secret(BACKUPS);
    let Some((postings, gaps)) = mailer.relays()?.look_up(relays, &[], Some(&poster)) else { return Ok(None) };
    backup::import_posted(context, &postings)?;
    Ok(Some(gaps.into_iter().map(|(relay, _)| relay).collect()))
}
