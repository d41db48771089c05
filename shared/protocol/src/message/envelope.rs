//! The envelope around every message: `version | length | CBOR | checksum`, in base 32 behind `keykin:`.

use alloy_primitives::keccak256;
use data_encoding::BASE32_NOPAD;
use keykin_words::say;
use percent_encoding::percent_decode_str;
use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::{Message, packing};
use crate::base::{Refusal, text};

pub(super) const SCHEME: &str = "keykin:";
const VERSION: u8 = 1;
/// The same body, packed. A release that does not know this version asks for an update.
const PACKED: u8 = 0x80 | VERSION;
pub(super) const MAX_BODY_BYTES: usize = 8 * 1024;
const MAX_NESTING: usize = 16;
/// The most text that is searched for a link.
const MAX_TEXT_BYTES: usize = 64 * 1024;

/// Base 32 turns 5 bytes into 8 characters. Envelopes are padded to whole groups, so every character counts.
const GROUP_BYTES: usize = 5;
const GROUP_CHARS: usize = 8;
const HEADER_BYTES: usize = 3;
const CHECKSUM_BYTES: usize = 4;

pub(super) fn to_cbor(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).expect("messages are plain data, written to memory");
    bytes
}

pub(super) fn from_cbor<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Refusal> {
    // Some types allocate whatever length a list declares, so the input is first read through to check those lengths.
    let mut rest = bytes;
    if ciborium::de::from_reader_with_recursion_limit::<IgnoredAny, _>(&mut rest, MAX_NESTING).is_err()
        || !rest.is_empty()
    {
        return Err(Refusal::LinkDamaged);
    }
    ciborium::de::from_reader_with_recursion_limit(bytes, MAX_NESTING).map_err(|error| match error {
        ciborium::de::Error::Semantic(_, reason) if reason.starts_with("unknown variant") => Refusal::LinkTooNew,
        _ => Refusal::LinkDamaged,
    })
}

fn padded_length(body_bytes: usize) -> usize {
    (HEADER_BYTES + body_bytes + CHECKSUM_BYTES).next_multiple_of(GROUP_BYTES)
}

fn encode_link(version: u8, body: &[u8]) -> String {
    let length = u16::try_from(body.len()).unwrap_or(u16::MAX);
    let mut bytes = [&[version][..], &length.to_be_bytes(), body].concat();
    bytes.resize(padded_length(body.len()) - CHECKSUM_BYTES, 0);
    let checksum = keccak256(&bytes);
    bytes.extend(&checksum[..CHECKSUM_BYTES]);
    format!("{SCHEME}{}", BASE32_NOPAD.encode(&bytes).to_ascii_lowercase())
}

/// The text in capitals, less what mail and messengers put inside a link. A line may break anywhere, even in the scheme.
fn unwrapped(pasted: &str) -> String {
    let joined =
        |text: &str| text.replace(|c: char| c.is_whitespace() || ">|=-".contains(c) || text::is_invisible(c), "");
    let decoded = |text: String| joined(&percent_decode_str(&text).decode_utf8_lossy());
    // The text is decoded twice, since a mail scanner may wrap a link that was percent-encoded already.
    decoded(decoded(joined(pasted))).to_ascii_uppercase()
}

/// Whether a text has a link in either form, sound or not.
pub fn has_link(text: &str) -> bool {
    unwrapped(text).contains(&SCHEME.to_ascii_uppercase())
}

/// The CBOR of each link in a text, or why it has none. Whatever stands before a link, such as a web address, is dropped.
pub(super) fn bodies(pasted: &str) -> Vec<Result<Vec<u8>, Refusal>> {
    if pasted.len() > MAX_TEXT_BYTES {
        return vec![Err(Refusal::LinkTooLarge)];
    }
    unwrapped(pasted).split(&SCHEME.to_ascii_uppercase()).skip(1).map(body).collect()
}

/// `rest` is the text after the scheme, in capitals. The header gives the link's length, so other text may follow it.
fn body(rest: &str) -> Result<Vec<u8>, Refusal> {
    let characters: String = rest.trim_start_matches('/').chars().take_while(char::is_ascii_alphanumeric).collect();
    let first = |bytes: usize| {
        let groups = characters.get(..bytes / GROUP_BYTES * GROUP_CHARS).ok_or(Refusal::LinkCutOff)?;
        BASE32_NOPAD.decode(groups.as_bytes()).or(Err(Refusal::LinkDamaged))
    };
    let header = first(GROUP_BYTES)?;
    let length = usize::from(u16::from_be_bytes([header[1], header[2]]));
    if length > MAX_BODY_BYTES {
        return Err(Refusal::LinkTooLarge);
    }
    let bytes = first(padded_length(length))?;
    let (covered, checksum) = bytes.split_at(bytes.len() - CHECKSUM_BYTES);
    if keccak256(covered)[..CHECKSUM_BYTES] != *checksum {
        return Err(Refusal::LinkDamaged);
    }
    let body = &covered[HEADER_BYTES..][..length];
    match header[0] {
        VERSION => Ok(body.to_vec()),
        PACKED => packing::unpack(body, MAX_BODY_BYTES),
        _ => Err(Refusal::LinkTooNew),
    }
}

impl Message {
    /// The form that every release reads.
    pub fn to_link(&self) -> String {
        encode_link(VERSION, &to_cbor(self))
    }

    /// A shorter link to the very same bytes, which the first releases cannot read.
    pub fn to_short_link(&self) -> String {
        let body = to_cbor(self);
        let packed = packing::pack(&body);
        if packed.len() < body.len() { encode_link(PACKED, &packed) } else { encode_link(VERSION, &body) }
    }

    /// Finds the one link in a pasted message or a file's text.
    pub fn from_text(pasted: &str) -> Result<Self, Refusal> {
        let attempts: Vec<Result<Self, _>> = bodies(pasted).into_iter().map(|body| from_cbor(&body?)).collect();
        let mut found = attempts.iter().flatten();
        match found.next() {
            Some(message) if found.all(|other| other == message) => Ok(message.clone()),
            Some(_) => Err(Refusal::BadInput(say!("link-several"))),
            // The last error is reported, since prose such as "Keykin: …" comes before the real link.
            None => attempts.into_iter().next_back().unwrap_or(Err(Refusal::NotALink)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::proposal,
        message::{Card, Request},
    };

    fn request() -> Message {
        Message::Request(Request { proposal: proposal(), list: None, asker: None, reserve_to: None, set: vec![] })
    }

    #[test]
    fn a_link_survives_what_mail_and_messengers_do_to_it() {
        let link = request().to_link();
        let lines: Vec<&str> = link.as_bytes().chunks(50).map(|line| str::from_utf8(line).unwrap()).collect();
        for pasted in [
            link.to_uppercase(),
            format!("From Keykin: please open {link} and call me."),
            format!("(<{link}>)."),
            format!("> > {}\r\n", lines.join("\r\n> > ")),
            lines.join("\u{200b}"),
            link.replace(':', "%3A"),
            link.replace(':', "://"),
            format!("{link}\n{link}"),
            format!("{link}\n{}", request().to_short_link()),
            format!("Hello!\n\nhttps://example.org/keykin/#{link}."),
            format!("https://example.org/#key=\r\n{}", &link[3..]),
            format!("https://scan.example.com/?url=https%3A%2F%2Fexample.org%2F%23{}&n=1", link.replace(':', "%3\nA")),
        ] {
            assert_eq!(Message::from_text(&pasted), Ok(request()), "{pasted}");
        }
    }

    #[test]
    fn a_link_cut_anywhere_is_called_cut_off() {
        for link in [request().to_link(), request().to_short_link()] {
            for end in SCHEME.len()..link.len() {
                assert_eq!(Message::from_text(&link[..end]), Err(Refusal::LinkCutOff));
            }
        }
    }

    #[test]
    fn no_character_can_change_unnoticed() {
        let link = request().to_link();
        for at in SCHEME.len()..link.len() {
            let mut changed = link.clone();
            changed.replace_range(at..=at, if &link[at..=at] == "a" { "b" } else { "a" });
            assert!(Message::from_text(&changed).is_err(), "character {at}");
        }
    }

    #[test]
    fn a_newer_version_or_kind_asks_for_an_update() {
        let newer_kind = to_cbor(&serde_json::json!({ "postcard": {} }));
        for link in [encode_link(VERSION + 1, &to_cbor(&request())), encode_link(VERSION, &newer_kind)] {
            assert_eq!(Message::from_text(&link), Err(Refusal::LinkTooNew));
        }
    }

    #[test]
    fn limits_of_size_and_nesting_hold() {
        assert_eq!(Message::from_text(&"a".repeat(MAX_TEXT_BYTES + 1)), Err(Refusal::LinkTooLarge));
        assert_eq!(Message::from_text(&encode_link(VERSION, &[0; MAX_BODY_BYTES + 1])), Err(Refusal::LinkTooLarge));
        let nested = [&b"\xa1\x64card\xa1\x61x"[..], &[0x81; 8000]].concat();
        assert_eq!(Message::from_text(&encode_link(VERSION, &nested)), Err(Refusal::LinkDamaged));
        let packed = |body: &[u8]| Message::from_text(&encode_link(PACKED, &packing::pack(body)));
        assert_eq!(packed(&nested), Err(Refusal::LinkDamaged));
        assert_eq!(packed(&b"\x69signature".repeat(1000)), Err(Refusal::LinkTooLarge));
    }

    #[test]
    fn a_list_that_claims_to_be_vast_is_refused_without_reserving_room_for_it() {
        let vast = b"\x9b\x78\0\0\0\0\0\0\0";
        let body = [&b"\xa1\x69list_kept\xa2\x68contents"[..], vast].concat();
        assert_eq!(Message::from_text(&encode_link(VERSION, &body)), Err(Refusal::LinkDamaged));
        assert_eq!(from_cbor::<alloy_primitives::Bytes>(vast), Err(Refusal::LinkDamaged));
    }

    #[test]
    fn two_different_links_are_not_guessed_between() {
        let card = Message::Card(Card::new(proposal().account, None, vec![]));
        let both = format!("{} {}", request().to_link(), card.to_link());
        assert!(matches!(Message::from_text(&both), Err(Refusal::BadInput(_))));
    }
}
