//! What one person does. No role imports another.

pub mod guardian;
pub mod holder;
pub mod requester;
