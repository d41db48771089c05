//! A network as a user far from it has it: free providers and relays 400 ms away, through TLS and a proxy.
//!
//! The providers' limits are those reported of public ones, which docs/networks.md lists.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use alloy_primitives::U64;
use keykin_practice::Node;
use nostr_relay_builder::prelude::{LocalRelay, RateLimit, RelayBuilder};
use serde_json::{Value, json};
use tokio::runtime::Runtime;

use super::provider::{Provider, error, refusal, result};
use super::tls::{Authority, Front};
use super::{chain::Chain, cli::Cli, desktop::Desktop, link::port_of, money::tip_of, proxy::Proxy};

const ONE_WAY: Duration = Duration::from_millis(200);
const BLOCK_SECONDS: u64 = 12;
const REQUESTS_A_SECOND: usize = 5;
const EVENTS_A_MINUTE: u32 = 8;
const WIDEST_LOGS: u64 = 100;

pub struct FarNetwork {
    pub chain: Chain,
    /// Its programs have the proxy and the authority in their environment.
    pub desktop: Desktop,
    pub proxy: Proxy,
    /// What `keykin network add` takes.
    addresses: Vec<String>,
    _servers: (Authority, Vec<Front>, Vec<LocalRelay>, Runtime),
}

/// All three count each request of a batch, and suggest a tip of 0 that they then refuse.
fn free_provider(node: &Node, has_receipts: bool) -> Provider {
    let (provider, recent) = (Provider::before(node), Mutex::new(Vec::<Instant>::new()));
    provider.inject(move |_, method, params| {
        let mut recent = recent.lock().unwrap();
        recent.retain(|at| at.elapsed() < Duration::from_secs(1));
        if recent.len() >= REQUESTS_A_SECOND {
            return refusal(200, -32016, "over rate limit");
        }
        recent.push(Instant::now());
        let block = |name: &str| serde_json::from_value::<U64>(params[0][name].clone()).unwrap().to::<u64>();
        match method {
            "eth_maxPriorityFeePerGas" => result(json!("0x0")),
            "eth_sendRawTransaction" if tip_of(&params[0]) == 0 => {
                error("transaction gas price below minimum: gas tip cap 0, minimum needed 1")
            }
            "eth_getTransactionReceipt" if !has_receipts => result(Value::Null),
            "eth_getLogs" if block("toBlock") - block("fromBlock") >= WIDEST_LOGS => {
                refusal(400, 35, "ranges over 100 blocks are not supported")
            }
            _ => None,
        }
    });
    provider
}

impl FarNetwork {
    pub fn start(proxy: Proxy) -> Self {
        let (chain, authority, mut desktop) = (Chain::start(), Authority::new(), Desktop::without_keychain());
        chain.rpc("evm_setAutomine", json!([false]));
        chain.rpc("evm_setIntervalMining", json!([BLOCK_SECONDS]));
        let (mut fronts, mut addresses) = (Vec::new(), Vec::new());
        let mut serve = |flag: &str, scheme: &str, url: &str| {
            let name = format!("server{}.test", fronts.len());
            let front = authority.far_front(&name, port_of(url), ONE_WAY);
            proxy.map(&name, front.port());
            addresses.extend([flag.into(), format!("{scheme}://{name}")]);
            fronts.push(front);
        };
        let providers = [true, false, true].map(|has_receipts| free_provider(&chain.node, has_receipts));
        providers[2].refuse_batches(refusal(500, 31, "Batch of more than 3 requests are not allowed on free tier"));
        providers.iter().for_each(|provider| serve("--rpc", "https", &provider.url));

        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let limit = || RateLimit { max_reqs: 20, notes_per_minute: EVENTS_A_MINUTE };
        let relays = [(); 3].map(|()| LocalRelay::new(RelayBuilder::default().rate_limit(limit())));
        for relay in &relays {
            runtime.block_on(relay.run()).unwrap();
            serve("--relay", "wss", runtime.block_on(relay.url()).as_str());
        }
        std::fs::write(desktop.path("passphrase"), super::world::PASSPHRASE).unwrap();
        desktop.set_variable("ALL_PROXY", &proxy.url);
        desktop.set_variable("SSL_CERT_FILE", authority.file());
        Self { chain, desktop, proxy, addresses, _servers: (authority, fronts, relays.into(), runtime) }
    }

    /// A new installation that knows this network, and its owner address.
    pub fn person(&self, name: &str) -> (Cli<'_>, String) {
        let person = Cli { passphrase_file: Some(self.desktop.path("passphrase")), ..Cli::new(&self.desktop, name) };
        let owner = super::cli::text(&person.json(&["init", "--name", name]), "owner");
        let add = ["network", "add", "practice"].into_iter().chain(self.addresses.iter().map(String::as_str));
        person.json(&Vec::from_iter(add));
        (person, owner)
    }
}
