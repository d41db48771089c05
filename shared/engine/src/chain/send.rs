//! Sending a transaction. Whether it happened is taken from the chain, never from the provider's reply to the send.

use std::{
    thread,
    time::{Duration, Instant},
};

use alloy_consensus::{TxEip1559, TxLegacy, TypedTransaction};
use alloy_eips::Encodable2718;
use alloy_primitives::{Address, B256, Bytes, U64, U256};
use keykin_api::ErrorCode;
use keykin_protocol::safe::Call;
use serde::Deserialize;
use serde_json::json;

use super::{Chain, rpc::RpcError};
use crate::{
    fault::{Result, fail},
    keys::Keys,
};

const PATIENCE: Duration = Duration::from_secs(25);
const POLL: Duration = Duration::from_millis(250);

/// Nodes' words for a transaction that they will not take. Any other error, such as a time-out, settles nothing.
const REFUSALS: [&str; 8] =
    ["insufficient funds", "underpriced", "too low", "too high", "exceeds", "less than", "invalid", "rejected"];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Receipt {
    status: U64,
    block_number: U64,
}

/// A signed transaction that was simulated and can be paid for.
pub struct Prepared {
    hash: B256,
    raw: Bytes,
    payer: Address,
    cost: U256,
}

impl Chain<'_> {
    /// The device's owner key pays.
    pub fn send(&self, keys: &Keys, call: &Call) -> Result<B256> {
        self.broadcast(self.prepare(keys, call)?)
    }

    pub fn prepare(&self, keys: &Keys, call: &Call) -> Result<Prepared> {
        let payer = keys.owner_address();
        let gas = match self.try_request::<U64>(
            "eth_estimateGas",
            json!([{ "from": payer, "to": call.to, "data": call.data }, "latest"]),
        ) {
            Ok(estimate) => estimate.to::<u64>().saturating_mul(5) / 4,
            Err(error @ RpcError::Reverted(_)) => {
                let message =
                    format!("This would fail, so nothing was sent: {error}. Look at the account again, then retry.");
                return fail(ErrorCode::TransactionReverted, message);
            }
            Err(error) => return Err(self.could_not_check(error)),
        };
        let count =
            |block| self.request::<U64>("eth_getTransactionCount", json!([payer, block])).map(|count| count.to());
        let nonce: u64 = count("latest")?;
        // A cancel must not queue behind a stuck transaction, so a new one outbids it and takes its place.
        let fees = if count("pending")? > nonce { self.fees()?.doubled() } else { self.fees()? };
        let cost = U256::from(gas) * U256::from(fees.max_per_gas);
        if self.request::<U256>("eth_getBalance", json!([payer, "latest"]))? < cost {
            return Err(self.needs_gas(payer, cost));
        }
        let (chain_id, to, input) = (self.id(), call.to.into(), call.data.clone());
        let transaction: TypedTransaction = match fees.tip {
            Some(max_priority_fee_per_gas) => {
                let max_fee_per_gas = fees.max_per_gas;
                TxEip1559 {
                    chain_id,
                    nonce,
                    gas_limit: gas,
                    max_fee_per_gas,
                    max_priority_fee_per_gas,
                    to,
                    input,
                    ..Default::default()
                }
                .into()
            }
            None => TxLegacy {
                chain_id: Some(chain_id),
                nonce,
                gas_limit: gas,
                gas_price: fees.max_per_gas,
                to,
                input,
                value: U256::ZERO,
            }
            .into(),
        };
        let signed = keys.sign_transaction(transaction)?;
        Ok(Prepared { hash: *signed.tx_hash(), raw: signed.encoded_2718().into(), payer, cost })
    }

    pub fn broadcast(&self, Prepared { hash, raw, payer, cost }: Prepared) -> Result<B256> {
        let deadline = Instant::now() + PATIENCE;
        // A provider that gave no answer may have passed the transaction on, and the next may then refuse it as known.
        if let Err(RpcError::Refused(reason) | RpcError::Reverted(reason)) =
            self.try_request::<B256>("eth_sendRawTransaction", json!([raw]))
            && REFUSALS.iter().any(|refusal| reason.to_ascii_lowercase().contains(refusal))
            && self.has_never_seen(hash)
        {
            if reason.to_ascii_lowercase().contains("insufficient funds") {
                return Err(self.needs_gas(payer, cost));
            }
            let message = format!("The network did not take the transaction: “{reason}”. Nothing changed. Try again.");
            return fail(ErrorCode::TransactionRejected, message);
        }
        while Instant::now() < deadline {
            if let Ok(Some(receipt)) = self.try_request::<Option<Receipt>>("eth_getTransactionReceipt", json!([hash])) {
                self.seen_block.set(receipt.block_number.to());
                if receipt.status.is_zero() {
                    let message = format!(
                        "Transaction {hash} failed on the network, and changed nothing. Look at the account again, \
                         then retry."
                    );
                    return fail(ErrorCode::TransactionReverted, message);
                }
                return Ok(hash);
            }
            thread::sleep(POLL);
        }
        let message = format!(
            "Transaction {hash} was sent, but is not confirmed yet. It may still go through. Look at the account in a \
             minute, and try again if nothing has changed."
        );
        fail(ErrorCode::TransactionUnconfirmed, message)
    }

    fn has_never_seen(&self, hash: B256) -> bool {
        self.try_request::<serde_json::Value>("eth_getTransactionByHash", json!([hash]))
            .is_ok_and(|found| found.is_null())
    }
}
