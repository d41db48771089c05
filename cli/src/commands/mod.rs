//! Each command: call the engine, then say what happened.

mod describe;
mod device;
mod guardian;
mod holder;
mod inbox;
mod practice;
mod recover;
mod watch;

use std::path::PathBuf;

use keykin_api::{FetchMail, SendMail};
use keykin_engine::{Config, Engine};

use crate::{
    args::{Command, Guardians, Recover},
    terminal::{Result, Terminal},
};

pub fn run(command: Command, home: Option<PathBuf>, out: &Terminal) -> Result<()> {
    // Practice has no use for this installation's home or key.
    if let Command::Practice { port, action } = command {
        return practice::run(out, port, action);
    }
    let engine = Engine::new(Config::from_env(home)?);
    if reads_mail(&command) {
        out.mail_problem.replace(engine.run(FetchMail {})?.could_not_check);
    }
    let sends_mail = !matches!(
        command,
        Command::Address { .. }
            | Command::Phrase { .. }
            | Command::Status(_)
            | Command::Watch(_)
            | Command::Acknowledge(_)
    );
    let outcome = answer(&engine, out, command);
    if sends_mail && outcome.is_ok() && engine.run(SendMail {}).is_ok_and(|report| report.waiting > 0) {
        out.note(
            "A relay or push server could not be reached, so some mail is waiting. Pass the link on yourself, \
                  or run `keykin inbox` later.",
        );
    }
    outcome
}

fn reads_mail(command: &Command) -> bool {
    matches!(
        command,
        Command::Inbox
            | Command::NotMe(_)
            | Command::Approve { .. }
            | Command::Guardians(Guardians::Confirm { .. })
            | Command::Recover(Recover::Submit { .. } | Recover::Status)
    )
}

fn answer(engine: &Engine, out: &Terminal, command: Command) -> Result<()> {
    match command {
        Command::Practice { port, action } => practice::run(out, port, action),
        Command::Watch(options) => watch::run(engine, out, options),
        Command::Acknowledge(account) => watch::acknowledge(engine, out, account.into()),
        Command::Push { server, off } => watch::push(engine, out, server, off),
        Command::NotMe(account) => holder::not_me(engine, out, account.into()),
        Command::Backup => guardian::backup(engine, out),
        Command::Init { name, restore } => device::init(engine, out, name, restore),
        Command::Phrase { check: false } => device::phrase(engine, out),
        Command::Phrase { check: true } => device::check_phrase(engine, out),
        Command::Network(action) => device::network(engine, out, action),
        Command::Address { text, network } => device::address(engine, out, text, network),
        Command::Open { source } => device::open(engine, out, source),
        Command::Inbox => inbox::inbox(engine, out),
        Command::Status(account) => holder::status(engine, out, account.into()),
        Command::Card(account) => holder::card(engine, out, account.into()),
        Command::Account(action) => holder::account(engine, out, action),
        Command::Invite { account, name } => holder::invite(engine, out, account.into(), name),
        Command::Guardians(action) => holder::guardians(engine, out, action),
        Command::Cancel(account) => holder::cancel(engine, out, account.into()),
        Command::Accept { id, notes } => guardian::accept(engine, out, id, notes),
        Command::Contacts { account, notes } => guardian::contacts(engine, out, account.into(), notes),
        Command::Approve { id, code } => guardian::approve(engine, out, id, &code),
        Command::Decline { id } => guardian::decline(engine, out, id),
        Command::Warn { id } => guardian::warn(engine, out, id),
        Command::Resign(account) => guardian::resign(engine, out, account.into()),
        Command::Recover(action) => recover::run(engine, out, action),
    }
}
