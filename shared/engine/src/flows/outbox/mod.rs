//! Sending letters, postings and pushes until they are acknowledged.

pub mod gathering;
pub mod health;
pub mod pushes;
pub mod sending;
