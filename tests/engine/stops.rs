//! A stop goes out, whatever is in its way.

use alloy_sol_types::{SolCall, sol};
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use super::providers::behind_provider;
use crate::support::chain::{address, stranger};
use crate::support::co_owners::{cosign, left_over, setting, shared};
use crate::support::provider::error;
use crate::support::safes::{REFUSES_ALL, REFUSES_SIGNED_BATCHES, setGuardCall};
use crate::support::world::{Scheme, World, codes, submit};

sol! {
    function setModuleGuard(address guard);
}

fn obstacles(notices: &[Notice]) -> Vec<NoticeCode> {
    use NoticeCode::*;
    notices
        .iter()
        .map(|it| it.code)
        .filter(|code| matches!(code, BlocksStop | BlocksRecovery | StopNeedsOwners))
        .collect()
}

#[test]
fn behind_a_guard_that_refuses_batches_a_stop_goes_out_in_plain_calls() {
    for (scheme, version) in Scheme::ALL.into_iter().zip(["1.3.0", "1.4.1", "1.5.0", "1.3.0", "1.5.0"]) {
        let mut world = World::on(scheme, version);
        world.protect(1, 2);
        let (thief, later) = (world.newcomer("Thief"), world.newcomer("Later"));
        world.start_window(&thief, 1);
        let unused = world.ask(&later, 1);
        world.chain.forbid_batches(&world.account);

        let sent = world.holder.run(world.cancelling());
        assert_eq!(world.holder.run(world.status()).schemes[0].pending, None, "{scheme:?}");
        // A hub's approvals are voided only by a batch, and the stop says so.
        let is_hub = matches!(scheme, Scheme::PublicHub | Scheme::HiddenHub);
        assert_eq!(codes(&sent.warnings), Vec::from_iter(is_hub.then_some(NoticeCode::ApprovalsNotVoided)));
        assert_eq!(later.engine.run(submit(&unused)).is_ok(), is_hub, "{scheme:?}");
    }
}

#[test]
fn a_batch_that_reverts_for_any_other_reason_is_followed_by_plain_calls_with_the_cancel_first() {
    let world = World::protected(1, 1);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.chain.set_guard_code(&world.account, REFUSES_SIGNED_BATCHES);
    let height = |value| serde_json::from_value::<alloy_primitives::U64>(value).unwrap().to::<u64>();
    let before = height(world.chain.height());
    assert_eq!(world.holder.run(world.cancelling()).warnings, []);
    assert_eq!((height(world.chain.height()), world.chain.is_pending(&world.account)), (before + 2, false));
}

#[test]
fn several_owners_behind_such_a_guard_sign_the_cancel_and_then_the_rest() {
    let mut world = World::new();
    let partner = world.payer("Partner");
    world.account = world.chain.safe("1.4.1", &[&world.holder.owner, &partner.owner], 1);
    world.holder.run(AddAccount { target: world.target() });
    world.protect(1, 1);
    let raise =
        crate::support::chain::addOwnerWithThresholdCall::new((address(&stranger(9)), alloy_primitives::U256::from(2)));
    world.chain.send_as(&world.account, &world.account, raise);
    world.chain.forbid_batches(&world.account);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    assert_eq!(
        obstacles(&world.holder.run(world.status()).warnings),
        [NoticeCode::BlocksStop, NoticeCode::StopNeedsOwners]
    );
    for left in [vec![NoticeCode::ApprovalsNotVoided], vec![]] {
        let id: String = world.holder.engine.run(world.cancelling()).unwrap_err().order.unwrap().into();
        let order = world.holder.run(ReviewOrder { id: id.clone() });
        assert_eq!((order.calls.len(), codes(&order.warnings)), (1, left.clone()));
        partner.open(&order.link.unwrap());
        partner.run(SignOrder { id: id.clone() });
        assert_eq!(codes(&partner.run(SendOrder { id }).warnings), left);
        assert!(!world.chain.is_pending(&world.account));
    }
}

#[test]
fn whatever_can_block_a_stop_or_a_recovery_is_named_in_each_safe_version() {
    use NoticeCode::{BlocksRecovery, BlocksStop};
    for (version, expected) in
        [("1.3.0", &[BlocksStop][..]), ("1.4.1", &[BlocksStop]), ("1.5.0", &[BlocksStop, BlocksRecovery])]
    {
        let mut world = World::on(Scheme::Module010, version);
        world.protect(1, 2);
        assert_eq!(obstacles(&world.holder.run(world.status()).warnings), []);
        let guard = world.chain.forbid_batches(&world.account);
        if version == "1.5.0" {
            // This contract says yes to whatever it is asked, which includes whether it is a module guard.
            world.chain.rpc("anvil_setCode", json!([stranger(0x6a), "0x60015f5260205ff3"]));
            world.chain.send_as(&world.account, &world.account, setModuleGuardCall { guard: address(&stranger(0x6a)) });
        } else {
            // Earlier versions of Safe never look at this slot.
            let slot = alloy_primitives::keccak256("module_manager.module_guard.address");
            world.chain.rpc("anvil_setStorageAt", json!([world.account, slot, address(&guard).into_word()]));
        }
        let status = world.holder.run(world.status());
        let review = world.holder.run(ReviewGuardians { choice: world.choice(&world.addresses, 2) });
        assert_eq!([obstacles(&status.warnings), obstacles(&review.warnings)], [expected; 2], "{version}");
        assert!(status.warnings.iter().any(|warning| warning.message.contains(&guard)));

        let plain = crate::support::provider::Provider::before(&world.chain.node);
        plain.inject(|_, method, params| crate::support::provider::without_overrides(method, params));
        world.holder.use_providers(&[&plain.url]);
        assert_eq!(obstacles(&world.holder.run(world.status()).warnings), expected);
    }
}

#[test]
fn a_guard_on_a_hub_is_named() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 2);
    world.chain.rpc("anvil_setCode", json!([stranger(0x6a), "0x60015f5260205ff3"]));
    let delay = world.chain.modules(&world.account).remove(0);
    world.chain.send_as(&world.account, &delay, setGuardCall { guard: address(&stranger(0x6a)) });
    assert_eq!(obstacles(&world.holder.run(world.status()).warnings), [NoticeCode::BlocksRecovery]);
}

#[test]
fn a_stop_goes_out_with_no_estimate_and_no_balance_to_go_by() {
    let (world, provider) = behind_provider();
    for (method, reply) in [
        ("eth_estimateGas", "execution reverted: GS013"),
        ("eth_estimateGas", "Internal error"),
        ("eth_getBalance", "Internal error"),
    ] {
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
        provider.inject(move |_, asked, _| error(reply).filter(|_| asked == method));
        world.holder.run(world.cancelling());
        assert!(!world.chain.is_pending(&world.account), "{method}");
    }
}

#[test]
fn a_guard_that_refuses_everything_is_reported_and_costs_nothing() {
    let world = World::protected(1, 1);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let guard = world.chain.forbid_batches(&world.account);
    world.chain.rpc("anvil_setCode", json!([guard, REFUSES_ALL]));
    let before = world.chain.height();
    world.holder.refuses(Code::TransactionReverted, world.cancelling());
    assert_eq!(world.chain.height(), before);
}

#[test]
fn a_stop_is_drawn_up_signed_and_sent_as_an_order_while_the_database_is_locked() {
    let world = World::protected(1, 1);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let database = rusqlite::Connection::open(world.holder.home.join("keykin.db")).unwrap();
    database.execute_batch("BEGIN IMMEDIATE").unwrap();
    let id = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) }).id;
    assert!(world.holder.run(SignOrder { id: id.clone() }).link.is_some());
    world.holder.run(SendOrder { id });
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn another_owner_opens_signs_and_sends_a_stop_while_their_database_is_locked() {
    let (world, [second, third]) = shared(Scheme::Module010);
    cosign(&second, &setting(&world, 1)).unwrap();
    // The second owner's device knows the account by now, and the third's does not.
    for owner in [second, third] {
        world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
        let link = left_over(&world.holder, world.holder.engine.run(world.cancelling()));
        let database = rusqlite::Connection::open(owner.home.join("keykin.db")).unwrap();
        database.execute_batch("BEGIN IMMEDIATE").unwrap();
        assert!(owner.open(&link).summary.contains("could not be saved"));
        cosign(&owner, &link).unwrap();
        assert!(!world.chain.is_pending(&world.account));
    }
}
