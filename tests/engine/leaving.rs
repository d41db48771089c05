//! When erasing is refused, and what an engine does once its key is gone.

use std::fs;

use keykin_api::{EraseReasonKind::*, *};
use serde_json::json;

use crate::support::chain::stranger;
use crate::support::leaving::{LOCK, names_in};
use crate::support::provider::{Provider, error, result};
use crate::support::world::{Person, World, engine_at, submit};

const ERASE: Erase = Erase { confirmed: true };

fn reasons(person: &Person) -> Vec<EraseReasonKind> {
    person.run(ReviewErase {}).reasons.iter().map(|reason| reason.kind).collect()
}

fn set_balance(world: &World, person: &Person, wei: u64) {
    world.chain.rpc("anvil_setBalance", json!([person.owner, format!("{wei:#x}")]));
}

#[test]
fn an_only_owner_with_money_is_refused_until_it_is_backed_up_even_if_the_account_was_removed() {
    let world = World::new();
    let (maya, before) = (&world.holder, names_in(&world.holder.home));
    assert_eq!(reasons(maya), [OnlyOwner, HoldsMoney]);
    assert!(maya.run(ReviewErase {}).consequences[1].contains("stops watching your account"));
    maya.run(RemoveAccount { target: world.target() });
    let message = maya.refuses(ErrorCode::BackupNeeded, ERASE);
    assert!(message.contains(&format!("only owner of the account {}", world.account)), "{message}");
    assert!(message.contains("This key holds about 0.999 ETH"), "{message}");

    maya.turn_the_lock_on();
    let review = maya.run(ReviewErase {});
    assert_eq!((review.refusal, review.reasons.len()), (None, 2));
    maya.refuses(ErrorCode::AppLocked, ERASE);
    maya.run(PassAppLock { passphrase: Secret::new(LOCK.into()) });
    maya.refuses(ErrorCode::ConfirmationNeeded, Erase::default());
    assert_eq!(names_in(&maya.home), [&["app-lock".to_owned()], &before[..]].concat());
    assert_eq!(maya.run(ERASE).address.as_ref(), Some(&maya.owner));
    assert_eq!(names_in(&maya.home), [""; 0]);
}

#[test]
fn a_key_is_needed_only_where_the_other_owners_cannot_meet_the_threshold() {
    let world = World::new();
    for (owners, expected) in [(2, &[NeededOwner][..]), (3, &[])] {
        let (ben, others) = (world.person("Ben"), [stranger(1), stranger(2)]);
        let account = world.chain.safe("1.4.1", &[&*ben.owner, &others[0], &others[1]][..owners], 2);
        ben.run(AddAccount { target: account.as_str().into() });
        assert_eq!(reasons(&ben), expected);
        assert_eq!(ben.engine.run(ERASE).is_ok(), expected.is_empty());
    }
}

#[test]
fn a_recovery_holds_the_key_from_its_request_to_its_end_and_a_guardian_is_told_what_stops() {
    let world = World::protected(1, 1);
    let new = world.payer("New");
    let request = world.ask(&new, 1);
    assert_eq!(reasons(&new), [RecoveryRunning, HoldsMoney]);
    new.run(submit(&request));
    new.run(RemoveAccount { target: world.target() });
    assert_eq!(reasons(&new), [RecoveryRunning, HoldsMoney]);
    assert_eq!(reasons(&world.holder), [OnlyOwner, RecoveryRunning, HoldsMoney]);

    // Someone else finishes the recovery, so this device learns what it owns only by looking.
    world.skip("3d");
    world.holder.run(FinishRecovery { agreed_owners: vec![new.owner.clone()], ..world.finishing() });
    set_balance(&world, &new, 0);
    assert_eq!(reasons(&new), [OnlyOwner]);
    assert_eq!(reasons(&world.holder), [HoldsMoney]);

    let review = world.guardians[0].run(ReviewErase {});
    assert!(review.refusal.is_none() && review.consequences[1].contains("stops guarding Maya"), "{review:?}");
}

#[test]
fn money_counts_on_any_providers_word_and_dust_does_not() {
    let world = World::new();
    let (ben, [honest, liar]) = (world.person("Ben"), [(); 2].map(|()| Provider::before(&world.chain.node)));
    ben.use_providers(&[&liar.url, &honest.url]);
    liar.inject(|_, method, _| result(json!("0x0")).filter(|_| method == "eth_getBalance"));
    for (wei, expected) in [(0, &[][..]), (1000, &[]), (9 * 10_u64.pow(14), &[HoldsMoney]), (u64::MAX, &[HoldsMoney])] {
        set_balance(&world, &ben, wei);
        assert_eq!(reasons(&ben), expected, "{wei}");
    }
}

#[test]
fn a_network_that_cannot_be_read_is_a_refusal_unless_the_key_is_backed_up() {
    let world = World::new();
    let (ben, provider) = (world.person("Ben"), Provider::before(&world.chain.node));
    ben.use_providers(&[&provider.url]);
    ben.run(AddAccount { target: world.target() });
    assert_eq!(reasons(&ben), []);
    provider.inject(|_, _, _| error("down for repairs"));
    assert_eq!(reasons(&ben), [CouldNotCheck, CouldNotCheck]);
    assert!(ben.refuses(ErrorCode::CouldNotCheck, ERASE).contains("could not check"));
    ben.back_up();
    ben.run(ERASE);
}

#[test]
fn an_engine_that_had_the_key_never_signs_or_writes_again_even_once_the_home_has_a_new_key() {
    let world = World::protected(1, 1);
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    let approve = || Approve { id: request.id.clone(), code: request.code.clone(), reason: None };
    let asleep = engine_at(&ana.home);
    asleep.run(Open { text: request.link.clone() }).unwrap();

    engine_at(&ana.home).run(ERASE).unwrap();
    assert!(ana.refuses(ErrorCode::NotInitialised, approve()).contains("were erased"));
    ana.refuses(ErrorCode::NotInitialised, GetOverview { check: true });
    assert_eq!(names_in(&ana.home), [""; 0]);

    let next = engine_at(&ana.home);
    assert_ne!(next.run(Init { name: "Kim".into(), ..Default::default() }).unwrap().owner, ana.owner);
    assert_eq!(asleep.run(ShowPhrase {}).unwrap_err().code, ErrorCode::NotInitialised);
    assert_eq!(asleep.run(approve()).unwrap_err().code, ErrorCode::NotInitialised);
    assert!(asleep.is_erased() && !next.is_erased());
    assert_eq!(next.run(GetOverview::default()).unwrap().guarded, []);
}

#[test]
fn losing_only_the_key_file_is_no_erasure_so_the_phrase_can_still_be_shown() {
    let world = World::new();
    fs::remove_file(world.holder.home.join(format!("key-{}.json", world.holder.owner))).unwrap();
    assert_eq!(world.holder.run(ShowPhrase {}).phrase.expose().split(' ').count(), 12);
}
