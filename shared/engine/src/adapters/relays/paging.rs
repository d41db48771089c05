//! Reading all that one relay holds for a filter. Only the relay's own end-of-events says that there is no more.

use std::{collections::HashMap, time::Duration};

use nostr_sdk::prelude::*;
use tokio::sync::broadcast::{Receiver, error::RecvError};
use tokio::time::{Instant, timeout, timeout_at};

use super::transport::Gap;

/// A relay's next message is waited for this long.
pub const REPLY_TIMEOUT: Duration = Duration::from_secs(4);
const AUTH_TIMEOUT: Duration = Duration::from_secs(2);
/// The time limit for reading one filter from one relay. An unfinished walk goes on in the next round.
const WALK_TIMEOUT: Duration = Duration::from_secs(10);
pub const MAX_EVENTS: usize = 20_000;
pub const PAGE: usize = 500;
/// The page size asked for when one second holds more than a page. Many relays still give no more than before.
const WIDE_PAGE: usize = 5000;
/// Wraps are backdated at random, so this many in one second are no accident.
const CROWD: usize = 10;
/// About a hundred of the smallest wraps, which is the shortest page that relays are known to give.
const UNSEEN_BYTES: usize = 32_000;
/// Allows for a relay that writes its JSON with spaces.
const SLACK_BYTES: usize = 100;

/// How far back in time a relay has been read.
#[derive(Clone, Copy, Default)]
pub struct Walk {
    until: Option<u64>,
    /// The longest page so far. The relay gives at least this many at once.
    longest: usize,
    /// The last page lay within one second, and may have been cut.
    may_have_skipped: bool,
    has_skipped: bool,
}

#[derive(Default)]
struct Page {
    length: usize,
    oldest: Option<u64>,
    /// Many more bytes came than were counted. The library drops expired and forged events, which still fill a page.
    has_unseen: bool,
}

/// The whole message is searched, since relays put different prefixes before "auth-required".
pub fn asks_for_auth(message: &str) -> bool {
    message.to_ascii_lowercase().contains("auth-required")
}

/// The library answers a challenge by itself. This waits for the outcome.
pub async fn is_authenticated(news: &mut Receiver<RelayNotification>) -> bool {
    let outcome = async {
        loop {
            match news.recv().await {
                Ok(RelayNotification::Authenticated) => return true,
                Ok(RelayNotification::AuthenticationFailed) | Err(RecvError::Closed) => return false,
                _ => {}
            }
        }
    };
    timeout(AUTH_TIMEOUT, outcome).await.unwrap_or(false)
}

pub struct Pager<'a> {
    relay: &'a Relay,
    filter: &'a Filter,
    deadline: Instant,
    /// Every event that was received, even from a page that the relay never finished.
    pub found: HashMap<EventId, Event>,
}

impl<'a> Pager<'a> {
    pub fn new(relay: &'a Relay, filter: &'a Filter) -> Self {
        Self { relay, filter, deadline: Instant::now() + WALK_TIMEOUT, found: HashMap::new() }
    }

    /// A relay cuts a long answer where it likes, so this walks back in time until a page is empty.
    pub async fn finish(&mut self, walk: &mut Walk, mut is_done: bool) -> Result<(), Gap> {
        while !is_done {
            is_done = self.step(walk).await?;
        }
        if walk.has_skipped { Err(Gap::Buried) } else { Ok(()) }
    }

    /// Reads one page, and says whether it was the last.
    pub async fn step(&mut self, walk: &mut Walk) -> Result<bool, Gap> {
        if self.found.len() >= MAX_EVENTS {
            return Err(Gap::Unfinished);
        }
        let mut page = self.page(walk.until, PAGE).await?;
        let Some(mut oldest) = page.oldest else {
            walk.has_skipped |= page.has_unseen;
            return Ok(true);
        };
        // Older events exist, so the previous page would have included them unless the relay had cut it short.
        walk.has_skipped |= std::mem::take(&mut walk.may_have_skipped);
        walk.longest = walk.longest.max(page.length);
        let is_longest = page.length == walk.longest;
        if walk.until == Some(oldest) && is_longest && page.length >= CROWD {
            page = self.page(walk.until, WIDE_PAGE).await?;
            oldest = page.oldest.unwrap_or(oldest);
        }
        if walk.until != Some(oldest) {
            walk.until = Some(oldest);
            return Ok(false);
        }
        walk.has_skipped |= page.has_unseen || is_longest && page.length >= CROWD;
        walk.may_have_skipped = is_longest && page.length > 1;
        walk.until = oldest.checked_sub(1);
        Ok(walk.until.is_none())
    }

    async fn page(&mut self, until: Option<u64>, limit: usize) -> Result<Page, Gap> {
        let filter = Filter { until: until.map(Timestamp::from_secs), ..self.filter.clone().limit(limit) };
        let id = SubscriptionId::generate();
        let page = self.listen(&id, &filter).await;
        let _ = self.relay.send_msg(ClientMessage::close(id));
        page
    }

    /// The library's own fetch is not used, since it treats an unknown refusal or a lost connection as an empty answer.
    async fn listen(&mut self, id: &SubscriptionId, filter: &Filter) -> Result<Page, Gap> {
        let (relay, mut news) = (self.relay, self.relay.notifications());
        let ask = || relay.send_msg(ClientMessage::req(id.clone(), vec![filter.clone()])).map_err(|_| Gap::Silent);
        let (mut page, mut counted) = (Page::default(), relay.stats().bytes_received());
        let (mut has_authenticated, mut has_retried, mut silent_at) = (false, false, Instant::now() + REPLY_TIMEOUT);
        ask()?;
        loop {
            let message = match timeout_at(silent_at.min(self.deadline), news.recv()).await {
                Ok(Ok(RelayNotification::Message { message })) if Instant::now() < self.deadline => message,
                Ok(Ok(RelayNotification::Message { .. }) | Err(RecvError::Lagged(_))) => return Err(Gap::Unfinished),
                Ok(Ok(RelayNotification::Authenticated)) => {
                    has_authenticated = true;
                    continue;
                }
                Ok(Ok(_)) if relay.is_connected() => continue,
                Err(_) if self.deadline < silent_at => return Err(Gap::Unfinished),
                _ => return Err(Gap::Silent),
            };
            let size = message.as_json().len() + SLACK_BYTES;
            match message {
                RelayMessage::Event { subscription_id, event } if *subscription_id == *id => {
                    if !filter.match_event(&event, MatchEventOptions::new()) {
                        continue;
                    }
                    let time = event.created_at.as_secs();
                    (page.length, page.oldest) = (page.length + 1, Some(page.oldest.map_or(time, |it| it.min(time))));
                    self.found.insert(event.id, event.into_owned());
                    silent_at = Instant::now() + REPLY_TIMEOUT;
                }
                RelayMessage::EndOfStoredEvents(ended) if *ended == *id => {
                    let has_unseen = relay.stats().bytes_received().saturating_sub(counted) >= UNSEEN_BYTES;
                    return Ok(Page { has_unseen, ..page });
                }
                RelayMessage::Closed { subscription_id, message } if *subscription_id == *id => {
                    let may_retry = asks_for_auth(&message) && !std::mem::replace(&mut has_retried, true);
                    if !may_retry || !(has_authenticated || is_authenticated(&mut news).await) {
                        return Err(Gap::Refused);
                    }
                    silent_at = Instant::now() + REPLY_TIMEOUT;
                    ask()?;
                }
                _ => {}
            }
            counted += size;
        }
    }
}
