//! Moving a network's coin from a key that pays fees.

use super::offers::{Gas, Terms};
use super::{network::Chain, send::Prepared};
use crate::{adapters::keys::Payer, base::prelude::*};

pub struct Transfer {
    call: Call,
    terms: Terms,
    pub wei: U256,
}

impl Transfer {
    /// The most that sending it can cost.
    pub fn fee(&self) -> U256 {
        self.terms.cost()
    }

    pub fn of(self, wei: U256) -> Self {
        Self { wei, ..self }
    }
}

impl Chain<'_> {
    /// A transfer of all that `from` holds, less its fee, unless that leaves nothing.
    pub fn transfer_all(&self, from: Address, to: Address) -> Result<Option<Transfer>> {
        let (balance, call) = (self.balance(from)?, Call { to, data: Bytes::new() });
        if balance.is_zero() {
            return Ok(None);
        }
        // The gas is estimated with a value, since a contract may accept a call and still refuse money.
        let terms = self.offers_with_value(from, &call, U256::ONE, Gas::Estimated)?.first.outbidding_unknown();
        // The data fee gets a margin, since a rollup charges it at the block's price and the transaction cannot cap it.
        let data_fee = self.high_data_fee(&call)?.saturating_mul(U256::from(3)) / U256::from(2);
        let terms = Terms { data_fee, ..terms };
        let wei = balance.saturating_sub(terms.cost());
        Ok((!wei.is_zero()).then_some(Transfer { call, terms, wei }))
    }

    /// Hands the transfer to the providers, and does not wait for a block.
    pub fn begin_transfer(&self, key: &Payer, transfer: &Transfer) -> Result<Prepared> {
        let prepared = self.prepare_with_value(key, &transfer.call, transfer.wei, transfer.terms)?;
        self.broadcast(&prepared).into_result().map(|()| prepared)
    }
}
