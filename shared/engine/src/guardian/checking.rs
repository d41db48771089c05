//! Checking a request against the chain, at the moment when it is opened, reviewed or approved.

use keykin_api::ErrorCode;
use keykin_protocol::{account::AccountState, checked::CheckedProposal, proposal::Proposal};

use crate::{
    Engine,
    fault::{Result, fail},
};

/// Also gives the account as it was checked.
pub fn check(engine: &Engine, proposal: Proposal) -> Result<(CheckedProposal, AccountState)> {
    let state = engine.observe(proposal.account)?;
    if let Some(message) = crate::reading::dispute(&state) {
        return fail(ErrorCode::CouldNotCheck, message);
    }
    Ok((checked(engine, proposal, &state)?, state))
}

/// Whether a request is worth showing. It can be warned about even while providers disagree.
pub fn admit(engine: &Engine, proposal: &Proposal, state: &AccountState) -> Result<()> {
    checked(engine, proposal.clone(), state).map(drop)
}

fn checked(engine: &Engine, proposal: Proposal, state: &AccountState) -> Result<CheckedProposal> {
    let answers = engine.chain(state.id.chain_id)?.answers(proposal.open_in(state)?, &proposal)?;
    Ok(CheckedProposal::check(proposal, state, engine.guardian_address(state.id)?, &answers)?)
}
