//! An account with three owners who all use Keykin, and the orders that they sign in turn.

use keykin_api::{ErrorCode as Code, *};

use super::world::{Person, Scheme, World};

pub fn shared(scheme: Scheme) -> (World, [Person; 2]) {
    let mut world = World::on(scheme, "1.4.1");
    let others = ["Second", "Third"].map(|name| world.payer(name));
    world.account = world.chain.safe("1.4.1", &[&world.holder.owner, &others[0].owner, &others[1].owner], 2);
    world.enrol(2);
    (world, others)
}

/// The link of the order that a command left for the other owners.
#[track_caller]
pub fn left_over(person: &Person, outcome: Result<Sent, Error>) -> String {
    let error = outcome.unwrap_err();
    assert_eq!(error.code, Code::OwnersNeeded, "{error}");
    person.run(ReviewOrder { id: error.order.unwrap().into() }).link.unwrap()
}

pub fn cosign(owner: &Person, link: &str) -> Result<Sent, Error> {
    let id = owner.open(link).id;
    owner.run(SignOrder { id: id.clone() });
    owner.engine.run(SendOrder { id })
}

pub fn setting(world: &World, threshold: u64) -> String {
    let choice = world.choice(&world.addresses, threshold);
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
    left_over(&world.holder, world.holder.engine.run(SetGuardians { choice, review }))
}
