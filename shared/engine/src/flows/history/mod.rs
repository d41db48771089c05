//! An account's history, and checking someone else's.

pub mod export;
mod gaps;
pub mod summaries;
pub mod trail;
pub mod verify;
