//! An account's identity anchor.

use alloy_sol_types::sol;
use keykin_api::{Enrol, VerifyIdentity};

use super::{chain::address, world::World};

sol! {
    function anchorOf(address account) returns (bytes32 commitment, uint256 rotations);
}

/// The registry's address, as docs/identity.md gives it.
pub const REGISTRY: &str = "0x74a7036Ebc04709f68d4B52690A4D55094E719AA";

impl World {
    /// The commitment and the number of rotations, read from the contract and not through Keykin.
    pub fn anchor(&self) -> (String, u64) {
        let anchor = self.chain.read(REGISTRY, anchorOfCall { account: address(&self.account) });
        (anchor.commitment.to_string(), anchor.rotations.to())
    }

    pub fn is_current(&self, commitment: &str) -> bool {
        self.holder.run(VerifyIdentity { target: self.target(), commitment: commitment.into() }).valid
    }

    pub fn enrolling(&self) -> Enrol {
        Enrol { target: self.target() }
    }
}
