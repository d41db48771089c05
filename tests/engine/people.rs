//! Pairing once for several accounts, names, and a holder's backup.

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use keykin_protocol::message::Message;

use crate::support::chain::{addOwnerWithThresholdCall, address, stranger};
use crate::support::family::{Family, exchange_until};
use crate::support::relay::relay;
use crate::support::world::{Person, World, open};

fn inviting(target: &Target, person: &str) -> InvitePerson {
    InvitePerson { target: target.clone(), person: person.into() }
}

fn tap(id: String) -> Accept {
    Accept { id, ..Default::default() }
}

fn told(person: &Person) -> Vec<Event> {
    Watcher::for_window(&person.engine).round(|_| ()).unwrap().events
}

#[test]
fn a_paired_guardian_taps_once_and_sees_one_person_with_one_set_of_contacts() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (maya, ana) = (&world.holder, &world.guardians[0]);
    let target = maya.run(CreateAccount::default()).account.target();
    maya.run(NameAccount { target: target.clone(), name: "Travel".into() });
    let link = maya.run(inviting(&target, " ANA ")).link;
    assert_eq!(maya.run(inviting(&target, "Ana")).link, link);
    maya.refuses(Code::NotFound, inviting(&target, "Zoe"));
    maya.refuses(Code::BadInput, inviting(&world.target(), "Ana"));
    maya.run(SendMail {});

    let invitation = ana.fetches().invitations.remove(0);
    assert!(invitation.is_by_pairing && invitation.account.is_name_theirs);
    assert!(told(ana).iter().any(|event| event.event == EventKind::InvitationReceived && event.id == invitation.id));
    assert_eq!(maya.run(GetPeople {})[0].accounts.len(), 1, "nothing is accepted for her");
    let accepted = ana.run(tap(invitation.id));
    assert_ne!(accepted.guardian, world.addresses[0]);
    exchange_until(&[ana, maya], "Ana to be confirmed", || maya.run(GetPeople {})[0].accounts.len() == 2);
    assert!(told(maya).iter().any(|event| event.title == "Travel: Ana said yes"));

    ana.run(EditContacts { target, contacts: vec!["+1 202 555 0100".into()], question: None });
    for device in [ana, &{
        ana.run(SendMail {});
        world.restored(ana)
    }] {
        let is_current = |it: &GuardedView| it.contacts == ["+1 202 555 0100"] && it.question.is_some();
        exchange_until(&[ana, device], "the notes", || {
            device.stored().guarded.iter().filter(|it| is_current(it)).count() == 2
        });
        let guarded = device.stored().guarded;
        assert_eq!((&guarded[0].person, &guarded[0].holder_name), (&guarded[1].person, &guarded[1].holder_name));
    }
}

#[test]
fn nobody_but_the_paired_holder_and_the_paired_guardian_can_skip_the_call() {
    let world = World::protected(1, 1);
    let (maya, ana, thief) = (&world.holder, &world.guardians[0], world.person("Ana"));
    let target = maya.run(CreateAccount::default()).account.target();
    let link = maya.run(inviting(&target, "Ana")).link;

    // Whoever else gets the link can only accept it as an ordinary invitation.
    let stolen = world.accept(&thief, &link);
    assert_ne!(stolen.pairing_code, "");
    assert_eq!(maya.open(&stolen.link).next, Next::Confirm);
    assert_eq!(maya.run(GetPeople {})[0].accounts.len(), 1);

    // So can Ana with an old Keykin, or other words. Once the holder has called her, she is still one person.
    let third = maya.run(CreateAccount::default()).account.target();
    let by_call = world.accept(&world.person("Ana"), &maya.run(inviting(&third, "Ana")).link);
    maya.run(ConfirmGuardian { id: maya.open(&by_call.link).id, code: by_call.pairing_code });
    assert_eq!(Vec::from_iter(maya.run(GetPeople {}).iter().map(|person| person.accounts.len())), [2]);

    // A co-owner speaks for the account, and was never on a call with Ana.
    let partner = world.payer("Maya");
    let adding = addOwnerWithThresholdCall { owner: address(&partner.owner), threshold: alloy_primitives::U256::ONE };
    world.chain.send_as(&world.account, &world.account, adding);
    partner.run(AddAccount { target: world.target() });
    partner.run(NameGuardian { target: world.target(), name: "Ana".into(), address: world.addresses[0].clone() });
    let own = partner.run(CreateAccount::default()).account.target();
    partner.refuses(Code::NotFound, inviting(&own, "Ana"));
    let ordinary = partner.run(Invite { target: own, name: "Ana".into(), respond_within: None }).link;
    ana.open(&ordinary);
    assert!(ana.stored().invitations.iter().all(|it| !it.is_by_pairing && it.person.is_none()));

    // Nobody is invited to an account that the holder does not own.
    let others = world.chain.safe("1.4.1", &[&stranger(9)], 1);
    maya.refuses(Code::NotAnOwner, inviting(&others.as_str().into(), "Ana"));

    // Once the old key has lost the first account, its pairing is no good for a second.
    let id = ana.open(&link).id;
    let new = world.payer("New");
    world.start_window(&new, 1);
    world.skip("72h");
    new.run(world.finishing());
    ana.refuses(Code::Forged, tap(id));
    let id = ana.open(&link).id;
    assert!(ana.stored().invitations.iter().any(|it| it.id == id && !it.is_by_pairing && it.person.is_none()));
}

#[test]
fn a_co_owners_invitation_or_recovery_reaches_none_of_the_holders_other_accounts() {
    let family = Family::by_mail();
    let World { holder: maya, guardians, chain, account: joint, .. } = &family.world;
    let (bob, ana, ben) = (family.device("Bob"), &guardians[0], &guardians[1]);
    let adding = addOwnerWithThresholdCall { owner: address(&bob.owner), threshold: alloy_primitives::U256::ONE };
    chain.send_as(joint, joint, adding);
    let invitation =
        bob.run(Invite { target: family.accounts[0].target(), name: "Ana".into(), respond_within: None }).link;
    ana.run(Accept { id: ana.open(&invitation).id, contacts: vec!["Bob's number".into()], question: None });
    let guarded = ana.fetches().guarded;
    assert!(guarded[1..].iter().all(|it| it.contacts.len() == 2 && it.person != guarded[0].person));
    assert_eq!(guarded[0].contacts, ["Bob's number"]);
    let own = bob.run(CreateAccount { network: Some("Practice".into()) }).account;
    ana.open(&bob.run(Invite { target: own.target(), name: "Ana".into(), respond_within: None }).link);
    assert_eq!(ana.stored().invitations[0].holder_name, "Bob");

    // Bob replaces his own key. Ben approves, which pairs Bob with nobody, whatever Bob's device is told.
    let new = family.device("Bob");
    let replacement =
        Replacement { target: family.accounts[0].target(), lost: vec![bob.owner.clone()], ..Default::default() };
    let request = new.run(StartReplacement { replacement });
    [ben, &guardians[2]].iter().for_each(|guardian| drop(new.open(&guardian.approve(&request).link)));
    new.run(SubmitRecovery { id: request.id });
    family.skip("72h");
    new.run(FinishRecovery { target: family.accounts[0].target(), ..Default::default() });
    (0..2).for_each(|_| [&new, ben].iter().for_each(|person| drop(person.fetches())));
    assert!(new.fetches().people.iter().all(|person| !person.can_invite));
    assert!(maya.fetches().people.iter().all(|person| person.can_invite));
}

#[test]
fn an_introduction_fits_only_its_own_invitation() {
    let world = World::protected(1, 1);
    let invitation = |link: String| match Message::from_text(&link).unwrap() {
        Message::Invitation(signed) => signed.verified().unwrap().clone(),
        other => panic!("{other:?}"),
    };
    let [first, second] = [(); 2].map(|()| {
        let target = world.holder.run(CreateAccount::default()).account.target();
        invitation(world.holder.run(inviting(&target, "Ana")).link)
    });
    assert!(first.introduction().is_some());
    assert!(keykin_protocol::message::Invitation { pairing: first.pairing, ..second }.introduction().is_none());
}

#[test]
fn one_check_in_serves_every_account_and_stepping_down_names_each() {
    let family = Family::by_mail();
    let (maya, ana) = (&family.world.holder, &family.world.guardians[0]);
    family.skip("200d");
    exchange_until(&[maya, ana], "the check-ins", || ana.stored().guarded.iter().any(|it| it.check_in.is_some()));
    let asking = Vec::from_iter(ana.fetches().guarded.into_iter().filter(|it| it.check_in.is_some()));
    assert_eq!(asking.len(), 1);
    assert_eq!(told(ana).iter().filter(|event| event.event == EventKind::CheckInReceived).count(), 1);
    let answer =
        ana.run(GiveAnswer { target: asking[0].account.target(), answer: Answering::CheckIn { has_backup: true } });
    assert!(ana.stored().guarded.iter().filter_map(|it| it.check_in.as_ref()).all(|asked| asked.link.is_some()));

    // The one link is enough, with no mail.
    maya.open(&answer.link);
    let restored = family.world.restored(ana);
    family.add_second(&restored);
    exchange_until(&[ana, &restored], "her backup", || restored.stored().guarded.len() == 3);
    assert_eq!(restored.fetches().invitations, []);
    for account in maya.sees().accounts {
        let guardians = account.status.unwrap().health.unwrap().guardians;
        let backed_up = Vec::from_iter(guardians.iter().filter(|it| it.has_backup == Some(true)));
        assert_eq!(backed_up.len(), 1, "{}", account.account.id);
    }

    let summary = maya.open(&ana.run(Resign { target: family.accounts[0].target() }).link).summary;
    assert!(summary.ends_with("Ana is also on the list of Spending, Travel."), "{summary}");
    assert_eq!(maya.open(&ana.run(ResignFromAll { target: family.accounts[2].target() }).link).accounts.len(), 3);
    let people = maya.run(GetPeople {});
    let stepped_down =
        |person: &PersonView| person.accounts.iter().filter(|seat| seat.resigned && seat.on_list).count();
    assert_eq!(
        Vec::from_iter(people.iter().map(|it| (stepped_down(it), it.can_invite))),
        [(3, false), (0, true), (0, true)]
    );
}

#[test]
fn an_account_has_a_name_and_a_balance_and_anothers_name_is_marked() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (maya, ana) = (&world.holder, &world.guardians[0]);
    let naming = |target: Target, name: &str| NameAccount { target, name: name.into() };
    assert_eq!(maya.run(naming(world.target(), " Rainy\n day ")).name.as_deref(), Some("Rainy day"));
    world.chain.set_balance(&world.account, crate::support::money::wei("1234567800000000000"));
    assert_eq!(maya.run(GetStatus { target: "rainy DAY".into() }).balance.as_deref(), Some("1.2345 ETH"));

    let second = maya.run(CreateAccount::default()).account.target();
    for name in ["Rainy day", &world.account, "maya.eth", &"x".repeat(61)] {
        maya.refuses(Code::BadInput, naming(second.clone(), name));
    }
    maya.refuses(Code::NotFound, naming(stranger(9).as_str().into(), "Unknown"));

    exchange_until(&[maya, ana], "the name", || ana.stored().guarded[0].account.is_name_theirs);
    ana.refuses(Code::BadAddress, GetStatus { target: "Rainy day".into() });
    let request = world.post_request(&world.person("New"));
    ana.fetches();
    assert!(told(ana).iter().any(|event| event.title.ends_with("(“Rainy day”)")));
    assert!(ana.run(Warn { id: request.id, reason: None }).message.contains("The account is “Rainy day”."));
    exchange_until(&[ana, maya], "the warning", || !maya.stored().alarms.is_empty());
    assert!(told(maya).iter().any(|event| event.title.starts_with("Rainy day: ") && event.name == "Rainy day"));

    let own = ana.run(naming(world.target(), "Sister's"));
    assert_eq!((own.name.as_deref(), own.is_name_theirs), (Some("Sister's"), false));
    assert!(ana.run(naming(world.target(), "")).is_name_theirs);
}

#[test]
fn the_twelve_words_bring_back_a_holders_accounts_names_people_and_hidden_lists() {
    let family = Family::by_mail();
    let maya = &family.world.holder;
    let summary = |device: &Person| {
        let overview = device.sees();
        let listed =
            |it: &AccountView| it.status.iter().flat_map(|it| &it.schemes).map(|it| it.guardians.len()).sum::<usize>();
        let mut accounts = Vec::from_iter(overview.accounts.iter().map(|it| (it.account.name.clone(), listed(it))));
        let mut people =
            Vec::from_iter(overview.people.iter().map(|it| (it.name.clone(), it.accounts.len(), it.can_invite)));
        accounts.sort();
        people.sort();
        (accounts, people)
    };
    let before = summary(maya);
    assert!(before.0.iter().all(|(name, listed)| name.is_some() && *listed == 3) && before.1.len() == 3);

    let from_file = family.world.restored(maya);
    family.add_second(&from_file);
    from_file.run(open(&maya.run(GetBackup {})));
    assert_eq!(summary(&from_file), before);
    family.device("Other").refuses(Code::LinkDamaged, open(&maya.run(GetBackup {})));

    let restored = family.world.restored(maya);
    family.add_second(&restored);
    exchange_until(&[maya, &restored], "the backup", || summary(&restored) == before);

    // What was removed does not come back.
    let zoe = NameGuardian { target: "Savings".into(), name: "Zoe".into(), address: stranger(7) };
    maya.run(zoe);
    let with_zoe = maya.run(GetBackup {});
    maya.run(RemovePerson { target: "Savings".into(), person: "Zoe".into() });
    maya.run(open(&with_zoe));
    assert_eq!(summary(maya), before);
}
