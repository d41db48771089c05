//! Commands that ask for the app lock only in some cases. The commands that always ask are marked in `routes`.
//!
//! Accepting an invitation, restoring a backup and setting a list ask in their own code, which knows what they change.
//! Stopping, "not me", warning, declining and watching never ask.

use keykin_api::{Step, Target, *};
use keykin_protocol::recovery::plan::Intent;

use crate::account::app_lock::{self, Gate, guard, is_on};
use crate::account::prelude::*;
use crate::flows::device::{networks, providers};
use crate::flows::signing::wallet_page::{self, Pages};
use crate::flows::signing::{contract_owner, signables, steps};
use crate::flows::{mailer::Mailer, services};
use crate::roles::holder::{self, orders};
use crate::roles::requester;

/// A new list is let through here. `PlannedList::commit` asks for the lock, since only then is the policy known.
fn allow_step(context: &Context, gate: &Gate, step: &Step) -> Result<()> {
    match step {
        Step::Order(id) => orders::guard_kept(context, gate, id),
        Step::TurnOff(target) => allow_new(context, gate, target, |_| Ok(Intent::TurnOff)),
        Step::TurnHeirsOff { target, with_guardians } => {
            allow_new(context, gate, target, |_| Ok(Intent::TurnHeirsOff { with_guardians: *with_guardians }))
        }
        Step::Enrol(target) => {
            allow_new(context, gate, target, |account| Ok(Intent::Enrol(context.keys()?.enrolment_commitment(account))))
        }
        Step::MoveAccount(choice) => allow_new(context, gate, &choice.target, |_| {
            holder::account_handover::hand_over(context, choice).map(Intent::HandOver)
        }),
        _ => Ok(()),
    }
}

/// Whoever changes the guardians needs nobody's approval, so every order but a stop must pass the lock.
fn allow_new(
    context: &Context,
    gate: &Gate,
    target: &Target,
    intent: impl FnOnce(AccountId) -> Result<Intent>,
) -> Result<()> {
    if !is_on(context)? {
        return Ok(());
    }
    let state = context.read(context.resolve(target)?)?;
    app_lock::guard_intent(context, gate, state.id, state.safe_nonce, &intent(state.id)?)
}

pub fn move_account(context: &Context, gate: &Gate, command: MoveAccount) -> Result<Sent> {
    allow_step(context, gate, &Step::MoveAccount(command.choice.clone()))?;
    holder::account_handover::send(context, command)
}

/// The lock is asked for further in, by `PlannedList::commit`.
pub fn set_guardians(context: &Context, gate: &Gate, command: SetGuardians) -> Result<Sent> {
    let target = command.choice.target.clone();
    holder::reserve::following::around_change(context, &target, || holder::guardian_list::set(context, gate, command))
}

pub fn turn_off(context: &Context, gate: &Gate, command: TurnOff) -> Result<Sent> {
    let target = command.target.clone();
    allow_step(context, gate, &Step::TurnOff(target.clone()))?;
    holder::reserve::following::around_change(context, &target, || holder::execution::turn_off(context, command))
}

pub fn turn_heirs_off(context: &Context, gate: &Gate, command: TurnHeirsOff) -> Result<Sent> {
    let (target, with_guardians) = (command.target.clone(), command.with_guardians);
    allow_step(context, gate, &Step::TurnHeirsOff { target: target.clone(), with_guardians })?;
    holder::reserve::following::around_change(context, &target, || holder::execution::turn_heirs_off(context, command))
}

pub fn enrol(context: &Context, gate: &Gate, command: Enrol) -> Result<Sent> {
    allow_step(context, gate, &Step::Enrol(command.target.clone()))?;
    holder::identity::enrol(context, command)
}

pub fn sign_order(context: &Context, gate: &Gate, command: SignOrder) -> Result<OrderView> {
    orders::guard_kept(context, gate, &command.id)?;
    holder::cosigning::sign(context, command)
}

pub fn draft_order(context: &Context, gate: &Gate, command: DrawUpOrder) -> Result<OrderView> {
    allow_step(context, gate, &command.step)?;
    steps::draft_order(context, gate, command)
}

pub fn export_step(context: &Context, gate: &Gate, command: ExportStep) -> Result<Export> {
    allow_step(context, gate, &command.step)?;
    steps::export(context, gate, command)
}

pub fn hand_off(context: &Context, gate: &Gate, command: HandOff) -> Result<Link> {
    allow_step(context, gate, &command.step)?;
    steps::hand_off(context, gate, command)
}

fn signing<T>(context: &Context, gate: &Gate, signing: Signing, work: impl FnOnce() -> Result<T>) -> Result<T> {
    match signing {
        Signing::Approval { .. } => guard(context, gate, &say!("lock-to-approve"), work),
        Signing::Order(id) => orders::guard_kept(context, gate, &id).and_then(|()| work()),
        Signing::AsHolder(_) | Signing::AsGuardian(_) | Signing::Request { .. } | Signing::Answer { .. } => work(),
    }
}

pub fn get_signable(context: &Context, gate: &Gate, command: GetSignable) -> Result<SignableView> {
    signing(context, gate, command.signing.clone(), || signables::get(context, command))
}

pub fn get_owner_signable(context: &Context, gate: &Gate, command: GetOwnerSignable) -> Result<SignableView> {
    signing(context, gate, command.signing.clone(), || contract_owner::get(context, command))
}

pub fn give_signature(context: &Context, gate: &Gate, command: GiveSignature) -> Result<String> {
    signing(context, gate, command.signing.clone(), || signables::give(context, command))
}

/// One pass of the lock covers the page's one signature or transaction, however long the wallet takes.
pub fn ask_wallet(context: &Context, gate: &Gate, pages: &Pages, AskWallet { task }: AskWallet) -> Result<WalletPage> {
    let ask = || wallet_page::ask(context, gate, pages, task.clone(), None);
    match &task {
        WalletTask::Sign(what) => signing(context, gate, what.clone(), ask),
        WalletTask::Send(step) => allow_step(context, gate, step).and_then(|()| ask()),
    }
}

pub fn ask_owner_wallet(context: &Context, gate: &Gate, pages: &Pages, command: AskOwnerWallet) -> Result<WalletPage> {
    let ask =
        || wallet_page::ask(context, gate, pages, WalletTask::Sign(command.signing.clone()), Some(&command.owner));
    signing(context, gate, command.signing.clone(), ask)
}

fn changing_guardians<T>(context: &Context, gate: &Gate, is_so: bool, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if is_so { guard(context, gate, &say!("lock-to-change-guardians"), work) } else { work() }
}

pub async fn register_contact(
    context: &Context,
    gate: &Gate,
    mailer: &Mailer,
    command: RegisterContact,
) -> Result<Option<GuardianAdded>> {
    let pass = command.code.as_ref().map(|_| app_lock::take_pass(context, gate, &say!("lock-to-change-guardians")));
    let pass = pass.transpose()?.flatten();
    services::register(context, mailer, command).await.inspect_err(|_| gate.give_back(pass))
}

/// Accepting a list that was set elsewhere ends the warning about it, so the lock asks.
pub fn set_health_settings(context: &Context, gate: &Gate, command: SetCare) -> Result<()> {
    if command.accept_heirs {
        return guard(context, gate, &say!("lock-to-change-heirs"), || holder::health::settings::set(context, command));
    }
    changing_guardians(context, gate, command.accept_list, || holder::health::settings::set(context, command))
}

/// Whoever picks all the providers can make a stop, which the lock never guards, give the account away.
fn changing_providers<T>(context: &Context, gate: &Gate, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if context.identity()?.is_some() { guard(context, gate, &say!("lock-to-change-providers"), work) } else { work() }
}

/// Adding a shipped network for the first time needs no lock, since the user chooses none of its providers.
pub fn add_network(context: &Context, gate: &Gate, command: AddNetwork) -> Result<NetworkView> {
    let is_new = |chain: &chains::Chain| context.network_of(chain.id).is_err();
    match command.rpc.is_empty() && chains::by_name(&command.name).is_some_and(is_new) {
        true => networks::add(context, command),
        false => changing_providers(context, gate, || networks::add(context, command)),
    }
}

pub fn add_provider(context: &Context, gate: &Gate, command: AddProvider) -> Result<Vec<ProviderView>> {
    changing_providers(context, gate, || providers::add(context, command))
}

pub fn remove_provider(context: &Context, gate: &Gate, command: RemoveProvider) -> Result<Vec<ProviderView>> {
    changing_providers(context, gate, || providers::remove(context, command))
}

/// Recovering a held account needs the lock: a device's own request raises no alarm there, which would suit a thief.
pub fn start_replacement(context: &Context, gate: &Gate, command: StartReplacement) -> Result<RecoveryView> {
    let start = || requester::request::start(context, &command.replacement);
    let is_guarded =
        is_on(context)? && context.record::<Held>(context.resolve(&command.replacement.target)?)?.is_some();
    if is_guarded { guard(context, gate, &say!("lock-to-recover"), start) } else { start() }
}

pub fn start_replacements(context: &Context, gate: &Gate, command: StartReplacements) -> Result<RecoverySet> {
    let start = || requester::sets::start(context, &command);
    let accounts = requester::sets::accounts(context, &command.replacements)?;
    let is_any_held = accounts
        .iter()
        .try_fold(false, |so_far, (account, _)| context.record::<Held>(account).map(|held| so_far || held.is_some()))?;
    if is_any_held { guard(context, gate, &say!("lock-to-recover"), start) } else { start() }
}

pub fn start_recovery(context: &Context, gate: &Gate, command: StartRecovery) -> Result<RecoveryView> {
    let StartRecovery { target, new_owners, new_threshold } = command;
    let replacement = Replacement { target, lost: vec![], new_owners, new_threshold };
    start_replacement(context, gate, StartReplacement { replacement })
}
