//! The routes to a signature or a transaction: this device, a wallet, an export or someone who pays.

pub mod contract_owner;
pub mod signables;
pub mod steps;
pub mod wallet_page;
pub mod wallet_payment;
