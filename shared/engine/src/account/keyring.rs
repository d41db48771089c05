//! Opening the installation's key, and keeping it in memory from then on.

use std::sync::OnceLock;

use keykin_api::Secret;

use crate::adapters::chain::forget_answers;
use crate::adapters::keys::{Identity, KeyVault, Keys, PROMPT_TIMEOUT};
use crate::adapters::{database::Store, ports::Ports};
use crate::base::prelude::*;

pub struct KeyRing {
    pub vault: Arc<dyn KeyVault>,
    /// The passphrase that the engine was configured with.
    pub passphrase: Option<Secret>,
    /// Held while the first key and its records are saved, and while erasing, since the home looks damaged meanwhile.
    pub making_key: Mutex<()>,
    store: Arc<Store>,
    clock: Arc<dyn Clock>,
    keys: OnceLock<Arc<Keys>>,
    /// Allows one keychain prompt at a time. It stores when a prompt last timed out, so a command waits long only once.
    unlocking: Mutex<Option<Moment>>,
}

impl KeyRing {
    pub fn new(Ports { vault, clock, .. }: Ports, store: Arc<Store>, passphrase: Option<Secret>) -> Self {
        let (making_key, keys, unlocking) = Default::default();
        Self { vault, passphrase, making_key, store, clock, keys, unlocking }
    }

    pub fn unlock(&self, passphrase: Option<&Secret>) -> Result<Arc<Keys>> {
        self.store.require_unerased()?;
        let mut given_up = lock(&self.unlocking);
        if let Some(keys) = self.keys.get() {
            return Ok(keys.clone());
        }
        let identity =
            self.identity()?.ok_or_else(|| Fault::new(ErrorCode::NotInitialised, say!("device-not-set-up")))?;
        let has_just_hung = given_up.is_some_and(|at| self.clock.since(at) < budget::COMMAND);
        let timeout = if has_just_hung { Duration::from_millis(500) } else { PROMPT_TIMEOUT };
        let (began, keys) = (self.clock.moment(), self.vault.load(&identity, passphrase, timeout));
        // A key that took this long was probably asked of a person.
        if self.clock.since(began) > Duration::from_secs(2) {
            forget_answers();
        }
        if keys.is_err() && self.clock.since(began) >= PROMPT_TIMEOUT {
            *given_up = Some(self.clock.moment());
            budget::charge(PROMPT_TIMEOUT);
        }
        Ok(self.remember(keys?.into()))
    }

    pub fn is_unlocked(&self) -> bool {
        self.keys.get().is_some()
    }

    pub fn remember(&self, keys: Arc<Keys>) -> Arc<Keys> {
        self.store.note_opened(keys.owner_address());
        self.keys.get_or_init(|| keys).clone()
    }

    /// The key that was made here, if any, even if it cannot be reached or the database was lost.
    pub fn identity(&self) -> Result<Option<Identity>> {
        match self.store.identity() {
            Ok(Some(identity)) => Ok(Some(identity)),
            Err(fault) if fault.code() != ErrorCode::DataDamaged => Err(fault),
            unnamed => self.vault.left_behind().map_or(unnamed, |identity| {
                drop(lock(&self.making_key));
                Ok(Some(identity))
            }),
        }
    }
}
