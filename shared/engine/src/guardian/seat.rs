//! Which key guards an account: this installation's own, or one in a wallet or behind a signing endpoint.

use alloy_primitives::{Address, Bytes};
use keykin_api::{ConnectSigner, ErrorCode};
use keykin_protocol::{
    Refusal,
    account::AccountId,
    message::{Signed, Statement, delegation},
    signature,
    typed::Signable,
};
use keykin_words::say;
use serde_json::json;

use crate::{
    Engine,
    fault::{Fault, Result, fail},
    keys::Keys,
    reading::now,
    store::{Guarded, OutsideKey, Records, touch},
};

pub fn outside(records: &Records<'_>, account: AccountId) -> Result<Option<OutsideKey>> {
    Ok(records.of::<Guarded>(account)?.and_then(|guarded| guarded.outside))
}

/// The address that is, or is to be, on the list.
pub fn address(records: &Records<'_>, keys: &Keys, account: AccountId) -> Result<Address> {
    outside(records, account)?.map_or_else(|| keys.guardian_address(account), |outside| Ok(outside.address))
}

/// Statements are always signed here, so that a warning never waits for a wallet.
pub fn say<T: Statement>(records: &Records<'_>, keys: &Keys, statement: T) -> Result<Signed<T>> {
    let delegation = outside(records, statement.account())?.map(|outside| outside.delegation);
    Ok(keys.as_guardian(statement)?.on_behalf(delegation))
}

impl Engine {
    pub(crate) fn guardian_address(&self, account: AccountId) -> Result<Address> {
        let keys = self.keys()?;
        self.read_records(|records| address(records, &keys, account))
    }
}

/// What an outside key signs to be seated.
pub fn signable(engine: &Engine, account: AccountId) -> Result<Signable> {
    Ok(delegation(account, engine.keys()?.guardian_address(account)?))
}

/// Any bytes give some address, so the signer must be the one `claimed`, or else on the list.
pub fn take(
    engine: &Engine,
    account: AccountId,
    given: &Bytes,
    claimed: Option<Address>,
    endpoint: Option<String>,
) -> Result<Address> {
    let (state, present) = (engine.read(account)?, engine.guardian_address(account)?);
    let signed = signature::recover(signable(engine, account)?.digest(), given);
    let signed = signed.filter(|(key, _)| claimed.map_or(state.has_guardian(*key), |claimed| claimed == *key));
    let Some((address, delegation)) = signed else {
        return fail(ErrorCode::BadSignature, say!("seat-wrong-signature"));
    };
    if state.has_guardian(present) && !state.has_guardian(address) {
        let message = say!("seat-taken", present, address);
        return fail(ErrorCode::NotAGuardian, message);
    }
    engine.records(|records| {
        records.upsert(Guarded::new(account), |guarded| {
            if address != present {
                (guarded.acceptance, guarded.pairing_code, guarded.resignation) = (None, None, None);
                guarded.was_listed = false;
                touch(&mut guarded.changed_at.seat);
            }
            guarded.outside = Some(OutsideKey { address, delegation, endpoint });
            guarded.terms.get_or_insert_default().since = now();
        })
    })?;
    Ok(address)
}

fn unanswered(cause: impl std::fmt::Display) -> Fault {
    Fault::new(ErrorCode::CouldNotCheck, say!("signer-failed", cause))
}

/// The signature is checked, and given in the contracts' form.
pub fn ask_endpoint(engine: &Engine, url: &str, signer: Address, signable: &Signable) -> Result<Bytes> {
    let asked = json!([signer, signable.typed_data.to_string()]);
    let given: String = engine.connections.ask_signer(url, "eth_signTypedData_v4", &asked).map_err(unanswered)?;
    let signed = signature::recover(signable.digest(), &signature::parse(&given)?).filter(|(key, _)| *key == signer);
    Ok(signed.ok_or(Refusal::WrongSignature)?.1)
}

pub fn connect(engine: &Engine, ConnectSigner { target, url, address }: ConnectSigner) -> Result<String> {
    let (account, url) = (engine.resolve(&target)?, url.trim().to_owned());
    if !url.starts_with("https://") && !url.starts_with("http://") {
        return fail(ErrorCode::BadInput, say!("signer-address"));
    }
    let mut offered = engine.addresses_on(account.chain_id, address.as_slice())?;
    if offered.is_empty() {
        offered = engine.connections.ask_signer(&url, "eth_accounts", &json!([])).map_err(unanswered)?;
    }
    let [signer] = offered[..] else {
        return fail(ErrorCode::BadInput, say!("signer-which-key", keys = offered.len()));
    };
    let given = ask_endpoint(engine, &url, signer, &signable(engine, account)?)?;
    Ok(take(engine, account, &given, Some(signer), Some(url))?.to_string())
}
