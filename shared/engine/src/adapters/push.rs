//! Posting to a webhook or an ntfy topic. Its address may hold a secret, so no error repeats it.

use keykin_api::Event;
use url::Url;

use super::http::{Http, Request};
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

fn post(http: &dyn Http, channel: &str, request: Request<'_>) -> Result<()> {
    let unreachable = |_| Fault::new(ErrorCode::CouldNotCheck, say!("alert-channel-unreachable", channel));
    let reply = http.send(request).map_err(unreachable)?;
    if reply.is_success() {
        return Ok(());
    }
    warn!("An alert channel gave an HTTP error.", status = reply.status);
    fail(ErrorCode::Undelivered, say!("alert-channel-refused", channel, status = reply.status))
}
