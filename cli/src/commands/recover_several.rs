//! Getting several accounts back with one request. Each step goes on without an account that is not ready for it.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::describe::{self, lines};
use super::orders::{show_fee, take};
use super::{app_lock::guarded, recover, wallet};
use crate::args::{Signer, Via};
use crate::terminal::{Result, Terminal};

pub fn fields(RecoverySet { id, link, code, accounts, left_out }: &RecoverySet) -> Value {
    let accounts = Vec::from_iter(accounts.iter().map(recover::fields));
    json!({ "id": id, "link": link, "code": code, "accounts": accounts, "left_out": left_out })
}

pub fn describe(set: &RecoverySet) -> String {
    let is_open = |recovery: &RecoveryView| recovery.stage == Stage::Open && !recovery.has_enough_approvals();
    if let [only] = &set.accounts[..] {
        return describe::recovery(only);
    }
    let each = Vec::from_iter(set.accounts.iter().map(describe::recovery_in_a_set)).join("\n\n");
    if !set.accounts.iter().any(is_open) {
        return format!("Request {}\n\n{each}", set.id);
    }
    let is_any_old = set.accounts.iter().flat_map(|it| &it.seats).any(|seat| seat.needs_own_code && !seat.approved);
    let link = set.accounts.iter().any(recover::has_no_mailbox).then(|| format!("\n\n{}", set.link));
    format!(
        "Request {} covers {}.\n{} A guardian whose Keykin is old sees them one by one, and takes the one code for an \
         impostor's. Read them each account's own code instead. `keykin recover start ACCOUNT` gives its own link.\n\
         Call code {}  (read it out, and never send it)\n\n{each}{}",
        set.id,
        count(set.accounts.len() as u64, "account"),
        if is_any_old { "! Someone here has an old Keykin." } else { "First ask whether they see them all together." },
        set.code,
        link.unwrap_or_default()
    )
}

pub fn find(engine: &Engine, id: &str) -> Option<RecoverySet> {
    let could_be_an_id = id.trim().len() == 20 && id.trim().chars().all(|digit| digit.is_ascii_hexdigit());
    let sets = could_be_an_id.then(|| engine.run(GetOverview { check: false }).ok())??.recovery_sets;
    sets.into_iter().find(|set| set.id.eq_ignore_ascii_case(id.trim()))
}

/// A wallet proves itself for each account, since each proof names one.
fn prove(engine: &Engine, out: &Terminal, all: &mut [Replacement], proof: Signer) -> Result<()> {
    if !proof.wallet || all[0].new_owners.len() > 1 {
        let usage = "For several accounts, one wallet proves itself with --wallet. To paste a signature, start each account \
                     by itself first, and then all of them with --new-owner ADDRESS.";
        return Err(Error::new(ErrorCode::Usage, usage));
    }
    let (mut wallet, mut failure) = (all[0].new_owners.first().cloned(), None);
    for Replacement { target, .. } in all.iter() {
        let asking = || wallet::prove(engine, out, target.clone(), wallet.clone(), Signer::default());
        match engine.as_separate_command(asking) {
            Ok(proven) => wallet = proven,
            Err(error) if error.code == ErrorCode::CouldNotCheck => failure = Some(error),
            Err(error) => return Err(error),
        }
    }
    let Some(wallet) = wallet else { return failure.map_or(Ok(()), Err) };
    all.iter_mut().for_each(|replacement| replacement.new_owners = vec![wallet.clone()]);
    Ok(())
}

pub fn start(engine: &Engine, out: &Terminal, mut replacements: Vec<Replacement>, proof: Signer) -> Result<()> {
    if proof.is_chosen() {
        prove(engine, out, &mut replacements, proof)?;
    }
    let sets = || engine.run(GetOverview { check: false }).map(|overview| overview.recovery_sets);
    let (before, set) = (sets()?, guarded(engine, out, || StartReplacements { replacements: replacements.clone() })?);
    let after = sets()?;
    for earlier in before.iter().filter(|earlier| after.iter().all(|kept| kept.id != earlier.id)) {
        out.note(&format!(
            "This replaces request {}, whose code no longer works. Approvals so far still count.",
            earlier.id
        ));
    }
    let (told, link) = (describe(&set), &set.link);
    let told = told.strip_suffix(link.as_str()).unwrap_or(&told).trim_end();
    let text = format!(
        "{}\n\nIf mail is on, Keykin sends this to each guardian whose mailbox it finds. Send it to the others, and \
         `keykin open` their replies:\n\n{link}",
        lines([told.into(), describe::left_out(&set.left_out)])
    );
    out.report_link(&fields(&set), link, &text)
}

/// Takes one step for each account. It fails only if the step was taken for none.
fn each(
    engine: &Engine,
    out: &Terminal,
    via: Via,
    steps: Vec<(Target, Step)>,
    send_here: impl Fn(&Target) -> Result<Sent>,
    what: &str,
) -> Result<()> {
    if via.export.is_some() || via.calldata || via.hand_off || via.propose {
        let usage = "That option takes one account at a time. `keykin recover status` gives each account's own id.";
        return Err(Error::new(ErrorCode::Usage, usage));
    }
    let known = engine.run(GetOverview { check: false })?.recoveries;
    let (mut all, mut text, mut errors) = (vec![], vec![], vec![]);
    for (target, step) in &steps {
        let is_meant = |it: &&RecoveryView| [&it.account.id, &it.account.address].contains(&&target.account);
        let account = known.iter().find(is_meant).map(|recovery| &recovery.account);
        let name = account.map_or(target.account.clone(), describe::account);
        let outcome = engine.as_separate_command(|| {
            recover::disclose_outdated(engine, out, target.clone(), |request| !request.stage.is_over())?;
            show_fee(engine, out, step.clone());
            take(engine, out, Via { wallet: via.wallet, ..Via::default() }, step.clone(), || send_here(target))
        });
        let (sent, error) = outcome.map_or_else(|error| (None, Some(error)), |sent| (sent, None));
        text.extend(sent.iter().map(|sent| {
            lines([format!("{name}: {what} Transaction {}", sent.transaction), describe::notices(&sent.warnings)])
        }));
        text.extend(error.iter().map(|error| format!("! {name}: {}", error.message)));
        let Sent { transaction, warnings, .. } = sent.unwrap_or_default();
        all.push(json!({
            "account": account.map_or(&target.account, |it| &it.address), "chain_id": account.map(|it| it.chain_id),
            "transaction": Some(transaction).filter(|_| error.is_none()), "warnings": warnings, "error": error,
        }));
        errors.extend(error);
    }
    let (fields, text) = (json!({ "accounts": all }), lines(text));
    match errors.first() {
        Some(error) if errors.len() == steps.len() => out.report_failure(fields, &text, error.clone()),
        _ => out.report(&fields, &format!("{text}\nFollow each with `keykin recover status`.")),
    }
}

pub fn submit(engine: &Engine, out: &Terminal, set: RecoverySet, via: Via) -> Result<()> {
    let steps = set.accounts.iter().map(|it| (it.account.target(), Step::SubmitRecovery(it.id.clone()))).collect();
    let send = |target: &Target| {
        let request = set.accounts.iter().find(|it| it.account.id == target.account);
        engine.run(SubmitRecovery { id: request.map(|it| it.id.clone()).unwrap_or_default() })
    };
    each(engine, out, via, steps, send, "The window has started.")
}

pub fn finish(engine: &Engine, out: &Terminal, targets: Vec<Target>, via: Via) -> Result<()> {
    let steps = targets.into_iter().map(|target| (target.clone(), Step::FinishRecovery(target))).collect();
    each(engine, out, via, steps, |target| recover::finish(engine, out, target), "The new key owns it.")
}
