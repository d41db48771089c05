//! Sending a transaction. Whether it happened is taken from the chain, never from the provider's reply to the send.

use std::{sync::atomic::Ordering, time::Duration};

use alloy_consensus::{TxEip1559, TxLegacy, TypedTransaction};
use alloy_eips::Encodable2718;
use alloy_primitives::{Address, B256, Bytes, U64, U256};
use keykin_api::ErrorCode;
use keykin_protocol::safe::Call;
use keykin_words::say;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Chain, Fees, rpc::RpcError};
use crate::{
    fault::{Result, fail},
    keys::Keys,
    patience,
};

/// For a wallet, whose user is watching it.
const OUTSIDE_PATIENCE: Duration = Duration::from_secs(100);
/// Kept back, to read what a transaction did.
const RESERVE: Duration = Duration::from_secs(3);
/// A provider's count of transactions can be ahead of its receipts, for this many looks.
const LOOKS_BEHIND: u32 = 8;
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

#[derive(Deserialize)]
struct Mined {
    to: Option<Address>,
    input: Bytes,
}

/// A signed transaction that was simulated and can be paid for.
#[derive(Clone, Serialize, Deserialize)]
pub struct Prepared {
    pub hash: B256,
    pub nonce: u64,
    pub fees: Fees,
    raw: Bytes,
    payer: Address,
    cost: U256,
}

impl Chain<'_> {
    /// The nonce of the payer's next transaction, at the block "latest" or "pending".
    pub fn count(&self, payer: Address, block: &str) -> Result<u64> {
        Ok(self.request::<U64>("eth_getTransactionCount", json!([payer, block]))?.to())
    }

    /// The device's owner key pays.
    pub fn prepare(&self, keys: &Keys, call: &Call, nonce: u64, fees: Fees) -> Result<Prepared> {
        let payer = keys.owner_address();
        let gas = self.gas(payer, call)?.saturating_mul(5) / 4;
        // A cancel must not fail for want of this figure. If the payer is short of it, the node says so.
        let data_fee = self.data_fee(call).unwrap_or_default();
        let cost = (U256::from(gas) * U256::from(fees.max_per_gas)).saturating_add(data_fee);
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
        Ok(Prepared { hash: *signed.tx_hash(), nonce, fees, raw: signed.encoded_2718().into(), payer, cost })
    }

    /// To every provider, since one may drop it. It fails only if it is sure that none took it.
    pub fn broadcast(&self, Prepared { hash, raw, payer, cost, .. }: &Prepared) -> Result<()> {
        let refusal = |provider: &Self| match provider.try_request::<B256>("eth_sendRawTransaction", json!([raw])) {
            Err(RpcError::Refused(reason) | RpcError::Reverted(reason)) => {
                let is_refusal = REFUSALS.iter().any(|refusal| reason.to_ascii_lowercase().contains(refusal));
                // It may have come from another provider first.
                (is_refusal && provider.has_never_seen(*hash)).then_some(reason)
            }
            _ => None,
        };
        let refusals: Option<Vec<String>> =
            patience::in_parallel(8, &self.each_provider(), refusal).into_iter().collect();
        let Some([reason, ..]) = refusals.as_deref() else { return Ok(()) };
        if reason.to_ascii_lowercase().contains("insufficient funds") {
            return Err(self.needs_gas(*payer, *cost));
        }
        let message = say!("transaction-refused", reason);
        fail(ErrorCode::TransactionRejected, message)
    }

    /// Gives the one that was mined: this transaction, or an earlier try at the same call.
    pub fn confirm(&self, sent: &Prepared, earlier: &[B256]) -> Result<B256> {
        let mut looks = 0;
        while patience::left() > RESERVE {
            let is_spent = self.count(sent.payer, "latest").is_ok_and(|next| next > sent.nonce);
            let tries = [&sent.hash].into_iter().chain(earlier.iter().filter(|_| is_spent));
            if let Some(outcome) = tries.into_iter().find_map(|hash| self.outcome(*hash)) {
                return outcome;
            }
            looks = if is_spent && self.has_never_seen(sent.hash) { looks + 1 } else { 0 };
            if looks > LOOKS_BEHIND {
                let message = say!("transaction-displaced");
                return fail(ErrorCode::TransactionRejected, message);
            }
            patience::pause(POLL);
        }
        unconfirmed(sent.hash)
    }

    /// For what another wallet says that it sent. A smart wallet wraps the call in one of its own.
    pub fn confirm_outside(&self, hash: B256, call: &Call) -> Result<()> {
        let looks = || {
            std::iter::repeat_with(|| self.outcome(hash)).find(|outcome| outcome.is_some() || !patience::pause(POLL))
        };
        patience::afresh(OUTSIDE_PATIENCE, looks).flatten().unwrap_or_else(|| unconfirmed(hash))?;
        let Mined { to, input } = self.request("eth_getTransactionByHash", json!([hash]))?;
        let holds = |part: &[u8]| input.windows(part.len()).any(|window| window == part);
        if holds(&call.data) && (to == Some(call.to) || holds(&call.to[..])) {
            return Ok(());
        }
        let message = say!("transaction-differs", hash);
        fail(ErrorCode::TransactionRejected, message)
    }

    /// `None` while no provider shows it in a block.
    fn outcome(&self, hash: B256) -> Option<Result<B256>> {
        let receipt =
            |provider: &Self| provider.try_request::<Receipt>("eth_getTransactionReceipt", json!([hash])).ok();
        let Receipt { status, block_number } = self.each_provider().iter().find_map(receipt)?;
        self.seen_block.store(block_number.to(), Ordering::Relaxed);
        let failure = say!("transaction-failed", hash);
        Some(if status.is_zero() { fail(ErrorCode::TransactionReverted, failure) } else { Ok(hash) })
    }

    pub fn has_never_seen(&self, hash: B256) -> bool {
        self.try_request::<serde_json::Value>("eth_getTransactionByHash", json!([hash]))
            .is_ok_and(|found| found.is_null())
    }
}

fn unconfirmed<T>(hash: B256) -> Result<T> {
    let message = say!("transaction-unconfirmed", hash);
    fail(ErrorCode::TransactionUnconfirmed, message)
}
