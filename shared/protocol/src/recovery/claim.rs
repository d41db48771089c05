//! A claim: the heirs' request. It adds one owner and names no other, so it survives a change of owners.

use alloy_primitives::{Address, U256};
use keykin_words::say;

use super::account::{AccountState, Pending, SchemeState};
use super::{proposal::Proposal, scheme::hub::CircleTerms, scheme::hub::proxy, tier::Tier};
use crate::base::{Refusal, duration::DAY};
use crate::evm::Call;
use crate::safe::{SENTINEL, Transaction, owners::addOwnerWithThresholdCall};

/// In this last part of the wait, the holder is reminded daily and no longer weekly.
pub const LAST_STRETCH: u64 = 14 * DAY;

/// The one transaction that an honest heir queues.
pub(crate) fn transaction(account: Address, new_owner: Address, threshold: u64) -> Transaction {
    Call::new(account, &addOwnerWithThresholdCall { owner: new_owner, threshold: U256::from(threshold) }).into()
}

/// The new owner and the threshold, if a transaction has exactly a claim's form.
pub(crate) fn terms_of(account: Address, queued: &Transaction) -> Option<(Address, u64)> {
    let addOwnerWithThresholdCall { owner, threshold } = queued.plain()?.decode()?;
    Some((owner, threshold.try_into().ok()?))
        .filter(|(owner, threshold)| *queued == transaction(account, *owner, *threshold))
}

/// The owner that a transaction adds, if it is an honest claim on an account with this threshold.
pub(crate) fn new_owner_in(account: Address, threshold: u64, queued: &Transaction) -> Option<Address> {
    terms_of(account, queued).filter(|(_, asked)| *asked == threshold).map(|(new_owner, _)| new_owner)
}

/// Names the stretch of time for which one acknowledgement quiets the alarm. Only the heirs' queue has such stretches.
pub fn reminder(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> Option<String> {
    scheme.tier().is_heirs().then(|| match pending.ready_at.checked_sub(state.time) {
        Some(left) if left > LAST_STRETCH => format!("week/{}", (left - LAST_STRETCH).div_ceil(7 * DAY)),
        Some(left @ 1..) => format!("day/{}", left.div_ceil(DAY)),
        _ => format!("ready/{}", (state.time - pending.ready_at) / DAY),
    })
}

impl AccountState {
    /// The scheme for a new claim.
    pub fn claimable(&self) -> Result<&SchemeState, Refusal> {
        match self.schemes_of(Tier::Heirs).filter(|it| it.is_armed()).min_by_key(|it| it.takes_requests().is_err()) {
            Some(scheme) => scheme.takes_requests().map(|()| scheme),
            None => Err(Refusal::NoHeirs),
        }
    }
}

impl Proposal {
    /// A claim at the heirs' current nonce. Its `new_owners` hold only the owner that it adds.
    pub fn claim(state: &AccountState, scheme: &SchemeState, new_owner: Address) -> Self {
        let terms = |address| CircleTerms { address, old_owners: vec![], new_commitment: None, batcher: None };
        let circle = scheme.circle().map(|circle| terms(circle.address));
        Self { circle, ..Self::new(state, scheme, vec![new_owner], state.owner_threshold) }
    }

    /// The contract's address fixes the tier, so no sender can pass one kind of request off as the other.
    pub fn tier(&self) -> Tier {
        proxy::tier_at(self.account.address, self.contract)
    }

    /// The owner that a claim adds. `None` for a recovery, and for a hostile entry in the heirs' queue.
    pub fn claimed_for(&self) -> Option<Address> {
        self.new_owners.first().copied().filter(|_| self.tier().is_heirs())
    }

    /// The owners once the request has finished on an account that has these.
    pub fn owners_after(&self, owners: &[Address]) -> Vec<Address> {
        match self.claimed_for() {
            Some(new) if owners.contains(&new) => owners.to_vec(),
            Some(new) => [&[new], owners].concat(),
            None => self.new_owners.clone(),
        }
    }

    /// Whether the account has the owners that the request asks for.
    pub fn is_installed_in(&self, state: &AccountState) -> bool {
        match self.claimed_for() {
            Some(new) => state.owners.contains(&new),
            None => state.is_owned_by(&self.new_owners, self.new_threshold),
        }
    }

    /// Refuses a claim that would revert after its whole wait, or leave the heir with an owner that cannot sign.
    pub(super) fn check_claim(&self, state: &AccountState, scheme: &SchemeState) -> Result<(), Refusal> {
        let is_plain = self.new_commitment().is_none() && self.batcher().is_none();
        let (&[wallet], true) = (&self.new_owners[..], is_plain) else {
            return Err(Refusal::BadClaim(say!("claim-adds-one-owner")));
        };
        let is_circle = state.schemes.iter().any(|scheme| scheme.circle_address() == Some(wallet));
        let is_machinery = is_circle || state.modules.contains(&wallet) || wallet == scheme.contract.address;
        Err(Refusal::BadClaim(match wallet {
            Address::ZERO | SENTINEL => say!("claim-wallet-reserved", wallet),
            _ if wallet == state.id.address => say!("claim-wallet-is-account", wallet),
            _ if is_machinery => say!("claim-wallet-is-contract", wallet),
            _ if state.owners.contains(&wallet) => say!("claim-wallet-is-owner", wallet),
            _ if state.is_on(Tier::Guardians, wallet) => say!("claim-wallet-is-guardian", wallet),
            _ => return Ok(()),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, pending, state};

    #[test]
    fn only_adding_one_owner_at_the_present_threshold_is_a_claim() {
        let (account, honest) = (key(1), transaction(key(1), key(7), 2));
        assert_eq!(new_owner_in(account, 2, &honest), Some(key(7)));
        let with_a_tail = Transaction { data: [&honest.data[..], &[0]].concat().into(), ..honest.clone() };
        let others = [
            transaction(account, key(7), 1),
            transaction(key(2), key(7), 2),
            Transaction { operation: 1, ..honest.clone() },
            Transaction { value: U256::ONE, ..honest.clone() },
            with_a_tail,
        ];
        assert!(others.iter().all(|other| new_owner_in(account, 2, other).is_none()));
    }

    #[test]
    fn a_reminder_is_new_each_week_and_then_each_day() {
        let (mut state, claim) = (state(), Pending { ready_at: 200 * DAY, ..pending(vec![key(7)], 0) });
        let mut scheme = state.schemes[0].clone();
        assert_eq!(reminder(&state, &scheme, &claim), None);
        scheme.contract.tier = Tier::Heirs;
        let (mut last, mut since) = (None, 0);
        for hour in (20 * 24)..(210 * 24) {
            state.time = hour * 3600;
            let now = reminder(&state, &scheme, &claim);
            if now != last {
                (last, since) = (now, state.time);
            }
            let longest = if state.time < claim.ready_at - LAST_STRETCH { 7 * DAY } else { DAY };
            assert!(state.time - since < longest, "quiet for too long at hour {hour}");
        }
    }
}
