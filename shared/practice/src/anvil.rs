//! The anvil process, which never outlives the program that started it.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;

use keykin_protocol::base::chains;
use keykin_words::say;
use tempfile::TempDir;

use crate::{Result, failed};

pub struct Anvil {
    child: Child,
    /// anvil's scratch folder, which is removed with the process.
    pub scratch: TempDir,
    pub url: String,
}

fn binary(packages: &Path) -> PathBuf {
    let os = match OS {
        "macos" => "darwin",
        "windows" => "win32",
        other => other,
    };
    let arch = if ARCH == "aarch64" { "arm64" } else { "amd64" };
    packages.join(format!("@foundry-rs/anvil-{os}-{arch}/bin/anvil{EXE_SUFFIX}"))
}

/// A shell holds anvil until this program's end of its input closes, which happens even if this program is killed
/// outright.
#[cfg(unix)]
fn supervised(binary: &Path, scratch: &Path) -> Command {
    use std::os::unix::process::CommandExt;
    const WATCHDOG: &str = r#""$@" 2>&1 & anvil=$!; exec >&- 2>&-; read -r _; kill -9 "$anvil"; wait; rm -rf "$0""#;
    let mut command = Command::new("sh");
    command.args(["-c", WATCHDOG]).args([scratch, binary]).process_group(0);
    command
}

#[cfg(not(unix))]
fn supervised(binary: &Path, _: &Path) -> Command {
    Command::new(binary)
}

impl Anvil {
    /// Port 0 takes any free one.
    pub fn start(packages: &Path, port: u16) -> Result<Self> {
        let could_not = |cause: &dyn std::fmt::Display| failed(say!("practice-not-started", cause));
        let scratch =
            tempfile::Builder::new().prefix("keykin-practice-").tempdir().map_err(|error| could_not(&error))?;
        let mut child = supervised(&binary(packages), scratch.path())
            .args(["--host", "127.0.0.1", "--port", &port.to_string(), "--chain-id", &chains::PRACTICE.to_string()])
            .arg("--cache-path")
            .arg(scratch.path().join("anvil"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| could_not(&error))?;
        let output = child.stdout.take().map(BufReader::new);
        let mut anvil = Self { child, scratch, url: String::new() };
        let mut lines = output.into_iter().flat_map(BufRead::lines).map_while(std::io::Result::ok);
        let mut complaint = say!("cause-anvil-stopped");
        while let Some(line) = lines.next() {
            if let Some(address) = line.strip_prefix("Listening on ") {
                anvil.url = format!("http://{}", address.trim());
                // anvil logs every request, and would block on a full pipe.
                thread::spawn(move || lines.count());
                return Ok(anvil);
            }
            if line.contains("rror") || line.contains("not found") {
                complaint = line.trim().into();
            }
        }
        Err(could_not(&complaint))
    }
}

impl Drop for Anvil {
    fn drop(&mut self) {
        if cfg!(not(unix)) {
            let _ = self.child.kill();
        }
        // Waiting closes the watchdog's input first.
        let _ = self.child.wait();
    }
}
