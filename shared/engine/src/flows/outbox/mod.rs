//! Sending letters, postings and pushes until they are acknowledged.

mod contents;
mod due;
mod gathering;
mod guardian;
mod holder;
pub mod pace;
pub mod pushes;
mod requester;
pub mod sending;
#[cfg(test)]
mod tests;
