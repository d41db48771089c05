//! Handing an account over: this device's key gives its place among the owners to a wallet that can spend.

use keykin_api::{ErrorCode, MoveAccount, MoveChoice, MoveReview, Notice, NoticeCode, ReviewMove, Sent};
use keykin_protocol::{account::AccountState, plan::Intent, succession::HandOver};
use keykin_words::say;

use super::{actions, credential, orders::Drawn, wallets};
use crate::{
    Engine,
    fault::{Result, fail},
    present, sending,
    store::Held,
};

pub fn hand_over(engine: &Engine, choice: &MoveChoice) -> Result<HandOver> {
    let to = engine.addresses_on(engine.resolve(&choice.target)?.chain_id, std::slice::from_ref(&choice.to))?[0];
    Ok(HandOver { from: engine.keys()?.owner_address(), to, keep: choice.keep })
}

pub fn consequence(HandOver { from, to, keep }: &HandOver) -> String {
    if *keep { say!("hand-over-adds", from, to) } else { say!("hand-over-swaps", from, to) }
}

/// What anyone who is asked to sign this hand-over should know. Its link carries no proof of the wallet.
pub fn order_notices(engine: &Engine, state: &AccountState, held: &Held, hand_over: &HandOver) -> Result<Vec<Notice>> {
    if is_proven(engine, state, hand_over)? {
        return Ok(notices(state, hand_over));
    }
    let (HandOver { from, to, keep }, after) = (*hand_over, hand_over.succession(state).after);
    let is_own = from == engine.keys()?.owner_address() || Some(from) == credential::wallet(held, state);
    let own = (is_own && !keep).then(|| Notice::new(NoticeCode::OwnersRemoved, say!("hand-over-removes-you")));
    let removals = present::succession(state, &after.addresses, after.threshold).warnings;
    let unproven = Notice::new(NoticeCode::WalletUnproven, say!("hand-over-not-proven-here", to));
    Ok(own.into_iter().chain(removals).chain([unproven]).chain(notices(state, hand_over)).collect())
}

fn notices(state: &AccountState, hand_over: &HandOver) -> Vec<Notice> {
    let running =
        (!state.is_clear()).then(|| Notice::new(NoticeCode::RecoveryPending, say!("hand-over-during-recovery")));
    running.into_iter().chain(present::look_alikes(&[hand_over.to], state)).collect()
}

fn is_proven(engine: &Engine, state: &AccountState, hand_over: &HandOver) -> Result<bool> {
    Ok(engine.read_records(|records| wallets::proof_by_one_of(records, state.id, &[hand_over.to]))?.is_some())
}

fn unproven(hand_over: &HandOver) -> Notice {
    Notice::new(NoticeCode::WalletUnproven, say!("hand-over-unproven", to = hand_over.to))
}

/// It does not ask for the wallet's proof, so it is only for showing and pricing.
pub fn preview<'a>(engine: &'a Engine, choice: &MoveChoice) -> Result<(Drawn<'a>, HandOver)> {
    let hand_over = hand_over(engine, choice)?;
    Ok((actions::draw_up(engine, &choice.target, Intent::HandOver(hand_over))?, hand_over))
}

pub fn commit<'a>(engine: &'a Engine, choice: &MoveChoice) -> Result<(Drawn<'a>, Option<Notice>)> {
    let (drawn, hand_over) = preview(engine, choice)?;
    let warning = (!is_proven(engine, &drawn.state, &hand_over)?).then(|| unproven(&hand_over));
    if warning.is_some() && !choice.without_proof {
        return fail(ErrorCode::WalletUnproven, say!("hand-over-needs-proof", to = hand_over.to));
    }
    sending::require_no_stop_waiting(engine, drawn.state.id)?;
    // A device that was restored from its phrase has no record of the account yet, and must go on watching it.
    engine.records(|records| records.upsert(Held::new(drawn.state.id), |_| ()))?;
    drawn.expect(engine).map(|()| (drawn, warning))
}

pub fn review(engine: &Engine, ReviewMove { choice }: ReviewMove) -> Result<MoveReview> {
    let (Drawn { state, .. }, hand_over) = preview(engine, &choice)?;
    let (is_proven, after) = (is_proven(engine, &state, &hand_over)?, hand_over.succession(&state).after);
    let warnings = (!is_proven).then(|| unproven(&hand_over)).into_iter().chain(notices(&state, &hand_over));
    Ok(MoveReview {
        to: hand_over.to.to_string(),
        is_proven,
        consequence: say!("hand-over-review", keep = hand_over.keep, is_shared = state.owner_threshold > 1),
        owners: present::succession(&state, &after.addresses, after.threshold),
        warnings: warnings.collect(),
    })
}

pub fn send(engine: &Engine, MoveAccount { choice }: MoveAccount) -> Result<Sent> {
    let (drawn, warning) = commit(engine, &choice)?;
    let mut sent = actions::carry_out(engine, drawn)?;
    sent.warnings.extend(warning);
    Ok(sent)
}
