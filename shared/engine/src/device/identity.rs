//! Making, restoring and unlocking the installation's key.

use std::sync::Arc;

use keykin_api::{ErrorCode, Init, Initialised, Unlock};
use keykin_protocol::text;
use keykin_words::say;

use crate::{
    Engine,
    engine::lock,
    fault::{Fault, Result, fail},
    keys::{Keys, Vault},
    store::Profile,
};

pub fn init(engine: &Engine, Init { name, phrase, passphrase }: Init) -> Result<Initialised> {
    let (existing, restored) = (engine.identity()?, phrase.as_ref().map(Keys::from_phrase).transpose()?);
    let existing = match (existing, &restored) {
        (Some(old), Some(keys)) if old.owner != keys.owner_address() => {
            return super::replacing::replace(engine, old, keys.owner_address(), Init { name, phrase, passphrase });
        }
        (existing, _) => existing,
    };
    // With damaged data the key is still restored, since a repair needs it.
    let is_set_up = !matches!(engine.store.identity(), Ok(None));
    let name = if is_set_up { String::new() } else { text::name(&name)? };
    let vault = Vault::chosen(&engine.home, passphrase.as_ref().or(engine.passphrase.as_ref()));
    let _making = existing.is_none().then(|| lock(&engine.making_key));
    let save = |keys: Keys| Ok::<_, Fault>((vault.save(&keys)?, Arc::new(keys)));
    let (identity, keys) = match (restored, existing) {
        (None, None) => save(Keys::generate()?)?,
        // A key that cannot be reached is named as such, and is never replaced.
        (None, Some(identity)) => (identity, engine.keys()?),
        (Some(keys), _) => save(keys)?,
    };
    if is_set_up && phrase.is_none() {
        let message = say!("already-set-up");
        return fail(ErrorCode::AlreadyInitialised, message);
    }
    engine.store.set_identity(&identity, &keys.sealer(), |records| {
        records
            .upsert(Profile { name, ..Profile::default() }, |profile| profile.backed_up |= phrase.is_some())
            .map(drop)
    })?;
    engine.remember(keys);
    Ok(Initialised { owner: identity.owner.to_string(), replaced: None })
}

pub fn unlock(engine: &Engine, Unlock { passphrase }: Unlock) -> Result<()> {
    engine.unlock(Some(&passphrase)).map(drop)
}

impl Engine {
    pub(crate) fn profile(&self) -> Result<Profile> {
        self.read_records(|records| Ok(records.get("")?.unwrap_or_default()))
    }
}
