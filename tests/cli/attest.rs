//! The email and SMS guardian.

use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::message::Message;

use crate::support::relay::{relay, use_relay};
use crate::support::service::{Service, TWILIO_TOKEN, Twilio, code_in};
use crate::support::world::{Scheme, World, submit};
use crate::support::{chain::stranger, cli::Cli, desktop::Desktop, peers::exchange, secrets::lock, wait_for};

const NUMBER: &str = "+12025550143";

fn registering(world: &World, service: &Service, contact: &str, code: Option<String>) -> RegisterContact {
    RegisterContact { target: world.target(), service: service.link.clone(), contact: contact.into(), code }
}

/// Registers the holder's contact, and gives the service's address as a guardian.
fn register(world: &World, service: &Service, twilio: &Twilio, contact: &str) -> String {
    assert_eq!(world.holder.run(registering(world, service, contact, None)), None);
    let code = code_in(&twilio.message(twilio.count()).1);
    world.holder.run(registering(world, service, contact, Some(code))).unwrap().guardian
}

fn entering(request: &RecoveryView, code: Option<&str>) -> EnterCode {
    EnterCode { id: request.id.clone(), guardian: None, code: code.map(String::from) }
}

fn wrong(code: &str) -> String {
    format!("{:08}", (code.parse::<u64>().unwrap() + 1) % 100_000_000)
}

#[test]
fn a_code_by_sms_approves_its_own_request_only_on_a_hidden_list_too() {
    let (relay, twilio) = (relay(), Twilio::start());
    let mut world = World { scheme: Scheme::HiddenHub, ..World::with_relays(&[relay.url()]) };
    let service = Service::start(&world, &Service::texting(&twilio));
    world.enrol(1);
    let guardian = register(&world, &service, &twilio, "+1 (202) 555-0143");
    let list = [world.addresses[0].clone(), guardian];
    assert!(
        world
            .holder
            .refuses(Code::BadGuardianList, ReviewGuardians { choice: world.choice(&list, 1) })
            .contains("services alone")
    );
    world.set(world.choice(&list, 2));
    world.holder.run(SendMail {});

    let (impostor, new) = (world.newcomer("Impostor"), world.newcomer("New"));
    let hostile = world.post_request(&impostor);
    twilio.message(2);
    let request = world.post_request(&new);
    let (to, message) = twilio.message(3);
    assert!(to == NUMBER && message.contains(&world.account) && message.contains(&new.owner), "{message}");
    impostor.refuses(Code::WrongServiceCode, entering(&hostile, Some(&code_in(&message))));
    new.refuses(Code::BadInput, entering(&request, Some("1234")));
    assert_eq!(new.run(entering(&request, Some(&code_in(&message)))).approvals, 1);
    assert_eq!(impostor.fetches().recoveries[0].approvals, 0);
    assert!(world.holder.fetches().accounts[0].alarms.len() == 1);
    new.open(&world.guardians[0].approve(&request).link);
    new.run(submit(&request));
    assert!(!service.stored().contains(&NUMBER[1..]));
}

#[test]
fn codes_expire_and_tries_and_sends_are_limited_across_restarts() {
    let (relay, twilio) = (relay(), Twilio::start());
    let (world, texting) = (World::with_relays(&[relay.url()]), Service::texting(&twilio));
    let mut service = Service::start(&world, &texting);
    world.set(world.choice(&[register(&world, &service, &twilio, NUMBER), stranger(2)], 2));
    world.holder.run(SendMail {});
    let new = world.person("New");
    let request = world.post_request(&new);
    let code = code_in(&twilio.message(2).1);
    let guess = || drop(new.refuses(Code::WrongServiceCode, entering(&request, Some(&wrong(&code)))));
    (0..3).for_each(|_| guess());
    service.restart(&[&texting[..], &["--code-life", "1s"]].concat());
    (0..2).for_each(|_| guess());
    new.refuses(Code::ServiceCodeExpired, entering(&request, Some(&code)));

    new.run(entering(&request, None));
    std::thread::sleep(std::time::Duration::from_secs(1));
    new.refuses(Code::ServiceCodeExpired, entering(&request, Some(&code_in(&twilio.message(3).1))));
    service.restart(&texting);
    new.run(entering(&request, None));
    new.refuses(Code::TooManyCodes, entering(&request, None));
    assert_eq!(twilio.count(), 4);
    assert_eq!(new.run(entering(&request, Some(&code_in(&twilio.message(4).1)))).approvals, 1);
}

#[test]
fn a_service_whose_home_is_locked_neither_approves_nor_starts() {
    let (relay, twilio) = (relay(), Twilio::start());
    let (world, texting) = (World::with_relays(&[relay.url()]), Service::texting(&twilio));
    let service = Service::start(&world, &texting);
    world.set(world.choice(&[register(&world, &service, &twilio, NUMBER), stranger(2)], 2));
    world.holder.run(SendMail {});
    let new = world.person("New");
    let request = world.post_request(&new);
    let code = code_in(&twilio.message(2).1);
    lock(&service.operator);
    assert!(new.engine.run(entering(&request, Some(&code))).is_err());
    assert!(new.fetches().recoveries[0].approvals == 0 && service.log().contains("app lock is on"));
    let desktop = Desktop::without_keychain();
    assert_eq!(Cli::of(&desktop, &service.operator).refused(&[&["attest"], &texting[..]].concat()), "app_locked");
}

#[test]
fn registering_needs_the_code_shows_nobody_elses_registration_and_tells_the_old_contact() {
    let (relay, twilio) = (relay(), Twilio::start());
    let world = World::with_relays(&[relay.url()]);
    let service = Service::start(&world, &Service::texting(&twilio));
    world.person("Stranger").refuses(Code::NotAnOwner, registering(&world, &service, NUMBER, None));
    world.holder.refuses(Code::ServiceCodeExpired, registering(&world, &service, NUMBER, Some("00000000".into())));
    let guardian = register(&world, &service, &twilio, NUMBER);

    // Another account asks about the same number until the number's limit is reached, and learns nothing.
    let other = world.holder.run(CreateAccount::default()).account.target();
    let probing = |code| RegisterContact { target: other.clone(), ..registering(&world, &service, NUMBER, code) };
    (0..3).for_each(|_| assert_eq!(world.holder.run(probing(None)), None));
    world.holder.refuses(Code::WrongServiceCode, probing(Some(code_in(&twilio.message(1).1))));
    world.holder.refuses(Code::TooManyCodes, probing(None));
    assert_eq!(twilio.count(), 3);

    assert_eq!(register(&world, &service, &twilio, "+12025550199"), guardian);
    let (to, notice) = twilio.message(5);
    assert!(to == NUMBER && notice.contains("now go somewhere else") && !notice.contains("0199"));
}

#[test]
fn each_of_the_providers_errors_is_told_to_the_holder_and_logged_without_the_number() {
    let (relay, twilio) = (relay(), Twilio::start());
    let (mut world, texting) = (World::with_relays(&[relay.url()]), Service::texting(&twilio));
    let mut service = Service::start(&world, &texting);
    let mut is_undelivered = |service: &Service, contact| {
        world.account = world.holder.run(CreateAccount::default()).account.address;
        world.holder.refuses(Code::Undelivered, registering(&world, service, contact, None));
    };
    for contact in ["+15005550001", "+15005550004", "+15005550429", "+15005550503", "maya@example.org"] {
        is_undelivered(&service, contact);
    }
    service.restart(&texting.iter().map(|word| if *word == TWILIO_TOKEN { "wrong" } else { word }).collect::<Vec<_>>());
    is_undelivered(&service, NUMBER);
    let log = service.log();
    assert!(
        ["21211", "21610", "20429", "HTTP 503", "not set up", "20003"].iter().all(|cause| log.contains(cause)),
        "{log}"
    );
    assert!(!log.contains("555") && !log.contains("maya") && !log.contains(TWILIO_TOKEN), "{log}");
}

#[test]
fn a_seated_service_keeps_its_contact_and_confirms_by_itself() {
    let (relay, twilio) = (relay(), Twilio::start());
    let world = World::with_relays(&[relay.url()]);
    let service = Service::start(&world, &Service::texting(&twilio));
    world.set(world.choice(&[register(&world, &service, &twilio, NUMBER), stranger(2)], 2));
    world.holder.run(registering(&world, &service, "+12025550199", None));
    world.holder.refuses(
        Code::BadGuardianList,
        registering(&world, &service, "+12025550199", Some(code_in(&twilio.message(2).1))),
    );

    world.skip("400d");
    let confirmed =
        || Some(world.holder.fetches().accounts[0].status.clone()?.health?.confirmed).filter(|count| *count == 1);
    wait_for(|| "the service to confirm".into(), confirmed);
}

#[test]
fn a_services_message_carries_the_warning_and_a_code_from_before_it_approves_nothing() {
    let (relay, twilio) = (relay(), Twilio::start());
    let mut world = World::with_relays(&[relay.url()]);
    let service = Service::start(&world, &Service::texting(&twilio));
    world.enrol(1);
    let guardian = register(&world, &service, &twilio, NUMBER);
    world.set(world.choice(&[world.addresses[0].clone(), guardian], 2));
    world.holder.run(SendMail {});
    let new = world.person("New");
    let request = world.post_request(&new);
    let entering = |code| EnterCode { id: request.id.clone(), guardian: None, code };
    let before = twilio.message(2).1;
    assert!(!before.contains("WARNING"));

    world.guardians[0].warns(&request);
    world.guardians[0].run(SendMail {});
    let is_warned = || service.operator.sees().requests[0].warned_by.first().cloned();
    wait_for(|| "the service to hear the warning".into(), is_warned);
    new.refuses(Code::ServiceCodeExpired, entering(Some(code_in(&before))));
    new.run(entering(None));
    let after = twilio.message(3).1;
    assert!(after.starts_with("WARNING: A guardian warned against this request"), "{after}");
    assert_eq!(new.run(entering(Some(code_in(&after)))).approvals, 1);
}

#[test]
fn a_service_dials_no_requester_before_the_right_code_and_its_verdicts_still_arrive() {
    let (theirs, own, twilio) = (relay(), relay(), Twilio::start());
    let mut world = World { scheme: Scheme::HiddenHub, ..World::with_relays(&[theirs.url()]) };
    let service = Service::start(&world, &Service::texting(&twilio));
    world.enrol(1);
    let guardian = register(&world, &service, &twilio, NUMBER);
    world.set(world.choice(&[world.addresses[0].clone(), guardian], 2));
    let new = world.newcomer("New");
    use_relay(&new, own.url());
    let request = world.post_request(&new);
    let code = code_in(&twilio.message(2).1);
    let entering = |code: &str| EnterCode { id: request.id.clone(), guardian: None, code: Some(code.into()) };
    new.refuses(Code::WrongServiceCode, entering(if code == "00000000" { "00000001" } else { "00000000" }));

    let Ok(Message::Card(card)) = Message::from_text(&world.holder.run(GetCard { target: world.target() }).link) else {
        panic!()
    };
    let guardians: Vec<_> = card.records.iter().map(|record| record.verified().unwrap().mailbox.0).collect();
    let letters = exchange(own.url(), &[]);
    assert!(letters.iter().flat_map(|wrap| wrap.tags.public_keys()).all(|to| guardians.contains(&to.to_bytes())));
    assert_eq!(new.run(entering(&code)).approvals, 1);
}
