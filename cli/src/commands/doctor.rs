//! Checking the device, and saving a bug report.

use std::path::Path;

use keykin_api::*;
use serde_json::json;

use super::describe::lines;
use crate::terminal::{Result, Terminal, save_new};

/// Checks that the desktop has a notification service. Systems other than Linux always have one.
#[cfg(target_os = "linux")]
fn notification_service() -> Option<Finding> {
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(notify_rust::get_server_information().is_ok()));
    let (condition, message) = match receiver.recv_timeout(std::time::Duration::from_secs(3)) {
        Ok(true) => (Condition::Ok, "This desktop can show them."),
        _ => (
            Condition::Warning,
            "No desktop here shows them. On a server, give `keykin watch` a webhook, ntfy or email.",
        ),
    };
    Some(Finding::new(Topic::Notifications, condition, message))
}

#[cfg(not(target_os = "linux"))]
fn notification_service() -> Option<Finding> {
    None
}

fn line(Finding { topic, condition, network, message }: &Finding) -> String {
    let mark = match condition {
        Condition::Ok => "ok",
        Condition::NotUsed => "not used",
        Condition::Warning => "warning",
        Condition::CouldNotCheck => "UNKNOWN",
        Condition::Failed => "FAILED",
    };
    format!("{mark:<9}{topic:?}{}: {message}", network.as_ref().map(|name| format!(" of {name}")).unwrap_or_default())
}

/// The report is saved even if the checks could not run, since that is when it is needed most.
pub fn run(out: &Terminal, mut findings: Result<Vec<Finding>>, report: Option<&Path>) -> Result<()> {
    if let Ok(findings) = &mut findings {
        findings.extend(notification_service());
        findings.sort_by_key(|finding| finding.topic);
    }
    if let Some(path) = report {
        save_new(path, keykin_log::report::compose(findings.as_deref()).as_bytes())?;
        out.note(&format!("Saved {}. Nothing was sent. Read it, then attach it to your bug report.", path.display()));
        out.partial.replace(json!({ "report": path.to_string_lossy() }));
    }
    let findings = findings?;
    let (mut fields, text) = (out.partial.take(), lines(findings.iter().map(line)));
    fields["findings"] = json!(findings);
    let error = match findings.iter().map(|finding| finding.condition).max() {
        Some(Condition::Failed) => Error::new(ErrorCode::Unhealthy, "Mend what failed, then run this again."),
        Some(Condition::CouldNotCheck) => {
            Error::new(ErrorCode::CouldNotCheck, "Could not check it all. Try again later.")
        }
        _ => return out.report(&fields, &format!("{text}\nTo send a test alarm: keykin watch --test")),
    };
    out.report_failure(fields, &text, error)
}
