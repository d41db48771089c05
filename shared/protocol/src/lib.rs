//! Keykin's rules. Nothing here reads a clock, a file or a network: facts come in as arguments and decisions go out
//! as values. The crate is internal to Keykin; programs use `keykin-engine` or the command line.
//!
//! # Layers
//!
//! Each layer imports only from the rows below it, and `tests/layers` refuses anything else.
//!
//! | layer | holds |
//! | --- | --- |
//! | [`history`], [`health`] | an account's past and its export; whether its guardians would answer today |
//! | [`message`] | what devices say to each other, and the links that carry it |
//! | [`recovery`] | an account's state, the schemes, requests, guardian lists, stops and orders |
//! | [`safe`] | the Safe account: its owners, transactions, signatures and services |
//! | [`evm`] | addresses, names, calls and signatures on any EVM network |
//! | [`base`] | refusals, networks, providers, codes and typed text |
//!
//! What differs between schemes is a method of [`recovery::scheme::Scheme`].
//!
//! # Terms
//!
//! - An **account** is a Safe. Its **holder** is the person whose keys own it.
//! - A **requester** asks the account's **guardians** to give it new owners. A **proposal** is what that **request**
//!   asks for. A guardian gives an **approval** after typing the **call code** that the requester reads out.
//! - Enough approvals start the **window**, the delay before a recovery can finish. The recovery is then **pending**.
//! - A **stop** cancels what is pending, and voids the approvals given so far.
//! - A **scheme** is a kind of recovery contract. A **module** is Candide's, and serves every account. A **hub** is
//!   an account's own Zodiac Delay, whose **recoverers** can queue transactions.
//! - A **circle** is one contract that stands for all the guardians: a Safe in a hub, or a `ZkCircle` in a module.
//!   A **hidden list** is not on chain, so a device learns it from a **card**.
//! - A **policy** is a guardian list, with its threshold and its contract. A **plan** is the calls that carry out an
//!   **intent**, such as a policy or a stop. An **order** is a plan on its way round the owners for their signatures.
//! - A **provider** is an RPC server. A **probe** is a read-only call, with the answer that it must return to pass.

pub mod base;
pub mod evm;
pub mod health;
pub mod history;
pub mod message;
pub mod recovery;
pub mod safe;

#[cfg(test)]
mod fixtures;
mod moved;
#[cfg(test)]
mod properties;

#[doc(hidden)]
pub use self::moved::*;
