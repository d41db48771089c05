//! What a stranger can put on chain, or a provider can say: calldata, batches, logs and answers.
#![no_main]

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use arbitrary::Arbitrary;
use keykin_protocol::evm::AccountId;
use keykin_protocol::history::{Coverage, File, Log, Mined, Timeline, csv};
use keykin_protocol::recovery::consensus::{Answers, Consensus};
use keykin_protocol::recovery::scheme::{Contract, LISTED, hub::proxy, zk};
use keykin_protocol::recovery::{changes, lens, plan::Plan, tier::Tier};
use keykin_protocol::safe::{self, Transaction, owners};

const ACCOUNT: AccountId = AccountId { chain_id: 1, address: Address::repeat_byte(0x5a) };

/// Hashes are out of a fuzzer's reach, so it chooses among them.
const NAMES: [&str; 24] = [
    "SafeSetup(address,address[],uint256,address,address)",
    "AddedOwner(address)",
    "RemovedOwner(address)",
    "ChangedThreshold(uint256)",
    "EnabledModule(address)",
    "DisabledModule(address)",
    "ExecutionSuccess(bytes32,uint256)",
    "ExecutionFromModuleSuccess(address)",
    "TransactionAdded(uint256,bytes32,address,uint256,bytes,uint8)",
    "GuardianAdded(address,address)",
    "NonceInvalidated(address,uint256)",
    "RecoveryExecuted(address,address[],uint256,uint256,uint64,uint256)",
    "RecoveryExecuted(address,bytes32,address[],uint256,uint256,uint64,uint256)",
    "RecoveryConfirmed(address,address,bytes32,address[],uint256,uint256)",
    "RecoveryCanceled(address,uint256)",
    "multiConfirmRecovery(address,address[],uint256,(address,bytes)[],bool)",
    "confirmRecovery(address,address[],uint256,bool)",
    "execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)",
    "setTxNonce(uint256)",
    "multiSend(bytes)",
    "swapOwner(address,address,address)",
    "addOwnerWithThreshold(address,uint256)",
    "removeOwner(address,address,uint256)",
    "changeThreshold(uint256)",
];

#[derive(Debug, Arbitrary)]
enum Piece {
    Number(u8),
    Offset(u8),
    Huge(u64),
    Party(u8),
    Selector(u8),
    Raw(Vec<u8>),
}

#[derive(Debug, Arbitrary)]
enum Input {
    Transactions(Vec<(Vec<Piece>, Vec<Logged>)>),
    Queued(Vec<Piece>),
    Sight(Vec<Vec<Piece>>, Vec<(u8, Vec<Vec<Piece>>)>),
}

#[derive(Debug, Arbitrary)]
struct Logged(u8, u8, Vec<u8>, Vec<Piece>);

fn contracts() -> [Contract; 4] {
    let [guardians, heirs] = Tier::ALL.map(|tier| proxy::own_contracts(ACCOUNT.address, tier, 0)[0]);
    [LISTED[0], LISTED[5], guardians, heirs]
}

fn party(choice: u8) -> Address {
    let contract = contracts().get(usize::from(choice).wrapping_sub(2)).map(|contract| contract.address);
    if choice == 0 { ACCOUNT.address } else { contract.unwrap_or(Address::with_last_byte(choice)) }
}

fn hash(choice: u8) -> B256 {
    keccak256(NAMES[usize::from(choice) % NAMES.len()])
}

fn bytes(pieces: &[Piece]) -> Bytes {
    let word = |number: u64| U256::from(number).to_be_bytes_vec();
    let each = |piece: &Piece| match piece {
        Piece::Number(number) => word(u64::from(*number)),
        Piece::Offset(words) => word(32 * u64::from(*words)),
        Piece::Huge(below) => word(!below),
        Piece::Party(choice) => party(*choice).into_word().to_vec(),
        Piece::Selector(choice) => hash(*choice)[..4].to_vec(),
        Piece::Raw(raw) => raw.clone(),
    };
    pieces.iter().flat_map(each).collect()
}

fn packed(fields: impl IntoIterator<Item = Bytes>) -> Bytes {
    fields.into_iter().flat_map(|field| [&(field.len() as u16).to_be_bytes()[..], &field].concat()).collect()
}

fn replay_history(transactions: &[(Vec<Piece>, Vec<Logged>)]) {
    let log = |Logged(source, name, topics, data): &Logged| Log {
        address: party(*source),
        topics: [hash(*name)].into_iter().chain(topics.iter().map(|topic| party(*topic).into_word())).collect(),
        data: bytes(data),
    };
    let mined = transactions.iter().filter_map(|(input, logs)| {
        let (input, logs) = (bytes(input), logs.iter().map(log).collect());
        Mined { hash: B256::ZERO, block: 1, index: 0, time: 1, from: party(9), input, logs }
            .trimmed(ACCOUNT.address, &contracts())
    });
    let timeline = Timeline::new(ACCOUNT, &contracts(), mined.collect::<Vec<_>>().iter());
    csv::of(&File::new(ACCOUNT, Coverage::new(0, 1, &[]), true, timeline.entries));
}

fn read_through_lens(answers: &[Vec<Piece>], met: &[(u8, Vec<Vec<Piece>>)]) {
    let contract = |(choice, answers): &(u8, Vec<Vec<Piece>>)| -> Bytes {
        [&party(*choice)[..], &[*choice; 32], &packed(answers.iter().map(|answer| bytes(answer)))].concat().into()
    };
    let safe = [safe::SINGLETON.code_hash.into()].into_iter().chain(answers.iter().map(|answer| bytes(answer)));
    let sight = packed(safe.chain(met.iter().map(contract)));
    if let Some(state) =
        lens::account(ACCOUNT, 1, &sight, |hash| Some(contracts().get(usize::from(hash[0] % 5)).copied()))
    {
        let answers = Answers { providers: 1, settled: vec![(0, state.clone())], ..Answers::default() };
        let stops = Consensus::new(answers, || None).map(|all| Vec::from_iter(all.versions().iter().map(Plan::stop)));
        let _ = (stops, changes::between(&state, &state));
    }
}

libfuzzer_sys::fuzz_target!(|input: Input| match input {
    Input::Transactions(transactions) => replay_history(&transactions),
    Input::Sight(answers, met) => read_through_lens(&answers, &met),
    Input::Queued(pieces) => {
        let data = bytes(&pieces);
        lens::view(&data, 1, vec![]);
        assert!(zk::approval::proof_in(&data).is_none_or(|proof| !proof.verify(B256::ZERO, B256::ZERO)));
        for (to, operation) in [(ACCOUNT.address, 0), (safe::MULTI_SEND_CALL_ONLY.address, 1)] {
            let queued = Transaction { to, value: U256::ZERO, data: data.clone(), operation };
            if let Some((owners, threshold)) = owners::after(ACCOUNT.address, &[party(8), party(9)], 1, &queued) {
                assert!((1..=owners.len() as u64).contains(&threshold));
            }
        }
    }
});
