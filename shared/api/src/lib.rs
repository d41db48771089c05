//! Everything that crosses between the engine and its front ends: commands, their replies, events and errors.
//!
//! # Terms
//!
//! | term | meaning | in names here |
//! | --- | --- | --- |
//! | account | A Safe on one network. Its owners are the keys that can spend | [`AccountRef`], [`Target`] |
//! | holder | The person whose account it is | |
//! | guardian | Someone on the account's list, who can approve a request | [`Person`], [`Seat`] |
//! | institution | A guardian that agreed to answer within a set time | [`Due`] |
//! | heir | Someone on the account's second list, who can add an owner after a long wait | [`Tier`], [`HeirView`] |
//! | claim | An heir's request. It starts, stops and finishes as any other | [`Claim`], [`ClaimFacts`] |
//! | requester | Whoever asks for the account: its holder on a new device, or an impostor | |
//! | request | A proposal to give the account to new owners | [`RequestView`], [`RecoveryView`] |
//! | call code | The digits that the requester reads out, and that a guardian needs to approve | `code` |
//! | window | The delay between a recovery's start on chain and its finish | [`Countdown`] |
//! | stop | The transaction that cancels a recovery and voids its approvals | [`Cancel`] |
//! | scheme | A recovery contract: the shared module, or a hub (the account's own Delay module) | [`SchemeView`] |
//! | hidden list | A guardian list that the chain does not show. The account card holds it | [`HandoverView`] |
//! | order | A change to the account that waits for owners' signatures or for a payer | [`OrderView`] |
//! | payment request | A link that asks someone else to pay for a step of a recovery | `Errand` |
//! | fee reserve | Money set aside so that a recovery pays its own fees | [`ReserveView`] |
//! | identity anchor | A public commitment that stands for the account with other services | [`IdentityView`] |
//! | health settings | How often guardians are asked to check in, and who else watches | [`SetCare`] |
//! | alert channel | A webhook, an ntfy topic or an email address that gets a watcher's events | [`Outlets`] |
//! | link, mail | A message as text to pass on by hand, and the same message sent over Nostr relays | [`Link`] |
//! | provider | A JSON-RPC endpoint of a network | [`ProviderView`] |
//!
//! Addresses are checksummed text, times are Unix seconds, and amounts in wei are decimal text. Commands and views gain
//! fields over time: build a command with `..Default::default()`.
//!
//! The comments on replies, events and errors become `docs/json.md`. After changing one, run
//! `KEYKIN_WRITE_REFERENCE=1 cargo test --lib reference`.

#[macro_use]
mod declare;

#[doc(hidden)]
pub mod browser;
mod commands;
mod error;
#[cfg(test)]
mod reference;
mod secret;
pub mod shell;
pub mod tour;
mod views;
mod words;

pub use commands::*;
pub use declare::Command;
pub use error::{Error, ErrorCode, Funding};
pub use secret::Secret;
pub use views::*;
pub use words::{count, spoken_duration};
