//! Randomness from the operating system.

use crate::base::prelude::*;

pub fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|_| Fault::new(ErrorCode::Internal, say!("system-randomness-failed")))?;
    Ok(bytes)
}
