//! The gas of a transaction that cannot be estimated, since nobody has signed it yet.
//!
//! A scheme counts what such a transaction uses. The network says what each of those things costs, which forks change.

use std::ops::Add;

use alloy_primitives::{Address, Bytes, hex, keccak256};
use serde::{Deserialize, Serialize};

use crate::base::providers::Spread;

/// What transactions use.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Usage {
    pub transactions: u64,
    pub calldata_bytes: u64,
    /// Contracts that are created, apart from their code and slots.
    pub contracts: u64,
    pub code_bytes: u64,
    /// Storage slots that were empty before.
    pub new_slots: u64,
    /// All other work, counted in first reads of an account. Changing a slot that is in use counts as two.
    pub reads: u64,
    /// Pairing checks of a zero-knowledge proof.
    pub proofs: u64,
}

/// The gas of transactions, and the bytes for which a rollup charges apart from that.
#[derive(Debug, Clone, Copy)]
pub struct Work {
    pub gas: u64,
    pub calldata_bytes: usize,
}

impl Usage {
    const NONE: Self =
        Self { transactions: 0, calldata_bytes: 0, contracts: 0, code_bytes: 0, new_slots: 0, reads: 0, proofs: 0 };

    /// A stop that creates no contract. It may be the first to set a nonce.
    pub const PLAIN_STOP: Self = Self::transaction(700, 1, 30);

    pub(crate) const fn transaction(calldata_bytes: u64, new_slots: u64, reads: u64) -> Self {
        Self { transactions: 1, ..Self::part(calldata_bytes, new_slots, reads) }
    }

    pub(crate) const fn part(calldata_bytes: u64, new_slots: u64, reads: u64) -> Self {
        Self { calldata_bytes, new_slots, reads, ..Self::NONE }
    }

    /// Creating a Safe, whose proxy has 171 bytes of code.
    pub(crate) fn safe(owners: u64) -> Self {
        Self { contracts: 1, code_bytes: 171, ..Self::part(500, 6, 12) } + Self::part(32, 1, 1).times(owners)
    }

    fn figures(self) -> [u64; 7] {
        let Self { transactions, calldata_bytes, contracts, code_bytes, new_slots, reads, proofs } = self;
        [transactions, calldata_bytes, contracts, code_bytes, new_slots, reads, proofs]
    }

    fn from_figures(figure: impl FnMut(usize) -> u64) -> Self {
        let [transactions, calldata_bytes, contracts, code_bytes, new_slots, reads, proofs] =
            std::array::from_fn(figure);
        Self { transactions, calldata_bytes, contracts, code_bytes, new_slots, reads, proofs }
    }

    pub(crate) fn times(self, count: u64) -> Self {
        Self::from_figures(|at| self.figures()[at].saturating_mul(count))
    }

    /// Enough for either of the two.
    pub(crate) fn or(self, other: Self) -> Self {
        Self::from_figures(|at| self.figures()[at].max(other.figures()[at]))
    }

    pub fn at(self, Schedule(each): Schedule) -> Work {
        let costs = self.figures().into_iter().zip(each.figures()).map(|(count, gas)| count.saturating_mul(gas));
        Work { gas: costs.fold(0, u64::saturating_add), calldata_bytes: self.calldata_bytes as usize }
    }
}

impl Add for Usage {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_figures(|at| self.figures()[at].saturating_add(other.figures()[at]))
    }
}

/// A transaction that is only ever estimated. With no `to`, its data runs as a contract's creation.
#[derive(Serialize)]
pub struct Sample {
    from: Address,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<Address>,
    data: Bytes,
}

/// How many of each thing its sample uses. Nodes round an estimate up by a percent or two, which these outweigh.
const SAMPLED: Usage =
    Usage { transactions: 1, calldata_bytes: 512, contracts: 1, code_bytes: 512, new_slots: 8, reads: 32, proofs: 1 };

/// The gas that a network charges for one of each thing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Schedule(Usage);

impl Schedule {
    /// Ethereum's, as of Prague. It only helps a stop, which cannot wait, on a network that was never measured.
    pub const PRAGUE: Self = Self(Usage {
        transactions: 21_000,
        calldata_bytes: 40,
        contracts: 32_000,
        code_bytes: 200,
        new_slots: 22_100,
        reads: 2_600,
        proofs: 181_000,
    });

    /// One sample for each thing. None needs a state override, a balance or a deployed contract.
    pub fn samples() -> [Sample; 7] {
        let from = Address::repeat_byte(0x5a);
        let call = |data: Vec<u8>| Sample { from, to: Some(Address::repeat_byte(0x5b)), data: data.into() };
        let creation = |code: Vec<u8>| Sample { from, to: None, data: [code, vec![0]].concat().into() };
        let [high, low] = (SAMPLED.code_bytes as u16).to_be_bytes();
        [
            call(vec![]),
            call((0..SAMPLED.calldata_bytes / 32).flat_map(|word| keccak256(word.to_be_bytes())).collect()),
            creation(vec![]),
            // PUSH2 length, PUSH1 0, RETURN
            creation(vec![0x61, high, low, 0x60, 0, 0xf3]),
            // PUSH1 1, PUSH1 slot, SSTORE
            creation((0..SAMPLED.new_slots as u8).flat_map(|slot| [0x60, 1, 0x60, slot, 0x55]).collect()),
            // PUSH2 address, BALANCE, POP
            creation((0..SAMPLED.reads as u8).flat_map(|address| [0x61, 0x5c, address, 0x31, 0x50]).collect()),
            // This calls the pairing precompile with four pairs, as Groth16 does, and fails if that runs out of gas.
            creation(hex!("6020 6000 610300 6000 6008 5a fa 6011 57 fe 5b").into()),
        ]
    }

    /// Reads the estimates of [`Self::samples`]. `None` if they make something free, as no network does.
    pub fn read(estimates: [u64; 7]) -> Option<Self> {
        let [call, _, creation, ..] = estimates;
        let bases = [0, call, call, creation, creation, creation, creation];
        let each = Usage::from_figures(|at| estimates[at].saturating_sub(bases[at]).div_ceil(SAMPLED.figures()[at]));
        (!each.figures().contains(&0)).then_some(Self(each))
    }

    /// Takes the middle of three providers' figures, and the lower of two, so that no one of them can inflate any.
    /// `None` if two differ more than twofold, since the lower may then be the lie.
    pub fn among(schedules: &[Self]) -> Option<Self> {
        let spread = |at: usize| Spread::of(schedules.iter().map(|Self(each)| each.figures()[at]));
        let alike = |at| spread(at).filter(|spread| spread.high / 2 <= spread.low).map(|spread| spread.low);
        let figures: Vec<u64> = (0..7).map(alike).collect::<Option<_>>()?;
        Some(Self(Usage::from_figures(|at| figures[at])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_provider_can_neither_inflate_a_schedule_nor_shrink_it_far() {
        let honest = Schedule::PRAGUE;
        let with_slots_at = |new_slots| Schedule(Usage { new_slots, ..honest.0 });
        for lie in [1, u64::MAX].map(with_slots_at) {
            assert_eq!(Schedule::among(&[lie, honest, honest]), Some(honest));
            assert_eq!(Schedule::among(&[lie, honest]), None);
        }
        assert_eq!(Schedule::among(&[with_slots_at(40_000), honest]), Some(honest));
        assert_eq!((Schedule::among(&[]), Schedule::read([100_000; 7])), (None, None));
    }
}
