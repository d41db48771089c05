//! Nostr relays: gift wraps (NIP-59) carry letters, and replaceable events (NIP-78) carry postings.

mod anonymous;
mod backoff;
mod canaries;
mod client;
mod connection;
mod dialling;
mod envelope;
mod line;
mod paging;
mod reader;
#[cfg_attr(target_family = "wasm", path = "browser/runtime.rs")]
mod runtime;
#[cfg_attr(target_family = "wasm", path = "browser/socket.rs")]
mod socket;
mod transport;
mod websocket;

pub use self::backoff::{Schedule, is_local};
pub use self::client::{Posting, Postings, ProbeFailure, Reading, Relays, contents};
pub use self::envelope::{Item, Letter, Secret, Wrap, public_key};
#[cfg(test)]
pub use self::transport::{Answer, Found, RelayTransport, Task, Wanted};
pub use self::transport::{Gap, Gaps, Group, OnArrival, StartTransport};
pub use self::websocket::WebSockets;
