//! Checking a request against the chain, at the moment when it is opened, reviewed or approved.

use keykin_protocol::recovery::checked::CheckedProposal;

use crate::account::prelude::*;

/// Returns the checked request, and the account as it was checked against.
pub fn check(context: &Context, proposal: Proposal) -> Result<(CheckedProposal, AccountState)> {
    let (chain, guardian) = (context.chain(proposal.account.chain_id)?, context.guardian_address(proposal.account)?);
    let state = context.agreed(&chain, proposal.account.address)?;
    let answers = chain.answers(proposal.open_in(&state)?, &proposal)?;
    Ok((CheckedProposal::check(proposal, &state, guardian, &answers)?, state.into_state()))
}

/// Refuses a request that is not worth showing. A guardian can warn about one even while providers disagree or fail.
pub fn admit(context: &Context, proposal: &Proposal, state: &AccountState) -> Result<()> {
    let scheme = proposal.open_to(context.guardian_address(state.id)?, state)?;
    let answers = context.chain(state.id.chain_id)?.answers(scheme, proposal);
    Ok(answers.map_or(Ok(()), |answers| proposal.heed(scheme, &answers))?)
}
