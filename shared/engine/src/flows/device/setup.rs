//! Setting a device up, and unlocking its key.

use keykin_api::{Init, Initialised, Unlock};

use super::{key_creation, key_replacement};
use crate::account::{app_lock::Gate, prelude::*};
use crate::flows::mailer::Mailer;

pub fn init(context: &Context, gate: &Gate, mailer: &Mailer, command: Init) -> Result<Initialised> {
    let (existing, restored) = (context.identity()?, command.phrase.as_ref().map(Keys::from_phrase).transpose()?);

    match (existing, restored) {
        (Some(old), Some(keys)) if old.owner != keys.owner_address() => {
            key_replacement::replace(context, gate, mailer, old, keys, command)
        }
        (existing, restored) => key_creation::create(context, existing, restored, command),
    }
}

pub fn unlock(context: &Context, Unlock { passphrase }: Unlock) -> Result<()> {
    context.keyring.unlock(Some(&passphrase)).map(drop)
}
