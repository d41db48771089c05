//! Sealing letters and postings into events, and opening wraps. Local keys never wait, so none of it needs a runtime.

use alloy_primitives::{B256, hex};
use futures_util::FutureExt;
use keykin_protocol::message::endpoints::MAX_RELAYS;
use nostr::prelude::*;

use crate::adapters::keys::random;

/// The kind of the unsigned event inside a wrap. Relays never see it.
const LETTER: Kind = Kind::Custom(7559);
pub const LETTER_LIFE: u64 = 14 * 86_400;
/// A wrap is dated up to two days before its letter (NIP-59), so that its date tells a reader little.
pub const MAX_BACKDATING: u64 = 2 * 86_400;

pub type Secret = zeroize::Zeroizing<[u8; 32]>;

pub struct Wrap {
    pub id: B256,
    pub(super) event: Event,
}

impl Wrap {
    pub(super) fn of(event: Event) -> Self {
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

/// What is sent to a relay. A posting replaces the poster's earlier one in the same slot.
#[derive(Clone)]
pub enum Item {
    Letter { from: Secret, to: B256, link: String, reply_relays: Vec<String> },
    Posting { poster: Secret, slot: B256, contents: Vec<u8> },
}

pub(super) fn keys(secret: &Secret) -> Option<Keys> {
    SecretKey::from_slice(&**secret).ok().map(Keys::new)
}

/// Gives zero for a secret that is no key, under which nothing can be sent either.
pub fn public_key(secret: &Secret) -> B256 {
    keys(secret).map(|keys| keys.public_key().to_bytes().into()).unwrap_or_default()
}

/// The library's own wrap is dated by the system's clock, and not by the engine's.
pub(super) fn wrap(author: &Keys, to: PublicKey, seal: &str, now: u64) -> Option<Event> {
    let content = nip44::encrypt(author.secret_key(), &to, seal, nip44::Version::V2).ok()?;
    let date = now.saturating_sub(u64::from_be_bytes(random().ok()?) % MAX_BACKDATING);
    let wrap = EventBuilder::new(Kind::GiftWrap, content).tag(Tag::public_key(to));
    wrap.custom_created_at(date.into()).sign_with_keys(author).ok()
}

pub fn event_for(item: Item, now: u64) -> Option<Event> {
    match item {
        Item::Letter { from, to, link, reply_relays } => {
            let from = keys(&from)?;
            let tags =
                [Tag::expiration(Timestamp::from_secs(now + LETTER_LIFE)), Tag::custom(TagKind::Relays, reply_relays)];
            let rumor =
                EventBuilder::new(LETTER, link).tags(tags).custom_created_at(now.into()).build(from.public_key());
            let to = PublicKey::from_byte_array(to.0);
            let seal = EventBuilder::seal(&from, &to, rumor).now_or_never()?.ok()?.sign_with_keys(&from).ok()?;
            wrap(&Keys::generate(), to, &seal.as_json(), now)
        }
        Item::Posting { poster, slot, contents } => {
            let posting = EventBuilder::new(Kind::ApplicationSpecificData, hex::encode(contents))
                .tag(Tag::identifier(hex::encode(slot)));
            posting.custom_created_at(now.into()).sign_with_keys(&keys(&poster)?).ok()
        }
    }
}

/// Gives the letter with the time at which it expires, or `None` if the wrap holds no sound letter to this mailbox.
pub fn open(mailbox: &Secret, wrap: &Wrap) -> Option<(Letter, u64)> {
    let UnwrappedGift { sender, rumor } =
        UnwrappedGift::from_gift_wrap(&keys(mailbox)?, &wrap.event).now_or_never()?.ok()?;
    let values = |name: &'static str| {
        let tags = rumor.tags.iter().filter_map(|tag| tag.as_slice().split_first());
        tags.filter(move |(first, _)| *first == name).flat_map(|(_, values)| values)
    };
    let expires_at: u64 = values("expiration").next()?.parse().ok()?;
    let letter = Letter {
        sender: sender.to_bytes().into(),
        link: rumor.content.clone(),
        reply_relays: values("relays").take(MAX_RELAYS).filter(|relay| relay.len() <= 200).cloned().collect(),
        written_at: rumor.created_at.as_secs(),
    };
    (rumor.kind == LETTER).then_some((letter, expires_at))
}
