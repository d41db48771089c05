//! Each command calls the engine, then says what happened.

mod app_lock;
mod attest;
mod claim;
mod describe;
mod device;
mod doctor;
mod group;
mod guardian;
mod hand_over;
mod health;
mod heirs;
mod history;
mod holder;
mod identity;
mod inbox;
mod leaving;
mod linking;
mod list;
mod manuals;
mod orders;
mod partners;
mod people;
mod practice;
mod providers;
mod proxy;
mod recover;
mod recover_several;
mod reserve;
mod restore;
mod site;
mod site_export;
mod wallet;
mod watch;
mod web;

use std::{path::PathBuf, rc::Rc};

use keykin_api::{Answering, Approve, Decline, Diagnose, FetchMail, FindForKey, Invite, InviteHeir, SendMail, Warn};
use keykin_engine::{Config, Engine};

use crate::args::{Command, Device, Drill, Guardians, Heirs, Recover, Reserve, Watch, Web};
use crate::progress;
use crate::terminal::{Result, Terminal};

pub fn run(command: Command, home: Option<PathBuf>, out: &Terminal) -> Result<()> {
    // These commands need no home, and so keep no log file.
    match command {
        Command::Practice { port, action } => return practice::run(out, home, port, action),
        Command::Completions { shell } => return manuals::completions(out, shell),
        Command::Man { folder } => return manuals::man(out, &folder),
        _ => {}
    }
    keykin_engine::keep_log(home.clone());
    let engine = match (Config::from_env(home), &command) {
        (Err(error), Command::Doctor { report }) => return doctor::run(out, Err(error), report.as_deref()),
        (config, _) => Rc::new(Engine::new(config?)),
    };
    out.messages.word_with(engine.clone());
    if matches!(
        command,
        Command::Attest(_)
            | Command::Watch(Watch { once: false, .. })
            | Command::History(_)
            | Command::Web(Web::Serve { .. })
    ) {
        return answer(&engine, out, command);
    }
    progress::during(Some("Waiting for the network or the keychain"), || {
        progress::of_engine(&engine, || engine.as_one_command(|| answer_with_mail(&engine, out, command)))
    })
}

fn answer_with_mail(engine: &Engine, out: &Terminal, command: Command) -> Result<()> {
    if reads_mail(&command) {
        out.mail_problem.replace(engine.run(FetchMail {})?.could_not_check);
    }
    let sends_mail = !matches!(
        command,
        Command::Address { .. }
            | Command::Phrase { .. }
            | Command::Key(_)
            | Command::Erase
            | Command::Lock(_)
            | Command::Provider { .. }
            | Command::Proxy(_)
            | Command::Web(_)
            | Command::SafeService { .. }
            | Command::Status(_)
            | Command::Identity(_)
            | Command::Repair { .. }
            | Command::Doctor { .. }
            | Command::Watch(_)
            | Command::Acknowledge(_)
    );
    let is_request = matches!(command, Command::Recover(Recover::Start { .. }) | Command::Claim { .. });
    let outcome = answer(engine, out, command);
    if let Some(Ok(report)) = (sends_mail && outcome.is_ok()).then(|| engine.run(SendMail {})) {
        about_unsent(&report).into_iter().for_each(|note| out.note(note));
        if is_request {
            recover::note_if_unmailed(engine, out);
            out.note_changed_messages();
        }
    }
    outcome
}

/// Receipts and routine postings that wait their turn are not worth a word, since nothing that the user did is unsent.
fn about_unsent(report: &keykin_api::MailReport) -> Option<&'static str> {
    if report.pressing_held_back > 0 {
        Some(
            "Relays take only a few messages a minute, so some mail is waiting. Run `keykin inbox` in a minute, or \
             keep `keykin watch` running. If it is urgent, pass the link on yourself.",
        )
    } else if report.waiting > report.letters_held_back {
        Some(
            "Some mail is waiting, since no relay or push server has taken it. Pass the link on yourself, \
             or run `keykin inbox` later.",
        )
    } else {
        (report.letters_held_back > 0).then_some(
            "Nothing urgent is waiting. Some routine mail will go with a later `keykin inbox`, or while `keykin watch` runs.",
        )
    }
}

fn reads_mail(command: &Command) -> bool {
    matches!(
        command,
        Command::Inbox
            | Command::People
            | Command::Device(Device::List)
            | Command::NotMe(_)
            | Command::Health(_)
            | Command::Reserve(Reserve::Show(_))
            | Command::CheckIn { .. }
            | Command::Drill(Drill::Status(_) | Drill::End(_) | Drill::Answer { .. })
            | Command::Approve { .. }
            | Command::Guardians(
                Guardians::Confirm { .. } | Guardians::Set { .. } | Guardians::Replace { .. } | Guardians::Share(_)
            )
            | Command::Heirs(Heirs::Set { .. } | Heirs::Share(_) | Heirs::Read)
            | Command::Claim { .. }
            | Command::Recover(Recover::Submit { .. } | Recover::Status)
    )
}

fn answer(engine: &Engine, out: &Terminal, command: Command) -> Result<()> {
    match command {
        Command::Practice { .. } | Command::Completions { .. } | Command::Man { .. } => run(command, None, out),
        Command::Doctor { report } => doctor::run(out, engine.run(Diagnose {}), report.as_deref()),
        Command::Watch(options) => watch::run(engine, out, options),
        Command::Acknowledge(which) => watch::acknowledge(engine, out, which),
        Command::Push { server, off } => watch::push(engine, out, server, off),
        Command::NotMe(account) => holder::not_me(engine, out, account.into()),
        Command::Backup => guardian::backup(engine, out),
        Command::Init { name, restore: true, temporary } => restore::restore(engine, out, name, temporary),
        Command::Init { name, restore: false, temporary } => device::init(engine, out, name, temporary),
        Command::Find { everywhere, relays } => restore::find(engine, out, FindForKey { everywhere, relays }),
        Command::Repair { name } => device::repair(engine, out, name),
        Command::Phrase { check: false } => device::phrase(engine, out),
        Command::Phrase { check: true } => device::check_phrase(engine, out),
        Command::Key(action) => leaving::key(engine, out, action),
        Command::Erase => leaving::erase(engine, out),
        Command::Lock(action) => app_lock::run(engine, out, action),
        Command::Network(action) => device::network(engine, out, action),
        Command::Provider { network, action } => providers::run(engine, out, network, action),
        Command::Proxy(action) => proxy::run(engine, out, action),
        Command::Web(action) => web::run(engine, out, action),
        Command::SafeService { network, action } => partners::service(engine, out, network, action),
        Command::Address { text, network } => device::address(engine, out, text, network),
        Command::Open { source } => device::open(engine, out, source),
        Command::Inbox => inbox::inbox(engine, out),
        Command::Status(account) => holder::status(engine, out, account.into()),
        Command::Card { account, all: true, .. } => guardian::card(engine, out, account.into()),
        Command::Card { account, pdf, .. } => holder::card(engine, out, account.into(), pdf),
        Command::History(options) => history::run(engine, out, options),
        Command::Identity(action) => identity::run(engine, out, action),
        Command::Health(options) => health::show(engine, out, options),
        Command::Drill(action) => health::drill(engine, out, action),
        Command::CheckIn { answerer, has_backup } => {
            health::answer(engine, out, answerer, Answering::CheckIn { has_backup })
        }
        Command::Account(action) => holder::account(engine, out, action),
        Command::People => people::list(engine, out),
        Command::Device(action) => linking::run(engine, out, action),
        Command::Invite { account, person: Some(person), .. } => people::invite(engine, out, account.into(), person),
        Command::Invite { account, name: None, .. } => people::invite_all(engine, out, account.into()),
        Command::Invite { account, name: Some(name), heir: true, .. } => {
            heirs::invite(engine, out, InviteHeir { target: account.into(), name })
        }
        Command::Invite { account, name: Some(name), respond_within, .. } => {
            holder::invite(engine, out, Invite { target: account.into(), name, respond_within })
        }
        Command::Guardians(action) => holder::guardians(engine, out, action),
        Command::Heirs(action) => heirs::run(engine, out, action),
        Command::Claim { account, new_owner, proof } => claim::run(engine, out, account.into(), new_owner, proof),
        Command::Cancel { account, via } => holder::cancel(engine, out, account.into(), via),
        Command::Cosign { id, no_send, by } => orders::cosign(engine, out, id, no_send, by),
        Command::Send { id, via } => orders::send(engine, out, id, via),
        Command::Accept { id, notes, key } => guardian::accept(engine, out, id, notes, key),
        Command::Guard { account, key } => wallet::guard(engine, out, account.into(), key),
        Command::Decisions => guardian::decisions(engine, out),
        Command::Attest(options) => attest::run(engine, out, options),
        Command::Contacts { account, notes } => guardian::contacts(engine, out, account.into(), notes),
        Command::Approve { id, code, reason, despite_warnings, by } => {
            group::approve(engine, out, Approve { id, code: code.join(" "), reason }, despite_warnings, by)
        }
        Command::Decline { id, reason } => guardian::decline(engine, out, Decline { id, reason }),
        Command::Warn { id, reason } => guardian::warn(engine, out, Warn { id, reason }),
        Command::Resign { account, all } => guardian::resign(engine, out, account.into(), all),
        Command::Recover(action) => recover::run(engine, out, action),
        Command::Reserve(action) => reserve::run(engine, out, action),
        Command::Sweep { to, network } => reserve::sweep(engine, out, network, to),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_mail_that_matters_is_said_to_need_passing_on() {
        let note = |[waiting, letters_held_back, pressing_held_back]: [u64; 3]| {
            let mut report = keykin_api::MailReport::default();
            (report.waiting, report.held_back) = (waiting, 9);
            (report.letters_held_back, report.pressing_held_back) = (letters_held_back, pressing_held_back);
            about_unsent(&report).and_then(|note| note.split(' ').next())
        };
        let notes = [[0, 0, 0], [2, 2, 0], [3, 2, 0], [2, 2, 1]].map(note);
        assert_eq!(notes, [None, Some("Nothing"), Some("Some"), Some("Relays")]);
    }
}
