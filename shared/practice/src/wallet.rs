//! The holder's wallet in practice: one of anvil's own keys, which signs and sends with no help from Keykin.

use alloy_primitives::{Address, Bytes, U256, utils::parse_ether};
use alloy_sol_types::{SolCall, sol};
use keykin_api::{GetProofText, GiveProof, Target};
use keykin_engine::Engine;
use keykin_words::say;
use serde_json::{Value, json};

use crate::{Node, Result, failed};

sol! {
    function execTransaction(
        address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice,
        address gasToken, address refundReceiver, bytes signatures
    );
}

const SHOP: Address = Address::repeat_byte(0x5b);
const PRICE: &str = "0.1";

pub struct PretendWallet<'a>(pub &'a Node);

fn decode<T: serde::de::DeserializeOwned>(value: Value) -> Result<T> {
    serde_json::from_value(value).map_err(failed)
}

impl PretendWallet<'_> {
    pub fn address(&self) -> Result<Address> {
        decode(self.0.request("eth_accounts", json!([]))?[1].take())
    }

    /// Signs the device's proof for an account, and gives the wallet's address.
    pub fn prove(&self, device: &Engine, target: Target) -> Result<String> {
        let (address, text) = (self.address()?, device.run(GetProofText { target: target.clone() })?);
        let signature = decode(self.0.request("eth_signTypedData_v4", json!([address, text.typed_data]))?)?;
        device.run(GiveProof { target, address: address.to_string(), signature })
    }

    /// Pays a shop from the account, and says so once the shop has the money.
    pub fn spend(&self, account: &str) -> Result<String> {
        let (wallet, value, nobody) = (self.address()?, parse_ether(PRICE).map_err(failed)?, Address::ZERO);
        // A Safe takes this in place of a signature from the owner who sends the transaction.
        let as_sender = [&wallet.into_word()[..], &[0; 32], &[1]].concat().into();
        let (zero, before) = (U256::ZERO, self.spent()?);
        let call =
            execTransactionCall::new((SHOP, value, Bytes::new(), 0, zero, zero, zero, nobody, nobody, as_sender));
        let transaction = json!([{ "from": wallet, "to": account, "data": Bytes::from(call.abi_encode()) }]);
        match self.0.request("eth_sendTransactionSync", transaction).and_then(|_| self.spent()) {
            Ok(after) if after == before + value => Ok(say!("tour-paid", amount = PRICE)),
            _ => Err(failed(say!("tour-not-paid"))),
        }
    }

    pub fn spent(&self) -> Result<U256> {
        decode(self.0.request("eth_getBalance", json!([SHOP, "latest"]))?)
    }
}
