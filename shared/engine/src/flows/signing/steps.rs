//! Turning a step that a shell names into its one call, in order to price it, export it or hand it on.

use keykin_api::{
    CheckFunding, DrawUpOrder, Export, ExportStep, Fee, GetProgress, HandOff, Link, OrderView, Progress, QuoteFee, Step,
};
use keykin_protocol::{recovery::plan::Intent, safe::builder};

use crate::account::transactions::received_reserves::{self, ReserveFunding};
use crate::account::{app_lock::Gate, credential, prelude::*, present};
use crate::roles::holder::{
    account_handover, accounts, cosigning, execution, funds, guardian_list::PlannedList, identity,
    orders::DraftTransaction, stop::outcome,
};
use crate::roles::requester::payment_requests;
use crate::roles::requester::start_and_finish::{self, RecoveryCall};

pub fn is_holders(step: &Step) -> bool {
    use Step::*;
    matches!(
        step,
        SetGuardians { .. } | TurnOff(_) | TurnHeirsOff { .. } | Cancel(_) | Order(_) | Enrol(_) | MoveAccount(_)
    )
}

/// A preview changes nothing, so for a list it skips the checks that come before sending.
fn preview<'a>(context: &'a Context, step: &Step) -> Result<DraftTransaction<'a>> {
    match step {
        Step::SetGuardians { choice, .. } => Ok(PlannedList::new(context, choice)?.draft),
        Step::TurnOff(target) => execution::draft(context, target, Intent::TurnOff),
        Step::TurnHeirsOff { target, with_guardians } => {
            execution::draft(context, target, Intent::TurnHeirsOff { with_guardians: *with_guardians })
        }
        Step::Cancel(target) => execution::draft(context, target, Intent::Stop),
        Step::Enrol(target) => identity::draft(context, target),
        Step::MoveAccount(choice) => Ok(account_handover::preview(context, choice)?.0),
        Step::Order(id) => DraftTransaction::stored(context, id),
        _ => fail(ErrorCode::Usage, say!("step-needs-no-owner")),
    }
}

fn commit<'a>(context: &'a Context, gate: &Gate, step: &Step) -> Result<DraftTransaction<'a>> {
    match step {
        Step::SetGuardians { choice, review } => {
            PlannedList::new(context, choice)?.commit(context, gate, choice, review)
        }
        Step::MoveAccount(choice) => Ok(account_handover::commit(context, choice)?.0),
        _ => match preview(context, step)? {
            // Another owner's hand-over is noted as expected, and so raises no alarm, only once it is signed here.
            draft if matches!(draft.checked.order().intent, Intent::HandOver(_)) => Ok(draft),
            draft => draft.expect(context).map(|()| draft),
        },
    }
}

pub fn draft_order(context: &Context, gate: &Gate, DrawUpOrder { step }: DrawUpOrder) -> Result<OrderView> {
    let mut draft = commit(context, gate, &step)?;
    draft.keep(context)?;
    cosigning::view(context, &draft)
}

/// Returns the transaction with which `sender` would take a step, and the account that it is about.
pub fn transaction<'a>(context: &'a Context, step: &Step, sender: Address) -> Result<(Chain<'a>, AccountId, Call)> {
    let RecoveryCall { chain, state, call } = match step {
        Step::CreateAccount { network } => {
            let (chain, creation) = accounts::creation(context, network.as_deref(), sender)?;
            let account = AccountId { chain_id: chain.id(), address: creation.address };
            return Ok((chain, account, creation.call));
        }
        Step::SubmitRecovery(id) => start_and_finish::starting(context, id)?,
        Step::FinishRecovery(target) => start_and_finish::finishing(context, target)?.0,
        Step::Errand(id) => payment_requests::prepare(context, id)?,
        _ => {
            let DraftTransaction { chain, state, checked } = preview(context, step)?;
            RecoveryCall { call: checked.execution_by(sender)?, chain, state }
        }
    };
    Ok((chain, state.id, call))
}

/// Another wallet shows only calldata, so it is never given a recovery that the user has not seen as their own.
pub fn require_own_recovery(context: &Context, step: &Step) -> Result<()> {
    match step {
        Step::FinishRecovery(target) if !start_and_finish::finishing(context, target)?.1.is_own => {
            fail(ErrorCode::NotFound, say!("step-not-own"))
        }
        _ => Ok(()),
    }
}

pub fn quote(context: &Context, QuoteFee { step }: QuoteFee) -> Result<Option<Fee>> {
    let device = context.keys()?.owner_address();
    if !is_holders(&step) {
        let (chain, account, call) = transaction(context, &step, device)?;
        chain.expect_offer(device, &call, U256::ZERO);
        let reserve =
            ReserveFunding::find(context, &chain, account, &call).ok().and_then(|cover| cover.sentence(chain.id()));
        return Ok(Some(Fee { reserve, ..chain.quote(device, &call)? }));
    }
    let DraftTransaction { chain, state, checked } = preview(context, &step)?;
    let sendable = state.owners.iter().find_map(|owner| Some((*owner, checked.execution_by(*owner).ok()?)));
    let Some((owner, call)) = sendable else { return Ok(None) };
    let fee = chain.quote(owner, &call)?;
    let is_covered = matches!(step, Step::MoveAccount(_))
        && state.is_clear()
        && received_reserves::would_pay_instead(context, &chain, state.id, &fee).unwrap_or(false);
    Ok(Some(Fee { reserve: is_covered.then(|| say!("reserve-pays")), ..fee }))
}

pub fn progress(context: &Context, _: GetProgress) -> Result<Progress> {
    Ok(context.connections.activity.progress())
}

pub fn export(context: &Context, gate: &Gate, ExportStep { step }: ExportStep) -> Result<Export> {
    let shown = |call: Call| present::calls(&[call]).pop();
    if !is_holders(&step) {
        require_own_recovery(context, &step)?;
        // The exported transaction makes this device's key the owner.
        if matches!(step, Step::CreateAccount { .. }) {
            crate::account::custody::require(context)?;
        }
        let (_, account, call) = transaction(context, &step, context.keys()?.owner_address())?;
        return Ok(Export { chain_id: account.chain_id, transaction: shown(call), ..Export::default() });
    }
    let DraftTransaction { state, checked, .. } = commit(context, gate, &step)?;
    let title = cosigning::title(&checked.order().intent);
    Ok(Export {
        warnings: outcome::notices(checked.undone()).into_iter().chain(present::lone_provider(&state)).collect(),
        chain_id: state.id.chain_id,
        transaction: checked.execution().ok().and_then(shown),
        calls: present::calls(checked.calls()),
        builder_file: Some(builder::file(state.id, &title, context.now(), checked.calls())),
    })
}

pub fn hand_off(context: &Context, gate: &Gate, HandOff { step }: HandOff) -> Result<Link> {
    let link = match &step {
        Step::SubmitRecovery(id) => payment_requests::link_to_start(context, id)?,
        Step::FinishRecovery(target) => payment_requests::link_to_finish(context, target)?,
        _ => {
            let (mut draft, device) = (commit(context, gate, &step)?, context.keys()?.owner_address());
            // An existing order may have come by link, so sharing it must not sign it.
            if !matches!(step, Step::Order(_)) {
                draft.sign_as_owner(context)?;
            }
            draft.keep(context)?;
            cosigning::view(context, &draft)?.link.ok_or_else(|| credential::missing(context, device))?
        }
    };
    Ok(Link { link })
}

/// Any rise in the balance counts, since the amount asked for has a margin. The step itself fails if money is short.
pub fn check_funding(context: &Context, CheckFunding { funding }: CheckFunding) -> Result<bool> {
    let Some(then) = funding.held_wei.and_then(|wei| wei.parse::<U256>().ok()) else { return Ok(false) };
    let chain = context.chain(context.network_named(Some(&funding.network))?.chain_id)?;
    let has_come = chain.balance(keykin_protocol::evm::address::parse(&funding.address)?.address)? > then;
    if has_come {
        // If this fails, the warning of too little money stays until the next regular check.
        let _ = funds::recheck_shortfalls(context, chain.id());
    }
    Ok(has_come)
}
