//! Which use case answers which command.

use keykin_api::{self as api, Command, Error};
use serde_json::Value;

use crate::flows::app_lock::{guarded, passphrase};
use crate::flows::device::{
    backup, card, doctor, erase, findings, key_export, networks, providers, push, repair, search, setup, sweep,
};
use crate::flows::history::{export, verify};
use crate::flows::inbox::{links, qr};
use crate::flows::signing::{signables, steps, wallet_page};
use crate::flows::{mail, overview, services, status, watch::acknowledge};
use crate::roles::{guardian, holder, requester};
use crate::{base::prelude::*, engine::Engine};

/// A command that the engine answers. Not for implementing elsewhere.
pub trait EngineCommand: Command {
    #[doc(hidden)]
    fn answer(self, engine: &Engine) -> Result<Self::Reply, Error>;
}

/// Decodes a command, hands it to `answer` and encodes the reply.
pub fn answer_json<C: Command>(
    request: Value,
    answer: impl FnOnce(C) -> Result<C::Reply, Error>,
) -> Result<Value, Error> {
    // The decoder's own message would quote the request, which may hold a phrase.
    let malformed = |_| Error::new(ErrorCode::Usage, say!("command-malformed", command = C::NAME));
    serde_json::to_value(answer(serde_json::from_value(request).map_err(malformed)?)?).map_err(malformed)
}

fn budget_for(command: &str) -> Duration {
    match command {
        api::QuoteFee::NAME | api::CheckFunding::NAME => budget::SIDE_TASK,
        api::FetchMail::NAME | api::SendMail::NAME => 2 * budget::SIDE_TASK,
        _ => budget::COMMAND,
    }
}

fn run_as<T>(name: &'static str, use_case: impl FnOnce() -> Result<T, Fault>) -> Result<T, Error> {
    let _span = span!("command", name);
    let outcome = budget::within(budget_for(name), use_case).map_err(|fault| fault.error);
    outcome.inspect(|_| debug!("A command succeeded.")).inspect_err(|error| failure!("A command failed.", error))
}

/// Each line names a command, its use case, and the parts of the engine that the use case is given.
macro_rules! routes {
    ($($command:ident => $($use_case:ident)::+ ($($($part:ident).+),*),)*) => {
        $(impl EngineCommand for api::$command {
            #[allow(unused_variables, reason = "a use case may need no part of the engine")]
            fn answer(self, engine: &Engine) -> Result<Self::Reply, Error> {
                run_as(Self::NAME, || $($use_case)::+($(&engine.$($part).+,)* self))
            }
        })*

        impl Engine {
            pub fn run<C: EngineCommand>(&self, command: C) -> Result<C::Reply, Error> {
                command.answer(self)
            }

            /// The commands that `work` runs on this thread share one command's time for waiting on providers.
            pub fn as_one_command<T>(&self, work: impl FnOnce() -> T) -> T {
                budget::within(budget::COMMAND, work)
            }

            /// As [`Self::run`], for a command that arrives by name.
            pub fn run_json(&self, name: &str, request: Value) -> Result<Value, Error> {
                match name {
                    $(api::$command::NAME => answer_json::<api::$command>(request, |command| self.run(command)),)*
                    _ => Err(Error::new(ErrorCode::Usage, say!("command-unknown"))),
                }
            }
        }
    };
}

routes! {
    Init => setup::init(context, gate, post),
    FindForKey => findings::find(context, post),
    Unlock => setup::unlock(context),
    Repair => repair::repair(context),
    Diagnose => doctor::diagnose(context, post),
    GetBugReport => doctor::bug_report(context, post),
    ShowPhrase => guarded::show_phrase(context, gate),
    BackupQuestions => backup::questions(context),
    CheckBackup => backup::check(context),
    CheckPhrase => backup::check_phrase(context),
    ExportKey => key_export::export(context, gate),
    ReviewErase => erase::review(context),
    Erase => erase::erase(context, gate, post),
    SetAppLock => passphrase::set(context, gate),
    PassAppLock => passphrase::pass(context, gate),
    AddNetwork => guarded::add_network(context, gate),
    SetRelays => networks::set_relays(context),
    TurnMailOn => networks::turn_mail_on(context),
    SetOwnRelaysOnly => networks::set_own_relays_only(context),
    GetProviders => providers::list(context),
    AddProvider => guarded::add_provider(context, gate),
    RemoveProvider => guarded::remove_provider(context, gate),
    ParseAddress => search::parse_address(context),
    FindAccount => search::find(context),
    GetOverview => overview::overview(context, post),
    Open => links::open_text(context, gate),
    OpenFile => links::open_file(context, gate),
    ReadQr => qr::read(),
    GetBackup => guardian::backup::export(context),
    SendMail => mail::send(context, post),
    FetchMail => mail::fetch(context, post),
    SetPush => push::set(context),
    SendTestPush => push::test(context),
    Acknowledge => acknowledge::acknowledge(context),
    AcknowledgeAll => acknowledge::acknowledge_all(context),
    AcknowledgeAlarm => acknowledge::acknowledge_one(context),

    CreateAccount => holder::accounts::create(context),
    AddAccount => holder::accounts::add(context),
    RemoveAccount => guarded::remove_account(context, gate),
    GetCard => card::link(context),
    NoteCardSaved => card::note_saved(context),
    GetStatus => status::status(context),
    Invite => holder::enrolment::invite(context),
    ConfirmGuardian => guarded::confirm_guardian(context, gate),
    WithdrawInvitation => holder::invitations::withdraw(context),
    RemovePerson => guarded::remove_person(context, gate),
    NameGuardian => guarded::name_guardian(context, gate),
    RegisterContact => guarded::register_contact(context, gate, post),
    GetChoices => holder::contracts::choices(context),
    ReviewGuardians => holder::guardian_list::review(context),
    HandOverList => holder::guardian_list::hand_over(context, gate),
    SetGuardians => guarded::set_guardians(context, gate),
    GetIdentity => holder::identity::show(context),
    Enrol => guarded::enrol(context, gate),
    VerifyIdentity => holder::identity::verify(context),
    TurnOff => guarded::turn_off(context, gate),
    Cancel => holder::actions::cancel(context),
    NotMe => holder::alarms::not_me(context),

    QuoteFee => steps::quote(context),
    CheckFunding => steps::check_funding(context),
    DrawUpOrder => guarded::draw_up_order(context, gate),
    ReviewOrder => holder::cosigning::review(context),
    FollowOrder => holder::past_orders::follow(context),
    SignOrder => guarded::sign_order(context, gate),
    SendOrder => holder::cosigning::send(context),
    DismissOrder => holder::cosigning::dismiss(context),
    ExportStep => guarded::export_step(context, gate),
    HandOff => guarded::hand_off(context, gate),
    ReviewErrand => requester::payment_requests::review(context),
    SendErrand => requester::payment_requests::send(context),
    GetSignable => guarded::get_signable(context, gate),
    GiveSignature => guarded::give_signature(context, gate),
    AskWallet => guarded::ask_wallet(context, gate, pages),
    AwaitWallet => wallet_page::wait(context, pages),
    CloseWallet => wallet_page::close(pages),
    GetContractOwners => holder::contract_owners::list(context),
    GetOwnerSignable => guarded::get_owner_signable(context, gate),
    AskOwnerWallet => guarded::ask_owner_wallet(context, gate, pages),
    GetSafeService => holder::safe_service::settings::get(context),
    SetSafeService => holder::safe_service::settings::set(context, gate),
    ProposeOrder => holder::partners::propose(context, gate),
    FetchConfirmations => holder::partners::fetch(context),

    ConnectSigner => guardian::signer::connect(context),
    GetDecisions => guardian::decisions::list(context),
    Accept => guardian::enrolment::accept(context, gate),
    DismissInvitation => guardian::enrolment::dismiss(context),
    EditContacts => guarded::edit_contacts(context, gate),
    Resign => guardian::enrolment::resign(context),
    ReviewRequest => guardian::approval::review(context, post.status),
    OverrideObjections => guardian::objections::override_shown(context),
    Approve => guarded::approve(context, gate),
    Decline => guardian::requests::decline(context),
    Warn => guardian::warning::warn(context),
    GetWarning => guardian::warning::show(context),
    NoteWarningSent => guardian::warning::note_sent(context),

    SetCare => guarded::set_care(context, gate),
    ShareList => holder::handover::share(context),
    SetHousehold => holder::health::settings::set_household(context),
    PlanReplacement => holder::health::settings::plan_replacement(context),
    NoteStartAtLogin => holder::health::settings::note_start_at_login(context),
    Nudge => holder::health::check_ins::nudge(context),
    StartDrill => holder::health::drills::start(context),
    EndDrill => holder::health::drills::end(context),
    SimulateRecovery => holder::health::simulation::simulate(context),
    GiveAnswer => guardian::check_ins::give(context),
    PrintCard => card::print(context),
    ReadHistory => export::read(context),
    VerifyHistory => verify::verify(context),

    StartRecovery => guarded::start_recovery(context, gate),
    DismissRecovery => requester::request::dismiss(context),
    AddSignature => requester::approvals::add_signature(context),
    EnterCode => services::enter_code(context, post),
    SubmitRecovery => requester::window::submit(context),
    FinishRecovery => requester::window::finish(context),

    GetOwners => requester::request::owners(context),
    PreviewReplacement => requester::request::preview(context),
    StartReplacement => guarded::start_replacement(context, gate),
    AskForProof => wallet_page::ask_for_proof(context, pages),
    GetProofText => signables::proof_text(context),
    GiveProof => holder::wallets::give_proof(context),
    ReviewMove => holder::moving::review(context),
    MoveAccount => guarded::move_account(context, gate),
    GetReserve => holder::reserve::funding::show(context),
    FundReserve => guarded::fund_reserve(context, gate),
    TakeBackReserve => guarded::take_back_reserve(context, gate),
    ReviewSweep => sweep::review(context),
    Sweep => guarded::sweep(context, gate),
}
