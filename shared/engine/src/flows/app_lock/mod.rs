//! Setting and passing the app lock, and the commands behind it.

pub mod guarded;
pub mod passphrase;
