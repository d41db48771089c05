//! Zero-knowledge guardians, on Semaphore's real verifier and beside its own library.

use std::sync::{Arc, Mutex};

use alloy_primitives::{B256, Bytes, U256, hex, keccak256, uint};
use alloy_sol_types::{SolCall, SolValue, sol};
use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::message::{Approval, Message};
use keykin_protocol::{evm::deployer::DEPLOYER, recovery::plan::Intent};
use serde_json::{Value, json};

use crate::support::chain::{addGuardianWithThresholdCall, addOwnerWithThresholdCall, address, sorted, stranger};
use crate::support::provider::{Provider, without_overrides};
use crate::support::world::{Person, Scheme, World, codes, open, submit};
use crate::support::{peers::tool, relay::relay};

sol! {
    function isValidSignature(bytes32 digest, bytes signature) returns (bytes4);
    function revokeGuardianWithThreshold(address previous, address guardian, uint256 threshold);
    function root() returns (bytes32);
}

const FIELD: U256 = uint!(21888242871839275222246405745257275088548364400416034343698204186575808495617_U256);

fn protected(threshold: u64, guardians: usize) -> World {
    let mut world = World::on(Scheme::Zk, "1.4.1");
    world.protect(threshold, guardians);
    world
}

fn circle(world: &World) -> String {
    world.chain.list(&world.chain.module, &world.account).0.remove(0)
}

fn proof(guardian: &Person, request: &RecoveryView) -> Vec<u8> {
    guardian.approve(request).signature.parse::<Bytes>().unwrap()[..288].to_vec()
}

/// Whether the circle accepts these proofs, once they are in the order that it wants.
fn agrees(world: &World, circle: &str, digest: &str, proofs: &[&Vec<u8>]) -> bool {
    let mut proofs = proofs.to_vec();
    proofs.sort();
    let signature = proofs.into_iter().flatten().copied().collect();
    world.chain.read(circle, isValidSignatureCall { digest: digest.parse().unwrap(), signature })
        == isValidSignatureCall::SELECTOR
}

fn semaphore(world: &World, digest: &str, proofs: &[Vec<u8>]) -> Value {
    let mut members: Vec<_> = world.addresses.iter().map(|seat| address(seat)).zip(&world.guardians).collect();
    members.sort_by_key(|(address, _)| *address);
    let phrases: Vec<_> = members.iter().map(|(_, guardian)| guardian.run(ShowPhrase {}).phrase).collect();
    let proofs: Vec<Vec<B256>> = proofs.iter().map(|proof| proof.chunks(32).map(B256::from_slice).collect()).collect();
    let asked = json!({
        "purpose": "keykin/zk-guardian/1", "account": world.account, "phrases": phrases, "digest": digest, "proofs": proofs,
    });
    tool(&["semaphore.cjs"], &asked.to_string())
}

/// Every guardian's address and commitment, as they would appear in hex.
fn secrets(world: &World) -> Vec<String> {
    let commitments: Vec<String> = serde_json::from_value(semaphore(world, "0", &[])["commitments"].take()).unwrap();
    world.addresses.iter().chain(&commitments).map(|secret| secret[2..].to_lowercase()).collect()
}

#[track_caller]
fn assert_names_nobody(text: &str, secrets: &[String]) {
    let text = text.to_lowercase();
    assert_eq!(secrets.iter().find(|secret| text.contains(*secret)), None);
}

#[test]
fn three_of_five_recover_and_no_block_slot_provider_payer_or_history_learns_of_any_guardian() {
    let mut world = World::on(Scheme::Zk, "1.4.1");
    world.enrol(5);
    let (provider, heard) = (Provider::before(&world.chain.node), Arc::new(Mutex::new(String::new())));
    let listener = heard.clone();
    provider.inject(move |_, _, params| {
        listener.lock().unwrap().push_str(&params.to_string());
        None
    });
    let (new, payer, secrets) = (world.payer("New"), world.payer("Payer"), secrets(&world));
    world.guardians.iter().chain([&world.holder, &new]).for_each(|person| person.use_providers(&[&provider.url]));
    let review = world.set(world.choice(&world.addresses, 3));
    assert!([NoticeCode::Unaudited, NoticeCode::CannotReplace].iter().all(|it| codes(&review.warnings).contains(it)));
    assert_eq!(world.holder.run(SimulateRecovery { target: world.target() }).outcome, Outcome::WouldSucceed);
    let root = world.chain.read(&circle(&world), rootCall {}).to_string();
    let assert_chain_names_nobody = || {
        let public = world.chain.whole_history() + &world.chain.whole_state();
        assert!(world.chain.whole_state().contains(root[2..].trim_start_matches('0')));
        assert_names_nobody(&public, &secrets);
    };
    assert_chain_names_nobody();

    new.refuses(Code::CardNeeded, world.asking());
    new.open(&world.holder.run(GetCard { target: world.target() }).link);
    let request = world.ask(&new, 2);
    new.open(&world.restored(&world.guardians[4]).approve(&request).link);
    let approved = new.sees().recoveries.remove(0).seats.into_iter().filter(|seat| seat.approved);
    assert_eq!(
        sorted(approved.map(|seat| seat.guardian).collect()),
        sorted([0, 1, 4].map(|at| world.addresses[at].clone()).into())
    );

    let payment_request = new.run(HandOff { step: Step::SubmitRecovery(request.id) }).link;
    assert_names_nobody(&json!(Message::from_text(&payment_request).unwrap()).to_string(), &secrets);
    payer.run(SendErrand { id: payer.open(&payment_request).id });
    world.skip("3d");
    new.run(world.finishing());
    assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()]);
    assert_chain_names_nobody();

    let history = new.run(ReadHistory { target: world.target(), seconds: 60 });
    let nullifiers = |kind: &str| {
        let entries = history.entries.iter().filter(|entry| entry.kind == kind);
        sorted(entries.map(|entry| entry.nullifier.clone().unwrap()[..42].to_owned()).collect())
    };
    assert_eq!((nullifiers("approval").len(), nullifiers("approval")), (3, nullifiers("approval_received")));
    assert!(payer.run(VerifyHistory { bytes: history.json.clone().into(), author: None, seconds: 60 }).valid);
    assert_names_nobody(&(history.json + &history.csv + &heard.lock().unwrap()), &secrets);
    assert!(heard.lock().unwrap().contains(&world.account[2..].to_lowercase()));

    // The new device never had the guardians' acceptances.
    let choice = GuardianChoice { privacy: None, ..world.choice(&world.addresses[1..], 2) };
    new.run(SetGuardians { review: new.run(ReviewGuardians { choice: choice.clone() }).id, choice });
    assert!(new.run(world.status()).schemes[0].zk);
    assert_names_nobody(&world.chain.whole_history(), &secrets);
}

#[test]
fn semaphores_own_library_finds_the_same_root_and_verifies_every_members_proof() {
    let world = protected(3, 5);
    let request = world.newcomer("New").run(world.asking());
    let mut proofs: Vec<_> = world.guardians.iter().map(|guardian| proof(guardian, &request)).collect();
    proofs.push([&proofs[0][..32], &proofs[1][32..]].concat());
    let theirs = semaphore(&world, &request.digest, &proofs);
    assert_eq!(theirs["root"], json!(world.chain.read(&circle(&world), rootCall {})));
    assert_eq!(theirs["verified"], json!([true, true, true, true, true, false]));
    let Ok(Message::Card(card)) = Message::from_text(&world.holder.run(GetCard { target: world.target() }).link) else {
        panic!("not a card")
    };
    assert_eq!(theirs["commitments"], json!(card.list.unwrap().commitments));
}

#[test]
fn the_contract_takes_enough_distinct_proofs_for_its_own_root_and_the_digest_and_nothing_else() {
    let world = protected(2, 3);
    let (new, first_circle) = (world.newcomer("New"), circle(&world));
    let request = new.run(world.asking());
    let [ana, ben, chloe] = [0, 1, 2].map(|at| proof(&world.guardians[at], &request));
    let takes = |proofs: &[&Vec<u8>]| agrees(&world, &first_circle, &request.digest, proofs);
    assert!(takes(&[&ana, &ben]) && takes(&[&ana, &ben, &chloe]));

    let ana_again = proof(&world.restored(&world.guardians[0]), &request);
    let past_the_field = [&(U256::from_be_slice(&ana[..32]) + FIELD).to_be_bytes::<32>()[..], &ana[32..]].concat();
    let for_another = proof(&world.guardians[1], &world.newcomer("Other").run(world.asking()));
    assert!(ana_again != ana && takes(&[&ana_again, &ben]));
    for (what, proofs) in [
        ("none", &[][..]),
        ("too few", &[&ana]),
        ("one twice", &[&ana, &ana]),
        ("two from one guardian", &[&ana, &ana_again]),
        ("a nullifier past the field", &[&ana, &past_the_field]),
        ("another digest", &[&ana, &for_another]),
        ("cut off", &[&ana, &ben[..287].to_vec()]),
        ("zeros", &[&ana, &vec![0; 288]]),
    ] {
        assert!(!takes(proofs), "{what}");
    }

    let call = new.run(ExportStep { step: Step::SubmitRecovery(world.ask(&new, 2).id) }).transaction.unwrap();
    let starts = || world.chain.node.request("eth_call", json!([{ "to": call.0, "data": call.1 }, "latest"])).is_ok();
    for chain_id in [100, 31337] {
        world.chain.rpc("anvil_setChainId", json!([chain_id]));
        assert_eq!(starts(), chain_id == 31337);
    }
    world.holder.run(world.cancelling());
    assert!(!starts());

    world.set(world.choice(&world.addresses[..2], 2));
    assert!(!agrees(&world, &circle(&world), &request.digest, &[&ana, &ben]));
}

#[test]
fn an_approval_counts_only_with_a_valid_proof_from_the_guardian_that_it_names() {
    let world = protected(2, 3);
    let (new, ana) = (world.newcomer("New"), &world.guardians[0]);
    let request = new.run(world.asking());
    let Ok(Message::Approval(genuine)) = Message::from_text(&ana.approve(&request).link) else { panic!() };
    let spoilt = |at: usize| {
        let mut signature = genuine.signature.to_vec();
        signature[at] ^= 1;
        Approval { signature: signature.into(), ..genuine.clone() }
    };
    let cut = |length: usize| Approval { signature: genuine.signature.slice(..length), ..genuine.clone() };
    let as_ben = Approval { guardian: address(&world.addresses[1]), ..genuine.clone() };
    for forged in [spoilt(31), spoilt(100), spoilt(300), cut(0), cut(65), cut(288), as_ben] {
        new.refuses(Code::BadSignature, open(&Message::Approval(forged).to_link()));
    }
    new.refuses(
        Code::BadSignature,
        GetSignable { signing: Signing::Request { id: request.id.clone(), guardian: None } },
    );
    let signing = Signing::Approval { id: request.id.clone(), code: request.code, reason: None };
    ana.refuses(Code::BadSignature, GetSignable { signing });
    let pasted = AddSignature { id: request.id, signature: genuine.signature.to_string(), guardian: None };
    assert_eq!(new.run(pasted).approvals, 1);
}

#[test]
fn a_list_that_cannot_be_in_zero_knowledge_is_refused_with_the_reason_and_one_that_is_stays_so() {
    let world = protected(2, 2);
    let (choice, other) = (world.choice(&world.addresses, 2), stranger(9));
    for (choice, code, reason) in [
        (world.choice(&[world.addresses[0].clone(), other], 2), Code::BadGuardianList, "whose key is in Keykin"),
        (
            GuardianChoice { scheme: Some("hub".into()), ..choice.clone() },
            Code::BadGuardianList,
            "only with the recovery module",
        ),
        (
            GuardianChoice { window: Some("36h".into()), privacy: None, ..choice.clone() },
            Code::WindowUnavailable,
            "3 days",
        ),
    ] {
        let message = world.holder.refuses(code, ReviewGuardians { choice });
        assert!(message.contains(reason), "{message}");
    }
    let public = GuardianChoice { privacy: Some("public".into()), ..choice.clone() };
    assert!(codes(&world.holder.run(ReviewGuardians { choice: public }).warnings).contains(&NoticeCode::ListRevealed));

    world.set(GuardianChoice { scheme: Some("module-0.2.0".into()), privacy: None, ..choice });
    let (new, provider) = (world.newcomer("New"), Provider::before(&world.chain.node));
    provider.inject(|_, method, params| without_overrides(method, params));
    new.use_providers(&[&provider.url]);
    world.start_window(&new, 2);
    let scheme = new.run(world.status()).schemes.remove(0);
    assert_eq!((scheme.zk, &scheme.release[..], scheme.pending.unwrap().approvals), (true, "0.2.0", 2));
    let history = world.holder.run(ReadHistory { target: world.target(), seconds: 60 });
    assert_eq!(history.entries.iter().filter(|entry| entry.nullifier.is_some()).count(), 2);
}

#[test]
fn by_mail_the_list_and_check_ins_travel_and_only_the_requester_and_the_holder_hear_who_approved() {
    let relay = relay();
    let mut world = World { scheme: Scheme::Zk, ..World::with_relays(&[relay.url()]) };
    world.enrol(3);
    let choice = GuardianChoice { without_waiting: false, ..world.choice(&world.addresses, 2) };
    let handover = world.holder.run(HandOverList { choice });
    world.holder.run(SendMail {});
    world.guardians.iter().for_each(|guardian| drop(guardian.fetches()));
    world.holder.fetches();
    world.set(handover.choice);
    let drill = world.holder.run(StartDrill { target: world.target() });
    world.holder.run(SendMail {});
    assert!(world.guardians.iter().all(|guardian| guardian.fetches().guarded[0].on_list));
    world.guardians[0].run(world.drilling(&drill.code));
    world.guardians[0].run(SendMail {});
    let health = world.holder.fetches().accounts.remove(0).status.unwrap().health.unwrap();
    assert_eq!(health.drill.unwrap().answered, 1);

    let (new, nosy) = (world.payer("New"), world.payer("Nosy"));
    let card = world.guardians[2].run(GetCard { target: world.target() }).link;
    [&new, &nosy].into_iter().for_each(|requester| drop(requester.open(&card)));
    let request = world.post_request(&new);
    assert_eq!(nosy.run(StartRecovery { new_owners: vec![new.owner.clone()], ..world.asking() }).id, request.id);
    nosy.run(SendMail {});
    world.guardians[..2].iter().for_each(|guardian| guardian.approve_mailed(&request));
    assert_eq!([&new, &nosy].map(|requester| requester.fetches().recoveries[0].approvals), [2, 0]);
    assert!(json!(world.holder.fetches().accounts[0].alarms).to_string().contains("Ben"));
    new.run(submit(&request));
}

#[test]
fn an_owner_is_warned_of_commitments_that_it_cannot_confirm_and_refuses_one_that_it_knows_to_be_false() {
    let mut world = World::on(Scheme::Module010, "1.4.1");
    world.protect(2, 2);
    world.scheme = Scheme::Zk;
    let (second, choice) = (world.payer("Second"), world.choice(&world.addresses, 2));
    let adding = addOwnerWithThresholdCall { owner: address(&second.owner), threshold: U256::from(2) };
    world.chain.send_as(&world.account, &world.account, adding);
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() });
    assert!(codes(&review.warnings).contains(&NoticeCode::ListRevealed));
    let link = world.holder.run(HandOff { step: Step::SetGuardians { choice, review: review.id } }).link;
    let seen = second.run(ReviewOrder { id: second.open(&link).id });
    assert!(codes(&seen.warnings).contains(&NoticeCode::CommitmentsUnconfirmed));

    let Ok(Message::Order(mut shared)) = Message::from_text(&link) else { panic!("not an order") };
    let Intent::Protect(policy) = &mut shared.order.intent else { panic!("not a list") };
    policy.commitments.insert(address(&world.addresses[0]), B256::with_last_byte(5));
    assert!(world.holder.refuses(Code::BadGuardianList, open(&Message::Order(shared).to_link())).contains("Ana"));
}

#[test]
fn a_guardian_listed_with_anothers_commitment_answers_no_check_in() {
    let world = protected(1, 2);
    let (chain, honest) = (&world.chain, address(&circle(&world)));
    let Ok(Message::Card(mut card)) = Message::from_text(&world.holder.run(GetCard { target: world.target() }).link)
    else {
        panic!("not a card")
    };
    let list = card.list.as_mut().unwrap();
    let cheated = list.guardians.iter().position(|guardian| *guardian == address(&world.addresses[0])).unwrap();
    list.commitments[cheated] = B256::with_last_byte(5);

    let salt = keccak256((card.account.chain_id, card.account.address, list.fingerprint()).abi_encode());
    let arguments = (list.group().unwrap().root(), U256::ONE).abi_encode();
    let code = [hex::decode(include_str!("../../contracts/ZkCircle.hex").trim()).unwrap(), arguments].concat();
    let creation = (DEPLOYER.address.to_string(), hex::encode_prefixed([&salt[..], &code].concat()));
    chain.send_exported(&stranger(9), &[creation]);
    let (forged, threshold) = (DEPLOYER.address.create2_from_code(salt, &code), U256::ONE);
    chain.send_as(&world.account, &chain.module, addGuardianWithThresholdCall { guardian: forged, threshold });
    let revoking = revokeGuardianWithThresholdCall { previous: forged, guardian: honest, threshold };
    chain.send_as(&world.account, &chain.module, revoking);

    let card = Message::Card(card).to_link();
    world.holder.open(&card);
    let check_in = |at: usize| {
        world.guardians[at].open(&card);
        world.holder.run(Nudge { target: world.target(), guardian: world.addresses[at].clone() }).link
    };
    assert_eq!(world.guardians[1].open(&check_in(1)).next, Next::CheckIn);
    world.guardians[0].refuses(Code::NotAGuardian, open(&check_in(0)));
}
