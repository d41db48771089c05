//! Finding the account in a web page's address: a block explorer's, or Safe{Wallet}'s in any form that it has had.

use keykin_words::say;
use percent_encoding::percent_decode_str;

use crate::base::{Refusal, chains};

/// Until late 2021, the Safe's web app had a host for each network, and its links had no prefix.
const FORMER_HOSTS: [(&str, u64); 8] = [
    ("gnosis-safe.io", 1),
    ("rinkeby.gnosis-safe.io", 4),
    ("bsc.gnosis-safe.io", 56),
    ("xdai.gnosis-safe.io", 100),
    ("polygon.gnosis-safe.io", 137),
    ("ewc.gnosis-safe.io", 246),
    ("arbitrum.gnosis-safe.io", 42161),
    ("volta.gnosis-safe.io", 73799),
];

/// The parameters in which a sign-in page or a mail scanner keeps the page that it leads on to. A Safe App's `appUrl`
/// is not among them, since an address in there is the app's business and need not be the account.
const FORWARDS: [&str; 3] = ["next", "url", "q"];
const MAX_FORWARDS: usize = 3;

pub(super) struct Mention {
    /// The address as the page writes it, unchecked, with any prefix.
    pub text: String,
    /// The network that the rest of the page's address implies. A prefix overrides it.
    pub chain_id: Option<u64>,
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// Whether a text is a page's address. A browser's bar leaves out the scheme.
pub(super) fn is_one(text: &str) -> bool {
    let (start, rest) = text.split_at(text.find([':', '/', '?', '#', '%']).unwrap_or(text.len()));
    let is_host = start.contains('.') && start.chars().all(|c| c.is_ascii_alphanumeric() || "-.".contains(c));
    ["http", "https"].contains(&start.to_ascii_lowercase().as_str()) || is_host && rest.starts_with(['/', '?', '#'])
}

pub(super) fn account_in(page: &str) -> Result<Mention, Refusal> {
    follow(page, MAX_FORWARDS).map_err(Refusal::BadAddress)
}

fn follow(page: &str, forwards_left: usize) -> Result<Mention, String> {
    let page = if page.contains('/') { page.to_owned() } else { decoded(page) };
    let page = page.split_once("://").filter(|(scheme, _)| scheme.len() <= 5).map_or(&page[..], |(_, rest)| rest);
    // The first web app kept its route behind a `#`. Any other fragment is a place on the page.
    let page = match page.split_once('#') {
        Some((front, route)) if route.starts_with('/') && !front.contains('?') => format!("{front}{route}"),
        other => other.map_or(page, |(front, _)| front).to_owned(),
    };
    let (location, query) = page.split_once('?').unwrap_or((&page, ""));
    // An encoded colon may have been encoded again on its way.
    let location = decoded(&decoded(location));
    let (host, path) = location.split_once('/').unwrap_or((&location, ""));
    let host = host.to_ascii_lowercase();
    let host = host.trim_start_matches("www.");
    let path: Vec<&str> = path.split('/').filter(|part| !["", "app"].contains(part)).collect();

    // Values are decoded after the split, so that what is inside one is never taken for a parameter of this page.
    let query = if query.contains('=') { query.replace("&amp;", "&") } else { decoded(query) };
    let values = |name: &'static str| {
        query.split('&').filter_map(move |pair| pair.strip_prefix(name)?.strip_prefix('=')).map(decoded)
    };
    let of_host = FORMER_HOSTS.iter().find(|(former, _)| *former == host).map(|(_, id)| *id);
    let mention = |text: &str| {
        let text = decoded(text).trim_end_matches('/').to_owned();
        let chain_id = match values("chain").next().filter(|_| !text.contains(':')) {
            Some(name) => Some(chains::id_of_prefix(&name).ok_or_else(|| say!("address-unknown-prefix"))?),
            None => of_host,
        };
        Ok(Mention { text, chain_id })
    };

    // Only the start of a path names the Safe. A transaction's id, further on, holds other addresses.
    match path[..] {
        [safe, ..] if safe.to_ascii_lowercase().contains(":0x") => return mention(safe),
        ["safes" | "load", safe, ..] => return mention(safe),
        _ => {}
    }
    // On the page that adds an owner, `address` is that owner's.
    let name =
        if path == ["new-safe", "load"] && values("address").any(|it| !it.is_empty()) { "address" } else { "safe" };
    let safes: Vec<String> = values(name).filter(|safe| !safe.is_empty()).collect();
    match (&safes[..], &path[..]) {
        ([safe, others @ ..], _) if others.iter().all(|other| other.eq_ignore_ascii_case(safe)) => mention(safe),
        ([_, ..], _) => Err(say!("address-several")),
        (_, ["address", digits, ..]) => Ok(Mention { text: digits.to_string(), chain_id: chains::by_explorer(host) }),
        (_, ["tx", ..] | ["transactions", "tx", ..]) => Err(say!("address-is-transaction")),
        (_, ["share", "safe-app", ..]) => Err(say!("address-is-safe-app")),
        _ => match FORWARDS.into_iter().flat_map(values).find(|page| page.starts_with('/') || is_one(page)) {
            Some(page) if forwards_left > 0 => follow(&page, forwards_left - 1),
            _ => Err(say!("address-not-on-page")),
        },
    }
}

#[cfg(test)]
mod tests {
    use crate::evm::address::{Pasted, parse};

    const SAFE: &str = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
    const OTHER: &str = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";

    fn read(link: &str) -> Result<Pasted, String> {
        let link = link.replace("$S", SAFE).replace("$O", OTHER).replace("$H", &format!("0x{}", "ab".repeat(32)));
        parse(&link).map_err(|refusal| refusal.to_string())
    }

    #[test]
    fn each_form_of_link_gives_the_safe_and_its_network() {
        for (link, chain_id) in [
            ("https://app.safe.global/home?x=1&safe=gno%3A$S", 100),
            ("https://app.safe.global/home?safe=gno%253a$S#top", 100),
            ("https://app.safe.global/home?safe%3Dgno%3A$S", 100),
            ("app.safe.global/balances?safe=base:$S", 8453),
            ("HTTPS://APP.SAFE.GLOBAL?safe=arb1:$S/", 42161),
            ("https://app.safe.global/home?safe=$S&chain=oeth", 10),
            ("https://app.safe.global/home?chain=unheard&amp;safe=zksync:$S", 324),
            ("https://app.safe.global/transactions/tx?id=multisig_$O_$H&safe=eth:$S", 1),
            ("https://app.safe.global/addOwner?address=$O&safe=sep:$S", 11155111),
            ("https://app.safe.global/new-safe/load?chain=matic&address=$S&safe=eth:$O", 137),
            (
                "https://app.safe.global/apps/open?appUrl=https%3A%2F%2Fa.example%3Fa%3D1%26safe%3Deth%3A$O&safe=gno:$S",
                100,
            ),
            ("https://app.safe.global/apps/open?safe=gno:$S&appUrl=https://a.example/#/safes/$O", 100),
            ("https://app.safe.global/welcome/spaces?next=%2Fhome%3Fsafe%3Dbnb%253A$S", 56),
            ("https://app.safe.global/avax:$S/transactions/module_$O_$H", 43114),
            ("https://app.safe.global/eth%3A$S", 1),
            ("https://safe.optimism.io/home?safe=oeth:$S", 10),
            ("https://gnosis-safe.io/app/gno:$S/apps?appUrl=https://a.example/?a=1&safe=eth:$O", 100),
            ("https://gnosis-safe.io/app/#/matic:$S/balances", 137),
            ("https://gnosis-safe.io/app/xdai:$S/balances", 100),
            ("https://gnosis-safe.io/app/#/safes/$S/transactions", 1),
            ("www.gnosis-safe.io/app#/load/$S", 1),
            ("https://xdai.gnosis-safe.io/app/#/safes/$S/settings/owners", 100),
            ("https://rinkeby.gnosis-safe.io/app/#/safes/$S", 4),
            ("https://scanner.example/?url=https%3A%2F%2Fapp.safe.global%2Fhome%3Fsafe%3Dcelo%3A$S&data=1", 42220),
            ("https%3A%2F%2Fapp.safe.global%2Fhome%3Fsafe%3Dwc%3A$S", 480),
            ("gnosisscan.io/address/$S#code", 100),
        ] {
            assert_eq!(read(link), Ok(Pasted { address: SAFE.parse().unwrap(), chain_id: Some(chain_id) }), "{link}");
        }
        assert_eq!(read("https://safe.example/app/#/safes/$S").unwrap().chain_id, None);
    }

    #[test]
    fn no_other_address_in_a_link_is_taken_for_the_safe_and_no_network_is_guessed() {
        for (link, reason) in [
            ("https://app.safe.global/share/safe-app?appUrl=https%3A%2F%2Fa.example%3Fa%3D1%26safe%3D$O", "Safe App"),
            ("https://app.safe.global/transactions/tx?id=multisig_$O_$H", "a transaction"),
            ("https://app.safe.global/addOwner?address=$O", "does not name an account"),
            (
                "https://app.safe.global/apps/open?appUrl=https://a.example/?a=1&safe=eth:$O&safe=eth:$S",
                "more than one",
            ),
            ("https://app.safe.global/home?safe=unheard:$S", "does not know the network"),
            ("https://app.safe.global/home?safe=$S&chain=unheard", "does not know the network"),
            ("https://app.safe.global/home?safe=eth:0x5aAeb6053F3E94C9", "too few"),
        ] {
            assert!(read(link).is_err_and(|refusal| refusal.contains(reason)), "{link}: {:?}", read(link));
        }
    }
}
