//! Whether a key has money that would be lost with it.

use super::network::Chain;
use crate::base::prelude::*;

/// A thousandth of a coin counts as money, whatever a provider says of fees.
const MOST_DUST: u64 = 10_u64.pow(15);

impl Chain<'_> {
    /// Gives the most that any provider shows, or `None` for dust, which would all go in the fee to send it.
    pub fn money_of(&self, key: Address) -> Result<Option<U256>> {
        let balances = self.all_answers(move |provider| provider.own_balance(key))?;
        if balances.len() < 2 && self.has_several_providers() {
            return Err(Refusal::Uncorroborated.into());
        }
        let wei = balances.into_iter().max().unwrap_or_default();
        // Nodes require a balance of about twice the likely fee before they accept a transfer.
        let is_dust = || {
            let fee = self.quote(key, &Call { to: key, data: Bytes::new() }).ok();
            fee.and_then(|fee| fee.wei.parse::<U256>().ok()).is_some_and(|fee| wei / U256::from(2) <= fee)
        };
        Ok(Some(wei).filter(|_| wei >= U256::from(MOST_DUST) || !wei.is_zero() && !is_dust()))
    }
}
