//! What is wrong with an account, and who else has power over it.

use keykin_api::{Alarm, EventKind, NoticeCode as Code, StandingAlarm};
use keykin_protocol::recovery::policy::{Caution, Policy};
use keykin_protocol::recovery::scheme::Weakness;
use keykin_protocol::safe::{self, guards::Obstacle};

use crate::account::{prelude::*, present::lone_provider};

/// The gravest warning comes first.
pub fn warnings(state: &AccountState, held: &Held, alarms: Vec<Alarm>, can_stop: bool) -> Vec<Notice> {
    let mut warnings = Vec::new();
    let mut open = held.alerts.iter().filter(|alert| alert.proposal.stage(state) == Stage::Open);
    let is_denied = open.all(|alert| alert.denial.is_some());
    for alarm in alarms {
        let key = alarm.new_owners.join(", ");
        warnings.push(match alarm.countdown.map(|countdown| countdown.seconds_left) {
            _ if let Some(claim) = alarm.claim => {
                let code = if alarm.harm.is_empty() { Code::RecoveryPending } else { Code::HostileTransaction };
                Notice::new(code, format!("{}. {}", claim.title, claim.detail))
            }
            Some(left) if !alarm.harm.is_empty() => {
                let harm = alarm.harm.join(" ");
                let message = match left {
                    0 => say!("warning-hostile-ready", can_stop, harm),
                    _ => say!("warning-hostile", can_stop, time = spoken_duration(left), harm),
                };
                Notice::new(Code::HostileTransaction, message)
            }
            Some(0) => Notice::new(Code::RecoveryPending, say!("warning-recovery-ready", key, can_stop)),
            Some(left) => Notice::new(
                Code::RecoveryPending,
                say!("warning-recovery", key, can_stop, time = spoken_duration(left)),
            ),
            None if is_denied => Notice::new(Code::GuardianWarning, say!("warning-asked-disowned", key)),
            None if alarm.not_me_first => Notice::new(Code::GuardianWarning, say!("warning-asked-not-me", key)),
            None => Notice::new(Code::GuardianWarning, say!("warning-asked", key, can_stop)),
        });
        warnings.extend(alarm.warnings);
    }
    if state.fallback_handler.is_some_and(|handler| state.scheme(handler).is_some()) {
        warnings.push(Notice::new(Code::ModuleIsFallbackHandler, Refusal::ModuleIsFallbackHandler.to_string()));
    }
    warnings.extend(unknown_modules(state));
    match state.recoverable() {
        Ok(_) | Err(Refusal::MadeElsewhere) => {}
        Err(refusal @ Refusal::CardNeeded) => warnings.push(Notice::new(Code::CardNeeded, refusal.to_string())),
        Err(Refusal::RecoveryOff) => warnings.push(Notice::new(Code::RecoveryOff, say!("warning-recovery-off"))),
        Err(_) if state.unknown_modules().next().is_some() => {
            warnings.push(Notice::new(Code::NotProtected, say!("warning-no-guardians-seen")));
        }
        Err(_) => warnings.push(Notice::new(Code::NotProtected, say!("warning-no-guardians"))),
    }
    if state.dormant.iter().any(|scheme| scheme.pending.is_some()) {
        warnings.push(Notice::new(Code::DormantRecovery, say!("warning-dormant")));
    }
    warnings.extend(state.schemes.iter().flat_map(weaknesses).chain(delegation(state)));
    for scheme in state.schemes_of(Tier::Guardians).filter(|scheme| scheme.takes_requests().is_ok()) {
        let (guardians, threshold, contract) = (scheme.guardians.clone(), scheme.threshold, scheme.contract);
        let policy = Policy { guardians, threshold, contract, secret: None, commitments: Default::default() };
        warnings.extend(cautions(&policy, state, held));
    }
    warnings.extend(obstacles(state).into_iter().chain(lone_provider(state)));
    warnings
}

/// Each change of owners among these alarms gives one notice, the latest first.
pub fn owner_changes(alarms: &[StandingAlarm]) -> Vec<Notice> {
    let notice = |alarm: &StandingAlarm| {
        let message =
            say!("warning-owners-changed", is_disputed = alarm.disputed, owners = alarm.new_owners.join(", "));
        Notice::new(Code::OwnersChanged, message)
    };
    alarms.iter().rev().filter(|alarm| alarm.event == EventKind::OwnersChanged).map(notice).collect()
}

fn weaknesses(scheme: &SchemeState) -> Vec<Notice> {
    let window = spoken_duration(scheme.contract.window_seconds);
    let notice = |weakness| match weakness {
        Weakness::Controller(controller) => {
            Notice::new(Code::OutsideController, say!("warning-controller", controller))
        }
        Weakness::LoneRecoverer { recoverer, was_circle: true } => {
            Notice::new(Code::LoneRecoverer, say!("warning-lone-recoverer-changed", recoverer, window))
        }
        Weakness::LoneRecoverer { recoverer, was_circle: false } => {
            Notice::new(Code::LoneRecoverer, say!("warning-lone-recoverer-foreign", recoverer, window))
        }
        Weakness::FaultyContract => Notice::new(Code::FaultyContract, say!("warning-faulty-contract")),
        Weakness::NeverExpires => Notice::new(Code::NeverExpires, say!("warning-never-expires")),
        Weakness::ListRevealed if scheme.tier().is_heirs() => Notice::new(Code::ListRevealed, say!("heirs-revealed")),
        Weakness::ListRevealed => Notice::new(Code::ListRevealed, say!("warning-list-revealed")),
    };
    scheme.weaknesses().into_iter().map(notice).collect()
}

pub fn cautions(policy: &Policy, state: &AccountState, held: &Held) -> Vec<Notice> {
    let resigned =
        policy.guardians.iter().filter(|guardian| held.member(**guardian).is_some_and(|member| member.resigned));
    let resigned = resigned.map(|guardian| {
        let message = say!("warning-resigned", name = held.name_of(*guardian));
        Notice { guardian: Some(guardian.to_string()), ..Notice::new(Code::GuardianResigned, message) }
    });
    let explain = |caution| match caution {
        Caution::OneIsEnough => Notice::new(Code::OneIsEnough, say!("warning-one-is-enough")),
        Caution::NoneToSpare => Notice::new(Code::NoneToSpare, say!("warning-none-to-spare")),
        Caution::ShortWindow => Notice::new(Code::ShortWindow, say!("warning-short-window")),
        Caution::LookAlike(guardian) => Notice::new(Code::LookAlike, say!("warning-look-alike", guardian)),
    };
    let services = policy.check_services(|guardian| held.is_service(guardian)).err();
    let services = services.map(|refusal| Notice::new(Code::ServicesSuffice, refusal.to_string()));
    services.into_iter().chain(resigned).chain(policy.cautions(state).into_iter().map(explain)).collect()
}

/// Says what could keep a stop or a recovery from going through.
pub fn obstacles(state: &AccountState) -> Vec<Notice> {
    let notice = |obstacle| match obstacle {
        Obstacle::Guard(guard) => Notice::new(Code::BlocksStop, say!("obstacle-guard", guard)),
        Obstacle::ModuleGuard(guard) => Notice::new(Code::BlocksRecovery, say!("obstacle-module-guard", guard)),
        Obstacle::HubGuard(guard) => Notice::new(Code::BlocksRecovery, say!("obstacle-hub-guard", guard)),
        Obstacle::Signatures(needed) => {
            Notice::new(Code::StopNeedsOwners, say!("obstacle-signatures", needed, owners = state.owners.len()))
        }
    };
    state.obstacles().into_iter().map(notice).collect()
}

pub fn delegation(state: &AccountState) -> Option<Notice> {
    state.is_delegated.then(|| Notice::new(Code::KeyCannotBeRevoked, say!("warning-key-irrevocable")))
}

fn unknown_modules(state: &AccountState) -> impl Iterator<Item = Notice> {
    state.unknown_modules().map(|module| Notice::new(Code::UnknownModule, say!("warning-unknown-module", module)))
}

/// Lists who else has power over the account, since a recovery replaces the owners and nothing else. `own` are the
/// user's keys, here and in a connected wallet.
pub fn powers(state: &AccountState, own: &[Address]) -> Vec<Notice> {
    let owners = state.owners.iter().filter(|owner| !own.contains(owner));
    let owners = owners.map(|owner| Notice::new(Code::OtherOwner, say!("power-owner", owner)));
    let guard = state.guard.map(|guard| Notice::new(Code::Guard, say!("power-guard", guard)));
    let module_guard = state.module_guard.map(|guard| Notice::new(Code::Guard, say!("obstacle-module-guard", guard)));
    let handler = state.fallback_handler.filter(|handler| !safe::is_usual_handler(*handler));
    let handler = handler.map(|handler| Notice::new(Code::FallbackHandler, say!("power-handler", handler)));
    let wait =
        state.schemes_of(Tier::Heirs).find(|it| it.is_armed()).map(|it| spoken_duration(it.contract.window_seconds));
    let heirs = wait.map(|wait| Notice::new(Code::HeirCanQueueAnything, say!("power-heirs", wait)));
    let others = [heirs, guard, module_guard, handler, delegation(state)];
    owners.chain(unknown_modules(state)).chain(others.into_iter().flatten()).collect()
}
