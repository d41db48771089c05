//! A phrase as people keep it: numbered, capitalised, cut to four letters, under a heading.

use coins_bip39::{English, Mnemonic, Wordlist};
use keykin_api::Secret;
use keykin_protocol::base::secrets::{phrase_order_is_unclear, phrase_words};
use zeroize::Zeroizing;

use self::notes::without_notes;
use crate::base::prelude::*;

mod notes;
#[cfg(test)]
mod tests;

const BITS_PER_WORD: usize = 11;
const LENGTHS: [usize; 5] = [12, 15, 18, 21, 24];
/// BIP-39 makes this many letters enough to tell a word, and steel plates hold no more.
const TELLING_LETTERS: usize = 4;

/// The BIP-39 word that `typed` is, or abbreviates.
fn listed(typed: &str) -> Option<&'static str> {
    let list = English::get_all();
    let next = list.get(list.partition_point(|word| *word < typed)).copied();
    next.filter(|word| *word == typed || typed.len() >= TELLING_LETTERS && word.starts_with(typed))
}

fn whole_words(text: &str) -> Zeroizing<Vec<String>> {
    Zeroizing::new(phrase_words(text).iter().map(|word| listed(word).unwrap_or(word).to_owned()).collect())
}

fn is_phrase(words: &[String]) -> bool {
    LENGTHS.contains(&words.len()) && Mnemonic::<English>::new_from_phrase(&Zeroizing::new(words.join(" "))).is_ok()
}

/// A word that is not on the list stays as it was typed.
pub fn words(typed: &Secret) -> Zeroizing<Vec<String>> {
    whole_words(without_notes(typed.expose()))
}

/// Errors give a word's place and never the word.
pub(super) fn entropy(typed: &Secret) -> Result<Zeroizing<Vec<u8>>> {
    let text = without_notes(typed.expose());
    let (words, with_notes) = (whole_words(text), whole_words(typed.expose()));
    if words.len() != with_notes.len() && is_phrase(&with_notes) {
        return fail(ErrorCode::BadPhrase, say!("phrase-heading-unclear"));
    }
    if !LENGTHS.contains(&words.len()) {
        return fail(ErrorCode::BadPhrase, say!("phrase-length", length = words.len()));
    }
    if phrase_order_is_unclear(text) {
        return fail(ErrorCode::BadPhrase, say!("phrase-order-unclear"));
    }
    // coins-bip39 checks a phrase but does not give back its entropy, which is the words' numbers less the checksum.
    let mut entropy = Zeroizing::new(vec![0u8; words.len() * 4 / 3]);
    for (place, word) in words.iter().enumerate() {
        let Ok(number) = English::get_index(word) else {
            return fail(ErrorCode::BadPhrase, say!("phrase-word-unknown", place = place + 1));
        };
        for bit in 0..BITS_PER_WORD {
            let at = place * BITS_PER_WORD + bit;
            if let Some(byte) = entropy.get_mut(at / 8) {
                *byte |= u8::from(number >> (BITS_PER_WORD - 1 - bit) & 1 == 1) << (7 - at % 8);
            }
        }
    }
    if !is_phrase(&words) {
        return fail(ErrorCode::BadPhrase, say!("phrase-checksum"));
    }
    Ok(entropy)
}
