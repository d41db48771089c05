//! Resolving an account, as the user named it, to one address on one chain.

use keykin_api::Target;
use keykin_protocol::evm::address::{self, Pasted};
use keykin_protocol::{base::text::MAX_NAME_CHARS, evm::ens};

use super::{names, networks, prelude::*};

/// Every account that this device holds, guards or is recovering, once each.
pub fn known_accounts(records: &Records<'_>) -> Result<Vec<AccountId>> {
    let held = records.all::<Held>()?.into_iter().map(|held| held.account);
    let guarded = records.all::<Guarded>()?.into_iter().map(|guarded| guarded.account);
    let recoveries = records.all::<Recovery>()?.into_iter().filter(|recovery| !recovery.dismissed);
    Ok(grouped_by_chain(held.chain(guarded).chain(recoveries.map(|recovery| recovery.proposal.account)).collect()))
}

/// As [`known_accounts`], plus removed accounts and dismissed requests, since the key may still own those accounts.
pub fn accounts_ever_known(records: &Records<'_>) -> Result<Vec<AccountId>> {
    let mut accounts = known_accounts(records)?;
    accounts.extend(records.all::<Forgotten>()?.iter().map(|forgotten| forgotten.account));
    accounts.extend(records.all::<Recovery>()?.iter().map(|request| request.proposal.account));
    Ok(grouped_by_chain(accounts))
}

fn grouped_by_chain(mut accounts: Vec<AccountId>) -> Vec<AccountId> {
    accounts.sort_by_key(|account| (account.chain_id, account.address));
    accounts.dedup();
    accounts
}

impl Context {
    /// Reads an address in any form, or looks up an ENS name's address for the chosen network.
    pub fn pasted(&self, text: &str, chosen: Option<u64>) -> Result<Pasted> {
        let Some(name) = ens::parse(text).transpose()? else { return Ok(address::parse(text)?) };
        let chain_id = name.chain_id.or(chosen).map_or_else(|| self.network_named(None).map(|it| it.chain_id), Ok)?;
        let home = ens::home_chain(chain_id);
        let network = self.network_of(home).or_else(|fault| chains::by_id(home).map(networks::shipped).ok_or(fault))?;
        let chain = Chain::new(&self.connections, network).needing_two();
        let has_universal_resolver = !chain.code(ens::UNIVERSAL_RESOLVER)?.is_empty();
        let found = name.look_up(chain_id, has_universal_resolver, |call| chain.call(call))?;
        let missing = || say!("address-name-not-found", name = name.text, network = chains::describe(chain_id));
        let address = found.ok_or_else(|| Fault::new(ErrorCode::NameNotFound, missing()))?;
        Ok(Pasted { address, chain_id: Some(chain_id) })
    }

    /// Reads the addresses of people on an account's network. A prefix for another network is refused.
    pub fn addresses_on(&self, chain_id: u64, texts: &[String]) -> Result<Vec<Address>> {
        texts.iter().map(|text| Ok(self.pasted(text, Some(chain_id))?.on(chain_id)?)).collect()
    }

    pub fn resolve(&self, target: &Target) -> Result<AccountId> {
        let chosen = target.network.as_deref().map(|name| self.network_named(Some(name))).transpose()?;
        let pasted = match self.pasted(&target.account, chosen.as_ref().map(|network| network.chain_id)) {
            Err(fault) if fault.code() == ErrorCode::BadAddress => self.named(&target.account)?.ok_or(fault)?,
            outcome => outcome?,
        };
        let chain_id = match (&chosen, pasted.chain_id) {
            (Some(network), _) => network.chain_id,
            (None, Some(named)) => named,
            (None, None) => self.usual_chain(pasted.address)?,
        };
        let address = pasted.on(chain_id)?;
        chosen.into_iter().try_for_each(|network| self.add_shipped_network(network))?;
        Ok(AccountId { chain_id, address })
    }

    /// Finds the account that the user gave this name. A mistyped address is not worth a keychain prompt.
    fn named(&self, text: &str) -> Result<Option<Pasted>> {
        let could_be_a_name = text.chars().count() <= 2 * MAX_NAME_CHARS && !text.trim().starts_with("0x");
        let found = could_be_a_name.then(|| self.read_records(|records| names::find(records, text)).ok());
        match found.flatten().unwrap_or_default()[..] {
            [] => Ok(None),
            [AccountId { address, chain_id }] => Ok(Some(Pasted { address, chain_id: Some(chain_id) })),
            _ => fail(ErrorCode::BadInput, say!("name-shared")),
        }
    }

    /// The only network, or else the one on which this device knows the account.
    fn usual_chain(&self, address: Address) -> Result<u64> {
        if let [network] = &self.store.networks()?[..] {
            return Ok(network.chain_id);
        }
        let mut known = self.read_records(known_accounts).unwrap_or_default();
        known.retain(|account| account.address == address);
        match known[..] {
            [account] => Ok(account.chain_id),
            _ => Ok(self.network_named(None)?.chain_id),
        }
    }
}
