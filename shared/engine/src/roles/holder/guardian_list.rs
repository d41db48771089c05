//! Reviewing a guardian list, and putting exactly that on chain.

use keykin_api::{GuardianChoice, HandOverList, HandoverView, Review, ReviewGuardians, Sent, SetGuardians};
use keykin_protocol::recovery::{plan::Intent, policy::Policy};
use keykin_protocol::{evm, safe};

use super::contracts::{self, Privacy};
use super::heirs;
use super::{
    commitments, enrolment::require_confirmed, execution, list_handover, orders::DraftTransaction, origins, people,
    warnings,
};
use crate::account::app_lock::{self, Gate};
use crate::account::present::{self, lone_provider};
use crate::account::{health_settings, prelude::*};

pub struct PlannedList<'a> {
    pub draft: DraftTransaction<'a>,
    policy: Policy,
}

impl<'a> PlannedList<'a> {
    pub fn new(context: &'a Context, choice: &GuardianChoice) -> Result<Self> {
        let account = context.resolve(&choice.target)?;
        let (guardians, threshold) = (people::addresses(context, account, &choice.guardians)?, choice.threshold);
        let chain = context.chain(account.chain_id)?;
        contracts::expect_choosing(&chain, account.address);
        let state = context.agreed(&chain, account.address)?;
        context.read_records(|records| require_confirmed(records, &state, &guardians))?;
        let ((contract, privacy), held) = (contracts::choose(&chain, &state, choice)?, context.held(account)?);
        let mut policy = Policy { guardians, threshold, contract, secret: None, commitments: BTreeMap::new() };
        if privacy == Privacy::Zk {
            policy.check(&state)?;
            policy.commitments = commitments::of_all(&held, &state, &policy.guardians)?;
        }
        if privacy != Privacy::Public {
            policy.secret = Some(list_handover::secret_for(context, &state, &policy)?);
        }
        chain.expect_code(looked_up(&policy, &held));
        let draft = DraftTransaction::from_intent(context, chain, state, Intent::Protect(policy.clone()))?;
        policy.check_services(|guardian| held.is_service(guardian))?;
        Ok(Self { draft, policy })
    }

    /// The id covers the outcome too, since the same calls on a list changed elsewhere would give another list.
    fn id(&self) -> String {
        id_of(keccak256(format!("{} {:?} {:?}", self.draft.state.id, self.policy, self.draft.checked.calls())))
    }

    fn pass_lock(&self, context: &Context, gate: &Gate) -> Result<()> {
        let DraftTransaction { state, checked, .. } = &self.draft;
        app_lock::guard_intent(context, gate, state.id, state.safe_nonce, &checked.order().intent)
    }

    /// Returns the order, if it is what was reviewed and its list may go on chain.
    pub fn commit(
        self,
        context: &Context,
        gate: &Gate,
        choice: &GuardianChoice,
        review: &str,
    ) -> Result<DraftTransaction<'a>> {
        let Self { draft: DraftTransaction { state, .. }, policy } = &self;
        if self.id() != review {
            return fail(ErrorCode::ReviewOutdated, say!("list-review-outdated"));
        }
        self.pass_lock(context, gate)?;
        context.records(|records| {
            records.upsert(Held::new(state.id), |_| ()).and(health_settings::expect(records, state.id, policy))
        })?;
        match policy.secret {
            Some(_) => drop(list_handover::begin(context, state, &policy.list(), policy.contract.window_seconds)?),
            None => context.records(|records| list_handover::abandon(records, state, policy.tier()))?,
        }
        match context.read_records(|records| list_handover::shortfall(records, state, policy))? {
            Some(have) if !choice.without_waiting => fail(ErrorCode::ListNotKept, not_kept(have, policy)),
            _ => Ok(self.draft),
        }
    }
}

/// Whether the chain names any of these guardians now.
fn is_any_public(guardians: &[Address], state: &AccountState) -> bool {
    let is_public =
        |scheme: &&SchemeState| !scheme.is_hidden() || scheme.circle().is_some_and(|circle| circle.deployed);
    let mut named = state.schemes.iter().chain(&state.dormant).filter(is_public).flat_map(|scheme| &scheme.guardians);
    named.any(|guardian| guardians.contains(guardian))
}

fn not_kept(have: u64, policy: &Policy) -> String {
    let need = policy.threshold;
    if policy.tier().is_heirs() { say!("heirs-list-not-kept", have, need) } else { say!("list-not-kept", have, need) }
}

pub fn consequence(policy: &Policy) -> String {
    if policy.tier().is_heirs() {
        return heirs::consequence(policy.threshold, policy.guardians.len(), policy.contract.window_seconds);
    }
    let window = spoken_duration(policy.contract.window_seconds);
    match (policy.threshold, policy.guardians.len()) {
        (_, 1) => say!("list-power-of-one", window),
        (threshold, count) if threshold == count as u64 => say!("list-power-of-all", count, window),
        (threshold, count) => say!("list-power-of-some", threshold, count, window),
    }
}

/// Says what anyone who signs for this policy should know.
pub fn notices(context: &Context, policy: &Policy, state: &AccountState, held: &Held) -> Result<Vec<Notice>> {
    let (tier, was_public) = (policy.tier(), policy.secret.is_some() && is_any_public(&policy.guardians, state));
    let mut asleep = state.dormant.iter().filter(|scheme| scheme.contract.address == policy.contract.address);
    let has_pending =
        state.schemes_of(tier).any(|it| it.pending.is_some()) || asleep.any(|scheme| scheme.pending.is_some());
    let has_unconfirmed = policy.commitments.keys().any(|one| commitments::known(held, state, *one).is_none());
    let becomes_public = policy.secret.is_none() && state.schemes_of(tier).any(SchemeState::is_hidden);
    let others = match tier {
        Tier::Guardians => present::applicable([
            (has_pending, NoticeCode::RecoveryPending, say!("list-cancels-recovery")),
            (policy.is_unaudited(), NoticeCode::Unaudited, say!("zk-unaudited")),
            (has_unconfirmed, NoticeCode::CommitmentsUnconfirmed, say!("zk-commitments-unconfirmed")),
            (was_public, NoticeCode::ListRevealed, say!("list-was-public")),
            (!policy.can_replace(), NoticeCode::CannotReplace, say!("list-cannot-replace")),
            (becomes_public, NoticeCode::ListRevealed, say!("list-becomes-public")),
        ]),
        Tier::Heirs => {
            let changes = present::applicable([
                (has_pending, NoticeCode::RecoveryPending, say!("heirs-cancel-claim")),
                (was_public, NoticeCode::ListRevealed, say!("heirs-were-public")),
                (becomes_public, NoticeCode::ListRevealed, say!("heirs-become-public")),
            ]);
            [changes, heirs::notices(policy, state, held)].concat()
        }
    };
    let account = warnings::delegation(state).into_iter().chain(warnings::obstacles(state));
    let sites = context
        .read_records(|records| origins::for_review(records, held, tier, &policy.guardians, policy.threshold))?;
    let cautions = warnings::cautions(policy, state, held).into_iter();
    Ok(cautions.chain(others).chain(account).chain(lone_provider(state)).chain(sites).collect())
}

fn is_by_address(policy: &Policy, held: &Held, guardian: Address) -> bool {
    policy.takes_signatures() && held.member(guardian).is_none_or(|member| member.mailbox.is_none())
}

/// The guardians whose code a review reads. A hidden list has none, since asking would name it to the provider.
fn looked_up(policy: &Policy, held: &Held) -> Vec<Address> {
    let is_read = |guardian: &Address| policy.secret.is_none() && is_by_address(policy, held, *guardian);
    policy.guardians.iter().copied().filter(is_read).collect()
}

/// A guardian who was added by address has not shown that they can sign, so the review may warn about them.
fn about_an_address(
    chain: &Chain<'_>,
    state: &AccountState,
    policy: &Policy,
    guardian: Address,
    name: &str,
) -> Result<Option<Notice>> {
    let if_new = |code, message| (!state.has_guardian(guardian)).then(|| Notice::new(code, message));
    // Asking about the guardian would name a hidden list to the provider.
    if policy.secret.is_some() {
        return Ok(if_new(NoticeCode::NotLookedUp, say!("guardian-not-looked-up", name)));
    }
    let code = chain.code(guardian)?;
    if code.is_empty() {
        return Ok(if_new(NoticeCode::NoContract, say!("guardian-by-address", name)));
    }
    let is_fit = |safe: AccountState| safe.fallback_handler.is_some_and(safe::can_sign_for_a_circle);
    if !policy.contract.scheme().uses_draft_erc1271()
        || evm::delegate(&code).is_some()
        || chain.account(guardian).is_ok_and(is_fit)
    {
        return Ok(None);
    }
    Ok(Some(Notice::new(NoticeCode::ApprovesOnChainOnly, say!("guardian-is-contract", name))))
}

pub fn review(context: &Context, ReviewGuardians { choice }: ReviewGuardians) -> Result<Review> {
    let planned = PlannedList::new(context, &choice)?;
    let PlannedList { draft: DraftTransaction { chain, state, checked }, policy } = &planned;
    let held = context.held(state.id)?;
    let person = |address: &Address| people::view(&held, state, policy.tier(), *address);
    let mut warnings = notices(context, policy, state, &held)?;
    let shortfall = context.read_records(|records| list_handover::shortfall(records, state, policy))?;
    let risked = shortfall.filter(|_| choice.without_waiting);
    warnings.extend(risked.map(|have| Notice::new(NoticeCode::ListNotKept, not_kept(have, policy))));
    for guardian in policy.guardians.iter().filter(|guardian| is_by_address(policy, &held, **guardian)) {
        warnings.extend(about_an_address(chain, state, policy, *guardian, &held.name_of(*guardian))?);
    }
    warnings.sort_by_key(|warning| warning.code.is_advice());
    let current = state.schemes_of(policy.tier()).flat_map(|scheme| &scheme.guardians);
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
        tier: present::tier(policy.tier()),
    })
}

pub fn hand_over(context: &Context, gate: &Gate, HandOverList { choice }: HandOverList) -> Result<HandoverView> {
    let state = context.read(context.resolve(&choice.target)?)?;
    let privacy = match choice.privacy.as_deref() {
        Some("zk") => "zk",
        None if choice.tier != keykin_api::Tier::Heirs
            && state.schemes.iter().any(SchemeState::are_approvals_anonymous) =>
        {
            "zk"
        }
        _ => "hidden",
    };
    let planned = PlannedList::new(context, &GuardianChoice { privacy: Some(privacy.into()), ..choice })?;
    planned.pass_lock(context, gate)?;
    let PlannedList { draft, policy } = planned;
    list_handover::begin(context, &draft.state, &policy.list(), policy.contract.window_seconds)
}

pub fn set(context: &Context, gate: &Gate, SetGuardians { choice, review }: SetGuardians) -> Result<Sent> {
    execution::carry_out(context, PlannedList::new(context, &choice)?.commit(context, gate, &choice, &review)?)
}
