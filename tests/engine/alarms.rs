use std::sync::atomic::{AtomicBool, Ordering};

use alloy_primitives::{Bytes, U256};
use alloy_sol_types::SolCall;
use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::message::{Message, Signed, Warning};
use serde_json::json;

use crate::support::world::{World, codes, open, submit};
use crate::support::{chain::*, provider::Provider};

#[test]
fn a_recovery_started_by_any_tool_alarms_the_holder_and_shows_to_guardians() {
    let world = World::protected(2, 3);
    assert_eq!(world.holder.sees().accounts[0].alarms, []);
    world.chain.start_elsewhere(&world.account, &world.addresses[..2], &stranger(66));
    let alarm = world.holder.sees().accounts.remove(0).alarms.remove(0);
    assert_eq!((alarm.new_owners, alarm.countdown.unwrap().seconds_left), (vec![stranger(66)], 259_200));

    let (chloe, seen) = (&world.guardians[2], world.guardians[2].sees().requests.remove(0));
    assert_eq!((seen.stage.name(), seen.new_owners), ("running", vec![stranger(66)]));
    world.holder.open(&chloe.run(Warn { id: seen.id, reason: None }).link);
    assert_eq!(world.holder.sees().accounts[0].alarms[0].warned_by, ["Chloe"]);
}

#[test]
fn a_stop_after_a_warning_voids_the_approvals_that_were_never_submitted() {
    let world = World::protected(2, 3);
    let (impostor, chloe, ana) = (world.payer("Impostor"), &world.guardians[2], &world.guardians[0]);
    let request = world.ask(&impostor, 2);
    let warning = chloe.run(Warn { id: chloe.open(&request.link).id, reason: None }).link;
    assert_eq!(codes(&ana.run(ReviewRequest { id: ana.open(&warning).id }).warnings), [NoticeCode::GuardianWarning]);
    world.holder.open(&warning);
    assert_eq!(codes(&world.holder.run(world.status()).warnings), [NoticeCode::GuardianWarning]);

    world.holder.run(world.cancelling());
    impostor.refuses(Code::RequestOver, submit(&request));
    assert!(world.holder.open(&warning).summary.contains("already stopped"));
    assert_eq!(world.holder.sees().accounts[0].alarms, []);
}

#[test]
fn a_warning_from_a_stranger_or_in_a_guardians_name_is_refused() {
    let world = World::protected(1, 1);
    let Ok(Message::Request(request)) = Message::from_text(&world.person("New").run(world.asking()).link) else {
        panic!()
    };
    let wallet = Wallet::new(4);
    for (named, refusal) in [(wallet.address(), Code::NotAGuardian), (world.addresses[0].clone(), Code::Forged)] {
        let warning =
            Warning { list: None, proposal: request.proposal.clone(), guardian: address(&named), name: "Ana".into() };
        let signed = Signed::new(warning, |digest| Ok::<_, ()>(wallet.sign(&digest.to_string()))).unwrap();
        world.holder.refuses(refusal, open(&Message::Warning(signed).to_link()));
    }
}

#[test]
fn a_request_that_starts_just_ahead_of_the_stop_is_stopped_too() {
    let world = World::protected(1, 1);
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    let start = confirmRecoveryCall {
        wallet: address(&world.account),
        newOwners: vec![address(&stranger(66))],
        newThreshold: U256::ONE,
        execute: true,
    };
    let start =
        json!([{ "from": world.addresses[0], "to": world.chain.module, "data": Bytes::from(start.abi_encode()) }]);
    world.chain.node.fund(&world.addresses[0]).unwrap();
    world.chain.rpc("anvil_impersonateAccount", json!([world.addresses[0]]));
    let started = AtomicBool::new(false);
    provider.inject(move |node, method, _| {
        if method == "eth_sendRawTransaction" && !started.swap(true, Ordering::SeqCst) {
            node.request("eth_sendTransactionSync", start.clone()).unwrap();
        }
        None
    });
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
    // The set-up, the start and two stops have each raised the nonce.
    assert_eq!(world.chain.read(&world.chain.module, nonceCall { wallet: address(&world.account) }), 4);
}

#[test]
fn a_restored_holder_is_alarmed_by_a_forwarded_request() {
    let world = World::protected(1, 1);
    let restored = world.restored(&world.holder);
    restored.open(&world.person("Impostor").run(world.asking()).link);
    assert_eq!(restored.sees().accounts[0].alarms.len(), 1);
}

#[test]
fn the_module_as_fallback_handler_is_an_urgent_warning() {
    let world = World::protected(2, 3);
    world.chain.send_as(
        &world.account,
        &world.account,
        setFallbackHandlerCall { handler: address(&world.chain.module) },
    );
    assert_eq!(codes(&world.holder.run(world.status()).warnings), [NoticeCode::ModuleIsFallbackHandler]);
    world.holder.refuses(Code::WrongModule, ReviewGuardians { choice: world.choice(&world.addresses, 2) });
}
