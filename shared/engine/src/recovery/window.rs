//! Starting the window, and finishing after it. Anyone may pay for either; here this device does.

use keykin_api::{ErrorCode, FinishRecovery, Sent, SubmitRecovery, spoken_duration};
use keykin_protocol::{
    account::{AccountId, Pending},
    proposal::Stage,
    quorum::{self, Approvals},
    safe::Call,
};

use super::{
    approvals::accepted_form,
    request::{of_account, stored},
};
use crate::{
    Engine,
    chain::Chain,
    fault::{Result, fail},
    present,
    store::Held,
};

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
    let call = scheme.contract.scheme().start(proposal, &quorum::gather(scheme, valid)?);
    send(engine, &chain, state.id, &call)
}

pub fn finish(engine: &Engine, FinishRecovery { target, agreed_owners }: FinishRecovery) -> Result<Sent> {
    let (device, state) = (engine.keys()?.owner_address(), engine.observe(engine.resolve(&target)?)?);
    let mut own = engine.records(|records| of_account(records, &state))?;
    own.retain(|own| own.ended != Some(Stage::Finished));
    let is_own = |pending: &Pending| {
        pending.new_owners == [device] || own.iter().any(|own| own.proposal.asks_the_same_as(pending))
    };
    let Some((scheme, pending)) = state.pending().into_iter().min_by_key(|(_, pending)| !is_own(pending)) else {
        let message = "No recovery is running on this account: it was finished, cancelled or never started. Look at the \
                       account's status.";
        return fail(ErrorCode::NothingPending, message);
    };
    if !is_own(pending) && !own.is_empty() {
        let message =
            "The recovery that is running is not yours, so it was not finished. Start a new request to replace it.";
        return fail(ErrorCode::RivalPending, message);
    }
    if state.time < pending.ready_at {
        let left = spoken_duration(pending.ready_at - state.time);
        return fail(ErrorCode::TooEarly, format!("The window is still running. You can finish in {left}."));
    }
    let new_owners = present::checksummed(&pending.new_owners);
    if !is_own(pending) && agreed_owners != new_owners {
        let loss = if state.owners.contains(&device) {
            " This device will lose the account, and could still cancel instead."
        } else {
            ""
        };
        let message = format!(
            "This device did not ask for this recovery. It gives the account to {}.{loss}",
            new_owners.join(", ")
        );
        return fail(ErrorCode::ConfirmationNeeded, message);
    }
    let call = scheme.contract.scheme().finish(scheme.contract.address, state.id.address);
    if pending.new_owners.contains(&device) {
        // Recorded first, so that the account is watched even if the answer is lost.
        engine.records(|records| records.upsert(Held::new(state.id), |_| ()))?;
    }
    send(engine, &engine.chain(state.id.chain_id)?, state.id, &call)
}

fn send(engine: &Engine, chain: &Chain<'_>, account: AccountId, call: &Call) -> Result<Sent> {
    let transaction = chain.send(&*engine.keys()?, call)?;
    // It has happened. If this read fails, the next one brings the records up to date.
    let _ = chain.account(account.address).and_then(|state| engine.settle(&state));
    Ok(present::sent(transaction))
}
