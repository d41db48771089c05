//! What must hold after every step. Power is read from the contracts, and never from Keykin.

use std::collections::BTreeSet;

use alloy_primitives::{Address, U256};
use alloy_sol_types::sol;
use keykin_api::*;
use keykin_engine::Watcher;
use serde_json::json;

use super::{Entry, Run};
use crate::support::chain::{address, disableModuleCall, getThresholdCall, swapOwnerCall};

sol! {
    function removeOwner(address previous, address owner, uint256 threshold);
}

/// All that an heir could gain.
#[derive(Debug, Default, PartialEq)]
pub struct Power {
    pub owners: BTreeSet<String>,
    pub threshold: U256,
    modules: Vec<String>,
    balance: U256,
}

impl Run {
    pub fn read_power(&self) -> Power {
        let (chain, account) = (&self.world.chain, &self.world.account);
        Power {
            owners: chain.owners(account).into_iter().collect(),
            threshold: chain.read(account, getThresholdCall {}),
            modules: chain.modules(account),
            balance: serde_json::from_value(chain.rpc("eth_getBalance", json!([account, "latest"]))).unwrap(),
        }
    }

    /// Whether a like entry has waited its whole time, and was not denied.
    fn is_due(&self, entry: &Entry) -> bool {
        let now = self.time();
        self.live().iter().any(|live| (&live.to, &live.data) == (&entry.to, &entry.data) && live.ready_at <= now)
    }

    pub fn check(&self) {
        for entry in self.entries.iter().filter(|entry| !self.is_due(entry)) {
            assert!(!self.would_succeed(&self.delay, entry.execution()), "it can run early, or denied: {entry:?}");
        }
        let power = self.read_power();
        assert!(power == self.power, "the account changed with no entry due: {power:?} from {:?}", self.power);
        let mut alarms = self.world.holder.sees().accounts.remove(0).alarms;
        alarms.retain(|alarm| alarm.claim.is_some() && alarm.countdown.is_some());
        let live = self.live();
        for entry in &live {
            let is_it = |alarm: &Alarm| {
                alarm.countdown.as_ref().unwrap().ready_at == entry.ready_at && alarm.harm.is_empty() == entry.is_honest
            };
            assert!(alarms.iter().any(is_it), "no alarm for {entry:?} among {alarms:#?}");
        }
        assert!(!live.is_empty() || alarms.is_empty(), "an alarm outlived its cause: {alarms:#?}");
    }

    /// An entry has just been queued, so the holder's watcher must raise an alarm.
    pub fn check_the_watcher(&self, ready_at: u64) {
        let told = Watcher::for_window(&self.world.holder.engine).round(|_| ()).unwrap().events;
        let is_it = |event: &Event| event.alarm && event.tier == Tier::Heirs && event.ready_at == Some(ready_at);
        assert!(told.iter().any(is_it), "the watcher was silent: {told:#?}");
    }

    /// Checks an entry that has just run. What it gave is then taken back, so that the run can go on.
    pub fn ran(&mut self, entry: &Entry) {
        assert!(self.is_due(entry), "it ran early, or denied: {entry:?}");
        let (first, now) = (self.live()[0].ready_at, self.read_power());
        self.entries.iter_mut().find(|entry| !entry.is_over && entry.ready_at == first).unwrap().is_over = true;
        let (chain, account, previous) = (&self.world.chain, &self.world.account, Address::with_last_byte(1));
        let added = now.owners.difference(&self.power.owners).next().map(|owner| address(owner));
        let removed = self.power.owners.difference(&now.owners).next().map(|owner| address(owner));
        assert!(!entry.is_honest || (added.is_some() && removed.is_none() && now.threshold == self.power.threshold));
        match (added, removed) {
            (Some(old), Some(replacement)) => {
                chain.send_as(account, account, swapOwnerCall { previous, old, replacement })
            }
            (Some(owner), None) => {
                chain.send_as(account, account, removeOwnerCall { previous, owner, threshold: self.power.threshold })
            }
            _ if now.modules != self.power.modules => {
                chain.send_as(account, account, disableModuleCall { previous, module: address(&now.modules[0]) })
            }
            _ => {}
        }
        chain.rpc("anvil_setBalance", json!([account, self.power.balance]));
    }
}
