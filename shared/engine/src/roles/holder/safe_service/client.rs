//! Requests to a Safe Transaction Service. No error repeats its key, or more of its address than the host.

use keykin_api::Secret;
use keykin_protocol::safe::service;
use serde_json::Value;
use url::Url;

use crate::account::prelude::*;
use crate::adapters::http::{COLD_TIMEOUT, Credentials, Http, HttpError, Request, Response};

const MAX_REPLY_BYTES: usize = 2 << 20;
/// With no API key, Safe's own service takes two requests a second.
const PAUSE: Duration = Duration::from_secs(1);

impl SafeService {
    pub fn host(&self) -> String {
        Url::parse(&self.url).ok().and_then(|url| url.host_str().map(String::from)).unwrap_or_default()
    }

    pub fn failure(&self, cause: String) -> Fault {
        Fault::new(ErrorCode::CouldNotCheck, say!("safe-service-failed", host = self.host(), cause))
    }

    /// Returns `None` if the service has no such thing.
    pub fn get(&self, context: &Context, path: &str) -> Result<Option<Value>> {
        match self.exchange(context, path, None)? {
            (404, _) => Ok(None),
            (200, Some(reply)) => Ok(Some(reply)),
            (status, _) => Err(self.unexpected(status)),
        }
    }

    pub fn post(&self, context: &Context, path: &str, body: &Value) -> Result<()> {
        let (status, reply) = self.exchange(context, path, Some(body))?;
        let complaint = reply.and_then(|reply| service::complaint(&reply, self.key.as_ref().map(Secret::expose)));
        match (status, complaint) {
            (201, _) => Ok(()),
            (400 | 422, Some(reason)) => {
                fail(ErrorCode::TransactionRejected, say!("safe-service-refused", host = self.host(), reason))
            }
            _ => Err(self.unexpected(status)),
        }
    }

    fn unexpected(&self, status: u16) -> Fault {
        self.failure(match status {
            401 | 403 => say!("safe-service-cause-key"),
            429 => say!("safe-service-cause-rate"),
            status => say!("safe-service-cause-status", status),
        })
    }

    fn exchange(&self, context: &Context, path: &str, body: Option<&Value>) -> Result<(u16, Option<Value>)> {
        let once = || budget::spend(context.clock(), || self.request(context.http(), path, body));
        match once()? {
            (429, _) if budget::pause(context.clock(), PAUSE) => once(),
            answer => Ok(answer),
        }
    }

    fn request(&self, http: &dyn Http, path: &str, body: Option<&Value>) -> Result<(u16, Option<Value>)> {
        let silent = || self.failure(say!("safe-service-cause-silent"));
        let url = Url::parse(&format!("{}{path}", self.url)).map_err(|_| silent())?;
        let mut request = body.map_or(Request::new(url.clone(), None), |body| Request::json(url, body));
        request.headers.push(("accept", "application/json"));
        request.credentials = self.key.as_ref().map(|key| Credentials::Bearer(key.expose()));
        (request.timeout, request.max_reply_bytes) = (COLD_TIMEOUT.min(budget::left()), MAX_REPLY_BYTES + 1);
        let Response { status, body: bytes } = http.send(request).map_err(|error| match error {
            HttpError::Route(cause) => {
                let message = say!("safe-service-not-reached", host = self.host(), cause, next = cause.advice());
                Fault::new(ErrorCode::CouldNotCheck, message)
            }
            _ => silent(),
        })?;
        if bytes.len() > MAX_REPLY_BYTES {
            return Err(self.failure(say!("safe-service-cause-too-large")));
        }
        Ok((status, serde_json::from_slice(&bytes).ok()))
    }
}
