//! The rest of a hub's state: its queue, its circle, and the logs that say what was queued.

use keykin_protocol::recovery::scheme::hub::Circle;
use keykin_protocol::recovery::scheme::hub::queue::{self, Queued};
use keykin_protocol::safe::{self, Transaction};
use serde_json::Value;

use super::network::{Chain, Head};
use super::timing::SLACK;
use super::{asking::GRACE, survey::Recall};
use crate::base::prelude::*;

/// The narrowest range of blocks that a provider is known to allow.
const PAGE: u64 = 5;
const MAX_REMEMBERED: usize = 1024;

#[derive(Deserialize)]
struct Log {
    data: Bytes,
}

impl Chain<'_> {
    pub(super) fn read_hub(&self, scheme: &mut SchemeState, head: &Head, block: &Value) -> Result<()> {
        if let Some(calls) = scheme.queue_calls() {
            queue::read(scheme, head.timestamp.to(), &self.call_all(&calls, block)?)
                .ok_or_else(|| self.could_not_check(say!("cause-hub-incomplete")))?;
        }
        let Some(circle) = scheme.circle_address() else { return Ok(()) };
        let code = self.code_at(circle, block)?;
        if code.is_empty() {
            return Ok(());
        }
        if self.singleton(circle, &code, block)?.is_none() {
            scheme.lose_circle();
            return Ok(());
        }
        // The circle's owners can make these calls run out of gas. If a cheap call works, the provider is not at fault.
        let answers = self.call_all(&Circle::state_calls(circle), block);
        let answers = answers.or_else(|_| self.call(&Call::new(circle, &safe::nonceCall {})).map(|_| vec![]))?;
        scheme.read_circle(circle, &answers);
        Ok(())
    }

    /// Finds the transactions behind unread queue entries, checked by hash. An entry with no log stays hostile.
    pub(super) fn find_queued<'s>(
        &self,
        states: impl Iterator<Item = &'s AccountState>,
        heads: &[(usize, Head)],
        recall: Recall<'_>,
    ) -> Vec<Transaction> {
        let has_unread = |state: &&AccountState| state.pending().iter().any(|(_, pending)| pending.queued.is_some());
        let states = Vec::from_iter(states.filter(has_unread));
        let known = states.iter().flat_map(|state| recall.transactions(state.id));
        let known: HashMap<B256, Transaction> = known.map(|transaction| (transaction.hash(), transaction)).collect();
        let entries = states.into_iter().flat_map(AccountState::pending).filter_map(|(scheme, pending)| {
            Some((scheme.contract.address, pending.queued.clone().filter(Queued::is_unread)?, pending.is_disputed))
        });
        let (disputed, shown): (Vec<_>, Vec<_>) = entries.partition(|(.., is_disputed)| *is_disputed);
        let find = |(delay, queued, _): &(Address, Queued, bool)| {
            let (remembered, delay, queued) =
                (lock(&self.connections.queued).get(&queued.hash).cloned(), *delay, queued.clone());
            let remembered = remembered.or_else(|| known.get(&queued.hash).cloned());
            remembered.or_else(|| self.first_answer(heads, move |provider, head| provider.queued(delay, &queued, head)))
        };
        // Disputed entries get less time, since one provider could invent entries to delay every alarm.
        let found = [(shown, budget::SIDE_TASK), (disputed, GRACE)]
            .map(|(entries, allowed)| budget::within(allowed, || budget::in_parallel(8, &entries, find)));
        let found: Vec<Transaction> = found.into_iter().flatten().flatten().collect();
        let mut remembered = lock(&self.connections.queued);
        if remembered.len() > MAX_REMEMBERED {
            remembered.clear();
        }
        remembered.extend(found.iter().map(|transaction| (transaction.hash(), transaction.clone())));
        found
    }

    fn queued(&self, delay: Address, queued: &Queued, head: &Head) -> Option<Transaction> {
        let (mut from, last) = (self.block_before(queued.created_at, head)?, head.number.to::<u64>());
        let page = |start: &u64| {
            let range = [*start, last.min(start + PAGE - 1)].map(U64::from);
            let filter =
                json!({ "address": delay, "topics": queued.topics(), "fromBlock": range[0], "toBlock": range[1] });
            let logs: Vec<Log> = self.request("eth_getLogs", json!([filter])).ok()?;
            Some(logs.iter().find_map(|log| queued.read_log(&log.data)))
        };
        // Fast networks make several blocks a second, so the entry's second may go on past these pages.
        loop {
            let starts = Vec::from_iter((from..=last.min(from + SLACK)).step_by(PAGE as usize));
            let pages = budget::in_parallel(starts.len(), &starts, page);
            let found = pages.iter().flatten().flatten().next().cloned();
            from += SLACK + PAGE;
            if found.is_some() || pages.contains(&None) || from > last || self.time_of(from)? > queued.created_at {
                return found;
            }
        }
    }
}
