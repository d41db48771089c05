//! Making, restoring and unlocking the installation's key.

use keykin_api::{ErrorCode, Init, Initialised, Unlock};
use keykin_protocol::text;

use crate::{
    Engine,
    fault::{Result, fail},
    keys::{Keys, Vault},
    store::Profile,
};

pub fn init(engine: &Engine, Init { name, phrase, passphrase }: Init) -> Result<Initialised> {
    let existing = engine.store.identity()?;
    let keys = match (&phrase, &existing) {
        (Some(phrase), _) => Keys::from_phrase(phrase)?,
        (None, None) => Keys::generate()?,
        (None, Some(_)) => {
            // A key that cannot be reached is named as such, and is never replaced.
            engine.keys()?;
            return fail(
                ErrorCode::AlreadyInitialised,
                "Keykin is already set up here, and its key was kept. For a second one, use another home.",
            );
        }
    };
    let name = match &existing {
        None => text::name(&name)?,
        Some(identity) if identity.owner == keys.owner_address() => String::new(),
        Some(_) => {
            let message = "This phrase belongs to a different key than the one set up here, which was kept. Check the phrase, or use another home.";
            return fail(ErrorCode::AlreadyInitialised, message);
        }
    };
    let identity = Vault::chosen(&engine.home, passphrase.as_ref().or(engine.passphrase.as_ref())).save(&keys)?;
    engine.store.set_identity(&identity, &keys.sealer(), |records| {
        records.upsert(Profile { name, backed_up: false }, |profile| profile.backed_up |= phrase.is_some()).map(drop)
    })?;
    engine.remember(keys);
    Ok(Initialised { owner: identity.owner.to_string() })
}

pub fn unlock(engine: &Engine, Unlock { passphrase }: Unlock) -> Result<()> {
    engine.unlock(Some(&passphrase)).map(drop)
}

impl Engine {
    pub(crate) fn profile(&self) -> Result<Profile> {
        self.records(|records| Ok(records.get("")?.unwrap_or_default()))
    }
}
