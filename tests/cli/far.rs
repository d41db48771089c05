//! Both stories on a far network. Each takes minutes, so one runs here, and `scripts/far-stories` runs them all.

use std::{thread, time::Duration, time::Instant};

use serde_json::{Value, json};

use crate::support::cli::{Cli, text};
use crate::support::{far::FarNetwork, proxy::Proxy, round_trips, world::Scheme};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Story {
    LostKey,
    Impostor,
}

struct Cast<'a> {
    network: &'a FarNetwork,
    holder: Cli<'a>,
    owner: String,
    guardians: Vec<Cli<'a>>,
    account: String,
}

/// Runs `work` for each guardian at once, as people would.
fn each<A: Sync, T: Send>(people: &[A], work: impl Fn(&A) -> T + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let running = Vec::from_iter(people.iter().map(|person| scope.spawn(|| work(person))));
        running.into_iter().map(|one| one.join().unwrap()).collect()
    })
}

/// Only the invitations travel as links. The holder sets 2 of 2, and funds the reserve.
fn protect(network: &FarNetwork, scheme: Scheme) -> Cast<'_> {
    let (holder, owner) = network.person("Maya");
    network.chain.node.fund(&owner).unwrap();
    let account = text(&holder.json(&["account", "create", "--network", "practice"]), "account");
    let invitations = ["Ana", "Ben"].map(|name| (name, holder.json(&["invite", &account, "--name", name])));
    let (guardians, accepted): (Vec<Cli>, Vec<Value>) = each(&invitations, |(name, invitation)| {
        let guardian = network.person(name).0;
        let accepted = guardian.json(&["accept", &guardian.open(invitation, "invitation")]);
        (guardian, accepted)
    })
    .into_iter()
    .unzip();
    let inbox = holder.json(&["inbox"]);
    for ((name, _), accepted) in invitations.iter().zip(&accepted) {
        let replies = inbox["acceptances"].as_array().unwrap_or_else(|| panic!("{inbox}"));
        let reply = replies.iter().find(|reply| reply["name"] == *name).unwrap_or_else(|| panic!("{inbox}"));
        holder.json(&["guardians", "confirm", &text(reply, "id"), "--code", &text(accepted, "pairing_code")]);
    }
    let addresses = Vec::from_iter(accepted.iter().map(|accepted| text(accepted, "guardian")));
    let set = ["guardians", "set", &account, "--threshold", "2"].into_iter().chain(scheme.flags());
    holder.json(&Vec::from_iter(set.chain(addresses.iter().map(String::as_str))));
    holder.json(&["reserve", "fund", &account]);
    // The relays' pace holds some of this mail back, and the holder does as the command says.
    for _ in 0..8 {
        if holder.prose(&["inbox"]).contains("mail is waiting") {
            thread::sleep(Duration::from_secs(15));
        } else {
            break;
        }
    }
    Cast { network, holder, owner, guardians, account }
}

impl Cast<'_> {
    /// The request and the approvals go by mail. The requester has no coins, so the reserve pays.
    fn start_window(&self, name: &str) -> (Cli<'_>, Value) {
        let requester = self.network.person(name).0;
        requester.open(&self.holder.json(&["card", &self.account]), "card");
        let request = requester.json(&["recover", "start", &self.account]);
        each(&self.guardians, |guardian| {
            guardian.json(&["approve", &text(&request, "id"), "--code", &text(&request, "code")])
        });
        requester.json(&["recover", "submit", &text(&request, "id")]);
        (requester, request)
    }

    fn lose_the_key(&self) {
        let (device, request) = self.start_window("New device");
        self.network.chain.node.skip("3d").unwrap();
        device.json(&["recover", "finish", &self.account]);
        assert_eq!(json!(self.network.chain.owners(&self.account)), request["new_owners"]);
    }

    fn stop_an_impostor(&self) {
        let (impostor, request) = self.start_window("Impostor");
        self.guardians[0].json(&["warn", &text(&request, "id")]);
        assert_eq!(self.holder.json(&["inbox"])["warnings"][0]["account"], *self.account);
        let status = self.holder.json(&["status", &self.account]);
        assert_eq!(status["schemes"][0]["pending"]["new_owners"], request["new_owners"]);
        assert_eq!(self.holder.json(&["cancel", &self.account])["warnings"], json!([]));
        self.network.chain.node.skip("3d").unwrap();
        assert_eq!(impostor.refused(&["recover", "finish", &self.account]), "nothing_pending");
        assert_eq!(self.network.chain.owners(&self.account), [self.owner.as_str()]);
    }
}

fn play(&(scheme, story): &(Scheme, Story)) {
    let network = FarNetwork::start(if story == Story::LostKey { Proxy::socks() } else { Proxy::http() });
    let (began, cast) = (Instant::now(), protect(&network, scheme));
    match story {
        Story::LostKey => cast.lose_the_key(),
        Story::Impostor => cast.stop_an_impostor(),
    }
    assert_eq!(network.proxy.refused(), [""; 0]);
    println!("{story:?} in {scheme:?} passed in {} s", began.elapsed().as_secs());
}

#[test]
fn a_story_ends_well_through_tls_a_proxy_and_free_providers_far_away() {
    match std::env::var_os("KEYKIN_ALL_FAR_STORIES") {
        Some(_) => [Story::LostKey, Story::Impostor]
            .into_iter()
            .for_each(|story| _ = each(&Scheme::ALL.map(|it| (it, story)), play)),
        None => play(&(Scheme::Zk, Story::LostKey)),
    }
}

#[test]
fn the_main_commands_wait_for_few_round_trips() {
    for scheme in [Scheme::HiddenHub, Scheme::Zk] {
        for count in round_trips::count(scheme, Duration::from_millis(50)) {
            assert!(count.trips <= count.limit, "{} in {scheme:?} took {}", count.command, count.trips);
        }
    }
}
