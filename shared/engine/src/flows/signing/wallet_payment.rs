//! A step that an outside wallet pays for. What the wallet reports is checked against the chain.

use keykin_api::{DrawUpOrder, ReviewErrand, Sent, SignOrder, Step};
use keykin_protocol::recovery::{order::CheckedOrder, plan::Intent, stop::Undone};

use super::signables::{account_line, order_lines, owner_lines};
use super::steps;
use crate::account::{app_lock::Gate, own_requests, prelude::*, present, transactions::following};
use crate::roles::holder::{cosigning, orders::DraftTransaction, reserve, stop::outcome};
use crate::roles::requester::payment_requests;
use crate::roles::requester::start_and_finish::{self, ToFinish};

pub struct Description {
    /// A holder's step is replaced by its stored order, so that it cannot change while the wallet is being asked.
    pub step: Step,
    pub chain_id: u64,
    pub title: String,
    pub lines: Vec<String>,
}

/// What the wallet was asked to send.
pub struct Payment {
    pub account: AccountId,
    pub call: Call,
    /// This is `None` for an account that is being created.
    before: Option<Box<AccountState>>,
    /// The tiers in which the order stops what is running, and what it leaves undone.
    stopped_tiers: &'static [Tier],
    undone: Vec<Undone>,
    changes_guardians: bool,
}

pub fn describe(context: &Context, gate: &Gate, step: Step) -> Result<Description> {
    steps::require_own_recovery(context, &step)?;
    let (step, title, mut lines) = match &step {
        Step::CreateAccount { network } => {
            let network = context.network_named(network.as_deref())?;
            let (chain_id, lines) = (network.chain_id, vec![say!("wallet-only-owner")]);
            context.add_shipped_network(network)?;
            return Ok(Description { step, chain_id, title: say!("wallet-create"), lines });
        }
        Step::SubmitRecovery(id) => {
            let proposal = own_requests::stored(context, id)?.proposal;
            let state = context.read_agreed(proposal.account)?.1;
            let owners = present::succession_by(&state, &proposal);
            (
                step,
                if proposal.tier().is_heirs() { say!("wallet-start-claim") } else { say!("wallet-start") },
                owner_lines(owners),
            )
        }
        Step::FinishRecovery(target) => {
            let (call, ToFinish { pending, .. }) = start_and_finish::finishing(context, target)?;
            let owners = present::succession(&call.state, &pending.new_owners, pending.new_threshold);
            (
                step,
                if pending.claimed_for.is_some() { say!("wallet-finish-claim") } else { say!("wallet-finish") },
                owner_lines(owners),
            )
        }
        Step::Errand(id) => {
            let request = payment_requests::review(context, ReviewErrand { id: id.clone() })?;
            (step, request.title, [vec![request.consequence], owner_lines(request.owners)].concat())
        }
        _ => {
            let order = steps::draft_order(context, gate, DrawUpOrder { step: step.clone() })?;
            // The wallet that only pays for a hand-over is no owner yet, so this device signs.
            if matches!(step, Step::MoveAccount(_)) {
                cosigning::sign(context, SignOrder { id: order.id.clone() })?;
            }
            (Step::Order(order.id.clone()), order.title.clone(), order_lines(order))
        }
    };
    let account = match &step {
        Step::Order(id) => DraftTransaction::stored(context, id)?.state.id,
        _ => steps::transaction(context, &step, Address::ZERO)?.1,
    };
    lines.push(account_line(account));
    Ok(Description { step, chain_id: account.chain_id, title, lines })
}

/// A step that would revert is refused here, before the wallet is asked.
pub fn prepare(context: &Context, step: &Step, sender: Address) -> Result<Payment> {
    let (chain, account, call) = steps::transaction(context, step, sender)?;
    let exists = !matches!(step, Step::CreateAccount { .. });
    let before = exists.then(|| context.read_on(&chain, account.address).map(Box::new)).transpose()?;
    let order = if let Step::Order(id) = step { Some(prepare_order(context, id, sender)?) } else { None };
    let is_stop = order.iter().any(|it| it.order().intent == Intent::Stop);
    match chain.gas(sender, &call) {
        // The wallet makes its own estimate, and a stop must not wait for ours.
        Err(fault) if fault.code().is_unknown_outcome() && is_stop => {}
        estimate => drop(estimate?),
    }
    let changes_guardians = order.iter().any(|it| it.order().intent.changes_guardians());
    let (stopped_tiers, undone) =
        order.map(|it| (it.order().intent.stopped_tiers(), it.undone().to_vec())).unwrap_or_default();
    Ok(Payment { account, call, before, stopped_tiers, undone, changes_guardians })
}

/// An owner who sends an order signs it by doing so.
fn prepare_order(context: &Context, id: &str, sender: Address) -> Result<CheckedOrder> {
    let draft = DraftTransaction::stored(context, id)?;
    if !draft.checked.order().intent.stops_everything_in(&draft.state) {
        following::require_no_stop_waiting(context, draft.state.id)?;
    }
    if matches!(draft.checked.order().intent, Intent::HandOver(_)) && draft.state.owners.contains(&sender) {
        draft.expect(context)?;
    }
    Ok(draft.checked)
}

pub fn confirm(context: &Context, step: &Step, payment: &Payment, transaction: B256) -> Result<Sent> {
    let Payment { account, call, before, stopped_tiers, undone, changes_guardians } = payment;
    let chain = context.chain(account.chain_id)?;
    if matches!(step, Step::CreateAccount { .. }) {
        // The account is recorded first, since the transaction may land after we have stopped waiting.
        context.upsert(Held::new(*account), |_| ())?;
    }
    chain.confirm_outside(transaction, call)?;
    let consensus = context.consult(&chain, account.address)?;
    let after = consensus.view();
    // The transaction is on chain. If this cannot be saved, the next read brings the records up to date.
    let _ = context.reconcile(&after);
    // A bundle can succeed while the call inside it fails, and an old transaction can hold the same call.
    let has_changed = |before: &AccountState| match step {
        Step::Order(_) => after.safe_nonce > before.safe_nonce,
        _ => {
            after.owners != before.owners
                || after.pending().len() != before.pending().len()
                || after.schemes.iter().zip(&before.schemes).any(|(now, then)| now.nonce != then.nonce)
        }
    };
    if !before.as_deref().is_none_or(has_changed) {
        return fail(ErrorCode::TransactionReverted, say!("wallet-no-change", transaction));
    }
    let sent = present::sent(chain.id(), transaction);
    if !stopped_tiers.is_empty() {
        let sent = Sent { warnings: outcome::warnings(&consensus, stopped_tiers, undone)?, ..sent };
        return Ok(if *changes_guardians { reserve::following::after_change(context, *account, sent) } else { sent });
    }
    match step {
        Step::FinishRecovery(_) => Ok(Sent { warnings: start_and_finish::left_to_do(context, &after), ..sent }),
        _ => Ok(sent),
    }
}
