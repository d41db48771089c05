//! Restoring a key from its twelve words, and saying what was found for it.

use keykin_api::*;
use keykin_engine::Engine;

use super::app_lock::guarded;
use super::describe::{self, lines};
use super::device::{key_is_ready, typed_phrase};
use crate::terminal::{Result, Terminal};

pub fn restore(engine: &Engine, out: &Terminal, name: String, temporary: bool) -> Result<()> {
    let phrase = typed_phrase(out)?;
    let restoring = || Init {
        name: name.clone(),
        phrase: Some(Secret::new(phrase.expose().into())),
        temporary,
        ..Default::default()
    };
    let done = guarded(engine, out, restoring)?;
    let replaced =
        done.replaced.iter().map(|old| format!("It took the place of {old}, which nothing here depended on."));
    let next = match temporary {
        true => "To bring your request back, sign in with your wallet: keykin recover sign-in ACCOUNT",
        false => "Words in the wrong order can make another key. To see what this one has: keykin find --everywhere",
    };
    out.report(&done, &lines([key_is_ready(&done)].into_iter().chain(replaced).chain([next.into()])))
}

pub fn find(engine: &Engine, out: &Terminal, command: FindForKey) -> Result<()> {
    let has_looked_everywhere = command.everywhere;
    let findings = engine.run(command)?;
    let mut holders = findings.guarded.clone();
    holders.sort();
    let guarded = holders.chunk_by(|one, next| one == next).map(|same| match same.len() {
        1 => format!("You guard {}", same[0]),
        accounts => format!("You guard {accounts} accounts under the name {}", same[0]),
    });
    let found = lines(guarded.chain(findings.held.iter().map(|held| format!("You hold {}", describe::account(held)))));
    if !findings.could_not_check.is_empty() {
        let error = Error::new(ErrorCode::CouldNotCheck, findings.could_not_check.join(" "));
        return out.report_failure(serde_json::json!(findings), &found, error);
    }
    let nothing = match has_looked_everywhere {
        true => "Nothing was found for this key. Check the order of your words, and restore again.",
        false => "Nothing was found on your own networks and relays. To look further, add --everywhere.",
    };
    out.report(&findings, if found.is_empty() { nothing } else { &found })
}
