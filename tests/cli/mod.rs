//! The `keykin` binary, each person in a home of their own.

mod app_lock;
mod device;
mod doctor;
mod guardians;
mod input;
mod keychain;
mod mail;
mod practice;
mod schemes;
mod stories;
mod upkeep;
mod wallet;
mod watch;
