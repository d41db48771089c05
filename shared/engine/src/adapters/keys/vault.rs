//! The key vault, which is a port. Each secret is kept under its owner address, so saving one replaces no other.

use keykin_api::Secret;

use super::derived::Keys;
use crate::base::prelude::*;

/// Names the installation's key. While it exists, no other key is made.
#[derive(Serialize, Deserialize)]
pub struct Identity {
    pub owner: Address,
    pub key_in_file: bool,
}

pub trait KeyVault: Send + Sync {
    /// Returns only once the key has been read back. It goes into a file only if the user gave a passphrase.
    fn save(&self, keys: &Keys, passphrase: Option<&Secret>) -> Result<Identity>;

    fn load(&self, identity: &Identity, passphrase: Option<&Secret>, timeout: Duration) -> Result<Keys>;

    /// Names the key that was saved here, for when the database is gone.
    fn left_behind(&self) -> Option<Identity>;

    /// Gives false too if that cannot be told.
    fn has_no_trace_of(&self, owner: Address) -> bool;

    /// Call it before an erasure begins, since the key in memory says nothing of the keychain now.
    fn require_removable(&self, identity: &Identity) -> Result<()>;

    fn remove(&self, identity: &Identity) -> Result<()>;
}
