//! The holder's settings, and what each look at the chain adds to them.

use alloy_primitives::Address;
use keykin_api::{
    ErrorCode, GuardianChoice, NoteStartAtLogin, Notice, NoticeCode, PlanReplacement, SetCare, SetHousehold, Target,
};
use keykin_protocol::{
    Refusal,
    account::{AccountId, AccountState},
    duration::{self, HOUR},
    health,
    policy::Policy,
    text,
};
use keykin_words::say;

use crate::{
    Engine,
    fault::{Result, fail},
    holder::credential,
    patience,
    present::checksummed,
    reading::now,
    store::{Care, Funds, Held, LastSeen, Profile, Records, briefly},
};

const MAX_DRAWN_UP: usize = 8;

pub fn of(records: &Records<'_>, account: AccountId) -> Result<Care> {
    Ok(records.of(account)?.unwrap_or(Care::new(account)))
}

/// Saves it only if it changed.
pub fn change<T>(records: &Records<'_>, account: AccountId, change: impl FnOnce(&mut Care) -> Result<T>) -> Result<T> {
    let before = of(records, account)?;
    let mut care = before.clone();
    let value = change(&mut care)?;
    if care != before {
        records.put(&care)?;
    }
    Ok(value)
}

/// An account that this device speaks for.
pub fn managed(engine: &Engine, target: &Target) -> Result<AccountState> {
    let state = engine.read(engine.resolve(target)?)?;
    credential::require(engine, &state)?;
    engine.records(|records| records.upsert(Held::new(state.id), |_| ()))?;
    engine.settle(&state).map(|()| state)
}

/// By the name that the holder gave them, or by address.
pub fn person(engine: &Engine, account: AccountId, text: &str) -> Result<Address> {
    let (held, wanted) = (engine.held(account)?, text.trim().to_lowercase());
    let named =
        held.members.iter().filter(|member| member.name.as_ref().is_some_and(|name| name.to_lowercase() == wanted));
    match named.collect::<Vec<_>>()[..] {
        [only] => Ok(only.address),
        [] if wanted.contains("0x") || wanted.ends_with(".eth") => {
            Ok(engine.addresses_on(account.chain_id, &[text.into()])?[0])
        }
        [] => fail(ErrorCode::NotFound, say!("guardian-name-unknown")),
        _ => fail(ErrorCode::BadInput, say!("guardian-name-shared")),
    }
}

pub fn listed(engine: &Engine, state: &AccountState, text: &str) -> Result<Address> {
    let guardian = person(engine, state.id, text)?;
    if state.has_guardian(guardian) { Ok(guardian) } else { Err(Refusal::NotAGuardian(guardian).into()) }
}

pub fn set(engine: &Engine, SetCare { target, check_in_every, watched_elsewhere, accept_list }: SetCare) -> Result<()> {
    let interval = check_in_every.map(|every| health::check_interval(duration::parse(&every)?)).transpose()?;
    let state = managed(engine, &target)?;
    engine.records(|records| {
        records.upsert(Care::new(state.id), |care| {
            care.interval = interval.or(care.interval);
            care.watched_elsewhere = watched_elsewhere.unwrap_or(care.watched_elsewhere);
            care.accepted = if accept_list { state.terms() } else { care.accepted };
        })
    })?;
    Ok(())
}

pub fn set_household(engine: &Engine, SetHousehold { target, guardian, household }: SetHousehold) -> Result<()> {
    let (household, account) = (text::note(&household)?, managed(engine, &target)?.id);
    let (guardian, household) = (person(engine, account, &guardian)?, Some(household).filter(|name| !name.is_empty()));
    engine
        .records(|records| records.upsert(Care::new(account), |care| care.guardian(guardian).household = household))
        .map(drop)
}

pub fn note_start_at_login(engine: &Engine, NoteStartAtLogin { on }: NoteStartAtLogin) -> Result<()> {
    engine.records(|records| records.upsert(Profile::default(), |profile| profile.starts_at_login = on)).map(drop)
}

pub fn plan_replacement(
    engine: &Engine,
    PlanReplacement { target, leaving, coming }: PlanReplacement,
) -> Result<GuardianChoice> {
    let state = managed(engine, &target)?;
    let (leaving, coming) = (listed(engine, &state, &leaving)?, person(engine, state.id, &coming)?);
    let scheme = state.schemes.iter().find(|scheme| scheme.guardians.contains(&leaving)).ok_or(Refusal::NoGuardians)?;
    let swapped: Vec<Address> =
        scheme.guardians.iter().map(|one| if *one == leaving { coming } else { *one }).collect();
    Ok(GuardianChoice {
        target: state.id.to_string().as_str().into(),
        guardians: checksummed(&swapped),
        threshold: scheme.threshold,
        window: Some(format!("{}s", scheme.contract.window_seconds)),
        ..GuardianChoice::default()
    })
}

/// So that this list is not taken for one that was set elsewhere, whichever wallet sends it.
pub fn expect(records: &Records<'_>, account: AccountId, policy: &Policy) -> Result<()> {
    change(records, account, |care| {
        care.drawn_up.retain(|terms| *terms != policy.terms());
        care.drawn_up.insert(0, policy.terms());
        care.drawn_up.truncate(MAX_DRAWN_UP);
        Ok(())
    })
}

/// `last_look` is the chain's time at the look before this one.
pub fn settle(records: &Records<'_>, state: &AccountState, last_look: Option<u64>) -> Result<()> {
    let Some(held) = records.of::<Held>(state.id)? else { return Ok(()) };
    change(records, state.id, |care| {
        super::drills::follow_list(care, &held, state);
        last_look.into_iter().for_each(|before| care.gap.note_look(before, state.time));
        for guardian in state.schemes.iter().flat_map(|scheme| &scheme.guardians) {
            care.guardian(*guardian).pulse.listed_at.get_or_insert(state.time);
        }
        if let Some(terms) = state.terms().filter(|terms| care.accepted.is_none() || care.drawn_up.contains(terms)) {
            care.accepted = Some(terms);
            care.drawn_up.retain(|drawn| *drawn != terms);
        }
        Ok(())
    })
}

/// Unless `at_once`, a good answer is kept for an hour while all is quiet, and any other for a minute.
pub fn check_funds(engine: &Engine, state: &AccountState, at_once: bool) -> Result<()> {
    let Some(Care { funds, .. }) = engine.read_records(|records| records.of(state.id))? else { return Ok(()) };
    let is_quiet =
        state.is_clear() && !engine.held(state.id)?.alerts.iter().any(|alert| alert.proposal.stage(state).is_live());
    let is_recent = |funds: Funds| {
        let is_good = funds.suffice == Some(true) && !funds.would_drain && is_quiet;
        funds.safe_nonce == state.safe_nonce && now().abs_diff(funds.checked_at) < if is_good { HOUR } else { 60 }
    };
    if !at_once && funds.is_some_and(is_recent) || state.recoverable().is_err() {
        return Ok(());
    }
    let stops = stops_paid_for(engine, state).ok();
    let funds = Funds {
        suffice: stops.map(|stops| stops > 0),
        would_drain: stops == Some(1),
        checked_at: now(),
        safe_nonce: state.safe_nonce,
    };
    engine.records(|records| records.upsert(Care::new(state.id), |care| care.funds = Some(funds))).map(drop)
}

/// How many stops in a row this device and the owners could pay for. It counts no further than two.
fn stops_paid_for(engine: &Engine, state: &AccountState) -> Result<usize> {
    let (gas, device, chain) = (state.stop_gas(), engine.keys()?.owner_address(), engine.chain(state.id.chain_id)?);
    let payers: Vec<Address> =
        [device].into_iter().chain(state.owners.iter().copied().filter(|it| *it != device)).collect();
    if chain.can_pay(&payers, 2 * gas)? {
        return Ok(2);
    }
    payers.chunks(1).map(|payer| chain.can_pay(payer, gas).map(usize::from)).sum::<Result<usize>>().map(|it| it.min(2))
}

/// For an alarm that offers a stop.
pub fn drain_notice(records: &Records<'_>, state: &AccountState, device: Address) -> Result<Option<Notice>> {
    let message = match of(records, state.id)?.funds.filter(|funds| funds.safe_nonce == state.safe_nonce) {
        Some(Funds { suffice: Some(false), .. }) => say!("stop-may-lack-funds", device),
        Some(Funds { would_drain: true, .. }) => say!("stop-drains-funds", device),
        _ => return Ok(None),
    };
    Ok(Some(Notice::new(NoticeCode::StopDrainsFunds, message)))
}

/// The same, for a request that has just been filed. It is left out if the funds cannot be checked soon.
pub fn fresh_drain_notice(engine: &Engine, account: AccountId) -> Option<Notice> {
    let LastSeen { state, .. } = engine.read_records(|records| records.of(account)).ok()??;
    briefly(|| patience::within(patience::ASIDE, || check_funds(engine, &state, true))).ok()?;
    let device = engine.keys().ok()?.owner_address();
    engine.read_records(|records| drain_notice(records, &state, device)).ok()?
}
