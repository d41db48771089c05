//! An account's two lists. Heirs are the guardians of a second tier, which has a contract and a longer window of its own.

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

use super::account::{AccountState, SchemeState};
use crate::base::Refusal;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tier {
    /// Links and records from before there were heirs name no tier, and mean this one.
    #[default]
    Guardians,
    Heirs,
}

impl Tier {
    pub const ALL: [Self; 2] = [Self::Guardians, Self::Heirs];

    pub fn is_guardians(&self) -> bool {
        *self == Self::Guardians
    }

    pub fn is_heirs(&self) -> bool {
        *self == Self::Heirs
    }
}

impl SchemeState {
    pub fn tier(&self) -> Tier {
        self.contract.tier
    }
}

impl AccountState {
    pub fn schemes_of(&self, tier: Tier) -> impl Iterator<Item = &SchemeState> + Clone {
        self.schemes.iter().filter(move |scheme| scheme.tier() == tier)
    }

    /// Everyone on the tier's list, as far as this device knows it.
    pub fn listed(&self, tier: Tier) -> Vec<Address> {
        self.schemes_of(tier).flat_map(|scheme| scheme.guardians.iter().copied()).collect()
    }

    pub fn is_on(&self, tier: Tier, address: Address) -> bool {
        self.schemes_of(tier).any(|scheme| scheme.guardians.contains(&address))
    }

    /// Whether the tier has a list, even one that is hidden from this device.
    pub fn has_list(&self, tier: Tier) -> bool {
        self.schemes_of(tier).any(SchemeState::is_armed)
    }

    pub fn lacks_card(&self, tier: Tier) -> bool {
        self.schemes_of(tier).any(SchemeState::lacks_card)
    }

    /// The scheme through which this tier would make a new request.
    pub fn scheme_for(&self, tier: Tier) -> Result<&SchemeState, Refusal> {
        match tier {
            Tier::Guardians => self.recoverable(),
            Tier::Heirs => self.claimable(),
        }
    }

    /// Leaves out the other tiers' contracts, so that what is pending there does not count.
    pub fn keep_tiers(&mut self, tiers: &[Tier]) {
        self.schemes.retain(|scheme| tiers.contains(&scheme.tier()));
        self.dormant.retain(|scheme| tiers.contains(&scheme.tier()));
    }
}
