//! Providers that disagree, and stops that leave something undone.

use alloy_primitives::B256;
use keykin_api::{Secret, SetProxy};
use serde_json::json;

use crate::support::liar::{Liar, Lie, PLANTED};
use crate::support::provider::{Provider, result};
use crate::support::secrets::{LOCK, lock};
use crate::support::{app::App, chain::stranger, desktop::Desktop, link::port_of, proxy::Proxy, world::World};

#[test]
fn a_holder_stops_a_recovery_while_a_provider_lies_and_then_removes_that_provider() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let liar = Liar::before(&world.chain.node);
    liar.serve(&world.holder, 2);
    world.holder.sees();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    liar.tell(Lie::Shows(world.forge_planted_module(false)));
    let app = App::of(&desktop, &world.holder);
    app.sees("cannot tell which is right").click("Stop it").sees("Provider 1 still shows a recovery");
    app.sees("something is left").shot("stopped-in-part");
    assert!(!liar.was_given(&stranger(PLANTED)));
    app.click("Done").shot("account-disputed").click("Change the provider").sees("A third would settle it");
    liar.tell(Lie::None);
    app.paste("Another provider", "node.example.org").click("Add this provider").sees("should begin with https://");
    app.paste("Another provider", world.chain.node.url())
        .click("Add this provider")
        .sees("Provider 3")
        .shot("providers");
    lock(&world.holder);
    app.click("Provider 1").sees("2 others remain").shot("remove-provider").click("Remove it");
    app.paste("App lock passphrase", LOCK).click("Unlock");
    app.sees("A third would settle it");
    assert_eq!(world.holder.run(keykin_api::GetProviders { network: None }).len(), 2);
}

#[test]
fn a_proxy_is_set_and_cleared_in_settings() {
    let (desktop, world, proxy) = (Desktop::without_keychain(), World::new(), Proxy::socks());
    let app = App::of(&desktop, &world.holder);
    app.click("Settings").click("Proxy").sees("connects directly");
    app.paste("Proxy address", "ftp://proxy.test").click("Use this proxy").sees("not a proxy");
    app.paste("Proxy address", &proxy.url.replace("//", "//maya:hunter2@")).paste("Exceptions", "nas.test, 10.0.0.0/8");
    app.click("Use this proxy")
        .sees(&format!("through {},", proxy.url))
        .sees("directly: nas.test, 10.0.0.0/8")
        .shot("proxy");
    app.click("Stop using it").sees("connects directly");
}

#[test]
fn a_dead_proxy_leads_to_its_setting() {
    let (desktop, world, proxy) = (Desktop::without_keychain(), World::protected(1, 1), Proxy::socks());
    proxy.map("provider.test", port_of(world.chain.node.url()));
    world.holder.run(SetProxy { address: Secret::new(proxy.url.clone()), except: vec![] });
    world.holder.use_providers(&["http://provider.test"]);
    drop(proxy);
    let app = App::of(&desktop, &world.holder);
    app.sees("Could not check").click("Account on").sees("Settings → Proxy").shot("proxy-down");
    app.click("Check the proxy").sees("is set to connect through");
}

#[test]
fn a_stop_that_waits_for_a_block_says_so_and_counts_the_blocks() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    // The provider holds the stop back, so that blocks are made without it.
    let (provider, (keep, kept)) = (Provider::before(&world.chain.node), std::sync::mpsc::channel());
    world.holder.use_providers(&[&provider.url]);
    provider.inject(move |_, method, params| {
        (method == "eth_sendRawTransaction").then(|| keep.send(params.clone())).and(result(json!(B256::ZERO)))
    });
    let app = App::of(&desktop, &world.holder);
    app.click("Stop it").sees("Sent. Waiting for the network to confirm it.");
    world.chain.rpc("evm_setIntervalMining", json!([1]));
    app.sees("blocks so far)").shot("stop-waiting");
    world.chain.rpc("eth_sendRawTransaction", kept.recv().unwrap());
    app.is_on("Stopped");
}

#[test]
fn a_proxy_can_be_set_before_a_key_is_restored() {
    let (desktop, proxy) = (Desktop::without_keychain(), Proxy::socks());
    let app = App::open(&desktop, "home");
    app.click("I lost access")
        .click("I have my twelve words")
        .click("Set a proxy first")
        .paste("Proxy address", &proxy.url)
        .click("Use this proxy");
    app.sees(&format!("through {},", proxy.url)).click("Back").sees("Set a proxy first");
}
