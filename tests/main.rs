//! The journeys that run neither program: the engine and the contracts, on anvil with the real Safe.

#![expect(clippy::unwrap_used, reason = "in a test, a panic is the report")]

mod contracts;
mod engine;

use keykin_test_support as support;
