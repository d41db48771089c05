//! Methods of [`SchemeState`] that forward to its [`Scheme`], where each is documented.

use std::ops::Range;

use alloy_primitives::{Address, B256};

use super::hub::{Delay, Hub};
use super::{Scheme, SchemeKind, StopCaveat, Weakness, module::Module};
use crate::evm::Call;
use crate::recovery::account::{AccountState, SchemeState};
use crate::recovery::tier::Tier;
use crate::recovery::{gas::Usage, proposal::Proposal};

macro_rules! forward {
    ($($vis:vis fn $name:ident($($argument:ident: $type:ty),*) -> $answer:ty;)*) => {
        $(#[doc = concat!("See [`Scheme::", stringify!($name), "`].")]
        $vis fn $name(&self, $($argument: $type),*) -> $answer {
            self.read_as().$name(self, $($argument),*)
        })*
    };
}

impl SchemeState {
    /// Picks the scheme by the state that was read, not by the release, since an unused hub has no queue or circle.
    fn read_as(&self) -> &'static dyn Scheme {
        match (&self.hub, self.contract.kind()) {
            (Some(_), _) => &Delay,
            (None, SchemeKind::Hub) => &Module::Release010,
            (None, _) => self.contract.scheme(),
        }
    }

    /// See [`Scheme::is_shared`].
    pub fn is_shared(&self) -> bool {
        self.read_as().is_shared()
    }

    pub fn has_queued_entries(&self) -> bool {
        self.queue().is_some_and(|queue| !queue.is_empty())
    }

    /// A copy that keeps the nonce and the queue's bounds, but no guardian, recoverer or controller.
    pub(crate) fn for_alarm_only(&self) -> Self {
        let queue = |hub: &Hub| Hub { next: hub.next, end: hub.end, expiration: hub.expiration, ..Hub::default() };
        Self { nonce: self.nonce, hub: self.hub.as_ref().map(queue), ..Self::unused(self.contract) }
    }

    pub(crate) fn forget_controller(&mut self) {
        self.hub.iter_mut().for_each(|hub| hub.controller = None);
    }

    forward! {
        pub fn queue_calls() -> Option<Vec<Call>>;
        pub fn queue() -> Option<Range<u64>>;
        pub fn expiry(ready_at: u64) -> Option<u64>;
        pub fn circle_address() -> Option<Address>;
        pub fn needs_local_records() -> bool;
        pub fn are_approvals_anonymous() -> bool;
        pub fn takes_signatures() -> bool;
        pub fn has_on_chain_approvals() -> bool;
        pub fn count_as_one(approvals: [&[u8]; 2]) -> bool;
        pub fn controller() -> Option<Address>;
        pub fn can_be_configured() -> bool;
        pub fn is_made_elsewhere() -> bool;
        pub fn weaknesses() -> Vec<Weakness>;
        pub fn stop_caveat() -> Option<StopCaveat>;
        pub fn lacks_card() -> bool;
        pub(crate) fn expired_entries() -> &[(u64, B256)];
        pub(crate) fn listed_on_chain() -> Vec<Address>;
        pub(crate) fn list_stand_in(does_either_lack_card: bool) -> Option<Vec<Address>>;
        pub(crate) fn takes_circle_terms() -> bool;
        pub(crate) fn fits(proposal: &Proposal, owners: &[Address]) -> bool;
        pub(crate) fn pools_approvals() -> bool;
        pub(crate) fn guard() -> Option<Address>;
        pub(crate) fn can_void_approvals() -> bool;
        pub(crate) fn start_usage() -> Usage;
        pub(crate) fn stop_usage() -> Usage;
    }
}

impl AccountState {
    /// What the dearest stop among the guardians' schemes uses, with the heirs' part of the same stop.
    pub fn stop_usage(&self) -> Usage {
        let dearest = |tier| self.schemes_of(tier).map(SchemeState::stop_usage).reduce(Usage::or);
        Tier::ALL
            .into_iter()
            .filter_map(dearest)
            .reduce(|one, other| one + other)
            .unwrap_or_default()
            .or(Usage::PLAIN_STOP)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::key,
        recovery::scheme::{LISTED, hub::proxy},
    };

    #[test]
    fn a_state_answers_by_what_was_read_and_not_by_its_contracts_release() {
        let unused_hub = SchemeState::unused(proxy::own_contracts(key(1), Tier::Guardians, 50)[0]);
        assert!(
            unused_hub.can_void_approvals() && !unused_hub.is_made_elsewhere() && !unused_hub.needs_local_records()
        );
        let hub = Hub { controller: Some(key(66)), next: 3, end: 5, ..Hub::default() };
        let called_a_hub = SchemeState { hub: Some(hub), ..SchemeState::unused(LISTED[0]) };
        assert_eq!((called_a_hub.controller(), called_a_hub.queue()), (Some(key(66)), Some(3..5)));
    }
}
