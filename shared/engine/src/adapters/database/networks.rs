//! The stored networks. One that still has a former Keykin's providers or relays is read with today's.

use keykin_protocol::{base::defaults, message::endpoints};
use rusqlite::{Connection, Transaction};

use super::settings::{set_setting, setting};
use crate::adapters::chain::Network;
use crate::base::prelude::*;

#[derive(Serialize, Deserialize)]
struct Stored {
    #[serde(flatten)]
    network: Network,
    /// The edition of the defaults when it was saved. The first releases wrote none, and theirs is 0.
    #[serde(default)]
    edition: u32,
}

fn renewed(Stored { mut network, edition }: Stored) -> Network {
    defaults::renew(&mut network.rpc, edition, defaults::providers(network.chain_id));
    for relays in [&mut network.relays, &mut network.idle_relays] {
        defaults::renew(relays, edition, endpoints::default_relays(network.chain_id));
    }
    network
}

pub fn read(sql: &Connection) -> Result<Vec<Network>> {
    Ok(setting::<Vec<Stored>>(sql, "networks")?.into_iter().flatten().map(renewed).collect())
}

pub fn write(sql: &Transaction<'_>, networks: &[Network]) -> Result<()> {
    let stored = |network: &Network| Stored { network: network.clone(), edition: defaults::EDITION };
    set_setting(sql, "networks", &Vec::from_iter(networks.iter().map(stored)))
}
