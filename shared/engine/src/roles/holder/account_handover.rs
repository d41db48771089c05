//! Handing an account over: this device's key gives its place among the owners to a wallet that can spend.

use keykin_api::{MoveAccount, MoveChoice, MoveReview, ReviewMove, Sent};
use keykin_protocol::recovery::{plan::Intent, succession::HandOver};

use super::{execution, orders::DraftTransaction};
use crate::account::{credential, prelude::*, present, transactions::following, wallets};

pub fn hand_over(context: &Context, choice: &MoveChoice) -> Result<HandOver> {
    let to = context.addresses_on(context.resolve(&choice.target)?.chain_id, std::slice::from_ref(&choice.to))?[0];
    Ok(HandOver { from: context.keys()?.owner_address(), to, keep: choice.keep })
}

pub fn consequence(HandOver { from, to, keep }: &HandOver) -> String {
    if *keep { say!("hand-over-adds", from, to) } else { say!("hand-over-swaps", from, to) }
}

/// Says what anyone who is asked to sign this hand-over should know. Its link carries no proof of the wallet.
pub fn order_notices(
    context: &Context,
    state: &AccountState,
    held: &Held,
    hand_over: &HandOver,
) -> Result<Vec<Notice>> {
    if is_proven(context, state, hand_over)? {
        return Ok(notices(state, hand_over));
    }
    let (HandOver { from, to, keep }, after) = (*hand_over, hand_over.succession(state).after);
    let is_own = from == context.keys()?.owner_address() || Some(from) == credential::wallet(held, state);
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

fn is_proven(context: &Context, state: &AccountState, hand_over: &HandOver) -> Result<bool> {
    Ok(context.read_records(|records| wallets::proof_by_one_of(records, state.id, &[hand_over.to]))?.is_some())
}

fn unproven(hand_over: &HandOver) -> Notice {
    Notice::new(NoticeCode::WalletUnproven, say!("hand-over-unproven", to = hand_over.to))
}

/// A preview does not ask for the wallet's proof, so it is only for showing and pricing.
pub fn preview<'a>(context: &'a Context, choice: &MoveChoice) -> Result<(DraftTransaction<'a>, HandOver)> {
    let hand_over = hand_over(context, choice)?;
    Ok((execution::draft(context, &choice.target, Intent::HandOver(hand_over))?, hand_over))
}

pub fn commit<'a>(context: &'a Context, choice: &MoveChoice) -> Result<(DraftTransaction<'a>, Option<Notice>)> {
    let (draft, hand_over) = preview(context, choice)?;
    let warning = (!is_proven(context, &draft.state, &hand_over)?).then(|| unproven(&hand_over));
    if warning.is_some() && !choice.without_proof {
        return fail(ErrorCode::WalletUnproven, say!("hand-over-needs-proof", to = hand_over.to));
    }
    following::require_no_stop_waiting(context, draft.state.id)?;
    // A device that was restored from its phrase has no record of the account yet, and must go on watching it.
    context.upsert(Held::new(draft.state.id), |_| ())?;
    draft.expect(context).map(|()| (draft, warning))
}

pub fn review(context: &Context, ReviewMove { choice }: ReviewMove) -> Result<MoveReview> {
    let (DraftTransaction { state, .. }, hand_over) = preview(context, &choice)?;
    let (is_proven, after) = (is_proven(context, &state, &hand_over)?, hand_over.succession(&state).after);
    let warnings = (!is_proven).then(|| unproven(&hand_over)).into_iter().chain(notices(&state, &hand_over));
    Ok(MoveReview {
        to: hand_over.to.to_string(),
        is_proven,
        consequence: say!("hand-over-review", keep = hand_over.keep, is_shared = state.owner_threshold > 1),
        owners: present::succession(&state, &after.addresses, after.threshold),
        warnings: warnings.collect(),
    })
}

pub fn send(context: &Context, MoveAccount { choice }: MoveAccount) -> Result<Sent> {
    let (draft, warning) = commit(context, &choice)?;
    let mut sent = execution::carry_out(context, draft)?;
    sent.warnings.extend(warning);
    Ok(sent)
}
