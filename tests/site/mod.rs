//! Journeys in the site, in real browsers.

mod bad_network;
mod heirs;
mod keys;
mod page;
mod people;
mod schemes;
mod stories;
mod wallets;
