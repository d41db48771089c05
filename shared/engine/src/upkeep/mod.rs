//! Keeping a list alive: check-ins, health, and drills.

pub mod answering;
pub mod care;
pub mod check_ins;
pub mod drills;
pub mod health;
pub mod simulation;
