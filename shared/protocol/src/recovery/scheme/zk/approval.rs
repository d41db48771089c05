//! A guardian's approval is a proof, and then their signature of it. The signature tells the requester who sent it, and
//! never reaches the chain.

use std::collections::BTreeMap;

use alloy_primitives::{Address, B256, Bytes};
use alloy_sol_types::{SolStruct, sol};
use keykin_zk::Proof;

use crate::base::Refusal;
use crate::evm::{AccountId, signature, typed::domain};
use crate::recovery::account::{AccountState, SchemeState};
use crate::recovery::proposal::Proposal;
use crate::recovery::quorum::{self, Approvals};

sol! {
    struct ProofSent { bytes proof; }
}

/// What a guardian signs over a proof. It is in Keykin's own domain, so no contract takes it for an approval.
pub fn digest(account: AccountId, proof: &Proof) -> B256 {
    ProofSent { proof: proof.to_bytes().into() }.eip712_signing_hash(&domain(account))
}

pub fn join(proof: &Proof, signature: &Bytes) -> Bytes {
    [&proof.to_bytes()[..], signature].concat().into()
}

/// The proof in an approval, which is not verified here.
pub fn proof_in(approval: &[u8]) -> Option<Proof> {
    Proof::from_bytes(approval.get(..Proof::BYTES)?)
}

/// The guardian who sent this approval, if the circle would count its proof for this request.
pub fn sender(scheme: &SchemeState, proposal: &Proposal, approval: &[u8]) -> Option<Address> {
    let (list, proof) = (scheme.zk_list()?, proof_in(approval)?);
    let (guardian, _) = signature::recover(digest(proposal.account, &proof), &approval[Proof::BYTES..])?;
    let is_valid = list.guardians.contains(&guardian)
        && proof.verify(list.group()?.root(), scheme.contract.scheme().digest(proposal));
    is_valid.then_some(guardian)
}

/// The approvals as the module takes them. A circle's are pooled into one approval, which names nobody and holds only
/// as many proofs as are needed. Other approvals are returned unchanged.
pub fn pool(state: &AccountState, proposal: &Proposal, approvals: &Approvals) -> Result<Approvals, Refusal> {
    let circle = proposal.scheme_in(state)?.zk.as_ref().map(|zk| zk.address);
    let Some(circle) = circle.filter(|circle| !approvals.contains_key(circle)) else { return Ok(approvals.clone()) };
    let scheme = proposal.open_in(state)?;
    let valid = approvals.iter().filter(|(guardian, given)| sender(scheme, proposal, given) == Some(**guardian));
    let by_nullifier: BTreeMap<B256, (Address, Bytes)> = valid
        .filter_map(|(guardian, given)| Some((proof_in(given)?.nullifier, (*guardian, given.slice(..Proof::BYTES)))))
        .collect();
    quorum::gather(scheme, by_nullifier.values().cloned().collect())?;
    let proofs = by_nullifier.into_values().take(scheme.threshold as usize).flat_map(|(_, proof)| proof);
    Ok([(circle, proofs.collect())].into())
}
