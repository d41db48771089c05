//! A request as the device that made it sees it.

use keykin_api::{AccountRef, Conflict, Delivery, RecoveryView, Rival, Seat, Succession};
use keykin_protocol::message::Request;
use keykin_protocol::recovery::{changes, quorum, scheme::hub::CircleList};

use super::approvals::tally;
use crate::account::claims;
use crate::account::deliveries::{Purpose, delivery};
use crate::account::endings::{self, Reader, stage_now};
use crate::account::present::{self, checksummed, countdown};
use crate::account::{credential, own_requests, prelude::*, reading::Reading, wallets};

pub fn link(recovery: &Recovery, list: Option<CircleList>) -> String {
    let (proposal, set) = (recovery.proposal.clone(), recovery.set_digests());
    Message::Request(Request { proposal, list, asker: None, reserve_to: recovery.reserve_to, set }).to_link()
}

pub fn of_stored(context: &Context, id: &str, state: AccountState) -> Result<RecoveryView> {
    let (account, recovery) = (context.account_ref(state.id)?, own_requests::stored(context, id)?);
    let device = context.keys()?.owner_address();
    context.read_records(|records| view(records, &recovery, account, &Reading::fresh(state), Some(device)))
}

pub fn view(
    records: &Records<'_>,
    recovery: &Recovery,
    account: AccountRef,
    reading: &Reading,
    device: Option<Address>,
) -> Result<RecoveryView> {
    let proposal = &recovery.proposal;
    let name = |guardian: &Address| recovery.names.get(guardian).cloned();
    let conflict = |(guardian, owners): (&Address, &Vec<Address>)| Conflict {
        guardian: guardian.to_string(),
        name: name(guardian),
        new_owners: checksummed(owners),
    };
    let stage = reading.stage(proposal, recovery.ended);
    let owners = reading.succession(proposal, &stage);
    let list = reading.state.as_ref().and_then(|state| state.hidden_list(proposal.tier())).cloned();
    let present_owners = reading.state.as_ref().map_or(&recovery.owners_then, |state| &state.owners);
    let view = RecoveryView {
        id: id_of(proposal.fingerprint()),
        account,
        check: reading.check.clone(),
        claim: claims::own(reading.state.as_ref(), proposal, !stage.is_over()),
        warnings: warnings(records, recovery, &owners, device)?,
        owners,
        stage,
        link: link(recovery, list),
        set: recovery.set.as_ref().map(|set| id_of(set.hash())),
        code: recovery.call_code.clone(),
        digest: recovery.digest.to_string(),
        typed_data: recovery.typed_data.clone(),
        new_owners: checksummed(&proposal.owners_after(present_owners)),
        new_threshold: proposal.new_threshold,
        new_commitment: proposal.new_commitment().map(|new| new.to_string()),
        conflicts: recovery.conflicts.iter().map(conflict).collect(),
        ..RecoveryView::default()
    };
    let Some(state) = &reading.state else { return Ok(view) };
    let view = with_outcome(records, recovery, state, device, view)?;
    let Some(scheme) = state.scheme(proposal.contract) else { return Ok(view) };
    let guardian_view = |guardian: &Address| {
        let known = records.get::<GuardianMailbox>(&GuardianMailbox::key_of(state.id, *guardian))?;
        let is_older = |known: &GuardianMailbox| known.record.verified().is_ok_and(|record| !record.sets);
        let needs_own_code = recovery.set.is_some() && known.as_ref().is_some_and(is_older);
        let terms = known.map(|known| known.terms()).unwrap_or_default();
        let (approved, declined) = (recovery.has_approval(guardian), recovery.declined_by.contains(guardian));
        let response_seconds = terms.response_seconds.filter(|_| !approved && !declined);
        Ok(Seat {
            declined,
            is_service: terms.is_service,
            needs_own_code: needs_own_code && !terms.is_service,
            due: present::response_due(recovery.asked_at, response_seconds, records.now()),
            owner_signatures: recovery.owner_signatures.get(guardian).map_or(0, |signatures| signatures.len() as u64),
            // Nobody reads a temporary mailbox once its page has closed, so only a receipt from it means anything.
            delivery: Some(delivery(records, state.id, &Purpose::Request(proposal, *guardian))?)
                .filter(|delivery| !terms.is_temporary || *delivery == Delivery::Delivered)
                .unwrap_or(Delivery::ByHand),
            guardian: guardian.to_string(),
            name: name(guardian),
            approved,
        })
    };
    Ok(RecoveryView {
        seats: scheme.guardians.iter().rev().map(guardian_view).collect::<Result<_>>()?,
        approvals: tally(recovery, scheme).approvals,
        needed: quorum::needed(scheme),
        window_seconds: scheme.contract.window_seconds,
        zk: scheme.are_approvals_anonymous(),
        hidden: state.secret_list(proposal.tier()).is_some(),
        rival: rival(proposal, state, scheme).filter(|_| scheme.tier().is_guardians()),
        ..view
    })
}

/// Adds what became of the request and of the account, and what can still be done.
fn with_outcome(
    records: &Records<'_>,
    recovery: &Recovery,
    state: &AccountState,
    device: Option<Address>,
    mut view: RecoveryView,
) -> Result<RecoveryView> {
    let (proposal, taken_by) = (&recovery.proposal, taken_by(records, recovery, state, device)?);
    view.ending = endings::ending(proposal, endings::of_own(recovery), &taken_by, state, Reader::Requester);
    if view.ending.is_none() {
        let taken =
            (!taken_by.is_empty()).then(|| Notice::new(NoticeCode::AccountTaken, say!("ending-taken-still-open")));
        view.warnings.splice(
            0..0,
            taken.into_iter().chain(expiry_notice(proposal, state)).chain(claim_notices(records, proposal, state)?),
        );
    }
    Ok(RecoveryView {
        taken_by: checksummed(&taken_by),
        can_ask_again: match proposal.tier() {
            Tier::Guardians => endings::can_ask_again(state).is_ok(),
            Tier::Heirs => state.claimable().is_ok(),
        },
        needs_card: state
            .scheme_for(proposal.tier())
            .is_err_and(|refusal| matches!(refusal, Refusal::CardNeeded | Refusal::HeirsHidden)),
        ..view
    })
}

/// Tells an heir what stands in the way of their live claim.
fn claim_notices(records: &Records<'_>, proposal: &Proposal, state: &AccountState) -> Result<Vec<Notice>> {
    let Some(scheme) = state.scheme(proposal.contract).filter(|scheme| scheme.tier().is_heirs()) else {
        return Ok(vec![]);
    };
    let is_denied = records.get::<Incoming>(&id_of(proposal.fingerprint()))?.is_some_and(|request| request.denied);
    let is_behind = scheme.pending.as_ref().is_some_and(|first| !proposal.asks_the_same_as(first));
    Ok(present::applicable([
        (is_denied, NoticeCode::NotMe, say!("claim-disowned")),
        (is_behind, NoticeCode::RecoveryPending, say!("claim-another-running")),
    ]))
}

/// Returns the keys that own the account in place of the lost one or the new one, other than the user's own.
fn taken_by(
    records: &Records<'_>,
    recovery: &Recovery,
    state: &AccountState,
    device: Option<Address>,
) -> Result<Vec<Address>> {
    let has_finished = stage_now(&recovery.proposal, recovery.ended, state) == Stage::Finished;
    let usurpers = recovery.proposal.usurpers(&recovery.owners_then, has_finished, state);
    if usurpers.is_empty() {
        return Ok(usurpers);
    }
    let asked_for = own_requests::of_account(records, state)?.into_iter().flat_map(|own| own.proposal.new_owners);
    let expected = wallets::expected_owners(records, state.id)?.into_iter().flat_map(|owners| owners.addresses);
    let wallet = records.of::<Held>(state.id)?.and_then(|held| credential::wallet(&held, state));
    let own: Vec<Address> = asked_for.chain(expected).chain(wallet).chain(device).collect();
    Ok(usurpers.into_iter().filter(|key| !own.contains(key)).collect())
}

/// A request that waits to be finished in a hub expires in the end.
pub fn expiry_notice(proposal: &Proposal, state: &AccountState) -> Option<Notice> {
    let pending = state.scheme(proposal.contract)?.all_pending().find(|pending| proposal.asks_the_same_as(pending))?;
    let left = pending.queued.as_ref()?.expires_at?.saturating_sub(state.time);
    let time = spoken_duration(left);
    let message =
        if proposal.tier().is_heirs() { say!("claim-expires-soon", time) } else { say!("ending-expires-soon", time) };
    changes::is_near_expiry(state, pending).then(|| Notice::new(NoticeCode::ExpiresSoon, message))
}

/// Warns from what only the requester knows: who the owners were at the time, and which wallets proved themselves.
fn warnings(
    records: &Records<'_>,
    recovery: &Recovery,
    owners: &Succession,
    device: Option<Address>,
) -> Result<Vec<Notice>> {
    let (then, mut warnings) = (checksummed(&recovery.owners_then), owners.warnings.clone());
    let is_known = recovery.proposal.tier().is_guardians() && !then.is_empty() && !owners.before.is_empty();
    let has_changed = then.len() != owners.before.len() || then.iter().any(|owner| !owners.before.contains(owner));
    if is_known && has_changed && then.len().max(owners.before.len()) > 1 {
        warnings.insert(0, Notice::new(NoticeCode::RequestOutdated, say!("recovery-owners-outdated")));
    }
    let is_new = |key: &&Address| owners.added.contains(&key.to_string()) && !recovery.owners_then.contains(key);
    for &key in recovery.proposal.new_owners.iter().filter(is_new).filter(|key| Some(**key) != device) {
        if wallets::proof_by_one_of(records, recovery.proposal.account, &[key])?.is_none() {
            let message = if recovery.proposal.tier().is_heirs() {
                say!("claim-wallet-unproven", wallet = key)
            } else {
                say!("new-owner-unproven", key)
            };
            warnings.push(Notice::new(NoticeCode::WalletUnproven, message));
        }
    }
    Ok(warnings)
}

fn rival(proposal: &Proposal, state: &AccountState, scheme: &SchemeState) -> Option<Rival> {
    let pending = scheme.pending.as_ref().filter(|pending| !proposal.asks_the_same_as(pending))?;
    let countdown = countdown(state, proposal.contract, pending.ready_at);
    let (needed, guardians) = (quorum::needed(scheme), scheme.guardians.len() as u64);
    let (is_ready, time) = (countdown.seconds_left == 0, spoken_duration(countdown.seconds_left));
    let can_replace = scheme.can_replace();
    let replaceable = scheme.can_be_outvoted();
    let advice = match (replaceable, can_replace) {
        (true, _) => say!("rival-replace", approvals = pending.approvals, needed, guardians, is_ready, time),
        (false, true) => say!("rival-too-strong", is_ready, time),
        (false, false) => say!("rival-irreplaceable", is_ready, time),
    };
    let new_owners = checksummed(&pending.new_owners);
    Some(Rival { new_owners, approvals: pending.approvals, countdown, replaceable, advice })
}
