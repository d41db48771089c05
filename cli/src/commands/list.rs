//! Setting a list of guardians or heirs, and handing a hidden one over first.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::app_lock::guarded;
use super::describe::{self, lines};
use super::orders::{report_sent, show_fee, take};
use crate::args::Via;
use crate::terminal::{Result, Terminal};

fn fields(HandoverView { link, confirmed, needed, .. }: &HandoverView) -> Value {
    json!({ "link": link, "confirmed": confirmed, "needed": needed })
}

fn progress(HandoverView { link, guardians, confirmed, needed, .. }: &HandoverView, tier: Tier) -> String {
    let line = |person: &Person| {
        format!(
            "  {}  {}",
            if confirmed.contains(&person.address) { "has it " } else { "waiting" },
            describe::person(person)
        )
    };
    format!(
        "{} of the {needed} {} needed have the hidden list.\n{}\nThey get it by mail. Otherwise send them this, and \
         nobody else, and `keykin open` their replies:\n\n{link}\n",
        confirmed.len(),
        describe::list_name(tier),
        lines(guardians.iter().map(line))
    )
}

/// Warns that looking up a guardian's ENS name shows it to the provider.
pub fn disclose_names(out: &Terminal, guardians: &[String]) -> Result<()> {
    if guardians.iter().all(|guardian| !guardian.contains('.') || guardian.contains("0x")) {
        return Ok(());
    }
    out.disclose("Looking up an ENS name shows it to your provider. For a hidden list, give the address instead.")
}

fn disclose_choice(out: &Terminal, choice: &GuardianChoice) -> Result<()> {
    if choice.privacy.as_deref() == Some("public") { Ok(()) } else { disclose_names(out, &choice.guardians) }
}

pub fn share(engine: &Engine, out: &Terminal, choice: GuardianChoice) -> Result<()> {
    disclose_choice(out, &choice)?;
    let handover = guarded(engine, out, || HandOverList { choice: choice.clone() })?;
    out.report_link(&fields(&handover), &handover.link, &progress(&handover, choice.tier))
}

pub fn set(engine: &Engine, out: &Terminal, mut choice: GuardianChoice, via: Via) -> Result<()> {
    disclose_choice(out, &choice)?;
    let review = engine.run(ReviewGuardians { choice: choice.clone() })?;
    let for_heirs = choice.tier == Tier::Heirs;
    out.note(&lines([
        lines(review.guardians.iter().map(|person| {
            format!("  {} {}", if person.on_list { "keep  " } else { "add   " }, describe::person(person))
        })),
        lines(review.removed.iter().map(|person| format!("  remove {}", describe::person(person)))),
        review.consequence,
        match (review.zk, review.hidden) {
            (true, _) => "The list is never shown on chain.",
            (_, true) if for_heirs => "The list is hidden until a claim.",
            (_, true) => "The list is hidden until a recovery.",
            _ => "The list's addresses are public.",
        }
        .into(),
        describe::notices(&review.warnings),
    ]));
    let fee = show_fee(engine, out, Step::SetGuardians { choice: choice.clone(), review: review.id.clone() });
    out.confirm("Apply this list?")?;
    let mut warnings = review.warnings;
    if review.needs_handover {
        let handover = guarded(engine, out, || HandOverList { choice: choice.clone() })?;
        engine.run(SendMail {})?;
        out.partial.replace(fields(&handover));
        out.offer(&handover.link)?;
        choice.without_waiting = true;
        warnings = engine.run(ReviewGuardians { choice: choice.clone() })?.warnings;
        let risk = warnings.iter().filter(|warning| warning.code == NoticeCode::ListNotKept);
        out.note(&lines([progress(&handover, choice.tier), describe::notices(&risk.cloned().collect::<Vec<_>>())]));
        out.confirm("It is safer to run this again once they have it. Switch now anyway?")?;
    }
    let is_first = review.removed.is_empty() && review.guardians.iter().all(|person| !person.on_list);
    let step = Step::SetGuardians { choice: choice.clone(), review: review.id.clone() };
    let send_here = || guarded(engine, out, || SetGuardians { choice: choice.clone(), review: review.id.clone() });
    let Some(mut sent) = take(engine, out, via, step, send_here)? else {
        return Ok(());
    };
    // A person has read these warnings above, so only JSON repeats them.
    sent.warnings.extend(warnings.into_iter().filter(|_| out.json));
    if for_heirs {
        let next = "To print the page to keep with your will: keykin heirs page ACCOUNT FILE";
        return report_sent(out, &sent, fee, &format!("The heirs are set. This is not a will.\n{next}"));
    }
    let offer = "\nSo that a recovery pays its own fees, set a little aside: keykin reserve fund ACCOUNT";
    report_sent(out, &sent, fee, &format!("The list is set.{}", if is_first { offer } else { "" }))
}
