//! The events that an account gives, in words for whoever is watching it.

pub mod about_watcher;
pub mod chain;
mod guardian;
mod holder;
pub mod owners;
mod requester;
pub mod source;
pub mod standing;
