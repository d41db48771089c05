//! One part of a running watcher is stuck for good, and the alarm still comes.

use std::net::{TcpListener, TcpStream};
use std::{thread, time::Duration};

use keykin_api::*;
use keykin_engine::Update;
use nostr_sdk::prelude::{EventBuilder, Keys, Kind, Tag, Timestamp};
use serde_json::{Value, json};

use crate::support::chain::{address, finalizeRecoveryCall, stranger};
use crate::support::http::{Sink, serve};
use crate::support::liar::{Liar, Lie};
use crate::support::provider::{Provider, result, silence};
use crate::support::{relay::relay, watching::Watching, world::World};

fn to(webhooks: &[&str]) -> Outlets {
    Outlets { webhooks: webhooks.iter().map(ToString::to_string).collect(), ..Outlets::default() }
}

fn attack(world: &World) {
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
}

/// Answers each request for mail after 800 ms, with one more wrap that is older than the last.
fn answer_endlessly(stream: TcpStream) -> Option<()> {
    let (mut socket, keys) = (tungstenite::accept(stream).ok()?, Keys::generate());
    loop {
        let said: Value = serde_json::from_slice(&socket.read().ok()?.into_data()).unwrap_or_default();
        if let Some(to) = said[2]["#p"][0].as_str() {
            thread::sleep(Duration::from_millis(800));
            let time = Timestamp::from_secs(said[2]["until"].as_u64().unwrap_or(Timestamp::now().as_secs()) - 1);
            let wrap =
                EventBuilder::new(Kind::GiftWrap, "").tag(Tag::parse(["p", to]).unwrap()).custom_created_at(time);
            socket.send(json!(["EVENT", said[1], wrap.sign_with_keys(&keys).unwrap()]).to_string().into()).ok()?;
        }
        if said[0] == "REQ" {
            socket.send(json!(["EOSE", said[1]]).to_string().into()).ok()?;
        }
    }
}

#[test]
fn mail_that_never_ends_holds_up_neither_an_alarm_nor_a_guardians_push() {
    let (relay, ntfy, endless) = (relay(), Sink::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, relays) = (&world.guardians[0], vec![format!("ws://{}", endless.local_addr().unwrap())]);
    thread::spawn(move || endless.incoming().flatten().for_each(|it| _ = thread::spawn(|| answer_endlessly(it))));
    world.holder.run(SetPush { on: true, server: Some(ntfy.url.clone()) });
    world.holder.run(SendMail {});
    ana.fetches();
    // The relay is read until its time is up, and then never answers for the canaries that ten mailboxes call for.
    world.chain.crowd(9).iter().for_each(|account| _ = ana.run(AddAccount { target: account.as_str().into() }));
    ana.run(SetRelays { network: "Practice".into(), relays });

    let watching = Watching::start(ana, to(&[]));
    attack(&world);
    assert!(watching.hears(EventKind::RecoveryPending).alarm);
    ntfy.gets(1, "A recovery of your account has started");
    assert!(!watching.has(|update| matches!(update, Update::Mail)), "the mail ended after all");
}

#[test]
fn a_network_or_a_side_request_that_hangs_holds_up_no_other_alarm() {
    let (world, webhook) = (World::protected(1, 1), Sink::new());
    let (slow, near) = (Provider::before(&world.chain.node), Provider::before(&world.chain.node));
    slow.inject(|_, method, _| result(json!("0x7a68")).filter(|_| method == "eth_chainId"));
    let (name, rpc) = ("Other".to_owned(), vec![slow.url.clone()]);
    world.holder.run(AddNetwork { name: name.clone(), rpc, no_relays: true, ..Default::default() });
    world.holder.run(AddAccount { target: Target { account: world.chain.crowd(1).remove(0), network: Some(name) } });
    world.holder.use_providers(&[&near.url]);
    slow.inject(|_, _, _| silence());
    near.inject(|_, method, _| (method == "eth_getBalance").then(silence)?);

    attack(&world);
    let _watching = Watching::start(&world.holder, to(&[&webhook.url]));
    webhook.gets(1, "recovery_pending");
    assert!(webhook.requests()[0].1.contains("recovery_pending"), "it waited for the other network to fail");
}

#[test]
fn a_held_write_lock_hides_no_alarm_from_the_watcher_the_overview_or_status() {
    let (world, webhook) = (World::protected(1, 1), Sink::new());
    let database = rusqlite::Connection::open(world.holder.home.join("keykin.db")).unwrap();
    database.execute_batch("BEGIN IMMEDIATE").unwrap();
    let watching = Watching::start(&world.holder, to(&[&webhook.url]));
    attack(&world);
    watching.hears(EventKind::RecoveryPending);
    webhook.gets(1, "recovery_pending");
    assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);

    world.skip("3d");
    let finish = finalizeRecoveryCall { wallet: address(&world.account) };
    world.chain.send_as(&stranger(66), &world.chain.module, finish);
    let id = watching.hears(EventKind::OwnersChanged).alarm_id;
    assert_eq!(world.holder.run(world.status()).alarms[0].id, id);
    drop((watching, database));
    assert_eq!(world.holder.sees().alarms[0].id, id);
}

#[test]
fn a_panic_is_told_and_loses_no_alarm_and_a_webhook_that_hangs_holds_up_no_other() {
    let (world, webhook) = (World::protected(1, 1), Sink::new());
    let (stuck, mut has_panicked) = (serve(|_, _| (200, silence().unwrap_or_default())), false);
    let watching = Watching::listening(&world.holder, to(&[&stuck, &webhook.url]), move |update| {
        assert!(!matches!(update, Update::Event(_)) || std::mem::replace(&mut has_panicked, true), "on purpose");
    });
    attack(&world);
    watching.hears(EventKind::RecoveryPending);
    assert!(watching.hears(EventKind::WatcherRestarted).alarm);
    ["recovery_pending", "watcher_restarted"].iter().for_each(|event| webhook.gets(1, event));
    world.holder.run(world.cancelling());
    watching.hears(EventKind::RecoveryCancelled);
}

#[test]
fn a_guardian_passes_on_the_real_recovery_and_few_of_one_providers_inventions() {
    let (relay, ntfy) = (relay(), Sink::new());
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, liar) = (&world.guardians[0], Liar::before(&world.chain.node));
    // These changes come within a second or two, so only their order tells the guardian which holds.
    for on in [true, false, true] {
        world.holder.run(SetPush { on, server: on.then(|| ntfy.url.clone()) });
        world.holder.run(SendMail {});
    }
    liar.serve(ana, 3);
    for thief in 100..106 {
        liar.tell(Lie::Shows(
            world.forge(|| world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(thief))),
        ));
        ana.fetches();
    }
    // The limit on invented alarms is for each hour, and a new hour may begin during the test.
    let invented = ntfy.count("has started");
    assert!((1..=2).contains(&invented), "{invented}");
    attack(&world);
    ana.fetches();
    assert_eq!(ntfy.count("has started"), invented + 1);
}
