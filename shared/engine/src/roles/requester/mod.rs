//! What a new device does to get an account back.

pub mod approvals;
pub mod payment_requests;
pub mod request;
pub mod view;
pub mod window;
