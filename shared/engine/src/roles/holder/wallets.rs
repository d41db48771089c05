//! A wallet proves that it can sign before it is made an owner, so that a mistyped or exchange address never is.

use keykin_api::GiveProof;
use keykin_protocol::{evm::signature, message::HolderCredential, recovery::succession};

use crate::account::{prelude::*, vouchers};
use crate::adapters::keys::Mailbox;

/// The proof is the text with which an owner connects this device, so one signature does both.
pub fn receive_proof(context: &Context, account: AccountId, wallet: Address, given: &Bytes) -> Result<()> {
    let state = context.read(account)?;
    succession::check_wallet(wallet, &state)?;
    let (chain, mail_key) = (context.chain(account.chain_id)?, context.keys()?.mailbox(Mailbox::Holder(account))?);
    if signature::is_signed_as_text(HolderCredential::digest(account, mail_key), given, &[wallet]) {
        return Err(Refusal::SignedAsText.into());
    }
    let mut proof = HolderCredential { mail_key, signature: given.clone() };
    if !proof.is_from_one_of(account, &[wallet]) {
        // A smart wallet answers for itself, and only on a network where it exists.
        proof = HolderCredential::naming(account, mail_key, wallet, given.clone());
        if chain.code(wallet)?.is_empty() || !vouchers::verify(context, &chain, account, std::slice::from_ref(&proof))?
        {
            return fail(ErrorCode::BadSignature, say!("wallet-proof-wrong-signature", wallet));
        }
    }
    let add = |wallets: &mut Wallets| _ = wallets.proofs.insert(wallet, proof);
    context.upsert(Wallets::new(account), add).map(drop)
}

pub fn give_proof(context: &Context, GiveProof { target, address, signature }: GiveProof) -> Result<String> {
    let account = context.resolve(&target)?;
    let wallet = context.addresses_on(account.chain_id, &[address])?[0];
    receive_proof(context, account, wallet, &signature::parse(&signature)?).map(|()| wallet.to_string())
}
