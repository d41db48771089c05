//! The native relay transport: WebSocket connections, driven by a runtime of their own.

use std::sync::atomic::{AtomicBool, Ordering};
use std::{collections::HashSet, time::Instant};

use futures_util::future::join_all;
use nostr_sdk::prelude::*;
use tokio::{runtime::Runtime, sync::broadcast::error::RecvError, time::timeout};

use super::paging::{MAX_EVENTS, PAGE, Pager, REPLY_TIMEOUT, Walk, asks_for_auth, is_authenticated};
use super::socket::Sockets;
use super::transport::{Gap, Gaps, OnArrival, RelayTransport, wraps_for};
use crate::{adapters::internet::Router, base::prelude::*};

/// A relay that failed is left alone this long, so that it slows one step of a round and not each.
const BACKOFF: Duration = Duration::from_secs(5);
/// A relay that kept us waiting is left alone longer.
const BACKOFF_AFTER_SILENCE: Duration = Duration::from_secs(60);

/// A mailbox has connections of its own, since some relays let only its key read it (NIP-42).
#[derive(Clone)]
struct Reader {
    client: Client,
    arrived: Arc<Mutex<Vec<Event>>>,
    /// For each relay that was asked, why the last read left a gap, if it did, and how far that read got.
    reads: Arc<Mutex<HashMap<String, Read>>>,
}

type Read = (Option<Gap>, Walk);
type Found = (Vec<Event>, Read);

pub struct WebSockets {
    /// This client sends and looks up under a throwaway key.
    anonymous: Client,
    readers: Mutex<HashMap<(PublicKey, Vec<String>), Reader>>,
    backed_off_until: Mutex<HashMap<RelayUrl, Instant>>,
    on_arrival: Arc<dyn Fn() + Send + Sync>,
    has_news: Arc<AtomicBool>,
    sockets: Arc<Sockets>,
    runtime: Runtime,
}

fn client(keys: Keys, sockets: &Arc<Sockets>) -> Client {
    Client::builder().signer(keys).websocket_transport::<Arc<Sockets>>(sockets.clone()).build()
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

impl WebSockets {
    pub fn start(router: Arc<Router>, on_arrival: OnArrival) -> std::io::Result<Self> {
        let sockets = Arc::new(Sockets::new(router));
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build()?;
        let (keys, has_news) = (Keys::generate(), Arc::new(AtomicBool::new(false)));
        let news = has_news.clone();
        Ok(Self {
            anonymous: runtime.block_on(async { client(keys, &sockets) }),
            readers: Mutex::default(),
            backed_off_until: Mutex::default(),
            on_arrival: Arc::new(move || {
                news.store(true, Ordering::SeqCst);
                on_arrival();
            }),
            has_news,
            sockets,
            runtime,
        })
    }

    async fn connect(&self, client: &Client, url: &str) -> Option<Relay> {
        if lock(&self.backed_off_until).get(&RelayUrl::parse(url).ok()?).is_some_and(|until| Instant::now() < *until) {
            return None;
        }
        // Our own rounds reconnect, and then fetch what was missed.
        client.pool().add_relay(url, RelayOptions::new().reconnect(false)).await.ok()?;
        let relay = client.relay(url).await.ok()?;
        let started = Instant::now();
        if relay.try_connect(REPLY_TIMEOUT).await.is_err() || !relay.is_connected() {
            self.back_off(&relay, started);
            return None;
        }
        Some(relay)
    }

    /// Gives up on a relay for now, after an attempt that began at `started`.
    fn back_off(&self, relay: &Relay, started: Instant) {
        let length = if started.elapsed() >= REPLY_TIMEOUT { BACKOFF_AFTER_SILENCE } else { BACKOFF };
        lock(&self.backed_off_until).insert(relay.url().clone(), Instant::now() + length);
        relay.disconnect();
    }

    /// Gives `None` if the relay stays silent, as opposed to saying no.
    async fn ask<T>(&self, relay: &Relay, question: impl Future<Output = T>) -> Option<T> {
        let started = Instant::now();
        timeout(REPLY_TIMEOUT, question).await.inspect_err(|_| self.back_off(relay, started)).ok()
    }

    async fn publish(&self, relay: &Relay, event: &Event) -> bool {
        let mut news = relay.notifications();
        match self.ask(relay, relay.send_event(event)).await {
            // The library retries by itself only if the refusal begins with "auth-required".
            Some(Err(refusal)) if asks_for_auth(&refusal.to_string()) && is_authenticated(&mut news).await => {
                matches!(self.ask(relay, relay.send_event(event)).await, Some(Ok(_)))
            }
            sent => matches!(sent, Some(Ok(_))),
        }
    }

    /// Goes on from `walk`. With `listen`, whatever comes after the first page is pushed to us.
    async fn read(&self, client: &Client, url: &str, filter: &Filter, mut walk: Walk, listen: bool) -> Found {
        let was_connected = is_connected(client, url).await;
        let Some(relay) = self.connect(client, url).await else { return (vec![], (Some(Gap::Silent), walk)) };
        let (started, mut pager) = (Instant::now(), Pager::new(&relay, filter));
        let read = async {
            let is_last = pager.step(&mut walk).await?;
            // Any auth challenge is answered by now. The filter has no `since`, which would lose backdated wraps.
            let live = SubscriptionId::new("live");
            if listen && (!was_connected || relay.subscription(&live).await.is_none()) {
                let _ = relay.subscribe_with_id(live, filter.clone().limit(PAGE), SubscribeOptions::default()).await;
            }
            pager.finish(&mut walk, is_last).await
        };
        let gap = read.await.err();
        if gap == Some(Gap::Silent) {
            self.back_off(&relay, started);
        }
        (pager.found.into_values().collect(), (gap, walk))
    }

    fn reader(&self, keys: &Keys, urls: &[String]) -> Reader {
        let start = || {
            let _inside = self.runtime.enter();
            let reader =
                Reader { client: client(keys.clone(), &self.sockets), arrived: Arc::default(), reads: Arc::default() };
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
                        // Events that a burst pushed out of the queue are found by the next full fetch.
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
}

impl RelayTransport for WebSockets {
    fn send(&self, events: &[(Option<Event>, Vec<String>)]) -> Vec<bool> {
        let urls: HashSet<String> = events.iter().flat_map(|(_, urls)| urls.clone()).collect();
        self.runtime.block_on(async {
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

    fn query(&self, urls: &[String], filter: &Filter) -> (Vec<Event>, Gaps) {
        let reads = urls.iter().map(|url| self.read(&self.anonymous, url, filter, Walk::default(), false));
        let answers = self.runtime.block_on(join_all(reads));
        let gaps = urls.iter().zip(&answers).filter_map(|(url, (_, (gap, _)))| Some((url.clone(), (*gap)?))).collect();
        (newest_first(answers.into_iter().flat_map(|(events, _)| events)), gaps)
    }

    fn collect(&self, mailbox: &Keys, urls: &[String], everything: bool) -> (Vec<Event>, Gaps) {
        let (reader, filter) = (self.reader(mailbox, urls), wraps_for(mailbox.public_key()));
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
        ([self.arrived(mailbox, urls), stored].concat(), gaps)
    }

    fn take_news(&self) -> bool {
        self.has_news.swap(false, Ordering::SeqCst)
    }

    fn arrived(&self, mailbox: &Keys, urls: &[String]) -> Vec<Event> {
        std::mem::take(&mut *lock(&self.reader(mailbox, urls).arrived))
    }

    fn put_back(&self, mailbox: &Keys, urls: &[String], wraps: Vec<Event>) {
        lock(&self.reader(mailbox, urls).arrived).extend(wraps);
    }
}
