//! How a hub answers each question of [`Scheme`].

use std::ops::Range;

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::SolCall;
use keykin_words::say;

use super::{
    CircleList, Hub, approveHashCall, approvedHashesCall, execTransactionFromModuleCall, executeNextTxCall, guardCall,
    isValidSignatureCall, ownerCall, proxy, queue, queueNonceCall, setTxCooldownCall, setTxExpirationCall,
    setTxNonceCall, skipExpiredCall, targetCall, txCooldownCall, txExpirationCall, txNonceCall,
};
use crate::base::Refusal;
use crate::evm::{AccountId, Call, Probe, typed::Signable};
use crate::recovery::account::{AccountState, Pending, SchemeState};
use crate::recovery::scheme::{Contract, Release, Scheme, SchemeKind, StopCaveat, Weakness, trial::Trial};
use crate::recovery::{gas::Usage, plan::Plan, policy::Policy, proposal::Proposal, quorum::Approvals};
use crate::safe::{self, SENTINEL, SafeTx, Transaction};

const MAX_RECOVERERS: u64 = 100;
/// Where Delay 1.0.1 keeps its window.
const COOLDOWN_SLOT: B256 = B256::with_last_byte(105);

pub struct Delay;

fn exec_from_module(to: Address, transaction: Transaction) -> Call {
    let Transaction { to: inner, value, data, operation } = transaction;
    Call::new(to, &execTransactionFromModuleCall { to: inner, value, data, operation })
}

/// The circle's transaction that queues the owner change. Without circle terms, the result is valid for no Safe.
fn circle_transaction(proposal: &Proposal) -> SafeTx {
    let address = proposal.circle.as_ref().map_or(Address::ZERO, |terms| terms.address);
    let transaction = exec_from_module(proposal.contract, proposal.owner_change()).into();
    SafeTx { safe: AccountId { address, ..proposal.account }, nonce: proposal.nonce, transaction }
}

/// Removing a recoverer does not drop what it queued, and `setTxNonce` reverts on an empty queue.
fn drop_queue(current: &SchemeState, plan: &mut Plan) {
    let queued = current.hub.iter().filter(|hub| hub.next < hub.end && hub.controller.is_none());
    let cancel = |hub: &Hub| Call::new(current.contract.address, &setTxNonceCall { nonce: U256::from(hub.end) });
    plan.cancels.extend(queued.map(cancel));
}

/// Replaces the circle with a new one, since nothing else voids the signatures that its owners have given.
fn install_circle(state: &AccountState, current: &SchemeState, list: &CircleList, plan: &mut Plan) {
    let (delay, creation) = (current.contract.address, list.next_circle(state, current));
    Delay.empty(current, plan);
    plan.calls.push(safe::enable_module(delay, creation.address));
    plan.needs.extend(&creation.needs);
    plan.creations.extend((!list.is_hidden()).then_some(creation));
}

impl Scheme for Delay {
    fn kind(&self) -> SchemeKind {
        SchemeKind::Hub
    }

    fn can_replace(&self) -> bool {
        false
    }

    fn is_shared(&self) -> bool {
        false
    }

    fn uses_draft_erc1271(&self) -> bool {
        true
    }

    fn check_policy(&self, policy: &Policy) -> Result<(), String> {
        if policy.is_zk() { Err(say!("zk-needs-module")) } else { Ok(()) }
    }

    fn can_hide(&self, _: &Policy) -> bool {
        true
    }

    fn state_calls(&self, delay: Address, _: Address) -> Vec<Call> {
        vec![
            Call::new(delay, &txCooldownCall {}),
            Call::new(delay, &txExpirationCall {}),
            Call::new(delay, &txNonceCall {}),
            Call::new(delay, &queueNonceCall {}),
            Call::new(delay, &ownerCall {}),
            Call::new(delay, &targetCall {}),
            Call::new(delay, &guardCall {}),
            Call::new(delay, &safe::getModulesPaginatedCall { start: SENTINEL, pageSize: U256::from(MAX_RECOVERERS) }),
        ]
    }

    /// [`queue`] and [`super::Circle`] read the rest.
    fn read_state(&self, contract: Contract, account: AccountId, answers: &[Bytes]) -> Option<SchemeState> {
        let [cooldown, expiration, next, end, owner, target, guard, recoverers] = answers else { return None };
        let number = |answer: &Bytes| Some(txNonceCall::abi_decode_returns(answer).ok()?.saturating_to::<u64>());
        let address = |answer: &Bytes| ownerCall::abi_decode_returns(answer).ok();
        let page = safe::getModulesPaginatedCall::abi_decode_returns(recoverers).ok()?;
        let controller = Some(address(owner)?).filter(|owner| *owner != account.address);
        let tier = proxy::tier_at(account.address, contract.address);
        let hub = Hub {
            is_own: proxy::is_own(account.address, tier, contract.address)
                && controller.is_none()
                && address(target)? == account.address
                && address(guard)?.is_zero(),
            controller,
            guard: address(guard).filter(|guard| !guard.is_zero()),
            recoverers: page.modules,
            expiration: number(expiration)?,
            next: number(next)?,
            end: number(end)?,
            ..Hub::default()
        };
        let guardians = hub.lone_recoverers().to_vec();
        Some(SchemeState {
            threshold: u64::from(!guardians.is_empty()),
            guardians,
            hub: Some(hub),
            ..SchemeState::unused(Contract { window_seconds: number(cooldown)?, tier, ..contract })
        })
    }

    fn signable(&self, proposal: &Proposal) -> Signable {
        circle_transaction(proposal).signable()
    }

    /// An entry that reverts blocks the queue until it expires, so the owner change is simulated as the Delay's call.
    fn probes(&self, current: &SchemeState, proposal: &Proposal) -> Vec<(Probe, Refusal)> {
        let call = exec_from_module(proposal.account.address, proposal.owner_change());
        let trial = Probe { from: proposal.contract, call, expected: B256::with_last_byte(1) };
        let digest = current.circle().filter(|circle| circle.deployed).map(|_| {
            let call = circle_transaction(proposal).digest_call();
            (Probe { from: Address::ZERO, call, expected: self.digest(proposal) }, Refusal::DigestMismatch)
        });
        // A delegatecall to an address with no code succeeds and does nothing, so a batch that must fail is tried too.
        let batcher = proposal.batcher().map(|release| {
            let account = proposal.account.address;
            let call = exec_from_module(account, safe::owners::failing_batch(account).batched_by(release));
            (Probe { from: proposal.contract, call, expected: B256::ZERO }, Refusal::WouldRevert)
        });
        [(trial, Refusal::WouldRevert)].into_iter().chain(digest).chain(batcher).collect()
    }

    /// Safe 1.4.1 asks its owners by the draft of ERC-1271 that takes the whole message.
    fn contract_message(&self, proposal: &Proposal) -> Bytes {
        self.signable(proposal).preimage()
    }

    fn contract_probe(&self, proposal: &Proposal, guardian: Address, signature: Bytes) -> Probe {
        let call = Call::new(guardian, &isValidSignatureCall { data: self.contract_message(proposal), signature });
        let from = circle_transaction(proposal).safe.address;
        Probe { from, call, expected: B256::right_padding_from(&isValidSignatureCall::SELECTOR) }
    }

    fn approve_on_chain(&self, current: &SchemeState, proposal: &Proposal) -> Vec<Call> {
        let creation = current.circle().and_then(|circle| circle.creation(proposal.account));
        let approval =
            Call::new(circle_transaction(proposal).safe.address, &approveHashCall { digest: self.digest(proposal) });
        creation.map(|creation| creation.call).into_iter().chain([approval]).collect()
    }

    fn on_chain_probe(&self, proposal: &Proposal, owner: Address) -> Probe {
        let circle = circle_transaction(proposal).safe.address;
        let call = Call::new(circle, &approvedHashesCall { owner, digest: self.digest(proposal) });
        Probe { from: Address::ZERO, call, expected: B256::with_last_byte(1) }
    }

    fn halt(&self, current: &SchemeState, plan: &mut Plan) {
        drop_queue(current, plan);
    }

    fn stop(&self, state: &AccountState, current: &SchemeState, plan: &mut Plan) {
        match current.founders() {
            Some(list) => install_circle(state, current, list, plan),
            None => drop_queue(current, plan),
        }
    }

    fn configure(&self, state: &AccountState, current: &SchemeState, policy: &Policy, plan: &mut Plan) {
        let (delay, tier) = (current.contract.address, current.tier());
        plan.creations.extend(proxy::own(state.id.address, tier).into_iter().filter(|own| own.address == delay));
        install_circle(state, current, &policy.list(), plan);
        plan.calls.push(Call::new(delay, &setTxCooldownCall { cooldown: U256::from(policy.contract.window_seconds) }));
        plan.calls.push(Call::new(delay, &setTxExpirationCall { expiration: U256::from(proxy::expiration(tier)) }));
    }

    fn empty(&self, current: &SchemeState, plan: &mut Plan) {
        drop_queue(current, plan);
        let recoverers = current.hub.iter().filter(|hub| hub.controller.is_none()).flat_map(|hub| &hub.recoverers);
        plan.calls.extend(recoverers.map(|first| safe::disable_module(current.contract.address, SENTINEL, *first)));
    }

    fn is_cancel(&self, call: &Call) -> bool {
        call.decode::<setTxNonceCall>().is_some()
    }

    fn voids(&self, _: &Call) -> bool {
        false
    }

    fn start(&self, current: &SchemeState, proposal: &Proposal, approvals: &Approvals) -> Result<Call, Refusal> {
        let circle = current.circle().ok_or(Refusal::CardNeeded)?;
        let creation = circle.creation(proposal.account).map(|creation| creation.call);
        Ok(Call::all(
            &creation.into_iter().chain([circle_transaction(proposal).execute(approvals)]).collect::<Vec<_>>(),
        ))
    }

    fn trial(&self, current: &SchemeState, proposal: &Proposal, _: &[u8]) -> Option<Trial> {
        let (circle, delay) = (current.circle()?, current.contract.address);
        let (trial, start) = match circle.creation(proposal.account) {
            // Creating the circle would show a hidden list to the provider.
            Some(creation) => (
                Trial { sender: Some(circle.address), needs: creation.needs, ..Trial::default() },
                exec_from_module(delay, proposal.owner_change()),
            ),
            None => {
                let (trial, approvals) = Trial::with_quorum(current);
                (trial, circle_transaction(proposal).execute(&approvals))
            }
        };
        let Transaction { to, value, data, operation } = proposal.owner_change();
        let finish = Call::new(delay, &executeNextTxCall { to, value, data, operation });
        let calls = vec![Call::new(delay, &skipExpiredCall {}), start, finish];
        Some(Trial { cleared: vec![(delay, COOLDOWN_SLOT)], calls, ..trial })
    }

    fn finish(&self, _: Address, current: &SchemeState, pending: &Pending) -> Result<Call, Refusal> {
        let (delay, queued) = (current.contract.address, pending.queued.as_ref().ok_or(Refusal::Hostile)?);
        let Transaction { to, value, data, operation } =
            queued.transaction.clone().filter(|_| !pending.is_hostile()).ok_or(Refusal::Hostile)?;
        if current.pending.as_ref() != Some(pending) {
            return Err(if current.tier().is_heirs() { Refusal::ClaimBehind } else { Refusal::QueueBusy });
        }
        let is_first = current.hub.as_ref().is_some_and(|hub| hub.next == queued.index);
        let skip = (!is_first).then(|| Call::new(delay, &skipExpiredCall {}));
        let run = Call::new(delay, &executeNextTxCall { to, value, data, operation });
        Ok(Call::all(&skip.into_iter().chain([run]).collect::<Vec<_>>()))
    }

    fn queue_calls(&self, current: &SchemeState) -> Option<Vec<Call>> {
        Some(queue::calls(current.contract.address, current.hub.as_ref()?))
    }

    fn queue(&self, current: &SchemeState) -> Option<Range<u64>> {
        current.hub.as_ref().map(|hub| hub.next..hub.end)
    }

    fn expired_entries<'a>(&self, current: &'a SchemeState) -> &'a [(u64, B256)] {
        current.hub.as_ref().map_or(&[], |hub| &hub.expired)
    }

    fn expiry(&self, current: &SchemeState, ready_at: u64) -> Option<u64> {
        let expiration = current.hub.as_ref()?.expiration;
        (expiration != 0).then(|| ready_at.saturating_add(expiration))
    }

    fn circle_address(&self, current: &SchemeState) -> Option<Address> {
        current.hub.as_ref()?.circle_address()
    }

    fn lacks_card(&self, current: &SchemeState) -> bool {
        current.hub.as_ref().is_some_and(Hub::lacks_card)
    }

    fn listed_on_chain(&self, current: &SchemeState) -> Vec<Address> {
        current.hub.iter().flat_map(|hub| hub.recoverers.clone()).collect()
    }

    /// A stop installs a new circle with the same list, so circles' addresses are compared only if a list is unknown.
    fn list_stand_in(&self, current: &SchemeState, does_either_lack_card: bool) -> Option<Vec<Address>> {
        does_either_lack_card.then(|| self.listed_on_chain(current))
    }

    fn needs_local_records(&self, _: &SchemeState) -> bool {
        true
    }

    fn takes_circle_terms(&self, _: &SchemeState) -> bool {
        true
    }

    /// A request is tied to one circle, and to the owners that it replaces. A claim replaces none.
    fn fits(&self, current: &SchemeState, proposal: &Proposal, owners: &[Address]) -> bool {
        let (circle, owners) = (self.circle_address(current), if current.tier().is_heirs() { &[] } else { owners });
        proposal.circle.as_ref().is_some_and(|terms| Some(terms.address) == circle && terms.old_owners == owners)
    }

    /// Only a circle that exists as a Safe can hold approvals.
    fn has_on_chain_approvals(&self, current: &SchemeState) -> bool {
        current.circle().is_none_or(|circle| circle.deployed)
    }

    fn controller(&self, current: &SchemeState) -> Option<Address> {
        current.hub.as_ref()?.controller
    }

    fn guard(&self, current: &SchemeState) -> Option<Address> {
        current.hub.as_ref()?.guard
    }

    fn can_be_configured(&self, current: &SchemeState) -> bool {
        current.hub.as_ref().is_none_or(|hub| hub.is_own)
    }

    fn is_made_elsewhere(&self, current: &SchemeState) -> bool {
        self.circle_address(current).is_none()
    }

    fn weaknesses(&self, current: &SchemeState) -> Vec<Weakness> {
        let Some(hub) = &current.hub else { return vec![] };
        let lone = |&recoverer| Weakness::LoneRecoverer { recoverer, was_circle: hub.has_no_circle };
        let is_revealed = current.is_hidden() && current.circle().is_some_and(|circle| circle.deployed);
        (hub.controller.map(Weakness::Controller).into_iter())
            .chain(hub.lone_recoverers().iter().map(lone))
            .chain((current.contract.release == Release::Delay110).then_some(Weakness::FaultyContract))
            .chain((hub.expiration == 0).then_some(Weakness::NeverExpires))
            .chain(is_revealed.then_some(Weakness::ListRevealed))
            .collect()
    }

    fn can_void_approvals(&self, current: &SchemeState) -> bool {
        current.founders().is_some()
    }

    fn stop_caveat(&self, current: &SchemeState) -> Option<StopCaveat> {
        match current.hub.as_ref()? {
            hub if hub.lacks_card() => Some(StopCaveat::LacksCard),
            hub if !hub.lone_recoverers().is_empty() => Some(StopCaveat::RecovererRemains),
            hub if hub.circle.is_some() && hub.founders.is_none() => Some(StopCaveat::ListUnknown),
            _ => None,
        }
    }

    /// A hidden circle is created by the start.
    fn start_usage(&self, current: &SchemeState) -> Usage {
        let creation = if current.is_hidden() { Usage::safe(current.guardians.len() as u64) } else { Usage::default() };
        Usage::transaction(1200, 4, 24) + Usage::part(65, 0, 3).times(current.threshold) + creation
    }

    /// Each stop lists a new circle, and creates it if it is public.
    fn stop_usage(&self, current: &SchemeState) -> Usage {
        let creation = if current.is_hidden() { Usage::default() } else { Usage::safe(current.guardians.len() as u64) };
        Usage::PLAIN_STOP + Usage::part(300, 1, 2) + creation
    }
}
