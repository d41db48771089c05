//! What a holder and their partners are told about having heirs.

use keykin_api::HeirsSetUp;
use keykin_protocol::recovery::{heirs, policy::Policy};

use super::{letters, list_handover, people};
use crate::account::{prelude::*, present};

/// `count` is 0 if the list is hidden from this device.
pub fn consequence(threshold: u64, count: usize, wait_seconds: u64) -> String {
    let wait = spoken_duration(wait_seconds);
    match count {
        0 => say!("heirs-power-of-unknown", wait),
        1 => say!("heirs-power-of-one", wait),
        _ if threshold == count as u64 => say!("heirs-power-of-all", count, wait),
        _ => say!("heirs-power-of-some", threshold, count, wait),
    }
}

/// Says what any owner who signs for these heirs should know.
pub fn notices(policy: &Policy, state: &AccountState, held: &Held) -> Vec<Notice> {
    let (wait, count) = (policy.contract.window_seconds, policy.guardians.len() as u64);
    let (has_partners, has_guardians) = (state.owners.len() > 1, state.has_list(Tier::Guardians));
    let partners = say!("heirs-and-partners", threshold = state.owner_threshold, wait = spoken_duration(wait));
    let is_unasked = |heir: &&Address| held.member(**heir).is_some_and(|it| it.mailbox.is_some() && it.heir.is_none());
    let unasked = Vec::from_iter(policy.guardians.iter().filter(is_unasked).map(|heir| held.name_of(*heir)));
    present::applicable([
        (!unasked.is_empty(), NoticeCode::HeirNotInvited, say!("heirs-not-invited", names = unasked.join(", "))),
        (has_partners, NoticeCode::HeirCanQueueAnything, partners),
        (heirs::is_wait_short(wait, state), NoticeCode::ShortWait, say!("heirs-wait-short")),
        (!has_guardians, NoticeCode::NotProtected, say!("heirs-without-guardians")),
        (count > 1 && policy.threshold == count, NoticeCode::NoneToSpare, say!("heirs-none-to-spare")),
    ])
}

/// Turning the guardians off leaves the heirs, and the holder must not think otherwise.
pub fn kept_notice(state: &AccountState) -> Option<Notice> {
    state.has_list(Tier::Heirs).then(|| Notice::new(NoticeCode::HeirsKept, say!("heirs-kept")))
}

pub fn set_up(records: &Records<'_>, keys: &Keys, held: &Held, state: &AccountState) -> Result<HeirsSetUp> {
    Ok(HeirsSetUp {
        people: people::for_list(held, state, Tier::Heirs),
        handover: list_handover::draft_view(records, held, state, Tier::Heirs)?,
        letters: letters::views(records, keys, held, state)?,
    })
}
