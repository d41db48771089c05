//! What a guardian refuses to sign.

use alloy_primitives::Address;
use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::{evm::AccountId, recovery::proposal::Proposal};
use serde_json::json;

use crate::support::chain::{address, stranger};
use crate::support::requests::altered;
use crate::support::world::{World, codes, open};

#[test]
fn nothing_is_signed_without_the_right_code() {
    let world = World::protected(2, 2);
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    let id = ana.open(&request.link).id;
    for (code, refusal) in [
        ("", Code::CodeMissing),
        ("1234", Code::CodeMistyped),
        ("0547 2950 7751 5113", Code::CodeMistyped),
        ("0547 2950 7751 5112", Code::WrongCallCode),
    ] {
        let message = ana.refuses(refusal, Approve { id: id.clone(), code: code.into(), reason: None });
        assert!(!message.contains(&request.code));
    }
    let (seen, review) = (ana.sees(), ana.run(ReviewRequest { id }));
    assert_eq!((&seen.requests[0].approval_link, codes(&review.warnings)), (&None, vec![NoticeCode::CodeMismatch]));
    assert!(!json!([seen, review]).to_string().contains(&request.code));

    assert_eq!(world.chain.rpc("eth_getBalance", json!([ana.owner, "latest"])), "0x0");
    assert_eq!(ana.approve(&request), ana.approve(&request));
    ana.refuses(Code::AlreadyApproved, Decline { id: request.id, reason: None });
}

#[test]
fn a_request_for_another_chain_account_module_or_nonce_is_refused() {
    let world = World::protected(1, 1);
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    let other = world.holder.run(CreateAccount::default()).account;
    world.set(GuardianChoice { target: other.target(), ..world.choice(&[stranger(2)], 1) });
    let refuses = |code, change: &dyn Fn(&mut Proposal)| ana.refuses(code, open(&altered(&request.link, change)));

    assert!(
        refuses(Code::UnknownNetwork, &|p| p.account = AccountId { chain_id: 1, ..p.account }).contains("Ethereum")
    );
    refuses(Code::NotAGuardian, &|p| p.account.address = address(&other.address));
    refuses(Code::WrongModule, &|p| p.contract = keykin_protocol::recovery::scheme::LISTED[1].address);
    refuses(Code::WrongNonce, &|p| p.nonce += 1);
    refuses(Code::RequestOver, &|p| p.nonce -= 1);
    for owner in [Address::ZERO, address(&world.account), address(&world.addresses[0])] {
        refuses(Code::BadNewOwners, &|p| p.new_owners = vec![owner]);
    }
    world.person("Stranger").refuses(Code::NotAGuardian, open(&request.link));
    assert_eq!(ana.sees().requests, []);
    assert_eq!(ana.approve(&request).guardian, world.addresses[0]);
}

#[test]
fn a_request_whose_new_key_was_swapped_for_a_look_alike_is_flagged_and_fails_the_code() {
    let world = World::protected(1, 1);
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    let mut imitation = address(&world.holder.owner);
    imitation[10] ^= 1;
    let id = ana.open(&altered(&request.link, |p| p.new_owners = vec![imitation])).id;
    let review = ana.run(ReviewRequest { id: id.clone() });
    assert_eq!(
        (review.new_owners, codes(&review.warnings)),
        (vec![imitation.to_string()], vec![NoticeCode::LookAlike])
    );
    ana.refuses(Code::WrongCallCode, Approve { id, code: request.code, reason: None });
}

#[test]
fn the_review_states_every_signed_number() {
    let world = World::protected(3, 5);
    let asking =
        StartRecovery { new_owners: [6, 7, 8, 9].map(stranger).to_vec(), new_threshold: Some(2), ..world.asking() };
    let ana = &world.guardians[0];
    let review = ana.run(ReviewRequest { id: ana.open(&world.person("New").run(asking).link).id });
    assert!(
        review
            .consequence
            .starts_with("After approval by 3 of 5 guardians and a wait of 3 days, any 2 of these 4 new keys control")
    );
}

#[test]
fn the_phrase_and_a_request_are_enough_to_approve() {
    let world = World::protected(1, 1);
    let (restored, request) = (world.restored(&world.guardians[0]), world.person("New").run(world.asking()));
    assert_eq!(restored.approve(&request).guardian, world.addresses[0]);
    assert_eq!(codes(&restored.run(ReviewRequest { id: request.id }).warnings), [NoticeCode::NoSavedContact]);
}
