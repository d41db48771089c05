//! Finding guardians' mailboxes, and a guardian's own backups, among the relays' postings.

use std::time::{Duration, Instant};

use alloy_primitives::{Address, B256, keccak256};
use keykin_protocol::{
    account::AccountId,
    endpoints,
    message::{GuardianRecord, Message, Signed},
};

use super::{Memory, nostr::Item};
use crate::{
    Engine,
    fault::Result,
    guardian::{backup, seat},
    keys::{Cipher, Keys, Mailbox},
    store::{Guarded, Held, Network, Records, Whereabouts},
};

const LOOK_AGAIN: Duration = Duration::from_secs(15);
const BACKUPS: &[u8] = b"backups";

pub fn own_record(
    records: &Records<'_>,
    keys: &Keys,
    account: AccountId,
    network: &Network,
) -> Result<Signed<GuardianRecord>> {
    let (guardian, mailbox) = (seat::address(records, keys, account)?, keys.mailbox(Mailbox::Guardian(account))?);
    let terms = records.of::<Guarded>(account)?.and_then(|guarded| guarded.terms);
    seat::say(records, keys, GuardianRecord { account, guardian, mailbox, relays: network.relays.clone(), terms })
}

/// Keeps a record if it is this guardian's own.
pub fn note_record(
    records: &Records<'_>,
    signed: &Signed<GuardianRecord>,
    account: AccountId,
    guardian: Address,
) -> Result<()> {
    let Some(record) = signed.verified().ok().filter(|record| (record.account, record.guardian) == (account, guardian))
    else {
        return Ok(());
    };
    let first = Whereabouts { account, guardian, record: signed.clone(), relays: Default::default() };
    let known = records.upsert(first, |known| {
        known.relays.extend(record.relays.iter().take(endpoints::MAX_RELAYS).cloned());
        if record.terms.is_some_and(|terms| terms.since > known.terms().since) {
            known.record = signed.clone();
        }
    })?;
    let held = records.of::<Held>(account)?.filter(|_| known.terms().is_service);
    held.into_iter()
        .try_for_each(|held| records.upsert(held, |held| held.member_mut(guardian).is_service = true).map(drop))
}

/// A record's slot and key. Only someone who already knows both addresses can find or read it.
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

/// Looks for guardians whose mailbox is not known. One who does not use Keykin is never found.
pub(super) fn find(
    engine: &Engine,
    memory: &mut Memory,
    network: &Network,
    account: AccountId,
    guardians: Vec<Address>,
) -> Result<()> {
    let key = (account, guardians.clone());
    if guardians.is_empty() || memory.looked_up.get(&key).is_some_and(|at| at.elapsed() < LOOK_AGAIN) {
        return Ok(());
    }
    memory.looked_up.insert(key, Instant::now());
    let slots: Vec<B256> = guardians.iter().map(|guardian| place(account, *guardian).0).collect();
    let (postings, _) = engine.post.relays()?.look_up(&posting_relays(network), &slots, None).unwrap_or_default();
    for guardian in guardians {
        let cipher = place(account, guardian).1;
        for link in postings.iter().filter_map(|sealed| cipher.open(&[], sealed)) {
            if let Ok(Message::Record(signed)) = Message::from_text(&String::from_utf8_lossy(&link)) {
                engine.records(|records| note_record(records, &signed, account, guardian))?;
            }
        }
    }
    Ok(())
}

/// Gives the relays that did not answer, or `None` if none did.
pub fn restore_backups(engine: &Engine, relays: &[String]) -> Result<Option<Vec<String>>> {
    let poster = engine.keys()?.poster_secret(BACKUPS);
    let Some((postings, gaps)) = engine.post.relays()?.look_up(relays, &[], Some(&poster)) else { return Ok(None) };
    backup::import_posted(engine, &postings)?;
    Ok(Some(gaps.into_iter().map(|(relay, _)| relay).collect()))
}
