//! The `keykin` binary, run as one person.

use std::{
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

use serde_json::Value;

use super::{
    Running,
    chain::Chain,
    desktop::Desktop,
    world::{PASSPHRASE, Person},
};

/// `cargo test` builds it for its own package's tests, beside the app.
pub fn binary() -> PathBuf {
    Path::new(env!("CARGO_BIN_EXE_keykin-app")).with_file_name("keykin")
}

pub fn practice_network() -> (Running, Value) {
    let (process, line) = Running::announcing(Command::new(binary()).args(["practice", "--port", "0", "--json"]));
    (process, serde_json::from_str(&line).unwrap())
}

pub struct Cli<'a> {
    desktop: &'a Desktop,
    home: PathBuf,
    pub passphrase_file: Option<PathBuf>,
}

pub fn text(fields: &Value, name: &str) -> String {
    fields[name].as_str().unwrap_or_else(|| panic!("no text {name} in {fields}")).into()
}

impl<'a> Cli<'a> {
    pub fn new(desktop: &'a Desktop, name: &str) -> Self {
        Self { desktop, home: desktop.path(name), passphrase_file: None }
    }

    /// Someone whose installation was set up through the engine.
    pub fn of(desktop: &'a Desktop, person: &Person) -> Self {
        std::fs::write(desktop.path("passphrase"), PASSPHRASE).unwrap();
        Self { desktop, home: person.home.clone(), passphrase_file: Some(desktop.path("passphrase")) }
    }

    /// Has a key in the keychain and knows the network. Gives its owner address too.
    pub fn ready(desktop: &'a Desktop, name: &str, chain: &Chain) -> (Self, String) {
        let person = Self::new(desktop, name);
        let owner = text(&person.json(&["init", "--name", name]), "owner");
        assert_eq!(person.json(&["network", "add", "practice", "--rpc", chain.node.url()])["chain_id"], 31337);
        (person, owner)
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.desktop.command(binary());
        command.envs(self.passphrase_file.iter().map(|file| ("KEYKIN_PASSPHRASE_FILE", file)));
        command.arg("--home").arg(&self.home).args(arguments);
        command
    }

    pub fn output(&self, arguments: &[&str], input: &[u8]) -> Output {
        let mut child = self
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // It may refuse before it has read everything.
        let _ = child.stdin.take().unwrap().write_all(input);
        child.wait_with_output().unwrap()
    }

    #[track_caller]
    pub fn exits(&self, status: i32, arguments: &[&str], input: &[u8]) -> Value {
        let output = self.output(&[arguments, &["--json", "--yes"]].concat(), input);
        assert_eq!(output.status.code(), Some(status), "{arguments:?}: {output:?}");
        serde_json::from_slice(&output.stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        self.exits(0, arguments, b"")
    }

    /// Gives the error's code.
    #[track_caller]
    pub fn refused(&self, arguments: &[&str]) -> String {
        text(&self.exits(1, arguments, b"")["error"], "code")
    }

    /// Opens the link in another command's output, and gives the id.
    #[track_caller]
    pub fn open(&self, from: &Value, kind: &str) -> String {
        let opened = self.json(&["open", &text(from, "link")]);
        assert_eq!(opened["kind"], kind);
        text(&opened, "id")
    }

    /// All that a person would read.
    pub fn prose(&self, arguments: &[&str]) -> String {
        let output = self.output(arguments, b"");
        String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
    }
}
