//! The loopback server behind a wallet page. It answers one browser tab, and nobody else.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};

use serde_json::Value;

use super::page;
use crate::base::prelude::*;

const MAX_REQUEST_BYTES: usize = 32 * 1024;
const MAX_CONNECTIONS: usize = 32;
/// Browsers open connections that they may never use.
const IDLE: Duration = Duration::from_secs(30);

pub struct Server {
    listener: TcpListener,
    host: String,
    /// The secret path in the URL that is given out. It works only once.
    entry: Option<String>,
    /// This secret is known only to the tab that used the entry.
    session: String,
    /// This lets the page's own script and style run, and nothing else.
    nonce: String,
    waiting: Vec<(TcpStream, Vec<u8>, Moment)>,
}

/// A request that the page posted, to be answered with [`Posted::answer`].
pub struct Posted {
    pub action: String,
    pub body: Value,
    stream: TcpStream,
}

impl Posted {
    pub fn answer(self, reply: &Value) {
        respond(self.stream, "200 OK", "application/json", "", &reply.to_string());
    }
}

struct Request {
    method: String,
    path: String,
    host: Option<String>,
    origin: Option<String>,
    body: Vec<u8>,
}

/// Gives `Ok(None)` until the request is whole.
fn parse(bytes: &[u8]) -> Result<Option<Request>, httparse::Error> {
    let mut headers = [httparse::EMPTY_HEADER; 64];
    let mut head = httparse::Request::new(&mut headers);
    let httparse::Status::Complete(start) = head.parse(bytes)? else { return Ok(None) };
    let header = |name: &str| {
        let found = head.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name))?;
        Some(String::from_utf8_lossy(found.value).into_owned())
    };
    let length = header("content-length").and_then(|length| length.parse().ok()).unwrap_or(0);
    Ok(bytes[start..].get(..length).map(|body| Request {
        method: head.method.unwrap_or_default().into(),
        path: head.path.unwrap_or_default().into(),
        host: header("host"),
        origin: header("origin"),
        body: body.into(),
    }))
}

fn respond(mut stream: TcpStream, status: &str, kind: &str, policy: &str, body: &str) {
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {kind}; charset=utf-8\r\nContent-Length: {}\r\nConnection: close\r\n\
         Cache-Control: no-store\r\nReferrer-Policy: same-origin\r\nX-Content-Type-Options: nosniff\r\n\
         Content-Security-Policy: default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'{policy}\r\n\r\n",
        body.len()
    );
    // A tab that has gone needs no answer.
    let _ = stream.set_nonblocking(false).and(stream.set_write_timeout(Some(Duration::from_secs(2))));
    let _ = stream.write_all([&head, body].concat().as_bytes());
}

impl Server {
    /// All three strings must be random, since they are the server's secrets.
    pub fn start([entry, session, nonce]: [String; 3]) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        listener.set_nonblocking(true)?;
        let host = listener.local_addr()?.to_string();
        Ok(Self { listener, host, entry: Some(entry), session, nonce, waiting: vec![] })
    }

    pub fn url(&self) -> String {
        format!("http://{}/{}", self.host, self.entry.as_deref().unwrap_or_default())
    }

    /// Never blocks. It serves the page itself, and gives what the page has posted.
    pub fn poll(&mut self, now: Moment) -> Option<Posted> {
        while let Ok((stream, _)) = self.listener.accept() {
            self.waiting.extend(stream.set_nonblocking(true).ok().map(|()| (stream, vec![], now)));
            self.waiting.drain(..self.waiting.len().saturating_sub(MAX_CONNECTIONS));
        }
        let mut posted = None;
        for (stream, mut bytes, since) in std::mem::take(&mut self.waiting) {
            let room = (MAX_REQUEST_BYTES - bytes.len()) as u64;
            let is_open =
                (&stream).take(room).read_to_end(&mut bytes).is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
            match parse(&bytes) {
                Ok(Some(request)) if posted.is_none() => posted = self.route(stream, &request),
                Ok(_) if is_open && now.saturating_sub(since) < IDLE => self.waiting.push((stream, bytes, since)),
                _ => {}
            }
        }
        posted
    }

    /// The Host check stops a site that points its own name at loopback, and the Origin check any other site's script.
    fn route(&mut self, stream: TcpStream, request: &Request) -> Option<Posted> {
        let own = format!("http://{}", self.host);
        let is_local =
            request.host.as_ref() == Some(&self.host) && request.origin.as_ref().is_none_or(|origin| *origin == own);
        let path = request.path.trim_start_matches('/');
        let (secret, action) = path.split_once('/').unwrap_or((path, ""));
        match request.method.as_str() {
            "GET" if is_local && self.entry.take_if(|entry| entry == secret).is_some() => {
                let nonce = &self.nonce;
                let page = page::html(nonce, &self.session);
                let policy = format!(
                    "; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; img-src data:; connect-src 'self'"
                );
                respond(stream, "200 OK", "text/html", &policy, &page);
            }
            "POST" if is_local && request.origin.is_some() && secret == self.session => {
                let body = serde_json::from_slice(&request.body).unwrap_or_default();
                return Some(Posted { action: action.into(), body, stream });
            }
            _ => respond(stream, "403 Forbidden", "text/plain", "", &say!("page-address-spent")),
        }
        None
    }
}
