//! Accounts whose owner is itself a Safe, or another contract.

use alloy_primitives::Bytes;
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::chain::{address, stranger, swapOwnerCall};
use crate::support::provider::{self, Provider};
use crate::support::world::{World, codes, open};
use crate::support::{partners::nest, relay::relay};

fn asked(world: &World, signing: &Signing, owner: &str) -> SignableView {
    world.holder.run(GetOwnerSignable { signing: signing.clone(), owner: owner.into() })
}

fn giving(signing: &Signing, signature: &str) -> GiveSignature {
    GiveSignature { signing: signing.clone(), signature: signature.into(), signer: None }
}

fn by_key(world: &World, signing: &Signing, owner: &str, wallet: usize) -> GiveSignature {
    giving(signing, &world.chain.sign_typed(&world.chain.wallet(wallet), &asked(world, signing, owner).typed_data))
}

fn sign_in_turn(world: &World, signing: &Signing, owner: &str) {
    for _ in 0..2 {
        assert!(world.holder.run(by_key(world, signing, owner, 3)).contains("One more owner"));
    }
    world.holder.run(by_key(world, signing, owner, 1));
}

fn setting(world: &World) -> String {
    let choice = world.choice(&world.addresses, 1);
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
    world.holder.engine.run(SetGuardians { choice, review }).unwrap_err().order.unwrap().into()
}

fn stopping(world: &World) -> String {
    world.holder.engine.run(world.cancelling()).unwrap_err().order.unwrap().into()
}

#[test]
fn an_owner_that_is_a_safe_connects_sets_a_list_and_stops_a_recovery_on_every_version() {
    for (outer, inner) in
        [("1.3.0", "1.4.1"), ("1.4.1", "1.3.0"), ("1.5.0", "1.4.1"), ("1.5.0", "1.5.0"), ("1.4.1", "1.5.0")]
    {
        let mut world = World::new();
        let (owner, connecting) = (nest(&mut world, outer, inner), Signing::AsHolder(world.target()));
        assert_eq!(world.holder.run(GetContractOwners { target: world.target() }), [owner.as_str()]);
        world.holder.refuses(Code::BadSignature, by_key(&world, &connecting, &owner, 4));
        world.holder.refuses(Code::BadSignature, giving(&connecting, "0x"));
        sign_in_turn(&world, &connecting, &owner);
        world.holder.restart();
        world.enrol(1);

        let id = setting(&world);
        let signing = Signing::Order(id.clone());
        if (outer, inner) == ("1.4.1", "1.5.0") {
            assert!(asked(&world, &signing, &owner).caution.is_some());
            assert!(
                world
                    .holder
                    .refuses(Code::BadSignature, by_key(&world, &signing, &owner, 1))
                    .contains("by a transaction")
            );
            world.chain.send_exported(&owner, &asked(&world, &signing, &owner).on_chain);
        } else {
            sign_in_turn(&world, &signing, &owner);
        }
        let (friend, link) = (world.payer("Friend"), world.holder.run(ReviewOrder { id }).link.unwrap());
        friend.run(SendOrder { id: friend.open(&link).id });

        world.start_window(&friend, 1);
        let id = stopping(&world);
        world.holder.refuses(Code::OwnersNeeded, SendOrder { id: id.clone() });
        world.chain.send_exported(&owner, &asked(&world, &Signing::Order(id.clone()), &owner).on_chain);
        world.holder.run(SendOrder { id });
        assert!(!world.chain.is_pending(&world.account), "{outer} owned by {inner}");
    }
}

#[test]
fn guardians_hear_such_a_holder_by_mail_until_the_owner_changes_its_keys() {
    let relay = relay();
    let mut world = World::with_relays(&[relay.url()]);
    let (owner, connecting) = (nest(&mut world, "1.4.1", "1.4.1"), Signing::AsHolder(world.target()));
    sign_in_turn(&world, &connecting, &owner);
    world.enrol(1);
    let id = setting(&world);
    sign_in_turn(&world, &Signing::Order(id.clone()), &owner);
    world.holder.run(SendOrder { id });
    world.holder.run(SendMail {});

    let (request, guardian) = (world.post_request(&world.person("Impostor")), &world.guardians[0]);
    guardian.fetches();
    guardian.run(SendMail {});
    assert_eq!(world.holder.fetches().accounts[0].alarms.len(), 1);
    let denial = world.holder.run(NotMe { target: world.target() }).link;
    world.holder.run(SendMail {});
    guardian.fetches();
    assert!(codes(&guardian.run(ReviewRequest { id: request.id }).warnings).contains(&NoticeCode::NotMe));

    // A provider that will not vouch for the owner cannot keep a "not me" from a guardian who has heard it before.
    let doubter = Provider::before(&world.chain.node);
    doubter.inject(|_, method, params| {
        let asks_the_owner =
            method == "eth_call" && params[0]["data"].as_str().is_some_and(|data| data.contains("1626ba7e"));
        asks_the_owner.then(|| provider::error("busy")).flatten()
    });
    guardian.use_providers(&[&doubter.url]);
    guardian.open(&denial);
    doubter.heal();

    let (invitation, ben) = (world.invite("Ben"), world.person("Ben"));
    let id = ben.open(&invitation).id;
    let [previous, old, replacement] =
        [world.chain.wallet(2), world.chain.wallet(3), stranger(9)].map(|it| address(&it));
    world.chain.send_as(&owner, &owner, swapOwnerCall { previous, old, replacement });
    ben.refuses(Code::InviterNotOwner, Accept { id, ..Default::default() });
    world.person("Chloe").refuses(Code::InviterNotOwner, open(&invitation));
    guardian.refuses(Code::Forged, open(&denial));
    assert!(!world.holder.run(world.status()).managed_here);

    world.chain.send_exported(&owner, &asked(&world, &connecting, &owner).on_chain);
    world.holder.run(giving(&connecting, "0x"));
    world.accept(&ben, &world.invite("Ben"));
}

#[test]
fn any_erc_1271_owner_signs_whole_and_only_an_owner_that_is_a_contract_can_be_named() {
    let mut world = World::new();
    // This contract answers ERC-1271's "valid" if a signature is three bytes long, and zero otherwise.
    let (contract, key) = (stranger(0x71), world.chain.wallet(1));
    world.chain.rpc("anvil_setCode", json!([contract, "0x631626ba7e60e01b6044356003140260005260206000f3"]));
    world.account = world.chain.safe("1.5.0", &[&contract, &key], 1);
    let connecting = Signing::AsHolder(world.target());
    for (named, cause) in [(key, "ordinary key"), (stranger(9), "not one of")] {
        let naming = GetOwnerSignable { signing: connecting.clone(), owner: named };
        assert!(world.holder.refuses(Code::BadInput, naming).contains(cause));
    }
    world.holder.refuses(Code::BadSignature, giving(&connecting, "0x0102"));
    world.holder.run(giving(&connecting, "0x010203"));
    world.enrol(1);
    let id = setting(&world);
    world.holder.refuses(Code::BadSignature, giving(&Signing::Order(id.clone()), "0x0102"));
    world.holder.run(giving(&Signing::Order(id.clone()), "0x010203"));
    world.holder.run(SendOrder { id });
    assert_eq!(world.chain.list(&world.chain.module, &world.account), (world.addresses.clone(), 1));
}

#[test]
fn a_failed_check_loses_no_signature_and_one_provider_cannot_void_a_stops() {
    let mut world = World::new();
    let owner = nest(&mut world, "1.4.1", "1.4.1");
    sign_in_turn(&world, &Signing::AsHolder(world.target()), &owner);
    world.enrol(1);
    let (id, faulty) = (setting(&world), Provider::before(&world.chain.node));
    sign_in_turn(&world, &Signing::Order(id.clone()), &owner);
    let asks_the_owner = |method: &str, params: &serde_json::Value| {
        method == "eth_call" && params[0]["data"].as_str().is_some_and(|data| data.starts_with("0x20c13b0b"))
    };
    world.holder.use_providers(&[&faulty.url]);
    faulty.inject(move |_, method, params| asks_the_owner(method, params).then(|| provider::error("busy")).flatten());
    let unsure = world.holder.run(DrawUpOrder { step: Step::Order(id.clone()) });
    assert!(!unsure.is_signed() && codes(&unsure.warnings).contains(&NoticeCode::CouldNotCheck));
    faulty.heal();
    world.holder.run(SendOrder { id });

    world.start_window(&world.payer("Impostor"), 1);
    world.holder.use_providers(&[&faulty.url, world.chain.node.url()]);
    let denial = provider::result(json!(Bytes::from([0; 32])));
    faulty.inject(move |_, method, params| denial.clone().filter(|_| asks_the_owner(method, params)));
    let id = stopping(&world);
    sign_in_turn(&world, &Signing::Order(id.clone()), &owner);
    world.holder.run(SendOrder { id });
    assert!(!world.chain.is_pending(&world.account));
}
