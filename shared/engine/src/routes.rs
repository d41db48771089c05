//! Which use case answers which command.

use keykin_api::{self as api, Command, Error};
use serde_json::Value;

use crate::account::{app_lock, messages, names};
use crate::flows::app_lock::{guarded, passphrase};
use crate::flows::claiming;
use crate::flows::device::{
    card, discovery, doctor, erase, hosting, key_export, networks, phrase, providers, proxy, push, repair, search,
    setup, sign_in, sweep, web_address,
};
use crate::flows::history::{export, verify};
use crate::flows::inbox::{links, qr};
use crate::flows::signing::{signables, steps, wallet_page};
use crate::flows::{backup_file, mail, overview, services, status, watch::acknowledge};
use crate::roles::{guardian, holder, requester};
use crate::{adapters::chain::sharing_answers, base::prelude::*, engine::Engine};

/// A command that the engine answers. Not for implementing elsewhere.
pub trait EngineCommand: Command {
    #[doc(hidden)]
    fn answer(self, engine: &Engine) -> Result<Self::Reply, Error>;
}

/// Decodes a command, hands it to `answer` and encodes the reply.
#[inline(never)]
pub fn answer_json<C: Command>(
    request: Value,
    answer: impl FnOnce(C) -> Result<C::Reply, Error>,
) -> Result<Value, Error> {
    encode::<C>(answer(decode(request)?)?)
}

/// The decoder's own message would quote the request, which may hold a phrase.
fn malformed(command: &str) -> Error {
    Error::new(ErrorCode::Usage, say!("command-malformed", command))
}

fn decode<C: Command>(request: Value) -> Result<C, Error> {
    serde_json::from_value(request).map_err(|_| malformed(C::NAME))
}

fn encode<C: Command>(reply: C::Reply) -> Result<Value, Error> {
    serde_json::to_value(reply).map_err(|_| malformed(C::NAME))
}

fn unknown_command() -> Error {
    Error::new(ErrorCode::Usage, say!("command-unknown"))
}

fn budget_for(command: &str) -> Duration {
    match command {
        api::CheckFunding::NAME => budget::SIDE_TASK,
        api::QuoteFee::NAME | api::FetchMail::NAME | api::SendMail::NAME => 2 * budget::SIDE_TASK,
        _ => budget::COMMAND,
    }
}

fn as_command<T>(most: Duration, work: impl FnOnce() -> T) -> T {
    budget::for_command(most, || sharing_answers(work))
}

fn logged<T>(outcome: Result<T, Fault>) -> Result<T, Error> {
    let outcome = outcome.map_err(|fault| fault.error);
    outcome.inspect(|_| debug!("A command succeeded.")).inspect_err(|error| failure!("A command failed.", error))
}

fn run_as<T>(name: &'static str, use_case: impl FnOnce() -> Result<T, Fault>) -> Result<T, Error> {
    let _span = span!("command", name);
    logged(as_command(budget_for(name), use_case))
}

/// Each stretch between two waits for a relay is run as a command, since others may have run meanwhile.
#[cfg(target_family = "wasm")]
pub async fn run_task<T>(name: &'static str, task: impl Future<Output = Result<T, Fault>>) -> Result<T, Error> {
    let mut task = std::pin::pin!(task);
    logged(std::future::poll_fn(|waker| as_command(budget_for(name), || task.as_mut().poll(waker))).await)
}

/// The commands that wait for relays. Each line is as in `routes!`, for an `async` use case.
macro_rules! task_routes {
    ($($command:ident => $($use_case:ident)::+ ($($part:ident),*),)*) => {
        $(impl EngineCommand for api::$command {
            fn answer(self, engine: &Engine) -> Result<Self::Reply, Error> {
                run_as(Self::NAME, || tasks::finish($($use_case)::+($(&engine.$part,)* self)))
            }
        })*

        impl Engine {
            #[cfg(target_family = "wasm")]
            pub(crate) fn is_task(name: &str) -> bool {
                [$(api::$command::NAME),*].contains(&name)
            }

            pub(crate) async fn run_task_json(&self, name: &str, request: Value) -> Result<Value, Error> {
                match name {
                    $(api::$command::NAME => {
                        let command = decode::<api::$command>(request)?;
                        #[cfg(target_family = "wasm")]
                        let reply = run_task(api::$command::NAME, $($use_case)::+($(&self.$part,)* command)).await;
                        #[cfg(not(target_family = "wasm"))]
                        let reply = self.run(command);
                        encode::<api::$command>(reply?)
                    })*
                    _ => Err(unknown_command()),
                }
            }
        }
    };
}

/// Each line names a command, its use case, and the parts of the engine that the use case is given. One that is
/// `behind` a reason must first pass the app lock.
macro_rules! routes {
    ($($command:ident => $($use_case:ident)::+ ($($($part:ident).+),*) $(behind $reason:expr)?,)*) => {
        $(impl EngineCommand for api::$command {
            // One vast function of all the commands would compress badly in the site's download.
            #[inline(never)]
            #[allow(unused_variables, reason = "a use case may need no part of the engine")]
            fn answer(self, engine: &Engine) -> Result<Self::Reply, Error> {
                let work = || $($use_case)::+($(&engine.$($part).+,)* self);
                $(let work = || app_lock::guard(&engine.context, &engine.gate, &$reason, work);)?
                run_as(Self::NAME, work)
            }
        })*

        impl Engine {
            pub fn run<C: EngineCommand>(&self, command: C) -> Result<C::Reply, Error> {
                command.answer(self)
            }

            /// The commands that `work` runs on this thread share one command's time for waiting on providers, and
            /// the answers of the last few seconds. Call [`crate::forget_answers`] after waiting for a person.
            pub fn as_one_command<T>(&self, work: impl FnOnce() -> T) -> T {
                as_command(budget::COMMAND, work)
            }

            /// As [`Self::as_one_command`], and with time of its own even inside that. Use it for each of several accounts,
            /// so that one whose network is silent leaves the others their time.
            pub fn as_separate_command<T>(&self, work: impl FnOnce() -> T) -> T {
                budget::afresh(budget::COMMAND, || sharing_answers(work))
            }

            /// This is [`Self::run`] for a command that arrives by name.
            pub fn run_json(&self, name: &str, request: Value) -> Result<Value, Error> {
                match name {
                    $(api::$command::NAME => answer_json::<api::$command>(request, |command| self.run(command)),)*
                    // A browser's worker awaits the tasks itself.
                    _ if cfg!(target_family = "wasm") => Err(unknown_command()),
                    _ => tasks::finish(self.run_task_json(name, request)),
                }
            }
        }
    };
}

task_routes! {
    FindForKey => discovery::find(context, mailer),
    Diagnose => doctor::diagnose(context, mailer),
    GetBugReport => doctor::bug_report(context, mailer),
    SendMail => mail::send(context, mailer),
    FetchMail => mail::fetch(context, mailer),
    RegisterContact => guarded::register_contact(context, gate, mailer),
    EnterCode => services::enter_code(context, mailer),
}

routes! {
    Init => setup::init(context, gate, mailer),
    Unlock => setup::unlock(context),
    Repair => repair::repair(context),
    ShowPhrase => phrase::show_phrase(context) behind say!("lock-to-show-phrase"),
    BackupQuestions => phrase::questions(context),
    CheckBackup => phrase::check(context),
    CheckPhrase => phrase::check_phrase(context),
    ExportKey => key_export::export(context, gate),
    ReviewErase => erase::review(context),
    Erase => erase::erase(context, gate, mailer),
    SetAppLock => passphrase::set(context, gate),
    PassAppLock => passphrase::pass(context, gate),
    AddNetwork => guarded::add_network(context, gate),
    SetRelays => networks::set_relays(context),
    TurnMailOn => networks::turn_mail_on(context),
    SetOwnRelaysOnly => networks::set_own_relays_only(context),
    GetProviders => providers::list(context),
    AddProvider => guarded::add_provider(context, gate),
    RemoveProvider => guarded::remove_provider(context, gate),
    GetProxy => proxy::show(context),
    SetProxy => proxy::set(context, gate),
    ClearProxy => proxy::clear(context, gate),
    GetWebAddress => web_address::show(context),
    SetWebAddress => web_address::set(context, gate),
    ClearWebAddress => web_address::clear(context, gate),
    GetMessage => messages::ready(context),
    VerifySite => hosting::verify(context),
    GetPracticeNetwork => hosting::practice_network(context),
    ParseAddress => search::parse_address(context),
    FindAccount => search::find(context),
    GetOverview => overview::overview(context, mailer),
    Open => links::open_text(context, gate),
    OpenFile => links::open_file(context, gate),
    ReadQr => qr::read(),
    GetBackup => backup_file::export(context),
    SetPush => push::set(context),
    SendTestPush => push::test(context),
    Acknowledge => acknowledge::acknowledge(context),
    AcknowledgeAll => acknowledge::acknowledge_all(context),
    AcknowledgeAlarm => acknowledge::acknowledge_one(context),

    CreateAccount => holder::accounts::create(context),
    AddAccount => holder::accounts::add(context),
    // Removing forgets the contacts, the question and the guardians' names, and ends the account's alarms.
    RemoveAccount => holder::accounts::remove(context) behind say!("lock-to-remove-account"),
    GetCard => card::link(context),
    NoteCardSaved => card::note_saved(context),
    GetStatus => status::status(context),
    Invite => holder::enrolment::invite(context),
    InviteHeir => holder::enrolment::invite_heir(context),
    InvitePerson => holder::introductions::invite(context),
    GetPeople => holder::pairing::list(context),
    NameAccount => names::set(context),
    LinkDevice => holder::devices::offers::make(context) behind say!("lock-to-link"),
    CancelDeviceOffer => holder::devices::offers::cancel(context),
    ReviewDevice => holder::devices::offers::review(context),
    ConfirmDevice => holder::devices::offers::confirm(context) behind say!("lock-to-link"),
    GetDevices => holder::devices::view::list(context),
    RemoveDevice => holder::devices::removal::remove(context),
    ConfirmGuardian => holder::enrolment::confirm(context) behind say!("lock-to-change-guardians"),
    WithdrawInvitation => holder::invitations::withdraw(context),
    RemovePerson => holder::enrolment::remove_person(context) behind say!("lock-to-change-guardians"),
    // A familiar name on a thief's address would get it onto the holder's next list.
    NameGuardian => holder::enrolment::name_guardian(context) behind say!("lock-to-change-guardians"),
    GetChoices => holder::contracts::choices(context),
    ReviewGuardians => holder::guardian_list::review(context),
    HandOverList => holder::guardian_list::hand_over(context, gate),
    SetGuardians => guarded::set_guardians(context, gate),
    GetIdentity => holder::identity::show(context),
    Enrol => guarded::enrol(context, gate),
    VerifyIdentity => holder::identity::verify(context),
    TurnOff => guarded::turn_off(context, gate),
    TurnHeirsOff => guarded::turn_heirs_off(context, gate),
    // An heir trusts the letter to say where things are, and what to do with them.
    WriteLetter => holder::letters::write(context) behind say!("lock-to-write-letter"),
    PrintWillPage => holder::will_page::print(context),
    Cancel => holder::execution::cancel(context),
    NotMe => holder::alarms::not_me(context),

    GetProgress => steps::progress(context),
    QuoteFee => steps::quote(context),
    CheckFunding => steps::check_funding(context),
    DrawUpOrder => guarded::draft_order(context, gate),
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
    DismissInvitation => guardian::invitations::dismiss(context),
    EditContacts => guardian::enrolment::edit_contacts(context) behind say!("lock-to-change-contacts"),
    Resign => guardian::resignation::resign(context),
    ResignFromAll => guardian::resignation::resign_from_all(context),
    GetGuardianCard => guardian::card::link(context),
    ReviewRequests => guardian::group_approval::review(context, mailer.status),
    ApproveRequests => guardian::group_approval::approve(context) behind say!("lock-to-approve"),
    GetApprovals => guardian::group_approval::link(context),
    ReviewRequest => guardian::approval::review(context, mailer.status),
    OverrideObjections => guardian::objections::override_shown(context),
    Approve => guardian::approval::approve(context) behind say!("lock-to-approve"),
    Decline => guardian::requests::decline(context),
    Warn => guardian::warning::warn(context),
    GetWarning => guardian::warning::show(context),
    NoteWarningSent => guardian::warning::note_sent(context),

    SetCare => guarded::set_health_settings(context, gate),
    ShareList => holder::list_handover::share(context),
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
    ReviewClaim => claiming::review(context),
    Claim => claiming::claim(context) behind say!("lock-to-claim"),
    GetClaimCalendar => requester::calendar::file(context),
    DismissRecovery => requester::request::dismiss(context),
    AddSignature => requester::approvals::add_signature(context),
    SubmitRecovery => requester::start_and_finish::submit(context),
    FinishRecovery => requester::start_and_finish::finish(context),

    GetOwners => requester::request::owners(context),
    PreviewReplacement => requester::request::preview(context),
    StartReplacement => guarded::start_replacement(context, gate),
    StartReplacements => guarded::start_replacements(context, gate),
    AskForProof => wallet_page::ask_for_proof(context, pages),
    AskToSignIn => wallet_page::ask_to_sign_in(context, pages),
    GetSignInText => signables::sign_in_text(context),
    SignIn => sign_in::give(context),
    GetProofText => signables::proof_text(context),
    GiveProof => holder::wallets::give_proof(context),
    ReviewMove => holder::account_handover::review(context),
    MoveAccount => guarded::move_account(context, gate),
    GetReserve => holder::reserve::funding::show(context),
    // Without the lock, a guardian at the screen could fill the reserve and drain it in turn.
    FundReserve => holder::reserve::funding::fund(context) behind say!("lock-to-move-reserve"),
    TakeBackReserve => holder::reserve::funding::take_back(context) behind say!("lock-to-move-reserve"),
    ReviewSweep => sweep::review(context),
    Sweep => sweep::send(context) behind say!("lock-to-sweep"),
}
