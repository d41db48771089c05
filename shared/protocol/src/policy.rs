//! Which guardian lists are refused, and which deserve a second look.

use alloy_primitives::Address;

use crate::{
    Refusal,
    account::AccountState,
    address::look_alike,
    chains,
    duration::{DAY, HOUR},
    safe::SENTINEL,
    scheme::Contract,
};

pub const MAX_GUARDIANS: usize = 20;
/// Long enough to outlast a week away from the app.
pub const RECOMMENDED_WINDOW: u64 = 7 * DAY;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Policy {
    pub guardians: Vec<Address>,
    pub threshold: u64,
    pub contract: Contract,
}

/// Allowed, but the holder should know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Caution {
    OneIsEnough,
    NoneToSpare,
    ShortWindow,
    LookAlike(Address),
}

/// A majority, which leaves a guardian to spare from three on.
pub fn recommended_threshold(guardians: usize) -> u64 {
    guardians as u64 / 2 + 1
}

pub fn allows_window(window_seconds: u64, chain_id: u64) -> bool {
    window_seconds >= HOUR || chains::is_for_tests(chain_id)
}

pub fn check_guardian(guardian: Address, state: &AccountState) -> Result<(), Refusal> {
    let fault = match guardian {
        Address::ZERO | SENTINEL => "is a reserved address",
        _ if guardian == state.id.address => "is the account itself",
        _ if state.owners.contains(&guardian) => "is an owner of the account",
        _ => return Ok(()),
    };
    Err(Refusal::BadGuardianList(format!("{guardian} {fault}, so it cannot be a guardian. Choose someone else.")))
}

impl Policy {
    pub fn check(&self, state: &AccountState) -> Result<(), Refusal> {
        let bad = |reason: String| Err(Refusal::BadGuardianList(reason));
        let count = self.guardians.len();
        if !(1..=MAX_GUARDIANS).contains(&count) {
            return bad(format!("Choose between 1 and {MAX_GUARDIANS} guardians. To have none, turn recovery off."));
        }
        if !(1..=count as u64).contains(&self.threshold) {
            return bad(format!(
                "The number who must approve has to be between 1 and {count}, the number of guardians."
            ));
        }
        for (at, guardian) in self.guardians.iter().enumerate() {
            check_guardian(*guardian, state)?;
            if self.guardians[..at].contains(guardian) {
                return bad(format!("{guardian} is on the list twice. Name each guardian once."));
            }
        }
        if state.fallback_handler == Some(self.contract.address) {
            return Err(Refusal::ModuleIsFallbackHandler);
        }
        if !allows_window(self.contract.window_seconds, state.id.chain_id) {
            return Err(Refusal::WindowTooShort);
        }
        Ok(())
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
        .filter_map(|(applies, caution)| applies.then_some(caution))
        .chain(look_alikes.map(|guardian| Caution::LookAlike(*guardian)))
        .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    fn policy(guardians: &[Address], threshold: u64) -> Policy {
        Policy { guardians: guardians.to_vec(), threshold, contract: state().schemes[0].contract }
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
