//! A proof as the verifier contract takes it, and checking one without a chain.

use std::sync::LazyLock;

use alloy_primitives::B256;
use ark_bn254::{Bn254, Fq, Fq2, Fr, G1Affine, G2Affine};
use taceo_circom_types::groth16::VerificationKey;
use taceo_groth16::{Groth16, VerifyingKey};

use crate::field::{element, signal, word};

static KEY: LazyLock<Option<VerifyingKey<Bn254>>> = LazyLock::new(|| {
    VerificationKey::from_reader(&include_bytes!("../semaphore/semaphore-5.json")[..]).ok().map(Into::into)
});

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Proof {
    /// The nullifier is the same whenever one member proves about one subject, and otherwise unlike any other.
    pub nullifier: B256,
    /// The proof's coordinates, in the order of Semaphore's `points`.
    pub points: [B256; 8],
}

impl Proof {
    pub const BYTES: usize = 9 * 32;

    pub(crate) fn new(nullifier: Fr, taceo_groth16::Proof { a, b, c }: taceo_groth16::Proof<Bn254>) -> Self {
        Self { nullifier: word(nullifier), points: [a.x, a.y, b.x.c1, b.x.c0, b.y.c1, b.y.c0, c.x, c.y].map(word) }
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let ([nullifier, points @ ..], []) = bytes.as_chunks::<32>() else { return None };
        Some(Self { nullifier: nullifier.into(), points: <[_; 8]>::try_from(points).ok()?.map(B256::from) })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        [self.nullifier].iter().chain(&self.points).flat_map(|word| word.0).collect()
    }

    fn on_the_curve(&self) -> Option<taceo_groth16::Proof<Bn254>> {
        let coordinates: Vec<Fq> = self.points.into_iter().map(element).collect::<Option<_>>()?;
        let [ax, ay, bx1, bx0, by1, by0, cx, cy] = coordinates[..] else { return None };
        let (a, c) = (G1Affine::new_unchecked(ax, ay), G1Affine::new_unchecked(cx, cy));
        let b = G2Affine::new_unchecked(Fq2::new(bx0, bx1), Fq2::new(by0, by1));
        let is_sound =
            a.is_on_curve() && c.is_on_curve() && b.is_on_curve() && b.is_in_correct_subgroup_assuming_on_curve();
        is_sound.then_some(taceo_groth16::Proof { a, b, c })
    }

    /// Whether a member of the group with this root made the proof, with `subject` as its scope and its message.
    pub fn verify(&self, root: B256, subject: B256) -> bool {
        let check = || {
            let signals = [element(root)?, element(self.nullifier)?, signal(subject), signal(subject)];
            Groth16::verify(KEY.as_ref()?, &self.on_the_curve()?, &signals).ok()
        };
        check().is_some()
    }
}
