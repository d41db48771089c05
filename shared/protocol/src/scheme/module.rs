//! Candide's Social Recovery Module, release 0.1.0.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolCall, SolStruct, eip712_domain, sol};
use serde_json::json;

use super::{Contract, Scheme, SchemeKind};
use crate::{
    account::{Pending, SchemeState},
    proposal::Proposal,
    quorum::Approvals,
    safe::{Call, unlink},
};

const DOMAIN_NAME: &str = "Social Recovery Module";
const DOMAIN_VERSION: &str = "0.0.1";

sol! {
    struct ExecuteRecovery { address wallet; address[] newOwners; uint256 newThreshold; uint256 nonce; }
    struct Request { uint256 approvals; uint256 newThreshold; uint64 executeAfter; address[] newOwners; }
    struct Approval { address signer; bytes signature; }

    function threshold(address wallet) returns (uint256);
    function getGuardians(address wallet) returns (address[]);
    function nonce(address wallet) returns (uint256);
    function getRecoveryRequest(address wallet) returns (Request);
    function getRecoveryHash(address wallet, address[] newOwners, uint256 newThreshold, uint256 nonce);
    function validateGuardianSignature(address wallet, bytes32 digest, address signer, bytes signature);

    function addGuardianWithThreshold(address guardian, uint256 threshold);
    function revokeGuardianWithThreshold(address previous, address guardian, uint256 threshold);
    function changeThreshold(uint256 threshold);
    function cancelRecovery();
    function invalidateNonce();
    function multiConfirmRecovery(
        address wallet, address[] newOwners, uint256 newThreshold, Approval[] approvals, bool execute
    );
    function finalizeRecovery(address wallet);
}

pub(super) struct Module010;

fn message(proposal: &Proposal) -> ExecuteRecovery {
    ExecuteRecovery {
        wallet: proposal.account.address,
        newOwners: proposal.new_owners.clone(),
        newThreshold: U256::from(proposal.new_threshold),
        nonce: U256::from(proposal.nonce),
    }
}

impl Scheme for Module010 {
    fn kind(&self) -> SchemeKind {
        SchemeKind::Module
    }

    fn version(&self) -> &'static str {
        "0.1.0"
    }

    fn state_calls(&self, contract: Address, wallet: Address) -> Vec<Call> {
        vec![
            Call::new(contract, &thresholdCall { wallet }),
            Call::new(contract, &getGuardiansCall { wallet }),
            Call::new(contract, &nonceCall { wallet }),
            Call::new(contract, &getRecoveryRequestCall { wallet }),
        ]
    }

    fn read_state(&self, contract: Contract, answers: &[Bytes]) -> Option<SchemeState> {
        let [threshold, guardians, nonce, request] = answers else { return None };
        let request = getRecoveryRequestCall::abi_decode_returns(request).ok()?;
        Some(SchemeState {
            contract,
            threshold: thresholdCall::abi_decode_returns(threshold).ok()?.try_into().ok()?,
            guardians: getGuardiansCall::abi_decode_returns(guardians).ok()?,
            nonce: nonceCall::abi_decode_returns(nonce).ok()?.try_into().ok()?,
            pending: (request.executeAfter != 0).then(|| Pending {
                new_owners: request.newOwners,
                new_threshold: request.newThreshold.saturating_to(),
                approvals: request.approvals.saturating_to(),
                ready_at: request.executeAfter,
            }),
        })
    }

    fn digest(&self, proposal: &Proposal) -> B256 {
        message(proposal).eip712_signing_hash(&eip712_domain! {
            name: DOMAIN_NAME,
            version: DOMAIN_VERSION,
            chain_id: proposal.account.chain_id,
            verifying_contract: proposal.contract,
        })
    }

    fn typed_data(&self, proposal: &Proposal) -> serde_json::Value {
        let fields = |fields: [(&str, &str); 4]| fields.map(|(name, kind)| json!({ "name": name, "type": kind }));
        json!({
            "types": {
                "EIP712Domain": fields([
                    ("name", "string"), ("version", "string"), ("chainId", "uint256"), ("verifyingContract", "address"),
                ]),
                "ExecuteRecovery": fields([
                    ("wallet", "address"), ("newOwners", "address[]"), ("newThreshold", "uint256"), ("nonce", "uint256"),
                ]),
            },
            "primaryType": "ExecuteRecovery",
            "domain": {
                "name": DOMAIN_NAME,
                "version": DOMAIN_VERSION,
                "chainId": proposal.account.chain_id,
                "verifyingContract": proposal.contract.to_string(),
            },
            "message": {
                "wallet": proposal.account.address.to_string(),
                "newOwners": proposal.new_owners.iter().map(Address::to_string).collect::<Vec<_>>(),
                "newThreshold": proposal.new_threshold,
                "nonce": proposal.nonce,
            },
        })
    }

    fn digest_call(&self, proposal: &Proposal) -> Call {
        let ExecuteRecovery { wallet, newOwners, newThreshold, nonce } = message(proposal);
        Call::new(proposal.contract, &getRecoveryHashCall { wallet, newOwners, newThreshold, nonce })
    }

    fn verify_call(&self, proposal: &Proposal, signer: Address, signature: Bytes) -> Call {
        let (wallet, digest) = (proposal.account.address, self.digest(proposal));
        Call::new(proposal.contract, &validateGuardianSignatureCall { wallet, digest, signer, signature })
    }

    /// The contract wants a valid threshold after every step, and each leaver's predecessor at that moment.
    fn configure(&self, current: &SchemeState, guardians: &[Address], threshold: u64) -> Vec<Call> {
        let to = current.contract.address;
        let mut list = current.guardians.clone();
        let mut calls = Vec::new();
        let fitting = |list: &[Address]| U256::from(threshold.max(1).min(list.len() as u64));
        for &guardian in current.guardians.iter().filter(|guardian| !guardians.contains(guardian)) {
            let previous = unlink(&mut list, guardian);
            calls.push(Call::new(
                to,
                &revokeGuardianWithThresholdCall { previous, guardian, threshold: fitting(&list) },
            ));
        }
        for &guardian in guardians.iter().filter(|guardian| !current.guardians.contains(guardian)) {
            list.insert(0, guardian);
            calls.push(Call::new(to, &addGuardianWithThresholdCall { guardian, threshold: fitting(&list) }));
        }
        if calls.is_empty() && threshold != current.threshold {
            calls.push(Call::new(to, &changeThresholdCall { threshold: U256::from(threshold) }));
        }
        calls
    }

    /// `cancelRecovery` leaves the nonce and reverts with nothing pending; `invalidateNonce` leaves the request.
    fn stop(&self, current: &SchemeState) -> Vec<Call> {
        let to = current.contract.address;
        let cancel = current.pending.as_ref().map(|_| Call::new(to, &cancelRecoveryCall {}));
        cancel.into_iter().chain([Call::new(to, &invalidateNonceCall {})]).collect()
    }

    fn start(&self, proposal: &Proposal, approvals: &Approvals) -> Call {
        let ExecuteRecovery { wallet, newOwners, newThreshold, .. } = message(proposal);
        let approvals = approvals
            .iter()
            .map(|(signer, signature)| Approval { signer: *signer, signature: signature.clone() })
            .collect();
        Call::new(
            proposal.contract,
            &multiConfirmRecoveryCall { wallet, newOwners, newThreshold, approvals, execute: true },
        )
    }

    fn finish(&self, contract: Address, wallet: Address) -> Call {
        Call::new(contract, &finalizeRecoveryCall { wallet })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    fn read(request: &Request) -> SchemeState {
        let answers = [
            thresholdCall::abi_encode_returns(&U256::from(3)),
            getGuardiansCall::abi_encode_returns(&vec![key(11)]),
            nonceCall::abi_encode_returns(&U256::from(7)),
            getRecoveryRequestCall::abi_encode_returns(request),
        ];
        Module010.read_state(state().schemes[0].contract, &answers.map(Bytes::from)).unwrap()
    }

    #[test]
    fn each_number_lands_in_its_own_field() {
        let (approvals, threshold) = (U256::from(4), U256::from(2));
        let state = read(&Request { approvals, newThreshold: threshold, executeAfter: 9000, newOwners: vec![key(9)] });
        assert_eq!((state.threshold, state.nonce), (3, 7));
        assert_eq!(
            state.pending,
            Some(Pending { new_owners: vec![key(9)], new_threshold: 2, approvals: 4, ready_at: 9000 })
        );
    }

    #[test]
    fn a_zero_time_is_no_request_and_never_a_date() {
        let empty = Request { approvals: U256::ZERO, newThreshold: U256::ZERO, executeAfter: 0, newOwners: vec![] };
        assert_eq!(read(&empty).pending, None);
    }

    #[test]
    fn empty_answers_are_not_an_empty_list() {
        assert_eq!(Module010.read_state(state().schemes[0].contract, &vec![Bytes::new(); 4]), None);
    }
}
