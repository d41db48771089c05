//! Keykin's rules. Nothing here reads a clock, a file or a network: facts come in as arguments and decisions go out
//! as values. Internal to Keykin; programs use `keykin-engine` or the command line.

pub mod account;
pub mod account_list;
pub mod address;
pub mod agreement;
pub mod attest;
pub mod builder;
pub mod chains;
pub mod changes;
pub mod checked;
pub mod clock;
pub mod code;
pub mod contact;
pub mod deployer;
pub mod duration;
pub mod ending;
pub mod endpoints;
pub mod ens;
pub mod health;
pub mod history;
pub mod identity;
pub mod lens;
pub mod listing;
pub mod message;
pub mod objection;
pub mod order;
pub mod ownership;
pub mod plan;
pub mod policy;
pub mod proposal;
pub mod quorum;
mod refusal;
pub mod reserve;
pub mod safe;
pub mod scheme;
pub mod secrets;
pub mod signature;
pub mod stop;
pub mod succession;
pub mod text;
pub mod typed;

#[cfg(test)]
mod fixtures;
#[cfg(test)]
mod properties;

pub use refusal::Refusal;
