//! Which contract gives the window and the privacy that the holder wants.

use keykin_api::{Choices, GetChoices, GuardianChoice};
use keykin_protocol::recovery::scheme::{Contract, LISTED, Release, hub::proxy};
use keykin_protocol::recovery::{heirs, policy};
use keykin_protocol::{base::duration, evm::address};

use crate::account::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Privacy {
    Public,
    Hidden,
    Zk,
}

pub fn choices(context: &Context, GetChoices { target }: GetChoices) -> Result<Choices> {
    let account = context.resolve(&target)?;
    let chain = context.chain(account.chain_id)?;
    expect_choosing(&chain, account.address);
    let modules = modules(&chain, &chain.account(account.address)?)?;
    Ok(Choices {
        windows: windows(&modules, chain.id()),
        later_windows: windows(modules.iter().filter(|module| module.release == Release::Module020), chain.id()),
        any_window: has_hub(&chain)?,
        recommended_wait: heirs::USUAL_WAIT,
        recommended_window: policy::RECOMMENDED_WINDOW,
        recommended_thresholds: (0..=policy::MAX_GUARDIANS).map(policy::recommended_threshold).collect(),
    })
}

/// The contracts to choose among do not depend on the account's state, so their code is read along with it.
pub fn expect_choosing(chain: &Chain<'_>, account: Address) {
    let contracts =
        LISTED.into_iter().chain(proxy::own_contracts(account, Tier::Guardians, 0)).map(|contract| contract.address);
    chain.expect_code(contracts.chain([proxy::FACTORY.address, proxy::MASTER.address]));
}

/// Whatever the choice leaves out stays as it is.
pub fn choose(chain: &Chain<'_>, state: &AccountState, choice: &GuardianChoice) -> Result<(Contract, Privacy)> {
    if choice.tier == keykin_api::Tier::Heirs {
        return choose_for_heirs(chain, state, choice);
    }
    let named = choice.module.as_deref().map(|module| address::parse(module)?.on(chain.id())).transpose()?;
    let find = |module| Ok::<_, Fault>(chain.recovery_contract(module)?.ok_or(Refusal::UnknownModule(module))?);
    let named = named.map(find).transpose()?;
    let release = choice.scheme.as_deref().map(release_named).transpose()?.or(named.map(|named| named.release));
    let module = named.filter(|named| named.scheme().is_shared());
    let wants_module = matches!(release, Some(Release::Module010 | Release::Module020));
    let in_use = state.schemes_of(Tier::Guardians).max_by_key(|scheme| scheme.is_armed());
    let is_anonymous = state.schemes.iter().any(SchemeState::are_approvals_anonymous);
    let privacy = match choice.privacy.as_deref() {
        None if is_anonymous && (wants_module || release.is_none()) => Privacy::Zk,
        None if !wants_module && state.schemes_of(Tier::Guardians).any(SchemeState::is_hidden) => Privacy::Hidden,
        None | Some("public") => Privacy::Public,
        Some("hidden") => Privacy::Hidden,
        Some("zk") => Privacy::Zk,
        Some(_) => return fail(ErrorCode::Unsupported, say!("privacy-unknown")),
    };
    let (hidden, wants_module) =
        (privacy == Privacy::Hidden, wants_module || privacy == Privacy::Zk && release.is_none());
    let kept = module.or(in_use.map(|scheme| scheme.contract)).map(|contract| contract.window_seconds);
    let window =
        choice.window.as_deref().map(duration::parse).transpose()?.or(kept).unwrap_or(policy::RECOMMENDED_WINDOW);
    if !policy::allows_window(window, chain.id()) {
        return Err(Refusal::WindowTooShort.into());
    }

    let mut modules = module.map_or_else(|| modules(chain, state), |module| Ok(vec![module]))?;
    let usual = in_use.map(|scheme| scheme.contract.release).filter(|release| *release == Release::Module020);
    let wanted = release.or(usual).unwrap_or(Release::Module010);
    modules.retain(|one| one.release == wanted || release.is_none() && state.modules.contains(&one.address));
    let stays_in_hub = in_use.is_some_and(|scheme| {
        scheme.circle().is_some() && !scheme.is_hidden() && scheme.contract.window_seconds == window
    });
    let fitting = modules.iter().find(|module| module.window_seconds == window);
    match fitting.filter(|_| wants_module || !hidden && !stays_in_hub) {
        Some(module) => return Ok((*module, privacy)),
        None if !wants_module && has_hub(chain)? => return Ok((hub(chain, state, Tier::Guardians, window)?, privacy)),
        None => {}
    }
    let offered: Vec<String> = windows(&modules, chain.id()).into_iter().map(spoken_duration).collect();
    if offered.is_empty() || hidden && !wants_module {
        return fail(ErrorCode::UnknownModule, say!("scheme-unavailable"));
    }
    fail(ErrorCode::WindowUnavailable, say!("window-unavailable", windows = offered.join(", ")))
}

/// Heirs are always on a Delay, since no module has so long a window.
fn choose_for_heirs(chain: &Chain<'_>, state: &AccountState, choice: &GuardianChoice) -> Result<(Contract, Privacy)> {
    let in_use = state.schemes_of(Tier::Heirs).find(|scheme| scheme.is_armed());
    let privacy = match choice.privacy.as_deref() {
        _ if choice.module.is_some() || choice.scheme.is_some() => {
            return fail(ErrorCode::BadInput, say!("heirs-one-contract"));
        }
        None if in_use.is_some_and(SchemeState::is_hidden) => Privacy::Hidden,
        None | Some("public") => Privacy::Public,
        Some("hidden") => Privacy::Hidden,
        Some(_) => return fail(ErrorCode::Unsupported, say!("heirs-privacy-unknown")),
    };
    let kept = in_use.map_or(heirs::USUAL_WAIT, |scheme| scheme.contract.window_seconds);
    let wait = choice.window.as_deref().map_or(Ok(kept), duration::parse);
    let wait = wait.map_err(|_| Refusal::BadInput(say!("heirs-wait-unreadable")))?;
    if !has_hub(chain)? {
        return fail(ErrorCode::UnknownModule, say!("heirs-unavailable"));
    }
    Ok((hub(chain, state, Tier::Heirs, wait)?, privacy))
}

/// Reads what a contract holds for the account, enabled or not. It must be a contract that Keykin would choose.
pub fn state_of(chain: &Chain<'_>, state: &AccountState, contract: Contract) -> Result<SchemeState> {
    let found = chain.recovery_contract(contract.address)?;
    let is_own_hub = proxy::own_contracts(state.id.address, contract.tier, contract.window_seconds).contains(&contract);
    let is_module = contract.scheme().is_shared() && found == Some(contract);
    let current = match state.scheme(contract.address) {
        _ if !is_own_hub && !is_module => None,
        Some(enabled) => Some(enabled.clone()),
        None if found.is_none() => Some(SchemeState::unused(contract)),
        None => Some(chain.scheme_state(contract, state.id)?),
    };
    let usable = current.filter(SchemeState::can_be_configured);
    Ok(usable.ok_or(Refusal::UnknownModule(contract.address))?)
}

/// The modules in use come first, so that keeping the window keeps the contract.
fn modules(chain: &Chain<'_>, state: &AccountState) -> Result<Vec<Contract>> {
    let in_use = state.schemes.iter().filter(|scheme| scheme.is_shared()).map(|scheme| Ok(scheme.contract));
    in_use.chain(LISTED.iter().filter_map(|listed| chain.recovery_contract(listed.address).transpose())).collect()
}

fn windows<'a>(contracts: impl IntoIterator<Item = &'a Contract>, chain_id: u64) -> Vec<u64> {
    let mut windows: Vec<u64> = contracts.into_iter().map(|contract| contract.window_seconds).collect();
    windows.retain(|window| policy::allows_window(*window, chain_id));
    windows.sort_unstable();
    windows.dedup();
    windows
}

fn has_hub(chain: &Chain<'_>) -> Result<bool> {
    Ok(chain.has(proxy::FACTORY)? && chain.has(proxy::MASTER)?)
}

fn hub(chain: &Chain<'_>, state: &AccountState, tier: Tier, window: u64) -> Result<Contract> {
    let mut own = proxy::own_contracts(state.id.address, tier, window);
    own.sort_by_key(|contract| !state.modules.contains(&contract.address));
    match state_of(chain, state, own[0]) {
        Err(fault) if fault.code() == ErrorCode::UnknownModule => Ok(own[1]),
        outcome => outcome.map(|_| own[0]),
    }
}

fn release_named(scheme: &str) -> Result<Release> {
    match scheme.trim().to_lowercase().as_str() {
        "module" | "module-0.1.0" => Ok(Release::Module010),
        "module-0.2.0" => Ok(Release::Module020),
        "hub" => Ok(Release::Delay101),
        _ => fail(ErrorCode::BadInput, say!("scheme-unknown")),
    }
}
