//! How many round trips to each provider the main commands wait for, one after another, up to and with the send.

use std::time::Duration;

use keykin_api::{FundReserve, GetCard};

use super::cli::{Cli, text};
use super::world::{Person, Scheme, World};
use super::{desktop::Desktop, provider::Provider};

pub struct Count {
    pub command: &'static str,
    /// The most that any one provider saw.
    pub trips: usize,
    pub limit: usize,
}

/// Runs each command as a new process with three providers, whose replies take `delay`.
pub fn count(scheme: Scheme, delay: Duration) -> Vec<Count> {
    let (desktop, mut world) = (Desktop::without_keychain(), World { scheme, ..World::new() });
    world.enrol(3);
    let (new, account) = (world.payer("New"), world.account.as_str());
    let providers = [(); 3].map(|()| Provider::before(&world.chain.node));
    let mut counts = Vec::new();
    let mut run = |person: &Person, command: &'static str, limit: usize, arguments: &[&str]| {
        person.use_providers(&providers.each_ref().map(|provider| provider.url.as_str()));
        for provider in &providers {
            provider.traffic.take_round_trips();
            provider.traffic.set_delay(delay);
        }
        let reply = Cli::of(&desktop, person).json(arguments);
        providers.iter().for_each(|provider| provider.traffic.set_delay(Duration::ZERO));
        let trips = providers.iter().map(|provider| provider.traffic.take_round_trips()).max().unwrap();
        counts.push(Count { command, trips, limit });
        reply
    };

    let set = |guardians: &[String]| {
        let terms = ["guardians", "set", account, "--threshold", "2"].into_iter().chain(scheme.flags());
        Vec::from_iter(terms.map(String::from).chain(guardians.iter().cloned()))
    };
    run(&world.holder, "guardians set", 6, &Vec::from_iter(set(&world.addresses[..2]).iter().map(String::as_str)));
    run(&world.holder, "guardians set", 6, &Vec::from_iter(set(&world.addresses).iter().map(String::as_str)));
    world.holder.run(FundReserve { target: world.target(), ..Default::default() });
    run(&world.holder, "status", 2, &["status", account]);

    new.open(&world.holder.run(GetCard { target: world.target() }).link);
    let request = new.run(world.asking());
    for guardian in &world.guardians[..2] {
        let id = guardian.open(&request.link).id;
        new.open(&text(&run(guardian, "approve", 3, &["approve", &id, "--code", &request.code]), "link"));
    }
    run(&new, "recover submit", 5, &["recover", "submit", &request.id]);
    run(&world.holder, "cancel", 4, &["cancel", account]);
    assert_eq!(run(&world.holder, "status", 2, &["status", account])["schemes"][0]["pending"], serde_json::Value::Null);
    counts
}
