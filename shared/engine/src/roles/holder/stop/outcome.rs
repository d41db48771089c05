//! Checking that a stop worked, and saying what it left undone.

use keykin_protocol::base::providers::Lone;
use keykin_protocol::recovery::stop::{self, Undone};
use keykin_protocol::recovery::{consensus::Consensus, scheme::StopCaveat};

use crate::{account::present, base::prelude::*};

/// Says what a stop cannot promise on this account.
pub fn caveats(state: &AccountState) -> Vec<Notice> {
    let words = |(tier, caveat): (Tier, StopCaveat)| match caveat {
        StopCaveat::LacksCard | StopCaveat::ListUnknown if tier.is_heirs() => say!("stop-heirs-unknown"),
        StopCaveat::LacksCard => say!("stop-lacks-card"),
        StopCaveat::RecovererRemains => say!("stop-recoverer-remains"),
        StopCaveat::ListUnknown => say!("stop-list-unknown"),
    };
    let caveats = state.schemes.iter().filter_map(|scheme| Some((scheme.tier(), scheme.stop_caveat()?)));
    caveats.map(|caveat| Notice::new(NoticeCode::ApprovalsNotVoided, words(caveat))).collect()
}

pub fn result_unknown(transaction: B256) -> Fault {
    Fault::new(ErrorCode::CouldNotCheck, say!("transaction-result-unknown", transaction))
}

pub fn still_pending() -> Fault {
    Fault::new(ErrorCode::RivalPending, say!("stop-still-running"))
}

pub fn notices(undone: &[Undone]) -> Vec<Notice> {
    let notice = |undone: &Undone| match undone {
        Undone::Dormant(module) => Notice::new(NoticeCode::StopIncomplete, say!("stop-left-dormant", module)),
        Undone::Approvals => Notice::new(NoticeCode::ApprovalsNotVoided, say!("stop-left-approvals")),
        Undone::HeirsApprovals => Notice::new(NoticeCode::ApprovalsNotVoided, say!("stop-left-heirs")),
    };
    undone.iter().map(notice).collect()
}

/// A receipt can be one provider's word, so this checks the Safe's nonce, which moves only if its transaction worked.
pub fn require_executed(before: &AccountState, after: &Consensus, transaction: B256) -> Result<()> {
    match after.versions().iter().any(|now| now.safe_nonce > before.safe_nonce) {
        true => Ok(()),
        false => fail(ErrorCode::CouldNotCheck, say!("transaction-disputed", hash = transaction)),
    }
}

/// Says what the holder must know after a stop of these tiers. It fails if a recovery that should have ended is running.
pub fn warnings(after: &Consensus, tiers: &[Tier], undone: &[Undone]) -> Result<Vec<Notice>> {
    if tiers.is_empty() {
        return Ok(vec![]);
    }
    let mut after = after.clone();
    after.complete(|state| state.keep_tiers(tiers));
    let is_running = |state: &AccountState| !state.pending().is_empty();
    let is_missed =
        |state: &AccountState| is_running(state) || stop::sleeping(state).any(|left| !undone.contains(&left));
    if after.versions().iter().all(|version| is_missed(version)) {
        return Err(still_pending());
    }
    let (view, mut notices) = (after.view(), notices(undone));
    notices.extend(caveats(&view));
    notices.extend(present::lone_provider(&view).filter(|_| view.lone == Some(Lone::OnlyOneAnswered)));
    let doubter = after.place_of(is_missed);
    notices
        .extend(doubter.map(|place| Notice::new(NoticeCode::StopIncomplete, say!("stop-doubted", place = place + 1))));
    Ok(notices)
}
