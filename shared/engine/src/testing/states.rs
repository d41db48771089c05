//! An account, and the states that it goes through.

use keykin_protocol::recovery::{account::Pending, scheme::LISTED};
use keykin_protocol::{base::duration::DAY, safe::Release};

use super::clock::START;
use crate::account::prelude::*;

pub const ACCOUNT: AccountId = AccountId { chain_id: chains::PRACTICE, address: key(0x5a) };
pub const WINDOW: u64 = 3 * DAY;

pub const fn key(seed: u8) -> Address {
    Address::repeat_byte(seed)
}

/// A Safe with one owner and a recovery module, which needs all of these guardians.
pub fn account(owner: Address, guardians: &[Address]) -> AccountState {
    let (threshold, guardians) = (guardians.len() as u64, guardians.to_vec());
    AccountState {
        id: ACCOUNT,
        time: START,
        owners: vec![owner],
        owner_threshold: 1,
        safe_nonce: 6,
        modules: vec![LISTED[0].address],
        guard: None,
        module_guard: None,
        fallback_handler: None,
        schemes: vec![SchemeState { threshold, guardians, nonce: 7, ..SchemeState::unused(LISTED[0]) }],
        dormant: vec![],
        obedient_modules: vec![],
        is_delegated: false,
        dissenter: None,
        tied_with: None,
        lone: None,
        claimed_owners: None,
        anchor: None,
        release: Some(Release::Safe141),
        vouchers: vec![],
    }
}

/// The record of a request that was just made. It has no call code, which is slow to compute.
pub fn request(state: &AccountState, new_owner: Address) -> Recovery {
    let proposal = Proposal::new(state, &state.schemes[0], vec![new_owner], 1);
    let record = json!({
        "digest": state.schemes[0].contract.scheme().digest(&proposal), "proposal": proposal, "call_code": "",
        "typed_data": null, "approvals": {}, "names": {}, "conflicts": {}, "dismissed": false, "asked_at": state.time,
    });
    serde_json::from_value(record).unwrap()
}

/// Each method gives the account after one more thing has happened.
pub trait History {
    fn after(&self, seconds: u64) -> Self;
    /// The window of a recovery to `new_owner` starts now.
    fn recovering(&self, new_owner: Address) -> Self;
    fn stopped(&self) -> Self;
    /// The window runs out, and the recovery is finished.
    fn recovered(&self) -> Self;
    /// Answers from the practice chain are never stale, and those from Ethereum can be.
    fn on_ethereum(&self) -> Self;
}

impl History for AccountState {
    fn after(&self, seconds: u64) -> Self {
        Self { time: self.time + seconds, ..self.clone() }
    }

    fn recovering(&self, new_owner: Address) -> Self {
        let mut state = self.clone();
        state.schemes[0].nonce += 1;
        state.schemes[0].pending = Some(Pending {
            new_owners: vec![new_owner],
            new_threshold: 1,
            approvals: self.schemes[0].threshold,
            ready_at: self.time + WINDOW,
            queued: None,
            new_commitment: None,
            claimed_for: None,
            is_disputed: false,
        });
        state
    }

    fn stopped(&self) -> Self {
        let mut state = Self { safe_nonce: self.safe_nonce + 1, ..self.clone() };
        state.schemes[0].nonce += 1;
        state.schemes[0].pending = None;
        state
    }

    fn recovered(&self) -> Self {
        let mut state = self.after(WINDOW);
        state.owners = state.schemes[0].pending.take().unwrap().new_owners;
        state
    }

    fn on_ethereum(&self) -> Self {
        Self { id: AccountId { chain_id: chains::ETHEREUM, ..self.id }, ..self.clone() }
    }
}
