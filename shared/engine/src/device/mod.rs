//! What every installation does, whichever parts it plays.

pub mod backup;
pub mod identity;
pub mod networks;
pub mod open;
pub mod overview;
pub mod push;
pub mod targets;
