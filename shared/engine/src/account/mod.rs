//! What every role needs of an account: reading it, keeping its records current, and sending its transactions.

pub mod alarm_ids;
pub mod anchor;
pub mod app_lock;
pub mod context;
pub mod credential;
pub mod deliveries;
pub mod endings;
pub mod filed;
pub mod guardian_key;
pub mod health_settings;
pub mod hidden_lists;
pub mod keyring;
pub mod mailboxes;
pub mod networks;
pub mod notes;
pub mod own_requests;
pub mod owner_log;
pub mod present;
pub mod read;
pub mod reading;
pub mod reconcile;
pub mod safes;
pub mod targets;
pub mod transactions;
pub mod vouchers;
pub mod wallets;
