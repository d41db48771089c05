//! The rows and cells of a table that a spreadsheet or a person wrote.

pub const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

const MAX_LINES_IN_A_ROW: usize = 10;

pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

/// Gives each row with the number of its first line. A quoted cell may span lines, but no row takes in two lines that
/// `matter`. In strict CSV, one stray quote would hide the rows after it.
pub fn numbered(text: &str, matters: impl Fn(&str) -> bool) -> Vec<(usize, String)> {
    let (lines, mut rows, mut at) = (Vec::from_iter(lines(text)), Vec::new(), 0);
    let has_odd_quotes = |line: &&str| line.matches('"').count() % 2 == 1;
    while let [first, rest @ ..] = &lines[at..] {
        let closing = || rest.iter().take(MAX_LINES_IN_A_ROW - 1).position(has_odd_quotes);
        let spanned = has_odd_quotes(first).then(closing).flatten().map(|last| &lines[at..at + last + 2]);
        let row = spanned.filter(|row| row.iter().filter(|line| matters(line)).count() < 2).unwrap_or(&lines[at..=at]);
        rows.push((at + 1, row.join(" ")));
        at += row.len();
    }
    rows
}

/// A column's title with no case, spaces or punctuation.
pub fn title(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn cells(line: &str, delimiter: char) -> Vec<String> {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '"' if is_quoted && chars.next_if_eq(&'"').is_some() => cell.push(c),
            '"' if is_quoted || cell.trim_start().is_empty() => is_quoted = !is_quoted,
            _ if c == delimiter && !is_quoted => cells.push(std::mem::take(&mut cell).trim().to_owned()),
            _ => cell.push(c),
        }
    }
    cells.push(cell.trim().to_owned());
    cells
}
