//! Reading an account step by step. A read that fails is an error, never an empty list.

use keykin_protocol::evm::{self, Published};
use keykin_protocol::recovery::scheme::{self, Contract, hub::proxy};
use keykin_protocol::safe;
use serde_json::Value;

use super::network::{Chain, Head};
use super::{ask::Ask, multicall::bundle};
use crate::base::prelude::*;

impl Chain<'_> {
    /// Applies `recognise` to the code at an address. Code that it knows is fetched only once from each provider.
    fn identify<T: PartialEq + Send + 'static>(
        &self,
        address: Address,
        recognise: impl Fn(&[u8]) -> Option<T> + Clone + Send + 'static,
    ) -> Result<Option<T>> {
        self.agree(move |provider, block| {
            let url = provider.places.first().map(|place| provider.network.rpc[*place].clone()).unwrap_or_default();
            let (key, trusted) = ((url, provider.id(), address), &provider.connections.trusted_code);
            if let Some(code) = lock(trusted).get(&key) {
                return Ok(recognise(code));
            }
            let code = provider.code_at(address, block)?;
            Ok(recognise(&code).inspect(|_| drop(lock(trusted).insert(key, code.clone()))))
        })
    }

    /// Expects a look at the code of each address.
    pub fn expect_code(&self, addresses: impl IntoIterator<Item = Address>) {
        for address in addresses {
            let lacks = |place: &&usize| {
                !lock(&self.connections.trusted_code).contains_key(&(self.url(**place).into(), self.id(), address))
            };
            let ask = Ask::code(address, &json!("latest"));
            self.places.iter().filter(lacks).for_each(|place| self.memo.expect(self.url(*place), &ask));
        }
    }

    pub fn recovery_contract(&self, address: Address) -> Result<Option<Contract>> {
        let chain_id = self.id();
        self.identify(address, move |code| scheme::recognise(chain_id, address, code))
    }

    pub fn has(&self, contract: Published) -> Result<bool> {
        let recognise = move |code: &[u8]| (keccak256(code) == contract.code_hash).then_some(());
        Ok(self.identify(contract.address, recognise)?.is_some())
    }

    pub fn require(&self, contract: Published) -> Result<()> {
        if self.has(contract)? {
            return Ok(());
        }
        let (network, address) = (&self.network.name, contract.address);
        fail(ErrorCode::Unsupported, say!("network-lacks-contract", network, address))
    }

    /// The hash of the code that a Safe runs, or `None` for anything else. A proxy names that code in its first slot,
    /// and an EIP-7702 account may run it directly.
    pub(super) fn singleton(&self, address: Address, code: &[u8], block: &Value) -> Result<Option<B256>> {
        let at = |at: Address| self.identify(at, |code| Some(keccak256(code)).filter(|hash| safe::is_singleton(*hash)));
        let direct = evm::delegate(code).map_or(Ok(None), at)?;
        if code.is_empty() || direct.is_some() {
            return Ok(direct);
        }
        at(Address::from_word(self.answer::<U256>(Ask::first_slot(address, block))?.into()))
    }

    fn require_safe(&self, address: Address, code: &[u8], block: &Value) -> Result<B256> {
        if let Some(singleton) = self.singleton(address, code, block)? {
            return Ok(singleton);
        }
        let network = &self.network.name;
        if code.is_empty() {
            return fail(ErrorCode::NoAccountHere, say!("account-not-here", address, network));
        }
        // These calls only choose the error's wording, so their failure, as by running out of gas, is ignored.
        let answers = self.call_all(&safe::version::older_calls(address), block).unwrap_or_default();
        if let Some(version) = safe::version::older(&answers) {
            return fail(ErrorCode::NotASafe, say!("account-too-old", address, version));
        }
        fail(ErrorCode::NotASafe, say!("account-not-a-safe", address, network))
    }

    /// Reads the account from one provider. The transactions behind its hubs' queue entries are not looked up.
    pub(super) fn account_at(&self, address: Address, head: &Head) -> Result<AccountState> {
        let block = json!(head.number);
        self.expect([Ask::first_slot(address, &block)]);
        let code = self.code_at(address, &block)?;
        let singleton = self.require_safe(address, &code, &block)?;

        let is_delegated = evm::delegate(&code).is_some();
        let threshold = || self.call(&Call::new(address, &safe::getThresholdCall {}));
        if is_delegated && threshold()?.is_some_and(|threshold| threshold[..] == [0; 32]) {
            return fail(ErrorCode::NotASafe, say!("account-never-set-up"));
        }

        let mut calls = AccountState::calls(address, singleton);
        let safe_calls = calls.len();
        let usual = [&scheme::LISTED[..], &proxy::own_contracts(address, Tier::Guardians, 0)].concat();
        calls.extend(state_calls(&usual, address));
        let answers = self.call_all(&calls, &block)?;
        let id = AccountId { chain_id: self.id(), address };
        let mut state = AccountState::read(id, head.timestamp.to(), singleton, &answers[..safe_calls])
            .ok_or_else(|| self.could_not_check(say!("cause-account-incomplete")))?;
        state.is_delegated = is_delegated;
        if state.modules.contains(&safe::ERC4337_MODULE.address) && self.has(safe::ERC4337_MODULE)? {
            state.obedient_modules.push(safe::ERC4337_MODULE.address);
        }

        // A disabled module keeps its guardians, so the usual addresses are looked at too.
        let listed = read_states(&usual, id, &answers[safe_calls..]).into_iter().flatten();
        let in_use: Vec<Address> =
            listed.filter(SchemeState::is_in_use).map(|listed| listed.contract.address).collect();
        let disabled = in_use.iter().filter(|listed| !state.modules.contains(listed));
        let candidates = state.modules.iter().chain(disabled).copied();
        let contracts: Vec<Contract> =
            candidates.filter_map(|candidate| self.recovery_contract(candidate).transpose()).collect::<Result<_>>()?;
        for unrecognised in in_use.iter().filter(|address| contracts.iter().all(|known| known.address != **address)) {
            if self.code(*unrecognised)?.is_empty() {
                return Err(self.could_not_check(say!("cause-contradiction")));
            }
        }
        let schemes = self.scheme_states(&contracts, id, head, &block)?;
        (state.schemes, state.dormant) =
            schemes.into_iter().partition(|scheme| state.modules.contains(&scheme.contract.address));
        Ok(state)
    }

    /// What a contract holds for an account, whether or not it is enabled.
    pub fn scheme_state(&self, contract: Contract, account: AccountId) -> Result<SchemeState> {
        self.agree(move |provider, block| {
            provider.expect([Ask::call(Address::ZERO, &bundle(&state_calls(&[contract], account.address)), block)]);
            Ok(provider.scheme_states(&[contract], account, &provider.block(block.clone())?, block)?.remove(0))
        })
    }

    fn scheme_states(
        &self,
        contracts: &[Contract],
        account: AccountId,
        head: &Head,
        block: &Value,
    ) -> Result<Vec<SchemeState>> {
        let answers = self.call_all(&state_calls(contracts, account.address), block)?;
        let states: Option<Vec<_>> = read_states(contracts, account, &answers).into_iter().collect();
        let mut states = states.ok_or_else(|| self.could_not_check(say!("cause-module-incomplete")))?;
        for scheme in &mut states {
            self.read_hub(scheme, head, block)?;
            if let Some(only) = scheme.possible_zk_circle() {
                scheme.read_zk_circle(keccak256(self.code_at(only, block)?));
            }
        }
        Ok(states)
    }
}

fn state_calls(contracts: &[Contract], account: Address) -> Vec<Call> {
    contracts.iter().flat_map(|contract| contract.scheme().state_calls(contract.address, account)).collect()
}

fn read_states(contracts: &[Contract], account: AccountId, mut answers: &[Bytes]) -> Vec<Option<SchemeState>> {
    let read = |contract: &Contract| {
        let own = answers.split_off(..contract.scheme().state_calls(contract.address, account.address).len())?;
        contract.scheme().read_state(*contract, account, own)
    };
    contracts.iter().map(read).collect()
}
