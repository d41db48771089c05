//! Starting the window, and finishing after it. Anyone may pay for either.

use keykin_api::{FinishRecovery, Sent, SubmitRecovery, Target};
use keykin_protocol::recovery::quorum::{self, Approvals};
use keykin_protocol::recovery::{account::Pending, scheme::zk};

use super::approvals::{accepted_form, expect_checks, given_on_chain};
use crate::account::own_requests::{of_account, stored};
use crate::account::transactions::sending::{self, TransactionKind};
use crate::account::{anchor, prelude::*, present};
use crate::adapters::keys::random;

/// A call that needs nobody's signature but the payer's.
pub struct RecoveryCall<'a> {
    pub chain: Chain<'a>,
    pub state: AccountState,
    pub call: Call,
}

impl<'a> RecoveryCall<'a> {
    pub fn to_start(context: &'a Context, proposal: &Proposal, given: &Approvals) -> Result<Self> {
        let (chain, state) = context.read_agreed(proposal.account)?;
        require_not_started(proposal, &state)?;
        let given = zk::approval::pool(&state, proposal, given)?;
        let on_chain =
            AccountState { schemes: state.schemes.iter().map(SchemeState::as_on_chain).collect(), ..state.clone() };
        let scheme = proposal.open_in(&on_chain)?;
        chain.expect_answers(scheme, proposal);
        expect_checks(&chain, scheme, proposal, &given);
        // Approvals are checked again, since a contract guardian's signature lapses when its owners change.
        let mut valid = given_on_chain(&chain, scheme, proposal)?;
        for (guardian, signature) in given.iter().filter(|(guardian, _)| scheme.guardians.contains(guardian)) {
            let accepted = accepted_form(&chain, scheme, proposal, *guardian, signature)?;
            valid.extend(accepted.map(|signature| (*guardian, signature)));
        }
        let (starts, sender) = (scheme.contract.scheme(), Address::from(random::<20>()?));
        let quorums = quorum::to_try(scheme, starts.digest(proposal), quorum::gather(scheme, valid)?, sender[0].into());
        let calls: Vec<Call> =
            quorums.iter().map(|one| Ok(starts.start(scheme, proposal, one)?)).collect::<Result<_>>()?;
        let works = |call: &&Call| calls.len() == 1 || chain.gas(sender, call).is_ok();
        let call = calls.iter().find(works).unwrap_or(&calls[0]).clone();
        proposal.heed(scheme, &chain.answers(scheme, proposal)?)?;
        Ok(Self { chain, state, call })
    }

    pub fn to_finish(context: &'a Context, state: AccountState, contract: Address, pending: &Pending) -> Result<Self> {
        let scheme = state.scheme(contract).ok_or(Refusal::RecoveryOff)?;
        let call = scheme.contract.scheme().finish(state.id.address, scheme, pending)?;
        if state.time < pending.ready_at {
            let left = spoken_duration(pending.ready_at - state.time);
            return fail(ErrorCode::TooEarly, say!("finish-too-early", left));
        }
        Ok(Self { chain: context.chain(state.id.chain_id)?, state, call })
    }

    /// A fee reserve pays, or else this device.
    pub fn send(&self, context: &Context) -> Result<(Sent, Option<AccountState>)> {
        let transaction = sending::send(context, &self.chain, &self.call, &TransactionKind::Recovery(&self.state))?;
        // The call is on chain. If this read fails, the next one brings the records up to date.
        let after = context.read_on(&self.chain, self.state.id.address).ok();
        after.iter().for_each(|state| _ = context.reconcile(state));
        Ok((present::sent(self.chain.id(), transaction), after))
    }
}

fn require_not_started(proposal: &Proposal, state: &AccountState) -> Result<()> {
    let is_running = matches!(proposal.stage(state), Stage::Running { .. }) && state.dissenter.is_none();
    if is_running { fail(ErrorCode::RequestOver, say!("start-repeated")) } else { Ok(()) }
}

/// The recovery that would be finished.
pub struct ToFinish {
    pub pending: Pending,
    pub is_own: bool,
}

pub fn starting<'a>(context: &'a Context, id: &str) -> Result<RecoveryCall<'a>> {
    let recovery = stored(context, id)?;
    RecoveryCall::to_start(context, &recovery.proposal, &recovery.approvals)
}

pub fn submit(context: &Context, SubmitRecovery { id }: SubmitRecovery) -> Result<Sent> {
    let start = starting(context, &id)?;
    start.send(context).map(|(sent, _)| sent).or_else(|fault| {
        // An earlier try, or someone else, may have started it meanwhile, which is then why this one failed.
        start.chain.forget();
        let now = budget::within(budget::SIDE_TASK, || context.read_on(&start.chain, start.state.id.address));
        let proposal = stored(context, &id)?.proposal;
        now.iter().try_for_each(|state| require_not_started(&proposal, state)).and(Err(fault))
    })
}

pub fn finishing<'a>(context: &'a Context, target: &Target) -> Result<(RecoveryCall<'a>, ToFinish)> {
    let state = context.read_agreed(context.resolve(target)?)?.1;
    let mut own = context.read_records(|records| of_account(records, &state))?;
    own.retain(|own| own.ended != Some(Stage::Finished));
    let is_own = |pending: &Pending| own.iter().any(|own| own.proposal.asks_the_same_as(pending));
    // A device that has asked finishes nothing in the other tier, where it could only work against its own request.
    let is_its_tier =
        |scheme: &SchemeState| own.is_empty() || own.iter().any(|own| own.proposal.tier() == scheme.tier());
    let candidates = state.pending().into_iter().filter(|(scheme, _)| is_its_tier(scheme));
    let Some((scheme, pending)) = candidates.min_by_key(|(_, pending)| !is_own(pending)) else {
        return fail(ErrorCode::NothingPending, say!("finish-nothing-pending"));
    };
    // An heir whose claim waits behind another's may finish that one first.
    let is_ahead = |ahead: &&Pending| ahead.claimed_for.is_some() && is_own(pending) && pending.ready_at <= state.time;
    let pending = scheme.pending.as_ref().filter(is_ahead).unwrap_or(pending);
    if !is_own(pending) && !own.is_empty() && scheme.tier().is_guardians() {
        let can_replace = scheme.can_replace();
        let message = if can_replace { say!("finish-rival") } else { say!("finish-rival-irreplaceable") };
        return fail(ErrorCode::RivalPending, message);
    }
    let (contract, to_finish) =
        (scheme.contract.address, ToFinish { pending: pending.clone(), is_own: is_own(pending) });
    Ok((RecoveryCall::to_finish(context, state, contract, &to_finish.pending)?, to_finish))
}

pub fn finish(context: &Context, FinishRecovery { target, agreed_owners }: FinishRecovery) -> Result<Sent> {
    let (call, ToFinish { pending, is_own }) = finishing(context, &target)?;
    let (device, new_owners) = (context.keys()?.owner_address(), present::checksummed(&pending.new_owners));
    if !is_own && agreed_owners != new_owners {
        let owners = new_owners.join(", ");
        let message = match call.state.owners.contains(&device) && !pending.new_owners.contains(&device) {
            _ if let Some(wallet) = pending.claimed_for => say!("finish-anothers-claim", wallet),
            true => say!("finish-gives-away", owners),
            false => say!("finish-for-another", owners),
        };
        let warnings = present::succession(&call.state, &pending.new_owners, pending.new_threshold).warnings;
        let message = warnings.iter().fold(message, |message, warning| format!("{message} {}", warning.message));
        return fail(ErrorCode::ConfirmationNeeded, message);
    }
    if is_own || pending.new_owners.contains(&device) {
        // The account is recorded first, so that it is watched even if the answer is lost.
        context.upsert(Held::new(call.state.id), |_| ())?;
    }
    let (mut sent, after) = call.send(context)?;
    sent.warnings.extend(after.iter().flat_map(|after| left_to_do(context, after)));
    Ok(sent)
}

/// Warns of what a finish leaves: a hub keeps what was queued behind the recovery, and the module keeps the old anchor.
pub fn left_to_do(context: &Context, after: &AccountState) -> Vec<Notice> {
    let is_running =
        |tier: Tier| after.schemes_of(tier).chain(&after.dormant).any(|it| it.tier() == tier && it.pending.is_some());
    let queued = present::applicable([
        (is_running(Tier::Guardians), NoticeCode::RecoveryPending, say!("finish-other-still-pending")),
        (is_running(Tier::Heirs), NoticeCode::RecoveryPending, say!("finish-claim-still-pending")),
    ]);
    // The recovery has finished. If the anchor cannot be read, the account's own warnings say it later.
    let anchor =
        context.keys().and_then(|keys| context.read_records(|records| anchor::left_to_rotate(records, &keys, after)));
    queued.into_iter().chain(anchor.unwrap_or_default()).collect()
}
