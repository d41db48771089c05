//! What a contract owner's own signers are shown and asked to sign.

use keykin_api::{GetOwnerSignable, SignableView, Signing};

use super::signables;
use crate::account::present::{self, checksummed};
use crate::account::{prelude::*, safes::SigningSafe};
use crate::roles::holder::{contract_owners, orders::DraftTransaction};

pub fn describe(context: &Context, what: &Signing, owner: &str) -> Result<(AccountId, SignableView)> {
    let (state, question) = match what {
        Signing::AsHolder(target) => {
            let state = context.read(context.resolve(target)?)?;
            let question = contract_owners::connecting(context, state.id)?;
            (state, question)
        }
        Signing::Order(id) => {
            DraftTransaction::stored(context, id).map(|it| (it.state, it.checked.question().clone()))?
        }
        _ => return fail(ErrorCode::Usage, say!("contract-owner-wrong-step")),
    };
    let chain = context.chain(state.id.chain_id)?;
    let owner = context.addresses_on(chain.id(), &[owner.into()])?.pop().unwrap_or_default();
    if !state.owners.contains(&owner) {
        return fail(ErrorCode::BadInput, say!("contract-owner-unknown", owner));
    }
    if chain.contracts_among(&[owner])?.is_empty() {
        return fail(ErrorCode::BadInput, say!("contract-owner-is-a-key", owner));
    }
    let mut view = signables::describe(context, what)?.1;
    (view.signers, view.on_chain) = (checksummed(&[owner]), present::calls(&[question.approval()]));
    if let Some(SigningSafe { state: safe, signable }) = SigningSafe::read_owner(&chain, owner, question.message())? {
        view.caution = question.is_beyond(safe.fallback_handler).then(|| say!("owner-safe-cannot-sign", owner));
        let line = view.caution.clone().unwrap_or(say!("owner-safe-needs", owner, need = safe.owner_threshold));
        view.lines.push(line);
        (view.signers, view.digest) = (checksummed(&safe.owners), signable.digest().to_string());
        (view.domain_hash, view.message_hash) = (signable.domain_hash.to_string(), signable.message_hash.to_string());
        view.typed_data = signable.typed_data;
    }
    Ok((state.id, view))
}

pub fn get(context: &Context, GetOwnerSignable { signing, owner }: GetOwnerSignable) -> Result<SignableView> {
    Ok(describe(context, &signing, &owner)?.1)
}
