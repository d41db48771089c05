//! HTTP that answers from closures, and records what was asked.

use serde_json::Value;

use super::clock::FakeClock;
use crate::adapters::http::{Http, HttpError, Request, Response};
use crate::base::prelude::*;

pub type Reply = Result<Response, HttpError>;
type Server = dyn Fn(&Value) -> Reply + Send + Sync;

pub fn reply(status: u16, body: impl ToString) -> Reply {
    Ok(Response { status, body: body.to_string().into() })
}

/// An address that nothing serves is unreachable.
pub struct FakeHttp {
    clock: Arc<FakeClock>,
    servers: Mutex<HashMap<String, Arc<Server>>>,
    requests: Mutex<HashMap<String, Vec<(Moment, Value)>>>,
}

impl FakeHttp {
    pub fn new(clock: Arc<FakeClock>) -> Self {
        Self { clock, servers: Mutex::default(), requests: Mutex::default() }
    }

    /// From now on, `server` is given the JSON body of each request to this address.
    pub fn serve(&self, url: &str, server: impl Fn(&Value) -> Reply + Send + Sync + 'static) {
        lock(&self.servers).insert(url.into(), Arc::new(server));
    }

    pub fn take_down(&self, url: &str) {
        lock(&self.servers).remove(url);
    }

    /// Gives the time and body of each request to this address since the last call.
    pub fn take_requests(&self, url: &str) -> Vec<(Moment, Value)> {
        lock(&self.requests).remove(url).unwrap_or_default()
    }
}

impl Http for FakeHttp {
    fn send(&self, Request { url, body, .. }: Request<'_>) -> Reply {
        let body: Value = serde_json::from_slice(&body.unwrap_or_default()).unwrap_or_default();
        lock(&self.requests).entry(url.to_string()).or_default().push((self.clock.moment(), body.clone()));
        let server = lock(&self.servers).get(url.as_str()).cloned();
        server.ok_or(HttpError::Unreachable)?(&body)
    }
}
