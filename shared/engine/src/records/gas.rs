//! What a network was last found to charge in gas.

use keykin_protocol::recovery::gas::Schedule;

use crate::base::prelude::*;

records! {
    GasSchedule: "gas", |kept| kept.chain_id.to_string();
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct GasSchedule {
    pub chain_id: u64,
    pub last: Option<Measurement>,
    pub tried_at: u64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Measurement {
    pub schedule: Schedule,
    pub made_at: u64,
    /// Only one of several providers answered.
    pub is_lone: bool,
}
