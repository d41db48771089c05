//! A list of accounts to watch.
#![no_main]

use keykin_protocol::evm::account_list::{Listed, Networks, parse};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let networks = Networks { usual: Some(1), named: vec![] };
    if let Ok(accounts) = parse(data, &networks) {
        let row = |Listed { address, chain_id, name }: &Listed| {
            format!(
                "{address},\"{}\",{}\n",
                name.replace('"', "\"\""),
                chain_id.expect("the list was read with a usual network")
            )
        };
        let clean = format!("address,name,chainId\n{}", accounts.iter().map(row).collect::<String>());
        let ids = |listed: Vec<Listed>| Vec::from_iter(listed.into_iter().map(|row| (row.chain_id, row.address)));
        assert_eq!(parse(clean.as_bytes(), &networks).map(ids), Ok(ids(accounts)));
    }
});
