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
mod transfer;
mod trial;

pub use self::{
    fees::{round_down, round_up},
    network::{Chain, Network},
    offers::{Gas, Offers, Terms},
    rpc::Connections,
    send::Prepared,
    survey::STALE_SECONDS,
    transfer::Transfer,
};
