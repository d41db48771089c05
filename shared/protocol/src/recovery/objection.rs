//! Objections: a guardian's warning, or the holder's "not me". They apply to the account, so later requests show them.

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

use super::proposal::Proposal;
use crate::base::duration::DAY;

/// How long an objection applies to the account's other requests, by the chain's clock.
pub const LIFE: u64 = 30 * DAY;
/// The limit is for each objector, so that a flood from one cannot push out another's objections.
const MAX_KEPT: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Objector {
    /// A device that spoke for the holder.
    Holder,
    /// The guardian whose device this is.
    Own,
    Guardian(Address),
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Objection {
    pub by: Objector,
    /// The objector's name, as another guardian gave it.
    pub name: Option<String>,
    pub proposal: Proposal,
    /// When this device first had the objection, by the chain's clock.
    pub heard_at: u64,
}

/// How closely an objection matches the request under review. A closer match sorts higher.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bearing {
    OtherKey,
    /// The two requests share a new key, not counting present owners. One is enough, since an impostor can add a
    /// second key to look different.
    SameKey,
    ThisRequest,
}

/// An objection that a guardian must see before approving a request.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Standing {
    pub objection: Objection,
    pub bearing: Bearing,
}

impl Objection {
    pub fn is_recent(&self, now: u64) -> bool {
        now.saturating_sub(self.heard_at) < LIFE
    }

    fn bearing_on(&self, request: &Proposal, owners: &[Address]) -> Bearing {
        if self.proposal == *request {
            Bearing::ThisRequest
        } else if self.proposal.new_owners.iter().any(|key| request.new_owners.contains(key) && !owners.contains(key)) {
            Bearing::SameKey
        } else {
            Bearing::OtherKey
        }
    }
}

impl Standing {
    /// Identifies the objection that the guardian was shown. An objector has only three ids for one request, one for
    /// each [`Bearing`], so a thief who keeps repeating "not me" cannot block an approval for ever.
    pub fn id(&self) -> String {
        self.objection.by.id(self.bearing)
    }
}

impl Objector {
    /// The [`Standing::id`] of this objector's objection with this bearing.
    pub fn id(self, bearing: Bearing) -> String {
        let who = match self {
            Self::Holder => "holder".into(),
            Self::Own => "own".into(),
            Self::Guardian(guardian) => guardian.to_string(),
        };
        format!("{who}/{}", bearing.name())
    }
}

impl Bearing {
    pub fn name(self) -> &'static str {
        match self {
            Self::OtherKey => "other_key",
            Self::SameKey => "same_key",
            Self::ThisRequest => "this_request",
        }
    }
}

/// Adds an objection unless it is known. Expired objections are kept, so that mailing a copy does not renew one.
pub fn note(all: &mut Vec<Objection>, new: Objection) {
    let by = new.by;
    if all.iter().any(|known| known.by == by && known.proposal == new.proposal) {
        return;
    }
    if all.iter().filter(|known| known.by == by).count() >= MAX_KEPT
        && let Some(oldest) = all.iter().position(|known| known.by == by)
    {
        all.remove(oldest);
    }
    all.push(new);
}

/// Each objector's closest objection to this request, closest first. An objection to the request itself never expires.
pub fn standing(all: &[Objection], request: &Proposal, owners: &[Address], now: u64) -> Vec<Standing> {
    // An objection to an heir's claim must not hold up the recovery by which the holder would deny it.
    let tier = request.tier();
    let mut found: Vec<Standing> = all
        .iter()
        .filter(|objection| objection.proposal.tier() == tier)
        .map(|objection| Standing { objection: objection.clone(), bearing: objection.bearing_on(request, owners) })
        .filter(|one| one.bearing == Bearing::ThisRequest || one.objection.is_recent(now))
        .collect();
    found.sort_by_key(|one| (one.objection.by, std::cmp::Reverse((one.bearing, one.objection.heard_at))));
    found.dedup_by_key(|one| one.objection.by);
    found.sort_by_key(|one| std::cmp::Reverse(one.bearing));
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, proposal};

    fn asking(keys: &[u8]) -> Proposal {
        Proposal { new_owners: keys.iter().copied().map(key).collect(), ..proposal() }
    }

    fn objection(by: Objector, keys: &[u8], heard_at: u64) -> Objection {
        Objection { by, name: None, proposal: asking(keys), heard_at }
    }

    fn ids(all: &[Objection], keys: &[u8], now: u64) -> Vec<String> {
        standing(all, &asking(keys), &[], now).iter().map(Standing::id).collect()
    }

    #[test]
    fn an_objection_follows_the_account_for_thirty_days_and_a_copy_does_not_renew_it() {
        let mut all = vec![];
        note(&mut all, objection(Objector::Own, &[60], 0));
        note(&mut all, objection(Objector::Own, &[60], LIFE));
        assert_eq!(ids(&all, &[61], LIFE - 1), ["own/other_key"]);
        assert_eq!(ids(&all, &[61, 60], LIFE - 1), ["own/same_key"]);
        assert_eq!(ids(&all, &[61, 60], LIFE), [""; 0]);
        assert_eq!(ids(&all, &[60], LIFE), ["own/this_request"]);
    }

    #[test]
    fn a_flood_from_one_objector_is_one_objection_and_pushes_out_nobody_elses() {
        let mut all = vec![objection(Objector::Own, &[60], 0)];
        (100..200).for_each(|seed| note(&mut all, objection(Objector::Holder, &[seed], 1)));
        assert_eq!(all.len(), 1 + MAX_KEPT);
        assert_eq!(ids(&all, &[60, 61], 2), ["own/same_key", "holder/other_key"]);
    }
}
