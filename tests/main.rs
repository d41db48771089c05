//! Keykin against real parts: anvil with the real Safe, a Secret Service, and the window under WebDriver.

#![expect(clippy::unwrap_used, reason = "in a test, a panic is the report")]

mod cli;
mod contracts;
mod engine;
mod support;
mod window;
