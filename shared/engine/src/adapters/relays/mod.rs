//! Nostr relays: gift wraps (NIP-59) carry letters, and replaceable events (NIP-78) carry postings.

mod client;
mod envelope;
mod paging;
mod pool_socket;
mod socket;
mod transport;
mod websocket;

pub use self::envelope::{Item, Letter};
#[cfg(test)]
pub use self::transport::RelayTransport;
pub use self::transport::{Gap, Gaps, StartTransport};
pub use self::{client::Relays, websocket::WebSockets};
