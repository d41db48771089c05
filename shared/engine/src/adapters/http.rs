//! HTTP, which is a port. No redirect is followed, so a token goes only to the address that it was set for.

use std::{io::Read, sync::OnceLock, time::Duration};

use reqwest::{Method, blocking::Client, redirect::Policy};
use url::Url;

pub const TIMEOUT: Duration = Duration::from_secs(6);

pub trait Http: Send + Sync {
    fn send(&self, request: Request<'_>) -> Result<Response, HttpError>;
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
    NoCertificates,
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

#[derive(Default)]
pub struct NativeHttp {
    remote: OnceLock<Option<Client>>,
    loopback: OnceLock<Option<Client>>,
}

pub fn choose_tls_provider() {
    // Fails only if one is installed already.
    #[expect(deprecated, reason = "ring builds for every target without further tools")]
    let _ = rustls::crypto::ring::default_provider().install_default();
}

impl NativeHttp {
    /// Plain loopback needs no certificates, and must not go through the system's proxy.
    fn client(&self, url: &Url) -> Option<&Client> {
        let host = url.host_str().unwrap_or_default();
        let local = url.scheme() == "http" && (["localhost", "[::1]"].contains(&host) || host.starts_with("127."));
        let build = || {
            choose_tls_provider();
            let builder = Client::builder().redirect(Policy::none());
            // Android's verifier panics without its Kotlin component, so Mozilla's roots are used, as for relays.
            #[cfg(target_os = "android")]
            let builder = builder.tls_certs_only(
                webpki_root_certs::TLS_SERVER_ROOT_CERTS.iter().flat_map(|root| reqwest::Certificate::from_der(root)),
            );
            if local { builder.no_proxy().tls_certs_only([]) } else { builder }.build().ok()
        };
        if local { &self.loopback } else { &self.remote }.get_or_init(build).as_ref()
    }
}

impl Http for NativeHttp {
    fn send(&self, request: Request<'_>) -> Result<Response, HttpError> {
        let Request { url, body, headers, credentials, timeout, max_reply_bytes } = request;
        let client = self.client(&url).ok_or(HttpError::NoCertificates)?;
        let call = client.request(if body.is_some() { Method::POST } else { Method::GET }, url).timeout(timeout);
        let call = headers.into_iter().fold(call, |call, (name, value)| call.header(name, value));
        let call = match credentials {
            Some(Credentials::Bearer(token)) => call.bearer_auth(token),
            Some(Credentials::Basic { user, password }) => call.basic_auth(user, Some(password)),
            None => call,
        };
        let reply = body.into_iter().fold(call, |call, body| call.body(body)).send();
        let reply =
            reply.map_err(|error| if error.is_timeout() { HttpError::TimedOut } else { HttpError::Unreachable })?;
        let (status, mut body) = (reply.status().as_u16(), Vec::new());
        reply.take(max_reply_bytes as u64).read_to_end(&mut body).map_err(|_| HttpError::BrokeOff)?;
        Ok(Response { status, body })
    }
}
