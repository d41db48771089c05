//! How often an account must be read.

use super::account::{AccountState, Pending, SchemeState};
use crate::base::duration::DAY;

/// While anything is under way, an account is read once for each Ethereum block.
pub const QUICK_SECONDS: u64 = 12;
pub const SLOWEST_SECONDS: u64 = 120;
/// A quiet account is read this many times in its shortest window, so a late alarm costs little of the time to stop.
const READS_IN_A_WINDOW: u64 = 720;

pub fn interval_seconds(state: &AccountState) -> u64 {
    let windows = state.schemes.iter().filter(|scheme| scheme.is_in_use()).map(|scheme| scheme.contract.window_seconds);
    let quiet = windows.min().map_or(SLOWEST_SECONDS, |window| window / READS_IN_A_WINDOW);
    // A claim waits for months, and is followed closely only within a day of being ready.
    let is_close = |(scheme, pending): &(&SchemeState, &Pending)| {
        scheme.tier().is_guardians() || pending.ready_at.abs_diff(state.time) < DAY
    };
    if !state.pending().iter().any(is_close) { quiet.clamp(QUICK_SECONDS, SLOWEST_SECONDS) } else { QUICK_SECONDS }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::duration::{DAY, HOUR};
    use crate::fixtures::{key, pending, state};

    #[test]
    fn the_interval_follows_the_shortest_window_and_quickens_for_a_recovery() {
        let with_window = |window| {
            let mut state = state();
            state.schemes.push(state.schemes[0].clone());
            state.schemes[1].contract.window_seconds = window;
            state
        };
        let intervals = [180, 6 * HOUR, DAY, 14 * DAY].map(|window| interval_seconds(&with_window(window)));
        assert_eq!(intervals, [12, 30, 120, 120]);
        let mut running = with_window(DAY);
        running.schemes[0].pending = Some(pending(vec![key(66)], 1));
        assert_eq!(interval_seconds(&running), 12);
    }
}
