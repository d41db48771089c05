//! Reviewing a guardian list, and putting exactly that on chain.

use alloy_primitives::{Address, keccak256};
use keykin_api::{
    ErrorCode, GuardianChoice, Notice, NoticeCode, Review, ReviewGuardians, Sent, SetGuardians, spoken_duration,
};
use keykin_protocol::{account::AccountState, plan, policy::Policy, safe::Call};

use super::{actions, enrolment::require_confirmed, status, windows::contract_for};
use crate::{
    Engine,
    chain::Chain,
    device::targets::addresses_on,
    fault::{Result, fail},
    present::id_of,
    store::Held,
};

struct Planned<'a> {
    chain: Chain<'a>,
    state: AccountState,
    policy: Policy,
    calls: Vec<Call>,
    stops_a_recovery: bool,
}

impl<'a> Planned<'a> {
    fn new(engine: &'a Engine, choice: &GuardianChoice) -> Result<Self> {
        if choice.privacy.as_deref().is_some_and(|privacy| privacy != "public") {
            return fail(
                ErrorCode::Unsupported,
                "This version of Keykin keeps guardian lists public. Choose “public”.",
            );
        }
        let account = engine.resolve(&choice.target)?;
        let guardians = addresses_on(account.chain_id, &choice.guardians)?;
        let chain = engine.chain(account.chain_id)?;
        let state = chain.account(account.address)?;
        actions::require_control(&state, engine.keys()?.owner_address())?;
        engine.records(|records| require_confirmed(records, &state, &guardians))?;
        let policy = Policy { guardians, threshold: choice.threshold, contract: contract_for(&chain, &state, choice)? };
        let target = chain.scheme_state(policy.contract, account.address)?;
        let calls = plan::protect(&state, &target, &policy)?;
        let stops_a_recovery = target.pending.is_some() || !state.pending().is_empty();
        Ok(Self { chain, state, policy, calls, stops_a_recovery })
    }

    fn call_texts(&self) -> Vec<(String, String)> {
        self.calls.iter().map(|call| (call.to.to_string(), call.data.to_string())).collect()
    }

    /// Covers the outcome as well as the calls: the same calls on a list changed elsewhere would give another list.
    fn id(&self) -> String {
        id_of(keccak256(format!("{} {:?} {:?}", self.state.id, self.policy, self.call_texts())))
    }
}

pub fn review(engine: &Engine, ReviewGuardians { choice }: ReviewGuardians) -> Result<Review> {
    let planned = Planned::new(engine, &choice)?;
    let Planned { chain, state, policy, .. } = &planned;
    let held = engine.records(|records| records.of::<Held>(state.id))?.unwrap_or(Held::new(state.id));
    let person = |address: &Address| status::person(&held, state, *address);
    let window = spoken_duration(policy.contract.window_seconds);
    let who = match (policy.threshold, policy.guardians.len()) {
        (_, 1) => "This one person".into(),
        (threshold, count) if threshold == count as u64 => format!("These {count} people together"),
        (threshold, count) => format!("Any {threshold} of these {count} people"),
    };

    let mut warnings = status::cautions(policy, state, &held);
    if planned.stops_a_recovery {
        warnings.push(Notice::new(
            NoticeCode::RecoveryPending,
            "A recovery has been started on this account. This change cancels it.",
        ));
    }
    for guardian in &policy.guardians {
        let paired = held.member(*guardian).is_some_and(|member| member.mailbox.is_some());
        if !paired && !state.has_guardian(*guardian) && chain.code(*guardian)?.is_empty() {
            let message = format!(
                "{} was added by address. An ordinary wallet works. A Safe or other smart account does not, because \
                 none exists at that address on this network.",
                held.name_of(*guardian)
            );
            warnings.push(Notice::new(NoticeCode::NoContract, message));
        }
    }
    let current = state.schemes.iter().flat_map(|scheme| &scheme.guardians);
    Ok(Review {
        id: planned.id(),
        guardians: policy.guardians.iter().map(person).collect(),
        removed: current.filter(|guardian| !policy.guardians.contains(guardian)).map(person).collect(),
        threshold: policy.threshold,
        window_seconds: policy.contract.window_seconds,
        consequence: format!("{who} can take over this account, unless you stop them within {window}."),
        warnings,
        module: policy.contract.address.to_string(),
        calls: planned.call_texts(),
    })
}

pub fn set(engine: &Engine, SetGuardians { choice, review }: SetGuardians) -> Result<Sent> {
    let planned = Planned::new(engine, &choice)?;
    if planned.id() != review {
        return fail(
            ErrorCode::ReviewOutdated,
            "The account changed since you reviewed this, so nothing was sent. Review it again.",
        );
    }
    engine.records(|records| records.upsert(Held::new(planned.state.id), |_| ()))?;
    actions::execute_and_clear(engine, &planned.chain, &planned.state, &planned.calls)
}
