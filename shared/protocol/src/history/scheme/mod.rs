//! What each scheme's contracts logged. Only these readers know one scheme's events from another's.

mod hub;
mod module;
mod zk;

use std::collections::BTreeMap;

use alloy_primitives::Address;

use self::{hub::Hub, module::Module, zk::Circles};
use super::{Entry, Mined, safe::Safe};
use crate::evm::AccountId;
use crate::recovery::account::SchemeState;
use crate::recovery::scheme::{Contract, SchemeKind};

/// Each recovery contract, as far as its logs have been replayed.
#[derive(Default)]
pub struct Schemes {
    modules: BTreeMap<Address, Module>,
    hubs: BTreeMap<Address, Hub>,
    circles: Circles,
}

impl Schemes {
    /// `safe` is the account before and after the transaction.
    pub fn replay(&mut self, account: AccountId, contract: Contract, safe: [&Safe; 2], mined: &Mined) -> Vec<Entry> {
        let at = contract.address;
        match contract.kind() {
            SchemeKind::Module => {
                let entries = self.modules.entry(at).or_default().replay(account, contract, safe[1], mined);
                self.circles.expand_proofs(mined, entries)
            }
            SchemeKind::Hub => self.hubs.entry(at).or_default().replay(account.address, at, safe, mined),
        }
    }

    pub fn add_up_to(&self, now: &SchemeState) -> bool {
        let at = now.contract.address;
        self.modules.get(&at).is_some_and(|module| module.adds_up_to(now))
            || self.hubs.get(&at).is_some_and(|hub| hub.adds_up_to(now))
    }
}
