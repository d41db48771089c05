//! The gas table in docs/contracts.md is what the chain charges.

use alloy_primitives::U256;
use keykin_api::{ReviewGuardians, Sent, SetGuardians};
use serde_json::json;

use crate::support::in_repository;
use crate::support::world::{Scheme, World, submit};

fn thousands(world: &World, sent: Sent) -> u64 {
    let receipt = world.chain.rpc("eth_getTransactionReceipt", json!([sent.transaction]));
    (serde_json::from_value::<U256>(receipt["gasUsed"].clone()).unwrap().to::<u64>() + 500) / 1000
}

/// The gas, in thousands, of setting 3 of 5, changing one guardian, starting, stopping what runs, and finishing.
fn measure(scheme: Scheme) -> Vec<u64> {
    let mut world = World::on(scheme, "1.4.1");
    world.enrol_named(&["Ana", "Ben", "Chloe", "Dev", "Eli", "Fay"]);
    let gas = |sent| thousands(&world, sent);
    let set = |guardians: &[String]| {
        let choice = world.choice(guardians, 3);
        gas(world
            .holder
            .run(SetGuardians { review: world.holder.run(ReviewGuardians { choice: choice.clone() }).id, choice }))
    };
    let first = set(&world.addresses[1..]);
    let (change, new) = (set(&world.addresses[..5]), world.newcomer("New"));
    let start = gas(new.run(submit(&world.ask(&new, 3))));
    let stop = gas(world.holder.run(world.cancelling()));
    world.start_window(&new, 3);
    world.skip("3d");
    vec![first, change, start, stop, gas(new.run(world.finishing()))]
}

#[test]
fn the_documented_gas_is_within_two_percent() {
    let docs = std::fs::read_to_string(in_repository("docs/contracts.md")).unwrap();
    let rows = [
        ("module 0.1.0", Scheme::Module010),
        ("module 0.2.0", Scheme::Module020),
        ("hub, public", Scheme::PublicHub),
        ("hub, hidden", Scheme::HiddenHub),
        ("zero knowledge", Scheme::Zk),
    ];
    let measured = rows.map(|(name, scheme)| (name, measure(scheme)));
    for (name, figures) in &measured {
        let row = docs.lines().find(|line| line.starts_with(&format!("| {name} |"))).unwrap_or_default();
        let documented: Vec<u64> = row.split('|').filter_map(|cell| cell.trim().parse().ok()).collect();
        let is_near = |(figure, written): (&u64, &u64)| figure.abs_diff(*written) <= 1 + figure / 50;
        assert!(documented.len() == figures.len() && figures.iter().zip(&documented).all(is_near), "{measured:?}");
    }
}

#[test]
fn the_documented_gas_for_each_proof_is_within_two_percent() {
    let [two, three] = [2, 3].map(|threshold| {
        let mut world = World::on(Scheme::Zk, "1.4.1");
        world.protect(threshold, 5);
        let new = world.newcomer("New");
        thousands(&world, new.run(submit(&world.ask(&new, 3))))
    });
    let docs = std::fs::read_to_string(in_repository("docs/zero-knowledge.md")).unwrap();
    let written = docs.split_once("Each approval adds ").unwrap().1.split_once(",000 gas").unwrap().0;
    assert!((three - two).abs_diff(written.parse().unwrap()) <= (three - two) / 50, "{}", three - two);
}
