//! The chain as other tools see and use it, with none of Keykin's own encoding.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_signer::SignerSync;
use alloy_signer_local::PrivateKeySigner;
use alloy_sol_types::{SolCall, sol};
use keykin_practice::{Node, PracticeNetwork};
use serde_json::{Value, json};

sol! {
    struct Request { uint256 approvals; uint256 newThreshold; uint64 executeAfter; address[] newOwners; }
    function getOwners() returns (address[]);
    function getThreshold() returns (uint256);
    function isModuleEnabled(address module) returns (bool);
    function enableModule(address module);
    function disableModule(address previous, address module);
    function setFallbackHandler(address handler);
    function addOwnerWithThreshold(address owner, uint256 threshold);
    function swapOwner(address previous, address old, address replacement);
    function getMessageHash(bytes message) returns (bytes32);

    function getGuardians(address wallet) returns (address[]);
    function threshold(address wallet) returns (uint256);
    function nonce(address wallet) returns (uint256);
    function getRecoveryRequest(address wallet) returns (Request);
    function getRecoveryHash(address wallet, address[] newOwners, uint256 newThreshold, uint256 nonce) returns (bytes32);
    function addGuardianWithThreshold(address guardian, uint256 threshold);
    function confirmRecovery(address wallet, address[] newOwners, uint256 newThreshold, bool execute);
    function finalizeRecovery(address wallet);
    function cancelRecovery();
}

/// The calls that differ in the module's release 0.2.0.
pub mod later {
    alloy_sol_types::sol! {
        struct Request { uint256 approvals; uint256 newThreshold; uint256 nonce; uint64 readyAt; address[] newOwners; }
        function getRecoveryRequest(address wallet) returns (Request);
        function confirmRecovery(address wallet, address[] newOwners, uint256 newThreshold, uint256 nonce, bool execute);
    }
}

pub fn address(text: &str) -> Address {
    text.parse().unwrap()
}

/// An address that nobody here holds.
pub fn stranger(seed: u8) -> String {
    Address::repeat_byte(seed).to_string()
}

/// A guardian's own wallet, outside Keykin.
pub struct Wallet(PrivateKeySigner);

impl Wallet {
    pub fn new(seed: u8) -> Self {
        Self(PrivateKeySigner::from_bytes(&B256::repeat_byte(seed)).unwrap())
    }

    pub fn address(&self) -> String {
        self.0.address().to_string()
    }

    pub fn sign(&self, digest: &str) -> Bytes {
        self.0.sign_hash_sync(&digest.parse().unwrap()).unwrap().as_bytes().into()
    }
}

pub struct Chain {
    pub node: Node,
    /// The module with a window of three days.
    pub module: String,
    _network: Option<PracticeNetwork>,
}

impl Chain {
    pub fn start() -> Self {
        let network = PracticeNetwork::start(0, &|_| ()).unwrap();
        Self { node: network.node().clone(), module: network.modules()[0].address.clone(), _network: Some(network) }
    }

    /// The chain that `keykin practice --json` announced in these fields.
    pub fn announced(fields: &Value) -> Self {
        let module =
            fields["modules"].as_array().unwrap().iter().find(|module| module["window_seconds"] == 259_200).unwrap();
        Self {
            node: Node::at(fields["rpc"].as_str().unwrap()).unwrap(),
            module: module["address"].as_str().unwrap().into(),
            _network: None,
        }
    }

    #[track_caller]
    pub fn rpc(&self, method: &str, params: Value) -> Value {
        self.node.request(method, params).unwrap()
    }

    pub fn read<C: SolCall>(&self, to: &str, call: C) -> C::Return {
        let answer = self.rpc("eth_call", json!([{ "to": to, "data": Bytes::from(call.abi_encode()) }, "latest"]));
        C::abi_decode_returns(&serde_json::from_value::<Bytes>(answer).unwrap()).unwrap()
    }

    #[track_caller]
    pub fn send_as(&self, from: &str, to: &str, call: impl SolCall) {
        self.send_exported(from, &[(to.into(), Bytes::from(call.abi_encode()).to_string())]);
    }

    /// One of anvil's own accounts, for which anvil signs as a wallet would.
    pub fn wallet(&self, number: usize) -> String {
        address(self.rpc("eth_accounts", json!([]))[number].as_str().unwrap()).to_string()
    }

    pub fn sign_typed(&self, wallet: &str, typed_data: &Value) -> String {
        self.rpc("eth_signTypedData_v4", json!([wallet, typed_data])).as_str().unwrap().into()
    }

    /// Sends calls that Keykin exported.
    #[track_caller]
    pub fn send_exported<'a>(&self, from: &str, calls: impl IntoIterator<Item = &'a (String, String)>) {
        self.node.fund(from).unwrap();
        self.rpc("anvil_impersonateAccount", json!([from]));
        for (to, data) in calls {
            assert_eq!(
                self.rpc("eth_sendTransactionSync", json!([{ "from": from, "to": to, "data": data }]))["status"],
                "0x1"
            );
        }
    }

    pub fn height(&self) -> Value {
        self.rpc("eth_blockNumber", json!([]))
    }

    pub fn owners(&self, account: &str) -> Vec<String> {
        self.read(account, getOwnersCall {}).iter().map(Address::to_string).collect()
    }

    /// The guardians, sorted, and the threshold.
    pub fn list(&self, module: &str, account: &str) -> (Vec<String>, u64) {
        let wallet = address(account);
        let guardians = self.read(module, getGuardiansCall { wallet }).iter().map(Address::to_string).collect();
        (sorted(guardians), self.read(module, thresholdCall { wallet }).to())
    }

    pub fn is_pending(&self, account: &str) -> bool {
        self.read(&self.module, getRecoveryRequestCall { wallet: address(account) }).executeAfter != 0
    }

    /// These guardians approve on chain, and the last starts the window.
    pub fn start_elsewhere(&self, account: &str, guardians: &[String], new_owner: &str) {
        for (at, guardian) in guardians.iter().enumerate() {
            let (wallet, execute) = (address(account), at + 1 == guardians.len());
            self.send_as(
                guardian,
                &self.module,
                confirmRecoveryCall { wallet, newOwners: vec![address(new_owner)], newThreshold: U256::ONE, execute },
            );
        }
    }
}

pub fn sorted(mut addresses: Vec<String>) -> Vec<String> {
    addresses.sort();
    addresses
}
