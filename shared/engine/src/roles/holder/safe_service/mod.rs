//! The Safe Transaction Service, which holds Safe{Wallet}'s queue.

pub mod client;
pub mod queue;
pub mod settings;
