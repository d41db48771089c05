use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
    time::{Duration, Instant},
};

use keykin_api::{ErrorCode, Secret};
use keykin_protocol::account::AccountId;
use keykin_words::say;

use crate::{
    Config,
    app_lock::Gate,
    chain::{Chain, Connections},
    fault::{Fault, Result},
    keys::{Keys, PROMPT_PATIENCE, Vault},
    mail::Post,
    patience,
    store::{Held, Identity, KeptOrder, Records, Store},
    wallet,
};

/// One installation of Keykin. Its commands block, and any number of threads and processes may share a home.
pub struct Engine {
    pub(crate) store: Store,
    pub(crate) connections: Arc<Connections>,
    pub(crate) post: Post,
    pub(crate) wallet_pages: wallet::Pages,
    pub(crate) gate: Gate,
    /// By id, the stops that a locked database or a full disk would not take.
    pub(crate) unsaved_stops: Mutex<HashMap<String, KeptOrder>>,
    pub(crate) home: PathBuf,
    pub(crate) passphrase: Option<Secret>,
    keys: OnceLock<Arc<Keys>>,
    /// One keychain prompt at a time. It holds when one was given up on, so that a command waits long only once.
    unlocking: Mutex<Option<Instant>>,
    /// Held from saving the first key to writing its records, and while erasing. The home looks broken in between.
    pub(crate) making_key: Mutex<()>,
}

impl Engine {
    /// Touches neither disk, keychain nor network until a command needs them.
    pub fn new(config: Config) -> Self {
        Self {
            store: Store::new(&config.home),
            connections: Arc::default(),
            post: Post::default(),
            wallet_pages: Default::default(),
            gate: Gate::new(config.biometrics),
            unsaved_stops: Mutex::default(),
            home: config.home,
            passphrase: config.passphrase,
            keys: OnceLock::new(),
            unlocking: Mutex::new(None),
            making_key: Mutex::default(),
        }
    }

    /// Whether the key that it opened was erased, here or by another process. It then refuses every command for good:
    /// drop it, which wipes the key from memory, and make a new one.
    pub fn is_erased(&self) -> bool {
        // An erasure of its own ends first, so that the next engine does not find it half done.
        self.store.is_erased() && {
            drop(lock(&self.making_key));
            true
        }
    }

    pub(crate) fn keys(&self) -> Result<Arc<Keys>> {
        self.unlock(self.passphrase.as_ref())
    }

    pub(crate) fn unlock(&self, passphrase: Option<&Secret>) -> Result<Arc<Keys>> {
        self.store.require_unerased()?;
        let mut given_up = lock(&self.unlocking);
        if let Some(keys) = self.keys.get() {
            return Ok(keys.clone());
        }
        let identity = self.identity()?.ok_or_else(|| Fault::new(ErrorCode::NotInitialised, say!("not-set-up")))?;
        let has_just_hung = given_up.is_some_and(|at| at.elapsed() < patience::COMMAND);
        let wait = if has_just_hung { Duration::from_millis(500) } else { PROMPT_PATIENCE };
        let (began, keys) = (Instant::now(), Vault::of(&identity, &self.home, passphrase)?.load(identity.owner, wait));
        if keys.is_err() && began.elapsed() >= PROMPT_PATIENCE {
            *given_up = Some(Instant::now());
            patience::charge(PROMPT_PATIENCE);
        }
        Ok(self.remember(keys?.into()))
    }

    pub(crate) fn is_unlocked(&self) -> bool {
        self.keys.get().is_some()
    }

    pub(crate) fn remember(&self, keys: Arc<Keys>) -> Arc<Keys> {
        self.store.note_opened(keys.owner_address());
        self.keys.get_or_init(|| keys).clone()
    }

    /// The key that was made here, if any, even if it cannot be reached or the database was lost.
    pub(crate) fn identity(&self) -> Result<Option<Identity>> {
        match self.store.identity() {
            Ok(Some(identity)) => Ok(Some(identity)),
            Err(fault) if fault.0.code != ErrorCode::DataDamaged => Err(fault),
            unnamed => Vault::left_in(&self.home).map_or(unnamed, |identity| {
                drop(lock(&self.making_key));
                Ok(Some(identity))
            }),
        }
    }

    /// Runs `work` as one transaction. Keep the network out of it: other processes wait meanwhile.
    pub(crate) fn records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.store.records(&self.keys()?.sealer(), work)
    }

    /// For `work` that changes nothing. It goes on while another process holds the write lock.
    pub(crate) fn read_records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.store.read_records(&self.keys()?.sealer(), work)
    }

    /// Blank for an account that is not held here.
    pub(crate) fn held(&self, account: AccountId) -> Result<Held> {
        Ok(self.read_records(|records| records.of(account))?.unwrap_or(Held::new(account)))
    }

    pub(crate) fn chain(&self, chain_id: u64) -> Result<Chain<'_>> {
        Ok(Chain::new(&self.connections, self.network_of(chain_id)?))
    }
}

/// Nothing guarded by these locks can be left half-changed, so a panic elsewhere is no reason to stop.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
