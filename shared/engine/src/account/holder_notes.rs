//! A holder's notes on an account, as a backup or a linked device gets them.

use super::{hidden_lists, mailboxes, names, prelude::*};

/// Relays take 64 KiB at most, and a posting is twice the size of what it seals.
const MAX_BYTES: usize = 22 * 1024;

/// Guardians' records are left out as need be, since mail can find most of them again.
pub fn of(records: &Records<'_>, held: &Held) -> Result<AccountNotes> {
    let mut members = held.members.clone();
    // The lists of other seats are long, and only serve to find the person.
    members.iter_mut().for_each(|member| member.other_seats.clear());
    let lists = hidden_lists::to_back_up(records, held.account)?;
    let listed = lists.iter().flat_map(|list| list.guardians.iter().copied());
    let people = BTreeSet::from_iter(listed.chain(members.iter().map(|member| member.address)));
    let mut notes = AccountNotes { name: names::of(records, held.account)?, members, lists, records: vec![] };
    for person in people {
        let known = records.get::<GuardianMailbox>(&GuardianMailbox::key_of(held.account, person))?;
        notes.records.extend(known.map(|known| known.record));
    }
    while serde_json::to_vec(&notes).is_ok_and(|bytes| bytes.len() > MAX_BYTES) && notes.records.pop().is_some() {}
    Ok(notes)
}

/// Adds the people whom this device lacks, and the names that it lacks.
pub fn add_members(held: &mut Held, members: &[Member]) {
    for member in members.iter().filter(|member| !held.forgotten.contains(&member.address)) {
        match held.members.iter_mut().find(|known| known.address == member.address) {
            None => held.members.push(member.clone()),
            Some(known) => {
                known.name = known.name.take().or(member.name.clone());
                known.person = known.person.or(member.person);
                known.mailbox = known.mailbox.or(member.mailbox);
                known.commitment = known.commitment.or(member.commitment);
                known.heir = known.heir.or(member.heir);
            }
        }
    }
}

/// Adds the hidden lists and the guardians' records. Each proves itself, so it does not matter who sent it.
pub fn add_lists(records: &Records<'_>, notes: &AccountNotes) -> Result<()> {
    let account = notes.name.account;
    notes.lists.iter().try_for_each(|list| hidden_lists::keep_unchecked(records, account, list))?;
    for signed in &notes.records {
        let guardian = signed.verified().map(|record| record.guardian).unwrap_or_default();
        if records.get::<GuardianMailbox>(&GuardianMailbox::key_of(account, guardian))?.is_none() {
            mailboxes::note_record(records, signed, account, guardian)?;
        }
    }
    Ok(())
}
