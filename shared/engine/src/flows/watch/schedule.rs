//! When each network is next read, and when its accounts' funds are next checked.
//!
//! Times are by the wall clock, which keeps running while the device sleeps, so a device that wakes reads at once.

use keykin_api::Check;
use keykin_protocol::base::duration::HOUR;
use keykin_protocol::recovery::polling::{self, QUICK_SECONDS};

use crate::account::{prelude::*, reading::Reading};

/// A read that failed is tried again this soon, or sooner if the account needs it.
const RETRY_SECONDS: u64 = 30;
/// Funds and fees are checked this often while nothing happens.
const QUIET_FOLLOW_UP_SECONDS: u64 = 2 * HOUR;
/// After a change to an account they are checked at each read for this long, since money may have to follow it.
const SETTLING_SECONDS: u64 = 10 * 60;

#[derive(Default)]
pub struct Schedule {
    /// For each chain, when its last read began, and a hash of the accounts that it covered.
    begun: HashMap<u64, (u64, B256)>,
    /// For each chain, the interval that its last readings call for.
    intervals: HashMap<u64, u64>,
    /// For each chain, when all of its accounts were last followed up.
    followed_at: HashMap<u64, u64>,
    /// Each account as it last changed, and when. The time is 0 until it has been seen to change.
    changed: HashMap<AccountId, (AccountState, u64)>,
}

impl Schedule {
    /// Takes one chain's readings, each with its account's last good state, if it has had one.
    pub fn note_readings<'a>(
        &mut self,
        chain_id: u64,
        readings: impl Iterator<Item = (&'a Reading, Option<&'a AccountState>)>,
    ) {
        let interval = |(reading, last): (&Reading, Option<&AccountState>)| {
            // A row of a list that never was an account must not quicken the rest for ever.
            let usual = polling::interval_seconds(reading.state.as_ref().or(last)?);
            Some(if reading.check == Check::Fresh { usual } else { usual.min(RETRY_SECONDS) })
        };
        self.intervals.insert(chain_id, readings.filter_map(interval).min().unwrap_or(RETRY_SECONDS));
    }

    /// `busy` has the accounts with a live request or a transaction on its way.
    fn interval_of(&self, chain_id: u64, busy: &[AccountId]) -> u64 {
        let is_quiet = busy.iter().all(|account| account.chain_id != chain_id);
        self.intervals.get(&chain_id).filter(|_| is_quiet).copied().unwrap_or(QUICK_SECONDS)
    }

    /// `None` if no real network has been read, or the practice network has.
    pub fn shortest_interval(&self, busy: &[AccountId]) -> Option<u64> {
        let intervals = self.intervals.keys().map(|chain_id| self.interval_of(*chain_id, busy));
        intervals.min().filter(|_| !self.intervals.contains_key(&chains::PRACTICE))
    }

    /// Makes every chain's read due.
    pub fn hasten(&mut self) {
        self.begun.clear();
    }

    /// Gives the chains whose read is due, and notes that it begins. `accounts` must be grouped by chain.
    pub fn take_due(&mut self, accounts: &[AccountId], busy: &[AccountId], now: u64) -> Vec<u64> {
        let due = |on_one: &[AccountId]| {
            let (chain_id, covered) = (on_one[0].chain_id, on_one.iter().flat_map(|account| account.address.0.0));
            let (covered, interval) = (keccak256(Vec::from_iter(covered)), self.interval_of(chain_id, busy));
            let is_recent = |(at, before): &(u64, B256)| *before == covered && now.abs_diff(*at) < interval;
            let is_due = chain_id == chains::PRACTICE || !self.begun.get(&chain_id).is_some_and(is_recent);
            is_due.then(|| self.begun.insert(chain_id, (now, covered))).map(|_| chain_id)
        };
        accounts.chunk_by(|one, next| one.chain_id == next.chain_id).filter_map(due).collect()
    }

    /// Keeps the states whose follow-up is due, and notes that it begins.
    pub fn take_follow_ups(
        &mut self,
        mut states: Vec<AccountState>,
        busy: &[AccountId],
        now: u64,
    ) -> Vec<AccountState> {
        let Self { followed_at, changed, .. } = self;
        let is_stale = |id: &u64| followed_at.get(id).is_none_or(|at| now.abs_diff(*at) >= QUIET_FOLLOW_UP_SECONDS);
        let whole = BTreeSet::from_iter(states.iter().map(|state| state.id.chain_id).filter(is_stale));
        followed_at.extend(whole.iter().map(|chain_id| (*chain_id, now)));
        states.retain(|state| {
            let (known, changed_at) = changed.entry(state.id).or_insert_with(|| (state.clone(), 0));
            if (known.safe_nonce, &known.schemes) != (state.safe_nonce, &state.schemes) {
                (*known, *changed_at) = (state.clone(), now);
            }
            let is_quiet =
                state.pending().is_empty() && !busy.contains(&state.id) && now.abs_diff(*changed_at) > SETTLING_SECONDS;
            !is_quiet || whole.contains(&state.id.chain_id) || state.id.chain_id == chains::PRACTICE
        });
        states
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{account, key};

    const START: u64 = 1_800_000_000;

    fn on_ethereum() -> AccountState {
        let mut state = account(key(1), &[key(2)]);
        state.id.chain_id = chains::ETHEREUM;
        state
    }

    /// How many reads and follow-ups begin in four hours of ticks.
    fn in_four_hours(reading: Reading, busy: &[AccountId]) -> (usize, usize) {
        let (mut schedule, accounts, readings) = (Schedule::default(), [on_ethereum().id], [reading]);
        let (mut reads, mut follow_ups) = (0, 0);
        for now in (START..START + 4 * HOUR).step_by(QUICK_SECONDS as usize) {
            for _ in schedule.take_due(&accounts, busy, now) {
                schedule.note_readings(chains::ETHEREUM, [(&readings[0], None)].into_iter());
                reads += 1;
                follow_ups += schedule.take_follow_ups(Vec::from_iter(readings[0].state.clone()), busy, now).len();
            }
        }
        (reads, follow_ups)
    }

    #[test]
    fn a_quiet_account_is_read_every_two_minutes_a_failing_one_sooner_and_a_busy_one_at_each_block() {
        assert_eq!(in_four_hours(Reading::fresh(on_ethereum()), &[]), (120, 2));
        assert_eq!(in_four_hours(Reading::of(fail(ErrorCode::CouldNotCheck, ""), START), &[]), (400, 0));
        assert_eq!(in_four_hours(Reading::fresh(on_ethereum()), &[on_ethereum().id]), (1200, 1200));
    }

    #[test]
    fn one_failed_row_quickens_a_list_only_if_it_was_once_read() {
        let (state, failed) = (on_ethereum(), Reading::of(fail(ErrorCode::CouldNotCheck, ""), START));
        let interval = |last: Option<&AccountState>| {
            let mut schedule = Schedule::default();
            schedule
                .note_readings(chains::ETHEREUM, [(&Reading::fresh(state.clone()), None), (&failed, last)].into_iter());
            schedule.shortest_interval(&[])
        };
        assert_eq!([None, Some(&state)].map(interval), [Some(120), Some(30)]);
    }

    #[test]
    fn a_new_account_a_changed_one_and_a_clock_that_was_set_back_do_not_wait() {
        let (mut schedule, state) = (Schedule::default(), on_ethereum());
        let both = [state.id, AccountId { address: key(9), ..state.id }];
        schedule.note_readings(chains::ETHEREUM, [(&Reading::fresh(state.clone()), None)].into_iter());
        let looks = [(1, START), (1, START + 12), (2, START + 24), (2, START + 36), (2, START - HOUR)];
        assert_eq!(looks.map(|(count, now)| schedule.take_due(&both[..count], &[], now).len()), [1, 0, 1, 0, 1]);
        let changed = AccountState { safe_nonce: state.safe_nonce + 1, ..state.clone() };
        let looks = [(&state, 0), (&state, 120), (&changed, 240), (&changed, 360), (&changed, 960)];
        let follow = |(state, later): (&AccountState, u64)| {
            schedule.take_follow_ups(vec![state.clone()], &[], START + later).len()
        };
        assert_eq!(looks.map(follow), [1, 0, 1, 1, 0]);
    }
}
