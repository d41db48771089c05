//! The nonce, gas and fees of a transaction. Every provider offers its own figures, and no one of them can hold it up.

use keykin_protocol::base::providers::Spread;

use super::fees::{Fees, MAX_GAS, ask_data_fee, with_margin};
use super::{ask::Ask, error::RpcError, network::Chain, rpc::decode};
use crate::base::prelude::*;

#[derive(Clone)]
enum Estimate {
    Gas(u64),
    /// Both an estimate and a plain call say that it reverts.
    Reverts(Fault),
    Unknown(Fault),
}

/// How much a call may use, and whether it goes out with no estimate.
#[derive(Clone, Copy)]
pub enum Gas {
    /// The call is refused if most providers say that it would revert, or none can estimate it.
    Estimated,
    /// The call is refused only if no provider gives an estimate, and all of them or at least two say that it would
    /// revert. Otherwise a call with no estimate gets several times `usual`, as far as the payer can afford.
    ForAStop { usual: u64, most: u64 },
}

/// Unused gas costs nothing, and the network may have repriced since `usual` was worked out.
fn ample(usual: u64) -> u64 {
    usual.saturating_mul(4).min(MAX_GAS)
}

#[derive(Clone, Copy)]
pub struct Terms {
    pub nonce: u64,
    /// Another transaction of the payer's waits at that nonce.
    pub is_taken: bool,
    pub fees: Fees,
    pub gas: u64,
    pub data_fee: U256,
    /// The payer's balance, if it could be read. If the payer is short, the node says so.
    pub balance: Option<U256>,
}

impl Terms {
    pub fn cost(&self) -> U256 {
        (U256::from(self.gas) * U256::from(self.fees.max_per_gas)).saturating_add(self.data_fee)
    }

    /// Raises the fees to replace a waiting transaction whose fees are not known.
    pub fn outbidding_unknown(self) -> Self {
        let fees = self.fees;
        Self { fees: if self.is_taken { fees.outbidding(fees.outbidding(fees)) } else { fees }, ..self }
    }

    fn affordable_gas(self) -> u64 {
        let price = U256::from(self.outbidding_unknown().fees.max_per_gas.max(1));
        self.balance.map_or(u64::MAX, |balance| (balance.saturating_sub(self.data_fee) / price).saturating_to())
    }

    pub fn is_affordable(&self) -> bool {
        self.balance.is_none_or(|balance| balance >= self.cost())
    }
}

#[derive(Clone)]
struct Offer {
    /// `terms.gas` is not set, since it is worked out from all providers' estimates.
    terms: Terms,
    estimate: Estimate,
}

/// The terms to try first, and each provider's own terms, for use if that provider refuses the first.
pub struct Offers {
    pub first: Terms,
    pub own: Vec<(usize, Terms)>,
}

/// Unused gas costs nothing, while too little gas loses the whole fee, so the higher estimate counts.
fn gas_from<'a>(estimates: impl Iterator<Item = &'a Estimate>, rule: Gas) -> Result<u64> {
    let (mut amounts, mut reverts, mut failures) = (Vec::new(), Vec::new(), Vec::new());
    for estimate in estimates {
        match estimate {
            Estimate::Gas(gas) => amounts.push(*gas),
            Estimate::Reverts(fault) => reverts.push(fault.clone()),
            Estimate::Unknown(fault) => failures.push(fault.clone()),
        }
    }
    let possible = Spread::of(amounts.iter().copied().filter(|gas| *gas <= MAX_GAS));
    match (possible.or(Spread::of(amounts.iter().copied())), rule) {
        (Some(spread), Gas::Estimated) if amounts.len() >= reverts.len() => Ok(spread.high),
        // The two providers that see a revert may just be behind, so the stop is tried, within a limit.
        (Some(spread), Gas::ForAStop { usual, most }) if reverts.len() >= 2 => {
            Ok(spread.high.min(ample(usual)).min(most))
        }
        (Some(spread), Gas::ForAStop { most, .. }) => Ok(spread.high.min(most)),
        (None, Gas::ForAStop { usual, most }) if !failures.is_empty() && reverts.len() < 2 => {
            Ok(ample(usual).min(most))
        }
        _ => Err(reverts.into_iter().chain(failures).next().expect("there is at least one estimate")),
    }
}

fn combine(chain_id: u64, offers: &[(usize, Offer)], rule: Gas) -> Result<Offers> {
    let all = || offers.iter().map(|(_, offer)| offer.terms);
    let gas = with_margin(gas_from(offers.iter().map(|(_, offer)| &offer.estimate), rule)?);
    let own = |(place, Offer { terms, estimate }): &(usize, Offer)| {
        let gas = if let Estimate::Gas(own) = estimate { with_margin(*own).min(gas) } else { gas };
        (*place, Terms { gas, ..*terms })
    };
    let own: Vec<(usize, Terms)> = offers.iter().map(own).collect();
    let low = |figure: fn(Terms) -> U256| Spread::of(all().map(figure)).map_or(U256::ZERO, |spread| spread.low);
    let combined = Terms {
        // A nonce that is too low is refused and does no harm. One that is too high could be mined much later.
        nonce: low(|terms| U256::from(terms.nonce)).to(),
        is_taken: !low(|terms| U256::from(terms.is_taken)).is_zero(),
        fees: Fees::among(chain_id, &Vec::from_iter(all().map(|terms| terms.fees))),
        gas,
        data_fee: low(|terms| terms.data_fee),
        balance: Spread::of(all().filter_map(|terms| terms.balance)).map(|spread| spread.high),
    };
    let first = (!combined.is_affordable()).then(|| affordable_terms(combined, offers, rule)).flatten();
    Ok(Offers { first: first.unwrap_or(combined), own })
}

/// Looks for terms that the payer can afford. Where only two providers answer, one may have named too much gas or too
/// high a price, and its other figure may be too low to work. So each figure is first lowered on its own.
fn affordable_terms(combined: Terms, offers: &[(usize, Offer)], rule: Gas) -> Option<Terms> {
    let amounts =
        offers.iter().filter_map(|(_, it)| if let Estimate::Gas(gas) = it.estimate { Some(gas) } else { None });
    let least_gas = Spread::of(amounts).map_or(combined.affordable_gas(), |it| with_margin(it.low)).min(combined.gas);
    let low_fees = Spread::by(offers.iter().map(|(_, offer)| offer.terms.fees), |fees| fees.max_per_gas)?.low;
    let enough_gas = match rule {
        Gas::ForAStop { usual, .. } => usual.max(least_gas).min(combined.gas),
        Gas::Estimated => combined.gas,
    };
    // Too little gas loses the whole fee, so that is risked only where no third provider could have been heard.
    let is_estimated = offers.iter().any(|(_, offer)| matches!(offer.estimate, Estimate::Gas(_)));
    let last_resort = (offers.len() == 2 && is_estimated).then_some((least_gas, low_fees));
    [(enough_gas, combined.fees), (combined.gas, low_fees), (enough_gas, low_fees)]
        .into_iter()
        .chain(last_resort)
        .map(|(gas, fees)| Terms { gas, fees, ..combined })
        .find(Terms::is_affordable)
}

impl Chain<'_> {
    /// Expects all that [`Self::offers`] and [`Self::quote`] ask.
    pub fn expect_offer(&self, payer: Address, call: &Call, value: U256) {
        self.expect([Ask::estimate(payer, call, value), Ask::count(payer, "latest"), Ask::count(payer, "pending")]);
        self.expect_funds([payer]);
        self.expect_data_fee(call);
    }

    /// An order is priced before it is signed. If this command has such a price, the signed order gets it too, with a
    /// tenth more for the signature, which saves a round trip. Otherwise the signed order is estimated as usual.
    pub fn carry_price_over(&self, payer: Address, unsigned: &Call, signed: &Call) {
        let asks = |call: &Call| [Ask::estimate(payer, call, U256::ZERO), ask_data_fee(call)];
        let ([gas, data_fee], [signed_gas, signed_data_fee]) = (asks(unsigned), asks(signed));
        for &place in self.places.iter().filter(|_| unsigned != signed) {
            let (url, stamp) = (self.url(place), self.memo.stamp(self.clock().moment()));
            if let Some(Ok(gas)) = self.recall(place, &gas).map(|answer| answer.and_then(decode::<U64>)) {
                self.memo.keep(url, &signed_gas, stamp, Ok(json!(gas.saturating_add(gas / U64::from(10)))));
            }
            if let Some(fee @ Ok(_)) = self.recall(place, &data_fee) {
                self.memo.keep(url, &signed_data_fee, stamp, fee);
            }
        }
    }

    /// One provider's estimate of a call's gas.
    fn estimate(&self, payer: Address, call: &Call, value: U256) -> Estimate {
        let Ask { method, params } = Ask::estimate(payer, call, value);
        match self.try_request::<U64>(method, params) {
            Ok(estimate) => Estimate::Gas(estimate.to()),
            Err(error @ RpcError::Reverted(_)) => {
                let fault = Fault::new(ErrorCode::TransactionReverted, say!("transaction-would-fail", error));
                match self.call_at(payer, call, &json!("latest")) {
                    Ok(None) => Estimate::Reverts(fault),
                    _ => Estimate::Unknown(fault),
                }
            }
            Err(error) => Estimate::Unknown(self.failed(&error)),
        }
    }

    fn own_count(&self, payer: Address, block: &str) -> Result<u64> {
        Ok(self.answer::<U64>(Ask::count(payer, block))?.to())
    }

    pub(super) fn own_balance(&self, payer: Address) -> Result<U256> {
        self.answer(Ask::balance(payer))
    }

    fn offer(&self, payer: Address, call: &Call, value: U256) -> Result<Offer> {
        let (nonce, fees) = (self.own_count(payer, "latest")?, self.own_fees()?);
        let terms = Terms {
            nonce,
            is_taken: self.own_count(payer, "pending").is_ok_and(|pending| pending > nonce),
            fees,
            gas: 0,
            data_fee: self.data_fee(call).unwrap_or_default(),
            balance: self.own_balance(payer).ok(),
        };
        Ok(Offer { terms, estimate: self.estimate(payer, call, value) })
    }

    pub fn offers(&self, payer: Address, call: &Call, rule: Gas) -> Result<Offers> {
        self.offers_with_value(payer, call, U256::ZERO, rule)
    }

    pub(super) fn offers_with_value(&self, payer: Address, call: &Call, value: U256, rule: Gas) -> Result<Offers> {
        self.expect_offer(payer, call, value);
        let call = call.clone();
        combine(self.id(), &self.ask_all(move |provider| provider.offer(payer, &call, value))?, rule)
    }

    /// How many transactions the payer has made. The low end of the answers counts, in case a provider inflates it.
    pub fn count(&self, payer: Address) -> Result<u64> {
        let counts = self.all_answers(move |provider| provider.own_count(payer, "latest"))?;
        Ok(Spread::of(counts).map_or(0, |spread| spread.low))
    }

    /// A call that would revert is refused here.
    pub fn gas(&self, payer: Address, call: &Call) -> Result<u64> {
        let call = call.clone();
        let estimates = self.all_answers(move |provider| match provider.estimate(payer, &call, U256::ZERO) {
            Estimate::Unknown(fault) => Err(Fault::new(ErrorCode::CouldNotCheck, fault.error.message)),
            known => Ok(known),
        })?;
        gas_from(estimates.iter(), Gas::Estimated)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STOP: Gas = Gas::ForAStop { usual: 200, most: 900 };

    #[test]
    fn a_stop_is_refused_only_if_no_provider_prices_it_and_all_or_two_say_that_it_reverts() {
        let (fault, gas) = (Fault::new(ErrorCode::TransactionReverted, ""), Estimate::Gas(70));
        let (reverts, unknown) = (Estimate::Reverts(fault.clone()), Estimate::Unknown(fault));
        for (estimates, for_a_stop, otherwise) in [
            (vec![&reverts, &gas, &gas], Some(70), Some(70)),
            (vec![&reverts, &reverts, &gas], Some(70), None),
            (vec![&reverts, &reverts, &Estimate::Gas(u64::MAX)], Some(800), None),
            (vec![&reverts, &unknown], Some(800), None),
            (vec![&reverts, &reverts, &unknown], None, None),
            (vec![&reverts], None, None),
            (vec![&Estimate::Gas(u64::MAX), &gas], Some(70), Some(70)),
            (vec![&Estimate::Gas(5000)], Some(900), Some(5000)),
        ] {
            let by = |rule| gas_from(estimates.iter().copied(), rule).ok();
            assert_eq!((by(STOP), by(Gas::Estimated)), (for_a_stop, otherwise));
        }
    }
}
