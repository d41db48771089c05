//! The three roles: holder, guardian and requester. No role imports another.

pub mod guardian;
pub mod holder;
pub mod requester;
