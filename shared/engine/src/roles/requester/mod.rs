//! What a requester does: a new device that asks to get an account back.

pub mod approvals;
pub mod backup;
pub mod calendar;
pub mod claim;
pub mod payment_requests;
pub mod request;
pub mod resuming;
pub mod sets;
pub mod start_and_finish;
pub mod view;
