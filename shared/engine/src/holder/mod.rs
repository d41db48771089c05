//! What the holder of an account does.

pub mod accounts;
pub mod actions;
pub mod alarms;
pub mod enrolment;
pub mod guardian_list;
pub mod status;
pub mod windows;
