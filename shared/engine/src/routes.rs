//! Which use case answers which command.

use std::time::Duration;

use keykin_api::{self as api, Command, Error, ErrorCode};
use keykin_words::say;
use serde_json::Value;

use crate::{
    Engine, app_lock, device, guardian, history, holder, mail, patience, recovery, steps, upkeep, wallet, watch,
};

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

fn patience_for(command: &str) -> Duration {
    match command {
        api::QuoteFee::NAME | api::CheckFunding::NAME => patience::ASIDE,
        api::FetchMail::NAME | api::SendMail::NAME => 2 * patience::ASIDE,
        _ => patience::COMMAND,
    }
}

macro_rules! routes {
    ($($command:ident => $use_case:path,)*) => {
        $(impl EngineCommand for api::$command {
            fn answer(self, engine: &Engine) -> Result<Self::Reply, Error> {
                patience::within(patience_for(Self::NAME), || $use_case(engine, self)).map_err(|fault| fault.0)
            }
        })*

        impl Engine {
            pub fn run<C: EngineCommand>(&self, command: C) -> Result<C::Reply, Error> {
                command.answer(self)
            }

            /// The commands that `work` runs on this thread share one command's time for waiting on providers.
            pub fn as_one_command<T>(&self, work: impl FnOnce() -> T) -> T {
                patience::within(patience::COMMAND, work)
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
    Init => device::identity::init,
    FindForKey => device::findings::find,
    Unlock => device::identity::unlock,
    Repair => device::repair::repair,
    Diagnose => device::doctor::diagnose,
    GetBugReport => device::doctor::bug_report,
    ShowPhrase => app_lock::guarded::show_phrase,
    BackupQuestions => device::backup::questions,
    CheckBackup => device::backup::check,
    CheckPhrase => device::backup::check_phrase,
    ExportKey => device::key_export::export,
    ReviewErase => device::erase::review,
    Erase => device::erase::erase,
    SetAppLock => app_lock::set,
    PassAppLock => app_lock::pass,
    AddNetwork => app_lock::guarded::add_network,
    SetRelays => device::networks::set_relays,
    TurnMailOn => device::networks::turn_mail_on,
    SetOwnRelaysOnly => device::networks::set_own_relays_only,
    GetProviders => device::providers::list,
    AddProvider => app_lock::guarded::add_provider,
    RemoveProvider => app_lock::guarded::remove_provider,
    ParseAddress => device::targets::parse_address,
    FindAccount => device::targets::find,
    GetOverview => device::overview::overview,
    Open => device::open::text,
    OpenFile => device::open::file,
    ReadQr => device::qr::read,
    GetBackup => guardian::backup::export,
    SendMail => mail::send,
    FetchMail => mail::fetch,
    SetPush => device::push::set,
    SendTestPush => device::push::test,
    Acknowledge => watch::acknowledge,
    AcknowledgeAll => watch::acknowledge_all,
    AcknowledgeAlarm => watch::acknowledge_one,

    CreateAccount => holder::accounts::create,
    AddAccount => holder::accounts::add,
    RemoveAccount => app_lock::guarded::remove_account,
    GetCard => device::lists::card,
    NoteCardSaved => device::saved_card::note,
    GetStatus => holder::status::status,
    Invite => holder::enrolment::invite,
    ConfirmGuardian => app_lock::guarded::confirm_guardian,
    WithdrawInvitation => holder::invitations::withdraw,
    RemovePerson => app_lock::guarded::remove_person,
    NameGuardian => app_lock::guarded::name_guardian,
    RegisterContact => app_lock::guarded::register_contact,
    GetChoices => holder::contracts::choices,
    ReviewGuardians => holder::guardian_list::review,
    HandOverList => holder::guardian_list::hand_over,
    SetGuardians => app_lock::guarded::set_guardians,
    GetIdentity => holder::identity::show,
    Enrol => app_lock::guarded::enrol,
    VerifyIdentity => holder::identity::verify,
    TurnOff => app_lock::guarded::turn_off,
    Cancel => holder::stop::cancel,
    NotMe => holder::alarms::not_me,

    QuoteFee => steps::quote,
    CheckFunding => steps::check_funding,
    DrawUpOrder => app_lock::guarded::draw_up_order,
    ReviewOrder => holder::cosigning::review,
    FollowOrder => holder::past_orders::follow,
    SignOrder => app_lock::guarded::sign_order,
    SendOrder => holder::cosigning::send,
    DismissOrder => holder::cosigning::dismiss,
    ExportStep => app_lock::guarded::export_step,
    HandOff => app_lock::guarded::hand_off,
    ReviewErrand => recovery::errands::review,
    SendErrand => recovery::errands::send,
    GetSignable => app_lock::guarded::get_signable,
    GiveSignature => app_lock::guarded::give_signature,
    AskWallet => app_lock::guarded::ask_wallet,
    AwaitWallet => wallet::wait,
    CloseWallet => wallet::close,
    GetContractOwners => holder::contract_owners::list,
    GetOwnerSignable => app_lock::guarded::get_owner_signable,
    AskOwnerWallet => app_lock::guarded::ask_owner_wallet,
    GetSafeService => holder::partners::settings::get,
    SetSafeService => holder::partners::settings::set,
    ProposeOrder => holder::partners::propose,
    FetchConfirmations => holder::partners::fetch,

    ConnectSigner => guardian::seat::connect,
    GetDecisions => guardian::decisions::list,
    Accept => guardian::enrolment::accept,
    DismissInvitation => guardian::enrolment::dismiss,
    EditContacts => app_lock::guarded::edit_contacts,
    Resign => guardian::enrolment::resign,
    ReviewRequest => guardian::approval::review,
    OverrideObjections => guardian::objections::override_shown,
    Approve => app_lock::guarded::approve,
    Decline => guardian::requests::decline,
    Warn => guardian::warning::warn,
    GetWarning => guardian::warning::show,
    NoteWarningSent => guardian::warning::note_sent,

    SetCare => app_lock::guarded::set_care,
    ShareList => holder::handover::share,
    SetHousehold => upkeep::care::set_household,
    PlanReplacement => upkeep::care::plan_replacement,
    NoteStartAtLogin => upkeep::care::note_start_at_login,
    Nudge => upkeep::check_ins::nudge,
    StartDrill => upkeep::drills::start,
    EndDrill => upkeep::drills::end,
    SimulateRecovery => upkeep::simulation::simulate,
    GiveAnswer => upkeep::answering::give,
    PrintCard => device::card::print,
    ReadHistory => history::read,
    VerifyHistory => history::verify::verify,

    StartRecovery => app_lock::guarded::start_recovery,
    DismissRecovery => recovery::request::dismiss,
    AddSignature => recovery::approvals::add_signature,
    EnterCode => recovery::services::enter_code,
    SubmitRecovery => recovery::window::submit,
    FinishRecovery => recovery::window::finish,

    GetOwners => recovery::request::owners,
    PreviewReplacement => recovery::request::preview,
    StartReplacement => app_lock::guarded::start_replacement,
    AskForProof => wallet::ask_for_proof,
    GetProofText => wallet::signing::proof_text,
    GiveProof => holder::wallets::give_proof,
    ReviewMove => holder::moving::review,
    MoveAccount => app_lock::guarded::move_account,
    GetReserve => holder::reserve::show,
    FundReserve => app_lock::guarded::fund_reserve,
    TakeBackReserve => app_lock::guarded::take_back_reserve,
    ReviewSweep => device::sweep::review,
    Sweep => app_lock::guarded::sweep,
}
