//! Finding a network by its name or chain id.

use keykin_api::AccountRef;
use keykin_protocol::{base::defaults, message::endpoints};

use super::{names, prelude::*};

pub fn shipped(chain: &chains::Chain) -> Network {
    let rpc = defaults::providers(chain.id);
    let relays = endpoints::default_relays(chain.id);
    Network { name: chain.name.into(), chain_id: chain.id, rpc, relays, own_relays_only: false, idle_relays: vec![] }
}

pub fn not_added(networks: &[Network]) -> Vec<&'static chains::Chain> {
    chains::SHIPPED.iter().filter(|chain| networks.iter().all(|added| added.chain_id != chain.id)).collect()
}

pub fn is_named(network: &Network, name: &str) -> bool {
    network.name.to_lowercase() == name.trim().to_lowercase()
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
        name: None,
        is_name_theirs: false,
    }
}

pub fn named_ref(records: &Records<'_>, networks: &[Network], account: AccountId) -> Result<AccountRef> {
    names::added_to(records, account, account_ref(networks, account))
}

impl Context {
    pub fn chain(&self, chain_id: u64) -> Result<Chain<'_>> {
        Ok(Chain::new(&self.connections, self.network_of(chain_id)?))
    }

    pub fn network_of(&self, chain_id: u64) -> Result<Network> {
        self.store.networks()?.into_iter().find(|network| network.chain_id == chain_id).ok_or_else(|| {
            let message = match chains::by_id(chain_id) {
                Some(known) => say!("invitation-network-missing", network = known.name),
                None => say!("invitation-network-unknown", id = chain_id),
            };
            let mut fault = Fault::new(ErrorCode::UnknownNetwork, message);
            fault.error.network = chains::by_id(chain_id).map(|chain| chain.name.into());
            fault
        })
    }

    /// Adds a shipped network that the user named. A link must not add one, or its author would pick whom we contact.
    pub fn add_shipped_network(&self, network: Network) -> Result<()> {
        if self.network_of(network.chain_id).is_ok() {
            return Ok(());
        }
        self.store.change_networks(|networks| {
            networks.extend(networks.iter().all(|other| other.chain_id != network.chain_id).then_some(network));
            Ok(())
        })
    }

    /// Finds an added or shipped network by its name or chain id. With no name, it gives the user's only network.
    pub fn network_named(&self, name: Option<&str>) -> Result<Network> {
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
            _ if networks.is_empty() => fail(ErrorCode::UnknownNetwork, say!("network-not-named")),
            [] => fail(ErrorCode::UnknownNetwork, say!("network-name-unknown", names)),
            _ => fail(ErrorCode::UnknownNetwork, say!("network-ambiguous", names)),
        }
    }

    /// The name is left out if reading it would take a keychain prompt, or fails.
    pub fn account_ref(&self, account: AccountId) -> Result<AccountRef> {
        let plain = account_ref(&self.store.networks()?, account);
        let named = || self.read_records(|records| names::added_to(records, account, plain.clone())).ok();
        Ok(self.keyring.is_unlocked().then(named).flatten().unwrap_or(plain))
    }

    /// Adds a shipped network that a paired holder or a linked device uses. Mail goes as it does on `like`.
    pub fn adopt_network(&self, chain_id: u64, like: &Network) -> Result<()> {
        let Some(chain) = chains::by_id(chain_id) else { return Ok(()) };
        let (relays, own_relays_only) =
            (like.relays.clone(), like.own_relays_only || like.chain_id == chains::PRACTICE);
        self.add_shipped_network(Network { relays, own_relays_only, ..shipped(chain) })
    }
}
