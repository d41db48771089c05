//! HTTP, which is a port. No redirect is followed, so a token goes only to the address that it was set for.

use std::{io::Read, sync::Arc, time::Duration};

use reqwest::{Method, blocking::Client, blocking::ClientBuilder};
use url::Url;

use super::internet::{Clients, Route, RouteFault, Router};

pub const TIMEOUT: Duration = Duration::from_secs(6);
/// The wait for a server that is seldom asked, so that each request pays for a new connection, perhaps through Tor.
pub const COLD_TIMEOUT: Duration = Duration::from_secs(20);
/// A connection outlasts the slowest poll, so that a poll need not pay for a handshake.
const KEEP_OPEN: Duration = Duration::from_secs(150);

pub trait Http: Send + Sync {
    fn send(&self, request: Request<'_>) -> Result<Response, HttpError>;

    /// How long a server that is asked often may take to answer.
    fn timeout_for(&self, _url: &Url) -> Duration {
        TIMEOUT
    }
}

pub struct Request<'a> {
    pub url: Url,
    /// A request with a body is a POST, and any other a GET.
    pub body: Option<Vec<u8>>,
    pub headers: Vec<(&'static str, &'a str)>,
    pub credentials: Option<Credentials<'a>>,
    pub timeout: Duration,
    /// The rest of a longer reply is not read.
    pub max_reply_bytes: usize,
}

pub enum Credentials<'a> {
    Bearer(&'a str),
    Basic { user: &'a str, password: &'a str },
}

pub struct Response {
    pub status: u16,
    pub body: Vec<u8>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum HttpError {
    Route(RouteFault),
    TimedOut,
    Unreachable,
    BrokeOff,
}

impl Request<'_> {
    pub fn new(url: Url, body: Option<Vec<u8>>) -> Self {
        Self { url, body, headers: vec![], credentials: None, timeout: TIMEOUT, max_reply_bytes: 0 }
    }

    pub fn json(url: Url, body: &impl serde::Serialize) -> Self {
        Self { headers: vec![("content-type", "application/json")], ..Self::new(url, serde_json::to_vec(body).ok()) }
    }
}

impl Response {
    pub fn is_success(&self) -> bool {
        (200..300).contains(&self.status)
    }
}

pub struct NativeHttp(Clients<Client>);

impl NativeHttp {
    pub fn new(router: Arc<Router>) -> Self {
        Self(Clients::new(router, |builder| ClientBuilder::from(builder).pool_idle_timeout(KEEP_OPEN).build()))
    }
}

impl Http for NativeHttp {
    /// Tor can take several seconds to make a connection.
    fn timeout_for(&self, url: &Url) -> Duration {
        if matches!(self.0.router.route_to(url), Ok(Route::Through(_))) { 2 * TIMEOUT } else { TIMEOUT }
    }

    fn send(&self, request: Request<'_>) -> Result<Response, HttpError> {
        let Request { url, body, headers, credentials, timeout, max_reply_bytes } = request;
        let (client, route) = self.0.client_for(&url).map_err(HttpError::Route)?;
        let call = client.request(if body.is_some() { Method::POST } else { Method::GET }, url).timeout(timeout);
        let call = headers.into_iter().fold(call, |call, (name, value)| call.header(name, value));
        let call = match credentials {
            Some(Credentials::Bearer(token)) => call.bearer_auth(token),
            Some(Credentials::Basic { user, password }) => call.basic_auth(user, Some(password)),
            None => call,
        };
        let reply = body.into_iter().fold(call, |call, body| call.body(body)).send();
        let reply = reply.map_err(|error| match RouteFault::behind(&error, &route) {
            Some(fault) => HttpError::Route(fault),
            None if error.is_timeout() => HttpError::TimedOut,
            None => HttpError::Unreachable,
        })?;
        let (status, mut body) = (reply.status().as_u16(), Vec::new());
        if let Some(fault) = RouteFault::of_status(status, &route) {
            return Err(HttpError::Route(fault));
        }
        reply.take(max_reply_bytes as u64).read_to_end(&mut body).map_err(|_| HttpError::BrokeOff)?;
        Ok(Response { status, body })
    }
}
