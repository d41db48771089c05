//! One answer from several providers' answers. A recovery that any of them shows is in it.

use std::cmp::Reverse;

use crate::account::{AccountState, SchemeState};

/// Providers are often a block or two apart.
const LAG_SECONDS: u64 = 60;

fn dangers(state: &AccountState) -> usize {
    state.schemes.iter().chain(&state.dormant).flat_map(SchemeState::all_pending).count()
}

/// Whether `from` had anything pending that `into` lacked.
fn add_pending(into: &mut Vec<SchemeState>, from: &[SchemeState]) -> bool {
    let mut has_added = false;
    for theirs in from {
        for pending in theirs.all_pending() {
            match into.iter_mut().find(|ours| ours.contract.address == theirs.contract.address) {
                Some(ours) if ours.all_pending().any(|known| known == pending) => continue,
                Some(ours) if ours.pending.is_some() => ours.behind.push(pending.clone()),
                Some(ours) => ours.pending = Some(pending.clone()),
                None => into.push(theirs.clone()),
            }
            has_added = true;
        }
    }
    has_added
}

/// Each answer comes with its provider's place. The one that is followed is the most alarming, and then the newest.
pub fn reconcile(mut answers: Vec<(usize, AccountState)>) -> Option<(usize, AccountState)> {
    answers.sort_by_key(|(place, state)| Reverse((dangers(state), state.time, Reverse(*place))));
    let mut answers = answers.into_iter();
    let (followed, mut state) = answers.next()?;
    let first = (answers.len() > 0).then(|| state.clone());
    for (place, other) in answers.filter(|(_, other)| first.iter().any(|first| !first.differs_only_in_time(other))) {
        let has_added =
            add_pending(&mut state.schemes, &other.schemes) | add_pending(&mut state.dormant, &other.dormant);
        if has_added
            || state.anchor != other.anchor
            || !(1..=LAG_SECONDS).contains(&state.time.saturating_sub(other.time))
        {
            state.dissenter.get_or_insert(place);
        }
    }
    Some((followed, state))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::{key, pending, state},
        identity::Anchor,
    };

    #[test]
    fn only_a_provider_that_is_a_moment_behind_and_no_more_alarming_is_no_dissenter() {
        let dissenter = |calm_at, alarmed_at| {
            let mut alarmed = AccountState { time: alarmed_at, ..state() };
            alarmed.schemes[0].pending = Some(pending(vec![key(9)], 1));
            let (followed, all) =
                reconcile(vec![(0, AccountState { time: calm_at, ..state() }), (1, alarmed)]).unwrap();
            assert_eq!((followed, all.pending().len()), (1, 1));
            all.dissenter
        };
        assert_eq!([988, 900, 1000, 1012].map(|time| dissenter(time, 1000)), [None, Some(0), Some(0), Some(0)]);
    }

    #[test]
    fn one_provider_cannot_decide_an_anchor_by_being_a_moment_ahead() {
        let anchor = Some(Anchor { commitment: key(9).into_word(), rotations: 2 });
        let ahead = AccountState { time: state().time + 1, anchor, ..state() };
        assert_eq!(reconcile(vec![(0, state()), (1, ahead)]).unwrap().1.dissenter, Some(0));
    }
}
