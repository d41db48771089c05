//! A network's providers, and what they agree on.

mod asking;
mod backoff;
mod error;
mod fees;
mod holdings;
mod hub;
mod lens;
mod logs;
mod multicall;
mod network;
mod offers;
mod owners;
mod pace;
mod read;
mod receipts;
mod rpc;
mod send;
mod survey;
#[cfg(test)]
mod tests;
mod transfer;
mod trial;

pub use self::fees::{round_down, round_up};
pub use self::network::{Chain, Network};
pub use self::offers::{Gas, Offers, Terms};
pub use self::{rpc::Connections, send::Prepared, survey::STALE_SECONDS, transfer::Transfer};
