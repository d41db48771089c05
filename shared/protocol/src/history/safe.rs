//! What the Safe itself logged: its owners, its threshold and its modules.

use alloy_primitives::{Address, U256};

use super::events::{AddedOwner, ChangedThreshold, DisabledModule, EnabledModule, RemovedOwner, SafeSetup};
use super::{Entry, Kind, Mined};
use crate::safe::owners::are_the_same;

#[derive(Clone, Default)]
pub struct Safe {
    pub owners: Vec<Address>,
    pub threshold: u64,
    pub modules: Vec<Address>,
    /// Whether the Safe's creation was seen. Without it, `owners` are only some of the owners.
    is_known: bool,
}

impl Safe {
    pub fn has_the_owners_of(&self, other: &Self) -> bool {
        are_the_same(&self.owners, &other.owners) && self.threshold == other.threshold
    }

    pub fn with_owners(&self, entry: Entry) -> Entry {
        if self.is_known { entry.giving_to(&self.owners, self.threshold) } else { entry }
    }

    pub fn replay(&mut self, account: Address, mined: &Mined) -> Vec<Entry> {
        let mut entries = Vec::new();
        for log in mined.logs_of(account) {
            if let Some(setup) = log.decode::<SafeSetup>() {
                (self.owners, self.threshold, self.is_known) = (setup.owners, setup.threshold.saturating_to(), true);
                entries.push(self.with_owners(Entry::default()));
            }
            self.owners.extend(log.subject::<AddedOwner>());
            self.owners.retain(|owner| Some(*owner) != log.subject::<RemovedOwner>());
            self.threshold = log
                .word::<ChangedThreshold>()
                .map_or(self.threshold, |word| U256::from_be_bytes(word.0).saturating_to());
            let (enabled, disabled) = (log.subject::<EnabledModule>(), log.subject::<DisabledModule>());
            self.modules.extend(enabled);
            self.modules.retain(|module| Some(*module) != disabled);
            entries.extend(enabled.map(|module| Entry::of(Kind::ModuleEnabled, module)));
            entries.extend(disabled.map(|module| Entry::of(Kind::ModuleDisabled, module)));
        }
        entries
    }
}
