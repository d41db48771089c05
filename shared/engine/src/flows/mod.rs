//! Use cases that span roles, or belong to none.

pub mod app_lock;
pub mod attest;
pub mod backup_file;
pub mod claiming;
pub mod device;
pub mod directory;
pub mod history;
pub mod inbox;
pub mod mail;
pub mod mailer;
pub mod outbox;
pub mod overview;
mod own_postings;
pub mod polling;
#[cfg(test)]
mod released_peers;
pub mod service_mail;
pub mod services;
pub mod signing;
pub mod status;
pub mod watch;
