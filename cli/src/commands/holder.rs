//! What a holder does with accounts and guardians.

use std::path::PathBuf;

use keykin_api::*;
use keykin_engine::Engine;
use keykin_protocol::message::Message;
use serde_json::json;

use super::describe::{self, lines};
use super::inbox::{checked_overview, checks};
use super::orders::{report_sent, show_fee, take};
use super::{app_lock::guarded, claim, hand_over, health, heirs, list, people, wallet};
use crate::args::{AccountAction, Guardians, Signer, Via};
use crate::terminal::{Result, Terminal, save_new};

pub fn status(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let status = engine.run(GetStatus { target })?;
    let names_are_readable =
        !out.json && status.warnings.iter().all(|warning| warning.code != NoticeCode::CouldNotCheck);
    let overview = names_are_readable.then(|| engine.run(GetOverview { check: false })).transpose()?;
    let mut held = overview.unwrap_or_default().accounts.into_iter();
    let held = held.find(|held| (&held.account.address, held.account.chain_id) == (&status.account, status.chain_id));
    out.report(&status, &describe::status(&status, &held.unwrap_or_default()))
}

pub fn card(engine: &Engine, out: &Terminal, target: Target, pdf: Option<PathBuf>) -> Result<()> {
    let card = engine.run(GetCard { target: target.clone() })?;
    if let Some(path) = &pdf {
        save_new(path, &engine.run(PrintCard { target })?)?;
        out.note(&format!("Saved {}. Print it, and keep it with your papers.", path.display()));
    }
    out.offer(&card.link)?;
    if pdf.is_some() || out.save.is_some() {
        // The card is saved. With no key there is nowhere to remember that, which is no reason to fail.
        let _ = engine.run(NoteCardSaved { link: card.link.clone() });
    }
    out.report(
        &card,
        &format!(
            "This link names the account, its network and any hidden list. It cannot move anything.\n\n{}",
            card.link
        ),
    )
}

pub fn account(engine: &Engine, out: &Terminal, action: AccountAction) -> Result<()> {
    let AccountAdded { account } = match action {
        AccountAction::Create { network, wallet: true } => {
            let account = wallet::ask(engine, out, WalletTask::Send(Step::CreateAccount { network }))?.account;
            out.partial.replace(json!({ "account": account.address, "chain_id": account.chain_id }));
            out.note(&format!(
                "Created {}. One signature now connects it to this device.",
                describe::account(&account)
            ));
            wallet::sign(engine, out, Signing::AsHolder(account.target()), Signer::default(), None)?;
            AccountAdded { account }
        }
        AccountAction::Connect { account, by } => return super::partners::connect(engine, out, account.into(), by),
        AccountAction::Create { network, .. } => {
            show_fee(engine, out, Step::CreateAccount { network: network.clone() });
            engine.run(CreateAccount { network })?
        }
        AccountAction::HandOver { account, to, keep, proof } => {
            return hand_over::run(
                engine,
                out,
                MoveChoice { target: account.into(), to, keep, without_proof: false },
                proof,
            );
        }
        AccountAction::Find { address } => return find(engine, out, address),
        AccountAction::Add(account) => engine.run(AddAccount { target: account.into() })?,
        AccountAction::Name { account, text } => {
            let account = engine.run(NameAccount { target: account.into(), name: text })?;
            let fields = json!({ "account": account.address, "chain_id": account.chain_id, "name": account.name });
            return out.report(&fields, &format!("Saved: {}", describe::account(&account)));
        }
        AccountAction::List => return list(engine, out),
        AccountAction::Remove(account) => {
            out.confirm("Its names and contacts are forgotten, and its alarms no longer shown. Remove it?")?;
            let target: Target = account.into();
            guarded(engine, out, || RemoveAccount { target: target.clone() })?;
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

fn find(engine: &Engine, out: &Terminal, text: String) -> Result<()> {
    let sightings = engine.run(FindAccount { text })?;
    let line = |Sighting { account, found, could_not_check }: &Sighting| match could_not_check {
        Some(_) => format!("{:<12} could not check", account.network),
        None if *found => format!("{:<12} found", account.network),
        None => format!("{:<12} not there", account.network),
    };
    let each = sightings.iter().map(|Sighting { account, found, could_not_check }| {
        json!({ "network": account.network, "chain_id": account.chain_id, "found": found, "could_not_check": could_not_check })
    });
    let (fields, text) = (json!({ "networks": each.collect::<Vec<_>>() }), lines(sightings.iter().map(line)));
    // Finding nothing means nothing while a network is unchecked.
    let unknown = sightings.iter().filter(|_| sightings.iter().all(|sighting| !sighting.found));
    let failed = |message| Check::Failed { message, last_checked: None };
    let failures: Vec<Check> = unknown.filter_map(|sighting| sighting.could_not_check.clone().map(failed)).collect();
    out.report_list(&failures, fields, &text, "There is no network to look on.")
}

fn balance(held: &AccountView) -> Option<&String> {
    held.status.as_ref()?.balance.as_ref()
}

fn heirs_of(held: &AccountView) -> impl Iterator<Item = &Person> {
    held.heirs.people.iter().filter(|person| person.is_heir)
}

fn list(engine: &Engine, out: &Terminal) -> Result<()> {
    let overview = checked_overview(engine)?;

    let held = overview.accounts.iter().map(|held| {
        let guardians = held.people.iter().filter(|person| person.on_list || !person.is_heir).map(|person| {
            format!("  {}{}", describe::person(person), if person.on_list { "" } else { " (not on the list)" })
        });
        let people = guardians.chain(heirs_of(held).map(|heir| {
            format!("  {} (heir{})", describe::person(heir), if heir.on_list { "" } else { ", not on the list" })
        }));
        let warnings = held.status.iter().map(|status| describe::notices(&status.warnings));
        let balance = balance(held).map(|balance| format!(": {balance}")).unwrap_or_default();
        lines(
            [format!("You hold {}{balance}", describe::account(&held.account))]
                .into_iter()
                .chain(people)
                .chain(warnings),
        )
    });
    let guarded = overview.guarded.iter().map(|guarded| {
        let (whose, listed) = (
            guarded.holder_name.as_deref().unwrap_or("its holder"),
            match guarded.listing {
                _ if guarded.on_list => "",
                Listing::Removed => " (taken off the list)",
                Listing::RecoveryOff => " (recovery is off)",
                Listing::Unknown => " (the present list is hidden from this device)",
                _ => " (not on the list)",
            },
        );
        let duty = guarded
            .response_seconds
            .map(|seconds| format!(", and answer within {}", spoken_duration(seconds)))
            .unwrap_or_default();
        let account = describe::account(&guarded.account);
        let guards = (!guarded.is_heir_only).then(|| format!("You guard {account} for {whose}{listed}{duty}"));
        let inherits = |heir| format!("You are an heir of {whose}, for {account}{}", claim::listing(heir));
        lines(guards.into_iter().chain(guarded.heir.iter().map(inherits)))
    });
    let text = lines(held.chain(guarded));
    let held = overview.accounts.iter().map(|held| {
        json!({
            "account": held.account.address, "chain_id": held.account.chain_id, "people": held.people,
            "verdict": held.verdict, "name": held.account.name, "is_name_theirs": held.account.is_name_theirs,
            "balance": balance(held), "heirs": Vec::from_iter(heirs_of(held)),
        })
    });
    let guarded = overview.guarded.iter().map(|view| {
        json!({
            "account": view.account.address, "chain_id": view.account.chain_id, "holder_name": view.holder_name,
            "contacts": view.contacts, "question": view.question, "on_list": view.on_list,
            "response_seconds": view.response_seconds, "outside_key": view.outside_key, "listing": view.listing,
            "name": view.account.name, "is_name_theirs": view.account.is_name_theirs, "person": view.person,
            "heir_listing": view.heir.as_ref().map(|heir| heir.listing), "is_heir_only": view.is_heir_only,
        })
    });
    let fields = json!({ "held": held.collect::<Vec<_>>(), "guarded": guarded.collect::<Vec<_>>() });
    out.report_list(checks(&overview), fields, &text, "No accounts yet.")
}

pub fn invite(engine: &Engine, out: &Terminal, command: Invite) -> Result<()> {
    let invitation = engine.run(command)?;
    let text = format!(
        "Send this to your guardian. It works once, for 7 days. Open their reply with `keykin open`.\n\n{}",
        invitation.link
    );
    out.report_link(&invitation, &invitation.link, &text)
}

pub fn guardians(engine: &Engine, out: &Terminal, action: Guardians) -> Result<()> {
    let added = match action {
        Guardians::Confirm { id, code } => {
            let code = out.code(&code, "Pairing code:");
            guarded(engine, out, || ConfirmGuardian { id: id.clone(), code: code.clone() })?
        }
        Guardians::Withdraw { account, name } => {
            engine.run(WithdrawInvitation { target: account.into(), invitation: name })?;
            return out.report(&json!({ "withdrawn": true }), "Withdrawn. No reply to it can be confirmed.");
        }
        Guardians::Remove { account, person } => {
            out.confirm("To put them on the list later, you would have to add or invite them again. Remove them?")?;
            let target: Target = account.into();
            guarded(engine, out, || RemovePerson { target: target.clone(), person: person.clone() })?;
            return out.report(&json!({ "removed": true }), "Removed. Nothing changed on chain.");
        }
        Guardians::Add { account, address, name } => {
            let target: Target = account.into();
            list::disclose_names(out, std::slice::from_ref(&address))?;
            guarded(engine, out, || NameGuardian {
                target: target.clone(),
                name: name.clone(),
                address: address.clone(),
            })?
        }
        Guardians::Register { account, service, contact, code } => {
            let target: Target = account.into();
            let registering = || RegisterContact {
                target: target.clone(),
                service: service.clone(),
                contact: contact.clone(),
                code: code.clone(),
            };
            match guarded(engine, out, registering)? {
                Some(added) => added,
                None => {
                    return out
                        .report(&json!({ "sent": true }), "A code is on its way. Run this again with --code DIGITS.");
                }
            }
        }
        Guardians::Set { list, via } => return list::set(engine, out, list.into(), via),
        Guardians::Replace { account, leaving, coming, via } => {
            list::disclose_names(out, &[leaving.clone(), coming.clone()])?;
            let choice = engine.run(PlanReplacement { target: account.into(), leaving, coming })?;
            let rest = people::left_to_replace(engine, &choice)?;
            return list::set(engine, out, choice, via).inspect(|()| rest.iter().for_each(|rest| out.note(rest)));
        }
        Guardians::Nudge { account, guardian } => {
            return health::nudge(engine, out, Nudge { target: account.into(), guardian });
        }
        Guardians::Household { account, guardian, household } => {
            engine.run(SetHousehold { target: account.into(), guardian, household: household.unwrap_or_default() })?;
            return out.report(&json!({ "saved": true }), "Saved.");
        }
        Guardians::Share(choice) => return list::share(engine, out, choice.into()),
        Guardians::Off { account, heirs, via } => {
            let target: Target = account.into();
            if heirs::go_with_guardians(engine, out, &target, heirs)? {
                return heirs::turn_off(engine, out, target, true, via);
            }
            let fee = show_fee(engine, out, Step::TurnOff(target.clone()));
            out.confirm("If you then lose your key, nobody can get the account back. Turn recovery off?")?;
            let send_here = || guarded(engine, out, || TurnOff { target: target.clone() });
            let sent = take(engine, out, via, Step::TurnOff(target.clone()), send_here)?;
            return sent.map_or(Ok(()), |sent| report_sent(out, &sent, fee, "Recovery is off."));
        }
    };
    added.warning.iter().chain(&added.origin_caution).for_each(|warning| out.note(warning));
    let list = describe::list_name(added.tier);
    out.report(&added, &format!("{} is {}. Put them on the list with `keykin {list} set`.", added.name, added.guardian))
}

/// This asks for no confirmation, since stopping is always safe and may be urgent.
pub fn cancel(engine: &Engine, out: &Terminal, target: Target, via: Via) -> Result<()> {
    let fee = show_fee(engine, out, Step::Cancel(target.clone()));
    let Some(sent) = take(engine, out, via, Step::Cancel(target.clone()), || engine.run(Cancel { target }))? else {
        return Ok(());
    };
    let held = engine.run(GetOverview { check: false }).unwrap_or_default().accounts;
    let has_heirs = held.iter().flat_map(|held| &held.status).any(|status| status.list(Tier::Heirs).is_some());
    let thing = if has_heirs { "recovery or claim" } else { "recovery" };
    let what = match &sent.warnings[..] {
        [] => format!("Stopped. No {thing} is running, and every approval given so far is void."),
        left if left.iter().any(|notice| notice.code == NoticeCode::StopIncomplete) => "The stop went out, but:".into(),
        _ => format!("Stopped. No {thing} is running."),
    };
    report_sent(out, &sent, fee, &what)
}

pub fn not_me(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let denial = engine.run(NotMe { target })?;
    let alarms = engine.run(GetOverview { check: false })?.accounts.into_iter().flat_map(|account| account.alarms);
    let mut warnings =
        alarms.filter(|alarm| alarm.denial_link.as_ref() == Some(&denial.link)).flat_map(|it| it.warnings);
    warnings.find(|warning| warning.code == NoticeCode::DeviceUnheard).iter().for_each(|it| out.note(&it.message));
    let asked = match Message::from_text(&denial.link) {
        Ok(Message::NotMe(signed)) if signed.verified().is_ok_and(|it| it.proposal.tier().is_heirs()) => "heirs",
        _ => "guardians",
    };
    let text = format!(
        "Your {asked} get this by mail, or you can send it. To void approvals too, use `keykin cancel`.\n\n{}",
        denial.link
    );
    out.report_link(&denial, &denial.link, &text)
}
