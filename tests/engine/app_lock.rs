//! The app lock: what it guards, what it leaves alone, and what does not lift it.

use std::{
    fs,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::{Config, Engine, Watcher};
use tempfile::TempDir;

use crate::support::world::{PASSPHRASE, Person, World, engine_at, submit};

const LOCK: &str = "caf\u{e9} on Elm Street";

fn secret(text: &str) -> Secret {
    Secret::new(text.into())
}

fn locking(passphrase: &str) -> SetAppLock {
    SetAppLock { on: true, passphrase: secret(passphrase) }
}

fn passing(passphrase: &str) -> PassAppLock {
    PassAppLock { passphrase: secret(passphrase) }
}

/// Gives the phrase.
fn back_up(person: &Person) -> String {
    let phrase = person.run(ShowPhrase {}).phrase.expose().to_owned();
    person.run(CheckPhrase { phrase: secret(&phrase) });
    phrase
}

/// Gives the phrase.
pub fn lock(person: &Person) -> String {
    let phrase = back_up(person);
    person.run(locking(LOCK));
    phrase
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
    assert_eq!(ana.run(approving(&request.code)).guardian, world.seats[0]);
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
    assert!(ana.refuses(Code::WrongAppLock, passing(LOCK)).contains("recovery phrase"));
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
    let (on, show) = ("Turn the app lock on", "Show your recovery phrase");
    assert_eq!(*asked.lock().unwrap(), [on, on, show, show, "Turn the app lock off"]);
}
