//! Reading an account from its providers, and completing it with what only this device knows.

use keykin_protocol::recovery::consensus::{Agreed, Consensus};
use keykin_protocol::{recovery::scheme::hub::queue, safe::Transaction};

use super::{prelude::*, reading, reconcile::look, vouchers};
use crate::adapters::{chain::Memory, database};

/// The time allowed for a new block to spread from one provider to the others.
const CATCH_UP: Duration = Duration::from_millis(1500);

/// Nothing is recalled that would take a keychain prompt.
impl Memory for Context {
    fn last_seen(&self, account: AccountId) -> Option<AccountState> {
        let seen = self.keyring.is_unlocked().then(|| self.record::<LastSeen>(account))?;
        Some(seen.ok()??.state)
    }

    fn transactions(&self, account: AccountId) -> Vec<Transaction> {
        let Some(seen) = self.keyring.is_unlocked().then(|| self.last_seen(account)) else { return vec![] };
        let found = seen.iter().flat_map(AccountState::pending);
        let found = found.filter_map(|(_, pending)| pending.queued.as_ref()?.transaction.clone());
        found.chain(self.requested_changes(account)).collect()
    }
}

impl Context {
    /// Reads the chain and saves nothing. This is for screens and alarms: see [`Self::agreed`] for a signature.
    pub fn read(&self, account: AccountId) -> Result<AccountState> {
        self.read_on(&self.chain(account.chain_id)?, account.address)
    }

    pub fn read_on(&self, chain: &Chain<'_>, address: Address) -> Result<AccountState> {
        let state = chain.accounts(&[address], self).remove(0)?;
        vouchers::recheck(self, chain, state.id);
        Ok(self.complete(state))
    }

    /// Reads accounts without [`Self::complete`]. `accounts` must be grouped by chain. Chains are read in parallel.
    pub fn read_many(&self, accounts: &[AccountId]) -> Vec<Result<AccountState>> {
        let groups: Vec<&[AccountId]> = accounts.chunk_by(|one, next| one.chain_id == next.chain_id).collect();
        let chains = Vec::from_iter(groups.into_iter().map(|group| (self.chain(group[0].chain_id), group)));
        let read = |(chain, group): &(Result<Chain<'_>>, &[AccountId])| match chain {
            Ok(chain) => chain.accounts(&Vec::from_iter(group.iter().map(|account| account.address)), self),
            Err(fault) => vec![Err(fault.clone()); group.len()],
        };
        budget::in_parallel(chains.len(), &chains, read).into_iter().flatten().collect()
    }

    /// Gives each provider's answer, agreed or not, as a stop needs.
    pub fn consult(&self, chain: &Chain<'_>, address: Address) -> Result<Consensus> {
        chain.consult(address, self).map(|consensus| self.complete_each(consensus))
    }

    /// As [`Self::consult`], and it does not wait to learn what a hub's queue holds.
    pub fn consult_for_a_stop(&self, chain: &Chain<'_>, address: Address) -> Result<Consensus> {
        chain.consult_for_a_stop(address, self).map(|consensus| self.complete_each(consensus))
    }

    fn complete_each(&self, mut consensus: Consensus) -> Consensus {
        consensus.complete(|state| *state = self.complete(state.clone()));
        consensus
    }

    /// Asks again after a pause, when one provider showed a change that the others did not show yet.
    pub fn consult_again(&self, chain: &Chain<'_>, address: Address, first: Consensus) -> Consensus {
        chain.pause(CATCH_UP);
        // The second read counts only if two providers answer, so one cannot use up the time and then answer alone.
        let kept = self.consult(chain, address).ok().filter(|again| again.witnesses().len() >= 2).unwrap_or(first);
        chain.rely_on(&kept);
        kept
    }

    /// What every provider that answers shows at one block. Whatever is signed or sent is built from this.
    pub fn agreed(&self, chain: &Chain<'_>, address: Address) -> Result<Agreed> {
        if self.keyring.is_unlocked() {
            vouchers::recheck(self, chain, AccountId { chain_id: chain.id(), address });
        }
        let first = self.consult(chain, address)?;
        let has_time = budget::left() > budget::SIDE_TASK;
        let consensus = if first.is_moving() && has_time { self.consult_again(chain, address, first) } else { first };
        // The read is saved whatever it was made for, so that an alarm which it shows is not lost.
        let _ = self.keyring.is_unlocked().then(|| database::with_short_wait(|| self.reconcile(&consensus.view())));
        Ok(consensus.agreed()?)
    }

    /// As [`Self::agreed`], with the chain on which to ask further.
    pub fn read_agreed(&self, account: AccountId) -> Result<(Chain<'_>, AccountState)> {
        let chain = self.chain(account.chain_id)?;
        let state = self.agreed(&chain, account.address)?.into_state();
        Ok((chain, state))
    }

    /// Adds what only this device knows: a hidden list, and requests that a hub has queued.
    pub fn complete(&self, mut state: AccountState) -> AccountState {
        vouchers::recall(self, &mut state);
        if !state.schemes.iter().any(|scheme| scheme.needs_local_records()) {
            return state;
        }
        // Without the key, the list stays hidden and queued entries stay marked hostile. That is safe, and is shown.
        let lists = self.record::<Lists>(state.id).ok().flatten();
        state.reveal(&lists.map(|lists| lists.known).unwrap_or_default());
        let known = self.requested_changes(state.id);
        queue::explain(&mut state, &known);
        if let Some(keys) = self.keyring.is_unlocked().then(|| self.keys().ok()).flatten() {
            let account = state.id;
            state.expose_foreign_rotations(keys.owner_address(), || keys.enrolment_commitment(account));
        }
        state
    }

    /// The owner change of each request about an account that this device has made or heard of.
    fn requested_changes(&self, account: AccountId) -> Vec<Transaction> {
        let known = self.read_records(|records| {
            let asked = records.all::<Recovery>()?.into_iter().map(|own| own.proposal);
            let heard = records.all::<Incoming>()?.into_iter().map(|request| request.proposal);
            let alerts = records.of::<Held>(account)?.into_iter().flat_map(|held| held.alerts);
            let to_pay = records.all::<KeptPaymentRequest>()?.into_iter().map(|kept| kept.0.proposal);
            let known = asked.chain(heard).chain(to_pay).chain(alerts.map(|alert| alert.proposal));
            Ok(known.filter(|one| one.account == account).map(|one| one.owner_change()).collect())
        });
        known.unwrap_or_default()
    }

    /// Refuses an old answer that would erase an alarm. Without the key `LastSeen` is unreadable, so any answer passes.
    pub fn require_current(&self, state: AccountState) -> Result<AccountState> {
        let lag = self.record::<LastSeen>(state.id).ok().flatten().and_then(|seen| reading::lag(&seen.state, &state));
        lag.map_or(Ok(state), |message| fail(ErrorCode::CouldNotCheck, message))
    }

    pub fn reconcile(&self, state: &AccountState) -> Result<()> {
        let keys = self.keys()?;
        self.records(|records| look::note(records, &keys, state))
    }

    /// Reads the chain, and brings what is stored about the account up to date.
    pub fn observe(&self, account: AccountId) -> Result<AccountState> {
        let state = self.read(account)?;
        self.reconcile(&state)?;
        Ok(state)
    }
}
