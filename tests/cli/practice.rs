use std::{net::TcpStream, process::Command};

use serde_json::Value;

use crate::support::cli::{Cli, binary, practice_network, text};
use crate::support::{desktop::Desktop, wait_for};

#[test]
fn the_network_leaves_no_process_behind_however_it_is_stopped() {
    for signal in ["-INT", "-TERM", "-KILL"] {
        let (mut network, announcement) = practice_network();
        let address = text(&announcement, "rpc").replace("http://", "");
        assert!(address.starts_with("127.0.0.1:") && TcpStream::connect(&address).is_ok());
        assert_eq!(network.signal(signal).success(), signal != "-KILL");
        wait_for(|| format!("anvil to end after {signal}"), || TcpStream::connect(&address).err());
    }
}

#[test]
fn a_port_that_is_taken_is_named() {
    let (_network, announcement) = practice_network();
    let rpc = text(&announcement, "rpc");
    let second = Command::new(binary())
        .args(["--json", "practice", "--port", rpc.rsplit(':').next().unwrap()])
        .output()
        .unwrap();
    let error = &serde_json::from_slice::<Value>(&second.stdout).unwrap()["error"];
    assert!(second.status.code() == Some(1) && text(error, "message").contains("in use"), "{error}");
}

#[test]
fn the_stories_play_in_a_terminal_with_no_keychain_and_no_home() {
    let desktop = Desktop::without_keychain();
    let told = Cli::new(&desktop, "home").prose(&["practice", "stories"]);
    assert!(
        told.contains("Maya stops it") && told.ends_with("Both stories ended with the right owner on chain.\n"),
        "{told}"
    );
    assert!(!desktop.path("home").exists());
}
