//! Bringing the records up to date with each look at an account, whichever role made that look.

pub mod holding;
pub mod lists;
pub mod look;
pub mod requests;
#[cfg(test)]
mod tests;
