//! What every installation does, whichever parts it plays.

pub mod backup;
pub mod card;
pub mod doctor;
pub mod erase;
pub mod findings;
pub mod identity;
pub mod key_export;
mod key_needs;
pub mod lists;
pub mod networks;
pub mod open;
pub mod overview;
pub mod providers;
pub mod push;
pub mod qr;
pub mod repair;
mod replacing;
pub mod saved_card;
pub mod sweep;
pub mod targets;
