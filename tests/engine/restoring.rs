//! Restoring a key: over one that nothing depends on, and with all that its guardian had answered.

use keykin_api::*;
use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::world::{Person, Scheme, World, engine_at, open};
use crate::support::{free_port, secrets::swapped};

fn restoring(from: &Person) -> Init {
    Init { phrase: Some(from.run(ShowPhrase {}).phrase), ..Default::default() }
}

#[test]
fn the_words_replace_a_key_that_nothing_depends_on_and_no_other() {
    let world = World::protected(1, 1);
    let (ana, mut fresh) = (&world.guardians[0], world.person("Kim"));
    fresh.open(&world.invite("Kim"));
    let proxy = crate::support::proxy::Proxy::socks();
    fresh.run(SetProxy { address: Secret::new(proxy.url.clone()), except: vec![] });
    let done = fresh.run(restoring(ana));
    assert_eq!((&done.owner, done.replaced), (&ana.owner, Some(fresh.owner.clone())));
    fresh.restart();
    assert_eq!(fresh.run(GetProxy {}).address.as_ref(), Some(&proxy.url));
    let Overview { device, networks, invitations, .. } = fresh.sees();
    assert_eq!((device.unwrap().name.as_str(), networks.len(), invitations.len()), ("Kim", 1, 0));
    assert!(
        std::fs::read_dir(&fresh.home).unwrap().all(|it| !it.unwrap().path().to_string_lossy().contains(&fresh.owner))
    );

    let requester = world.person("Asker");
    requester.run(world.asking());
    let cases = [
        (&world.holder, "holds an account"),
        (ana, "guards for Maya"),
        (&world.payer("Rich"), "This key holds"),
        (&requester, "recovery"),
    ];
    for (person, reason) in cases {
        let message = person.refuses(ErrorCode::AlreadyInitialised, restoring(&world.person("Other")));
        assert!(message.contains(reason) && !message.contains("home"), "{message}");
        assert_eq!(engine_at(&person.home).run(GetOverview::default()).unwrap().device.unwrap().owner, person.owner);
    }
}

#[test]
fn the_lost_key_replaces_one_that_asked_for_the_account_unless_an_approval_names_a_key_with_no_backup() {
    let world = World::protected(2, 2);
    let (mut unapproved, approved) = (world.person("Maya"), world.person("Maya again"));
    world.ask(&unapproved, 0);
    world.ask(&approved, 1);
    unapproved.run(restoring(&world.holder));
    unapproved.restart();
    assert!(unapproved.sees().accounts[0].status.as_ref().unwrap().managed_here);

    let message = approved.refuses(ErrorCode::AlreadyInitialised, restoring(&world.holder));
    assert!(message.contains("Write down its twelve words"), "{message}");
    approved.back_up();
    approved.refuses(ErrorCode::AlreadyInitialised, restoring(&world.guardians[0]));
    approved.run(restoring(&world.holder));
}

#[test]
fn a_key_with_no_backup_is_kept_while_its_money_cannot_be_checked() {
    let world = World::new();
    let (person, provider) = (world.person("Kim"), crate::support::provider::Provider::before(&world.chain.node));
    person.use_providers(&[&provider.url]);
    provider.inject(|_, _, _| Some("<html>Bad gateway</html>".into()));
    assert!(person.refuses(ErrorCode::AlreadyInitialised, restoring(&world.holder)).contains("ould not"));
}

#[test]
fn a_restored_holder_finds_their_account_and_swapped_words_find_nothing() {
    let world = World::new();
    let found = world.restored(&world.holder).run(FindForKey::default());
    assert_eq!((found.held[0].address.as_str(), found.could_not_check.len()), (world.account.as_str(), 0));

    let mut wrong = world.person("Maya");
    let words = swapped(world.holder.run(ShowPhrase {}).phrase.expose());
    wrong.run(Init { phrase: Some(Secret::new(words)), ..Default::default() });
    wrong.restart();
    assert_eq!(wrong.run(FindForKey::default()), Findings { networks: vec!["Practice".into()], ..Default::default() });
}

/// Nothing here reads the shipped network, so no public provider is reached.
#[test]
fn a_restored_guardian_need_not_know_the_network() {
    let (relay, mut world) = (PracticeRelay::start(0, false).unwrap(), World::new());
    world.chain.rpc("anvil_setChainId", json!([100]));
    world.scheme = Scheme::PublicHub;
    world.holder = world.payer("Maya");
    world.account = world.holder.run(CreateAccount::default()).account.address;
    world.protect(1, 1);
    let ana = &world.guardians[0];
    ana.run(SetOwnRelaysOnly { network: "Practice".into(), on: true });
    ana.run(SetRelays { network: "Practice".into(), relays: vec![relay.url().into()] });
    ana.run(SendMail {});

    let phone = engine_at(world.folder.path().join("phone"));
    phone.run(Init { name: "Ana".into(), ..restoring(ana) }).unwrap();
    let found = phone.run(FindForKey { everywhere: false, relays: vec![relay.url().into()] }).unwrap();
    let network = phone.run(GetOverview { check: false }).unwrap().networks.remove(0);
    assert_eq!((found.guarded, network.name.as_str()), (vec!["Maya".to_owned()], "Gnosis"));
    assert!(network.own_relays_only && network.relays[0].starts_with(relay.url()), "{network:?}");
}

#[test]
fn a_restored_guardian_keeps_every_answer_from_the_relays_and_from_a_file() {
    let relay = PracticeRelay::start(0, false).unwrap();
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    let (ana, impostor) = (&world.guardians[0], world.person("Impostor"));
    let [approved, declined, warned] =
        [&world.person("New"), &world.person("Other"), &impostor].map(|it| it.run(world.asking()));
    ana.approve(&approved);
    ana.run(Decline { id: ana.open(&declined.link).id, reason: Some("No answer".into()) });
    ana.run(Warn { id: ana.open(&warned.link).id, reason: None });
    ana.run(Resign { target: world.target() });
    ana.fetches();

    let (by_mail, by_file) = (world.restored(ana), world.restored(ana));
    by_mail.fetches();
    by_file.open(&ana.run(GetBackup {}));
    assert!(by_file.sees().requests.iter().all(|request| !request.warning_unsent));
    for restored in [&by_mail, &by_file] {
        let overview = restored.sees();
        let answer = |asked: &RecoveryView| {
            let request = overview.requests.iter().find(|request| request.id == asked.id).unwrap();
            (request.approval_link.is_some(), request.declined, request.warned)
        };
        assert_eq!(
            [&approved, &declined, &warned].map(answer),
            [(true, false, false), (false, true, false), (false, false, true)]
        );
        assert_eq!(overview.guarded[0].listing, Listing::SteppedDown);
        assert_eq!(restored.run(GetDecisions {}), ana.run(GetDecisions {}));
    }

    world.holder.run(world.cancelling());
    let again = impostor.run(world.asking());
    let approving = Approve { id: by_file.open(&again.link).id, code: again.code, reason: None };
    assert!(by_file.refuses(ErrorCode::WarnedAgainst, approving).contains("the same new key"));
}

#[test]
fn the_later_contacts_and_the_later_word_on_resigning_win_in_whichever_order_backups_come() {
    let world = World::protected(1, 1);
    let ana = &world.guardians[0];
    ana.run(Resign { target: world.target() });
    let old = ana.run(GetBackup {});
    world.accept(ana, &world.invite("Ana"));
    ana.run(EditContacts { target: world.target(), contacts: vec!["+1 202 555 0199".into()], question: None });
    let new = ana.run(GetBackup {});

    for files in [[&old, &new], [&new, &old]] {
        let restored = world.restored(ana);
        files.iter().for_each(|file| drop(restored.open(file)));
        let guarded = restored.sees().guarded.remove(0);
        assert_eq!((guarded.contacts, guarded.listing), (vec!["+1 202 555 0199".to_owned()], Listing::Listed));
        assert_eq!(guarded.question.as_deref(), Some("Where did we meet?"));
    }

    let locked = world.restored(ana);
    locked.open(&old);
    locked.turn_the_lock_on();
    locked.open(&old);
    locked.refuses(ErrorCode::AppLocked, open(&new));
}

#[test]
fn a_backup_after_a_flood_of_answers_still_fits_a_relay_and_keeps_the_warning() {
    let world = World::protected(1, 1);
    let (ana, requester) = (&world.guardians[0], world.person("Impostor"));
    let warned = ana.open(&requester.run(world.asking()).link).id;
    ana.run(Warn { id: warned.clone(), reason: None });
    for round in 0..12 {
        let new_owners = (0..20).map(|at| format!("0x{:040x}", 1000 + 20 * round + at)).collect();
        let request = requester.run(StartRecovery { new_owners, ..world.asking() });
        ana.run(Decline { id: ana.open(&request.link).id, reason: Some("x".repeat(200)) });
    }
    let (backup, restored) = (ana.run(GetBackup {}), world.restored(ana));
    assert!(backup.len() < 48 * 1024, "{}", backup.len());
    restored.open(&backup);
    assert!(restored.sees().requests.iter().any(|request| request.id == warned && request.warned));
}

#[test]
fn watching_an_account_keeps_no_key_but_a_forgotten_seat_does() {
    let world = World::protected(1, 1);
    let (ana, mut watcher) = (&world.guardians[0], world.person("Kim"));
    watcher.run(AddAccount { target: world.target() });
    assert_eq!(watcher.run(FindForKey::default()).held, []);
    watcher.run(restoring(&world.holder));
    watcher.restart();
    assert!(watcher.sees().accounts[0].status.as_ref().unwrap().managed_here);

    ana.run(RemoveAccount { target: world.target() });
    assert!(ana.refuses(ErrorCode::AlreadyInitialised, restoring(&world.holder)).contains("once guarded"));
    ana.back_up();
    ana.run(restoring(&world.holder));
}

#[test]
fn finding_nothing_names_a_relay_that_did_not_answer() {
    let (relay, silent) = (PracticeRelay::start(0, false).unwrap(), format!("ws://127.0.0.1:{}", free_port()));
    let world = World::with_relays(&[relay.url()]);
    let found = world.person("Ana").run(FindForKey { everywhere: false, relays: vec![silent.clone()] });
    assert!(found.could_not_check.concat().contains(&silent), "{found:?}");
}

#[test]
fn a_later_backup_on_the_relays_changes_no_contact_behind_the_app_lock() {
    let relay = PracticeRelay::start(0, false).unwrap();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, number) = (&world.guardians[0], vec!["+1 202 555 0199".to_owned()]);
    let (locked, unlocked) = (world.restored(ana), world.restored(ana));
    let [before, _] = [&locked, &unlocked].map(|device| device.fetches().guarded.remove(0).contacts);
    locked.turn_the_lock_on();
    ana.run(EditContacts { target: world.target(), contacts: number.clone(), question: None });
    ana.fetches();
    assert_eq!(unlocked.fetches().guarded[0].contacts, number);
    assert_eq!(locked.fetches().guarded[0].contacts, before);
}
