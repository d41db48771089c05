//! The ntfy topic through which a holder's phone hears of alarms.

use alloy_primitives::hex;
use keykin_api::{ErrorCode, Outlets, SendTestPush, SetPush};
use keykin_protocol::endpoints;
use keykin_words::say;

use crate::{
    Engine,
    fault::{Result, fail},
    keys::random,
    store::Profile,
    watch,
};

/// The topic's name is its only secret, so it is long and random. Asking again keeps it.
pub fn set(engine: &Engine, SetPush { on, server }: SetPush) -> Result<Option<String>> {
    let current = engine.profile()?.push;
    let named = server.as_deref().map(|server| server.trim().trim_end_matches('/')).filter(|server| !server.is_empty());
    let kept = current.filter(|topic| named.is_none_or(|server| topic.starts_with(&format!("{server}/"))));
    let topic = kept.unwrap_or(format!(
        "{}/keykin-{}",
        named.unwrap_or(endpoints::DEFAULT_PUSH_SERVER),
        hex::encode(random::<16>()?)
    ));
    if on && !engine.store.networks()?.iter().any(|network| endpoints::is_push_topic(&topic, network.chain_id)) {
        let message = say!("push-server-unfit");
        return fail(ErrorCode::BadInput, message);
    }
    let push = on.then_some(topic);
    engine.records(|records| records.upsert(Profile::default(), |profile| profile.push.clone_from(&push)))?;
    Ok(push)
}

pub fn test(engine: &Engine, _: SendTestPush) -> Result<()> {
    let Some(topic) = engine.profile()?.push else {
        return fail(ErrorCode::NotFound, say!("push-off"));
    };
    watch::send_test(engine, &Outlets { ntfy: vec![topic], ..Outlets::default() })
}
