//! Enrolling, showing and verifying an identity anchor.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::app_lock::guarded;
use super::describe::{self, lines};
use super::orders::{report_sent, show_fee, take};
use crate::args::{Identity, Via};
use crate::terminal::{Result, Terminal};

fn fields(view: &IdentityView) -> Value {
    json!({
        "account": view.account.address, "chain_id": view.account.chain_id, "registry": view.registry,
        "commitment": view.commitment, "rotations": view.rotations, "device_commitment": view.device_commitment,
        "this_device": view.is_this_device(),
    })
}

fn show(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let view = engine.run(GetIdentity { target })?;
    let anchor = match &view.commitment {
        None => "It has no identity anchor.".into(),
        Some(commitment) => {
            let whose = if view.is_this_device() { " (this device's)" } else { "" };
            format!("Commitment  {commitment}{whose}\nRotations   {}\nRegistry    {}", view.rotations, view.registry)
        }
    };
    out.report(&fields(&view), &lines([format!("Account     {}", describe::account(&view.account)), anchor]))
}

fn enrol(engine: &Engine, out: &Terminal, target: Target, via: Via) -> Result<()> {
    let view = engine.run(GetIdentity { target: target.clone() })?;
    let (step, commitment) = (Step::Enrol(target.clone()), view.device_commitment.unwrap_or_default());
    out.note(&lines([
        lines(view.commitment.iter().map(|old| format!("Current commitment  {old}"))),
        format!("New commitment      {commitment}"),
        view.caveat.clone(),
    ]));
    let fee = show_fee(engine, out, step.clone());
    out.confirm("Make it the account's current one?")?;
    let send_here = || guarded(engine, out, || Enrol { target: target.clone() });
    let Some(mut sent) = take(engine, out, via, step, send_here)? else { return Ok(()) };
    sent.warnings.extend(out.json.then(|| Notice::new(NoticeCode::Unaudited, view.caveat)));
    out.partial.replace(json!({ "commitment": commitment }));
    report_sent(out, &sent, fee, "The anchor is this device's commitment.")
}

fn verify(engine: &Engine, out: &Terminal, target: Target, commitment: Option<String>) -> Result<()> {
    let commitment = match commitment {
        Some(given) => given,
        None => engine.run(GetIdentity { target: target.clone() })?.device_commitment.unwrap_or_default(),
    };
    let check = engine.run(VerifyIdentity { target, commitment })?;
    if check.valid {
        return out.report(&check, &check.summary);
    }
    out.partial.replace(json!(check));
    Err(Error::new(ErrorCode::NotCurrent, check.summary))
}

pub fn run(engine: &Engine, out: &Terminal, action: Identity) -> Result<()> {
    match action {
        Identity::Enrol { account, via } => enrol(engine, out, account.into(), via),
        Identity::Show(account) => show(engine, out, account.into()),
        Identity::Verify { account, commitment } => verify(engine, out, account.into(), commitment),
    }
}
