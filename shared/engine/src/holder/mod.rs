//! What the holder of an account does.

pub mod accounts;
pub mod actions;
pub mod alarms;
pub mod contract_owners;
pub mod contracts;
pub mod cosigning;
pub mod credential;
pub mod denials;
pub mod enrolment;
pub mod guardian_list;
pub mod handover;
pub mod identity;
pub mod invitations;
pub mod moving;
pub mod obstacles;
pub mod orders;
pub mod partners;
pub mod past_orders;
pub mod reserve;
pub mod services;
pub mod status;
pub mod stop;
mod verdict;
pub mod vouchers;
pub mod wallets;
pub mod warnings;
