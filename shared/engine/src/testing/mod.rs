//! Stand-ins for the ports, so that a test of a decision needs no socket, no keychain and no waiting.

mod clock;
mod http;
mod provider;
mod relay;
mod stand_ins;
mod states;
mod vault;
mod world;

pub use self::{
    clock::{FakeClock, START},
    http::{Reply, reply},
    provider::{TIP, provider, result},
    stand_ins::StandIns,
    states::{ACCOUNT, History, WINDOW, account, key, request},
    world::{Device, PROVIDERS, World},
};
