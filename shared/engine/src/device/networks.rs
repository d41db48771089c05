//! The networks that the user added: one for each chain id.

use keykin_api::{AccountRef, AddNetwork, ErrorCode, NetworkView, SetOwnRelaysOnly, SetRelays, TurnMailOn};
use keykin_protocol::{account::AccountId, chains, endpoints, text};
use keykin_words::say;
use reqwest::Url;

use crate::{
    Engine,
    fault::{Fault, Result, fail},
    store::Network,
};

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

pub fn shipped(chain: &chains::Chain) -> Network {
    let rpc = chain.rpc.iter().map(ToString::to_string).collect();
    let relays = endpoints::default_relays(chain.id);
    Network { name: chain.name.into(), chain_id: chain.id, rpc, relays, own_relays_only: false, idle_relays: vec![] }
}

pub fn not_added(networks: &[Network]) -> Vec<&'static chains::Chain> {
    chains::SHIPPED.iter().filter(|chain| networks.iter().all(|added| added.chain_id != chain.id)).collect()
}

fn served_by(engine: &Engine, rpc: &[String]) -> Result<u64> {
    // A provider that is down now is kept: each is checked again before it is used.
    let answers: Vec<_> = crate::patience::in_parallel(MAX_ADDRESSES, rpc, |url| engine.connections.chain_id(url));
    let mut served = answers.iter().flatten();
    let chain_id = match (served.next(), answers.first()) {
        (Some(chain_id), _) => *chain_id,
        (None, Some(Err(cause))) => {
            return fail(ErrorCode::CouldNotCheck, say!("network-unreachable", cause));
        }
        (None, _) => return fail(ErrorCode::BadInput, say!("network-needs-provider")),
    };
    if let Some(other) = served.find(|other| **other != chain_id) {
        let (one, other) = (chains::describe(chain_id), chains::describe(*other));
        return fail(ErrorCode::WrongNetwork, say!("network-providers-differ", one, other));
    }
    Ok(chain_id)
}

/// Adding a chain again replaces its name and providers.
pub fn add(engine: &Engine, AddNetwork { name, rpc, relays, no_relays }: AddNetwork) -> Result<NetworkView> {
    let (name, rpc, relays) =
        (text::name(&name)?, addresses(&rpc, ["https", "http"])?, addresses(&relays, ["wss", "ws"])?);
    let mut network = match chains::by_name(&name) {
        Some(chain) if rpc.is_empty() => Network { relays, ..shipped(chain) },
        _ => Network {
            name,
            chain_id: served_by(engine, &rpc)?,
            rpc,
            relays,
            own_relays_only: false,
            idle_relays: vec![],
        },
    };
    let chain_id = network.chain_id;
    if let Some(meant) = chains::by_name(&network.name).filter(|meant| meant.id != chain_id) {
        let (meant, served) = (chains::describe(meant.id), chains::describe(chain_id));
        let message = say!("network-name-differs", meant, served);
        return fail(ErrorCode::WrongNetwork, message);
    }
    engine.store.change_networks(|networks| {
        if let Some(other) = networks.iter().find(|other| is_named(other, &network.name) && other.chain_id != chain_id)
        {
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

/// What to remember when a network's relays become `relays`, so that turning mail off loses none.
fn idle_relays(earlier: &Network, relays: &[String]) -> Vec<String> {
    let last_used = if earlier.relays.is_empty() { &earlier.idle_relays } else { &earlier.relays };
    if relays.is_empty() { last_used.clone() } else { vec![] }
}

pub fn set_relays(engine: &Engine, SetRelays { network, relays }: SetRelays) -> Result<NetworkView> {
    let (relays, earlier) = (addresses(&relays, ["wss", "ws"])?, engine.network_named(Some(&network))?);
    let network = Network { idle_relays: idle_relays(&earlier, &relays), relays, ..earlier };
    engine.adopt(network.clone())?;
    engine.store.change_networks(|networks| {
        for same in networks.iter_mut().filter(|other| other.chain_id == network.chain_id) {
            (same.relays, same.idle_relays) = (network.relays.clone(), network.idle_relays.clone());
        }
        Ok(view(&network))
    })
}

pub fn turn_mail_on(engine: &Engine, TurnMailOn { network }: TurnMailOn) -> Result<NetworkView> {
    let Network { relays, idle_relays, chain_id, .. } = engine.network_named(Some(&network))?;
    match [relays, idle_relays, endpoints::default_relays(chain_id)].into_iter().find(|relays| !relays.is_empty()) {
        Some(relays) => set_relays(engine, SetRelays { network, relays }),
        None => fail(ErrorCode::BadInput, say!("network-has-no-relays")),
    }
}

pub fn set_own_relays_only(engine: &Engine, SetOwnRelaysOnly { network, on }: SetOwnRelaysOnly) -> Result<NetworkView> {
    let network = Network { own_relays_only: on, ..engine.network_named(Some(&network))? };
    engine.adopt(network.clone())?;
    engine.store.change_networks(|networks| {
        networks
            .iter_mut()
            .filter(|other| other.chain_id == network.chain_id)
            .for_each(|other| other.own_relays_only = on);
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
        default_relays: endpoints::default_relays(network.chain_id),
        own_relays_only: network.own_relays_only,
        idle_relays: network.idle_relays.clone(),
    }
}

pub fn account_ref(networks: &[Network], account: AccountId) -> AccountRef {
    let network = networks.iter().find(|network| network.chain_id == account.chain_id);
    AccountRef {
        id: account.to_string(),
        address: account.address.to_string(),
        chain_id: account.chain_id,
        safe_wallet: chains::safe_wallet_page(account.chain_id, account.address),
        has_explorer: chains::by_id(account.chain_id).is_some(),
        network: network.map_or_else(|| chains::describe(account.chain_id), |network| network.name.clone()),
    }
}

impl Engine {
    pub(crate) fn network_of(&self, chain_id: u64) -> Result<Network> {
        self.store.networks()?.into_iter().find(|network| network.chain_id == chain_id).ok_or_else(|| {
            let message = match chains::by_id(chain_id) {
                Some(known) => say!("invitation-network-missing", network = known.name),
                None => say!("invitation-network-unknown", id = chain_id),
            };
            let mut fault = Fault::new(ErrorCode::UnknownNetwork, message);
            fault.0.network = chains::by_id(chain_id).map(|chain| chain.name.into());
            fault
        })
    }

    /// Adds a shipped network that the user has chosen by name. A link never does: it would pick whom this device asks.
    pub(crate) fn adopt(&self, network: Network) -> Result<()> {
        if self.network_of(network.chain_id).is_ok() {
            return Ok(());
        }
        self.store.change_networks(|networks| {
            networks.extend(networks.iter().all(|other| other.chain_id != network.chain_id).then_some(network));
            Ok(())
        })
    }

    /// One of the user's or a shipped one, by its name or chain id. With no name, the user's only network.
    pub(crate) fn network_named(&self, name: Option<&str>) -> Result<Network> {
        let networks = self.store.networks()?;
        let matching: Vec<&Network> =
            networks.iter().filter(|network| name.is_none_or(|name| is_named(network, name))).collect();
        let names = networks.iter().map(|network| network.name.as_str()).collect::<Vec<_>>().join(", ");
        let shipped_id = name.and_then(chains::by_name).map(|chain| chain.id);
        if let (true, Some(id)) = (matching.is_empty(), shipped_id.or_else(|| name?.trim().parse().ok())) {
            return self.network_of(id).or_else(|fault| chains::by_id(id).map(shipped).ok_or(fault));
        }
        match matching[..] {
            [network] => Ok(network.clone()),
            _ if networks.is_empty() => fail(ErrorCode::UnknownNetwork, say!("network-which")),
            [] => fail(ErrorCode::UnknownNetwork, say!("network-no-such-name", names)),
            _ => fail(ErrorCode::UnknownNetwork, say!("network-which-of", names)),
        }
    }

    pub(crate) fn account_ref(&self, account: AccountId) -> Result<AccountRef> {
        Ok(account_ref(&self.store.networks()?, account))
    }
}
