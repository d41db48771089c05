//! Logs, and the transactions behind them.

use std::ops::Range;

use keykin_protocol::base::providers::{self, Dispute};
use keykin_protocol::history::{Filter, Log, Mined};

use super::network::{Chain, Head};
use crate::base::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Logged {
    transaction_hash: B256,
}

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
    input: Bytes,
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

    /// The transactions that logged something in these blocks, from the first provider that answers. If the provider
    /// omits a transaction, that shows later, when the history does not add up to the account's state.
    pub fn transactions(&self, filters: &[Filter], blocks: &Range<u64>) -> Result<BTreeSet<B256>> {
        let mut hashes = BTreeSet::new();
        for filter in filters {
            let mut filter = json!(filter);
            filter["fromBlock"] = json!(U64::from(blocks.start));
            filter["toBlock"] = json!(U64::from(blocks.end - 1));
            let logs: Vec<Logged> = self.request("eth_getLogs", json!([filter]))?;
            hashes.extend(logs.iter().map(|log| log.transaction_hash));
        }
        Ok(hashes)
    }

    /// Reads a mined transaction, on which all providers that still keep it must agree. If only one keeps it, the
    /// answer is refused when another provider's copy of that block lacks the transaction.
    pub fn mined(&self, hash: B256) -> Result<Mined> {
        let mut camps = providers::camps(self.ask_all(move |provider| provider.own_mined(hash))?, PartialEq::eq);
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

    fn own_mined(&self, hash: B256) -> Result<Mined> {
        let Receipt { block_number, transaction_index, from, logs } =
            self.request("eth_getTransactionReceipt", json!([hash]))?;
        let Sent { input } = self.request("eth_getTransactionByHash", json!([hash]))?;
        let time = self.request::<Head>("eth_getBlockByNumber", json!([block_number, false]))?.timestamp.to();
        Ok(Mined { hash, block: block_number.to(), index: transaction_index.to(), time, from, input, logs })
    }

    /// Gives `None` for a block that the provider does not have yet.
    pub fn block_hash(&self, number: u64) -> Result<Option<B256>> {
        let block: Option<Head> = self.request("eth_getBlockByNumber", json!([U64::from(number), false]))?;
        Ok(block.map(|block| block.hash))
    }
}
