//! Which contract gives the window that the holder wants.

use keykin_api::{Choices, ErrorCode, GetChoices, GuardianChoice, spoken_duration};
use keykin_protocol::{
    Refusal,
    account::AccountState,
    address, duration, policy,
    scheme::{Contract, LISTED},
};

use crate::{
    Engine,
    chain::Chain,
    fault::{Result, fail},
};

/// Those in use first, so that keeping the window keeps the contract.
fn available(chain: &Chain<'_>, state: &AccountState) -> Result<Vec<Contract>> {
    let in_use = state.schemes.iter().map(|scheme| Ok(scheme.contract));
    in_use.chain(LISTED.iter().filter_map(|listed| chain.recovery_contract(listed.address).transpose())).collect()
}

fn windows(contracts: &[Contract], chain_id: u64) -> Vec<u64> {
    let mut windows: Vec<u64> = contracts.iter().map(|contract| contract.window_seconds).collect();
    windows.retain(|window| policy::allows_window(*window, chain_id));
    windows.sort_unstable();
    windows.dedup();
    windows
}

pub fn choices(engine: &Engine, GetChoices { target }: GetChoices) -> Result<Choices> {
    let account = engine.resolve(&target)?;
    let chain = engine.chain(account.chain_id)?;
    Ok(Choices {
        windows: windows(&available(&chain, &chain.account(account.address)?)?, chain.id()),
        recommended_window: policy::RECOMMENDED_WINDOW,
        recommended_thresholds: (0..=policy::MAX_GUARDIANS).map(policy::recommended_threshold).collect(),
    })
}

pub fn contract_for(chain: &Chain<'_>, state: &AccountState, choice: &GuardianChoice) -> Result<Contract> {
    let window = choice.window.as_deref().map(duration::parse).transpose()?;
    let contracts = match &choice.module {
        Some(module) => {
            let module = address::parse(module)?.on(chain.id())?;
            vec![chain.recovery_contract(module)?.ok_or(Refusal::UnknownModule(module))?]
        }
        None => available(chain, state)?,
    };
    let settled = choice.module.is_some() || !state.schemes.is_empty();
    let wanted = window.or((!settled).then_some(policy::RECOMMENDED_WINDOW));
    if let Some(contract) =
        contracts.iter().find(|contract| wanted.is_none_or(|wanted| contract.window_seconds == wanted))
    {
        return Ok(*contract);
    }
    let offered: Vec<String> = windows(&contracts, chain.id()).into_iter().map(spoken_duration).collect();
    if offered.is_empty() {
        return fail(
            ErrorCode::UnknownModule,
            "This network has no recovery module that Keykin knows. Use another network.",
        );
    }
    fail(
        ErrorCode::WindowUnavailable,
        format!("That window is not available here. Choose one of: {}.", offered.join(", ")),
    )
}
