//! Making a request, and dismissing it.

use keykin_api::{AccountOwners, DismissRecovery, GetOwners, PreviewReplacement, RecoveryView, Replacement};
use keykin_protocol::recovery::{account::Pending, ownership::Owners, succession::Succession};
use keykin_protocol::{base::code::Code, history::Kind, safe::owners};

use super::{approvals, view};
use crate::account::own_requests::{self, of_account};
use crate::account::{custody, endings::stage_now, notes, prelude::*, present, temporary};

/// A request that could be approved now, and the account as it was checked against.
pub(super) struct Draft<'a> {
    pub chain: Chain<'a>,
    pub state: AccountState,
    pub proposal: Proposal,
}

fn recoverable(state: &AccountState) -> Result<&SchemeState> {
    Ok(state.recoverable().map_err(|refusal| state.unknown_modules().next().map_or(refusal, Refusal::UnknownModule))?)
}

/// Refuses new owners that this kind of key must not ask for.
pub(super) fn require_fit(context: &Context, coming: &[Address]) -> Result<()> {
    if coming.contains(&context.keys()?.owner_address()) {
        custody::require_as_new_owner(context)?;
    }
    match context.read_records(temporary::wallet)?.filter(|wallet| coming != [*wallet]) {
        Some(wallet) => fail(ErrorCode::BadNewOwners, say!("sign-in-other-wallet", wallet)),
        None => Ok(()),
    }
}

/// With nobody named as lost, every present owner is replaced.
fn draft<'a>(context: &'a Context, wanted: &Replacement) -> Result<Draft<'a>> {
    let (keys, account) = (context.keys()?, context.resolve(&wanted.target)?);
    let (device, lost) = (keys.owner_address(), context.addresses_on(account.chain_id, &wanted.lost)?);
    let named = context.addresses_on(account.chain_id, &wanted.new_owners)?;
    let chain = context.chain(account.chain_id)?;
    let state = context.agreed(&chain, account.address)?;
    let scheme = recoverable(&state)?;
    if named.is_empty() && state.owners == [device] {
        return fail(ErrorCode::BadInput, say!("recovery-not-needed"));
    }
    let coming = if named.is_empty() { vec![device] } else { named };
    require_fit(context, &coming)?;
    let Owners { addresses, threshold } = match lost[..] {
        [] => Owners { addresses: coming.clone(), threshold: wanted.new_threshold.unwrap_or(1) },
        _ => Succession::replacing(&state, &lost, &coming, wanted.new_threshold)?.after,
    };
    if addresses.len() > coming.len() {
        // The owners who stay are known only from the providers, and the request would make an invented one real.
        state.require_corroborated()?;
    }
    let mut proposal = Proposal::new(&state, scheme, addresses, threshold);
    // The identity anchor moves only if this device is a new owner, which a borrowed or co-owner's device is not.
    if coming.contains(&device) {
        proposal = proposal.rotating_to(&state, keys.enrolment_commitment(account));
    }
    proposal.open_in(&state)?;
    Ok(Draft { chain, state: state.into_state(), proposal })
}

pub fn owners(context: &Context, GetOwners { target }: GetOwners) -> Result<AccountOwners> {
    let state = context.read_agreed(context.resolve(&target)?)?.1;
    // Nobody should pick a wallet for an account that cannot be recovered, or need not be.
    if state.owners == [context.keys()?.owner_address()] {
        return fail(ErrorCode::BadInput, say!("recovery-not-needed"));
    }
    recoverable(&state)?;
    let (account, owners) = (context.account_ref(state.id)?, present::checksummed(&state.owners));
    Ok(AccountOwners { account, owners, threshold: state.owner_threshold })
}

pub fn preview(context: &Context, command: PreviewReplacement) -> Result<keykin_api::Succession> {
    let Draft { state, proposal, .. } = draft(context, &command.replacement)?;
    Ok(present::succession_by(&state, &proposal))
}

/// A request with no approvals yet. All that the user reads out or sends is worked out from the proposal.
pub fn record(context: &Context, state: &AccountState, scheme: &SchemeState, proposal: Proposal) -> Result<Recovery> {
    let (scheme, replies) = (scheme.contract.scheme(), context.read_records(|it| temporary::replies(it, &proposal))?);
    let digest = scheme.digest(&proposal);
    Ok(Recovery {
        call_code: Code::for_call(digest).to_string(),
        typed_data: scheme.signable(&proposal).typed_data,
        proposal,
        digest,
        approvals: BTreeMap::new(),
        names: BTreeMap::new(),
        conflicts: BTreeMap::new(),
        ended: None,
        dismissed: false,
        declined_by: Default::default(),
        on_chain: Default::default(),
        owner_signatures: BTreeMap::new(),
        asked_at: context.now(),
        reserve_to: Some(context.keys()?.mailbox(replies)?),
        owners_then: state.owners.clone(),
        cause: None,
        set: None,
    })
}

pub fn start(context: &Context, wanted: &Replacement) -> Result<RecoveryView> {
    keep(context, draft(context, wanted)?)
}

/// Asking again for the same thing gives the same request, with its approvals.
pub(super) fn keep(context: &Context, Draft { chain, state, proposal: fresh }: Draft<'_>) -> Result<RecoveryView> {
    let (scheme, wanted) = (fresh.scheme_in(&state)?, fresh.owners_after(&state.owners));
    let is_the_same = |(running_in, pending): &(&SchemeState, &Pending)| {
        (running_in.tier(), pending.new_threshold) == (scheme.tier(), fresh.new_threshold)
            && owners::are_the_same(&pending.new_owners, &wanted)
    };
    let (scheme, proposal) = match state.pending().into_iter().find(is_the_same) {
        Some((scheme, pending)) => {
            (scheme, running(context, &state, pending)?.unwrap_or(Proposal::behind(&state, scheme, pending)))
        }
        None => {
            let fresh = approved_alike(context, &state, &fresh)?.unwrap_or(fresh);
            fresh.heed(scheme, &chain.answers(scheme, &fresh)?)?;
            (scheme, fresh)
        }
    };

    let recovery = record(context, &state, scheme, proposal)?;
    let reserve_to = recovery.reserve_to;
    let recovery = context.records(|records| {
        for earlier in of_account(records, &state)?.into_iter().filter(|earlier| earlier.ended.is_some()) {
            records.put(&Recovery { dismissed: true, ..earlier })?;
        }
        notes::plain(records, &recovery.proposal, Kind::RequestMade)?;
        records.upsert(recovery, |recovery| {
            (recovery.dismissed, recovery.ended, recovery.cause, recovery.reserve_to) = (false, None, None, reserve_to);
            recovery.owners_then.clone_from(&state.owners);
        })
    })?;
    approvals::refresh(context, &state)?;
    view::of_stored(context, &id_of(recovery.proposal.fingerprint()), state)
}

/// Finds an open request for the same change that has approvals. Older versions built some of a hub's requests
/// differently, and their approvals fit no other request.
fn approved_alike(context: &Context, state: &AccountState, fresh: &Proposal) -> Result<Option<Proposal>> {
    let is_alike = |own: &Proposal| {
        (own.contract, &own.new_owners, own.new_threshold) == (fresh.contract, &fresh.new_owners, fresh.new_threshold)
    };
    let approved =
        context.read_records(|records| of_account(records, state))?.into_iter().filter(|own| !own.approvals.is_empty());
    Ok(approved.map(|own| own.proposal).find(|own| is_alike(own) && own.open_in(state).is_ok()))
}

fn running(context: &Context, state: &AccountState, pending: &Pending) -> Result<Option<Proposal>> {
    let is_running = |own: &Recovery| {
        own.proposal.asks_the_same_as(pending)
            && matches!(stage_now(&own.proposal, own.ended, state), Stage::Running { .. })
    };
    let own = context.read_records(|records| of_account(records, state))?;
    Ok(own.into_iter().rfind(is_running).map(|own| own.proposal))
}

/// A set's id dismisses all of its requests.
pub fn dismiss(context: &Context, DismissRecovery { id }: DismissRecovery) -> Result<()> {
    for id in context.record::<OwnSet>(present::typed_id(&id))?.map_or(vec![id], |own| own.requests) {
        context.upsert(own_requests::stored(context, &id)?, |recovery| recovery.dismissed = true)?;
    }
    Ok(())
}
