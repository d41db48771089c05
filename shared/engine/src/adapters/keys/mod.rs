//! The installation's secret: where it is kept, and the keys that come from it.

#[cfg(target_family = "wasm")]
mod browser_vault;
mod channel;
mod derived;
#[cfg(not(target_family = "wasm"))]
mod file;
mod key_file;
#[cfg(not(target_family = "wasm"))]
mod keychain;
mod keystore;
mod letters;
#[cfg(any(target_family = "wasm", test))]
mod passkey;
mod payer;
mod phrase;
mod random;
mod sealer;
mod semaphore;
#[cfg(not(target_family = "wasm"))]
mod system_vault;
mod vault;

#[cfg(target_family = "wasm")]
pub use self::browser_vault::{BrowserVault, Keeping, KeyFiles};
pub use self::channel::Channel;
pub use self::derived::{Keys, Mailbox, guardian_path};
pub use self::payer::{Payer, Receiver};
pub use self::sealer::{Cipher, Sealer};
#[cfg(not(target_family = "wasm"))]
pub use self::system_vault::SystemVault;
pub use self::vault::{Identity, KeyVault, PROMPT_TIMEOUT};
pub use self::{phrase::words, random::random};
