//! A hub that another app set up, and what its recoverer may queue.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use serde_json::json;

use super::schemes::transferCall;
use crate::support::provider::{self, Provider};
use crate::support::world::{Scheme, World, codes, submit};
use crate::support::{chain::*, safes::*};

const DAY: u64 = 86_400;

fn swap(world: &World, replacement: &str) -> swapOwnerCall {
    swapOwnerCall {
        previous: Address::with_last_byte(1),
        old: address(&world.holder.owner),
        replacement: address(replacement),
    }
}

fn events(watcher: &mut Watcher<'_>) -> Vec<(EventKind, bool, bool)> {
    watcher.round(|_| ()).unwrap().events.iter().map(|event| (event.event, event.alarm, event.hostile)).collect()
}

#[test]
fn a_hub_made_elsewhere_is_explained_watched_cancelled_and_finished() {
    let (world, recoverer) = (World::new(), stranger(8));
    let (chain, account, holder) = (&world.chain, &world.account, &world.holder);
    let delay = chain.hub_made_elsewhere(account, &recoverer, 2 * DAY, 0);
    let status = holder.run(world.status());
    let SchemeView { kind, address, window_seconds, threshold, guardians, made_elsewhere, .. } = &status.schemes[0];
    assert_eq!((&kind[..], address, *window_seconds, *threshold, *made_elsewhere), ("hub", &delay, 2 * DAY, 1, true));
    assert_eq!(
        (guardians, codes(&status.warnings)),
        (&vec![recoverer.clone()], vec![NoticeCode::LoneRecoverer, NoticeCode::NeverExpires])
    );
    world.person("New").refuses(Code::Unsupported, world.asking());
    holder.refuses(Code::NothingPending, world.cancelling());

    let mut watcher = Watcher::for_window(&holder.engine);
    events(&mut watcher);
    chain.queue(&recoverer, &delay, account, swap(&world, &stranger(66)));
    chain.rpc("anvil_mine", json!([300, 7]));
    assert_eq!(events(&mut watcher), [(EventKind::RecoveryPending, true, false)]);
    assert_eq!(holder.sees().accounts[0].alarms[0].new_owners, [stranger(66)]);
    assert_eq!(holder.sees().accounts[0].alarms[0].countdown.as_ref().unwrap().expires_at, None);
    assert_eq!(codes(&holder.run(world.cancelling()).warnings), [NoticeCode::ApprovalsNotVoided]);
    assert_eq!((chain.queue_length(&delay), chain.modules(&delay)), (0, vec![recoverer.clone()]));
    assert_eq!(events(&mut watcher), [(EventKind::RecoveryCancelled, false, false)]);

    let new = world.payer("New");
    chain.queue(&recoverer, &delay, account, swap(&world, &new.owner));
    world.skip("2d");
    events(&mut watcher);
    new.run(FinishRecovery { agreed_owners: vec![new.owner.clone()], ..world.finishing() });
    assert_eq!(chain.owners(account), [new.owner.as_str()]);
    assert_eq!(events(&mut watcher)[0].0, EventKind::RecoveryFinished);
}

#[test]
fn anything_but_an_owner_change_is_hostile_decoded_and_never_finished() {
    let (world, thief) = (World::new(), stranger(8));
    let (chain, account) = (&world.chain, &world.account);
    let delay = chain.hub_made_elsewhere(account, &thief, DAY, 0);
    let raw = |to: &str, value: u64, operation| {
        execTransactionFromModuleCall::new((
            address(to),
            U256::from(value),
            swap(&world, &thief).abi_encode().into(),
            operation,
        ))
    };
    chain.queue(&thief, &delay, account, enableModuleCall { module: address(&thief) });
    chain.queue(&thief, &delay, &stranger(20), transferCall { to: address(&thief), amount: U256::from(500) });
    chain.send_as(&thief, &delay, raw(account, 0, 1));
    chain.send_as(&thief, &delay, raw(&thief, 2_000_000_000_000_000, 0));
    chain.queue(&thief, &delay, &delay, transferOwnershipCall { owner: address(&thief) });
    chain.queue(&thief, &delay, account, swap(&world, &stranger(66)));

    let status = world.holder.run(world.status());
    let queue: Vec<&PendingView> = status.schemes[0].pending.iter().chain(&status.schemes[0].behind).collect();
    let expected = [
        format!("gives {thief} full power"),
        "sends 500 units".into(),
        "runs the code at".into(),
        "sends 0.002 ETH".into(),
        "changes the waiting period".into(),
    ];
    for (entry, words) in queue.iter().zip(expected) {
        assert!(entry.hostile && entry.new_owners.is_empty() && entry.harm[0].contains(&words), "{entry:?}");
    }
    assert_eq!((queue.len(), queue[5].hostile, status.warnings[0].code), (6, false, NoticeCode::HostileTransaction));
    world.skip("1d");
    world.payer("Anyone").refuses(Code::Hostile, world.finishing());
    world.holder.run(world.cancelling());
    assert_eq!(chain.queue_length(&delay), 0);
}

#[test]
fn an_entry_whose_log_is_missing_refused_or_forged_still_raises_the_alarm() {
    let (mut world, thief) = (World::new(), stranger(8));
    let delay = world.chain.hub_made_elsewhere(&world.account, &thief, DAY, 0);
    world.chain.queue(&thief, &delay, &world.account, swap(&world, &thief));
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    let mut forged = world.chain.rpc("eth_getLogs", json!([{ "address": delay }]));
    let data = forged[0]["data"]
        .as_str()
        .unwrap()
        .replace(&thief.to_lowercase()[2..], &world.holder.owner.to_lowercase()[2..]);
    forged[0]["data"] = json!(data);
    for answer in
        [provider::result(json!([])), provider::error("Archive requests require a token"), provider::result(forged)]
    {
        provider.inject(move |_, method, _| answer.clone().filter(|_| method == "eth_getLogs"));
        world.holder.restart();
        let told = events(&mut Watcher::for_window(&world.holder.engine));
        assert_eq!(told, [(EventKind::RecoveryPending, true, true)]);
        assert!(world.holder.sees().accounts[0].alarms[0].harm[0].contains("could not be read"));
    }
    // When the entry can be read at last, that is no new alarm.
    provider.heal();
    assert_eq!(events(&mut Watcher::for_window(&world.holder.engine)), [(EventKind::RecoveryPending, true, false)]);
    world.holder.run(world.cancelling());
    assert_eq!(world.chain.queue_length(&delay), 0);
}

#[test]
fn a_hostile_entry_that_may_have_run_is_never_called_cancelled() {
    let (world, thief) = (World::new(), stranger(8));
    let delay = world.chain.hub_made_elsewhere(&world.account, &thief, DAY, DAY);
    world.chain.queue(&thief, &delay, &stranger(20), transferCall { to: address(&thief), amount: U256::ONE });
    let mut watcher = Watcher::for_window(&world.holder.engine);
    events(&mut watcher);
    world.skip("3d");
    assert_eq!(events(&mut watcher), [(EventKind::AtRisk, false, false)]);
}

#[test]
fn a_hub_that_someone_else_controls_is_a_risk_and_a_stop_cuts_it_off() {
    let (world, thief) = (World::new(), stranger(8));
    let (chain, account) = (&world.chain, &world.account);
    let delay = chain.hub_made_elsewhere(account, &thief, DAY, 0);
    chain.send_as(account, &delay, transferOwnershipCall { owner: address(&thief) });
    assert!(codes(&world.holder.run(world.status()).warnings).contains(&NoticeCode::OutsideController));
    chain.queue(&thief, &delay, account, swap(&world, &thief));
    world.holder.run(world.cancelling());
    assert_eq!(chain.modules(account), [""; 0]);
}

#[test]
fn a_recovery_needs_no_logs_and_one_left_to_expire_blocks_nothing() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let (lost_again, new, provider) =
        (world.payer("Lost again"), world.payer("New"), Provider::before(&world.chain.node));
    provider.inject(|_, method, _| provider::result(json!([])).filter(|_| method == "eth_getLogs"));
    new.use_providers(&[&provider.url]);
    world.start_window(&lost_again, 1);
    world.skip("31d");
    assert_eq!(lost_again.sees().recoveries[0].stage, Stage::Stopped);
    world.start_window(&new, 1);
    world.skip("2d");
    new.run(world.finishing());
    assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()]);
}

#[test]
fn what_is_queued_behind_an_honest_recovery_is_the_new_owners_first_alarm() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let (chain, new) = (&world.chain, world.payer("New"));
    world.start_window(&new, 1);
    let delay = chain.modules(&world.account).remove(0);
    chain.queue(&chain.modules(&delay)[0], &delay, &world.account, enableModuleCall { module: address(&stranger(8)) });
    world.skip("2d");
    assert_eq!(codes(&new.run(world.finishing()).warnings), [NoticeCode::RecoveryPending]);
    assert_eq!(new.sees().accounts[0].alarms.len(), 1);
    new.run(world.cancelling());
    assert_eq!(chain.queue_length(&delay), 0);
}

#[test]
fn a_request_is_over_when_the_owners_change_and_is_not_signed_if_the_account_would_reject_it() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let (new, ana, provider) = (world.payer("New"), &world.guardians[0], Provider::before(&world.chain.node));
    let request = world.ask(&new, 1);
    world.chain.send_as(
        &world.account,
        &world.account,
        addOwnerWithThresholdCall { owner: address(&stranger(5)), threshold: U256::ONE },
    );
    new.refuses(Code::RequestOver, submit(&request));

    let request = new.run(world.asking());
    let (id, delay) = (ana.open(&request.link).id, json!(address(&world.chain.modules(&world.account)[0])));
    ana.use_providers(&[&provider.url]);
    provider.inject(move |_, _, params| {
        provider::result(json!(alloy_primitives::B256::ZERO)).filter(|_| params[0]["from"] == delay)
    });
    ana.refuses(Code::BadNewOwners, Approve { id, code: request.code, reason: None });
}

#[test]
fn creating_the_next_circle_first_does_not_block_a_stop() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    world.start_window(&world.payer("Impostor"), 1);
    let (factory, creation) = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) }).calls.remove(0);
    let (provider, thief) =
        (Provider::before(&world.chain.node), world.chain.rpc("eth_accounts", json!([]))[0].clone());
    world.holder.use_providers(&[&provider.url]);
    let raced = std::sync::Once::new();
    provider.inject(move |node, method, _| {
        let race = || {
            drop(
                node.request("eth_sendTransactionSync", json!([{ "from": thief, "to": factory, "data": creation }]))
                    .unwrap(),
            )
        };
        (method == "eth_sendRawTransaction").then(|| raced.call_once(race));
        None
    });
    world.holder.run(world.cancelling());
    let seen = world.holder.run(world.status()).schemes.remove(0);
    assert_eq!((seen.pending, seen.guardians), (None, world.addresses.clone()));
}

#[test]
fn a_disabled_hub_is_told_apart_and_what_matured_in_it_is_cleared() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let (chain, account, impostor) = (&world.chain, &world.account, world.payer("Impostor"));
    world.start_window(&impostor, 1);
    let delay = chain.modules(account).remove(0);
    chain.send_as(
        account,
        account,
        disableModuleCall { previous: Address::with_last_byte(1), module: address(&delay) },
    );
    world.person("New").refuses(Code::RecoveryOff, world.asking());
    assert!(codes(&world.holder.run(world.status()).warnings).contains(&NoticeCode::DormantRecovery));
    world.set(world.choice(&world.addresses, 1));
    assert_eq!((chain.modules(account), chain.queue_length(&delay)), (vec![delay.clone()], 0));

    // Someone who once had the holder's key gave the Delay away.
    chain.send_as(account, &delay, transferOwnershipCall { owner: address(&impostor.owner) });
    let second = world.set(world.choice(&world.addresses, 1)).module;
    assert!(second != delay && chain.modules(account) == [second]);
}
