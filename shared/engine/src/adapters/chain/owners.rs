//! Asking the chain about owners that have no key.

use keykin_protocol::evm::{self, Probe};

use super::network::Chain;
use crate::base::prelude::*;

impl Chain<'_> {
    /// Whether the providers agree that the probe passes.
    pub fn passes(&self, probe: Probe) -> Result<bool> {
        Ok(probe.passes(self.ask(&probe)?.as_ref()))
    }

    /// No one provider may void a stop's signature. With no majority any yes will do: a false one can only revert it.
    pub fn passes_for_a_stop(&self, probe: Probe) -> Result<bool> {
        let by_majority = budget::within(budget::left() / 2, || self.by_majority().passes(probe.clone()));
        by_majority.or_else(|_| self.passes_by_anyone(probe))
    }

    fn passes_by_anyone(&self, Probe { from, call, expected }: Probe) -> Result<bool> {
        let answers = self.all_answers(move |provider| provider.call_at(from, &call, &"latest".into()))?;
        Ok(answers.iter().any(|answer| answer.as_ref().is_some_and(|answer| answer[..] == expected[..])))
    }

    /// The addresses that any provider shows code for, which gives them no power. A delegated key signs for itself.
    pub fn contracts_among(&self, addresses: &[Address]) -> Result<Vec<Address>> {
        let look = |&address: &Address| {
            let codes = self.all_answers(move |provider| provider.code_at(address, &"latest".into()))?;
            Ok(codes.iter().any(|code| !code.is_empty() && evm::delegate(code).is_none()).then_some(address))
        };
        budget::in_parallel(4, addresses, look).into_iter().filter_map(Result::transpose).collect()
    }
}
