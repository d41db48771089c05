//! A list of accounts to watch, as a text editor or a spreadsheet saves it.

use alloy_primitives::Address;

use super::{address, ens};
use crate::base::{Refusal, text};

pub const MAX_BYTES: usize = 4 << 20;
const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '"'];

/// Whether a cell was meant as an address, valid or not.
fn looks_like_address(cell: &str) -> bool {
    let compact: String = cell.to_ascii_lowercase().split_whitespace().collect();
    let longest_run = compact.split(|c: char| !c.is_ascii_hexdigit()).map(str::len).max().unwrap_or(0);
    longest_run >= 30
        || compact.split_once("0x").is_some_and(|(_, digits)| {
            digits.bytes().take_while(u8::is_ascii_hexdigit).count() >= 4
                || digits.contains('…')
                || digits.contains("..")
        })
}

/// Reads one account from each row, in any column. A row with none is passed over; a damaged address is refused.
pub fn parse(bytes: &[u8], chain_id: u64) -> Result<Vec<Address>, Refusal> {
    if bytes.len() > MAX_BYTES {
        return Err(Refusal::BadInput("The list of accounts is over 4 MiB. Split it between several watchers.".into()));
    }
    let (mut accounts, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for (line, row) in (1..).zip(text::decode(bytes).replace("\r\n", "\n").split(['\n', '\r'])) {
        let refuse = |reason: String| Refusal::BadInput(format!("Line {line} of the list of accounts: {reason}"));
        let row = if row.trim_start().starts_with('#') && !row.contains([',', ';', '\t']) { "" } else { row };
        let cells = row.split(SEPARATORS).filter(|cell| looks_like_address(cell));
        // An address may share its cell with a name.
        let read = |cell: &str| {
            address::parse(cell).or_else(|refusal| {
                match cell.split_whitespace().filter(|word| looks_like_address(word)).collect::<Vec<_>>()[..] {
                    [word] => address::parse(word),
                    _ => Err(refusal),
                }
            })
        };
        let found: Result<Vec<Address>, _> = cells.map(|cell| read(cell)?.on(chain_id)).collect();
        match found.map_err(|refusal| refuse(refusal.to_string()))?[..] {
            [] if row.split(SEPARATORS).flat_map(str::split_whitespace).any(|word| ens::parse(word).is_some()) => {
                return Err(refuse("it has a name and no address. Put the account's address there.".into()));
            }
            [] => {}
            [account, ref rest @ ..] if rest.iter().all(|other| *other == account) => {
                accounts.extend(seen.insert(account).then_some(account))
            }
            _ => return Err(refuse("it has several addresses. Keep only the account's.".into())),
        }
    }
    if accounts.is_empty() {
        return Err(Refusal::BadInput("The list names no account. Put one address on each line.".into()));
    }
    Ok(accounts)
}

#[cfg(test)]
mod tests {
    use super::*;

    const A: &str = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
    const B: &str = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";

    #[test]
    fn titles_names_gaps_and_repeats_do_not_matter() {
        let expected = [A, B].map(|text| text.parse::<Address>().unwrap()).to_vec();
        for list in [
            format!("{A}\n{B}"),
            format!(
                "\u{feff}Our accounts\r\nname;address\r\n\r\n\"Ruiz; Ana\";\"{A}\"\r\n;\r\nBen;eth:{B}\r\nAgain;{A}\r\n"
            ),
            format!("# 0x1234 is gone\r{A} treasury\r{}", B.to_lowercase()),
        ] {
            assert_eq!(parse(list.as_bytes(), 1), Ok(expected.clone()), "{list}");
        }
    }

    #[test]
    fn a_damaged_or_doubtful_row_is_named_and_never_skipped() {
        for row in [&A[..41], "0x5aAe…eAed", &format!("{A},{B}"), &format!("base:{A}")] {
            assert!(
                parse(format!("{B}\r\n{row}").as_bytes(), 1).unwrap_err().to_string().starts_with("Line 2"),
                "{row}"
            );
        }
    }
}
