//! An heir's screens. A claim collects approvals, is paid for and ends on a recovery's screens.

pub mod finished;
pub mod inheritance;
pub mod start;
pub mod waiting;
