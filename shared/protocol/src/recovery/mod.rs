//! The rules of recovery. An account's state holds its schemes' states, so these modules import each other freely.

// What the chain shows of an account.
pub mod account;
pub mod changes;
pub mod consensus;
pub mod identity;
pub mod lens;
pub mod listing;
pub mod ownership;
pub mod scheme;
mod terms;
pub mod tier;

// A request, from its making to its end.
pub mod attest;
pub mod checked;
pub mod claim;
pub mod ending;
pub mod gas;
pub mod objection;
pub mod polling;
pub mod proposal;
pub mod quorum;
pub mod reserve;
pub mod succession;
pub mod temporary;

// What an account's owners do.
pub mod heirs;
pub mod order;
pub mod plan;
pub mod policy;
pub mod set;
pub mod stop;
