use std::{
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
};

use keykin_api::{ErrorCode, Secret};

use crate::{
    Config,
    chain::{Chain, Connections},
    fault::{Fault, Result},
    keys::{Keys, Vault},
    mail::Post,
    store::{Identity, Records, Store},
};

/// One installation of Keykin. Its commands block, and any number of threads and processes may share a home.
pub struct Engine {
    pub(crate) store: Store,
    pub(crate) connections: Connections,
    pub(crate) post: Post,
    pub(crate) home: PathBuf,
    pub(crate) passphrase: Option<Secret>,
    keys: OnceLock<Arc<Keys>>,
    /// One keychain prompt at a time.
    unlocking: Mutex<()>,
}

impl Engine {
    /// Touches neither disk, keychain nor network until a command needs them.
    pub fn new(config: Config) -> Self {
        Self {
            store: Store::new(&config.home),
            connections: Connections::default(),
            post: Post::default(),
            home: config.home,
            passphrase: config.passphrase,
            keys: OnceLock::new(),
            unlocking: Mutex::new(()),
        }
    }

    pub(crate) fn keys(&self) -> Result<Arc<Keys>> {
        self.unlock(self.passphrase.as_ref())
    }

    pub(crate) fn unlock(&self, passphrase: Option<&Secret>) -> Result<Arc<Keys>> {
        let _one_at_a_time = lock(&self.unlocking);
        if let Some(keys) = self.keys.get() {
            return Ok(keys.clone());
        }
        let identity = self.identity()?.ok_or_else(|| {
            Fault::new(ErrorCode::NotInitialised, "Keykin is not set up here yet. Run `keykin init --name NAME` first.")
        })?;
        Ok(self.remember(Vault::of(&identity, &self.home, passphrase)?.load(identity.owner)?.into()))
    }

    pub(crate) fn is_unlocked(&self) -> bool {
        self.keys.get().is_some()
    }

    pub(crate) fn remember(&self, keys: Arc<Keys>) -> Arc<Keys> {
        self.keys.get_or_init(|| keys).clone()
    }

    /// The key that was made here, if any, even if it cannot be reached or the database was lost.
    pub(crate) fn identity(&self) -> Result<Option<Identity>> {
        Ok(self.store.identity()?.or_else(|| Vault::left_in(&self.home)))
    }

    /// Runs `work` as one transaction. Keep the network out of it: other processes wait meanwhile.
    pub(crate) fn records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.store.records(&self.keys()?.sealer(), work)
    }

    pub(crate) fn chain(&self, chain_id: u64) -> Result<Chain<'_>> {
        Ok(Chain::new(&self.connections, self.network_of(chain_id)?))
    }
}

/// Nothing guarded by these locks can be left half-changed, so a panic elsewhere is no reason to stop.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
