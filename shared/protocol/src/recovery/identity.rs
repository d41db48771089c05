//! The identity anchor: an account's current enrolment commitment, in contracts/IdentityRegistry.sol.

use alloy_primitives::{Address, B256, Bytes, U256, address, b256};
use alloy_sol_types::{SolCall, sol};
use keykin_words::say;
use keykin_zk::is_commitment;
use serde::{Deserialize, Serialize};

use super::{account::AccountState, plan::Plan};
use crate::base::{Refusal, text};
use crate::evm::{Call, Published, deployer};
use crate::safe::Transaction;

sol! {
    function anchorOf(address account) returns (bytes32 commitment, uint256 rotations);
    function rotate(uint256 commitment);
    event Rotated(address indexed account, uint256 indexed commitment, uint256 previous, uint256 rotations);
}

pub const REGISTRY: Published = Published {
    address: address!("74a7036Ebc04709f68d4B52690A4D55094E719AA"),
    code_hash: b256!("363fc180edb51f33fbc7b484523bbed5b305ed0f96fde4469d26ebf5d69ab7ca"),
};
const CODE: &str = include_str!("../../../../contracts/IdentityRegistry.hex");

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Anchor {
    pub commitment: B256,
    /// How many times the anchor was set. Enrolling counts as the first.
    pub rotations: u64,
}

impl Anchor {
    /// `None` if the answer is malformed. An empty answer means that the registry does not exist, so no anchor does.
    pub(crate) fn read(answer: &Bytes) -> Option<Option<Self>> {
        if answer.is_empty() {
            return Some(None);
        }
        let anchorOfReturn { commitment, rotations } = anchorOfCall::abi_decode_returns(answer).ok()?;
        Some(Some(Self { commitment, rotations: rotations.try_into().ok()? }).filter(|anchor| anchor.rotations > 0))
    }
}

impl AccountState {
    /// Whether the account has an anchor, and this commitment would replace it.
    pub fn can_rotate_to(&self, commitment: B256) -> bool {
        is_commitment(commitment) && self.anchor.is_some_and(|anchor| anchor.commitment != commitment)
    }

    /// Marks a recovery to this device's key as hostile if it rotates the anchor to someone else's commitment. The
    /// device would otherwise adopt it when asking for the same owners. This never marks one as the device's own.
    pub fn expose_foreign_rotations(&mut self, device: Address, own: impl Fn() -> B256) {
        let all = self.schemes.iter_mut().chain(&mut self.dormant);
        for pending in all.flat_map(|scheme| scheme.pending.iter_mut().chain(&mut scheme.behind)) {
            let added = pending.new_owners.iter().filter(|owner| !self.owners.contains(owner));
            let is_to_device = pending.new_owners == [device] || added.eq([&device]);
            let is_foreign = is_to_device && pending.new_commitment.is_some_and(|new| new != own());
            if let Some(queued) = pending.queued.as_mut().filter(|_| is_foreign) {
                (queued.harm, queued.transaction) = (vec![say!("harm-rotates-anchor")], None);
                (pending.new_owners, pending.new_threshold) = (vec![], 0);
            }
        }
    }
}

fn rotation(commitment: B256) -> Call {
    Call::new(REGISTRY.address, &rotateCall { commitment: commitment.into() })
}

/// The plan that sets an account's anchor. The first account to enrol on a network creates the registry there.
pub fn enrol(state: &AccountState, commitment: B256) -> Result<Plan, Refusal> {
    if !is_commitment(commitment) {
        return Err(Refusal::BadInput(say!("commitment-malformed")));
    }
    if state.anchor.is_some() && !state.can_rotate_to(commitment) {
        return Err(Refusal::BadInput(say!("anchor-already-current")));
    }
    let creations = vec![deployer::creation(B256::ZERO, &deployer::compiled(CODE))];
    Ok(Plan { creations, calls: vec![rotation(commitment)], ..Plan::default() })
}

/// One batch: the owner change, and then the rotation.
pub(crate) fn with_rotation(owner_change: &Transaction, commitment: B256) -> Transaction {
    let calls = owner_change.steps().into_iter().map(|step| Call { to: step.to, data: step.data });
    Transaction::batch(&calls.chain([rotation(commitment)]).collect::<Vec<_>>())
}

/// Undoes [`with_rotation`]. Anything else comes back whole, with no commitment.
pub(crate) fn without_rotation(transaction: &Transaction) -> (Transaction, Option<B256>) {
    let split = || {
        let mut calls: Vec<Call> = transaction.steps().iter().map(Transaction::plain).collect::<Option<_>>()?;
        let last = calls.pop().filter(|last| last.to == REGISTRY.address && !calls.is_empty())?;
        let commitment = B256::from(last.decode::<rotateCall>()?.commitment);
        is_commitment(commitment).then(|| (Transaction::batch(&calls), Some(commitment)))
    };
    split().unwrap_or_else(|| (transaction.clone(), None))
}

/// Reads a commitment in hex, as Keykin shows it, or in decimal, as Semaphore's tools do.
pub fn parse_commitment(pasted: &str) -> Result<B256, Refusal> {
    let compact: String = pasted.chars().filter(|c| !c.is_whitespace() && !text::is_invisible(*c)).collect();
    let digits = compact.trim_matches(['"', '\'', '`', ',', '.', 'n']).to_ascii_lowercase();
    let (digits, radix) = digits.strip_prefix("0x").map_or((&digits[..], 10), |hex| (hex, 16));
    let number = U256::from_str_radix(digits, radix).ok().map(B256::from);
    number.filter(|number| is_commitment(*number)).ok_or_else(|| Refusal::BadInput(say!("commitment-malformed")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::{key, pending, state},
        recovery::scheme::hub::queue::Queued,
        safe::owners,
    };

    #[test]
    fn only_a_last_plain_call_to_the_registry_with_a_commitment_is_a_rotation() {
        let (change, commitment) = (owners::change(key(1), &[key(2)], &[key(3)], 1), B256::with_last_byte(9));
        let (swap, rotate) = (change.plain().unwrap(), rotation(commitment));
        assert_eq!(without_rotation(&with_rotation(&change, commitment)), (change, Some(commitment)));
        for calls in [
            vec![rotate.clone()],
            vec![rotate.clone(), swap.clone()],
            vec![swap.clone(), Call { to: key(9), ..rotate.clone() }],
            vec![swap.clone(), Call { data: [&rotate.data[..], &[0]].concat().into(), ..rotate.clone() }],
            vec![swap.clone(), rotation(B256::ZERO)],
            vec![swap, rotation(B256::repeat_byte(0xff))],
        ] {
            assert_eq!(without_rotation(&Transaction::batch(&calls)).1, None, "{calls:?}");
        }
    }

    #[test]
    fn a_rotation_to_someone_else_is_hostile_whether_or_not_partners_stay() {
        let is_hostile = |new_owners: &[u8], commitment: u8| {
            let mut state = AccountState { owners: vec![key(50), key(51)], ..state() };
            let queued = Queued {
                changes_threshold: false,
                index: 0,
                hash: B256::ZERO,
                created_at: 0,
                expires_at: None,
                transaction: None,
                harm: vec![],
            };
            let mut entry = pending(new_owners.iter().copied().map(key).collect(), 1);
            (entry.queued, entry.new_commitment) = (Some(queued), Some(B256::with_last_byte(commitment)));
            state.schemes[0].pending = Some(entry);
            state.expose_foreign_rotations(key(60), || B256::with_last_byte(1));
            state.pending()[0].1.is_hostile()
        };
        assert_eq!([is_hostile(&[60], 2), is_hostile(&[50, 60], 2)], [true; 2]);
        assert_eq!([is_hostile(&[50, 60], 1), is_hostile(&[61, 60], 2)], [false; 2]);
    }

    #[test]
    fn a_commitment_is_read_as_people_paste_it() {
        for text in ["0x0100", "0X01 00", " 256 ", "\"256\",", "256n", "2\r\n56"] {
            assert_eq!(parse_commitment(text), Ok(U256::from(256).into()), "{text}");
        }
        for text in ["", "0", "0x", "-1", "1e3", &U256::MAX.to_string(), &"9".repeat(100_000)] {
            assert!(parse_commitment(text).is_err());
        }
    }
}
