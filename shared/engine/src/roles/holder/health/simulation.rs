//! Whether a recovery would go through on the account as it is now, if enough guardians signed.

use alloy_sol_types::SolCall;
use keykin_api::{Outcome, SimulateRecovery, Simulation};
use keykin_protocol::safe;

use crate::{account::prelude::*, adapters::keys::random};

fn unknown(cause: impl std::fmt::Display) -> Simulation {
    Simulation { outcome: Outcome::CouldNotTell, message: say!("simulation-unknown", cause) }
}

fn failure(cause: impl std::fmt::Display) -> Simulation {
    Simulation { outcome: Outcome::WouldFail, message: say!("simulation-fails", cause) }
}

pub fn simulate(context: &Context, SimulateRecovery { target }: SimulateRecovery) -> Result<Simulation> {
    let ((chain, state), new_key) = (context.read_agreed(context.resolve(&target)?)?, Address::from(random::<20>()?));
    let scheme = match state.recoverable() {
        Ok(scheme) if scheme.pending.is_some() => return Ok(unknown(say!("simulation-recovery-pending"))),
        Ok(scheme) => scheme,
        Err(refusal @ (Refusal::CardNeeded | Refusal::MadeElsewhere)) => return Ok(unknown(refusal)),
        Err(refusal) => return Ok(failure(refusal)),
    };
    let proposal = Proposal::new(&state, scheme, vec![new_key], 1).rotating_to(&state, new_key.into_word());
    let Some(mut trial) = scheme.contract.scheme().trial(scheme, &proposal, &chain.code(scheme.contract.address)?)
    else {
        return Ok(unknown(say!("simulation-cannot-skip")));
    };
    for needed in &trial.needs {
        if !chain.has(*needed)? {
            return Ok(failure(say!("simulation-no-contract", address = needed.address)));
        }
    }
    trial.calls.push(Call::new(state.id.address, &safe::getOwnersCall {}));
    let Some(answers) = chain.simulate(trial)? else {
        return Ok(unknown(say!("simulation-unsupported")));
    };
    let advice = say!("simulation-advice");
    let owners_after = |answers: &[Bytes]| safe::getOwnersCall::abi_decode_returns(answers.last()?).ok();
    Ok(match answers.into_iter().collect::<Result<Vec<Bytes>, String>>() {
        Err(reason) => failure(say!("simulation-reverted", reason, advice)),
        Ok(answers) if owners_after(&answers) != Some(vec![new_key]) => failure(say!("simulation-no-effect", advice)),
        Ok(_) => Simulation { outcome: Outcome::WouldSucceed, message: say!("simulation-works") },
    })
}
