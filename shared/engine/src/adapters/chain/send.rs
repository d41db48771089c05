//! Signing a transaction, and handing it to every provider.

use alloy_consensus::{TxEip1559, TxLegacy, TypedTransaction};
use alloy_eips::Encodable2718;

use super::{fees::Fees, network::Chain, offers::Terms};
use crate::{adapters::keys::Payer, base::prelude::*};

/// Nodes' words for a transaction that they will not take. Any other error, such as a time-out, settles nothing.
const REFUSALS: [&str; 8] =
    ["insufficient funds", "underpriced", "too low", "too high", "exceeds", "less than", "invalid", "rejected"];

/// A signed transaction that can be paid for.
#[derive(Clone, Serialize, Deserialize)]
pub struct Prepared {
    pub hash: B256,
    pub nonce: u64,
    pub fees: Fees,
    raw: Bytes,
    pub(super) payer: Address,
    pub cost: U256,
}

/// What the providers said to a transaction.
pub struct Reception {
    /// How many providers accepted the transaction, or may have.
    pub takers: usize,
    pub refusals: Vec<(usize, Fault)>,
}

impl Reception {
    /// Fails only if it is certain that no provider accepted the transaction.
    pub fn into_result(self) -> Result<()> {
        self.refusals.into_iter().next().filter(|_| self.takers == 0).map_or(Ok(()), |(_, refusal)| Err(refusal))
    }
}

impl Chain<'_> {
    pub fn prepare(&self, key: &Payer, call: &Call, terms: Terms) -> Result<Prepared> {
        self.prepare_with_value(key, call, U256::ZERO, terms)
    }

    pub(super) fn prepare_with_value(&self, key: &Payer, call: &Call, value: U256, terms: Terms) -> Result<Prepared> {
        let (payer, cost, Terms { nonce, fees, gas: gas_limit, .. }) = (key.address(), terms.cost(), terms);
        if !terms.is_affordable() {
            return Err(self.needs_gas(payer, cost));
        }
        let (chain_id, to, input) = (self.id(), call.to.into(), call.data.clone());
        let transaction: TypedTransaction = match fees.tip {
            Some(tip) => {
                let unpriced = TxEip1559 { chain_id, nonce, gas_limit, to, input, value, ..Default::default() };
                TxEip1559 { max_fee_per_gas: fees.max_per_gas, max_priority_fee_per_gas: tip, ..unpriced }.into()
            }
            None => {
                let gas_price = fees.max_per_gas;
                TxLegacy { chain_id: Some(chain_id), nonce, gas_limit, gas_price, to, input, value }.into()
            }
        };
        let signed = key.sign(transaction)?;
        Ok(Prepared { hash: *signed.tx_hash(), nonce, fees, raw: signed.encoded_2718().into(), payer, cost })
    }

    /// Sends the transaction to one provider. Gives a fault only if that provider has certainly refused it.
    fn refusal(&self, Prepared { hash, raw, payer, cost, .. }: &Prepared) -> Option<Fault> {
        let error = self.try_request::<B256>("eth_sendRawTransaction", json!([raw])).err()?;
        let reason = error.reason()?;
        let refusal = REFUSALS.iter().find(|refusal| reason.to_ascii_lowercase().contains(*refusal))?;
        // An error is no refusal if the provider already has the transaction, perhaps from another provider.
        self.who_lacks(*hash).ok().filter(|lacks| lacks == &[true])?;
        Some(match *refusal {
            "insufficient funds" => self.needs_gas(*payer, *cost),
            _ => Fault::new(ErrorCode::TransactionRejected, say!("transaction-refused", reason)),
        })
    }

    /// Sends to every provider, since one may drop it. Those that are backed off get it too, and are not waited for.
    pub fn broadcast(&self, prepared: &Prepared) -> Reception {
        let (ready, backed_off) = self.ready_and_backed_off();
        let prepared = prepared.clone();
        let offer = move |provider: &Chain<'_>| provider.refusal(&prepared);
        if !ready.is_empty() {
            backed_off.iter().for_each(|place| self.spawn_ask(*place, Default::default(), offer.clone(), drop));
        }
        let both_took = |one: &Option<Fault>, other: &Option<Fault>| one.is_none() && other.is_none();
        let replies = self.ask_each(if ready.is_empty() { &backed_off } else { &ready }, both_took, offer);
        let takers = replies.iter().filter(|(_, refusal)| refusal.is_none()).count();
        info!("A transaction was handed out.", takers, refusers = replies.len() - takers);
        Reception { takers, refusals: replies.into_iter().filter_map(|(place, it)| Some((place, it?))).collect() }
    }
}
