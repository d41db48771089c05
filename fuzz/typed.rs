//! All that people type or paste into a field.
#![no_main]

use keykin_protocol::base::{code::Code, contact, duration, secrets, text};
use keykin_protocol::evm::{address, ens, signature};
use keykin_protocol::message::endpoints;
use keykin_protocol::recovery::{attest, identity};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let typed = text::decode(data);
    if let Ok(pasted) = address::parse(&typed) {
        assert_eq!(address::parse(&pasted.address.to_string()).map(|again| again.address), Ok(pasted.address));
    }
    if let Ok(code) = Code::parse(&typed) {
        assert_eq!(Code::parse(&code.to_string()), Ok(code));
    }
    if let Ok(contact) = attest::Contact::parse(&typed) {
        assert!(!contact.text().contains(|c: char| c.is_whitespace() || ",;<>".contains(c)));
    }
    assert!(ens::parse(&typed).into_iter().flatten().all(|name| name.text.is_ascii()));
    assert!(contact::compose(&typed, "", "").is_none_or(|address| address.matches('?').count() == 1));
    assert!(!text::untrusted(&typed, 60).contains(char::is_control));
    assert!(secrets::phrase_words(&typed).iter().all(|word| !word.is_empty()));
    let _ = (
        duration::parse(&typed),
        identity::parse_commitment(&typed),
        attest::parse_code(&typed),
        signature::parse(&typed),
        secrets::backup_entries(&typed),
        secrets::phrase_order_is_unclear(&typed),
    );
    let _ = (endpoints::is_push_topic(&typed, 1), endpoints::relays(&[], &[typed], 1));
});
