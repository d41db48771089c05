//! What a transaction may cost, and what to say when the payer is short.

use alloy_primitives::{Address, U128, U256, utils::format_ether};
use keykin_api::{Error, ErrorCode, Funding};
use keykin_protocol::chains;
use serde_json::json;

use super::Chain;
use crate::fault::{Fault, Result};

pub struct Fees {
    pub max_per_gas: u128,
    /// `None` on a network without EIP-1559.
    pub tip: Option<u128>,
}

impl Fees {
    pub fn doubled(self) -> Self {
        Self { max_per_gas: self.max_per_gas.saturating_mul(2), tip: self.tip.map(|tip| tip * 2) }
    }
}

/// The tip is the one part of a fee that a provider could inflate at will. Cheaper coins need larger ones.
fn highest_tip(chain_id: u64) -> u128 {
    const GWEI: u128 = 1_000_000_000;
    if chains::coin(chain_id) == "ETH" { 20 * GWEI } else { 500 * GWEI }
}

impl Chain<'_> {
    /// Leaves room for the base fee to double before the transaction is mined.
    pub(super) fn fees(&self) -> Result<Fees> {
        let price = self.request::<U128>("eth_gasPrice", json!([]))?.to::<u128>();
        let Some(base) = self.head()?.base_fee_per_gas.map(|base| base.saturating_to::<u128>()) else {
            return Ok(Fees { max_per_gas: price, tip: None });
        };
        let suggested = self.try_request::<U128>("eth_maxPriorityFeePerGas", json!([]));
        let tip = suggested.map_or(price.saturating_sub(base), |tip| tip.to()).min(highest_tip(self.id()));
        Ok(Fees { max_per_gas: base.saturating_mul(2).saturating_add(tip), tip: Some(tip) })
    }

    /// Asks for twice the cost: fees move while the money is on its way, and another step usually follows.
    pub(super) fn needs_gas(&self, payer: Address, cost: U256) -> Fault {
        let wei = round_up(cost.saturating_mul(U256::from(2)));
        let number = format_ether(wei);
        let amount = format!("{} {}", number.trim_end_matches('0').trim_end_matches('.'), chains::coin(self.id()));
        let network = self.network.name.clone();
        let message = format!("This step has a network fee. Send {amount} to {payer} on “{network}”, then try again.");
        let mut error = Error::new(ErrorCode::NeedsGas, message);
        error.funding = Some(Box::new(Funding { amount, wei: wei.to_string(), address: payer.to_string(), network }));
        Fault(error)
    }
}

/// To two significant digits, which a person can type.
fn round_up(wei: U256) -> U256 {
    let step = U256::from(10).pow(U256::from(wei.to_string().len().saturating_sub(2)));
    wei.div_ceil(step).saturating_mul(step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_round_up_to_two_digits() {
        assert_eq!([7, 1200, 1201, 9951].map(|wei| round_up(U256::from(wei)).to::<u64>()), [7, 1200, 1300, 10_000]);
    }
}
