//! How a request ended: what is stored when the ending is seen, and how a requester or a guardian is told of it.

use keykin_api::{Ending, EndingCause};
use keykin_protocol::recovery::ending::Cause;

use super::claims;
use super::prelude::*;

/// A request keeps the ending that was seen, whatever later recoveries do, unless the chain has since reopened it.
pub fn stage_now(proposal: &Proposal, ended: Option<Stage>, state: &AccountState) -> Stage {
    match proposal.stage(state) {
        Stage::Open => Stage::Open,
        running @ Stage::Running { .. } if proposal.is_latest_in(state) => running,
        stage => ended.unwrap_or(stage),
    }
}

/// How a request ended, as it is stored. Both are `None` while it is live.
#[derive(Clone, Copy, PartialEq)]
pub struct Ended {
    pub stage: Option<Stage>,
    pub cause: Option<Cause>,
}

impl Ended {
    /// What to remember after a look at the account. `before` is the look before it.
    pub fn after(self, proposal: &Proposal, before: Option<&AccountState>, state: &AccountState) -> Self {
        let stage = stage_now(proposal, self.stage, state);
        // A request in a disabled module has not ended for good, since it is live again if the module is enabled.
        let is_asleep = stage == Stage::Stopped && state.scheme(proposal.contract).is_none();
        match self.stage {
            _ if stage.is_live() => Self { stage: None, cause: None },
            None if !is_asleep => {
                let before = before.filter(|before| proposal.stage(before).is_live());
                let stage = proposal.lasting_stage(stage, before, state);
                Self { stage: Some(stage), cause: Some(proposal.cause_of_ending(stage, before, state)) }
            }
            _ => self,
        }
    }
}

pub fn of_incoming(request: &Incoming) -> Ended {
    Ended { stage: request.ended, cause: request.cause }
}

pub fn of_own(recovery: &Recovery) -> Ended {
    Ended { stage: recovery.ended, cause: recovery.cause }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reader<'a> {
    Requester,
    Guardian {
        holder_name: Option<&'a str>,
        /// They warned against the request, or heard a warning or a "not me" about it.
        has_objection: bool,
    },
}

/// Whether a new request could give the account back. The error says why not.
pub fn can_ask_again(state: &AccountState) -> Result<(), String> {
    match state.recoverable() {
        Ok(scheme) if scheme.pending.is_some() && !scheme.can_be_outvoted() => Err(say!("ending-next-blocked")),
        Ok(_) => Ok(()),
        Err(Refusal::CardNeeded) => Err(say!("ending-next-card")),
        Err(Refusal::NoGuardians | Refusal::RecoveryOff) => Err(say!("ending-next-none")),
        Err(refusal) => Err(refusal.to_string()),
    }
}

/// A live request has no ending. `usurpers` own the account in place of a key that the request names.
pub fn ending(
    proposal: &Proposal,
    ended: Ended,
    usurpers: &[Address],
    state: &AccountState,
    reader: Reader<'_>,
) -> Option<Ending> {
    let stage = Some(stage_now(proposal, ended.stage, state)).filter(|stage| !stage.is_live())?;
    let (has_finished, is_installed) = (stage == Stage::Finished, proposal.is_installed_in(state));
    let cause = match reader {
        Reader::Guardian { has_objection: true, .. } if has_finished => EndingCause::FinishedDespiteWarning,
        Reader::Guardian { .. } if has_finished => EndingCause::Finished,
        _ if !usurpers.is_empty() => EndingCause::Taken,
        _ if has_finished => EndingCause::Finished,
        // A stored ending may have no cause, and today's state would not explain it.
        _ => match ended.cause.unwrap_or_else(|| match ended.stage {
            Some(Stage::Replaced) => Cause::Replaced,
            Some(_) => Cause::Unknown,
            None => proposal.cause_of_ending(stage, None, state),
        }) {
            Cause::Expired => EndingCause::Expired,
            Cause::Replaced => EndingCause::Replaced,
            Cause::GuardiansChanged => EndingCause::GuardiansChanged,
            Cause::OwnersChanged => EndingCause::OwnersChanged,
            Cause::RecoveryOff => EndingCause::RecoveryOff,
            Cause::Unknown => EndingCause::Unknown,
        },
    };
    let (title, detail) = if proposal.tier().is_heirs() {
        claims::ending(cause, reader == Reader::Requester, state)
    } else {
        let (title, what) = words(cause, is_installed, reader);
        (title, [Some(what), next_step(cause, state, reader)].into_iter().flatten().collect::<Vec<_>>().join(" "))
    };
    Some(Ending { cause, title, detail, approvals_void: !has_finished && proposal.are_approvals_void(state) })
}

fn words(cause: EndingCause, is_installed: bool, reader: Reader<'_>) -> (String, String) {
    let holder_name = if let Reader::Guardian { holder_name, .. } = reader { holder_name } else { None };
    let (is_named, name) = (holder_name.is_some(), holder_name.unwrap_or_default());
    match cause {
        EndingCause::Finished if is_installed => (say!("ending-finished"), say!("ending-finished-detail")),
        EndingCause::Finished => (say!("ending-finished"), say!("ending-finished-since")),
        EndingCause::FinishedDespiteWarning => {
            (say!("ending-despite-warning", is_named, name), say!("ending-despite-warning-detail"))
        }
        EndingCause::Taken if reader == Reader::Requester => (say!("ending-taken"), say!("ending-taken-detail")),
        EndingCause::Taken => (say!("ending-other-key", is_named, name), say!("ending-other-key-detail")),
        EndingCause::Expired => (say!("ending-expired"), say!("ending-expired-detail")),
        EndingCause::Replaced => (say!("ending-replaced"), say!("ending-replaced-detail")),
        EndingCause::GuardiansChanged => (say!("ending-over"), say!("ending-guardians-changed")),
        EndingCause::OwnersChanged => (say!("ending-over"), say!("ending-owners-changed")),
        EndingCause::RecoveryOff => (say!("ending-over"), say!("ending-recovery-off")),
        _ => (say!("ending-stopped"), say!("ending-unknown")),
    }
}

fn next_step(cause: EndingCause, state: &AccountState, reader: Reader<'_>) -> Option<String> {
    let is_taken = matches!(cause, EndingCause::Taken | EndingCause::FinishedDespiteWarning);
    match (reader, can_ask_again(state)) {
        _ if cause == EndingCause::Finished => None,
        (Reader::Requester, Err(why_not)) => Some(why_not),
        (Reader::Requester, Ok(())) if is_taken => Some(say!("ending-next-take-back")),
        (Reader::Requester, Ok(())) => Some(say!("ending-next-ask-again")),
        (_, Ok(())) if is_taken => Some(say!("ending-next-holder-asks")),
        _ => None,
    }
}
