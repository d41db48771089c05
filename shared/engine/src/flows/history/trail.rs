//! Reading an account's logs in pages: on to the newest block, then back to its creation.

use std::ops::Range;

use keykin_protocol::history::{Filter, Mined, Timeline};
use keykin_protocol::recovery::scheme::{LISTED, hub::proxy};

use crate::account::{prelude::*, reading::staleness};
use crate::adapters::keys::Sealer;

/// Page widths in blocks, from providers' known limits. Errors vary too much to parse, so any error narrows the page.
const WIDTHS: [u64; 9] = [2_000_000, 50_000, 10_000, 2_000, 800, 100, 10, 5, 1];
/// After this many good pages in a row, a wider one is tried.
const WIDEN_AFTER: u32 = 50;
/// A page with more transactions is narrowed, so that no page outlasts a command.
const MAX_TRANSACTIONS: usize = 30;
/// With this budget, a command that reads for 20 seconds ends within 30.
const PAGE_BUDGET: Duration = Duration::from_secs(9);
/// How many blocks are read again after a reorganisation. None on the shipped networks goes this deep in practice.
const REWIND: u64 = 256;

pub fn usual_contracts(account: Address) -> impl Iterator<Item = Address> {
    LISTED.into_iter().chain(proxy::own_contracts(account, 0)).map(|contract| contract.address)
}

pub struct Reader<'a> {
    context: &'a Context,
    chain: Chain<'a>,
    has_key: bool,
    state: AccountState,
    /// This is one past the newest block.
    pub end: u64,
    pub trail: ScannedHistory,
}

impl<'a> Reader<'a> {
    pub fn open(context: &'a Context, account: AccountId, has_key: bool) -> Result<Self> {
        let chain = context.chain(account.chain_id)?;
        let (head, state) = chain.account_for_history(account.address)?;
        let newest = head.number.to::<u64>();
        let mut reader =
            Self { context, chain, has_key, state, end: newest.saturating_add(1), trail: ScannedHistory::new(account) };
        let stored = context.store.read_records(&reader.sealer()?, |records| records.of(account))?;
        reader.trail = stored.unwrap_or(ScannedHistory::new(account));
        if let Some((number, hash)) = reader.trail.anchor.replace((newest, head.hash))
            && (number > newest || reader.chain.block_hash(number)? != Some(hash))
        {
            let ScannedHistory { blocks, mined, .. } = &mut reader.trail;
            blocks.end = blocks.end.min(number.min(newest).saturating_sub(REWIND));
            mined.retain(|mined| blocks.contains(&mined.block));
        }
        let candidates = [&usual_contracts(account.address).collect::<Vec<_>>()[..], &reader.state.modules].concat();
        if reader.follow(&candidates)? || reader.trail.blocks.is_empty() {
            reader.start_over();
        }
        Ok(reader)
    }

    /// With no key, the trail is stored in the open. It holds only public facts.
    fn sealer(&self) -> Result<Sealer> {
        Ok(if self.has_key { self.context.keys()?.sealer() } else { Sealer::public() })
    }

    fn records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.context.store.records(&self.sealer()?, work)
    }

    fn start_over(&mut self) {
        (self.trail.blocks, self.trail.mined) = (self.end..self.end, vec![]);
    }

    /// Adds the recovery contracts among `candidates`, and returns whether any was new.
    fn follow(&mut self, candidates: &[Address]) -> Result<bool> {
        let mut contracts = self.trail.contracts.clone();
        for candidate in candidates {
            if contracts.iter().all(|known| known.address != *candidate) {
                contracts.extend(self.chain.recovery_contract(*candidate)?);
            }
        }
        Ok(std::mem::replace(&mut self.trail.contracts, contracts).len() < self.trail.contracts.len())
    }

    fn next_page(&self, floor: u64) -> Option<Range<u64>> {
        let (ScannedHistory { account, blocks, mined, narrowings, .. }, end) = (&self.trail, self.end);
        let width = WIDTHS[(*narrowings).min(WIDTHS.len() - 1)];
        if blocks.end < end {
            return Some(blocks.end..end.min(blocks.end.saturating_add(width)));
        }
        let has_beginning = blocks.start <= floor || mined.iter().any(|mined| mined.creates(account.address));
        (!has_beginning).then(|| blocks.start.saturating_sub(width).max(floor)..blocks.start)
    }

    /// Returns `None` once all is read.
    pub fn progress(&self, floor: u64) -> Option<String> {
        let Range { start, end } = self.trail.blocks;
        self.next_page(floor).map(|_| match start < end {
            true => say!("history-progress", start, end = end - 1, newest = self.end - 1),
            false => say!("history-no-progress"),
        })
    }

    /// Returns false if the page holds too many transactions, and must be narrowed.
    fn take(&mut self, page: Range<u64>) -> Result<bool> {
        let (account, contracts) = (self.trail.account.address, &self.trail.contracts);
        let hashes = self.chain.transactions(&Filter::all(account, contracts), &page)?;
        if hashes.len() > MAX_TRANSACTIONS && page.end - page.start > 1 {
            return Ok(false);
        }
        let mined: Vec<Mined> = hashes.into_iter().map(|hash| self.chain.mined(hash)).collect::<Result<_>>()?;
        let mined = mined.into_iter().filter(|mined| page.contains(&mined.block));
        let mined: Vec<Mined> = mined.filter_map(|mined| mined.trimmed(account, contracts)).collect();
        if self.follow(&mined.iter().flat_map(|mined| mined.modules_of(account)).collect::<Vec<_>>())? {
            self.start_over();
            return Ok(true);
        }
        let trail = &mut self.trail;
        trail.blocks = trail.blocks.start.min(page.start)..trail.blocks.end.max(page.end);
        trail.mined.extend(mined);
        trail.mined.sort_by_key(|mined| (mined.block, mined.index));
        Ok(true)
    }

    /// Reading stops after about `seconds`. What was read is kept, even after a failure.
    pub fn read_back_to(&mut self, floor: u64, seconds: u64) -> Result<()> {
        let (began, mut streak) = (self.context.clock().moment(), 0);
        let outcome = loop {
            let Some(page) = self.next_page(floor) else { break Ok(()) };
            let width = page.end - page.start;
            match budget::separately(PAGE_BUDGET, || self.take(page)) {
                Ok(true) => {
                    streak += 1;
                    self.trail.narrowings =
                        self.trail.narrowings.saturating_sub(usize::from(streak % WIDEN_AFTER == 0));
                }
                Err(fault) if fault.is_rate_limit => break Err(fault),
                Err(fault) if width == 1 => {
                    self.trail.narrowings = 0;
                    break Err(fault);
                }
                _ => (streak, self.trail.narrowings) = (0, WIDTHS.iter().take_while(|wider| **wider >= width).count()),
            }
            if self.context.clock().since(began).as_secs() >= seconds {
                break Ok(());
            }
        };
        // If the trail cannot be saved, it is read again.
        let _ = self.records(|records| records.put(&self.trail));
        outcome
    }

    /// Fails unless the logs add up to the present state. If they do not, they are dropped and the next try reads anew.
    pub fn require_whole(&self, timeline: &Timeline) -> Result<()> {
        if let Some(stale) = staleness(&self.state, self.context.now()) {
            return fail(ErrorCode::CouldNotCheck, stale);
        }
        if timeline.adds_up_to(&self.state) {
            return Ok(());
        }
        self.records(|records| records.remove::<ScannedHistory>(&self.trail.account.to_string()))?;
        fail(ErrorCode::CouldNotCheck, say!("history-logs-missing"))
    }
}
