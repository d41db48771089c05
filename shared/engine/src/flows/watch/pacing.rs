//! How often the watcher looks, by its schedule and by what the records show to be under way.

use keykin_protocol::recovery::polling::QUICK_SECONDS;

use super::watcher::Watcher;
use crate::account::prelude::*;

/// Practice is local, and can be asked more often.
const PRACTICE_SECONDS: u64 = 2;

impl Watcher<'_> {
    /// How long to wait between two rounds, for the network that needs reading soonest. It is up to 2 minutes while all
    /// is quiet, and one Ethereum block while a request is live, so ask again after each round.
    pub fn usual_interval(&self) -> Duration {
        let busy = self.busy_accounts();
        let seconds = lock(&self.schedule).shortest_interval(&busy);
        seconds.map_or_else(|| self.tick(), Duration::from_secs)
    }

    /// How often the mail, the channels and the schedule itself are looked at.
    pub(super) fn tick(&self) -> Duration {
        let is_practice = |networks: Vec<Network>| networks.iter().all(|network| network.chain_id == chains::PRACTICE);
        let is_practice = self.context.store.networks().is_ok_and(is_practice);
        Duration::from_secs(if is_practice { PRACTICE_SECONDS } else { QUICK_SECONDS })
    }

    pub(super) fn take_due(&self, accounts: &[AccountId]) -> Vec<u64> {
        let busy = self.busy_accounts();
        lock(&self.schedule).take_due(accounts, &busy, self.context.now())
    }

    pub(super) fn take_follow_ups(&self, states: Vec<AccountState>) -> Vec<AccountState> {
        let busy = self.busy_accounts();
        lock(&self.schedule).take_follow_ups(states, &busy, self.context.now())
    }

    /// The accounts with a live request or a transaction on its way. If the records cannot be read, that is all of them.
    fn busy_accounts(&self) -> Vec<AccountId> {
        let states: HashMap<AccountId, Option<AccountState>> =
            self.memory.seen().readings.iter().map(|(account, reading)| (*account, reading.state.clone())).collect();
        if states.is_empty() {
            return vec![];
        }
        let is_live = |proposal: &Proposal| {
            states.get(&proposal.account).and_then(Option::as_ref).is_none_or(|state| proposal.stage(state).is_live())
        };
        let busy = self.context.read_records(|records| {
            let heard = records.all::<Incoming>()?.into_iter().filter(|it| it.ended.is_none()).map(|it| it.proposal);
            let own = records.all::<Recovery>()?.into_iter().filter(|it| it.is_live() && !it.dismissed);
            let alerts = records.all::<Held>()?.into_iter().flat_map(|held| held.alerts).map(|alert| alert.proposal);
            let requests = heard.chain(own.map(|it| it.proposal)).chain(alerts).filter(is_live).map(|it| it.account);
            let sending = records.all::<PendingTransaction>()?.into_iter().filter(|it| !it.is_given_up);
            Ok(requests.chain(sending.map(|it| it.account)).collect())
        });
        busy.unwrap_or_else(|_| states.keys().copied().collect())
    }
}
