//! Commitments in a lean Merkle tree.

use alloy_primitives::B256;
use ark_bn254::Fr;
use ark_ff::PrimeField;
use lean_imt::lean_imt::{LeanIMT, MerkleProof};

use crate::DEPTH;
use crate::field::{is_commitment, poseidon, word};

pub struct Group {
    tree: LeanIMT<32>,
    root: B256,
}

fn hash(pair: &[u8]) -> [u8; 32] {
    let (left, right) = pair.split_at(32);
    word(poseidon(Fr::from_be_bytes_mod_order(left), Fr::from_be_bytes_mod_order(right))).0
}

impl Group {
    /// `None` unless there are 1 to 32 members, all different, and each could be a commitment.
    ///
    /// Zeros fill the tree to the circuit's full depth. With room beneath a leaf, a member could give the root of a
    /// tree of their own as their commitment, and prove once for each of its leaves.
    pub fn new(members: &[B256]) -> Option<Self> {
        let is_fit = |(at, member): (usize, &B256)| is_commitment(*member) && !members[..at].contains(member);
        if !(1..=1 << DEPTH).contains(&members.len()) || !members.iter().enumerate().all(is_fit) {
            return None;
        }
        let mut leaves: Vec<_> = members.iter().map(|member| member.0).collect();
        leaves.resize(1 << DEPTH, [0; 32]);
        let tree = LeanIMT::new(&leaves, hash).ok()?;
        Some(Self { root: tree.root()?.into(), tree })
    }

    pub fn root(&self) -> B256 {
        self.root
    }

    pub(crate) fn path_to(&self, member: B256) -> Option<MerkleProof<32>> {
        self.tree.generate_proof(self.tree.index_of(&member.0)?).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_member_is_as_deep_as_the_circuit_reaches() {
        for size in [1, 2, 5, 20, 32] {
            let members: Vec<B256> = (1..=size).map(B256::with_last_byte).collect();
            let group = Group::new(&members).unwrap();
            assert!(members.iter().all(|member| group.path_to(*member).unwrap().siblings.len() == DEPTH));
        }
    }
}
