//! Converting between 32-byte words and the curve's fields.

use alloy_primitives::{B256, U256, keccak256};
use ark_bn254::Fr;
use ark_ff::{BigInt, PrimeField};
use light_poseidon::{Poseidon, PoseidonHasher};

/// `None` for a word past the modulus. Reducing it would give one value two spellings.
pub fn element<F: PrimeField<BigInt = BigInt<4>>>(word: B256) -> Option<F> {
    F::from_bigint(BigInt(U256::from_be_bytes(word.0).into_limbs()))
}

pub fn word<F: PrimeField<BigInt = BigInt<4>>>(element: F) -> B256 {
    U256::from_limbs(element.into_bigint().0).into()
}

/// Whether a word could be a commitment. Zero cannot: it marks a removed member in Semaphore's groups.
pub fn is_commitment(word: B256) -> bool {
    !word.is_zero() && element::<Fr>(word).is_some()
}

/// How a scope or a message enters the circuit.
pub fn signal(subject: B256) -> Fr {
    Fr::from_be_bytes_mod_order(&keccak256(subject)[..31])
}

pub fn poseidon(left: Fr, right: Fr) -> Fr {
    let hash = Poseidon::<Fr>::new_circom(2).and_then(|mut poseidon| poseidon.hash(&[left, right]));
    hash.expect("Poseidon has parameters for two inputs")
}
