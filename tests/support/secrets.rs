//! A person's twelve words, and the app lock that guards them.

use alloy_signer_local::{MnemonicBuilder, coins_bip39::English};
use keykin_api::{CheckPhrase, Secret, SetAppLock, ShowPhrase};

use super::world::Person;

pub const LOCK: &str = "caf\u{e9} on Elm Street";

pub fn secret(text: &str) -> Secret {
    Secret::new(text.into())
}

pub fn locking(passphrase: &str) -> SetAppLock {
    SetAppLock { on: true, passphrase: secret(passphrase) }
}

/// Passes the check of the twelve words, and gives them.
pub fn back_up(person: &Person) -> String {
    let phrase = person.run(ShowPhrase {}).phrase.expose().to_owned();
    person.run(CheckPhrase { phrase: secret(&phrase) });
    phrase
}

/// Turns the app lock on with [`LOCK`], and gives the twelve words.
pub fn lock(person: &Person) -> String {
    let phrase = back_up(person);
    person.run(locking(LOCK));
    phrase
}

/// The same words with two of them swapped, such that they still pass the checksum.
pub fn swapped(phrase: &str) -> String {
    let swap = |(one, other): (usize, usize)| {
        let mut words: Vec<&str> = phrase.split(' ').collect();
        words.swap(one, other);
        words.join(" ")
    };
    let pairs = (0..12).flat_map(|one| (0..one).map(move |other| (one, other)));
    let singles = pairs.map(swap).filter(|words| words != phrase);
    // One phrase in seventy has no such pair, so each swap is tried in reverse order too.
    let mut all = singles.clone().chain(singles.map(|words| words.rsplit(' ').collect::<Vec<_>>().join(" ")));
    all.find(|words| MnemonicBuilder::<English>::default().phrase(words.as_str()).build().is_ok()).unwrap()
}
