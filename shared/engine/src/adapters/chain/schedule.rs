//! Measuring what a network charges in gas, by estimating sample transactions.

use keykin_protocol::base::providers::Spread;
use keykin_protocol::recovery::gas::{Schedule, Work};

use super::{
    ask::Ask,
    fees::{noise, round_up, with_margin},
    network::Chain,
};
use crate::base::prelude::*;

impl Chain<'_> {
    /// Takes one round trip. It also gives whether the schedule rests on only one of several providers.
    pub fn gas_schedule(&self) -> Result<(Schedule, bool)> {
        let schedules = self.all_answers(|provider| provider.own_gas_schedule())?;
        let agreed = Schedule::among(&schedules).ok_or_else(|| self.could_not_check(say!("cause-gas-disputed")))?;
        Ok((agreed, schedules.len() < 2 && self.has_several_providers()))
    }

    /// Fails if one provider's fees would make this work cost over four times as much as another's. A fee that is too
    /// high is mostly refunded, but a sum that is set aside for fees is not. Gives the most that [`Self::cost_of`] can
    /// then be, since a provider may have named another fee when that was asked.
    pub fn require_alike_fees(&self, work: Work) -> Result<U256> {
        let costs = self.all_answers(move |provider| {
            let for_gas = U256::from(with_margin(work.gas)) * U256::from(provider.own_fees()?.max_per_gas);
            Ok(for_gas.saturating_add(provider.data_fee(&noise(work.calldata_bytes))?))
        })?;
        if costs.len() < 2 && self.has_several_providers() {
            return Err(Refusal::Uncorroborated.into());
        }
        let alike = Spread::of(costs).filter(|spread| spread.high / U256::from(4) <= spread.low);
        let most = alike.map(|spread| round_up(spread.low.saturating_mul(U256::from(4))));
        most.ok_or_else(|| self.could_not_check(say!("cause-fees-disputed")))
    }

    fn own_gas_schedule(&self) -> Result<Schedule> {
        let asks = Schedule::samples().map(|sample| Ask::new("eth_estimateGas", json!([sample, "latest"])));
        self.expect(asks.clone());
        let estimates: Vec<u64> =
            asks.into_iter().map(|ask| Ok(self.answer::<U64>(ask)?.to())).collect::<Result<_>>()?;
        let schedule = estimates.try_into().ok().and_then(Schedule::read);
        schedule.ok_or_else(|| self.could_not_check(say!("cause-gas-nonsense")))
    }
}
