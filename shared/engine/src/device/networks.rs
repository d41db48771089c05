//! The networks that the user added: one for each chain id.

use keykin_api::{AccountRef, AddNetwork, ErrorCode, NetworkView, SetRelays};
use keykin_protocol::{account::AccountId, chains, endpoints, text};
use reqwest::Url;

use crate::{
    Engine,
    fault::{Fault, Result, fail},
    store::Network,
};

const MAX_ADDRESSES: usize = 8;

fn addresses(texts: &[String], schemes: [&str; 2]) -> Result<Vec<String>> {
    if texts.len() > MAX_ADDRESSES {
        return fail(ErrorCode::BadInput, format!("That is too many addresses. Give up to {MAX_ADDRESSES}."));
    }
    let parse = |text: &String| match Url::parse(text.trim()) {
        Ok(url) if schemes.contains(&url.scheme()) => Ok(url.into()),
        _ => fail(
            ErrorCode::BadInput,
            format!("That address should begin with {}://. Copy it again, whole.", schemes[0]),
        ),
    };
    texts.iter().map(parse).collect()
}

/// Adding a chain again replaces its name and providers.
pub fn add(engine: &Engine, AddNetwork { name, rpc, relays, no_relays }: AddNetwork) -> Result<NetworkView> {
    let (name, rpc, relays) =
        (text::name(&name)?, addresses(&rpc, ["https", "http"])?, addresses(&relays, ["wss", "ws"])?);
    // A provider that is down now is kept: each is checked again before it is used.
    let answers: Vec<_> = rpc.iter().map(|url| engine.connections.chain_id(url)).collect();
    let mut served = answers.iter().flatten();
    let chain_id = match (served.next(), answers.first()) {
        (Some(chain_id), _) => *chain_id,
        (None, Some(Err(cause))) => {
            return fail(
                ErrorCode::CouldNotCheck,
                format!("Could not check this network: {cause}. Check the address and your connection."),
            );
        }
        (None, _) => return fail(ErrorCode::BadInput, "A network needs the address of a provider (RPC). Add one."),
    };
    if let Some(other) = served.find(|other| **other != chain_id) {
        let (one, other) = (chains::describe(chain_id), chains::describe(*other));
        return fail(
            ErrorCode::WrongNetwork,
            format!("One provider serves {one} and another {other}. Add each network by itself."),
        );
    }
    let mut network = Network { name, chain_id, rpc, relays };
    engine.store.change_networks(|networks| {
        if let Some(other) = networks.iter().find(|other| is_named(other, &network.name) && other.chain_id != chain_id)
        {
            let message =
                format!("“{}” already means {}. Choose another name.", other.name, chains::describe(other.chain_id));
            return fail(ErrorCode::WrongNetwork, message);
        }
        if network.relays.is_empty() && !no_relays {
            let earlier = networks.iter().find(|other| other.chain_id == chain_id);
            network.relays =
                earlier.map_or_else(|| endpoints::default_relays(chain_id), |earlier| earlier.relays.clone());
        }
        networks.retain(|other| other.chain_id != chain_id);
        networks.push(network.clone());
        Ok(view(&network))
    })
}

pub fn set_relays(engine: &Engine, SetRelays { network, relays }: SetRelays) -> Result<NetworkView> {
    let network = Network { relays: addresses(&relays, ["wss", "ws"])?, ..engine.network_named(Some(&network))? };
    engine.store.change_networks(|networks| {
        networks
            .iter_mut()
            .filter(|other| other.chain_id == network.chain_id)
            .for_each(|other| other.relays.clone_from(&network.relays));
        Ok(view(&network))
    })
}

fn is_named(network: &Network, name: &str) -> bool {
    network.name.to_lowercase() == name.trim().to_lowercase()
}

pub fn view(network: &Network) -> NetworkView {
    NetworkView {
        name: network.name.clone(),
        chain_id: network.chain_id,
        practice: network.chain_id == chains::PRACTICE,
        relays: network.relays.clone(),
    }
}

pub fn account_ref(networks: &[Network], account: AccountId) -> AccountRef {
    let network = networks.iter().find(|network| network.chain_id == account.chain_id);
    AccountRef {
        id: account.to_string(),
        address: account.address.to_string(),
        chain_id: account.chain_id,
        network: network.map_or_else(|| chains::describe(account.chain_id), |network| network.name.clone()),
    }
}

impl Engine {
    pub(crate) fn network_of(&self, chain_id: u64) -> Result<Network> {
        self.store.networks()?.into_iter().find(|network| network.chain_id == chain_id).ok_or_else(|| {
            let message = format!(
                "This is for {}, a network that this device does not have. If you expected that, \
                add the network and try again.",
                chains::describe(chain_id)
            );
            Fault::new(ErrorCode::UnknownNetwork, message)
        })
    }

    /// With no name, the only network there is.
    pub(crate) fn network_named(&self, name: Option<&str>) -> Result<Network> {
        let networks = self.store.networks()?;
        let matching: Vec<&Network> =
            networks.iter().filter(|network| name.is_none_or(|name| is_named(network, name))).collect();
        let names = networks.iter().map(|network| network.name.as_str()).collect::<Vec<_>>().join(", ");
        match matching[..] {
            [network] => Ok(network.clone()),
            _ if networks.is_empty() => {
                fail(ErrorCode::UnknownNetwork, "This device has no network yet. Add one by its RPC address.")
            }
            [] => {
                fail(ErrorCode::UnknownNetwork, format!("No network has that name. Add it, or choose one of: {names}."))
            }
            _ => fail(ErrorCode::UnknownNetwork, format!("Which network is it on? Choose one of: {names}.")),
        }
    }

    pub(crate) fn account_ref(&self, account: AccountId) -> Result<AccountRef> {
        Ok(account_ref(&self.store.networks()?, account))
    }
}
