//! Act only on agreement: the types from which anything is signed, which only a consensus can give.

use std::ops::Deref;

use alloy_primitives::Address;

use super::{Consensus, all_schemes, controlled};
use crate::base::Refusal;
use crate::base::providers::{Camp, Lone};
use crate::recovery::account::{AccountState, SchemeState};

/// An account as every provider that answered shows it. Everything that is signed needs this, except a stop.
#[derive(Debug, Clone)]
pub struct Agreed {
    state: AccountState,
    places: Vec<usize>,
}

/// An account as some providers show it. Only a stop is made from one, since a stop cannot wait for agreement.
#[derive(Debug, Clone)]
pub struct Version {
    state: AccountState,
    places: Vec<usize>,
    is_corroborated: bool,
    /// The recovery contracts that no provider disputes, and that two providers show if the network has two.
    confirmed: Vec<Address>,
    /// A stop made from it cancels what the heirs have queued, and does not renew their circle.
    spares_heirs: bool,
}

impl Consensus {
    pub fn agreed(&self) -> Result<Agreed, Refusal> {
        match self.dispute() {
            Some(dispute) => Err(Refusal::Disputed { chain_id: self.camps[0].answer.id.chain_id, dispute }),
            None => Ok(Agreed {
                state: AccountState { lone: self.lone(), ..self.camps[0].answer.clone() },
                places: self.witnesses(),
            }),
        }
    }

    /// Drops a controller that only one provider shows. A stop disables a controlled hub, so one provider could
    /// otherwise get any module disabled by reporting it as a controlled hub.
    fn without_lone_controllers(&self, answer: &AccountState) -> AccountState {
        let mut state = answer.clone();
        for scheme in &mut state.schemes {
            let contract = scheme.contract;
            let accusers = self.states().filter(|other| controlled(other).any(|hub| hub == contract.address)).count();
            if accusers < 2 && !self.seen_controlled.contains(&contract.address) {
                scheme.forget_controller();
            }
        }
        state
    }

    /// Every answer that could be the true one if only one provider lies, the most believable first.
    pub fn versions(&self) -> Vec<Version> {
        let most = self.camps[0].places.len();
        let against =
            |ahead: &Camp<AccountState>| self.camps[0].places.iter().filter(|it| **it != ahead.places[0]).count();
        let ahead = self.ahead.iter().filter(|ahead| against(ahead) < 2);
        let version = |Camp { places, answer }: &Camp<AccountState>| {
            let is_shown_by_all = |scheme: &&SchemeState| {
                let is_enabled = answer.schemes.contains(scheme);
                let shows =
                    |state: &AccountState| if is_enabled { &state.schemes } else { &state.dormant }.contains(scheme);
                self.camps.iter().all(|camp| shows(&camp.answer) && camp.answer.safe_nonce == answer.safe_nonce)
            };
            let has_witnesses = self.deniers.is_empty() && self.lone() != Some(Lone::OnlyOneAnswered);
            let confirmed = all_schemes(answer).filter(|scheme| has_witnesses && is_shown_by_all(scheme));
            let state = if places.len() < 2 && self.lone().is_none() {
                self.without_lone_controllers(answer)
            } else {
                answer.clone()
            };
            Version {
                confirmed: confirmed.map(|scheme| scheme.contract.address).collect(),
                spares_heirs: false,
                is_corroborated: places.len() >= self.providers.min(2),
                places: places.clone(),
                state: AccountState { lone: self.lone(), ..state },
            }
        };
        self.camps.iter().filter(|camp| camp.places.len() == most).chain(ahead).map(version).collect()
    }
}

impl Agreed {
    /// Refuses if only one provider answered, though the network has more.
    pub fn require_corroborated(&self) -> Result<(), Refusal> {
        if self.state.lone == Some(Lone::OnlyOneAnswered) { Err(Refusal::Uncorroborated) } else { Ok(()) }
    }

    pub fn version(&self) -> Version {
        let is_corroborated = self.require_corroborated().is_ok();
        let confirmed = all_schemes(&self.state).filter(|_| is_corroborated).map(|scheme| scheme.contract.address);
        Version {
            confirmed: confirmed.collect(),
            is_corroborated,
            spares_heirs: false,
            places: self.places.clone(),
            state: self.state.clone(),
        }
    }

    pub fn into_state(self) -> AccountState {
        self.state
    }
}

impl Version {
    pub(crate) fn confirms(&self, scheme: &SchemeState) -> bool {
        self.confirmed.contains(&scheme.contract.address)
    }

    /// A stop made from this can be rebuilt by an owner who lacks the heirs' list, or whose Keykin knows no heirs.
    pub fn sparing_heirs(&self) -> Self {
        Self { spares_heirs: true, ..self.clone() }
    }

    pub(crate) fn spares(&self, scheme: &SchemeState) -> bool {
        self.spares_heirs && scheme.tier().is_heirs()
    }

    /// This version with no contract confirmed, so that a stop made from it gives no power at all.
    pub fn doubted(&self) -> Self {
        Self { confirmed: vec![], ..self.clone() }
    }

    /// This version with every contract confirmed, if two providers show it and no two show another. Use it only to
    /// rebuild a stop that was drawn up while all agreed, so that one provider cannot void it by changing its answer.
    pub fn by_majority(&self, consensus: &Consensus) -> Option<Self> {
        let has_majority = self.places.len() >= 2 && consensus.dispute().is_none_or(|it| it.tied_with.is_none());
        let confirmed = all_schemes(&self.state).map(|scheme| scheme.contract.address).collect();
        has_majority.then(|| Self { confirmed, ..self.clone() })
    }

    /// Whether two providers show this version, or the network's only provider does.
    pub fn is_corroborated(&self) -> bool {
        self.is_corroborated
    }

    pub fn places(&self) -> &[usize] {
        &self.places
    }
}

impl Deref for Agreed {
    type Target = AccountState;

    fn deref(&self) -> &AccountState {
        &self.state
    }
}

impl Deref for Version {
    type Target = AccountState;

    fn deref(&self) -> &AccountState {
        &self.state
    }
}
