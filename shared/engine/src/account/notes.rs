//! What only this device knows about a request: that it came, and what was decided.

use keykin_protocol::history::{Entry, Key, Kind};
use keykin_protocol::{base::duration::DAY, recovery::scheme::zk::approval::proof_in};

use super::prelude::*;

/// The monthly limit on each kind of note that others can cause, so a flood cannot make the history too big to verify.
const MAX_MONTHLY: usize = 20;

#[derive(Default)]
pub struct Details {
    pub reason: Option<String>,
    pub guardian: Option<Address>,
    pub signature: Option<Bytes>,
}

/// Adding the same note again changes nothing. Notes are kept even after the account is removed.
pub fn add(records: &Records<'_>, proposal: &Proposal, decision: Kind, details: Details) -> Result<()> {
    let Details { reason, guardian, signature } = details;
    let seen = records.of::<LastSeen>(proposal.account)?.map(|seen| seen.state);
    // A slow clock must not put the note before what the chain has already shown.
    let time = records.now().max(seen.as_ref().map_or(0, |state| state.time));
    let is_nameless =
        seen.is_some_and(|state| state.scheme(proposal.contract).is_some_and(|it| it.are_approvals_anonymous()));
    if matches!(decision, Kind::RequestReceived | Kind::ApprovalReceived | Kind::WarningReceived | Kind::NotMe)
        && signature.is_none()
    {
        let is_alike = |note: &&Decision| {
            (note.proposal.account, note.decision, note.guardian) == (proposal.account, decision, guardian)
                && time.abs_diff(note.time) < 30 * DAY
        };
        if records.all::<Decision>()?.iter().filter(is_alike).count() >= MAX_MONTHLY {
            return Ok(());
        }
    }
    let note = Decision { proposal: proposal.clone(), decision, reason, time, guardian, signature, is_nameless };
    records.upsert(note, |_| ()).map(drop)
}

pub fn plain(records: &Records<'_>, proposal: &Proposal, kind: Kind) -> Result<()> {
    add(records, proposal, kind, Details::default())
}

pub fn entries(records: &Records<'_>, account: AccountId) -> Result<Vec<Entry>> {
    let entry = |Decision { proposal, decision, reason, time, guardian, signature, is_nameless }| {
        let about = Entry::of(decision, proposal.contract).giving_to(&proposal.new_owners, proposal.new_threshold);
        // A guardian's own proof is left out, since they sign their history and that would link them to the proof.
        let proof = signature.as_ref().filter(|_| is_nameless && decision != Kind::Approved);
        Entry {
            time,
            reason,
            nullifier: proof.and_then(|it| Some(proof_in(it)?.nullifier)),
            signature: signature.filter(|_| !is_nameless),
            guardian: guardian.filter(|_| !is_nameless).map(Key),
            commitment: proposal.new_commitment(),
            request: Some(id_of(proposal.fingerprint())),
            ..about
        }
    };
    Ok(records.all::<Decision>()?.into_iter().filter(|note| note.proposal.account == account).map(entry).collect())
}
