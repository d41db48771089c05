//! Letters that are answered at once: those to an email or SMS service, and its verdicts.

use std::time::{Duration, Instant};

use alloy_primitives::{B128, B256};
use keykin_api::ErrorCode;
use keykin_protocol::{
    account::AccountId,
    attest::Outcome,
    endpoints,
    message::{Message, Verdict},
};
use keykin_words::say;

use super::{
    Intake,
    nostr::{Item, Letter},
    round,
};
use crate::{
    Engine,
    engine::lock,
    fault::{Result, fail},
    keys::Mailbox,
    store::{Awaited, Network, Records},
};

const PATIENCE: Duration = Duration::from_secs(20);

/// Sent once. Whether a relay took it.
pub fn write(
    engine: &Engine,
    network: &Network,
    from: Mailbox,
    (to, relays): (B256, &[String]),
    message: &Message,
) -> Result<bool> {
    let (from, link) = (engine.keys()?.mail_secret(from), message.to_link());
    let letter = Item::Letter { from, to, link, reply_relays: network.relays.clone() };
    let relays = endpoints::relays(&network.relays, relays, network.chain_id);
    Ok(engine.post.relays()?.send(vec![(letter, relays)]) == [true])
}

/// Takes in mail until `look` finds what it waits for.
pub fn until<T>(engine: &Engine, look: impl Fn() -> Result<Option<T>>) -> Result<T> {
    let deadline = Instant::now() + PATIENCE;
    while Instant::now() < deadline {
        if let Some(found) = look()? {
            return Ok(found);
        }
        std::thread::sleep(Duration::from_millis(200));
        round(engine, Intake::Live)?;
    }
    fail(ErrorCode::CouldNotCheck, say!("service-silent"))
}

/// Gives a verdict only if it is a good one.
pub fn ask(
    engine: &Engine,
    account: AccountId,
    to: (B256, &[String]),
    message: &Message,
    nonce: B128,
) -> Result<Verdict> {
    let network = engine.network_of(account.chain_id)?;
    if network.relays.is_empty() {
        return fail(ErrorCode::Unsupported, say!("service-needs-mail"));
    }
    engine.records(|records| records.put(&Awaited { nonce, from: to.0, verdict: None }))?;
    let verdict = match write(engine, &network, Mailbox::Holder(account), to, message)? {
        true => until(engine, || {
            Ok(engine.read_records(|records| records.get::<Awaited>(&nonce.to_string()))?.and_then(|it| it.verdict))
        }),
        false => fail(ErrorCode::CouldNotCheck, super::unreachable(&network)),
    };
    engine.records(|records| records.remove::<Awaited>(&nonce.to_string()))?;
    let verdict = verdict?;
    match verdict.outcome {
        Outcome::Sent | Outcome::Accepted => Ok(verdict),
        Outcome::Wrong => fail(ErrorCode::WrongServiceCode, say!("service-code-wrong")),
        Outcome::Expired => fail(ErrorCode::ServiceCodeExpired, say!("service-code-expired")),
        Outcome::TooManySends => fail(ErrorCode::TooManyCodes, say!("service-too-many-codes")),
        Outcome::Seated => fail(ErrorCode::BadGuardianList, say!("service-seated")),
        Outcome::Undeliverable => fail(ErrorCode::Undelivered, say!("service-undeliverable")),
    }
}

/// Only the mailbox that was asked can answer.
pub(super) fn note_verdict(records: &Records<'_>, sender: B256, verdict: &Verdict) -> Result<bool> {
    let awaited = records.get::<Awaited>(&verdict.nonce.to_string())?.filter(|awaited| awaited.from == sender);
    awaited
        .map_or(Ok(false), |awaited| records.put(&Awaited { verdict: Some(verdict.clone()), ..awaited }).map(|()| true))
}

/// New letters in a service's own mailbox, oldest first, and why some may be missing.
pub fn service_letters(engine: &Engine, network: &Network, everything: bool) -> Result<(Vec<Letter>, Option<String>)> {
    let (secret, relays) = (engine.keys()?.mail_secret(Mailbox::Service(network.chain_id)), engine.post.relays()?);
    let (mut wraps, gaps) = relays.collect(&secret, &network.relays, everything);
    wraps.retain(|wrap| lock(&engine.post.memory).finished.insert(wrap.id));
    let mut letters: Vec<Letter> = wraps.iter().filter_map(|wrap| relays.unwrap(&secret, wrap)).collect();
    letters.sort_by_key(|letter| letter.written_at);
    Ok((letters, super::unread(network, &gaps)))
}
