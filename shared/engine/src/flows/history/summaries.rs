//! Describing a history entry in a sentence.

use keykin_api::HistoryEntry;
use keykin_protocol::base::duration;
use keykin_protocol::history::{Entry, Key, Kind};
use keykin_protocol::recovery::scheme::hub::proxy;

use crate::account::prelude::*;
use crate::account::present;

/// `own` is this device's guardian address for the account.
pub fn view(entry: &Entry, held: &Held, own: Option<Address>) -> HistoryEntry {
    let name = |key: &Key| if Some(key.0) == own { say!("history-you") } else { held.name_of(key.0) };
    let who = entry.guardian.as_ref().map_or_else(|| say!("history-a-guardian"), name);
    let contract = entry.contract.map(|key| key.0).unwrap_or_default();
    let tier = proxy::tier_at(held.account.address, contract);
    let summary = match entry.kind {
        _ if tier.is_heirs()
            && let Some(summary) = about_heirs(entry, name) =>
        {
            summary
        }
        Kind::AccountCreated => say!("history-created"),
        Kind::OwnersChanged => say!("history-owners-changed"),
        Kind::ModuleEnabled => say!("history-module-on", contract),
        Kind::ModuleDisabled => say!("history-module-off", contract),
        Kind::GuardiansChanged => match (entry.threshold, entry.guardians.iter().map(name).collect::<Vec<_>>()) {
            (None, _) => say!("history-hidden-list"),
            (_, names) if names.is_empty() => say!("history-no-guardians"),
            (Some(threshold), names) => {
                say!("history-list-changed", threshold, guardians = names.len(), names = names.join(", "))
            }
        },
        Kind::ApprovalsVoided => say!("history-voided"),
        Kind::Approval if entry.nullifier.is_some() => say!("history-approval-zk"),
        Kind::Approval if entry.unproven => say!("history-approval-unproven", who),
        Kind::Approval => say!("history-approval", who),
        Kind::RecoveryStarted => match entry.approvals {
            Some(approvals) => say!("history-started-with-approvals", approvals),
            None => say!("history-started"),
        },
        Kind::RecoveryReplaced => say!("history-replaced"),
        Kind::RecoveryCancelled => say!("history-cancelled"),
        Kind::RecoveryFinished => say!("history-finished"),
        Kind::TransactionQueued => say!("history-queued"),
        Kind::TransactionRun => say!("history-ran"),
        Kind::AnchorRotated => say!("history-anchor-changed"),
        Kind::RequestMade => say!("history-asked"),
        Kind::RequestReceived => say!("history-heard"),
        Kind::Approved => say!("history-you-approved"),
        Kind::Declined => say!("history-you-declined"),
        Kind::Warned => say!("history-you-warned"),
        Kind::ApprovalReceived => say!("history-approval-received", who),
        Kind::WarningReceived => say!("history-warning-received", who),
        Kind::NotMe => say!("history-disowned"),
    };
    HistoryEntry {
        kind: entry.kind.name(),
        tier: present::tier(tier),
        time: entry.time,
        date: duration::moment(entry.time),
        transaction: entry.transaction.map(|hash| hash.to_string()),
        summary: entry.reason.iter().fold(summary, |summary, reason| format!("{summary} “{reason}”")),
        new_owners: entry.new_owners.iter().map(|key| key.0.to_string()).collect(),
        nullifier: entry.nullifier.map(|it| it.to_string()),
        commitment: entry.commitment.map(|it| it.to_string()),
        signature: entry.signature.as_ref().map(ToString::to_string),
    }
}

/// `None` if the guardians' words are true of heirs too.
fn about_heirs(entry: &Entry, name: impl Fn(&Key) -> String) -> Option<String> {
    let who = entry.guardian.as_ref().map_or_else(|| say!("claim-by-an-heir"), &name);
    Some(match entry.kind {
        Kind::ModuleEnabled => say!("history-heirs-on"),
        Kind::ModuleDisabled => say!("history-heirs-off"),
        Kind::GuardiansChanged => match (entry.threshold, Vec::from_iter(entry.guardians.iter().map(name))) {
            (None, _) => say!("history-hidden-heirs"),
            (_, names) if names.is_empty() => say!("history-no-heirs"),
            (Some(threshold), names) => say!("history-heirs", threshold, heirs = names.len(), names = names.join(", ")),
        },
        Kind::ApprovalsVoided => say!("history-heirs-voided"),
        Kind::Approval if !entry.unproven => say!("history-claim-approval", who),
        Kind::RecoveryStarted => say!("history-claim-started"),
        Kind::RecoveryCancelled => say!("history-claim-stopped"),
        Kind::RecoveryFinished => say!("history-claim-finished"),
        Kind::TransactionQueued => say!("history-heirs-queued"),
        Kind::RequestMade => say!("history-claim-made"),
        Kind::RequestReceived => say!("history-claim-heard"),
        Kind::Approved => say!("history-claim-you-approved"),
        Kind::ApprovalReceived => say!("history-claim-approval-received", who),
        _ => return None,
    })
}
