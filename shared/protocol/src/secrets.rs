//! Finding the parts of a phrase or a backup in what people type and paste. The engine opens them.

use alloy_primitives::hex;
use zeroize::Zeroizing;

use crate::text::is_invisible;

/// A backup has one line for each account. The number is the format's version.
pub const BACKUP_PREFIX: &str = "keykin-backup-1:";

/// Each entry's bytes, or `None` for one that is damaged. There are none if the text is not a backup.
pub fn backup_entries(text: &str) -> Vec<Option<Vec<u8>>> {
    let compact = text.to_ascii_lowercase().replace(|c: char| c.is_whitespace() || is_invisible(c) || c == '>', "");
    compact.split(BACKUP_PREFIX).skip(1).map(|entry| hex::decode(entry.split_once('.')?.0).ok()).collect()
}

/// In lower case. If every word is numbered the numbers give the order, since a phrase is often copied in columns.
pub fn phrase_words(typed: &str) -> Zeroizing<Vec<String>> {
    let is_part = |c: char| c.is_alphabetic() || is_invisible(c);
    let plain =
        |word: &str| word.chars().filter(|c| !is_invisible(*c)).flat_map(char::to_lowercase).collect::<String>();
    let words =
        Zeroizing::new(typed.split(|c| !is_part(c)).map(plain).filter(|word| !word.is_empty()).collect::<Vec<_>>());
    let numbers = typed.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse::<usize>().ok());
    let mut numbered: Vec<(usize, &String)> = numbers.zip(words.iter()).collect();
    numbered.sort();
    match numbered.iter().map(|(number, _)| *number).eq(1..=words.len()) {
        true => Zeroizing::new(numbered.into_iter().map(|(_, word)| word.clone()).collect()),
        false => words,
    }
}
