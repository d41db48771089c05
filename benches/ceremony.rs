//! One recovery: how soon people hear, how fast a guardian signs, and what starting it costs.

use std::time::{Duration, Instant};
use std::{net::TcpListener, ops::ControlFlow, sync::mpsc, thread};

use alloy_primitives::{B256, U256};
use keykin_api::*;
use keykin_engine::{Update, Watcher};
use keykin_practice::PracticeRelay;
use keykin_protocol::base::code::Code;
use serde_json::json;

use crate::support::world::{Person, Scheme, World, engine_at, submit};
use crate::support::{chain::address, http::serve, peers::tool, provider::silence};
use crate::{Report, median, milliseconds};

const ROUNDS: u32 = 20;
const POLL: Duration = Duration::from_secs(2);

fn approving(report: &mut Report) {
    for scheme in Scheme::SIGNED {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(3, 5);
        let (new, ana) = (world.newcomer("New"), &world.guardians[0]);
        let time = |seed: u32| {
            let request = new.run(StartRecovery {
                new_owners: vec![crate::support::chain::stranger(100 + seed as u8)],
                ..world.asking()
            });
            let id = ana.open(&request.link).id;
            milliseconds(|| drop(ana.run(Approve { id, code: request.code, reason: None })))
        };
        let (ours, hash) = (
            median((0..ROUNDS).map(time)),
            median((0..ROUNDS).map(|_| milliseconds(|| _ = Code::for_call(B256::ZERO)))),
        );
        report.row(
            &format!("code to approval in under 300 ms, {scheme:?}"),
            format!("{ours:.0} ms; the code's hash alone {hash:.0} ms"),
            ours < 300.0,
        );
    }
}

fn gas(report: &mut Report) {
    const START: &str = "const [module, account, owner, pairs] = JSON.parse(require('fs').readFileSync(0));
        const recovery = new (require('abstractionkit').SocialRecoveryModule)(module);
        const { to, data } = recovery.createMultiConfirmRecoveryMetaTransaction(account, [owner], 1, pairs, true);
        console.log(JSON.stringify({ from: owner, to, data }));";
    let world = World::protected(3, 5);
    let (chain, new) = (&world.chain, world.payer("New"));
    let request = world.ask(&new, 3);
    let mut approvals: Vec<Approved> = world.guardians[..3].iter().map(|guardian| guardian.approve(&request)).collect();
    approvals.sort_by_key(|approval| address(&approval.guardian));
    let pairs: Vec<_> =
        approvals.iter().map(|it| json!({ "signer": it.guardian, "signature": it.signature })).collect();
    let call = tool(&["-e", START], &json!([chain.module, world.account, new.owner, pairs]).to_string());
    let used = |receipt: serde_json::Value| {
        assert!(chain.is_pending(&world.account));
        serde_json::from_value::<U256>(receipt["gasUsed"].clone()).unwrap()
    };
    let before = chain.rpc("evm_snapshot", json!([]));
    chain.rpc("anvil_impersonateAccount", json!([new.owner]));
    let theirs = used(chain.rpc("eth_sendTransactionSync", json!([call])));
    chain.rpc("evm_revert", json!([before]));
    let ours = used(chain.rpc("eth_getTransactionReceipt", json!([new.run(submit(&request)).transaction])));
    report.row("gas to start 3 of 5", format!("{ours}; abstractionkit {theirs}"), ours <= theirs);
}

/// Watches as the app does until the receiver is dropped. It passes on each event, and `None` when mail was handled.
fn watch(person: &Person) -> mpsc::Receiver<(Option<EventKind>, Instant)> {
    let ((tell, told), engine) = (mpsc::channel(), engine_at(&person.home));
    thread::spawn(move || {
        Watcher::for_window(&engine).run(Some(POLL), |update| {
            let kind = match update {
                Update::Event(event) => Some(event.event),
                Update::Mail => None,
                _ => return ControlFlow::Continue(()),
            };
            tell.send((kind, Instant::now())).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        })
    });
    told
}

/// As [`watch`], for what a webhook gets while a relay, another webhook and the watcher's caller all hang.
fn watch_under_strain(world: &World) -> mpsc::Receiver<(Option<EventKind>, Instant)> {
    let (person, mute) = (world.person("Server"), TcpListener::bind("127.0.0.1:0").unwrap());
    person.run(AddAccount { target: world.target() });
    person.run(SetRelays { network: "Practice".into(), relays: vec![format!("ws://{}", mute.local_addr().unwrap())] });
    let (tell, told) = mpsc::channel();
    let working = serve(move |_, body| {
        let _ = tell.send((Some(serde_json::from_str::<Event>(body).unwrap().event), Instant::now()));
        (200, String::new())
    });
    let webhooks = vec![serve(|_, _| (200, silence().unwrap_or_default())), working];
    thread::spawn(move || {
        let (_mute, channels) = (mute, Outlets { webhooks, ..Outlets::default() });
        let mut watcher = Watcher::for_command(&person.engine, channels, Duration::from_secs(900)).unwrap();
        watcher.run(Some(POLL), |_| ControlFlow::Break(silence()))
    });
    told
}

fn hearing(report: &mut Report) {
    let relay = PracticeRelay::start(0, false).unwrap();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    // With mail off, only the holder's polls can find the recovery.
    world.holder.run(SetRelays { network: "Practice".into(), relays: vec![] });
    let (new, to_holder, to_guardian) = (world.payer("New"), watch(&world.holder), watch(&world.guardians[0]));
    let delay = |told: &mpsc::Receiver<(Option<EventKind>, Instant)>, wanted, since: Instant| {
        told.iter().find(|(kind, at)| *kind == wanted && *at > since).unwrap().1 - since
    };
    delay(&to_guardian, None, Instant::now());
    let (to_webhook, mut requests, mut alarms, mut strained) = (watch_under_strain(&world), vec![], vec![], vec![]);
    for round in 0..ROUNDS {
        let (request, sent) = (new.run(world.asking()), Instant::now());
        new.run(SendMail {});
        requests.push(delay(&to_guardian, Some(EventKind::RequestReceived), sent));
        new.open(&world.guardians[0].approve(&request).link);
        // This pause spreads the blocks over the poll interval.
        thread::sleep(POLL * round / ROUNDS);
        let submitted = Instant::now();
        new.run(submit(&request));
        alarms.push(delay(&to_holder, Some(EventKind::RecoveryPending), submitted));
        strained.push(delay(&to_webhook, Some(EventKind::RecoveryPending), submitted));
        world.holder.run(world.cancelling());
    }
    let second = Duration::from_secs(1);
    for (what, mut delays, target) in [
        ("request sent to guardian told", requests, second),
        ("recovery submitted to holder alarmed", alarms, POLL + second),
        ("the same to a webhook while all else hangs", strained, POLL + 2 * second),
    ] {
        delays.sort();
        let (middle, worst) = (delays[delays.len() / 2], delays[delays.len() - 1]);
        report.row(
            &format!("{what}, within {target:?}"),
            format!("{middle:.2?}, at worst {worst:.2?}"),
            worst <= target,
        );
    }
}

pub fn measure(report: &mut Report) {
    approving(report);
    gas(report);
    hearing(report);
}
