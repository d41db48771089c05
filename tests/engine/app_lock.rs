//! The app lock: what it guards, what it leaves alone, and what does not lift it.

use std::fs;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::{Config, Engine, Watcher};
use tempfile::TempDir;

use crate::support::chain::stranger;
use crate::support::secrets::{LOCK, back_up, lock, locking, secret};
use crate::support::world::{PASSPHRASE, Person, World, engine_at, open, submit};

fn passing(passphrase: &str) -> PassAppLock {
    PassAppLock { passphrase: secret(passphrase) }
}

fn is_locked(person: &Person) -> bool {
    person.run(GetOverview::default()).device.unwrap().app_lock
}

fn alone() -> (Person, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let engine = engine_at(folder.path());
    let owner = engine.run(Init { name: "Ana".into(), ..Default::default() }).unwrap().owner;
    (Person { engine, owner, home: folder.path().into() }, folder)
}

#[test]
fn a_pass_is_good_for_one_approval_and_a_mistyped_code_does_not_use_it_up() {
    let world = World::protected(1, 1);
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    lock(ana);
    let id = ana.open(&request.link).id;
    let approving = |code: &str| Approve { id: id.clone(), code: code.into(), reason: None };
    ana.refuses(Code::AppLocked, approving(&request.code));
    ana.refuses(Code::WrongAppLock, passing("not the passphrase"));
    ana.refuses(Code::AppLocked, approving(&request.code));
    assert!(ana.sees().requests[0].approval_link.is_none() && ana.run(GetDecisions {}).is_empty());

    ana.run(passing(LOCK));
    assert_eq!(engine_at(&ana.home).run(approving(&request.code)).unwrap_err().code, Code::AppLocked);
    ana.refuses(Code::CodeMistyped, approving("1234"));
    assert_eq!(ana.run(approving(&request.code)).guardian, world.addresses[0]);
    ana.refuses(Code::AppLocked, ShowPhrase {});
}

#[test]
fn approving_with_an_outside_wallet_is_guarded_too() {
    let world = World::new();
    let (chain, ana, wallet) = (&world.chain, world.person("Ana"), world.chain.wallet(1));
    world.set(world.choice(std::slice::from_ref(&wallet), 1));
    let request = world.person("New").run(world.asking());
    lock(&ana);
    let signing = Signing::AsGuardian(world.target());
    let signature = chain.sign_typed(&wallet, &ana.run(GetSignable { signing: signing.clone() }).typed_data);
    ana.run(GiveSignature { signing, signature, signer: None });

    let signing = Signing::Approval { id: ana.open(&request.link).id, code: request.code.clone(), reason: None };
    let signature = chain.sign_typed(&wallet, &request.typed_data);
    let giving = || GiveSignature { signing: signing.clone(), signature: signature.clone(), signer: None };
    ana.refuses(Code::AppLocked, GetSignable { signing: signing.clone() });
    ana.refuses(Code::AppLocked, AskWallet { task: WalletTask::Sign(signing.clone()) });
    ana.refuses(Code::AppLocked, giving());
    ana.run(passing(LOCK));
    ana.run(giving());
    assert!(ana.sees().requests[0].approval_link.is_some());
}

#[test]
fn watching_warning_declining_and_cancelling_need_no_pass() {
    let world = World::protected(1, 2);
    let (holder, ben, thief) = (&world.holder, &world.guardians[1], world.payer("Thief"));
    lock(holder);
    lock(ben);
    let request = world.ask(&thief, 1);
    let id = ben.open(&request.link).id;
    holder.open(&ben.run(Warn { id: id.clone(), reason: None }).link);
    ben.run(Decline { id, reason: None });
    holder.run(NotMe { target: world.target() });
    thief.run(submit(&request));
    assert!(!Watcher::for_window(&holder.engine).round(|_| ()).unwrap().events.is_empty());
    holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account) && is_locked(holder));
}

#[test]
fn the_saved_contacts_and_question_change_by_no_road_without_a_pass() {
    let world = World::protected(1, 1);
    let (ana, ben) = (&world.guardians[0], world.person("Ben"));
    let backup = ana.run(GetBackup {});
    for guardian in [ana, &ben] {
        lock(guardian);
    }
    // A guardian's first notes on an account overwrite nothing, and nor does saving the same ones again.
    for guardian in [ana, &ben] {
        world.accept(guardian, &world.invite("Someone"));
    }
    let (id, thiefs) = (ana.open(&world.invite("Ana")).id, || vec!["The thief's number".to_owned()]);
    let accepting = |contacts, question| Accept { id: id.clone(), contacts, question };
    let editing = || EditContacts { target: world.target(), contacts: thiefs(), question: None };
    ana.refuses(Code::AppLocked, editing());
    ana.refuses(Code::AppLocked, accepting(thiefs(), None));
    ana.refuses(Code::AppLocked, accepting(vec![], Some("What is 2 + 2?".into())));
    ana.refuses(Code::AppLocked, RemoveAccount { target: world.target() });
    let saved = ana.sees().guarded.remove(0);
    assert_eq!((saved.contacts.len(), saved.question.as_deref()), (2, Some("Where did we meet?")));

    ana.run(passing(LOCK));
    ana.run(RemoveAccount { target: world.target() });
    ana.refuses(Code::AppLocked, accepting(thiefs(), None));
    ana.refuses(Code::AppLocked, open(&backup));
    ana.run(passing(LOCK));
    ana.run(editing());
    assert_eq!(ana.sees().guarded[0].contacts, thiefs());
}

#[test]
fn the_guardians_change_by_no_road_without_a_pass_and_a_stop_is_free_on_each() {
    let world = World::protected(1, 1);
    let (holder, target, thief) = (&world.holder, || world.target(), stranger(66));
    let accepted = world.accept(&world.person("Thief"), &world.invite("Ben"));
    let choice = world.choice(std::slice::from_ref(&thief), 1);
    let review = holder.run(ReviewGuardians { choice: choice.clone() }).id;
    let [off, stop] = [Step::TurnOff(target()), Step::Cancel(target())].map(|step| holder.run(DrawUpOrder { step }).id);
    let signature = world.chain.sign_typed(
        &world.chain.wallet(1),
        &holder.run(GetSignable { signing: Signing::Order(off.clone()) }).typed_data,
    );
    lock(holder);

    holder.refuses(Code::AppLocked, SetGuardians { choice: choice.clone(), review: review.clone() });
    holder.refuses(Code::AppLocked, HandOverList { choice: GuardianChoice { scheme: None, ..choice.clone() } });
    holder.refuses(Code::AppLocked, TurnOff { target: target() });
    holder.refuses(Code::AppLocked, StartRecovery { new_owners: vec![thief.clone()], ..world.asking() });
    holder.refuses(Code::AppLocked, Enrol { target: target() });
    holder
        .refuses(Code::AppLocked, ConfirmGuardian { id: holder.open(&accepted.link).id, code: accepted.pairing_code });
    holder.refuses(Code::AppLocked, NameGuardian { target: target(), name: "Ana".into(), address: thief });
    holder.refuses(Code::AppLocked, RegisterContact { target: target(), code: Some("1".into()), ..Default::default() });
    holder.refuses(Code::AppLocked, SetCare { target: target(), accept_list: true, ..Default::default() });
    holder.refuses(Code::AppLocked, SignOrder { id: off.clone() });
    let signing = || Signing::Order(off.clone());
    holder.refuses(Code::AppLocked, GetSignable { signing: signing() });
    holder.refuses(Code::AppLocked, GiveSignature { signing: signing(), signature, signer: None });
    holder.refuses(Code::AppLocked, AskWallet { task: WalletTask::Sign(signing()) });
    let setting = Step::SetGuardians { choice, review };
    for step in [setting, Step::TurnOff(target()), Step::Enrol(target()), Step::Order(off.clone())] {
        holder.refuses(Code::AppLocked, DrawUpOrder { step: step.clone() });
        holder.refuses(Code::AppLocked, ExportStep { step: step.clone() });
        holder.refuses(Code::AppLocked, HandOff { step: step.clone() });
        holder.refuses(Code::AppLocked, AskWallet { task: WalletTask::Send(step) });
    }
    assert_eq!(holder.run(ReviewOrder { id: off.clone() }).link, None);
    assert_eq!(holder.run(world.status()).schemes[0].guardians, world.addresses);

    holder.run(GetSignable { signing: Signing::Order(stop.clone()) });
    holder.run(SignOrder { id: stop.clone() });
    for step in [Step::Cancel(target()), Step::Order(stop.clone())] {
        holder.run(DrawUpOrder { step: step.clone() });
        holder.run(ExportStep { step: step.clone() });
        holder.run(HandOff { step: step.clone() });
        holder.run(AskWallet { task: WalletTask::Send(step) });
    }
    holder.run(SendOrder { id: stop });
}

#[test]
fn one_pass_covers_each_step_of_one_change_and_no_other() {
    let world = World::protected(1, 1);
    let (holder, hidden) = (&world.holder, Some("hidden".to_owned()));
    let choice = GuardianChoice { privacy: hidden, scheme: None, ..world.choice(&world.addresses, 1) };
    let other = GuardianChoice { guardians: vec![stranger(66)], ..choice.clone() };
    lock(holder);
    holder.run(passing(LOCK));
    holder.run(HandOverList { choice: choice.clone() });
    holder.refuses(Code::AppLocked, HandOverList { choice: other });
    holder.refuses(Code::AppLocked, TurnOff { target: world.target() });
    holder.refuses(Code::AppLocked, ShowPhrase {});
    let review = holder.run(ReviewGuardians { choice: choice.clone() }).id;
    let id = holder.run(DrawUpOrder { step: Step::SetGuardians { choice: choice.clone(), review } }).id;
    holder.run(SignOrder { id: id.clone() });
    holder.run(SendOrder { id });
    assert!(holder.run(world.status()).schemes[0].hidden);
    holder.refuses(Code::AppLocked, HandOverList { choice });
}

#[test]
fn it_goes_on_only_after_a_backup_and_changing_it_or_turning_it_off_is_guarded() {
    let (ana, _folder) = alone();
    ana.refuses(Code::BackupNeeded, locking(LOCK));
    let phrase = back_up(&ana);
    for unfit in ["", " short  \n", &"long".repeat(251)] {
        ana.refuses(Code::BadInput, locking(unfit));
    }
    assert!(!is_locked(&ana));
    ana.run(locking(LOCK));
    ana.refuses(Code::AppLocked, SetAppLock::default());
    ana.refuses(Code::AppLocked, locking("the thief's own"));

    let other_program = engine_at(&ana.home);
    other_program.run(passing(LOCK)).unwrap();
    ana.run(passing(" cafe\u{301} on Elm Street\r\n"));
    ana.run(locking("a second passphrase"));
    assert_eq!(other_program.run(ShowPhrase {}).unwrap_err().code, Code::AppLocked);
    assert!(ana.refuses(Code::WrongAppLock, passing(LOCK)).contains("twelve words"));
    ana.refuses(Code::WrongAppLock, passing("test test test test test test test test test test test junk"));
    ana.run(passing(&phrase.to_uppercase()));
    ana.run(SetAppLock::default());
    assert!(!is_locked(&ana) && ana.run(ShowPhrase {}).phrase.expose() == phrase);
}

#[test]
fn wrong_guesses_at_the_passphrase_or_the_words_are_slowed_across_restarts() {
    let (mut ana, _folder) = alone();
    let phrase = lock(&ana);
    let guessing_words = || CheckBackup { answers: (1..=3).map(|place| (place, secret("zzz"))).collect() };
    for _ in 0..3 {
        assert!(ana.refuses(Code::WrongAppLock, passing("a wrong guess")).contains("not the app lock's"));
    }
    for _ in 0..2 {
        ana.refuses(Code::BadPhrase, guessing_words());
    }
    ana.restart();
    assert!(ana.refuses(Code::WrongAppLock, passing(LOCK)).contains("Wait 1 minute"));
    ana.refuses(Code::WrongAppLock, guessing_words());
    ana.run(passing(&phrase));
    ana.run(passing(LOCK));
}

#[test]
fn no_lost_copy_old_copy_repair_or_restore_lifts_it() {
    let (mut ana, _folder) = alone();
    let (database, file) = (ana.home.join("keykin.db"), ana.home.join("app-lock"));
    let before_the_lock = fs::read(&database).unwrap();
    let phrase = lock(&ana);
    let delete_row = || {
        let sql = rusqlite::Connection::open(&database).unwrap();
        assert_eq!(sql.execute("DELETE FROM records WHERE kind = 'app_lock'", []), Ok(1));
    };
    let harms: [&dyn Fn(); 6] = [
        &delete_row,
        &|| fs::remove_file(&file).unwrap(),
        &|| fs::write(&database, &before_the_lock).unwrap(),
        &|| fs::write(&file, "").unwrap(),
        &|| fs::write(&database, [7; 8192]).unwrap(),
        &|| fs::remove_file(&database).unwrap(),
    ];
    for harm in harms {
        harm();
        ana.restart();
        ana.refuses(Code::AppLocked, ShowPhrase {});
        ana.run(passing(LOCK));
        assert_eq!(ana.run(ShowPhrase {}).phrase.expose(), phrase);
        ana.run(Repair { name: "Ana".into() });
        assert!(is_locked(&ana));
    }
    ana.run(Init { phrase: Some(secret(&phrase)), ..Default::default() });
    ana.refuses(Code::AppLocked, ShowPhrase {});

    delete_row();
    fs::write(&file, "damaged").unwrap();
    ana.refuses(Code::WrongAppLock, passing(LOCK));
    ana.run(passing(&phrase));
    ana.run(SetAppLock::default());
    assert!(!is_locked(&ana));
}

#[test]
fn a_phone_asks_its_biometrics_each_time_and_the_phrase_is_the_way_past_a_broken_sensor() {
    let (mut ana, _folder) = alone();
    let (asked, agrees) = (Arc::new(Mutex::new(Vec::new())), Arc::new(AtomicBool::new(false)));
    let (reasons, sensor) = (asked.clone(), agrees.clone());
    ana.engine = Engine::new(Config::new(&ana.home).with_passphrase(secret(PASSPHRASE)).with_biometrics(Box::new(
        move |reason| {
            reasons.lock().unwrap().push(reason.to_owned());
            if sensor.load(Ordering::Relaxed) { Ok(()) } else { Err("No match".into()) }
        },
    )));
    let phrase = back_up(&ana);
    assert!(ana.refuses(Code::WrongAppLock, locking("")).contains("No match") && !is_locked(&ana));
    agrees.store(true, Ordering::Relaxed);
    ana.run(locking(""));
    ana.run(ShowPhrase {});
    agrees.store(false, Ordering::Relaxed);
    ana.refuses(Code::WrongAppLock, ShowPhrase {});
    ana.refuses(Code::WrongAppLock, SetAppLock::default());
    ana.refuses(Code::WrongAppLock, passing(""));
    assert_eq!(engine_at(&ana.home).run(ShowPhrase {}).unwrap_err().code, Code::AppLocked);
    ana.run(passing(&phrase));
    ana.run(SetAppLock::default());
    let (on, show) = ("Turn the app lock on", "Show your twelve words");
    assert_eq!(*asked.lock().unwrap(), [on, on, show, show, "Turn the app lock off"]);
}

#[test]
fn the_providers_change_only_with_a_pass_since_a_stop_trusts_them() {
    let world = World::protected(1, 1);
    let (holder, url) =
        (&world.holder, |name: &str| format!("{}/?{name}", world.chain.node.url().trim_end_matches('/')));
    holder.use_providers(&[&url("a"), &url("b")]);
    lock(holder);
    holder.refuses(Code::AppLocked, AddNetwork { name: "Mine".into(), rpc: vec![url("c")], ..Default::default() });
    holder.refuses(Code::AppLocked, AddProvider { network: None, rpc: url("c") });
    holder.refuses(Code::AppLocked, RemoveProvider { network: None, place: 1 });
    holder.run(passing(LOCK));
    assert_eq!(holder.run(AddProvider { network: None, rpc: url("c") }).len(), 3);

    // An invitation may need a shipped network. Adding it again would undo the holder's own choice of providers.
    let shipped = || AddNetwork { name: "Base".into(), no_relays: true, ..Default::default() };
    holder.run(shipped());
    holder.refuses(Code::AppLocked, shipped());
}
