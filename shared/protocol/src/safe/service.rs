//! The Safe Transaction Service: what is sent to it, and how its replies are read. Nothing that it says is trusted.

use std::ops::RangeInclusive;

use alloy_primitives::{Address, B256, Bytes, U256};
use keykin_words::say;
use serde_json::{Value, json};
use url::{Host, Url};

use super::{SafeTx, Signatures, Transaction, pack_signatures, signatures::MAX_SIGNERS, unpack_signatures};
use crate::base::{Refusal, chains, text};
use crate::evm::signature;

/// Safe's own short names for the networks that Keykin ships.
const SHORT_NAMES: [(u64, &str); 11] = [
    (chains::ETHEREUM, "eth"),
    (10, "oeth"),
    (56, "bnb"),
    (100, "gno"),
    (137, "pol"),
    (480, "wc"),
    (8453, "base"),
    (42161, "arb1"),
    (42220, "celo"),
    (43114, "avax"),
    (chains::SEPOLIA, "sep"),
];
const MAX_URL_BYTES: usize = 300;
const MAX_KEY_BYTES: usize = 4096;
/// The most queued transactions that are fetched, and so the most that can be reported.
const MAX_QUEUED: usize = 10;

/// The typed URL, or else Safe's own, without its `/api`. The API key is sent there, so it must be HTTPS or loopback.
pub fn base_url(typed: Option<&str>, chain_id: u64) -> Result<String, Refusal> {
    let Some(typed) = typed.map(str::trim).filter(|typed| !typed.is_empty()) else {
        let short = SHORT_NAMES.iter().find(|(id, _)| *id == chain_id).map(|(_, short)| short);
        let missing = || Refusal::BadInput(say!("safe-service-no-default", network = chains::describe(chain_id)));
        return short.map(|short| format!("https://api.safe.global/tx-service/{short}")).ok_or_else(missing);
    };
    let is_fit = |url: &Url| {
        let is_here = match url.host() {
            Some(Host::Ipv4(address)) => address.is_loopback(),
            Some(Host::Ipv6(address)) => address.is_loopback(),
            host => host == Some(Host::Domain("localhost")),
        };
        let is_bare = url.username().is_empty() && url.password().or(url.query()).or(url.fragment()).is_none();
        typed.len() <= MAX_URL_BYTES && is_bare && (url.scheme() == "https" || url.scheme() == "http" && is_here)
    };
    let url = Url::parse(typed).ok().filter(is_fit).ok_or_else(|| Refusal::BadInput(say!("safe-service-bad-url")))?;
    let path = url.path().trim_end_matches('/');
    Ok(format!("{}{}", url.origin().ascii_serialization(), path.strip_suffix("/api").unwrap_or(path)))
}

/// An API key as it was pasted, or `None` if that was blank.
pub fn api_key(pasted: &str) -> Result<Option<&str>, Refusal> {
    let key = pasted.trim().trim_start_matches("Bearer ").trim_start();
    match key.len() <= MAX_KEY_BYTES && key.bytes().all(|byte| byte.is_ascii_graphic()) {
        true => Ok(Some(key).filter(|key| !key.is_empty())),
        false => Err(Refusal::BadInput(say!("safe-service-bad-key"))),
    }
}

/// The path and body that propose a transaction. `None` until an owner has signed, since the service would not show it.
pub(crate) fn proposal(transaction: &SafeTx, signatures: &Signatures) -> Option<(String, Value)> {
    let (Transaction { to, value, data, operation }, nobody) = (&transaction.transaction, Address::ZERO.to_string());
    let digest = transaction.signable().digest();
    let body = json!({
        "to": to.to_string(), "value": value.to_string(), "data": data, "operation": operation, "safeTxGas": "0",
        "baseGas": "0", "gasPrice": "0", "gasToken": nobody, "refundReceiver": nobody, "nonce": transaction.nonce,
        "contractTransactionHash": digest, "sender": signatures.keys().next()?.to_string(),
        "signature": pack_signatures(digest, signatures), "origin": json!({ "name": "Keykin" }).to_string(),
    });
    Some((format!("/api/v2/safes/{}/multisig-transactions/", transaction.safe.address), body))
}

pub fn transaction_path(digest: B256) -> String {
    format!("/api/v2/multisig-transactions/{digest}/")
}

/// For each confirmation, the signer that its signature names, if it can be read. Its other fields are ignored.
pub fn confirmations(digest: B256, reply: &Value) -> Option<Vec<Option<(Address, Bytes)>>> {
    let claim = |confirmation: &Value| {
        let packed = signature::parse(confirmation["signature"].as_str()?).ok()?;
        unpack_signatures(digest, &packed).into_iter().next()
    };
    Some(reply["confirmations"].as_array()?.iter().take(MAX_SIGNERS).map(claim).collect())
}

pub fn queue_path(safe: Address, nonce: u64) -> String {
    let query = format!("executed=false&nonce__gte={nonce}&ordering=nonce&limit={MAX_QUEUED}");
    format!("/api/v2/safes/{safe}/multisig-transactions/?{query}")
}

/// A transaction that waits for signatures, by the service's word. None of it is free text.
#[derive(Debug, PartialEq)]
pub struct Queued {
    pub nonce: u64,
    pub digest: B256,
    pub to: Address,
    pub value: U256,
}

/// What is queued at these nonces, apart from `own`. `None` if any of the reply makes no sense.
pub fn rivals(reply: &Value, nonces: &RangeInclusive<u64>, own: Option<B256>) -> Option<Vec<Queued>> {
    // The service gives a number as a JSON string or a JSON number, depending on its version.
    let number = |value: &Value| value.as_u64().map(U256::from).or_else(|| value.as_str()?.parse().ok());
    let read = |entry: &Value| {
        Some(Queued {
            nonce: number(&entry["nonce"])?.saturating_to(),
            digest: entry["safeTxHash"].as_str()?.parse().ok()?,
            to: entry["to"].as_str()?.parse().ok()?,
            value: number(&entry["value"])?,
        })
    };
    let mut queued: Vec<Queued> =
        reply["results"].as_array()?.iter().take(MAX_QUEUED).map(read).collect::<Option<_>>()?;
    queued.retain(|one| nonces.contains(&one.nonce) && Some(one.digest) != own);
    Some(queued)
}

/// The first message in an error reply, made harmless and short. A message that quotes the API key is skipped.
pub fn complaint(reply: &Value, key: Option<&str>) -> Option<String> {
    let said = match reply {
        Value::Array(items) => return items.iter().find_map(|item| complaint(item, key)),
        Value::Object(fields) => return fields.values().find_map(|field| complaint(field, key)),
        other => text::untrusted(other.as_str()?, text::MAX_NOTE_CHARS),
    };
    // A service may quote only a part of the key, and the cut above may leave only a part.
    let quotes = |key: &str| {
        key.as_bytes()
            .windows(key.len().clamp(1, 8))
            .any(|part| said.as_bytes().windows(part.len()).any(|it| it == part))
    };
    (!key.is_some_and(quotes)).then_some(said)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::key;

    #[test]
    fn an_address_is_tidied_and_one_that_would_expose_the_key_is_refused() {
        assert!(chains::SHIPPED.iter().all(|chain| base_url(None, chain.id).is_ok()));
        assert_eq!(base_url(Some(" "), 137).unwrap(), "https://api.safe.global/tx-service/pol");
        assert_eq!(base_url(Some(" https://safe.example.org/txs/api/ "), 1).unwrap(), "https://safe.example.org/txs");
        assert_eq!(base_url(Some("http://127.0.0.1:8000"), 1).unwrap(), "http://127.0.0.1:8000");
        for unfit in ["", "example.org", "http://127.example.org", "https://a:b@example.org", "https://example.org?k=1"]
        {
            assert!(base_url(Some(unfit), chains::PRACTICE).is_err(), "{unfit}");
        }
    }

    #[test]
    fn a_key_cannot_add_a_header_and_is_never_quoted_back() {
        assert_eq!([api_key("Bearer a.b-c\r\n"), api_key(" \n")], [Ok(Some("a.b-c")), Ok(None)]);
        assert!(api_key("abc\r\nHost: elsewhere").is_err());
        let says = |text: &str| complaint(&json!({ "nonFieldErrors": [text] }), Some("very-secret-key"));
        assert_eq!(says("Not an\u{1b}[2J\nowner").unwrap(), "Not an [2J owner");
        assert_eq!(says("Bad token very-secret…"), None);
    }

    #[test]
    fn only_another_transaction_at_the_same_nonce_is_a_rival_and_nonsense_is_no_empty_queue() {
        let [own, other] = [1, 2].map(B256::repeat_byte);
        let entry = |nonce: Value, hash| json!({ "nonce": nonce, "safeTxHash": hash, "to": key(3), "value": "5" });
        let reply = json!({ "results": [entry(json!(6), own), entry(json!("6"), other), entry(json!(7), other)] });
        let rival = Queued { nonce: 6, digest: other, to: key(3), value: U256::from(5) };
        assert_eq!(rivals(&reply, &(6..=6), Some(own)), Some(vec![rival]));
        for nonsense in [json!({}), json!({ "results": [entry(json!("<b>"), other)] })] {
            assert_eq!(rivals(&nonsense, &(6..=6), None), None);
        }
    }
}
