//! The outside world: providers, the database, keys, relays and the like. No role's rules are here.

pub mod allowance;
pub mod chain;
pub mod database;
pub mod files;
pub mod http;
pub mod internet;
pub mod keys;
pub mod loopback;
pub mod pdf;
pub mod ports;
pub mod push;
pub mod relays;
pub mod smtp;
