//! A provider in front of the real chain, for injecting faults.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    sync::{Arc, Mutex},
    thread,
};

use keykin_practice::Node;
use serde_json::{Value, json};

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
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/v2/{API_KEY}", listener.local_addr().unwrap());
        let fault: Arc<Mutex<Arc<Fault>>> = Arc::new(Mutex::new(Arc::new(|_, _, _| None)));
        let (node, current) = (node.clone(), fault.clone());
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (node, fault) = (node.clone(), current.lock().unwrap().clone());
                thread::spawn(move || serve(&stream, &node, &*fault));
            }
        });
        Self { url, fault }
    }

    pub fn inject(&self, fault: impl Fn(&Node, &str, &Value) -> Option<String> + Send + Sync + 'static) {
        *self.fault.lock().unwrap() = Arc::new(fault);
    }

    pub fn heal(&self) {
        self.inject(|_, _, _| None);
    }
}

fn serve(mut stream: &TcpStream, node: &Node, fault: &Fault) -> Option<()> {
    let mut reader = BufReader::new(stream);
    let headers: Vec<String> =
        reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length =
        headers.iter().find_map(|header| header.to_lowercase().strip_prefix("content-length: ")?.parse().ok())?;
    let request: Value = serde_json::from_reader(reader.take(length)).ok()?;
    let (method, params) = (request["method"].as_str()?, &request["params"]);
    let body = fault(node, method, params)
        .or_else(|| node.request(method, params.clone()).map_or_else(|failure| error(&failure.message), result))?;
    write!(stream, "HTTP/1.1 200 OK\r\ncontent-length: {}\r\nconnection: close\r\n\r\n{body}", body.len()).ok()
}
