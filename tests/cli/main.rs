//! A test target of the package `keykin`, so that cargo builds that program first.

#![expect(clippy::unwrap_used, reason = "in a test, a panic is the report")]

// The module puts `cli::` before each test's name.
#[path = "mod.rs"]
mod cli;

use keykin_test_support as support;
