//! No channel of `keykin watch` holds up another.

use std::sync::{Arc, Mutex};
use std::{fs, process::Stdio};

use super::watch::{server, with};
use crate::support::http::{Sink, serve};
use crate::support::provider::{Provider, error, silence};
use crate::support::{Running, chain::stranger, desktop::Desktop, wait_for, world::World};

/// Addresses that hold no account, each of which fails its check.
fn strangers(count: usize) -> String {
    (1..=count).map(|number| format!("\n0x1{number:039}")).collect()
}

#[test]
fn with_nobody_reading_its_output_the_webhook_still_gets_the_alarm() {
    let (desktop, world, webhook) = (Desktop::without_keychain(), World::protected(1, 1), Sink::new());
    let provider = Provider::before(&world.chain.node);
    let (server, watch) = server(&desktop, &world, &provider.url);
    // These accounts' failures are more than a pipe holds.
    fs::write(desktop.path("accounts.csv"), strangers(300) + "\n" + &world.account).unwrap();
    provider.inject(|_, _, _| error("over quota"));
    let mut command = server.command(&with(&watch, &["--webhook", &webhook.url, "--interval", "1"]));
    let _watcher = Running::start(command.stdout(Stdio::piped()).stderr(Stdio::piped()));
    webhook.gets(301, "could_not_check");
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    provider.heal();
    webhook.gets(1, "recovery_pending");
}

#[test]
fn an_outage_pushes_out_no_change_and_an_alarm_passes_what_a_webhook_hangs_on() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (provider, taken) = (Provider::before(&world.chain.node), Arc::new(Mutex::new(None::<Vec<String>>)));
    let kept = taken.clone();
    let webhook = serve(move |_, body| {
        let is_up = kept.lock().unwrap().as_mut().map(|kept| kept.push(body.into())).is_some();
        if is_up && body.contains("could_not_check") {
            silence();
        }
        (if is_up { 200 } else { 503 }, String::new())
    });
    let (server, watch) = server(&desktop, &world, &provider.url);
    let arguments = with(&watch, &["--webhook", &webhook, "--interval", "1"]);
    let once = || server.output(&[&arguments[..], &["--once"]].concat(), b"");
    once();
    world.set(world.choice(&[world.addresses[0].clone(), stranger(2)], 1));
    once();
    fs::write(desktop.path("accounts.csv"), world.account.clone() + &strangers(1100)).unwrap();
    provider.inject(|_, _, _| error("over quota"));
    assert_eq!(once().status.code(), Some(3));

    fs::write(desktop.path("accounts.csv"), &world.account).unwrap();
    provider.heal();
    *taken.lock().unwrap() = Some(vec![]);
    let place = |event: &str| taken.lock().unwrap().iter().flatten().position(|body| body.contains(event));
    let _watcher = Running::start(server.command(&arguments).stdout(Stdio::null()).stderr(Stdio::null()));
    wait_for(|| "the outage's events".into(), || place("could_not_check"));
    assert_eq!(place("guardians_changed"), Some(0));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    wait_for(|| "the alarm".into(), || place("recovery_pending"));
}

#[test]
fn one_alarm_is_acknowledged_by_the_id_in_its_event_and_the_plain_command_says_what_it_covered() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (server, watch) = server(&desktop, &world, world.chain.node.url());
    let handler = crate::support::chain::setFallbackHandlerCall { handler: world.chain.module.parse().unwrap() };
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.chain.send_as(&world.account, &world.account, handler);
    let printed = String::from_utf8(server.output(&with(&watch, &["--once"]), b"").stdout).unwrap();
    let first: serde_json::Value = serde_json::from_str(printed.lines().next().unwrap()).unwrap();
    let one = server.json(&["acknowledge", &world.account, "--alarm", first["alarm_id"].as_str().unwrap()]);
    assert_eq!(one["alarms"][0]["event"], "recovery_pending");
    let rest = server.prose(&["acknowledge", &world.account]);
    assert!(rest.starts_with("1 alarm will not repeat") && rest.contains("is unsafe"), "{rest}");
}
