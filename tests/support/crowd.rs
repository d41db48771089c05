//! Thousands of protected Safes, made in a few transactions.

use alloy_primitives::{Address, B256, Bytes, U256, address};
use alloy_sol_types::{SolCall, SolValue, sol};
use serde_json::{Value, json};

use super::chain::{Chain, addGuardianWithThresholdCall, address, confirmRecoveryCall, enableModuleCall, stranger};
use super::safes::{createProxyWithNonceCall, published, setup};

sol! {
    function aggregate3((address, bool, bytes)[] calls) returns ((bool, bytes)[]);
    function multiSend(bytes transactions);
}

/// Multicall3 is a guardian of every account in a crowd, so one transaction can start many recoveries.
pub const MULTICALL3: Address = address!("cA11bde05977b3631167028862bE2a173976CA11");
/// Safe 1.5.0's batcher, which takes the zero address to mean the account itself.
const BATCHER: Address = address!("A83c336B20401Af773B6219BA5027174338D1836");

pub fn bundle(calls: impl IntoIterator<Item = (Address, Vec<u8>)>) -> Bytes {
    aggregate3Call { calls: calls.into_iter().map(|(to, data)| (to, false, data.into())).collect() }.abi_encode().into()
}

impl Chain {
    fn send_bundle(&self, calls: impl IntoIterator<Item = (Address, Vec<u8>)>) -> Value {
        let gas = U256::from(1_000_000_000);
        self.rpc("evm_setBlockGasLimit", json!([gas]));
        let receipt = self.rpc(
            "eth_sendTransactionSync",
            json!([{ "from": self.wallet(0), "to": MULTICALL3, "data": bundle(calls), "gas": gas }]),
        );
        assert_eq!(receipt["status"], "0x1");
        receipt
    }

    /// Makes accounts that each have one owner, and three guardians of whom one is enough.
    pub fn crowd(&self, count: usize) -> Vec<String> {
        let (module, [singleton, factory, _]) = (address(&self.module), published("1.4.1").map(address));
        let guardians = [MULTICALL3, address(&stranger(3)), address(&stranger(4))];
        let additions = guardians
            .map(|guardian| (module, addGuardianWithThresholdCall { guardian, threshold: U256::ONE }.abi_encode()));
        let steps = [(Address::ZERO, enableModuleCall { module }.abi_encode())].into_iter().chain(additions);
        let transactions = steps
            .flat_map(|(to, data)| (false, to, U256::ZERO, U256::from(data.len()), data).abi_encode_packed())
            .collect();
        let mut setting = setup("1.4.1", &[&stranger(2)], 1);
        (setting.to, setting.data) = (BATCHER, multiSendCall { transactions }.abi_encode().into());
        let creation = |salt: &usize| {
            (
                factory,
                createProxyWithNonceCall::new((singleton, setting.abi_encode().into(), U256::from(*salt))).abi_encode(),
            )
        };
        let create = |salts: &[usize]| {
            let receipt = self.send_bundle(salts.iter().map(creation));
            let logs = receipt["logs"].as_array().unwrap().iter().filter(|log| log["address"] == json!(factory));
            logs.map(|log| {
                Address::from_word(serde_json::from_value::<B256>(log["topics"][1].clone()).unwrap()).to_string()
            })
            .collect::<Vec<_>>()
        };
        Vec::from_iter(0..count).chunks(200).flat_map(create).collect()
    }

    pub fn start_all<'a>(&self, accounts: impl IntoIterator<Item = &'a String>) {
        let start = |account: &String| {
            confirmRecoveryCall::new((address(account), vec![address(&stranger(66))], U256::ONE, true)).abi_encode()
        };
        self.send_bundle(accounts.into_iter().map(|account| (address(&self.module), start(account))));
    }
}
