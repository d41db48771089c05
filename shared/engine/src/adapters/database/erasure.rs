//! Removing Keykin's files from a home, and keeping every process that had them open from going on.
//!
//! A marker is written first and removed last. While it is there nothing opens, and erasing again finishes the job.

use std::sync::atomic::Ordering;

use super::file::{ERASURE_MARKER, PROXY_FILE};
use super::{settings::setting, store::Store};
use crate::{adapters::keys::Identity, base::prelude::*};

/// The marker's contents. They identify the key to remove, even after the database is gone.
#[derive(Serialize, Deserialize)]
pub struct ErasureMarker {
    pub identity: Option<Identity>,
    /// The key is being replaced, and nothing may go direct meanwhile. Older markers keep nothing.
    #[serde(default)]
    pub keeps_proxy: bool,
}

impl ErasureMarker {
    pub fn of_everything(identity: Option<Identity>) -> Self {
        Self { identity, keeps_proxy: false }
    }
}

impl Store {
    fn note_erased(&self) {
        self.file.stop_writing_beside();
        self.was_erased.store(true, Ordering::SeqCst);
    }

    pub fn note_opened(&self, owner: Address) {
        let _ = self.opened_key.set(owner);
    }

    /// Whether the key that this process opened has since been erased, by any process.
    pub fn is_erased(&self) -> bool {
        let is_gone = |owner: &Address| self.file.has_beside(ERASURE_MARKER) || self.has_no_trace_of(*owner);
        if !self.was_erased.load(Ordering::SeqCst) && self.opened_key.get().is_some_and(is_gone) {
            self.note_erased();
        }
        self.was_erased.load(Ordering::SeqCst)
    }

    /// Both the key and its database entry must be gone. Losing one is damage, and memory may hold the key's last copy.
    fn has_no_trace_of(&self, owner: Address) -> bool {
        let named = || self.locking.read(&*self.file, |sql| setting::<Identity>(sql, "identity"));
        let is_unnamed = || named().is_ok_and(|named| named.is_none_or(|identity| identity.owner != owner));
        self.vault.has_no_trace_of(owner) && (self.file.is_gone() || is_unnamed())
    }

    pub fn require_unerased(&self) -> Result<()> {
        if self.is_erased() {
            return fail(ErrorCode::NotInitialised, say!("erase-already-done"));
        }
        if self.file.has_beside(ERASURE_MARKER) {
            return fail(ErrorCode::EraseUnfinished, say!("erase-unfinished"));
        }
        Ok(())
    }

    pub fn unfinished_erasure(&self) -> Result<Option<ErasureMarker>> {
        let marker = self.file.read_beside(ERASURE_MARKER)?;
        marker.map(|bytes| serde_json::from_slice(&bytes).map_err(Fault::storage)).transpose()
    }

    /// There is no way back once this has succeeded.
    pub fn begin_erasure(&self, marker: &ErasureMarker) -> Result<()> {
        if self.file.has_beside(ERASURE_MARKER) {
            return Ok(());
        }
        self.file.write_beside(ERASURE_MARKER, &serde_json::to_vec(marker).map_err(Fault::storage)?)
    }

    pub fn finish_erasure(&self, ErasureMarker { identity, keeps_proxy }: &ErasureMarker) -> Result<()> {
        self.note_erased();
        let remove = || {
            identity.iter().try_for_each(|identity| self.vault.remove(identity))?;
            // This waits for any write under way, which could put a file back. It fails harmlessly with no database.
            let _ = self.locking.write(&*self.file, |_| Ok(()));
            self.file.erase(keeps_proxy.then_some(PROXY_FILE))
        };
        remove().map_err(|cause| {
            Fault::new(ErrorCode::EraseUnfinished, say!("erase-stopped-part-way", cause = cause.error.message))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::World;

    #[test]
    fn the_proxy_setting_outlasts_a_replacement_of_the_key_that_was_cut_short_and_no_other_erasure() {
        for keeps_proxy in [true, false] {
            let device = World::with_providers(1).device();
            let store = &device.context().store;
            store.file.write_beside(PROXY_FILE, b"null").unwrap();
            store.begin_erasure(&ErasureMarker { identity: None, keeps_proxy }).unwrap();
            device.engine.run(keykin_api::Erase { confirmed: true }).unwrap();
            assert_eq!((store.file.is_gone(), store.file.has_beside(PROXY_FILE)), (true, keeps_proxy));
        }
    }
}
