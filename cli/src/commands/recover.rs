//! What a requester does to get an account back.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::orders::{report_sent, show_fee, take, take_and_report};
use super::{app_lock::guarded, describe, hand_over, inbox::checked_overview, recover_several as several, wallet};
use crate::args::{Recover, Signer};
use crate::terminal::{Result, Terminal};

pub fn fields(recovery: &RecoveryView) -> Value {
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
        "conflicts": conflicts, "guardians": recovery.seats, "new_commitment": recovery.new_commitment,
        "new_threshold": recovery.new_threshold, "owners": recovery.owners, "removed_owners": recovery.owners.removed,
        "warnings": recovery.warnings, "ending": recovery.ending, "taken_by": recovery.taken_by,
        "can_ask_again": recovery.can_ask_again, "chain_id": account.chain_id, "set": recovery.set,
        "claim": recovery.claim,
    })
}

fn start(engine: &Engine, out: &Terminal, mut replacement: Replacement, proof: Signer) -> Result<()> {
    if proof.is_chosen() {
        if replacement.new_owners.len() > 1 {
            return Err(Error::new(ErrorCode::Usage, "One wallet proves itself at a time. Give one --new-owner."));
        }
        let named = replacement.new_owners.pop();
        let Some(wallet) = wallet::prove(engine, out, replacement.target.clone(), named, proof)? else { return Ok(()) };
        replacement.new_owners = vec![wallet];
    }
    let recovery = guarded(engine, out, || StartReplacement { replacement: replacement.clone() })?;
    let takes_partners = replacement.lost.is_empty() && recovery.owners.removed.len() > 1;
    let text = format!(
        "{}{}\n\nIf mail is on, Keykin sends this to each guardian whose mailbox it finds. Send it to the others, \
         and `keykin open` their replies:\n\n{}",
        describe::recovery(&recovery),
        if takes_partners { "\nTo replace only the lost key, ask again with --lost OWNER." } else { "" },
        recovery.link
    );
    out.report_link(&fields(&recovery), &recovery.link, &text)
}

const REACHED_NOBODY: &str = "No guardian's mailbox was found, so this request has gone to nobody by mail. Send each \
                              guardian the link yourself, and `keykin open` their replies.";

fn reached_nobody(recovery: &RecoveryView) -> &'static str {
    match recovery.claim {
        Some(_) => {
            "No other heir's mailbox was found, so this claim has gone to nobody by mail. Send them the link \
             yourself, and `keykin open` their replies."
        }
        None => REACHED_NOBODY,
    }
}

/// Whether the request still needs approvals, and mail has nobody to take it to.
pub fn has_no_mailbox(recovery: &RecoveryView) -> bool {
    let is_by_hand = recovery.seats.iter().all(|seat| seat.delivery == Delivery::ByHand);
    // A sole heir has nobody else to ask.
    let has_others = recovery.seats.len() > usize::from(recovery.claim.is_some());
    recovery.stage == Stage::Open && has_others && is_by_hand && !recovery.has_enough_approvals()
}

/// Mailboxes are looked for only when mail is sent, which is after a new request has been printed.
pub fn note_if_unmailed(engine: &Engine, out: &Terminal) {
    let recoveries = engine.run(GetOverview { check: false }).unwrap_or_default().recoveries;
    for recovery in recoveries.iter().filter(|recovery| has_no_mailbox(recovery)) {
        out.note(&format!("Request {}: {}", recovery.id, reached_nobody(recovery)));
    }
}

fn describe_with_reach(recovery: &RecoveryView) -> String {
    match has_no_mailbox(recovery) {
        true => format!("{}\n! {}\n\n{}", describe::recovery(recovery), reached_nobody(recovery), recovery.link),
        false => describe::recovery(recovery),
    }
}

/// Says how to spend from the account, now that the recovery has finished.
fn next_step(engine: &Engine, status: &AccountStatus) -> Result<String> {
    let device = engine.run(GetOverview { check: false })?.device.unwrap_or_default().owner;
    Ok(match status.owners.contains(&device) {
        true => format!(
            "Keykin does not spend. To move it to your wallet: keykin account hand-over {} --to ADDRESS --wallet",
            status.account
        ),
        false => hand_over::how_to_spend(hand_over::safe_wallet_page(engine, status)?.as_deref()),
    })
}

/// Says who has the account now, and what else has power over it.
fn describe_finish(before: &AccountStatus, after: &AccountStatus) -> String {
    let mut claims = before.schemes.iter().filter_map(|scheme| scheme.pending.as_ref()?.claimed_for.as_ref());
    let owner = match claims.find(|owner| after.owners.contains(owner) && after.owners.len() > before.owners.len()) {
        Some(owner) if after.owner_threshold > 1 => format!(
            "The claim is finished, and {owner} is an owner. As before, {} owners must sign to spend.",
            after.owner_threshold
        ),
        Some(owner) => format!("The claim is finished, and {owner} is an owner."),
        None => "The new key owns the account.".into(),
    };
    let lists = match (after.protection(), after.list(Tier::Heirs)) {
        (_, None) => "guardians",
        (None, Some(_)) => "heirs",
        (Some(_), Some(_)) => "guardians and the heirs",
    };
    let powers = match &after.powers[..] {
        [] => "nothing else has power over it.".into(),
        powers => format!("these have power over it:\n{}", describe::notices(powers)),
    };
    let deny =
        describe::has_claim(after).then(|| format!("\nTo deny the heirs' claim: keykin cancel {}", after.account));
    format!("{owner} Besides the {lists}, {powers}{}", deny.unwrap_or_default())
}

pub fn finish(engine: &Engine, out: &Terminal, target: &Target) -> Result<Sent> {
    match engine.run(FinishRecovery { target: target.clone(), agreed_owners: vec![] }) {
        Err(error) if error.code == ErrorCode::ConfirmationNeeded => {
            let status = engine.run(GetStatus { target: target.clone() })?;
            // An heir who has claimed finishes only what is in the heirs' queue.
            let has_claimed = engine.run(GetOverview { check: false })?.recoveries.iter().any(|it| {
                let is_here = (&it.account.address, it.account.chain_id) == (&status.account, status.chain_id);
                is_here && it.claim.is_some() && it.stage != Stage::Finished
            });
            let schemes = status.schemes.into_iter().filter(|scheme| !has_claimed || scheme.tier == Tier::Heirs);
            let soonest = schemes.filter_map(|scheme| scheme.pending).min_by_key(|pending| pending.countdown.ready_at);
            let PendingView { new_owners: agreed_owners, claimed_for, .. } = soonest.unwrap_or_default();
            out.note(&error.message);
            out.confirm(&match claimed_for {
                Some(owner) => format!("Finish the claim, and make {owner} an owner?"),
                None => format!("Give the account to {}?", agreed_owners.join(", ")),
            })?;
            engine.run(FinishRecovery { target: target.clone(), agreed_owners })
        }
        outcome => outcome,
    }
}

/// Says so if the owners have changed since this device's request was made, as the request's screen does.
pub fn disclose_outdated(
    engine: &Engine,
    out: &Terminal,
    target: Target,
    is_meant: impl Fn(&RecoveryView) -> bool,
) -> Result<()> {
    // Reading the account brings its requests up to date, and the step that follows uses the same answer.
    let Ok(status) = engine.run(GetStatus { target }) else { return Ok(()) };
    let is_on_target =
        |it: &&RecoveryView| (&it.account.address, it.account.chain_id) == (&status.account, status.chain_id);
    let recoveries = engine.run(GetOverview { check: false }).unwrap_or_default().recoveries;
    let mut warnings = recoveries.iter().filter(is_on_target).filter(|it| is_meant(it)).flat_map(|it| &it.warnings);
    warnings.find(|it| it.code == NoticeCode::RequestOutdated).map_or(Ok(()), |warning| out.disclose(&warning.message))
}

/// Warns that checking a guardian which is a contract shows its address to the provider.
fn disclose_guardians(engine: &Engine, out: &Terminal, id: &str) -> Result<()> {
    let recoveries = engine.run(GetOverview { check: false })?.recoveries;
    if recoveries.iter().all(|request| !request.id.eq_ignore_ascii_case(id.trim()) || !request.hidden || request.zk) {
        return Ok(());
    }
    out.disclose(
        "This list is hidden until the recovery starts. Keykin may ask your provider whether a guardian is a Safe, \
         which tells it their address: the one named by --guardian, or else each of them.",
    )
}

fn status(engine: &Engine, out: &Terminal) -> Result<()> {
    let Overview { recoveries, recovery_sets, .. } = checked_overview(engine)?;
    let alone = recoveries.iter().filter(|recovery| recovery.set.is_none()).map(describe_with_reach);
    let text = Vec::from_iter(recovery_sets.iter().map(several::describe).chain(alone)).join("\n\n");
    let (all, sets) =
        (Vec::from_iter(recoveries.iter().map(fields)), Vec::from_iter(recovery_sets.iter().map(several::fields)));
    let checks = recoveries.iter().map(|recovery| &recovery.check);
    out.report_list(checks, json!({ "recoveries": all, "sets": sets }), &text, "This device has made no request.")
}

/// The signature is the key's secret, so it comes only through the wallet page, and never as an argument.
fn sign_in(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let text = target.account.clone();
    out.note(&wallet::wait(engine, out, engine.run(AskToSignIn { target })?)?.summary);
    out.mail_problem.replace(engine.run(FetchMail {})?.could_not_check);
    match engine.run(Open { text }) {
        Err(error) if error.code == ErrorCode::NotALink => {}
        opened => out.note(&opened?.summary),
    }
    let device = engine.run(GetOverview { check: false })?.device.unwrap_or_default();
    if device.temporary.is_some_and(|key| !key.can_return) {
        out.note("Sign in once more, to check that this wallet can bring you back. If it cannot, `keykin phrase` can.");
    }
    out.note("Before you leave this computer: keykin erase");
    status(engine, out)
}

pub fn run(engine: &Engine, out: &Terminal, action: Recover) -> Result<()> {
    if let Recover::AddSignature { id, .. } = &action {
        disclose_guardians(engine, out, id)?;
    }
    match action {
        Recover::Start { accounts, lost, new_owners, new_threshold, proof } => {
            let (lost, new_owners) = (&lost, &new_owners);
            let replacement =
                |target| Replacement { target, lost: lost.clone(), new_owners: new_owners.clone(), new_threshold };
            let mut all = Vec::from_iter(Vec::<Target>::from(accounts).into_iter().map(replacement));
            if all.len() == 1 {
                start(engine, out, all.remove(0), proof)
            } else {
                several::start(engine, out, all, proof)
            }
        }
        Recover::SignIn { account, network } => sign_in(engine, out, Target { account, network }),
        Recover::Status => status(engine, out),
        Recover::AddSignature { id, by: Signer { signature: Some(signature), .. }, guardian } => {
            let count = engine.run(AddSignature { id, signature, guardian })?;
            out.note(
                "A pasted signature skips the call code. A guardian who is far away should open the request's link.",
            );
            out.report(&count, &count.sentence())
        }
        Recover::AddSignature { id, by, guardian } => {
            let Some(summary) = wallet::sign(engine, out, Signing::Request { id: id.clone(), guardian }, by, None)?
            else {
                return Ok(());
            };
            let mut recoveries = engine.run(GetOverview { check: false })?.recoveries.into_iter();
            let RecoveryView { approvals, needed, .. } =
                recoveries.find(|request| request.id.eq_ignore_ascii_case(id.trim())).unwrap_or_default();
            out.report(&json!({ "approvals": approvals, "needed": needed }), &summary)
        }
        Recover::Code { id, code, guardian } => {
            let is_asking = code.is_none();
            let count = engine.run(EnterCode { id, guardian, code })?;
            out.report(&count, &if is_asking { "A new code is on its way.".into() } else { count.sentence() })
        }
        Recover::Submit { id, via } if let Some(set) = several::find(engine, &id) => {
            several::submit(engine, out, set, via)
        }
        Recover::Submit { id, via } => {
            let is_meant = |request: &RecoveryView| request.id.eq_ignore_ascii_case(id.trim());
            let recoveries = engine.run(GetOverview { check: false }).unwrap_or_default().recoveries;
            let request = recoveries.into_iter().find(is_meant);
            if let Some(request) = &request {
                disclose_outdated(engine, out, request.account.target(), is_meant)?;
            }
            let started = match request.and_then(|request| request.claim) {
                Some(_) => &format!(
                    "The wait has started. Follow it with `keykin recover status`.\n\
                     For reminders in your calendar: keykin heirs calendar {id} claim.ics"
                ),
                None => "The window has started. Follow it with `keykin recover status`.",
            };
            take_and_report(
                engine,
                out,
                via,
                Step::SubmitRecovery(id.clone()),
                || engine.run(SubmitRecovery { id }),
                started,
            )
        }
        Recover::Finish { accounts, via } => {
            let mut targets = Vec::<Target>::from(accounts);
            if let Some(set) = several::find(engine, &targets[0].account).filter(|_| targets.len() == 1) {
                return several::finish(engine, out, set.accounts.iter().map(|it| it.account.target()).collect(), via);
            } else if targets.len() > 1 {
                return several::finish(engine, out, targets, via);
            }
            let target = targets.remove(0);
            disclose_outdated(engine, out, target.clone(), |request| matches!(request.stage, Stage::Running(_)))?;
            let (step, send_here) = (Step::FinishRecovery(target.clone()), || finish(engine, out, &target));
            let before = engine.run(GetStatus { target: target.clone() }).unwrap_or_default();
            let fee = show_fee(engine, out, step.clone());
            let Some(sent) = take(engine, out, via, step, send_here)? else { return Ok(()) };
            let status = engine.run(GetStatus { target });
            let spending = status.iter().filter_map(|status| next_step(engine, status).ok()).collect::<String>();
            let outcome = status.map_or_else(
                |error| format!("It has finished. {}", error.message),
                |after| describe_finish(&before, &after),
            );
            let is_last = sent.warnings.iter().all(|warning| warning.code != NoticeCode::AnchorNotRotated);
            let next =
                if is_last { "" } else { "\nThe identity anchor is still the old one: keykin identity enrol ACCOUNT" };
            report_sent(out, &sent, fee, &describe::lines([format!("{outcome}{next}"), spending]))
        }
    }
}
