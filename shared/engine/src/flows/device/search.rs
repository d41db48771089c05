//! Checking a pasted address, and looking for it on every network.

use keykin_api::{FindAccount, ParseAddress, ParsedAddress, Sighting};
use keykin_protocol::evm::address;

use crate::account::{networks, prelude::*};
use crate::base::budget::in_parallel;

pub fn parse_address(context: &Context, ParseAddress { text, network }: ParseAddress) -> Result<ParsedAddress> {
    let chosen = network.map(|name| context.network_named(Some(&name))).transpose()?.map(|network| network.chain_id);
    let pasted = context.pasted(&text, chosen)?;
    chosen.map(|chosen| pasted.on(chosen)).transpose()?;
    let [explorer, safe_wallet] =
        [chains::account_page, chains::safe_wallet_page].map(|page| page(pasted.chain_id.or(chosen)?, pasted.address));
    Ok(ParsedAddress { address: pasted.address.to_string(), chain_id: pasted.chain_id, explorer, safe_wallet })
}

/// This adds no network: the user picks one afterwards.
pub fn find(context: &Context, FindAccount { text }: FindAccount) -> Result<Vec<Sighting>> {
    let (pasted, mut all) = (address::parse(&text)?, context.store.networks()?);
    all.extend(networks::not_added(&all).into_iter().map(networks::shipped));
    all.retain(|network| pasted.on(network.chain_id).is_ok());
    Ok(in_parallel(all.len(), &all, |network| {
        let read = Chain::new(&context.connections, network.clone()).account(pasted.address);
        let account = networks::account_ref(&all, AccountId { chain_id: network.chain_id, address: pasted.address });
        let failure = read.as_ref().err().filter(|fault| fault.code() == ErrorCode::CouldNotCheck);
        Sighting { account, found: read.is_ok(), could_not_check: failure.map(|fault| fault.error.message.clone()) }
    }))
}
