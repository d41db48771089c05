//! A relay for injecting faults: it says that it took each letter, and shows only those that the test releases.

use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};
use std::{thread, time::Duration};

use nostr_sdk::prelude::{Event, Filter, Kind, MatchEventOptions};
use serde_json::{Value, json};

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
    is_refusing: bool,
}

pub struct Post {
    pub url: String,
    sacks: Arc<Mutex<Sacks>>,
}

fn answer(stream: TcpStream, sacks: &Mutex<Sacks>) -> Option<()> {
    stream.set_nodelay(true).ok()?;
    let mut socket = tungstenite::accept(stream).ok()?;
    let mut is_authenticated = false;
    loop {
        let Ok(said) = serde_json::from_slice::<Value>(&socket.read().ok()?.into_data()) else { continue };
        let mut sacks = sacks.lock().unwrap();
        let replies = match said[0].as_str()? {
            "REQ" if sacks.is_refusing => vec![json!(["CLOSED", said[1], "not today"])],
            "EVENT" if sacks.is_refusing => vec![json!(["OK", said[1]["id"], false, "not today"])],
            "REQ" if sacks.needs_auth && !is_authenticated => vec![
                json!(["AUTH", "a challenge"]),
                json!(["CLOSED", said[1], "ERROR: auth-required: requested filter requires authentication"]),
            ],
            "AUTH" => {
                is_authenticated = true;
                vec![json!(["OK", said[1]["id"], true, ""])]
            }
            "REQ" => {
                let filter: Filter = serde_json::from_str(&said[2].to_string()).unwrap();
                sacks.asked.push(said[2].to_string());
                let found = sacks
                    .shown
                    .iter()
                    .filter(|event| said[1] != "live" && filter.match_event(event, MatchEventOptions::new()));
                let mut found: Vec<&Event> = found.collect();
                if let Some(page) = sacks.page {
                    found.sort_by_key(|event| std::cmp::Reverse(event.created_at));
                    found.truncate(page.min(filter.limit.unwrap_or(page)));
                }
                let events = found.into_iter().map(|event| json!(["EVENT", said[1], event]));
                events.chain([json!(["EOSE", said[1]])]).collect()
            }
            "EVENT" => {
                let event: Event = serde_json::from_str(&said[1].to_string()).unwrap();
                if event.kind == Kind::GiftWrap {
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

    pub fn deliver_all(&self) {
        let Sacks { in_transit, shown, .. } = &mut *self.sacks();
        shown.append(in_transit);
    }
}
