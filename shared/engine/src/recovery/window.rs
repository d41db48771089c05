//! Starting the window, and finishing after it. Anyone may pay for either; here this device does.

use keykin_api::{ErrorCode, FinishRecovery, Sent, SubmitRecovery, spoken_duration};
use keykin_protocol::{
    account::AccountId,
    quorum::{self, Approvals},
    safe::Call,
};

use super::{approvals::accepted_form, request::stored};
use crate::{
    Engine,
    chain::Chain,
    fault::{Result, fail},
    present,
};

fn send(engine: &Engine, chain: &Chain<'_>, account: AccountId, call: &Call) -> Result<Sent> {
    let transaction = chain.send(&*engine.keys()?, call)?;
    // It has happened. If this read fails, the next one brings the records up to date.
    let _ = chain.account(account.address).and_then(|state| engine.settle(&state));
    Ok(present::sent(transaction))
}

pub fn submit(engine: &Engine, SubmitRecovery { id }: SubmitRecovery) -> Result<Sent> {
    let recovery = stored(engine, &id)?;
    let proposal = &recovery.proposal;
    let (chain, state) = (engine.chain(proposal.account.chain_id)?, engine.observe(proposal.account)?);
    let scheme = proposal.open_in(&state)?;
    // A contract guardian's signature lapses when its owners change.
    let mut valid = Approvals::new();
    for (guardian, signature) in &recovery.approvals {
        valid.extend(
            accepted_form(&chain, scheme, proposal, *guardian, signature)?.map(|signature| (*guardian, signature)),
        );
    }
    send(engine, &chain, state.id, &scheme.contract.scheme().start(proposal, &quorum::gather(scheme, valid)?))
}

pub fn finish(engine: &Engine, FinishRecovery { target }: FinishRecovery) -> Result<Sent> {
    let state = engine.observe(engine.resolve(&target)?)?;
    let own = engine.records(|records| super::request::of_account(records, &state))?;
    let running = state.pending();
    if running.is_empty() {
        return fail(
            ErrorCode::NothingPending,
            "No recovery is running on this account: it was finished, cancelled or never started. Look at the account's status.",
        );
    }
    // A device that asked for this account must never pay to hand it to a rival.
    let wanted = running
        .into_iter()
        .find(|(_, pending)| own.is_empty() || own.iter().any(|own| own.proposal.asks_the_same_as(pending)));
    let Some((scheme, pending)) = wanted else {
        return fail(
            ErrorCode::RivalPending,
            "The recovery that is running is not yours, so it was not finished. Start a new request to replace it.",
        );
    };
    if state.time < pending.ready_at {
        let left = spoken_duration(pending.ready_at - state.time);
        return fail(ErrorCode::TooEarly, format!("The window is still running. You can finish in {left}."));
    }
    let call = scheme.contract.scheme().finish(scheme.contract.address, state.id.address);
    send(engine, &engine.chain(state.id.chain_id)?, state.id, &call)
}
