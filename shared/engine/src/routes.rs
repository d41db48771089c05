//! Which use case answers which command.

use keykin_api::{self as api, Command, Error, ErrorCode};
use serde_json::Value;

use crate::{Engine, device, guardian, holder, mail, recovery, watch};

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
    let malformed = |_| Error::new(ErrorCode::Usage, format!("The command {} was malformed.", C::NAME));
    serde_json::to_value(answer(serde_json::from_value(request).map_err(malformed)?)?).map_err(malformed)
}

macro_rules! routes {
    ($($command:ident => $use_case:path,)*) => {
        $(impl EngineCommand for api::$command {
            fn answer(self, engine: &Engine) -> Result<Self::Reply, Error> {
                $use_case(engine, self).map_err(|fault| fault.0)
            }
        })*

        impl Engine {
            pub fn run<C: EngineCommand>(&self, command: C) -> Result<C::Reply, Error> {
                command.answer(self)
            }

            /// As [`Self::run`], for a command that arrives by name.
            pub fn run_json(&self, name: &str, request: Value) -> Result<Value, Error> {
                match name {
                    $(api::$command::NAME => answer_json::<api::$command>(request, |command| self.run(command)),)*
                    _ => Err(Error::new(ErrorCode::Usage, "There is no such command.")),
                }
            }
        }
    };
}

routes! {
    Init => device::identity::init,
    Unlock => device::identity::unlock,
    ShowPhrase => device::backup::show_phrase,
    BackupQuestions => device::backup::questions,
    CheckBackup => device::backup::check,
    CheckPhrase => device::backup::check_phrase,
    AddNetwork => device::networks::add,
    SetRelays => device::networks::set_relays,
    ParseAddress => device::targets::parse_address,
    GetOverview => device::overview::overview,
    Open => device::open::text,
    OpenFile => device::open::file,
    GetBackup => guardian::backup::export,
    SendMail => mail::send,
    FetchMail => mail::fetch,
    SetPush => device::push::set,
    SendTestPush => device::push::test,
    Acknowledge => watch::acknowledge,

    CreateAccount => holder::accounts::create,
    AddAccount => holder::accounts::add,
    RemoveAccount => holder::accounts::remove,
    GetCard => holder::accounts::card,
    GetStatus => holder::status::status,
    Invite => holder::enrolment::invite,
    ConfirmGuardian => holder::enrolment::confirm,
    NameGuardian => holder::enrolment::name_guardian,
    GetChoices => holder::windows::choices,
    ReviewGuardians => holder::guardian_list::review,
    SetGuardians => holder::guardian_list::set,
    TurnOff => holder::actions::turn_off,
    Cancel => holder::actions::cancel,
    NotMe => holder::alarms::not_me,

    Accept => guardian::enrolment::accept,
    DismissInvitation => guardian::enrolment::dismiss,
    EditContacts => guardian::enrolment::edit_contacts,
    Resign => guardian::enrolment::resign,
    ReviewRequest => guardian::approval::review,
    Approve => guardian::approval::approve,
    Decline => guardian::requests::decline,
    Warn => guardian::warning::warn,

    StartRecovery => recovery::request::start,
    DismissRecovery => recovery::request::dismiss,
    AddSignature => recovery::approvals::add_signature,
    SubmitRecovery => recovery::window::submit,
    FinishRecovery => recovery::window::finish,
}
