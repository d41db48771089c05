//! Handing an account to a wallet that can spend from it.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::describe::{self, lines};
use super::orders::{report_sent, show_fee, take};
use super::{app_lock::guarded, wallet};
use crate::args::{Signer, Via};
use crate::terminal::{Result, Terminal};

/// Says where the owners can spend, given the account's page in Safe{Wallet} if it has one.
pub fn how_to_spend(page: Option<&str>) -> String {
    match page {
        Some(page) => format!("To spend, open this and connect your wallet: {page}"),
        None => {
            "To spend, add the account by its address in a Safe app for this network, and connect your wallet.".into()
        }
    }
}

pub fn safe_wallet_page(engine: &Engine, status: &AccountStatus) -> Result<Option<String>> {
    let text = format!("eip155:{}:{}", status.chain_id, status.account);
    Ok(engine.run(ParseAddress { text, network: None })?.safe_wallet)
}

pub fn run(engine: &Engine, out: &Terminal, mut choice: MoveChoice, proof: Signer) -> Result<()> {
    let review = |choice: &MoveChoice| engine.run(ReviewMove { choice: choice.clone() });
    // A name is looked up once, so that what is proved, shown and sent is one address.
    choice.to = review(&choice)?.to;
    if proof.is_chosen() && wallet::prove(engine, out, choice.target.clone(), Some(choice.to.clone()), proof)?.is_none()
    {
        return Ok(());
    }
    let review = review(&choice)?;
    choice.without_proof = out.yes;
    let shown = lines([describe::owners(&review.owners), review.consequence, describe::notices(&review.warnings)]);
    let step = Step::MoveAccount(choice.clone());
    let fee = (review.is_proven || out.yes).then(|| show_fee(engine, out, step.clone())).flatten();
    if review.is_proven || out.yes {
        out.disclose(&shown)?;
    }
    let send_here = || guarded(engine, out, || MoveAccount { choice: choice.clone() });
    let Some(sent) = take(engine, out, Via::default(), step, send_here)? else { return Ok(()) };
    out.partial.replace(json!({ "transaction": sent.transaction }));
    let status = engine.run(GetStatus { target: choice.target })?;
    let page = safe_wallet_page(engine, &status)?;
    out.partial.replace(json!({ "owners": status.owners, "connected": status.managed_here, "safe_wallet": page }));
    let text = lines([
        format!("Its owners are now {}.", status.owners.join(", ")),
        how_to_spend(page.as_deref()),
        format!("To send leftover fee money on: keykin sweep --to {}", choice.to),
    ]);
    report_sent(out, &sent, fee, &text)
}
