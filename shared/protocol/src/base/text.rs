//! Text that people type or bring in a file.

use keykin_words::say;

use super::Refusal;

pub const MAX_NAME_CHARS: usize = 60;
pub const MAX_NOTE_CHARS: usize = 200;

/// Whether a character takes no space or reorders its neighbours. The zero-width joiners are among these.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// The text as one line, with nothing that a terminal would obey or that could reorder the text around it.
fn tidy(text: &str) -> String {
    // Persian, Indic scripts and emoji are spelled with the joiners.
    let kept = |c: &char| matches!(c, '\u{200c}' | '\u{200d}') || !is_invisible(*c);
    let spaced: String = text.chars().filter(kept).map(|c| if c.is_control() { ' ' } else { c }).collect();
    spaced.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Text from another device or a provider: never refused, only made harmless and short.
pub fn untrusted(text: &str, max_chars: usize) -> String {
    tidy(text).chars().take(max_chars).collect()
}

/// Tidies a contact or a question, which may be empty.
pub fn note(text: &str) -> Result<String, Refusal> {
    limited(text, MAX_NOTE_CHARS)
}

pub fn name(text: &str) -> Result<String, Refusal> {
    let name = limited(text, MAX_NAME_CHARS)?;
    if name.is_empty() {
        return Err(Refusal::BadInput(say!("name-missing")));
    }
    Ok(name)
}

fn limited(text: &str, max_chars: usize) -> Result<String, Refusal> {
    let text = tidy(text);
    if text.chars().count() > max_chars {
        return Err(Refusal::BadInput(say!("text-too-long", max_chars)));
    }
    Ok(text)
}

/// A file's text, whether saved as UTF-8 or as UTF-16. Bytes that fit neither become U+FFFD.
pub fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [_, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, _, 0, _, ..] => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_lose_what_could_steer_a_terminal_or_reorder_a_line() {
        assert_eq!(name(" Ana\u{202e}\r\n\u{1b}[2J  <b>Ruiz</b> ").unwrap(), "Ana [2J <b>Ruiz</b>");
    }

    #[test]
    fn an_empty_or_overlong_name_is_refused() {
        assert!(name(" \u{200b} ").is_err());
        assert!(name(&"é".repeat(60)).is_ok());
        assert!(name(&"é".repeat(61)).is_err());
    }

    #[test]
    fn files_read_the_same_in_every_unicode_encoding() {
        for bytes in [&b"ab"[..], b"\xef\xbb\xbfab", b"\xff\xfea\0b\0", b"\xfe\xff\0a\0b", b"a\0b\0", b"\0a\0b"] {
            assert_eq!(decode(bytes), "ab");
        }
    }
}
