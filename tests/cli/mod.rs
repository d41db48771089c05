//! The `keykin` binary, each person in a home of their own.

mod input;
mod keychain;
mod practice;
mod stories;
