//! Linking, listing and removing a holder's other devices.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::app_lock::guarded;
use super::describe::{self, lines};
use super::inbox::{checked_overview, checks};
use crate::args::Device;
use crate::terminal::{Result, Terminal};

const CATCH_UP: &str =
    "Run `keykin device list` on each in turn until neither waits, or keep `keykin watch` running on both.";

pub fn run(engine: &Engine, out: &Terminal, action: Device) -> Result<()> {
    match action {
        Device::Link { name } => {
            let offer = guarded(engine, out, || LinkDevice { name: name.clone() })?;
            let DeviceOffer { link, code, .. } = &offer;
            let text = format!(
                "Open this on your other device within an hour. It replaces any earlier link:\n\n{link}\n\nType this code there. Whoever has both sees \
                 your accounts and people, so never send it or read it to a caller: {code}\n{CATCH_UP}"
            );
            out.report_link(&offer, link, &text)
        }
        Device::Confirm { id, code, name } => {
            out.note(&engine.run(ReviewDevice { id: id.clone() })?.consequence);
            let code = out.code(&code, "The code on your other device:");
            let device =
                guarded(engine, out, || ConfirmDevice { id: id.clone(), code: code.clone(), name: name.clone() })?;
            let text = format!("The code is right, and “{}” has yet to answer. {CATCH_UP}", device.name);
            out.report(&json!({ "devices": engine.run(GetDevices {})? }), &text)
        }
        Device::List => list(engine, out),
        Device::Remove { name } => remove(engine, out, name),
    }
}

fn list(engine: &Engine, out: &Terminal) -> Result<()> {
    let overview = checked_overview(engine)?;
    let devices = overview.devices.iter().map(|it| format!("“{}” ({})\n  {}", it.name, it.id, it.summary));
    let own = overview.accounts.iter().filter(|_| !overview.devices.is_empty()).filter_map(|held| {
        let can = match held.status.as_ref()? {
            status if status.owned_here => "can stop a recovery by itself",
            status if status.has_voice() => "can say “not me”, and cannot stop a recovery by itself",
            _ => "only watches",
        };
        Some(format!("For {}, this device {can}.", describe::account(&held.account)))
    });
    let text = lines(devices.chain(own));
    out.report_list(checks(&overview), json!({ "devices": overview.devices }), &text, "No device is linked.")
}

fn remove(engine: &Engine, out: &Terminal, device: String) -> Result<()> {
    out.confirm("To undo this, you would link it again. Remove it?")?;
    let DeviceRemoved { summary, notices, .. } = engine.run(RemoveDevice { device })?;
    let by_hand = notices.iter().map(|DeviceNotice { account, link }| {
        format!("\nFor guardians of {} whom mail does not reach:\n\n{link}", describe::account(account))
    });
    out.offer_one(notices.iter().map(|notice| &notice.link[..]))?;
    let text = lines([summary.clone()].into_iter().chain(by_hand));
    out.report(&json!({ "devices": engine.run(GetDevices {})?, "summary": summary, "notices": notices }), &text)
}
