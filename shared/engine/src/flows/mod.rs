//! What spans roles.

pub mod app_lock;
pub mod attest;
pub mod device;
pub mod directory;
pub mod exchange;
pub mod history;
pub mod inbox;
pub mod mail;
pub mod outbox;
pub mod overview;
pub mod polling;
pub mod post;
pub mod services;
pub mod signing;
pub mod status;
pub mod watch;
