//! Approving a request that covers several accounts.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::describe::{self, lines};
use super::{app_lock::guarded, guardian, wallet};
use crate::args::Signer;
use crate::terminal::{Result, Terminal};

/// A request that is in no set, or whose code is its own, is approved by itself.
pub fn approve(engine: &Engine, out: &Terminal, command: Approve, despite_warnings: bool, by: Signer) -> Result<()> {
    let requests = engine.run(GetOverview { check: false })?.requests;
    let named = requests.iter().find(|request| request.id.eq_ignore_ascii_case(command.id.trim()));
    // A pasted signature is one account's.
    let is_one_signature = by.typed_data || by.signature.is_some();
    if named.is_some_and(|request| request.group.is_none() || is_one_signature) {
        return guardian::approve(engine, out, command, despite_warnings, by);
    }
    let group = engine.run(ReviewRequests { id: command.id.clone() })?;
    if is_one_signature {
        let ids = Vec::from_iter(group.reviews.iter().map(|review| review.id.as_str())).join(", ");
        return Err(Error::new(
            ErrorCode::Usage,
            format!("Each account is signed by itself, with the same code: {ids}."),
        ));
    }
    if named.is_some_and(|it| group.reviews.iter().all(|other| other.id == it.id) || it.approval_link.is_some())
        && group.needs_code
    {
        return guardian::approve(engine, out, command, despite_warnings, by);
    }
    let Approve { id, code, reason } = command;
    match approve_all(engine, out, group, (code.clone(), reason.clone()), despite_warnings, by.wallet) {
        Err(error) if named.is_some_and(|request| error.matching_request.as_ref() == Some(&request.id)) => {
            guardian::approve(engine, out, Approve { id, code, reason }, despite_warnings, by)
        }
        outcome => outcome,
    }
}

fn approve_all(
    engine: &Engine,
    out: &Terminal,
    group: GroupReview,
    (mut code, reason): (String, Option<String>),
    despite_warnings: bool,
    by_wallet: bool,
) -> Result<()> {
    out.note(&describe::group(&group));
    if code.is_empty() && (group.needs_code || by_wallet) {
        code = out.code(&[], "The code that they read out:");
    }
    if !code.is_empty() || !group.needs_code {
        out.confirm("Did you reach the holder yourself, and recognise them?")?;
        group
            .reviews
            .iter()
            .try_for_each(|it| guardian::answer_objections(engine, out, it.clone(), despite_warnings))?;
    }
    let requests = Vec::from_iter(group.reviews.iter().map(|review| review.id.clone()));
    for id in requests.iter().filter(|_| by_wallet) {
        let signing = Signing::Approval { id: id.clone(), code: code.clone(), reason: reason.clone() };
        wallet::ask(engine, out, WalletTask::Sign(signing))?;
    }
    let approving = || ApproveRequests {
        id: group.id.clone(),
        requests: requests.clone(),
        code: code.clone(),
        reason: reason.clone(),
    };
    let GroupApproved { link, approved, left_out } = engine.as_separate_command(|| guarded(engine, out, approving))?;
    let left_out = [group.left_out, left_out].concat();
    let again = (!left_out.is_empty()).then(|| format!("For the rest, later: keykin approve {}", group.id));
    let text = lines([describe::left_out(&left_out), again.unwrap_or_default()]);
    let what = match approved.len() {
        0 => "You have already approved all that is open".into(),
        accounts => format!("Approved {}", count(accounts as u64, "account")),
    };
    let done = format!("{what}. Unless the request came by mail, send this to the holder's new device:\n\n{link}");
    let fields = json!({ "link": link, "approved": approved, "left_out": left_out });
    out.report_link(&fields, &link, &lines([text, done]))
}
