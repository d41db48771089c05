//! What every installation does, whichever roles it has.

pub mod backup;
pub mod card;
pub mod doctor;
pub mod erase;
pub mod findings;
pub mod identity;
pub mod key_export;
pub mod key_needs;
pub mod networks;
pub mod providers;
pub mod push;
pub mod repair;
pub mod replacing;
pub mod search;
pub mod setup;
pub mod sweep;
