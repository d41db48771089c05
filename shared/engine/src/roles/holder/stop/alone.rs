//! A stop by a device whose own signature is enough.

use keykin_api::Sent;
use keykin_protocol::recovery::consensus::{Consensus, Version};
use keykin_protocol::recovery::order::CheckedOrder;
use keykin_protocol::recovery::plan::{Intent, Plan};
use keykin_protocol::recovery::stop::{self, Undone};

use super::outcome::{self, require_executed};
use super::plan::{self, first_plan, with_time};
use crate::account::transactions::sending::{self, TransactionKind};
use crate::account::{gas, prelude::*, present};
use crate::roles::holder::{plans, safe_service::queue};

/// A recovery can start just ahead of a stop, which then misses it, so the stop is repeated. Each round voids the
/// approvals given so far.
const ROUNDS: usize = 3;
/// The limit on calls for a version that only one provider shows, which could list any number of contracts. Two calls
/// are enough to cancel and to void.
const DOUBTFUL_CALLS: usize = 2;

pub fn is_owner_enough(state: &AccountState, device: Address) -> bool {
    state.owner_threshold == 1 && state.owners.contains(&device)
}

pub struct Stop<'a> {
    pub context: &'a Context,
    pub chain: Chain<'a>,
    pub device: Address,
    /// This is the transaction that was sent last.
    pub sent: Option<B256>,
    pub undone: Vec<Undone>,
    /// These are the account's nonce and digest in each transaction that was sent.
    pub made: Vec<(u64, B256)>,
}

impl Stop<'_> {
    fn send(&mut self, version: &Version, plan: &Plan) -> Result<()> {
        let (keys, mut order) = (self.context.keys()?, CheckedOrder::new(version, Intent::Stop, plan));
        // A signature for a nonce that one provider made up could be kept, and used against a later recovery.
        if version.is_corroborated() {
            plans::sign(&self.chain, version, &mut order, &keys)?;
        }
        let gas = gas::for_a_stop(self.context, self.chain.id(), order.stop_usage(), !version.is_corroborated());
        let call = order.execution_by(self.device)?;
        let send = || sending::send(self.context, &self.chain, &call, &TransactionKind::Stop(version, gas));
        self.sent = Some(match self.sent {
            None => with_time(&self.chain, budget::COMMAND, send)?,
            // A further transaction waits for a block of its own, so it gets a fresh time budget.
            Some(_) => budget::afresh(budget::COMMAND, send)?,
        });
        self.made.push((version.safe_nonce, order.order().digest));
        Ok(())
    }

    fn read(&self, account: AccountId) -> Result<Consensus> {
        self.chain.forget();
        let after = budget::afresh(2 * budget::SIDE_TASK, || self.context.consult(&self.chain, account.address));
        after.map_err(|fault| self.sent.map_or(fault, outcome::result_unknown))
    }

    /// Reads the account as the same providers show it now.
    fn read_again(&self, version: &Version) -> Result<Version> {
        let mut now = self.read(version.id)?.versions();
        let same = now.iter().position(|one| one.places().iter().any(|place| version.places().contains(place)));
        Ok(now.swap_remove(same.unwrap_or(0)))
    }

    /// Sends each call as its own transaction. A call that reverts is skipped, and any other failure ends the sending.
    fn send_plainly(&mut self, version: &Version) -> Result<()> {
        let (mut made, mut failure, mut now) = (Vec::new(), None, version.clone());
        let most = if version.is_corroborated() { usize::MAX } else { DOUBTFUL_CALLS };
        for call in stop::plain_calls(version).into_iter().take(most) {
            if !made.is_empty() {
                now = self.read_again(version)?;
            }
            let plan = Plan::stop_by(&now, vec![call.clone()]).map_err(Fault::from);
            match plan.and_then(|plan| self.send(&now, &plan)) {
                Ok(()) => made.push(call),
                Err(fault) if fault.code() == ErrorCode::TransactionReverted => failure = failure.or(Some(fault)),
                Err(fault) if made.is_empty() => return Err(fault),
                // This transaction may still be waiting, and a further one would take its place.
                Err(_) => break,
            }
        }
        self.undone = stop::left_after(version, &made);
        failure.filter(|_| made.is_empty()).map_or(Ok(()), Err)
    }

    fn make(&mut self, version: &Version, plan: &Plan, is_retry: bool) -> Result<()> {
        let plain = stop::plain_calls(version);
        if plain.len() > 1 && plan.all_calls() == plain[..1] {
            return self.send_plainly(version);
        }
        let could_cancel_alone = !version.pending().is_empty() && plan.all_calls().len() > 1 && !plain.is_empty();
        match self.send(version, plan) {
            Err(fault) if fault.code() == ErrorCode::TransactionReverted => {
                self.try_otherwise(version, plan, is_retry, fault)
            }
            // The cancel alone costs less. If even that is too much, the error asks for the cost of the whole stop.
            Err(fault) if sending::lacks_fee(&fault) && could_cancel_alone => {
                self.send_plainly(version).map_err(|other| if sending::lacks_fee(&other) { fault } else { other })
            }
            sent => sent.map(|()| self.undone = plan.undone().to_vec()),
        }
    }

    /// This runs after `plan` has reverted. Anyone can make a stop revert once, by creating its new circle first.
    fn try_otherwise(&mut self, version: &Version, plan: &Plan, is_retry: bool, fault: Fault) -> Result<()> {
        let (plain, now) = (stop::plain_calls(version), self.read_again(version)?);
        let again = first_plan(&self.chain, &now)?;
        match again.all_calls() {
            calls if !is_retry && version.is_corroborated() && !calls.is_empty() && calls != plan.all_calls() => {
                self.make(&now, &again, true)
            }
            calls if plain.is_empty() || calls == plain[..] && plain.len() == 1 => Err(fault),
            _ => self.send_plainly(&now),
        }
    }

    /// Reads the account after `plan` was sent. If the plan had no effect, this tries another way and reads again.
    fn read_result(&mut self, version: &Version, plan: &Plan) -> Result<Consensus> {
        let after = self.read(version.id)?;
        let Some(transaction) = self.sent.filter(|_| version.is_corroborated()) else { return Ok(after) };
        let Err(fault) = require_executed(version, &after, transaction) else { return Ok(after) };
        self.try_otherwise(version, plan, false, fault)?;
        let after = self.read(version.id)?;
        require_executed(version, &after, self.sent.unwrap_or(transaction)).map(|()| after)
    }

    pub fn run(&mut self, mut version: Version, mut plan: Plan) -> Result<Sent> {
        let (account, mut doubted, mut failure) = (version.id, Vec::new(), None);
        for _ in 0..ROUNDS {
            // A version that only one provider shows is tried once, so that the provider cannot keep the holder paying.
            doubted.extend((!version.is_corroborated()).then(|| version.places()[0]));
            match self.make(&version, &plan, false) {
                Err(fault) if version.is_corroborated() => return Err(fault),
                made => failure = failure.or(made.err()),
            }
            let after = self.read_result(&version, &plan)?;
            let is_lone = after.witnesses().len() == 1;
            let is_untried = |one: &Version| one.is_corroborated() || is_lone || !doubted.contains(&one.places()[0]);
            let is_due = |one: &Version| {
                self.sent.is_none()
                    || !one.pending().is_empty()
                    || stop::sleeping(one).any(|left| one.is_corroborated() && !self.undone.contains(&left))
            };
            let next = plan::versions(&after)
                .into_iter()
                .find(|one| is_owner_enough(one, self.device) && is_untried(one) && is_due(one));
            let next = next.map(|one| first_plan(&self.chain, &one).map(|plan| (one, plan))).transpose()?;
            let is_hopeless = is_lone && failure.is_some();
            match next.filter(|(_, plan)| !is_hopeless && !plan.all_calls().is_empty()) {
                Some(next) => (version, plan) = next,
                None => return self.finish(&after, failure),
            }
        }
        self.finish(&self.read(account)?, failure)
    }

    fn finish(&self, after: &Consensus, failure: Option<Fault>) -> Result<Sent> {
        let Some(transaction) = self.sent else { return Err(failure.unwrap_or_else(outcome::still_pending)) };
        // The stop is on chain. If this cannot be saved, the next read brings the records up to date.
        let _ = self.context.reconcile(&after.view());
        let mut warnings = outcome::warnings(after, &Tier::ALL, &self.undone)?;
        if let (Some((first, digest)), Some((last, _))) = (self.made.first(), self.made.last()) {
            warnings.extend(queue::displaced_by_stop(self.context, after.view().id, *first..=*last, Some(*digest)));
        }
        Ok(Sent { warnings, ..present::sent(self.chain.id(), transaction) })
    }
}
