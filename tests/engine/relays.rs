//! A mailbox is empty only when every relay has said so.

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use keykin_api::*;
use keykin_engine::{Update, Watcher};
use keykin_protocol::evm::AccountId;
use keykin_protocol::message::{Answer, Message, Word};
use nostr_sdk::prelude::{Event, EventBuilder, Keys, Kind, PublicKey, Tag, Timestamp};

use super::privacy::mail;
use crate::support::chain::{Wallet, address};
use crate::support::provider::{Provider, error};
use crate::support::world::{World, codes};
use crate::support::{post::Post, relay::relay, wait_for};

/// A world where a guardian's warning is on the first relay, and the holder has not fetched it.
pub fn warned(relays: &[&Post]) -> World {
    let mut world = World::with_relays(&Vec::from_iter(relays.iter().map(|post| &post.url[..])));
    world.protect(1, 1);
    let ana = &world.guardians[0];
    ana.run(Warn { id: ana.open(&world.person("Impostor").run(world.asking()).link).id, reason: None });
    ana.run(SendMail {});
    relays[0].deliver_all();
    world
}

/// Whether the warning is known after one more fetch, and why mail may be missing.
pub fn fetched(world: &World) -> (bool, Option<String>) {
    let problem = world.holder.run(FetchMail {}).could_not_check;
    (
        world.holder.sees().accounts.iter().flat_map(|account| &account.alarms).any(|alarm| alarm.warned_by == ["Ana"]),
        problem,
    )
}

/// Puts junk for the same mailbox ahead of what the relay shows.
fn bury(post: &Post, count: u64, shape: impl Fn(EventBuilder, u64) -> EventBuilder) {
    let (mut sacks, keys) = (post.sacks(), Keys::generate());
    let to = *sacks.shown.iter().find(|it| it.kind == Kind::GiftWrap).unwrap().tags.public_keys().next().unwrap();
    let junk = |n: u64| shape(EventBuilder::new(Kind::GiftWrap, n.to_string()).tag(Tag::public_key(to)), n);
    let junk: Vec<Event> = (0..count).map(|n| junk(n).sign_with_keys(&keys).unwrap()).collect();
    sacks.shown.splice(0..0, junk);
}

#[test]
fn a_relay_that_refuses_is_named_and_one_that_asks_for_auth_in_its_own_words_gets_it() {
    let (post, empty) = (Post::start(), Post::start());
    let world = warned(&[&post, &empty]);
    post.refuse(true);
    let (is_known, problem) = fetched(&world);
    assert!(!is_known && problem.as_ref().unwrap().contains(&format!("{}/ refused", post.url)), "{problem:?}");
    assert_eq!(world.holder.sees().mail_problem, problem);

    post.refuse(false);
    post.sacks().needs_auth = true;
    assert_eq!(fetched(&world), (true, None));
}

#[test]
fn mail_that_cannot_be_read_is_said_on_a_guardians_review_and_told_by_the_watcher() {
    let post = Post::start();
    let mut world = World::with_relays(&[&post.url]);
    world.protect(1, 1);
    let ana = &world.guardians[0];
    let id = ana.open(&world.person("Impostor").run(world.asking()).link).id;
    let is_said = || codes(&ana.run(ReviewRequest { id: id.clone() }).warnings).contains(&NoticeCode::MailUnread);
    assert!(is_said(), "no fetch has ended");
    for is_refused in [false, true] {
        post.refuse(is_refused);
        ana.run(FetchMail {});
        assert_eq!(is_said(), is_refused);
    }

    let mut watcher = Watcher::for_command(&ana.engine, Outlets::default(), Duration::from_millis(100)).unwrap();
    let mut looks = 0..200;
    let told = watcher.run(Some(Duration::from_millis(100)), |update| match update {
        Update::Event(event) if event.event == EventKind::MailUnread => Break(Some(event.message.clone())),
        _ => looks.next().map_or(Break(None), |_| Continue(())),
    });
    assert!(told.unwrap().contains(&post.url));
}

#[test]
fn a_relays_problem_ends_in_the_next_round_once_it_is_replaced_or_removed() {
    let (refusing, working) = (Post::start(), Post::start());
    let mut world = World::with_relays(&[&refusing.url]);
    world.protect(1, 1);
    refusing.refuse(true);
    let ana = &world.guardians[0];
    let set_relays = |relays: Vec<String>| ana.run(SetRelays { network: "Practice".into(), relays });
    for relays in [vec![working.url.clone()], vec![]] {
        set_relays(vec![refusing.url.clone()]);
        let mut watcher = Watcher::for_window(&ana.engine);
        assert!(watcher.round(|_| ()).unwrap().trouble.is_some());
        set_relays(relays);
        assert_eq!((watcher.round(|_| ()).unwrap().trouble, ana.sees().mail_problem), (None, None));
    }
}

#[test]
fn a_strangers_letter_that_cannot_be_checked_holds_back_no_warning_behind_it() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let Ok(Message::Invitation(invitation)) = Message::from_text(&world.invite("Chloe")) else { panic!() };
    let holder = PublicKey::from_byte_array(invitation.verified().unwrap().holder.mail_key.0);
    let (account, guardian) =
        (AccountId { chain_id: 31337, address: address(&world.account) }, address(&world.addresses[0]));
    let signature = Wallet::new(5).sign(&format!("0x{}", "11".repeat(32)));
    let forged = Answer { account, guardian, subject: Default::default(), word: Word::HasBackup, signature };
    mail(relay.url(), holder, &Message::Answer(forged).to_link(), relay.url());
    // Letters are received in the order of their dates, which are whole seconds.
    std::thread::sleep(Duration::from_secs(1));
    let ana = &world.guardians[0];
    ana.run(Warn { id: ana.open(&world.person("Impostor").run(world.asking()).link).id, reason: None });
    ana.run(SendMail {});

    let (provider, named) = (Provider::before(&world.chain.node), alloy_primitives::hex::encode(guardian));
    provider.inject(move |_, _, params| error("over quota").filter(|_| params.to_string().contains(&named)));
    world.holder.use_providers(&[&provider.url]);
    world.holder.run(SetRelays { network: "Practice".into(), relays: vec![relay.url().into()] });
    assert!(matches!(fetched(&world), (true, Some(_))));
}

#[test]
fn a_warning_under_3000_junk_wraps_is_found_in_a_later_round_and_never_all_clear_meanwhile() {
    let (post, empty) = (Post::start(), Post::start());
    let (world, now) = (warned(&[&post, &empty]), Timestamp::now());
    // Reading all the junk takes longer than one round may.
    post.sacks().page = Some(100);
    post.sacks().delay = std::time::Duration::from_millis(350);
    bury(&post, 3000, |junk, n| junk.custom_created_at(now + 1 + n / 3));
    let found = || {
        let (is_known, problem) = fetched(&world);
        assert!(is_known || problem.is_some());
        is_known.then_some(())
    };
    wait_for(|| "the warning".into(), found);
}

#[test]
fn junk_that_paging_cannot_pass_is_never_all_clear() {
    let (post, empty) = (Post::start(), Post::start());
    let mut world = warned(&[&post, &empty]);
    let real = post.sacks().shown.clone();
    let times: Vec<_> = real.iter().filter(|it| it.kind == Kind::GiftWrap).map(|wrap| wrap.created_at).collect();
    let in_the_same_seconds = || {
        bury(&post, 120 * times.len() as u64, |junk, n| junk.custom_created_at(times[n as usize % times.len()]));
    };
    // An event whose date was changed is not what was signed, so a page of them looks empty.
    let forged = || {
        let copies = real.iter().filter(|it| it.kind == Kind::GiftWrap).cycle().take(120);
        post.sacks().shown.extend(copies.map(|wrap| {
            let mut wrap = wrap.clone();
            wrap.created_at = Timestamp::now();
            wrap
        }));
    };
    for bury_it in [&forged as &dyn Fn(), &in_the_same_seconds] {
        post.sacks().shown.clone_from(&real);
        post.sacks().page = Some(100);
        bury_it();
        let (is_known, problem) = fetched(&world);
        assert!(!is_known && problem.as_ref().unwrap().contains("cannot reach behind others"), "{problem:?}");
    }
    post.sacks().page = Some(5000);
    world.holder.restart();
    assert!(fetched(&world).0);
}

#[test]
fn one_dead_relay_of_three_is_named_and_stops_no_letter() {
    let (dead, second, third) = (relay(), relay(), relay());
    let world = World::protected_by_mail(&[dead.url(), second.url(), third.url()], 1, 1);
    let (new, url) = (world.person("New"), dead.url().to_owned());
    drop(dead);
    let request = new.run(world.asking());
    assert_eq!(new.run(SendMail {}), MailReport::default());
    let seen = world.guardians[0].fetches();
    let problem = seen.mail_problem.unwrap();
    assert!(problem.contains(&url) && !problem.contains(second.url()) && problem.contains("change the relays"));
    assert_eq!(seen.requests[0].id, request.id);
}

#[test]
fn a_warning_that_comes_while_the_provider_is_down_is_filed_in_the_next_round() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, provider) = (&world.guardians[0], Provider::before(&world.chain.node));
    world.holder.use_providers(&[&provider.url]);
    let mut watcher = Watcher::for_window(&world.holder.engine);
    watcher.round(|_| ()).unwrap();
    while watcher.wait(Duration::from_millis(500)) {}
    provider.inject(|_, _, _| error("over quota"));
    ana.run(Warn { id: ana.open(&world.person("Impostor").run(world.asking()).link).id, reason: None });
    ana.run(SendMail {});
    while watcher.wait(Duration::from_secs(1)) {}
    assert!(watcher.round(|_| ()).unwrap().trouble.is_some());

    provider.heal();
    let told = watcher.round(|_| ()).unwrap().events;
    assert!(told.iter().any(|event| event.event == EventKind::GuardianWarning), "{told:?}");
}
