//! Who owns an account after a recovery or a hand-over, against who owns it now.

use alloy_primitives::{Address, U256};
use keykin_words::say;
use serde::{Deserialize, Serialize};

use super::tier::Tier;
use super::{account::AccountState, consensus::Agreed, ownership::Owners, plan::Plan};
use crate::safe::owners::{addOwnerWithThresholdCall, swapOwnerCall};
use crate::safe::{SENTINEL, unlink};
use crate::{base::Refusal, evm::Call};

pub struct Succession {
    pub before: Owners,
    pub after: Owners,
}

/// What a change does to an account with several owners, beyond giving it a new key.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Concern {
    SeveralRemoved(Vec<Address>),
    OneRemoved(Address),
    ThresholdLowered,
}

impl Succession {
    pub fn to(state: &AccountState, owners: &[Address], threshold: u64) -> Self {
        Self { before: Owners::of(state), after: Owners { addresses: owners.to_vec(), threshold } }
    }

    /// The new keys take the places of the lost ones. The other owners stay, and so does the threshold unless given.
    pub fn replacing(
        state: &AccountState,
        lost: &[Address],
        coming: &[Address],
        threshold: Option<u64>,
    ) -> Result<Self, Refusal> {
        if let Some(stranger) = lost.iter().find(|lost| !state.owners.contains(lost)) {
            let owners = Vec::from_iter(state.owners.iter().map(Address::to_string)).join(", ");
            return Err(Refusal::BadInput(say!("lost-key-not-an-owner", stranger, owners)));
        }
        if let Some(owner) = coming.iter().find(|coming| state.owners.contains(coming)) {
            return Err(Refusal::BadNewOwners(say!("new-owner-refused-owner", owner)));
        }
        let mut coming = coming.iter().copied();
        let in_place = |owner: &Address| if lost.contains(owner) { coming.next() } else { Some(*owner) };
        let mut owners: Vec<Address> = state.owners.iter().filter_map(in_place).collect();
        owners.extend(coming);
        let threshold = threshold.unwrap_or(state.owner_threshold);
        if !(1..=owners.len() as u64).contains(&threshold) {
            return Err(Refusal::BadInput(say!("owners-threshold-unreachable", threshold, owners = owners.len())));
        }
        Ok(Self::to(state, &owners, threshold))
    }

    pub fn removed(&self) -> Vec<Address> {
        self.before.addresses.iter().copied().filter(|owner| !self.after.addresses.contains(owner)).collect()
    }

    pub fn added(&self) -> Vec<Address> {
        self.after.addresses.iter().copied().filter(|owner| !self.before.addresses.contains(owner)).collect()
    }

    /// Replacing an only owner is what every recovery does, so that is no concern.
    pub fn concerns(&self) -> Vec<Concern> {
        let removal = match &self.removed()[..] {
            [] => None,
            [one] => (self.before.addresses.len() > 1).then_some(Concern::OneRemoved(*one)),
            several => Some(Concern::SeveralRemoved(several.to_vec())),
        };
        let is_lowered = self.after.threshold < self.before.threshold;
        removal.into_iter().chain(is_lowered.then_some(Concern::ThresholdLowered)).collect()
    }
}

/// Refuses an address that the Safe would not accept as an owner, or that would break a later recovery as one.
pub fn check_wallet(wallet: Address, state: &AccountState) -> Result<(), Refusal> {
    Err(Refusal::BadInput(match wallet {
        Address::ZERO | SENTINEL => say!("wallet-is-reserved", wallet),
        _ if wallet == state.id.address => say!("wallet-refused-account", wallet),
        _ if state.is_on(Tier::Guardians, wallet) => say!("wallet-refused-guardian", wallet),
        _ if state.owners.contains(&wallet) => say!("wallet-refused-owner", wallet),
        _ => return Ok(()),
    }))
}

/// An owner gives its place to a wallet. The guardians, the other owners and the threshold stay.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct HandOver {
    pub from: Address,
    pub to: Address,
    /// Whether `from` stays an owner, with the wallet added beside it.
    pub keep: bool,
}

impl HandOver {
    pub fn succession(&self, state: &AccountState) -> Succession {
        let staying = state.owners.iter().copied().filter(|owner| self.keep || *owner != self.from);
        Succession::to(state, &Vec::from_iter([self.to].into_iter().chain(staying)), state.owner_threshold)
    }

    /// The plan is one plain call, so a guard against batches lets it through.
    pub fn plan(&self, state: &Agreed) -> Result<Plan, Refusal> {
        let (Self { from, to, keep }, account) = (*self, state.id.address);
        if !state.owners.contains(&from) {
            return Err(Refusal::BadInput(say!("hand-over-not-an-owner", from)));
        }
        check_wallet(to, state)?;
        let previous = unlink(&mut state.owners.clone(), from);
        let call = match keep {
            true => Call::new(
                account,
                &addOwnerWithThresholdCall { owner: to, threshold: U256::from(state.owner_threshold) },
            ),
            false => Call::new(account, &swapOwnerCall { previous, old: from, replacement: to }),
        };
        Ok(Plan { calls: vec![call], ..Plan::default() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    fn shared() -> AccountState {
        AccountState { owners: [50, 51, 52].map(key).into(), owner_threshold: 2, ..state() }
    }

    #[test]
    fn only_the_lost_owner_goes_and_the_threshold_stays() {
        let change = Succession::replacing(&shared(), &[key(51), key(51)], &[key(60)], None).unwrap();
        assert_eq!(change.after, Owners { addresses: [50, 60, 52].map(key).into(), threshold: 2 });
        assert_eq!((change.added(), change.concerns()), (vec![key(60)], vec![Concern::OneRemoved(key(51))]));
    }

    #[test]
    fn a_stranger_an_owner_as_the_new_key_and_a_threshold_out_of_reach_are_refused() {
        let replacing = |lost: &[u8], coming: u8| {
            Succession::replacing(&shared(), &Vec::from_iter(lost.iter().copied().map(key)), &[key(coming)], None)
        };
        assert!(replacing(&[50, 51], 60).is_ok());
        assert!([replacing(&[9], 60), replacing(&[50], 50), replacing(&[50, 51, 52], 60)].iter().all(Result::is_err));
    }

    #[test]
    fn a_key_that_is_added_with_a_lower_threshold_is_a_concern_though_nobody_goes() {
        let concerns = |owners: &[Address], threshold| Succession::to(&shared(), owners, threshold).concerns();
        assert_eq!(concerns(&[50, 51, 52, 66].map(key), 1), [Concern::ThresholdLowered]);
        assert_eq!(concerns(&[key(66)], 1), [Concern::SeveralRemoved(shared().owners), Concern::ThresholdLowered]);
        assert_eq!(Succession::to(&state(), &[key(66)], 1).concerns(), []);
    }
}
