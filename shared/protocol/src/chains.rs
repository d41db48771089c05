//! Networks that Keykin can name.

/// Any network with this id is a practice network.
pub const PRACTICE: u64 = 31337;
pub const ETHEREUM: u64 = 1;
const SEPOLIA: u64 = 11_155_111;

struct Chain {
    id: u64,
    name: &'static str,
    /// The EIP-3770 short name.
    prefix: &'static str,
    explorer: &'static str,
    coin: &'static str,
}

const fn chain(id: u64, name: &'static str, prefix: &'static str, explorer: &'static str, coin: &'static str) -> Chain {
    Chain { id, name, prefix, explorer, coin }
}

const CHAINS: [Chain; 11] = [
    chain(ETHEREUM, "Ethereum", "eth", "etherscan.io", "ETH"),
    chain(10, "Optimism", "oeth", "optimistic.etherscan.io", "ETH"),
    chain(56, "BNB Chain", "bnb", "bscscan.com", "BNB"),
    chain(100, "Gnosis", "gno", "gnosisscan.io", "xDAI"),
    chain(137, "Polygon", "matic", "polygonscan.com", "POL"),
    chain(480, "World Chain", "wc", "worldscan.org", "ETH"),
    chain(8453, "Base", "base", "basescan.org", "ETH"),
    chain(42161, "Arbitrum", "arb1", "arbiscan.io", "ETH"),
    chain(42220, "Celo", "celo", "celoscan.io", "CELO"),
    chain(43114, "Avalanche", "avax", "snowtrace.io", "AVAX"),
    chain(SEPOLIA, "Sepolia", "sep", "sepolia.etherscan.io", "ETH"),
];

fn find(matches: impl Fn(&Chain) -> bool) -> Option<&'static Chain> {
    CHAINS.iter().find(|chain| matches(chain))
}

pub(crate) fn by_prefix(prefix: &str) -> Option<u64> {
    find(|chain| chain.prefix.eq_ignore_ascii_case(prefix)).map(|chain| chain.id)
}

pub(crate) fn by_explorer(host: &str) -> Option<u64> {
    find(|chain| chain.explorer.eq_ignore_ascii_case(host)).map(|chain| chain.id)
}

pub fn describe(id: u64) -> String {
    match find(|chain| chain.id == id) {
        Some(chain) => format!("{} (chain {id})", chain.name),
        None if id == PRACTICE => format!("a practice network (chain {id})"),
        None => format!("chain {id}"),
    }
}

/// The coin that pays a network's fees.
pub fn coin(id: u64) -> &'static str {
    match find(|chain| chain.id == id) {
        Some(chain) => chain.coin,
        None if id == PRACTICE => "ETH",
        None => "of the network's own coin",
    }
}

pub(crate) fn is_for_tests(id: u64) -> bool {
    id == PRACTICE || id == SEPOLIA
}
