use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::describe::{self, lines};
use crate::{
    args::Notes,
    terminal::{Result, Terminal},
};

pub fn accept(engine: &Engine, out: &Terminal, id: String, Notes { contacts, question }: Notes) -> Result<()> {
    if contacts.len() < 2 || question.is_none() {
        out.note(
            "Two ways to reach the holder and a private question help you spot an impostor. Add them with \
                  `keykin contacts`.",
        );
    }
    let accepted = engine.run(Accept { id, contacts, question })?;
    let Accepted { link, pairing_code, .. } = &accepted;
    let text = format!(
        "Unless it reaches them by mail, send this reply to the holder:\n\n{link}\n\nWhen they call, read out this \
         pairing code. Never send it: {pairing_code}"
    );
    out.report_link(&accepted, link, &text)
}

pub fn contacts(engine: &Engine, out: &Terminal, target: Target, Notes { contacts, question }: Notes) -> Result<()> {
    out.confirm("An impostor's first trick is a “new number”. Did you hear of this change from the holder in person?")?;
    engine.run(EditContacts { target, contacts, question })?;
    out.report(&json!({ "saved": true }), "Saved.")
}

pub fn approve(engine: &Engine, out: &Terminal, id: String, code: &[String]) -> Result<()> {
    out.note(&describe::review(&engine.run(ReviewRequest { id: id.clone() })?));
    let code = out.code(code, "The code that they read out:");
    if !code.is_empty() {
        out.confirm("Did you reach the holder yourself, and recognise them?")?;
    }
    let approved = engine.run(Approve { id, code })?;
    out.report_link(
        &approved,
        &approved.link,
        &format!(
            "Approved. Unless the request came by mail, send this to the holder's new device:\n\n{}",
            approved.link
        ),
    )
}

pub fn decline(engine: &Engine, out: &Terminal, id: String) -> Result<()> {
    engine.run(Decline { id: id.clone() })?;
    out.report(&json!({ "declined": true }), &format!("Declined. If you suspect an impostor: keykin warn {id}"))
}

pub fn warn(engine: &Engine, out: &Terminal, id: String) -> Result<()> {
    let draft = engine.run(Warn { id })?;
    let contacts = lines(draft.contacts.iter().map(|contact| format!("  {}", contact.text)));
    out.report_link(
        &draft,
        &draft.link,
        &format!("Send this to the holder, and call them too.\n{contacts}\n\n{}", draft.message),
    )
}

pub fn resign(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let resignation = engine.run(Resign { target })?;
    let text = format!("Send this to the holder. You stay on the list until they change it.\n\n{}", resignation.link);
    out.report_link(&resignation, &resignation.link, &text)
}

pub fn backup(engine: &Engine, out: &Terminal) -> Result<()> {
    let backup = engine.run(GetBackup {})?;
    out.report_link(&json!({ "backup": backup }), &backup, &backup)
}
