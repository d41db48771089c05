//! Steps that take a transaction: their fee, and what to do when others must sign or pay.

use std::path::Path;

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::describe::{self, lines};
use super::{app_lock::guarded, partners, wallet};
use crate::args::{OwnerSigner, Via};
use crate::terminal::{Result, Terminal, save_new};

/// A step that cannot be priced is still tried, and then says what is wrong.
pub fn show_fee(engine: &Engine, out: &Terminal, step: Step) -> Option<Fee> {
    let fee = engine.run(QuoteFee { step }).ok().flatten();
    fee.inspect(|fee| out.note(&fee.sentence()))
}

pub fn report_sent(out: &Terminal, sent: &Sent, fee: Option<Fee>, what: &str) -> Result<()> {
    let mut fields = out.partial.take();
    for (name, value) in [
        ("transaction", json!(sent.transaction)),
        ("explorer", json!(sent.explorer)),
        ("warnings", json!(sent.warnings)),
        ("fee", json!(fee)),
    ] {
        fields[name] = value;
    }
    let transaction = sent.explorer.as_ref().unwrap_or(&sent.transaction);
    out.report(&fields, &lines([what.into(), describe::notices(&sent.warnings), format!("Transaction {transaction}")]))
}

pub fn fields(order: &OrderView) -> Value {
    let OrderView { id, account, link, signed_by, needed, digest, .. } = order;
    json!({ "id": id, "account": account.address, "link": link, "signed_by": signed_by, "needed": needed, "digest": digest })
}

fn next_step(engine: &Engine, order: &OrderView) -> String {
    let id = &order.id;
    match &order.link {
        Some(link) if order.is_signed() => {
            format!("It is signed, and anyone can pay for it. They open this, then run `keykin send {id}`:\n\n{link}")
        }
        Some(link) if partners::service_for(engine, order).is_some() => format!(
            "For owners in Safe{{Wallet}}: keykin send {id} --propose\nOr another owner opens this, then runs `keykin cosign {id}`:\n\n{link}"
        ),
        Some(link) => format!("Another owner opens this, then runs `keykin cosign {id}`:\n\n{link}"),
        None => format!(
            "To sign it with an owner's wallet: keykin cosign {id} --wallet\nTo send it from one:               keykin send {id} --wallet\nIf the owner is itself a Safe:      keykin cosign {id} --owner ADDRESS"
        ),
    }
}

/// Adds to an error how the order can be passed on to others.
pub fn explain_passing_on(engine: &Engine, out: &Terminal, order: &OrderView, mut error: Error) -> Error {
    order.link.iter().for_each(|link| _ = out.offer(link).inspect_err(|failure| out.note(&failure.message)));
    out.partial.replace(fields(order));
    if !out.json {
        error.message = format!("{}\n{}", error.message, next_step(engine, order));
    }
    error
}

/// Says how to pass a step on, if the engine kept it for others to sign or pay for. The command still fails.
fn or_pass_on(engine: &Engine, out: &Terminal, outcome: Result<Sent>) -> Result<Sent> {
    outcome.map_err(|error| {
        match error.order.as_deref().and_then(|id| engine.run(ReviewOrder { id: id.into() }).ok()) {
            Some(order) => explain_passing_on(engine, out, &order, error),
            None => error,
        }
    })
}

fn export(engine: &Engine, out: &Terminal, step: Step, file: Option<&Path>) -> Result<()> {
    let Export { chain_id, transaction, calls, builder_file, warnings } =
        guarded(engine, out, || ExportStep { step: step.clone() })?;
    let fields = |(to, data): &(String, String)| json!({ "to": to, "value": "0", "data": data });
    let line = |(to, data): &(String, String)| format!("  to    {to}\n  data  {data}");
    let text = match (file, builder_file) {
        (Some(path), Some(contents)) => {
            save_new(path, contents.as_bytes())?;
            format!("Saved {}. In Safe{{Wallet}}, open the Transaction Builder and drop it there.", path.display())
        }
        (Some(_), None) => {
            return Err(Error::new(ErrorCode::Usage, "The account does not take this step itself. Use --calldata."));
        }
        (None, _) => match &transaction {
            Some(transaction) => format!("Any wallet on chain {chain_id} can send this:\n{}", line(transaction)),
            None => format!(
                "The account makes these calls, in this order and in one transaction:\n{}",
                lines(calls.iter().map(line))
            ),
        },
    };
    let fields = json!({ "chain_id": chain_id, "send": transaction.as_ref().map(fields), "calls": calls.iter().map(fields).collect::<Vec<_>>(), "warnings": warnings });
    let next = "Nothing has changed yet. `keykin status` shows when it has.".into();
    out.report(&fields, &lines([text, describe::notices(&warnings), next]))
}

/// Takes a step in the way that was asked for. `send_here` sends it from this device. Gives `None` if nothing was sent.
pub fn take(
    engine: &Engine,
    out: &Terminal,
    via: Via,
    step: Step,
    send_here: impl FnOnce() -> Result<Sent>,
) -> Result<Option<Sent>> {
    if via.wallet {
        return Ok(wallet::ask(engine, out, WalletTask::Send(step))?.sent);
    }
    if via.export.is_some() || via.calldata {
        return export(engine, out, step, via.export.as_deref()).map(|()| None);
    }
    if via.propose {
        return partners::propose(engine, out, step).map(|()| None);
    }
    if !via.hand_off {
        return or_pass_on(engine, out, send_here()).map(Some);
    }
    let Link { link } = guarded(engine, out, || HandOff { step: step.clone() })?;
    let text = format!("Nothing has changed yet. Whoever opens this in Keykin can take it from here:\n\n{link}");
    out.report_link(&json!({ "link": link }), &link, &text).map(|()| None)
}

/// Shows the fee, [`take`]s the step and reports the outcome.
pub fn take_and_report(
    engine: &Engine,
    out: &Terminal,
    via: Via,
    step: Step,
    send_here: impl FnOnce() -> Result<Sent>,
    what: &str,
) -> Result<()> {
    let fee = show_fee(engine, out, step.clone());
    take(engine, out, via, step, send_here)?.map_or(Ok(()), |sent| report_sent(out, &sent, fee, what))
}

pub fn cosign(engine: &Engine, out: &Terminal, id: String, only_sign: bool, by: OwnerSigner) -> Result<()> {
    out.note(&describe::order(&engine.run(ReviewOrder { id: id.clone() })?));
    if !by.is_chosen() {
        out.confirm("Did you check with the other owner, and do you sign this?")?;
        guarded(engine, out, || SignOrder { id: id.clone() })?;
    } else {
        let Some(summary) = partners::sign(engine, out, Signing::Order(id.clone()), by)? else { return Ok(()) };
        out.note(&summary);
    }
    let order = partners::with_confirmations(engine, out, &id)?;
    if order.is_signed() && !only_sign {
        let fee = show_fee(engine, out, Step::Order(id.clone()));
        return report_sent(out, &or_pass_on(engine, out, engine.run(SendOrder { id }))?, fee, "Done.");
    }
    out.report_link(&fields(&order), order.link.as_deref().unwrap_or_default(), &next_step(engine, &order))
}

pub fn send(engine: &Engine, out: &Terminal, id: String, via: Via) -> Result<()> {
    match engine.run(ReviewErrand { id: id.clone() }) {
        Err(error) if error.code == ErrorCode::NotFound => {
            out.note(&describe::order(&partners::with_confirmations(engine, out, &id)?));
            take_and_report(engine, out, via, Step::Order(id.clone()), || engine.run(SendOrder { id }), "Done.")
        }
        request => {
            out.note(&describe::payment_request(&request?));
            let pay = || {
                out.confirm("Do you know who asked, and will you pay?")
                    .and_then(|()| engine.run(SendErrand { id: id.clone() }))
            };
            take_and_report(engine, out, via, Step::Errand(id.clone()), pay, "Done.")
        }
    }
}
