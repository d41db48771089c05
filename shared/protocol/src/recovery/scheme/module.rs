//! Candide's Social Recovery Module, releases 0.1.0 and 0.2.0.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolCall, eip712_domain, sol};
use keykin_words::say;
use serde_json::json;

use super::trial::{self, Trial};
use super::{Contract, Scheme, SchemeKind, zk};
use crate::evm::{AccountId, Call, Probe, typed::Signable};
use crate::recovery::account::{AccountState, Pending, SchemeState};
use crate::recovery::{gas::Usage, plan::Plan, policy::Policy, proposal::Proposal, quorum::Approvals};
use crate::{base::Refusal, safe::unlink};

sol! {
    struct ExecuteRecovery { address wallet; address[] newOwners; uint256 newThreshold; uint256 nonce; }
    struct Request { uint256 approvals; uint256 newThreshold; uint64 executeAfter; address[] newOwners; }

    function threshold(address wallet) returns (uint256);
    function getGuardians(address wallet) returns (address[]);
    function nonce(address wallet) returns (uint256);
    function getRecoveryRequest(address wallet) returns (Request);
    function getRecoveryHash(address wallet, address[] newOwners, uint256 newThreshold, uint256 nonce);
    function hasGuardianApproved(address wallet, address guardian, address[] newOwners, uint256 newThreshold);
    function isValidSignature(bytes32 digest, bytes signature);

    function addGuardianWithThreshold(address guardian, uint256 threshold);
    function revokeGuardianWithThreshold(address previous, address guardian, uint256 threshold);
    function changeThreshold(uint256 threshold);
    function cancelRecovery();
    function invalidateNonce();
    function multiConfirmRecovery(
        address wallet, address[] newOwners, uint256 newThreshold, (address, bytes)[] approvals, bool execute
    );
    function confirmRecovery(address wallet, address[] newOwners, uint256 newThreshold, bool execute);
    function executeRecovery(address wallet, address[] newOwners, uint256 newThreshold);
    function finalizeRecovery(address wallet);
}

/// The functions that differ in release 0.2.0.
pub(crate) mod v020 {
    alloy_sol_types::sol! {
        struct Request { uint256 approvals; uint256 newThreshold; uint256 nonce; uint64 readyAt; address[] newOwners; }

        function getRecoveryRequest(address wallet) returns (Request);
        function confirmRecovery(address wallet, address[] newOwners, uint256 newThreshold, uint256 nonce, bool execute);
        function multiConfirmRecovery(
            address wallet, address[] newOwners, uint256 newThreshold, uint256 nonce, (address, bytes)[] approvals,
            bool execute
        );
    }
}

#[derive(PartialEq)]
pub(super) enum Module {
    Release010,
    Release020,
}

fn message(proposal: &Proposal) -> ExecuteRecovery {
    ExecuteRecovery {
        wallet: proposal.account.address,
        newOwners: proposal.new_owners.clone(),
        newThreshold: U256::from(proposal.new_threshold),
        nonce: U256::from(proposal.nonce),
    }
}

/// The contract needs a valid threshold after every call, and each removed guardian's predecessor in its linked list.
fn list_changes(current: &SchemeState, guardians: &[Address], threshold: u64) -> Vec<Call> {
    let (to, current) = (current.contract.address, current.as_on_chain());
    let mut list = current.guardians.clone();
    let mut calls = Vec::new();
    let fitting = |list: &[Address]| U256::from(threshold.max(1).min(list.len() as u64));
    for &guardian in current.guardians.iter().filter(|guardian| !guardians.contains(guardian)) {
        let previous = unlink(&mut list, guardian);
        calls.push(Call::new(to, &revokeGuardianWithThresholdCall { previous, guardian, threshold: fitting(&list) }));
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

impl Module {
    fn request(&self, answer: &[u8]) -> Option<Request> {
        if *self == Self::Release010 {
            return getRecoveryRequestCall::abi_decode_returns(answer).ok();
        }
        let v020::Request { approvals, newThreshold, readyAt, newOwners, .. } =
            v020::getRecoveryRequestCall::abi_decode_returns(answer).ok()?;
        Some(Request { approvals, newThreshold, executeAfter: readyAt, newOwners })
    }

    /// In 0.1.0, `cancelRecovery` leaves the nonce and reverts with nothing pending, and `invalidateNonce` leaves the
    /// request. In 0.2.0, `cancelRecovery` always does both.
    fn clear(&self, current: &SchemeState, plan: &mut Plan) {
        let to = current.contract.address;
        let cancel = Call::new(to, &cancelRecoveryCall {});
        if *self == Self::Release020 {
            return plan.calls.push(cancel);
        }
        plan.cancels.extend(current.pending.as_ref().map(|_| cancel));
        plan.calls.push(Call::new(to, &invalidateNonceCall {}));
    }
}

impl Scheme for Module {
    fn kind(&self) -> SchemeKind {
        SchemeKind::Module
    }

    fn can_replace(&self) -> bool {
        true
    }

    fn is_shared(&self) -> bool {
        true
    }

    fn uses_draft_erc1271(&self) -> bool {
        false
    }

    fn check_policy(&self, policy: &Policy) -> Result<(), String> {
        let list = policy.list();
        let is_fit = !policy.is_zk() || list.is_sound() && policy.commitments.keys().eq(&list.guardians);
        if is_fit { Ok(()) } else { Err(say!("zk-commitments-unfit")) }
    }

    fn can_hide(&self, policy: &Policy) -> bool {
        policy.is_zk()
    }

    fn state_calls(&self, contract: Address, wallet: Address) -> Vec<Call> {
        vec![
            Call::new(contract, &thresholdCall { wallet }),
            Call::new(contract, &getGuardiansCall { wallet }),
            Call::new(contract, &nonceCall { wallet }),
            Call::new(contract, &getRecoveryRequestCall { wallet }),
        ]
    }

    fn read_state(&self, contract: Contract, _: AccountId, answers: &[Bytes]) -> Option<SchemeState> {
        let [threshold, guardians, nonce, request] = answers else { return None };
        let request = self.request(request)?;
        Some(SchemeState {
            threshold: thresholdCall::abi_decode_returns(threshold).ok()?.try_into().ok()?,
            guardians: getGuardiansCall::abi_decode_returns(guardians).ok()?,
            nonce: nonceCall::abi_decode_returns(nonce).ok()?.try_into().ok()?,
            pending: (request.executeAfter != 0).then(|| Pending {
                claimed_for: None,
                is_disputed: false,
                new_owners: request.newOwners,
                new_threshold: request.newThreshold.saturating_to(),
                approvals: request.approvals.saturating_to(),
                ready_at: request.executeAfter,
                queued: None,
                new_commitment: None,
            }),
            ..SchemeState::unused(contract)
        })
    }

    fn signable(&self, proposal: &Proposal) -> Signable {
        let domain = eip712_domain! {
            name: "Social Recovery Module",
            version: if *self == Self::Release010 { "0.0.1" } else { "0.2.0" },
            chain_id: proposal.account.chain_id,
            verifying_contract: proposal.contract,
        };
        let values = json!({
            "wallet": proposal.account.address.to_string(),
            "newOwners": proposal.new_owners.iter().map(Address::to_string).collect::<Vec<_>>(),
            "newThreshold": proposal.new_threshold,
            "nonce": proposal.nonce,
        });
        Signable::new(&domain, &message(proposal), values)
    }

    fn probes(&self, _: &SchemeState, proposal: &Proposal) -> Vec<(Probe, Refusal)> {
        let call = Call::new(proposal.contract, &getRecoveryHashCall::new(message(proposal).into()));
        vec![(Probe { from: Address::ZERO, call, expected: self.digest(proposal) }, Refusal::DigestMismatch)]
    }

    fn contract_message(&self, proposal: &Proposal) -> Bytes {
        self.digest(proposal).into()
    }

    fn contract_probe(&self, proposal: &Proposal, guardian: Address, signature: Bytes) -> Probe {
        let call = Call::new(guardian, &isValidSignatureCall { digest: self.digest(proposal), signature });
        Probe { from: proposal.contract, call, expected: B256::right_padding_from(&isValidSignatureCall::SELECTOR) }
    }

    fn approve_on_chain(&self, _: &SchemeState, proposal: &Proposal) -> Vec<Call> {
        let (to, ExecuteRecovery { wallet, newOwners, newThreshold, nonce }) = (proposal.contract, message(proposal));
        vec![match self {
            Self::Release010 => Call::new(to, &confirmRecoveryCall { wallet, newOwners, newThreshold, execute: false }),
            Self::Release020 => {
                Call::new(to, &v020::confirmRecoveryCall { wallet, newOwners, newThreshold, nonce, execute: false })
            }
        }]
    }

    fn on_chain_probe(&self, proposal: &Proposal, guardian: Address) -> Probe {
        let ExecuteRecovery { wallet, newOwners, newThreshold, .. } = message(proposal);
        let call = Call::new(proposal.contract, &hasGuardianApprovedCall { wallet, guardian, newOwners, newThreshold });
        Probe { from: Address::ZERO, call, expected: B256::with_last_byte(1) }
    }

    fn halt(&self, current: &SchemeState, plan: &mut Plan) {
        self.clear(current, plan);
    }

    fn stop(&self, _: &AccountState, current: &SchemeState, plan: &mut Plan) {
        self.clear(current, plan);
    }

    fn configure(&self, state: &AccountState, current: &SchemeState, policy: &Policy, plan: &mut Plan) {
        self.clear(current, plan);
        let Some(circle) = zk::contracts::circle(state.id, &policy.list()) else {
            return plan.calls.extend(list_changes(current, &policy.guardians, policy.threshold));
        };
        plan.calls.extend(list_changes(current, &[circle.address], 1));
        plan.creations.extend([zk::contracts::verifier(), circle]);
    }

    fn empty(&self, current: &SchemeState, plan: &mut Plan) {
        self.clear(current, plan);
        plan.calls.extend(list_changes(current, &[], 0));
    }

    fn is_cancel(&self, call: &Call) -> bool {
        call.decode::<cancelRecoveryCall>().is_some()
    }

    fn voids(&self, call: &Call) -> bool {
        match self {
            Self::Release010 => call.decode::<invalidateNonceCall>().is_some(),
            Self::Release020 => self.is_cancel(call),
        }
    }

    /// Approvals that were given on chain are left out of the call, since the contract counts them already.
    fn start(&self, _: &SchemeState, proposal: &Proposal, approvals: &Approvals) -> Result<Call, Refusal> {
        let (to, ExecuteRecovery { wallet, newOwners, newThreshold, nonce }) = (proposal.contract, message(proposal));
        let approvals: Vec<_> = approvals.clone().into_iter().filter(|(_, signature)| !signature.is_empty()).collect();
        Ok(match self {
            _ if approvals.is_empty() => Call::new(to, &executeRecoveryCall { wallet, newOwners, newThreshold }),
            Self::Release010 => {
                Call::new(to, &multiConfirmRecoveryCall { wallet, newOwners, newThreshold, approvals, execute: true })
            }
            Self::Release020 => Call::new(
                to,
                &v020::multiConfirmRecoveryCall { wallet, newOwners, newThreshold, nonce, approvals, execute: true },
            ),
        })
    }

    fn trial(&self, current: &SchemeState, proposal: &Proposal, code: &[u8]) -> Option<Trial> {
        let ((mut trial, approvals), module) = (Trial::with_quorum(&current.as_on_chain()), current.contract.address);
        trial.needs.extend(current.zk.as_ref().map(|_| zk::VERIFIER));
        trial.code.push((module, trial::without_window(code, current.contract.window_seconds)?));
        let finish = Call::new(module, &finalizeRecoveryCall { wallet: proposal.account.address });
        Some(Trial { calls: vec![self.start(current, proposal, &approvals).ok()?, finish], ..trial })
    }

    fn finish(&self, wallet: Address, current: &SchemeState, _: &Pending) -> Result<Call, Refusal> {
        Ok(Call::new(current.contract.address, &finalizeRecoveryCall { wallet }))
    }

    fn lacks_card(&self, current: &SchemeState) -> bool {
        current.zk.as_ref().is_some_and(|zk| zk.list.is_none())
    }

    fn listed_on_chain(&self, current: &SchemeState) -> Vec<Address> {
        current.as_on_chain().guardians
    }

    fn list_stand_in(&self, current: &SchemeState, _: bool) -> Option<Vec<Address>> {
        current.zk.as_ref().map(|zk| vec![zk.address])
    }

    fn needs_local_records(&self, current: &SchemeState) -> bool {
        current.zk.is_some()
    }

    fn pools_approvals(&self, current: &SchemeState) -> bool {
        current.zk.is_some()
    }

    fn are_approvals_anonymous(&self, current: &SchemeState) -> bool {
        current.zk.is_some()
    }

    fn takes_signatures(&self, current: &SchemeState) -> bool {
        current.zk.is_none()
    }

    fn has_on_chain_approvals(&self, current: &SchemeState) -> bool {
        current.zk.is_none()
    }

    fn count_as_one(&self, current: &SchemeState, approvals: [&[u8]; 2]) -> bool {
        let nullifier = |approval| zk::approval::proof_in(approval).map(|proof| proof.nullifier);
        current.zk.is_some() && nullifier(approvals[0]) == nullifier(approvals[1])
    }

    /// The request and the nonce fill new slots, and so does each approval that the module counts.
    fn start_usage(&self, current: &SchemeState) -> Usage {
        let request = Usage::transaction(300, 8, 14);
        match current.zk {
            Some(_) => {
                let proof = Usage { proofs: 1, ..Usage::part(320, 0, 26) };
                request + Usage::part(160, 1, 6) + proof.times(current.threshold)
            }
            None => request + Usage::part(224, 1, 5).times(current.threshold),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, pending, state};

    fn read(module: &Module, request: Vec<u8>) -> SchemeState {
        let answers = [
            thresholdCall::abi_encode_returns(&U256::from(3)),
            getGuardiansCall::abi_encode_returns(&vec![key(11)]),
            nonceCall::abi_encode_returns(&U256::from(7)),
            request,
        ];
        module.read_state(state().schemes[0].contract, state().id, &answers.map(Bytes::from)).unwrap()
    }

    #[test]
    fn each_number_lands_in_its_own_field() {
        let (approvals, threshold, nonce) = (U256::from(4), U256::from(2), U256::from(6));
        let first = getRecoveryRequestCall::abi_encode_returns(&(approvals, threshold, 9000, vec![key(9)]).into());
        let second =
            v020::getRecoveryRequestCall::abi_encode_returns(&(approvals, threshold, nonce, 9000, vec![key(9)]).into());
        for state in [read(&Module::Release010, first), read(&Module::Release020, second)] {
            assert_eq!((state.threshold, state.nonce, state.pending), (3, 7, Some(pending(vec![key(9)], 2))));
        }
    }

    #[test]
    fn the_later_release_has_its_published_selectors() {
        assert_eq!(v020::multiConfirmRecoveryCall::SELECTOR, [0x97, 0x71, 0xfa, 0x44]);
        assert_eq!(v020::confirmRecoveryCall::SELECTOR, [0xaa, 0x33, 0xd3, 0x4d]);
    }

    #[test]
    fn a_zero_time_is_no_request_and_never_a_date() {
        let empty = getRecoveryRequestCall::abi_encode_returns(&(U256::ZERO, U256::ZERO, 0, vec![]).into());
        assert_eq!(read(&Module::Release010, empty).pending, None);
    }

    #[test]
    fn empty_answers_are_not_an_empty_list() {
        let (contract, answers) = (state().schemes[0].contract, vec![Bytes::new(); 4]);
        assert_eq!(Module::Release010.read_state(contract, state().id, &answers), None);
    }
}
