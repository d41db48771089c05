//! What a guardian does. None of it needs gas.

pub mod approval;
pub mod backup;
pub mod enrolment;
pub mod requests;
pub mod warning;
