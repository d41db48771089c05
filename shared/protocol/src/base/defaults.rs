//! The providers that Keykin ships, and the lists of providers and relays that it used to ship.
//!
//! What a provider serves is as others have reported it. None was contacted. docs/networks.md has the same table.

use keykin_words::say;

use self::Serves::{All, Nothing, Recent, Unknown};
use super::chains::{ETHEREUM, SEPOLIA};

/// Counts the changes to the shipped lists. A network is stored with the edition of the Keykin that last saved it.
pub const EDITION: u32 = 1;

/// Each list that is no longer shipped, letter for letter, with the last edition that shipped it.
#[rustfmt::skip]
const FORMER: [(u32, &[&str]); 6] = [
    (0, &["https://bsc-dataseed1.bnbchain.org", "https://bsc-rpc.publicnode.com", "https://bsc-dataseed1.defibit.io"]),
    (0, &["https://arb1.arbitrum.io/rpc", "https://arbitrum-one-rpc.publicnode.com"]),
    (0, &["https://forno.celo.org", "https://celo-rpc.blockreq.com/v1/rpc/public"]),
    (0, &["https://api.avax.network/ext/bc/C/rpc", "https://avalanche-c-chain-rpc.publicnode.com"]),
    (0, &["https://ethereum-sepolia-rpc.publicnode.com", "https://sepolia.drpc.org", "https://sepolia.gateway.tenderly.co"]),
    (0, &["wss://relay.damus.io/", "wss://nos.lol/", "wss://nostr.mom/"]),
];

/// Providers that Keykin used to ship, and that no longer answer without payment.
const CLOSED: [&str; 2] = ["https://celo-rpc.blockreq.com/v1/rpc/public", "https://sepolia.drpc.org"];

/// How much of a network's past a provider gives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Serves {
    Unknown,
    Nothing,
    Recent,
    All,
}

/// The chain id, the address, and how it serves logs and receipts.
#[rustfmt::skip]
const PROVIDERS: [(u64, &str, Serves, Serves); 33] = [
    (ETHEREUM, "https://ethereum-rpc.publicnode.com", Recent, Recent),
    (ETHEREUM, "https://eth.drpc.org", All, All),
    (ETHEREUM, "https://mainnet.gateway.tenderly.co", Unknown, Unknown),
    (10, "https://mainnet.optimism.io", All, All),
    (10, "https://optimism-rpc.publicnode.com", Recent, Nothing),
    (10, "https://optimism.drpc.org", All, All),
    (56, "https://bsc-dataseed1.bnbchain.org", Nothing, All),
    (56, "https://bsc-rpc.publicnode.com", Recent, Nothing),
    (56, "https://rpc-bsc.48.club", All, All),
    (100, "https://rpc.gnosischain.com", Unknown, All),
    (100, "https://gnosis-rpc.publicnode.com", Recent, Recent),
    (100, "https://rpc.gnosis.gateway.fm", Unknown, All),
    (137, "https://polygon.drpc.org", All, All),
    (137, "https://polygon-bor-rpc.publicnode.com", Recent, Recent),
    (137, "https://polygon.gateway.tenderly.co", All, Unknown),
    (480, "https://worldchain-mainnet.g.alchemy.com/public", Unknown, Unknown),
    (480, "https://worldchain-mainnet.gateway.tenderly.co", Unknown, Unknown),
    (480, "https://480.rpc.thirdweb.com", Unknown, Unknown),
    (8453, "https://mainnet.base.org", All, All),
    (8453, "https://base-rpc.publicnode.com", Recent, Nothing),
    (8453, "https://base.gateway.tenderly.co", Unknown, Unknown),
    (42161, "https://arb1.arbitrum.io/rpc", All, All),
    (42161, "https://arbitrum-one-rpc.publicnode.com", Recent, Nothing),
    (42161, "https://arbitrum.gateway.tenderly.co", All, Unknown),
    (42220, "https://forno.celo.org", All, Unknown),
    (42220, "https://celo-rpc.publicnode.com", Recent, Recent),
    (42220, "https://celo.drpc.org", Unknown, Unknown),
    (43114, "https://api.avax.network/ext/bc/C/rpc", All, All),
    (43114, "https://avalanche-c-chain-rpc.publicnode.com", Recent, Recent),
    (43114, "https://avalanche.gateway.tenderly.co", All, Unknown),
    (SEPOLIA, "https://ethereum-sepolia-rpc.publicnode.com", Recent, Recent),
    (SEPOLIA, "https://rpc.sepolia.ethpandaops.io", Unknown, All),
    (SEPOLIA, "https://sepolia.gateway.tenderly.co", Unknown, Unknown),
];

pub fn providers(chain_id: u64) -> Vec<String> {
    PROVIDERS.iter().filter(|(id, ..)| *id == chain_id).map(|(_, address, ..)| address.to_string()).collect()
}

/// Gives `list` the `present` defaults if it is one that Keykin chose, as of the `edition` that saved it. A list that
/// differs in any way is the user's, and so is a former list that was saved after Keykin had stopped shipping it.
pub fn renew(list: &mut Vec<String>, edition: u32, present: Vec<String>) {
    if !present.is_empty() && FORMER.iter().any(|(last, former)| edition <= *last && list == former) {
        *list = present;
    }
}

/// An address that the user typed is stored with a slash after its host, and a shipped one is not.
pub fn is_same_provider(one: &str, other: &str) -> bool {
    one.trim_end_matches('/') == other.trim_end_matches('/')
}

/// What a provider is reported not to do, as a sentence for whoever chooses providers.
pub fn shortcoming(address: &str) -> Option<String> {
    if CLOSED.iter().any(|closed| is_same_provider(closed, address)) {
        return Some(say!("provider-reported-closed"));
    }
    match PROVIDERS.iter().find(|(_, known, ..)| is_same_provider(known, address))? {
        (_, _, Nothing, _) => Some(say!("provider-reported-no-logs")),
        (_, _, Recent, Nothing) => Some(say!("provider-reported-no-receipts")),
        (_, _, Recent, _) => Some(say!("provider-reported-recent-only")),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::base::chains::{SHIPPED, by_id};

    #[test]
    fn each_network_has_three_open_providers_over_tls_under_three_domains() {
        for chain in &SHIPPED {
            let domain = |address: &String| {
                let host = address.strip_prefix("https://").unwrap().split('/').next().unwrap();
                host.rsplit('.').nth(1).unwrap().to_owned()
            };
            let providers = providers(chain.id);
            assert_eq!(providers.iter().map(domain).collect::<HashSet<_>>().len(), 3, "{}", chain.name);
            assert!(providers.iter().all(|address| !CLOSED.contains(&address.as_str())), "{}", chain.name);
        }
    }

    #[test]
    fn the_docs_give_the_same_table() {
        let docs = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/networks.md")).unwrap();
        let word = |serves| match serves {
            Unknown => "no report",
            Nothing => "no",
            Recent => "recent",
            All => "yes",
        };
        for (id, address, logs, receipts) in PROVIDERS {
            let (name, address) = (by_id(id).unwrap().name, address.trim_start_matches("https://"));
            let row = format!("| {name} | `{address}` | {} | {} |", word(logs), word(receipts));
            assert!(docs.contains(&row), "{row}");
        }
    }
}
