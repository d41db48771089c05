//! A list of accounts to watch.
#![no_main]

use keykin_protocol::evm::account_list::parse;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(accounts) = parse(data, 1) {
        let clean: String = accounts.iter().map(|account| format!("{account}\n")).collect();
        assert_eq!(parse(clean.as_bytes(), 1), Ok(accounts));
    }
});
