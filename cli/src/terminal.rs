//! Talking to a person or a script. Results go to standard output, and all else to standard error.

mod messages;
mod qr;

use std::cell::{Cell, RefCell};
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use keykin_api::{Check, Error, ErrorCode, Secret};
use serde::Serialize;
use serde_json::{Value, json};
use zeroize::Zeroizing;

use crate::progress;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Default)]
pub struct Terminal {
    pub json: bool,
    pub yes: bool,
    pub qr: bool,
    pub save: Option<PathBuf>,
    /// The fields that are known so far, which are printed beside an error too.
    pub partial: RefCell<Value>,
    /// Why this command's fetch may have missed mail.
    pub mail_problem: RefCell<Option<String>>,
    /// Whether `--qr` and `--save` were acted on, or the user was told that there is no link.
    pub has_offered: Cell<bool>,
    pub messages: messages::Messages,
}

/// A closed pipe is the reader's choice, not a failure.
fn print(text: &str) {
    let _ = progress::during(None, || writeln!(io::stdout(), "{text}"));
}

fn note(text: &str) {
    let _ = progress::during(None, || writeln!(io::stderr(), "{text}"));
}

fn is_yes(answer: &str) -> bool {
    ["y", "yes"].contains(&answer.trim().to_lowercase().as_str())
}

/// The chain may change while a person thinks, so nothing that was read before is used after.
fn while_typing<T>(read: impl FnOnce() -> T) -> T {
    let typed = progress::during(None, read);
    keykin_engine::forget_answers();
    typed
}

/// Saves a file and never overwrites one, which may be an approval that has not been delivered.
pub fn save_new(path: &Path, contents: &[u8]) -> Result<()> {
    let file = OpenOptions::new().write(true).create_new(true).open(path);
    // Half a file must not pass for a saved one.
    let written = file.and_then(|mut file| file.write_all(contents).inspect_err(|_| _ = fs::remove_file(path)));
    written.map_err(|error| {
        let instead = match error.kind() {
            _ if path.is_dir() => "the name of a file, since that is a folder",
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => "a file in a folder that you can write to",
            ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::IsADirectory => {
                "a file in a folder that exists"
            }
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "a file on a disk that has room",
            _ => "another file name",
        };
        let message = format!("Could not save {} ({error}). Run this again with {instead}.", path.display());
        Error::new(ErrorCode::BadInput, message)
    })
}

/// Gives the next step after an error, in the command line's own words.
fn hint(error: &Error) -> Option<String> {
    Some(match error.code {
        ErrorCode::KeychainMissing => "To use a file, set KEYKIN_PASSPHRASE_FILE before `keykin init`.".into(),
        ErrorCode::WalletNeeded => "Run this again with --wallet, or with --typed-data.".into(),
        ErrorCode::WalletUnproven => {
            "Run this again with --wallet, or with --typed-data. To go on at your own risk, add --yes.".into()
        }
        ErrorCode::ReasonNeeded => "Run this again with --reason TEXT.".into(),
        ErrorCode::WarnedAgainst => "To approve anyway, run this again with --despite-warnings.".into(),
        ErrorCode::NotAnOwner => "To connect it: keykin account connect ACCOUNT".into(),
        ErrorCode::NotAGuardian => {
            format!("If your own wallet is on the list: keykin guard {}", error.account.as_ref()?)
        }
        ErrorCode::NotAnHeir => {
            format!("If your own wallet is an heir: keykin guard {} --wallet", error.account.as_ref()?)
        }
        ErrorCode::BackupNeeded => "Write down what `keykin phrase` shows, then run `keykin phrase --check`.".into(),
        ErrorCode::EraseUnfinished => "To finish: keykin erase".into(),
        ErrorCode::DataDamaged => "To repair it: keykin repair".into(),
        ErrorCode::KeyMissing => "To restore: keykin init --name NAME --restore".into(),
        ErrorCode::UnknownNetwork => match &error.network {
            Some(name) => format!("To add it: keykin network add {}", name.to_lowercase().replace(' ', "-")),
            None => "To look on each network: keykin account find ADDRESS\n\
                     To add one: keykin network add NAME --rpc URL"
                .into(),
        },
        ErrorCode::WrongCallCode if error.matching_request.is_none() => "To warn the holder: keykin warn ID".into(),
        _ => return None,
    })
}

impl Terminal {
    pub fn note(&self, text: &str) {
        note(&self.messages.in_text(text));
    }

    /// Guardians' records are found only once a request has been printed, and they may name a web address.
    pub fn note_changed_messages(&self) {
        for message in self.messages.changed() {
            note(&format!(
                "\nSome guardians use Keykin in a browser. Send this instead, so that they can tap it:\n\n{message}"
            ));
        }
    }

    fn print_json(&self, mut fields: Value) {
        self.messages.in_json(&mut fields);
        print(&fields.to_string());
    }

    pub fn report(&self, fields: &impl Serialize, for_people: &str) -> Result<()> {
        if !self.has_offered.replace(true) {
            let unmet = [(self.qr, "--qr has nothing to draw"), (self.save.is_some(), "--save has nothing to save")];
            for (_, outcome) in unmet.iter().filter(|(was_asked, _)| *was_asked) {
                self.note(&format!("This result has no link, so {outcome}."));
            }
        }
        match self.json {
            true => self.print_json(json!(fields)),
            false => print(&self.messages.in_text(for_people)),
        }
        Ok(())
    }

    /// Reports a result whose `for_people` holds a link to pass on, on a line of its own.
    pub fn report_link(&self, fields: &impl Serialize, link: &str, for_people: &str) -> Result<()> {
        self.offer(link)?;
        self.report(fields, for_people)
    }

    /// Saves a link, or draws it as a QR code, if that was asked for.
    pub fn offer(&self, link: &str) -> Result<()> {
        if link.is_empty() {
            return Ok(());
        }
        self.has_offered.set(true);
        self.save.iter().try_for_each(|path| save_new(path, format!("{link}\n").as_bytes()))?;
        if self.qr {
            note(&qr::draw(&self.messages.of(link).map_or_else(|| link.to_uppercase(), |ready| ready.qr)));
        }
        Ok(())
    }

    /// As [`Self::offer`], for a result that may have several links.
    pub fn offer_one<'a>(&self, links: impl Iterator<Item = &'a str>) -> Result<()> {
        match Vec::from_iter(links)[..] {
            [] => Ok(()),
            [link] => self.offer(link),
            _ => {
                self.has_offered.set(true);
                (self.qr || self.save.is_some())
                    .then(|| self.note("--qr and --save take one link, and this result has several."));
                Ok(())
            }
        }
    }

    /// Reports a list of accounts. If one could not be checked the command fails, yet still shows the others.
    pub fn report_list<'a>(
        &self,
        checks: impl IntoIterator<Item = &'a Check>,
        mut fields: Value,
        text: &str,
        if_empty: &str,
    ) -> Result<()> {
        let Some(Check::Failed { message, .. }) =
            checks.into_iter().find(|check| matches!(check, Check::Failed { .. }))
        else {
            return match self.mail_problem.take() {
                // With nothing else to show, an empty list would pass for "all clear".
                Some(problem) if text.is_empty() => {
                    self.partial.replace(fields);
                    Err(Error::new(ErrorCode::CouldNotCheck, problem))
                }
                problem => {
                    problem.iter().for_each(|problem| self.note(problem));
                    fields["mail_problem"] = json!(problem);
                    self.report(&fields, if text.is_empty() { if_empty } else { text })
                }
            };
        };
        self.report_failure(fields, text, Error::new(ErrorCode::CouldNotCheck, message))
    }

    /// Fails, yet still shows what was found.
    pub fn report_failure(&self, fields: Value, text: &str, error: Error) -> Result<()> {
        if !self.json && !text.is_empty() {
            print(&self.messages.in_text(text));
        }
        self.partial.replace(fields);
        Err(error)
    }

    pub fn fail(&self, error: &Error) -> ExitCode {
        keykin_log::failure!("The program ended with an error.", error);
        if self.json {
            let mut fields = self.partial.take();
            fields["error"] = json!(error);
            self.print_json(fields);
        } else {
            self.note(&error.message);
            hint(error).iter().for_each(|hint| self.note(hint));
        }
        ExitCode::from(match error.code {
            ErrorCode::Usage => 2,
            code if code.is_unknown_outcome() => 3,
            _ => 1,
        })
    }

    fn ask(&self, question: &str) -> Option<String> {
        io::stdin().is_terminal().then(|| {
            while_typing(|| {
                let _ = write!(io::stderr(), "{question} ");
                io::stdin().lines().next().and_then(io::Result::ok).unwrap_or_default()
            })
        })
    }

    pub fn confirm(&self, question: &str) -> Result<()> {
        if self.yes {
            return Ok(());
        }
        let declined = |message: String| Err(Error::new(ErrorCode::ConfirmationNeeded, message));
        match self.ask(&format!("{question} [y/N]")) {
            Some(answer) if is_yes(&answer) => Ok(()),
            Some(_) => declined("Nothing was done.".into()),
            None => declined(format!("{question} If so, run this again with --yes.")),
        }
    }

    /// A person's answer to a question where "no" also goes on. Gives `None` if there is no terminal.
    pub fn wishes(&self, question: &str) -> Option<bool> {
        self.ask(&format!("{question} [y/N]")).map(|answer| is_yes(&answer))
    }

    /// Whether a person typed this word. `--yes` does not answer it.
    pub fn is_typed(&self, word: &str, question: &str) -> bool {
        self.ask(question).is_some_and(|answer| answer.trim().eq_ignore_ascii_case(word))
    }

    /// Says what the next step gives away. A person can back out, and a script goes on.
    pub fn disclose(&self, text: &str) -> Result<()> {
        self.note(text);
        if io::stdin().is_terminal() { self.confirm("Go on?") } else { Ok(()) }
    }

    /// Gives the code from the command line, or else asks for it. The engine refuses an empty one.
    pub fn code(&self, given: &[String], question: &str) -> String {
        if given.is_empty() { self.ask(question).unwrap_or_default() } else { given.join(" ") }
    }

    /// Asks for a secret without showing it. Gives `None` if there is no terminal.
    pub fn secret(&self, question: &str) -> Result<Option<Secret>> {
        let typed = || while_typing(|| rpassword::prompt_password(format!("{question} "))).map(Secret::new);
        io::stdin().is_terminal().then(typed).transpose().map_err(|error| {
            Error::new(ErrorCode::BadInput, format!("Could not read the passphrase ({error}). Try again."))
        })
    }

    /// Reads a line from a person, or all that a pipe holds.
    pub fn standard_input(&self, question: &str) -> Result<Zeroizing<Vec<u8>>> {
        self.standard_input_up_to(question, keykin_api::MAX_FILE_BYTES)
    }

    /// Reads standard input to its end, however many lines a person types.
    pub fn all_standard_input(&self, instruction: &str) -> Result<Zeroizing<Vec<u8>>> {
        io::stdin().is_terminal().then(|| note(instruction));
        while_typing(|| read_limited(io::stdin(), keykin_api::MAX_FILE_BYTES))
    }

    pub fn standard_input_up_to(&self, question: &str, limit: usize) -> Result<Zeroizing<Vec<u8>>> {
        match self.ask(question) {
            Some(line) => Ok(line.into_bytes().into()),
            None => while_typing(|| read_limited(io::stdin(), limit)),
        }
    }
}

/// Reads just past the engine's limit, so that the engine refuses what is too large and memory stays bounded.
pub fn read_limited(source: impl Read, limit: usize) -> Result<Zeroizing<Vec<u8>>> {
    let mut bytes = Zeroizing::new(Vec::new());
    let read = source.take(limit as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::new(ErrorCode::BadInput, format!("Could not read that ({error}). Check the file.")))?;
    Ok(bytes)
}
