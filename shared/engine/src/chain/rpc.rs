//! JSON-RPC over HTTP. A provider's address may hold an API key, so no error repeats it.

use std::{
    collections::HashMap,
    fmt,
    io::Read,
    sync::{Mutex, OnceLock},
    time::{Duration, Instant},
};

use alloy_primitives::{Address, B256, Bytes, U64};
use alloy_sol_types::{Revert, SolError};
use keykin_protocol::{safe::Transaction, scheme::Contract, text};
use keykin_words::say;
use reqwest::{Url, blocking::Client, redirect::Policy};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{pace::Paces, rests::Rests};
use crate::patience;

const TIMEOUT: Duration = Duration::from_secs(6);
/// Before each further try at a provider that asks us to slow down. The pause that it names may be zero.
const PAUSES: [Duration; 3] = [Duration::from_millis(250), Duration::from_millis(500), Duration::from_secs(1)];

/// An HSM or MPC signer may wait for its own approvers.
const SIGNER_TIMEOUT: Duration = Duration::from_secs(120);
const MAX_REPLY_BYTES: u64 = 8 << 20;

fn too_long() -> String {
    say!("cause-too-long")
}

pub enum RpcError {
    /// No answer, or one that made no sense. The request may still have been carried out.
    Unreachable(String),
    Refused(String),
    Reverted(String),
}

impl RpcError {
    /// Asking in some other way would only add to its load.
    pub fn is_overload(&self) -> bool {
        matches!(self, Self::Unreachable(words) | Self::Refused(words) if *words == too_long() || is_about_rate(words))
    }
}

impl fmt::Display for RpcError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreachable(cause) => f.write_str(cause),
            Self::Refused(reason) => f.write_str(&say!("cause-refused", reason)),
            Self::Reverted(reason) => f.write_str(&say!("cause-reverted", reason)),
        }
    }
}

/// What is worth keeping from one command to the next.
#[derive(Default)]
pub struct Connections {
    remote: OnceLock<Option<Client>>,
    loopback: OnceLock<Option<Client>>,
    /// Code that was recognised, by provider and address. It cannot change, but one provider's word is not another's.
    pub(super) trusted_code: Mutex<HashMap<(String, u64, Address), Bytes>>,
    /// What hubs have queued, by its hash.
    pub(super) queued: Mutex<HashMap<B256, Transaction>>,
    /// For each chain, what code is by its hash. `None` is no recovery contract.
    pub(super) code_kinds: Mutex<HashMap<u64, HashMap<B256, Option<Contract>>>>,
    pub(super) rests: Rests,
    paces: Paces,
    /// When each provider last gave each account that it must be asked about step by step.
    pub(super) read_at: Mutex<HashMap<String, HashMap<Address, Instant>>>,
}

pub fn choose_tls_provider() {
    // Fails only if one is installed already.
    #[expect(deprecated, reason = "ring builds for every target without further tools")]
    let _ = rustls::crypto::ring::default_provider().install_default();
}

impl Connections {
    /// Plain loopback needs no certificates, and must not go through the system's proxy.
    pub fn client(&self, url: &Url) -> Option<&Client> {
        let host = url.host_str().unwrap_or_default();
        let local = url.scheme() == "http" && (["localhost", "[::1]"].contains(&host) || host.starts_with("127."));
        let build = || {
            choose_tls_provider();
            let builder = Client::builder().timeout(TIMEOUT).redirect(Policy::none());
            // Android's own verifier panics without a Kotlin half, so Mozilla's roots stand in, as they do for relays.
            #[cfg(target_os = "android")]
            let builder = builder.tls_certs_only(
                webpki_root_certs::TLS_SERVER_ROOT_CERTS.iter().flat_map(|root| reqwest::Certificate::from_der(root)),
            );
            if local { builder.no_proxy().tls_certs_only([]) } else { builder }.build().ok()
        };
        if local { &self.loopback } else { &self.remote }.get_or_init(build).as_ref()
    }

    pub fn chain_id(&self, url: &str) -> Result<u64, RpcError> {
        Ok(self.request::<U64>(url, "eth_chainId", &json!([]))?.to())
    }

    pub(super) fn request<T: DeserializeOwned>(&self, url: &str, method: &str, params: &Value) -> Result<T, RpcError> {
        let (began, mut pauses) = (Instant::now(), PAUSES.into_iter());
        loop {
            let turn = self.paces.take_turn(url, patience::left(), Instant::now());
            if !turn.is_some_and(patience::pause) {
                return Err(RpcError::Unreachable(too_long()));
            }
            let (allowed, sent_at) = (TIMEOUT.min(patience::left()), Instant::now());
            let answer = patience::spend(|| self.request_within(allowed, url, method, params));
            let Some(error) = answer.as_ref().err().filter(|error| error.is_overload()) else {
                self.paces.note_answer(url, Instant::now());
                return answer;
            };
            if is_about_rate(&error.to_string()) {
                let takes_some = self.paces.note_refusal(url, sent_at, Instant::now());
                if pauses.next().or(takes_some.then_some(PAUSES[0])).is_some_and(patience::pause) {
                    continue;
                }
            }
            self.rests.note_failure(url, began.elapsed());
            return answer;
        }
    }

    pub fn ask_signer<T: DeserializeOwned>(&self, url: &str, method: &str, params: &Value) -> Result<T, String> {
        self.request_within(SIGNER_TIMEOUT, url, method, params)
            .map_err(|error| error.to_string().replacen("the provider", "it", 1).replacen("it's", "its", 1))
    }

    fn request_within<T: DeserializeOwned>(
        &self,
        patience: Duration,
        url: &str,
        method: &str,
        params: &Value,
    ) -> Result<T, RpcError> {
        let unreachable = RpcError::Unreachable;
        let url = Url::parse(url).map_err(|_| unreachable(say!("cause-bad-address")))?;
        let client = self.client(&url).ok_or_else(|| unreachable(say!("cause-no-certificates")))?;
        let body = json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params });
        let response =
            client.post(url.clone()).timeout(patience).json(&body).send().map_err(|error| {
                unreachable(if error.is_timeout() { too_long() } else { say!("cause-unreachable") })
            })?;
        let status = response.status().as_u16();
        let nonsense = say!("cause-nonsense", status);
        // Providers explain themselves in the body of a 4xx reply too.
        let mut bytes = Vec::new();
        response.take(MAX_REPLY_BYTES).read_to_end(&mut bytes).map_err(|_| unreachable(say!("cause-broke-off")))?;
        let reply: Value = serde_json::from_slice(&bytes).map_err(|_| unreachable(nonsense.clone()))?;
        match (reply.get("error").filter(|error| !error.is_null()), reply.get("result")) {
            (Some(error), _) if status == 429 => Err(unreachable(format!("{} (HTTP 429)", explain(error, &url)))),
            (Some(error), _) => Err(explain(error, &url)),
            (None, Some(result)) => T::deserialize(result).map_err(|_| unreachable(nonsense.clone())),
            (None, None) => Err(unreachable(nonsense.clone())),
        }
    }
}

fn explain(error: &Value, url: &Url) -> RpcError {
    let message = error["message"].as_str().or(error.as_str()).unwrap_or("error");
    let url_parts = url.as_str().split(|c: char| "/?&=:@.".contains(c));
    let message =
        url_parts.filter(|part| part.len() >= 10).fold(message.to_owned(), |text, part| text.replace(part, "…"));
    let tidy = |reason: &str| text::untrusted(reason, text::MAX_NOTE_CHARS);
    if error["code"] != 3 && !message.to_ascii_lowercase().contains("revert") {
        return RpcError::Refused(tidy(&message));
    }
    let data = error["data"].as_str().and_then(|data| data.parse::<Bytes>().ok());
    let reason = data.and_then(|data| Revert::abi_decode(&data).ok()).map_or(message, |revert| revert.reason);
    RpcError::Reverted(tidy(&reason))
}

/// Whether a provider's words ask us to slow down. Its error codes also mean other things.
pub fn is_about_rate(words: &str) -> bool {
    ["rate exceeded", "rate limit", "rate-limit", "too many requests", "per second", "http 429"]
        .iter()
        .any(|sign| words.to_ascii_lowercase().contains(sign))
}
