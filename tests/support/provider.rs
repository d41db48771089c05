//! A provider in front of the real chain, for injecting faults.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use alloy_primitives::{Bytes, U256};
use keykin_practice::Node;
use keykin_protocol::recovery::lens;
use serde_json::{Value, json};

use super::{http::serve, traffic::Traffic};

/// Given the method and its parameters, a reply's body in place of the chain's, or `None` to pass the request on.
type Fault = dyn Fn(&Node, &str, &Value) -> Option<String> + Send + Sync;

pub struct Provider {
    pub url: String,
    fault: Arc<Mutex<Arc<Fault>>>,
    requests: Arc<AtomicUsize>,
    batch_refusal: Arc<Mutex<Option<String>>>,
    pub traffic: Arc<Traffic>,
}

pub const API_KEY: &str = "0123456789secretapikey";

pub fn result(value: Value) -> Option<String> {
    Some(json!({ "jsonrpc": "2.0", "id": 1, "result": value }).to_string())
}

pub fn error(message: &str) -> Option<String> {
    Some(json!({ "jsonrpc": "2.0", "id": 1, "error": { "code": -32603, "message": message } }).to_string())
}

/// An error with an HTTP status and a code of its own.
pub fn refusal(status: u16, code: i64, message: &str) -> Option<String> {
    Some(format!("{status} {}", json!({ "jsonrpc": "2.0", "id": null, "error": { "code": code, "message": message } })))
}

/// Answers as a node does that takes no state overrides.
pub fn without_overrides(method: &str, params: &Value) -> Option<String> {
    error("too many arguments, want at most 2").filter(|_| method == "eth_call" && params.get(2).is_some())
}

/// Gives no answer for longer than any command waits.
pub fn silence() -> Option<String> {
    std::thread::sleep(std::time::Duration::from_secs(300));
    None
}

pub fn is_lens(method: &str, params: &Value) -> bool {
    method == "eth_call" && params[0]["to"] == json!(lens::ADDRESS)
}

/// The words at the start of the lens's answer.
#[derive(Clone, Copy)]
pub enum Place {
    ChainId,
    Block,
    Time,
}

pub fn with_place(answer: Value, word: Place, value: &Value) -> Value {
    let mut bytes = serde_json::from_value::<Bytes>(answer).unwrap().to_vec();
    let value = serde_json::from_value::<U256>(value.clone()).unwrap().to_be_bytes::<32>();
    bytes[32 * word as usize..][..32].copy_from_slice(&value);
    json!(Bytes::from(bytes))
}

/// Answers as the same chain would under another id.
pub fn as_chain(node: &Node, chain_id: u64, method: &str, params: &Value) -> Option<String> {
    let id = json!(U256::from(chain_id));
    match method {
        "eth_chainId" => result(id),
        _ if is_lens(method, params) => {
            result(with_place(node.request(method, params.clone()).ok()?, Place::ChainId, &id))
        }
        _ => None,
    }
}

fn with_status(reply: String) -> (u16, String) {
    let own_status = reply.split_once(' ').and_then(|(status, body)| Some((status.parse().ok()?, body.to_owned())));
    own_status.unwrap_or((200, reply))
}

/// A rate limit, or a reply that is no JSON, is the reply to the whole batch.
fn answer_batch(batch: &[Value], answer: impl Fn(&Value) -> (u16, String)) -> (u16, String) {
    let mut items = Vec::new();
    for request in batch {
        let (status, body) = answer(request);
        let Some(mut item) = serde_json::from_str::<Value>(&body).ok().filter(|_| status != 429) else {
            return (status, body);
        };
        item["id"] = request["id"].clone();
        items.push(item);
    }
    (200, json!(items).to_string())
}

impl Provider {
    pub fn before(node: &Node) -> Self {
        let fault: Arc<Mutex<Arc<Fault>>> = Arc::new(Mutex::new(Arc::new(|_, _, _| None)));
        let (requests, traffic) = (Arc::new(AtomicUsize::new(0)), Arc::new(Traffic::default()));
        let (node, current, counted, noted) = (node.clone(), fault.clone(), requests.clone(), traffic.clone());
        let batch_refusal = Arc::new(Mutex::new(None));
        let refusing = batch_refusal.clone();
        let server = serve(move |head, body| {
            let fault = current.lock().unwrap().clone();
            let answer = |request: &Value| {
                let (method, params) = (request["method"].as_str().unwrap(), &request["params"]);
                let passed_on =
                    || node.request(method, params.clone()).map_or_else(|failure| error(&failure.message), result);
                counted.fetch_add(1, Ordering::SeqCst);
                with_status(fault(&node, method, params).or_else(passed_on).unwrap())
            };
            noted.exchange(head, body, || match serde_json::from_str(body).unwrap() {
                Value::Array(batch) => {
                    let refusal = refusing.lock().unwrap().clone();
                    refusal.map_or_else(|| answer_batch(&batch, answer), with_status)
                }
                request => answer(&request),
            })
        });
        let url = format!("{server}/v2/{API_KEY}");
        Self { url, fault, requests, batch_refusal, traffic }
    }

    /// From now on, this is the reply to any batch of requests.
    pub fn refuse_batches(&self, reply: Option<String>) {
        *self.batch_refusal.lock().unwrap() = reply;
    }

    /// How many requests the provider has had since this was last asked. Each request of a batch counts.
    pub fn requests(&self) -> usize {
        self.requests.swap(0, Ordering::SeqCst)
    }

    /// From now on the provider knows of no later block.
    pub fn stall(&self, node: &Node) {
        let head = node.request("eth_getBlockByNumber", json!(["latest", false])).unwrap();
        self.inject(move |node, method, params| {
            if is_lens(method, params) && params[1] == "latest" {
                return result(node.request(method, json!([params[0], head["number"], params[2]])).ok()?);
            }
            result(head.clone()).filter(|_| method == "eth_getBlockByNumber" && params[0] == "latest")
        });
    }

    pub fn inject(&self, fault: impl Fn(&Node, &str, &Value) -> Option<String> + Send + Sync + 'static) {
        *self.fault.lock().unwrap() = Arc::new(fault);
    }

    /// A signing endpoint with one key, for which the practice chain signs.
    pub fn signer(node: &Node, key: &str) -> Self {
        let (provider, key) = (Self::before(node), key.to_owned());
        provider.inject(move |node, method, params| match method {
            "eth_accounts" => result(json!([key])),
            _ => result(
                node.request(method, json!([params[0], serde_json::from_str::<Value>(params[1].as_str()?).ok()?]))
                    .unwrap(),
            ),
        });
        provider
    }

    pub fn heal(&self) {
        self.inject(|_, _, _| None);
    }
}
