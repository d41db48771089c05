//! Each command: call the engine, then say what happened.

mod describe;
mod device;
mod guardian;
mod holder;
mod inbox;
mod practice;
mod recover;

use std::path::PathBuf;

use keykin_engine::{Config, Engine};

use crate::{
    args::Command,
    terminal::{Result, Terminal},
};

pub fn run(command: Command, home: Option<PathBuf>, out: &Terminal) -> Result<()> {
    // Practice has no use for this installation's home or key.
    let engine = || Config::from_env(home).map(Engine::new);
    match command {
        Command::Practice { port, action } => practice::run(out, port, action),
        Command::Init { name, restore } => device::init(&engine()?, out, name, restore),
        Command::Phrase { check: false } => device::phrase(&engine()?, out),
        Command::Phrase { check: true } => device::check_phrase(&engine()?, out),
        Command::Network(action) => device::network(&engine()?, out, action),
        Command::Address { text, network } => device::address(&engine()?, out, text, network),
        Command::Open { source } => device::open(&engine()?, out, source),
        Command::Inbox => inbox::inbox(&engine()?, out),
        Command::Status(account) => holder::status(&engine()?, out, account.into()),
        Command::Card(account) => holder::card(&engine()?, out, account.into()),
        Command::Account(action) => holder::account(&engine()?, out, action),
        Command::Invite { account, name } => holder::invite(&engine()?, out, account.into(), name),
        Command::Guardians(action) => holder::guardians(&engine()?, out, action),
        Command::Cancel(account) => holder::cancel(&engine()?, out, account.into()),
        Command::Accept { id, notes } => guardian::accept(&engine()?, out, id, notes),
        Command::Contacts { account, notes } => guardian::contacts(&engine()?, out, account.into(), notes),
        Command::Approve { id, code } => guardian::approve(&engine()?, out, id, &code),
        Command::Decline { id } => guardian::decline(&engine()?, out, id),
        Command::Warn { id } => guardian::warn(&engine()?, out, id),
        Command::Resign(account) => guardian::resign(&engine()?, out, account.into()),
        Command::Recover(action) => recover::run(&engine()?, out, action),
    }
}
