//! What a Safe does, and how its owners sign for it.

use alloy_primitives::{Address, B256, Bytes, U256, address, keccak256};
use alloy_sol_types::{SolCall, SolValue, eip712_domain};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{MULTI_SEND_CALL_ONLY, Release, Signatures, pack_signatures};
use crate::evm::{AccountId, Call, typed::Signable};

pub(crate) mod abi {
    alloy_sol_types::sol! {
        struct SafeTx {
            address to; uint256 value; bytes data; uint8 operation; uint256 safeTxGas; uint256 baseGas;
            uint256 gasPrice; address gasToken; address refundReceiver; uint256 nonce;
        }
        function execTransaction(
            address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas,
            uint256 gasPrice, address gasToken, address refundReceiver, bytes signatures
        );
        function getTransactionHash(
            address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas,
            uint256 gasPrice, address gasToken, address refundReceiver, uint256 nonce
        );
        struct SafeMessage { bytes message; }
        function multiSend(bytes transactions);
    }
}

/// MultiSendCallOnly of Safe 1.3.0 (two addresses), 1.4.1 and 1.5.0. CREATE2 ties each address to its code.
const BATCHERS: [Address; 4] = [
    Release::Safe130.batcher(),
    address!("A1dabEF33b3B82c7814B6D82A79e50F4AC44102B"),
    Release::Safe141.batcher(),
    Release::Safe150.batcher(),
];

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Transaction {
    pub to: Address,
    pub value: U256,
    pub data: Bytes,
    /// 0 is a call. 1 is a delegatecall, which lends `to` all the Safe's power.
    pub operation: u8,
}

impl From<Call> for Transaction {
    fn from(Call { to, data }: Call) -> Self {
        Self { to, value: U256::ZERO, data, operation: 0 }
    }
}

impl Call {
    /// One call that makes all of these, or none.
    pub fn all(calls: &[Call]) -> Call {
        if let [only] = calls {
            return only.clone();
        }
        let packed = |call: &Call| {
            ([0_u8].as_slice(), call.to, U256::ZERO, U256::from(call.data.len()), &call.data).abi_encode_packed()
        };
        let transactions = calls.iter().flat_map(packed).collect();
        Call::new(MULTI_SEND_CALL_ONLY.address, &abi::multiSendCall { transactions })
    }
}

impl Transaction {
    /// The Safe itself makes all these calls, or none.
    pub fn batch(calls: &[Call]) -> Self {
        Self { operation: u8::from(calls.len() != 1), ..Call::all(calls).into() }
    }

    /// The same transaction through this release's MultiSendCallOnly, if it is a batch.
    pub(crate) fn batched_by(self, release: Release) -> Self {
        if self.unpack().is_some() { Self { to: release.batcher(), ..self } } else { self }
    }

    /// The hash by which a Delay's queue holds the transaction.
    pub fn hash(&self) -> B256 {
        keccak256((self.to, self.value, &self.data, [self.operation].as_slice()).abi_encode_packed())
    }

    /// The transactions in a batch. Anything else, including a malformed batch, is returned as a single step.
    pub fn steps(&self) -> Vec<Self> {
        self.unpack().filter(|steps| !steps.is_empty()).unwrap_or_else(|| vec![self.clone()])
    }

    fn unpack(&self) -> Option<Vec<Self>> {
        let outer = Call { to: self.to, data: self.data.clone() };
        let is_batch = self.operation == 1 && self.value.is_zero() && BATCHERS.contains(&self.to);
        let packed = outer.decode::<abi::multiSendCall>().filter(|_| is_batch)?.transactions;
        let (mut rest, mut steps) = (&packed[..], Vec::new());
        while let Some(&operation) = rest.split_off_first() {
            let to = Address::from_slice(rest.split_off(..20)?);
            let value = U256::from_be_slice(rest.split_off(..32)?);
            let length: usize = U256::from_be_slice(rest.split_off(..32)?).try_into().ok()?;
            steps.push(Self { to, value, data: rest.split_off(..length)?.to_vec().into(), operation });
        }
        Some(steps)
    }

    /// The transaction as a plain call. `None` if it carries value or is a delegatecall.
    pub(crate) fn plain(&self) -> Option<Call> {
        (self.operation == 0 && self.value.is_zero()).then(|| Call { to: self.to, data: self.data.clone() })
    }
}

/// What a Safe's owners sign for the Safe itself to have signed `message`.
pub fn message(safe: AccountId, message: Bytes) -> Signable {
    let (domain, values) =
        (eip712_domain! { chain_id: safe.chain_id, verifying_contract: safe.address, }, json!({ "message": message }));
    Signable::new(&domain, &abi::SafeMessage { message }, values)
}

/// A transaction at one of a Safe's nonces. It sets no gas fields, so a failure reverts and leaves the nonce alone.
#[derive(Debug, Clone)]
pub struct SafeTx {
    pub safe: AccountId,
    pub nonce: u64,
    pub transaction: Transaction,
}

impl SafeTx {
    fn fields(&self) -> abi::SafeTx {
        let Transaction { to, value, data, operation } = self.transaction.clone();
        let (none, nobody) = (U256::ZERO, Address::ZERO);
        (to, value, data, operation, none, none, none, nobody, nobody, U256::from(self.nonce)).into()
    }

    pub fn signable(&self) -> Signable {
        let (Transaction { to, value, data, operation }, nobody) = (&self.transaction, Address::ZERO);
        let values = json!({
            "to": to.to_string(), "value": value.to_string(), "data": data, "operation": operation, "safeTxGas": 0,
            "baseGas": 0, "gasPrice": 0, "gasToken": nobody, "refundReceiver": nobody, "nonce": self.nonce,
        });
        let domain = eip712_domain! { chain_id: self.safe.chain_id, verifying_contract: self.safe.address, };
        Signable::new(&domain, &self.fields(), values)
    }

    pub fn execute(&self, signatures: &Signatures) -> Call {
        let abi::SafeTx { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, .. } =
            self.fields();
        let packed = pack_signatures(self.signable().digest(), signatures);
        let arguments = (to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, packed);
        Call::new(self.safe.address, &abi::execTransactionCall::new(arguments))
    }

    /// The call that asks the Safe itself for this transaction's digest.
    pub(crate) fn digest_call(&self) -> Call {
        Call::new(self.safe.address, &abi::getTransactionHashCall::new(self.fields().into()))
    }
}
