//! How a zero-knowledge circle appears in a history: its approvals have nullifiers, and name no guardians.

use std::collections::BTreeMap;

use alloy_primitives::{Address, B256};
use keykin_zk::Proof;

use crate::history::{Entry, Key, Kind, Mined};
use crate::recovery::{policy::MAX_GUARDIANS, scheme::zk::contracts::circles_in};

/// The root of each circle whose creation was seen.
#[derive(Default)]
pub struct Circles(BTreeMap<Address, B256>);

impl Circles {
    /// One entry for each valid proof. `None` if the approval is not a circle's.
    fn proofs(&self, approval: &Entry) -> Option<Vec<Entry>> {
        let (root, digest) = (self.0.get(&approval.guardian?.0)?, approval.digest?);
        let given = approval.signature.iter().flat_map(|all| all.chunks(Proof::BYTES)).take(MAX_GUARDIANS);
        let mut proofs: Vec<Proof> = given.filter_map(Proof::from_bytes).collect();
        proofs.retain(|proof| proof.verify(*root, digest));
        proofs.sort_by_key(|proof| proof.nullifier);
        proofs.dedup_by_key(|proof| proof.nullifier);
        let anonymous = Entry { guardian: None, signature: None, unproven: false, ..approval.clone() };
        Some(proofs.iter().map(|proof| Entry { nullifier: Some(proof.nullifier), ..anonymous.clone() }).collect())
    }

    /// Rewrites a module's entries, which show a circle as one guardian that gives one approval.
    pub fn expand_proofs(&mut self, mined: &Mined, entries: Vec<Entry>) -> Vec<Entry> {
        if entries.iter().any(|entry| entry.kind == Kind::GuardiansChanged) {
            self.0.extend(circles_in(&mined.input));
        }
        let (mut expanded, mut proved) = (Vec::new(), None);
        for entry in entries {
            match (entry.kind, &entry.guardians[..], self.proofs(&entry)) {
                (_, _, Some(proofs)) => {
                    proved = Some(proofs.len() as u64).filter(|count| *count > 0);
                    expanded.extend(proofs);
                }
                (Kind::GuardiansChanged, [Key(only)], _) if self.0.contains_key(only) => {
                    expanded.push(Entry { guardians: vec![], threshold: None, ..entry })
                }
                (Kind::RecoveryStarted, ..) => {
                    expanded.push(Entry { approvals: proved.take().or(entry.approvals), ..entry })
                }
                _ => expanded.push(entry),
            }
        }
        expanded
    }
}
