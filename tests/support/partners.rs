//! An account that the holder shares with partners who do not use Keykin.

use keykin_api::*;
use serde_json::json;

use super::chain::{Wallet, stranger};
use super::safe_service::{SafeService, private_key};
use super::world::{Scheme, World};

/// The holder shares the account with wallets 1 and 2, and has confirmed two guardians.
pub fn with_partners(scheme: Scheme, threshold: u64) -> (World, SafeService) {
    let mut world = World::on(scheme, "1.4.1");
    let partners = [1, 2].map(|seed| Wallet::new(seed).address());
    world.holder.run(RemoveAccount { target: world.target() });
    world.account = world.chain.safe("1.4.1", &[&world.holder.owner, &partners[0], &partners[1]], threshold);
    world.holder.run(AddAccount { target: world.target() });
    world.enrol(2);
    let service = SafeService::start(&world);
    (world, service)
}

/// Gives the world an account whose one owner is a Safe that needs two of anvil's wallets 1 to 3. Gives that owner.
pub fn nest(world: &mut World, outer: &str, inner: &str) -> String {
    let keys = [1, 2, 3].map(|number| world.chain.wallet(number));
    let owner = world.chain.safe(inner, &keys.each_ref().map(String::as_str), 2);
    world.holder.run(RemoveAccount { target: world.target() });
    world.account = world.chain.safe(outer, &[&owner], 1);
    world.holder.run(AddAccount { target: world.target() });
    owner
}

#[track_caller]
pub fn left_over(world: &World, outcome: Result<Sent, Error>) -> OrderView {
    world.holder.run(ReviewOrder { id: outcome.unwrap_err().order.unwrap().into() })
}

pub fn setting(world: &World) -> OrderView {
    let choice = world.choice(&world.addresses, 2);
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
    left_over(world, world.holder.engine.run(SetGuardians { choice, review }))
}

pub fn sign_by_hand(world: &World, order: &OrderView) {
    let signature = Wallet::new(1).sign(&order.digest).to_string();
    world.holder.run(GiveSignature { signing: Signing::Order(order.id.clone()), signature, signer: None });
}

/// A partner queues a payment. Gives its hash.
pub fn queue_payment(world: &World, service: &SafeService) -> String {
    service.partner(
        world,
        "pay",
        json!({ "keys": [private_key(2)], "to": stranger(0x77), "wei": "1500000000000000000" }),
    )
}
