//! Keeping a list alive: check-ins, drills, and the report on them.

pub mod check_ins;
pub mod drills;
pub mod heirs;
pub mod report;
pub mod settings;
pub mod simulation;
