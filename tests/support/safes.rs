//! Accounts and hubs as other tools make them.

use std::fs;

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::{SolCall, SolValue, sol};
use serde_json::{Value, json};

use super::chain::{Chain, address, enableModuleCall, stranger};
use super::in_repository;

sol! {
    function setup(address[] owners, uint256 threshold, address to, bytes data, address handler, address token, uint256 payment, address receiver);
    function createProxyWithNonce(address singleton, bytes initializer, uint256 saltNonce) returns (address);
    function setGuard(address guard);
    function approveHash(bytes32 digest);
    function changeMasterCopy(address singleton);
    function VERSION() returns (string);

    function setUp(bytes parameters);
    function deployModule(address masterCopy, bytes initializer, uint256 saltNonce) returns (address);
    function getModulesPaginated(address start, uint256 pageSize) returns (address[] modules, address next);
    function execTransactionFromModule(address to, uint256 value, bytes data, uint8 operation);
    function txNonce() returns (uint256);
    function queueNonce() returns (uint256);
    function txCooldown() returns (uint256);
    function transferOwnership(address owner);
}

/// A Safe version's singleton, factory and fallback handler.
pub fn published(version: &str) -> [&'static str; 3] {
    match version {
        "1.3.0" => [
            "0xd9Db270c1B5E3Bd161E8c8503c55cEABeE709552",
            "0xa6B71E26C5e0845f74c812102Ca7114b6a896AB2",
            "0xf48f2B2d2a534e402487b3ee7C18c33Aec0Fe5e4",
        ],
        "1.4.1" => [
            "0x41675C099F32341bf84BFc5382aF534df5C7461a",
            "0x4e1DCf7AD4e460CfD30791CCC4F9c8a4f820ec67",
            "0xfd0732Dc9E303f09fCEf3a7388Ad10A83459Ec99",
        ],
        "1.5.0" => [
            "0xFf51A5898e281Db6DfC7855790607438dF2ca44b",
            "0x14F2982D601c9458F93bd70B218933A6f8165e7b",
            "0x3EfCBb83A4A7AfcB4F68D501E2c2203a38be77f4",
        ],
        _ => panic!("no Safe {version}"),
    }
}

pub fn setup(version: &str, owners: &[&str], threshold: u64) -> setupCall {
    let (owners, handler, nobody) =
        (owners.iter().map(|owner| address(owner)).collect(), address(published(version)[2]), Address::ZERO);
    setupCall::new((owners, U256::from(threshold), nobody, Bytes::new(), handler, nobody, U256::ZERO, nobody))
}

/// The code of a guard that reverts on every transaction.
pub const REFUSES_ALL: &str = "0x5f5ffd";
/// The code of a guard that reverts if it is given over 768 bytes, which a batch comes to only once it is signed.
pub const REFUSES_SIGNED_BATCHES: &str = "0x6103003611600957005b5f5ffd";

impl Chain {
    /// Gives the account a guard with this code. Gives the guard's address.
    pub fn set_guard_code(&self, account: &str, code: &str) -> String {
        let (guard, slot) = (super::chain::stranger(0x6a), alloy_primitives::keccak256("guard_manager.guard.address"));
        self.rpc("anvil_setCode", json!([guard, code]));
        self.rpc("anvil_setStorageAt", json!([account, slot, address(&guard).into_word()]));
        guard
    }

    fn create<C: SolCall<Return = Address> + Clone>(&self, factory: &str, call: C) -> String {
        let created = self.read(factory, call.clone());
        self.send_as(&stranger(0xde), factory, call);
        created.to_string()
    }

    pub fn safe(&self, version: &str, owners: &[&str], threshold: u64) -> String {
        let ([singleton, factory, _], salt) = (published(version), serde_json::from_value(self.height()).unwrap());
        let initializer = setup(version, owners, threshold).abi_encode().into();
        let safe = self.create(factory, createProxyWithNonceCall::new((address(singleton), initializer, salt)));
        assert_eq!(self.read(&safe, VERSIONCall {}), version);
        safe
    }

    /// The real Safe 1.2.0, behind its own proxy.
    pub fn safe_120(&self, owner: &str) -> String {
        let singleton = self.deploy("safe-1.2.0/build/contracts/GnosisSafe.json", &[]);
        let safe = self.deploy("safe-1.2.0/build/contracts/GnosisSafeProxy.json", &address(&singleton).abi_encode());
        self.send_as(&stranger(0xde), &safe, setupCall { handler: Address::ZERO, ..setup("1.3.0", &[owner], 1) });
        safe
    }

    /// Upgrades a Safe from before 1.3.0 as Safe{Wallet} does: first the singleton, and then the fallback handler.
    pub fn upgrade(&self, safe: &str, version: &str) {
        let [singleton, _, handler] = published(version).map(address);
        self.send_as(safe, safe, changeMasterCopyCall { singleton });
        self.send_as(safe, safe, super::chain::setFallbackHandlerCall { handler });
        assert_eq!(self.read(safe, VERSIONCall {}), version);
    }

    /// Swaps the singleton of a Safe 1.3.0 or later, as Safe's migration contract does.
    pub fn change_release(&self, safe: &str, version: &str) {
        let singleton = address(published(version)[0]).into_word();
        self.rpc("anvil_setStorageAt", serde_json::json!([safe, "0x0", singleton]));
        assert_eq!(self.read(safe, VERSIONCall {}), version);
    }

    /// Sets up a hub as Safe{Wallet} does. Gives the Delay's address.
    pub fn hub_made_elsewhere(&self, account: &str, recoverer: &str, window: u64, expiration: u64) -> String {
        let safe = address(account);
        let parameters = (safe, safe, safe, U256::from(window), U256::from(expiration)).abi_encode().into();
        let master = address("0xd54895B1121A2eE3f37b502F507631FA1331BED6");
        let deploy =
            deployModuleCall::new((master, setUpCall { parameters }.abi_encode().into(), U256::from(1_700_000_000)));
        let delay = self.create("0x000000000000aDdB49795b0f9bA5BC298cDda236", deploy);
        self.send_as(account, account, enableModuleCall { module: address(&delay) });
        self.send_as(account, &delay, enableModuleCall { module: address(recoverer) });
        delay
    }

    pub fn queue(&self, recoverer: &str, delay: &str, to: &str, call: impl SolCall) {
        let queueing = execTransactionFromModuleCall::new((address(to), U256::ZERO, call.abi_encode().into(), 0));
        self.send_as(recoverer, delay, queueing);
    }

    pub fn queue_length(&self, delay: &str) -> u64 {
        (self.read(delay, queueNonceCall {}) - self.read(delay, txNonceCall {})).to()
    }

    /// A Safe's modules, or a Delay's recoverers.
    pub fn modules(&self, of: &str) -> Vec<String> {
        let page =
            self.read(of, getModulesPaginatedCall { start: Address::with_last_byte(1), pageSize: U256::from(50) });
        page.modules.iter().map(Address::to_string).collect()
    }

    /// Creates a contract from a build artifact among the tests' npm packages.
    pub fn deploy(&self, artifact: &str, arguments: &[u8]) -> String {
        let file = fs::read(in_repository("tests/tools/node_modules").join(artifact)).unwrap();
        let code: Bytes =
            serde_json::from_value(serde_json::from_slice::<Value>(&file).unwrap()["bytecode"].clone()).unwrap();
        let (from, data) =
            (self.rpc("eth_accounts", json!([]))[0].clone(), Bytes::from([&code[..], arguments].concat()));
        let receipt = self.rpc("eth_sendTransactionSync", json!([{ "from": from, "data": data }]));
        assert_eq!(receipt["status"], "0x1");
        address(receipt["contractAddress"].as_str().unwrap()).to_string()
    }

    /// Sets Safe's own guard against delegatecalls, and gives its address.
    pub fn forbid_batches(&self, account: &str) -> String {
        let folder = "@safe-global/safe-contracts/build/artifacts/contracts/examples/guards";
        let artifact = format!("{folder}/DelegateCallTransactionGuard.sol/DelegateCallTransactionGuard.json");
        let guard = self.deploy(&artifact, &Address::ZERO.abi_encode());
        self.send_as(account, account, setGuardCall { guard: address(&guard) });
        guard
    }

    /// Everything that has been sent to this chain or logged by it, in lower case.
    pub fn whole_history(&self) -> String {
        let height: U256 = serde_json::from_value(self.height()).unwrap();
        let blocks =
            (0..=height.to::<u64>()).map(|number| self.rpc("eth_getBlockByNumber", json!([U256::from(number), true])));
        json!([blocks.collect::<Vec<_>>(), self.rpc("eth_getLogs", json!([{ "fromBlock": "0x0" }]))]).to_string()
    }

    /// Every account's code and storage.
    pub fn whole_state(&self) -> String {
        let (packed, folder) = (self.rpc("anvil_dumpState", json!([])), tempfile::tempdir().unwrap());
        fs::write(folder.path().join("state.gz"), serde_json::from_value::<Bytes>(packed).unwrap()).unwrap();
        let unpacked = std::process::Command::new("zcat").arg("state.gz").current_dir(&folder).output().unwrap();
        String::from_utf8(unpacked.stdout).unwrap()
    }
}
