//! Turning transactions into entries. The same blocks give every device the same entries, so a file can be verified.

use alloy_primitives::Address;

use super::{Entry, Kind, Mined, safe::Safe, scheme::Schemes};
use crate::recovery::identity::{REGISTRY, Rotated};
use crate::recovery::{account::AccountState, scheme::Contract};
use crate::{evm::AccountId, safe::owners::are_the_same};

#[derive(Default)]
pub struct Timeline {
    pub entries: Vec<Entry>,
    safe: Safe,
    schemes: Schemes,
    rotations: u64,
}

impl Timeline {
    /// `mined` is oldest first.
    pub fn new<'a>(account: AccountId, contracts: &[Contract], mined: impl Iterator<Item = &'a Mined>) -> Self {
        let (mut timeline, mut contracts) = (Self::default(), contracts.to_vec());
        contracts.sort_by_key(|contract| contract.address);
        for mined in mined {
            let Self { entries: all, safe, schemes, rotations } = &mut timeline;
            let (before, mut entries) = (safe.clone(), safe.replay(account.address, mined));
            for &contract in &contracts {
                entries.extend(schemes.replay(account, contract, [&before, safe], mined));
            }
            let is_explained =
                entries.iter().any(|entry| matches!(entry.kind, Kind::AccountCreated | Kind::RecoveryFinished));
            if !is_explained && !before.has_the_owners_of(safe) {
                entries.push(safe.with_owners(Entry { kind: Kind::OwnersChanged, ..Entry::default() }));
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

    /// Whether replaying the logs gives this state. A lagging provider leaves logs out without an error, and most
    /// omissions that matter show up as a difference here.
    pub fn adds_up_to(&self, state: &AccountState) -> bool {
        are_the_same(&self.safe.owners, &state.owners)
            && self.safe.threshold == state.owner_threshold
            && are_the_same(&self.safe.modules, &state.modules)
            && self.rotations == state.anchor.map_or(0, |anchor| anchor.rotations)
            && state.schemes.iter().all(|now| self.schemes.add_up_to(now))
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
