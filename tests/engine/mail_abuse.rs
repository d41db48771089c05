//! Anyone can write to a guardian's mailbox.

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use keykin_protocol::message::{Hello, HolderCredential, Message, NotMe, Request, Signed};
use keykin_protocol::recovery::proposal::Proposal;
use nostr_sdk::prelude::{Event, EventBuilder, Keys, Kind, PublicKey, Tag, TagKind, Timestamp};

use crate::support::chain::{Wallet, address, stranger};
use crate::support::world::{Person, World, codes};
use crate::support::{http::Sink, peers::exchange, relay::relay};

pub fn mailbox(world: &World) -> PublicKey {
    let link = world.guardians[0].sees().guarded.remove(0).acceptance.unwrap().link;
    let Ok(Message::Acceptance(acceptance)) = Message::from_text(&link) else { panic!() };
    PublicKey::from_byte_array(acceptance.verified().unwrap().mailbox.0)
}

fn proposal(request: &RecoveryView) -> Proposal {
    let Ok(Message::Request(request)) = Message::from_text(&request.link) else { panic!() };
    request.proposal
}

fn letter(from: &Keys, to: PublicKey, link: &str, expires_at: u64) -> Event {
    let tags = [Tag::expiration(Timestamp::from_secs(expires_at)), Tag::custom(TagKind::Relays, [""; 0])];
    let rumor = EventBuilder::new(Kind::Custom(7559), link).tags(tags).build(from.public_key());
    tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap()
        .block_on(EventBuilder::gift_wrap(from, &to, rumor, []))
        .unwrap()
}

fn from_a_stranger(to: PublicKey, link: &str) -> Event {
    letter(&Keys::generate(), to, link, u64::from(u32::MAX))
}

fn hostile(real: &RecoveryView, seed: u8) -> String {
    Message::Request(Request {
        asker: None,
        reserve_to: None,
        set: vec![],
        list: None,
        proposal: Proposal { new_owners: vec![address(&stranger(seed))], ..proposal(real) },
    })
    .to_link()
}

#[test]
fn junk_forged_expired_and_repeated_mail_is_dropped_and_buries_nothing() {
    let (relay, ntfy) = (relay(), Sink::new());
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, to, request) = (&world.guardians[0], mailbox(&world), world.post_request(&world.person("New")));

    // The junk fills more than one page, and is all newer than the real request.
    let junk = |n: u64| {
        let wrap = EventBuilder::new(Kind::GiftWrap, "junk").tag(Tag::public_key(to));
        wrap.custom_created_at(Timestamp::now() + n % 50).sign_with_keys(&Keys::generate()).unwrap()
    };
    let (thief, account) = (Keys::generate(), proposal(&request).account);
    let mail_key = thief.public_key().to_bytes().into();
    let holder = HolderCredential {
        mail_key,
        signature: Wallet::new(5).sign(&HolderCredential::digest(account, mail_key).to_string()),
    };
    let sign = |digest: alloy_primitives::B256| {
        Ok::<_, ()>(thief.sign_schnorr(&nostr_sdk::secp256k1::Message::from_digest(digest.0)).serialize().into())
    };
    let hello = Hello {
        account,
        holder: holder.clone(),
        relays: vec![],
        push: Some(format!("{}/keykin-00", ntfy.url)),
        issued_at: u64::MAX,
        grant: None,
        account_name: None,
        reads_seats: false,
    };
    let forged = [
        Message::Hello(Signed::new(hello, sign).unwrap()),
        Message::NotMe(Signed::new(NotMe { proposal: proposal(&request), holder, grant: None }, sign).unwrap()),
    ];
    let links = [
        forged[0].to_link(),
        forged[1].to_link(),
        "hello".into(),
        request.link[..80].into(),
        world.invite("Ana"),
        request.link.clone(),
        request.link.clone(),
    ];
    let expired = letter(&thief, to, &hostile(&request, 66), 1);
    exchange(
        relay.url(),
        &(0..620)
            .map(junk)
            .chain(links.iter().map(|link| from_a_stranger(to, link)))
            .chain([expired])
            .collect::<Vec<_>>(),
    );

    assert_eq!(ana.run(FetchMail {}), MailReport::default());
    let seen = ana.sees();
    assert_eq!(
        (seen.requests.len(), &seen.requests[0].id, seen.requests[0].denied, seen.invitations.len()),
        (1, &request.id, false, 0)
    );
    ana.approve_mailed(&request);
    assert_eq!(ntfy.requests(), []);
}

#[test]
fn a_flood_is_capped_and_told_once_and_the_code_picks_out_the_real_request() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, to, new) = (&world.guardians[0], mailbox(&world), world.person("New"));
    let request = new.run(world.asking());
    // A copy of the real request comes first, from a mailbox that hopes to get the approval instead.
    exchange(relay.url(), &[from_a_stranger(to, &request.link)]);
    let (mut watcher, mut told) = (Watcher::for_window(&ana.engine), vec![]);
    watcher.round(|event| told.push(event.event)).unwrap();
    exchange(relay.url(), &(100..170).map(|seed| from_a_stranger(to, &hostile(&request, seed))).collect::<Vec<_>>());
    new.run(SendMail {});
    let seen = ana.fetches();
    watcher.round(|event| told.push(event.event)).unwrap();
    assert_eq!((seen.requests.len(), told), (50, vec![EventKind::RequestReceived]));
    assert_eq!(world.holder.fetches().accounts[0].alarms.len(), 1);

    let decoy = seen.requests.iter().find(|other| other.id != request.id).unwrap().id.clone();
    assert!(codes(&ana.run(ReviewRequest { id: decoy.clone() }).warnings).contains(&NoticeCode::Flood));
    let error = ana.engine.run(Approve { id: decoy, code: request.code.clone(), reason: None }).unwrap_err();
    assert_eq!((error.code, error.matching_request), (Code::WrongCallCode, Some(request.id.clone())));
    assert!(ana.sees().requests.iter().all(|request| request.approval_link.is_none()));
    ana.approve_mailed(&request);
    assert_eq!(new.fetches().recoveries[0].approvals, 1);

    // A request that comes after the cap is reached gets in by its link, and is still answered by mail.
    ana.open(&hostile(&request, 99));
    let late = world.person("Late");
    let request = world.post_request(&late);
    assert!(ana.fetches().requests.iter().all(|known| known.id != request.id));
    ana.open(&request.link);
    ana.approve_mailed(&request);
    assert_eq!(late.fetches().recoveries[0].approvals, 1);
}

#[test]
fn an_answered_or_acknowledged_request_does_not_mute_the_next() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    let told = |person: &Person| {
        let round = Watcher::for_window(&person.engine).round(|_| ()).unwrap();
        round.events.into_iter().map(|event| event.event).collect::<Vec<_>>()
    };
    let junk = world.post_request(&world.person("Junk"));
    assert_eq!([told(ana), told(holder)], [[EventKind::RequestReceived]; 2]);
    ana.run(Decline { id: junk.id, reason: None });
    holder.run(Acknowledge { target: world.target() });
    assert_eq!([told(ana), told(holder)], [[]; 2]);

    let request = world.post_request(&world.person("Impostor"));
    assert_eq!(told(ana), [EventKind::RequestReceived]);
    ana.approve_mailed(&request);
    assert_eq!(told(holder), [EventKind::RequestReceived]);
    let alarm = holder.sees().accounts.remove(0).alarms.remove(0);
    assert!(!alarm.not_me_first);
    assert_eq!(
        (alarm.new_owners, alarm.warnings[0].message.as_str()),
        (request.new_owners, "Ana has already approved it.")
    );
}
