//! A network's providers, one at a time: so that one which disagrees can be removed, and a tie can be broken.

use keykin_api::{AddProvider, GetProviders, ProviderView, RemoveProvider};
use keykin_protocol::base::defaults;
use url::{Host, Url};

use super::networks::{MAX_ADDRESSES, addresses};
use crate::account::prelude::*;

/// Only the end of a host's name is shown, since a path or a subdomain may be an API key.
fn host(address: &str) -> String {
    let Ok(url) = Url::parse(address) else { return String::new() };
    let name = match url.host() {
        Some(Host::Domain(name)) => name.rmatch_indices('.').nth(1).map_or(name, |(at, _)| &name[at + 1..]).to_owned(),
        other => other.map(|host| host.to_string()).unwrap_or_default(),
    };
    url.port().map_or(name.clone(), |port| format!("{name}:{port}"))
}

fn views(network: &Network) -> Vec<ProviderView> {
    let view = |(place, address): (usize, &String)| ProviderView {
        place,
        host: host(address),
        note: defaults::shortcoming(address),
    };
    (1..).zip(&network.rpc).map(view).collect()
}

fn change(
    context: &Context,
    network: Network,
    edit: impl FnOnce(&mut Vec<String>) -> Result<()>,
) -> Result<Vec<ProviderView>> {
    context.add_shipped_network(network.clone())?;
    context.store.change_networks(|networks| match networks.iter_mut().find(|it| it.chain_id == network.chain_id) {
        Some(stored) => edit(&mut stored.rpc).map(|()| views(stored)),
        None => fail(ErrorCode::UnknownNetwork, say!("network-not-named")),
    })
}

pub fn list(context: &Context, GetProviders { network }: GetProviders) -> Result<Vec<ProviderView>> {
    Ok(views(&context.network_named(network.as_deref())?))
}

pub fn add(context: &Context, AddProvider { network, rpc }: AddProvider) -> Result<Vec<ProviderView>> {
    let (network, address) =
        (context.network_named(network.as_deref())?, addresses(&[rpc], ["https", "http"])?.remove(0));
    let served = context.connections.chain_id(&address).map_err(|error| error.on_adding())?;
    if served != network.chain_id {
        let (meant, served) = (chains::describe(network.chain_id), chains::describe(served));
        return fail(ErrorCode::WrongNetwork, say!("provider-other-network", meant, served));
    }
    change(context, network, |rpc| {
        if rpc.iter().any(|listed| defaults::is_same_provider(listed, &address)) {
            return fail(ErrorCode::BadInput, say!("provider-already-listed"));
        }
        if rpc.len() >= MAX_ADDRESSES {
            return fail(ErrorCode::BadInput, say!("network-too-many-addresses", max = MAX_ADDRESSES));
        }
        rpc.push(address);
        Ok(())
    })
}

pub fn remove(context: &Context, RemoveProvider { network, place }: RemoveProvider) -> Result<Vec<ProviderView>> {
    change(context, context.network_named(network.as_deref())?, |rpc| match place {
        _ if !(1..=rpc.len()).contains(&place) => {
            fail(ErrorCode::NotFound, say!("provider-number-unknown", count = rpc.len()))
        }
        _ if rpc.len() == 1 => fail(ErrorCode::BadInput, say!("provider-last-remaining")),
        _ => {
            rpc.remove(place - 1);
            Ok(())
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_gives_away_no_key() {
        let hosts = ["https://me:key@key.rpc.example.org/v2/key?k=key", "http://127.0.0.1:8545/key", "http://node/"];
        assert_eq!(hosts.map(host), ["example.org", "127.0.0.1:8545", "node"]);
    }
}
