use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::{
    describe::{self, lines},
    inbox::{checked_overview, checks},
};
use crate::{
    args::{AccountAction, Guardians},
    terminal::{Result, Terminal},
};

pub fn status(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let status = engine.run(GetStatus { target })?;
    let names_are_readable =
        !out.json && status.warnings.iter().all(|warning| warning.code != NoticeCode::CouldNotCheck);
    let overview = names_are_readable.then(|| engine.run(GetOverview { check: false })).transpose()?;
    let mut held = overview.unwrap_or_default().accounts.into_iter();
    let held = held.find(|held| (&held.account.address, held.account.chain_id) == (&status.account, status.chain_id));
    out.report(&status, &describe::status(&status, &held.unwrap_or_default().people))
}

pub fn card(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let card = engine.run(GetCard { target })?;
    out.report_link(
        &card,
        &card.link,
        &format!("This link names the account and its network. It cannot move anything.\n\n{}", card.link),
    )
}

pub fn account(engine: &Engine, out: &Terminal, action: AccountAction) -> Result<()> {
    let AccountAdded { account } = match action {
        AccountAction::Create { network } => engine.run(CreateAccount { network })?,
        AccountAction::Add(account) => engine.run(AddAccount { target: account.into() })?,
        AccountAction::List => return list(engine, out),
        AccountAction::Remove(account) => {
            out.confirm("Its names and contacts are forgotten, and its alarms no longer shown. Remove it?")?;
            engine.run(RemoveAccount { target: account.into() })?;
            return out.report(&json!({ "removed": true }), "Removed. Nothing changed on chain.");
        }
    };
    let text = format!(
        "Your account is {}.\nTo invite a guardian: keykin invite {} --name NAME",
        describe::account(&account),
        account.address
    );
    out.report(&json!({ "account": account.address, "chain_id": account.chain_id }), &text)
}

fn list(engine: &Engine, out: &Terminal) -> Result<()> {
    let overview = checked_overview(engine)?;

    let held = overview.accounts.iter().map(|held| {
        let people = held.people.iter().map(|person| {
            format!("  {}{}", describe::person(person), if person.on_list { "" } else { " (not on the list)" })
        });
        let warnings = held.status.iter().map(|status| describe::notices(&status.warnings));
        lines([format!("You hold {}", describe::account(&held.account))].into_iter().chain(people).chain(warnings))
    });
    let guarded = overview.guarded.iter().map(|guarded| {
        let (whose, listed) = (
            guarded.holder_name.as_deref().unwrap_or("its holder"),
            if guarded.on_list { "" } else { " (not on the list)" },
        );
        format!("You guard {} for {whose}{listed}", describe::account(&guarded.account))
    });
    let text = lines(held.chain(guarded));
    let held = overview.accounts.iter().map(
        |held| json!({ "account": held.account.address, "chain_id": held.account.chain_id, "people": held.people }),
    );
    let guarded = overview.guarded.iter().map(|view| {
        json!({
            "account": view.account.address, "chain_id": view.account.chain_id, "holder_name": view.holder_name,
            "contacts": view.contacts, "question": view.question, "on_list": view.on_list,
        })
    });
    let fields = json!({ "held": held.collect::<Vec<_>>(), "guarded": guarded.collect::<Vec<_>>() });
    out.report_list(checks(&overview), fields, &text, "No accounts yet.")
}

pub fn invite(engine: &Engine, out: &Terminal, target: Target, name: String) -> Result<()> {
    let invitation = engine.run(Invite { target, name })?;
    let text = format!(
        "Send this to your guardian. It works once, for 7 days. Open their reply with `keykin open`.\n\n{}",
        invitation.link
    );
    out.report_link(&invitation, &invitation.link, &text)
}

pub fn guardians(engine: &Engine, out: &Terminal, action: Guardians) -> Result<()> {
    let added = match action {
        Guardians::Confirm { id, code } => {
            engine.run(ConfirmGuardian { id, code: out.code(&code, "Pairing code:") })?
        }
        Guardians::Add { account, address, name } => {
            engine.run(NameGuardian { target: account.into(), name, address })?
        }
        Guardians::Set { account, threshold, window, module, privacy, guardians } => {
            return set(
                engine,
                out,
                GuardianChoice { target: account.into(), guardians, threshold, window, module, privacy },
            );
        }
        Guardians::Off(account) => {
            out.confirm("If you then lose your key, nobody can get the account back. Turn recovery off?")?;
            let sent = engine.run(TurnOff { target: account.into() })?;
            return out.report(&sent, &format!("Recovery is off. Transaction {}", sent.transaction));
        }
    };
    out.report(
        &added,
        &format!("{} is {}. Put them on the list with `keykin guardians set`.", added.name, added.guardian),
    )
}

fn set(engine: &Engine, out: &Terminal, choice: GuardianChoice) -> Result<()> {
    let review = engine.run(ReviewGuardians { choice: choice.clone() })?;
    out.note(&lines([
        lines(review.guardians.iter().map(|person| {
            format!("  {} {}", if person.on_list { "keep  " } else { "add   " }, describe::person(person))
        })),
        lines(review.removed.iter().map(|person| format!("  remove {}", describe::person(person)))),
        review.consequence,
        describe::notices(&review.warnings),
    ]));
    out.confirm("Apply this list?")?;
    let sent = engine.run(SetGuardians { choice, review: review.id })?;
    out.report(
        &json!({ "transaction": sent.transaction, "warnings": review.warnings }),
        &format!("The list is set. Transaction {}", sent.transaction),
    )
}

/// No prompt: stopping is always safe, and may be urgent.
pub fn cancel(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let sent = engine.run(Cancel { target })?;
    out.report(
        &sent,
        &format!(
            "Stopped. No recovery is running, and every approval given so far is void. Transaction {}",
            sent.transaction
        ),
    )
}

pub fn not_me(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let denial = engine.run(NotMe { target })?;
    let text = format!(
        "Your guardians get this by mail, or you can send it. To void approvals too, use `keykin cancel`.\n\n{}",
        denial.link
    );
    out.report_link(&denial, &denial.link, &text)
}
