//! Reading accounts through every provider at once, so that none can hide a recovery or decide anything alone.

use keykin_protocol::base::providers;
use keykin_protocol::recovery::consensus::{Agreed, Answers, Consensus};
use keykin_protocol::recovery::scheme::hub::queue;
use keykin_protocol::safe::Transaction;

use super::asking::{GRACE, any_two};
use super::error::RpcError;
use super::network::{Chain, Head};
use crate::base::{budget::in_parallel, prelude::*};

/// An answer older than this is stale, since real networks make a block every few seconds.
pub const STALE_SECONDS: u64 = 30 * 60;

/// What this device already knows of an account.
pub trait Memory: Sync {
    /// The account as it was last seen, to break a tie.
    fn last_seen(&self, _: AccountId) -> Option<AccountState> {
        None
    }

    /// Transactions that may be in a hub's queue. One that is there needs no search for its log.
    fn transactions(&self, _: AccountId) -> Vec<Transaction> {
        vec![]
    }
}

/// An account that this device does not know.
impl Memory for () {}

pub type Recall<'a> = &'a dyn Memory;

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    /// A poll does not reread once two providers agree, and asks backed-off providers only if no other answers.
    Poll,
    /// A read for a signature waits for slow or backed-off providers too, unless two others agree.
    Thorough,
}

/// What one provider said about each account.
struct Survey {
    head: Option<Head>,
    states: Vec<Result<AccountState>>,
}

/// What one provider said about one account.
struct Report {
    place: usize,
    block: Option<u64>,
    state: Result<AccountState>,
}

fn is_unknown(state: &Result<AccountState>) -> bool {
    state.as_ref().is_err_and(|fault| fault.code() == ErrorCode::CouldNotCheck)
}

/// Whether the state's time is far from the device's. The practice network is exempt, since its clock is moved.
fn is_off_the_clock(state: &AccountState, now: u64) -> bool {
    state.id.chain_id != chains::PRACTICE && now.abs_diff(state.time) > STALE_SECONDS
}

fn is_good(state: &Result<AccountState>, now: u64) -> bool {
    !is_unknown(state) && !state.iter().any(|state| is_off_the_clock(state, now))
}

fn is_same(one: &Result<AccountState>, other: &Result<AccountState>) -> bool {
    match (one, other) {
        (Ok(one), Ok(other)) => one.differs_only_in_time(other),
        _ => one.is_err() && other.is_err(),
    }
}

/// Drops failed reports and stale ones. If most are stale they are kept, since the device's clock may be wrong.
fn counted(mut reports: Vec<Report>, now: u64) -> Result<Vec<Report>, Option<Fault>> {
    let failure = reports.extract_if(.., |it| is_unknown(&it.state)).filter_map(|it| it.state.err()).last();
    if 2 * reports.iter().filter(|report| is_good(&report.state, now)).count() >= reports.len() {
        reports.retain(|report| is_good(&report.state, now));
    }
    if reports.is_empty() { Err(failure) } else { Ok(reports) }
}

/// The block at which to read again, if these reports differ.
fn block_to_compare(reports: &[Report]) -> Option<u64> {
    let differ = reports.windows(2).any(|pair| !is_same(&pair[0].state, &pair[1].state));
    providers::common_block(reports.iter().filter_map(|report| report.block)).filter(|_| differ)
}

impl Chain<'_> {
    /// Reads the accounts from one provider, at its newest block or at this one.
    fn survey(&self, addresses: &[Address], block: Option<u64>) -> Survey {
        let (url, began) = (&self.network.rpc[self.places[0]], self.clock().moment());
        let at =
            |number| self.block(json!(U64::from(number))).map(|head| (head.clone(), self.read_all(addresses, &head)));
        let (head, states) = match block.map_or_else(|| self.read_newest(addresses), at) {
            Ok((head, states)) => (Some(head), states),
            Err(fault) => (None, vec![Err(fault); addresses.len()]),
        };
        match states.iter().all(is_unknown) {
            // This is no reason to back off: another provider may have picked a block that this one has pruned.
            true if block.is_some() => {}
            true => {
                warn!("A provider gave no account.", chain_id = self.id(), place = self.places[0] + 1);
                self.connections.backoff.note_failure(url, began, self.clock().moment());
            }
            false => self.connections.backoff.note_success(url, self.clock().moment()),
        }
        Survey { head, states }
    }

    fn surveys(&self, addresses: &[Address], depth: Depth) -> Vec<(usize, Survey)> {
        let ((ready, backed_off), all) = (self.ready_and_backed_off(), Arc::<[Address]>::from(addresses));
        let question = move |provider: &Chain<'_>| provider.survey(&all, None);
        let suffice = |one: &Survey, other: &Survey| {
            let now = self.clock().now();
            let mut pairs = one.states.iter().zip(&other.states);
            pairs.all(|(one, other)| {
                is_good(one, now) && is_good(other, now) && (depth == Depth::Poll || is_same(one, other))
            })
        };
        let is_usable = |survey: &Survey| !survey.states.iter().all(is_unknown);
        let mut surveys = self.ask_each_until(&ready, is_usable, suffice, question.clone());
        let is_answered = |at: usize| surveys.iter().any(|(_, survey)| is_good(&survey.states[at], self.clock().now()));
        let has_enough = match depth {
            Depth::Poll => (0..addresses.len()).all(is_answered),
            Depth::Thorough => any_two(&surveys, suffice),
        };
        if !has_enough {
            // With an answer in hand, a provider that drips its own must not keep renewing its time.
            let ask = || self.ask_each_until(&backed_off, is_usable, suffice, question);
            let has_one = surveys.iter().any(|(_, survey)| is_usable(survey));
            surveys.extend(if has_one { budget::within(budget::left(), ask) } else { ask() });
        }
        surveys
    }

    /// For each provider, backed off or not, the time of its newest block, or why it gave none.
    pub fn block_times(&self) -> Vec<Result<u64, RpcError>> {
        in_parallel(self.network.rpc.len(), &Vec::from_iter(0..self.network.rpc.len()), |place| {
            let head = self.only(*place).try_request::<Head>("eth_getBlockByNumber", json!(["latest", false]));
            let log =
                |kind: &RpcError| warn!("A provider gave no block.", chain_id = self.id(), place = place + 1, kind);
            head.inspect_err(log).map(|head| head.timestamp.to())
        })
    }

    /// Where the reports differ, a provider that is past the common block is read again at that block.
    fn compare(&self, address: Address, reports: Vec<Report>, depth: Depth, recall: Recall<'_>) -> Result<Consensus> {
        let now = self.clock().now();
        let no_provider = || self.could_not_check(say!("cause-no-provider"));
        let reports = counted(reports, now).map_err(|failure| failure.unwrap_or_else(no_provider))?;
        let common = block_to_compare(&reports);
        let ahead =
            Vec::from_iter(reports.iter().filter(|it| common.is_some() && it.block > common).map(|it| it.place));
        let is_shared = |one: &Report| reports.iter().any(|it| it.place != one.place && is_same(&it.state, &one.state));
        let is_clear = reports.iter().any(|report| report.block == common && is_shared(report));
        let ahead = if is_clear && depth == Depth::Poll { vec![] } else { ahead };
        let read_again = move |provider: &Chain<'_>| provider.survey(&[address], common).states.remove(0);
        // One provider of three can claim any block, so a poll limits the reread. `ask_each` halves this budget.
        let allowed = if depth == Depth::Poll && reports.len() > 2 { 2 * GRACE } else { budget::left() };
        let again = budget::within(allowed, || self.ask_each(&ahead, |_, _| true, read_again));
        let is_clock_right = reports.iter().all(|report| is_good(&report.state, now));
        let again = again.into_iter().filter(|(_, state)| is_good(state, now) || !is_clock_right && !is_unknown(state));
        let again = again.map(|(place, state)| Report { place, block: common, state });
        let (mut answers, mut denial) = (Answers { providers: self.places.len(), ..Answers::default() }, None);
        for Report { place, block, state } in reports.into_iter().chain(again) {
            let is_settled = common.is_none() || block == common;
            match state {
                Ok(state) if is_settled => answers.settled.push((place, state)),
                Ok(state) => answers.elsewhere.push((place, state)),
                Err(fault) => {
                    answers.deniers.extend(is_settled.then_some(place));
                    denial = Some(fault);
                }
            }
        }
        let consensus = Consensus::new(answers, || recall.last_seen(AccountId { chain_id: self.id(), address }));
        consensus.ok_or_else(|| denial.unwrap_or_else(no_provider))
    }

    /// Gives `take` each account's consensus in turn, so that a long list is never held twice. Also gives the heads.
    fn consult_all<T>(
        &self,
        addresses: &[Address],
        depth: Depth,
        recall: Recall<'_>,
        take: impl Fn(Consensus) -> T,
    ) -> (Vec<Result<T>>, Vec<(usize, Head)>) {
        let (mut heads, mut columns) = (Vec::new(), Vec::new());
        for (place, Survey { head, states }) in self.surveys(addresses, depth) {
            let block = head.as_ref().map(|head| head.number.to());
            heads.extend(head.map(|head| (place, head)));
            columns.push(states.into_iter().map(move |state| Report { place, block, state }));
        }
        // All rereads share one budget, so a slow provider gets no more time for a long list than for one account.
        let next = |address: &Address| {
            self.compare(*address, columns.iter_mut().filter_map(Iterator::next).collect(), depth, recall)
        };
        let all =
            budget::within(2 * budget::SIDE_TASK, || addresses.iter().map(next).map(|it| it.map(&take)).collect());
        (all, heads)
    }

    /// One view for each address: for screens and alarms, and never for a signature.
    pub fn accounts(&self, addresses: &[Address], recall: Recall<'_>) -> Vec<Result<AccountState>> {
        let (mut views, heads) = self.consult_all(addresses, Depth::Poll, recall, Consensus::into_view);
        let found = self.find_queued(views.iter().flatten(), &heads, recall);
        views.iter_mut().flatten().for_each(|view| queue::explain(view, &found));
        views
    }

    /// The view of an account that this device does not know.
    pub fn account(&self, address: Address) -> Result<AccountState> {
        self.accounts(&[address], &()).remove(0)
    }

    /// Gives each provider's answer, for whatever is signed or sent.
    pub fn consult(&self, address: Address, recall: Recall<'_>) -> Result<Consensus> {
        let (mut consensus, heads) = self.consult_unexplained(address, recall)?;
        let found = self.find_queued(consensus.states(), &heads, recall);
        consensus.complete(|state| queue::explain(state, &found));
        Ok(consensus)
    }

    /// As [`Self::consult`], with no search for the logs behind a hub's queue. A stop drops every entry, whatever it is.
    pub fn consult_for_a_stop(&self, address: Address, recall: Recall<'_>) -> Result<Consensus> {
        let mut consensus = self.consult_unexplained(address, recall)?.0;
        let found = self.find_queued(consensus.states(), &[], recall);
        consensus.complete(|state| queue::explain(state, &found));
        Ok(consensus)
    }

    fn consult_unexplained(&self, address: Address, recall: Recall<'_>) -> Result<(Consensus, Vec<(usize, Head)>)> {
        let (mut all, heads) = self.consult_all(&[address], Depth::Thorough, recall, |consensus| consensus);
        let consensus = all.remove(0)?;
        self.rely_on(&consensus);
        Ok((consensus, heads))
    }

    /// From now on this command always asks the consensus's providers. If it had two or more, agreement needs two.
    pub fn rely_on(&self, consensus: &Consensus) {
        *lock(&self.shared.witnesses) = consensus.witnesses();
    }

    /// Reads a Safe that is a guardian, whose owners decide what counts as its signature.
    pub fn agreed_account(&self, address: Address) -> Result<Agreed> {
        Ok(self.consult(address, &())?.agreed()?)
    }
}
