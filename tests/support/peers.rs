//! Other people's programs: the tools in tests/tools, and a Nostr client that is not Keykin's engine.

use std::process::Stdio;
use std::{fs, path::Path, time::Duration};

use nostr_sdk::prelude::{Client, Event, Filter};
use serde_json::Value;

use super::{Running, free_port, in_repository, wait_for_port};

/// Runs a program among the tools in tests/tools, and gives the JSON on its last line.
pub fn tool(arguments: &[&str], input: &str) -> Value {
    // These are files and not pipes, since solc exits before a pipe has taken all of its output.
    let [given, printed] = [(); 2].map(|()| tempfile::NamedTempFile::new().unwrap());
    fs::write(&given, input).unwrap();
    let mut node = super::unproxied("node");
    node.args(arguments)
        .current_dir(in_repository("tests/tools"))
        .stdin(given.reopen().unwrap())
        .stdout(printed.reopen().unwrap());
    assert!(node.status().unwrap().success(), "{arguments:?} failed; scripts/test installs it");
    serde_json::from_str(fs::read_to_string(&printed).unwrap().lines().last().unwrap()).unwrap()
}

fn python_server(program: &str, arguments: &[&str], folder: &Path, port: u16) -> Running {
    let mut command = super::unproxied(in_repository("tests/tools/venv/bin").join(program));
    let server =
        Running::start(command.args(arguments).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null()));
    wait_for_port(port);
    server
}

/// PyPI's nostr-relay, with the checks and the size limit that it ships with.
pub fn independent_relay(folder: &Path) -> (Running, String) {
    let port = free_port();
    let validators =
        ["is_not_too_large", "is_signed", "is_recent"].map(|name| format!("nostr_relay.validators.{name}")).join(", ");
    let config = format!(
        "storage: {{sqlalchemy.url: 'sqlite+aiosqlite:///relay.db', validators: [{validators}]}}\n\
         gunicorn: {{bind: '127.0.0.1:{port}'}}\nverification: {{nip05_verification: disabled}}\n"
    );
    fs::write(folder.join("relay.yaml"), config).unwrap();
    (
        python_server("nostr-relay", &["-c", "relay.yaml", "serve", "--use-uvicorn"], folder, port),
        format!("ws://127.0.0.1:{port}"),
    )
}

/// aiosmtpd, which keeps what it receives in the maildir `folder/mail`.
pub fn smtp_server(folder: &Path, port: u16) -> Running {
    let arguments = ["-n", "-l", &format!("127.0.0.1:{port}"), "-c", "aiosmtpd.handlers.Mailbox", "mail"];
    python_server("aiosmtpd", &arguments, folder, port)
}

/// Publishes `events`, then gives all that the relay holds of the kinds that Keykin uses.
pub fn exchange(relay: &str, events: &[Event]) -> Vec<Event> {
    tokio::runtime::Runtime::new().unwrap().block_on(async {
        let client = Client::default();
        client.add_relay(relay).await.unwrap();
        client.try_connect(Duration::from_secs(20)).await;
        for event in events {
            client.send_event(event).await.unwrap();
        }
        let filter = Filter::new().kinds([1059.into(), 30078.into()]).limit(500);
        client.fetch_events(filter, Duration::from_secs(20)).await.unwrap().to_vec()
    })
}
