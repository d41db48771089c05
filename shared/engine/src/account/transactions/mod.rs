//! This device's transactions, and the keys that pay for them.

pub mod following;
pub mod pending;
pub mod received_reserves;
pub mod sending;
#[cfg(test)]
mod tests;
pub mod transfers;
