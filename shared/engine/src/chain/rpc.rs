//! JSON-RPC over HTTP. A provider's address may hold an API key, so no error repeats it.

use std::{
    collections::HashMap,
    fmt,
    io::Read,
    sync::{Mutex, OnceLock},
    time::Duration,
};

use alloy_primitives::{Address, Bytes, U64};
use alloy_sol_types::{Revert, SolError};
use keykin_protocol::text;
use reqwest::{Url, blocking::Client, redirect::Policy};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const TIMEOUT: Duration = Duration::from_secs(8);
const MAX_REPLY_BYTES: u64 = 8 << 20;

pub enum RpcError {
    /// No answer, or one that made no sense. The request may still have been carried out.
    Unreachable(String),
    Refused(String),
    Reverted(String),
}

impl fmt::Display for RpcError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreachable(cause) => f.write_str(cause),
            Self::Refused(reason) => write!(f, "the provider said “{reason}”"),
            Self::Reverted(reason) => write!(f, "the contract said “{reason}”"),
        }
    }
}

/// What is worth keeping from one command to the next.
#[derive(Default)]
pub struct Connections {
    remote: OnceLock<Option<Client>>,
    loopback: OnceLock<Option<Client>>,
    /// Code that was recognised, by chain and address. None of it can change.
    pub(super) trusted_code: Mutex<HashMap<(u64, Address), Bytes>>,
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
            if local { builder.no_proxy().tls_certs_only([]) } else { builder }.build().ok()
        };
        if local { &self.loopback } else { &self.remote }.get_or_init(build).as_ref()
    }

    pub fn chain_id(&self, url: &str) -> Result<u64, RpcError> {
        Ok(self.request::<U64>(url, "eth_chainId", &json!([]))?.to())
    }

    pub(super) fn request<T: DeserializeOwned>(&self, url: &str, method: &str, params: &Value) -> Result<T, RpcError> {
        let unreachable = |cause: &str| RpcError::Unreachable(cause.into());
        let url = Url::parse(url).map_err(|_| unreachable("the provider's address is not valid"))?;
        let client = self.client(&url).ok_or_else(|| unreachable("this device's certificates could not be loaded"))?;
        let body = json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params });
        let response = client.post(url.clone()).json(&body).send().map_err(|error| {
            unreachable(if error.is_timeout() {
                "the provider took too long"
            } else {
                "the provider could not be reached"
            })
        })?;
        let nonsense = format!("the provider's answer made no sense (HTTP {})", response.status().as_u16());
        // Providers explain themselves in the body of a 4xx reply too.
        let mut bytes = Vec::new();
        response
            .take(MAX_REPLY_BYTES)
            .read_to_end(&mut bytes)
            .map_err(|_| unreachable("the provider's answer broke off"))?;
        let reply: Value = serde_json::from_slice(&bytes).map_err(|_| unreachable(&nonsense))?;
        match (reply.get("error").filter(|error| !error.is_null()), reply.get("result")) {
            (Some(error), _) => Err(explain(error, &url)),
            (None, Some(result)) => T::deserialize(result).map_err(|_| unreachable(&nonsense)),
            (None, None) => Err(unreachable(&nonsense)),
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
