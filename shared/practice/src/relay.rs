//! A Nostr relay on loopback, which keeps everything in memory.

use std::net::{Ipv4Addr, TcpListener};

use keykin_words::say;
use nostr_relay_builder::prelude::{LocalRelay, RateLimit, RelayBuilder, RelayBuilderNip42, RelayBuilderNip42Mode};
use tokio::runtime::Runtime;

use crate::{Result, failed};

/// The practice relay, which runs until it is dropped.
pub struct PracticeRelay {
    url: String,
    _relay: LocalRelay,
    _runtime: Runtime,
}

impl PracticeRelay {
    /// Port 0 takes any free one. With `challenge`, a reader must first prove a key (NIP-42), as on some public relays.
    pub fn start(port: u16, challenge: bool) -> Result<Self> {
        let could_not = |cause: &dyn std::fmt::Display| failed(say!("practice-relay-not-started", cause));
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .worker_threads(1)
            .enable_all()
            .build()
            .map_err(|error| could_not(&error))?;
        let address = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .and_then(|probe| probe.local_addr())
            .map_err(|error| could_not(&error))?;
        let limit = RateLimit { max_reqs: 500, notes_per_minute: 100_000 };
        let builder = RelayBuilder::default().addr(address.ip()).port(address.port()).rate_limit(limit);
        let relay = LocalRelay::new(if challenge {
            builder.nip42(RelayBuilderNip42 { mode: RelayBuilderNip42Mode::Read })
        } else {
            builder
        });
        runtime.block_on(relay.run()).map_err(|error| could_not(&error))?;
        Ok(Self { url: format!("ws://{address}"), _relay: relay, _runtime: runtime })
    }

    pub fn url(&self) -> &str {
        &self.url
    }
}
