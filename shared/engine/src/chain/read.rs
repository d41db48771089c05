//! Reading an account. A read that fails is an error, never an empty list.

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::SolCall;
use keykin_api::ErrorCode;
use keykin_protocol::{
    account::{AccountId, AccountState, SchemeState},
    safe::{self, Call, Published},
    scheme::{self, Contract},
};
use serde_json::{Value, json};

use super::Chain;
use crate::{
    engine::lock,
    fault::{Fault, Result, fail},
};

const MAX_MODULES: u64 = 100;

impl Chain<'_> {
    /// Applies `recognise` to the code at an address. Code that it knows is fetched only once.
    fn identify<T>(&self, address: Address, recognise: impl Fn(&[u8]) -> Option<T>) -> Result<Option<T>> {
        let key = (self.id(), address);
        if let Some(code) = lock(&self.connections.trusted_code).get(&key) {
            return Ok(recognise(code));
        }
        let code = self.code(address)?;
        Ok(recognise(&code).inspect(|_| drop(lock(&self.connections.trusted_code).insert(key, code.clone()))))
    }

    pub fn recovery_contract(&self, address: Address) -> Result<Option<Contract>> {
        self.identify(address, |code| scheme::recognise(self.id(), address, code))
    }

    pub fn require(&self, contract: Published) -> Result<()> {
        self.identify(contract.address, |code| (keccak256(code) == contract.code_hash).then_some(()))?.ok_or_else(
            || {
                let (network, address) = (&self.network.name, contract.address);
                Fault::new(
                    ErrorCode::Unsupported,
                    format!("“{network}” lacks Safe 1.4.1's contract at {address}. Use a network that has it."),
                )
            },
        )
    }

    fn require_safe(&self, address: Address, block: &Value) -> Result<()> {
        let first_slot: U256 = self.request("eth_getStorageAt", json!([address, "0x0", block]))?;
        if self
            .identify(Address::from_word(first_slot.into()), |code| safe::is_singleton(code).then_some(()))?
            .is_some()
        {
            return Ok(());
        }
        let network = &self.network.name;
        if self.code(address)?.is_empty() {
            let message = format!(
                "There is no smart account at {address} on “{network}”. Check the network, and that this is the \
                 account's address and not its owner's."
            );
            return fail(ErrorCode::NoAccountHere, message);
        }
        fail(
            ErrorCode::NotASafe,
            format!("The contract at {address} on “{network}” is not a Safe that Keykin knows. Check the address."),
        )
    }

    pub fn account(&self, address: Address) -> Result<AccountState> {
        let head = self.head()?;
        let block = json!(head.number);
        self.require_safe(address, &block)?;

        let slot = |slot: B256| Call::new(address, &safe::getStorageAtCall { offset: slot.into(), length: U256::ONE });
        let mut calls = vec![
            Call::new(address, &safe::getOwnersCall {}),
            Call::new(address, &safe::getThresholdCall {}),
            Call::new(address, &safe::nonceCall {}),
            Call::new(
                address,
                &safe::getModulesPaginatedCall { start: safe::SENTINEL, pageSize: U256::from(MAX_MODULES) },
            ),
            slot(safe::GUARD_SLOT),
            slot(safe::FALLBACK_HANDLER_SLOT),
        ];
        let safe_calls = calls.len();
        calls.extend(state_calls(&scheme::LISTED, address));
        let answers = self.call_all(&calls, &block)?;
        let id = AccountId { chain_id: self.id(), address };
        let mut state = read_safe(id, head.timestamp.to(), &answers[..safe_calls])
            .ok_or_else(|| self.could_not_check("the account's answer was incomplete"))?;

        // A disabled module keeps its guardians, so the usual addresses are looked at too.
        let listed = read_states(&scheme::LISTED, address, &answers[safe_calls..]).into_iter().flatten();
        let in_use: Vec<Address> = listed
            .filter(|listed| listed.has_guardians() || listed.pending.is_some())
            .map(|listed| listed.contract.address)
            .collect();
        let left_behind = in_use.iter().copied();
        let candidates =
            state.modules.iter().copied().chain(left_behind.filter(|listed| !state.modules.contains(listed)));
        let contracts: Vec<Contract> =
            candidates.filter_map(|candidate| self.recovery_contract(candidate).transpose()).collect::<Result<_>>()?;
        for unrecognised in in_use.iter().filter(|address| contracts.iter().all(|known| known.address != **address)) {
            if self.code(*unrecognised)?.is_empty() {
                return Err(self.could_not_check("the provider contradicts itself about the recovery module"));
            }
        }
        let schemes = self.scheme_states(&contracts, address, &block)?;
        (state.schemes, state.dormant) =
            schemes.into_iter().partition(|scheme| state.modules.contains(&scheme.contract.address));
        Ok(state)
    }

    /// What a contract holds for an account, whether or not it is enabled.
    pub fn scheme_state(&self, contract: Contract, account: Address) -> Result<SchemeState> {
        Ok(self.scheme_states(&[contract], account, &json!("latest"))?.remove(0))
    }

    fn scheme_states(&self, contracts: &[Contract], account: Address, block: &Value) -> Result<Vec<SchemeState>> {
        let answers = self.call_all(&state_calls(contracts, account), block)?;
        let states: Option<Vec<_>> = read_states(contracts, account, &answers).into_iter().collect();
        states.ok_or_else(|| self.could_not_check("the recovery module's answer was incomplete"))
    }
}

fn state_calls(contracts: &[Contract], account: Address) -> Vec<Call> {
    contracts.iter().flat_map(|contract| contract.scheme().state_calls(contract.address, account)).collect()
}

fn read_states(contracts: &[Contract], account: Address, mut answers: &[Bytes]) -> Vec<Option<SchemeState>> {
    let read = |contract: &Contract| {
        let own = answers.split_off(..contract.scheme().state_calls(contract.address, account).len())?;
        contract.scheme().read_state(*contract, own)
    };
    contracts.iter().map(read).collect()
}

fn read_safe(id: AccountId, time: u64, answers: &[Bytes]) -> Option<AccountState> {
    let [owners, threshold, nonce, modules, guard, handler] = answers else { return None };
    let stored_address = |answer: &Bytes| {
        let word = B256::try_from(&safe::getStorageAtCall::abi_decode_returns(answer).ok()?[..]).ok()?;
        Some(Some(Address::from_word(word)).filter(|address| !address.is_zero()))
    };
    let page =
        safe::getModulesPaginatedCall::abi_decode_returns(modules).ok().filter(|page| page.next == safe::SENTINEL)?;
    Some(AccountState {
        id,
        time,
        owners: safe::getOwnersCall::abi_decode_returns(owners).ok()?,
        owner_threshold: safe::getThresholdCall::abi_decode_returns(threshold).ok()?.try_into().ok()?,
        safe_nonce: safe::nonceCall::abi_decode_returns(nonce).ok()?.try_into().ok()?,
        modules: page.modules,
        guard: stored_address(guard)?,
        fallback_handler: stored_address(handler)?,
        schemes: vec![],
        dormant: vec![],
    })
}
