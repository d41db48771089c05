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

pub use self::derived::{Keys, Mailbox};
pub use self::payer::{Payer, Receiver};
pub use self::sealer::{Cipher, Sealer};
pub use self::vault::{Identity, KeyVault};
pub use self::{keychain::PROMPT_TIMEOUT, phrase::words, random::random, system_vault::SystemVault};
