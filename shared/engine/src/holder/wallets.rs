//! A wallet proves that it can sign before it is made an owner, so that a mistyped or exchange address never is.

use alloy_primitives::{Address, Bytes};
use keykin_api::{ErrorCode, GiveProof};
use keykin_protocol::{
    Refusal,
    account::{AccountId, AccountState},
    message::HolderCredential,
    ownership::Owners,
    signature,
    succession::{self, HandOver},
};
use keykin_words::say;

use super::vouchers;
use crate::{
    Engine,
    fault::{Result, fail},
    keys::Mailbox,
    store::{Held, Records, Wallets},
};

/// The proof is the text with which an owner connects this device, so one signature does both.
pub fn take_proof(engine: &Engine, account: AccountId, wallet: Address, given: &Bytes) -> Result<()> {
    let state = engine.read(account)?;
    succession::check_wallet(wallet, &state)?;
    let (chain, mail_key) = (engine.chain(account.chain_id)?, engine.keys()?.mailbox(Mailbox::Holder(account))?);
    if signature::is_signed_as_text(HolderCredential::digest(account, mail_key), given, &[wallet]) {
        return Err(Refusal::SignedAsText.into());
    }
    let mut proof = HolderCredential { mail_key, signature: given.clone() };
    if !proof.is_from_one_of(account, &[wallet]) {
        // A smart wallet answers for itself, and only on a network where it exists.
        proof = HolderCredential::naming(account, mail_key, wallet, given.clone());
        if chain.code(wallet)?.is_empty() || !vouchers::judge(engine, &chain, account, std::slice::from_ref(&proof))? {
            return fail(ErrorCode::BadSignature, say!("proof-not-this-wallet", wallet));
        }
    }
    let add = |wallets: &mut Wallets| _ = wallets.proofs.insert(wallet, proof);
    engine.records(|records| records.upsert(Wallets::new(account), add)).map(drop)
}

pub fn give_proof(engine: &Engine, GiveProof { target, address, signature }: GiveProof) -> Result<String> {
    let account = engine.resolve(&target)?;
    let wallet = engine.addresses_on(account.chain_id, &[address])?[0];
    take_proof(engine, account, wallet, &signature::parse(&signature)?).map(|()| wallet.to_string())
}

pub fn proof_by_one_of(
    records: &Records<'_>,
    account: AccountId,
    keys: &[Address],
) -> Result<Option<HolderCredential>> {
    let mut proofs = records.of::<Wallets>(account)?.into_iter().flat_map(|wallets| wallets.proofs);
    Ok(proofs.find(|(wallet, _)| keys.contains(wallet)).map(|(_, proof)| proof))
}

/// So that this change of owners raises no alarm here, whichever wallet sends it.
pub fn expect(records: &Records<'_>, state: &AccountState, hand_over: &HandOver) -> Result<()> {
    let expected = (hand_over.succession(state).after, state.safe_nonce);
    let add = |wallets: &mut Wallets| {
        wallets.hand_overs.extend((!wallets.hand_overs.contains(&expected)).then_some(expected))
    };
    records.upsert(Wallets::new(state.id), add).map(drop)
}

pub fn stop_expecting(records: &Records<'_>, account: AccountId, hand_over: &HandOver) -> Result<()> {
    let forget =
        |wallets: &mut Wallets| wallets.hand_overs.retain(|(owners, _)| !owners.addresses.contains(&hand_over.to));
    records.upsert(Wallets::new(account), forget).map(drop)
}

pub fn expected_owners(records: &Records<'_>, account: AccountId) -> Result<Vec<Owners>> {
    let expected = records.of::<Wallets>(account)?.into_iter().flat_map(|wallets| wallets.hand_overs);
    Ok(expected.map(|(owners, _)| owners).collect())
}

/// Connects this device through a proven wallet that has become an owner. Call it after the owners' log is noted.
pub fn settle(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let Some(mut wallets) = records.of::<Wallets>(state.id)? else { return Ok(()) };
    let is_over = |(_, safe_nonce): &(Owners, u64)| *safe_nonce < state.safe_nonce;
    if wallets.hand_overs.iter().any(is_over) && state.dissenter.is_none() {
        wallets.hand_overs.retain(|one| !is_over(one));
        records.put(&wallets)?;
    }
    let Some(proof) = proof_by_one_of(records, state.id, &state.owners)? else { return Ok(()) };
    let is_connected = |held: &Held| held.vouched.as_ref().is_some_and(|it| *it == proof || it.speaks_for(state));
    match records.of::<Held>(state.id)? {
        Some(held) if !is_connected(&held) => records.put(&Held { vouched: Some(proof), ..held }),
        _ => Ok(()),
    }
}
