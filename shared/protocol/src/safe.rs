//! The Safe account: its published contracts, and the calls that create and operate one.

use alloy_primitives::{Address, B256, Bytes, U256, address, b256, keccak256};
use alloy_sol_types::{SolCall, SolStruct, SolValue, eip712_domain, sol};

use crate::{account::AccountState, chains};

sol! {
    function getOwners() returns (address[]);
    function getThreshold() returns (uint256);
    function nonce() returns (uint256);
    function getModulesPaginated(address start, uint256 pageSize) returns (address[] modules, address next);
    function getStorageAt(uint256 offset, uint256 length) returns (bytes);
    function proxyCreationCode() returns (bytes);
}

mod abi {
    alloy_sol_types::sol! {
        struct SafeTx {
            address to; uint256 value; bytes data; uint8 operation; uint256 safeTxGas; uint256 baseGas;
            uint256 gasPrice; address gasToken; address refundReceiver; uint256 nonce;
        }
        function execTransaction(
            address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas,
            uint256 gasPrice, address gasToken, address refundReceiver, bytes signatures
        );
        function setup(
            address[] owners, uint256 threshold, address to, bytes data, address fallbackHandler, address paymentToken,
            uint256 payment, address paymentReceiver
        );
        function enableModule(address module);
        function disableModule(address previous, address module);
        function multiSend(bytes transactions);
        function createProxyWithNonce(address singleton, bytes initializer, uint256 saltNonce);
    }
}

/// Stands before the first entry of the contracts' linked lists.
pub const SENTINEL: Address = Address::with_last_byte(1);
pub const GUARD_SLOT: B256 = b256!("4a204f620c8c5ccdca3fd54d003badd85ba500436a431f0cbda4f558c93c34c8");
pub const FALLBACK_HANDLER_SLOT: B256 = b256!("6c9a6c4a39284e37ed1cf53d337577d14212a4870fb976a4366c693b939918d5");

/// A contract of Safe 1.4.1 at its canonical address. Compare the code before relying on it.
#[derive(Debug, Clone, Copy)]
pub struct Published {
    pub address: Address,
    pub code_hash: B256,
}

pub const SINGLETON: Published = Published {
    address: address!("41675C099F32341bf84BFc5382aF534df5C7461a"),
    code_hash: b256!("1fe2df852ba3299d6534ef416eefa406e56ced995bca886ab7a553e6d0c5e1c4"),
};
pub const SINGLETON_L2: Published = Published {
    address: address!("29fcB43b46531BcA003ddC8FCB67FFE91900C762"),
    code_hash: b256!("b1f926978a0f44a2c0ec8fe822418ae969bd8c3f18d61e5103100339894f81ff"),
};
pub const FACTORY: Published = Published {
    address: address!("4e1DCf7AD4e460CfD30791CCC4F9c8a4f820ec67"),
    code_hash: b256!("50c3cdc4074750a7a974204a716c999edd37482f907608d960b2b025ee0b3317"),
};
pub const FALLBACK_HANDLER: Published = Published {
    address: address!("fd0732Dc9E303f09fCEf3a7388Ad10A83459Ec99"),
    code_hash: b256!("7c6007a5d711cea8dfd5d91f5940ec29c7f200fe511eb1fc1397b367af3c42f9"),
};
pub const MULTI_SEND_CALL_ONLY: Published = Published {
    address: address!("9641d764fc13c8B624c04430C7356C1C7C8102e2"),
    code_hash: b256!("ecd5bd14a08c5d2122379900b2f272bdf107a7e92423c10dd5fe3254386c9939"),
};

/// Whether this is the code of Safe 1.3.0, 1.4.1 or 1.5.0, plain or L2.
pub fn is_singleton(code: &[u8]) -> bool {
    [
        b256!("bba688fbdb21ad2bb58bc320638b43d94e7d100f6f3ebaab0a4e4de6304b1c2e"),
        b256!("21842597390c4c6e3c1239e434a682b054bd9548eee5e9b1d6a4482731023c0f"),
        SINGLETON.code_hash,
        SINGLETON_L2.code_hash,
        b256!("dda019cbd7c867a533a2a86e5c53434fdc50b13122b5a5ddb4a8df61b31c20f2"),
        b256!("180193227186ccb85316c94db1f0d156ed932b14712cfaac78901899178572dc"),
    ]
    .contains(&keccak256(code))
}

/// A call to a contract. None of Keykin's carries value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Call {
    pub to: Address,
    pub data: Bytes,
}

impl Call {
    pub fn new(to: Address, call: &impl SolCall) -> Self {
        Self { to, data: call.abi_encode().into() }
    }
}

/// Takes `entry` out of a copy of a linked list, and gives the entry that stood before it.
pub(crate) fn unlink(list: &mut Vec<Address>, entry: Address) -> Address {
    let previous = list.iter().copied().take_while(|other| *other != entry).last().unwrap_or(SENTINEL);
    list.retain(|other| *other != entry);
    previous
}

pub(crate) fn enable_module(account: Address, module: Address) -> Call {
    Call::new(account, &abi::enableModuleCall { module })
}

pub(crate) fn disable_module(account: Address, previous: Address, module: Address) -> Call {
    Call::new(account, &abi::disableModuleCall { previous, module })
}

/// Calls that the account makes in one transaction: all happen, or none.
pub struct Batch {
    account: Address,
    transaction: abi::SafeTx,
    digest: B256,
}

impl Batch {
    pub fn new(state: &AccountState, calls: &[Call]) -> Self {
        const DELEGATE_CALL: u8 = 1;
        const CALL: &[u8] = &[0];
        let transactions = calls
            .iter()
            .flat_map(|call| (CALL, call.to, U256::ZERO, U256::from(call.data.len()), &call.data).abi_encode_packed());
        // With no gas fields set, a failing call reverts the transaction and leaves the Safe's nonce alone.
        let transaction = abi::SafeTx {
            to: MULTI_SEND_CALL_ONLY.address,
            value: U256::ZERO,
            data: abi::multiSendCall { transactions: transactions.collect() }.abi_encode().into(),
            operation: DELEGATE_CALL,
            safeTxGas: U256::ZERO,
            baseGas: U256::ZERO,
            gasPrice: U256::ZERO,
            gasToken: Address::ZERO,
            refundReceiver: Address::ZERO,
            nonce: U256::from(state.safe_nonce),
        };
        let domain = eip712_domain! { chain_id: state.id.chain_id, verifying_contract: state.id.address, };
        Self { account: state.id.address, digest: transaction.eip712_signing_hash(&domain), transaction }
    }

    /// What an owner signs.
    pub fn digest(&self) -> B256 {
        self.digest
    }

    pub fn execute(self, signatures: Bytes) -> Call {
        let abi::SafeTx { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, .. } =
            self.transaction;
        let arguments =
            (to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, signatures);
        Call::new(self.account, &abi::execTransactionCall::new(arguments))
    }
}

/// A Safe with one owner, yet to be created. The owner and the salt fix its address.
pub struct NewSafe {
    pub chain_id: u64,
    pub owner: Address,
    pub salt: u64,
}

impl NewSafe {
    /// Off Ethereum, Safe's own services follow only accounts whose singleton logs each transaction.
    pub fn singleton(&self) -> Published {
        if self.chain_id == chains::ETHEREUM { SINGLETON } else { SINGLETON_L2 }
    }

    fn initializer(&self) -> Vec<u8> {
        let nobody = Address::ZERO;
        let handler = FALLBACK_HANDLER.address;
        abi::setupCall::new((vec![self.owner], U256::ONE, nobody, Bytes::new(), handler, nobody, U256::ZERO, nobody))
            .abi_encode()
    }

    pub fn address(&self, proxy_creation_code: &[u8]) -> Address {
        let salt = keccak256((keccak256(self.initializer()), U256::from(self.salt)).abi_encode());
        FACTORY.address.create2_from_code(salt, [proxy_creation_code, &self.singleton().address.abi_encode()].concat())
    }

    pub fn create(&self) -> Call {
        let arguments = (self.singleton().address, self.initializer().into(), U256::from(self.salt));
        Call::new(FACTORY.address, &abi::createProxyWithNonceCall::new(arguments))
    }
}
