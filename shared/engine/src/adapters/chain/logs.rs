//! The parts of a history on which providers must agree: the account now, and each transaction.

use keykin_protocol::base::providers::{self, Dispute};
use keykin_protocol::history::{Log, Mined, Sighting};

use super::network::{Chain, Head};
use super::past::Logged;
use crate::base::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Receipt {
    block_number: U64,
    transaction_index: U64,
    from: Address,
    logs: Vec<Log>,
}

#[derive(Deserialize)]
struct Sent {
    hash: B256,
    from: Address,
    #[serde(default)]
    input: Bytes,
}

#[derive(Deserialize)]
struct FullBlock {
    timestamp: U64,
    transactions: Vec<Sent>,
}

impl Chain<'_> {
    /// The account, at the newest block whose logs can be relied on.
    pub fn account_for_history(&self, address: Address) -> Result<(Head, AccountState)> {
        let own = self.head()?;
        let common = if self.has_several_providers() { self.common_block()? } else { own.number };
        let head = if common < own.number { self.block(json!(common))? } else { own };
        let at = head.clone();
        Ok((head, self.agree(move |provider, _| provider.account_at(address, &at))?))
    }

    /// Makes calls at a recent block, through the first provider that answers.
    pub fn calls_at(&self, calls: &[Call], block: u64) -> Result<Vec<Bytes>> {
        self.call_all(calls, &json!(U64::from(block)))
    }

    /// Reads a mined transaction, on which all providers that still keep it must agree. If only one keeps it, the
    /// answer is refused when another provider's copy of that block lacks the transaction.
    pub fn mined(&self, sighting: Sighting) -> Result<Mined> {
        let hash = sighting.hash;
        let answers = self.ask_all(move |provider| provider.own_mined(sighting)).or_else(|fault| {
            let from_block = || self.ask_all(move |provider| provider.own_mined_from_block(sighting)).ok();
            (!fault.is_rate_limit).then(from_block).flatten().ok_or(fault)
        });
        let mut camps = providers::camps(answers?, PartialEq::eq);
        if let Some(dispute) = Dispute::between(camps.iter().map(|camp| &camp.places[..])) {
            return Err(Refusal::Disputed { chain_id: self.id(), dispute }.into());
        }
        let camp = camps.swap_remove(0);
        let is_held = || self.is_in_block(hash, U64::from(camp.answer.block), camp.places[0]);
        if camp.places.len() >= 2 || is_held().unwrap_or(true) {
            return Ok(camp.answer);
        }
        Err(self.could_not_check(say!("cause-lone-receipt", place = camp.places[0] + 1)))
    }

    fn own_mined(&self, Sighting { block, hash }: Sighting) -> Result<Mined> {
        let receipt: Option<Receipt> = self.request("eth_getTransactionReceipt", json!([hash]))?;
        let Some(Receipt { transaction_index, from, logs, .. }) =
            receipt.filter(|it| it.block_number.to::<u64>() == block)
        else {
            return fail(ErrorCode::CouldNotCheck, say!("history-no-receipt", place = self.places[0] + 1));
        };
        let Sent { input, .. } = self.request("eth_getTransactionByHash", json!([hash]))?;
        let time = self.block(json!(U64::from(block)))?.timestamp.to();
        Ok(Mined { hash, block, index: transaction_index.to(), time, from, input, logs })
    }

    /// A provider with no receipts can still give a whole block, and all of that block's logs.
    fn own_mined_from_block(&self, Sighting { block, hash }: Sighting) -> Result<Mined> {
        let number = U64::from(block);
        let all: Vec<Logged> = self.request("eth_getLogs", json!([{ "fromBlock": number, "toBlock": number }]))?;
        let logs = Vec::from_iter(all.into_iter().filter(|it| it.transaction_hash == hash).map(|it| it.log));
        let FullBlock { timestamp, transactions } = self.request("eth_getBlockByNumber", json!([number, true]))?;
        match (0..).zip(transactions).find(|(_, sent)| sent.hash == hash && !logs.is_empty()) {
            Some((index, Sent { from, input, .. })) => {
                Ok(Mined { hash, block, index, time: timestamp.to(), from, input, logs })
            }
            None => Err(self.could_not_check(say!("cause-incomplete"))),
        }
    }

    /// Gives `None` for a block that the provider does not have yet.
    pub fn block_hash(&self, number: u64) -> Result<Option<B256>> {
        let block: Option<Head> = self.request("eth_getBlockByNumber", json!([U64::from(number), false]))?;
        Ok(block.map(|block| block.hash))
    }
}
