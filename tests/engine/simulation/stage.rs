//! The chain, the relay, the providers and the six devices, built once for each scheme.

use std::fs;

use alloy_primitives::Address;
use keykin_api::RecoveryView;
use nostr_sdk::prelude::Event as Letter;
use serde_json::{Value, json};

use crate::support::chain::{address, getRecoveryRequestCall, later, stranger, swapOwnerCall};
use crate::support::liar::{Forgery, Liar, Lie, PLANTED};
use crate::support::post::Post;
use crate::support::world::{Person, Scheme, World};

pub const THRESHOLD: usize = 2;
pub const HOLDER: usize = 0;
pub const GUARDIANS: [usize; 3] = [1, 2, 3];
pub const NEW_DEVICE: usize = 4;
pub const IMPOSTOR: usize = 5;

/// A protected account, and what puts it and every device back as they were.
pub struct Stage {
    pub world: World,
    requesters: [Person; 2],
    pub post: Post,
    /// The liar is one of each device's three providers.
    pub liar: Liar,
    pub forgeries: Vec<Forgery>,
    /// The account as its first stop will leave it, and a request that only that stop makes valid.
    pub after_a_stop: (Forgery, RecoveryView),
    pub modules: Vec<String>,
    snapshot: Value,
    databases: Vec<Vec<u8>>,
    postings: Vec<Letter>,
}

/// The account as it began, with a planted module, with the liar's guardian, and with the liar as its owner.
fn forgeries(world: &World) -> Vec<Forgery> {
    let (old, replacement) = (address(&world.holder.owner), address(&stranger(PLANTED)));
    let swap = swapOwnerCall { previous: Address::with_last_byte(1), old, replacement };
    vec![
        world.forge(|| ()),
        world.forge_planted_module(false),
        world.forge_planted_module(true),
        world.forge_list(&world.holder),
        world.forge(|| world.chain.send_as(&world.account, &world.account, swap)),
    ]
}

impl Stage {
    pub fn build(scheme: Scheme) -> Self {
        let post = Post::start();
        let mut world = World { scheme, ..World::with_relays(&[&post.url]) };
        world.protect(THRESHOLD as u64, GUARDIANS.len());
        for person in [&world.holder].into_iter().chain(&world.guardians).cycle().take(9) {
            person.fetches();
            post.deliver_all();
        }
        post.sacks().shown.retain(|event| event.kind.as_u16() != 1059);
        let (requesters, postings) = (["New", "Impostor"].map(|name| world.newcomer(name)), post.sacks().shown.clone());
        let (liar, everyone) = (Liar::before(&world.chain.node), [&world.holder].into_iter());
        let everyone = everyone.chain(&world.guardians).chain(&requesters);
        // The liar is first for some devices, and last for others.
        everyone.clone().enumerate().for_each(|(who, person)| liar.serve_at(person, who % 3));
        let databases = everyone.map(|person| fs::read(person.home.join("keykin.db")).unwrap()).collect();
        let mut request = None;
        let stopped = world.forge(|| {
            world.holder.run(world.cancelling());
            request = Some(requesters[1].run(world.asking()));
        });
        Self {
            after_a_stop: (stopped, request.unwrap()),
            forgeries: forgeries(&world),
            modules: world.chain.modules(&world.account),
            snapshot: world.chain.rpc("evm_snapshot", json!([])),
            world,
            requesters,
            post,
            liar,
            databases,
            postings,
        }
    }

    pub fn everyone(&mut self) -> impl Iterator<Item = &mut Person> {
        [&mut self.world.holder].into_iter().chain(&mut self.world.guardians).chain(&mut self.requesters)
    }

    pub fn person(&self, who: usize) -> &Person {
        [&self.world.holder].into_iter().chain(&self.world.guardians).chain(&self.requesters).nth(who).unwrap()
    }

    pub fn reset(&mut self) {
        assert_eq!(self.world.chain.rpc("evm_revert", json!([self.snapshot])), true);
        self.snapshot = self.world.chain.rpc("evm_snapshot", json!([]));
        for (who, database) in self.databases.iter().enumerate() {
            fs::write(self.person(who).home.join("keykin.db"), database).unwrap();
        }
        self.everyone().for_each(Person::restart);
        self.liar.tell(Lie::None);
        self.liar.transactions.lock().unwrap().clear();
        *self.post.sacks() = Default::default();
        self.post.sacks().shown = self.postings.clone();
    }

    /// Whether a recovery is running, by the contract's word and not Keykin's.
    pub fn is_pending(&self) -> bool {
        let World { chain, account, scheme, .. } = &self.world;
        let (contract, wallet) = (chain.modules(account).remove(0), address(account));
        match scheme {
            Scheme::Module010 | Scheme::Zk => {
                chain.read(&contract, getRecoveryRequestCall { wallet }).executeAfter != 0
            }
            Scheme::Module020 => chain.read(&contract, later::getRecoveryRequestCall { wallet }).readyAt != 0,
            Scheme::PublicHub | Scheme::HiddenHub => chain.queue_length(&contract) > 0,
        }
    }

    pub fn time(&self) -> u64 {
        let block = self.world.chain.rpc("eth_getBlockByNumber", json!(["latest", false]));
        serde_json::from_value::<alloy_primitives::U64>(block["timestamp"].clone()).unwrap().to()
    }
}
