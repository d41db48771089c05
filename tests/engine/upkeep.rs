//! Check-ins, health and drills.

use alloy_primitives::{Bytes, keccak256};
use keykin_api::{NoticeCode::*, *};
use keykin_protocol::{message::Message, recovery::proposal::Proposal};
use serde_json::json;

use crate::support::chain::{addGuardianWithThresholdCall, address, stranger};
use crate::support::provider::{Provider, error, result};
use crate::support::world::{Person, Scheme, World, open};
use crate::support::{relay::relay, secrets::back_up};

#[test]
fn a_year_on_two_quiet_guardians_are_replaced_before_the_quorum_is_lost() {
    let relay = relay();
    let mut world = World::protected_by_mail(&[relay.url()], 3, 5);
    world.holder.run(SetCare { watched_elsewhere: Some(true), ..world.health_settings() });
    back_up(&world.holder);
    assert_eq!(
        (world.health().sentence.as_str(), world.concerns()),
        ("5 of 5 confirmed this year; you need 3.", vec![])
    );

    // Dev's laptop answers by itself, and Eli's is gone.
    let pass = |world: &World, days: &str| {
        world.skip(days);
        world.holder.fetches();
        let mut asked = 0;
        for (at, guardian) in world.guardians[..4].iter().enumerate() {
            if guardian.fetches().guarded[0].check_in.as_ref().is_some_and(|asked| asked.link.is_none()) && at < 3 {
                guardian.run(world.confirming(at != 2));
                guardian.run(SendMail {});
                asked += 1;
            }
        }
        world.holder.fetches();
        asked
    };
    assert_eq!(pass(&world, "31d"), 0);
    let dev = world.health().guardians[3].clone();
    assert!(dev.device_answered_at > dev.confirmed_at && world.health().guardians[4].device_answered_at.is_none());
    assert_eq!((pass(&world, "155d"), world.concerns()), (3, vec![GuardianLacksBackup]));
    assert_eq!(pass(&world, "92d"), 0);
    assert_eq!(world.concerns(), [NoneToSpare, GuardianLacksBackup, GuardianQuiet, GuardianQuiet]);
    assert_eq!(world.health().confirmed, 5);
    let mut told = vec![];
    keykin_engine::Watcher::for_window(&world.holder.engine).round(|event| told.push(event.message.clone())).unwrap();
    assert_eq!(told, ["Send Dev a nudge, or replace them.", "Send Eli a nudge, or replace them."]);
    pass(&world, "92d");
    assert_eq!(world.health().sentence, "3 of 5 confirmed this year; you need 3.");

    for (leaving, name) in [("dev", "Fay"), ("Eli", "Gus")] {
        let guardian = world.person(name);
        let accepted = world.accept(&guardian, &world.invite(name));
        world.holder.run(ConfirmGuardian { id: world.holder.open(&accepted.link).id, code: accepted.pairing_code });
        world.set(world.holder.run(PlanReplacement {
            target: world.target(),
            leaving: leaving.into(),
            coming: name.into(),
        }));
        world.guardians.insert(0, guardian);
    }
    assert_eq!((world.health().confirmed, world.concerns()), (5, vec![GuardianLacksBackup]));
    let new = world.payer("New");
    world.start_window(&new, 3);
    world.skip("3d");
    new.run(world.finishing());
    assert_eq!(world.chain.owners(&world.account), [new.owner]);
}

#[test]
fn a_late_answer_is_dated_by_its_challenge_and_only_its_guardian_can_give_it() {
    let world = World::protected(1, 2);
    world.skip("400d");
    assert!(world.concerns().contains(&TooFewConfirmed));
    let (nudge, [ana, ben]) = (world.nudge("Ana"), &world.guardians[..]) else { panic!() };
    ben.refuses(ErrorCode::NotAGuardian, open(&nudge));
    ben.refuses(ErrorCode::NotFound, world.confirming(true));
    world.skip("100d");
    assert_eq!(ana.open(&nudge).next, Next::CheckIn);
    let reply = ana.run(world.confirming(true)).link;

    let Ok(Message::Answer(mut forged)) = Message::from_text(&reply) else { panic!() };
    forged.guardian = address(&world.addresses[1]);
    world.holder.refuses(ErrorCode::Forged, open(&Message::Answer(forged).to_link()));
    world.holder.open(&reply);
    let summaries: Vec<String> = world.health().guardians.into_iter().map(|one| one.summary).collect();
    assert_eq!(summaries, ["Confirmed 3 months ago", "Quiet. Last confirmed 16 months ago"]);
}

#[test]
fn a_wallet_and_a_safe_confirm_on_the_holders_device() {
    let world = World::new();
    let [wallet, owner, other] = [1, 2, 3].map(|number| world.chain.wallet(number));
    let safe = world.chain.safe("1.4.1", &[&owner, &other], 2);
    world.set(world.choice(&[wallet.clone(), safe.clone()], 2));
    for (guardian, signer, stranger) in [(&wallet, &wallet, &owner), (&safe, &owner, &wallet)] {
        let signing = Signing::Answer {
            target: world.target(),
            answer: world.confirming(true).answer,
            guardian: Some(guardian.clone()),
        };
        let typed_data = world.holder.run(GetSignable { signing: signing.clone() }).typed_data;
        let give = |key: &str| GiveSignature {
            signing: signing.clone(),
            signature: world.chain.sign_typed(key, &typed_data),
            signer: None,
        };
        world.holder.refuses(ErrorCode::BadSignature, give(stranger));
        world.holder.run(give(signer));
    }
    assert_eq!(world.health().confirmed, 2);
}

#[test]
fn each_weakness_is_named_and_goes_with_its_fix() {
    let world = World::protected(3, 5);
    back_up(&world.holder);
    assert_eq!(world.concerns(), [NoAlerts]);
    world.holder.run(NoteStartAtLogin { on: true });
    let fixed = |concern, fix: &dyn Fn()| {
        assert!(world.concerns().contains(&concern), "{concern:?}");
        fix();
        assert_eq!(world.concerns(), [], "{concern:?}");
    };

    let house = |guardian: &str, household: &str| {
        world.holder.run(SetHousehold {
            target: world.target(),
            guardian: guardian.into(),
            household: household.into(),
        })
    };
    ["Ana", "Ben", "Chloe"].iter().for_each(|name| house(name, "Elm Street"));
    fixed(OneHousehold, &|| house("Ben", ""));

    world.chain.rpc("anvil_setBalance", json!([world.holder.owner, "0x1"]));
    fixed(CannotPayToCancel, &|| world.chain.node.fund(&world.holder.owner).unwrap());

    world.skip("4d");
    fixed(SeldomWatched, &|| {
        drop(world.set(GuardianChoice { window: Some("7d".into()), ..world.choice(&world.addresses, 3) }))
    });

    world.set(GuardianChoice { window: Some("7d".into()), ..world.choice(&world.addresses, 2) });
    fixed(TwoAreEnough, &|| {
        drop(world.set(GuardianChoice { window: Some("7d".into()), ..world.choice(&world.addresses, 3) }))
    });

    let module = world.holder.run(world.status()).schemes[0].address.clone();
    world.chain.send_as(
        &world.account,
        &module,
        addGuardianWithThresholdCall::from((address(&stranger(9)), alloy_primitives::U256::from(3))),
    );
    fixed(ChangedElsewhere, &|| world.holder.run(SetCare { accept_list: true, ..world.health_settings() }));
    world.holder.refuses(ErrorCode::BadInput, SetCare { check_in_every: Some("1h".into()), ..world.health_settings() });
}

#[test]
fn an_approval_that_was_never_used_is_named_until_it_is_void() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    world.guardians[0].approve_mailed(&world.post_request(&world.person("Impostor")));
    world.holder.fetches();
    assert!(world.concerns().contains(&UnusedApprovals));
    world.holder.run(world.cancelling());
    assert!(!world.concerns().contains(&UnusedApprovals));
}

#[test]
fn a_drill_goes_by_mail_and_ends_with_who_answered() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 2, 3);
    let drill = world.holder.run(StartDrill { target: world.target() });
    assert_eq!(world.holder.run(StartDrill { target: world.target() }).code, drill.code);
    world.holder.run(SendMail {});
    for guardian in &world.guardians {
        let seen = guardian.fetches();
        assert!(
            seen.requests.is_empty()
                && seen.guarded[0].drill.is_some()
                && !json!(seen).to_string().contains(&drill.code)
        );
        guardian.refuses(ErrorCode::WrongDrillCode, world.drilling("0547 2950 7751 5112"));
    }
    for guardian in &world.guardians[..2] {
        guardian.run(world.drilling(&drill.code));
        guardian.run(SendMail {});
    }
    assert!(world.holder.fetches().accounts[0].alarms.is_empty());
    let ended = world.holder.run(EndDrill { target: world.target() });
    assert!(ended.sentence.starts_with("2 of 3 answered. You had the 2 that you need in"), "{}", ended.sentence);
    assert_eq!((ended.guardians[2].person.name.as_deref(), ended.guardians[2].answered_seconds), (Some("Chloe"), None));
    let late = world.guardians[2].run(world.drilling(&drill.code)).link;
    world.holder.refuses(ErrorCode::RequestOver, open(&late));
}

/// Whether the contract would start this request with these bytes as its one approval.
fn is_taken(world: &World, requester: &Person, request: &RecoveryView, signature: Bytes) -> bool {
    let Ok(Message::Request(asked)) = Message::from_text(&request.link) else { panic!() };
    let Proposal { contract, circle, .. } = &asked.proposal;
    let genuine = world.guardians[0].approve(request);
    requester.open(&genuine.link);
    let (to, data) = requester.run(ExportStep { step: Step::SubmitRecovery(request.id.clone()) }).transaction.unwrap();
    assert!(circle.is_some() || address(&to) == *contract);
    let swapped = data.replace(&genuine.signature[2..], &signature.to_string()[2..]);
    assert!(swapped.contains(&signature.to_string()[2..]));
    world.chain.node.request("eth_call", json!([{ "to": to, "data": swapped }, "latest"])).is_ok()
}

#[test]
fn no_scheme_takes_a_check_in_or_a_drill_as_an_approval() {
    for scheme in Scheme::SIGNED {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(1, 1);
        let (ana, thief) = (&world.guardians[0], world.newcomer("Thief"));
        let (drill, request) = (world.holder.run(StartDrill { target: world.target() }), thief.run(world.asking()));
        let id = ana.open(&request.link).id;
        ana.refuses(ErrorCode::WrongCallCode, Approve { id, code: drill.code.clone(), reason: None });
        thief.refuses(ErrorCode::NotAnOwner, StartDrill { target: world.target() });
        ana.open(&drill.link);
        ana.open(&world.nudge("Ana"));
        ana.refuses(ErrorCode::WrongDrillCode, world.drilling(&request.code));
        for answer in [world.drilling(&drill.code), world.confirming(true)] {
            let Ok(Message::Answer(answer)) = Message::from_text(&ana.run(answer).link) else { panic!() };
            assert_eq!(answer.signer(), Some(address(&world.addresses[0])));
            assert!(!is_taken(&world, &thief, &request, answer.signature), "{scheme:?}");
        }
        assert!(is_taken(&world, &thief, &request, ana.approve(&request).signature.parse().unwrap()), "{scheme:?}");
    }
}

#[test]
fn a_simulation_finds_what_would_block_a_recovery_and_names_no_hidden_guardian() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.5.0");
        world.protect(2, 3);
        let (provider, addresses, height) =
            (Provider::before(&world.chain.node), world.addresses.clone(), world.chain.height());
        world.holder.use_providers(&[&provider.url]);
        provider.inject(move |_, _, params| {
            let names_one = addresses
                .iter()
                .any(|guardian| params.to_string().to_lowercase().contains(&guardian[2..].to_lowercase()));
            error("a hidden guardian was named")
                .filter(|_| names_one && matches!(scheme, Scheme::HiddenHub | Scheme::Zk))
        });
        assert_eq!(world.simulated().outcome, Outcome::WouldSucceed, "{scheme:?}: {:?}", world.simulated());
        assert_eq!(world.chain.height(), height);

        provider.inject(|node, method, params| {
            result(node.request(method, json!([params[0], params.get(2).and(params.get(1))?])).ok()?)
        });
        assert_eq!(world.simulated().outcome, Outcome::CouldNotTell, "{scheme:?}");
        provider.inject(|_, _, params| {
            params.get(2).filter(|third| third.is_object()).and(error("too many arguments, want at most 2"))
        });
        assert_eq!(world.simulated().outcome, Outcome::CouldNotTell, "{scheme:?}");

        // This module guard refuses everything.
        provider.heal();
        let (slot, guard) = (
            keccak256("module_manager.module_guard.address"),
            address("0xcA11bde05977b3631167028862bE2a173976CA11").into_word(),
        );
        world.chain.rpc("anvil_setStorageAt", json!([world.account, slot, guard]));
        world.chain.rpc("evm_mine", json!([]));
        assert_eq!(world.simulated().outcome, Outcome::WouldFail, "{scheme:?}");
    }
}

#[test]
fn opening_a_thiefs_order_does_not_make_its_list_wanted() {
    let world = World::protected(1, 1);
    let (thief, choice) = (world.restored(&world.holder), world.choice(&[stranger(9)], 1));
    let review = thief.run(ReviewGuardians { choice: choice.clone() }).id;
    let id = world.holder.open(&thief.run(HandOff { step: Step::SetGuardians { choice, review } }).link).id;
    thief.run(SendOrder { id });
    assert!(world.concerns().contains(&ChangedElsewhere));
}

#[test]
fn a_hidden_list_that_too_few_hold_and_an_only_key_with_no_backup_are_faults_until_they_are_fixed() {
    let mut world = World { scheme: Scheme::HiddenHub, ..World::new() };
    world.protect(2, 3);
    let faults = || world.concerns().into_iter().filter(|code| code.is_fault()).collect::<Vec<_>>();
    assert_eq!(faults(), [ListNotKept, KeyNotBackedUp]);
    back_up(&world.holder);
    let link = world.holder.run(ShareList { target: world.target() }).link;
    for guardian in &world.guardians[..2] {
        assert_eq!(faults(), [ListNotKept]);
        world.holder.open(&guardian.open(&link).reply.unwrap());
    }
    assert_eq!(faults(), []);
    let has_list: Vec<_> = world.health().guardians.iter().map(|one| one.has_list).collect();
    assert_eq!(has_list, [Some(true), Some(true), Some(false)]);

    // A restored device has heard from nobody, and unknown is not safe.
    let restored = world.restored(&world.holder);
    restored.open(&world.holder.run(GetCard { target: world.target() }).link);
    assert!(restored.run(world.status()).warnings.iter().any(|warning| warning.code == ListNotKept));
    world.holder.open(&world.guardians[0].run(Resign { target: world.target() }).link);
    assert!(faults().contains(&ListNotKept));
}
