//! JSON-RPC over HTTP. A provider's address may hold an API key, so no error repeats it.

use keykin_protocol::{recovery::scheme::Contract, safe::Transaction};
use serde::de::DeserializeOwned;
use serde_json::Value;
use url::Url;

use super::{backoff::Backoff, error::RpcError, pace::Paces, progress::Activity};
use crate::adapters::http::{self, Http, HttpError, Request, Response};
use crate::base::prelude::*;

/// The waits before each retry when a provider asks us to slow down. The wait that it names may be zero.
const PAUSES: [Duration; 3] = [Duration::from_millis(250), Duration::from_millis(500), Duration::from_secs(1)];

/// An HSM or MPC signer may wait for its own approvers.
const SIGNER_TIMEOUT: Duration = Duration::from_secs(120);
const MAX_REPLY_BYTES: usize = 8 << 20;

pub(super) fn decode<T: DeserializeOwned>(answer: Value) -> Result<T, RpcError> {
    T::deserialize(answer).map_err(|_| RpcError::of_status(200))
}

pub(super) fn envelope(id: usize, method: &str, params: &Value) -> Value {
    json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params })
}

/// What a provider sent back. Providers explain themselves in the body of a 4xx reply too.
pub(super) struct Reply {
    pub url: Url,
    pub status: u16,
    pub body: Value,
}

impl Reply {
    /// The result or the error in the body, or in one item of a batch.
    pub fn outcome(&self, mut item: Value) -> Result<Value, RpcError> {
        match item.get("error").filter(|error| !error.is_null()) {
            Some(error) => Err(RpcError::explain(self.status, error, &self.url)),
            None => item.get_mut("result").map(Value::take).ok_or_else(|| RpcError::of_status(self.status)),
        }
    }
}

type ListAtProvider = (String, Vec<Address>);

/// What is worth keeping from one command to the next.
pub struct Connections {
    http: Arc<dyn Http>,
    pub(super) clock: Arc<dyn Clock>,
    /// Code that was recognised. It cannot change, but is kept by provider so that none can answer for another.
    pub(super) trusted_code: Mutex<HashMap<(String, u64, Address), Bytes>>,
    /// What hubs have queued, by its hash.
    pub(super) queued: Mutex<HashMap<B256, Transaction>>,
    /// The recovery contract that each code hash was found to be, by chain. `None` means that it is some other code.
    pub(super) code_kinds: Mutex<HashMap<u64, HashMap<B256, Option<Contract>>>>,
    pub(super) backoff: Backoff,
    pub(super) paces: Paces,
    /// The providers that refused a batch of requests.
    pub(super) take_no_batches: Mutex<BTreeSet<String>>,
    /// The providers whose last request failed because of the proxy.
    cut_off: Mutex<BTreeSet<String>>,
    /// What each provider last showed of a list of accounts. While that holds, the lens does not send it again.
    pub(super) last_sights: Mutex<HashMap<ListAtProvider, Vec<Bytes>>>,
    pub activity: Activity,
    /// When each account was last read outside a batch, by provider, so that the one unread for longest goes first.
    pub(super) read_at: Mutex<HashMap<String, HashMap<Address, Moment>>>,
}

impl Connections {
    pub fn new(http: Arc<dyn Http>, clock: Arc<dyn Clock>) -> Self {
        let (trusted_code, queued, code_kinds, backoff, paces, read_at) = Default::default();
        let (take_no_batches, cut_off, last_sights, activity) = Default::default();
        Self {
            http,
            clock,
            trusted_code,
            queued,
            code_kinds,
            backoff,
            paces,
            take_no_batches,
            cut_off,
            last_sights,
            activity,
            read_at,
        }
    }

    /// Keeps to the provider's pace, and tries again while the provider asks us to slow down.
    pub(super) fn request<T: DeserializeOwned>(&self, url: &str, method: &str, params: &Value) -> Result<T, RpcError> {
        let (clock, mut pauses) = (&*self.clock, PAUSES.into_iter());
        let (began, pause) = (clock.moment(), |length| budget::pause(clock, length));
        loop {
            if !self.paces.take_turn(url, budget::left(), clock.moment()).is_some_and(pause) {
                return Err(RpcError::TimedOut);
            }
            let (allowed, sent_at) = (self.timeout(url), clock.moment());
            let answer = budget::spend(clock, || self.request_within(allowed, url, method, params));
            debug!("A call ended.", took = clock.since(sent_at), failure = answer.as_ref().err());
            let Some(error) = answer.as_ref().err().filter(|error| error.is_overload()) else {
                self.paces.note_answer(url, clock.moment());
                if answer.as_ref().err().is_none_or(|error| error.reason().is_some()) {
                    self.activity.note_answer();
                }
                return answer;
            };
            if error.is_rate_limit() {
                let takes_some = self.paces.note_refusal(url, sent_at, clock.moment());
                if pauses.next().or(takes_some.then_some(PAUSES[0])).is_some_and(pause) {
                    continue;
                }
            }

            self.backoff.note_failure(url, began, clock.moment());
            return answer;
        }
    }

    pub(super) fn timeout(&self, url: &str) -> Duration {
        Url::parse(url).map_or(http::TIMEOUT, |url| self.http.timeout_for(&url)).min(budget::left())
    }

    fn request_within<T: DeserializeOwned>(
        &self,
        timeout: Duration,
        url: &str,
        method: &str,
        params: &Value,
    ) -> Result<T, RpcError> {
        let mut reply = self.post(timeout, url, &envelope(1, method, params))?;
        let body = reply.body.take();
        T::deserialize(reply.outcome(body)?).map_err(|_| RpcError::of_status(reply.status))
    }

    pub(super) fn post(&self, timeout: Duration, address: &str, body: &Value) -> Result<Reply, RpcError> {
        let url = Url::parse(address).map_err(|_| RpcError::Unreachable(say!("cause-bad-address")))?;
        let request = Request { timeout, max_reply_bytes: MAX_REPLY_BYTES, ..Request::json(url.clone(), body) };
        let response = self.http.send(request);
        match response {
            Err(HttpError::Route(fault)) if fault.is_of_the_proxy() => lock(&self.cut_off).insert(address.into()),
            _ => lock(&self.cut_off).remove(address),
        };
        let Response { status, body } = response?;
        if status >= 300 {
            warn!("A provider gave an HTTP error.", status);
        }
        Ok(Reply { url, status, body: serde_json::from_slice(&body).unwrap_or_default() })
    }

    /// Whether the proxy was what failed the last request to any of these providers.
    pub fn is_proxy_failing(&self, urls: &[String]) -> bool {
        urls.iter().any(|url| lock(&self.cut_off).contains(url))
    }

    pub fn chain_id(&self, url: &str) -> Result<u64, RpcError> {
        Ok(self.request::<U64>(url, "eth_chainId", &json!([]))?.to())
    }

    pub fn ask_signer<T: DeserializeOwned>(&self, url: &str, method: &str, params: &Value) -> Result<T, String> {
        self.request_within(SIGNER_TIMEOUT, url, method, params)
            .map_err(|error| error.to_string().replacen("the provider", "it", 1).replacen("it's", "its", 1))
    }
}
