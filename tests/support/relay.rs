//! The practice relay, one with a rate limit, and a person's choice of relay.

use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use keykin_api::SetRelays;
use keykin_practice::PracticeRelay;
use nostr_relay_builder::prelude::{
    BoxedFuture, Event, LocalRelay, PolicyResult, RateLimit, RelayBuilder, WritePolicy,
};
use tokio::runtime::Runtime;

use super::{free_port, world::Person};

pub fn relay() -> PracticeRelay {
    PracticeRelay::start(0, false).unwrap()
}

pub fn use_relay(person: &Person, url: &str) {
    person.run(SetRelays { network: "Practice".into(), relays: vec![url.into()] });
}

/// A real relay with its own rate limit turned down. The limit is for each connection.
pub struct LimitedRelay {
    pub url: String,
    taken: Counter,
    _relay: LocalRelay,
    _runtime: Runtime,
}

#[derive(Clone, Debug, Default)]
struct Counter(Arc<AtomicUsize>);

impl WritePolicy for Counter {
    fn admit_event<'a>(&'a self, _: &'a Event, _: &'a SocketAddr) -> BoxedFuture<'a, PolicyResult> {
        self.0.fetch_add(1, Ordering::SeqCst);
        Box::pin(async { PolicyResult::Accept })
    }
}

impl LimitedRelay {
    pub fn start(notes_per_minute: u32) -> Self {
        let (port, taken, runtime) = (free_port(), Counter::default(), Runtime::new().unwrap());
        let builder = RelayBuilder::default().addr(Ipv4Addr::LOCALHOST.into()).port(port).write_policy(taken.clone());
        let relay = LocalRelay::new(builder.rate_limit(RateLimit { max_reqs: 20, notes_per_minute }));
        runtime.block_on(relay.run()).unwrap();
        Self { url: format!("ws://127.0.0.1:{port}"), taken, _relay: relay, _runtime: runtime }
    }

    /// How many events got past the limit.
    pub fn taken(&self) -> usize {
        self.taken.0.load(Ordering::SeqCst)
    }
}
