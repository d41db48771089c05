use std::{fs::File, time::Duration};

use keykin_api::*;
use keykin_engine::{Engine, Watcher};
use serde_json::json;

use crate::{
    args::Watch,
    terminal::{Result, Terminal, read_limited},
};

pub fn run(engine: &Engine, out: &Terminal, options: Watch) -> Result<()> {
    let Watch { once, test, accounts, network, interval, repeat, webhooks, ntfy, smtp, email_to: to, email_from } =
        options;
    let email = smtp.map(|smtp| Email { smtp, from: email_from.or(to.first().cloned()).unwrap_or_default(), to });
    let mut watcher = Watcher::for_command(engine, Outlets { webhooks, ntfy, email }, Duration::from_secs(repeat))?;
    if let Some(path) = accounts {
        let file = File::open(path).map_err(|error| {
            Error::new(ErrorCode::BadInput, format!("Could not open the list of accounts ({error}). Check its name."))
        })?;
        watcher = watcher.only(&read_limited(file, Watcher::MAX_LIST_BYTES)?, network.as_deref())?;
    }
    let tell = |event: &Event| {
        let line =
            format!("{}{}: {} {}", if event.alarm { "ALARM  " } else { "" }, event.title, event.message, event.account);
        let _ = out.report(event, &line);
    };
    if test {
        return watcher.test().map(|event| tell(&event));
    }

    let first = watcher.round(tell)?;
    let mut trouble = first.trouble;
    if once {
        if first.events.is_empty() && trouble.is_none() {
            out.note("Checked. There is nothing to report.");
        }
        return trouble
            .map_or(Ok(()), Err)
            .inspect_err(|_| _ = out.partial.replace(json!({ "event": "incomplete", "account": "" })));
    }
    let interval = interval.map_or_else(|| watcher.usual_interval(), Duration::from_secs);
    out.note(&format!("Watching, every {}. Ctrl-C stops it.", count(interval.as_secs(), "second")));
    let mut said = None;
    loop {
        if trouble != said {
            out.note(trouble.as_ref().map_or("Checks and deliveries work again.", |trouble| &trouble.message));
            said = trouble;
        }
        watcher.wait(interval);
        trouble = watcher.round(tell).map_or_else(Some, |round| round.trouble);
    }
}

pub fn acknowledge(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    engine.run(Acknowledge { target })?;
    out.report(&json!({ "acknowledged": true }), "Its present alarms will not repeat. Nothing was stopped.")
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
