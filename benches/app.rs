//! The real app beside a bare Tauri window: starting, memory, and sitting in the tray.

use std::{fs, process::Command, thread::sleep, time::Duration};

use keykin_api::ShowPhrase;
use serde_json::json;

use crate::support::provider::{Provider, result};
use crate::support::{app::App, cli::Cli, desktop::Desktop, in_repository, world::World};
use crate::{Report, median, megabytes};

const LAUNCHES: usize = 41;
/// WebKit collects its garbage at least once in this many polls.
const COLLECTED_WITHIN: usize = 2000;
const IDLE: Duration = Duration::from_secs(120);

/// The app and WebKit's processes.
fn processes(app: &App) -> Vec<String> {
    let children = Command::new("pgrep").args(["-P", &app.process()]).output().unwrap().stdout;
    String::from_utf8(children).unwrap().lines().map(String::from).chain([app.process()]).collect()
}

fn memory_now(app: &App) -> f64 {
    processes(app).iter().map(|process| megabytes(process, "smaps_rollup", "Pss")).sum()
}

fn memory(app: &App) -> f64 {
    sleep(Duration::from_secs(5));
    memory_now(app)
}

/// The idle app's load, in percent of one core. Linux counts in hundredths of a second.
fn idle_load(app: &App) -> f64 {
    let ticks = |process: &String| {
        let stat = fs::read_to_string(format!("/proc/{process}/stat")).unwrap();
        stat.rsplit(')')
            .next()
            .unwrap()
            .split_whitespace()
            .skip(11)
            .take(2)
            .map(|ticks| ticks.parse::<f64>().unwrap())
            .sum::<f64>()
    };
    sleep(Duration::from_secs(15));
    let (all, total) = (processes(app), |all: &[String]| all.iter().map(ticks).sum::<f64>());
    let before = total(&all);
    sleep(IDLE);
    (total(&all) - before) / IDLE.as_secs_f64()
}

fn until_usable(app: &App) -> f64 {
    const SHOWN: &str = "return new Promise(done => { const look = () => document.querySelector('h1')?.innerText.startsWith('Hello') ? done(true) : setTimeout(look, 2); look(); })";
    app.script(SHOWN, json!([]));
    app.launched.elapsed().as_secs_f64() * 1000.0
}

/// A holder with 3 of 5, whose key is in the keychain.
struct Holder {
    desktop: Desktop,
    provider: Provider,
    _running: (Provider, World),
}

impl Holder {
    fn new() -> Self {
        let (desktop, world) = (Desktop::new(), World::protected(3, 5));
        let (cli, provider, other) =
            (Cli::new(&desktop, "home"), Provider::before(&world.chain.node), Provider::before(&world.chain.node));
        cli.exits(
            0,
            &["init", "--name", "Maya", "--restore"],
            world.holder.run(ShowPhrase {}).phrase.expose().as_bytes(),
        );
        cli.json(&["network", "add", "practice", "--rpc", &provider.url]);
        cli.json(&["account", "add", &world.account]);
        // With a real network's id among its networks, the app polls as often as it does for real.
        other.inject(|_, _, _| result(json!("0x64")));
        cli.json(&["network", "add", "gnosis", "--rpc", &other.url, "--no-relays"]);
        Self { desktop, provider, _running: (other, world) }
    }

    fn app(&self) -> App {
        App::open(&self.desktop, "home")
    }

    fn bare(&self) -> App {
        App::of_program(env!("CARGO_BIN_EXE_bare-window"), &self.desktop, &self.desktop.path("bare"), &[], None)
    }
}

pub fn measure_start(report: &mut Report) {
    let size = fs::metadata(in_repository("ui/dist/ui_bg.wasm")).unwrap().len();
    let least = fs::metadata(in_repository("benches/bare/dist/ui_bg.wasm")).unwrap().len();
    report.row("the UI's wasm, 1.5 MB at most", format!("{size} bytes; bare {least}"), size <= 1_500_000);

    let holder = Holder::new();
    holder.provider.inject(|_, _, _| crate::support::provider::silence());
    let launches: Vec<[f64; 2]> =
        (0..=LAUNCHES).map(|_| [Holder::app, Holder::bare].map(|open| until_usable(&open(&holder)))).skip(1).collect();
    let [ours, least] = [0, 1].map(|at| median(launches.iter().map(|launch| launch[at])));
    report.row(
        "first screen with no network, within 1.25 times",
        format!("{ours:.0} ms; bare {least:.0} ms"),
        ours <= 1.25 * least,
    );
}

pub fn measure_running(report: &mut Report) {
    let holder = Holder::new();
    let provider = &holder.provider;
    let (least, least_load) = Some(holder.bare()).map(|bare| (memory(bare.sees("Hello")), idle_load(&bare))).unwrap();
    let app = holder.app();
    // This device was restored, and no guardian has confirmed to it yet.
    let ours = memory(app.sees("A recovery might fail"));
    report.row("memory, within 60 MB", format!("{ours:.0} MB; bare {least:.0} MB"), ours <= least + 60.0);

    // WebKit lets garbage pile up between collections, so only the troughs can show a leak.
    let poll = |count: usize| {
        let (mut requests, mut samples, _) = (0, vec![], provider.requests());
        // Any command wakes the watcher, and the page then looks too. Each look is three requests.
        while requests < 3 * count {
            app.script("return window.__TAURI__.core.invoke('run', { name: 'SendMail', request: '{}' })", json!([]));
            sleep(Duration::from_millis(150));
            requests += provider.requests();
            samples.push(memory_now(&app));
        }
        samples.sort_by(f64::total_cmp);
        (samples[0], samples[samples.len() - 1])
    };
    let [_, (before, _), (after, peak)] = [500, COLLECTED_WITHIN, COLLECTED_WITHIN].map(poll);
    report.row(
        "no growth over 2,000 polls, to within 2%",
        format!("{before:.0} MB, then {after:.0} MB; {peak:.0} MB just before a collection"),
        after <= 1.02 * before,
    );

    app.close();
    let load = idle_load(&app);
    report.row("idle in the tray, under 0.5% of a core", format!("{load:.2}%; bare {least_load:.2}%"), load < 0.5);
}
