//! What a transaction may cost, and what to say when the payer is short.

use alloy_primitives::{U128, address};
use alloy_sol_types::{SolCall, sol};
use keykin_api::{Error, Fee, Funding};
use keykin_protocol::{base::providers::Spread, recovery::gas::Work};

use super::{ask::Ask, network::Chain};
use crate::base::prelude::*;

/// Every OP Stack network has its oracle at this address.
const GAS_PRICE_ORACLE: Address = address!("420000000000000000000000000000000000000F");

/// Ethereum's limit on the gas of one transaction (EIP-7825).
pub const MAX_GAS: u64 = 1 << 24;

const GWEI: u128 = 1_000_000_000;
/// Without EIP-1559, no price above this is paid, however many providers name it.
const HIGHEST_PRICE: u128 = 10_000 * GWEI;
/// Each refusal multiplies the tip by this, so a few tries reach from the floor to the cap.
const RAISE: u128 = 4;

sol! {
    function getL1Fee(bytes transaction) returns (uint256);
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Fees {
    pub likely_per_gas: u128,
    pub max_per_gas: u128,
    /// A network without EIP-1559 has no tip.
    pub tip: Option<u128>,
}

impl Fees {
    /// Combines one or more offers. Under EIP-1559 only the tip is paid in full, and the tip is capped, so the higher
    /// offer is safe. Without EIP-1559 the whole price is paid, so one provider's word counts only up to that cap.
    pub(super) fn among(chain_id: u64, offers: &[Self]) -> Self {
        let has_base_fee = 2 * offers.iter().filter(|fees| fees.tip.is_some()).count() >= offers.len();
        let alike = offers.iter().copied().filter(|fees| fees.tip.is_some() == has_base_fee);
        let spread = Spread::by(alike, |fees| fees.max_per_gas).expect("there is at least one offer");
        let is_corroborated = offers.iter().filter(|fees| fees.tip.is_none()).count() >= 2;
        let agreed = if is_corroborated { spread.low.max_per_gas } else { 0 };
        let price = spread.high.max_per_gas.min(highest_tip(chain_id)).max(agreed.min(HIGHEST_PRICE));
        let chosen =
            if has_base_fee { spread.high } else { Self { likely_per_gas: price, max_per_gas: price, tip: None } };
        let tip = Spread::of(offers.iter().filter_map(|fees| fees.tip)).map(|tips| tips.high.min(chosen.max_per_gas));
        Self { tip: tip.filter(|_| has_base_fee), ..chosen }
    }

    /// Raises the fees to take the place of a transaction with the `earlier` fees. Nodes ask for a tenth more.
    pub fn outbidding(self, earlier: Self) -> Self {
        let above = |now: u128, earlier: u128| now.max(earlier.saturating_add(earlier / 2 + 1));
        let tip = self.tip.map(|tip| above(tip, earlier.tip.unwrap_or(0)));
        Self { max_per_gas: above(self.max_per_gas, earlier.max_per_gas).max(tip.unwrap_or(0)), tip, ..self }
    }

    /// Higher fees to try after a node refused these as too low, unless they are at the cap already. `named` is the
    /// least that the node said it would take.
    pub fn after_refusal(self, chain_id: u64, named: Option<u128>) -> Option<Self> {
        let paid = self.tip.unwrap_or(self.max_per_gas);
        // Every network whose coin Keykin knows has a base fee. Any other may really need a price above the tip's cap.
        let cap =
            if self.tip.is_none() && chains::coin(chain_id).is_none() { HIGHEST_PRICE } else { highest_tip(chain_id) };
        let raised = paid.saturating_mul(RAISE).max(named.unwrap_or(0)).min(cap);
        let added = raised.checked_sub(paid).filter(|added| *added > 0)?;
        let [likely_per_gas, max_per_gas] = [self.likely_per_gas, self.max_per_gas].map(|it| it.saturating_add(added));
        let fees = Self { likely_per_gas, max_per_gas, tip: self.tip.map(|_| raised) };
        // The base fee may have risen too, and a node that has the first try replaces it only if both figures rise.
        let room = self.tip.map_or(0, |_| self.max_per_gas.saturating_mul(3) / 2);
        Some(Self { max_per_gas: max_per_gas.max(room), ..fees })
    }
}

/// Providers may suggest a tip of 0, which nodes refuse and block builders pass over. Ethereum's builders ask for more.
fn lowest_tip(chain_id: u64) -> u128 {
    if [chains::ETHEREUM, chains::SEPOLIA].contains(&chain_id) { GWEI / 10 } else { GWEI / 1000 }
}

/// Caps the tip, the one part of a fee that a provider could inflate at will. Cheaper coins need a higher cap.
fn highest_tip(chain_id: u64) -> u128 {
    if chains::coin(chain_id) == Some("ETH") { 20 * GWEI } else { 500 * GWEI }
}

fn fee_asks() -> [Ask; 3] {
    [Ask::new("eth_gasPrice", json!([])), Ask::block(&json!("latest")), Ask::new("eth_maxPriorityFeePerGas", json!([]))]
}

/// The oracle prices an unsigned transaction by its compressed size. A hash stands in for the small fields.
fn data_fee_call(call: &Call) -> Call {
    let transaction = [&keccak256(&call.data)[..], &call.to[..], &call.data].concat().into();
    Call::new(GAS_PRICE_ORACLE, &getL1FeeCall { transaction })
}

pub(super) fn ask_data_fee(call: &Call) -> Ask {
    Ask::call(Address::ZERO, &data_fee_call(call), &json!("latest"))
}

/// A rollup prices data by its compressed size, and signatures do not compress.
pub(super) fn noise(bytes: usize) -> Call {
    let noise = (0..bytes.div_ceil(32)).flat_map(|word| keccak256(word.to_be_bytes()));
    Call { to: Address::ZERO, data: Vec::from_iter(noise).into() }
}

impl Chain<'_> {
    /// Expects [`Self::fees`], and the balance of each of these.
    pub fn expect_funds(&self, payers: impl IntoIterator<Item = Address>) {
        self.expect(fee_asks().into_iter().chain(payers.into_iter().map(Ask::balance)));
    }

    pub fn expect_balance(&self, address: Address) {
        self.expect([Ask::balance(address)]);
    }

    pub(super) fn expect_data_fee(&self, call: &Call) {
        self.expect((chains::has_data_fee(self.id()) != Some(false)).then(|| ask_data_fee(call)));
    }

    /// Expects [`Self::cost_of`].
    pub fn expect_cost(&self, calldata_bytes: usize) {
        self.expect_funds([]);
        self.expect_data_fee(&noise(calldata_bytes));
    }

    /// The fees that one provider names. They leave room for the base fee to double before the transaction is mined.
    pub(super) fn own_fees(&self) -> Result<Fees> {
        self.expect_funds([]);
        let ([price, _, tip], floor) = (fee_asks(), lowest_tip(self.id()));
        let price = self.answer::<U128>(price)?.to::<u128>();
        let Some(base) = self.head()?.base_fee_per_gas.map(|base| base.saturating_to::<u128>()) else {
            return Ok(Fees { likely_per_gas: price.max(floor), max_per_gas: price.max(floor), tip: None });
        };
        let suggested = self.answer::<U128>(tip).map_or(price.saturating_sub(base), |tip| tip.to());
        let tip = suggested.clamp(floor, highest_tip(self.id()));
        Ok(Fees {
            likely_per_gas: base.saturating_add(tip),
            max_per_gas: base.saturating_mul(2).saturating_add(tip),
            tip: Some(tip),
        })
    }

    pub fn fees(&self) -> Result<Fees> {
        Ok(Fees::among(self.id(), &self.all_answers(|provider| provider.own_fees())?))
    }

    /// Takes the low end of the providers' answers, in case one provider inflates the balance.
    pub fn balance(&self, payer: Address) -> Result<U256> {
        let balances = self.all_answers(move |provider| provider.own_balance(payer))?;
        Ok(Spread::of(balances).map_or(U256::ZERO, |spread| spread.low))
    }

    /// What a rollup charges apart from gas, as one provider gives it. Arbitrum includes this charge in the gas.
    pub(super) fn data_fee(&self, call: &Call) -> Result<U256> {
        let is_charged = chains::has_data_fee(self.id());
        if is_charged == Some(false) {
            return Ok(U256::ZERO);
        }
        let answer = self.call(&data_fee_call(call))?;
        match answer.and_then(|answer| getL1FeeCall::abi_decode_returns(&answer).ok()) {
            None if is_charged.is_some() => Err(self.could_not_check(say!("cause-data-fee"))),
            fee => Ok(fee.unwrap_or_default()),
        }
    }

    /// Fails if no provider gives the data fee, since a rollup would still charge it.
    pub(super) fn high_data_fee(&self, call: &Call) -> Result<U256> {
        let asked = call.clone();
        let fees = self.all_answers(move |provider| provider.data_fee(&asked))?;
        Ok(Spread::of(fees).map_or(U256::ZERO, |spread| spread.high))
    }

    /// The balance that a payer needs for nodes to accept transactions of this size at today's fees.
    pub fn cost_of(&self, Work { gas, calldata_bytes }: Work) -> Result<U256> {
        self.expect_cost(calldata_bytes);
        let data_fee = self.high_data_fee(&noise(calldata_bytes))?;
        Ok(round_up((U256::from(with_margin(gas)) * U256::from(self.fees()?.max_per_gas)).saturating_add(data_fee)))
    }

    /// Whether any of these payers could pay for this much gas.
    pub fn can_pay(&self, payers: &[Address], gas: u64) -> Result<bool> {
        self.expect_funds(payers.iter().copied());
        let cost = U256::from(gas) * U256::from(self.fees()?.max_per_gas);
        for payer in payers {
            if self.balance(*payer)? >= cost {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn quote(&self, payer: Address, call: &Call) -> Result<Fee> {
        self.expect_offer(payer, call, U256::ZERO);
        let (gas, data_fee) = (self.gas(payer, call)?, self.high_data_fee(call)?);
        let wei = (U256::from(gas) * U256::from(self.fees()?.likely_per_gas)).saturating_add(data_fee);
        let spoken = |wei| chains::amount(self.id(), round_up(wei));
        let data_fee = (!data_fee.is_zero()).then(|| spoken(data_fee));
        Ok(Fee { amount: spoken(wei), wei: wei.to_string(), gas, data_fee, reserve: None })
    }

    /// Asks for twice the cost: fees move while the money is on its way, and another step usually follows.
    pub(super) fn needs_gas(&self, payer: Address, cost: U256) -> Fault {
        self.needs_money(payer, cost.saturating_mul(U256::from(2)))
    }

    pub fn needs_money(&self, payer: Address, wei: U256) -> Fault {
        let wei = round_up(wei);
        let (amount, network) = (chains::amount(self.id(), wei), self.network.name.clone());
        let mut error = Error::new(ErrorCode::NeedsGas, say!("fee-funds-needed", amount, payer, network));
        let (address, held_wei) = (payer.to_string(), self.balance(payer).ok().map(|held| held.to_string()));
        let funding = Funding { amount, wei: wei.to_string(), address, network, reserve: None, held_wei };
        error.funding = Some(Box::new(funding));
        error.into()
    }
}

/// Rounds to two significant digits, which a person can type.
pub fn round_up(wei: U256) -> U256 {
    let step = U256::from(10).pow(U256::from(wei.to_string().len().saturating_sub(2)));
    wei.div_ceil(step).saturating_mul(step)
}

/// Rounds to three significant digits, for an amount that someone has or gets.
pub fn round_down(wei: U256) -> U256 {
    wei - wei % U256::from(10).pow(U256::from(wei.to_string().len().saturating_sub(3)))
}

pub(super) fn with_margin(gas: u64) -> u64 {
    (gas.saturating_mul(5) / 4).min(MAX_GAS.max(gas))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_base_fee_neither_of_two_providers_can_starve_a_transaction_or_overcharge_it() {
        let (honest, priced) = (3_000_000_000, |price| Fees { likely_per_gas: price, max_per_gas: price, tip: None });
        let beside = |lie| Fees::among(1, &[priced(honest), priced(lie)]).max_per_gas;
        assert_eq!([beside(0), beside(u128::MAX)], [honest, highest_tip(1)]);
    }

    #[test]
    fn with_no_base_fee_a_lone_price_is_capped_and_an_agreed_one_stands_up_to_a_higher_cap() {
        let priced = |price| Fees { likely_per_gas: price, max_per_gas: price, tip: None };
        let chosen = |prices: &[u128]| Fees::among(1, &Vec::from_iter(prices.iter().copied().map(priced))).max_per_gas;
        assert_eq!([chosen(&[u128::MAX]), chosen(&[90 * GWEI; 2])], [highest_tip(1), 90 * GWEI]);
        assert_eq!(chosen(&[u128::MAX; 3]), HIGHEST_PRICE);
    }

    #[test]
    fn refusals_raise_the_tip_or_the_price_up_to_the_cap_and_no_further() {
        for tip in [Some(GWEI), None] {
            let first = Fees { likely_per_gas: GWEI, max_per_gas: GWEI, tip };
            let tries = std::iter::successors(Some(first), |fees| fees.after_refusal(1, None));
            let paid = Vec::from_iter(tries.map(|fees| fees.tip.unwrap_or(fees.max_per_gas) / GWEI));
            assert_eq!(paid, [1, 4, 16, 20]);
            let named = |least| first.after_refusal(1, Some(least)).unwrap().likely_per_gas / GWEI;
            assert_eq!([named(1), named(9 * GWEI), named(u128::MAX)], [4, 9, 20]);
            let elsewhere = first.after_refusal(424_242, Some(u128::MAX)).unwrap().likely_per_gas;
            assert_eq!(elsewhere, if tip.is_some() { 500 * GWEI } else { HIGHEST_PRICE });
        }
    }

    #[test]
    fn amounts_round_up_to_two_digits() {
        assert_eq!([7, 1200, 1201, 9951].map(|wei| round_up(U256::from(wei)).to::<u64>()), [7, 1200, 1300, 10_000]);
    }
}
