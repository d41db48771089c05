//! The ntfy topic through which a holder's phone hears of alarms.

use alloy_primitives::hex;
use keykin_api::{Outlets, SendTestPush, SetPush};
use keykin_protocol::message::endpoints;

use crate::{account::prelude::*, adapters::keys::random, flows::watch::channels};

/// The topic's name is its only secret, so it is long and random. A topic that is already set on that server is kept.
pub fn set(context: &Context, SetPush { on, server }: SetPush) -> Result<Option<String>> {
    let current = context.profile()?.push;
    let named = server.as_deref().map(|server| server.trim().trim_end_matches('/')).filter(|server| !server.is_empty());
    let kept = current.filter(|topic| named.is_none_or(|server| topic.starts_with(&format!("{server}/"))));
    let server = named.unwrap_or(endpoints::DEFAULT_PUSH_SERVER);
    let topic = kept.unwrap_or(format!("{server}/keykin-{}", hex::encode(random::<16>()?)));
    if on && !context.store.networks()?.iter().any(|network| endpoints::is_push_topic(&topic, network.chain_id)) {
        return fail(ErrorCode::BadInput, say!("push-server-unfit"));
    }
    let push = on.then_some(topic);
    context.upsert(Profile::default(), |profile| profile.push.clone_from(&push))?;
    Ok(push)
}

pub fn test(context: &Context, _: SendTestPush) -> Result<()> {
    let Some(topic) = context.profile()?.push else { return fail(ErrorCode::NotFound, say!("push-off")) };
    channels::send_test(context, &Outlets { ntfy: vec![topic], ..Outlets::default() })
}
