//! A relay for injecting faults: it says that it took each letter, and shows only those that the test releases.

use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};
use std::{thread, time::Duration};

use nostr_sdk::prelude::{Alphabet, Event, EventBuilder, Filter, JsonUtil, Keys, Kind, MatchEventOptions};
use nostr_sdk::prelude::{PublicKey, SingleLetterTag, Tag, TagKind, Timestamp};
use serde_json::{Value, json};

/// Which of the keys that were proved on one connection a relay goes on honouring. It accepts them all.
#[derive(Clone, Copy)]
pub enum Remembers {
    /// With none, it refuses every proof.
    First(usize),
    Last(usize),
}

#[derive(Default)]
pub struct Sacks {
    pub in_transit: Vec<Event>,
    pub shown: Vec<Event>,
    /// Every filter that the relay was sent.
    pub asked: Vec<String>,
    /// The relay gives no more events than this at once, the newest first, as real relays do.
    pub page: Option<usize>,
    /// The relay shows mail only after NIP-42, and asks for that in strfry's words.
    pub needs_auth: bool,
    /// The relay waits this long before each answer.
    pub delay: Duration,
    /// The relay challenges each new connection, and leaves out, without a word, wraps for keys that it does not honour.
    pub remembers: Option<Remembers>,
    /// The relay finds nothing for a filter that names more mailboxes than this.
    pub most_mailboxes: Option<usize>,
    /// Letters are shown without being released.
    pub delivers_at_once: bool,
    pub connections: usize,
    is_refusing: bool,
}

pub struct Post {
    pub url: String,
    sacks: Arc<Mutex<Sacks>>,
}

fn mailboxes(filter: &Filter) -> Vec<PublicKey> {
    let named = filter.generic_tags.get(&SingleLetterTag::lowercase(Alphabet::P));
    named.into_iter().flatten().map(|key| key.parse().unwrap()).collect()
}

/// A letter from a new mailbox, which asks to be answered at `reply_relays`.
pub fn letter(to: PublicKey, link: &str, reply_relays: &[&str]) -> Event {
    let from = Keys::generate();
    let tags = [Tag::expiration(Timestamp::now() + 3600), Tag::custom(TagKind::Relays, reply_relays.iter().copied())];
    let rumor = EventBuilder::new(Kind::Custom(7559), link).tags(tags).build(from.public_key());
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    runtime.block_on(EventBuilder::gift_wrap(&from, &to, rumor, [])).unwrap()
}

fn answer(stream: TcpStream, sacks: &Mutex<Sacks>) -> Option<()> {
    stream.set_nodelay(true).ok()?;
    let mut socket = tungstenite::accept(stream).ok()?;
    let mut proved: Vec<PublicKey> = vec![];
    sacks.lock().unwrap().connections += 1;
    if sacks.lock().unwrap().remembers.is_some() {
        socket.send(json!(["AUTH", "a challenge"]).to_string().into()).ok()?;
    }
    loop {
        let Ok(said) = serde_json::from_slice::<Value>(&socket.read().ok()?.into_data()) else { continue };
        let mut sacks = sacks.lock().unwrap();
        let replies = match said[0].as_str()? {
            "REQ" if sacks.is_refusing => vec![json!(["CLOSED", said[1], "not today"])],
            "EVENT" if sacks.is_refusing => vec![json!(["OK", said[1]["id"], false, "not today"])],
            "REQ" if sacks.needs_auth && proved.is_empty() => vec![
                json!(["AUTH", "a challenge"]),
                json!(["CLOSED", said[1], "ERROR: auth-required: requested filter requires authentication"]),
            ],
            "AUTH" => {
                proved.push(Event::from_json(said[1].to_string()).unwrap().pubkey);
                vec![json!(["OK", said[1]["id"], !matches!(sacks.remembers, Some(Remembers::First(0))), ""])]
            }
            "REQ" => {
                let filter: Filter = serde_json::from_str(&said[2].to_string()).unwrap();
                sacks.asked.push(said[2].to_string());
                let honoured = sacks.remembers.map(|remembers| match remembers {
                    Remembers::First(count) => &proved[..count.min(proved.len())],
                    Remembers::Last(count) => &proved[proved.len().saturating_sub(count)..],
                });
                let may_show = |event: &&Event| {
                    event.tags.public_keys().all(|to| honoured.is_none_or(|honoured| honoured.contains(to)))
                };
                let is_heard =
                    said[1] != "live" && sacks.most_mailboxes.is_none_or(|most| mailboxes(&filter).len() <= most);
                let found =
                    sacks.shown.iter().filter(|event| is_heard && filter.match_event(event, MatchEventOptions::new()));
                let mut found: Vec<&Event> = found.filter(may_show).collect();
                if let Some(page) = sacks.page {
                    found.sort_by_key(|event| std::cmp::Reverse(event.created_at));
                    found.truncate(page.min(filter.limit.unwrap_or(page)));
                }
                let events = found.into_iter().map(|event| json!(["EVENT", said[1], event]));
                events.chain([json!(["EOSE", said[1]])]).collect()
            }
            "EVENT" => {
                let event: Event = serde_json::from_str(&said[1].to_string()).unwrap();
                if event.kind == Kind::GiftWrap && !sacks.delivers_at_once {
                    sacks.in_transit.push(event)
                } else {
                    sacks.shown.push(event)
                }
                vec![json!(["OK", said[1]["id"], true, ""])]
            }
            _ => vec![],
        };
        let delay = if replies.is_empty() { Duration::ZERO } else { sacks.delay };
        drop(sacks);
        thread::sleep(delay);
        replies.into_iter().try_for_each(|reply| socket.send(reply.to_string().into()).ok())?;
    }
}

impl Post {
    pub fn start() -> Self {
        let (listener, sacks) = (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::new(Mutex::default()));
        let post = Self { url: format!("ws://{}", listener.local_addr().unwrap()), sacks: sacks.clone() };
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let sacks = sacks.clone();
                thread::spawn(move || answer(stream, &sacks));
            }
        });
        post
    }

    pub fn sacks(&self) -> MutexGuard<'_, Sacks> {
        self.sacks.lock().unwrap()
    }

    /// While `on`, the relay closes every subscription and takes no event.
    pub fn refuse(&self, on: bool) {
        self.sacks().is_refusing = on;
    }

    /// Every mailbox that was subscribed to or read, but for the canaries, which are asked for by their author.
    pub fn mailboxes_read(&self) -> std::collections::BTreeSet<PublicKey> {
        let filters = Vec::from_iter(self.sacks().asked.iter().map(|filter| Filter::from_json(filter).unwrap()));
        filters.iter().filter(|filter| filter.authors.is_none()).flat_map(mailboxes).collect()
    }

    pub fn deliver_all(&self) {
        let Sacks { in_transit, shown, .. } = &mut *self.sacks();
        shown.append(in_transit);
    }
}
