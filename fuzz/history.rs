//! Someone else's export of a history.
#![no_main]

use keykin_protocol::history::{Entry, Received};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(received) = Received::parse(data) {
        let unforeseeable = Entry { transaction: Some(alloy_primitives::keccak256(data)), ..Entry::default() };
        assert!(!received.flaws(&[unforeseeable]).is_empty());
    }
});
