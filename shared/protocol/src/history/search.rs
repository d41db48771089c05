//! The blocks that are still to be searched for an account's transactions, and what to ask for next.
//!
//! A span of blocks is halved by the account's [`Mark`]s until it is settled, or narrow enough for one page of logs.
//! Where no provider has the old state, the logs are read around known times, and then from the newest block back.

use std::{collections::BTreeSet, ops::Range};

use alloy_primitives::B256;
use serde::{Deserialize, Serialize};

use super::mark::{Doubt, Mark};

/// How many requests are under way at once. Free providers take about five a second.
const LANES: usize = 4;
/// Blocks whose marks leave a doubt are read only if that takes at most this many pages of logs.
const MAX_DOUBTFUL_PAGES: u64 = 2_000;
/// This many blocks hold the second that was looked for, on the fastest network.
const BLOCKS_AT_A_TIME: u64 = 24;
/// What a device noted comes shortly before its transaction, so this many pages after a note are read.
const PAGES_AFTER_A_NOTE: u64 = 12;

/// Blocks that are not settled, with the marks of the block before them and of their last.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct Span {
    blocks: Range<u64>,
    before: Option<Mark>,
    after: Option<Mark>,
}

/// A transaction that was seen in the logs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Sighting {
    pub block: u64,
    pub hash: B256,
}

/// A time at which something happened. The chain's state gives exact ones, and a device's notes rough ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clue {
    pub time: u64,
    pub is_exact: bool,
}

/// What the providers are thought to serve. Each `from` is the oldest block that some provider has not refused.
pub struct Reach {
    pub state_from: u64,
    pub receipts_from: u64,
    pub logs: Vec<LogReach>,
}

#[derive(Clone, Copy)]
pub struct LogReach {
    pub from: u64,
    pub width: u64,
    /// Whether the provider served the last page that it was asked for.
    pub is_proven: bool,
}

impl Reach {
    /// The provider with the widest pages, among those that may serve this block's logs.
    pub fn logs_at(&self, block: u64) -> Option<LogReach> {
        self.logs.iter().copied().filter(|logs| logs.from <= block).max_by_key(|logs| (logs.width, logs.is_proven))
    }
}

/// The blocks that must be settled. The named ones are read first, and may lie outside the range.
pub struct Goal {
    pub blocks: Range<u64>,
    pub named: BTreeSet<u64>,
}

impl Goal {
    pub const ALL: Self = Self { blocks: 0..u64::MAX, named: BTreeSet::new() };

    fn wants(&self, blocks: &Range<u64>) -> bool {
        overlap(blocks, &self.blocks).is_some() || self.named.range(blocks.clone()).next().is_some()
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step {
    Fetch(Sighting),
    Mark(u64),
    /// `is_changed` says that the state changed in these blocks, so an answer with no log is false.
    Logs {
        blocks: Range<u64>,
        is_changed: bool,
    },
    /// Reads all of a block's receipts, for want of its logs.
    Receipts(u64),
    Locate(Clue),
}

/// What keeps blocks from being settled by their marks.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Obstacle {
    /// No provider gives the state within these blocks.
    NoState(Range<u64>),
    /// This block must be read.
    Unread(u64),
    Doubt(Doubt, Range<u64>),
    /// A transaction could not be read, for the cause given.
    Unfetched(B256, String),
}

#[derive(Default, Serialize, Deserialize)]
pub struct Search {
    /// These do not overlap, and the oldest comes first.
    spans: Vec<Span>,
    /// The transactions that are yet to be read, each with why that failed, if it did.
    sightings: Vec<(Sighting, Option<String>)>,
    /// Each clue, with its block once that was looked for.
    clues: Vec<(Clue, Option<Range<u64>>)>,
}

fn overlap(one: &Range<u64>, other: &Range<u64>) -> Option<Range<u64>> {
    Some(one.start.max(other.start)..one.end.min(other.end)).filter(|both| !both.is_empty())
}

impl Span {
    fn len(&self) -> u64 {
        self.blocks.end - self.blocks.start
    }

    fn ends(&self) -> Option<(Mark, Mark)> {
        self.before.zip(self.after)
    }

    /// The mark at both ends, if it is the same.
    fn steady(&self) -> Option<Mark> {
        self.before.filter(|_| self.before == self.after)
    }

    fn is_changed(&self) -> bool {
        self.ends().is_some_and(|(before, after)| before.digest != after.digest)
    }

    fn part(&self, blocks: Range<u64>) -> Option<Self> {
        let blocks = overlap(&self.blocks, &blocks)?;
        let before = if blocks.start == self.blocks.start { self.before } else { self.steady() };
        let after = if blocks.end == self.blocks.end { self.after } else { self.steady() };
        Some(Self { blocks, before, after })
    }

    /// Reads the newest of these blocks. A provider's width is first tried with one page alone.
    fn pages(&self, blocks: Range<u64>, reach: &Reach) -> Vec<Step> {
        let Some(logs) = reach.logs_at(blocks.end - 1) else {
            let has_receipts = blocks.end - blocks.start == 1 && reach.receipts_from <= blocks.start;
            return Vec::from_iter(has_receipts.then_some(Step::Receipts(blocks.start)));
        };
        let page = |number: u64| {
            let end = blocks.end.checked_sub(number * logs.width)?;
            let page = overlap(&(end.saturating_sub(logs.width).max(logs.from)..end), &blocks)?;
            Some(Step::Logs { is_changed: page == self.blocks && self.is_changed(), blocks: page })
        };
        (0..LANES as u64).map_while(page).collect()
    }

    /// The steps that go by the state. There are none if no provider has the state that would help.
    fn narrowing(&self, reach: &Reach) -> Vec<Step> {
        let Range { start, end } = self.blocks;
        // Each of the owners' transactions would take a search of its own, so a busy span's logs cost less.
        let worth = self
            .ends()
            .filter(|_| !self.is_changed())
            .map_or(1, |(before, after)| before.nonce.abs_diff(after.nonce).max(1));
        let is_narrow =
            |from| reach.logs_at(from).map_or(end - from == 1, |logs| (end - from).div_ceil(logs.width) <= worth);
        if is_narrow(start) {
            return self.pages(start..end, reach);
        }
        let unmarked =
            [self.after.is_none().then_some(end - 1), start.checked_sub(1).filter(|_| self.before.is_none())];
        let mut marks = Vec::from_iter(unmarked.into_iter().flatten().filter(|block| *block >= reach.state_from));
        let oldest = start.max(reach.state_from);
        if marks.is_empty() && oldest < end - 1 && !is_narrow(oldest) {
            marks.push(oldest.midpoint(end - 1));
        }
        marks.into_iter().map(Step::Mark).collect()
    }
}

impl Search {
    /// Adds blocks that are in no span yet.
    pub fn add(&mut self, blocks: Range<u64>) {
        if !blocks.is_empty() {
            self.spans.push(Span { before: (blocks.start == 0).then_some(Mark::ABSENT), after: None, blocks });
            self.spans.sort_by_key(|span| span.blocks.start);
        }
    }

    pub fn add_clues(&mut self, clues: impl IntoIterator<Item = Clue>) {
        for clue in clues {
            if self.clues.iter().all(|(known, _)| *known != clue) {
                self.clues.push((clue, None));
            }
        }
    }

    /// Drops these blocks from the search.
    pub fn settle(&mut self, blocks: Range<u64>) {
        let rest = |span: &Span| [span.part(0..blocks.start), span.part(blocks.end..u64::MAX)];
        self.spans = self.spans.iter().flat_map(rest).flatten().collect();
    }

    /// Forgets all that is known from this block on, as after a reorganisation.
    pub fn truncate(&mut self, end: u64) {
        self.settle(end..u64::MAX);
        self.sightings.retain(|(sighting, _)| sighting.block < end);
    }

    /// Reads again the block of each transaction that could not be read, since the log that named it may be false.
    pub fn retry(&mut self) {
        for (Sighting { block, .. }, _) in Vec::from_iter(self.sightings.extract_if(.., |(_, cause)| cause.is_some())) {
            self.settle(block..block + 1);
            self.add(block..block + 1);
        }
        self.clues.retain(|(_, blocks)| blocks.as_ref().is_some_and(|blocks| !blocks.is_empty()));
    }

    /// Makes a span begin at this block.
    fn cut(&mut self, block: u64) {
        self.settle(block..block);
    }

    pub fn note_mark(&mut self, block: u64, mark: Mark) {
        self.cut(block + 1);
        for span in &mut self.spans {
            span.before = if span.blocks.start == block + 1 { Some(mark) } else { span.before };
            span.after = if span.blocks.end == block + 1 { Some(mark) } else { span.after };
        }
        self.spans.retain(|span| span.steady().is_none_or(|mark| mark.doubt.is_some()));
    }

    pub fn note_logs(&mut self, blocks: Range<u64>, seen: impl IntoIterator<Item = Sighting>) {
        for sighting in seen.into_iter().filter(|sighting| blocks.contains(&sighting.block)) {
            if self.sightings.iter().all(|(known, _)| *known != sighting) {
                self.sightings.push((sighting, None));
            }
        }
        self.settle(blocks);
    }

    pub fn note_fetch(&mut self, sighting: Sighting, failure: Option<String>) {
        self.sightings.retain(|(known, _)| *known != sighting);
        self.sightings.extend(failure.map(|cause| (sighting, Some(cause))));
    }

    pub fn note_located(&mut self, clue: Clue, block: Option<u64>, reach: &Reach) {
        let after_a_note = |block| PAGES_AFTER_A_NOTE * reach.logs_at(block).map_or(0, |logs| logs.width);
        let length = |block| if clue.is_exact { BLOCKS_AT_A_TIME } else { after_a_note(block) };
        let blocks = block.map_or(0..0, |block| block..block.saturating_add(length(block)));
        self.clues.iter_mut().filter(|(known, _)| *known == clue).for_each(|(_, found)| *found = Some(blocks.clone()));
    }

    fn wanted<'a>(&'a self, goal: &'a Goal) -> impl Iterator<Item = &'a Span> {
        self.spans.iter().rev().filter(|span| goal.wants(&span.blocks))
    }

    fn unfetched<'a>(&'a self, goal: &'a Goal) -> impl Iterator<Item = &'a (Sighting, Option<String>)> {
        self.sightings.iter().filter(|(sighting, _)| goal.wants(&(sighting.block..sighting.block + 1)))
    }

    pub fn is_done(&self, goal: &Goal) -> bool {
        self.wanted(goal).next().is_none() && self.unfetched(goal).next().is_none()
    }

    /// Blocks that show no account count only if no others are left, since finding its creation settles them.
    pub fn blocks_left(&self, goal: &Goal) -> u64 {
        let (absent, others): (Vec<_>, Vec<_>) = self.wanted(goal).partition(|it| it.steady() == Some(Mark::ABSENT));
        let is_last = others.is_empty() && self.sightings.is_empty();
        if is_last { absent } else { others }.into_iter().map(Span::len).sum()
    }

    /// Every block from this one on is settled, and its transactions are read.
    pub fn settled_from(&self) -> u64 {
        let unfetched = self.sightings.iter().map(|(sighting, _)| sighting.block + 1);
        self.spans.iter().map(|span| span.blocks.end).chain(unfetched).max().unwrap_or(0)
    }

    /// The steps to take at once. There are none if the search is done, or if the providers allow no more.
    pub fn next_steps(&mut self, goal: &Goal, reach: &Reach) -> Vec<Step> {
        if !goal.blocks.is_empty() {
            [goal.blocks.start, goal.blocks.end].into_iter().for_each(|block| self.cut(block));
        }
        let spans = self.spans.iter().rev().filter(|span| overlap(&span.blocks, &goal.blocks).is_some());
        let (doubtful, mut open): (Vec<&Span>, Vec<&Span>) = spans.partition(|span| span.steady().is_some());
        // A change to the account comes before a transaction that seems to have changed nothing.
        open.sort_by_key(|span| !span.is_changed());
        let pages_in = |blocks: Range<u64>| {
            let pages = move |span: &Span| Some(span.pages(overlap(&span.blocks, &blocks)?, reach));
            self.spans.iter().rev().filter_map(pages).flatten()
        };
        let scan =
            |spans: &[&Span]| Vec::from_iter(spans.iter().flat_map(|span| span.pages(span.blocks.clone(), reach)));
        let width = |span: &Span| reach.logs_at(span.blocks.end - 1).map(|logs| logs.width);
        let pages =
            |spans: &[&Span]| spans.iter().filter_map(|span| Some(span.len().div_ceil(width(span)?))).sum::<u64>();
        let is_long = pages(&open) > 4 * PAGES_AFTER_A_NOTE;

        let fetches = self.unfetched(goal).filter(|(_, cause)| cause.is_none()).map(|(it, _)| Step::Fetch(*it));
        let named = || goal.named.iter().flat_map(|block| pages_in(*block..block.saturating_add(1))).take(LANES);
        let by_state = open.iter().flat_map(|span| span.narrowing(reach));
        let clues = self.clues.iter().filter(|_| is_long);
        let stages: [&mut dyn Iterator<Item = Step>; 5] = [
            &mut named(),
            &mut fetches.chain(by_state),
            &mut clues.flat_map(|(clue, blocks)| match blocks {
                Some(blocks) => pages_in(blocks.clone()).collect(),
                None => vec![Step::Locate(*clue)],
            }),
            &mut scan(&open).into_iter(),
            &mut scan(if pages(&doubtful) <= MAX_DOUBTFUL_PAGES { &doubtful } else { &[] }).into_iter(),
        ];
        stages.into_iter().map(|stage| first_steps(stage, reach)).find(|steps| !steps.is_empty()).unwrap_or_default()
    }

    /// What stands in the way: the newest obstacle of each kind.
    pub fn obstacles(&self, goal: &Goal, reach: &Reach) -> Vec<Obstacle> {
        let of_span = |span: &Span| match span.steady().and_then(|mark| mark.doubt) {
            Some(doubt) => Some(Obstacle::Doubt(doubt, span.blocks.clone())),
            None if !span.narrowing(reach).is_empty() => None,
            None if span.len() == 1 => Some(Obstacle::Unread(span.blocks.start)),
            None => Some(Obstacle::NoState(span.blocks.clone())),
        };
        let of_goal = |span: &Span| match goal.named.range(span.blocks.clone()).next() {
            Some(block) => reach.logs_at(*block).is_none().then_some(Obstacle::Unread(*block)),
            None => of_span(span),
        };
        let unfetched =
            self.unfetched(goal).filter_map(|(it, cause)| Some(Obstacle::Unfetched(it.hash, cause.clone()?)));
        let mut obstacles: Vec<Obstacle> = Vec::new();
        for obstacle in unfetched.chain(self.wanted(goal).filter_map(of_goal)) {
            let is_new =
                obstacles.iter().all(|known| std::mem::discriminant(known) != std::mem::discriminant(&obstacle));
            // Another obstacle may be what hides the account's creation.
            let is_explained = matches!(obstacle, Obstacle::Doubt(Doubt::Absent, _)) && !obstacles.is_empty();
            obstacles.extend((is_new && !is_explained).then_some(obstacle));
        }
        obstacles
    }
}

/// Fills the lanes. Looking for a time takes them all, and only one page at a time tries a width that is not proven.
fn first_steps(steps: impl Iterator<Item = Step>, reach: &Reach) -> Vec<Step> {
    let is_a_trial = |step: &Step| match step {
        Step::Logs { blocks, .. } => reach.logs_at(blocks.end - 1).is_some_and(|logs| !logs.is_proven),
        step => matches!(step, Step::Locate(_)),
    };
    let mut chosen: Vec<Step> = Vec::new();
    for step in steps {
        if !(chosen.contains(&step) || is_a_trial(&step) && chosen.iter().any(is_a_trial)) {
            chosen.push(step);
        }
        if chosen.len() == LANES {
            break;
        }
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEAD: u64 = 40_000_000;
    const EVENTS: [u64; 4] = [9_000_001, 9_000_002, 31_234_567, HEAD - 1];

    /// Runs a search of a chain on which only the nonce moves. Gives the blocks found, and the number of steps.
    fn run(search: &mut Search, reach: &Reach, doubt: Option<Doubt>) -> (Vec<u64>, usize) {
        let (mut found, mut count) = (vec![], 0);
        search.add(0..HEAD);
        while let steps @ [_, ..] = &search.next_steps(&Goal::ALL, reach)[..] {
            count += steps.len();
            for step in steps.iter().cloned() {
                let seen = EVENTS.map(|block| Sighting { block, hash: B256::ZERO });
                match step {
                    Step::Mark(block) => {
                        assert!(block >= reach.state_from);
                        let nonce = EVENTS.iter().filter(|event| **event <= block).count() as u64;
                        let mark = Mark { nonce, digest: B256::repeat_byte(1), rest: B256::ZERO, doubt };
                        search.note_mark(block, if nonce == 0 { Mark::ABSENT } else { mark });
                    }
                    Step::Logs { blocks, .. } => search.note_logs(blocks, seen),
                    Step::Receipts(block) => search.note_logs(block..block + 1, seen),
                    Step::Locate(clue) => search.note_located(clue, Some(clue.time * 5), reach),
                    Step::Fetch(sighting) => {
                        found.push(sighting.block);
                        search.note_fetch(sighting, None);
                        search.settle(0..if sighting.block == EVENTS[0] { EVENTS[0] } else { 0 });
                    }
                }
            }
        }
        found.sort_unstable();
        (found, count)
    }

    fn reach(state_from: u64, width: Option<u64>) -> Reach {
        let logs = Vec::from_iter(width.map(|width| LogReach { from: 0, width, is_proven: true }));
        Reach { state_from, receipts_from: 0, logs }
    }

    #[test]
    fn each_transaction_takes_a_logarithm_of_the_blocks_at_any_width_or_with_no_logs() {
        for width in [Some(500), Some(5), None] {
            let mut search = Search::default();
            let (found, steps) = run(&mut search, &reach(0, width), None);
            assert!(found == EVENTS && steps < 90 && search.is_done(&Goal::ALL), "{width:?}: {steps}, {found:?}");
        }
    }

    #[test]
    fn blocks_that_the_state_cannot_settle_are_read_if_they_are_few_and_otherwise_stay_a_gap() {
        for (width, is_done) in [(50_000, true), (500, false)] {
            let (mut search, reach) = (Search::default(), reach(0, Some(width)));
            assert_eq!(run(&mut search, &reach, Some(Doubt::Approvals)).0, EVENTS);
            assert_eq!(
                (search.is_done(&Goal::ALL), search.obstacles(&Goal::ALL, &reach).len()),
                (is_done, usize::from(!is_done))
            );
        }
        let (mut search, reach) = (Search::default(), reach(30_000_000, None));
        assert_eq!(run(&mut search, &reach, None).0, EVENTS[2..]);
        assert_eq!(search.obstacles(&Goal::ALL, &reach), [Obstacle::NoState(0..30_000_001)]);
        assert_eq!(search.settled_from(), 30_000_001);
    }
}
