//! The hub: a Zodiac Delay between the account and its recoverers, any of whom can queue any transaction.
//!
//! In Keykin's own hub the one recoverer is the circle, a Safe whose owners are the guardians. A hub that was made
//! elsewhere is watched, cancelled and finished, but its recoverers start a recovery with their own wallets.

mod circle;
mod delay;
mod harm;
pub mod proxy;
pub mod queue;

use alloy_primitives::{Address, B256};
use alloy_sol_types::sol;
use serde::{Deserialize, Serialize};

pub use self::circle::{Circle, CircleList, CircleTerms};
pub(super) use self::delay::Delay;

sol! {
    function txCooldown() returns (uint256);
    function txExpiration() returns (uint256);
    function txNonce() returns (uint256);
    function queueNonce() returns (uint256);
    function owner() returns (address);
    function target() returns (address);
    function guard() returns (address);

    function setTxCooldown(uint256 cooldown);
    function setTxExpiration(uint256 expiration);
    function setTxNonce(uint256 nonce);
    function execTransactionFromModule(address to, uint256 value, bytes data, uint8 operation);
    function skipExpired();
    function executeNextTx(address to, uint256 value, bytes data, uint8 operation);

    function approveHash(bytes32 digest);
    function approvedHashes(address owner, bytes32 digest);
    function isValidSignature(bytes data, bytes signature);
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hub {
    /// Whether the hub is at one of Keykin's addresses for this account, and nobody else has a say in it.
    pub is_own: bool,
    /// Whoever can change the hub's settings, if that is not the account.
    pub controller: Option<Address>,
    /// A contract that can refuse to let an entry run.
    #[serde(default)]
    pub guard: Option<Address>,
    /// The addresses that can queue a transaction, in the Delay's order.
    pub recoverers: Vec<Address>,
    /// How long after its window an entry can still run. 0 is for ever.
    pub expiration: u64,
    /// The queue's entries are `next..end`, expired ones included.
    pub next: u64,
    pub end: u64,
    /// The place and hash of each entry that was read and has expired.
    #[serde(default)]
    pub expired: Vec<(u64, B256)>,
    /// `None` in a hub made elsewhere, and while its list is hidden from this device.
    pub circle: Option<Circle>,
    /// Whether the one recoverer turned out not to be a circle, or is one no longer.
    pub has_no_circle: bool,
    /// The list that derives the one recoverer's address. The circle's own list is not enough: its owners can edit it.
    pub founders: Option<CircleList>,
}

impl Hub {
    fn sole_recoverer(&self) -> Option<Address> {
        if let (true, [only]) = (self.is_own, &self.recoverers[..]) { Some(*only) } else { None }
    }

    /// The recoverer that may be a circle.
    pub fn circle_address(&self) -> Option<Address> {
        self.sole_recoverer().filter(|_| !self.has_no_circle)
    }

    pub fn lacks_card(&self) -> bool {
        self.circle_address().is_some() && self.circle.is_none()
    }

    /// Recoverers who need nobody else to queue a transaction.
    pub fn lone_recoverers(&self) -> &[Address] {
        if self.circle_address().is_some() { &[] } else { &self.recoverers }
    }
}
