//! Randomness from the operating system.

use keykin_api::ErrorCode;
use keykin_words::say;

use crate::base::fault::{Fault, Result};

pub fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|_| Fault::new(ErrorCode::Internal, say!("system-randomness-failed")))?;
    Ok(bytes)
}
