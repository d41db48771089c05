//! The holder's fee reserve.

pub mod balance;
pub mod following;
pub mod funding;
pub mod sharing;
