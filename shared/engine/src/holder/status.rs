//! An account at a glance: who owns it, who guards it, and what is wrong.

use alloy_primitives::Address;
use keykin_api::{
    AccountRef, AccountStatus, AccountView, ErrorCode, GetStatus, Notice, NoticeCode as Code, PendingView, Person,
    SchemeView, spoken_duration,
};
use keykin_protocol::{
    Refusal,
    account::{AccountState, SchemeState},
    policy::{Caution, Policy},
    safe,
};

use super::{
    alarms::{self, alarms},
    enrolment::invited,
};
use crate::{
    Engine,
    fault::{Result, fail},
    present::{checksummed, countdown},
    reading::{Reading, staleness},
    store::{Held, Records},
};

/// Needs no key: any account can be looked at, and a locked keychain hides no recovery.
pub fn status(engine: &Engine, GetStatus { target }: GetStatus) -> Result<AccountStatus> {
    let state = engine.read(engine.resolve(&target)?)?;
    let stale = staleness(&state);
    if let (Some(message), true) = (&stale, state.pending().is_empty()) {
        return fail(ErrorCode::CouldNotCheck, message);
    }
    let device = engine.identity()?.map(|identity| identity.owner);
    let stored = device.map(|_| engine.settle(&state).and_then(|()| engine.records(|records| records.of(state.id))));
    let (held, unread) = match stored.transpose() {
        Ok(held) => (held.flatten(), None),
        Err(fault) => (None, Some(format!("Could not check for guardians' warnings. {}", fault.0.message))),
    };
    let mut status = describe(&state, &held.unwrap_or(Held::new(state.id)), device.unwrap_or_default());
    status.warnings.extend(stale.into_iter().chain(unread).map(|message| Notice::new(Code::CouldNotCheck, message)));
    Ok(status)
}

pub fn view(
    records: &Records<'_>,
    held: &Held,
    account: AccountRef,
    reading: &Reading,
    device: Address,
) -> Result<AccountView> {
    let view = AccountView { account, check: reading.check.clone(), ..AccountView::default() };
    let Some(state) = &reading.state else { return Ok(view) };
    let members = held.members.iter().map(|member| member.address);
    let unnamed = state.schemes.iter().flat_map(|scheme| scheme.guardians.iter().rev().copied());
    let mut people: Vec<Person> = Vec::new();
    for person in members.chain(unnamed).map(|address| person(held, state, address)) {
        if !people.contains(&person) && (person.on_list || !person.resigned) {
            people.push(person);
        }
    }
    people.sort_by_key(|person| !person.on_list);
    Ok(AccountView {
        status: Some(describe(state, held, device)),
        people,
        invited: invited(records, state)?,
        alarms: alarms::with_denials(records, held, state, device)?,
        ..view
    })
}

pub fn person(held: &Held, state: &AccountState, address: Address) -> Person {
    let member = held.member(address);
    Person {
        name: member.and_then(|member| member.name.clone()),
        address: address.to_string(),
        on_list: state.has_guardian(address),
        resigned: member.is_some_and(|member| member.resigned),
    }
}

fn describe(state: &AccountState, held: &Held, device: Address) -> AccountStatus {
    let scheme = |scheme: &SchemeState| SchemeView {
        kind: scheme.contract.kind().name().into(),
        release: scheme.contract.scheme().version().into(),
        address: scheme.contract.address.to_string(),
        window_seconds: scheme.contract.window_seconds,
        threshold: scheme.threshold,
        guardians: checksummed(&scheme.guardians),
        pending: scheme.pending.as_ref().map(|pending| PendingView {
            new_owners: checksummed(&pending.new_owners),
            new_threshold: pending.new_threshold,
            approvals: pending.approvals,
            countdown: countdown(state, scheme.contract.address, pending.ready_at),
        }),
    };
    AccountStatus {
        account: state.id.address.to_string(),
        chain_id: state.id.chain_id,
        owners: checksummed(&state.owners),
        owner_threshold: state.owner_threshold,
        owned_here: state.owners.contains(&device) && state.owner_threshold == 1,
        warnings: warnings(state, held, device),
        schemes: state.schemes.iter().map(scheme).collect(),
        powers: powers(state, device),
    }
}

/// The gravest first.
fn warnings(state: &AccountState, held: &Held, device: Address) -> Vec<Notice> {
    let mut warnings = Vec::new();
    for alarm in alarms(held, state, device) {
        let key = alarm.new_owners.join(", ");
        warnings.push(match alarm.countdown.map(|countdown| countdown.seconds_left) {
            Some(0) => Notice::new(
                Code::RecoveryPending,
                format!("A recovery to {key} can finish at any moment. If it is not the holder's, cancel it now."),
            ),
            Some(left) => Notice::new(
                Code::RecoveryPending,
                format!(
                    "A recovery to {key} can finish in {}. If it is not the holder's, cancel it.",
                    spoken_duration(left)
                ),
            ),
            None => Notice::new(
                Code::GuardianWarning,
                format!("Someone is asking the guardians to give this account to {key}. If it is not you, cancel it."),
            ),
        });
        warnings.extend(alarm.warnings);
    }
    if state.fallback_handler.is_some_and(|handler| state.scheme(handler).is_some()) {
        warnings.push(Notice::new(Code::ModuleIsFallbackHandler, Refusal::ModuleIsFallbackHandler.to_string()));
    }
    warnings.extend(unknown_modules(state));
    match state.recoverable() {
        Ok(_) => {}
        Err(Refusal::RecoveryOff) => warnings
            .push(Notice::new(Code::RecoveryOff, "Recovery is turned off. If the key is lost, the account is lost.")),
        Err(_) if state.unknown_modules().next().is_some() => {
            warnings.push(Notice::new(Code::NotProtected, "This account has no guardians that Keykin can see."));
        }
        Err(_) => warnings.push(Notice::new(
            Code::NotProtected,
            "This account has no guardians. If the key is lost, the account is lost.",
        )),
    }
    if state.dormant.iter().any(|scheme| scheme.pending.is_some()) {
        let message = "A recovery is waiting in a module that is turned off. Turning that module on in another \
                       wallet could hand over the account at once. Cancel it.";
        warnings.push(Notice::new(Code::DormantRecovery, message));
    }
    for scheme in state.schemes.iter().filter(|scheme| scheme.has_guardians()) {
        let policy =
            Policy { guardians: scheme.guardians.clone(), threshold: scheme.threshold, contract: scheme.contract };
        warnings.extend(cautions(&policy, state, held));
    }
    warnings
}

pub fn cautions(policy: &Policy, state: &AccountState, held: &Held) -> Vec<Notice> {
    let resigned =
        policy.guardians.iter().filter(|guardian| held.member(**guardian).is_some_and(|member| member.resigned));
    let resigned = resigned.map(|guardian| {
        Notice::new(
            Code::GuardianResigned,
            format!("{} has stepped down. Take them off the list.", held.name_of(*guardian)),
        )
    });
    let explain = |caution| match caution {
        Caution::OneIsEnough => Notice::new(
            Code::OneIsEnough,
            "One guardian alone, or whoever tricks them, can take this account. Ask for two or more.",
        ),
        Caution::NoneToSpare => Notice::new(
            Code::NoneToSpare,
            "Every guardian is needed. If one loses their phone, you cannot recover. Add one more.",
        ),
        Caution::ShortWindow => Notice::new(
            Code::ShortWindow,
            "The window is under a day, so a recovery could finish while you sleep. Choose a longer one.",
        ),
        Caution::LookAlike(guardian) => Notice::new(
            Code::LookAlike,
            format!("{guardian} begins and ends like another address on this account. Check all of it."),
        ),
    };
    resigned.chain(policy.cautions(state).into_iter().map(explain)).collect()
}

fn unknown_modules(state: &AccountState) -> impl Iterator<Item = Notice> {
    state.unknown_modules().map(|module| {
        let message = format!(
            "The module {module} can move everything in this account, and Keykin cannot watch it. \
            If you do not know it, remove it in your wallet."
        );
        Notice::new(Code::UnknownModule, message)
    })
}

/// A recovery replaces the owners and nothing else.
fn powers(state: &AccountState, device: Address) -> Vec<Notice> {
    let owners = state.owners.iter().filter(|owner| **owner != device);
    let owners = owners.map(|owner| Notice::new(Code::OtherOwner, format!("{owner} is an owner.")));
    let guard = state
        .guard
        .map(|guard| Notice::new(Code::Guard, format!("The guard {guard} can block any transaction, a cancel too.")));
    let handler = state.fallback_handler.filter(|handler| *handler != safe::FALLBACK_HANDLER.address).map(|handler| {
        Notice::new(
            Code::FallbackHandler,
            format!("The handler {handler} answers other contracts in this account's name."),
        )
    });
    owners.chain(unknown_modules(state)).chain(guard).chain(handler).collect()
}
