//! What a guardian does: accepting, approving, declining and warning.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::describe::{self, lines};
use super::{app_lock::guarded, wallet};
use crate::args::{Notes, OutsideKey, Signer};
use crate::terminal::{Result, Terminal};

pub fn accept(
    engine: &Engine,
    out: &Terminal,
    id: String,
    Notes { contacts, question }: Notes,
    key: OutsideKey,
) -> Result<()> {
    let invitations = engine.run(GetOverview { check: false })?.invitations;
    let invitation = invitations.into_iter().find(|invitation| invitation.id.eq_ignore_ascii_case(id.trim()));
    if let Some(seconds) = invitation.as_ref().and_then(|invitation| invitation.response_seconds) {
        out.confirm(&format!("Do you agree to answer any request within {}?", spoken_duration(seconds)))?;
    }
    let is_known = invitation.as_ref().is_some_and(|invitation| invitation.person.is_some());
    let is_heir = invitation.as_ref().is_some_and(|invitation| invitation.tier == Tier::Heirs);
    if let Some(invitation) = invitation.filter(|_| key.by.is_chosen() || key.signer.is_some())
        && !wallet::connect_key(engine, out, invitation.account.target(), key)?
    {
        return Ok(());
    }
    if is_heir {
        out.note("Your claim may be years away, and needs this key. Keep the words from `keykin phrase` on paper.");
    } else if !is_known && (contacts.len() < 2 || question.is_none()) {
        out.note(
            "Two ways to reach the holder and a private question help you spot an impostor. Add them with \
                  `keykin contacts`.",
        );
    }
    let accepted =
        guarded(engine, out, || Accept { id: id.clone(), contacts: contacts.clone(), question: question.clone() })?;
    let Accepted { link, pairing_code, .. } = &accepted;
    let call = match &pairing_code[..] {
        "" => "No call is needed.".into(),
        code => format!("When they call, read out this pairing code. Never send it: {code}"),
    };
    let text = format!("Unless it reaches them by mail, send this reply to the holder:\n\n{link}\n\n{call}");
    out.report_link(&accepted, link, &text)
}

pub fn contacts(engine: &Engine, out: &Terminal, target: Target, Notes { contacts, question }: Notes) -> Result<()> {
    out.confirm("An impostor's first trick is a “new number”. Did you hear of this change from the holder in person?")?;
    guarded(engine, out, || EditContacts {
        target: target.clone(),
        contacts: contacts.clone(),
        question: question.clone(),
    })?;
    out.report(&json!({ "saved": true }), "Saved.")
}

/// Overrides the objections only with the flag or the typed word. Without either, an earlier override is withdrawn.
pub fn answer_objections(engine: &Engine, out: &Terminal, review: RequestReview, despite_warnings: bool) -> Result<()> {
    if review.objections.is_empty() {
        return Ok(());
    }
    out.partial.replace(json!({ "objections": review.objections }));
    let shown = lines(review.objections.iter().map(|objection| format!("! {}", objection.message)));
    let question = format!("{shown}\nTo approve despite these warnings, type “anyway”:");
    let is_sure = despite_warnings || out.is_typed("anyway", &question);
    let objections = review.objections.into_iter().filter(|_| is_sure).map(|objection| objection.id).collect();
    engine.run(OverrideObjections { id: review.id, objections })
}

pub fn approve(
    engine: &Engine,
    out: &Terminal,
    Approve { id, code, reason }: Approve,
    despite_warnings: bool,
    by: Signer,
) -> Result<()> {
    let review = engine.run(ReviewRequest { id: id.clone() })?;
    out.note(&describe::review(&review));
    let is_claim = review.claim.is_some();
    let code = if code.is_empty() { out.code(&[], "The code that they read out:") } else { code };
    if !code.is_empty() {
        let whom = if is_claim { "the heir who is claiming" } else { "the holder" };
        out.confirm(&format!("Did you reach {whom} yourself, and recognise them?"))?;
        answer_objections(engine, out, review, despite_warnings)?;
    }
    let signing = Signing::Approval { id: id.clone(), code: code.clone(), reason: reason.clone() };
    if by.is_chosen() && wallet::sign(engine, out, signing, by, None)?.is_none() {
        return Ok(());
    }
    let approved = guarded(engine, out, || Approve { id: id.clone(), code: code.clone(), reason: reason.clone() })?;
    let asker = if is_claim { "the heir who is claiming" } else { "the holder's new device" };
    let text = format!("Approved. Unless the request came by mail, send this to {asker}:\n\n{}", approved.link);
    out.report_link(&approved, &approved.link, &text)
}

pub fn decisions(engine: &Engine, out: &Terminal) -> Result<()> {
    let decisions = engine.run(GetDecisions {})?;
    let line = |DecisionView { time, decision, reason, request, account, is_void, .. }: &DecisionView| {
        format!(
            "{time}  {decision:<8}  {request}  {}  {}{}",
            describe::account(account),
            if *is_void { "(now void) " } else { "" },
            reason.as_deref().unwrap_or_default()
        )
    };
    let text =
        if decisions.is_empty() { "Nothing has been decided here.".into() } else { lines(decisions.iter().map(line)) };
    out.report(&json!({ "decisions": decisions }), &text)
}

pub fn decline(engine: &Engine, out: &Terminal, command: Decline) -> Result<()> {
    let id = command.id.clone();
    engine.run(command)?;
    out.report(&json!({ "declined": true }), &format!("Declined. If you suspect an impostor: keykin warn {id}"))
}

pub fn warn(engine: &Engine, out: &Terminal, command: Warn) -> Result<()> {
    let draft = engine.run(command)?;
    let contacts = lines(draft.contacts.iter().map(|contact| format!("  {}", contact.text)));
    out.report_link(
        &draft,
        &draft.link,
        &format!("Send this to the holder, and call them too.\n{contacts}\n\n{}", draft.link),
    )
}

pub fn card(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let card = engine.run(GetGuardianCard { target })?;
    let text =
        "This names every account that you guard for them. Send it only once you have recognised them on a call.";
    out.report_link(&card, &card.link, &format!("{text}\n\n{}", card.link))
}

pub fn resign(engine: &Engine, out: &Terminal, target: Target, from_all: bool) -> Result<()> {
    let resignation = if from_all { engine.run(ResignFromAll { target })? } else { engine.run(Resign { target })? };
    let text = format!("Send this to the holder. You stay on the list until they change it.\n\n{}", resignation.link);
    out.report_link(&resignation, &resignation.link, &text)
}

pub fn backup(engine: &Engine, out: &Terminal) -> Result<()> {
    let backup = engine.run(GetBackup {})?;
    out.report_link(&json!({ "backup": backup }), &backup, &backup)
}
