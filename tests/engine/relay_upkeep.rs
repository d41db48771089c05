//! Relays that limit, that forget, and that are far away.

use std::time::Duration;

use keykin_api::*;
use keykin_practice::PracticeRelay;

use crate::support::relay::{LimitedRelay, relay, use_relay};
use crate::support::world::{Person, World, engine_with};
use crate::support::{free_port, link::port_of, post::Post, proxy::Proxy, tls::Authority};

fn on_relays(person: &Person) -> Finding {
    person.run(Diagnose {}).into_iter().find(|finding| finding.topic == Topic::Relays).unwrap()
}

#[test]
fn a_relay_that_limits_is_spared_routine_mail_and_one_command_still_gets_not_me_through() {
    let relay = LimitedRelay::start(9);
    let world = World::protected(1, 5);
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    let request = world.person("Impostor").run(world.asking());
    holder.open(&ana.run(Warn { id: ana.open(&request.link).id, reason: None }).link);

    // Five guardians are owed a hello and a posting each, which is more than the relay takes.
    use_relay(holder, &relay.url);
    let report = holder.run(SendMail {});
    assert!(report.held_back > 0 && relay.taken() > 0, "{report:?}");
    let taken = relay.taken();
    assert_eq!((holder.run(SendMail {}).held_back, relay.taken()), (report.held_back, taken));

    holder.run(NotMe { target: world.target() });
    holder.run(SendMail {});
    assert_eq!(holder.sees().accounts[0].alarms[0].denial, Some(Delivery::Sent));
}

#[test]
fn a_new_device_finds_the_guardian_after_the_relay_restarts_empty() {
    let port = free_port();
    let mut relay = PracticeRelay::start(port, false).unwrap();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    for mender in [holder, ana] {
        mender.fetches();
        drop(relay);
        relay = PracticeRelay::start(port, false).unwrap();
        let delivery = || {
            let new = world.person("New");
            world.post_request(&new);
            new.sees().recoveries[0].seats[0].delivery
        };
        assert_eq!(delivery(), Delivery::ByHand);
        mender.fetches();
        assert_eq!(delivery(), Delivery::Sent);
    }
    assert_eq!(world.restored(ana).fetches().guarded[0].holder_name.as_deref(), Some("Maya"));
}

#[test]
fn the_doctor_fails_a_relay_that_takes_a_letter_and_does_not_give_it_back() {
    let (hoarder, challenging) = (Post::start(), PracticeRelay::start(0, true).unwrap());
    let world = World::with_relays(&[&hoarder.url]);
    let finding = on_relays(&world.holder);
    assert!(finding.condition == Condition::Failed && finding.message.contains("did not give it back"), "{finding:?}");
    assert_eq!(hoarder.sacks().in_transit.len(), 1);
    use_relay(&world.holder, challenging.url());
    assert_eq!(on_relays(&world.holder).condition, Condition::Ok);
}

#[test]
fn a_far_relay_works_through_tls_and_a_proxy_and_a_fault_in_either_is_named() {
    let (relay, authority, proxy) = (relay(), Authority::new(), Proxy::socks());
    let mut world = World::with_relays(&[relay.url()]);
    let front = authority.far_front("relay.test", port_of(relay.url()), Duration::from_millis(200));
    proxy.map("relay.test", front.port());
    use_relay(&world.holder, "wss://relay.test");
    let (address, file) = (proxy.url.clone(), authority.file());
    let mut said = |trusted: &str| {
        world.holder.engine = engine_with(&world.holder.home, &[("ALL_PROXY", &address), ("SSL_CERT_FILE", trusted)]);
        [on_relays(&world.holder).message, world.holder.run(FetchMail {}).could_not_check.unwrap_or_default()]
    };
    assert_eq!(said(file.to_str().unwrap()), ["Working: 1 of 1.", ""]);
    assert!(said("").iter().all(|message| message.contains("authority that this device does not trust")));
    drop(proxy);
    assert!(said("").iter().all(|message| message.contains("the proxy could not be reached")));
}
