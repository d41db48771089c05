//! The credential that lets this device act as an account's holder, signed by its own key or by an owner's wallet.

use keykin_protocol::message::{Grant, HolderCredential};

use super::{custody, prelude::*, vouchers};

pub fn exists(held: &Held, state: &AccountState, device: Address) -> bool {
    state.owners.contains(&device) || held.vouched.as_ref().is_some_and(|vouched| vouched.speaks_for(state))
}

pub fn of(held: &Held, state: &AccountState, keys: &Keys) -> Result<Option<HolderCredential>> {
    if state.owners.contains(&keys.owner_address()) {
        return keys.holder_credential(state.id).map(Some);
    }
    Ok(held.vouched.clone().filter(|vouched| vouched.speaks_for(state)))
}

/// How this device shows guardians that they should hear it.
#[derive(Clone)]
pub struct Voice {
    pub holder: HolderCredential,
    /// A linked device has this in place of an owner's signature.
    pub grant: Option<Box<Signed<Grant>>>,
}

/// The grant that gives this device a voice, with the name of the linked device that gave it.
pub fn granted<'a>(held: &'a Held, state: &AccountState) -> Option<&'a (Signed<Grant>, String)> {
    held.granted.as_ref().filter(|(grant, _)| grant.check(state, &[]).is_ok())
}

pub fn has_voice(held: &Held, state: &AccountState, device: Address) -> bool {
    exists(held, state, device) || granted(held, state).is_some()
}

pub fn voice(held: &Held, state: &AccountState, keys: &Keys) -> Result<Option<Voice>> {
    if let Some(holder) = of(held, state, keys)? {
        return Ok(Some(Voice { holder, grant: None }));
    }
    let Some((grant, _)) = granted(held, state) else { return Ok(None) };
    Ok(Some(Voice { holder: HolderCredential::unsigned(grant.verified()?.device), grant: Some(grant.clone().into()) }))
}

/// The owner, in another wallet, who signed this device's credential.
pub fn wallet(held: &Held, state: &AccountState) -> Option<Address> {
    let vouched = held.vouched.as_ref().filter(|vouched| vouched.speaks_for(state))?;
    let by_key = state.owners.iter().copied().find(|owner| vouched.is_from_one_of(state.id, &[*owner]));
    by_key.or_else(|| Some(vouched.named_owner(state.id)?.0))
}

/// It suggests making this device an owner only if its key may be one.
pub fn missing(context: &Context, device: Address) -> Fault {
    let message = match custody::is_allowed(context) {
        Ok(true) => say!("account-only-watched", device),
        _ => say!("account-needs-wallet"),
    };
    Fault::new(ErrorCode::NotAnOwner, message)
}

/// Fails unless this device speaks for an owner, as all but a hello and a "not me" need.
pub fn require(context: &Context, state: &AccountState) -> Result<HolderCredential> {
    match require_voice(context, state)? {
        Voice { holder, grant: None } => Ok(holder),
        _ => {
            let name = context.held(state.id)?.granted.map(|(_, name)| name).unwrap_or_default();
            fail(ErrorCode::NotAnOwner, say!("linking-cannot-manage", name))
        }
    }
}

pub fn require_voice(context: &Context, state: &AccountState) -> Result<Voice> {
    let keys = context.keys()?;
    // `state` lacks the stored vouchers if the account was read before the key was unlocked.
    let mut state = state.clone();
    vouchers::recall(context, &mut state);
    voice(&context.held(state.id)?, &state, &keys)?.ok_or_else(|| missing(context, keys.owner_address()))
}

/// A device restored from its phrase owns its accounts before it has any record of them.
pub fn holds(context: &Context, state: &AccountState) -> Result<bool> {
    let recorded = context.record::<Held>(state.id)?.is_some();
    Ok(recorded || state.owners.contains(&context.keys()?.owner_address()))
}
