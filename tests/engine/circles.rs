//! A quorum of guardians owns the circle, and can make it say anything.

use alloy_primitives::{Address, B256, U256, keccak256};
use alloy_sol_types::SolValue;
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::chain::*;
use crate::support::co_owners::{cosign, left_over, setting, shared};
use crate::support::world::{Scheme, World, codes, open};

fn delay_and_circle(world: &World) -> (String, String) {
    let delay = world.chain.modules(&world.account).remove(0);
    (delay.clone(), world.chain.modules(&delay).remove(0))
}

fn queue_a_theft(world: &World) {
    let (delay, circle) = delay_and_circle(world);
    world.chain.queue(&circle, &delay, &world.account, enableModuleCall { module: address(&stranger(8)) });
}

fn list_the_thief(world: &World) {
    let circle = delay_and_circle(world).1;
    let owner = address(&stranger(8));
    world.chain.send_as(&circle, &circle, addOwnerWithThresholdCall { owner, threshold: U256::ONE });
}

#[test]
fn nothing_that_a_circle_answers_hides_its_queue_or_blocks_a_stop_or_a_new_list() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let first_owner = keccak256((Address::with_last_byte(1), U256::from(2)).abi_encode());
    // These spoil the circle's singleton, owner count, threshold and nonce, and put a loop in its list of owners.
    let (huge, slot) = (B256::repeat_byte(0xff), B256::with_last_byte);
    let gas_hungry = B256::from(U256::from(1_u64 << 32));
    for (slot, value) in [
        (slot(0), B256::ZERO),
        (slot(3), huge),
        (slot(3), gas_hungry),
        (slot(4), huge),
        (slot(4), B256::ZERO),
        (slot(5), huge),
        (first_owner, B256::ZERO),
    ] {
        let (delay, circle) = delay_and_circle(&world);
        queue_a_theft(&world);
        world.chain.rpc("anvil_setStorageAt", json!([circle, slot, value]));
        let warnings = codes(&world.holder.run(world.status()).warnings);
        assert_eq!(warnings, [NoticeCode::HostileTransaction, NoticeCode::LoneRecoverer], "{slot} {value}");
        assert_eq!(codes(&world.holder.run(world.cancelling()).warnings), [NoticeCode::ApprovalsNotVoided]);
        assert_eq!(world.chain.queue_length(&delay), 0);
        world.set(world.choice(&world.addresses, 1));
        assert_eq!(world.holder.run(world.status()).schemes[0].guardians, world.addresses);
    }
}

#[test]
fn a_stop_never_seats_a_list_that_the_circle_gave_itself() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let before = delay_and_circle(&world);
    queue_a_theft(&world);
    list_the_thief(&world);
    assert_eq!(codes(&world.holder.run(world.cancelling()).warnings), [NoticeCode::ApprovalsNotVoided]);
    assert_eq!((world.chain.queue_length(&before.0), delay_and_circle(&world)), (0, before));
}

#[test]
fn a_circle_that_changes_itself_voids_no_owners_signature() {
    for scheme in [Scheme::PublicHub, Scheme::HiddenHub] {
        let (world, [second, _]) = shared(scheme);
        cosign(&second, &setting(&world, 2)).unwrap();
        world.start_window(&world.newcomer("Impostor"), 2);
        let (stop, (delay, circle)) =
            (left_over(&world.holder, world.holder.engine.run(world.cancelling())), delay_and_circle(&world));
        list_the_thief(&world);
        world.chain.send_as(&circle, &circle, enableModuleCall { module: address(&stranger(8)) });
        cosign(&second, &stop).unwrap();
        assert_eq!(world.chain.queue_length(&delay), 0);
        assert_eq!(
            sorted(world.holder.run(world.status()).schemes.remove(0).guardians),
            sorted(world.addresses.clone())
        );
    }
}

#[test]
fn an_order_says_what_it_misses_and_is_refused_if_it_would_hasten_that() {
    let (world, [second, _]) = shared(Scheme::PublicHub);
    cosign(&second, &setting(&world, 2)).unwrap();
    let order = |window: &str| {
        let choice = GuardianChoice { window: Some(window.into()), ..world.choice(&world.addresses, 1) };
        let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
        left_over(&world.holder, world.holder.engine.run(SetGuardians { choice, review }))
    };
    let (shorter, as_long) = (order("25h"), order("48h"));
    queue_a_theft(&world);
    second.refuses(Code::ReviewOutdated, open(&shorter));
    let shown = second.run(ReviewOrder { id: second.open(&as_long).id });
    assert!(shown.warnings.iter().any(|warning| warning.message.contains("does not cancel")));
}
