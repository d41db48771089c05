use super::*;
use crate::fixtures::{key, pending, state};
use crate::recovery::scheme::hub::Hub;

fn of(providers: usize, settled: Vec<AccountState>, elsewhere: Vec<(usize, AccountState)>) -> Consensus {
    let answers = Answers { providers, settled: settled.into_iter().enumerate().collect(), elsewhere, deniers: vec![] };
    Consensus::new(answers, || Some(state())).unwrap()
}

fn changed(time: u64, change: impl FnOnce(&mut AccountState)) -> AccountState {
    let mut state = AccountState { time, ..state() };
    change(&mut state);
    state
}

fn alarmed(time: u64) -> AccountState {
    changed(time, |state| state.schemes[0].pending = Some(pending(vec![key(9)], 1)))
}

#[test]
fn a_provider_that_is_ahead_raises_an_alarm_and_decides_nothing() {
    let mut ahead = alarmed(1001);
    (ahead.schemes[0].nonce, ahead.owners) = (8, vec![key(66)]);
    let consensus = of(3, vec![state(); 3], vec![(0, ahead)]);
    let (agreed, view) = (consensus.agreed().unwrap(), consensus.view());
    assert_eq!((agreed.schemes[0].nonce, agreed.is_clear(), consensus.versions().len()), (7, true, 1));
    assert_eq!((view.pending().len(), view.dissenter, &view.owners), (1, None, &state().owners));
    assert_eq!(view.claimed_owners, Some((vec![key(66)], 1)));
}

#[test]
fn a_provider_that_is_behind_two_others_is_no_dissenter_unless_it_long_shows_a_danger() {
    let dissenter = |behind| of(3, vec![state(); 2], vec![(2, behind)]).view().dissenter;
    assert_eq!(dissenter(changed(100, |state| state.safe_nonce -= 1)), None);
    assert_eq!([dissenter(alarmed(988)), dissenter(alarmed(900))], [None, Some(2)]);
}

#[test]
fn of_two_providers_the_one_far_behind_is_named_and_both_versions_can_be_stopped() {
    let consensus = of(2, vec![state(); 2], vec![(1, alarmed(1600))]);
    assert_eq!(consensus.dispute(), Some(Dispute { dissenter: 0, tied_with: Some(1) }));
    let versions = consensus.versions();
    assert_eq!(
        Vec::from_iter(versions.iter().map(|it| (it.is_clear(), it.confirms(&it.schemes[0])))),
        [(false, false), (true, false)]
    );
}

#[test]
fn in_a_tie_the_owners_that_were_last_seen_stand_and_a_strangers_list_names_no_guardian() {
    let mut lie = alarmed(1001);
    (lie.schemes[0].contract.address, lie.schemes[0].guardians, lie.owners) = (key(77), vec![key(66)], vec![key(66)]);
    let view = of(2, vec![lie, state()], vec![]).into_view();
    assert_eq!((&view.owners, view.pending().len(), view.has_guardian(key(66))), (&state().owners, 1, false));
}

#[test]
fn in_a_tie_a_later_time_wins_no_threshold_and_no_nonce() {
    let lies: [fn(&mut AccountState); 3] =
        [|it| it.owner_threshold += 1, |it| it.schemes[0].nonce += 1, |it| it.safe_nonce += 1];
    for lie in lies {
        assert!(*of(2, vec![changed(1001, lie), state()], vec![]).versions()[0] == state());
    }
}

#[test]
fn one_provider_of_three_cannot_set_the_clock_forward() {
    let (late, behind) = (changed(1 << 30, |_| ()), changed(988, |state| state.safe_nonce -= 1));
    for third in [changed(988, |_| ()), behind] {
        let agreed = of(3, vec![state(), late.clone()], vec![(2, third)]).agreed().unwrap();
        assert_eq!(agreed.time, state().time + LAG_SECONDS);
    }
}

#[test]
fn two_that_agree_at_different_blocks_outvote_one_that_is_ahead_of_both() {
    let consensus = of(3, vec![state()], vec![(1, alarmed(1012)), (2, changed(988, |_| ()))]);
    assert!(consensus.agreed().unwrap().is_clear() && consensus.is_moving());
}

#[test]
fn a_danger_is_disputed_only_while_one_provider_shows_it_and_another_does_not() {
    let is_disputed = |answers: Vec<AccountState>| of(3, answers, vec![]).into_view().pending()[0].1.is_disputed;
    let (calm, shown) = (state, || alarmed(1000));
    assert!(is_disputed(vec![shown(), calm(), calm()]) && is_disputed(vec![shown(), calm()]));
    assert!(!is_disputed(vec![shown(), shown(), calm()]) && !is_disputed(vec![shown()]));
}

#[test]
fn an_old_block_with_a_new_date_is_not_agreed_on() {
    let now = changed(5000, |state| state.owners = vec![key(60)]);
    let consensus = of(2, vec![changed(4999, |_| ()), state()], vec![(1, now)]);
    assert!(consensus.agreed().is_err());
}

#[test]
fn a_module_is_not_disabled_because_one_provider_of_two_calls_it_a_controlled_hub() {
    let mut accused = alarmed(1000);
    accused.schemes[0].hub = Some(Hub { controller: Some(key(66)), ..Hub::default() });
    let disables = |answers: Vec<AccountState>| {
        let calls =
            of(2, answers, vec![]).versions().into_iter().flat_map(|it| crate::recovery::stop::plain_calls(&it));
        calls.into_iter().any(|call| call.to == state().id.address)
    };
    assert_eq!([disables(vec![accused.clone(), state()]), disables(vec![accused; 2])], [false, true]);
}

#[test]
fn one_answer_confirms_a_contract_only_where_one_provider_is_set() {
    let confirms = |providers| {
        let consensus = of(providers, vec![state()], vec![]);
        (
            consensus.versions()[0].confirms(&state().schemes[0]),
            consensus.agreed().unwrap().require_corroborated().is_ok(),
        )
    };
    assert_eq!([confirms(1), confirms(2)], [(true, true), (false, false)]);
}
