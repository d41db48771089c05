//! Turning a network's Safe Transaction Service on and off.

use keykin_api::{GetSafeService, SafeServiceView, Secret, SetSafeService};
use keykin_protocol::safe::service;

use crate::account::app_lock::{self, Gate};
use crate::account::prelude::*;

pub fn of(context: &Context, chain_id: u64) -> Result<Option<SafeService>> {
    context.record(chain_id)
}

fn view(service: Option<&SafeService>) -> SafeServiceView {
    SafeServiceView {
        host: service.map(SafeService::host),
        has_key: service.is_some_and(|service| service.key.is_some()),
        learns: say!("safe-service-privacy"),
    }
}

pub fn get(context: &Context, GetSafeService { network }: GetSafeService) -> Result<SafeServiceView> {
    Ok(view(of(context, context.network_named(network.as_deref())?.chain_id)?.as_ref()))
}

/// Whoever picks the service's address hears of every later stop, so turning the service on must pass the app lock.
pub fn set(context: &Context, gate: &Gate, command: SetSafeService) -> Result<SafeServiceView> {
    let SetSafeService { network, on, url, key } = command;
    let chain_id = context.network_named(network.as_deref())?.chain_id;
    if !on {
        return context.records(|records| records.remove::<SafeService>(&chain_id.to_string())).map(|()| view(None));
    }
    let key = service::api_key(key.as_ref().map_or("", Secret::expose))?.map(|key| Secret::new(key.into()));
    let service = SafeService { chain_id, url: service::base_url(url.as_deref(), chain_id)?, key };
    app_lock::guard(context, gate, &say!("lock-to-set-safe-service"), || {
        context.records(|records| records.put(&service))
    })?;
    Ok(view(Some(&service)))
}
