//! Reading many accounts in one `eth_call`, through contracts/Lens.sol. An unusual account is read step by step.

use alloy_primitives::{Address, B256, Bytes, keccak256};
use alloy_sol_types::{SolCall, sol};
use serde::{Deserialize, Serialize};

use super::account::{AccountState, SchemeState};
use super::scheme::hub::{proxy, queue};
use super::scheme::{Contract, LISTED};
use super::tier::Tier;
use crate::evm::{AccountId, Call, Published};
use crate::safe;

sol! {
    function look(address[3][] accounts, address[] listed, bytes32[] known, bytes32 last)
        returns (uint256[3] place, uint256 count, bytes[] sights, bytes[] codes);
}

pub const ADDRESS: Address = Address::repeat_byte(0x1e);
/// The lens's code in hex, as a provider takes it.
pub const CODE: &str = concat!("0x", include_str!("../../../../contracts/Lens.hex")).trim_ascii();

/// `known` has the hashes of code that the caller has. If the sights are the same as `last`, they are not sent.
pub fn call(accounts: &[Address], known: Vec<B256>, last: &[Bytes]) -> Call {
    let with_hubs = |account: &Address| {
        let [first, second] = proxy::own(*account, Tier::Guardians);
        [*account, first.address, second.address]
    };
    let (accounts, listed) = (accounts.iter().map(with_hubs).collect(), LISTED.map(|it| it.address).into());
    let last = last.iter().fold(B256::ZERO, |digest, sight| keccak256([digest, keccak256(sight)].concat()));
    Call::new(ADDRESS, &lookCall { accounts, listed, known, last })
}

#[derive(Serialize, Deserialize)]
pub struct View {
    pub chain_id: u64,
    pub block: u64,
    pub time: u64,
    /// The packed answers, in order, for as many accounts as the lens reached. There is at least one.
    pub sights: Vec<Bytes>,
    pub codes: Vec<Bytes>,
}

/// `last` must be what [`call`] was given.
pub fn view(answer: &[u8], asked: usize, last: Vec<Bytes>) -> Option<View> {
    let lookReturn { place, count, sights, mut codes } = lookCall::abi_decode_returns(answer).ok()?;
    let mut sights = if sights.is_empty() { last } else { sights };
    let count = usize::try_from(count).ok().filter(|count| (1..=asked.min(sights.len())).contains(count))?;
    sights.truncate(count);
    codes.retain(|code| !code.is_empty());
    let [chain_id, block, time] = place.map(|number| number.saturating_to());
    Some(View { chain_id, block, time, sights, codes })
}

fn fields(packed: &Bytes) -> Option<Vec<Bytes>> {
    let (mut rest, mut fields) = (&packed[..], Vec::new());
    while !rest.is_empty() {
        let length = u16::from_be_bytes(rest.split_off(..2)?.try_into().ok()?);
        fields.push(packed.slice_ref(rest.split_off(..length.into())?));
    }
    Some(fields)
}

fn is_safe(singleton: &Bytes) -> bool {
    B256::try_from(&singleton[..]).is_ok_and(safe::is_singleton)
}

fn scheme(contract: Contract, account: AccountId, time: u64, answers: &[Bytes]) -> Option<SchemeState> {
    let (own, mut circle) =
        answers.split_at_checked(contract.scheme().state_calls(contract.address, account.address).len())?;
    let mut scheme = contract.scheme().read_state(contract, account, own)?;
    if let Some(calls) = scheme.queue_calls() {
        let entries = fields(circle.split_off_first()?).filter(|entries| entries.len() == calls.len())?;
        queue::read(&mut scheme, time, &entries)?;
    }
    if let (Some(address), [singleton, answers @ ..]) = (scheme.circle_address(), circle) {
        scheme.read_circle(address, answers);
        // A circle that did not answer may only have run out of gas, so the account is read step by step instead.
        scheme.circle().filter(|_| is_safe(singleton))?;
    }
    if scheme.possible_zk_circle().is_some() {
        scheme.read_zk_circle(B256::try_from(&circle.first()?[..]).ok()?);
    }
    Some(scheme)
}

/// Reads an account. `recognise` is given a code hash, and gives `None` if it lacks that code.
pub fn account(
    id: AccountId,
    time: u64,
    sight: &Bytes,
    recognise: impl Fn(B256) -> Option<Option<Contract>>,
) -> Option<AccountState> {
    let all = fields(sight)?;
    let (singleton, rest) = all.split_first()?;
    let singleton = B256::try_from(&singleton[..]).ok().filter(|hash| safe::is_singleton(*hash))?;
    let (answers, contracts) = rest.split_at_checked(7 + usize::from(safe::has_module_guard(singleton)))?;
    let (mut state, mut met) = (AccountState::read(id, time, singleton, answers)?, Vec::new());
    for contract in contracts {
        let (address, code_hash) = (Address::from_slice(contract.get(..20)?), B256::from_slice(contract.get(20..52)?));
        met.push(address);
        if (Published { address, code_hash }) == safe::ERC4337_MODULE {
            state.obedient_modules.push(address);
        } else if let Some(known) = recognise(code_hash)? {
            let scheme = scheme(Contract { address, ..known }, id, time, &fields(&contract.slice(52..))?)?;
            if state.modules.contains(&address) {
                state.schemes.push(scheme);
            } else if scheme.is_in_use() {
                state.dormant.push(scheme);
            }
        }
    }
    // A watcher holds thousands of states, and a `Vec` allocates room for four items at its first push.
    state.schemes.shrink_to_fit();
    state.dormant.shrink_to_fit();
    met.starts_with(&state.modules).then_some(state)
}
