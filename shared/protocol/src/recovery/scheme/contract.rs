//! The kinds and releases of recovery contract, and the scheme that operates each.

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

use super::{Scheme, hub, module};
use crate::recovery::tier::Tier;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SchemeKind {
    /// Candide's Social Recovery Module.
    Module,
    /// A Zodiac Delay, as in Safe{RecoveryHub}.
    Hub,
}

impl SchemeKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Module => "module",
            Self::Hub => "hub",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Release {
    #[serde(rename = "module-0.1.0")]
    Module010,
    #[serde(rename = "module-0.2.0")]
    Module020,
    #[serde(rename = "delay-1.0.0")]
    Delay100,
    #[serde(rename = "delay-1.0.1")]
    Delay101,
    #[serde(rename = "delay-1.1.0")]
    Delay110,
    #[serde(rename = "delay-1.1.1")]
    Delay111,
}

impl Release {
    pub fn version(self) -> &'static str {
        match self {
            Self::Module010 => "0.1.0",
            Self::Module020 => "0.2.0",
            Self::Delay100 => "1.0.0",
            Self::Delay101 => "1.0.1",
            Self::Delay110 => "1.1.0",
            Self::Delay111 => "1.1.1",
        }
    }
}

/// A recovery contract that was recognised by its code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contract {
    pub address: Address,
    pub release: Release,
    /// A module's code fixes its window. A hub's is known only once its state is read.
    pub window_seconds: u64,
    /// A hub's tier is known only once its state is read, since the account and the hub's address fix it.
    #[serde(default, skip_serializing_if = "Tier::is_guardians")]
    pub tier: Tier,
}

impl Contract {
    pub fn scheme(&self) -> &'static dyn Scheme {
        match self.release {
            Release::Module010 => &module::Module::Release010,
            Release::Module020 => &module::Module::Release020,
            Release::Delay100 | Release::Delay101 | Release::Delay110 | Release::Delay111 => &hub::Delay,
        }
    }

    pub fn kind(&self) -> SchemeKind {
        self.scheme().kind()
    }
}
