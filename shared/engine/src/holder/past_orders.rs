//! Orders that their account has moved past, and what became of each.

use keykin_api::{FollowOrder, OrderEnding, OrderProgress, ReviewOrder};
use keykin_protocol::account::AccountState;
use keykin_words::say;

use super::{cosigning, orders};
use crate::{
    Engine,
    fault::Result,
    present::{id_of, typed_id},
    store::{KeptOrder, PastOrder, PastOrders, Records},
};

const MAX_KEPT: usize = 20;

/// An order is over once the account has made any transaction at its nonce. `before` is the look before this one.
pub fn settle(records: &Records<'_>, before: Option<&AccountState>, state: &AccountState) -> Result<()> {
    let is_over = |kept: &KeptOrder| kept.order.account == state.id && kept.safe_nonce < state.safe_nonce;
    for KeptOrder { order, owners, .. } in records.all::<KeptOrder>()?.into_iter().filter(is_over) {
        let before = before.unwrap_or(state);
        let owners = if owners.is_empty() { &before.owners } else { &owners };
        let (id, is_done) = (id_of(order.digest), order.intent.is_met(owners, before, state));
        records.remove::<KeptOrder>(&id)?;
        records.upsert(PastOrders::default(), |PastOrders(past)| {
            past.insert(0, PastOrder { id, account: state.id, intent: order.intent, is_done });
            past.truncate(MAX_KEPT);
        })?;
    }
    Ok(())
}

fn ending(engine: &Engine, id: &str) -> Result<Option<OrderEnding>> {
    let PastOrders(past) = engine.read_records(|records| records.get(""))?.unwrap_or_default();
    let Some(PastOrder { account, intent, is_done, .. }) = past.into_iter().find(|past| past.id == id) else {
        return Ok(None);
    };
    let detail = if is_done { say!("order-done") } else { say!("order-overtaken") };
    Ok(Some(OrderEnding { account: engine.account_ref(account)?, title: cosigning::title(&intent), is_done, detail }))
}

pub fn follow(engine: &Engine, FollowOrder { id }: FollowOrder) -> Result<OrderProgress> {
    let id = typed_id(&id);
    let fault = match cosigning::review(engine, ReviewOrder { id: id.clone() }) {
        Ok(order) => return Ok(OrderProgress { waiting: Some(order), ended: None }),
        Err(fault) => fault,
    };
    // Reviewing a stop saves nothing, so this may be the first to see that it is over.
    if let Some(kept) = orders::kept(engine, &id).ok().filter(|_| !fault.0.code.is_unknown_outcome()) {
        engine.observe(kept.order.account)?;
    }
    Ok(OrderProgress { waiting: None, ended: Some(ending(engine, &id)?.ok_or(fault)?) })
}
