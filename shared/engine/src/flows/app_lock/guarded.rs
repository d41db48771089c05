//! The commands behind the lock. Stopping, "not me", warning, declining and watching are never among them.
//!
//! Accepting an invitation, restoring a backup and setting a list ask in their own code, which knows what they change.

use keykin_api::*;

use crate::account::app_lock::{Gate, guard, is_on};
use crate::account::prelude::*;
use crate::flows::device::{backup, networks, providers, sweep};
use crate::flows::signing::wallet_page::{self, Pages};
use crate::flows::signing::{contract_owner, signables, steps};
use crate::flows::{app_lock, post::Post, services};
use crate::roles::holder::{self, orders};
use crate::roles::{guardian, requester};

pub fn show_phrase(context: &Context, gate: &Gate, command: ShowPhrase) -> Result<Phrase> {
    guard(context, gate, &say!("lock-to-show-phrase"), || backup::show_phrase(context, command))
}

pub fn approve(context: &Context, gate: &Gate, command: Approve) -> Result<Approved> {
    guard(context, gate, &say!("lock-to-approve"), || guardian::approval::approve(context, command))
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

pub fn ask_owner_wallet(
    context: &Context,
    gate: &Gate,
    pages: &Pages,
    AskOwnerWallet { signing: what, owner }: AskOwnerWallet,
) -> Result<WalletPage> {
    signing(context, gate, what.clone(), || {
        wallet_page::ask_for(context, gate, pages, WalletTask::Sign(what), Some(&owner))
    })
}

pub fn give_signature(context: &Context, gate: &Gate, command: GiveSignature) -> Result<String> {
    signing(context, gate, command.signing.clone(), || signables::give(context, command))
}

/// The pass covers the page's one signature or transaction, however long the wallet takes.
pub fn ask_wallet(context: &Context, gate: &Gate, pages: &Pages, command: AskWallet) -> Result<WalletPage> {
    match command.task.clone() {
        WalletTask::Sign(what) => signing(context, gate, what, || wallet_page::ask(context, gate, pages, command)),
        WalletTask::Send(step) => app_lock::orders::allow_step(context, gate, &step)
            .and_then(|()| wallet_page::ask(context, gate, pages, command)),
    }
}

pub fn edit_contacts(context: &Context, gate: &Gate, command: EditContacts) -> Result<()> {
    guard(context, gate, &say!("lock-to-change-contacts"), || guardian::enrolment::edit_contacts(context, command))
}

/// It forgets the contacts, the question and the guardians' names, and ends the account's alarms.
pub fn remove_account(context: &Context, gate: &Gate, command: RemoveAccount) -> Result<()> {
    guard(context, gate, &say!("lock-to-remove-account"), || holder::accounts::remove(context, command))
}

/// Whoever picks all the providers can have a stop, which is free, give the account away.
fn changing_providers<T>(context: &Context, gate: &Gate, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if context.identity()?.is_some() { guard(context, gate, &say!("lock-to-change-providers"), work) } else { work() }
}

/// A shipped network that is added for the first time brings providers that nobody here chose.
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

/// A recovery that this device asks for raises no alarm here, which would suit a thief at the holder's screen.
pub fn start_replacement(
    context: &Context,
    gate: &Gate,
    StartReplacement { replacement }: StartReplacement,
) -> Result<RecoveryView> {
    let is_held = |account| context.read_records(|records| Ok(records.of::<Held>(account)?.is_some()));
    match is_on(context)? && is_held(context.resolve(&replacement.target)?)? {
        true => guard(context, gate, &say!("lock-to-recover"), || requester::request::start(context, &replacement)),
        false => requester::request::start(context, &replacement),
    }
}

pub fn start_recovery(context: &Context, gate: &Gate, command: StartRecovery) -> Result<RecoveryView> {
    let StartRecovery { target, new_owners, new_threshold } = command;
    let replacement = Replacement { target, lost: vec![], new_owners, new_threshold };
    start_replacement(context, gate, StartReplacement { replacement })
}

pub fn move_account(context: &Context, gate: &Gate, command: MoveAccount) -> Result<Sent> {
    app_lock::orders::allow_step(context, gate, &Step::MoveAccount(command.choice.clone()))?;
    holder::moving::send(context, command)
}

/// A guardian at the screen could otherwise fill the reserve and drain it in turn.
pub fn fund_reserve(context: &Context, gate: &Gate, command: FundReserve) -> Result<Option<Sent>> {
    guard(context, gate, &say!("lock-to-move-reserve"), || holder::reserve::funding::fund(context, command))
}

pub fn take_back_reserve(context: &Context, gate: &Gate, command: TakeBackReserve) -> Result<Swept> {
    guard(context, gate, &say!("lock-to-move-reserve"), || holder::reserve::funding::take_back(context, command))
}

pub fn sweep(context: &Context, gate: &Gate, command: Sweep) -> Result<Swept> {
    guard(context, gate, &say!("lock-to-sweep"), || sweep::send(context, command))
}

/// The list meets the lock where it is committed to.
pub fn set_guardians(context: &Context, gate: &Gate, command: SetGuardians) -> Result<Sent> {
    let target = command.choice.target.clone();
    holder::reserve::following::around_change(context, &target, || holder::guardian_list::set(context, gate, command))
}

fn changing_guardians<T>(
    context: &Context,
    gate: &Gate,
    is_a_change: bool,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if is_a_change { guard(context, gate, &say!("lock-to-change-guardians"), work) } else { work() }
}

pub fn confirm_guardian(context: &Context, gate: &Gate, command: ConfirmGuardian) -> Result<GuardianAdded> {
    changing_guardians(context, gate, true, || holder::enrolment::confirm(context, command))
}

/// A familiar name on a thief's address would get it onto the holder's next list.
pub fn name_guardian(context: &Context, gate: &Gate, command: NameGuardian) -> Result<GuardianAdded> {
    changing_guardians(context, gate, true, || holder::enrolment::name_guardian(context, command))
}

pub fn remove_person(context: &Context, gate: &Gate, command: RemovePerson) -> Result<()> {
    changing_guardians(context, gate, true, || holder::enrolment::remove_person(context, command))
}

pub fn register_contact(
    context: &Context,
    gate: &Gate,
    post: &Post,
    command: RegisterContact,
) -> Result<Option<GuardianAdded>> {
    changing_guardians(context, gate, command.code.is_some(), || services::register(context, post, command))
}

/// Accepting a list that was set elsewhere ends the warning about it.
pub fn set_care(context: &Context, gate: &Gate, command: SetCare) -> Result<()> {
    changing_guardians(context, gate, command.accept_list, || holder::health::settings::set(context, command))
}

pub fn turn_off(context: &Context, gate: &Gate, command: TurnOff) -> Result<Sent> {
    app_lock::orders::allow_step(context, gate, &Step::TurnOff(command.target.clone()))?;
    holder::reserve::following::around_change(context, &command.target.clone(), || {
        holder::actions::turn_off(context, command)
    })
}

pub fn enrol(context: &Context, gate: &Gate, command: Enrol) -> Result<Sent> {
    app_lock::orders::allow_step(context, gate, &Step::Enrol(command.target.clone()))?;
    holder::identity::enrol(context, command)
}

pub fn sign_order(context: &Context, gate: &Gate, command: SignOrder) -> Result<OrderView> {
    orders::guard_kept(context, gate, &command.id)?;
    holder::cosigning::sign(context, command)
}

pub fn draw_up_order(context: &Context, gate: &Gate, command: DrawUpOrder) -> Result<OrderView> {
    app_lock::orders::allow_step(context, gate, &command.step)?;
    steps::draft_order(context, gate, command)
}

pub fn export_step(context: &Context, gate: &Gate, command: ExportStep) -> Result<Export> {
    app_lock::orders::allow_step(context, gate, &command.step)?;
    steps::export(context, gate, command)
}

pub fn hand_off(context: &Context, gate: &Gate, command: HandOff) -> Result<Link> {
    app_lock::orders::allow_step(context, gate, &command.step)?;
    steps::hand_off(context, gate, command)
}
