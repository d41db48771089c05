//! How many approvals start a window.

use std::collections::BTreeMap;

use alloy_primitives::{Address, Bytes};

use crate::{Refusal, account::SchemeState};

/// One signature for each guardian, in the ascending order that the contracts demand.
pub type Approvals = BTreeMap<Address, Bytes>;

/// The threshold or, while a rival is pending, one more than it had.
pub fn needed(scheme: &SchemeState) -> u64 {
    scheme.threshold.max(scheme.pending.as_ref().map_or(0, |rival| rival.approvals.saturating_add(1)))
}

/// The approvals of today's guardians, if they are enough. All are kept: each makes the request harder to replace.
pub fn gather(scheme: &SchemeState, mut approvals: Approvals) -> Result<Approvals, Refusal> {
    if !scheme.has_guardians() {
        return Err(Refusal::NoGuardians);
    }
    approvals.retain(|guardian, _| scheme.guardians.contains(guardian));
    let (have, need) = (approvals.len() as u64, needed(scheme));
    match scheme.pending {
        _ if have >= need => Ok(approvals),
        Some(_) => Err(Refusal::RivalPending { have, need }),
        None => Err(Refusal::BelowThreshold { have, need }),
    }
}

#[cfg(test)]
mod tests {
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
