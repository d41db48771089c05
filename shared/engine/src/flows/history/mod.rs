//! An account's history, and checking someone else's.

pub mod export;
pub mod trail;
pub mod verify;
pub mod words;
