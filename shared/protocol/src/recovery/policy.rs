//! Which guardian lists are refused, and which deserve a second look.

use std::collections::BTreeMap;

use alloy_primitives::{Address, B256};
use keykin_words::say;
use serde::{Deserialize, Serialize};

use super::account::AccountState;
use super::scheme::{Contract, hub::CircleList};
use super::{heirs, tier::Tier};
use crate::base::duration::{DAY, HOUR};
use crate::base::{Refusal, chains};
use crate::{evm::address::look_alike, safe::SENTINEL};

pub const MAX_GUARDIANS: usize = 20;
/// This is long enough to outlast a week away from the app.
pub const RECOMMENDED_WINDOW: u64 = 7 * DAY;

/// With a longer window, a holder would be as good as locked out.
const MAX_WINDOW: u64 = 365 * DAY;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Policy {
    pub guardians: Vec<Address>,
    pub threshold: u64,
    pub contract: Contract,
    /// A hidden list's salt, and the account's nonce when the list was drawn up.
    pub secret: Option<(B256, u64)>,
    /// Each guardian's commitment, if the list is a zero-knowledge one.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub commitments: BTreeMap<Address, B256>,
}

/// Something that is allowed in a list, but that the holder should know of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Caution {
    OneIsEnough,
    NoneToSpare,
    ShortWindow,
    LookAlike(Address),
}

/// A majority, which leaves a guardian to spare if there are three or more.
pub fn recommended_threshold(guardians: usize) -> u64 {
    guardians as u64 / 2 + 1
}

pub fn allows_window(window_seconds: u64, chain_id: u64) -> bool {
    window_seconds >= if chains::is_for_tests(chain_id) { 1 } else { HOUR }
}

pub fn check_guardian(tier: Tier, guardian: Address, state: &AccountState) -> Result<(), Refusal> {
    if tier.is_heirs() {
        return heirs::check_heir(guardian, state);
    }
    let message = match guardian {
        Address::ZERO | SENTINEL => say!("guardian-is-reserved", guardian),
        _ if guardian == state.id.address => say!("guardian-refused-account", guardian),
        _ if state.owners.contains(&guardian) => say!("guardian-refused-owner", guardian),
        _ => return Ok(()),
    };
    Err(Refusal::BadGuardianList(message))
}

impl Policy {
    pub fn tier(&self) -> Tier {
        self.contract.tier
    }

    /// The list as a circle holds it.
    pub fn list(&self) -> CircleList {
        let (salt, since) = self.secret.unwrap_or_default();
        let commitments = self.commitments.values().copied().collect();
        CircleList {
            commitments,
            tier: self.tier(),
            ..CircleList::new(self.guardians.clone(), self.threshold, salt, since)
        }
    }

    pub fn check(&self, state: &AccountState) -> Result<(), Refusal> {
        let bad = |reason: String| Err(Refusal::BadGuardianList(reason));
        match self.tier() {
            Tier::Guardians => self.check_guardians(state)?,
            Tier::Heirs => self.check_heirs(state)?,
        }
        if state.fallback_handler == Some(self.contract.address) {
            return Err(Refusal::ModuleIsFallbackHandler);
        }
        let scheme = self.contract.scheme();
        scheme.check_policy(self).or_else(bad)?;
        let can_hide =
            |(salt, since): (B256, u64)| scheme.can_hide(self) && !salt.is_zero() && since <= state.safe_nonce;
        if !self.secret.is_none_or(can_hide) {
            return bad(say!("list-cannot-be-hidden"));
        }
        Ok(())
    }

    fn check_guardians(&self, state: &AccountState) -> Result<(), Refusal> {
        let bad = |reason: String| Err(Refusal::BadGuardianList(reason));
        let count = self.guardians.len();
        if !(1..=MAX_GUARDIANS).contains(&count) {
            return bad(say!("list-size", max = MAX_GUARDIANS));
        }
        if !(1..=count as u64).contains(&self.threshold) {
            return bad(say!("list-threshold", count));
        }
        for (at, guardian) in self.guardians.iter().enumerate() {
            check_guardian(Tier::Guardians, *guardian, state)?;
            if self.guardians[..at].contains(guardian) {
                return bad(say!("guardian-twice", guardian));
            }
        }
        if !allows_window(self.contract.window_seconds, state.id.chain_id) {
            return Err(Refusal::WindowTooShort);
        }
        if self.contract.window_seconds > MAX_WINDOW {
            return Err(Refusal::WindowTooLong);
        }
        heirs::check_guardians_window(self.contract.window_seconds, state)
    }

    /// Refuses a list whose services alone meet the threshold. Control of services or inboxes must never be enough.
    pub fn check_services(&self, is_service: impl Fn(Address) -> bool) -> Result<(), Refusal> {
        match self.guardians.iter().filter(|guardian| is_service(**guardian)).count() as u64 {
            1.. if self.tier().is_heirs() => Err(Refusal::BadGuardianList(say!("heir-is-service"))),
            services if services >= self.threshold => Err(Refusal::ServicesSuffice),
            _ => Ok(()),
        }
    }

    pub fn cautions(&self, state: &AccountState) -> Vec<Caution> {
        let short = self.contract.window_seconds < DAY && !chains::is_for_tests(state.id.chain_id);
        let current = state.schemes.iter().flat_map(|scheme| &scheme.guardians);
        let known: Vec<Address> = self.guardians.iter().chain(current).chain(&state.owners).copied().collect();
        let look_alikes = self.guardians.iter().filter(|one| known.iter().any(|other| look_alike(**one, *other)));
        [
            (self.threshold == 1, Caution::OneIsEnough),
            (self.threshold == self.guardians.len() as u64, Caution::NoneToSpare),
            (short, Caution::ShortWindow),
        ]
        .into_iter()
        .filter_map(|(applies, caution)| (applies && self.tier().is_guardians()).then_some(caution))
        .chain(look_alikes.map(|guardian| Caution::LookAlike(*guardian)))
        .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    fn policy(guardians: &[Address], threshold: u64) -> Policy {
        Policy {
            guardians: guardians.to_vec(),
            threshold,
            contract: state().schemes[0].contract,
            secret: None,
            commitments: [].into(),
        }
    }

    #[test]
    fn lists_that_the_contract_would_reject_are_refused_first() {
        let state = state();
        for bad in [
            policy(&[], 0),
            policy(&[key(11)], 0),
            policy(&[key(11)], 2),
            policy(&[key(11), key(11)], 1),
            policy(&[state.owners[0]], 1),
            policy(&[state.id.address], 1),
            policy(&[SENTINEL], 1),
        ] {
            assert!(matches!(bad.check(&state), Err(Refusal::BadGuardianList(_))), "{bad:?}");
        }
    }

    #[test]
    fn one_party_meeting_the_threshold_and_having_none_to_spare_are_cautions() {
        let three = [key(11), key(12), key(13)];
        assert_eq!(policy(&three, 1).cautions(&state()), [Caution::OneIsEnough]);
        assert_eq!(policy(&three, 2).cautions(&state()), []);
        assert_eq!(policy(&three, 3).cautions(&state()), [Caution::NoneToSpare]);
    }

    #[test]
    fn the_three_minute_module_is_for_test_networks_only() {
        let (mut state, mut policy) = (state(), policy(&[key(11)], 1));
        policy.contract.window_seconds = 180;
        assert_eq!(policy.check(&state), Ok(()));
        state.id.chain_id = chains::ETHEREUM;
        assert_eq!(policy.check(&state), Err(Refusal::WindowTooShort));
    }
}
