//! The files that Safe{Wallet} saves. People bring any of them to any place that takes a file.

use keykin_words::say;
use serde_json::Value;

use super::{AccountId, address, rows};
use crate::base::{Refusal, text};

/// A table's titles are looked for in this many lines.
const HEAD_LINES: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WalletFile {
    AddressBook,
    /// The settings' export of added Safes, the address book and preferences.
    DataExport,
    /// The phone app's export, which holds keys under a password.
    PhoneExport,
    Batch,
    Transactions,
    /// A sheet of tokens or of transfers to make, as Safe Apps save and take.
    Tokens,
    /// Rows that each begin with an address. A Safe's signers are saved so, with no titles.
    Addresses,
}

impl WalletFile {
    /// Goes by keys and titles alone, so that a file which was cut short is still known.
    pub fn recognise(text: &str) -> Option<Self> {
        if let Some(text) = json_in(text) {
            let has = |key: &str| text.contains(&format!("{key}\""));
            return [
                (
                    Self::DataExport,
                    ["\"addedSafes", "\"addressBook", "__SAFES", "SAFE__addressBook"].into_iter().any(has),
                ),
                (Self::PhoneExport, has("\"algo") && has("\"rounds")),
                (Self::Batch, has("\"chainId") && (has("\"meta") || has("\"transactions"))),
            ]
            .into_iter()
            .find_map(|(kind, fits)| fits.then_some(kind));
        }
        let head = || rows::lines(text).filter(|line| !line.trim().is_empty()).take(HEAD_LINES);
        let by_titles = head().find_map(|line| {
            let titles: Vec<String> = line.split(rows::DELIMITERS).map(rows::title).collect();
            let has = |title: &str| titles.iter().any(|other| other == title);
            [
                (Self::Transactions, has("transactionhash") && has("toaddress")),
                (Self::Tokens, has("tokenaddress")),
                (Self::AddressBook, has("address") && has("chainid")),
            ]
            .into_iter()
            .find_map(|(kind, fits)| fits.then_some(kind))
        });
        let begins_with_one =
            |line: &str| line.split(rows::DELIMITERS).next().is_some_and(|it| address::parse(it).is_ok());
        by_titles.or_else(|| (head().next().is_some() && head().all(begins_with_one)).then_some(Self::Addresses))
    }

    /// A sentence that says what the file is, and where it belongs.
    pub fn describe(self) -> String {
        match self {
            Self::AddressBook => say!("file-is-address-book"),
            Self::DataExport => say!("file-is-data-export"),
            Self::PhoneExport => say!("file-is-phone-export"),
            Self::Batch => say!("file-is-batch"),
            Self::Transactions => say!("file-is-transactions"),
            Self::Tokens => say!("file-is-tokens"),
            Self::Addresses => say!("file-is-addresses"),
        }
    }
}

/// The text from the first JSON object that begins a line, without a comment before it or a code fence around it.
pub(super) fn json_in(text: &str) -> Option<&str> {
    let opens_one = |at: &usize| {
        let mut before = text[..*at].chars().rev().take_while(|c| !"\r\n".contains(*c));
        before.all(|c| c == '[' || c.is_whitespace()) && text[at + 1..].trim_start().starts_with('"')
    };
    let start = text.match_indices('{').map(|(at, _)| at).find(opens_one)?;
    Some(text[start..].trim_end_matches(|c: char| c == '`' || c.is_whitespace()))
}

/// The Safe whose signers a file lists, going by the name that Safe{Wallet} gave it. Nothing inside the file says so.
pub fn signers_of(file_name: &str) -> Option<AccountId> {
    let (chain_id, address) = file_name.split_once("-signers")?.0.split_once('-')?;
    Some(AccountId { chain_id: chain_id.parse().ok()?, address: address.parse().ok()? })
}

/// The Safes that were added in a data export, with their names from its address book. Those that were only visited,
/// and the address book's other entries, are not the user's accounts.
pub(super) fn added_safes(export: &Value) -> Result<Vec<(AccountId, String)>, Refusal> {
    let data = &export["data"];
    let (mut safes, mut names) = (Vec::new(), Vec::new());
    // From version 2.0, each is a map by chain id and then by address.
    for (chain_id, on_chain) in fields(&data["addedSafes"]) {
        safes.extend(fields(on_chain).map(|(address, _)| account(chain_id, address)));
    }
    for (chain_id, on_chain) in fields(&data["addressBook"]) {
        names.extend(fields(on_chain).map(|(address, name)| (account(chain_id, address), name.clone())));
    }
    // Version 1.0 is the first web app's storage, where each value is JSON inside a string.
    let stored = |value: &Value| value.as_str().and_then(|json| serde_json::from_str::<Value>(json).ok());
    for (key, value) in fields(data) {
        if let Some(network) = key.strip_prefix("_immortal|v2_").and_then(|key| key.strip_suffix("__SAFES")) {
            let on_chain = stored(value).ok_or_else(damaged)?;
            safes.extend(fields(&on_chain).map(|(address, _)| account(network, address)));
        }
    }
    for entry in stored(&data["SAFE__addressBook"]).iter().filter_map(Value::as_array).flatten() {
        let [chain_id, address] = ["chainId", "address"].map(|key| entry[key].to_string().replace('"', ""));
        names.push((account(&chain_id, &address), entry["name"].clone()));
    }
    let names: std::collections::HashMap<AccountId, &str> =
        names.iter().filter_map(|(account, name)| Some(((*account)?, name.as_str()?))).collect();
    let named = |safe: AccountId| (safe, text::untrusted(names.get(&safe).unwrap_or(&""), text::MAX_NAME_CHARS));
    safes.into_iter().map(|safe| safe.map(named).ok_or_else(damaged)).collect()
}

fn fields(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

fn account(network: &str, address: &str) -> Option<AccountId> {
    let chain_id = network.parse().ok().or_else(|| crate::base::chains::id_of_prefix(network))?;
    Some(AccountId { chain_id, address: address::parse(address).ok()?.address })
}

fn damaged() -> Refusal {
    Refusal::BadInput("A Safe or its network is damaged in this data export. Export it again from Safe{Wallet}.".into())
}
