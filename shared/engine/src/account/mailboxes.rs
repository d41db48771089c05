//! Where an account's guardians receive mail.

use keykin_protocol::message::{Card, GuardianRecord, endpoints, site};

use super::prelude::*;

/// Stores a guardian's record, but only if this guardian signed it for this account.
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
    let first =
        GuardianMailbox { account, guardian, record: signed.clone(), relays: Default::default(), sites: vec![] };
    let known = records.upsert(first, |known| {
        known.relays.extend(record.relays.iter().take(endpoints::MAX_RELAYS).cloned());
        known.sites = known.all_sites();
        site::remember(&mut known.sites, &record.sites);
        // The kept record is posted again and goes on cards, so of two as recent it is the one that names more sites.
        let rank = |record: &GuardianRecord| (record.terms.unwrap_or_default().rank(), record.sites.len(), record.sets);
        if known.record.verified().is_ok_and(|kept| rank(record) > rank(kept)) {
            known.record = signed.clone();
        }
    })?;
    let Some(held) = records.of::<Held>(account)?.filter(|_| known.terms().is_service) else { return Ok(()) };
    records.upsert(held, |held| held.member_mut(guardian).is_service = true).map(drop)
}

/// Adds to the sites of a guardian whose record is known.
pub fn note_sites(records: &Records<'_>, account: AccountId, guardian: Address, sites: &[String]) -> Result<()> {
    match records.get::<GuardianMailbox>(&GuardianMailbox::key_of(account, guardian))?.filter(|_| !sites.is_empty()) {
        Some(known) => records.upsert(known, |known| site::remember(&mut known.sites, sites)).map(drop),
        None => Ok(()),
    }
}

/// Notes where the guardians on a card's list receive mail.
pub fn note_card(records: &Records<'_>, card: &Card) -> Result<()> {
    for signed in &card.records {
        let listed = signed.verified().ok().map(|record| record.guardian);
        let listed = listed.filter(|guardian| card.list.iter().any(|list| list.guardians.contains(guardian)));
        listed.into_iter().try_for_each(|guardian| note_record(records, signed, card.account, guardian))?;
    }
    Ok(())
}

/// The mailbox of one of the holder's people, from their own record or else from their acceptance.
pub fn of_person(records: &Records<'_>, held: &Held, person: Address) -> Result<Option<B256>> {
    match records.get::<GuardianMailbox>(&GuardianMailbox::key_of(held.account, person))? {
        Some(known) => Ok(Some(known.record.verified()?.mailbox)),
        None => Ok(held.member(person).and_then(|member| member.mailbox)),
    }
}
