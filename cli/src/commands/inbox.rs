//! Listing the requests, warnings and questions that wait for an answer.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::describe::{self, lines};
use crate::terminal::{Result, Terminal};

/// Checks the chain and gives the overview. It fails on a device that has no key.
pub fn checked_overview(engine: &Engine) -> Result<Overview> {
    let overview = engine.run(GetOverview { check: true })?;
    match overview.device {
        Some(_) => Ok(overview),
        None => Err(Error::new(
            ErrorCode::NotInitialised,
            "Keykin is not set up here yet. Run `keykin init --name NAME` first.",
        )),
    }
}

pub fn checks(overview: &Overview) -> impl Iterator<Item = &Check> {
    overview.accounts.iter().map(|view| &view.check).chain(overview.guarded.iter().map(|view| &view.check))
}

fn answer(request: &RequestView) -> &'static str {
    match (&request.approval_link, request.warned, request.declined) {
        (_, true, _) => "warned",
        (Some(_), ..) => "approved",
        (_, _, true) => "declined",
        _ => "unanswered",
    }
}

/// Gives each urgent warning both as JSON fields and as a line for people.
fn warnings(overview: &Overview) -> Vec<(Value, String)> {
    let held = overview.accounts.iter().flat_map(|view| {
        let notices = view.status.iter().flat_map(|status| &status.warnings);
        notices.filter(|notice| notice.code.is_urgent()).map(|notice| (&view.account, notice.clone()))
    });
    let guarded = overview.requests.iter().filter(|request| !request.stage.is_over()).flat_map(|request| {
        let notice = |name| {
            Notice::new(
                NoticeCode::GuardianWarning,
                format!("A guardian, “{name}”, warns against request {}.", request.id),
            )
        };
        let denial = Notice::new(
            NoticeCode::NotMe,
            format!("The holder's device says that request {} is not theirs.", request.id),
        );
        let notices = request.warned_by.iter().map(notice).chain(request.denied.then_some(denial));
        notices.map(|notice| (&request.account, notice)).collect::<Vec<_>>()
    });
    let both = |(account, Notice { code, message, .. }): (&AccountRef, Notice)| {
        (
            json!({ "account": account.address, "code": code, "message": message }),
            format!("! {}: {message}", describe::account(account)),
        )
    };
    held.chain(guarded).map(both).collect()
}

fn acceptances(overview: &Overview) -> Vec<(Value, String)> {
    let mut all = Vec::new();
    for AccountView { account, invited, .. } in &overview.accounts {
        let each = invited.iter().flat_map(|invited| invited.acceptances.iter().map(move |id| (invited, id)));
        for (Invited { name, tier, .. }, id) in each {
            let role = if *tier == Tier::Heirs { " as an heir" } else { "" };
            let line = format!(
                "The invitation for {name}{role} was accepted. Call them, then: keykin guardians confirm {id} --code \
                 PAIRING_CODE"
            );
            all.push((json!({ "id": id, "account": account.address, "name": name, "tier": tier }), line));
        }
    }
    all
}

fn invitations(overview: &Overview) -> Vec<(Value, String)> {
    let each = |InvitationView { id, account, holder_name, .. }: &InvitationView| {
        let fields =
            json!({ "id": id, "account": account.address, "chain_id": account.chain_id, "holder_name": holder_name });
        (fields, format!("{holder_name} asks you to guard {} too: keykin accept {id}", describe::account(account)))
    };
    overview.invitations.iter().filter(|invitation| invitation.is_by_pairing).map(each).collect()
}

fn questions(overview: &Overview) -> Vec<(Value, String)> {
    let each = |GuardedView { account, holder_name, check_in, drill, is_heir_only, .. }: &GuardedView| {
        let role = if *is_heir_only { "an heir" } else { "a guardian" };
        let (whose, at) = (holder_name.as_ref().unwrap_or(&account.address), &account.address);
        let both = [
            (
                check_in,
                "check_in",
                format!("{whose} asks if you are still {role}: keykin check-in {at} --has-backup yes|no"),
            ),
            (drill, "drill", format!("DRILL for {whose}. Call them, then: keykin drill answer {at} --code DIGITS")),
        ];
        let waiting = both.into_iter().filter(|(asked, ..)| asked.as_ref().is_some_and(|asked| asked.link.is_none()));
        waiting.map(|(_, kind, line)| (json!({ "kind": kind, "account": at }), line)).collect::<Vec<_>>()
    };
    overview.guarded.iter().flat_map(each).collect()
}

pub fn inbox(engine: &Engine, out: &Terminal) -> Result<()> {
    let overview = checked_overview(engine)?;
    let (warnings, warning_lines): (Vec<_>, Vec<_>) = warnings(&overview).into_iter().unzip();
    let requests = |over: bool| {
        let fields = |request: &RequestView| {
            let RequestView { id, account, new_owners, stage, .. } = request;
            json!({ "id": id, "account": account.address, "new_owners": new_owners, "stage": stage.name(), "answer": answer(request),
                "claim": request.claim, "group": request.group, "ending": request.ending, "not_me": request.denied, "due": request.due, "delivery": request.approval_delivery.max(request.warning_delivery) })
        };
        overview.requests.iter().filter(|request| request.stage.is_over() == over).map(fields).collect::<Vec<_>>()
    };
    let line = |request: &RequestView| {
        let whose = request.holder_name.as_ref().unwrap_or(&request.account.address);
        let late = if request.due.as_ref().is_some_and(|due| due.is_overdue) { ", overdue" } else { "" };
        let void = request.ending.as_ref().filter(|ending| ending.approvals_void && request.approval_link.is_some());
        let (stage, void) = (describe::stage(&request.stage), if void.is_some() { ", now void" } else { "" });
        let grave = request.ending.iter().filter(|ending| {
            matches!(ending.cause, EndingCause::FinishedDespiteWarning | EndingCause::Taken | EndingCause::Expired)
        });
        let named = request.account.name.as_ref().map(|name| format!(", “{name}”")).unwrap_or_default();
        let group = request.group.as_ref().map(|group| format!(", in {group}")).unwrap_or_default();
        let kind = if request.claim.is_some() { "an heir's claim, " } else { "" };
        let line = format!("{}  {whose}{named}: {kind}{stage} ({}{late}{void}{group})", request.id, answer(request));
        let claim = if request.stage.is_over() { String::new() } else { describe::claim(&request.claim) };
        lines([line, claim].into_iter().chain(grave.map(describe::ending)))
    };
    let (acceptances, acceptance_lines): (Vec<_>, Vec<_>) = acceptances(&overview).into_iter().unzip();
    let (questions, question_lines): (Vec<_>, Vec<_>) = questions(&overview).into_iter().unzip();
    let (invitations, invitation_lines): (Vec<_>, Vec<_>) = invitations(&overview).into_iter().unzip();
    let fields = json!({ "invitations": invitations, "acceptances": acceptances, "questions": questions, "requests": requests(false), "past_requests": requests(true), "warnings": warnings });
    let text = lines(
        warning_lines
            .into_iter()
            .chain(acceptance_lines)
            .chain(overview.requests.iter().map(line))
            .chain(question_lines)
            .chain(invitation_lines),
    );
    out.report_list(checks(&overview), fields, &text, "No requests and no warnings.")
}
