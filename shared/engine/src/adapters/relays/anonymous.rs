//! The connection to a relay over which events are sent and postings are looked for. No mailbox's key is proved on it.

use futures_util::{StreamExt, stream};
use nostr::prelude::{Event, Filter, Keys};

use super::backoff::Backoff;
use super::connection::Connection;
use super::dialling::{Dialler, Need};
use super::paging::{Pager, Walk};
use super::transport::{Answer, Found, Gap};
use crate::base::prelude::*;

const FILTERS_AT_ONCE: usize = 4;

pub struct Anonymous {
    url: String,
    /// This is held while dialling, so that requests made at once share one connection.
    connection: tokio::sync::Mutex<Option<Arc<Connection>>>,
    /// This backoff is for look-ups. Sending has its own above the port, which knows what is urgent.
    refusals: Mutex<Backoff>,
}

impl Anonymous {
    pub fn new(url: &str) -> Self {
        Self { url: url.into(), connection: Default::default(), refusals: Mutex::default() }
    }

    /// Gives a connection, and whether it is new.
    async fn connect(&self, dialler: &Dialler, need: Need) -> Result<(Arc<Connection>, bool), Gap> {
        let mut slot = self.connection.lock().await;
        match slot.as_ref().filter(|connection| connection.is_open()) {
            Some(connection) => Ok((connection.clone(), false)),
            None => Ok((slot.insert(Arc::new(dialler.dial(&self.url, need).await?)).clone(), true)),
        }
    }

    /// Makes `count` requests. `ask` is given the places of those to make, and is called again for any that wanted a
    /// key proved, or that met an old connection which had died unnoticed.
    async fn request(
        &self,
        dialler: &Dialler,
        need: Need,
        count: usize,
        mut ask: impl AsyncFnMut(&Connection, &[usize]) -> Vec<Answer>,
    ) -> Vec<Answer> {
        let mut answers = vec![Err(Gap::Silent); count];
        let failed = |answers: &[Answer], gap| Vec::from_iter((0..count).filter(|at| answers[*at] == Err(gap)));
        for _ in 0..2 {
            let (connection, is_new) = match self.connect(dialler, need).await {
                Ok(connected) => connected,
                Err(gap) => return answers.into_iter().map(|answer| answer.or(Err(gap))).collect(),
            };
            for gap in [Gap::Silent, Gap::AuthRequired] {
                let places = failed(&answers, gap);
                if gap == Gap::AuthRequired && !places.is_empty() {
                    // If this fails, another request may still have proved a key meanwhile.
                    let _ = connection.authenticate(&[&Keys::generate()]).await;
                }
                places.iter().zip(ask(&connection, &places).await).for_each(|(at, answer)| answers[*at] = answer);
            }
            let was_silent = failed(&answers, Gap::Silent).len() == count;
            if is_new {
                dialler.note_first_use(&self.url, &connection, was_silent);
            }
            if was_silent {
                connection.close();
            }
            if is_new || !was_silent {
                break;
            }
        }
        answers
    }

    pub async fn send(&self, dialler: &Dialler, events: &[&Event]) -> Vec<Answer> {
        let publish = async |connection: &Connection, places: &[usize]| {
            connection.publish(&Vec::from_iter(places.iter().map(|at| events[*at]))).await
        };
        self.request(dialler, Need::Sending, events.len(), publish).await
    }

    pub async fn query(&self, dialler: &Dialler, filters: &[Filter]) -> Found {
        if let Err(gap) = lock(&self.refusals).on(dialler.route_to(&self.url)).check(&*dialler.clock) {
            return (vec![], Some(gap));
        }
        let found = Mutex::new(vec![]);
        let read = async |connection: &Connection, places: &[usize]| {
            let start = Pager::new(connection);
            let walks = stream::iter(places).map(async |at| {
                let mut pager = start.branch();
                let end = pager.finish(&filters[*at], &mut Walk::default()).await;
                lock(&found).extend(pager.found.into_values());
                end
            });
            walks.buffered(FILTERS_AT_ONCE).collect().await
        };
        let gap = self.request(dialler, Need::Reading, filters.len(), read).await.into_iter().find_map(Result::err);
        lock(&self.refusals).note_answer(&*dialler.clock, &self.url, gap);
        (std::mem::take(&mut lock(&found)), gap)
    }
}
