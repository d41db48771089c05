//! Saying how far a search has got, and what is in its way. A cause is what the providers did, in their own words.

use std::ops::Range;

use keykin_protocol::history::{Doubt, Goal, Obstacle, Reach};

use crate::account::prelude::*;
use crate::adapters::chain::Data;

fn describe(ScannedHistory { sources, .. }: &ScannedHistory, reach: &Reach, obstacle: Obstacle) -> String {
    let causes = sources.causes(Data::Logs);
    let logs = |block: u64| match reach.logs_at(block) {
        Some(_) if causes.is_empty() => String::new(),
        Some(_) => say!("history-gap-narrow-logs", causes),
        None => say!("history-gap-logs", block, causes),
    };
    match obstacle {
        Obstacle::NoState(Range { end, .. }) => {
            let block = reach.state_from.min(end).saturating_sub(1);
            format!("{} {}", say!("history-gap-state", block, causes = sources.causes(Data::State)), logs(end - 1))
        }
        Obstacle::Unread(block) => {
            format!("{} {}", logs(block), say!("history-gap-receipts", causes = sources.causes(Data::Receipts)))
        }
        Obstacle::Doubt(doubt, Range { end, .. }) => {
            let doubt = match doubt {
                Doubt::Absent => say!("history-gap-creation", block = end - 1),
                Doubt::Power(address) => say!("history-gap-power", address),
                Doubt::Approvals => say!("history-gap-approvals"),
            };
            format!("{doubt} {}", logs(end - 1))
        }
        Obstacle::Unfetched(hash, cause) => say!("history-gap-transaction", hash, cause),
    }
}

pub fn causes(trail: &ScannedHistory, goal: &Goal, reach: &Reach) -> String {
    let obstacles = trail.search.obstacles(goal, reach);
    // The cause that a transaction gives has its own next step.
    let next = obstacles.iter().any(|it| !matches!(it, Obstacle::Unfetched(..))).then(|| say!("history-gap-next"));
    obstacles.into_iter().map(|obstacle| describe(trail, reach, obstacle)).chain(next).collect::<Vec<_>>().join(" ")
}

/// A search that has no old state to go by may take very long, so its progress says why. A request that only ran
/// out of time says nothing about what its provider keeps.
pub fn progress(trail: &ScannedHistory, goal: &Goal, reach: &Reach) -> String {
    let (found, left) = (trail.mined.len(), trail.search.blocks_left(goal));
    let slow = trail.search.obstacles(goal, reach).into_iter().find(|it| matches!(it, Obstacle::NoState(_)));
    let slow = slow
        .filter(|_| trail.sources.has_refused(Data::State))
        .map(|obstacle| format!(" {} {}", describe(trail, reach, obstacle).trim_end(), say!("history-gap-next")));
    say!("history-progress", found, left, blocks = trail.blocks.end) + &slow.unwrap_or_default()
}
