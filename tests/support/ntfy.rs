//! A real ntfy server on loopback, and a subscriber to one of its topics.

use std::io::{BufRead, BufReader, Lines, Write};
use std::{net::TcpStream, process::Stdio, time::Duration};

use serde_json::Value;

use super::{Running, free_port, in_repository, unproxied, wait_for_port};

pub struct Ntfy {
    pub port: u16,
    _server: Running,
}

pub struct Subscriber(Lines<BufReader<TcpStream>>);

impl Ntfy {
    /// The server takes this many messages in a day, and keeps none for later subscribers.
    pub fn start(daily_limit: u32) -> Self {
        let (own, port) = (in_repository("tests/tools/ntfy/bin/ntfy"), free_port());
        let mut command = unproxied(if own.exists() { own } else { "ntfy".into() });
        command.args(["serve", "--config", "/dev/null", "--cache-duration", "0"]);
        command.args(["--listen-http", &format!("127.0.0.1:{port}")]);
        command.args(["--visitor-message-daily-limit", &daily_limit.to_string()]);
        let server = Running::start(command.stdout(Stdio::null()).stderr(Stdio::null()));
        wait_for_port(port);
        Self { port, _server: server }
    }

    /// Returns once the server says that the subscription is open.
    pub fn subscribe(&self, topic: &str) -> Subscriber {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
        // HTTP/1.0 has no chunks, so each event comes as a plain line.
        write!(stream, "GET /{topic}/json HTTP/1.0\r\n\r\n").unwrap();
        let mut subscriber = Subscriber(BufReader::new(stream).lines());
        subscriber.event("open");
        subscriber
    }
}

impl Subscriber {
    /// Waits for the next push.
    pub fn message(&mut self) -> Value {
        self.event("message")
    }

    fn event(&mut self, kind: &str) -> Value {
        let mut events = self.0.by_ref().map_while(Result::ok).flat_map(|line| line.parse::<Value>());
        events.find(|event| event["event"] == kind).unwrap_or_else(|| panic!("ntfy sent no {kind} event"))
    }
}
