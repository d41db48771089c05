//! Links: as text, and as a plain or packed body under a good checksum, which anyone can make.
#![no_main]

use alloy_primitives::keccak256;
use keykin_protocol::message::{Message, preview};

fn sealed(version: u8, body: &[u8]) -> String {
    let mut bytes = [&[version][..], &(body.len() as u16).to_be_bytes(), body].concat();
    bytes.resize((bytes.len() + 4).next_multiple_of(5) - 4, 0);
    bytes.extend(&keccak256(&bytes)[..4]);
    format!("keykin:{}", data_encoding::BASE32_NOPAD.encode(&bytes))
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = [String::from_utf8_lossy(data).into(), sealed(1, data), sealed(0x81, data)];
    texts.iter().for_each(|text| _ = preview(text));
    for message in texts.iter().flat_map(|text| Message::from_text(text)) {
        assert_eq!(Message::from_text(&message.to_short_link()).as_ref(), Ok(&message));
        assert_eq!(Message::from_text(&message.to_link()).as_ref(), Ok(&message));
        message.lists().into_iter().for_each(|(_, list)| _ = (list.is_sound(), list.fingerprint()));
        match message {
            Message::Request(request) => _ = (request.proposal.fingerprint(), request.proposal.owner_change()),
            Message::Invitation(signed) => _ = signed.verified(),
            Message::Acceptance(signed) => _ = signed.verified(),
            Message::Answer(answer) => _ = answer.signer(),
            _ => {}
        }
    }
});
