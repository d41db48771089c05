//! What a new device does to get an account back.

pub mod approvals;
pub mod errands;
pub mod request;
pub mod reserve;
pub mod safes;
pub mod services;
pub mod view;
pub mod window;
