//! What one recovery module logged about an account.

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::{SolValue, sol};

use crate::evm::AccountId;
use crate::history::calldata::{calls, one_per_guardian};
use crate::history::{Entry, Kind, Log, Mined, safe::Safe};
use crate::recovery::scheme::{Contract, Release, module as abi};
use crate::recovery::{account::SchemeState, proposal::Proposal};
use crate::safe::{owners::are_the_same, signatures::is_by_key};

sol! {
    event GuardianAdded(address indexed wallet, address indexed guardian);
    event GuardianRevoked(address indexed wallet, address indexed guardian);
    event ChangedThreshold(address indexed wallet, uint256 threshold);
    event NonceInvalidated(address indexed wallet, uint256 nonce);
    event RecoveryExecuted(
        address indexed wallet, address[] indexed owners, uint256 threshold, uint256 nonce, uint64 readyAt, uint256 approvals
    );
    event RecoveryFinalized(address indexed wallet, address[] indexed owners, uint256 threshold, uint256 nonce);
    event RecoveryCanceled(address indexed wallet, uint256 nonce);
}

/// The events that differ in release 0.2.0.
mod v020 {
    alloy_sol_types::sol! {
        event RecoveryConfirmed(
            address indexed wallet, address indexed guardian, bytes32 indexed digest, address[] owners, uint256 threshold, uint256 nonce
        );
        event RecoveryExecuted(
            address indexed wallet, bytes32 indexed digest, address[] owners, uint256 threshold, uint256 nonce, uint64 readyAt, uint256 approvals
        );
        event RecoveryFinalized(address indexed wallet, bytes32 indexed digest, address[] owners, uint256 threshold, uint256 nonce);
        event RecoveryCanceled(address indexed wallet, bytes32 indexed digest, uint256 nonce);
    }
}

#[derive(Default)]
pub struct Module {
    guardians: Vec<Address>,
    threshold: u64,
    nonce: u64,
    is_pending: bool,
}

/// This request's signatures in the calldata. A contract's signature cannot be checked, so its guardian must be listed.
fn approvals(
    input: &[u8],
    wallet: Address,
    owners: &[Address],
    digest: B256,
    listed: &[Address],
) -> Vec<(Address, Bytes)> {
    let earlier =
        calls::<abi::multiConfirmRecoveryCall>(input).map(|call| (call.wallet, call.newOwners, call.approvals));
    let later =
        calls::<abi::v020::multiConfirmRecoveryCall>(input).map(|call| (call.wallet, call.newOwners, call.approvals));
    let given = earlier.chain(later).filter(|call| call.0 == wallet && call.1 == owners).flat_map(|call| call.2);
    let mut given = one_per_guardian(digest, given.collect());
    given.retain(|(guardian, signature)| {
        listed.contains(guardian) || listed.is_empty() && is_by_key(*guardian, digest, signature)
    });
    given
}

/// Finds the new owners in the calldata, since release 0.1.0 logs only their hash.
fn new_owners(input: &[u8], hash: B256) -> Vec<Address> {
    let confirmed = calls::<abi::confirmRecoveryCall>(input).map(|call| call.newOwners);
    let submitted = calls::<abi::multiConfirmRecoveryCall>(input).map(|call| call.newOwners);
    let mut named =
        confirmed.chain(submitted).chain(calls::<abi::executeRecoveryCall>(input).map(|call| call.newOwners));
    let words = |owners: &Vec<Address>| owners.iter().flat_map(SolValue::abi_encode).collect::<Vec<_>>();
    named.find(|owners| keccak256(words(owners)) == hash).unwrap_or_default()
}

impl Module {
    pub fn replay(&mut self, account: AccountId, contract: Contract, safe: &Safe, mined: &Mined) -> Vec<Entry> {
        let (at, before, mut entries) =
            (contract.address, (self.guardians.clone(), self.threshold), Vec::<Entry>::new());
        let mut is_voided = false;
        for log in mined.logs_of(at).filter(|log| log.topics.get(1) == Some(&account.address.into_word())) {
            self.change_list(log);
            if log.is::<NonceInvalidated>() {
                (self.nonce, is_voided) = (self.nonce + 1, true);
            } else if let Some(given) = log.decode::<v020::RecoveryConfirmed>() {
                let mut found = approvals(&mined.input, account.address, &given.owners, given.digest, &self.guardians);
                found.retain(|(guardian, _)| *guardian == given.guardian);
                let approval =
                    Entry::approval(at, given.guardian, Some(given.digest), found.pop().unwrap_or_default().1);
                entries.push(approval.giving_to(&given.owners, given.threshold.saturating_to()));
            } else if log.is::<RecoveryCanceled>() || log.is::<v020::RecoveryCanceled>() {
                self.is_pending = false;
                entries.push(Entry::of(Kind::RecoveryCancelled, at));
            } else if log.is::<RecoveryFinalized>() || log.is::<v020::RecoveryFinalized>() {
                self.is_pending = false;
                entries.push(safe.with_owners(Entry::of(Kind::RecoveryFinished, at)));
            } else if let Some(started) = self.start(account, contract, log, mined) {
                let replaced = entries.iter_mut().filter(|entry| entry.kind == Kind::RecoveryCancelled);
                replaced.for_each(|entry| entry.kind = Kind::RecoveryReplaced);
                entries.extend(started);
            }
        }
        if (&self.guardians, self.threshold) != (&before.0, before.1) {
            entries.push(Entry::list(at, &self.guardians, self.threshold));
        } else if is_voided {
            entries.push(Entry::of(Kind::ApprovalsVoided, at));
        }
        entries
    }

    fn change_list(&mut self, log: &Log) {
        self.guardians.extend(log.decode::<GuardianAdded>().map(|added| added.guardian));
        if let Some(revoked) = log.decode::<GuardianRevoked>() {
            self.guardians.retain(|guardian| *guardian != revoked.guardian);
        }
        self.threshold = log.decode::<ChangedThreshold>().map_or(self.threshold, |set| set.threshold.saturating_to());
    }

    fn start(&mut self, account: AccountId, contract: Contract, log: &Log, mined: &Mined) -> Option<Vec<Entry>> {
        let (new_owners, figures) = match log.decode::<RecoveryExecuted>() {
            Some(it) => (new_owners(&mined.input, it.owners), [it.threshold, it.nonce, it.approvals]),
            None => {
                log.decode::<v020::RecoveryExecuted>().map(|it| (it.owners, [it.threshold, it.nonce, it.approvals]))?
            }
        };
        let ([new_threshold, nonce, count], at) =
            (figures.map(|figure: U256| figure.saturating_to()), contract.address);
        (self.nonce, self.is_pending) = (self.nonce + 1, true);
        let proposal =
            Proposal { account, scheme: contract.kind(), contract: at, nonce, new_owners, new_threshold, circle: None };
        let (owners, digest) = (&proposal.new_owners, contract.scheme().digest(&proposal));
        let mut given = Vec::new();
        if contract.release == Release::Module010 {
            let signed = approvals(&mined.input, account.address, owners, digest, &self.guardians).into_iter();
            given.extend(signed.map(|(guardian, signature)| Entry::claimed(at, guardian, digest, signature)));
            let confirms = calls::<abi::confirmRecoveryCall>(&mined.input).any(|call| call.newOwners == *owners);
            let by_sender = Entry::approval(at, mined.from, Some(digest), Bytes::new());
            given.extend((confirms && self.guardians.contains(&mined.from)).then_some(by_sender));
        }
        let started = Entry { approvals: Some(count), ..Entry::of(Kind::RecoveryStarted, at) };
        Some(given.into_iter().chain([started]).map(|entry| entry.giving_to(owners, new_threshold)).collect())
    }

    /// The nonce is compared only for 0.1.0, since it is not known which events increase it in other releases.
    pub fn adds_up_to(&self, now: &SchemeState) -> bool {
        let now = now.as_on_chain();
        are_the_same(&self.guardians, &now.guardians)
            && (self.threshold, self.is_pending) == (now.threshold, now.pending.is_some())
            && (now.contract.release != Release::Module010 || self.nonce == now.nonce)
    }
}
