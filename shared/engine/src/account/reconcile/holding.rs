//! Bringing a holder's wallets, orders, identity anchor and health up to date.

use keykin_protocol::recovery::changes::{self, Change};
use keykin_protocol::recovery::ownership::Owners;

use crate::account::{health_settings, prelude::*, wallets::proof_by_one_of};

const MAX_PAST_ORDERS: usize = 20;

/// Takes a proven wallet's credential once that wallet is an owner. Call this after `owner_log::note`.
pub fn note_wallets(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let Some(mut wallets) = records.of::<Wallets>(state.id)? else { return Ok(()) };
    let is_over = |(_, safe_nonce): &(Owners, u64)| *safe_nonce < state.safe_nonce;
    if wallets.hand_overs.iter().any(is_over) && state.dissenter.is_none() {
        wallets.hand_overs.retain(|one| !is_over(one));
        records.put(&wallets)?;
    }
    let Some(proof) = proof_by_one_of(records, state.id, &state.owners)? else { return Ok(()) };
    let is_connected = |held: &Held| held.vouched.as_ref().is_some_and(|it| *it == proof || it.speaks_for(state));
    match records.of::<Held>(state.id)? {
        Some(held) if !is_connected(&held) => records.put(&Held { vouched: Some(proof), ..held }),
        _ => Ok(()),
    }
}

/// An order is over once the account has made any transaction at its nonce. `before` is the look before this one.
pub fn note_past_orders(records: &Records<'_>, before: Option<&AccountState>, state: &AccountState) -> Result<()> {
    let is_over = |kept: &KeptOrder| kept.order.account == state.id && kept.safe_nonce < state.safe_nonce;
    for KeptOrder { order, owners, .. } in records.all::<KeptOrder>()?.into_iter().filter(is_over) {
        let before = before.unwrap_or(state);
        let owners = if owners.is_empty() { &before.owners } else { &owners };
        let (id, is_done) = (id_of(order.digest), order.intent.is_met(owners, before, state));
        records.remove::<KeptOrder>(&id)?;
        records.upsert(PastOrders::default(), |PastOrders(past)| {
            past.insert(0, PastOrder { id, account: state.id, intent: order.intent, is_done });
            past.truncate(MAX_PAST_ORDERS);
        })?;
    }
    Ok(())
}

/// Notes a recovery, by any tool, that left the anchor as it was.
pub fn note_anchor(records: &Records<'_>, before: &AccountState, state: &AccountState) -> Result<()> {
    let is_left = state.anchor.is_some()
        && before.anchor == state.anchor
        && changes::between(before, state).contains(&Change::RecoveryFinished);
    let held = if is_left { records.of::<Held>(state.id)? } else { None };
    held.into_iter().try_for_each(|held| records.put(&Held { unrotated: state.anchor, ..held }))
}

/// `last_look` is the chain's time at the look before this one.
pub fn note_health(records: &Records<'_>, state: &AccountState, last_look: Option<u64>) -> Result<()> {
    let Some(held) = records.of::<Held>(state.id)? else { return Ok(()) };
    health_settings::change(records, state.id, |settings| {
        follow_drill(settings, &held, state);
        last_look.into_iter().for_each(|before| settings.gap.note_look(before, state.time));
        for guardian in state.schemes.iter().flat_map(|scheme| &scheme.guardians) {
            settings.guardian(*guardian).pulse.listed_at.get_or_insert(state.time);
        }
        for tier in Tier::ALL {
            // A thief's heir would outlast a recovery, so heirs are never taken on trust at a first look.
            let is_first_look = settings.accepted(tier).is_none() && (tier.is_guardians() || !state.has_list(tier));
            let is_wanted = |terms: &B256| is_first_look || settings.drawn_up.contains(terms);
            if let Some(terms) = state.terms(tier).filter(is_wanted) {
                settings.accept(tier, Some(terms));
                settings.drawn_up.retain(|draft| *draft != terms);
            }
        }
        Ok(())
    })
}

/// A running drill's roster follows the current list. A drill that ended with no roster gets the first list seen.
fn follow_drill(settings: &mut HealthSettings, held: &Held, state: &AccountState) {
    let is_running = health_settings::running_drill(settings, state).is_some();
    let run = settings.rehearsal.as_mut().filter(|run| is_running || run.roll.is_none());
    if let Some((run, scheme)) = run.zip(state.recoverable().ok()) {
        run.roll = Some(health_settings::roster(held, scheme));
    }
}
