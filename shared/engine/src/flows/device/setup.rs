//! Setting a device up, and unlocking its key.

use keykin_api::{Init, Initialised, Unlock};

use super::{identity, replacing};
use crate::account::{app_lock::Gate, prelude::*};
use crate::flows::post::Post;

pub fn init(context: &Context, gate: &Gate, post: &Post, command: Init) -> Result<Initialised> {
    let (existing, restored) = (context.identity()?, command.phrase.as_ref().map(Keys::from_phrase).transpose()?);

    match (existing, restored) {
        (Some(old), Some(keys)) if old.owner != keys.owner_address() => {
            replacing::replace(context, gate, post, old, keys, command)
        }
        (existing, restored) => identity::create(context, existing, restored, command),
    }
}

pub fn unlock(context: &Context, Unlock { passphrase }: Unlock) -> Result<()> {
    context.keyring.unlock(Some(&passphrase)).map(drop)
}
