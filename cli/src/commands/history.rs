//! Showing an account's history, and verifying an exported one.

use std::{fs::File, path::Path, time::Instant};

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::describe::lines;
use crate::args;
use crate::terminal::{Result, Terminal, read_limited, save_new};

/// The time between two lines of progress.
const STEP_SECONDS: u64 = 3;

/// Repeats `step` and prints its progress, until it is done or `seconds` have passed.
fn with_progress<T>(
    out: &Terminal,
    seconds: u64,
    step: impl Fn(u64) -> Result<T>,
    progress: impl Fn(&T) -> Option<&String>,
) -> Result<T> {
    let began = Instant::now();
    loop {
        let reply = step(STEP_SECONDS.min(seconds))?;
        match progress(&reply) {
            Some(progress) if began.elapsed().as_secs() < seconds => out.note(progress),
            _ => return Ok(reply),
        }
    }
}

pub fn run(
    engine: &Engine,
    out: &Terminal,
    args::History { subject, file, network, csv, author, seconds }: args::History,
) -> Result<()> {
    match (subject == "verify", file) {
        (true, Some(path)) => verify(engine, out, &path, author, seconds),
        (false, None) => show(engine, out, &Target { account: subject, network }, csv.as_deref(), seconds),
        _ => Err(Error::new(ErrorCode::Usage, "Use `keykin history ACCOUNT`, or `keykin history verify FILE`.")),
    }
}

fn show(engine: &Engine, out: &Terminal, target: &Target, csv: Option<&Path>, seconds: u64) -> Result<()> {
    let read = |seconds| engine.run(ReadHistory { target: target.clone(), seconds });
    let history = with_progress(out, seconds, read, |history| history.progress.as_ref())?;
    csv.iter().try_for_each(|path| save_new(path, history.csv.as_bytes()))?;
    let entry = |HistoryEntry { date, summary, transaction, new_owners, .. }: &HistoryEntry| {
        let keys = new_owners.iter().map(|owner| format!("    key {owner}"));
        lines(
            [format!("{date}  {summary}")]
                .into_iter()
                .chain(keys)
                .chain(transaction.iter().map(|hash| format!("    in  {hash}"))),
        )
    };
    let (fields, text) =
        (serde_json::from_str::<Value>(&history.json).unwrap_or_default(), lines(history.entries.iter().map(entry)));
    match history.gap {
        None => out.report(&fields, &text),
        Some(message) => out.report_list([&Check::Failed { message, last_checked: None }], fields, &text, ""),
    }
}

fn verify(engine: &Engine, out: &Terminal, path: &Path, author: Option<String>, seconds: u64) -> Result<()> {
    let file = File::open(path).map_err(|error| {
        Error::new(ErrorCode::BadInput, format!("Could not open that file ({error}). Check its name."))
    })?;
    out.partial.replace(json!({ "valid": false }));
    let bytes = read_limited(file, MAX_HISTORY_BYTES)?;
    let check = |seconds| engine.run(VerifyHistory { bytes: bytes.to_vec(), author: author.clone(), seconds });
    let Verification { valid, progress, account, complete, author, author_is_known, flaws, summary } =
        with_progress(out, seconds, check, |it| it.progress.as_ref())?;
    if let Some(progress) = progress {
        return Err(Error::new(
            ErrorCode::CouldNotCheck,
            format!("{progress} Run this again to go on, or give more --seconds."),
        ));
    }
    let fields = json!({
        "valid": valid, "account": account.address, "chain_id": account.chain_id, "complete": complete, "author": author,
        "author_is_known": author_is_known, "flaws": flaws,
    });
    if valid {
        return out.report(&fields, &summary);
    }
    out.partial.replace(fields);
    Err(Error::new(
        ErrorCode::NotVerified,
        lines([summary].into_iter().chain(flaws.into_iter().skip(1).map(|flaw| flaw.message))),
    ))
}
