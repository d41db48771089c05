//! What one Delay, and the circles behind it, logged about an account.

use std::collections::BTreeMap;

use alloy_primitives::{Address, Bytes};

use crate::history::calldata::{calls, mentions, one_per_guardian};
use crate::history::events::{DisabledModule, EnabledModule, ExecutionFromModuleSuccess, ExecutionSuccess, SafeSetup};
use crate::history::{Entry, Kind, Mined, safe::Safe};
use crate::recovery::claim;
use crate::recovery::scheme::hub::{proxy, queue::TransactionAdded, setTxNonceCall};
use crate::recovery::{account::SchemeState, identity};
use crate::safe::{Transaction, owners, transaction::abi::execTransactionCall};

type List = (Vec<Address>, u64);

#[derive(Default)]
pub struct Hub {
    recoverers: Vec<Address>,
    /// Recoverers whose creation was seen, with the owners and threshold that they began with.
    circles: BTreeMap<Address, List>,
    queued: u64,
    /// How many entries neither ran nor were cancelled. Some may have expired.
    open: u64,
}

impl Hub {
    /// The guardians and their threshold. `None` if the list is hidden.
    fn list(&self, account: Address, delay: Address) -> Option<List> {
        match self.recoverers[..] {
            [circle] if proxy::is_own(account, proxy::tier_at(account, delay), delay) => {
                self.circles.get(&circle).cloned()
            }
            _ => Some((self.recoverers.clone(), u64::from(!self.recoverers.is_empty()))),
        }
    }

    /// `before` and `after` are the account on either side of the transaction.
    pub fn replay(
        &mut self,
        account: Address,
        delay: Address,
        [before, after]: [&Safe; 2],
        mined: &Mined,
    ) -> Vec<Entry> {
        let (mut entries, old_recoverers, listed) = (Vec::new(), self.recoverers.clone(), self.list(account, delay));
        for log in mined.logs_of(delay) {
            self.recoverers.extend(log.subject::<EnabledModule>());
            self.recoverers.retain(|recoverer| Some(*recoverer) != log.subject::<DisabledModule>());
        }
        for &recoverer in &self.recoverers {
            let created = mined.logs_of(recoverer).find_map(|log| log.decode::<SafeSetup>());
            self.circles.extend(created.map(|it| (recoverer, (it.owners, it.threshold.saturating_to()))));
        }
        let acts =
            mined.logs_of(account).any(|log| log.is::<ExecutionSuccess>() || log.is::<ExecutionFromModuleSuccess>());
        let skips_to = calls::<setTxNonceCall>(&mined.input).map(|call| call.nonce.saturating_to::<u64>()).max();
        let left =
            skips_to.filter(|_| acts && mentions(&mined.input, delay)).and_then(|next| self.queued.checked_sub(next));
        if let Some(left) = left.filter(|left| *left < self.open) {
            self.open = left;
            entries.push(Entry::of(Kind::RecoveryCancelled, delay));
        }
        for TransactionAdded { index, to, value, data, operation, .. } in
            mined.logs_of(delay).filter_map(|log| log.decode())
        {
            (self.queued, self.open) = (index.saturating_to::<u64>().saturating_add(1), self.open + 1);
            let queued = Transaction { to, value, data, operation };
            let is_allowed = proxy::tier_at(account, delay).is_guardians()
                || claim::new_owner_in(account, before.threshold, &queued).is_some();
            let (change, commitment) = identity::without_rotation(&queued);
            let change =
                owners::after_in_any_order(account, &before.owners, before.threshold, &change).filter(|_| is_allowed);
            let commitment = commitment.filter(|_| change.is_some());
            let kind = if change.is_some() { Kind::RecoveryStarted } else { Kind::TransactionQueued };
            let (owners, threshold) = change.unwrap_or_default();
            let start =
                self.approvals(delay, mined).into_iter().chain([Entry { commitment, ..Entry::of(kind, delay) }]);
            entries.extend(start.map(|entry| entry.giving_to(&owners, threshold)));
        }
        for _ in mined.logs_of(account).filter(|log| log.subject::<ExecutionFromModuleSuccess>() == Some(delay)) {
            self.open = self.open.saturating_sub(1);
            entries.push(match before.has_the_owners_of(after) {
                true => Entry::of(Kind::TransactionRun, delay),
                false => after.with_owners(Entry::of(Kind::RecoveryFinished, delay)),
            });
        }
        if self.recoverers != old_recoverers {
            entries.push(match self.list(account, delay) {
                None => Entry::of(Kind::GuardiansChanged, delay),
                same if same == listed => Entry::of(Kind::ApprovalsVoided, delay),
                Some((guardians, threshold)) => Entry::list(delay, &guardians, threshold),
            });
        }
        entries
    }

    /// Finds who approved: a recoverer that sent the transaction, or the owners of a Safe that logged their digest.
    fn approvals(&self, delay: Address, mined: &Mined) -> Vec<Entry> {
        if self.recoverers.contains(&mined.from) {
            return vec![Entry::approval(delay, mined.from, None, Bytes::new())];
        }
        let digest_of =
            |circle: &Address| Some((*circle, mined.logs_of(*circle).find_map(|log| log.word::<ExecutionSuccess>())?));
        let Some((circle, digest)) = self.recoverers.iter().find_map(digest_of) else { return vec![] };
        let given = calls::<execTransactionCall>(&mined.input).filter(|call| call.to == delay);
        one_per_guardian(
            digest,
            given.flat_map(|call| crate::safe::unpack_signatures(digest, &call.signatures)).collect(),
        )
        .into_iter()
        .filter(|(signer, _)| self.circles.get(&circle).is_none_or(|(owners, _)| owners.contains(signer)))
        .map(|(signer, signature)| Entry::claimed(delay, signer, digest, signature))
        .collect()
    }

    pub fn adds_up_to(&self, now: &SchemeState) -> bool {
        now.hub.as_ref().is_some_and(|hub| {
            hub.end == self.queued
                && hub.end.saturating_sub(hub.next) <= self.open
                && owners::are_the_same(&hub.recoverers, &self.recoverers)
        })
    }
}
