//! A holder's letter to an heir. Nothing keeps it shut until a date: the heir's key opens it as soon as it arrives.

use alloy_primitives::Bytes;
use keykin_words::say;
use serde::{Deserialize, Serialize};

use super::credential::from_holder;
use super::{HolderCredential, Signed, Speaker, Statement};
use crate::base::{Refusal, text};
use crate::evm::AccountId;
use crate::recovery::account::AccountState;

/// A letter must fit a link, and the heir's backup on a relay.
pub const MAX_LETTER_CHARS: usize = 2000;
/// Only a letter that is mostly emoji reaches this first.
const MAX_LETTER_BYTES: usize = 7000;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct HeirLetter {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub holder_name: String,
    /// The time by the holder's clock. Of two letters from one device, the later counts.
    pub written_at: u64,
    /// The text, encrypted to the heir's mailbox. Empty text takes an earlier letter back.
    pub sealed: Bytes,
}

statements! {
    HeirLetter: "heir_letter", |letter| (letter.account, Speaker::MailKey(letter.holder.mail_key));
}

impl Signed<HeirLetter> {
    pub fn check(&self, state: &AccountState) -> Result<&HeirLetter, Refusal> {
        from_holder(self, |letter| &letter.holder, state)
    }
}

/// Keeps a letter's lines, and takes out whatever a terminal would obey or could reorder the text.
pub fn letter_text(given: &str) -> Result<String, Refusal> {
    let unified = given.replace("\r\n", "\n");
    let lines = Vec::from_iter(unified.split(['\n', '\r']).map(|line| text::untrusted(line, usize::MAX)));
    let text = lines.join("\n").trim().to_owned();
    match text.chars().count() {
        ..=MAX_LETTER_CHARS if text.len() > MAX_LETTER_BYTES => Err(Refusal::BadInput(say!("letter-too-many-emoji"))),
        ..=MAX_LETTER_CHARS => Ok(text),
        length => Err(Refusal::BadInput(say!("letter-too-long", length, max = MAX_LETTER_CHARS))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_keeps_its_lines_whichever_system_ended_them() {
        for given in ["Dear Ana,\n\nLove\n", "\u{feff}Dear Ana, \r\n\r\nLove\r\n", "Dear\u{1b} Ana,\r\r\u{202e}Love"] {
            assert_eq!(letter_text(given).unwrap(), "Dear Ana,\n\nLove");
        }
        assert!(letter_text(&"é".repeat(MAX_LETTER_CHARS)).is_ok());
        assert!(letter_text(&"é".repeat(MAX_LETTER_CHARS + 1)).is_err());
    }
}
