//! Orders that their account has moved past, and what became of each.

use keykin_api::{FollowOrder, OrderEnding, OrderProgress, ReviewOrder};

use super::{cosigning, orders};
use crate::account::{prelude::*, present::typed_id};

fn ending(context: &Context, id: &str) -> Result<Option<OrderEnding>> {
    let PastOrders(past) = context.record("")?.unwrap_or_default();
    let Some(PastOrder { account, intent, is_done, .. }) = past.into_iter().find(|past| past.id == id) else {
        return Ok(None);
    };
    let detail = if is_done { say!("order-done") } else { say!("order-overtaken") };
    Ok(Some(OrderEnding { account: context.account_ref(account)?, title: cosigning::title(&intent), is_done, detail }))
}

pub fn follow(context: &Context, FollowOrder { id }: FollowOrder) -> Result<OrderProgress> {
    let id = typed_id(&id);
    let fault = match cosigning::review(context, ReviewOrder { id: id.clone() }) {
        Ok(order) => return Ok(OrderProgress { waiting: Some(order), ended: None }),
        Err(fault) => fault,
    };
    // Reviewing a stop saves nothing, so the account is read and reconciled here to record that the order is over.
    if let Some(kept) = orders::kept(context, &id).ok().filter(|_| !fault.code().is_unknown_outcome()) {
        context.observe(kept.order.account)?;
    }
    Ok(OrderProgress { waiting: None, ended: Some(ending(context, &id)?.ok_or(fault)?) })
}
