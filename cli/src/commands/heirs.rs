//! What a holder does with heirs: their list, their letters and the page for a will.

use std::{fs::File, path::Path};

use keykin_api::*;
use keykin_engine::Engine;
use keykin_protocol::base::text;
use serde_json::json;

use super::orders::{report_sent, show_fee, take};
use super::{app_lock::guarded, claim, list};
use crate::args::{HeirList, Heirs, HeirsToo, Via};
use crate::terminal::{Result, Terminal, read_limited, save_new};

pub fn run(engine: &Engine, out: &Terminal, action: Heirs) -> Result<()> {
    match action {
        Heirs::Set { list, via } => list::set(engine, out, choice(list)?, via),
        Heirs::Share(list) => list::share(engine, out, choice(list)?),
        Heirs::Off { account, via } => turn_off(engine, out, account.into(), false, via),
        Heirs::Letter { account, heir, file, take_back } => {
            let text = if take_back { String::new() } else { letter_text(out, file.as_deref())? };
            write_letter(engine, out, account.into(), heir, text)
        }
        Heirs::Page { account, file } => {
            save_new(&file, &engine.run(PrintWillPage { target: account.into() })?)?;
            let text = format!("Saved {}. Print it, and keep it with your will. It is not a will.", file.display());
            out.report(&json!({ "file": file.display().to_string() }), &text)
        }
        Heirs::Read => claim::standing(engine, out),
        Heirs::Calendar { id, file } => claim::calendar(engine, out, id, &file),
    }
}

fn choice(list: HeirList) -> Result<GuardianChoice> {
    let message = "With several heirs, say how many must approve a claim: --threshold M";
    list.choice().ok_or_else(|| Error::new(ErrorCode::Usage, message))
}

pub fn invite(engine: &Engine, out: &Terminal, command: InviteHeir) -> Result<()> {
    let invitation = engine.run(command)?;
    let text = format!(
        "Send this to your heir. It works once, for 7 days. Open their reply with `keykin open`.\n\n{}",
        invitation.link
    );
    out.report_link(&invitation, &invitation.link, &text)
}

/// Whether turning the guardians off should remove heirs too. It is false for an account that has none.
pub fn go_with_guardians(engine: &Engine, out: &Terminal, target: &Target, wish: HeirsToo) -> Result<bool> {
    if wish.keep_heirs || (out.yes && !wish.remove_heirs) {
        return Ok(false);
    }
    let has_heirs = engine.run(GetStatus { target: target.clone() })?.list(Tier::Heirs).is_some();
    let question = "This account has heirs. If they stay, they can claim it, and no guardian could then bring you \
                    back to stop them. Remove the heirs too?";
    if has_heirs && !wish.remove_heirs {
        return out.wishes(question).ok_or_else(|| {
            let message = format!("{question} Run this again with --yes, and --remove-heirs or --keep-heirs.");
            Error::new(ErrorCode::ConfirmationNeeded, message)
        });
    }
    Ok(has_heirs)
}

pub fn turn_off(engine: &Engine, out: &Terminal, target: Target, with_guardians: bool, via: Via) -> Result<()> {
    let step = Step::TurnHeirsOff { target: target.clone(), with_guardians };
    let fee = show_fee(engine, out, step.clone());
    let (question, done) = match with_guardians {
        true => (
            "If you then lose your key or die, nobody can get the account. Remove the guardians and the heirs?",
            "Recovery is off, and the heirs are removed.",
        ),
        false => (
            "No heir can then claim the account, and any claim is cancelled. Remove the heirs?",
            "The heirs are removed, and no claim is running.",
        ),
    };
    out.confirm(question)?;
    let send_here = || guarded(engine, out, || TurnHeirsOff { target: target.clone(), with_guardians });
    take(engine, out, via, step, send_here)?.map_or(Ok(()), |sent| report_sent(out, &sent, fee, done))
}

/// An empty file is refused, since the engine would take the last letter back. So is text that could not be decoded.
fn letter_text(out: &Terminal, file: Option<&Path>) -> Result<String> {
    let refuse = |message: String| Err(Error::new(ErrorCode::BadInput, message));
    let bytes = match file.filter(|path| *path != Path::new("-")).map(File::open) {
        Some(Ok(file)) => read_limited(file, MAX_FILE_BYTES)?,
        Some(Err(error)) => return refuse(format!("Could not open that file ({error}). Check its name.")),
        None => out.all_standard_input("Type the letter, then Ctrl-D on a line of its own (Ctrl-Z on Windows).")?,
    };
    match text::decode(&bytes) {
        _ if bytes.len() > MAX_FILE_BYTES => refuse(format!("A letter holds at most {MAX_LETTER_CHARS} characters.")),
        text if text.contains(['\u{fffd}', '\0']) => {
            refuse("That is not plain text in UTF-8 or UTF-16. Save it as such, and try again.".into())
        }
        text if text.trim().is_empty() => refuse("The letter is empty. To take one back, use --take-back.".into()),
        text => Ok(text),
    }
}

fn write_letter(engine: &Engine, out: &Terminal, target: Target, heir: String, text: String) -> Result<()> {
    let letter =
        guarded(engine, out, || WriteLetter { target: target.clone(), heir: heir.clone(), text: text.clone() })?;
    let what = match letter.text.is_empty() {
        true => format!("The letter to {} is taken back. {}", letter.heir, letter.caution),
        false => format!("The letter is sealed to {}. {}", letter.heir, letter.caution),
    };
    let text = format!("{what}\nUnless it goes by mail, send them this:\n\n{}", letter.link);
    out.report_link(&letter, &letter.link, &text)
}
