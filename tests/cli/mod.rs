//! The `keykin` binary, each person in a home of their own.

mod input;
mod keychain;
mod mail;
mod practice;
mod stories;
mod watch;
