//! A temporary key's requests, sealed for the relays. What comes back is checked as if it came by link.

use keykin_protocol::message::{Approval, Card, HolderCredential, SealedReserve};
use keykin_protocol::recovery::quorum::Approvals;

use super::{approvals, resuming};
use crate::account::transactions::received_reserves;
use crate::account::{hidden_lists, mailboxes, own_requests, prelude::*, temporary};
use crate::adapters::keys::Mailbox;

const PLACE: &[u8] = b"keykin/request-backup/1";

#[derive(Serialize, Deserialize)]
struct Backup {
    card: Card,
    proofs: BTreeMap<Address, HolderCredential>,
    reserves: BTreeMap<Address, Vec<SealedReserve>>,
    requests: Vec<Saved>,
}

#[derive(Serialize, Deserialize)]
struct Saved {
    proposal: Proposal,
    owners_then: Vec<Address>,
    approvals: Approvals,
    names: BTreeMap<Address, String>,
    owner_signatures: BTreeMap<Address, Approvals>,
}

/// Returns `None` if there is nothing to keep, so that an empty device never overwrites a backup.
pub fn plain(records: &Records<'_>, state: &AccountState) -> Result<Option<Vec<u8>>> {
    if temporary::of(records)?.is_none() {
        return Ok(None);
    }
    let save = |Recovery { proposal, owners_then, approvals, names, owner_signatures, .. }| Saved {
        proposal,
        owners_then,
        approvals,
        names,
        owner_signatures,
    };
    let backup = Backup {
        card: hidden_lists::card_for(records, state.id, state.hidden_list(Tier::Guardians))?,
        proofs: records.of::<Wallets>(state.id)?.map(|wallets| wallets.proofs).unwrap_or_default(),
        reserves: records.of::<ReceivedReserves>(state.id)?.map(|it| it.by_guardian).unwrap_or_default(),
        requests: own_requests::of_account(records, state)?.into_iter().filter(|it| !it.dismissed).map(save).collect(),
    };
    Ok(serde_json::to_vec(&backup).ok().filter(|_| !backup.requests.is_empty()))
}

pub fn seal(keys: &Keys, plain: &[u8]) -> Result<Vec<u8>> {
    keys.backup_sealer().seal(PLACE, plain)
}

/// Something that no longer holds is left out. A failed read is an error, so that the backup is not posted over.
fn unless_stale<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(fault) if matches!(fault.code(), ErrorCode::CouldNotCheck | ErrorCode::Storage) => Err(fault),
        outcome => Ok(outcome.ok()),
    }
}

/// Leaves in `saved` only what this device lacks, and gives whether that is anything.
fn keep_news(context: &Context, saved: &mut Saved) -> Result<bool> {
    let Some(own) = context.record::<Recovery>(id_of(saved.proposal.fingerprint()))? else { return Ok(true) };
    saved.approvals.retain(|guardian, _| !own.approvals.contains_key(guardian));
    saved.owner_signatures.retain(|safe, parts| {
        parts.retain(|owner, _| own.owner_signatures.get(safe).is_none_or(|known| !known.contains_key(owner)));
        !parts.is_empty() && !own.approvals.contains_key(safe)
    });
    Ok(own.is_live() && !(saved.approvals.is_empty() && saved.owner_signatures.is_empty()))
}

fn restore(context: &Context, Backup { card, proofs, reserves, requests }: Backup) -> Result<()> {
    let mut news = vec![];
    for mut saved in requests.into_iter().filter(|saved| saved.proposal.account == card.account) {
        news.extend(keep_news(context, &mut saved)?.then_some(saved));
    }
    if news.is_empty() {
        return Ok(());
    }
    let mut state = context.read(card.account)?;
    card.list.iter().try_for_each(|list| hidden_lists::learn(context, &mut state, list))?;
    let mail_key = context.keys()?.mailbox(Mailbox::Holder(state.id))?;
    context.records(|records| {
        let signed_in = temporary::wallet(records)?;
        let is_sound = |(wallet, proof): &(Address, HolderCredential)| {
            let is_its_own = proof.is_from_one_of(state.id, &[*wallet])
                || proof.named_owner(state.id).is_some_and(|(owner, _)| owner == *wallet);
            is_its_own && proof.mail_key == mail_key && signed_in == Some(*wallet)
        };
        records.upsert(Wallets::new(state.id), |wallets| wallets.proofs.extend(proofs.into_iter().filter(is_sound)))?;
        mailboxes::note_card(records, &card)
    })?;
    for Saved { proposal, owners_then, approvals, names, owner_signatures } in news {
        if unless_stale(resuming::take_up(context, &proposal, owners_then, &state))? != Some(true) {
            continue;
        }
        for (guardian, given) in &reserves {
            received_reserves::keep(context, &proposal, *guardian, given)?;
        }
        if proposal.open_in(&state).is_err() {
            continue;
        }
        for (guardian, signature) in approvals {
            let (proposal, name) = (proposal.clone(), names.get(&guardian).cloned().unwrap_or_default());
            let approval = Approval { proposal, guardian, signature, name, reserves: vec![] };
            unless_stale(approvals::receive_approval(context, approval))?;
        }
        let id = id_of(proposal.fingerprint());
        for (safe, parts) in &owner_signatures {
            for part in parts.values() {
                unless_stale(approvals::add(context, &id, part, Some(&safe.to_string())))?;
            }
        }
    }
    Ok(())
}

/// Adds what this device lacks. A lasting key takes nothing: its own requests raise no alarm, so whoever had its twelve
/// words could hide a recovery from it. A temporary key takes nothing until its wallet has signed in here.
pub fn import_posted(context: &Context, sealed: &[Vec<u8>]) -> Result<()> {
    if sealed.is_empty() || context.read_records(temporary::wallet)?.is_none() {
        return Ok(());
    }
    let sealer = context.keys()?.backup_sealer();
    let open = |sealed: &Vec<u8>| serde_json::from_slice::<Backup>(&sealer.open(PLACE, sealed)?).ok();
    for backup in sealed.iter().filter_map(open) {
        unless_stale(restore(context, backup))?;
    }
    Ok(())
}
