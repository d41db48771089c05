//! What a guardian does. None of it needs gas.

mod answers;
pub mod approval;
pub mod backup;
pub mod checking;
pub mod decisions;
pub mod enrolment;
pub mod listing;
pub mod lists;
pub mod objections;
pub mod requests;
pub mod reserve;
pub mod seat;
pub mod warning;
