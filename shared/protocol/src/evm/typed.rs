//! EIP-712 messages in every form that a signer needs.

use alloy_primitives::{B256, Bytes, keccak256};
use alloy_sol_types::{Eip712Domain, SolStruct, eip712_domain};
use serde_json::{Map, Value, json};

use super::AccountId;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Signable {
    /// The message as `eth_signTypedData_v4` takes it.
    pub typed_data: Value,
    /// A hardware wallet shows these two hashes.
    pub domain_hash: B256,
    pub message_hash: B256,
}

/// Keykin's own domain, in which no signature can be an approval or a transaction.
pub(crate) fn domain(account: AccountId) -> Eip712Domain {
    eip712_domain! { name: "Keykin", version: "1", chain_id: account.chain_id, verifying_contract: account.address, }
}

/// The fields in a type's definition, such as `Mail(address to,string text)`.
fn fields(definition: &str) -> Vec<Value> {
    let list = definition.split(['(', ')']).nth(1).unwrap_or_default();
    let fields = list.split(',').filter_map(|field| field.split_once(' '));
    fields.map(|(kind, name)| json!({ "name": name, "type": kind })).collect()
}

impl Signable {
    /// `values` is the message as JSON, since wallets differ in which forms of number they take.
    pub(crate) fn new<T: SolStruct>(domain: &Eip712Domain, message: &T, values: Value) -> Self {
        let parts = [
            ("name", domain.name.as_ref().map(|name| json!(name))),
            ("version", domain.version.as_ref().map(|version| json!(version))),
            ("chainId", domain.chain_id.map(|id| json!(id.saturating_to::<u64>()))),
            ("verifyingContract", domain.verifying_contract.map(|contract| json!(contract.to_string()))),
        ];
        let parts: Map<_, _> = parts.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect();
        let typed_data = json!({
            "types": { "EIP712Domain": fields(&domain.encode_type()), T::NAME: fields(&T::eip712_root_type()) },
            "primaryType": T::NAME,
            "domain": parts,
            "message": values,
        });
        Self { typed_data, domain_hash: domain.separator(), message_hash: message.eip712_hash_struct() }
    }

    /// The bytes whose hash is signed.
    pub fn preimage(&self) -> Bytes {
        [&[0x19, 0x01][..], &self.domain_hash[..], &self.message_hash[..]].concat().into()
    }

    pub fn digest(&self) -> B256 {
        keccak256(self.preimage())
    }
}
