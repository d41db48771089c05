//! Safe's versions: what Safe{Wallet} makes of a hub's recovery on each, and accounts from before 1.3.0.

use alloy_primitives::{Bytes, U256};
use alloy_sol_types::{SolType, sol_data};
use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::message::{Errand, Message};
use keykin_protocol::recovery::scheme::hub::proxy;
use serde_json::{Value, json};

use crate::support::chain::{Wallet, addOwnerWithThresholdCall, address, sorted, stranger};
use crate::support::safe_service::with_safes_kits;
use crate::support::world::{Scheme, World, codes, submit};

/// Whether Safe{Wallet} would call the last entry that any hub has queued malicious.
fn is_called_malicious(world: &World) -> bool {
    let added = alloy_primitives::keccak256("TransactionAdded(uint256,bytes32,address,uint256,bytes,uint8)");
    let logs = world.chain.rpc("eth_getLogs", json!([{ "fromBlock": "0x0", "topics": [added] }]));
    let log: Bytes = serde_json::from_value(logs.as_array().unwrap().last().unwrap()["data"].clone()).unwrap();
    type Entry = (sol_data::Address, sol_data::Uint<256>, sol_data::Bytes, sol_data::Uint<8>);
    let (to, _, data, _) = Entry::abi_decode_params(&log).unwrap();
    with_safes_kits(world, "is_malicious", json!({ "to": to, "data": data })) == Value::Bool(true)
}

fn with_a_partner(version: &str) -> World {
    let world = World::on(Scheme::PublicHub, version);
    let adding = addOwnerWithThresholdCall { owner: address(&stranger(0x70)), threshold: U256::ONE };
    world.chain.send_as(&world.account, &world.account, adding);
    world
}

#[test]
fn an_honest_hub_recovery_is_not_called_malicious_unless_it_rotates_the_anchor() {
    for version in ["1.3.0", "1.4.1", "1.5.0"] {
        let mut world = with_a_partner(version);
        world.protect(1, 1);
        let recover = |name: &str| {
            let new = world.payer(name);
            let new_owners = vec![stranger(0x70), new.owner.clone()];
            let request = new.run(StartRecovery { new_owners: new_owners.clone(), ..world.asking() });
            new.open(&world.guardians[0].approve(&request).link);
            new.run(submit(&request));
            let pending = world.person("Watcher").run(world.status()).schemes[0].pending.clone().unwrap();
            assert_eq!(sorted(pending.new_owners), sorted(new_owners.clone()));
            let verdict = is_called_malicious(&world);
            world.skip("2d");
            new.run(world.finishing());
            assert_eq!(sorted(world.chain.owners(&world.account)), sorted(new_owners));
            (new, verdict)
        };
        let (new, verdict) = recover("New");
        assert!(!verdict, "{version}");
        assert!(
            new.run(GetIdentity { target: world.target() }).caveat.contains("labels that honest recovery malicious")
        );
        new.run(Enrol { target: world.target() });
        assert!(recover("Newer").1, "{version}");
    }
}

#[test]
fn a_request_that_names_no_batcher_still_starts_and_finishes_and_a_missing_batcher_is_refused() {
    let (world, guardian) = (with_a_partner("1.3.0"), Wallet::new(2));
    world.set(world.choice(&[guardian.address()], 1));
    let (payer, new_owners) = (world.payer("Payer"), vec![stranger(0x70), stranger(0x71)]);
    let asking = || StartRecovery { new_owners: new_owners.clone(), ..world.asking() };
    let Ok(Message::Request(request)) = Message::from_text(&world.person("New").run(asking()).link) else { panic!() };
    let mut proposal = request.proposal;
    assert!(proposal.circle.as_mut().unwrap().batcher.take().is_some());

    world.chain.rpc("anvil_setCode", json!(["0x40A2aCCbd92BCA938b02010E17A5b8929b49130D", "0x"]));
    payer.refuses(Code::BadNewOwners, asking());

    let digest = proxy::own_contracts(address(&world.account), Default::default(), 0)[0].scheme().digest(&proposal);
    let approvals = [(address(&guardian.address()), guardian.sign(&digest.to_string()))].into();
    let id = payer.open(&Message::Errand(Errand { proposal, approvals, list: None }).to_link()).id;
    payer.run(SendErrand { id: id.clone() });
    assert!(is_called_malicious(&world));
    world.skip("2d");
    payer.run(SendErrand { id });
    assert_eq!(sorted(world.chain.owners(&world.account)), new_owners);
}

#[test]
fn an_old_safe_is_refused_with_its_version_and_works_throughout_once_it_is_upgraded() {
    for (scheme, version) in Scheme::ALL.into_iter().zip(["1.3.0", "1.4.1", "1.3.0", "1.5.0", "1.4.1"]) {
        let mut world = World { scheme, ..World::new() };
        world.account = world.chain.safe_120(&world.holder.owner);
        let said = world.holder.refuses(Code::NotASafe, AddAccount { target: world.target() });
        assert!(said.contains("is a Safe 1.2.0") && said.contains("Upgrade it"), "{said}");

        world.chain.upgrade(&world.account, version);
        world.holder.run(AddAccount { target: world.target() });
        world.protect(2, 2);
        assert!(!codes(&world.holder.run(world.status()).warnings).contains(&NoticeCode::FallbackHandler));
        let new = world.newcomer("New");
        world.start_window(&new, 2);
        let held = world.holder.sees().accounts.into_iter().find(|held| held.account.address == world.account);
        assert_eq!(held.unwrap().alarms.len(), 1);
        world.holder.run(world.cancelling());
        world.start_window(&new, 2);
        world.skip("3d");
        new.run(world.finishing());
        assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()], "{scheme:?}");
    }
}

#[test]
fn asking_again_keeps_an_approved_request_whose_batch_would_now_be_built_differently() {
    let mut world = with_a_partner("1.4.1");
    world.protect(2, 2);
    let asking = || StartRecovery { new_owners: vec![stranger(0x71), stranger(0x72)], ..world.asking() };
    let new = world.person("New");
    let request = new.run(asking());
    new.open(&world.guardians[0].approve(&request).link);
    world.chain.change_release(&world.account, "1.5.0");
    assert_ne!(world.person("Other").run(asking()).digest, request.digest);
    let again = new.run(asking());
    assert_eq!((again.id, again.approvals), (request.id, 1));
}
