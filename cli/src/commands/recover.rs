use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::{describe, device::checked_overview};
use crate::{
    args::Recover,
    terminal::{Result, Terminal},
};

fn fields(recovery: &RecoveryView) -> Value {
    let RecoveryView {
        id,
        link,
        code,
        digest,
        new_owners,
        typed_data,
        approvals,
        needed,
        rival,
        conflicts,
        account,
        stage,
        ..
    } = recovery;
    json!({
        "id": id, "link": link, "code": code, "digest": digest, "new_owners": new_owners, "typed_data": typed_data,
        "account": account.address, "stage": stage.name(), "approvals": approvals, "needed": needed, "rival": rival,
        "conflicts": conflicts,
    })
}

pub fn run(engine: &Engine, out: &Terminal, action: Recover) -> Result<()> {
    match action {
        Recover::Start { account, new_owners, new_threshold } => {
            let recovery = engine.run(StartRecovery { target: account.into(), new_owners, new_threshold })?;
            let text = format!(
                "{}\n\nSend this to your guardians, and open their replies with `keykin open`:\n\n{}",
                describe::recovery(&recovery),
                recovery.link
            );
            out.report_link(&fields(&recovery), &recovery.link, &text)
        }
        Recover::Status => {
            let recoveries = checked_overview(engine)?.recoveries;
            describe::require_checked(recoveries.iter().map(|recovery| &recovery.check))?;
            let text = recoveries.iter().map(describe::recovery).collect::<Vec<_>>().join("\n\n");
            let all: Vec<Value> = recoveries.iter().map(fields).collect();
            out.report(
                &json!({ "recoveries": all }),
                if text.is_empty() { "This device has made no request." } else { &text },
            )
        }
        Recover::AddSignature { id, signature, guardian } => {
            let count = engine.run(AddSignature { id, signature, guardian })?;
            out.report(&count, &format!("You have {} of the {} approvals needed.", count.approvals, count.needed))
        }
        Recover::Submit { id } => {
            let sent = engine.run(SubmitRecovery { id })?;
            out.report(
                &sent,
                &format!(
                    "The window has started. Follow it with `keykin recover status`. Transaction {}",
                    sent.transaction
                ),
            )
        }
        Recover::Finish(account) => {
            let target: Target = account.into();
            let sent = engine.run(FinishRecovery { target: target.clone() })?;
            let powers = match engine.run(GetStatus { target }).map(|status| status.powers) {
                Ok(powers) if powers.is_empty() => "Besides the guardians, nothing else has power over it.".into(),
                Ok(powers) => {
                    format!("Besides the guardians, these have power over it:\n{}", describe::notices(&powers))
                }
                Err(error) => error.message,
            };
            out.report(&sent, &format!("The new key owns the account. Transaction {}\n{powers}", sent.transaction))
        }
    }
}
