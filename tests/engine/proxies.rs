//! Everything leaves by one route and trusts one store. Only the tests' proxies know the names that end in `.test`.

use std::time::Duration;

use keykin_api::*;

use crate::support::world::{Person, World, engine_at, engine_with};
use crate::support::{link::port_of, proxy::Proxy, relay::relay, secrets::lock, tls::Authority, wait_for};

const PROVIDER: &str = "https://provider.test/";
const RELAY: &str = "wss://relay.test/";

fn network(rpc: &str) -> AddNetwork {
    AddNetwork { name: "Practice".into(), rpc: vec![rpc.into()], relays: vec![RELAY.into()], no_relays: false }
}

fn finding(person: &Person, topic: Topic) -> Finding {
    person.run(Diagnose {}).into_iter().find(|finding| finding.topic == topic).unwrap()
}

#[test]
fn a_provider_and_a_relay_are_reached_through_each_kind_of_proxy_and_with_one_authority() {
    let (mut world, relay, authority) = (World::new(), relay(), Authority::new());
    let provider = authority.front("provider.test", port_of(world.chain.node.url()));
    let relay = authority.far_front("relay.test", port_of(relay.url()), Duration::from_millis(10));
    let mut secure = Proxy::http();
    let front = authority.front("127.0.0.1", port_of(&secure.url));
    secure.url = format!("https://127.0.0.1:{}", front.port());
    for (variable, proxy) in [("HTTPS_PROXY", Proxy::http()), ("https_proxy", secure), ("all_proxy", Proxy::socks())] {
        proxy.map("provider.test", provider.port());
        proxy.map("relay.test", relay.port());
        proxy.require_sign_in("maya", "p@ss word");
        let (address, file) = (proxy.url.replace("//", "//maya:p%40ss word@"), authority.file());
        let variables = [(variable, &address[..]), ("SSL_CERT_FILE", file.to_str().unwrap())];
        world.holder.engine = engine_with(&world.holder.home, &variables);
        world.holder.run(network(PROVIDER));
        assert_eq!(world.holder.run(FetchMail {}).could_not_check, None);
        assert_eq!(finding(&world.holder, Topic::Providers).condition, Condition::Ok);
        assert!(["provider.test", "relay.test"].iter().all(|name| proxy.passed().contains(&name.to_string())));
        assert_eq!(proxy.refused(), [""; 0]);
    }
}

#[test]
fn a_certificate_fault_and_a_proxy_fault_are_each_named() {
    let (world, authority) = (World::new(), Authority::new());
    let (front, file) = (authority.front("provider.test", port_of(world.chain.node.url())), authority.file());
    for proxy in [Proxy::http(), Proxy::socks()] {
        let address = proxy.url.replace("//", "//maya:hunter2@");
        let says = |address: &str, file: &str, rpc: &str, cause: &str| {
            let engine = engine_with(&world.holder.home, &[("ALL_PROXY", address), ("SSL_CERT_FILE", file)]);
            let message = engine.run(network(rpc)).unwrap_err().message;
            assert!(message.contains(cause) && !message.contains("hunter"), "{address} to {rpc}: {message}");
        };
        let trusted = file.to_str().unwrap();
        proxy.require_sign_in("maya", "hunter2");
        proxy.map("provider.test", front.port());
        proxy.map("other.test", front.port());
        says(&address, "", PROVIDER, "authority that this device does not trust. If the server");
        says(&address, trusted, "https://other.test", "certificate is for another name");
        says(&address, trusted, "https://127.unknown.test", "would not connect");
        assert_eq!(proxy.refused(), ["127.unknown.test"]);
        for rpc in [PROVIDER, "http://provider.test"] {
            says(&proxy.url, trusted, rpc, "user name and password");
            says(&address.replace("hunter2", "hunter3"), trusted, rpc, "user name and password");
            says(&address.replace("hunter2", "hunter/2"), trusted, rpc, "ALL_PROXY is not");
        }
        drop(proxy);
        for rpc in [PROVIDER, "http://provider.test"] {
            says(&address, trusted, rpc, "the proxy could not be reached");
            says(&address, trusted, rpc, "set by the variable ALL_PROXY");
        }
    }

    let proxy = Proxy::http();
    let front = authority.front("127.0.0.1", port_of(&proxy.url));
    let engine = engine_with(&world.holder.home, &[("HTTPS_PROXY", &format!("https://127.0.0.1:{}", front.port()))]);
    let message = engine.run(network(PROVIDER)).unwrap_err().message;
    assert!(message.contains("the proxy's certificate") && message.contains("HTTPS_PROXY"), "{message}");
}

#[test]
fn a_proxy_at_fault_fails_the_route_and_every_next_step_leads_to_its_setting() {
    let (world, relay, proxy) = (World::new(), relay(), Proxy::http());
    let holder = &world.holder;
    proxy.map("provider.test", port_of(world.chain.node.url()));
    proxy.map("relay.test", port_of(relay.url()));
    holder.run(choosing(&proxy));
    holder.run(network("http://provider.test"));
    assert_eq!(finding(holder, Topic::Route).condition, Condition::Ok);
    assert!(!holder.sees().networks[0].is_proxy_failing);

    let leads_to_the_setting = |cause: &str| {
        // A new engine has no connection left from the time when the proxy worked.
        let holder = Person { engine: engine_at(&holder.home), owner: holder.owner.clone(), home: holder.home.clone() };
        let findings = holder.run(Diagnose {}).into_iter();
        let failed = findings.filter(|finding| finding.condition == Condition::Failed);
        let (topics, mut said): (Vec<_>, Vec<_>) = failed.map(|finding| (finding.topic, finding.message)).unzip();
        assert!([Topic::Providers, Topic::Relays, Topic::Route].iter().all(|it| topics.contains(it)), "{said:?}");
        said.push(holder.refuses(ErrorCode::CouldNotCheck, world.status()));
        for message in said {
            assert!(message.contains(cause) && message.contains("Settings → Proxy"), "{message}");
            assert!(!["another provider", "other relays", "your connection"].iter().any(|it| message.contains(it)));
        }
        let mail = holder.run(FetchMail {}).could_not_check.unwrap();
        assert!(mail.contains("Settings → Proxy") && !mail.contains("change the relays"), "{mail}");
        assert!(holder.sees().networks[0].is_proxy_failing);
    };
    proxy.require_sign_in("maya", "hunter2");
    leads_to_the_setting("user name and password");
    drop(proxy);
    leads_to_the_setting("the proxy could not be reached");
}

fn choosing(proxy: &Proxy) -> SetProxy {
    SetProxy { address: Secret::new(proxy.url.clone()), except: vec![] }
}

#[test]
fn a_running_engine_leaves_the_old_proxy_when_another_process_sets_a_new_one() {
    let (world, relay, [old, new]) = (World::new(), relay(), [Proxy::socks(), Proxy::socks()]);
    for proxy in [&old, &new] {
        proxy.map("provider.test", port_of(world.chain.node.url()));
        proxy.map("relay.test", port_of(relay.url()));
    }
    let holder = &world.holder;
    holder.run(choosing(&old));
    holder.run(AddNetwork { relays: vec!["ws://relay.test".into()], ..network("http://provider.test") });
    assert_eq!(holder.run(FetchMail {}).could_not_check, None);
    assert!(old.open_to("relay.test") > 0);

    engine_at(&holder.home).run(choosing(&new)).unwrap();
    wait_for(|| "the old connections to close".into(), || (old.open_to("relay.test") == 0).then_some(()));
    let before = old.passed();
    holder.run(GetStatus { target: world.target() });
    assert_eq!(holder.run(FetchMail {}).could_not_check, None);
    assert!(new.open_to("relay.test") > 0 && new.passed().contains(&"provider.test".into()), "{:?}", new.passed());
    assert_eq!(old.passed(), before);

    lock(holder);
    holder.refuses(ErrorCode::AppLocked, choosing(&old));
    holder.refuses(ErrorCode::AppLocked, ClearProxy {});
    assert_eq!(holder.run(GetProxy {}).address, Some(new.url.clone()));
}
