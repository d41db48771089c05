//! Watching accounts. Each event is announced once, and an alarm until it is acknowledged.

pub mod acknowledge;
pub mod announcing;
pub mod backlog;
pub mod channels;
pub mod events;
mod listed;
pub mod memory;
pub mod pacing;
mod queue;
pub mod running;
mod schedule;
#[cfg(test)]
mod tests;
pub mod updates;
pub mod watcher;
pub mod workers;
