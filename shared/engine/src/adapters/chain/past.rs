//! Old state, logs and blocks' receipts, each from the first provider that serves it.
//!
//! These rest on one provider's word. If it leaves something out, that shows when the history does not add up to the
//! account's state. Each method gives `None` if no provider served it, and [`Sources`] then knows why.

use std::ops::Range;

use alloy_sol_types::SolCall;
use keykin_protocol::history::{Filter, Log, Sighting};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::multicall::{aggregate3Call, bundle};
use super::sources::{Data, Sources};
use super::{error::RpcError, network::Chain};
use crate::base::prelude::*;

/// Each request has this long, so that a silent provider leaves the next one its time.
const REQUEST_BUDGET: Duration = Duration::from_secs(9);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Logged {
    block_number: U64,
    pub transaction_hash: B256,
    #[serde(flatten)]
    pub log: Log,
}

impl Logged {
    fn sighting(&self) -> Sighting {
        Sighting { block: self.block_number.to(), hash: self.transaction_hash }
    }
}

#[derive(Deserialize)]
struct Receipt {
    logs: Vec<Logged>,
}

impl Chain<'_> {
    /// A connection that broke is tried once more.
    fn own_past<T: DeserializeOwned>(&self, method: &'static str, params: Value) -> Result<T, RpcError> {
        let ask = || self.try_request(method, params.clone());
        budget::separately(REQUEST_BUDGET, || {
            ask().or_else(|error| {
                if matches!(error, RpcError::Unreachable(_) | RpcError::Route(_)) { ask() } else { Err(error) }
            })
        })
    }

    fn first_to_serve<T>(
        &self,
        (sources, lane): (&Sources, usize),
        (data, block): (Data, u64),
        ask: impl Fn(&Self) -> Result<T, RpcError>,
    ) -> Option<T> {
        sources.able(self, data, block, 1, lane).into_iter().find_map(|place| {
            let note = |error| sources.with(place, |it| it.note_failure(data, block, &error, self.clock().now()));
            ask(&self.only(place)).map_err(note).ok()
        })
    }

    /// Makes calls at an old block. An empty answer is no answer: Multicall3 did not exist yet, or the state is pruned.
    pub fn calls_then(&self, sources: &Sources, lane: usize, calls: &[Call], block: u64) -> Option<Vec<Bytes>> {
        let call = bundle(calls);
        self.first_to_serve((sources, lane), (Data::State, block), |provider| {
            let reply: Bytes = provider.own_past("eth_call", json!([call, U64::from(block)]))?;
            let answers = aggregate3Call::abi_decode_returns(&reply).ok().filter(|it| it.len() == calls.len());
            let answers = answers.ok_or_else(|| RpcError::Unreachable(say!("cause-incomplete")))?;
            Ok(answers.into_iter().map(|answer| if answer.success { answer.data } else { Bytes::new() }).collect())
        })
    }

    /// Finds what the filters would, in all the receipts of a block.
    pub fn sift_receipts(
        &self,
        sources: &Sources,
        lane: usize,
        filters: &[Filter],
        block: u64,
    ) -> Option<Vec<Sighting>> {
        self.first_to_serve((sources, lane), (Data::Receipts, block), |provider| {
            let receipts: Option<Vec<Receipt>> =
                provider.own_past("eth_getBlockReceipts", json!([U64::from(block)]))?;
            let receipts = receipts.ok_or_else(|| RpcError::Unreachable(say!("cause-no-receipt")))?;
            let logs = receipts.iter().flat_map(|receipt| &receipt.logs);
            Ok(logs.filter(|it| filters.iter().any(|filter| filter.matches(&it.log))).map(Logged::sighting).collect())
        })
    }

    fn own_sightings(&self, filters: &[Filter], blocks: &Range<u64>) -> Result<Vec<Sighting>, RpcError> {
        let mut sightings = Vec::new();
        for filter in filters {
            let mut filter = json!(filter);
            filter["fromBlock"] = json!(U64::from(blocks.start));
            filter["toBlock"] = json!(U64::from(blocks.end - 1));
            sightings
                .extend(self.own_past::<Vec<Logged>>("eth_getLogs", json!([filter]))?.iter().map(Logged::sighting));
        }
        Ok(sightings)
    }

    /// Learns whether a page was too wide, or whether the provider will not give even its newest block.
    fn learn(&self, sources: &Sources, place: usize, filters: &[Filter], blocks: &Range<u64>, error: RpcError) {
        let (newest, width) = (blocks.end - 1, blocks.end - blocks.start);
        let is_final = width == 1 || error.is_rate_limit();
        let is_known = is_final || sources.with(place, |source| source.has_served(newest));
        let alone = (!is_known).then(|| self.only(place).own_sightings(&filters[..1], &(newest..blocks.end)).err());
        sources.with(place, |source| match alone.flatten().as_ref().or(is_final.then_some(&error)) {
            Some(error) => source.note_failure(Data::Logs, newest, error, self.clock().now()),
            None => {
                source.note_served(newest);
                source.note_too_wide(width, &error);
            }
        });
    }

    /// The transactions that logged something in these blocks. There must be some if the state `is_changed` there.
    pub fn sightings(
        &self,
        sources: &Sources,
        lane: usize,
        filters: &[Filter],
        blocks: &Range<u64>,
        is_changed: bool,
    ) -> Option<Vec<Sighting>> {
        for place in sources.able(self, Data::Logs, blocks.start, blocks.end - blocks.start, lane) {
            match self.only(place).own_sightings(filters, blocks) {
                Ok(sightings) if sightings.is_empty() && is_changed => {
                    sources.with(place, |source| source.note_omission(blocks.end - 1, self.clock().now()));
                }
                Ok(sightings) => {
                    sources.with(place, |source| source.note_page(blocks.start));
                    return Some(sightings);
                }
                Err(error) => self.learn(sources, place, filters, blocks, error),
            }
        }
        None
    }
}
