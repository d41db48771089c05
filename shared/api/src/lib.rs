//! Everything that crosses between the engine and its front ends. Addresses are checksummed text, and times are Unix
//! seconds.
//!
//! Commands and views gain fields over time: build a command with `..Default::default()`.

#[macro_use]
mod declare;

mod commands;
mod error;
mod secret;
pub mod shell;
pub mod tour;
mod views;
mod words;

pub use commands::*;
pub use declare::Command;
pub use error::{Error, ErrorCode, Funding};
pub use secret::Secret;
pub use views::*;
pub use words::{count, spoken_duration};
