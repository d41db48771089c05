//! Recovery schemes, each behind the one [`Scheme`] interface.

mod contract;
pub mod hub;
pub(crate) mod module;
mod recognise;
mod state;
pub mod trial;
pub mod zk;

use std::ops::Range;

use alloy_primitives::{Address, B256, Bytes};

pub use self::{
    contract::{Contract, Release, SchemeKind},
    recognise::{Build, LISTED, MODEL, MODEL_020, recognise},
};
use super::account::{AccountState, Pending, SchemeState};
use super::{gas::Usage, plan::Plan, policy::Policy, proposal::Proposal, quorum::Approvals};
use crate::base::Refusal;
use crate::evm::{AccountId, Call, Probe, typed::Signable};

/// Something about a scheme's set-up that its holder should be warned of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Weakness {
    /// Someone other than the account can change the contract's settings.
    Controller(Address),
    /// This recoverer needs nobody else. It may once have been a circle.
    LoneRecoverer {
        recoverer: Address,
        was_circle: bool,
    },
    FaultyContract,
    NeverExpires,
    /// A hidden list is now on chain for all to read.
    ListRevealed,
}

/// Why a stop cannot void the approvals given so far.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StopCaveat {
    LacksCard,
    RecovererRemains,
    ListUnknown,
}

/// All that differs between kinds of recovery contract. A scheme builds calls and reads answers, and sends nothing.
///
/// `current` is the contract's state for one account. The defaults describe a contract with a public list, no queue and
/// no settings but the list.
pub trait Scheme {
    fn kind(&self) -> SchemeKind;
    /// Whether more guardians can replace a running recovery. See also [`SchemeState::can_replace`].
    fn can_replace(&self) -> bool;
    /// Whether one contract serves every account, with a window that its code fixes.
    fn is_shared(&self) -> bool;
    /// Whether a guardian that is a contract is asked by the draft of ERC-1271, which not every Safe answers.
    fn uses_draft_erc1271(&self) -> bool;
    /// Refuses a list that only another scheme could hold, and gives the reason in words.
    fn check_policy(&self, policy: &Policy) -> Result<(), String>;
    /// Whether the scheme can keep this list's guardians off the chain.
    fn can_hide(&self, policy: &Policy) -> bool;

    fn state_calls(&self, contract: Address, account: Address) -> Vec<Call>;
    /// `None` if the answers to [`Self::state_calls`] are not the contract's.
    fn read_state(&self, contract: Contract, account: AccountId, answers: &[Bytes]) -> Option<SchemeState>;

    /// What guardians sign.
    fn signable(&self, proposal: &Proposal) -> Signable;
    fn digest(&self, proposal: &Proposal) -> B256 {
        self.signable(proposal).digest()
    }
    /// What the chain must confirm before anyone signs or sends, each with the refusal if it does not.
    fn probes(&self, current: &SchemeState, proposal: &Proposal) -> Vec<(Probe, Refusal)>;
    /// What a guardian that is a contract is asked about, and so what its own owners sign over.
    fn contract_message(&self, proposal: &Proposal) -> Bytes;
    /// Passes if the scheme would accept this signature from a guardian that is a contract.
    fn contract_probe(&self, proposal: &Proposal, guardian: Address, signature: Bytes) -> Probe;
    /// The calls by which a guardian approves with a transaction of their own.
    fn approve_on_chain(&self, current: &SchemeState, proposal: &Proposal) -> Vec<Call>;
    /// Passes if the guardian approved by a transaction of their own.
    fn on_chain_probe(&self, proposal: &Proposal, guardian: Address) -> Probe;

    /// Adds the part of a stop that gives no address any power.
    fn halt(&self, current: &SchemeState, plan: &mut Plan);
    /// Cancels what is pending and voids the approvals given so far. A `StopCaveat` tells of any that it cannot void.
    fn stop(&self, state: &AccountState, current: &SchemeState, plan: &mut Plan);
    /// Adds a stop, and then the calls that set this list.
    fn configure(&self, state: &AccountState, current: &SchemeState, policy: &Policy, plan: &mut Plan);
    /// Adds a stop, and then the calls that remove every guardian.
    fn empty(&self, current: &SchemeState, plan: &mut Plan);
    /// Whether this call does nothing but cancel what is pending.
    fn is_cancel(&self, call: &Call) -> bool;
    /// Whether this one call voids every approval given so far.
    fn voids(&self, call: &Call) -> bool;

    fn start(&self, current: &SchemeState, proposal: &Proposal, approvals: &Approvals) -> Result<Call, Refusal>;
    /// Starts and finishes `proposal` at once, given the contract's code. `None` if that cannot be arranged.
    fn trial(&self, current: &SchemeState, proposal: &Proposal, code: &[u8]) -> Option<trial::Trial>;

    fn finish(&self, account: Address, current: &SchemeState, pending: &Pending) -> Result<Call, Refusal>;

    /// The calls that read the contract's queue, if it has one.
    fn queue_calls(&self, _current: &SchemeState) -> Option<Vec<Call>> {
        None
    }
    /// The places in the queue that have been neither run nor dropped, if there is a queue.
    fn queue(&self, _current: &SchemeState) -> Option<Range<u64>> {
        None
    }
    /// The place and hash of each entry in the queue that was read and has expired.
    fn expired_entries<'a>(&self, _current: &'a SchemeState) -> &'a [(u64, B256)] {
        &[]
    }
    /// The last moment at which a recovery that is ready at this time can finish, if there is one.
    fn expiry(&self, _current: &SchemeState, _ready_at: u64) -> Option<u64> {
        None
    }
    /// The address of the Safe that the guardians may own, whether or not it has been created.
    fn circle_address(&self, _current: &SchemeState) -> Option<Address> {
        None
    }
    /// Whether the list is hidden from this device.
    fn lacks_card(&self, current: &SchemeState) -> bool;
    /// The addresses that the contract itself lists. One of them may stand for all the guardians.
    fn listed_on_chain(&self, current: &SchemeState) -> Vec<Address>;
    /// The addresses to compare between two readings of the list, if its guardians cannot be compared.
    fn list_stand_in(&self, current: &SchemeState, does_either_lack_card: bool) -> Option<Vec<Address>>;
    /// Whether a device's own records, of a hidden list or of a request, can add to what the chain shows.
    fn needs_local_records(&self, current: &SchemeState) -> bool;

    /// Whether a request names a circle.
    fn takes_circle_terms(&self, _current: &SchemeState) -> bool {
        false
    }
    /// Whether the request's terms, apart from its nonce, still hold for an account with these owners.
    fn fits(&self, _current: &SchemeState, _proposal: &Proposal, _owners: &[Address]) -> bool {
        true
    }
    /// Whether the contract counts one approval, however many guardians gave theirs.
    fn pools_approvals(&self, _current: &SchemeState) -> bool {
        false
    }
    /// Whether the chain, and whoever pays, never learn who approved.
    fn are_approvals_anonymous(&self, _current: &SchemeState) -> bool {
        false
    }
    /// Whether a plain signature, such as a wallet makes, can be an approval. If not, only a proof is.
    fn takes_signatures(&self, _current: &SchemeState) -> bool {
        true
    }
    /// Whether guardians can have approved by a transaction of their own.
    fn has_on_chain_approvals(&self, current: &SchemeState) -> bool;
    /// Whether the contract would count these approvals, sent by two guardians, as one.
    fn count_as_one(&self, _current: &SchemeState, _approvals: [&[u8]; 2]) -> bool {
        false
    }

    /// Whoever can change the contract's settings, if that is not the account.
    fn controller(&self, _current: &SchemeState) -> Option<Address> {
        None
    }
    /// Another contract that can refuse to let a recovery finish.
    fn guard(&self, _current: &SchemeState) -> Option<Address> {
        None
    }
    /// Whether Keykin may put a list of guardians in the contract.
    fn can_be_configured(&self, _current: &SchemeState) -> bool {
        true
    }
    /// Whether recoverers start a recovery with their own wallets, not through a request.
    fn is_made_elsewhere(&self, _current: &SchemeState) -> bool {
        false
    }
    fn weaknesses(&self, _current: &SchemeState) -> Vec<Weakness> {
        vec![]
    }
    /// Whether this device knows enough to void the approvals given so far.
    fn can_void_approvals(&self, _current: &SchemeState) -> bool {
        true
    }
    fn stop_caveat(&self, _current: &SchemeState) -> Option<StopCaveat> {
        None
    }
    /// What a start uses, rounded up.
    fn start_usage(&self, current: &SchemeState) -> Usage;
    /// What a stop uses, rounded up.
    fn stop_usage(&self, _current: &SchemeState) -> Usage {
        Usage::PLAIN_STOP
    }
}
