//! Posting to a webhook or an ntfy topic. Its address may hold a secret, so no error repeats it.

use keykin_api::Event;
use url::Url;

use super::http::{COLD_TIMEOUT, Http, HttpError, Request};
use crate::base::prelude::*;

pub fn web_address(url: &str) -> Result<Url> {
    let url = Url::parse(url.trim()).ok().filter(|url| ["http", "https"].contains(&url.scheme()));
    url.ok_or_else(|| Fault::new(ErrorCode::BadInput, say!("alert-channel-bad-url")))
}

/// Anyone who learns a topic's name can read it, so `words` must name no person, address or link.
pub fn ntfy(http: &dyn Http, topic: &str, words: &str, urgent: bool) -> Result<()> {
    let priority = if urgent { "urgent" } else { "default" };
    let headers = vec![("Title", "Keykin"), ("Priority", priority)];
    post(http, "ntfy", Request { headers, ..Request::new(web_address(topic)?, Some(words.into())) })
}

pub fn webhook(http: &dyn Http, url: &str, event: &Event) -> Result<()> {
    post(http, "webhook", Request::json(web_address(url)?, event))
}

/// No other event should be offered to the channel just now.
pub fn must_wait(message: String) -> Fault {
    Fault { is_rate_limit: true, ..Fault::new(ErrorCode::Undelivered, message) }
}

pub fn limited(channel: &str) -> Fault {
    must_wait(say!("alert-channel-limited", channel))
}

fn post(http: &dyn Http, channel: &str, request: Request<'_>) -> Result<()> {
    let reply = http.send(Request { timeout: COLD_TIMEOUT, ..request }).map_err(|error| {
        let message = match error {
            HttpError::Route(cause) => {
                format!("{} {}", say!("alert-channel-route-failed", channel, cause), cause.advice())
            }
            _ => say!("alert-channel-unreachable", channel),
        };
        Fault::new(ErrorCode::CouldNotCheck, message)
    })?;
    if reply.is_success() {
        return Ok(());
    }
    warn!("An alert channel gave an HTTP error.", status = reply.status);
    match reply.status {
        429 => Err(limited(channel)),
        status => fail(ErrorCode::Undelivered, say!("alert-channel-refused", channel, status)),
    }
}
