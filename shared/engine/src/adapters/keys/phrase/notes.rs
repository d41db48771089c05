//! Telling a phrase from the heading, label or date that was kept with it.
//!
//! The checksum never decides what is left out, since one wrong choice in sixteen would pass it.

use keykin_protocol::base::secrets::phrase_words;

use super::{LENGTHS, listed};

/// No phrase uses these, so they mark a heading.
const HEADINGS: [&str; 8] = ["keykin", "words", "recovery", "backup", "mnemonic", "palabras", "frase", "recuperacion"];
/// These words can be in a phrase, but a phrase hardly ever has a line made only of them.
const CAPTIONS: [&str; 9] = ["seed", "phrase", "secret", "key", "word", "number", "index", "position", "twelve"];
/// The months that are also BIP-39 words.
const MONTHS: [&str; 4] = ["march", "april", "august", "october"];
const COLONS: [char; 3] = [':', '：', '='];
const LONGEST_NOTE: usize = 8;
/// With more colons than this, the colons are taken to separate the words or follow their numbers, not to end labels.
const MOST_LABELS: usize = 5;
/// These two limits bound the work done on a file that is not a phrase at all.
const MOST_BYTES: usize = 16 << 10;
const MOST_DOUBTS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Blank,
    Note,
    /// A note, or else this many of the phrase's words, perhaps misspelt.
    Doubtful(usize),
    Words,
}

fn has_any(text: &str, wanted: &[&str]) -> bool {
    phrase_words(text).iter().any(|word| wanted.contains(&word.as_str()))
}

/// Splits a heading from a whole phrase that follows it on the same line.
fn split_heading(line: &str) -> [&str; 2] {
    let (mut read, mut end) = (0, 0);
    if phrase_words(line).len() > LONGEST_NOTE {
        for chunk in line.split_inclusive(char::is_whitespace).take(LONGEST_NOTE) {
            let ends_heading = end > 0 && end == read && has_any(chunk, &["phrase"]);
            read += chunk.len();
            if (ends_heading || has_any(chunk, &HEADINGS)) && phrase_words(chunk).len() <= 2 {
                end = read;
            }
        }
    }
    line.split_at(end).into()
}

fn kind(piece: &str, colons_end_labels: bool) -> Kind {
    let words = phrase_words(piece);
    let (count, unknown) = (words.len(), words.iter().filter(|word| listed(word).is_none()).count());
    let are_all = |wanted: &[&str]| words.iter().all(|word| wanted.contains(&word.as_str()));
    let has_year = piece.split(|c: char| !c.is_ascii_digit()).any(|run| run.len() == 4 && run.starts_with("20"));
    match count {
        0 => Kind::Blank,
        _ if count > LONGEST_NOTE => Kind::Words,
        _ if colons_end_labels && piece.ends_with(COLONS) => Kind::Note,
        _ if has_any(piece, &HEADINGS) || has_year && are_all(&MONTHS) => Kind::Note,
        2.. if are_all(&CAPTIONS) => Kind::Note,
        3.. if 2 * unknown > count => Kind::Note,
        _ if unknown > 0 || are_all(&CAPTIONS) => Kind::Doubtful(count),
        _ => Kind::Words,
    }
}

/// The ways to trim one end of the text, shortest first: how many bytes go, and how many doubtful words are in them.
fn cuts<'a>(pieces: impl Iterator<Item = &'a (usize, Kind)>) -> Vec<(usize, usize)> {
    let (mut cuts, mut bytes, mut doubted) = (vec![(0, 0)], 0, 0);
    for (length, kind) in pieces {
        bytes += length;
        match kind {
            Kind::Blank => {}
            Kind::Note => (cuts, doubted) = (vec![(bytes, 0)], 0),
            Kind::Doubtful(words) => {
                doubted += words;
                cuts.push((bytes, doubted));
            }
            Kind::Words => break,
        }
    }
    cuts.truncate(1 + MOST_DOUBTS);
    cuts
}

/// The text between the notes at its start and those at its end.
pub fn without_notes(text: &str) -> &str {
    if text.len() > MOST_BYTES {
        return text;
    }
    let colons_end_labels = text.matches(COLONS).count() <= MOST_LABELS;
    let pieces = text.split_inclusive(|c| matches!(c, '\n' | '\r') || COLONS.contains(&c)).flat_map(split_heading);
    let pieces: Vec<_> = pieces.map(|piece| (piece.len(), kind(piece, colons_end_labels))).collect();
    let (heads, tails) = (cuts(pieces.iter()), cuts(pieces.iter().rev()));
    let between = |head: usize, tail: usize| text.get(head..text.len() - tail);
    let choices = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head.0, tail.0, head.1 + tail.1)));
    // Phrase lengths differ by threes, so dropping three doubtful words could turn a long phrase into a shorter one.
    let whole = choices
        .filter(|(.., doubted)| *doubted == 0 || doubted % 3 != 0)
        .filter_map(|(head, tail, _)| between(head, tail))
        .filter(|rest| LENGTHS.contains(&phrase_words(rest).len()))
        .min_by_key(|rest| phrase_words(rest).iter().filter(|word| listed(word).is_none()).count());
    whole.or(between(heads[0].0, tails[0].0)).unwrap_or(text)
}
