//! What an heir does: reading their letter, and claiming the account.

use std::path::Path;

use keykin_api::*;
use keykin_engine::Engine;
use keykin_protocol::base::duration::moment;
use serde_json::json;

use super::describe::{self, lines};
use super::{app_lock::guarded, inbox::checked_overview, recover, wallet};
use crate::args::Signer;
use crate::terminal::{Result, Terminal, save_new};

fn describe_review(review: &ClaimReview) -> String {
    let ready =
        format!("It waits {}. If it started now: {}", spoken_duration(review.wait_seconds), moment(review.ready_at));
    let fee = review.fee.as_ref().map_or("could not be checked".into(), |fee| format!("about {fee} today"));
    lines([
        format!("Account   {}", describe::account(&review.account)),
        format!("Receiver  {}", review.new_owner),
        format!("Ready     {ready}"),
        format!("Fee       {fee}. {}", review.payers),
        review.consequence.clone(),
        describe::notices(&review.warnings),
    ])
}

pub fn run(
    engine: &Engine,
    out: &Terminal,
    target: Target,
    mut new_owner: Option<String>,
    proof: Signer,
) -> Result<()> {
    if proof.is_chosen() {
        let Some(wallet) = wallet::prove(engine, out, target.clone(), new_owner, proof)? else { return Ok(()) };
        new_owner = Some(wallet);
    }
    let review = engine.run(ReviewClaim { target: target.clone(), new_owner: new_owner.clone() })?;
    out.disclose(&describe_review(&review))?;
    // An ENS name may have moved since the review, so the claim is for the address that was shown.
    let new_owner = new_owner.map(|_| review.new_owner.clone());
    let mut claim = guarded(engine, out, || Claim { target: target.clone(), new_owner: new_owner.clone() })?;
    // A person has read the review's warnings above, so only JSON repeats them.
    claim.warnings.retain(|warning| out.json || review.warnings.iter().all(|shown| shown.code != warning.code));
    let next = match claim.stage == Stage::Open && !claim.has_enough_approvals() {
        true if claim.approvals == 0 => {
            format!("To approve it with your wallet: keykin approve {} --code {} --wallet", claim.id, claim.code)
        }
        true => format!(
            "Other heirs must approve. Unless mail reaches them, send them this, and `keykin open` their replies:\n\n{}",
            claim.link
        ),
        false => String::new(),
    };
    out.report_link(&recover::fields(&claim), &claim.link, &lines([describe::recovery(&claim), next]))
}

pub fn calendar(engine: &Engine, out: &Terminal, id: String, file: &Path) -> Result<()> {
    save_new(file, engine.run(GetClaimCalendar { id })?.as_bytes())?;
    let text = format!("Saved {}. Open it with your calendar.", file.display());
    out.report(&json!({ "file": file.display().to_string() }), &text)
}

/// Where an heir stands, as the rest of a sentence that says whose heir they are.
pub fn listing(heir: &HeirView) -> &'static str {
    match heir.listing {
        Listing::Listed => "",
        Listing::SteppedDown => " (stepped down, and still on the list)",
        Listing::Removed | Listing::RecoveryOff => " (taken off the list)",
        Listing::Unknown => " (the present list is hidden from this device)",
        Listing::Unread => " (not checked)",
        _ => " (not on the list yet)",
    }
}

fn describe_standing(view: &GuardedView, heir: &HeirView) -> String {
    let (whose, id) = (view.holder_name.as_deref().unwrap_or("its holder"), &view.account.id);
    let step = match (&heir.claim, heir.listing) {
        (Some(claim), _) => format!("Your claim is {claim}. To follow it: keykin recover status"),
        (None, Listing::Listed | Listing::SteppedDown) => format!(
            "A claim needs {} of {}, and waits {}. When the time comes: keykin claim {id}",
            heir.threshold,
            count(heir.heirs, "heir"),
            spoken_duration(heir.wait_seconds)
        ),
        (None, _) => String::new(),
    };
    let running = |RunningClaim { new_owner, countdown }: &RunningClaim| {
        format!(
            "A claim for {new_owner} is running, {}. If it is yours: keykin claim {id} --new-owner {new_owner}",
            describe::time_left(countdown)
        )
    };
    // The margin keeps a letter's lines from passing for Keykin's own.
    let letter = |ReceivedLetter { from, written_at, text, caution }: &ReceivedLetter| {
        let body = lines(text.lines().map(|line| format!("  | {line}").trim_end().into()));
        let caution = caution.as_ref().map(|caution| format!("! {caution}\n")).unwrap_or_default();
        format!("\nA letter from {from}, {}:\n{caution}{body}", moment(*written_at))
    };
    lines([
        format!("You are an heir of {whose}, for {}{}", describe::account(&view.account), listing(heir)),
        step,
        lines(heir.other_claims.iter().map(running)),
        lines(heir.letters.iter().map(letter)),
    ])
}

/// The letters are shown even if the chain cannot be read.
pub fn standing(engine: &Engine, out: &Terminal) -> Result<()> {
    let overview = checked_overview(engine)?;
    let named = Vec::from_iter(overview.guarded.iter().filter_map(|view| Some((view, view.heir.as_ref()?))));
    let text = Vec::from_iter(named.iter().map(|(view, heir)| describe_standing(view, heir))).join("\n\n");
    let accounts = Vec::from_iter(named.iter().map(|(view, heir)| {
        let AccountRef { address, chain_id, .. } = &view.account;
        json!({ "account": address, "chain_id": chain_id, "holder_name": view.holder_name, "heir": heir })
    }));
    let none = "This device knows of no account that names you as an heir. After a restore, try `keykin find`.";
    out.report_list(named.iter().map(|(view, _)| &view.check), json!({ "accounts": accounts }), &text, none)
}
