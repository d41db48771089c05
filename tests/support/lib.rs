//! What the journeys and the benchmarks share: people, chains, relays and desktops, and the drivers of both programs.
//! It starts the programs and links neither, so it builds without WebKit.

#![expect(clippy::unwrap_used, reason = "in a test, a panic is the report")]
#![expect(clippy::new_without_default, reason = "these constructors start processes")]

pub mod app;
pub mod app_process;
pub mod browser;
pub mod chain;
pub mod cli;
pub mod co_owners;
pub mod crowd;
pub mod desktop;
pub mod dunst;
pub mod family;
pub mod far;
pub mod fast_chain;
pub mod guardian_phone;
pub mod heirs;
pub mod history;
pub mod http;
pub mod identity;
pub mod images;
pub mod leaving;
pub mod liar;
pub mod link;
pub mod money;
pub mod ntfy;
pub mod page;
pub mod paper;
pub mod partners;
pub mod peers;
pub mod post;
pub mod provider;
pub mod proxy;
pub mod relay;
pub mod requests;
pub mod round_trips;
pub mod safe_service;
pub mod safes;
pub mod schema;
pub mod secrets;
pub mod service;
pub mod site;
pub mod terminal;
pub mod theme;
pub mod tls;
pub mod traffic;
pub mod upkeep;
pub mod watching;
mod webdriver;
mod webkit;
pub mod world;

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().join(path)
}

/// The path of a program from this build or, with `KEYKIN_INSTALLED=/usr/bin`, from that folder.
pub fn program(name: &str) -> PathBuf {
    let package = std::env::var("CARGO_PKG_NAME").unwrap_or_default();
    assert_ne!(
        package, "keykin-journeys",
        "cargo builds no {name} for the engine's journeys: move this one to tests/cli"
    );
    // A test or a benchmark runs from `deps`, which is beside the programs.
    let built = || std::env::current_exe().unwrap().parent().unwrap().with_file_name(name);
    std::env::var_os("KEYKIN_INSTALLED").map_or_else(built, |folder| Path::new(&folder).join(name))
}

/// A script that puts axe-core and `audit.js` in a page.
pub fn audit_source() -> String {
    let axe = std::fs::read_to_string(in_repository("tests/tools/node_modules/axe-core/axe.min.js"));
    let axe =
        axe.expect("axe-core is missing: scripts/test installs it, as does `npm ci --ignore-scripts` in tests/tools");
    format!("{axe};\n{}", include_str!("audit.js"))
}

/// A command that does not see the developer's own proxy, to which it might send even its loopback traffic.
pub fn unproxied(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let (mut command, names) = (Command::new(program), std::env::vars_os().map(|(name, _)| name));
    for name in names.filter(|name| name.to_string_lossy().to_uppercase().ends_with("_PROXY")) {
        command.env_remove(name);
    }
    command
}

pub fn free_port() -> u16 {
    std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

pub fn wait_for_port(port: u16) {
    wait_for(|| format!("port {port}"), || std::net::TcpStream::connect(("127.0.0.1", port)).ok());
}

/// Waits for something that another process is about to do.
#[track_caller]
pub fn wait_for<T>(what: impl Fn() -> String, mut look: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        match look() {
            Some(found) => return found,
            None if Instant::now() > deadline => panic!("gave up waiting for {}", what()),
            None => sleep(Duration::from_millis(40)),
        }
    }
}

/// A child process that ends with the test.
pub struct Running(pub Child);

impl Running {
    #[track_caller]
    pub fn start(command: &mut Command) -> Self {
        Self(command.spawn().unwrap_or_else(|error| {
            panic!("{:?} did not start ({error}); scripts/test installs it", command.get_program())
        }))
    }

    /// Starts a process, and gives the first line that it prints too.
    #[track_caller]
    pub fn announcing(command: &mut Command) -> (Self, String) {
        let mut running = Self::start(command.stdout(Stdio::piped()));
        let mut line = String::new();
        BufReader::new(running.0.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        (running, line.trim().into())
    }

    pub fn signal(&mut self, signal: &str) -> std::process::ExitStatus {
        if self.0.try_wait().unwrap().is_none() {
            Command::new("kill").args([signal, &self.0.id().to_string()]).status().unwrap();
        }
        self.0.wait().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.signal("-TERM");
    }
}
