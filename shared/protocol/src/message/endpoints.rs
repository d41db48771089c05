//! Relay and push addresses that arrive in messages. A sender must not make this device connect to its local network.

use url::{Host, Url};

use crate::base::chains;

pub const MAX_RELAYS: usize = 8;
/// Each has a different operator, and is reported to serve gift wraps. A new network starts with these relays, so a new
/// device looks for guardians there. The first release posts and looks on nos.lol too, which is where the two meet.
const DEFAULT_RELAYS: [&str; 4] =
    ["wss://relay.primal.net/", "wss://nostr.oxtr.dev/", "wss://nostr.data.haus/", "wss://nos.lol/"];
/// The first release names this relay, which is reported to take gift wraps and never serve them, beside one that works.
const UNFIT_BESIDE: (&str, &str) = ("wss://relay.damus.io/", "wss://nos.lol/");
pub const DEFAULT_PUSH_SERVER: &str = "https://ntfy.sh";

pub fn default_relays(chain_id: u64) -> Vec<String> {
    DEFAULT_RELAYS.iter().filter(|_| chain_id != chains::PRACTICE).map(ToString::to_string).collect()
}

/// Admits a public name over TLS or, on a practice network, only this machine.
fn admit(text: &str, chain_id: u64, [secure, plain]: [&str; 2]) -> Option<Url> {
    let url = Url::parse(text)
        .ok()
        .filter(|url| text.len() <= 200 && url.username().is_empty() && url.password().is_none())?;
    let admitted = match (url.host()?, chain_id == chains::PRACTICE) {
        (Host::Ipv4(address), true) => address.is_loopback() && url.scheme() == plain,
        (Host::Domain(name), true) => name == "localhost" && url.scheme() == plain,
        (Host::Domain(name), false) => {
            let ending = name.trim_end_matches('.').rsplit_once('.').map(|(_, ending)| ending);
            url.scheme() == secure
                && ending
                    .is_some_and(|ending| !["local", "localhost", "internal", "lan", "home", "arpa"].contains(&ending))
        }
        _ => false,
    };
    admitted.then_some(url)
}

/// Our own relays, and those of the other side that may be used.
pub fn relays(own: &[String], theirs: &[String], chain_id: u64) -> Vec<String> {
    let (unfit, has_better) = (UNFIT_BESIDE.0, theirs.iter().any(|relay| relay == UNFIT_BESIDE.1));
    let theirs = theirs
        .iter()
        .filter(|relay| !has_better || *relay != unfit)
        .filter_map(|relay| admit(relay, chain_id, ["wss", "ws"]))
        .take(MAX_RELAYS);
    let mut all: Vec<String> = own.iter().cloned().chain(theirs.map(String::from)).collect();
    all.sort();
    all.dedup();
    all
}

/// The relays on which records and backups are posted and looked for. There are none while mail is off.
pub fn posting_relays(own: &[String], own_only: bool, chain_id: u64) -> Vec<String> {
    let shared = if own_only || own.is_empty() { vec![] } else { default_relays(chain_id) };
    relays(own, &shared, chain_id)
}

/// Whether this is a topic on an ntfy server, and no other page of it.
pub fn is_push_topic(text: &str, chain_id: u64) -> bool {
    admit(text, chain_id, ["https", "http"]).is_some_and(|url| {
        let topic = url.path().strip_prefix("/keykin-").unwrap_or("/");
        url.query().is_none() && topic.bytes().all(|byte| byte.is_ascii_hexdigit())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_cannot_name_a_private_or_unencrypted_relay() {
        let theirs = [
            "wss://a.example.org",
            "ws://b.example.org",
            "wss://127.0.0.1",
            "wss://[::1]",
            "wss://nas.local.",
            "wss://nas",
            "ws://127.0.0.1:7",
        ];
        let theirs = theirs.map(String::from);
        assert_eq!(relays(&[], &theirs, chains::ETHEREUM), ["wss://a.example.org/"]);
        assert_eq!(relays(&[], &theirs, chains::PRACTICE), ["ws://127.0.0.1:7/"]);
        assert_eq!(default_relays(chains::PRACTICE), [""; 0]);
    }

    #[test]
    fn postings_go_to_the_default_relays_only_if_the_user_lets_them() {
        let own = ["wss://a.example.org/".to_owned()];
        let shared = posting_relays(&own, false, chains::ETHEREUM);
        assert!(shared.contains(&own[0]) && DEFAULT_RELAYS.iter().all(|relay| shared.contains(&relay.to_string())));
        assert_eq!(posting_relays(&own, true, chains::ETHEREUM), own);
        assert_eq!(posting_relays(&[], false, chains::ETHEREUM), [""; 0]);
    }

    #[test]
    fn a_home_with_the_first_releases_relays_moves_and_still_shares_one_with_that_release() {
        let released = ["wss://relay.damus.io/", "wss://nos.lol/", "wss://nostr.mom/"].map(String::from);
        let renewed = |mut relays: Vec<String>| {
            crate::base::defaults::renew(&mut relays, 0, default_relays(chains::ETHEREUM));
            relays
        };
        assert_eq!(renewed(released.to_vec()), DEFAULT_RELAYS);
        assert_eq!(renewed(released[1..].to_vec()), released[1..]);
        assert!(DEFAULT_RELAYS.contains(&released[1].as_str()));
        assert_eq!(relays(&[], &released, chains::ETHEREUM), released[1..]);
        assert_eq!(relays(&[], &released[..1], chains::ETHEREUM), released[..1]);
    }

    #[test]
    fn a_push_address_is_a_topic_and_nothing_else() {
        assert!(is_push_topic("https://push.example.org/keykin-0af3", 1));
        for text in
            ["https://push.example.org/admin", "https://push.example.org/keykin-0a?x=1", "http://127.0.0.1/keykin-0a"]
        {
            assert!(!is_push_topic(text, 1), "{text}");
        }
    }
}
