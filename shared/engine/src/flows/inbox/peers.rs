//! Whose relays this device connects to. A relay sees the IP address of whoever dials it, so a stranger picks none.

use keykin_protocol::message::endpoints;

use crate::account::prelude::*;
use crate::adapters::{keys::Mailbox, relays::Letter};

/// Whether this is the mailbox of a guardian, or of a device that speaks for the holder.
fn is_known(records: &Records<'_>, account: AccountId, mailbox: B256) -> Result<bool> {
    let members = records.of::<Held>(account)?.map(|held| held.members).unwrap_or_default();
    if members.iter().any(|member| member.mailbox == Some(mailbox)) {
        return Ok(true);
    }
    let Some(LastSeen { state, .. }) = records.of(account)? else { return Ok(false) };
    let guarded = records.of::<Guarded>(account)?;
    if guarded.is_some_and(|it| it.heard_devices(&state).any(|device| device.credential.mail_key == mailbox)) {
        return Ok(true);
    }
    let is_theirs = |known: &GuardianMailbox| known.record.verified().is_ok_and(|record| record.mailbox == mailbox);
    Ok(listed(records, account)?.iter().any(is_theirs))
}

/// Returns where the guardians on the account's list take mail.
fn listed(records: &Records<'_>, account: AccountId) -> Result<Vec<GuardianMailbox>> {
    let schemes = records.of::<LastSeen>(account)?.map(|seen| seen.state.schemes).unwrap_or_default();
    let guardians = schemes.iter().flat_map(|scheme| &scheme.guardians);
    guardians.filter_map(|guardian| records.get(&GuardianMailbox::key_of(account, *guardian)).transpose()).collect()
}

/// A receipt's relays depend on the letter's sender and not its signer, since anyone can mail a copy of a statement.
pub fn receipt_relays(
    records: &Records<'_>,
    network: &Network,
    account: AccountId,
    letter: &Letter,
) -> Result<Vec<String>> {
    let is_elsewhere = letter.reply_relays.iter().any(|relay| !network.relays.contains(relay));
    let theirs =
        if is_elsewhere && is_known(records, account, letter.sender)? { &letter.reply_relays[..] } else { &[] };
    Ok(endpoints::relays(&network.relays, theirs, account.chain_id))
}

/// Guardians answer a stranger on their own relays, so a requester reads those as well as its own.
pub fn reading_relays(
    records: &Records<'_>,
    network: &Network,
    mailbox: Mailbox,
    requests: &[Recovery],
) -> Result<Vec<String>> {
    let own = network.relays.clone();
    let (Mailbox::Holder(account) | Mailbox::Replies(account, _)) = mailbox else { return Ok(own) };
    let is_asking = |one: &Recovery| one.proposal.account == account && !one.dismissed && one.ended.is_none();
    if !requests.iter().any(is_asking) {
        return Ok(own);
    }
    let add = |all: Vec<String>, known: GuardianMailbox| {
        endpoints::relays(&all, &Vec::from_iter(known.relays), account.chain_id)
    };
    Ok(listed(records, account)?.into_iter().fold(own, add))
}
