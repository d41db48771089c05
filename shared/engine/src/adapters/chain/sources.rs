//! Which of a network's providers serve old state, logs and receipts. This is learned from what they refuse, and never
//! from how they word it.

use keykin_protocol::history::{LogReach, Reach};

use super::{error::RpcError, network::Chain};
use crate::base::prelude::*;

/// Widths of a page of logs, in blocks, from providers' known limits.
const WIDTHS: [u64; 11] = [2_000_000, 50_000, 10_000, 2_000, 800, 500, 200, 100, 10, 5, 1];
/// After this many good pages in a row, a wider one is tried.
const WIDEN_AFTER: u32 = 50;
/// The seconds for which a refusal is believed, and for which any other failure is.
const REFUSAL_LIFE: u64 = 300;
const FAILURE_LIFE: u64 = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Data {
    State,
    Logs,
    Receipts,
}

#[derive(Clone, Serialize, Deserialize)]
struct Limit {
    /// The provider is not asked about blocks before this one.
    from: u64,
    until: u64,
    cause: String,
    /// The provider said no, as opposed to being slow, busy or out of reach.
    #[serde(default)]
    is_refusal: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Source {
    /// There is one for each kind of [`Data`].
    limits: [Option<Limit>; 3],
    /// The place of its width in `WIDTHS`.
    narrowings: usize,
    /// What it answered to the last page that was too wide.
    too_wide: Option<String>,
    good_pages: u32,
    /// The oldest block whose logs it has served.
    oldest_served: Option<u64>,
}

impl Source {
    fn from(&self, data: Data) -> u64 {
        self.limits[data as usize].as_ref().map_or(0, |limit| limit.from)
    }

    fn width(&self) -> u64 {
        WIDTHS[self.narrowings.min(WIDTHS.len() - 1)]
    }

    pub(super) fn has_served(&self, block: u64) -> bool {
        self.oldest_served.is_some_and(|oldest| oldest <= block)
    }

    pub(super) fn note_served(&mut self, block: u64) {
        self.oldest_served = Some(block.min(self.oldest_served.unwrap_or(block)));
    }

    pub(super) fn note_page(&mut self, start: u64) {
        self.note_served(start);
        self.good_pages += 1;
        if self.good_pages > WIDEN_AFTER && self.narrowings > 0 {
            (self.narrowings, self.good_pages) = (self.narrowings - 1, 0);
        }
    }

    pub(super) fn note_too_wide(&mut self, width: u64, error: &RpcError) {
        self.too_wide = Some(say!("cause-too-wide", width, error));
        let narrowings = WIDTHS.iter().take_while(|wider| **wider >= width).count();
        (self.narrowings, self.good_pages) = (self.narrowings.max(narrowings), 0);
    }

    /// A provider that refuses a block is taken to refuse older ones too.
    pub(super) fn note_failure(&mut self, data: Data, block: u64, error: &RpcError, now: u64) {
        let (from, life, cause) = match error {
            RpcError::RateLimited(error) => (u64::MAX, FAILURE_LIFE, say!("cause-rate-limit", error)),
            RpcError::Refused(_) | RpcError::Reverted(_) => (block + 1, REFUSAL_LIFE, error.to_string()),
            _ => (block + 1, FAILURE_LIFE, error.to_string()),
        };
        let is_refusal = matches!(error, RpcError::Refused(_) | RpcError::Reverted(_) | RpcError::Denied(_));
        self.limit(data, Limit { from, until: now + life, cause, is_refusal });
    }

    /// A provider that has pruned its logs, or lags, may just give none.
    pub(super) fn note_omission(&mut self, block: u64, now: u64) {
        self.limit(
            Data::Logs,
            Limit { from: block + 1, until: now + REFUSAL_LIFE, cause: say!("cause-logs-omitted"), is_refusal: true },
        );
    }

    fn limit(&mut self, data: Data, limit: Limit) {
        if limit.from > self.from(data) {
            self.limits[data as usize] = Some(limit);
        }
        if data == Data::Logs {
            (self.oldest_served, self.good_pages) = (None, 0);
        }
    }
}

/// What is known of each provider, by its place. It is kept between the steps of one search.
#[derive(Default, Serialize, Deserialize)]
pub struct Sources {
    /// A hash of the providers' addresses, which may hold API keys.
    list: B256,
    by_place: Mutex<BTreeMap<usize, Source>>,
}

impl Sources {
    /// Forgets old failures, and everything if the providers have changed. Then gives what they may serve.
    pub fn reach(&mut self, chain: &Chain<'_>) -> Reach {
        let (list, now) = (keccak256(chain.network.rpc.join(" ")), chain.clock().now());
        if self.list != list {
            let by_place = Mutex::new(chain.places.iter().map(|place| (*place, Source::default())).collect());
            *self = Self { list, by_place };
        }
        let mut all = lock(&self.by_place);
        for limit in all.values_mut().flat_map(|source| &mut source.limits) {
            limit.take_if(|limit| !(now..=now + REFUSAL_LIFE).contains(&limit.until));
        }
        let from = |data| all.values().map(|source| source.from(data)).min().unwrap_or(u64::MAX);
        let logs =
            |it: &Source| LogReach { from: it.from(Data::Logs), width: it.width(), is_proven: it.good_pages > 0 };
        Reach {
            state_from: from(Data::State),
            receipts_from: from(Data::Receipts),
            logs: all.values().map(logs).collect(),
        }
    }

    /// Says how each provider last failed to give this data.
    pub fn causes(&self, data: Data) -> String {
        let cause = |(place, source): (&usize, &Source)| {
            let cause = source.limits[data as usize].as_ref().map(|limit| &limit.cause);
            let cause = cause.or(source.too_wide.as_ref().filter(|_| data == Data::Logs))?;
            Some(say!("cause-of-provider", place = place + 1, cause))
        };
        lock(&self.by_place).iter().filter_map(cause).collect::<Vec<_>>().join("; ")
    }

    pub fn has_refused(&self, data: Data) -> bool {
        lock(&self.by_place)
            .values()
            .any(|source| source.limits[data as usize].as_ref().is_some_and(|it| it.is_refusal))
    }

    pub(super) fn with<T>(&self, place: usize, work: impl FnOnce(&mut Source) -> T) -> T {
        work(lock(&self.by_place).entry(place).or_default())
    }

    /// The providers that may serve these blocks. Each lane begins with another, so that they share the load.
    pub(super) fn able(&self, chain: &Chain<'_>, data: Data, from: u64, width: u64, lane: usize) -> Vec<usize> {
        let mut places = chain.places.clone();
        places.retain(|place| self.with(*place, |source| source.from(data) <= from && source.width() >= width));
        let first = lane % places.len().max(1);
        places.rotate_left(first);
        let has_failed = |place| self.with(place, |source| source.limits[data as usize].is_some());
        places.sort_by_cached_key(|place| (chain.is_backed_off(*place), has_failed(*place)));
        places
    }
}
