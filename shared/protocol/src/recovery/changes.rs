//! What happened to an account between two looks at it.

use alloy_primitives::Address;

use super::account::{AccountState, Pending, SchemeState};
use super::proposal::{Proposal, Stage};
use super::{claim, tier::Tier};
use crate::base::duration::DAY;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    RecoveryReplaced,
    RecoveryCancelled,
    /// Nobody finished the recovery in the time that its hub allows.
    RecoveryExpired,
    RecoveryFinished,
    /// A hostile entry left the queue when it could already have run. A Delay does not record whether it did.
    HostileEntryGone,
    ClaimCancelled,
    ClaimExpired,
    ClaimFinished,
    Owners,
    Guardians,
    Heirs,
    Modules,
    Anchor,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    Running,
    /// The window is in its last quarter. For a claim, that is at most its last two weeks.
    NearEnd,
    Ready,
}

pub fn urgency(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> Urgency {
    let quarter = scheme.contract.window_seconds / 4;
    let near = if scheme.tier().is_heirs() { quarter.min(claim::LAST_STRETCH) } else { quarter };
    match pending.ready_at.saturating_sub(state.time) {
        0 => Urgency::Ready,
        left if left <= near => Urgency::NearEnd,
        _ => Urgency::Running,
    }
}

/// Whether a hub's entry is in the last quarter of the time that it has for being finished.
pub fn is_near_expiry(state: &AccountState, pending: &Pending) -> bool {
    let expiry = pending.queued.as_ref().and_then(|queued| queued.expires_at);
    expiry.is_some_and(|expiry| expiry.saturating_sub(state.time) <= expiry.saturating_sub(pending.ready_at) / 4)
}

/// How long an account may go unchecked before that is an alarm: a quarter of its shortest window, or of three days.
/// Heirs alone allow a week at most.
pub fn blind_limit(state: Option<&AccountState>) -> u64 {
    let limit = |scheme: &SchemeState| {
        (scheme.contract.window_seconds / 4).min(if scheme.tier().is_heirs() { 7 * DAY } else { u64::MAX })
    };
    state.iter().flat_map(|state| &state.schemes).map(limit).min().unwrap_or(3 * DAY / 4)
}

fn sorted(addresses: &[Address]) -> Vec<Address> {
    let mut addresses = addresses.to_vec();
    addresses.sort();
    addresses
}

/// Opening a card only reveals a list that was there all along, so that does not count as a change.
fn has_the_same_list(before: &SchemeState, now: &SchemeState) -> bool {
    let terms = |scheme: &SchemeState| {
        let stand_in = scheme.list_stand_in(before.lacks_card() || now.lacks_card()).map(|addresses| (addresses, 0));
        (stand_in.unwrap_or_else(|| (sorted(&scheme.guardians), scheme.threshold)), scheme.contract.window_seconds)
    };
    terms(before) == terms(now)
}

pub fn has_the_same_lists(tier: Tier, before: &AccountState, now: &AccountState) -> bool {
    // A single provider can add a contract to the view by showing a recovery in it, so such a contract is left out.
    let is_agreed = |scheme: &&SchemeState| {
        let looks = [before, now].into_iter().filter_map(|state| state.scheme(scheme.contract.address));
        scheme.is_armed() || !looks.flat_map(SchemeState::all_pending).any(|it| it.is_disputed)
    };
    let [before, now] = [before, now].map(|state| Vec::from_iter(state.schemes_of(tier).filter(is_agreed)));
    before.len() == now.len() && before.iter().zip(now).all(|(before, now)| has_the_same_list(before, now))
}

/// Whether anything that was pending has ended.
pub fn has_any_ended(before: &AccountState, now: &AccountState) -> bool {
    let is_gone = |(_, was): &(&SchemeState, &Pending)| now.pending().iter().all(|(_, is)| is.ready_at != was.ready_at);
    before.pending().iter().any(is_gone)
}

pub fn between(before: &AccountState, now: &AccountState) -> Vec<Change> {
    let endings = before.pending().into_iter().filter_map(|(scheme, pending)| {
        let current = now.scheme(scheme.contract.address);
        let entry = current.and_then(SchemeState::queue).zip(pending.queued.as_ref());
        // An entry is still queued if its index is in range, even if the entry or its log was not read this time.
        let is_queued = entry.as_ref().is_some_and(|(queue, queued)| {
            queue.contains(&queued.index) && queued.expires_at.is_none_or(|expiry| expiry >= now.time)
        });
        let has_left_the_queue = scheme
            .queue()
            .zip(entry)
            .is_some_and(|(then, (now, queued))| (then.start..now.start).contains(&queued.index));
        let has_expired = current
            .zip(pending.queued.as_ref())
            .is_some_and(|(now, queued)| now.expired_entries().contains(&(queued.index, queued.hash)));
        let shortened_by =
            current.map_or(0, |now| scheme.contract.window_seconds.saturating_sub(now.contract.window_seconds));
        // A controller can set the window to zero and restore it between two looks.
        let may_have_run = pending.ready_at.saturating_sub(shortened_by) <= now.time
            || scheme.controller().or(current.and_then(SchemeState::controller)).is_some();
        let is_claim = scheme.tier().is_heirs();
        match Proposal::behind(before, scheme, pending).stage(now) {
            _ if is_queued => None,
            // A recovery that only one provider showed may never have begun, unless the queue or the owners changed.
            _ if pending.is_disputed && !has_left_the_queue && before.owners == now.owners => None,
            Stage::Running { .. } => None,
            Stage::Finished if is_claim => Some(Change::ClaimFinished),
            Stage::Finished => Some(Change::RecoveryFinished),
            _ if pending.is_hostile() && may_have_run => Some(Change::HostileEntryGone),
            _ if is_claim => Some(if has_expired { Change::ClaimExpired } else { Change::ClaimCancelled }),
            _ if has_expired => Some(Change::RecoveryExpired),
            Stage::Replaced if scheme.can_replace() => Some(Change::RecoveryReplaced),
            // A request is open again if a reorganisation undid its start.
            Stage::Stopped | Stage::Replaced | Stage::Open => Some(Change::RecoveryCancelled),
        }
    });
    let owners = |state: &AccountState| (sorted(&state.owners), state.owner_threshold);
    let powers = |state: &AccountState| (sorted(&state.modules), state.guard, state.fallback_handler);
    let differences = [
        (owners(before) != owners(now), Change::Owners),
        (!has_the_same_lists(Tier::Guardians, before, now), Change::Guardians),
        (!has_the_same_lists(Tier::Heirs, before, now), Change::Heirs),
        (powers(before) != powers(now), Change::Modules),
        (before.anchor != now.anchor, Change::Anchor),
    ];
    endings.chain(differences.into_iter().filter_map(|(differs, change)| differs.then_some(change))).collect()
}

#[cfg(test)]
mod tests {
    use alloy_primitives::B256;

    use super::*;
    use crate::{
        fixtures::{key, pending, state},
        recovery::scheme::hub::{Hub, proxy, queue::Queued},
    };

    /// An account at time 1000, whose hub has a hostile entry 20 that can run at 9000.
    fn with_an_entry() -> AccountState {
        let harm = vec!["It takes everything.".into()];
        let queued = Queued {
            changes_threshold: false,
            index: 20,
            hash: B256::ZERO,
            created_at: 0,
            expires_at: None,
            transaction: None,
            harm,
        };
        let scheme = SchemeState {
            pending: Some(Pending { queued: Some(queued), ..pending(vec![], 0) }),
            hub: Some(Hub { next: 0, end: 21, ..Hub::default() }),
            ..SchemeState::unused(proxy::own_contracts(key(1), Tier::Guardians, 9000)[0])
        };
        AccountState { schemes: vec![scheme], ..state() }
    }

    fn ending(change: impl FnOnce(&mut Hub, &mut u64)) -> Option<Change> {
        let mut now = with_an_entry();
        let scheme = &mut now.schemes[0];
        scheme.pending = None;
        change(scheme.hub.as_mut().unwrap(), &mut scheme.contract.window_seconds);
        between(&with_an_entry(), &now).first().copied()
    }

    #[test]
    fn an_entry_is_called_cancelled_only_if_it_has_left_the_queue_and_cannot_have_run() {
        assert_eq!(ending(|hub, _| hub.end = 100), None);
        assert_eq!(ending(|hub, _| hub.next = 21), Some(Change::RecoveryCancelled));
        assert_eq!(ending(|hub, window| (hub.next, *window) = (21, 1000)), Some(Change::HostileEntryGone));
        assert_eq!(ending(|hub, _| (hub.next, hub.controller) = (21, Some(key(8)))), Some(Change::HostileEntryGone));
    }

    #[test]
    fn the_end_of_a_disputed_entry_is_told_only_if_the_queue_has_moved_past_it() {
        let mut before = with_an_entry();
        before.schemes[0].pending.as_mut().unwrap().is_disputed = true;
        let after = |next| {
            let mut now = AccountState { time: 9000, ..with_an_entry() };
            (now.schemes[0].pending, now.schemes[0].hub) = (None, Some(Hub { next, end: next, ..Hub::default() }));
            between(&before, &now)
        };
        assert_eq!([after(20), after(21)], [vec![], vec![Change::HostileEntryGone]]);
    }
}
