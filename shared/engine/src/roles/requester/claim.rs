//! Drawing up an heir's claim, and saying what it would do and cost.

use keykin_api::{ClaimReview, RecoveryView, Target};
use keykin_protocol::recovery::reserve;

use super::request::{self, Draft};
use crate::account::gas::{self, Age};
use crate::account::{prelude::*, present, wallets};
use crate::adapters::chain::round_up;

fn draft<'a>(context: &'a Context, target: &Target, new_owner: Option<String>) -> Result<Draft<'a>> {
    let (keys, account) = (context.keys()?, context.resolve(target)?);
    let named = context.addresses_on(account.chain_id, new_owner.as_slice())?.pop();
    let (chain, state) = context.read_agreed(account)?;
    let (scheme, wallet) = (state.claimable()?, named.unwrap_or(keys.owner_address()));
    if !scheme.guardians.contains(&context.guardian_address(account)?) {
        // The error names the account, since the user may be an heir with a wallet.
        return Err(Fault::from(Refusal::NotAnHeir).about(account));
    }
    if wallet == keys.guardian_address(account)? {
        return fail(ErrorCode::BadNewOwners, say!("claim-wallet-is-heirs-key", wallet));
    }
    request::require_fit(context, &[wallet])?;
    let proposal = Proposal::claim(&state, scheme, wallet);
    proposal.open_in(&state)?;
    Ok(Draft { chain, state, proposal })
}

pub fn start(context: &Context, target: &Target, new_owner: Option<String>) -> Result<RecoveryView> {
    request::keep(context, draft(context, target, new_owner)?)
}

/// Says who can pay, given the fee if it is known.
fn payers(context: &Context, chain: &Chain<'_>, account: AccountId, fee: Option<U256>) -> Result<String> {
    let kept = context.record::<Guarded>(account)?.map(|guarded| guarded.reserves).unwrap_or_default();
    chain.expect_funds(kept.iter().map(|kept| kept.sealed.address));
    let balances: Result<Vec<U256>> = kept.iter().map(|kept| chain.balance(kept.sealed.address)).collect();
    Ok(match (balances.map(|all| all.into_iter().max().unwrap_or_default()), fee) {
        (Ok(U256::ZERO), _) => say!("claim-payers-no-reserve"),
        (Ok(most), Some(fee)) if most >= fee => say!("claim-payers-reserve"),
        (Ok(_), Some(_)) => say!("claim-payers-reserve-short"),
        _ => say!("claim-payers-unchecked"),
    })
}

/// Returns the review, with the claim that it is about and the chain's time.
pub fn review(context: &Context, target: &Target, new_owner: Option<String>) -> Result<(ClaimReview, Proposal, u64)> {
    let Draft { chain, state, proposal } = draft(context, target, new_owner)?;
    let (scheme, wallet) = (state.claimable()?, proposal.new_owners[0]);
    proposal.heed(scheme, &chain.answers(scheme, &proposal)?)?;
    let schedule = gas::schedule(context, &chain, Age::UnlessFailed);
    let fee = schedule.and_then(|schedule| chain.cost_of(reserve::usage(&state, scheme).at(schedule))).ok();
    let is_proven = wallet == context.keys()?.owner_address()
        || context.read_records(|records| wallets::proof_by_one_of(records, state.id, &[wallet]))?.is_some();
    let same = scheme.all_pending().find(|pending| pending.claimed_for == Some(wallet));
    let warnings = present::applicable([
        (!is_proven, NoticeCode::WalletUnproven, say!("claim-wallet-unproven", wallet)),
        (same.is_none() && scheme.pending.is_some(), NoticeCode::RecoveryPending, say!("claim-another-running")),
        (same.is_some(), NoticeCode::RecoveryPending, say!("claim-same-running")),
    ]);
    let doubts = present::look_alikes(&[wallet], &state).into_iter().chain(present::lone_provider(&state));
    let wait_seconds = same.map_or(scheme.contract.window_seconds, |it| it.ready_at.saturating_sub(state.time));
    let threshold = state.owner_threshold;
    let review = ClaimReview {
        account: context.account_ref(state.id)?,
        new_owner: wallet.to_string(),
        owners: present::succession_by(&state, &proposal),
        consequence: say!("claim-consequence", wait = spoken_duration(wait_seconds), threshold),
        wait_seconds,
        ready_at: same.map_or(state.time.saturating_add(wait_seconds), |pending| pending.ready_at),
        needed: scheme.threshold,
        fee: fee.map(|wei| chains::amount(chain.id(), round_up(wei))),
        payers: payers(context, &chain, state.id, fee)?,
        warnings: warnings.into_iter().chain(doubts).collect(),
    };
    Ok((review, proposal, state.time))
}
