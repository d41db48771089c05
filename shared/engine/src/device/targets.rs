//! From an account as the user named it to one address on one chain.

use alloy_primitives::Address;
use keykin_api::{ParseAddress, ParsedAddress, Target};
use keykin_protocol::{account::AccountId, address};

use crate::{
    Engine,
    fault::Result,
    store::{Guarded, Held, Records, Recovery},
};

pub fn parse_address(engine: &Engine, ParseAddress { text, network }: ParseAddress) -> Result<ParsedAddress> {
    let pasted = address::parse(&text)?;
    if let Some(name) = network {
        pasted.on(engine.network_named(Some(&name))?.chain_id)?;
    }
    Ok(ParsedAddress { address: pasted.address.to_string(), chain_id: pasted.chain_id })
}

/// Addresses of people on an account's network. A prefix for another network is refused.
pub fn addresses_on(chain_id: u64, texts: &[String]) -> Result<Vec<Address>> {
    texts.iter().map(|text| Ok(address::parse(text)?.on(chain_id)?)).collect()
}

/// Every account that this device holds, guards or is recovering, once each.
pub fn known_accounts(records: &Records<'_>) -> Result<Vec<AccountId>> {
    let held = records.all::<Held>()?.into_iter().map(|held| held.account);
    let guarded = records.all::<Guarded>()?.into_iter().map(|guarded| guarded.account);
    let recoveries = records.all::<Recovery>()?.into_iter().filter(|recovery| !recovery.dismissed);
    let mut accounts: Vec<_> =
        held.chain(guarded).chain(recoveries.map(|recovery| recovery.proposal.account)).collect();
    accounts.sort_by_key(|account| (account.chain_id, account.address));
    accounts.dedup();
    Ok(accounts)
}

impl Engine {
    pub(crate) fn resolve(&self, target: &Target) -> Result<AccountId> {
        let pasted = address::parse(&target.account)?;
        let chain_id = match (&target.network, pasted.chain_id) {
            (Some(name), _) => self.network_named(Some(name))?.chain_id,
            (None, Some(named)) => named,
            (None, None) => self.usual_chain(pasted.address)?,
        };
        Ok(AccountId { chain_id, address: pasted.on(chain_id)? })
    }

    /// The only network, or else the one on which this device knows the account.
    fn usual_chain(&self, address: Address) -> Result<u64> {
        if let [network] = &self.store.networks()?[..] {
            return Ok(network.chain_id);
        }
        let mut known = self.records(known_accounts).unwrap_or_default();
        known.retain(|account| account.address == address);
        match known[..] {
            [account] => Ok(account.chain_id),
            _ => Ok(self.network_named(None)?.chain_id),
        }
    }
}
