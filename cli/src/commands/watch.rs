//! Watching accounts, and acknowledging their alarms.

use std::ops::ControlFlow::{Break, Continue};
use std::{fs::File, time::Duration};

use keykin_api::*;
use keykin_engine::{Engine, Update, Watcher};
use keykin_protocol::{base::chains, evm::wallet_files};
use serde_json::json;

use super::describe;
use crate::args::{Acknowledgement, Watch};
use crate::terminal::{Result, Terminal, read_limited};

pub fn run(engine: &Engine, out: &Terminal, options: Watch) -> Result<()> {
    let Watch { once, test, accounts, network, interval, repeat, webhooks, ntfy, smtp, email_to: to, email_from } =
        options;
    let email = smtp.map(|smtp| Email { smtp, from: email_from.or(to.first().cloned()).unwrap_or_default(), to });
    let mut watcher = Watcher::for_command(engine, Outlets { webhooks, ntfy, email }, Duration::from_secs(repeat))?;
    let is_listed = accounts.is_some();
    if let Some(path) = accounts {
        if let Some(safe) = path.file_name().and_then(|name| wallet_files::signers_of(name.to_str()?)) {
            let message = format!("By its name, this file lists a Safe's signers. To watch the Safe, list {safe}.");
            return Err(Error::new(ErrorCode::BadInput, message));
        }
        let file = File::open(path).map_err(|error| {
            Error::new(ErrorCode::BadInput, format!("Could not open the list of accounts ({error}). Check its name."))
        })?;
        watcher = watcher.only(&read_limited(file, Watcher::MAX_LIST_BYTES)?, network.as_deref())?;
    }
    let tell = |event: &Event| {
        let line =
            format!("{}{}: {} {}", if event.alarm { "ALARM  " } else { "" }, event.title, event.message, event.account);
        let listed = match (is_listed && event.chain_id != 0).then(|| chains::describe(event.chain_id)) {
            Some(network) if event.name.is_empty() => format!(" on {network}"),
            Some(network) => format!(" on {network}, “{}”", event.name),
            None => String::new(),
        };
        let id = if event.alarm_id.is_empty() { String::new() } else { format!(" (alarm {})", event.alarm_id) };
        if event.event == EventKind::EmailBlocked {
            out.note(&event.message);
        }
        let _ = out.report(event, &(line + &listed + &id));
    };
    if test {
        return watcher.test().map(|event| tell(&event));
    }

    if once {
        let round = watcher.round(tell)?;
        if round.events.is_empty() && round.trouble.is_none() {
            out.note("Checked. There is nothing to report.");
        }
        return round
            .trouble
            .map_or(Ok(()), Err)
            .inspect_err(|_| _ = out.partial.replace(json!({ "event": "incomplete", "account": "" })));
    }
    let pace = match interval {
        Some(seconds) => format!("every {}", count(seconds, "second")),
        None => "at least every 2 minutes, and more often while a request is live".into(),
    };
    let (mut has_begun, mut last_trouble) = (false, None);
    watcher.run(interval.map(Duration::from_secs), |update| {
        let trouble = match update {
            Update::Failed(error) if !has_begun || engine.is_erased() => return Break(Err(error.clone())),
            Update::Failed(error) => Some(error.clone()),
            Update::Checked { trouble, .. } => trouble.clone(),
            Update::Event(event) => {
                tell(event);
                return Continue(());
            }
            _ => return Continue(()),
        };
        if !std::mem::replace(&mut has_begun, true) {
            out.note(&format!("Watching, {pace}. Ctrl-C stops it."));
        }
        if trouble != last_trouble {
            out.note(trouble.as_ref().map_or("Checks and deliveries work again.", |trouble| &trouble.message));
            last_trouble = trouble;
        }
        Continue(())
    })
}

pub fn acknowledge(engine: &Engine, out: &Terminal, Acknowledgement { account, alarm }: Acknowledgement) -> Result<()> {
    let target = account.into();
    let alarms = match alarm {
        Some(id) => vec![engine.run(AcknowledgeAlarm { target, id })?],
        None => engine.run(AcknowledgeAll { target })?,
    };
    let text = match alarms.len() {
        0 => "No alarm was waiting to be acknowledged.".into(),
        length => {
            let covered = describe::lines(alarms.iter().map(|alarm| format!("  {}", describe::alarm(alarm))));
            let again = match alarms.iter().any(|alarm| alarm.tier == Tier::Heirs) {
                true => "\nWhile a claim runs, a new alarm comes each week, and daily in its last two weeks.",
                false => "",
            };
            format!("{} will not repeat. Nothing was stopped.\n{covered}{again}", count(length as u64, "alarm"))
        }
    };
    out.report(&json!({ "acknowledged": true, "alarms": alarms }), &text)
}

pub fn push(engine: &Engine, out: &Terminal, server: Option<String>, off: bool) -> Result<()> {
    let Some(topic) = engine.run(SetPush { on: !off, server })? else {
        return out.report(&json!({ "topic": null }), "Alarms to a phone are off.");
    };
    engine.run(SendTestPush {})?;
    out.report(
        &json!({ "topic": topic }),
        &format!(
            "Subscribe to this topic in the ntfy app, and keep it private. A test alarm is waiting there.\n{topic}"
        ),
    )
}
