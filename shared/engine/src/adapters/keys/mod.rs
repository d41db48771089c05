//! The installation's secret: where it is kept, and the keys that come from it.

mod derived;
mod file;
mod keychain;
mod keystore;
mod payer;
mod phrase;
mod random;
mod sealer;
mod semaphore;
mod system_vault;
mod vault;

pub use self::{
    derived::{Keys, Mailbox},
    keychain::PROMPT_TIMEOUT,
    payer::{Payer, Receiver},
    phrase::words,
    random::random,
    sealer::{Cipher, Sealer},
    system_vault::SystemVault,
    vault::{Identity, KeyVault},
};
