//! Sending a code by email or SMS. A provider's error text names the recipient, so only its error codes are repeated.

use keykin_api::{Senders, Sms};
use keykin_protocol::recovery::attest::Contact;
use serde_json::Value;
use url::{Url, form_urlencoded};

use crate::account::context::Context;
use crate::adapters::http::{COLD_TIMEOUT, Credentials, Http, HttpError, Request};
use crate::adapters::smtp::Mail;
use crate::base::prelude::*;

const SUBJECT: &str = "Keykin: about your account";

fn messages_url(sms: &Sms) -> Option<Url> {
    let mut url = Url::parse(sms.url.trim()).ok().filter(|url| ["http", "https"].contains(&url.scheme()))?;
    url.path_segments_mut().ok()?.pop_if_empty().extend(["2010-04-01", "Accounts", &sms.account, "Messages.json"]);
    Some(url)
}

/// Finds a mistyped setting at the start, and not on the day of a recovery.
pub fn check(context: &Context, Senders { email, sms }: &Senders) -> Result<()> {
    email.iter().try_for_each(|(smtp, from)| {
        Mail::new(context.router(), smtp, from, std::slice::from_ref(from), SUBJECT, String::new()).map(drop)
    })?;
    match sms {
        None if email.is_none() => fail(
            ErrorCode::BadInput,
            "A service needs a way to send codes. Give it an SMTP server, an SMS account or both.",
        ),
        Some(sms) if messages_url(sms).is_none() => {
            fail(ErrorCode::BadInput, "The SMS provider's address should begin with https://. Check it.")
        }
        _ => Ok(()),
    }
}

fn text(http: &dyn Http, sms: &Sms, number: &str, words: &str) -> Result<(), String> {
    let form = form_urlencoded::Serializer::new(String::new())
        .extend_pairs([("To", number), ("From", &sms.from), ("Body", words)])
        .finish();
    let unreachable = "the SMS provider could not be reached";
    let request = Request {
        headers: vec![("content-type", "application/x-www-form-urlencoded")],
        credentials: Some(Credentials::Basic { user: &sms.account, password: &sms.token }),
        timeout: COLD_TIMEOUT,
        max_reply_bytes: 1 << 20,
        ..Request::new(messages_url(sms).ok_or(unreachable)?, Some(form.into()))
    };
    let reply = http.send(request).map_err(|error| match error {
        HttpError::Route(cause) => format!("{unreachable}: {cause}"),
        _ => unreachable.into(),
    })?;
    let (status, body) = (reply.status, serde_json::from_slice::<Value>(&reply.body).unwrap_or_default());
    let has_failed = matches!(body["status"].as_str(), Some("failed" | "undelivered"));
    if reply.is_success() && body["sid"].is_string() && !has_failed {
        return Ok(());
    }
    let code = body["code"].as_u64().or(body["error_code"].as_u64()).map(|code| format!(", error {code}"));
    Err(format!("the SMS provider refused it (HTTP {}{})", status, code.unwrap_or_default()))
}

/// The error is the cause, in words for the operator.
pub fn send(context: &Context, senders: &Senders, to: &Contact, words: &str) -> Result<(), String> {
    match (to, senders) {
        (Contact::Email(address), Senders { email: Some((smtp, from)), .. }) => {
            let body = format!("{}\n", words.replace(". ", ".\n"));
            let mail = Mail::new(context.router(), smtp, from, std::slice::from_ref(address), SUBJECT, body);
            mail.and_then(|mail| mail.send()).map_err(|fault| fault.error.message.trim_end_matches('.').into())
        }
        (Contact::Phone(number), Senders { sms: Some(sms), .. }) => text(context.http(), sms, number, words),
        _ => Err("this service is not set up for that kind of contact".into()),
    }
}
