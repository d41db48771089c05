//! Why this device's key is still needed. What cannot be read counts as a need.

use keykin_api::{AccountRef, EraseReason, EraseReasonKind as Kind};
use keykin_protocol::base::providers::Lone;

use crate::account::{
    endings::stage_now, networks::account_ref, prelude::*, reading::doubt, targets::accounts_ever_known,
};
use crate::adapters::chain::{Connections, round_down};
use crate::{base::budget::in_parallel, roles::holder};

/// A restored key that would take this one's place.
#[derive(Clone, Copy)]
pub struct Successor {
    pub key: Address,
    pub is_old_backed_up: bool,
}

pub fn reasons(context: &Context, key: Address, successor: Option<Successor>) -> Result<Vec<EraseReason>> {
    let (networks, accounts) = (context.store.networks()?, context.read_records(accounts_ever_known)?);
    let requests = context.all_records::<Recovery>()?;
    let mut reasons = vec![];
    for (id, answer) in accounts.iter().zip(context.read_many(&accounts)) {
        let account = account_ref(&networks, *id);
        match answer.and_then(|state| context.require_current(context.complete(state))) {
            Ok(state) => {
                reasons.extend(as_owner(&account, &state, key));
                reasons.extend(in_recovery(&account, &state, key, successor, &requests));
                let is_alone = state.lone == Some(Lone::OnlyOneAnswered);
                let lone = is_alone.then(|| Refusal::Uncorroborated.to_string());
                reasons.extend(doubt(&state, context.now()).or(lone).map(|cause| unchecked(&account, &cause)));
            }
            Err(fault) => reasons.push(unchecked(&account, &fault.error.message)),
        }
    }
    let money = in_parallel(networks.len(), &networks, |network| for_money(&context.connections, network, key));
    reasons.extend(money.into_iter().flatten());
    for id in accounts {
        let account = account_ref(&networks, id);
        let is_unchecked =
            |reason: &EraseReason| reason.kind == Kind::CouldNotCheck && reason.account.as_ref() == Some(&account);
        match in_reserve(context, &account, id) {
            Ok(reason) => reasons.extend(reason),
            Err(_) if reasons.iter().any(is_unchecked) => {}
            Err(fault) => reasons.push(unchecked(&account, &fault.error.message)),
        }
    }
    Ok(reasons)
}

fn about(account: &AccountRef, kind: Kind, message: String, next_step: String) -> EraseReason {
    EraseReason { kind, message, next_step, account: Some(account.clone()), network: account.network.clone() }
}

fn as_owner(account: &AccountRef, state: &AccountState, key: Address) -> Option<EraseReason> {
    let (AccountRef { address, network, .. }, others) = (account, state.owners.len().saturating_sub(1) as u64);
    let (kind, message) = match others {
        _ if !state.owners.contains(&key) || others >= state.owner_threshold => return None,
        0 => (Kind::OnlyOwner, say!("erase-only-owner", address, network)),
        _ => (Kind::NeededOwner, say!("erase-needed-owner", address, network, needed = state.owner_threshold)),
    };
    Some(about(account, kind, message, say!("erase-next-hand-over")))
}

/// The key may be about to own the account, be gathering approvals for it, or be needed to stop a thief.
fn in_recovery(
    account: &AccountRef,
    state: &AccountState,
    key: Address,
    successor: Option<Successor>,
    requests: &[Recovery],
) -> Option<EraseReason> {
    let is_live = |own: &&Recovery| {
        own.proposal.account == state.id && !own.dismissed && stage_now(&own.proposal, own.ended, state).is_live()
    };
    let mut live = requests.iter().filter(is_live);
    let is_concerned =
        state.pending().iter().any(|(_, pending)| pending.new_owners.contains(&key) || state.owners.contains(&key));
    let AccountRef { address, network, .. } = account;
    let (message, next_step) = match successor.filter(|it| state.owners.contains(&it.key) && state.owner_threshold == 1)
    {
        // The successor is the lost key, so no recovery is needed. But approvals could still give `key` the account.
        Some(found) if !is_concerned => {
            let is_approved = |own: &Recovery| !own.approvals.is_empty() || !own.on_chain.is_empty();
            live.find(|own| !found.is_old_backed_up && own.proposal.new_owners.contains(&key) && is_approved(own))?;
            (say!("restore-key-approved", address, network), say!("restore-next-back-up"))
        }
        _ if !is_concerned && live.next().is_none() => return None,
        _ => (say!("erase-recovery-running", address, network), say!("erase-next-end-recovery")),
    };
    Some(about(account, Kind::RecoveryRunning, message, next_step))
}

fn unchecked(account: &AccountRef, cause: &str) -> EraseReason {
    let message = say!("erase-account-unchecked", address = account.address, network = account.network);
    about(account, Kind::CouldNotCheck, message, cause.into())
}

/// Finds money in the fee reserve. Guardians could still pass it on, but without this key the holder cannot move it.
fn in_reserve(context: &Context, account: &AccountRef, id: AccountId) -> Result<Option<EraseReason>> {
    let own = context.record::<Reserve>(id)?;
    let (chain, mut wei) = (context.chain(account.chain_id)?, U256::ZERO);
    for key in holder::reserve::funding::payers(context, &own.unwrap_or(Reserve::new(id, None)))? {
        wei = wei.saturating_add(chain.money_of(key.address())?.unwrap_or_default());
    }
    let amount = chains::amount(account.chain_id, round_down(wei));
    let message = say!("erase-holds-reserve", amount, address = account.address);
    Ok((!wei.is_zero()).then(|| about(account, Kind::HoldsReserve, message, say!("erase-next-take-back"))))
}

fn for_money(connections: &Arc<Connections>, on: &Network, key: Address) -> Option<EraseReason> {
    let network = on.name.clone();
    let (kind, message, next_step) = match Chain::new(connections, on.clone()).money_of(key) {
        Ok(wei) => {
            let amount = chains::amount(on.chain_id, round_down(wei?));
            (Kind::HoldsMoney, say!("erase-holds-money", amount, network), say!("erase-next-sweep"))
        }
        Err(fault) => (Kind::CouldNotCheck, say!("erase-money-unchecked", network), fault.error.message),
    };
    Some(EraseReason { kind, message, next_step, account: None, network })
}
