//! The one module that knows Nostr: gift wraps (NIP-59) for letters, and replaceable events (NIP-78) for postings.

use std::{
    collections::{HashMap, HashSet},
    sync::{Arc, Mutex},
    time::{Duration, Instant},
};

use alloy_primitives::{B256, hex};
use futures_util::future::join_all;
use nostr_sdk::prelude::*;
use tokio::{runtime::Runtime, sync::broadcast::error::RecvError, time::timeout};

use crate::{engine::lock, reading::now};

/// The kind of the unsigned event inside a wrap. Relays never see it.
const LETTER: Kind = Kind::Custom(7559);
const LETTER_LIFE: u64 = 14 * 86_400;
const PATIENCE: Duration = Duration::from_secs(4);
const PAGING_PATIENCE: Duration = Duration::from_secs(10);
/// A relay that failed is left alone this long, so that it slows one step of a round and not each.
const REST: Duration = Duration::from_secs(5);
/// One that kept us waiting is left alone longer.
const REST_AFTER_SILENCE: Duration = Duration::from_secs(60);
const PAGE: usize = 500;
/// From one relay, for one mailbox, at a time.
const MAX_EVENTS: usize = 20_000;

pub type Secret = zeroize::Zeroizing<[u8; 32]>;

pub struct Wrap {
    pub id: B256,
    event: Event,
}

pub struct Letter {
    /// The mailbox that sealed it.
    pub sender: B256,
    pub link: String,
    pub reply_relays: Vec<String>,
    pub written_at: u64,
}

pub enum Item {
    Letter {
        from: Secret,
        to: B256,
        link: String,
        reply_relays: Vec<String>,
    },
    /// It replaces the poster's earlier one in the same slot.
    Posting {
        poster: Secret,
        slot: B256,
        contents: Vec<u8>,
    },
}

/// A mailbox has connections of its own, since some relays let only its key read it (NIP-42).
#[derive(Clone)]
struct Reader {
    client: Client,
    arrived: Arc<Mutex<Vec<Event>>>,
}

pub struct Relays {
    /// Sends and looks up under a key that means nothing.
    anonymous: Client,
    readers: Mutex<HashMap<(PublicKey, Vec<String>), Reader>>,
    resting_until: Mutex<HashMap<RelayUrl, Instant>>,
    on_arrival: Arc<dyn Fn() + Send + Sync>,
    runtime: Runtime,
}

fn keys(secret: &Secret) -> Option<Keys> {
    SecretKey::from_slice(&**secret).ok().map(Keys::new)
}

impl Relays {
    pub fn new(on_arrival: impl Fn() + Send + Sync + 'static) -> std::io::Result<Self> {
        crate::chain::choose_tls_provider();
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build()?;
        let anonymous = runtime.block_on(async { Client::new(Keys::generate()) });
        Ok(Self {
            anonymous,
            readers: Mutex::default(),
            resting_until: Mutex::default(),
            on_arrival: Arc::new(on_arrival),
            runtime,
        })
    }

    async fn connect(&self, client: &Client, url: &str) -> Option<Relay> {
        if lock(&self.resting_until).get(&RelayUrl::parse(url).ok()?).is_some_and(|until| Instant::now() < *until) {
            return None;
        }
        // Our own rounds reconnect, and then fetch what was missed.
        client.pool().add_relay(url, RelayOptions::new().reconnect(false)).await.ok()?;
        let relay = client.relay(url).await.ok()?;
        let started = Instant::now();
        if relay.try_connect(PATIENCE).await.is_err() || !relay.is_connected() {
            self.rest(&relay, started);
            return None;
        }
        Some(relay)
    }

    /// Gives up on a relay for now, after an attempt that began at `started`.
    fn rest(&self, relay: &Relay, started: Instant) {
        let rest = if started.elapsed() >= PATIENCE { REST_AFTER_SILENCE } else { REST };
        lock(&self.resting_until).insert(relay.url().clone(), Instant::now() + rest);
        relay.disconnect();
    }

    /// `None` if the relay stays silent, as opposed to saying no.
    async fn ask<T>(&self, relay: &Relay, question: impl Future<Output = T>) -> Option<T> {
        let started = Instant::now();
        timeout(PATIENCE, question).await.inspect_err(|_| self.rest(relay, started)).ok()
    }

    async fn connect_all(&self, client: &Client, urls: &[String]) -> Vec<Relay> {
        join_all(urls.iter().map(|url| self.connect(client, url))).await.into_iter().flatten().collect()
    }

    /// For each item, whether any of its relays took it.
    pub fn send(&self, items: Vec<(Item, Vec<String>)>) -> Vec<bool> {
        let urls: HashSet<String> = items.iter().flat_map(|(_, urls)| urls.clone()).collect();
        self.runtime.block_on(async {
            let connect = async |url: String| Some((url.clone(), self.connect(&self.anonymous, &url).await?));
            let relays: HashMap<String, Relay> =
                join_all(urls.into_iter().map(connect)).await.into_iter().flatten().collect();
            let send = async |(item, urls): (Item, Vec<String>)| {
                let Some(event) = event_for(item).await else { return false };
                let sends = urls
                    .iter()
                    .filter_map(|url| relays.get(url))
                    .map(|relay| self.ask(relay, relay.send_event(&event)));
                join_all(sends).await.iter().any(|sent| matches!(sent, Some(Ok(_))))
            };
            join_all(items.into_iter().map(send)).await
        })
    }

    /// Newest first, and whether any relay gave all that it has.
    async fn fetch(&self, relays: &[Relay], filter: &Filter) -> (Vec<Event>, bool) {
        let answers = join_all(relays.iter().map(|relay| page_through(self, relay, filter))).await;
        let complete = answers.iter().any(|(_, complete)| *complete);
        let mut events: Vec<Event> = answers.into_iter().flat_map(|(events, _)| events).collect();
        events.sort_by_key(|event| (std::cmp::Reverse(event.created_at), event.id));
        events.dedup_by_key(|event| event.id);
        (events, complete)
    }

    /// Postings in these slots, or with none named, by this poster. `None` if no relay answered.
    pub fn look_up(&self, urls: &[String], slots: &[B256], poster: Option<&Secret>) -> Option<Vec<Vec<u8>>> {
        let filter = Filter::new().kind(Kind::ApplicationSpecificData);
        let filter = match poster {
            Some(poster) => filter.author(keys(poster)?.public_key()),
            None => filter.identifiers(slots.iter().map(hex::encode)),
        };
        let (events, complete) =
            self.runtime.block_on(async { self.fetch(&self.connect_all(&self.anonymous, urls).await, &filter).await });
        (complete || !events.is_empty())
            .then(|| events.iter().filter_map(|event| hex::decode(&event.content).ok()).collect())
    }

    fn reader(&self, keys: &Keys, urls: &[String]) -> Reader {
        let start = || {
            let _inside = self.runtime.enter();
            let reader = Reader { client: Client::new(keys.clone()), arrived: Arc::default() };
            let (mut news, arrived, on_arrival) =
                (reader.client.notifications(), reader.arrived.clone(), self.on_arrival.clone());
            self.runtime.spawn(async move {
                loop {
                    match news.recv().await {
                        Ok(RelayPoolNotification::Event { event, subscription_id, .. })
                            if subscription_id.as_str() == "live" =>
                        {
                            let mut arrived = lock(&arrived);
                            if arrived.len() < MAX_EVENTS {
                                arrived.push(*event);
                            }
                            on_arrival();
                        }
                        Err(RecvError::Closed) => break,
                        // What a burst pushed out of the queue is found by the next full fetch.
                        Ok(_) | Err(RecvError::Lagged(_)) => {}
                    }
                }
            });
            reader
        };
        let mut readers = lock(&self.readers);
        readers.retain(|(key, relays), _| *key != keys.public_key() || relays == urls);
        readers.entry((keys.public_key(), urls.to_vec())).or_insert_with(start).clone()
    }

    /// A mailbox's wraps, and whether a relay is known to have shown them all. From then on, new ones ring the bell.
    pub fn collect(&self, mailbox: &Secret, urls: &[String], everything: bool) -> (Vec<Wrap>, bool) {
        let Some(keys) = keys(mailbox) else { return (vec![], false) };
        let (reader, filter) = (self.reader(&keys, urls), Filter::new().kind(Kind::GiftWrap).pubkey(keys.public_key()));
        let (stored, complete) = self.runtime.block_on(async {
            let connected: Vec<RelayUrl> = reader
                .client
                .relays()
                .await
                .into_iter()
                .filter(|(_, relay)| relay.is_connected())
                .map(|(url, _)| url)
                .collect();
            if !everything && !connected.is_empty() {
                return (vec![], true);
            }
            let relays = self.connect_all(&reader.client, urls).await;
            let fetched = self.fetch(&relays, &filter).await;
            // After the fetch, which has answered any challenge. Wraps are backdated, so `since` would lose some.
            for relay in relays.iter().filter(|relay| !connected.contains(relay.url())) {
                let _ = relay
                    .subscribe_with_id(
                        SubscriptionId::new("live"),
                        filter.clone().limit(PAGE),
                        SubscribeOptions::default(),
                    )
                    .await;
            }
            fetched
        });
        let arrived = std::mem::take(&mut *lock(&reader.arrived));
        (
            arrived.into_iter().chain(stored).map(|event| Wrap { id: event.id.to_bytes().into(), event }).collect(),
            complete,
        )
    }

    /// `None` for anything that is not a sound, unexpired letter to this mailbox.
    pub fn unwrap(&self, mailbox: &Secret, wrap: &Wrap) -> Option<Letter> {
        let UnwrappedGift { sender, rumor } =
            self.runtime.block_on(UnwrappedGift::from_gift_wrap(&keys(mailbox)?, &wrap.event)).ok()?;
        let values = |name: &'static str| {
            rumor
                .tags
                .iter()
                .filter_map(move |tag| tag.as_slice().split_first().filter(|(first, _)| *first == name))
                .flat_map(|(_, values)| values)
        };
        let expires_at: u64 = values("expiration").next()?.parse().ok()?;
        (rumor.kind == LETTER && now() < expires_at).then(|| Letter {
            sender: sender.to_bytes().into(),
            link: rumor.content.clone(),
            reply_relays: values("relays")
                .take(keykin_protocol::endpoints::MAX_RELAYS)
                .filter(|relay| relay.len() <= 200)
                .cloned()
                .collect(),
            written_at: rumor.created_at.as_secs(),
        })
    }
}

async fn event_for(item: Item) -> Option<Event> {
    match item {
        Item::Letter { from, to, link, reply_relays } => {
            let from = keys(&from)?;
            let tags = [
                Tag::expiration(Timestamp::from_secs(now() + LETTER_LIFE)),
                Tag::custom(TagKind::Relays, reply_relays),
            ];
            let rumor = EventBuilder::new(LETTER, link).tags(tags).build(from.public_key());
            EventBuilder::gift_wrap(&from, &PublicKey::from_byte_array(to.0), rumor, []).await.ok()
        }
        Item::Posting { poster, slot, contents } => {
            let posting = EventBuilder::new(Kind::ApplicationSpecificData, hex::encode(contents))
                .tag(Tag::identifier(hex::encode(slot)));
            posting.sign_with_keys(&keys(&poster)?).ok()
        }
    }
}

/// A relay cuts a long answer where it likes, so this walks back in time until a page is empty.
async fn page_through(relays: &Relays, relay: &Relay, filter: &Filter) -> (Vec<Event>, bool) {
    let (started, mut found, mut page) = (Instant::now(), HashMap::new(), filter.clone().limit(PAGE));
    while started.elapsed() < PAGING_PATIENCE && found.len() < MAX_EVENTS {
        // The library's own time-out looks like an empty answer, so ours comes first.
        let answer = relays.ask(relay, relay.fetch_events(page.clone(), 2 * PATIENCE, ReqExitPolicy::ExitOnEOSE)).await;
        let (Some(Ok(events)), true) = (answer, relay.is_connected()) else { break };
        let Some(oldest) = events.iter().map(|event| event.created_at.as_secs()).min().filter(|oldest| *oldest > 0)
        else {
            return (found.into_values().collect(), true);
        };
        let before = found.len();
        found.extend(events.into_iter().map(|event| (event.id, event)));
        page = page.until(Timestamp::from_secs(if found.len() > before { oldest } else { oldest - 1 }));
    }
    (found.into_values().collect(), false)
}
