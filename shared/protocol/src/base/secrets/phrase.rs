//! The words of a written phrase, and the order that its numbers give them.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};
use zeroize::Zeroizing;

use crate::base::text::is_invisible;

const MOST_WORDS: usize = 24;
/// With fewer numbers than this, a text is not a numbered list.
const FEWEST_NUMBERS: usize = 3;
/// What follows the digits in "1st", "2nd" and "3.º". No word of a phrase is this short.
const ORDINALS: [&str; 6] = ["st", "nd", "rd", "th", "o", "a"];

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Place(usize),
}

/// The text in lower case, with no accents, and with full-width letters and circled numbers as ordinary ones.
fn plain(typed: &str) -> Zeroizing<String> {
    // Room is reserved first, since reallocating would leave an unwiped copy of the phrase in memory.
    let mut plain = Zeroizing::new(String::with_capacity(2 * typed.len()));
    plain.extend(typed.nfkd().filter(|c| !is_invisible(*c) && !is_combining_mark(*c)).flat_map(char::to_lowercase));
    plain
}

/// The word's position that a run of digits gives, as in "07." or "7/12". `None` for a date, a time or a larger number.
fn place(figure: &str) -> Option<usize> {
    let figure = figure.trim_end_matches(|c: char| !c.is_ascii_digit());
    let number =
        figure.split_once('/').filter(|(_, total)| total.parse::<u8>().is_ok()).map_or(figure, |parts| parts.0);
    number.parse().ok().filter(|place| *place <= MOST_WORDS)
}

fn tokens(mut text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut follows_figure) = (Vec::new(), false);
    while let Some(start) = text.find(|c: char| c.is_alphabetic() || c.is_ascii_digit()) {
        let rest = &text[start..];
        let is_figure = rest.starts_with(|c: char| c.is_ascii_digit());
        let belongs = |c: char| if is_figure { c.is_ascii_digit() || "-/.:".contains(c) } else { c.is_alphabetic() };
        let (run, after) = rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
        if is_figure {
            tokens.extend(place(run).map(Token::Place));
        } else if !(follows_figure && start == 0 && ORDINALS.contains(&run)) {
            tokens.push(Token::Word(run));
        }
        (text, follows_figure) = (after, is_figure);
    }
    tokens
}

struct List<'a> {
    words: Vec<&'a str>,
    places: Vec<usize>,
}

impl<'a> List<'a> {
    fn of(tokens: impl Iterator<Item = Token<'a>>) -> Self {
        let mut list = Self { words: vec![], places: vec![] };
        for token in tokens {
            match token {
                Token::Word(word) => list.words.push(word),
                Token::Place(place) => list.places.push(place),
            }
        }
        list
    }

    /// Reads the words and numbers. A word that precedes every number, as in "Word 1:", is a label and is dropped.
    fn read(plain: &'a str) -> Self {
        let tokens = tokens(plain);
        let is_label = |at: &usize| matches!(tokens.get(at + 1), Some(Token::Place(_)));
        let (labels, others): (Vec<usize>, Vec<usize>) = (0..tokens.len()).partition(is_label);
        let unlabelled = Self::of(others.into_iter().map(|at| tokens[at]));
        let is_labelled = labels.len() >= FEWEST_NUMBERS
            && labels.len() == unlabelled.places.len()
            && labels.iter().all(|at| tokens[*at] == tokens[labels[0]])
            // A phrase that repeats one word, with each number after its word, must not be taken for labels.
            && 2 * unlabelled.words.len() > labels.len();
        if is_labelled { unlabelled } else { Self::of(tokens.iter().copied()) }
    }

    /// The words sorted by their numbers, which may start at 0 or 1. `None` unless each word has its own number.
    fn by_number(&self) -> Option<Vec<&'a str>> {
        let mut numbered: Vec<_> = self.places.iter().copied().zip(self.words.iter().copied()).collect();
        numbered.sort_unstable();
        let first = numbered.first()?.0.min(1);
        let is_whole = numbered.iter().map(|(place, _)| *place).eq(first..first + self.words.len());
        is_whole.then(|| numbered.into_iter().map(|(_, word)| word).collect())
    }

    /// Whether the numbers are consistent with the order in which the words were written.
    fn is_in_written_order(&self) -> bool {
        let pairs = || self.places.iter().zip(self.places.iter().skip(1));
        let slips = self.places.iter().zip(1..).filter(|(place, expected)| *place != expected).count();
        self.places.len() < FEWEST_NUMBERS
            || slips <= 1
            || pairs().all(|(place, next)| place < next)
            // Each side of a card or a plate may count from 1.
            || pairs().all(|(place, next)| *next == place + 1 || *next == 1 && *place > 1)
    }
}

/// The words, in lower case and without accents. If every word is numbered the numbers give the order, since a phrase
/// is often copied in columns. No word list is consulted, so the words of a heading are returned too.
pub fn phrase_words(typed: &str) -> Zeroizing<Vec<String>> {
    let plain = plain(typed);
    let list = List::read(&plain);
    Zeroizing::new(list.by_number().unwrap_or(list.words).into_iter().map(String::from).collect())
}

/// Whether the numbers are out of order, as in columns, with some missing or repeated. The order of [`phrase_words`] is
/// then a guess, and one wrong order in sixteen passes the checksum and gives another key.
pub fn phrase_order_is_unclear(typed: &str) -> bool {
    let plain = plain(typed);
    let list = List::read(&plain);
    list.by_number().is_none() && !list.is_in_written_order()
}
