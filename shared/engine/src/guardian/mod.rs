//! What a guardian does. None of it needs gas.

pub mod approval;
pub mod backup;
pub mod checking;
pub mod decisions;
pub mod enrolment;
pub mod lists;
pub mod objections;
pub mod requests;
pub mod reserve;
pub mod seat;
pub mod warning;
