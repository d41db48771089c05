//! Partners who live in Safe{Wallet}, reached through the Safe Transaction Service.

use std::time::{Duration, Instant};

use alloy_primitives::{B256, Bytes, U256};
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::chain::{Wallet, address, stranger};
use crate::support::partners::{left_over, queue_payment, setting, sign_by_hand, with_partners};
use crate::support::safe_service::{API_KEY, SafeService, private_key};
use crate::support::world::{Scheme, World, codes};
use crate::support::{safes::approveHashCall, secrets::lock};

#[test]
fn a_partner_with_safes_kits_confirms_a_list_and_a_stop_that_names_what_it_displaces() {
    for scheme in [Scheme::Module010, Scheme::HiddenHub, Scheme::Zk] {
        let (world, service) = with_partners(scheme, 2);
        let (holder, order) = (&world.holder, setting(&world));
        holder.refuses(Code::Unsupported, ProposeOrder { id: order.id.clone() });
        holder.refuses(Code::OwnersNeeded, SendOrder { id: order.id.clone() });
        assert_eq!((holder.run(GetSafeService::default()).host, service.heard()), (None, vec![]));

        service.turn_on_for(holder);
        assert!(!holder.run(FetchConfirmations { id: order.id.clone() }).is_proposed);
        assert_eq!(holder.run(ProposeOrder { id: order.id.clone() }).warnings, []);
        service.partner(&world, "confirm", json!({ "digest": order.digest, "way": "typed", "keys": [private_key(1)] }));
        holder.run(SendOrder { id: order.id });
        let new = world.newcomer("New");
        world.start_window(&new, 2);

        let (payment, stop) =
            (queue_payment(&world, &service), left_over(&world, holder.engine.run(world.cancelling())));
        let told = holder.run(ProposeOrder { id: stop.id.clone() }).warnings;
        assert_eq!(codes(&told), [NoticeCode::DisplacesQueued]);
        assert!([&payment, &stranger(0x77), "1.5 ETH", "number 1"].iter().all(|fact| told[0].message.contains(fact)));
        let confirming = json!({ "digest": stop.digest, "way": "eth_sign", "keys": [private_key(2)] });
        assert!(matches!(service.partner(&world, "confirm", confirming).parse::<Bytes>().unwrap()[64], 31 | 32));
        let sent = holder.run(SendOrder { id: stop.id }).warnings;
        assert!(sent.iter().any(|told| told.code == NoticeCode::DisplacesQueued && told.message.contains(&payment)));
        assert_eq!(new.sees().recoveries[0].stage, Stage::Stopped);

        let heard = service.heard().concat().to_lowercase();
        let named = world.addresses.iter().filter(|seat| heard.contains(&seat[2..].to_lowercase())).count();
        assert_eq!(named, if scheme == Scheme::Module010 { 2 } else { 0 }, "{scheme:?}");
    }
}

#[test]
fn a_safe_and_an_approval_on_chain_confirm_and_a_partner_can_send_it_from_their_side() {
    let mut world = World::on(Scheme::Module010, "1.4.1");
    let [first, second, third] = [1, 2, 3].map(|seed| Wallet::new(seed).address());
    let inner = world.chain.safe("1.4.1", &[&first, &second], 2);
    world.account = world.chain.safe("1.4.1", &[&world.holder.owner, &inner, &third], 3);
    world.enrol(2);
    let (service, order) = (SafeService::start(&world), setting(&world));
    service.turn_on_for(&world.holder);
    world.holder.run(ProposeOrder { id: order.id.clone() });
    let keys = [private_key(1), private_key(2)];
    service.partner(
        &world,
        "confirm",
        json!({ "digest": order.digest, "way": "contract", "owner": inner, "keys": keys }),
    );
    let fetched = world.holder.run(FetchConfirmations { id: order.id.clone() });
    assert!(fetched.warnings.is_empty() && fetched.summary.contains("2 of the 3"), "{fetched:?}");

    world.chain.send_as(&third, &world.account, approveHashCall { digest: order.digest.parse().unwrap() });
    assert!(world.holder.run(ProposeOrder { id: order.id.clone() }).summary.contains("3 of the 3"));
    assert_eq!(world.holder.run(FetchConfirmations { id: order.id.clone() }).warnings, []);
    world.holder.run(SendOrder { id: order.id });
    assert_eq!(world.chain.list(&world.chain.module, &world.account).1, 2);

    let (world, service) = with_partners(Scheme::Module010, 2);
    let order = setting(&world);
    service.turn_on_for(&world.holder);
    world.holder.run(ProposeOrder { id: order.id });
    world.chain.node.fund(&Wallet::new(1).address()).unwrap();
    service.partner(&world, "execute", json!({ "digest": order.digest, "keys": [private_key(1)] }));
    crate::support::wait_for(
        || "the list".into(),
        || (world.chain.list(&world.chain.module, &world.account).1 == 2).then_some(()),
    );
    assert_eq!(world.holder.sees().accounts[0].orders, []);
}

#[test]
fn nothing_that_the_service_says_counts_unchecked_and_no_reply_shows_the_key() {
    let (mut world, service) = with_partners(Scheme::Module010, 2);
    let (order, partner) = (setting(&world), Wallet::new(1));
    let (fetching, proposing) =
        (|| FetchConfirmations { id: order.id.clone() }, || ProposeOrder { id: order.id.clone() });
    let pointer = |offset: u8, kind: u8| {
        [&address(&partner.address()).into_word()[..], &B256::with_last_byte(offset)[..], &[kind]].concat()
    };
    let signatures = [
        Wallet::new(9).sign(&order.digest),
        partner.sign(&B256::ZERO.to_string()),
        pointer(0, 1).into(),
        [&pointer(65, 0)[..], &B256::from(U256::ONE)[..], &[7]].concat().into(),
        Bytes::new(),
    ];
    let forged = signatures.map(|signature| json!({ "owner": partner.address(), "signature": signature }));
    let reply = json!({ "confirmations": forged, "confirmationsRequired": 1, "results": [] }).to_string();
    service.turn_on_for(&world.holder);
    world.holder.restart();
    let holder = &world.holder;
    service.inject(move |_| Some((200, reply.clone())));
    let told = holder.run(fetching()).warnings;
    assert!(codes(&told) == [NoticeCode::ConfirmationIgnored] && told[0].message.starts_with("5 "), "{told:?}");
    holder.refuses(Code::OwnersNeeded, SendOrder { id: order.id.clone() });

    let quoting = json!({ "detail": format!("Bad token {API_KEY}") }).to_string();
    for (status, body, cause) in [
        (200, "<html>".into(), "made no sense"),
        (200, "{}".into(), "made no sense"),
        (200, " ".repeat(3 << 20), "too large"),
        (401, quoting.clone(), "API key"),
        (422, quoting, "made no sense"),
        (429, String::new(), "too many requests"),
    ] {
        service.inject(move |_| Some((status, body.clone())));
        for said in [holder.refuses(Code::CouldNotCheck, fetching()), holder.refuses(Code::CouldNotCheck, proposing())]
        {
            assert!(said.contains(cause) && !said.contains(API_KEY), "{said}");
        }
    }
    service.inject(|_| Some((422, json!({ "nonFieldErrors": ["No\u{1b}[2J\n".repeat(500)] }).to_string())));
    let said = holder.refuses(Code::TransactionRejected, proposing());
    assert!(said.len() < 400 && !said.contains(char::is_control), "{said}");

    service.inject(|_| None);
    holder.refuses(Code::BadInput, SetSafeService { on: true, ..Default::default() });
    holder.refuses(
        Code::BadInput,
        SetSafeService { on: true, url: Some("ftp://localhost".into()), ..Default::default() },
    );
    assert!(holder.run(proposing()).is_proposed);
    assert!(!holder.run(SetSafeService { on: true, url: Some(service.url.clone()), ..Default::default() }).has_key);
    assert!(holder.refuses(Code::CouldNotCheck, fetching()).contains("API key"));
}

#[test]
fn the_app_lock_guards_the_setting_and_a_change_but_not_a_stop() {
    let (mut world, service) = with_partners(Scheme::Module010, 2);
    let order = setting(&world);
    sign_by_hand(&world, &order);
    world.holder.run(SendOrder { id: order.id });
    service.turn_on_for(&world.holder);
    let id = setting(&world).id;
    lock(&world.holder);
    world.holder.restart();
    let (holder, signing) = (&world.holder, Signing::Order(id.clone()));
    holder.refuses(Code::AppLocked, SetSafeService { on: true, url: Some(service.url.clone()), ..Default::default() });
    holder.refuses(Code::AppLocked, ProposeOrder { id });
    holder.refuses(Code::AppLocked, GetOwnerSignable { signing: signing.clone(), owner: stranger(1) });
    holder.refuses(Code::AppLocked, AskOwnerWallet { signing, owner: stranger(1) });
    assert_eq!(service.heard(), [""; 0]);
    holder.run(ProposeOrder { id: left_over(&world, holder.engine.run(world.cancelling())).id });
}

#[test]
fn a_silent_service_is_not_asked_before_a_stop_is_on_chain() {
    for threshold in [1, 2] {
        let (world, service) = with_partners(Scheme::Module010, threshold);
        if threshold == 1 {
            world.set(world.choice(&world.addresses, 2));
        } else {
            let order = setting(&world);
            sign_by_hand(&world, &order);
            world.holder.run(SendOrder { id: order.id });
        }
        world.start_window(&world.payer("Impostor"), 2);
        service.turn_on_for(&world.holder);
        let (node, (sender, heights)) = (world.chain.node.clone(), std::sync::mpsc::channel());
        service.inject(move |_| {
            sender.send(node.request("eth_blockNumber", json!([])).unwrap()).unwrap();
            std::thread::sleep(Duration::from_secs(40));
            None
        });
        let began = Instant::now();
        let sent = world.holder.engine.run(world.cancelling()).unwrap_or_else(|error| {
            let stop = left_over(&world, Err(error));
            sign_by_hand(&world, &stop);
            world.holder.run(SendOrder { id: stop.id })
        });
        assert!(!world.chain.is_pending(&world.account) && began.elapsed() < Duration::from_secs(20));
        assert_eq!(Vec::from_iter(heights.try_iter()), [world.chain.height()]);
        assert!(
            sent.warnings.iter().any(|told| told.message.starts_with("Could not check with 127.0.0.1 what is queued"))
        );
    }
}
