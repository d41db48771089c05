//! Checking a request against the chain, at the moment when it is opened, reviewed or approved.

use keykin_protocol::{account::AccountState, checked::CheckedProposal, proposal::Proposal};

use crate::{Engine, fault::Result};

/// Also gives the account as it was checked.
pub fn check(engine: &Engine, proposal: Proposal) -> Result<(CheckedProposal, AccountState)> {
    let (chain, guardian) = (engine.chain(proposal.account.chain_id)?, engine.guardian_address(proposal.account)?);
    let state = engine.agreed(&chain, proposal.account.address)?;
    let answers = chain.answers(proposal.open_in(&state)?, &proposal)?;
    Ok((CheckedProposal::check(proposal, &state, guardian, &answers)?, state.into_state()))
}

/// Whether a request is worth showing. It can be warned about even while providers disagree, or fail.
pub fn admit(engine: &Engine, proposal: &Proposal, state: &AccountState) -> Result<()> {
    let scheme = proposal.open_to(engine.guardian_address(state.id)?, state)?;
    let answers = engine.chain(state.id.chain_id)?.answers(scheme, proposal);
    Ok(answers.map_or(Ok(()), |answers| proposal.heed(scheme, &answers))?)
}
