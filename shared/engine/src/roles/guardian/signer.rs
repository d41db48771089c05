//! Signing as a guardian, and letting a wallet or a signing endpoint guard in this device's place.

use keykin_api::ConnectSigner;
use keykin_protocol::evm::{signature, typed::Signable};
use keykin_protocol::message::{GuardianRecord, Statement, delegation};

use crate::account::{guardian_key, prelude::*, sites, temporary};
use crate::adapters::{chain::Connections, keys::Mailbox};

/// This device's key signs every statement, even for an outside guardian, so that a warning never waits for a wallet.
pub fn sign_statement<T: Statement>(records: &Records<'_>, keys: &Keys, statement: T) -> Result<Signed<T>> {
    let delegation = guardian_key::outside(records, statement.account())?.map(|outside| outside.delegation);
    Ok(keys.as_guardian(statement)?.on_behalf(delegation))
}

/// An outside key signs this to become the guardian in this device's place.
pub fn signable(context: &Context, account: AccountId) -> Result<Signable> {
    Ok(delegation(account, context.keys()?.guardian_address(account)?))
}

/// The keys that may guard in this device's place, or none if any may. A temporary key accepts no invitation, so its
/// wallet must be on the list already.
pub fn candidates(context: &Context, account: AccountId) -> Result<Vec<Address>> {
    if context.read_records(temporary::of)?.is_none() {
        return Ok(vec![]);
    }
    Ok(context.read(account)?.schemes.into_iter().flat_map(|scheme| scheme.guardians).collect())
}

/// Any signature recovers to some address, so the signer must be `claimed` or, if none is claimed, on the list.
pub fn adopt(
    context: &Context,
    account: AccountId,
    given: &Bytes,
    claimed: Option<Address>,
    endpoint: Option<String>,
) -> Result<Address> {
    let (state, present) = (context.read(account)?, context.guardian_address(account)?);
    let signed = signature::recover(signable(context, account)?.digest(), given);
    let signed = signed.filter(|(key, _)| claimed.map_or(state.has_guardian(*key), |claimed| claimed == *key));
    let Some((address, delegation)) = signed else {
        return fail(ErrorCode::BadSignature, say!("guardian-address-wrong-signature"));
    };
    let is_temporary = context.read_records(temporary::of)?.is_some();
    if is_temporary && !state.has_guardian(address) {
        return Err(Refusal::NotAGuardian(address).into());
    }
    if state.has_guardian(present) && !state.has_guardian(address) {
        return fail(ErrorCode::NotAGuardian, say!("guardian-address-already-set", present, address));
    }
    context.upsert(Guarded::new(account), |guarded| {
        if address != present {
            (guarded.acceptance, guarded.pairing_code, guarded.resignation) = (None, None, None);
            guarded.was_listed = false;
            mark_changed(&mut guarded.changed_at.seat, context.now());
        }
        guarded.outside = Some(OutsideKey { address, delegation, endpoint });
        let terms = guarded.terms.get_or_insert_default();
        (terms.since, terms.is_temporary) = (context.now(), is_temporary);
    })?;
    Ok(address)
}

fn unanswered(cause: impl std::fmt::Display) -> Fault {
    Fault::new(ErrorCode::CouldNotCheck, say!("signer-failed", cause))
}

/// The endpoint's signature is checked, and returned in the form that the contracts take.
pub fn ask_endpoint(connections: &Connections, url: &str, signer: Address, signable: &Signable) -> Result<Bytes> {
    let asked = json!([signer, signable.typed_data.to_string()]);
    let given: String = connections.ask_signer(url, "eth_signTypedData_v4", &asked).map_err(unanswered)?;
    let signed = signature::recover(signable.digest(), &signature::parse(&given)?).filter(|(key, _)| *key == signer);
    Ok(signed.ok_or(Refusal::WrongSignature)?.1)
}

pub fn connect(context: &Context, ConnectSigner { target, url, address }: ConnectSigner) -> Result<String> {
    let (account, url) = (context.resolve(&target)?, url.trim().to_owned());
    if !url.starts_with("https://") && !url.starts_with("http://") {
        return fail(ErrorCode::BadInput, say!("signer-bad-url"));
    }
    let mut offered = context.addresses_on(account.chain_id, address.as_slice())?;
    if offered.is_empty() {
        offered = context.connections.ask_signer(&url, "eth_accounts", &json!([])).map_err(unanswered)?;
    }
    let [signer] = offered[..] else {
        return fail(ErrorCode::BadInput, say!("signer-key-ambiguous", keys = offered.len()));
    };
    let given = ask_endpoint(&context.connections, &url, signer, &signable(context, account)?)?;
    Ok(adopt(context, account, &given, Some(signer), Some(url))?.to_string())
}

pub fn own_record(
    records: &Records<'_>,
    keys: &Keys,
    account: AccountId,
    network: &Network,
) -> Result<Signed<GuardianRecord>> {
    let guardian = guardian_key::address(records, keys, account)?;
    let mailbox = keys.mailbox(Mailbox::Guardian(account))?;
    let terms = records.of::<Guarded>(account)?.and_then(|guarded| guarded.terms);
    let (relays, sites) = (network.relays.clone(), sites::of_own_key(records, account)?);
    sign_statement(records, keys, GuardianRecord { account, guardian, mailbox, relays, terms, sites, sets: true })
}
