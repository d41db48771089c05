//! Moving the reserve when the list changes. A former guardian knows the old key, so the money goes to a new key.

use keykin_api::{Sent, Target};
use keykin_protocol::base::{duration::HOUR, providers::Lone};
use keykin_protocol::recovery::reserve::{is_dust, list_id};

use super::balance::look;
use crate::account::{credential, custody, gas::Age, health_settings, prelude::*, transactions::received_reserves};

const MAX_EARLIER: usize = 8;

pub(super) enum Move {
    NotNeeded,
    Made,
    /// The fee would take most of the money, and nobody has agreed to that.
    PutOff,
}

/// Moves what is left to the present list's key or, with recovery off, to this device's.
///
/// `state` must be what the providers agree on. The money follows only a list that was chosen or accepted here.
pub(super) fn move_to_list(context: &Context, chain: &Chain<'_>, state: &AccountState, waits: bool) -> Result<Move> {
    let (keys, list) = (context.keys()?, list_id(state).ok());
    let is_behind = |reserve: Reserve| reserve.is_wanted && (reserve.list != list || reserve.is_moving);
    if state.lone == Some(Lone::OnlyOneAnswered) && context.record(state.id)?.is_some_and(is_behind) {
        return Err(Refusal::Uncorroborated.into());
    }
    let reserve = context.records(|records| {
        let Some(mut reserve) = records.of::<Reserve>(state.id)? else { return Ok(None) };
        let (settings, is_known) = (health_settings::of(records, state.id)?, !state.lacks_card(Tier::Guardians));
        // Those on a list that is hidden from this device are given nothing, so that list need not be accepted.
        let is_wanted = |tier: Tier| state.scheme_for(tier).is_err() || settings.accepted(tier) == state.terms(tier);
        let (is_accepted, is_off) =
            (list.is_some() && Tier::ALL.into_iter().all(is_wanted), is_known && list.is_none());
        if reserve.list != list && (is_accepted || is_off) {
            reserve.earlier.splice(0..0, std::mem::replace(&mut reserve.list, list));
            reserve.earlier.retain(|earlier| Some(*earlier) != list);
            reserve.earlier.truncate(MAX_EARLIER);
            (reserve.is_moving, reserve.checked_at) = (reserve.is_wanted, 0);
            records.put(&reserve)?;
        }
        Ok(Some(reserve))
    })?;
    let Some(reserve) = reserve.filter(|reserve| reserve.is_moving && reserve.list == list) else {
        return Ok(Move::NotNeeded);
    };
    let to = list.map_or(Ok(keys.owner_address()), |list| keys.reserve(state.id, list).map(|key| key.address()))?;
    let (mut has_moved, mut is_put_off) = (false, false);
    for earlier in &reserve.earlier {
        let key = keys.reserve(state.id, *earlier)?;
        let Some(transfer) = chain.transfer_all(key.address(), to)?.filter(|it| it.fee() <= it.wei) else {
            is_put_off |= !reserve.most.is_zero() && !is_dust(chain.balance(key.address())?, reserve.most);
            continue;
        };
        let prepared = chain.begin_transfer(&key, &transfer)?;
        has_moved = true;
        if waits {
            chain.confirm(&[&prepared], &[])?;
        }
    }
    let note = |reserve: &mut Reserve| {
        // A transfer that was not waited for is looked at again, and sent again if it was dropped.
        reserve.is_moving = is_put_off || has_moved && !waits;
        if list.is_none() && !reserve.is_moving {
            *reserve = Reserve { earlier: reserve.earlier.clone(), ..Reserve::new(state.id, None) };
        }
    };
    context.upsert(reserve, note)?;
    Ok(match (is_put_off, has_moved) {
        (true, _) => Move::PutOff,
        (false, true) => Move::Made,
        (false, false) => Move::NotNeeded,
    })
}

/// This runs after each read. Unless `at_once`, a reserve is read hourly, or each minute if it is unread or must move.
pub fn follow(context: &Context, state: &AccountState, at_once: bool) -> Result<()> {
    let (keys, list) = (context.keys()?, list_id(state).ok());
    let (held, stored) =
        context.read_records(|records| Ok((records.of::<Held>(state.id)?, records.of::<Reserve>(state.id)?)))?;
    if !held.is_some_and(|held| credential::exists(&held, state, keys.owner_address()))
        || !custody::is_allowed(context)?
    {
        return Ok(());
    }
    let chain = context.chain(state.id.chain_id)?;
    let reserve = match (stored, list) {
        (Some(reserve), _) => reserve,
        (None, None) => return Ok(()),
        // A device that was restored from its phrase finds its reserve by the money in it.
        (None, Some(list)) => {
            let is_wanted = !received_reserves::leftovers(context, state.id)?.is_empty()
                || !chain.balance(keys.reserve(state.id, list)?.address())?.is_zero();
            // The money may be at the key for heirs who are still hidden here, so the search is made again.
            if !is_wanted && state.lacks_card(Tier::Heirs) {
                return Ok(());
            }
            let fresh = Reserve { is_wanted, ..Reserve::new(state.id, Some(list)) };
            context.upsert(fresh, |_| ())?
        }
    };
    let (is_behind, age) = (reserve.list != list || reserve.is_moving, context.now().abs_diff(reserve.checked_at));
    let is_due = at_once || age >= if is_behind || reserve.balance.is_none() { 60 } else { HOUR };
    if !reserve.is_wanted || !is_due && (reserve.list == list || reserve.balance.is_none()) {
        return Ok(());
    }
    if is_behind {
        // A try that fails, or finds a list that nobody here accepted, is not repeated at every poll.
        let unchecked = |reserve: &mut Reserve| (reserve.balance, reserve.checked_at) = (None, context.now());
        context.upsert(reserve, unchecked)?;
        move_to_list(context, &chain, &context.agreed(&chain, state.id.address)?.into_state(), at_once)?;
    }
    let reserve = context.record::<Reserve>(state.id)?;
    let is_settled = reserve.is_some_and(|reserve| reserve.list == list && !reserve.is_moving);
    let age = if at_once { Age::UnlessFailed } else { Age::Any };
    list.filter(|_| is_settled).into_iter().try_for_each(|list| look(context, &chain, state, list, age).map(drop))
}

/// Runs a change of list, and then moves the reserve. A restored device first finds the reserve under the old list.
pub fn around_change(context: &Context, target: &Target, change: impl FnOnce() -> Result<Sent>) -> Result<Sent> {
    let account = context.resolve(target)?;
    if context.record::<Reserve>(account)?.is_none() && context.record::<Held>(account)?.is_some() {
        let _ = budget::within(budget::SIDE_TASK, || follow(context, &context.read(account)?, false));
    }
    change().map(|sent| after_change(context, account, sent))
}

/// Moves the reserve after a change that was sent, and says so. If that fails, the change has still happened.
pub fn after_change(context: &Context, account: AccountId, mut sent: Sent) -> Sent {
    let move_it = || {
        let (chain, state) = context.read_agreed(account)?;
        let outcome = move_to_list(context, &chain, &state, true)?;
        let _ = follow(context, &state, true);
        Ok::<_, Fault>(match outcome {
            Move::NotNeeded => None,
            Move::Made => Some(say!("reserve-moved", is_off = list_id(&state).is_err())),
            Move::PutOff => Some(say!("reserve-move-too-dear")),
        })
    };
    if context.record::<Reserve>(account).is_ok_and(|reserve| reserve.is_some_and(|reserve| reserve.is_wanted)) {
        let message = budget::afresh(budget::COMMAND, move_it)
            .unwrap_or_else(|fault| Some(say!("reserve-not-moved", cause = fault.error.message)));
        sent.warnings.extend(message.map(|message| Notice::new(NoticeCode::ReserveMoved, message)));
    }
    sent
}
