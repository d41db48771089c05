//! Recovering with no link after the invitations.

use keykin_api::{ErrorCode as Code, *};
use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::peers::{exchange, independent_relay, tool};
use crate::support::world::{World, codes, submit};
use crate::support::{free_port, http::Sink, relay::relay, wait_for};

fn progress(seen: &Overview) -> Vec<(Delivery, bool)> {
    let mut seats: Vec<_> =
        seen.recoveries[0].seats.iter().map(|seat| (seat.delivery, seat.approved || seat.declined)).collect();
    seats.sort();
    seats
}

fn recover_by_mail(relay: &str) -> World {
    let world = World::protected_by_mail(&[relay], 2, 3);
    let (new, [ana, ben, chloe]) = (world.payer("New"), &world.guardians[..]) else { panic!() };
    let request = world.post_request(&new);
    assert_eq!(progress(&new.sees()), [(Delivery::Sent, false); 3]);

    assert_eq!(chloe.fetches().guarded[0].acceptance_delivery, Delivery::Delivered);
    assert_eq!(progress(&new.fetches())[1..], [(Delivery::Sent, false), (Delivery::Delivered, false)]);
    chloe.run(Decline { id: request.id.clone(), reason: None });
    chloe.run(SendMail {});
    ana.approve_mailed(&request);
    ben.approve_mailed(&request);
    assert_eq!(ana.sees().requests[0].approval_delivery, Delivery::Sent);
    assert_eq!(progress(&new.fetches()), [(Delivery::Delivered, true); 3]);
    assert_eq!(ana.fetches().requests[0].approval_delivery, Delivery::Delivered);

    new.run(submit(&request));
    world.skip("3d");
    new.run(world.finishing());
    assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()]);
    world
}

#[test]
fn a_recovery_works_through_a_relay_that_challenges_its_readers() {
    recover_by_mail(PracticeRelay::start(0, true).unwrap().url());
}

#[test]
fn a_recovery_works_through_an_independent_relay_which_learns_nothing_and_nostr_tools_reads_the_mail() {
    // The key is derived here as docs/formats.md says, with none of Keykin's code.
    const UNWRAP: &str = "const { pbkdf2Sync, hkdfSync } = require('crypto'), nostr = require('nostr-tools');
        const { phrase, account, events } = JSON.parse(require('fs').readFileSync(0));
        const label = Buffer.concat([Buffer.from('keykin/guardian-mail/1'), Buffer.from('0000000000007a69' + account.slice(2), 'hex')]);
        const key = new Uint8Array(hkdfSync('sha256', pbkdf2Sync(phrase, 'mnemonic', 2048, 64, 'sha512'), '', label, 32));
        const mine = events.filter(e => nostr.verifyEvent(e) && e.kind === 1059 && e.tags[0][1] === nostr.getPublicKey(key));
        console.log(JSON.stringify(mine.map(wrap => nostr.nip59.unwrapEvent(wrap, key).content)));";
    let folder = tempfile::tempdir().unwrap();
    let (_relay, url) = independent_relay(folder.path());
    let world = recover_by_mail(&url);

    let events = exchange(&url, &[]);
    let visible = json!(events).to_string().to_lowercase();
    for secret in ["\"maya\"", "keykin", &world.account[2..], &world.addresses[0][2..], &world.holder.owner[2..]]
        .map(str::to_lowercase)
    {
        assert!(!visible.contains(&secret) && !visible.contains(&alloy_primitives::hex::encode(&secret)), "{secret}");
    }
    let ana = &world.guardians[0];
    let input = json!({ "phrase": ana.run(ShowPhrase {}).phrase, "account": world.account, "events": events });
    let links: Vec<String> = serde_json::from_value(tool(&["-e", UNWRAP], &input.to_string())).unwrap();
    let opened: Vec<_> =
        links.into_iter().filter_map(|text| ana.engine.run(Open { text }).ok()).map(|opened| opened.id).collect();
    assert!(opened.contains(&ana.sees().requests[0].id), "{opened:?}");
}

#[test]
fn one_of_two_relays_dies_midway_and_a_guardian_comes_online_later() {
    let (doomed, other) = (relay(), relay());
    let world = World::protected_by_mail(&[doomed.url(), other.url()], 2, 2);
    let new = world.payer("New");
    let request = world.post_request(&new);
    world.guardians[0].approve_mailed(&request);
    let dead = doomed.url().to_owned();
    drop(doomed);
    world.skip("2d");
    world.guardians[1].approve_mailed(&request);
    assert!(new.run(FetchMail {}).could_not_check.unwrap().contains(&dead));
    new.run(submit(&request));
}

#[test]
fn mail_that_a_relay_never_took_or_lost_is_sent_again_after_a_restart() {
    let port = free_port();
    let first = PracticeRelay::start(port, false).unwrap();
    let mut world = World::protected_by_mail(&[first.url()], 1, 1);
    let (mut new, mut ana) = (world.payer("New"), world.guardians.remove(0));
    let request = world.post_request(&new);
    drop(first);
    assert!(ana.run(FetchMail {}).could_not_check.is_some());
    assert!(ana.sees().mail_problem.is_some());

    let empty = PracticeRelay::start(port, false).unwrap();
    new.restart();
    ana.restart();
    let resent = || {
        new.run(SendMail {});
        ana.fetches().requests.pop()
    };
    wait_for(|| "the request to be sent again".into(), resent);
    drop(empty);
    let by_hand = ana.run(Approve { id: request.id.clone(), code: request.code.clone(), reason: None }).link;
    assert_eq!((ana.run(SendMail {}).waiting > 0, ana.sees().requests[0].approval_delivery), (true, Delivery::Waiting));
    new.open(&by_hand);
    new.run(submit(&request));

    world.holder.run(world.cancelling());
    let _back = PracticeRelay::start(port, false).unwrap();
    ana.restart();
    ana.sees();
    assert_eq!(ana.run(SendMail {}).waiting, 0);
}

#[test]
fn the_holder_hears_before_any_approval_and_not_me_warns_without_vetoing() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 2, 3);
    let (holder, impostor, [ana, ben, chloe]) = (&world.holder, world.payer("Impostor"), &world.guardians[..]) else {
        panic!()
    };
    let request = world.post_request(&impostor);
    ana.fetches();
    let alarm = holder.fetches().accounts.remove(0).alarms.remove(0);
    assert_eq!((alarm.new_owners, alarm.countdown, alarm.denial), (vec![impostor.owner.clone()], None, None));

    holder.run(NotMe { target: world.target() });
    holder.run(SendMail {});
    assert!(world.guardians.iter().all(|guardian| guardian.fetches().requests[0].denied));
    assert_eq!(codes(&ben.run(ReviewRequest { id: request.id.clone() }).warnings), [NoticeCode::NotMe]);
    ben.overrides(&request.id).approve_mailed(&request);
    chloe.overrides(&request.id).approve_mailed(&request);

    ana.run(Warn { id: request.id.clone(), reason: None });
    ana.run(SendMail {});
    assert_eq!(chloe.fetches().requests[0].warned_by, ["Ana"]);
    let alarm = holder.fetches().accounts.remove(0).alarms.remove(0);
    assert_eq!((alarm.warned_by, alarm.denial), (vec!["Ana".into()], Some(Delivery::Delivered)));
    assert_eq!(impostor.fetches().recoveries[0].approvals, 2);
    holder.run(world.cancelling());
    impostor.refuses(Code::RequestOver, submit(&request));
}

#[test]
fn guardians_push_to_the_holders_phone_once_for_each_thing_and_name_nobody() {
    let (relay, ntfy) = (relay(), Sink::new());
    let world = World::protected_by_mail(&[relay.url()], 1, 2);
    let (impostor, [ana, ben]) = (world.payer("Impostor"), &world.guardians[..]) else { panic!() };
    world.holder.refuses(Code::BadInput, SetPush { on: true, server: Some("ftp://127.0.0.1".into()) });
    let topic = world.holder.run(SetPush { on: true, server: Some(ntfy.url.clone()) }).unwrap();
    world.holder.run(SendTestPush {});
    world.holder.run(SendMail {});

    let request = world.post_request(&impostor);
    ntfy.set_down(true);
    ana.approve_mailed(&request);
    assert_eq!(ana.run(SendMail {}).waiting, 1);
    ntfy.set_down(false);
    ben.fetches();
    ben.run(SetRelays { network: "Practice".into(), relays: vec![] });
    ben.run(Warn { id: request.id.clone(), reason: None });
    impostor.fetches();
    impostor.run(submit(&request));
    for guardian in [ana, ben, ana, ben] {
        guardian.fetches();
    }
    assert_eq!(["Test alarm", "approved", "warns", "has started"].map(|words| ntfy.count(words)), [1, 1, 1, 2]);
    for (head, body) in ntfy.requests() {
        assert!(
            head.starts_with(&format!("POST {} ", &topic[ntfy.url.len()..])) && head.contains("priority: urgent"),
            "{head}"
        );
        assert!(["0x", "keykin:", "Maya", "Ana"].iter().all(|secret| !body.contains(secret)), "{body}");
    }
}

#[test]
fn a_relay_that_accepts_the_connection_and_never_answers_is_no_all_clear() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("ws://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || listener.incoming().flatten().map(tungstenite::accept).collect::<Vec<_>>());
    let world = World::with_relays(&[&url]);
    let mut watcher = keykin_engine::Watcher::for_window(&world.holder.engine);
    for _ in 0..2 {
        assert!(watcher.round(|_| ()).unwrap().trouble.unwrap().message.contains("Could not check for mail"));
    }
}
