//! What there is to tell about an account, in words for whoever is watching it.

pub mod about_watcher;
pub mod health;
pub mod owners;
pub mod subject;
