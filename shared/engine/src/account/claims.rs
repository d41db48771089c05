//! How a claim is put into words for a holder, a guardian, another heir, a watcher, and the heir who made it.

use keykin_api::{ClaimFacts, EndingCause};
use keykin_protocol::base::duration;
use keykin_protocol::recovery::account::Pending;
use keykin_protocol::recovery::changes::{self, Urgency};

use super::prelude::*;

/// Whose account it is, as the message `whose-account` takes it.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    whose: &'static str,
    name: &'a str,
    /// Only a holder knows the heirs' names.
    held: Option<&'a Held>,
}

impl<'a> Reader<'a> {
    pub fn new(held: Option<&'a Held>, guarded: Option<&'a Guarded>) -> Self {
        let (whose, name) = match (held, guarded.map(|guarded| (&guarded.holder_name, guarded.is_heir_only))) {
            (Some(_), _) => ("yours", ""),
            (None, Some((Some(name), _))) => ("named", name.as_str()),
            (None, Some((None, false))) => ("guarded", ""),
            (None, Some((None, true))) => ("inherited", ""),
            (None, None) => ("watched", ""),
        };
        Self { whose, name, held }
    }

    pub fn whose(&self) -> (&'static str, &'a str) {
        (self.whose, self.name)
    }

    /// The heirs who have told this device that they approved.
    fn reported(&self, scheme: &SchemeState, is_it: impl Fn(&Proposal) -> bool) -> Vec<Address> {
        let alerts = self.held.into_iter().flat_map(|held| &held.alerts).filter(|alert| is_it(&alert.proposal));
        let reported = BTreeSet::from_iter(alerts.flat_map(|alert| &alert.approved_by));
        scheme.guardians.iter().filter(|heir| reported.contains(heir)).copied().collect()
    }

    /// Names those who queued an entry. The chain shows only that enough heirs signed, so which ones rests on their own
    /// reports. A circle that was edited, or that has made fewer transactions than there are entries, names nobody.
    fn claimants(&self, scheme: &SchemeState, pending: &Pending) -> (String, usize) {
        let is_theirs = !scheme.is_circle_edited() && scheme.nonce >= scheme.all_pending().count() as u64;
        let reported = self.reported(scheme, |known| known.asks_the_same_as(pending));
        match scheme.founders().filter(|_| is_theirs) {
            None => self.names(&[], false),
            Some(list) if reported.len() as u64 >= list.threshold => self.names(&reported, true),
            Some(list) => self.names(&list.guardians, list.threshold == list.guardians.len() as u64),
        }
    }

    /// Gives the subject of a title, and how many people it is. A title must hold no address, so it takes every name.
    fn names(&self, heirs: &[Address], is_certain: bool) -> (String, usize) {
        let names: Option<Vec<&str>> = heirs.iter().map(|heir| self.held?.member(*heir)?.name.as_deref()).collect();
        match names.filter(|names| !names.is_empty()) {
            Some(mut names) => {
                names.sort_unstable();
                let (count, names) = (names.len(), names.join(", "));
                if is_certain || count == 1 { (names, count) } else { (say!("claim-by-one-of", names), 1) }
            }
            None => (say!("claim-by-an-heir"), 1),
        }
    }

    /// `None` unless the entry is in the heirs' queue.
    pub fn running(&self, state: &AccountState, scheme: &SchemeState, pending: &Pending) -> Option<ClaimFacts> {
        if scheme.tier().is_guardians() {
            return None;
        }
        let (whose, name) = self.whose();
        let (heir, count) = self.claimants(scheme, pending);
        let (urgency, date) = (changes::urgency(state, scheme, pending), duration::moment(pending.ready_at));
        let (is_ready, time) =
            (urgency == Urgency::Ready, spoken_duration(pending.ready_at.saturating_sub(state.time)));
        let title = match urgency {
            _ if pending.queued.as_ref().is_some_and(|it| it.changes_threshold) => {
                say!("claim-title-threshold", heir, count, whose, name)
            }
            _ if pending.is_hostile() => say!("claim-title-hostile", heir, count, whose, name),
            Urgency::Running => say!("claim-title", heir, count, whose, name),
            Urgency::NearEnd => say!("claim-title-near-end", heir, count, whose, name),
            Urgency::Ready => say!("claim-title-ready", heir, count, whose, name),
        };
        let (claims, threshold) =
            (scheme.all_pending().filter(|it| it.claimed_for.is_some()).count(), state.owner_threshold);
        let (short, long) = match pending.claimed_for {
            Some(wallet) => (say!("claim-lead", is_ready), say!("claim-detail", is_ready, wallet, time, date)),
            None => (
                say!("claim-lead-hostile"),
                say!("claim-detail-hostile", is_ready, time, harm = pending.harm().join(" ")),
            ),
        };
        // Each claim is honest by itself, and together they may outvote the partners.
        let together = match claims {
            _ if threshold <= 1 || pending.is_hostile() => String::new(),
            0 | 1 => say!("claim-with-earlier", threshold) + " ",
            _ => say!("claim-several", claims, threshold) + " ",
        };
        let advice = match self.held {
            Some(_) => say!("claim-advice-holder", has_guardians = state.has_list(Tier::Guardians)),
            None => say!("claim-advice-others"),
        };
        let new_owner = pending.claimed_for.map(|wallet| wallet.to_string());
        let [lead, detail] = [short, long].map(|what| format!("{what} {together}{advice}"));
        Some(ClaimFacts { new_owner, title, lead, detail })
    }

    /// `None` unless the request is the heirs'. `state` is missing if the account was never read.
    pub fn request(&self, state: Option<&AccountState>, proposal: &Proposal, is_live: bool) -> Option<ClaimFacts> {
        let (whose, name) = proposal.tier().is_heirs().then(|| self.whose())?;
        let new_owner = proposal.claimed_for().map(|wallet| wallet.to_string());
        let Some((state, scheme)) = state.filter(|_| is_live).and_then(|it| Some((it, it.scheme(proposal.contract)?)))
        else {
            return Some(ClaimFacts {
                new_owner,
                title: say!("claim-title-past", whose, name),
                ..ClaimFacts::default()
            });
        };
        if let Some(pending) = running(state, proposal) {
            return self.running(state, scheme, pending);
        }
        let (reported, wait) =
            (self.reported(scheme, |known| known == proposal), spoken_duration(scheme.contract.window_seconds));
        // Anyone can send a request, so only an heir's own report of an approval makes it theirs.
        let (heir, count) = self.names(&reported, true);
        let title = if reported.is_empty() {
            say!("claim-title-asked", whose, name)
        } else {
            say!("claim-title-open", heir, count, whose, name)
        };
        let lead = match self.held {
            Some(_) => say!("claim-open-for-holder", is_approved = !reported.is_empty(), wait),
            None => say!("claim-open-for-heir", wait, threshold = scheme.threshold),
        };
        let detail = format!("{lead} {}", say!("claim-new-key", wallet = new_owner.clone().unwrap_or_default()));
        Some(ClaimFacts { new_owner, title, lead, detail })
    }
}

/// The queue's entry for a request that has started.
pub fn running<'a>(state: &'a AccountState, proposal: &Proposal) -> Option<&'a Pending> {
    let found = state.scheme(proposal.contract)?.all_pending().find(|pending| proposal.asks_the_same_as(pending));
    found.filter(|_| proposal.stage(state) != Stage::Open)
}

/// As [`Reader::request`], for the heir who made the claim.
pub fn own(state: Option<&AccountState>, proposal: &Proposal, is_live: bool) -> Option<ClaimFacts> {
    let wallet = proposal.claimed_for()?;
    let (title, detail) = match state.filter(|_| is_live).map(|state| (state, running(state, proposal))) {
        None => (say!("claim-own"), String::new()),
        Some((_, None)) => (say!("claim-own-open"), say!("claim-own-open-detail")),
        Some((state, Some(pending))) => {
            let expiry = pending.queued.as_ref().and_then(|queued| queued.expires_at).map(duration::moment);
            let (date, has_expiry, expiry) =
                (duration::moment(pending.ready_at), expiry.is_some(), expiry.unwrap_or_default());
            match pending.ready_at <= state.time {
                true => (say!("claim-own-ready"), say!("claim-own-ready-detail", has_expiry, expiry)),
                false => (say!("claim-own-running"), say!("claim-own-running-detail", date, has_expiry, expiry)),
            }
        }
    };
    Some(ClaimFacts { new_owner: Some(wallet.to_string()), title, lead: detail.clone(), detail })
}

/// The title and the detail of a claim's ending.
pub fn ending(cause: EndingCause, is_own: bool, state: &AccountState) -> (String, String) {
    let (title, what) = match cause {
        EndingCause::Finished if is_own => return (say!("claim-own-finished"), say!("claim-own-finished-detail")),
        EndingCause::Finished | EndingCause::FinishedDespiteWarning => {
            return (say!("claim-finished"), say!("claim-finished-detail"));
        }
        EndingCause::Taken => (say!("claim-undone"), say!("claim-undone-detail")),
        EndingCause::Expired => (say!("claim-expired"), say!("claim-expired-detail")),
        EndingCause::GuardiansChanged => (say!("claim-over"), say!("claim-heirs-changed")),
        EndingCause::OwnersChanged => (say!("claim-over"), say!("claim-threshold-changed")),
        EndingCause::RecoveryOff => (say!("claim-over"), say!("heirs-none")),
        // Starting one claim voids the approvals of any other, and the account does not show which happened.
        _ if state.schemes_of(Tier::Heirs).any(|it| it.pending.is_some()) => {
            (say!("claim-over"), say!("claim-overtaken"))
        }
        _ => (say!("claim-stopped"), say!("claim-stopped-detail")),
    };
    let again = (is_own && state.has_list(Tier::Heirs)).then(|| say!("claim-again"));
    (title, again.into_iter().fold(what, |what, again| format!("{what} {again}")))
}
