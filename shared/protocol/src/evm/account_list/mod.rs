//! A list of accounts to watch, as a text editor, a spreadsheet or Safe{Wallet} saves it.

mod stray_networks;

use std::collections::HashMap;

use alloy_primitives::Address;

use self::stray_networks::StrayNetworks;
use super::address::{self, Pasted};
use super::wallet_files::{self, WalletFile};
use super::{ens, rows};
use crate::base::{Refusal, chains, text};

pub const MAX_BYTES: usize = 4 << 20;
const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '"'];
const HEADER_ADVICE: &str = "Begin the list with the line address,name,chainId.";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Listed {
    pub address: Address,
    /// `None` if neither the row nor [`Networks::usual`] names a network.
    pub chain_id: Option<u64>,
    /// It is empty if the list gives none.
    pub name: String,
}

#[derive(Default)]
pub struct Networks {
    /// The network of a row that names none.
    pub usual: Option<u64>,
    /// The user's own names for networks, with their chain ids.
    pub named: Vec<(String, u64)>,
}

impl Networks {
    /// Reads a chain id as a spreadsheet may have formatted it, or a network's name.
    fn id_in(&self, cell: &str) -> Option<u64> {
        let cell = cell.trim_start_matches(['\'', '=']).trim_matches('"');
        let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| cell.strip_suffix(zeros)).unwrap_or(cell);
        let groups: Vec<&str> = whole.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
        let number = groups[1..].iter().all(|group| group.len() == 3).then(|| groups.concat().parse().ok()).flatten();
        let own = || self.named.iter().find(|(name, _)| name.to_lowercase() == cell.to_lowercase()).map(|(_, id)| *id);
        number.or_else(own).or_else(|| chains::id_of_prefix(cell))
    }
}

/// Where a table keeps each thing, as its row of titles says.
struct Columns {
    delimiter: char,
    count: usize,
    name: Option<usize>,
    network: Option<usize>,
}

impl Columns {
    fn titled_by(line: &str) -> Option<Self> {
        if has_address(line) {
            return None;
        }
        rows::DELIMITERS.into_iter().find_map(|delimiter| {
            let titles: Vec<String> = rows::cells(line, delimiter).iter().map(|cell| rows::title(cell)).collect();
            let find = |wanted: &[&str]| wanted.iter().find_map(|wanted| titles.iter().position(|it| it == wanted));
            let name = find(&["name", "label"]);
            let network = find(&["chainid", "networkid", "chain", "network", "chainname", "networkname"]);
            let is_header = name.or(network).is_some() && titles.iter().filter(|title| !title.is_empty()).count() > 1;
            is_header.then_some(Self { delimiter, count: titles.len(), name, network })
        })
    }

    fn read(&self, line: &str, networks: &Networks) -> Result<Option<Listed>, String> {
        let cells = rows::cells(line, self.delimiter);
        let cell = |at: Option<usize>| at.and_then(|at| cells.get(at)).map_or("", String::as_str);
        // A name may look like an address, or be one.
        let others = cells.iter().enumerate().filter(|(at, _)| Some(*at) != self.name);
        let pasted = match account_among(others.flat_map(|(_, cell)| cell.split(SEPARATORS)))? {
            None => account_among(line.split(SEPARATORS))?,
            found => found,
        };
        let in_column = networks.id_in(cell(self.network));
        let Some(pasted) = pasted else {
            return in_column
                .map_or(Ok(None), |_| Err("it has a network and no address. Put the address there.".into()));
        };
        let chain_id = match (self.network, in_column) {
            (None, _) => pasted.chain_id,
            _ if cells.iter().skip(self.count).any(|cell| !cell.is_empty()) => {
                return Err("it has more cells than there are titles. Put the name in quotes.".into());
            }
            (_, Some(id)) => pasted.on(id).map(|_| Some(id)).map_err(|refusal| refusal.to_string())?,
            (_, None) if cell(self.network).is_empty() && pasted.chain_id.is_some() => pasted.chain_id,
            (_, None) => return Err("its network is missing or unknown. Put its chain id there, such as 1.".into()),
        };
        let name = text::untrusted(cell(self.name), text::MAX_NAME_CHARS);
        Ok(Some(Listed { address: pasted.address, chain_id: chain_id.or(networks.usual), name }))
    }
}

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

fn has_address(line: &str) -> bool {
    line.split(SEPARATORS).any(looks_like_address)
}

/// The one account in a row, in any of its cells.
fn account_among<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Result<Option<Pasted>, String> {
    // An address may share its cell with a name.
    let read = |cell: &str| {
        address::parse(cell).or_else(|refusal| {
            match cell.split_whitespace().filter(|word| looks_like_address(word)).collect::<Vec<_>>()[..] {
                [word] => address::parse(word),
                _ => Err(refusal),
            }
        })
    };
    let found: Result<Vec<Pasted>, _> = cells.clone().filter(|cell| looks_like_address(cell)).map(read).collect();
    let found = found.map_err(|refusal| refusal.to_string())?;
    let Some(best) = found.iter().max_by_key(|pasted| pasted.chain_id) else {
        return match cells.flat_map(str::split_whitespace).any(|word| ens::parse(word).is_some()) {
            true => Err("it has a name and no address. Put the account's address there.".into()),
            false => Ok(None),
        };
    };
    match found.iter().all(|other| other == best || other.address == best.address && other.chain_id.is_none()) {
        true => Ok(Some(*best)),
        false => Err("it has several addresses. Keep only the account's.".into()),
    }
}

/// Reads a row that has no titles above it.
fn plain_row(line: &str, networks: &Networks) -> Result<Option<Listed>, String> {
    let Some(Pasted { address, chain_id }) = account_among(line.split(SEPARATORS))? else { return Ok(None) };
    Ok(Some(Listed { address, chain_id: chain_id.or(networks.usual), name: String::new() }))
}

fn table(text: &str, networks: &Networks) -> Result<Vec<Listed>, Refusal> {
    let (mut listed, mut columns, mut mentions_chain_id) = (Vec::new(), None::<Columns>, false);
    let (mut strays, on_line) = (StrayNetworks::default(), |number, reason: String| {
        Refusal::BadInput(format!("Line {number} of the list of accounts: {reason}"))
    });
    let is_comment = |line: &str| line.trim_start().starts_with('#') && !line.contains([',', ';', '\t']);
    let matters = |line: &str| has_address(line) || is_comment(line) || Columns::titled_by(line).is_some();
    for (number, line) in rows::numbered(text, matters) {
        let line = line.as_str();
        let refuse = |reason| on_line(number, reason);
        if is_comment(line) {
            continue;
        }
        // Once rows have their own networks, no later line can take that away.
        let has_networks = columns.as_ref().is_some_and(|columns| columns.network.is_some());
        if let Some(titled) = Columns::titled_by(line).filter(|titled| titled.network.is_some() || !has_networks) {
            columns = Some(titled);
            strays.note_titles(line);
            continue;
        }
        match columns
            .as_ref()
            .map_or_else(|| plain_row(line, networks), |it| it.read(line, networks))
            .map_err(refuse)?
        {
            Some(_) if mentions_chain_id && !has_networks => {
                return Err(refuse(format!("the chainId column above it could not be found. {HEADER_ADVICE}")));
            }
            Some(row) => {
                if !has_networks {
                    strays.note_row(number, line, row.chain_id, networks);
                }
                listed.push(row);
            }
            None => {
                mentions_chain_id |= rows::title(line).contains("chainid");
                if columns.is_none() && listed.is_empty() {
                    strays.note_titles(line);
                }
            }
        }
    }
    let Some((number, id)) = strays.conflict() else { return Ok(listed) };
    let (network, advice) = (chains::describe(id), "If so, title that column chainId. If not, remove it.");
    Err(on_line(number, format!("one of its cells may mean the network {network}. {advice}")))
}

fn data_export(text: &str) -> Result<Vec<Listed>, Refusal> {
    let export = wallet_files::json_in(text).and_then(|json| serde_json::from_str(json).ok());
    let damaged = || Refusal::BadInput("This data export is damaged or cut short. Export it again.".into());
    let export = export.ok_or_else(damaged)?;
    let safes = wallet_files::added_safes(&export)?;
    if safes.is_empty() {
        let advice = "Add your Safes there and export again, or export the address book.";
        return Err(Refusal::BadInput(format!("This Safe{{Wallet}} data export has no added Safe. {advice}")));
    }
    let listed =
        |(safe, name): (super::AccountId, _)| Listed { address: safe.address, chain_id: Some(safe.chain_id), name };
    Ok(safes.into_iter().map(listed).collect())
}

/// Gives each account once, grouped by network. A row with no address is passed over, and a doubtful one is refused.
pub fn parse(bytes: &[u8], networks: &Networks) -> Result<Vec<Listed>, Refusal> {
    let refuse = |what: &str| Err(Refusal::BadInput(format!("{what} Put one account's address on each line.")));
    let text = text::decode(bytes);
    let rows = match WalletFile::recognise(&text) {
        Some(other @ (WalletFile::PhoneExport | WalletFile::Batch | WalletFile::Transactions | WalletFile::Tokens)) => {
            return refuse(&format!("{} It is not a list of accounts.", other.describe()));
        }
        _ if bytes.len() > MAX_BYTES => {
            let message = "The list of accounts is over 4 MiB. Split it between several watchers.";
            return Err(Refusal::BadInput(message.into()));
        }
        Some(WalletFile::DataExport) => data_export(&text)?,
        _ if wallet_files::json_in(&text).is_some() => {
            return refuse("This JSON is not a data export from Safe{Wallet}.");
        }
        _ if bytes.starts_with(b"PK\x03\x04") => return refuse("This is a workbook or a ZIP file. Save it as CSV."),
        _ => table(&text, networks)?,
    };
    let (mut accounts, mut places) = (Vec::<Listed>::new(), HashMap::new());
    for row in rows {
        let place = *places.entry((row.chain_id, row.address)).or_insert(accounts.len());
        match accounts.get_mut(place) {
            Some(earlier) if earlier.name.is_empty() => earlier.name = row.name,
            Some(_) => {}
            None => accounts.push(row),
        }
    }
    accounts.sort_by_key(|account| account.chain_id);
    if accounts.is_empty() { refuse("The list names no account.") } else { Ok(accounts) }
}

#[cfg(test)]
mod tests;
