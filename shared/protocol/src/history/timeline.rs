//! From transactions to entries. Every device gets the same entries from the same blocks, which is what verifies a file.

use std::collections::BTreeMap;

use alloy_primitives::{Address, U256};

use super::{
    Entry, Kind, Mined,
    events::{AddedOwner, ChangedThreshold, DisabledModule, EnabledModule, RemovedOwner, SafeSetup},
    hub::Hub,
    module::Module,
    zk::Circles,
};
use crate::{
    account::{AccountId, AccountState, SchemeState},
    identity::{REGISTRY, Rotated},
    safe::owners::are_the_same,
    scheme::{Contract, SchemeKind},
};

#[derive(Clone, Default)]
pub struct Safe {
    pub owners: Vec<Address>,
    pub threshold: u64,
    modules: Vec<Address>,
    /// Without its creation, the owners are only some of them.
    is_known: bool,
}

impl Safe {
    pub fn has_the_owners_of(&self, other: &Self) -> bool {
        are_the_same(&self.owners, &other.owners) && self.threshold == other.threshold
    }

    pub fn owned(&self, entry: Entry) -> Entry {
        if self.is_known { entry.giving_to(&self.owners, self.threshold) } else { entry }
    }

    fn take(&mut self, account: Address, mined: &Mined) -> Vec<Entry> {
        let mut entries = Vec::new();
        for log in mined.logs_of(account) {
            if let Some(setup) = log.decode::<SafeSetup>() {
                (self.owners, self.threshold, self.is_known) = (setup.owners, setup.threshold.saturating_to(), true);
                entries.push(self.owned(Entry::default()));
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

#[derive(Default)]
pub struct Timeline {
    pub entries: Vec<Entry>,
    safe: Safe,
    modules: BTreeMap<Address, Module>,
    hubs: BTreeMap<Address, Hub>,
    circles: Circles,
    rotations: u64,
}

impl Timeline {
    /// `mined` is oldest first.
    pub fn new<'a>(account: AccountId, contracts: &[Contract], mined: impl Iterator<Item = &'a Mined>) -> Self {
        let (mut timeline, mut contracts) = (Self::default(), contracts.to_vec());
        contracts.sort_by_key(|contract| contract.address);
        for mined in mined {
            let Self { entries: all, safe, modules, hubs, circles, rotations } = &mut timeline;
            let (before, mut entries) = (safe.clone(), safe.take(account.address, mined));
            for &contract in &contracts {
                let at = contract.address;
                entries.extend(match contract.kind() {
                    SchemeKind::Module => {
                        circles.retell(mined, modules.entry(at).or_default().take(account, contract, safe, mined))
                    }
                    SchemeKind::Hub => hubs.entry(at).or_default().take(account.address, at, [&before, safe], mined),
                });
            }
            let is_explained =
                entries.iter().any(|entry| matches!(entry.kind, Kind::AccountCreated | Kind::RecoveryFinished));
            if !is_explained && !before.has_the_owners_of(safe) {
                entries.push(safe.owned(Entry { kind: Kind::OwnersChanged, ..Entry::default() }));
            }
            let rotated = mined.logs_of(REGISTRY.address).filter_map(|log| log.decode::<Rotated>());
            for Rotated { commitment, .. } in rotated.filter(|rotated| rotated.account == account.address) {
                *rotations += 1;
                entries.push(Entry {
                    commitment: Some(commitment.into()),
                    ..Entry::of(Kind::AnchorRotated, REGISTRY.address)
                });
            }
            let dated =
                |entry| Entry { time: mined.time, transaction: Some(mined.hash), block: Some(mined.block), ..entry };
            all.extend(entries.into_iter().map(dated));
        }
        timeline
    }

    /// A lagging provider leaves logs out without an error. Most that matter show up as a difference here.
    pub fn adds_up_to(&self, state: &AccountState) -> bool {
        let fits = |now: &SchemeState| {
            let at = now.contract.address;
            self.modules.get(&at).is_some_and(|module| module.adds_up_to(now))
                || self.hubs.get(&at).is_some_and(|hub| hub.adds_up_to(now))
        };
        are_the_same(&self.safe.owners, &state.owners)
            && self.safe.threshold == state.owner_threshold
            && are_the_same(&self.safe.modules, &state.modules)
            && self.rotations == state.anchor.map_or(0, |anchor| anchor.rotations)
            && state.schemes.iter().all(fits)
    }

    /// Whether the chain has ever shown this key as an owner or a guardian.
    pub fn knows(&self, key: Address) -> bool {
        let people = self.entries.iter().flat_map(|entry| match entry.kind {
            Kind::AccountCreated | Kind::OwnersChanged | Kind::RecoveryFinished => &entry.new_owners[..],
            Kind::Approval if !entry.unproven => entry.guardian.as_slice(),
            _ => &entry.guardians[..],
        });
        people.into_iter().any(|known| known.0 == key)
    }
}
