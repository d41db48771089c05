//! Zero-knowledge guardians. The module's one guardian is a `ZkCircle`, which holds only a Merkle root and a threshold.
//!
//! A device that has the list sees its members as the scheme's guardians, so all but approving works as for any list.

pub mod approval;
pub(crate) mod contracts;

use alloy_primitives::{Address, B256};
use keykin_zk::Group;
use serde::{Deserialize, Serialize};

pub use self::contracts::{CIRCLE_CODE_HASH, VERIFIER};
use super::hub::CircleList;
use crate::evm::AccountId;
use crate::recovery::{account::SchemeState, policy::Policy};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ZkCircle {
    pub address: Address,
    /// The circle's list, if this device has it.
    pub list: Option<CircleList>,
}

impl CircleList {
    pub fn is_zk(&self) -> bool {
        !self.commitments.is_empty()
    }

    /// Whether the chain, and whoever pays, never learn who approved.
    pub fn are_approvals_anonymous(&self) -> bool {
        self.is_zk()
    }

    /// Whether whoever pays for a start needs the list, to create its circle.
    pub fn is_needed_to_start(&self) -> bool {
        !self.is_zk()
    }

    /// The list's Semaphore group. `None` unless each guardian has a commitment of their own.
    pub fn group(&self) -> Option<Group> {
        Group::new(&self.commitments).filter(|_| self.commitments.len() == self.guardians.len())
    }

    pub fn commitment_of(&self, guardian: Address) -> Option<B256> {
        self.commitments.get(self.guardians.iter().position(|listed| *listed == guardian)?).copied()
    }
}

impl Policy {
    pub fn is_zk(&self) -> bool {
        !self.commitments.is_empty()
    }

    /// Whether the chain, and whoever pays, never learn who approved.
    pub fn are_approvals_anonymous(&self) -> bool {
        self.is_zk()
    }

    /// Whether a plain signature, such as a wallet makes, can be an approval.
    pub fn takes_signatures(&self) -> bool {
        !self.is_zk()
    }

    /// See [`SchemeState::can_replace`].
    pub fn can_replace(&self) -> bool {
        self.contract.scheme().can_replace() && !self.is_zk()
    }

    /// Whether the list relies on a contract that nobody has audited.
    pub fn is_unaudited(&self) -> bool {
        self.is_zk()
    }
}

impl SchemeState {
    /// The module's only guardian, if it has just one. Its code says whether it is a circle.
    pub fn possible_zk_circle(&self) -> Option<Address> {
        if let (None, 1, [only]) = (&self.hub, self.threshold, &self.guardians[..]) { Some(*only) } else { None }
    }

    pub fn read_zk_circle(&mut self, code_hash: B256) {
        if let Some(address) = self.possible_zk_circle().filter(|_| code_hash == CIRCLE_CODE_HASH) {
            (self.zk, self.guardians, self.threshold) = (Some(ZkCircle { address, list: None }), vec![], 0);
        }
    }

    pub fn zk_list(&self) -> Option<&CircleList> {
        self.zk.as_ref()?.list.as_ref()
    }

    /// Fills in the circle's list, if it is one of these. The right list is the one that derives the circle's address.
    pub(crate) fn reveal_zk(&mut self, account: AccountId, lists: &[CircleList]) {
        let Some(zk) = &mut self.zk else { return };
        let gives_it = |list: &&CircleList| {
            list.is_sound() && contracts::circle(account, list).is_some_and(|circle| circle.address == zk.address)
        };
        if let Some(list) = lists.iter().find(gives_it) {
            (zk.list, self.guardians, self.threshold) = (Some(list.clone()), list.guardians.clone(), list.threshold);
            self.pending.iter_mut().for_each(|pending| pending.approvals = list.threshold);
        }
    }

    /// The state as the module itself has it, with the circle as its one guardian.
    pub fn as_on_chain(&self) -> Self {
        match &self.zk {
            Some(zk) => Self { guardians: vec![zk.address], threshold: 1, zk: None, ..self.clone() },
            None => self.clone(),
        }
    }
}
