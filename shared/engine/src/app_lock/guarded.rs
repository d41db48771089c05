//! The commands behind the lock. Stopping, "not me", warning, declining and watching are never among them.
//!
//! Accepting an invitation, restoring a backup and setting a list ask in their own code, which knows what they change.

use keykin_api::*;
use keykin_protocol::chains;
use keykin_words::say;

use super::{guard, is_on, orders};
use crate::{Engine, device, fault::Result, guardian, holder, recovery, steps, store::Held, upkeep, wallet};

pub fn show_phrase(engine: &Engine, command: ShowPhrase) -> Result<Phrase> {
    guard(engine, &say!("lock-to-show-phrase"), || device::backup::show_phrase(engine, command))
}

pub fn approve(engine: &Engine, command: Approve) -> Result<Approved> {
    guard(engine, &say!("lock-to-approve"), || guardian::approval::approve(engine, command))
}

fn signing<T>(engine: &Engine, signing: Signing, work: impl FnOnce() -> Result<T>) -> Result<T> {
    match signing {
        Signing::Approval { .. } => guard(engine, &say!("lock-to-approve"), work),
        Signing::Order(id) => orders::allow_kept(engine, &id).and_then(|()| work()),
        Signing::AsHolder(_) | Signing::AsGuardian(_) | Signing::Request { .. } | Signing::Answer { .. } => work(),
    }
}

pub fn get_signable(engine: &Engine, command: GetSignable) -> Result<SignableView> {
    signing(engine, command.signing.clone(), || wallet::signing::get(engine, command))
}

pub fn get_owner_signable(engine: &Engine, command: GetOwnerSignable) -> Result<SignableView> {
    signing(engine, command.signing.clone(), || holder::contract_owners::get(engine, command))
}

pub fn ask_owner_wallet(
    engine: &Engine,
    AskOwnerWallet { signing: what, owner }: AskOwnerWallet,
) -> Result<WalletPage> {
    signing(engine, what.clone(), || wallet::ask_for(engine, WalletTask::Sign(what), Some(&owner)))
}

pub fn give_signature(engine: &Engine, command: GiveSignature) -> Result<String> {
    signing(engine, command.signing.clone(), || wallet::signing::give(engine, command))
}

/// The pass covers the page's one signature or transaction, however long the wallet takes.
pub fn ask_wallet(engine: &Engine, command: AskWallet) -> Result<WalletPage> {
    match command.task.clone() {
        WalletTask::Sign(what) => signing(engine, what, || wallet::ask(engine, command)),
        WalletTask::Send(step) => orders::allow_step(engine, &step).and_then(|()| wallet::ask(engine, command)),
    }
}

pub fn edit_contacts(engine: &Engine, command: EditContacts) -> Result<()> {
    guard(engine, &say!("lock-to-change-contacts"), || guardian::enrolment::edit_contacts(engine, command))
}

/// It forgets the contacts, the question and the guardians' names, and ends the account's alarms.
pub fn remove_account(engine: &Engine, command: RemoveAccount) -> Result<()> {
    guard(engine, &say!("lock-to-remove-account"), || holder::accounts::remove(engine, command))
}

/// Whoever picks all the providers can have a stop, which is free, give the account away.
fn changing_providers<T>(engine: &Engine, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if engine.identity()?.is_some() { guard(engine, &say!("lock-to-change-providers"), work) } else { work() }
}

/// A shipped network that is added for the first time brings providers that nobody here chose.
pub fn add_network(engine: &Engine, command: AddNetwork) -> Result<NetworkView> {
    let is_new = |chain: &chains::Chain| engine.network_of(chain.id).is_err();
    match command.rpc.is_empty() && chains::by_name(&command.name).is_some_and(is_new) {
        true => device::networks::add(engine, command),
        false => changing_providers(engine, || device::networks::add(engine, command)),
    }
}

pub fn add_provider(engine: &Engine, command: AddProvider) -> Result<Vec<ProviderView>> {
    changing_providers(engine, || device::providers::add(engine, command))
}

pub fn remove_provider(engine: &Engine, command: RemoveProvider) -> Result<Vec<ProviderView>> {
    changing_providers(engine, || device::providers::remove(engine, command))
}

/// A recovery that this device asks for raises no alarm here, which would suit a thief at the holder's screen.
pub fn start_replacement(engine: &Engine, StartReplacement { replacement }: StartReplacement) -> Result<RecoveryView> {
    let is_held = |account| engine.read_records(|records| Ok(records.of::<Held>(account)?.is_some()));
    match is_on(engine)? && is_held(engine.resolve(&replacement.target)?)? {
        true => guard(engine, &say!("lock-to-recover"), || recovery::request::start(engine, &replacement)),
        false => recovery::request::start(engine, &replacement),
    }
}

pub fn start_recovery(engine: &Engine, command: StartRecovery) -> Result<RecoveryView> {
    let StartRecovery { target, new_owners, new_threshold } = command;
    let replacement = Replacement { target, lost: vec![], new_owners, new_threshold };
    start_replacement(engine, StartReplacement { replacement })
}

pub fn move_account(engine: &Engine, command: MoveAccount) -> Result<Sent> {
    orders::allow_step(engine, &Step::MoveAccount(command.choice.clone()))?;
    holder::moving::send(engine, command)
}

/// A guardian at the screen could otherwise fill the reserve and drain it in turn.
pub fn fund_reserve(engine: &Engine, command: FundReserve) -> Result<Option<Sent>> {
    guard(engine, &say!("lock-to-move-reserve"), || holder::reserve::fund(engine, command))
}

pub fn take_back_reserve(engine: &Engine, command: TakeBackReserve) -> Result<Swept> {
    guard(engine, &say!("lock-to-move-reserve"), || holder::reserve::take_back(engine, command))
}

pub fn sweep(engine: &Engine, command: Sweep) -> Result<Swept> {
    guard(engine, &say!("lock-to-sweep"), || device::sweep::send(engine, command))
}

/// The list meets the lock where it is committed to.
pub fn set_guardians(engine: &Engine, command: SetGuardians) -> Result<Sent> {
    let target = command.choice.target.clone();
    holder::reserve::around_change(engine, &target, || holder::guardian_list::set(engine, command))
}

fn changing_guardians<T>(engine: &Engine, is_a_change: bool, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if is_a_change { guard(engine, &say!("lock-to-change-guardians"), work) } else { work() }
}

pub fn confirm_guardian(engine: &Engine, command: ConfirmGuardian) -> Result<GuardianAdded> {
    changing_guardians(engine, true, || holder::enrolment::confirm(engine, command))
}

/// A familiar name on a thief's address would get it onto the holder's next list.
pub fn name_guardian(engine: &Engine, command: NameGuardian) -> Result<GuardianAdded> {
    changing_guardians(engine, true, || holder::enrolment::name_guardian(engine, command))
}

pub fn remove_person(engine: &Engine, command: RemovePerson) -> Result<()> {
    changing_guardians(engine, true, || holder::enrolment::remove_person(engine, command))
}

pub fn register_contact(engine: &Engine, command: RegisterContact) -> Result<Option<GuardianAdded>> {
    changing_guardians(engine, command.code.is_some(), || holder::services::register(engine, command))
}

/// Accepting a list that was set elsewhere ends the warning about it.
pub fn set_care(engine: &Engine, command: SetCare) -> Result<()> {
    changing_guardians(engine, command.accept_list, || upkeep::care::set(engine, command))
}

pub fn turn_off(engine: &Engine, command: TurnOff) -> Result<Sent> {
    orders::allow_step(engine, &Step::TurnOff(command.target.clone()))?;
    holder::reserve::around_change(engine, &command.target.clone(), || holder::actions::turn_off(engine, command))
}

pub fn enrol(engine: &Engine, command: Enrol) -> Result<Sent> {
    orders::allow_step(engine, &Step::Enrol(command.target.clone()))?;
    holder::identity::enrol(engine, command)
}

pub fn sign_order(engine: &Engine, command: SignOrder) -> Result<OrderView> {
    orders::allow_kept(engine, &command.id)?;
    holder::cosigning::sign(engine, command)
}

pub fn draw_up_order(engine: &Engine, command: DrawUpOrder) -> Result<OrderView> {
    orders::allow_step(engine, &command.step)?;
    steps::draw_up(engine, command)
}

pub fn export_step(engine: &Engine, command: ExportStep) -> Result<Export> {
    orders::allow_step(engine, &command.step)?;
    steps::export(engine, command)
}

pub fn hand_off(engine: &Engine, command: HandOff) -> Result<Link> {
    orders::allow_step(engine, &command.step)?;
    steps::hand_off(engine, command)
}
