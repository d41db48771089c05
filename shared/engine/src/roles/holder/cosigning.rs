//! Passing an order round: other owners sign it, and anyone sends it.

use keykin_api::{DismissOrder, OrderSummary, OrderView, ReviewOrder, SendOrder, Sent, SignOrder};
use keykin_protocol::message::SharedOrder;
use keykin_protocol::recovery::stop::Undone;
use keykin_protocol::recovery::{order::Order, plan::Intent};

use super::heirs;
use super::{
    account_handover, execution, guardian_list, orders::DraftTransaction, partners, people, reserve::following,
    stop::outcome,
};
use crate::account::present::{self, typed_id};
use crate::account::{credential, hidden_lists, prelude::*, wallets};
use crate::adapters::database;

pub fn title(intent: &Intent) -> String {
    match intent {
        Intent::Stop => say!("order-stop"),
        Intent::TurnOff => say!("order-turn-off"),
        Intent::Enrol(_) => say!("order-enrol"),
        Intent::TurnHeirsOff { with_guardians } => say!("order-heirs-off", with_guardians = *with_guardians),
        Intent::Protect(policy) if policy.tier().is_heirs() => say!("order-set-heirs"),
        Intent::Protect(_) => say!("order-protect"),
        Intent::HandOver(_) => say!("order-hand-over"),
    }
}

pub fn view(context: &Context, draft: &DraftTransaction<'_>) -> Result<OrderView> {
    let DraftTransaction { state, checked, .. } = draft;
    let (order, held, device) = (checked.order(), context.held(state.id)?, context.keys()?.owner_address());
    let (consequence, guardians, mut warnings) = match &order.intent {
        Intent::Stop => {
            let consequence = match (checked.undone(), outcome::caveats(state).is_empty()) {
                ([], true) => say!("order-stop-voids"),
                ([Undone::HeirsApprovals], true) if state.has_list(Tier::Guardians) => {
                    say!("order-stop-voids-guardians")
                }
                _ => say!("order-stop-only"),
            };
            (consequence, &[][..], [outcome::notices(checked.undone()), outcome::caveats(state)].concat())
        }
        Intent::Enrol(commitment) => {
            let caveat = Notice::new(NoticeCode::Unaudited, say!("anchor-enrol-caveat"));
            (say!("order-enrol-consequence", commitment), &[][..], vec![caveat])
        }
        Intent::HandOver(it) => {
            (account_handover::consequence(it), &[][..], account_handover::order_notices(context, state, &held, it)?)
        }
        Intent::TurnOff => (say!("order-turn-off-risk"), &[][..], Vec::from_iter(heirs::kept_notice(state))),
        Intent::TurnHeirsOff { with_guardians } => {
            (say!("order-heirs-off-consequence", with_guardians = *with_guardians), &[][..], vec![])
        }
        Intent::Protect(policy) => (
            guardian_list::consequence(policy),
            &policy.guardians[..],
            guardian_list::notices(context, policy, state, &held)?,
        ),
    };
    warnings.extend(present::applicable([
        (checked.misses_pending(), NoticeCode::RecoveryPending, say!("order-misses-recovery")),
        (checked.may_have_more(), NoticeCode::CouldNotCheck, say!("order-approvals-unchecked")),
    ]));
    let lone = present::lone_provider(state).filter(|notice| !warnings.contains(notice));
    warnings.extend(lone);
    // The link carries the present hidden list only for a stop, since no other order needs it to be rebuilt.
    let hidden = |tier| state.schemes_of(tier).filter_map(SchemeState::founders).find(|list| list.is_hidden());
    let is_renewed = |tier: Tier| {
        order.intent == Intent::Stop && (tier.is_guardians() || !checked.undone().contains(&Undone::HeirsApprovals))
    };
    let [list, heirs] = Tier::ALL.map(|tier| hidden(tier).filter(|_| is_renewed(tier)).cloned());
    if list.is_some() || heirs.is_some() || matches!(&order.intent, Intent::Protect(policy) if policy.secret.is_some())
    {
        warnings.push(Notice::new(NoticeCode::ListRevealed, say!("order-reveals-list")));
    }
    let tier = if let Intent::Protect(policy) = &order.intent { policy.tier() } else { Tier::Guardians };
    let link = || Message::Order(SharedOrder { order: order.clone(), list, heirs }).to_link();
    Ok(OrderView {
        id: draft.id(),
        account: context.account_ref(state.id)?,
        title: title(&order.intent),
        consequence,
        guardians: guardians.iter().map(|guardian| people::view(&held, state, tier, *guardian)).collect(),
        tier: present::tier(tier),
        warnings,
        signed_by: order.signatures.keys().map(ToString::to_string).collect(),
        needed: state.owner_threshold,
        can_sign: state.owners.contains(&device) && !checked.is_signed_by_key(device),
        link: (!order.signatures.is_empty()).then(link),
        digest: order.digest.to_string(),
        calls: present::calls(checked.calls()),
    })
}

pub fn waiting(records: &Records<'_>, state: &AccountState) -> Result<Vec<OrderSummary>> {
    let all = records.all::<KeptOrder>()?.into_iter();
    let live = all.filter(|kept| (kept.order.account, kept.safe_nonce) == (state.id, state.safe_nonce));
    let summary = |KeptOrder { order, .. }| OrderSummary {
        id: id_of(order.digest),
        title: title(&order.intent),
        signatures: order.signatures.len() as u64,
        is_stop: order.intent == Intent::Stop,
    };
    Ok(live.map(summary).collect())
}

pub fn review(context: &Context, ReviewOrder { id }: ReviewOrder) -> Result<OrderView> {
    view(context, &DraftTransaction::stored(context, &id)?)
}

pub fn sign(context: &Context, SignOrder { id }: SignOrder) -> Result<OrderView> {
    let (mut draft, device) = (DraftTransaction::stored(context, &id)?, context.keys()?.owner_address());
    if !draft.state.owners.contains(&device) {
        return Err(credential::missing(context, device));
    }
    draft.sign_as_owner(context)?;
    draft.keep(context)?;
    view(context, &draft)
}

pub fn send(context: &Context, SendOrder { id }: SendOrder) -> Result<Sent> {
    let mut draft = DraftTransaction::stored(context, &id)?;
    let unread = partners::top_up(context, &mut draft).err().map(|fault| fault.error.message);
    let unread = unread.or_else(|| draft.checked.may_have_more().then(|| say!("order-approvals-unchecked")));
    let sent = execution::send(context, &draft).map_err(|mut fault| {
        if let Some(unread) = unread.filter(|_| fault.code() == ErrorCode::OwnersNeeded) {
            fault.error.message = format!("{} {unread}", fault.error.message);
        }
        let leads_on = execution::awaits_others(&fault) && fault.code() != ErrorCode::WalletNeeded;
        fault.error.order = leads_on.then(|| typed_id(&id).into());
        fault
    })?;
    let changes_guardians = draft.checked.order().intent.changes_guardians();
    Ok(if changes_guardians { following::after_change(context, draft.state.id, sent) } else { sent })
}

pub fn dismiss(context: &Context, DismissOrder { id }: DismissOrder) -> Result<()> {
    context.records(|records| {
        // If a hand-over that was dismissed is sent after all, that is an alarm.
        let kept = records.get::<KeptOrder>(&typed_id(&id))?.map(|kept| kept.order);
        if let Some(Order { account, intent: Intent::HandOver(hand_over), .. }) = kept {
            wallets::stop_expecting(records, account, &hand_over)?;
        }
        records.remove::<KeptOrder>(&typed_id(&id))
    })
}

/// An order needs one owner's signature, so that a stranger cannot put a change in front of the others.
pub fn receive_order(context: &Context, order: &Order) -> Result<Filed> {
    let mut draft = DraftTransaction::check(context, order)?;
    if draft.checked.order().signatures.is_empty() {
        return match draft.checked.may_have_more() {
            true => fail(ErrorCode::CouldNotCheck, say!("order-approvals-unchecked")),
            false => fail(ErrorCode::Forged, say!("order-unsigned")),
        };
    }
    draft.keep(context)?;
    let DraftTransaction { state, checked, .. } = &draft;
    let is_owner = state.owners.contains(&context.keys()?.owner_address());
    let hold = |records: &Records<'_>| match &order.intent {
        _ if !is_owner && records.of::<Held>(state.id)?.is_none() => Ok(()),
        Intent::Protect(policy) if policy.secret.is_some() => {
            records.upsert(Held::new(state.id), |_| ()).and(hidden_lists::keep(records, state, &policy.list()))
        }
        _ => records.upsert(Held::new(state.id), |_| ()).map(drop),
    };
    // A failed write does not block a stop, which can be signed and sent even if the account is not saved here.
    match order.intent {
        Intent::Stop => _ = database::with_short_wait(|| context.records(hold)),
        _ => context.records(hold)?,
    }
    let (have, need) = (checked.order().signatures.len(), state.owner_threshold);
    let summary = say!("order-opened", title = title(&order.intent), have, need);
    let summary = if draft.is_saved(context) { summary } else { say!("order-not-saved", summary) };
    Ok(Filed::new(state.id, order.digest, Next::Order, summary))
}
