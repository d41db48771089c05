//! A key vault in memory, with room for one key.

use keykin_api::Secret;

use crate::adapters::keys::{Identity, KeyVault, Keys};
use crate::base::prelude::*;

#[derive(Default)]
pub struct FakeVault(Mutex<Option<(Address, Secret)>>);

impl KeyVault for FakeVault {
    fn save(&self, keys: &Keys, _: Option<&Secret>) -> Result<Identity> {
        *lock(&self.0) = Some((keys.owner_address(), keys.phrase()?));
        Ok(Identity { owner: keys.owner_address(), key_in_file: false })
    }

    fn load(&self, _: &Identity, _: Option<&Secret>, _: Duration) -> Result<Keys> {
        let kept = lock(&self.0);
        kept.as_ref().map_or_else(|| fail(ErrorCode::KeyMissing, ""), |(_, phrase)| Keys::from_phrase(phrase))
    }

    fn left_behind(&self) -> Option<Identity> {
        lock(&self.0).as_ref().map(|(owner, _)| Identity { owner: *owner, key_in_file: false })
    }

    fn has_no_trace_of(&self, owner: Address) -> bool {
        self.left_behind().is_none_or(|identity| identity.owner != owner)
    }

    fn require_removable(&self, _: &Identity) -> Result<()> {
        Ok(())
    }

    fn remove(&self, _: &Identity) -> Result<()> {
        *lock(&self.0) = None;
        Ok(())
    }
}
