//! The names that nearly every file of the engine uses.

pub use std::collections::{BTreeMap, BTreeSet, HashMap};
pub use std::{sync::Arc, sync::Mutex, time::Duration};

pub use alloy_primitives::{Address, B256, Bytes, U64, U256, keccak256};
pub use keykin_api::{ErrorCode, Next, Notice, NoticeCode};
pub use keykin_log::{debug, failure, in_current_span, info, span, warn};
pub use keykin_protocol::message::{Message, Signed, id_of};
pub use keykin_protocol::recovery::account::{AccountState, SchemeState};
pub use keykin_protocol::recovery::proposal::{Proposal, Stage};
pub use keykin_protocol::recovery::tier::Tier;
pub use keykin_protocol::{base::Refusal, base::chains, evm::AccountId, evm::Call};
pub use keykin_words::{say, spoken_duration};
pub use serde::{Deserialize, Serialize};
pub use serde_json::json;

pub use super::clock::{Clock, Moment};
pub use super::fault::{Fault, Result, fail};
pub use super::{budget, tasks, threads::lock};
