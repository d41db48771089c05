//! Owners that are contracts: what such an owner's keys sign, and how that becomes the owner's own signature.

use keykin_api::{GetContractOwners, Target};
use keykin_protocol::message::HolderCredential;
use keykin_protocol::safe::{self, Question};

use super::orders::{self, DraftTransaction};
use crate::account::{prelude::*, present::checksummed, safes::SigningSafe, vouchers};
use crate::adapters::keys::Mailbox;

/// At most this many unfinished sets of signatures are kept for an account. The oldest is dropped first.
const MAX_UNFINISHED: usize = 16;

pub fn list(context: &Context, GetContractOwners { target }: GetContractOwners) -> Result<Vec<String>> {
    let state = context.read(context.resolve(&target)?)?;
    Ok(checksummed(&context.chain(state.id.chain_id)?.contracts_among(&state.owners)?))
}

pub fn connecting(context: &Context, account: AccountId) -> Result<Question> {
    Ok(HolderCredential::question(account, context.keys()?.mailbox(Mailbox::Holder(account))?))
}

enum Signature {
    Whole(Address),
    /// One key has signed its part. The text says what is still missing.
    Part(String),
}

/// Bytes that no owner's key signed, but that may be a contract owner's signature or a part of it.
struct Submitted<'a> {
    context: &'a Context,
    chain: &'a Chain<'a>,
    state: &'a AccountState,
    question: Question,
    bytes: &'a Bytes,
}

impl Submitted<'_> {
    /// `accept` has the chain judge an owner's whole signature, and keeps it if it is good.
    fn receive(&self, refusal: Fault, mut accept: impl FnMut(Address, &Bytes) -> Result<bool>) -> Result<Signature> {
        let (owners, bytes) = (&self.state.owners, self.bytes);
        let (claims, contracts, refusal) = match safe::named_owner(self.question.digest(), bytes) {
            Some(named) if owners.contains(&named.0) => (vec![named], vec![], refusal),
            _ if bytes.is_empty() => {
                let missing = Fault::new(ErrorCode::BadSignature, say!("contract-owner-not-approved"));
                (owners.iter().map(|owner| (*owner, Bytes::new())).collect(), vec![], missing)
            }
            _ => {
                let contracts = self.chain.contracts_among(owners)?;
                let hinted = Fault::new(refusal.code(), say!("contract-owner-hint", refusal = refusal.error.message));
                let refusal = if contracts.is_empty() { refusal } else { hinted };
                (contracts.iter().map(|owner| (*owner, bytes.clone())).collect(), contracts, refusal)
            }
        };
        // Several owners may have approved by a transaction, so the loop goes on after the first that is accepted.
        let mut accepted = None;
        for (owner, signature) in claims {
            accepted = accept(owner, &signature)?.then_some(owner).or(accepted);
        }
        if let Some(owner) = accepted {
            return Ok(Signature::Whole(owner));
        }
        for owner in contracts {
            let Some(safe) = SigningSafe::read_owner(self.chain, owner, self.question.message())? else { continue };
            let Some(part) = safe.owner_of(bytes) else { continue };
            let is_able = !self.question.is_beyond(safe.state.fallback_handler);
            return match is_able.then(|| self.add_part(&safe, part)).transpose()? {
                Some(Err(missing)) => Ok(Signature::Part(say!("owner-safe-signatures-missing", owner, missing))),
                Some(Ok(whole)) if accept(owner, &whole)? => Ok(Signature::Whole(owner)),
                _ => fail(ErrorCode::BadSignature, say!("owner-safe-cannot-sign", owner)),
            };
        }
        Err(refusal)
    }

    /// Returns the Safe's own signature, or how many more of its keys must sign.
    fn add_part(&self, safe: &SigningSafe, part: (Address, Bytes)) -> Result<Result<Bytes, u64>> {
        let (owner, digest) = (safe.state.id.address, safe.signable.digest());
        let add = |parts: &mut OwnerParts| {
            let earlier = parts.all.extract_if(.., |kept| (kept.0, kept.1) == (owner, digest)).flat_map(|kept| kept.2);
            let signatures = earlier.chain([part]).collect();
            parts.all.push((owner, digest, signatures));
            parts.all.drain(..parts.all.len().saturating_sub(MAX_UNFINISHED));
        };
        let blank = OwnerParts { account: self.state.id, all: vec![] };
        let newest = self.context.upsert(blank, add)?.all.pop();
        Ok(safe.combine(newest.map(|kept| kept.2).unwrap_or_default()))
    }
}

/// Receives any owner's signature that this device speaks for the holder, and returns a sentence on the outcome.
pub fn connect(context: &Context, target: &Target, bytes: &Bytes) -> Result<String> {
    let mut state = context.observe(context.resolve(target)?)?;
    let (chain, mail_key) = (context.chain(state.id.chain_id)?, context.keys()?.mailbox(Mailbox::Holder(state.id))?);
    let mut credential = HolderCredential { mail_key, signature: bytes.clone() };
    if !credential.is_from_one_of(state.id, &state.owners) {
        let submitted =
            Submitted { context, chain: &chain, state: &state, question: connecting(context, state.id)?, bytes };
        let accept = |owner, signature: &Bytes| {
            let named = HolderCredential::naming(state.id, mail_key, owner, signature.clone());
            let is_good = vouchers::verify(context, &chain, state.id, std::slice::from_ref(&named))?;
            if is_good {
                credential = named;
            }
            Ok(is_good)
        };
        let refusal = Fault::new(ErrorCode::BadSignature, say!("wallet-wrong-owner-signature"));
        if let Signature::Part(missing) = submitted.receive(refusal, accept)? {
            return Ok(missing);
        }
    }
    context.upsert(Held::new(state.id), |held| held.vouched = Some(credential))?;
    // The outbox is worked out from the last seen state, so that state must include the new voucher.
    vouchers::recall(context, &mut state);
    context.reconcile(&state).map(|()| say!("wallet-connected"))
}

/// Receives any owner's signature of an order, and returns a sentence on the outcome.
pub fn sign_order(context: &Context, id: &str, bytes: &Bytes) -> Result<String> {
    let mut draft = DraftTransaction::stored(context, id)?;
    let DraftTransaction { chain, state, checked } = &mut draft;
    let owner = match checked.add(bytes) {
        Ok(owner) => owner,
        Err(_) => {
            let (intent, question) = (checked.order().intent.clone(), checked.question().clone());
            let accept = |owner, signature: &Bytes| {
                checked.add_claim(owner, signature, |probe| orders::ask_about(chain, &intent, probe))
            };
            let submitted = Submitted { context, chain, state, question, bytes };
            match submitted.receive(Refusal::NotAnOwnersSignature.into(), accept)? {
                Signature::Whole(owner) => owner,
                Signature::Part(missing) => return Ok(missing),
            }
        }
    };
    draft.expect(context)?;
    draft.keep(context)?;
    Ok(say!("wallet-signed", owner))
}
