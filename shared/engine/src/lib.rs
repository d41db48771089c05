//! Keykin's use cases, and beside them the adapters for chains, keys and storage.
//!
//! ```no_run
//! use keykin_api::GetStatus;
//! use keykin_engine::{Config, Engine};
//!
//! let engine = Engine::new(Config::from_env(None)?);
//! let status = engine.run(GetStatus { target: "eth:0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed".into() })?;
//! println!("{:?}", status.owners);
//! # Ok::<(), keykin_api::Error>(())
//! ```

mod app_lock;
mod attest;
mod chain;
mod config;
mod device;
mod endings;
mod engine;
mod fault;
mod guardian;
mod history;
mod holder;
mod keys;
mod mail;
mod patience;
mod pdf;
mod present;
mod reading;
mod recovery;
mod routes;
mod sending;
mod smtp;
mod steps;
mod store;
mod upkeep;
mod wallet;
mod watch;

pub use attest::Attester;
pub use config::{Config, secret_from_file};
pub use device::{doctor::keep_log, qr::text_of_file};
pub use engine::Engine;
pub use routes::{EngineCommand, answer_json};
pub use watch::{Round, Update, Watcher};
