//! A recovery phrase as people type it: numbered, capitalised, on several lines.

use coins_bip39::{English, Mnemonic, Wordlist};
use keykin_api::{ErrorCode, Secret};
use keykin_words::say;
use zeroize::Zeroizing;

use crate::fault::{Result, fail};

const BITS_PER_WORD: usize = 11;

pub fn words(typed: &Secret) -> Zeroizing<Vec<String>> {
    keykin_protocol::secrets::phrase_words(typed.expose())
}

/// Errors give a word's place and never the word.
pub(super) fn entropy(typed: &Secret) -> Result<Zeroizing<Vec<u8>>> {
    let words = words(typed);
    if ![12, 15, 18, 21, 24].contains(&words.len()) {
        let message = say!("phrase-length", length = words.len());
        return fail(ErrorCode::BadPhrase, message);
    }
    // coins-bip39 checks a phrase but does not give back its entropy, which is the words' numbers less the checksum.
    let mut entropy = Zeroizing::new(vec![0u8; words.len() * 4 / 3]);
    for (place, word) in words.iter().enumerate() {
        let Ok(number) = English::get_index(word) else {
            let message = say!("phrase-word-unknown", place = place + 1);
            return fail(ErrorCode::BadPhrase, message);
        };
        for bit in 0..BITS_PER_WORD {
            let at = place * BITS_PER_WORD + bit;
            if let Some(byte) = entropy.get_mut(at / 8) {
                *byte |= u8::from(number >> (BITS_PER_WORD - 1 - bit) & 1 == 1) << (7 - at % 8);
            }
        }
    }
    if Mnemonic::<English>::new_from_phrase(&Zeroizing::new(words.join(" "))).is_err() {
        return fail(ErrorCode::BadPhrase, say!("phrase-checksum"));
    }
    Ok(entropy)
}

#[cfg(test)]
mod tests {
    use super::{super::Keys, *};

    fn restore(typed: &str) -> std::result::Result<String, String> {
        let keys = Keys::from_phrase(&Secret::new(typed.into())).map_err(|fault| fault.0.message)?;
        Ok(keys.phrase().unwrap().expose().to_owned())
    }

    #[test]
    fn phrases_of_every_length_come_back_word_for_word() {
        for bytes in [16, 20, 24, 28, 32] {
            let keys = Keys::from_entropy((0..bytes).map(|n: u8| n.wrapping_mul(37) ^ 0xa5).collect::<Vec<_>>().into())
                .unwrap();
            let phrase = keys.phrase().unwrap();
            let numbered: String = phrase
                .expose()
                .split(' ')
                .zip(1..)
                .map(|(word, n)| format!("{n}. {}\r\n", word.to_uppercase()))
                .collect();
            assert_eq!(restore(&numbered).unwrap(), phrase.expose());
        }
    }

    #[test]
    fn a_wrong_word_is_placed_but_not_repeated() {
        let message = restore("test test tset test test test test test test test test junk").unwrap_err();
        assert!(message.starts_with("Word 3 ") && !message.contains("tset"), "{message}");
        assert!(restore(&"test ".repeat(12)).unwrap_err().contains("out of order"));
    }
}
