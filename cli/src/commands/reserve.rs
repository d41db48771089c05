//! The fee reserve, and sending leftover fee money on.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::app_lock::guarded;
use super::describe::{self, lines};
use crate::args::Reserve;
use crate::terminal::{Result, Terminal};

fn report(out: &Terminal, reserve: ReserveView, sent: Option<Sent>) -> Result<()> {
    let ReserveView { address, wei, needed_wei, top_up, sentence, caution, link, kept_by, .. } = reserve;
    let transaction = sent.map(|sent| sent.transaction);
    let text = lines([
        lines(transaction.iter().map(|transaction| format!("Transaction {transaction}"))),
        sentence,
        format!("Its address is {address}"),
        lines(top_up.iter().map(|amount| format!("To fill it, send it {amount}, or run: keykin reserve fund ACCOUNT"))),
        caution,
        kept_by,
        lines(link.iter().map(|link| format!("Send this to any guardian or heir whom mail does not reach:\n\n{link}"))),
    ]);
    link.iter().try_for_each(|link| out.offer(link))?;
    let fields =
        json!({ "address": address, "wei": wei, "needed_wei": needed_wei, "link": link, "transaction": transaction });
    out.report(&fields, &text)
}

fn report_swept(out: &Terminal, swept: &Swept, what: String) -> Result<()> {
    let transactions = swept.transactions.iter().map(|transaction| format!("Transaction {transaction}"));
    out.report(swept, &lines([what, describe::notices(&swept.warnings), lines(transactions)]))
}

pub fn run(engine: &Engine, out: &Terminal, action: Reserve) -> Result<()> {
    match action {
        Reserve::Show(account) => report(out, engine.run(GetReserve { target: account.into() })?, None),
        Reserve::Fund(account) => {
            let target: Target = account.into();
            let before = engine.run(GetReserve { target: target.clone() })?;
            let Some(amount) = &before.top_up else { return report(out, before, None) };
            out.disclose(&format!("This device sends {amount} to the fee reserve. {}", before.caution))?;
            let sent =
                guarded(engine, out, || FundReserve { target: target.clone(), most_wei: before.top_up_wei.clone() })?;
            // The money has gone, so a failure to read it back still names the transaction.
            out.partial.replace(json!({ "transaction": sent.as_ref().map(|sent| &sent.transaction) }));
            report(out, engine.run(GetReserve { target })?, sent)
        }
        Reserve::TakeBack(account) => {
            out.disclose("A recovery will then need money from elsewhere.")?;
            let target: Target = account.into();
            let swept = guarded(engine, out, || TakeBackReserve { target: target.clone() })?;
            report_swept(out, &swept, format!("About {} went back to this device's key.", swept.amount))
        }
    }
}

pub fn sweep(engine: &Engine, out: &Terminal, network: Option<String>, to: String) -> Result<()> {
    let review = engine.run(ReviewSweep { network: network.clone(), to })?;
    out.note(&lines([format!("To {}", review.to), review.consequence.clone(), describe::notices(&review.warnings)]));
    out.confirm("Is that your own wallet, and will you send it?")?;
    let mut swept = guarded(engine, out, || Sweep {
        network: network.clone(),
        to: review.to.clone(),
        shown: Some(review.clone()),
    })?;
    // A person has read the review's warnings above, so only JSON repeats them.
    swept.warnings.retain(|warning| out.json || !review.warnings.contains(warning));
    report_swept(out, &swept, format!("Sent about {} to {}.", swept.amount, review.to))
}
