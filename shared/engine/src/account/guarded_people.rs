//! The people whom this device guards. Accounts are one person's by their keys' word, and never by a name.

use keykin_protocol::message::HolderCredential;

use super::prelude::*;

pub fn id_for(guarded: &Guarded) -> B256 {
    guarded.person.unwrap_or_else(|| keccak256(guarded.account.to_string()))
}

/// The person's accounts, this one among them.
pub fn accounts(records: &Records<'_>, account: AccountId) -> Result<Vec<AccountId>> {
    let id = records.of::<Guarded>(account)?.and_then(|guarded| guarded.person);
    let person = id.map(|id| records.get::<GuardedPerson>(&id.to_string())).transpose()?.flatten();
    Ok(person.map_or(vec![account], |person| person.accounts))
}

pub fn all_of(records: &Records<'_>, account: AccountId) -> Result<Vec<Guarded>> {
    accounts(records, account)?.into_iter().filter_map(|one| records.of(one).transpose()).collect()
}

/// Makes a guarded account this person's, unless it is someone's already.
pub fn join(records: &Records<'_>, account: AccountId, id: B256) -> Result<()> {
    let id = id_for(&records.upsert(Guarded::new(account), |guarded| _ = guarded.person.get_or_insert(id))?);
    let add =
        |person: &mut GuardedPerson| person.accounts.extend((!person.accounts.contains(&account)).then_some(account));
    records.upsert(GuardedPerson { id, accounts: vec![], asked_on: None }, add).map(drop)
}

/// Call this before the account's record is removed.
pub fn leave(records: &Records<'_>, account: AccountId) -> Result<()> {
    let Some(id) = records.of::<Guarded>(account)?.and_then(|guarded| guarded.person) else { return Ok(()) };
    let remove = |person: &mut GuardedPerson| person.accounts.retain(|one| *one != account);
    records.upsert(GuardedPerson { id, accounts: vec![], asked_on: None }, remove).map(drop)
}

/// Older data has not noted whose invitation was accepted. Its record shows that or, after a restore, the first device.
fn paired_keys(records: &Records<'_>, guarded: &Guarded) -> Result<Vec<B256>> {
    if !guarded.paired.is_empty() || guarded.holder_name.is_none() {
        return Ok(guarded.paired.clone());
    }
    let Some(acceptance) = &guarded.acceptance else {
        return Ok(guarded.holders.first().iter().map(|device| device.credential.mail_key).collect());
    };
    let received = records.get::<ReceivedInvitation>(&id_of(acceptance.verified()?.invitation))?;
    received.iter().map(|received| Ok(received.invitation.verified()?.holder.mail_key)).collect()
}

/// Whether this guardian has checked that device on a call: when they accepted, or when they approved its request to
/// replace the key of a device that they had checked. A co-owner who replaces their own key is someone else.
pub fn is_paired(records: &Records<'_>, guarded: &Guarded, credential: &HolderCredential) -> Result<bool> {
    let (account, paired) = (guarded.account, paired_keys(records, guarded)?);
    if paired.contains(&credential.mail_key) {
        return Ok(true);
    }
    let earlier = guarded.holders.iter().map(|device| &device.credential).filter(|it| paired.contains(&it.mail_key));
    let earlier =
        Vec::from_iter(earlier.filter_map(|it| it.named_owner(account).map(|(owner, _)| owner).or(it.signer(account))));
    let was_for_it = |request @ Incoming { proposal: Proposal { new_owners, .. }, owners_then, .. }: &Incoming| {
        let replaces_them = request.proposal.tier().is_guardians()
            && earlier.iter().any(|key| owners_then.contains(key) && !new_owners.contains(key));
        request.proposal.account == account && request.signature.is_some() && !request.warned && replaces_them && {
            // An owner who stays is not the one who called, and can vouch for a mailbox too.
            let added = Vec::from_iter(new_owners.iter().copied().filter(|key| !owners_then.contains(key)));
            credential.is_from_one_of(account, &added)
                || added == *new_owners && request.askers.contains(&credential.mail_key)
        }
    };
    Ok(!earlier.is_empty() && records.all()?.iter().any(was_for_it))
}

/// Someone else, such as a co-owner, has had an invitation to this account accepted. It stops being the earlier
/// person's, so that the newcomer's contacts and word reach none of that person's other accounts.
pub fn part_from_earlier(
    records: &Records<'_>,
    account: AccountId,
    (newcomer, name): (&HolderCredential, String),
    id: B256,
) -> Result<()> {
    let Some(guarded) = records.of::<Guarded>(account)?.filter(|it| it.person.is_some() || it.holder_name.is_some())
    else {
        return Ok(());
    };
    if is_paired(records, &guarded, newcomer)? {
        return Ok(());
    }
    leave(records, account)?;
    records.put(&Guarded { person: None, paired: vec![newcomer.mail_key], paired_name: Some(name), ..guarded })?;
    join(records, account, id)
}

/// Notes a device as paired, since the evidence for it may not last.
pub fn note_paired(records: &Records<'_>, account: AccountId, mail_key: B256) -> Result<()> {
    let guarded = records.of(account)?.unwrap_or(Guarded::new(account));
    let mut paired = paired_keys(records, &guarded)?;
    paired.extend((!paired.contains(&mail_key)).then_some(mail_key));
    if paired == guarded.paired { Ok(()) } else { records.put(&Guarded { paired, ..guarded }) }
}

/// The present owners who signed for a device that this guardian is paired with.
pub fn paired_owners(records: &Records<'_>, guarded: &Guarded, state: &AccountState) -> Result<Vec<Address>> {
    let mut owners = vec![];
    for HolderDevice { credential, .. } in &guarded.holders {
        if let Some(owner) = credential.signer(state.id).filter(|signer| state.owners.contains(signer)) {
            owners.extend(is_paired(records, guarded, credential)?.then_some(owner));
        }
    }
    Ok(owners)
}

/// Finds another guarded account whose paired holder, at the last look, was one of these owners.
pub fn with_owner(records: &Records<'_>, besides: AccountId, owners: &[Address]) -> Result<Option<Guarded>> {
    for other in records.all::<Guarded>()?.into_iter().filter(|other| other.account != besides) {
        let seen = records.of::<LastSeen>(other.account)?.map(|seen| seen.state);
        let Some(state) = seen.filter(|state| state.owners.iter().any(|owner| owners.contains(owner))) else {
            continue;
        };
        if paired_owners(records, &other, &state)?.iter().any(|owner| owners.contains(owner)) {
            return Ok(Some(other));
        }
    }
    Ok(None)
}

/// Gives an account from older data its person. Accounts for which one owner paired with this guardian are one person's.
pub fn place_older(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let Some(guarded) = records.of::<Guarded>(state.id)?.filter(|it| it.person.is_none() && it.holder_name.is_some())
    else {
        return Ok(());
    };
    let owners = paired_owners(records, &guarded, state)?;
    if owners.is_empty() {
        return Ok(());
    }
    let Some(other) = with_owner(records, state.id, &owners)? else { return join(records, state.id, id_for(&guarded)) };
    [other.account, state.id].into_iter().try_for_each(|account| join(records, account, id_for(&other)))?;
    pool_contacts(records, all_of(records, state.id)?)
}

/// Gives each of a person's accounts every contact and question that was saved for any, so that none is lost.
fn pool_contacts(records: &Records<'_>, all: Vec<Guarded>) -> Result<()> {
    let (mut contacts, mut questions) = (Vec::<String>::new(), Vec::<String>::new());
    for guarded in &all {
        contacts.extend(Vec::from_iter(guarded.contacts.iter().filter(|it| !contacts.contains(it)).cloned()));
        let is_new = |question: &&String| questions.iter().all(|known| !known.contains(question.as_str()));
        questions.extend(guarded.question.as_ref().filter(is_new).cloned());
    }
    let question = (!questions.is_empty()).then(|| questions.join(" / "));
    for mut guarded in all.into_iter().filter(|it| (&it.contacts, &it.question) != (&contacts, &question)) {
        (guarded.contacts, guarded.question) = (contacts.clone(), question.clone());
        mark_changed(&mut guarded.changed_at.contacts, records.now());
        mark_changed(&mut guarded.changed_at.question, records.now());
        records.put(&guarded)?;
    }
    Ok(())
}
