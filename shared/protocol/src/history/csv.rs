//! The history for a spreadsheet. It is for reading: only the JSON can be verified.

use super::{File, Key};
use crate::base::duration;

const HEADING: [&str; 14] = [
    "time",
    "kind",
    "transaction",
    "block",
    "contract",
    "new_owners",
    "guardians",
    "threshold",
    "guardian",
    "signature",
    "request",
    "reason",
    "nullifier",
    "commitment",
];

/// A spreadsheet runs a cell that begins like a formula, and may split one at a semicolon whatever its quotes.
fn cell(text: &str) -> String {
    let begins_formula = |part: &str| part.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let parts = text.split_inclusive([';', '\t', '\n', '\r']);
    let text: String = parts.map(|part| if begins_formula(part) { format!("'{part}") } else { part.into() }).collect();
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// The history as CSV. The byte order mark tells Excel that it is UTF-8.
pub fn of(file: &File) -> String {
    fn shown(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let keys = |keys: &[Key]| keys.iter().map(|key| key.0.to_string()).collect::<Vec<_>>().join(" ");
    let rows = file.entries.iter().map(|entry| {
        [
            duration::moment(entry.time),
            entry.kind.name() + if entry.unproven { " (unproven)" } else { "" },
            shown(entry.transaction),
            shown(entry.block),
            keys(entry.contract.as_slice()),
            keys(&entry.new_owners),
            keys(&entry.guardians),
            shown(entry.threshold),
            keys(entry.guardian.as_slice()),
            shown(entry.signature.as_ref()),
            shown(entry.request.as_ref()),
            shown(entry.reason.as_ref()),
            shown(entry.nullifier),
            shown(entry.commitment),
        ]
    });
    let mut gap = <[String; 14]>::default();
    (gap[1], gap[11]) = ("incomplete".into(), "Some of the chain was not read, so entries may be missing.".into());
    let rows = [HEADING.map(String::from)].into_iter().chain(rows).chain((!file.complete).then_some(gap));
    format!("\u{feff}{}", rows.map(|row| row.map(|text| cell(&text)).join(",") + "\r\n").collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn cells_stay_text() {
        assert_eq!(cell("=HYPERLINK(\"x\")"), "\"'=HYPERLINK(\"\"x\"\")\"");
        assert_eq!(cell(" @a;+1"), "\"' @a;'+1\"");
        assert_eq!(cell("Met Zoë, 1 + 1"), "\"Met Zoë, 1 + 1\"");
    }
}
