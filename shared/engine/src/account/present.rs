//! Small conversions from the protocol's values to the API's.

use keykin_api::{self as api, Countdown, Due, Sent};
use keykin_protocol::recovery::succession::{Concern, Succession};
use keykin_protocol::{base::providers::Lone, evm::address::look_alike};

use crate::base::prelude::*;

/// Normalises an id that the user typed.
pub fn typed_id(id: &str) -> String {
    id.trim().to_ascii_lowercase()
}

pub fn tier(tier: Tier) -> api::Tier {
    if tier.is_heirs() { api::Tier::Heirs } else { api::Tier::Guardians }
}

pub fn checksummed(addresses: &[Address]) -> Vec<String> {
    addresses.iter().map(Address::to_string).collect()
}

pub fn sent(chain_id: u64, transaction: B256) -> Sent {
    let explorer = chains::transaction_page(chain_id, transaction);
    Sent { transaction: transaction.to_string(), explorer, warnings: vec![] }
}

pub fn calls(calls: &[Call]) -> Vec<(String, String)> {
    calls.iter().map(|call| (call.to.to_string(), call.data.to_string())).collect()
}

pub fn countdown(state: &AccountState, contract: Address, ready_at: u64) -> Countdown {
    let expires_at = state.scheme(contract).and_then(|scheme| scheme.expiry(ready_at));
    Countdown {
        ready_at,
        expires_at,
        seconds_to_expiry: expires_at.map(|expiry| expiry.saturating_sub(state.time)),
        seconds_left: ready_at.saturating_sub(state.time),
        window_seconds: state.scheme(contract).map_or(0, |scheme| scheme.contract.window_seconds),
    }
}

pub fn stage(stage: Stage, state: &AccountState, contract: Address) -> api::Stage {
    match stage {
        Stage::Open => api::Stage::Open,
        Stage::Running { ready_at } => api::Stage::Running(countdown(state, contract, ready_at)),
        Stage::Finished => api::Stage::Finished,
        Stage::Replaced => api::Stage::Replaced,
        Stage::Stopped => api::Stage::Stopped,
    }
}

/// The owners before and after a recovery. A hostile queued transaction names no new owners, so its result is empty.
pub fn succession(state: &AccountState, new_owners: &[Address], threshold: u64) -> api::Succession {
    if new_owners.is_empty() {
        return api::Succession::default();
    }
    let (change, threshold_before) = (Succession::to(state, new_owners, threshold), state.owner_threshold);
    let (before, after) = (state.owners.len(), new_owners.len());
    let warning = |concern| match concern {
        Concern::SeveralRemoved(owners) => {
            let (is_all, count, owners) = (owners.len() == before, owners.len(), checksummed(&owners).join(", "));
            Notice::new(NoticeCode::OwnersRemoved, say!("owners-several-removed", is_all, count, before, owners))
        }
        Concern::OneRemoved(owner) => Notice::new(NoticeCode::OwnerReplaced, say!("owners-one-removed", before, owner)),
        Concern::ThresholdLowered => {
            Notice::new(NoticeCode::ThresholdLowered, say!("owners-threshold-lowered", threshold_before, threshold))
        }
    };
    let signing =
        (before > 1 || after > 1).then(|| say!("owners-threshold-summary", threshold_before, before, threshold, after));
    api::Succession {
        before: checksummed(&state.owners),
        threshold_before,
        after: checksummed(new_owners),
        threshold,
        added: checksummed(&change.added()),
        removed: checksummed(&change.removed()),
        signing: signing.unwrap_or_default(),
        warnings: change.concerns().into_iter().map(warning).collect(),
    }
}

/// The owners now, and once this request has finished.
pub fn succession_by(state: &AccountState, proposal: &Proposal) -> api::Succession {
    succession(state, &proposal.owners_after(&state.owners), proposal.new_threshold)
}

/// Warnings for new owners that imitate an address which the account already knows.
pub fn look_alikes(new_owners: &[Address], state: &AccountState) -> Vec<Notice> {
    let guardians = state.schemes.iter().flat_map(|scheme| &scheme.guardians);
    let known: Vec<&Address> = state.owners.iter().chain(guardians).chain([&state.id.address]).collect();
    let warning = |new: &Address| {
        let imitated = known.iter().find(|known| look_alike(*new, ***known))?;
        Some(Notice::new(NoticeCode::LookAlike, say!("review-look-alike", imitated)))
    };
    new_owners.iter().filter_map(warning).collect()
}

/// Says so if what is shown rests on one provider.
pub fn lone_provider(state: &AccountState) -> Option<Notice> {
    let message = match state.lone? {
        Lone::OnlyOneSet => say!("provider-only-one-set"),
        Lone::OnlyOneAnswered => say!("provider-only-one-answered"),
    };
    Some(Notice::new(NoticeCode::SingleProvider, message))
}

pub fn response_due(asked_at: u64, response_seconds: Option<u64>, now: u64) -> Option<Due> {
    let at = asked_at.saturating_add(response_seconds.filter(|_| asked_at != 0)?);
    Some(Due { at, is_overdue: now > at })
}

/// Makes a notice of each candidate whose condition holds.
pub fn applicable(candidates: impl IntoIterator<Item = (bool, NoticeCode, String)>) -> Vec<Notice> {
    candidates.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, text)| Notice::new(code, text)).collect()
}
