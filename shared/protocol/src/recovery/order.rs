//! A change to the account that is collecting the owners' signatures. Each signer rebuilds it from its intent.

use alloy_primitives::{Address, B256, Bytes};
use serde::{Deserialize, Serialize};

use super::account::{AccountState, SchemeState};
use super::plan::{Intent, Plan};
use super::stop::{Undone, plain_calls};
use super::{gas::Usage, policy::Policy, scheme::hub::CircleList};
use crate::base::Refusal;
use crate::evm::{AccountId, Call, Probe, typed::Signable};
use crate::safe::{self, Question, SafeTx, Signatures, Transaction, service, signatures::is_by_key};

/// An order as devices pass it on. Nothing in it is trusted until [`CheckedOrder::check`] has rebuilt it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Order {
    pub account: AccountId,
    pub intent: Intent,
    /// The cancels as they were when the order was drawn up, so that queueing more cannot void the signatures so far.
    pub cancels: Vec<Call>,
    /// The public lists that a stop installs again, so that a circle cannot void the signatures by changing itself.
    pub founders: Vec<CircleList>,
    /// All the calls, if the order is only a part of a stop.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub only: Vec<Call>,
    /// The digest names the order. It is compared with the rebuilt one, and never signed as it came.
    pub digest: B256,
    pub signatures: Signatures,
}

/// An order that was rebuilt here. The engine signs nothing else as an owner.
#[derive(Debug)]
pub struct CheckedOrder {
    order: Order,
    calls: Vec<Call>,
    transaction: SafeTx,
    owners: Vec<Address>,
    needed: u64,
    misses_pending: bool,
    undone: Vec<Undone>,
    stop_usage: Usage,
    question: Question,
    may_have_more: bool,
}

impl Question {
    /// The signature check that the account itself will make of a contract owner, when it is given the transaction.
    pub fn by_account(state: &AccountState, signable: &Signable) -> Self {
        Self::by_release(state.id.address, state.release, signable)
    }
}

impl CheckedOrder {
    /// `plan` is the intent's plan for the account as it is now.
    pub fn new(state: &AccountState, intent: Intent, plan: &Plan) -> Self {
        let calls = plan.all_calls();
        let transaction = SafeTx { safe: state.id, nonce: state.safe_nonce, transaction: Transaction::batch(&calls) };
        let digest = transaction.signable().digest();
        let (cancels, only) = if plan.is_partial { (vec![], calls.clone()) } else { (plan.cancels.clone(), vec![]) };
        let founders = state.schemes.iter().filter_map(SchemeState::founders).filter(|list| !list.is_hidden());
        let founders = founders.cloned().collect();
        let order = Order { account: state.id, intent, cancels, founders, only, digest, signatures: Signatures::new() };
        let (owners, needed) = (state.owners.clone(), state.owner_threshold);
        Self {
            question: Question::by_account(state, &transaction.signable()),
            may_have_more: false,
            order,
            calls,
            transaction,
            owners,
            needed,
            misses_pending: false,
            undone: plan.undone.clone(),
            stop_usage: plan.stop_usage(state),
        }
    }

    /// Only signatures by a present owner's key are taken. See [`Self::add_claims`] for the rest.
    pub fn check(order: &Order, state: &AccountState, plan: Plan) -> Result<Self, Refusal> {
        let schemes = || state.schemes.iter().chain(&state.dormant).map(|scheme| scheme.contract);
        let only_cancels = |call: &Call| schemes().any(|it| it.address == call.to && it.scheme().is_cancel(call));
        let missed: Vec<Address> =
            plan.cancels.iter().filter(|cancel| !order.cancels.contains(cancel)).map(|cancel| cancel.to).collect();
        // A recovery that the order does not cancel could run at once, if the order enables its contract or shortens
        // its window.
        let hastens = matches!(&order.intent, Intent::Protect(Policy { contract, .. })
            if missed.contains(&contract.address)
                && state.scheme(contract.address).is_none_or(|now| now.contract.window_seconds > contract.window_seconds));
        let mut checked = Self::new(state, order.intent.clone(), &Plan { cancels: order.cancels.clone(), ..plan });
        if hastens || !order.cancels.iter().all(only_cancels) || checked.order.digest != order.digest {
            return Err(Refusal::OrderOutdated);
        }
        let is_missed = |(scheme, _): &(&SchemeState, _)| {
            plain_calls(state)
                .iter()
                .find(|call| call.to == scheme.contract.address)
                .is_some_and(|cancel| !order.only.contains(cancel))
        };
        checked.misses_pending = !missed.is_empty() || !order.only.is_empty() && state.pending().iter().any(is_missed);
        order.signatures.values().for_each(|signature| _ = checked.add(signature));
        Ok(checked)
    }

    /// Takes a signature by an owner's key, and returns that owner.
    pub fn add(&mut self, given: &Bytes) -> Result<Address, Refusal> {
        let by_an_owner = safe::key_behind(self.order.digest, given).filter(|(key, _)| self.owners.contains(key));
        let (owner, tidied) = by_an_owner.ok_or(Refusal::NotAnOwnersSignature)?;
        self.order.signatures.insert(owner, tidied);
        Ok(owner)
    }

    /// Takes a contract's signature or, if `given` is empty, an approval on chain. `ask` puts a probe to the chain.
    pub fn add_claim<E>(
        &mut self,
        owner: Address,
        given: &Bytes,
        ask: impl FnOnce(Probe) -> Result<bool, E>,
    ) -> Result<bool, E> {
        let is_good = self.owners.contains(&owner) && ask(self.question.probe(owner, given))?;
        if is_good && !self.is_signed_by_key(owner) {
            self.order.signatures.insert(owner, given.clone());
        }
        Ok(is_good)
    }

    /// Takes the good signatures among these, of any kind. One that could not be checked does not count.
    pub fn add_claims<E>(&mut self, claims: &Signatures, ask: impl Fn(Probe) -> Result<bool, E>) {
        let unproved = Vec::from_iter(claims.iter().filter(|(_, given)| self.add(given).is_err()));
        for (owner, given) in unproved {
            if !self.order.signatures.contains_key(owner) && !self.has_enough_keys() {
                self.may_have_more |= self.add_claim(*owner, given, &ask).is_err();
            }
        }
    }

    /// Takes the approvals that owners have given by a transaction, if the order still needs any.
    pub fn add_approvals<E>(&mut self, ask: impl FnOnce(&[Probe]) -> Result<Vec<bool>, E>) {
        if self.is_signed() {
            return;
        }
        let others = Vec::from_iter(self.owners.iter().copied().filter(|it| !self.order.signatures.contains_key(it)));
        match ask(&Vec::from_iter(others.iter().map(|owner| self.question.probe(*owner, &Bytes::new())))) {
            Ok(answers) => {
                let approved = others.into_iter().zip(answers).filter(|(_, is_approved)| *is_approved);
                self.order.signatures.extend(approved.map(|(owner, _)| (owner, Bytes::new())));
            }
            Err(_) => self.may_have_more = true,
        }
    }

    pub fn is_signed(&self) -> bool {
        self.order.signatures.len() as u64 >= self.needed
    }

    /// Whether the owner's key signed. Any other kind of signature rests on a provider's word.
    pub fn is_signed_by_key(&self, owner: Address) -> bool {
        self.order.signatures.get(&owner).is_some_and(|given| is_by_key(owner, self.order.digest, given))
    }

    fn has_enough_keys(&self) -> bool {
        self.order.signatures.keys().filter(|owner| self.is_signed_by_key(**owner)).count() as u64 >= self.needed
    }

    /// Whether the order lacks signatures, and the chain could not be asked about some.
    pub fn may_have_more(&self) -> bool {
        self.may_have_more && !self.is_signed()
    }

    pub fn question(&self) -> &Question {
        &self.question
    }

    /// The path and body that propose the order to the Safe Transaction Service. `None` until an owner has signed.
    pub fn proposal(&self) -> Option<(String, serde_json::Value)> {
        service::proposal(&self.transaction, &self.order.signatures)
    }

    pub fn order(&self) -> &Order {
        &self.order
    }

    /// Whether something is pending that the order does not cancel.
    pub fn misses_pending(&self) -> bool {
        self.misses_pending
    }

    /// What the order leaves as it is, if it is a stop.
    pub fn undone(&self) -> &[Undone] {
        &self.undone
    }

    /// What the order uses, if it is a stop.
    pub fn stop_usage(&self) -> Usage {
        self.stop_usage
    }

    pub fn calls(&self) -> &[Call] {
        &self.calls
    }

    pub fn signable(&self) -> Signable {
        self.transaction.signable()
    }

    /// The call that anyone can send, once enough owners have signed.
    pub fn execution(&self) -> Result<Call, Refusal> {
        self.execute(None)
    }

    /// The call as `sender` would send it. The Safe counts an owner who sends it as having signed.
    pub fn execution_by(&self, sender: Address) -> Result<Call, Refusal> {
        self.execute(self.owners.contains(&sender).then_some(sender))
    }

    /// One bad signature reverts the transaction, and a contract can change its answer, so the surest kinds go first.
    fn execute(&self, sender: Option<Address>) -> Result<Call, Refusal> {
        let (mut chosen, mut rest): (Signatures, Signatures) =
            self.order.signatures.clone().into_iter().partition(|(owner, _)| self.is_signed_by_key(*owner));
        sender.iter().for_each(|sender| _ = rest.remove(sender));
        let (approved, by_contracts): (Vec<_>, Vec<_>) = rest.into_iter().partition(|(_, given)| given.is_empty());
        for (owner, given) in sender.map(|it| (it, Bytes::new())).into_iter().chain(approved).chain(by_contracts) {
            if (chosen.len() as u64) < self.needed {
                chosen.entry(owner).or_insert(given);
            }
        }
        match chosen.len() as u64 >= self.needed {
            true => Ok(self.transaction.execute(&chosen)),
            false => Err(Refusal::OwnersNeeded { have: self.order.signatures.len() as u64, need: self.needed }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::{Wallet, consensus, key, pending, state},
        safe::enable_module,
    };

    fn whole_stop(state: &AccountState) -> Plan {
        Plan::stop(&consensus(&[state]).versions()[0])
    }

    fn stop(state: &AccountState) -> Order {
        CheckedOrder::new(state, Intent::Stop, &whole_stop(state)).order
    }

    #[test]
    fn a_call_smuggled_in_among_the_cancels_is_refused_even_with_a_matching_digest() {
        let state = state();
        let plan = Plan { cancels: vec![enable_module(state.id.address, key(66))], ..whole_stop(&state) };
        let smuggled = CheckedOrder::new(&state, Intent::Stop, &plan).order;
        let relabelled = Order {
            intent: Intent::Stop,
            ..CheckedOrder::new(
                &state,
                Intent::TurnOff,
                &Plan::turn_off(&consensus(&[&state]).agreed().unwrap(), Intent::TurnOff.stopped_tiers()),
            )
            .order
        };
        for order in [smuggled, relabelled] {
            assert_eq!(CheckedOrder::check(&order, &state, whole_stop(&state)).unwrap_err(), Refusal::OrderOutdated);
        }
    }

    #[test]
    fn a_contracts_signature_counts_only_on_the_chains_word_and_is_left_out_if_keys_suffice() {
        let (wallets, contract) = ([1, 2].map(Wallet::new), key(1));
        let owners = vec![wallets[0].address(), wallets[1].address(), contract];
        let state = AccountState { owners, owner_threshold: 2, ..state() };
        let mut checked = CheckedOrder::new(&state, Intent::Stop, &whole_stop(&state));
        let claims = Signatures::from([contract, key(66)].map(|owner| (owner, vec![0xcc; 70].into())));
        let uses_contract = |call: Call| call.data.windows(70).any(|bytes| bytes == [0xcc; 70]);
        checked.add(&wallets[0].sign(checked.order.digest)).unwrap();
        checked.add_claims(&claims, |_| Ok::<_, ()>(false));
        assert!(!checked.is_signed() && !checked.may_have_more());
        checked.add_claims(&claims, |_| Err(()));
        assert!(!checked.is_signed() && checked.may_have_more());
        checked.add_claims(&claims, |_| Ok::<_, ()>(true));
        assert!(uses_contract(checked.execution().unwrap()) && !checked.order.signatures.contains_key(&key(66)));
        assert!(!uses_contract(checked.execution_by(wallets[1].address()).unwrap()));
        checked.add(&wallets[1].sign(checked.order.digest)).unwrap();
        assert!(!uses_contract(checked.execution().unwrap()));
    }

    #[test]
    fn a_recovery_that_starts_meanwhile_voids_no_signature_but_another_transaction_does() {
        let (mut state, mut order) = (state(), stop(&state()));
        order.signatures =
            [1, 2].map(|seed| (Wallet::new(seed).address(), Wallet::new(seed).sign(order.digest))).into();
        state.schemes[0].pending = Some(pending(vec![key(66)], 1));
        let checked = CheckedOrder::check(&order, &state, whole_stop(&state)).unwrap();
        assert_eq!(Vec::from_iter(checked.order.signatures.into_keys()), state.owners);
        state.safe_nonce += 1;
        assert!(CheckedOrder::check(&order, &state, whole_stop(&state)).is_err());
    }
}
