//! Which lists of heirs are refused, and how long their wait may be.

use alloy_primitives::Address;
use keykin_words::{say, spoken_duration};

use super::{account::AccountState, policy::MAX_GUARDIANS, policy::Policy, tier::Tier};
use crate::base::{Refusal, chains, duration::DAY};
use crate::safe::SENTINEL;

pub const USUAL_WAIT: u64 = 180 * DAY;
/// A holder can be in hospital or out of reach for weeks, so no real network takes a shorter wait.
const SHORTEST_WAIT: u64 = 30 * DAY;
pub const LONGEST_WAIT: u64 = 730 * DAY;
/// A holder who has lost their key needs about this long, beyond the guardians' window, to gather them.
const TIME_TO_GATHER: u64 = 30 * DAY;

pub fn check_heir(heir: Address, state: &AccountState) -> Result<(), Refusal> {
    Err(Refusal::BadGuardianList(match heir {
        _ if [Address::ZERO, SENTINEL, state.id.address].contains(&heir) => say!("heir-cannot-sign", heir),
        _ if state.owners.contains(&heir) => say!("heir-is-owner", heir),
        _ => return Ok(()),
    }))
}

/// The longest window among the tier's lists.
fn window(state: &AccountState, tier: Tier) -> Option<u64> {
    state.schemes_of(tier).filter(|scheme| scheme.is_armed()).map(|scheme| scheme.contract.window_seconds).max()
}

/// Guardians must be able to finish before heirs can, or a holder who has lost their key could never deny a claim.
pub(super) fn check_guardians_window(window_seconds: u64, state: &AccountState) -> Result<(), Refusal> {
    match window(state, Tier::Heirs).filter(|wait| *wait <= window_seconds) {
        Some(wait) => Err(Refusal::BadWait(say!("window-outlasts-heirs", wait = spoken_duration(wait)))),
        None => Ok(()),
    }
}

pub fn check_wait(wait: u64, state: &AccountState) -> Result<(), Refusal> {
    let shortest = if chains::is_for_tests(state.id.chain_id) { 1 } else { SHORTEST_WAIT };
    Err(Refusal::BadWait(match window(state, Tier::Guardians) {
        Some(window) if wait <= window => say!("heirs-wait-within-window", window = spoken_duration(window)),
        _ if wait < shortest => say!("heirs-wait-too-short", shortest = spoken_duration(shortest)),
        _ if wait > LONGEST_WAIT => say!("heirs-wait-too-long", longest = spoken_duration(LONGEST_WAIT)),
        _ => return Ok(()),
    }))
}

/// Whether the wait leaves a holder who has lost their key little time to recover, and then to deny a claim.
pub fn is_wait_short(wait: u64, state: &AccountState) -> bool {
    wait < window(state, Tier::Guardians).unwrap_or(0).saturating_add(TIME_TO_GATHER)
}

impl Policy {
    pub(super) fn check_heirs(&self, state: &AccountState) -> Result<(), Refusal> {
        let (heirs, count) = (&self.guardians, self.guardians.len());
        if !(1..=MAX_GUARDIANS).contains(&count) {
            return Err(Refusal::BadGuardianList(say!("heirs-count", max = MAX_GUARDIANS)));
        }
        if !(1..=count as u64).contains(&self.threshold) {
            return Err(Refusal::BadGuardianList(say!("heirs-threshold", count)));
        }
        for (at, heir) in heirs.iter().enumerate() {
            check_heir(*heir, state)?;
            if heirs[..at].contains(heir) {
                return Err(Refusal::BadGuardianList(say!("heir-twice", heir)));
            }
        }
        check_wait(self.contract.window_seconds, state)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::state;

    #[test]
    fn a_wait_outlasts_the_guardians_window_and_on_a_real_network_a_month() {
        let mut state = state();
        let window = state.schemes[0].contract.window_seconds;
        state.id.chain_id = chains::PRACTICE;
        assert!(check_wait(window, &state).is_err() && check_wait(window + 1, &state).is_ok());
        state.id.chain_id = 1;
        assert!(check_wait(SHORTEST_WAIT - 1, &state).is_err() && check_wait(SHORTEST_WAIT, &state).is_ok());
        assert!(check_wait(LONGEST_WAIT, &state).is_ok() && check_wait(LONGEST_WAIT + 1, &state).is_err());
        state.schemes.clear();
        assert!(check_wait(SHORTEST_WAIT - 1, &state).is_err());
    }
}
