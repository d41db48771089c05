//! How far each letter has got, by its purpose and recipient.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

use keykin_api::Delivery;
use keykin_protocol::message::{News, SealedReserve};

use super::prelude::*;

/// Why a letter is sent. The purpose and the recipient together identify the letter in the outbox.
pub enum Purpose<'a> {
    /// An invitation to another account, over this one's pairing.
    Invitation(B256),
    Seats(B256),
    /// A holder tells a guardian that a linked device was removed.
    Removal(B256),
    Acceptance(B256),
    Resignation(B256),
    Hello(B256),
    Handover(B256),
    ListKept(B256),
    /// A holder's letter to an heir.
    HeirLetter(B256),
    /// A fee reserve is sent again when its owner changes, since the owner is what tells it from a co-owner's reserve.
    Reserve(&'a SealedReserve),
    /// This is a check-in, a drill or an answer to either.
    Health(B256),
    Request(&'a Proposal, Address),
    Report(&'a Proposal, News),
    Approval(&'a Proposal),
    /// A guardian warns the holder.
    Warning(&'a Proposal),
    /// A guardian warns the other guardians.
    PeerWarning(&'a Proposal),
    NotMe(&'a Proposal),
}

impl fmt::Display for Purpose<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let id = |proposal: &Proposal| id_of(proposal.fingerprint());
        match self {
            Self::Acceptance(digest)
            | Self::Invitation(digest)
            | Self::Seats(digest)
            | Self::Removal(digest)
            | Self::Resignation(digest)
            | Self::Hello(digest)
            | Self::Handover(digest)
            | Self::HeirLetter(digest)
            | Self::Health(digest)
            | Self::ListKept(digest) => write!(f, "statement/{}/", id_of(*digest)),
            Self::Reserve(reserve) => write!(f, "reserve/{}/{}/", reserve.address, reserve.owner),
            Self::Request(proposal, guardian) => write!(f, "request/{}/{guardian}/", id(proposal)),
            Self::Report(proposal, News::Received) => write!(f, "received/{}/", id(proposal)),
            Self::Report(proposal, News::Declined) => write!(f, "declined/{}/", id(proposal)),
            Self::Report(proposal, News::Approved) => write!(f, "approved/{}/", id(proposal)),
            Self::Approval(proposal) => write!(f, "approval/{}/", id(proposal)),
            Self::Warning(proposal) => write!(f, "warning/{}/", id(proposal)),
            Self::PeerWarning(proposal) => write!(f, "caution/{}/", id(proposal)),
            Self::NotMe(proposal) => write!(f, "not_me/{}/", id(proposal)),
        }
    }
}

/// The progress of what is sent for this purpose, with each of its recipients.
fn progress_of(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>) -> Result<Vec<Progress>> {
    let (all, prefix) = (records.of::<OutboxProgress>(account)?, purpose.to_string());
    let all = all.into_iter().flat_map(|all| all.progress);
    Ok(all.filter(|(name, _)| name.starts_with(&prefix)).map(|(_, progress)| progress).collect())
}

/// The furthest that a letter has got with any of its recipients.
pub fn delivery(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>) -> Result<Delivery> {
    let reached = |progress: &Progress| match progress {
        Progress { delivered: true, .. } => Delivery::Delivered,
        Progress { sends: 0, .. } => Delivery::Waiting,
        _ => Delivery::Sent,
    };
    Ok(progress_of(records, account, purpose)?.iter().map(reached).max().unwrap_or_default())
}

/// Makes a letter go out again as if it were new, since it now says more.
pub fn start_over(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>) -> Result<()> {
    let (Some(mut all), prefix) = (records.of::<OutboxProgress>(account)?, purpose.to_string()) else { return Ok(()) };
    all.progress.retain(|name, _| !name.starts_with(&prefix));
    records.put(&all)
}

/// How many of a letter's recipients have acknowledged it.
pub fn receipts(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>) -> Result<usize> {
    Ok(progress_of(records, account, purpose)?.iter().filter(|progress| progress.delivered).count())
}

/// Only the mailbox that a letter went to can acknowledge it.
pub fn note_receipt(records: &Records<'_>, account: AccountId, sender: B256, letter: B256) -> Result<()> {
    let mark = |all: &mut OutboxProgress| {
        let to_sender = all.progress.iter_mut().filter(|(name, _)| name.ends_with(&sender.to_string()));
        to_sender.for_each(|(_, progress)| progress.delivered |= progress.letter == letter);
    };
    records.upsert(OutboxProgress::new(account), mark).map(drop)
}

/// The letter keeps its place in the schedule of resending, or asking over and over would use up the relays' allowance.
pub fn resend(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>, to: B256) -> Result<()> {
    let reopen = |all: &mut OutboxProgress| {
        all.progress.get_mut(&format!("{purpose}{to}")).into_iter().for_each(|progress| progress.delivered = false);
    };
    records.upsert(OutboxProgress::new(account), reopen).map(drop)
}

/// How the last look for incoming mail went. A review says so if a warning could be unread.
#[derive(Default)]
pub struct MailStatus {
    pub problem: Mutex<Option<String>>,
    pub has_fetched: AtomicBool,
}

impl MailStatus {
    pub fn problem(&self) -> Option<String> {
        lock(&self.problem).clone()
    }

    /// Whether this network uses relays and no mail has been fetched yet, as when a link has just opened the app.
    pub fn is_pending(&self, network: &Network) -> bool {
        !network.relays.is_empty() && !self.has_fetched.load(Ordering::SeqCst)
    }
}
