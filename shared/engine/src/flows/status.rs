//! An account at a glance: who owns it, who guards it, and what is wrong.

use keykin_api::{
    AccountRef, AccountStatus, AccountView, GetStatus, NoticeCode as Code, PendingView, SchemeView, StandingAlarm,
};
use keykin_protocol::recovery::account::Pending;

use super::{polling::expect_follow_up, watch::acknowledge};
use crate::account::present;
use crate::account::present::{checksummed, countdown};
use crate::account::reading::{Reading, doubt};
use crate::account::transactions::{following, pending};
use crate::account::{anchor, credential, hidden_lists, linked_devices, own_requests, prelude::*};
use crate::adapters::{database::with_short_wait, keys::Sealer};
use crate::roles::holder::warnings::{owner_changes, powers, warnings};
use crate::roles::holder::{
    alarms, balance, cosigning, funds, health, health::report, heirs, invitations::invited, list_handover, people,
    reserve, verdict,
};

/// This needs no key: any account can be looked at, and a locked keychain hides no recovery.
pub fn status(context: &Context, GetStatus { target }: GetStatus) -> Result<AccountStatus> {
    let account = context.resolve(&target)?;
    with_short_wait(|| following::resume(context));
    let state = context.require_current(context.read(account)?)?;
    let stale = doubt(&state, context.now());
    let device = context.identity()?.map(|identity| identity.owner);
    let stored = device.map(|device| {
        let keys = context.keys()?;
        let _ = expect_follow_up(context, &state).and(balance::expect(context, &state, true));
        // What was read is shown even if it cannot be saved.
        let _ =
            with_short_wait(|| context.reconcile(&state).and_then(|()| funds::check(context, &state, stale.is_none())));
        let _ = with_short_wait(|| reserve::following::follow(context, &state, stale.is_none()));
        let _ = with_short_wait(|| budget::within(budget::SIDE_TASK, || balance::refresh(context, &state, true)));
        context.read_records(|records| match records.of(state.id)? {
            Some(held) => with_health(records, &state, &held, &keys),
            None => with_alarms(records, &state, &Held::new(state.id), device),
        })
    });
    let (status, unread) = match stored.transpose() {
        Ok(status) => (status, None),
        Err(fault) => (None, Some(say!("alarm-unread", cause = fault.error.message))),
    };
    let mut status = status.unwrap_or_else(|| describe(&state, &Held::new(state.id), device.unwrap_or_default(), &[]));
    let listed = |records: &Records<'_>| acknowledge::standing_alarms(records, state.id, Some(&state), None);
    add_alarms(&mut status, context.store.read_records(&Sealer::public(), listed).unwrap_or_default());
    let has_changed_hands = status.warnings.iter().any(|warning| warning.code == Code::OwnersChanged);
    if let (Some(message), true) = (&stale, state.pending().is_empty() && !has_changed_hands) {
        return fail(ErrorCode::CouldNotCheck, message);
    }
    status.warnings.extend(stale.into_iter().chain(unread).map(|message| Notice::new(Code::CouldNotCheck, message)));
    Ok(status)
}

pub fn view(
    records: &Records<'_>,
    held: &Held,
    account: AccountRef,
    reading: &Reading,
    keys: &Keys,
) -> Result<AccountView> {
    let device = keys.owner_address();
    let view = AccountView { account, check: reading.check.clone(), ..AccountView::default() };
    let Some(state) = &reading.state else { return Ok(AccountView { verdict: verdict::of(&view), ..view }) };
    let (mut alarms, waiting) = (alarms::with_denials(records, held, state, device)?, pending::notice(records, state)?);
    let drain = funds::drain_notice(records, state, device)?.filter(|_| credential::exists(held, state, device));
    alarms.iter_mut().for_each(|alarm| alarm.warnings.extend(waiting.iter().chain(&drain).cloned()));
    let view = AccountView {
        status: Some(with_health(records, state, held, keys)?),
        people: people::for_list(held, state, Tier::Guardians),
        heirs: heirs::set_up(records, keys, held, state)?,
        invited: invited(records, state)?,
        alarms,
        orders: cosigning::waiting(records, state)?,
        handover: list_handover::draft_view(records, held, state, Tier::Guardians)?,
        ..view
    };
    Ok(AccountView { verdict: verdict::of(&view), ..view })
}

fn add_alarms(status: &mut AccountStatus, mut alarms: Vec<StandingAlarm>) {
    alarms.retain(|alarm| status.alarms.iter().all(|known| known.id != alarm.id));
    status.warnings.splice(0..0, owner_changes(&alarms));
    status.alarms.extend(alarms);
}

fn with_alarms(records: &Records<'_>, state: &AccountState, held: &Held, device: Address) -> Result<AccountStatus> {
    let mut status = describe(state, held, device, &own_requests::live(records, state)?);
    add_alarms(&mut status, acknowledge::standing_alarms(records, state.id, Some(state), Some(device))?);
    Ok(status)
}

fn with_health(records: &Records<'_>, state: &AccountState, held: &Held, keys: &Keys) -> Result<AccountStatus> {
    let mut status = with_alarms(records, state, held, keys.owner_address())?;
    let offers_a_stop = |warning: &Notice| {
        matches!(warning.code, Code::RecoveryPending | Code::GuardianWarning | Code::HostileTransaction)
    };
    if status.managed_here && status.warnings.iter().any(offers_a_stop) {
        status.warnings.extend(funds::drain_notice(records, state, keys.owner_address())?);
    }
    status.warnings.extend(pending::notice(records, state)?);
    status.warnings.extend(anchor::left_to_rotate(records, keys, state)?);
    status.warnings.extend(hidden_lists::outdated_card(records, state)?.map(|it| Notice::new(Code::CardOutdated, it)));
    status.warnings.extend(linked_devices::lost_voice(records, held, state, keys.owner_address())?);
    balance::add(records, state, &mut status)?;
    report::add(records, held, state, &mut status)?;
    health::heirs::add(records, held, state, &mut status)?;
    status.warnings.sort_by_key(|warning| warning.code.is_advice());
    Ok(status)
}

fn describe(state: &AccountState, held: &Held, device: Address, own: &[Proposal]) -> AccountStatus {
    let alarms = alarms::alarms(held, state, device, own);
    let pending = |scheme: &SchemeState, pending: &Pending| PendingView {
        new_owners: checksummed(&pending.new_owners),
        new_threshold: pending.new_threshold,
        new_commitment: pending.new_commitment.map(|new| new.to_string()),
        approvals: pending.approvals,
        hostile: pending.is_hostile(),
        harm: pending.harm().to_vec(),
        claimed_for: pending.claimed_for.map(|wallet| wallet.to_string()),
        countdown: countdown(state, scheme.contract.address, pending.ready_at),
    };
    let scheme = |scheme: &SchemeState| SchemeView {
        kind: scheme.contract.kind().name().into(),
        release: scheme.contract.release.version().into(),
        address: scheme.contract.address.to_string(),
        window_seconds: scheme.contract.window_seconds,
        threshold: scheme.threshold,
        guardians: checksummed(&scheme.guardians),
        pending: scheme.pending.as_ref().map(|one| pending(scheme, one)),
        behind: scheme.behind.iter().map(|one| pending(scheme, one)).collect(),
        hidden: scheme.is_hidden(),
        zk: scheme.are_approvals_anonymous(),
        can_replace: scheme.can_replace(),
        made_elsewhere: scheme.is_made_elsewhere(),
        tier: present::tier(scheme.tier()),
    };
    let managed_here = credential::exists(held, state, device);
    AccountStatus {
        account: state.id.address.to_string(),
        chain_id: state.id.chain_id,
        owners: checksummed(&state.owners),
        owner_threshold: state.owner_threshold,
        owned_here: state.owners.contains(&device) && state.owner_threshold == 1,
        managed_here,
        linked_by: credential::granted(held, state).filter(|_| !managed_here).map(|(_, name)| name.clone()),
        balance: None,
        balance_wei: None,
        own_wallet: credential::wallet(held, state).map(|wallet| wallet.to_string()),
        not_me_first: alarms.iter().any(|alarm| alarm.not_me_first),
        alarms: vec![],
        warnings: warnings(state, held, alarms, managed_here),
        schemes: Tier::ALL.into_iter().flat_map(|tier| state.schemes_of(tier)).map(scheme).collect(),
        powers: powers(state, &[device, credential::wallet(held, state).unwrap_or(device)]),
        health: None,
        heirs: None,
    }
}
