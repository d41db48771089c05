//! Watching accounts, and telling of each thing once, or until it is acknowledged if it is an alarm.

pub mod acknowledge;
pub mod announcing;
pub mod backlog;
pub mod channels;
pub mod events;
pub mod lanes;
pub mod memory;
pub mod queue;
pub mod running;
pub mod updates;
pub mod watcher;
