//! The networks that the user added: one for each chain id.

use keykin_api::{AddNetwork, NetworkView, SetOwnRelaysOnly, SetRelays, TurnMailOn};
use keykin_protocol::{base::text, message::endpoints};
use url::Url;

use crate::account::networks::{self, is_named};
use crate::account::prelude::*;
use crate::adapters::chain::Connections;

pub(super) const MAX_ADDRESSES: usize = 8;

pub(super) fn addresses(texts: &[String], schemes: [&str; 2]) -> Result<Vec<String>> {
    if texts.len() > MAX_ADDRESSES {
        return fail(ErrorCode::BadInput, say!("network-too-many-addresses", max = MAX_ADDRESSES));
    }
    let parse = |text: &String| match Url::parse(text.trim()) {
        Ok(url) if schemes.contains(&url.scheme()) => Ok(url.into()),
        _ => fail(ErrorCode::BadInput, say!("network-address-scheme", scheme = schemes[0])),
    };
    texts.iter().map(parse).collect()
}

fn served_by(connections: &Connections, rpc: &[String]) -> Result<u64> {
    // A provider that is down now is kept: each is checked again before it is used.
    let answers: Vec<_> = budget::in_parallel(MAX_ADDRESSES, rpc, |url| connections.chain_id(url));
    let mut served = answers.iter().flatten();
    let chain_id = match (served.next(), answers.first()) {
        (Some(chain_id), _) => *chain_id,
        (None, Some(Err(cause))) => return Err(cause.on_adding()),
        (None, _) => return fail(ErrorCode::BadInput, say!("network-needs-provider")),
    };
    if let Some(other) = served.find(|other| **other != chain_id) {
        let (one, other) = (chains::describe(chain_id), chains::describe(*other));
        return fail(ErrorCode::WrongNetwork, say!("network-providers-differ", one, other));
    }
    Ok(chain_id)
}

/// Adding a chain again replaces its name and providers.
pub fn add(context: &Context, AddNetwork { name, rpc, relays, no_relays }: AddNetwork) -> Result<NetworkView> {
    let (name, rpc, relays) =
        (text::name(&name)?, addresses(&rpc, ["https", "http"])?, addresses(&relays, ["wss", "ws"])?);
    let mut network = match chains::by_name(&name) {
        Some(chain) if rpc.is_empty() => Network { relays, ..networks::shipped(chain) },
        _ => {
            let chain_id = served_by(&context.connections, &rpc)?;
            Network { name, chain_id, rpc, relays, own_relays_only: false, idle_relays: vec![] }
        }
    };
    let chain_id = network.chain_id;
    if let Some(meant) = chains::by_name(&network.name).filter(|meant| meant.id != chain_id) {
        let (meant, served) = (chains::describe(meant.id), chains::describe(chain_id));
        return fail(ErrorCode::WrongNetwork, say!("network-name-differs", meant, served));
    }
    context.store.change_networks(|networks| {
        let is_namesake = |other: &&Network| is_named(other, &network.name) && other.chain_id != chain_id;
        if let Some(other) = networks.iter().find(is_namesake) {
            let message = say!("network-name-taken", name = other.name, network = chains::describe(other.chain_id));
            return fail(ErrorCode::WrongNetwork, message);
        }
        let earlier = networks.iter().find(|other| other.chain_id == chain_id);
        network.own_relays_only = earlier.is_some_and(|earlier| earlier.own_relays_only);
        if network.relays.is_empty() && !no_relays {
            network.relays =
                earlier.map_or_else(|| endpoints::default_relays(chain_id), |earlier| earlier.relays.clone());
        }
        network.idle_relays = earlier.map(|earlier| idle_relays(earlier, &network.relays)).unwrap_or_default();
        networks.retain(|other| other.chain_id != chain_id);
        networks.push(network.clone());
        Ok(view(&network))
    })
}

/// Returns what to remember when a network's relays become `relays`, so that turning mail off loses none.
fn idle_relays(earlier: &Network, relays: &[String]) -> Vec<String> {
    let last_used = if earlier.relays.is_empty() { &earlier.idle_relays } else { &earlier.relays };
    if relays.is_empty() { last_used.clone() } else { vec![] }
}

pub fn set_relays(context: &Context, SetRelays { network, relays }: SetRelays) -> Result<NetworkView> {
    let (relays, earlier) = (addresses(&relays, ["wss", "ws"])?, context.network_named(Some(&network))?);
    let network = Network { idle_relays: idle_relays(&earlier, &relays), relays, ..earlier };
    context.add_shipped_network(network.clone())?;
    context.store.change_networks(|networks| {
        for same in networks.iter_mut().filter(|other| other.chain_id == network.chain_id) {
            (same.relays, same.idle_relays) = (network.relays.clone(), network.idle_relays.clone());
        }
        Ok(view(&network))
    })
}

pub fn turn_mail_on(context: &Context, TurnMailOn { network }: TurnMailOn) -> Result<NetworkView> {
    let Network { relays, idle_relays, chain_id, .. } = context.network_named(Some(&network))?;
    match [relays, idle_relays, endpoints::default_relays(chain_id)].into_iter().find(|relays| !relays.is_empty()) {
        Some(relays) => set_relays(context, SetRelays { network, relays }),
        None => fail(ErrorCode::BadInput, say!("network-has-no-relays")),
    }
}

pub fn set_own_relays_only(context: &Context, command: SetOwnRelaysOnly) -> Result<NetworkView> {
    let SetOwnRelaysOnly { network, on } = command;
    let network = Network { own_relays_only: on, ..context.network_named(Some(&network))? };
    context.add_shipped_network(network.clone())?;
    context.store.change_networks(|networks| {
        let same = networks.iter_mut().filter(|other| other.chain_id == network.chain_id);
        same.for_each(|same| same.own_relays_only = on);
        Ok(view(&network))
    })
}

pub fn view(network: &Network) -> NetworkView {
    NetworkView {
        is_proxy_failing: false,
        name: network.name.clone(),
        chain_id: network.chain_id,
        practice: network.chain_id == chains::PRACTICE,
        relays: network.relays.clone(),
        default_relays: endpoints::default_relays(network.chain_id),
        own_relays_only: network.own_relays_only,
        idle_relays: network.idle_relays.clone(),
    }
}
