//! Asking the chain about owners that have no key.

use keykin_protocol::evm::{self, Probe};

use super::network::Chain;
use crate::base::prelude::*;

impl Chain<'_> {
    /// Whether the providers agree that the probe passes.
    pub fn passes(&self, probe: Probe) -> Result<bool> {
        Ok(probe.passes(self.ask(&probe)?.as_ref()))
    }

    /// One provider must not be able to reject a stop's signature. With no majority, any provider's yes is enough,
    /// since a false yes can only make the stop revert.
    pub fn passes_for_a_stop(&self, probe: Probe) -> Result<bool> {
        let by_majority = budget::within(budget::left() / 2, || self.by_majority().passes(probe.clone()));
        by_majority.or_else(|_| self.passes_by_anyone(probe))
    }

    fn passes_by_anyone(&self, Probe { from, call, expected }: Probe) -> Result<bool> {
        let answers = self.all_answers(move |provider| provider.call_at(from, &call, &"latest".into()))?;
        Ok(answers.iter().any(|answer| answer.as_ref().is_some_and(|answer| answer[..] == expected[..])))
    }

    /// The addresses for which any provider shows code. One provider's word is enough, since this grants no power. An
    /// EIP-7702 account signs with its own key, so it is left out.
    pub fn contracts_among(&self, addresses: &[Address]) -> Result<Vec<Address>> {
        let look = |&address: &Address| {
            let codes = self.all_answers(move |provider| provider.code_at(address, &"latest".into()))?;
            Ok(codes.iter().any(|code| !code.is_empty() && evm::delegate(code).is_none()).then_some(address))
        };
        budget::in_parallel(4, addresses, look).into_iter().filter_map(Result::transpose).collect()
    }
}
