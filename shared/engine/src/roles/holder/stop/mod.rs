//! Stopping a recovery, whatever providers or a guard do.

pub mod alone;
pub mod outcome;
pub mod plan;
