//! The kinds of error that a provider gives. Decisions go by the kind, and never by a sentence made for the user.

use std::fmt;

use alloy_sol_types::{Revert, SolError};
use keykin_log::Loggable;
use keykin_protocol::base::text;
use serde_json::Value;
use url::Url;

use crate::adapters::{http::HttpError, internet::RouteFault};
use crate::base::prelude::*;

/// Phrases by which providers report a rate limit. Error codes are not used, since they also mean other things.
const RATE_SIGNS: [&str; 6] =
    ["rate exceeded", "rate limit", "rate-limit", "too many requests", "per second", "http 429"];
const TOO_MANY_REQUESTS: u16 = 429;

#[derive(Debug, Clone)]
pub enum RpcError {
    /// The request may still have been carried out.
    TimedOut,
    /// There was no answer, or one that made no sense. The request may still have been carried out.
    Unreachable(String),
    /// The proxy or a certificate is at fault, and the provider was sent nothing.
    Route(RouteFault),
    /// The provider turned the request away with this HTTP status, and gave no reason.
    Denied(u16),
    /// The provider asked us to slow down. The inner error is what it answered.
    RateLimited(Box<RpcError>),
    Refused(String),
    Reverted(String),
}

impl RpcError {
    /// Reads a JSON-RPC error. Long parts of the provider's address are blanked, since one may be an API key.
    pub fn explain(status: u16, error: &Value, url: &Url) -> Self {
        let message = error["message"].as_str().or(error.as_str()).unwrap_or("error");
        let url_parts = url.as_str().split(|c: char| "/?&=:@.".contains(c)).filter(|part| part.len() >= 10);
        let message = url_parts.fold(message.to_owned(), |text, part| text.replace(part, "…"));
        let (tidy, lowercase) = (|it: &str| text::untrusted(it, text::MAX_NOTE_CHARS), message.to_ascii_lowercase());
        let said = if error["code"] == 3 || lowercase.contains("revert") {
            let data = error["data"].as_str().and_then(|data| data.parse::<Bytes>().ok());
            Self::Reverted(tidy(&data.and_then(|data| Revert::abi_decode(&data).ok()).map_or(message, |it| it.reason)))
        } else {
            Self::Refused(tidy(&message))
        };
        let slow_down = |inner: Self| Self::RateLimited(inner.into());
        match said {
            _ if status == TOO_MANY_REQUESTS => slow_down(Self::Unreachable(format!("{said} (HTTP 429)"))),
            Self::Refused(_) if RATE_SIGNS.iter().any(|sign| lowercase.contains(sign)) => slow_down(said),
            _ => said,
        }
    }

    /// Reads a reply that holds neither a usable result nor a JSON-RPC error.
    pub fn of_status(status: u16) -> Self {
        match status {
            TOO_MANY_REQUESTS => Self::RateLimited(Self::Denied(status).into()),
            401 | 403 => Self::Denied(status),
            _ => Self::Unreachable(say!("cause-malformed-answer", status)),
        }
    }

    pub fn route_fault(&self) -> Option<RouteFault> {
        if let Self::Route(fault) = self { Some(*fault) } else { None }
    }

    /// The next step, if this kind of error has one of its own.
    pub fn advice(&self) -> Option<String> {
        match self {
            Self::Route(fault) => Some(fault.advice()),
            Self::RateLimited(_) => Some(say!("next-rate-limit")),
            Self::Denied(_) => Some(say!("next-denied")),
            Self::Refused(_) => Some(say!("next-refused")),
            Self::TimedOut | Self::Unreachable(_) | Self::Reverted(_) => None,
        }
    }

    /// The failure of a provider that the user is adding.
    pub fn on_adding(&self) -> Fault {
        let next = self.advice().unwrap_or_else(|| say!("next-address"));
        Fault::new(ErrorCode::CouldNotCheck, say!("network-unreachable", cause = self, next))
    }

    pub fn is_rate_limit(&self) -> bool {
        matches!(self, Self::RateLimited(_))
    }

    pub fn is_revert(&self) -> bool {
        matches!(self, Self::Reverted(_))
    }

    /// Whether asking in some other way would only add to the provider's load.
    pub fn is_overload(&self) -> bool {
        matches!(self, Self::TimedOut | Self::RateLimited(_))
    }

    /// What the provider or the contract said, if either answered.
    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Refused(reason) | Self::Reverted(reason) => Some(reason),
            Self::RateLimited(inner) => inner.reason(),
            Self::TimedOut | Self::Unreachable(_) | Self::Route(_) | Self::Denied(_) => None,
        }
    }
}

impl From<HttpError> for RpcError {
    fn from(error: HttpError) -> Self {
        match error {
            HttpError::TimedOut => Self::TimedOut,
            HttpError::Route(fault) => Self::Route(fault),
            HttpError::Unreachable => Self::Unreachable(say!("cause-unreachable")),
            HttpError::BrokeOff => Self::Unreachable(say!("cause-truncated-answer")),
        }
    }
}

impl fmt::Display for RpcError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TimedOut => f.write_str(&say!("cause-timeout")),
            Self::Unreachable(cause) => f.write_str(cause),
            Self::Route(fault) => fault.fmt(f),
            Self::Denied(status) => f.write_str(&say!("cause-denied", status)),
            Self::RateLimited(inner) if matches!(**inner, Self::Denied(_)) => f.write_str(&say!("cause-limiting")),
            Self::RateLimited(inner) => inner.fmt(f),
            Self::Refused(reason) => f.write_str(&say!("cause-refused", reason)),
            Self::Reverted(reason) => f.write_str(&say!("cause-reverted", reason)),
        }
    }
}

/// Only the kind is logged, since a provider's words can quote an address.
impl Loggable for &RpcError {
    fn to_log(&self) -> keykin_log::Value {
        keykin_log::Value::Text(match self {
            RpcError::TimedOut => "timed_out",
            RpcError::Unreachable(_) | RpcError::Route(_) => "unreachable",
            RpcError::RateLimited(_) => "rate_limited",
            RpcError::Refused(_) | RpcError::Denied(_) => "refused",
            RpcError::Reverted(_) => "reverted",
        })
    }
}
