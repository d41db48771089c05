//! Finding an account's transactions in steps that are kept, so that a search goes on where it stopped.

use keykin_protocol::history::{self, Clue, Filter, Goal, Mined, Reach, Search, Sighting, Step, Timeline};
use keykin_protocol::recovery::scheme::{LISTED, hub::proxy};

use super::gaps;
use crate::account::{notes, prelude::*, reading::staleness};
use crate::adapters::{chain::Sources, keys::Sealer};

/// A step that makes several requests has this long for them all.
const STEP_BUDGET: Duration = Duration::from_secs(9);
/// How many blocks are read again after a reorganisation. None on the shipped networks goes this deep in practice.
const REWIND: u64 = 256;
/// A search that is under way looks at the newest block again after this many seconds, and when it ends.
const CATCH_UP_AFTER: u64 = 60;
/// After its last look, a search gets this many more rounds, so that it does not chase a fast chain for ever.
const LAST_ROUNDS: usize = 4;
/// The times of this many of the newest notes are clues.
const MAX_NOTES: usize = 20;

pub fn usual_contracts(account: Address) -> impl Iterator<Item = Address> {
    LISTED.into_iter().chain(proxy::own_contracts(account, Tier::Guardians, 0)).map(|contract| contract.address)
}

pub enum Outcome {
    Done,
    /// The time ran out. The sentence says how far the search has got.
    Unfinished(String),
    /// The providers allow no more. The sentence says why.
    Stuck(String),
}

/// What a step brought.
enum Finding {
    Mark(u64, history::Mark),
    Logs(std::ops::Range<u64>, Vec<Sighting>),
    Fetched(Sighting, Result<Mined>),
    Located(Clue, Option<u64>),
}

pub struct Reader<'a> {
    context: &'a Context,
    chain: Chain<'a>,
    has_key: bool,
    /// The account at the trail's last block, once this command has caught up.
    state: Option<AccountState>,
    pub trail: ScannedHistory,
}

impl<'a> Reader<'a> {
    pub fn open(context: &'a Context, account: AccountId, has_key: bool) -> Result<Self> {
        let chain = context.chain(account.chain_id)?;
        let mut reader = Self { context, chain, has_key, state: None, trail: ScannedHistory::new(account) };
        let stored = context.store.read_records(&reader.sealer()?, |records| records.of(account))?;
        reader.trail = stored.unwrap_or(ScannedHistory::new(account));
        if context.now().abs_diff(reader.trail.caught_up_at) >= CATCH_UP_AFTER {
            reader.catch_up()?;
        }
        Ok(reader)
    }

    /// Extends the search to the newest block, unless this command has done so.
    pub fn catch_up(&mut self) -> Result<()> {
        if self.state.is_some() {
            return Ok(());
        }
        let account = self.trail.account.address;
        let (head, state) = self.chain.account_for_history(account)?;
        let newest = head.number.to::<u64>();
        if let Some((number, hash)) = self.trail.anchor.replace((newest, head.hash))
            && (number > newest || self.chain.block_hash(number)? != Some(hash))
        {
            let ScannedHistory { blocks, mined, search, .. } = &mut self.trail;
            blocks.end = blocks.end.min(number.min(newest).saturating_sub(REWIND));
            mined.retain(|mined| blocks.contains(&mined.block));
            search.truncate(blocks.end);
        }
        if self.follow(&[&usual_contracts(account).collect::<Vec<_>>()[..], &state.modules].concat())?
            || self.trail.blocks.is_empty()
        {
            self.start_over();
        }
        let ScannedHistory { blocks, mined, search, .. } = &mut self.trail;
        if !mined.iter().any(|mined| mined.creates(account)) {
            search.add(0..std::mem::take(&mut blocks.start));
        }
        search.add(std::mem::replace(&mut blocks.end, newest + 1)..newest + 1);
        search.retry();
        self.gather_clues(&state, newest)?;
        (self.trail.caught_up_at, self.state) = (self.context.now(), Some(state));
        Ok(())
    }

    /// Notes which contracts the account has used, and the times that its state and this device's notes give.
    fn gather_clues(&mut self, state: &AccountState, newest: u64) -> Result<()> {
        let noted = match self.has_key {
            true => self.context.read_records(|records| notes::entries(records, state.id))?,
            false => vec![],
        };
        let ScannedHistory { contracts, subject, search, .. } = &mut self.trail;
        let calls = history::contract_calls(state.id.address, contracts);
        let answers = self.chain.calls_at(&[calls.clone(), history::clue_calls(state)].concat(), newest)?;
        let (of_contracts, times) = answers.split_at(calls.len());
        subject.update(state, contracts, of_contracts);
        let noted = noted.iter().rev().take(MAX_NOTES).map(|note| Clue { time: note.time, is_exact: false });
        let exact = history::clues(state, times).map(|time| Clue { time, is_exact: true });
        search.add_clues(exact.chain(noted).filter(|clue| clue.time <= state.time));
        Ok(())
    }

    /// With no key, the trail is stored in the open. It holds only public facts.
    fn sealer(&self) -> Result<Sealer> {
        Ok(if self.has_key { self.context.keys()?.sealer() } else { Sealer::public() })
    }

    fn records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.context.store.records(&self.sealer()?, work)
    }

    fn start_over(&mut self) {
        let ScannedHistory { blocks, mined, search, .. } = &mut self.trail;
        (blocks.start, *mined, *search) = (0, vec![], Search::default());
        search.add(blocks.clone());
    }

    /// Adds the recovery contracts among `candidates`, and returns whether any was new.
    fn follow(&mut self, candidates: &[Address]) -> Result<bool> {
        let is_new = |candidate: &&Address| self.trail.contracts.iter().all(|known| known.address != **candidate);
        let new = BTreeSet::from_iter(candidates.iter().filter(is_new).copied());
        self.chain.expect_code(new.iter().copied());
        let found = new.into_iter().filter_map(|candidate| self.chain.recovery_contract(candidate).transpose());
        let found: Vec<_> = found.collect::<Result<_>>()?;
        self.trail.contracts.extend(&found);
        Ok(!found.is_empty())
    }

    fn take(&self, lane: usize, step: &Step) -> Option<Finding> {
        let (chain, ScannedHistory { account, contracts, subject, sources, blocks, .. }) = (&self.chain, &self.trail);
        let filters = || Filter::all(account.address, contracts);
        Some(match step.clone() {
            Step::Mark(block) => {
                let answers = chain.calls_then(sources, lane, &subject.calls(account.address), block)?;
                Finding::Mark(block, subject.mark(*account, contracts, &answers))
            }
            Step::Logs { blocks, is_changed } => {
                Finding::Logs(blocks.clone(), chain.sightings(sources, lane, &filters(), &blocks, is_changed)?)
            }
            Step::Receipts(block) => {
                Finding::Logs(block..block + 1, chain.sift_receipts(sources, lane, &filters(), block)?)
            }
            Step::Fetch(sighting) => Finding::Fetched(sighting, chain.mined(sighting)),
            Step::Locate(clue) => Finding::Located(clue, chain.block_at(clue.time, blocks.end - 1)),
        })
    }

    /// Keeps a transaction. Returns true if it shows a recovery contract that the search so far has left out.
    fn keep(&mut self, mined: Mined) -> Result<bool> {
        let account = self.trail.account.address;
        let Some(mined) = mined.trimmed(account, &self.trail.contracts) else { return Ok(false) };
        let modules = Vec::from_iter(mined.modules_of(account));
        let has_new_contract = budget::separately(STEP_BUDGET, || self.follow(&modules))?;
        let ScannedHistory { contracts, subject, search, blocks, mined: all, .. } = &mut self.trail;
        // Marks can be compared only while their subject stays the same, so it grows only when the search starts over.
        modules.into_iter().filter(|_| has_new_contract).for_each(|module| subject.add(module, contracts));
        if mined.creates(account) {
            search.settle(0..mined.block);
            blocks.start = mined.block;
        }
        all.retain(|known| known.hash != mined.hash);
        all.push(mined);
        all.sort_by_key(|mined| (mined.block, mined.index));
        Ok(has_new_contract)
    }

    fn run_round(&mut self, steps: Vec<Step>, reach: &Reach) {
        let steps = Vec::from_iter(steps.into_iter().enumerate());
        let take = |(lane, step): &(usize, Step)| budget::separately(2 * STEP_BUDGET, || self.take(*lane, step));
        for finding in budget::in_parallel(steps.len(), &steps, take).into_iter().flatten() {
            match finding {
                Finding::Mark(block, mark) => self.trail.search.note_mark(block, mark),
                Finding::Logs(blocks, sightings) => self.trail.search.note_logs(blocks, sightings),
                Finding::Located(clue, block) => self.trail.search.note_located(clue, block, reach),
                Finding::Fetched(sighting, mined) => match mined.and_then(|mined| self.keep(mined)) {
                    Ok(true) => return self.start_over(),
                    kept => self.trail.search.note_fetch(sighting, kept.err().map(|fault| fault.error.message)),
                },
            }
        }
    }

    /// Searches for about `seconds`, and for at least one round. What was found is kept.
    pub fn read(&mut self, goal: &Goal, seconds: u64) -> Result<Outcome> {
        let outcome = self.search(goal, seconds);
        if !matches!(outcome, Ok(Outcome::Unfinished(_))) {
            // The next search looks at the chain first, and gives every provider a new chance.
            (self.trail.caught_up_at, self.trail.sources) = (0, Sources::default());
        }
        // If the trail cannot be saved, it is read again.
        let _ = self.records(|records| records.put(&self.trail));
        outcome
    }

    fn search(&mut self, goal: &Goal, seconds: u64) -> Result<Outcome> {
        let (began, mut owed_rounds) = (self.context.clock().moment(), 1_usize);
        loop {
            let reach = self.trail.sources.reach(&self.chain);
            let steps = self.trail.search.next_steps(goal, &reach);
            if steps.is_empty() && self.state.is_none() {
                self.catch_up()?;
                owed_rounds = LAST_ROUNDS;
            } else if self.trail.search.is_done(goal) && self.state.is_some() {
                return Ok(Outcome::Done);
            } else if steps.is_empty() {
                return Ok(Outcome::Stuck(gaps::causes(&self.trail, goal, &reach)));
            } else if owed_rounds == 0 && self.context.clock().since(began).as_secs() >= seconds {
                return Ok(Outcome::Unfinished(gaps::progress(&self.trail, goal, &reach)));
            } else {
                self.run_round(steps, &reach);
                owed_rounds = owed_rounds.saturating_sub(1);
            }
        }
    }

    /// Fails unless the logs add up to the present state. If they do not, they are dropped and the next try reads anew.
    pub fn require_whole(&self, timeline: &Timeline) -> Result<()> {
        if let Some(stale) = self.state.as_ref().and_then(|state| staleness(state, self.context.now())) {
            return fail(ErrorCode::CouldNotCheck, stale);
        }
        if self.state.as_ref().is_some_and(|state| timeline.adds_up_to(state)) {
            return Ok(());
        }
        self.records(|records| records.remove::<ScannedHistory>(&self.trail.account.to_string()))?;
        fail(ErrorCode::CouldNotCheck, say!("history-logs-missing"))
    }
}
