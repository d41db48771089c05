//! One request, one call and one code for several accounts.

use std::collections::BTreeSet;

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use keykin_protocol::message::{Message, Request};

use crate::support::chain::stranger;
use crate::support::family::{Family, exchange_until, link};
use crate::support::provider::{self, Provider};
use crate::support::world::{Person, World, codes, open, submit};

#[test]
fn with_both_devices_lost_two_calls_and_one_code_bring_three_accounts_back_to_a_wallet() {
    let family = Family::by_mail();
    let World { holder: laptop, guardians, chain, .. } = &family.world;
    let phone = family.device("Maya");
    link(laptop, &phone, "Phone");
    let lists = laptop.sees().accounts.into_iter().flat_map(|account| account.status.unwrap().schemes);
    assert_eq!(BTreeSet::from_iter(lists.flat_map(|scheme| scheme.guardians)).len(), 9, "an address is shared");
    let token = chain.give_savings(&family.accounts[0].address);

    // Maya remembers no account. Ana's card names them all.
    let (new, wallet) = (family.device("Maya"), chain.wallet(3));
    let card = new.open(&guardians[0].run(GetGuardianCard { target: family.accounts[0].target() }).link);
    assert_eq!(
        Vec::from_iter(card.accounts.iter().map(|it| &it.id)),
        Vec::from_iter(family.accounts.iter().map(|it| &it.id))
    );
    assert!(card.accounts[2].name.as_deref() == Some("Travel") && card.accounts[2].is_name_theirs);
    let mut replacements = vec![];
    for account in &card.accounts {
        let signature = family
            .chain_of(account)
            .sign_typed(&wallet, &new.run(GetProofText { target: account.target() }).typed_data);
        new.run(GiveProof { target: account.target(), address: wallet.clone(), signature });
        replacements.push(Replacement {
            target: account.target(),
            new_owners: vec![wallet.clone()],
            ..Default::default()
        });
    }
    let set = new.run(StartReplacements { replacements });
    new.run(SendMail {});

    for guardian in &guardians[..2] {
        exchange_until(&[&new, guardian], "the requests", || guardian.stored().requests.len() == 3);
        let events = Watcher::for_window(&guardian.engine).round(|_| ()).unwrap().events;
        assert_eq!(events.iter().filter(|event| event.event == EventKind::RequestReceived).count(), 1);
        assert_eq!(guardian.run(guardian.approving_all(&set.id, &set.code)).approved.len(), 3);
        guardian.run(SendMail {});
    }
    let shown = new.fetches().recovery_sets.remove(0);
    assert!(shown.code == set.code && shown.accounts.iter().all(RecoveryView::has_enough_approvals));
    set.accounts.iter().for_each(|request| drop(new.run(submit(request))));
    family.skip("72h");
    for account in &family.accounts {
        new.run(FinishRecovery { target: account.target(), ..Default::default() });
        assert_eq!(family.chain_of(account).owners(&account.address), [wallet.as_str()]);
    }
    assert!(chain.spends(&family.accounts[0].address, &token, &[&wallet]));

    // Neither lost device speaks any more, and the new one has its people.
    for device in [laptop, &phone] {
        assert!(device.fetches().accounts.iter().all(|account| !account.status.as_ref().unwrap().has_voice()));
    }
    let is_whole = |person: &&PersonView| person.accounts.len() == 3 && person.can_invite;
    let everyone = [&new, &guardians[0], &guardians[1]];
    exchange_until(&everyone, "the people", || new.run(GetPeople {}).iter().filter(is_whole).count() == 2);
}

#[test]
fn the_code_binds_the_exact_set_and_one_link_goes_each_way() {
    let family = Family::new(&[]);
    let (new, impostor, ana) = (family.newcomer("New"), family.newcomer("Impostor"), &family.world.guardians[0]);
    let (fewer, other) = (new.run(family.asking(&[0, 1])), impostor.run(family.asking(&[0, 1, 2])));
    let mut changed = family.asking(&[0, 1, 2]);
    changed.replacements[2].new_owners = vec![stranger(9)];
    let (changed, set) = (new.run(changed), new.run(family.asking(&[2, 1, 0, 1])));
    assert_eq!((new.run(family.asking(&[0, 1, 2])).code, new.stored().recovery_sets.len()), (set.code.clone(), 1));
    assert!(new.refuses(Code::BadInput, family.asking(&[0; 9])).contains("at most 8"));
    assert_eq!(MAX_SET_ACCOUNTS, keykin_protocol::recovery::set::MAX_ACCOUNTS);

    let id = ana.open(&set.link).id;
    for wrong in [&fewer.code, &other.code, &changed.code] {
        ana.refuses(Code::WrongCallCode, ana.approving_all(&id, wrong));
    }
    ana.refuses(Code::CodeMissing, ana.approving_all(&id, ""));
    let own = ana.engine.run(ana.approving_all(&id, &set.accounts[1].code)).unwrap_err();
    assert_eq!(own.matching_request.as_ref(), Some(&set.accounts[1].id));
    let unshown = ApproveRequests { requests: vec![other.accounts[0].id.clone()], ..ana.approving_all(&id, &set.code) };
    ana.refuses(Code::ReviewOutdated, unshown);
    assert!(ana.stored().requests.iter().all(|request| request.approval_link.is_none()));

    // An impostor's request gains nothing by naming the real set.
    let Ok(Message::Request(real)) = Message::from_text(&set.accounts[0].link) else { panic!() };
    let Ok(Message::Request(forged)) = Message::from_text(&other.accounts[0].link) else { panic!() };
    let smuggled = ana.open(&Message::Request(Request { set: real.set, ..forged }).to_link()).id;
    ana.refuses(Code::WrongCallCode, Approve { id: smuggled, code: set.code.clone(), reason: None });

    let opened = new.open(&ana.run(ana.approving_all(&id, &set.code)).link);
    assert_eq!((opened.id, opened.accounts.len()), (set.id, 3));
    assert!(new.stored().recovery_sets[0].accounts.iter().all(|request| request.approvals == 1));

    // A Keykin that knows nothing of sets reads each account's own link, and takes its own code.
    let ben = &family.world.guardians[1];
    let Ok(Message::Request(part)) = Message::from_text(&set.accounts[2].link) else { panic!() };
    let alone =
        RecoveryView { link: Message::Request(Request { set: vec![], ..part }).to_link(), ..set.accounts[2].clone() };
    ben.refuses(Code::WrongCallCode, Approve { id: ben.open(&alone.link).id, code: set.code, reason: None });
    new.open(&ben.approve(&alone).link);
    new.run(submit(&alone));

    // To the holder's own device the link is an alarm on every account.
    family.world.holder.open(&other.link);
    assert!(family.world.holder.sees().accounts.iter().all(|account| !account.alarms.is_empty()));
}

#[test]
fn the_holders_code_picks_out_their_set_from_under_a_decoy_for_another_account() {
    let family = Family::new(&[]);
    let (new, impostor, ana) = (family.newcomer("New"), family.newcomer("Impostor"), &family.world.guardians[0]);
    let (decoy, real) = (impostor.run(family.asking(&[0, 1])), new.run(family.asking(&[1, 2])));
    let id = ana.open(&decoy.link).id;
    ana.open(&real.link);
    let fitting = ana.engine.run(ana.approving_all(&id, &real.code)).unwrap_err().matching_request;
    assert!(real.accounts.iter().any(|request| Some(&request.id) == fitting.as_ref()), "{fitting:?}");
    assert!(ana.stored().requests.iter().all(|request| request.approval_link.is_none()));
}

#[test]
fn a_guardian_follows_the_set_that_was_mailed_last() {
    let family = Family::by_mail();
    let (new, ana) = (family.newcomer("New"), &family.world.guardians[0]);
    let mut used = vec![];
    for places in [&[0, 1][..], &[0, 1, 2], &[0, 1]] {
        // Letters are dated in whole seconds.
        std::thread::sleep(std::time::Duration::from_secs(1));
        let set = new.run(family.asking(places));
        let is_whole =
            || ana.engine.run(ReviewRequests { id: set.id.clone() }).is_ok_and(|it| it.reviews.len() == places.len());
        exchange_until(&[&new, ana], "the set", is_whole);
        used.push(set.code);
    }
    let set = new.stored().recovery_sets.remove(0);
    assert!(ana.refuses(Code::ReviewOutdated, ana.approving_all(&set.id, &used[1])).contains("as it was"));
    assert_eq!(ana.run(ana.approving_all(&set.id, &set.code)).approved.len(), 2);
    exchange_until(&[&new, ana], "the dropped account", || ana.stored().requests.iter().any(|it| it.group.is_none()));
}

/// Bob, whom Ana also guards, asks for his own account and Maya's with one code.
#[test]
fn one_call_never_approves_two_peoples_accounts_and_a_stranger_learns_of_none() {
    let world = World::protected(1, 1);
    let (ana, bob) = (&world.guardians[0], world.payer("Bob"));
    let own = bob.run(CreateAccount::default()).account;
    let accepted =
        world.accept(ana, &bob.run(Invite { target: own.target(), name: "Ana".into(), respond_within: None }).link);
    bob.run(ConfirmGuardian { id: bob.open(&accepted.link).id, code: accepted.pairing_code });
    let choice = GuardianChoice { target: own.target(), ..world.choice(&[accepted.guardian], 1) };
    bob.run(SetGuardians { review: bob.run(ReviewGuardians { choice: choice.clone() }).id, choice });
    assert!(world.person("New").open(&ana.run(GetGuardianCard { target: own.target() }).link).accounts.is_empty());

    let replacements = [own.target(), world.target()].map(|target| Replacement { target, ..Default::default() });
    let set = world.person("Bob").run(StartReplacements { replacements: replacements.into() });
    world.person("Stranger").refuses(Code::NotAGuardian, open(&set.link));
    ana.open(&set.link);
    ana.refuses(Code::BadInput, ReviewRequests { id: set.id.clone() });
    let review = ana.run(ReviewRequests { id: set.accounts[0].id.clone() });
    assert_eq!((review.holder_name.as_deref(), review.reviews.len()), (Some("Bob"), 1));
    assert_eq!(review.others, [set.accounts[1].digest.clone()]);
    assert!(codes(&review.reviews[0].warnings).contains(&NoticeCode::SeveralHolders));

    let both = Vec::from_iter(set.accounts.iter().map(|request| request.id.clone()));
    ana.refuses(Code::ReviewOutdated, ApproveRequests { requests: both, ..ana.approving_all(&review.id, &set.code) });
    ana.run(ana.approving_all(&review.id, &set.code));
    let mayas = ana.run(ReviewRequests { id: set.accounts[1].id.clone() });
    assert!(mayas.needs_code && mayas.reviews.len() == 1 && mayas.holder_name.as_deref() == Some("Maya"));
}

fn through(person: &Person, provider: &Provider) {
    person.run(AddNetwork { name: "Second".into(), rpc: vec![provider.url.clone()], ..Default::default() });
}

#[test]
fn an_account_that_is_stopped_or_out_of_reach_holds_up_no_other() {
    let family = Family::new(&[]);
    let World { holder, guardians, .. } = &family.world;
    let (new, [ana, ben, chloe]) = (family.device("New"), &guardians[..]) else { panic!() };
    let provider = Provider::before(&family.second.node);
    [&new, ana].into_iter().for_each(|person| through(person, &provider));
    let cut_off = || provider.inject(|_, _, _| provider::error("down"));

    cut_off();
    assert_eq!(new.open(&ana.run(GetGuardianCard { target: family.accounts[0].target() }).link).accounts.len(), 3);
    let without = new.run(family.asking(&[0, 1, 2]));
    assert_eq!((without.accounts.len(), &without.left_out[0].account.id), (2, &family.accounts[2].id));
    provider.heal();
    let set = new.run(family.asking(&[0, 1, 2]));
    assert_eq!(set.accounts.len(), 3, "the card's hidden list was kept");

    cut_off();
    let id = ana.open(&set.link).id;
    let review = ana.run(ReviewRequests { id: id.clone() });
    assert_eq!((review.reviews.len(), review.left_out[0].error.as_ref().unwrap().code), (2, Code::CouldNotCheck));
    ana.run(ana.approving_all(&id, &set.code));
    provider.heal();
    assert!(!ana.run(ReviewRequests { id: id.clone() }).needs_code, "the late account needs no second call");
    new.open(&ana.run(ana.approving_all(&id, "")).link);

    let approving = ben.approving_all(&ben.open(&set.link).id, &set.code);
    holder.run(Cancel { target: "Savings".into() });
    let approved = ben.run(approving);
    assert_eq!((approved.approved.len(), approved.left_out.len()), (2, 1));
    new.open(&approved.link);
    new.refuses(Code::RequestOver, submit(&set.accounts[0]));
    set.accounts[1..].iter().for_each(|request| drop(new.run(submit(request))));

    // A warning about the group reaches the holder for each account, and stands against the next request for any.
    let warning = chloe.run(Warn { id: chloe.open(&set.link).id, reason: None });
    assert_eq!(holder.open(&warning.link).accounts.len(), 2);
    let again = new.run(family.asking(&[0]));
    chloe.refuses(Code::WarnedAgainst, Approve { id: chloe.open(&again.link).id, code: again.code, reason: None });
}
