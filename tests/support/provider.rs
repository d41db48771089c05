//! A provider in front of the real chain, for injecting faults.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use keykin_practice::Node;
use serde_json::{Value, json};

use super::http::serve;

/// Given the method and its parameters, a reply's body in place of the chain's, or `None` to pass the request on.
type Fault = dyn Fn(&Node, &str, &Value) -> Option<String> + Send + Sync;

pub struct Provider {
    pub url: String,
    fault: Arc<Mutex<Arc<Fault>>>,
    requests: Arc<AtomicUsize>,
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

impl Provider {
    pub fn before(node: &Node) -> Self {
        let fault: Arc<Mutex<Arc<Fault>>> = Arc::new(Mutex::new(Arc::new(|_, _, _| None)));
        let requests = Arc::new(AtomicUsize::new(0));
        let (node, current, counted) = (node.clone(), fault.clone(), requests.clone());
        let server = serve(move |_, body| {
            let (fault, request) = (current.lock().unwrap().clone(), serde_json::from_str::<Value>(body).unwrap());
            let (method, params) = (request["method"].as_str().unwrap(), &request["params"]);
            let passed_on =
                || node.request(method, params.clone()).map_or_else(|failure| error(&failure.message), result);
            counted.fetch_add(1, Ordering::SeqCst);
            let reply = fault(&node, method, params).or_else(passed_on).unwrap();
            let own_status =
                reply.split_once(' ').and_then(|(status, body)| Some((status.parse().ok()?, body.to_owned())));
            own_status.unwrap_or((200, reply))
        });
        let url = format!("{server}/v2/{API_KEY}");
        Self { url, fault, requests }
    }

    /// How many requests the provider has had since this was last asked.
    pub fn requests(&self) -> usize {
        self.requests.swap(0, Ordering::SeqCst)
    }

    /// From now on the provider knows of no later block.
    pub fn stall(&self, node: &Node) {
        let head = node.request("eth_getBlockByNumber", json!(["latest", false])).unwrap();
        self.inject(move |_, method, params| {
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
