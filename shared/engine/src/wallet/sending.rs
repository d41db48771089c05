//! A step that an outside wallet pays for. What it reports is checked against the chain.

use alloy_primitives::{Address, B256};
use keykin_api::{DrawUpOrder, ErrorCode, ReviewErrand, Sent, SignOrder, Step};
use keykin_protocol::{
    account::{AccountId, AccountState},
    order::CheckedOrder,
    plan::Intent,
    safe::Call,
    stop::Undone,
};
use keykin_words::say;

use super::signing::{account_line, order_lines, owner_lines};
use crate::{
    Engine,
    fault::{Result, fail},
    holder::{cosigning, orders::Drawn, reserve, stop},
    present,
    recovery::{errands, request, window},
    sending, steps,
    store::Held,
};

pub struct Described {
    /// A holder's step has become its order, so that it cannot change under the wallet.
    pub step: Step,
    pub chain_id: u64,
    pub title: String,
    pub lines: Vec<String>,
}

pub fn describe(engine: &Engine, step: Step) -> Result<Described> {
    steps::require_own_ending(engine, &step)?;
    let (step, title, mut lines) = match &step {
        Step::CreateAccount { network } => {
            let network = engine.network_named(network.as_deref())?;
            let (chain_id, lines) = (network.chain_id, vec![say!("wallet-only-owner")]);
            engine.adopt(network)?;
            return Ok(Described { step, chain_id, title: say!("wallet-create"), lines });
        }
        Step::SubmitRecovery(id) => {
            let proposal = request::stored(engine, id)?.proposal;
            let state = engine.read_agreed(proposal.account)?.1;
            (
                step,
                say!("wallet-start"),
                owner_lines(present::succession(&state, &proposal.new_owners, proposal.new_threshold)),
            )
        }
        Step::FinishRecovery(target) => {
            let (errand, window::Ending { pending, .. }) = window::finishing(engine, target)?;
            (
                step,
                say!("wallet-finish"),
                owner_lines(present::succession(&errand.state, &pending.new_owners, pending.new_threshold)),
            )
        }
        Step::Errand(id) => {
            let errand = errands::review(engine, ReviewErrand { id: id.clone() })?;
            (step, errand.title, [vec![errand.consequence], owner_lines(errand.owners)].concat())
        }
        _ => {
            let order = steps::draw_up(engine, DrawUpOrder { step: step.clone() })?;
            // The wallet that only pays for a hand-over is no owner yet, so this device signs.
            if matches!(step, Step::MoveAccount(_)) {
                cosigning::sign(engine, SignOrder { id: order.id.clone() })?;
            }
            (Step::Order(order.id.clone()), order.title.clone(), order_lines(order))
        }
    };
    let account = match &step {
        Step::Order(id) => Drawn::stored(engine, id)?.state.id,
        _ => steps::transaction(engine, &step, Address::ZERO)?.1,
    };
    lines.push(account_line(account));
    Ok(Described { step, chain_id: account.chain_id, title, lines })
}

/// What the wallet was asked to send.
pub struct Asked {
    pub account: AccountId,
    pub call: Call,
    /// `None` for an account that is being created.
    before: Option<Box<AccountState>>,
    /// For an order that stops recoveries: what it leaves as it is.
    undone: Option<Vec<Undone>>,
    changes_guardians: bool,
}

/// A step that would revert is refused here, before the wallet is troubled.
pub fn prepare(engine: &Engine, step: &Step, sender: Address) -> Result<Asked> {
    let (chain, account, call) = steps::transaction(engine, step, sender)?;
    let before = (!matches!(step, Step::CreateAccount { .. }))
        .then(|| engine.read_on(&chain, account.address).map(Box::new))
        .transpose()?;
    let order = if let Step::Order(id) = step { Some(take_up(engine, id, sender)?) } else { None };
    match chain.gas(sender, &call) {
        // The wallet makes its own estimate, and a stop must not wait for ours.
        Err(fault) if fault.0.code.is_unknown_outcome() && order.iter().any(|it| it.order().intent == Intent::Stop) => {
        }
        estimate => drop(estimate?),
    }
    let changes_guardians = order.iter().any(|it| it.order().intent.changes_guardians());
    let undone = order.filter(|it| it.order().intent.stops_recoveries()).map(|it| it.undone().to_vec());
    Ok(Asked { account, call, before, undone, changes_guardians })
}

/// An owner who sends an order signs it by doing so.
fn take_up(engine: &Engine, id: &str, sender: Address) -> Result<CheckedOrder> {
    let drawn = Drawn::stored(engine, id)?;
    if !drawn.checked.order().intent.stops_recoveries() {
        sending::require_no_stop_waiting(engine, drawn.state.id)?;
    }
    if matches!(drawn.checked.order().intent, Intent::HandOver(_)) && drawn.state.owners.contains(&sender) {
        drawn.expect(engine)?;
    }
    Ok(drawn.checked)
}

pub fn confirm(
    engine: &Engine,
    step: &Step,
    Asked { account, call, before, undone, changes_guardians }: &Asked,
    transaction: B256,
) -> Result<Sent> {
    let chain = engine.chain(account.chain_id)?;
    if matches!(step, Step::CreateAccount { .. }) {
        // Recorded first: the transaction may land after we have stopped waiting.
        engine.records(|records| records.upsert(Held::new(*account), |_| ()))?;
    }
    chain.confirm_outside(transaction, call)?;
    let consensus = engine.consult(&chain, account.address)?;
    let after = consensus.view();
    // It has happened. If this cannot be saved, the next read brings the records up to date.
    let _ = engine.settle(&after);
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
        let message = say!("wallet-no-change", transaction);
        return fail(ErrorCode::TransactionReverted, message);
    }
    let sent = present::sent(chain.id(), transaction);
    if let Some(undone) = undone {
        let sent = Sent { warnings: stop::outcome(&consensus, undone)?, ..sent };
        return Ok(if *changes_guardians { reserve::after_change(engine, *account, sent) } else { sent });
    }
    match step {
        Step::FinishRecovery(_) => Ok(Sent { warnings: window::left_to_do(engine, &after), ..sent }),
        _ => Ok(sent),
    }
}
