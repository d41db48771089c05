//! A provider in front of the real chain, for injecting faults.

use std::sync::{Arc, Mutex};

use keykin_practice::Node;
use serde_json::{Value, json};

use super::http::serve;

/// Given the method and its parameters, a reply's body in place of the chain's, or `None` to pass the request on.
type Fault = dyn Fn(&Node, &str, &Value) -> Option<String> + Send + Sync;

pub struct Provider {
    pub url: String,
    fault: Arc<Mutex<Arc<Fault>>>,
}

pub const API_KEY: &str = "0123456789secretapikey";

pub fn result(value: Value) -> Option<String> {
    Some(json!({ "jsonrpc": "2.0", "id": 1, "result": value }).to_string())
}

pub fn error(message: &str) -> Option<String> {
    Some(json!({ "jsonrpc": "2.0", "id": 1, "error": { "code": -32603, "message": message } }).to_string())
}

impl Provider {
    pub fn before(node: &Node) -> Self {
        let fault: Arc<Mutex<Arc<Fault>>> = Arc::new(Mutex::new(Arc::new(|_, _, _| None)));
        let (node, current) = (node.clone(), fault.clone());
        let server = serve(move |_, body| {
            let (fault, request) = (current.lock().unwrap().clone(), serde_json::from_str::<Value>(body).unwrap());
            let (method, params) = (request["method"].as_str().unwrap(), &request["params"]);
            let passed_on =
                || node.request(method, params.clone()).map_or_else(|failure| error(&failure.message), result);
            (200, fault(&node, method, params).or_else(passed_on).unwrap())
        });
        let url = format!("{server}/v2/{API_KEY}");
        Self { url, fault }
    }

    pub fn inject(&self, fault: impl Fn(&Node, &str, &Value) -> Option<String> + Send + Sync + 'static) {
        *self.fault.lock().unwrap() = Arc::new(fault);
    }

    pub fn heal(&self) {
        self.inject(|_, _, _| None);
    }
}
