//! Setting and passing the app lock, and the commands behind it.

pub mod guarded;
pub mod orders;
pub mod passphrase;
