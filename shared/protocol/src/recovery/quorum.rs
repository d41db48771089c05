//! How many approvals start a window.

use alloy_primitives::B256;

use super::account::SchemeState;
use crate::{base::Refusal, evm::signature, safe::Signatures};

pub type Approvals = Signatures;

/// The approvals needed: the threshold, and at least one more than a pending recovery that can be replaced has.
pub fn needed(scheme: &SchemeState) -> u64 {
    let rival = scheme.pending.as_ref().filter(|_| scheme.can_replace());
    scheme.threshold.max(rival.map_or(0, |rival| rival.approvals.saturating_add(1)))
}

/// The present guardians' approvals, if they are enough. Each extra approval makes the request harder to replace.
pub fn gather(scheme: &SchemeState, mut approvals: Approvals) -> Result<Approvals, Refusal> {
    if !scheme.has_guardians() {
        return Err(Refusal::NoGuardians);
    }
    approvals.retain(|guardian, _| scheme.guardians.contains(guardian));
    let (have, need) = (approvals.len() as u64, needed(scheme));
    match scheme.pending {
        // A claim may queue behind another entry. Waiting for that to expire first would cost a second whole wait.
        _ if scheme.tier().is_heirs() && have < need => Err(Refusal::BelowThreshold { have, need }),
        Some(_) if !scheme.can_replace() && scheme.tier().is_guardians() => Err(Refusal::QueueBusy),
        _ if have >= need => Ok(approvals),
        Some(_) => Err(Refusal::RivalPending { have, need }),
        None => Err(Refusal::BelowThreshold { have, need }),
    }
}

/// The sets of approvals to try a start with, at least one. A contract guardian can pass a check and then revert the
/// real transaction, so each set has only as many contracts as are needed. `turn` picks which contract is tried first.
pub fn to_try(scheme: &SchemeState, digest: B256, approvals: Approvals, turn: usize) -> Vec<Approvals> {
    let (sure, contracts): (Vec<_>, Vec<_>) = approvals.into_iter().partition(|(guardian, given)| {
        given.is_empty() || signature::recover(digest, given).is_some_and(|(key, _)| key == *guardian)
    });
    let wanted = (needed(scheme) as usize).saturating_sub(sure.len());
    let ways = if wanted == 0 || wanted >= contracts.len() { 1 } else { contracts.len() };
    let way = |first: usize| {
        sure.iter().chain(contracts.iter().cycle().skip((first + turn) % ways).take(wanted)).cloned().collect()
    };
    (0..ways).map(way).collect()
}

#[cfg(test)]
mod tests {
    use alloy_primitives::Bytes;

    use super::*;
    use crate::fixtures::{key, pending, state};

    fn from(signers: &[u8]) -> Approvals {
        signers.iter().map(|signer| (key(*signer), Bytes::new())).collect()
    }

    #[test]
    fn a_threshold_of_zero_is_never_met() {
        let scheme = SchemeState { threshold: 0, ..state().schemes.remove(0) };
        assert_eq!(gather(&scheme, from(&[])), Err(Refusal::NoGuardians));
        assert_eq!(gather(&scheme, from(&[11])), Err(Refusal::NoGuardians));
    }

    #[test]
    fn strangers_and_repeats_do_not_count() {
        let scheme = state().schemes.remove(0);
        assert_eq!(gather(&scheme, from(&[12, 11, 12, 99])), Err(Refusal::BelowThreshold { have: 2, need: 3 }));
        assert_eq!(gather(&scheme, from(&[15, 99, 11, 13])), Ok(from(&[11, 13, 15])));
    }

    #[test]
    fn a_rival_is_replaced_only_by_more_approvals() {
        let scheme = SchemeState { pending: Some(pending(vec![key(66)], 1)), ..state().schemes.remove(0) };
        assert_eq!(gather(&scheme, from(&[11, 12, 13, 14])), Err(Refusal::RivalPending { have: 4, need: 5 }));
        assert!(gather(&scheme, from(&[11, 12, 13, 14, 15])).is_ok());
    }
}
