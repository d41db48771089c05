//! The practice relay, and a person's choice of relay.

use keykin_api::SetRelays;
use keykin_practice::PracticeRelay;

use super::world::Person;

pub fn relay() -> PracticeRelay {
    PracticeRelay::start(0, false).unwrap()
}

pub fn use_relay(person: &Person, url: &str) {
    person.run(SetRelays { network: "Practice".into(), relays: vec![url.into()] });
}
