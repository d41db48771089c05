//! The networks that Keykin ships. Their names are from the public ethereum-lists/chains registry.

use alloy_primitives::{Address, B256, U256, utils::format_ether};
use keykin_words::say;

/// Any network with this id is a practice network.
pub const PRACTICE: u64 = 31337;
pub const ETHEREUM: u64 = 1;
pub const SEPOLIA: u64 = 11_155_111;

pub struct Chain {
    pub id: u64,
    pub name: &'static str,
    /// EIP-3770 short names, and other words that people use for it.
    aliases: &'static [&'static str],
    explorer: &'static str,
    coin: &'static str,
    /// Whether it is an OP Stack network, which charges for its data on Ethereum apart from gas.
    has_data_fee: bool,
}

#[rustfmt::skip]
pub const SHIPPED: [Chain; 11] = [
    Chain { id: ETHEREUM, name: "Ethereum", aliases: &["eth", "mainnet"], explorer: "etherscan.io", coin: "ETH", has_data_fee: false },
    Chain { id: 10, name: "Optimism", aliases: &["oeth", "op"], explorer: "optimistic.etherscan.io", coin: "ETH", has_data_fee: true },
    Chain { id: 56, name: "BNB Chain", aliases: &["bnb", "bsc"], explorer: "bscscan.com", coin: "BNB", has_data_fee: false },
    Chain { id: 100, name: "Gnosis", aliases: &["gno"], explorer: "gnosisscan.io", coin: "xDAI", has_data_fee: false },
    Chain { id: 137, name: "Polygon", aliases: &["matic", "pol"], explorer: "polygonscan.com", coin: "POL", has_data_fee: false },
    Chain { id: 480, name: "World Chain", aliases: &["wc", "world"], explorer: "worldscan.org", coin: "ETH", has_data_fee: true },
    Chain { id: 8453, name: "Base", aliases: &[], explorer: "basescan.org", coin: "ETH", has_data_fee: true },
    Chain { id: 42161, name: "Arbitrum", aliases: &["arb1"], explorer: "arbiscan.io", coin: "ETH", has_data_fee: false },
    Chain { id: 42220, name: "Celo", aliases: &[], explorer: "celoscan.io", coin: "CELO", has_data_fee: true },
    Chain { id: 43114, name: "Avalanche", aliases: &["avax"], explorer: "snowtrace.io", coin: "AVAX", has_data_fee: false },
    Chain { id: SEPOLIA, name: "Sepolia", aliases: &["sep"], explorer: "sepolia.etherscan.io", coin: "ETH", has_data_fee: false },
];

/// Safe{Wallet}'s names for networks that Keykin does not ship, and its former names for some that it does.
#[rustfmt::skip]
const OTHER_PREFIXES: [(&str, u64); 24] = [
    ("rin", 4), ("rinkeby", 4), ("gor", 5), ("xdai", 100), ("unichain", 130), ("sonic", 146), ("opbnb", 204), ("lens", 232),
    ("ewt", 246), ("energy_web_chain", 246), ("zksync", 324), ("zkevm", 1101), ("mantle", 5000), ("plasma", 9745),
    ("chi", 10200), ("hemi", 43111), ("ink", 57073), ("linea", 59144), ("vt", 73799), ("volta", 73799),
    ("berachain", 80094), ("basesep", 84532), ("scr", 534_352), ("aurora", 1_313_161_554),
];

/// The network that a word before an address names, whether or not Keykin ships it.
pub(crate) fn id_of_prefix(prefix: &str) -> Option<u64> {
    let other = || OTHER_PREFIXES.iter().find(|(known, _)| known.eq_ignore_ascii_case(prefix)).map(|(_, id)| *id);
    by_name(prefix).map(|chain| chain.id).or_else(other)
}

pub(crate) fn is_known(id: u64) -> bool {
    by_id(id).is_some() || OTHER_PREFIXES.iter().any(|(_, other)| *other == id)
}

pub fn by_id(id: u64) -> Option<&'static Chain> {
    SHIPPED.iter().find(|chain| chain.id == id)
}

/// Finds a network by its name or short name, in any case and with any spaces or dashes.
pub fn by_name(name: &str) -> Option<&'static Chain> {
    let plain = |name: &str| name.to_lowercase().replace([' ', '-', '_'], "");
    SHIPPED.iter().find(|chain| [chain.name].iter().chain(chain.aliases).any(|known| plain(known) == plain(name)))
}

pub(crate) fn by_explorer(host: &str) -> Option<u64> {
    SHIPPED.iter().find(|chain| chain.explorer.eq_ignore_ascii_case(host)).map(|chain| chain.id)
}

pub fn account_page(id: u64, address: Address) -> Option<String> {
    by_id(id).map(|chain| format!("https://{}/address/{address}", chain.explorer))
}

/// The account in Safe{Wallet}, which names a network by its EIP-3770 short name.
pub fn safe_wallet_page(id: u64, address: Address) -> Option<String> {
    let short_name = by_id(id).map(|chain| chain.aliases.first().unwrap_or(&chain.name).to_lowercase())?;
    Some(format!("https://app.safe.global/home?safe={short_name}:{address}"))
}

pub fn transaction_page(id: u64, transaction: B256) -> Option<String> {
    by_id(id).map(|chain| format!("https://{}/tx/{transaction}", chain.explorer))
}

pub fn describe(id: u64) -> String {
    match by_id(id) {
        Some(chain) => say!("network-known", name = chain.name, id),
        None if id == PRACTICE => say!("network-practice", id),
        None => say!("network-numbered", id),
    }
}

/// The coin that pays a network's fees, if Keykin knows it.
pub fn coin(id: u64) -> Option<&'static str> {
    by_id(id).map(|chain| chain.coin).or((id == PRACTICE).then_some("ETH"))
}

/// An amount in the network's coin, such as "0.002 ETH".
pub fn amount(id: u64, wei: U256) -> String {
    let exact = format_ether(wei);
    let number = exact.trim_end_matches('0').trim_end_matches('.');
    coin(id).map_or_else(|| say!("amount-unknown-coin", number), |coin| format!("{number} {coin}"))
}

/// Whether a network charges for data apart from gas. `None` if Keykin does not ship it.
pub fn has_data_fee(id: u64) -> Option<bool> {
    by_id(id).map(|chain| chain.has_data_fee)
}

pub(crate) fn is_for_tests(id: u64) -> bool {
    id == PRACTICE || id == SEPOLIA
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn safe_wallet_gets_each_network_by_its_short_name() {
        let name = |chain: Chain| {
            safe_wallet_page(chain.id, Address::ZERO).unwrap().split(['=', ':']).nth(2).unwrap().to_owned()
        };
        assert_eq!(SHIPPED.map(name).join(" "), "eth oeth bnb gno matic wc base arb1 celo avax sep");
        assert_eq!(safe_wallet_page(PRACTICE, Address::ZERO), None);
    }

    #[test]
    fn each_network_answers_to_its_own_names_only() {
        for chain in &SHIPPED {
            for name in [chain.name, &chain.name.to_uppercase().replace(' ', "-")].iter().chain(chain.aliases) {
                assert_eq!(by_name(name).map(|found| found.id), Some(chain.id), "{name}");
            }
        }
    }
}
