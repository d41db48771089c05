//! The identity anchor, through every scheme.

use alloy_primitives::{B256, U256};
use alloy_sol_types::{SolCall, sol};
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use keykin_protocol::message::{Errand, Message};
use keykin_protocol::{evm::Call, safe::Transaction};
use serde_json::json;

use crate::support::chain::{address, stranger, swapOwnerCall};
use crate::support::provider::{Provider, error};
use crate::support::world::{Scheme, World, codes, open, submit};
use crate::support::{identity::REGISTRY, peers::tool, requests::altered, safes::execTransactionFromModuleCall};

sol! {
    function rotate(uint256 commitment);
}

#[test]
fn only_the_account_rotates_its_anchor_whose_commitment_semaphores_library_derives_too() {
    let world = World::protected(1, 1);
    let (own, thief) = (world.commitment_of(&world.holder), world.payer("Thief"));
    assert!(!world.is_current(&own));
    world.start_window(&thief, 1);
    world.holder.run(world.enrolling());
    assert_eq!((world.anchor(), world.chain.is_pending(&world.account)), ((own.clone(), 1), true));
    world.holder.refuses(Code::BadInput, world.enrolling());
    thief.refuses(Code::NotAnOwner, world.enrolling());
    world.chain.send_as(&thief.owner, REGISTRY, rotateCall { commitment: U256::from(5) });
    assert_eq!(world.anchor(), (own.clone(), 1));
    for commitment in [U256::ZERO, U256::MAX] {
        let data = alloy_primitives::Bytes::from(rotateCall { commitment }.abi_encode());
        assert!(world.chain.node.request("eth_call", json!([{ "to": REGISTRY, "data": data }, "latest"])).is_err());
    }

    let phrases = [world.holder.run(ShowPhrase {}).phrase];
    let asked = json!({ "purpose": "keykin/enrolment/1", "account": world.account, "phrases": phrases });
    assert_eq!(tool(&["semaphore.cjs"], &asked.to_string())["commitments"], json!([own]));
    assert!(world.is_current(&own.parse::<U256>().unwrap().to_string()) && !world.is_current("5"));
    assert!(world.restored(&world.holder).run(GetIdentity { target: world.target() }).is_this_device());

    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    provider.inject(|_, _, _| error("down"));
    world.holder.refuses(Code::CouldNotCheck, VerifyIdentity { target: world.target(), commitment: own });
}

#[test]
fn three_of_five_rotate_it_in_every_scheme_and_a_cancelled_rotation_changes_nothing() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(3, 5);
        world.holder.run(world.enrolling());
        let (thief, new) = (world.newcomer("Thief"), world.newcomer("New"));
        let [old, stolen, fresh] = [&world.holder, &thief, &new].map(|device| world.commitment_of(device));
        let in_batch = |commitment: &String| {
            Some(commitment.clone()).filter(|_| matches!(scheme, Scheme::PublicHub | Scheme::HiddenHub))
        };
        assert_eq!(world.holder.run(SimulateRecovery { target: world.target() }).outcome, Outcome::WouldSucceed);

        let stopped = world.ask(&thief, 3);
        let start = thief.run(ExportStep { step: Step::SubmitRecovery(stopped.id.clone()) }).transaction.unwrap();
        thief.run(submit(&stopped));
        let pending = world.person("Onlooker").run(world.status()).schemes.remove(0).pending.unwrap();
        assert_eq!((pending.hostile, pending.new_commitment), (false, in_batch(&stolen)), "{scheme:?}");
        world.holder.run(world.cancelling());
        world.skip("3d");
        thief.refuses(Code::NothingPending, world.finishing());
        assert!(world.chain.node.request("eth_call", json!([{ "to": start.0, "data": start.1 }, "latest"])).is_err());
        assert_eq!(world.anchor(), (old.clone(), 1));

        let request = world.start_window(&new, 3);
        assert_eq!(request.new_commitment, in_batch(&fresh));
        world.skip("3d");
        let is_warned = |warnings: &[Notice]| codes(warnings).contains(&NoticeCode::AnchorNotRotated);
        let is_left = is_warned(&new.run(world.finishing()).warnings);
        assert_eq!([is_left, is_warned(&new.run(world.status()).warnings)], [in_batch(&fresh).is_none(); 2]);
        if is_left {
            new.run(world.enrolling());
        }
        assert_eq!((world.anchor(), world.is_current(&old)), ((fresh.clone(), 2), false), "{scheme:?}");
        assert!(!is_warned(&new.run(world.status()).warnings));
        let history = new.run(ReadHistory { target: world.target(), seconds: 60 });
        let rotations = history.entries.into_iter().filter(|entry| entry.kind == "anchor_rotated");
        assert_eq!((rotations.flat_map(|entry| entry.commitment).collect(), history.gap), (vec![old, fresh], None));
    }
}

#[test]
fn the_review_shows_the_new_commitment_and_the_code_confirms_no_other() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let (ana, new) = (&world.guardians[0], world.payer("New"));
    let rotating = |link: &str, to: Option<B256>| altered(link, |it| it.circle.as_mut().unwrap().new_commitment = to);
    let other = Some(B256::with_last_byte(5));
    ana.refuses(Code::BadNewOwners, open(&rotating(&new.run(world.asking()).link, other)));

    world.holder.run(world.enrolling());
    let request = new.run(world.asking());
    let review = ana.run(ReviewRequest { id: ana.open(&request.link).id });
    assert_eq!((review.new_owners, review.new_commitment), (vec![new.owner.clone()], Some(world.commitment_of(&new))));
    for swapped in [other, None] {
        let id = ana.open(&rotating(&request.link, swapped)).id;
        ana.refuses(Code::WrongCallCode, Approve { id, code: request.code.clone(), reason: None });
    }
    for unfit in [B256::ZERO, B256::repeat_byte(0xff), world.anchor().0.parse().unwrap()] {
        ana.refuses(Code::BadNewOwners, open(&rotating(&request.link, Some(unfit))));
    }
}

#[test]
fn a_watcher_calls_any_other_batch_with_a_rotation_hostile_and_tells_of_a_rotation() {
    let (world, recoverer) = (World::new(), stranger(8));
    let mut watcher = Watcher::for_window(&world.holder.engine);
    watcher.round(|_| ()).unwrap();
    world.holder.run(world.enrolling());
    let mut told = vec![];
    watcher.round(|event| told.push(event.event)).unwrap();
    assert_eq!(told, [EventKind::AnchorRotated]);

    let (account, old) = (address(&world.account), address(&world.holder.owner));
    let delay = world.chain.hub_made_elsewhere(&world.account, &recoverer, 86_400, 0);
    let previous = alloy_primitives::Address::with_last_byte(1);
    let swap = Call::new(account, &swapOwnerCall { previous, old, replacement: address(&stranger(9)) });
    let rotate = Call::new(address(REGISTRY), &rotateCall { commitment: U256::from(5) });
    let (swap, rotate, more) = (&swap, &rotate, &Call { to: address(&recoverer), data: [1].into() });
    for batch in [&[swap, rotate][..], &[rotate], &[rotate, swap], &[swap, rotate, rotate], &[swap, more, rotate]] {
        let Transaction { to, value, data, operation } =
            Transaction::batch(&Vec::from_iter(batch.iter().copied().cloned()));
        world.chain.send_as(&recoverer, &delay, execTransactionFromModuleCall { to, value, data, operation });
    }
    let scheme = world.holder.run(world.status()).schemes.remove(0);
    let hostile: Vec<bool> = scheme.pending.iter().chain(&scheme.behind).map(|pending| pending.hostile).collect();
    assert_eq!(hostile, [false, true, true, true, true]);
}

#[test]
fn a_second_owner_sees_the_commitment_and_signs_for_it() {
    let mut world = World::new();
    let second = world.payer("Second");
    world.account = world.chain.safe("1.4.1", &[&world.holder.owner, &second.owner], 2);
    let link = world.holder.run(HandOff { step: Step::Enrol(world.target()) }).link;
    let (id, commitment) = (second.open(&link).id, world.commitment_of(&world.holder));
    assert!(second.run(SignOrder { id: id.clone() }).consequence.contains(&commitment));
    second.run(SendOrder { id });
    assert_eq!(world.anchor(), (commitment, 1));
    assert!(!codes(&second.run(world.status()).warnings).contains(&NoticeCode::AnchorNotRotated));
}

#[test]
fn a_rotation_under_cover_of_this_devices_key_is_refused_or_an_alarm() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    world.holder.run(world.enrolling());
    let (thief, new, account) = (world.payer("Thief"), world.payer("New"), address(&world.account));
    let keeping = altered(&thief.run(world.asking()).link, |it| it.new_owners = vec![address(&world.holder.owner)]);
    world.guardians[0].refuses(Code::BadNewOwners, open(&keeping));

    let (delay, rotate) = (world.chain.modules(&world.account).remove(0), rotateCall { commitment: U256::from(5) });
    let nothing = keykin_protocol::safe::owners::change(account, &[account], &[account], 1);
    let Transaction { to, value, data, operation } =
        Transaction::batch(&[Call { to: account, data: nothing.data }, Call::new(address(REGISTRY), &rotate)]);
    let circle = world.chain.modules(&delay).remove(0);
    world.chain.send_as(&circle, &delay, execTransactionFromModuleCall { to, value, data, operation });
    assert!(world.holder.sees().accounts[0].alarms[0].harm.join(" ").contains("identity anchor"));
    world.holder.run(world.cancelling());

    new.run(AddAccount { target: world.target() });
    let request = thief.run(StartRecovery { new_owners: vec![new.owner.clone()], ..world.asking() });
    assert_eq!(request.new_commitment, None);
    // The thief's own tool adds the rotation, which Keykin leaves out for a device that is no new owner.
    let commitment = world.commitment_of(&thief);
    let link = altered(&request.link, |it| it.circle.as_mut().unwrap().new_commitment = commitment.parse().ok());
    new.open(&link);
    assert_eq!(new.sees().accounts[0].alarms[0].new_commitment, Some(commitment));
    let (ana, id) = (&world.guardians[0], world.guardians[0].open(&link).id);
    let code =
        keykin_protocol::base::code::Code::for_call(ana.run(ReviewRequest { id: id.clone() }).digest.parse().unwrap());
    let Ok(Message::Approval(approval)) =
        Message::from_text(&ana.run(Approve { id, code: code.to_string(), reason: None }).link)
    else {
        panic!("not an approval")
    };
    let approvals = [(approval.guardian, approval.signature)].into();
    let payment_request = Message::Errand(Errand { proposal: approval.proposal, approvals, list: None });
    thief.run(SendErrand { id: thief.open(&payment_request.to_link()).id });
    let mut alarms = 0;
    Watcher::for_window(&new.engine).round(|event| alarms += u32::from(event.alarm && event.hostile)).unwrap();
    world.skip("3d");
    new.refuses(Code::Hostile, world.finishing());
    assert_eq!(alarms, 1);
}

#[test]
fn one_of_several_new_owners_is_warned_after_another_tools_recovery_until_any_of_them_rotates() {
    let world = World::protected(1, 1);
    world.holder.run(world.enrolling());
    let (requester, other) = (world.payer("Asker"), world.payer("Other"));
    let request = requester
        .run(StartRecovery { new_owners: vec![requester.owner.clone(), other.owner.clone()], ..world.asking() });
    requester.open(&world.guardians[0].approve(&request).link);
    requester.run(submit(&request));
    other.run(AddAccount { target: world.target() });
    let warned = || {
        [&requester, &other].map(|it| codes(&it.run(world.status()).warnings).contains(&NoticeCode::AnchorNotRotated))
    };
    assert_eq!(warned(), [false; 2]);
    world.skip("3d");
    requester.run(world.finishing());
    assert_eq!(warned(), [true; 2]);
    other.run(world.enrolling());
    assert_eq!(warned(), [false; 2]);
}
