//! Several requests in one round trip: as a JSON-RPC batch or, for a provider that takes none, side by side.

use serde_json::Value;

use super::rpc::{Connections, envelope};
use super::{ask::Ask, error::RpcError};
use crate::base::{budget::in_parallel, prelude::*};

/// Some public providers refuse a batch of more than this.
const MAX_BATCH: usize = 10;

type Answer = Result<Value, RpcError>;

impl Connections {
    /// Gives an answer for each request. `has_answered` says that the provider was alive a moment ago, so that a batch
    /// which times out may be held up by just one of its requests.
    pub(super) fn request_all(&self, url: &str, asks: &[Ask], has_answered: bool) -> Vec<Answer> {
        let batches = Vec::from_iter(asks.chunks(MAX_BATCH));
        let answer = |batch: &&[Ask]| {
            // A provider that limits us counts each request of a batch, so they take their turns one by one.
            let goes_whole = batch.len() > 1 && !self.paces.is_paced(url) && !lock(&self.take_no_batches).contains(url);
            let answers =
                if goes_whole { self.request_batch(url, batch, has_answered) } else { vec![None; batch.len()] };
            let missing = Vec::from_iter(batch.iter().zip(&answers).filter(|(_, it)| it.is_none()).map(|(ask, _)| ask));
            let mut alone =
                in_parallel(MAX_BATCH, &missing, |ask| self.request(url, ask.method, &ask.params)).into_iter();
            Vec::from_iter(answers.into_iter().filter_map(|answer| answer.or_else(|| alone.next())))
        };
        in_parallel(4, &batches, answer).into_iter().flatten().collect()
    }

    /// Gives `None` for a request that should be made again by itself.
    fn request_batch(&self, url: &str, asks: &[Ask], has_answered: bool) -> Vec<Option<Answer>> {
        let (clock, for_all) = (&*self.clock, |answer: Option<Answer>| vec![answer; asks.len()]);
        let body = asks.iter().enumerate().map(|(id, ask)| envelope(id, ask.method, &ask.params)).collect();
        let (sent_at, timeout) =
            (clock.moment(), self.timeout(url).min(budget::left() / (1 + u32::from(has_answered))));
        let reply = budget::spend(clock, || self.post(timeout, url, &body));
        debug!("A batch ended.", size = asks.len(), took = clock.since(sent_at), failure = reply.as_ref().err());
        let mut reply = match reply {
            Ok(reply) => reply,
            Err(_) if has_answered => return for_all(None),
            Err(error) => {
                if error.is_overload() {
                    self.backoff.note_failure(url, sent_at, clock.moment());
                }
                return for_all(Some(Err(error)));
            }
        };
        let mut answers = for_all(None);
        match reply.body.take() {
            Value::Array(items) => {
                for item in items {
                    let place = item["id"].as_u64().and_then(|id| answers.get_mut(usize::try_from(id).ok()?));
                    place.into_iter().for_each(|place| *place = Some(reply.outcome(item.clone())));
                }
            }
            // An error that is not a list is about the whole batch, and only a rate limit says nothing against batches.
            whole => answers = for_all(reply.outcome(whole).err().filter(RpcError::is_rate_limit).map(Err)),
        }
        let is_about_batches = |error: &RpcError| matches!(error, RpcError::Refused(reason) if reason.to_ascii_lowercase().contains("batch"));
        if answers.iter().any(|answer| answer.as_ref().is_none_or(|it| it.as_ref().is_err_and(is_about_batches))) {
            info!("A provider takes no batches.");
            lock(&self.take_no_batches).insert(url.into());
        }
        if answers.iter().flatten().any(|answer| answer.as_ref().is_err_and(RpcError::is_rate_limit)) {
            self.paces.note_refusal(url, sent_at, clock.moment());
        }
        let is_final = |it: &Answer| !it.as_ref().is_err_and(|error| error.is_rate_limit() || is_about_batches(error));
        let answers = Vec::from_iter(answers.into_iter().map(|answer| answer.filter(is_final)));
        if answers.iter().flatten().any(Result::is_ok) {
            self.paces.note_answer(url, clock.moment());
            self.activity.note_answer();
        }
        answers
    }
}
