//! The `keykin` binary, run as one person.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::PathBuf;
use std::process::{ChildStderr, Command, Output, Stdio};

use serde_json::Value;

use super::world::{PASSPHRASE, Person};
use super::{Running, chain::Chain, desktop::Desktop, schema::assert_documented};

pub fn binary() -> PathBuf {
    super::program("keykin")
}

/// Reads a command's JSON, which must be as the reference says.
#[track_caller]
fn documented(arguments: &[&str], printed: &[u8]) -> Value {
    let printed = serde_json::from_slice(printed).unwrap();
    assert_documented(arguments, &printed);
    printed
}

pub fn practice_network() -> (Running, Value) {
    let (process, line) = Running::announcing(Command::new(binary()).args(["practice", "--port", "0", "--json"]));
    (process, documented(&["practice"], line.as_bytes()))
}

pub struct Cli<'a> {
    pub desktop: &'a Desktop,
    pub home: PathBuf,
    pub passphrase_file: Option<PathBuf>,
}

pub fn text(fields: &Value, name: &str) -> String {
    fields[name].as_str().unwrap_or_else(|| panic!("no text {name} in {fields}")).into()
}

/// A command that waits for wallet pages, with its standard error and its arguments.
pub struct Asking(Running, Lines<BufReader<ChildStderr>>, Vec<String>);

impl Asking {
    #[track_caller]
    pub fn next_page(&mut self) -> String {
        match self.1.by_ref().map_while(Result::ok).find(|line| line.starts_with("http://127.0.0.1:")) {
            Some(url) => url,
            None => panic!("it ended with {:?}", self.0.0.stdout.take().map(std::io::read_to_string)),
        }
    }

    #[track_caller]
    pub fn ends(&mut self, status: i32) -> Value {
        let printed = std::io::read_to_string(self.0.0.stdout.take().unwrap()).unwrap();
        assert_eq!(self.0.0.wait().unwrap().code(), Some(status), "{printed}");
        documented(&self.2.iter().map(String::as_str).collect::<Vec<_>>(), printed.as_bytes())
    }
}

impl<'a> Cli<'a> {
    pub fn new(desktop: &'a Desktop, name: &str) -> Self {
        Self { desktop, home: desktop.path(name), passphrase_file: None }
    }

    /// The command line of someone whose installation was set up through the engine.
    pub fn of(desktop: &'a Desktop, person: &Person) -> Self {
        std::fs::write(desktop.path("passphrase"), PASSPHRASE).unwrap();
        Self { desktop, home: person.home.clone(), passphrase_file: Some(desktop.path("passphrase")) }
    }

    /// A person who has a key in the keychain and knows the network, and their owner address.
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

    /// Runs a command with `--json --yes` under a program such as strace, which takes the command as its last
    /// arguments.
    pub fn under(&self, wrapper: &[&str], arguments: &[&str]) -> Output {
        let (inner, mut command) = (self.command(arguments), self.desktop.command(wrapper[0]));
        command.envs(self.passphrase_file.iter().map(|file| ("KEYKIN_PASSPHRASE_FILE", file)));
        command
            .args(&wrapper[1..])
            .arg(inner.get_program())
            .args(inner.get_args())
            .args(["--json", "--yes"])
            .output()
            .unwrap()
    }

    pub fn output(&self, arguments: &[&str], input: &[u8]) -> Output {
        let mut child = self
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // The command may refuse before it has read everything.
        let _ = child.stdin.take().unwrap().write_all(input);
        child.wait_with_output().unwrap()
    }

    #[track_caller]
    pub fn exits(&self, status: i32, arguments: &[&str], input: &[u8]) -> Value {
        let output = self.output(&[arguments, &["--json", "--yes"]].concat(), input);
        assert_eq!(output.status.code(), Some(status), "{arguments:?}: {output:?}");
        documented(arguments, &output.stdout)
    }

    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        self.exits(0, arguments, b"")
    }

    pub fn asking_wallet(&self, arguments: &[&str]) -> Asking {
        let mut command = self.command(&[arguments, &["--json", "--yes"]].concat());
        let mut process = Running::start(command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()));
        let notes = BufReader::new(process.0.stderr.take().unwrap()).lines();
        Asking(process, notes, arguments.iter().map(ToString::to_string).collect())
    }

    /// The command must fail. Gives the error's code.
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

    /// Runs a command, and gives all that a person would read of it.
    pub fn prose(&self, arguments: &[&str]) -> String {
        let output = self.output(arguments, b"");
        String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
    }
}
