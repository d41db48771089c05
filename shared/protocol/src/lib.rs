//! Keykin's rules. Nothing here reads a clock, a file or a network: facts come in as arguments and decisions go out
//! as values. Internal to Keykin; programs use `keykin-engine` or the command line.

pub mod account;
pub mod account_list;
pub mod address;
pub mod chains;
pub mod changes;
pub mod checked;
pub mod code;
pub mod contact;
pub mod duration;
pub mod endpoints;
pub mod message;
pub mod plan;
pub mod policy;
pub mod proposal;
pub mod quorum;
mod refusal;
pub mod safe;
pub mod scheme;
pub mod signature;
pub mod text;

#[cfg(test)]
mod fixtures;

pub use refusal::Refusal;
