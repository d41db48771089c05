//! Getting a stop out, whatever providers or a guard do, and saying what it left undone.

use std::time::Duration;

use alloy_primitives::{Address, B256};
use keykin_api::{Cancel, ErrorCode, Notice, NoticeCode, Sent};
use keykin_protocol::{
    account::{AccountId, AccountState},
    agreement::{Consensus, Lone, Version},
    order::CheckedOrder,
    plan::{Intent, Plan},
    safe::Call,
    stop::{self, Undone},
};
use keykin_words::say;

use super::{
    actions,
    orders::{self, Drawn},
    partners,
};
use crate::{
    Engine,
    chain::{Chain, Gas},
    fault::{Fault, Result, fail},
    patience, present,
    sending::{self, Aim},
    store,
};

/// A request can start just ahead of a stop, which then misses it. Each round voids the approvals behind it.
const ROUNDS: usize = 3;
/// For a call to a contract that only one provider shows, which could burn whatever it is given.
const DOUBTFUL_GAS: u64 = 400_000;
/// Enough to cancel and to void. One provider could list any number of such contracts.
const DOUBTFUL_CALLS: usize = 2;

/// One slow provider of several can use up a command's time, so each step of a stop then has time of its own.
pub fn with_time<T>(chain: &Chain<'_>, most: Duration, step: impl FnOnce() -> T) -> T {
    if chain.has_several_providers() { patience::afresh(most, step) } else { step() }
}

/// It fails unless the providers confirm the code that it rests on.
pub fn whole(chain: &Chain<'_>, version: &Version) -> Result<Plan> {
    with_time(chain, 2 * patience::ASIDE, || orders::confirmed(chain, Plan::stop(version)))
}

/// The whole stop, less what rests on code that the providers do not confirm. `None` if no batch can be made.
fn batch(chain: &Chain<'_>, version: &Version) -> Option<Plan> {
    whole(chain, version).or_else(|_| whole(chain, &version.doubted())).ok()
}

/// A plain call is always safe, so any doubt about the batch is enough to prefer one that the guard may take.
fn guard_prefers(chain: &Chain<'_>, state: &AccountState, plain: &Call, batch: &[Call]) -> bool {
    let takes = |calls: &[Call]| Some(chain.ask(&state.guard_probe(calls)?).ok()?.is_some());
    state.guard.is_some()
        && with_time(chain, patience::ASIDE, || {
            takes(batch) != Some(true) && takes(std::slice::from_ref(plain)) != Some(false)
        })
}

/// The first transaction of a stop: all of it in a batch or, if that cannot go out, its first plain call.
fn first_plan(chain: &Chain<'_>, version: &Version) -> Result<Plan> {
    let plain = stop::plain_calls(version).into_iter().next();
    match (batch(chain, version), plain) {
        (Some(batch), Some(plain)) if !guard_prefers(chain, version, &plain, &batch.all_calls()) => Ok(batch),
        (_, Some(plain)) => Ok(Plan::stop_by(version, vec![plain])?),
        (batch, None) => Ok(batch.unwrap_or_default()),
    }
}

/// Those that show a danger come first.
fn versions(consensus: &Consensus) -> Vec<Version> {
    let mut versions = consensus.versions();
    versions.sort_by_key(|version| version.pending().is_empty());
    versions
}

fn is_owner_enough(state: &AccountState, device: Address) -> bool {
    state.owner_threshold == 1 && state.owners.contains(&device)
}

/// Each version in which there is something to stop, with its first transaction. There is at least one.
fn plans(chain: &Chain<'_>, consensus: &Consensus) -> Result<Vec<(Version, Plan)>> {
    let planned = versions(consensus).into_iter().map(|version| Ok((first_plan(chain, &version)?, version)));
    let mut plans = Vec::new();
    for (plan, version) in planned.collect::<Result<Vec<_>>>()? {
        plans.extend((!plan.all_calls().is_empty()).then_some((version, plan)));
    }
    if !plans.is_empty() {
        return Ok(plans);
    }
    // There may be something that a stop could do, but only on agreement.
    let agreed = consensus.agreed()?;
    agreed.require_corroborated()?;
    whole(chain, &agreed.version())?;
    Err(orders::nothing_to_do(&agreed))
}

fn begin(engine: &Engine, chain: &Chain<'_>, account: AccountId) -> Result<Vec<(Version, Plan)>> {
    let consensus = engine.consult(chain, account.address)?;
    match plans(chain, &consensus) {
        Err(_) if consensus.is_moving() => plans(chain, &engine.consult_again(chain, account.address, consensus)),
        plans => plans,
    }
}

/// Nothing shows whether a guard will take a batch until it is signed, and by then the owners may be out of reach. So
/// behind any guard, an order to end a running recovery makes only that one call.
fn as_order<'a>(engine: &Engine, chain: Chain<'a>, (version, plan): &(Version, Plan)) -> Result<Drawn<'a>> {
    let is_at_stake = version.guard.is_some() && !version.pending().is_empty();
    let cancel =
        stop::plain_calls(version).into_iter().next().filter(|it| is_at_stake && plan.all_calls() != [it.clone()]);
    let cancel = cancel.map(|call| Plan::stop_by(version, vec![call])).transpose()?;
    Drawn::of(engine, chain, AccountState::clone(version), Intent::Stop, cancel.as_ref().unwrap_or(plan))
}

/// As an order, for other owners or a wallet.
pub fn draw_up<'a>(engine: &'a Engine, account: AccountId) -> Result<Drawn<'a>> {
    let chain = engine.chain(account.chain_id)?;
    let first = begin(engine, &chain, account)?.remove(0);
    as_order(engine, chain, &first)
}

pub fn notices(undone: &[Undone]) -> Vec<Notice> {
    let notice = |undone: &Undone| match undone {
        Undone::Dormant(module) => Notice::new(NoticeCode::StopIncomplete, say!("stop-left-dormant", module)),
        Undone::Approvals => Notice::new(NoticeCode::ApprovalsNotVoided, say!("stop-left-approvals")),
    };
    undone.iter().map(notice).collect()
}

/// A receipt can be one provider's word. A Safe's nonce moves only if its transaction worked.
pub fn require_executed(before: &AccountState, after: &Consensus, transaction: B256) -> Result<()> {
    match after.versions().iter().any(|now| now.safe_nonce > before.safe_nonce) {
        true => Ok(()),
        false => fail(ErrorCode::CouldNotCheck, say!("transaction-disputed", hash = transaction)),
    }
}

/// What the account's holder must know after a stop. It fails if a recovery that should have ended is running.
pub fn outcome(after: &Consensus, undone: &[Undone]) -> Result<Vec<Notice>> {
    let is_running = |state: &AccountState| !state.pending().is_empty();
    let is_missed =
        |state: &AccountState| is_running(state) || stop::sleeping(state).any(|left| !undone.contains(&left));
    if after.versions().iter().all(|version| is_missed(version)) {
        return Err(actions::still_pending());
    }
    let (view, mut notices) = (after.view(), notices(undone));
    notices.extend(actions::caveats(&view));
    notices.extend(present::lone_provider(&view).filter(|_| view.lone == Some(Lone::OnlyOneAnswered)));
    let doubter = after.place_of(is_missed);
    notices
        .extend(doubter.map(|place| Notice::new(NoticeCode::StopIncomplete, say!("stop-doubted", place = place + 1))));
    Ok(notices)
}

/// A stop by a device that is owner enough by itself.
struct Stop<'a> {
    engine: &'a Engine,
    chain: Chain<'a>,
    device: Address,
    /// The transaction that came last.
    sent: Option<B256>,
    undone: Vec<Undone>,
    /// The account's nonce and digest in each transaction that was sent.
    made: Vec<(u64, B256)>,
}

impl Stop<'_> {
    fn send(&mut self, version: &Version, plan: &Plan) -> Result<()> {
        let (keys, mut order) = (self.engine.keys()?, CheckedOrder::new(version, Intent::Stop, plan));
        // A signature for a nonce that one provider made up could be kept, and used against a later recovery.
        if version.is_corroborated() {
            order.add(&keys.sign_order(&order)?)?;
        }
        let most = if version.is_corroborated() { u64::MAX } else { DOUBTFUL_GAS };
        let (call, gas) = (order.execution_by(self.device)?, Gas::ForAStop { usual: order.usual_gas(), most });
        let send = || sending::send(self.engine, &self.chain, &call, &Aim::Stop(version, gas));
        self.sent = Some(match self.sent {
            None => with_time(&self.chain, patience::COMMAND, send)?,
            // Each transaction waits for a block of its own.
            Some(_) => patience::afresh(patience::COMMAND, send)?,
        });
        self.made.push((version.safe_nonce, order.order().digest));
        Ok(())
    }

    fn read(&self, account: AccountId) -> Result<Consensus> {
        let after = patience::afresh(2 * patience::ASIDE, || self.engine.consult(&self.chain, account.address));
        after.map_err(|fault| self.sent.map_or(fault, actions::result_unknown))
    }

    /// The account as the same providers show it now.
    fn read_again(&self, version: &Version) -> Result<Version> {
        let mut now = self.read(version.id)?.versions();
        let same = now.iter().position(|one| one.places().iter().any(|place| version.places().contains(place)));
        Ok(now.swap_remove(same.unwrap_or(0)))
    }

    /// One transaction for each call. After the first, one that fails is left undone, and the rest are still tried.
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
                Err(fault) if fault.0.code == ErrorCode::TransactionReverted => failure = failure.or(Some(fault)),
                Err(fault) if made.is_empty() => return Err(fault),
                // Another transaction would take this one's place.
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
        match self.send(version, plan) {
            Err(fault) if fault.0.code == ErrorCode::TransactionReverted => {
                self.try_otherwise(version, plan, is_retry, fault)
            }
            // The cancel alone costs less. If even that is too much, the holder is asked for enough for the whole.
            Err(fault)
                if fault.0.code == ErrorCode::NeedsGas
                    && !version.pending().is_empty()
                    && plan.all_calls().len() > 1
                    && !plain.is_empty() =>
            {
                self.send_plainly(version)
                    .map_err(|other| if other.0.code == ErrorCode::NeedsGas { fault } else { other })
            }
            sent => sent.map(|()| self.undone = plan.undone().to_vec()),
        }
    }

    /// After `plan` has reverted. Anyone can make a stop revert once, by creating its new circle first.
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

    /// The account once `plan` was sent. If it did not work after all, the stop is first made another way.
    fn read_result(&mut self, version: &Version, plan: &Plan) -> Result<Consensus> {
        let after = self.read(version.id)?;
        let Some(transaction) = self.sent.filter(|_| version.is_corroborated()) else { return Ok(after) };
        let Err(fault) = require_executed(version, &after, transaction) else { return Ok(after) };
        self.try_otherwise(version, plan, false, fault)?;
        let after = self.read(version.id)?;
        require_executed(version, &after, self.sent.unwrap_or(transaction)).map(|()| after)
    }

    fn run(&mut self, mut version: Version, mut plan: Plan) -> Result<Sent> {
        let (account, mut doubted, mut failure) = (version.id, Vec::new(), None);
        for _ in 0..ROUNDS {
            // One provider's own version is tried once, so that it cannot keep the holder paying.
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
            let next = versions(&after)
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
        let Some(transaction) = self.sent else { return Err(failure.unwrap_or_else(actions::still_pending)) };
        // It has happened. If this cannot be saved, the next read brings the records up to date.
        let _ = self.engine.settle(&after.view());
        let mut warnings = outcome(after, &self.undone)?;
        if let (Some((first, digest)), Some((last, _))) = (self.made.first(), self.made.last()) {
            warnings.extend(partners::displaced_by_stop(self.engine, after.view().id, *first..=*last, Some(*digest)));
        }
        Ok(Sent { warnings, ..present::sent(self.chain.id(), transaction) })
    }
}

/// Does not return `Ok` while the chain is known to show a running recovery. An order that needs others is kept.
pub fn stop(engine: &Engine, account: AccountId) -> Result<Sent> {
    let (chain, device) = (engine.chain(account.chain_id)?, engine.keys()?.owner_address());
    // Two providers may differ on whose signatures it takes, and neither may keep the other's stop from being tried.
    let (own, shared): (Vec<_>, Vec<_>) =
        begin(engine, &chain, account)?.into_iter().partition(|(version, _)| is_owner_enough(version, device));
    let Some(first @ (version, plan)) = own.first() else {
        return actions::carry_out(engine, as_order(engine, chain, &shared[0])?);
    };
    let mut stop = Stop { engine, chain, device, sent: None, undone: vec![], made: vec![] };
    match (store::briefly(|| stop.run(version.clone(), plan.clone())), shared.first()) {
        (Err(fault), Some(shared)) if stop.sent.is_none() && !fault.0.code.is_unknown_outcome() => {
            patience::afresh(patience::COMMAND, || actions::carry_out(engine, as_order(engine, stop.chain, shared)?))
        }
        (Err(fault), _) if actions::awaits_others(&fault) && stop.sent.is_none() => {
            Err(actions::keep_for_others(engine, as_order(engine, stop.chain, first)?, fault))
        }
        (outcome, _) => outcome,
    }
}

pub fn cancel(engine: &Engine, Cancel { target }: Cancel) -> Result<Sent> {
    stop(engine, engine.resolve(&target)?)
}
