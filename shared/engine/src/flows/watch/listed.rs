//! The accounts that a watcher takes from a file, each on its own network.

use keykin_protocol::evm::account_list::{self, Listed, Networks};

use crate::account::prelude::*;

/// Gives the accounts with their names, grouped by chain. A file adds no network, as a link adds none.
pub fn read(context: &Context, list: &[u8], network: Option<&str>) -> Result<Vec<(AccountId, String)>> {
    let usual = match context.network_named(network) {
        Err(fault) if network.is_some() => return Err(fault),
        usual => usual.map(|network| network.chain_id),
    };
    let named = context.store.networks()?.into_iter().map(|network| (network.name, network.chain_id)).collect();
    let placed = |Listed { address, chain_id, name }| {
        Ok((AccountId { chain_id: chain_id.map_or_else(|| usual.clone(), Ok)?, address }, name))
    };
    account_list::parse(list, &Networks { usual: usual.clone().ok(), named })?.into_iter().map(placed).collect()
}

/// Fails if the device has none of the list's networks, since waiting will not mend that. While it has one, the
/// watcher goes on, and reports each account on the others as not checked.
pub fn require_a_network(context: &Context, accounts: &[AccountId]) -> Result<()> {
    let mut ids: Vec<u64> = accounts.iter().map(|account| account.chain_id).collect();
    ids.dedup();
    if context.store.networks()?.iter().any(|network| ids.contains(&network.chain_id)) {
        return Ok(());
    }
    match ids[..] {
        [only] => context.network_of(only).map(drop),
        _ => {
            let networks = ids.into_iter().map(chains::describe).collect::<Vec<_>>().join(", ");
            fail(ErrorCode::UnknownNetwork, say!("network-none-of-list", networks))
        }
    }
}

/// Names every network of the list that the device lacks, if there are any.
pub fn missing_networks(context: &Context, accounts: &[AccountId]) -> Result<Option<String>> {
    let mut ids = BTreeSet::from_iter(accounts.iter().map(|account| account.chain_id));
    context.store.networks()?.iter().for_each(|network| _ = ids.remove(&network.chain_id));
    let networks = ids.iter().copied().map(chains::describe).collect::<Vec<_>>().join(", ");
    Ok((!ids.is_empty()).then(|| say!("network-some-of-list", networks)))
}

/// The usual words for a missing network speak of a link, and do not fit an account in a list.
pub fn reword(fault: Fault, account: AccountId) -> Fault {
    match fault.code() {
        code @ ErrorCode::UnknownNetwork => {
            Fault::new(code, say!("network-of-listed-missing", network = chains::describe(account.chain_id)))
        }
        _ => fault,
    }
}
