//! Many mailboxes go over one connection, unless the relay would hide some of them.

use std::fs;

use keykin_api::*;
use keykin_practice::PracticeRelay;
use nostr_sdk::prelude::{EventBuilder, Keys, Kind, Tag};

use super::relays::{fetched, warned};
use crate::support::post::{Post, Remembers, Sacks};
use crate::support::{relay::use_relay, world::World};

const ACCOUNTS: usize = 12;

type Arrange = fn(&mut Sacks);

/// As `warned`, for a holder of many accounts.
fn one_of_many_is_warned(post: &Post) -> World {
    let world = warned(&[post]);
    for account in world.chain.crowd(ACCOUNTS - 1) {
        world.holder.run(AddAccount { target: account.as_str().into() });
    }
    post.sacks().delivers_at_once = true;
    world
}

#[test]
fn mailboxes_share_a_connection_where_the_relay_serves_them_together_and_lose_no_warning_where_it_does_not() {
    let post = Post::start();
    let mut world = one_of_many_is_warned(&post);
    let (database, mail) = (world.holder.home.join("keykin.db"), post.sacks().shown.clone());
    let unwarned = fs::read(&database).unwrap();
    let start_afresh = |world: &mut World| {
        fs::write(&database, &unwarned).unwrap();
        world.holder.restart();
    };
    let cases: [(&str, Arrange, bool); 7] = [
        ("open", |_| (), true),
        ("asks for a key", |relay| relay.needs_auth = true, true),
        ("hides wraps from other keys", |relay| relay.remembers = Some(Remembers::First(99)), true),
        ("remembers the first key", |relay| relay.remembers = Some(Remembers::First(1)), false),
        ("remembers the last key", |relay| relay.remembers = Some(Remembers::Last(1)), false),
        ("remembers the last eight", |relay| relay.remembers = Some(Remembers::Last(8)), false),
        ("matches nothing to a long filter", |relay| relay.most_mailboxes = Some(10), false),
    ];
    for (case, arrange, shares) in cases {
        start_afresh(&mut world);
        *post.sacks() = Default::default();
        (post.sacks().shown, post.sacks().delivers_at_once) = (mail.clone(), true);
        arrange(&mut post.sacks());
        for _ in ["new connections", "the same ones"] {
            assert_eq!(fetched(&world), (true, None), "{case}");
            let connections = post.sacks().connections;
            assert!(
                if shares { connections == 2 } else { (ACCOUNTS + 1..=ACCOUNTS + 2).contains(&connections) },
                "{case}: {connections}"
            );
        }
    }

    // This real relay takes one key for each challenge.
    let relay = PracticeRelay::start(0, true).unwrap();
    let client = nostr_sdk::Client::new(Keys::generate());
    tokio::runtime::Runtime::new().unwrap().block_on(async {
        client.add_relay(relay.url()).await.unwrap();
        client.try_connect(std::time::Duration::from_secs(20)).await;
        for event in &mail {
            client.send_event(event).await.unwrap();
        }
    });
    start_afresh(&mut world);
    use_relay(&world.holder, relay.url());
    assert_eq!(fetched(&world), (true, None));

    // A relay that refuses everything is not dialled once for each mailbox.
    start_afresh(&mut world);
    *post.sacks() = Default::default();
    post.refuse(true);
    assert!(matches!(fetched(&world), (false, Some(_))));
    assert_eq!(post.sacks().connections, 2);
}

#[test]
fn a_relay_that_hides_a_lone_mailbox_gets_its_key_and_is_no_all_clear_if_it_refuses_that() {
    let post = Post::start();
    let mut world = warned(&[&post]);
    for (remembers, is_known) in [(0, false), (1, true)] {
        post.sacks().remembers = Some(Remembers::First(remembers));
        world.holder.restart();
        let (was_found, problem) = fetched(&world);
        assert_eq!((was_found, problem.is_none()), (is_known, is_known), "{problem:?}");
    }
}

#[test]
fn a_flood_in_one_mailbox_buries_no_warning_in_another() {
    let post = Post::start();
    let world = one_of_many_is_warned(&post);
    let real = std::mem::take(&mut post.sacks().shown);
    world.holder.run(FetchMail {});
    let wraps = Vec::from_iter(real.iter().filter(|event| event.kind == Kind::GiftWrap));
    let is_written_to = |mailbox: &_| wraps.iter().any(|wrap| wrap.tags.public_keys().any(|to| to == mailbox));
    let other = post.mailboxes_read().into_iter().find(|mailbox| !is_written_to(mailbox)).unwrap();
    let (keys, mut sacks) = (Keys::generate(), post.sacks());
    for (n, wrap) in (0..110).flat_map(|n| wraps.iter().map(move |wrap| (n, wrap))) {
        let junk = EventBuilder::new(Kind::GiftWrap, format!("{n}")).tag(Tag::public_key(other));
        sacks.shown.push(junk.custom_created_at(wrap.created_at).sign_with_keys(&keys).unwrap());
    }
    sacks.shown.extend(real.clone());
    sacks.page = Some(100);
    drop(sacks);
    assert!(matches!(fetched(&world), (true, Some(_))));
}
