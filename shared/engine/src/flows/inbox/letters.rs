//! Receiving the mail. Junk, forgeries and repeats are dropped, and only the log says why.

use std::collections::HashSet;

use keykin_protocol::message::Receipt;

use super::batch::{Batch, Reason, Rejection, require};
use super::collecting::Collected;
use super::dispatch::{Route, dispatch};
use super::peers;
use crate::account::deliveries::{Purpose, resend};
use crate::account::prelude::*;
use crate::adapters::keys::Mailbox;
use crate::adapters::relays::{Item, Letter};
use crate::flows::mailer::{self, MailRound};

/// Receipts that wait for a relay's allowance are kept up to this many. The sender of a letter without one asks again.
const MAX_RECEIPTS: usize = 1000;

/// After such a fault the letter may still be sound, so a later round looks at it again.
fn is_transient(fault: &Fault) -> bool {
    matches!(fault.code(), ErrorCode::CouldNotCheck | ErrorCode::Storage | ErrorCode::DataDamaged)
}

/// Names a message's kind for the log, which may hold nothing else of it.
fn kind_of(message: &Message) -> &'static str {
    macro_rules! name {
        ($($kind:ident)+) => { match message { $(Message::$kind(_) => stringify!($kind)),+ } };
    }
    name! {
        Invitation Acceptance Request Approval Warning Resignation Card NotMe Hello Report Record Receipt Handover
        ListKept Order Errand Service Registration CodeEntry Verdict CheckIn Heartbeat Drill Answer Reserve Seats
        Requests Several DeviceOffer Removal HeirLetter
    }
}

/// Takes in the letters of one account's mailboxes, and leaves their receipts for the round to send.
pub fn receive(round: &mut MailRound<'_>, network: &Network, account: AccountId, all: &mut [Collected]) -> Result<()> {
    let MailRound { context, mailer, memory, on_received } = round;
    let (relays, mut outcome) = (mailer.relays()?, Ok(()));
    let (_span, mut batch) = (span!("inbox", chain_id = account.chain_id), Batch::new(context, account));
    for Collected { mailbox, secret, wraps, gaps, is_settled, .. } in all {
        if let Some(problem) = mailer::unread(network, gaps) {
            outcome = fail(ErrorCode::CouldNotCheck, problem);
        }
        let (mailbox, mut has_room) = (*mailbox, true);
        wraps.extend(memory.put_off.remove(&mailbox).unwrap_or_default());
        wraps.retain(|wrap| memory.finished.insert((mailbox, wrap.id)));
        let mut letters: Vec<(B256, Letter)> =
            wraps.iter().filter_map(|wrap| Some((wrap.id, relays.open(secret, wrap)?))).collect();
        letters.sort_by_key(|(_, letter)| letter.written_at);
        let (mut letters, mut put_off) = (letters.into_iter(), HashSet::new());
        while let Some((wrap, letter)) = letters.next() {
            let message = Message::from_text(&letter.link).map_err(Rejection::from);
            let _span = span!("letter", kind = message.as_ref().ok().map(kind_of));
            match message.and_then(|message| receive_letter(context, &mut batch, mailbox, &letter, message)) {
                Ok(true) => {
                    let link = Message::Receipt(Receipt { letter: keccak256(&letter.link) }).to_link();
                    let receipt = Item::Letter { from: secret.clone(), to: letter.sender, link, reply_relays: vec![] };
                    let urls =
                        context.read_records(|records| peers::receipt_relays(records, network, account, &letter));
                    if memory.receipts.len() < MAX_RECEIPTS {
                        memory.receipts.push((receipt, urls.unwrap_or_else(|_| network.relays.clone())));
                    }
                }
                Ok(false) => {}
                Err(Rejection::Failed(fault)) if is_transient(&fault) => {
                    warn!("A letter was put off.", code = fault.code());
                    put_off.insert(wrap);
                    // If only this letter could not be checked, later ones are still read: they may be warnings.
                    if batch.is_unread || fault.code() != ErrorCode::CouldNotCheck {
                        put_off.extend(letters.by_ref().map(|(wrap, _)| wrap));
                    }
                    outcome = Err(fault);
                }
                Err(Rejection::Failed(fault)) => warn!("A letter was dropped.", reason = fault.code()),
                // Relays serve every old letter again after a restart.
                Err(Rejection::Dropped(reason @ Reason::Repeat)) => debug!("A letter was dropped.", reason),
                Err(Rejection::Dropped(reason)) => {
                    warn!("A letter was dropped.", reason);
                    if reason == Reason::NoRoom {
                        memory.finished.remove(&(mailbox, wrap));
                        has_room = false;
                    }
                }
            }
        }
        // Letters that were put off are queued again, or a round that reads only new mail would miss them.
        wraps.retain(|wrap| put_off.contains(&wrap.id) && memory.finished.remove(&(mailbox, wrap.id)));
        *is_settled = has_room && wraps.is_empty();
        memory.put_off.insert(mailbox, std::mem::take(wraps));
    }
    on_received(account);
    outcome
}

/// Returns whether the letter is owed a receipt.
fn receive_letter(
    context: &Context,
    batch: &mut Batch<'_>,
    mailbox: Mailbox,
    letter: &Letter,
    message: Message,
) -> Result<bool, Rejection> {
    let is_holders = u8::from(matches!(mailbox, Mailbox::Holder(_)));
    let id = keccak256([&[is_holders], &letter.sender[..], letter.link.as_bytes()].concat());
    let earlier = context.record::<ReceivedLetter>(id)?;
    require(earlier.as_ref().is_none_or(|earlier| earlier.written_at < letter.written_at), Reason::Repeat)?;
    let wants_receipt = !matches!(message, Message::Receipt(_) | Message::CodeEntry(_) | Message::Verdict(_));
    match (earlier, message) {
        (None, message) => _ = dispatch(context, message, Route::Mail { mailbox, letter, batch })?,
        // A requester who asks again may have lost its data, so the approval is sent again.
        (Some(_), Message::Request(request)) => {
            batch.note_set(&request, letter)?;
            context.records(|records| {
                resend(records, batch.account, &Purpose::Approval(&request.proposal), letter.sender)
            })?;
        }
        (Some(_), _) => {}
    }
    context.records(|records| records.put(&ReceivedLetter { letter: id, written_at: letter.written_at }))?;
    Ok(wants_receipt)
}
