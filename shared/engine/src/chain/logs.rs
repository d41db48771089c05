//! Logs, and the transactions behind them.

use std::{collections::BTreeSet, ops::Range};

use alloy_primitives::{Address, B256, Bytes, U64};
use keykin_protocol::history::{Filter, Log, Mined};
use serde::Deserialize;
use serde_json::json;

use super::{Chain, Head};
use crate::fault::Result;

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
    /// Those that logged something in these blocks.
    pub fn transactions(&self, filters: &[Filter], blocks: &Range<u64>) -> Result<BTreeSet<B256>> {
        let mut hashes = BTreeSet::new();
        for filter in filters {
            let mut filter = json!(filter);
            (filter["fromBlock"], filter["toBlock"]) =
                (json!(U64::from(blocks.start)), json!(U64::from(blocks.end - 1)));
            hashes.extend(
                self.request::<Vec<Logged>>("eth_getLogs", json!([filter]))?.iter().map(|log| log.transaction_hash),
            );
        }
        Ok(hashes)
    }

    pub fn mined(&self, hash: B256) -> Result<Mined> {
        let Receipt { block_number, transaction_index, from, logs } =
            self.request("eth_getTransactionReceipt", json!([hash]))?;
        let Sent { input } = self.request("eth_getTransactionByHash", json!([hash]))?;
        let time = self.request::<Head>("eth_getBlockByNumber", json!([block_number, false]))?.timestamp.to();
        Ok(Mined { hash, block: block_number.to(), index: transaction_index.to(), time, from, input, logs })
    }

    /// `None` for a block that the provider does not have yet.
    pub fn block_hash(&self, number: u64) -> Result<Option<B256>> {
        Ok(self
            .request::<Option<Head>>("eth_getBlockByNumber", json!([U64::from(number), false]))?
            .map(|block| block.hash))
    }
}
