//! Finding a restored key's accounts and backups. Wrong words can still make a key, and finding none is the only sign.

use keykin_api::{FindForKey, Findings};
use keykin_protocol::{message::endpoints, safe::NewSafe};

use crate::account::{networks, prelude::*, targets::known_accounts};
use crate::flows::{device, directory, mailer::Mailer};
use crate::roles::holder::accounts::{self, MAX_CREATED};
use crate::{adapters::chain::Connections, base::budget::in_parallel};

/// Finds the accounts that Keykin made for this key and that it still owns. Keykin makes them with consecutive salts.
fn made_by(connections: &Arc<Connections>, network: &Network, owner: Address) -> Result<Vec<AccountId>> {
    let (chain, new) = (Chain::new(connections, network.clone()), NewSafe::new(network.chain_id, vec![owner], 1));
    let mut owned = vec![];
    for address in (0..MAX_CREATED).map(|salt| new.creation(U256::from(salt).into()).address) {
        if chain.code(address)?.is_empty() {
            break;
        }
        let state = chain.account(address)?;
        owned.extend(state.owners.contains(&owner).then_some(state.id));
    }
    Ok(owned)
}

/// A backup was sealed by the user's own key, so it is trusted to add a shipped network, which a link may not do.
fn adopt_networks(context: &Context, own_relays: &[String], everywhere: bool) -> Result<()> {
    for chain in context.read_records(known_accounts)?.iter().filter_map(|account| chains::by_id(account.chain_id)) {
        let shipped = networks::shipped(chain);
        context.add_shipped_network(match own_relays {
            [] => shipped,
            _ => Network { relays: own_relays.to_vec(), own_relays_only: !everywhere, ..shipped },
        })?;
    }
    Ok(())
}

pub async fn find(
    context: &Context,
    mailer: &Mailer,
    FindForKey { everywhere, relays }: FindForKey,
) -> Result<Findings> {
    let (owner, typed) = (context.keys()?.owner_address(), device::networks::addresses(&relays, ["wss", "ws"])?);
    let (mut all, mut could_not_check) = (context.store.networks()?, vec![]);
    let defaults = endpoints::default_relays(chains::ETHEREUM).into_iter().filter(|_| everywhere);
    let mut relays: Vec<String> =
        all.iter().flat_map(directory::posting_relays).chain(typed.clone()).chain(defaults).collect();
    relays.sort();
    relays.dedup();
    let silent =
        if relays.is_empty() { Some(vec![]) } else { directory::restore_backups(context, mailer, &relays).await? };
    could_not_check.extend(silent.is_none().then(|| say!("restore-relays-silent")));
    if everywhere {
        all.extend(networks::not_added(&all).into_iter().map(networks::shipped));
    }
    for (network, made) in
        all.iter().zip(in_parallel(all.len(), &all, |network| made_by(&context.connections, network, owner)))
    {
        could_not_check.extend(made.is_err().then(|| say!("restore-network-unchecked", network = network.name)));
        for account in made.unwrap_or_default() {
            if context.record::<Forgotten>(account)?.is_none() {
                context.add_shipped_network(network.clone())?;
                context.upsert(Held::new(account), |_| ())?;
            }
        }
    }
    adopt_networks(context, &typed, everywhere)?;
    let (guarded, held) = context
        .read_records(|records| Ok((records.all::<Guarded>()?, accounts::held_and_watched(records, owner)?.0)))?;
    if let Some(silent) = silent.filter(|silent| !silent.is_empty() && guarded.is_empty() && held.is_empty()) {
        could_not_check.push(say!("restore-relay-silent", relays = silent.join(", ")));
    }
    Ok(Findings {
        guarded: guarded.into_iter().map(|it| it.holder_name.unwrap_or(it.account.address.to_string())).collect(),
        held: held.into_iter().map(|account| context.account_ref(account)).collect::<Result<_>>()?,
        networks: all.into_iter().map(|network| network.name).collect(),
        could_not_check,
    })
}
