//! Reviewing a guardian list, and putting exactly that on chain.

use std::collections::BTreeMap;

use alloy_primitives::{Address, B256, keccak256};
use keykin_api::{
    ErrorCode, GuardianChoice, HandOverList, HandoverView, Notice, NoticeCode, Review, ReviewGuardians, Sent,
    SetGuardians,
};
use keykin_protocol::{
    account::{AccountState, SchemeState},
    plan::Intent,
    policy::Policy,
    safe,
};
use keykin_words::{say, spoken_duration};

use super::{
    contracts::{self, Privacy},
    enrolment::require_confirmed,
    handover,
    obstacles::obstacles,
    orders::Drawn,
    status, warnings,
};
use crate::{
    Engine, app_lock,
    chain::Chain,
    fault::{Result, fail},
    present::{self, id_of},
    store::Held,
    upkeep::care,
};

pub struct Planned<'a> {
    pub drawn: Drawn<'a>,
    policy: Policy,
}

impl<'a> Planned<'a> {
    pub fn new(engine: &'a Engine, choice: &GuardianChoice) -> Result<Self> {
        let account = engine.resolve(&choice.target)?;
        let (guardians, threshold) = (engine.addresses_on(account.chain_id, &choice.guardians)?, choice.threshold);
        let chain = engine.chain(account.chain_id)?;
        let state = engine.agreed(&chain, account.address)?;
        engine.read_records(|records| require_confirmed(records, &state, &guardians))?;
        let ((contract, privacy), held) = (contracts::choose(&chain, &state, choice)?, engine.held(account)?);
        let mut policy = Policy { guardians, threshold, contract, secret: None, commitments: BTreeMap::new() };
        if privacy == Privacy::Zk {
            policy.check(&state)?;
            policy.commitments = commitments(&held, &state, &policy.guardians)?;
        }
        if privacy != Privacy::Public {
            policy.secret = Some(handover::secret_for(engine, &state, &policy)?);
        }
        let drawn = Drawn::up(engine, chain, state, Intent::Protect(policy.clone()))?;
        policy.check_services(|guardian| held.is_service(guardian))?;
        Ok(Self { drawn, policy })
    }

    /// Covers the outcome as well as the calls: the same calls on a list changed elsewhere would give another list.
    fn id(&self) -> String {
        id_of(keccak256(format!("{} {:?} {:?}", self.drawn.state.id, self.policy, self.drawn.checked.calls())))
    }

    fn pass_lock(&self, engine: &Engine) -> Result<()> {
        let Drawn { state, checked, .. } = &self.drawn;
        app_lock::orders::allow(engine, state.id, state.safe_nonce, &checked.order().intent)
    }

    /// The order, if it is what was reviewed and its list may go on chain.
    pub fn commit(self, engine: &Engine, choice: &GuardianChoice, review: &str) -> Result<Drawn<'a>> {
        let Self { drawn: Drawn { state, .. }, policy } = &self;
        if self.id() != review {
            let message = say!("list-review-outdated");
            return fail(ErrorCode::ReviewOutdated, message);
        }
        self.pass_lock(engine)?;
        engine.records(|records| {
            records.upsert(Held::new(state.id), |_| ()).and(care::expect(records, state.id, policy))
        })?;
        match policy.secret {
            Some(_) => drop(handover::begin(engine, state, &policy.list(), policy.contract.window_seconds)?),
            None => engine.records(|records| handover::abandon(records, state))?,
        }
        match engine.read_records(|records| handover::shortfall(records, state, policy))? {
            Some(have) if !choice.without_waiting => fail(ErrorCode::ListNotKept, not_kept(have, policy.threshold)),
            _ => Ok(self.drawn),
        }
    }
}

/// A device that recovered the account has no acceptances, but has the list.
fn known_commitment(held: &Held, state: &AccountState, guardian: Address) -> Option<B256> {
    held.member(guardian).and_then(|member| member.commitment).or_else(|| state.hidden_list()?.commitment_of(guardian))
}

fn commitments(held: &Held, state: &AccountState, guardians: &[Address]) -> Result<BTreeMap<Address, B256>> {
    let of = |&guardian: &Address| match known_commitment(held, state, guardian) {
        Some(commitment) => Ok((guardian, commitment)),
        None => fail(ErrorCode::BadGuardianList, say!("zk-guardian-cannot-prove", name = held.name_of(guardian))),
    };
    guardians.iter().map(of).collect()
}

/// Another owner could put their own commitments beside familiar names.
pub fn require_known_commitments(policy: &Policy, state: &AccountState, held: &Held) -> Result<()> {
    let mut listed = policy.commitments.iter();
    match listed
        .find(|(guardian, listed)| known_commitment(held, state, **guardian).is_some_and(|known| known != **listed))
    {
        Some((guardian, _)) => {
            fail(ErrorCode::BadGuardianList, say!("zk-commitment-differs", name = held.name_of(*guardian)))
        }
        None => Ok(()),
    }
}

/// Whether the chain names any of these guardians now.
fn is_any_public(guardians: &[Address], state: &AccountState) -> bool {
    let is_public =
        |scheme: &&SchemeState| !scheme.is_hidden() || scheme.circle().is_some_and(|circle| circle.deployed);
    let mut named = state.schemes.iter().chain(&state.dormant).filter(is_public).flat_map(|scheme| &scheme.guardians);
    named.any(|guardian| guardians.contains(guardian))
}

fn not_kept(have: u64, need: u64) -> String {
    say!("list-not-kept", have, need)
}

pub fn consequence(policy: &Policy) -> String {
    let window = spoken_duration(policy.contract.window_seconds);
    match (policy.threshold, policy.guardians.len()) {
        (_, 1) => say!("list-power-of-one", window),
        (threshold, count) if threshold == count as u64 => say!("list-power-of-all", count, window),
        (threshold, count) => say!("list-power-of-some", threshold, count, window),
    }
}

/// What anyone who signs for this policy should know.
pub fn notices(policy: &Policy, state: &AccountState, held: &Held) -> Vec<Notice> {
    let mut asleep = state.dormant.iter().filter(|scheme| scheme.contract.address == policy.contract.address);
    let others = [
        (
            !state.pending().is_empty() || asleep.any(|scheme| scheme.pending.is_some()),
            NoticeCode::RecoveryPending,
            say!("list-cancels-recovery"),
        ),
        (policy.is_unaudited(), NoticeCode::Unaudited, say!("zk-unaudited")),
        (
            policy.commitments.keys().any(|guardian| known_commitment(held, state, *guardian).is_none()),
            NoticeCode::CommitmentsUnconfirmed,
            say!("zk-commitments-unconfirmed"),
        ),
        (
            policy.secret.is_some() && is_any_public(&policy.guardians, state),
            NoticeCode::ListRevealed,
            say!("list-was-public"),
        ),
        (!policy.can_replace(), NoticeCode::CannotReplace, say!("list-cannot-replace")),
        (
            policy.secret.is_none() && state.schemes.iter().any(SchemeState::is_hidden),
            NoticeCode::ListRevealed,
            say!("list-becomes-public"),
        ),
    ];
    let others = others.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, text)| Notice::new(code, text));
    let account = warnings::delegation(state).into_iter().chain(obstacles(state)).chain(present::lone_provider(state));
    warnings::cautions(policy, state, held).into_iter().chain(others).chain(account).collect()
}

/// For a guardian who was added by address, and so has not shown that they can sign.
fn about_an_address(
    chain: &Chain<'_>,
    state: &AccountState,
    policy: &Policy,
    guardian: Address,
    name: &str,
) -> Result<Option<Notice>> {
    // Asking about them would name a hidden list to the provider.
    if policy.secret.is_some() {
        let message = say!("guardian-not-looked-up", name);
        return Ok((!state.has_guardian(guardian)).then(|| Notice::new(NoticeCode::NotLookedUp, message)));
    }
    let code = chain.code(guardian)?;
    if code.is_empty() {
        let message = say!("guardian-by-address", name);
        return Ok((!state.has_guardian(guardian)).then(|| Notice::new(NoticeCode::NoContract, message)));
    }
    let is_fit = |safe: AccountState| safe.fallback_handler.is_some_and(safe::can_sign_for_a_circle);
    if !policy.contract.scheme().uses_draft_erc1271()
        || safe::delegate(&code).is_some()
        || chain.account(guardian).is_ok_and(is_fit)
    {
        return Ok(None);
    }
    let message = say!("guardian-is-contract", name);
    Ok(Some(Notice::new(NoticeCode::ApprovesOnChainOnly, message)))
}

pub fn review(engine: &Engine, ReviewGuardians { choice }: ReviewGuardians) -> Result<Review> {
    let planned = Planned::new(engine, &choice)?;
    let Planned { drawn: Drawn { chain, state, checked }, policy } = &planned;
    let held = engine.held(state.id)?;
    let person = |address: &Address| status::person(&held, state, *address);
    let mut warnings = notices(policy, state, &held);
    let shortfall = engine.read_records(|records| handover::shortfall(records, state, policy))?;
    let risked = shortfall.filter(|_| choice.without_waiting);
    warnings.extend(risked.map(|have| Notice::new(NoticeCode::ListNotKept, not_kept(have, policy.threshold))));
    for guardian in &policy.guardians {
        let paired = held.member(*guardian).is_some_and(|member| member.mailbox.is_some());
        if !paired && policy.takes_signatures() {
            warnings.extend(about_an_address(chain, state, policy, *guardian, &held.name_of(*guardian))?);
        }
    }
    warnings.sort_by_key(|warning| warning.code.is_advice());
    let current = state.schemes.iter().flat_map(|scheme| &scheme.guardians);
    Ok(Review {
        id: planned.id(),
        guardians: policy.guardians.iter().map(person).collect(),
        removed: current.filter(|guardian| !policy.guardians.contains(guardian)).map(person).collect(),
        threshold: policy.threshold,
        window_seconds: policy.contract.window_seconds,
        consequence: consequence(policy),
        warnings,
        module: policy.contract.address.to_string(),
        calls: present::calls(checked.calls()),
        hidden: policy.secret.is_some(),
        zk: policy.are_approvals_anonymous(),
        needs_handover: shortfall.is_some(),
    })
}

pub fn hand_over(engine: &Engine, HandOverList { choice }: HandOverList) -> Result<HandoverView> {
    let state = engine.read(engine.resolve(&choice.target)?)?;
    let privacy = match choice.privacy.as_deref() {
        Some("zk") => "zk",
        None if state.schemes.iter().any(SchemeState::are_approvals_anonymous) => "zk",
        _ => "hidden",
    };
    let planned = Planned::new(engine, &GuardianChoice { privacy: Some(privacy.into()), ..choice })?;
    planned.pass_lock(engine)?;
    let Planned { drawn, policy } = planned;
    handover::begin(engine, &drawn.state, &policy.list(), policy.contract.window_seconds)
}

pub fn set(engine: &Engine, SetGuardians { choice, review }: SetGuardians) -> Result<Sent> {
    super::actions::carry_out(engine, Planned::new(engine, &choice)?.commit(engine, &choice, &review)?)
}
