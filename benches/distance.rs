//! What Keykin asks of providers: the round trips of each main command, and the traffic of a quiet day.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use std::{env, fs};

use keykin_api::{AddNetwork, CreateAccount, FundReserve, GetCard, SetOwnRelaysOnly};
use keykin_engine::Watcher;
use serde_json::json;

use crate::Report;
use crate::support::world::{Scheme, World, engine_with};
use crate::support::{provider::Provider, proxy::Proxy, relay::relay, round_trips};

/// The argument that makes the benchmark live through a day, in a process whose clock it can move.
pub const DAY_ALONE: &str = "day-alone";
const CLOCK_FILE: &str = "FAKETIME_TIMESTAMP_FILE";
const DELAY: Duration = Duration::from_millis(400);
const DAY_SECONDS: u64 = 24 * 60 * 60;
const ACCOUNTS: usize = 10;
/// The practice chain is polled at its own pace, so the day is spent on a chain with another id.
const CHAIN_ID: u64 = 424_242;

/// A holder with ten accounts, each with a hub, four guardians and a funded reserve. That is the dearest kind to watch.
fn ten_accounts() -> World {
    let mut world = World { scheme: Scheme::PublicHub, ..World::new() };
    world.chain.rpc("anvil_setChainId", json!([CHAIN_ID]));
    world.holder = world.payer("Holder");
    for _ in 0..ACCOUNTS {
        world.account = world.holder.run(CreateAccount::default()).account.address;
        world.addresses.clear();
        world.protect(3, 4);
        world.holder.run(FundReserve { target: world.target(), ..Default::default() });
        world.holder.run(GetCard { target: world.target() });
    }
    world
}

/// Runs the app's watcher round after round. In between, the device's clock and the chain's move on by the interval that
/// the watcher asks for.
pub fn live_a_day() {
    let (clock, relay) = (env::var_os(CLOCK_FILE).unwrap(), relay());
    let (mut world, fence) = (ten_accounts(), Proxy::http());
    // Any network but the practice one has default relays. They are switched off, and a proxy refuses whatever is left.
    world.holder.engine = engine_with(&world.holder.home, &[("ALL_PROXY", &fence.url)]);
    let providers = [(); 3].map(|()| Provider::before(&world.chain.node));
    let rpc = providers.iter().map(|provider| provider.url.clone()).collect();
    world.holder.run(AddNetwork { name: "Practice".into(), rpc, relays: vec![relay.url().into()], no_relays: false });
    world.holder.run(SetOwnRelaysOnly { network: "Practice".into(), on: true });
    providers.iter().for_each(|provider| _ = (provider.requests(), provider.traffic.take_bytes()));
    let (mut watcher, mut passed) = (Watcher::for_window(&world.holder.engine), 0);
    while passed < DAY_SECONDS {
        assert_eq!(watcher.round(|event| assert!(!event.alarm, "{event:?}")).unwrap().trouble, None);
        passed += watcher.usual_interval().as_secs();
        fs::write(Path::new(&clock), format!("+{passed}")).unwrap();
        world.chain.rpc("evm_mine", json!([SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_secs() + 60]));
    }
    assert_eq!(fence.refused(), [""; 0]);
    let most = providers.iter().map(|provider| (provider.requests(), provider.traffic.take_bytes())).max().unwrap();
    println!("{}", json!(most));
}

fn measure_day(report: &mut Report) {
    let clock = tempfile::NamedTempFile::new().unwrap();
    fs::write(&clock, "+0").unwrap();
    // The wrapper finds the library. Its own setting is removed, since that would outrank the file.
    let mut day = Command::new("faketime");
    day.args(["-m", "--exclude-monotonic", "-f", "+0", "env", "-u", "FAKETIME"]).arg(env::current_exe().unwrap());
    let day = day.arg(DAY_ALONE).env(CLOCK_FILE, clock.path()).env("FAKETIME_NO_CACHE", "1").output().unwrap();
    assert!(day.status.success(), "{}", String::from_utf8_lossy(&day.stderr));
    let (requests, bytes): (usize, usize) = serde_json::from_slice(&day.stdout).unwrap();
    let figures = format!("{requests} requests, {:.1} MB", bytes as f64 / 1e6);
    report.row(
        "a quiet day with 10 accounts, within 1,000 requests and 15 MB",
        figures,
        requests <= 1000 && bytes <= 15_000_000,
    );
}

pub fn measure(report: &mut Report) {
    let counts = Scheme::ALL.map(|scheme| round_trips::count(scheme, DELAY));
    for command in ["status", "approve", "cancel", "recover submit", "guardians set"] {
        let of = |counts: &Vec<round_trips::Count>| {
            counts
                .iter()
                .filter(|count| count.command == command)
                .map(|count| (count.trips, count.limit))
                .max()
                .unwrap()
        };
        let by_scheme = counts.each_ref().map(of);
        let (figures, limit) = (by_scheme.map(|(trips, _)| trips), by_scheme[0].1);
        let what = format!("round trips of `{command}`, at most {limit}");
        report.row(&what, format!("{figures:?} in {:?}", Scheme::ALL), figures.iter().all(|trips| *trips <= limit));
    }
    measure_day(report);
}
