//! A holder's other devices.

pub mod offers;
pub mod postings;
pub mod removal;
pub mod view;
