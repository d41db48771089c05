//! Alarm on anyone's word: one account to show, with every danger that any provider shows.

use super::{Consensus, all_schemes, shows_more_than};
use crate::recovery::account::{AccountState, Pending, SchemeState};
use crate::{base::providers::Camp, safe::owners::are_the_same};

fn add_pending(into: &mut Vec<SchemeState>, from: &[SchemeState]) {
    for (theirs, pending) in from.iter().flat_map(|scheme| scheme.all_pending().map(move |one| (scheme, one))) {
        let at = into.iter().position(|ours| ours.contract.address == theirs.contract.address).unwrap_or_else(|| {
            // A contract that only one side shows is added for its alarm, but without its guardians.
            into.push(theirs.for_alarm_only());
            into.len() - 1
        });
        let ours = &mut into[at];
        match &ours.pending {
            _ if ours.all_pending().any(|known| known == pending) => {}
            Some(_) => ours.behind.push(pending.clone()),
            None => ours.pending = Some(pending.clone()),
        }
    }
}

impl Consensus {
    /// The pending recoveries that only one provider shows, while another does not.
    fn disputed_pending(&self) -> Vec<Pending> {
        let all = || self.camps.iter().chain(&self.ahead);
        let shown = |camp: &Camp<AccountState>| {
            Vec::from_iter(all_schemes(&camp.answer).flat_map(SchemeState::all_pending).cloned())
        };
        let is_disputed = |pending: &Pending| {
            let places = || all().filter(|camp| shown(camp).contains(pending)).flat_map(|camp| &camp.places);
            places().min() == places().max()
        };
        if all().count() < 2 { vec![] } else { all().flat_map(shown).filter(is_disputed).collect() }
    }

    /// What screens and alarms are drawn from: the most believable answer, with every danger that any other shows.
    pub fn into_view(self) -> AccountState {
        let (dispute, lone) = (self.dispute(), self.lone());
        let disputed_pending = self.disputed_pending();
        let mut states = self.camps.into_iter().chain(self.ahead).map(|camp| camp.answer);
        let mut view = states.next().expect("there is at least one camp");
        for other in states {
            // The side that is shown may have stalled. The later time is used, or that side could erase this alarm.
            if dispute.is_some_and(|dispute| dispute.tied_with.is_some()) && shows_more_than(&other, &view) {
                view.time = view.time.max(other.time);
            }
            add_pending(&mut view.schemes, &other.schemes);
            add_pending(&mut view.dormant, &other.dormant);
            if other.owner_threshold != view.owner_threshold || !are_the_same(&other.owners, &view.owners) {
                view.claimed_owners.get_or_insert((other.owners, other.owner_threshold));
            }
        }
        for scheme in view.schemes.iter_mut().chain(&mut view.dormant) {
            for pending in scheme.pending.iter_mut().chain(&mut scheme.behind) {
                pending.is_disputed = disputed_pending.contains(pending);
            }
        }
        let (dissenter, tied_with) = (dispute.map(|it| it.dissenter), dispute.and_then(|it| it.tied_with));
        AccountState { dissenter, tied_with, lone, ..view }
    }

    pub fn view(&self) -> AccountState {
        self.clone().into_view()
    }
}
