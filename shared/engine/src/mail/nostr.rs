//! Nostr, which only this module and `paging` know: gift wraps (NIP-59) for letters, and replaceable events (NIP-78) for postings.

use std::{
    collections::{HashMap, HashSet},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use alloy_primitives::{B256, hex};
use futures_util::future::join_all;
use nostr_sdk::prelude::*;
use tokio::{runtime::Runtime, sync::broadcast::error::RecvError, time::timeout};

use super::paging::{Gap, MAX_EVENTS, PAGE, PATIENCE, Pager, Walk, asks_for_auth, is_authenticated};
use crate::{engine::lock, reading::now};

/// The kind of the unsigned event inside a wrap. Relays never see it.
const LETTER: Kind = Kind::Custom(7559);
const LETTER_LIFE: u64 = 14 * 86_400;
/// A relay that failed is left alone this long, so that it slows one step of a round and not each.
const REST: Duration = Duration::from_secs(5);
/// One that kept us waiting is left alone longer.
const REST_AFTER_SILENCE: Duration = Duration::from_secs(60);

pub type Secret = zeroize::Zeroizing<[u8; 32]>;

pub struct Wrap {
    pub id: B256,
    event: Event,
}

impl Wrap {
    fn of(event: Event) -> Self {
        Self { id: event.id.to_bytes().into(), event }
    }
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
    /// For each relay that was asked, why the last read left a gap, if it did, and how far that read got.
    reads: Arc<Mutex<HashMap<String, Read>>>,
}

type Read = (Option<Gap>, Walk);

/// The relays that may hold more than was read, and why.
pub type Gaps = Vec<(String, Gap)>;

pub struct Relays {
    /// Sends and looks up under a key that means nothing.
    anonymous: Client,
    stranger: PublicKey,
    readers: Mutex<HashMap<(PublicKey, Vec<String>), Reader>>,
    resting_until: Mutex<HashMap<RelayUrl, Instant>>,
    on_arrival: Arc<dyn Fn() + Send + Sync>,
    has_news: Arc<AtomicBool>,
    runtime: Runtime,
}

fn keys(secret: &Secret) -> Option<Keys> {
    SecretKey::from_slice(&**secret).ok().map(Keys::new)
}

fn wraps_for(mailbox: PublicKey) -> Filter {
    Filter::new().kind(Kind::GiftWrap).pubkey(mailbox)
}

fn newest_first(events: impl Iterator<Item = Event>) -> Vec<Event> {
    let mut events: Vec<Event> = events.collect();
    events.sort_by_key(|event| (std::cmp::Reverse(event.created_at), event.id));
    events.dedup_by_key(|event| event.id);
    events
}

async fn is_connected(client: &Client, url: &str) -> bool {
    client.relay(url).await.is_ok_and(|relay| relay.is_connected())
}

impl Relays {
    pub fn new(on_arrival: impl Fn() + Send + Sync + 'static) -> std::io::Result<Self> {
        crate::chain::choose_tls_provider();
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build()?;
        let (keys, has_news) = (Keys::generate(), Arc::new(AtomicBool::new(false)));
        let news = has_news.clone();
        Ok(Self {
            stranger: keys.public_key(),
            anonymous: runtime.block_on(async { Client::new(keys) }),
            readers: Mutex::default(),
            resting_until: Mutex::default(),
            on_arrival: Arc::new(move || {
                news.store(true, Ordering::SeqCst);
                on_arrival();
            }),
            has_news,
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

    async fn publish(&self, relay: &Relay, event: &Event) -> bool {
        let mut news = relay.notifications();
        match self.ask(relay, relay.send_event(event)).await {
            // The library tries again by itself only if the refusal begins with these words.
            Some(Err(refusal)) if asks_for_auth(&refusal.to_string()) && is_authenticated(&mut news).await => {
                matches!(self.ask(relay, relay.send_event(event)).await, Some(Ok(_)))
            }
            sent => matches!(sent, Some(Ok(_))),
        }
    }

    /// For each item, whether any of its relays took it. No relay waits for another.
    pub fn send(&self, items: Vec<(Item, Vec<String>)>) -> Vec<bool> {
        let urls: HashSet<String> = items.iter().flat_map(|(_, urls)| urls.clone()).collect();
        self.runtime.block_on(async {
            let events = join_all(items.into_iter().map(async |(item, urls)| (event_for(item).await, urls))).await;
            let send_to = async |url: &String| {
                let relay = self.connect(&self.anonymous, url).await;
                let send = async |(event, urls): &(Option<Event>, Vec<String>)| match (&relay, event) {
                    (Some(relay), Some(event)) if urls.contains(url) => self.publish(relay, event).await,
                    _ => false,
                };
                join_all(events.iter().map(send)).await
            };
            let taken = join_all(urls.iter().map(send_to)).await;
            (0..events.len()).map(|at| taken.iter().any(|by_one| by_one[at])).collect()
        })
    }

    /// Goes on from `walk`. With `listen`, whatever comes after the first page is pushed to us.
    async fn read(
        &self,
        client: &Client,
        url: &str,
        filter: &Filter,
        mut walk: Walk,
        listen: bool,
    ) -> (Vec<Event>, Read) {
        let was_connected = is_connected(client, url).await;
        let Some(relay) = self.connect(client, url).await else { return (vec![], (Some(Gap::Silent), walk)) };
        let (started, mut pager) = (Instant::now(), Pager::new(&relay, filter));
        let read = async {
            let is_last = pager.step(&mut walk).await?;
            // By now any challenge is answered. Wraps are backdated, so `since` would lose some.
            let live = SubscriptionId::new("live");
            if listen && (!was_connected || relay.subscription(&live).await.is_none()) {
                let _ = relay.subscribe_with_id(live, filter.clone().limit(PAGE), SubscribeOptions::default()).await;
            }
            pager.finish(&mut walk, is_last).await
        };
        let gap = read.await.err();
        if gap == Some(Gap::Silent) {
            self.rest(&relay, started);
        }
        (pager.found.into_values().collect(), (gap, walk))
    }

    /// Newest first, each once.
    fn read_anonymously(&self, urls: &[String], filter: &Filter) -> (Vec<Event>, Gaps) {
        let reads = urls.iter().map(|url| self.read(&self.anonymous, url, filter, Walk::default(), false));
        let answers = self.runtime.block_on(join_all(reads));
        let gaps = urls.iter().zip(&answers).filter_map(|(url, (_, (gap, _)))| Some((url.clone(), (*gap)?))).collect();
        (newest_first(answers.into_iter().flat_map(|(events, _)| events)), gaps)
    }

    /// Asks each for a mailbox that is nobody's, so they learn of no account.
    pub fn probe(&self, urls: &[String]) -> Gaps {
        self.read_anonymously(urls, &wraps_for(self.stranger)).1
    }

    /// Postings in these slots, or with none named, by this poster. `None` if no relay answered.
    pub fn look_up(&self, urls: &[String], slots: &[B256], poster: Option<&Secret>) -> Option<(Vec<Vec<u8>>, Gaps)> {
        let filter = Filter::new().kind(Kind::ApplicationSpecificData);
        let filter = match poster {
            Some(poster) => filter.author(keys(poster)?.public_key()),
            None => filter.identifiers(slots.iter().map(hex::encode)),
        };
        let (events, gaps) = self.read_anonymously(urls, &filter);
        (gaps.len() < urls.len() || !events.is_empty())
            .then(|| (events.iter().filter_map(|event| hex::decode(&event.content).ok()).collect(), gaps))
    }

    fn reader(&self, keys: &Keys, urls: &[String]) -> Reader {
        let start = || {
            let _inside = self.runtime.enter();
            let reader = Reader { client: Client::new(keys.clone()), arrived: Arc::default(), reads: Arc::default() };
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

    /// A mailbox's wraps, and the relays that have not shown them all. From then on, new ones ring the bell.
    pub fn collect(&self, mailbox: &Secret, urls: &[String], everything: bool) -> (Vec<Wrap>, Gaps) {
        let Some(keys) = keys(mailbox) else { return (vec![], vec![]) };
        let (reader, filter) = (self.reader(&keys, urls), wraps_for(keys.public_key()));
        let answers = self.runtime.block_on(async {
            let connected = join_all(urls.iter().map(|url| is_connected(&reader.client, url))).await;
            let read = async |(url, is_connected): (&String, &bool)| {
                let last = lock(&reader.reads).get(url).copied();
                let walk = match last {
                    Some((Some(Gap::Unfinished), walk)) if *is_connected => walk,
                    Some((None, _)) if *is_connected && !everything => return (vec![], None),
                    // Relays ban addresses that keep dialling, so one that failed waits for a full fetch.
                    Some((Some(gap), _)) if connected.contains(&true) && !everything => return (vec![], Some(gap)),
                    _ => Walk::default(),
                };
                let (events, read) = self.read(&reader.client, url, &filter, walk, true).await;
                lock(&reader.reads).insert(url.clone(), read);
                (events, read.0)
            };
            join_all(urls.iter().zip(&connected).map(read)).await
        });
        let gaps = urls.iter().zip(&answers).filter_map(|(url, (_, gap))| Some((url.clone(), (*gap)?))).collect();
        let stored = newest_first(answers.into_iter().flat_map(|(events, _)| events));
        (self.arrived(mailbox, urls).into_iter().chain(stored.into_iter().map(Wrap::of)).collect(), gaps)
    }

    /// Whether any relay has pushed a wrap since this was last asked.
    pub fn take_news(&self) -> bool {
        self.has_news.swap(false, Ordering::SeqCst)
    }

    /// What the relays have pushed for a mailbox. It waits for none of them.
    pub fn arrived(&self, mailbox: &Secret, urls: &[String]) -> Vec<Wrap> {
        let take = |keys: Keys| std::mem::take(&mut *lock(&self.reader(&keys, urls).arrived));
        keys(mailbox).into_iter().flat_map(take).map(Wrap::of).collect()
    }

    /// For wraps that could not be filed yet. The next round gets them again, and is not hastened.
    pub fn put_back(&self, mailbox: &Secret, urls: &[String], wraps: Vec<Wrap>) {
        if let Some(keys) = keys(mailbox) {
            lock(&self.reader(&keys, urls).arrived).extend(wraps.into_iter().map(|wrap| wrap.event));
        }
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
