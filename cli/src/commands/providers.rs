//! A network's providers, one at a time.

use keykin_api::{AddProvider, GetProviders, ProviderView, RemoveProvider};
use keykin_engine::Engine;
use serde_json::json;

use super::{app_lock::guarded, describe::lines};
use crate::args::Provider;
use crate::terminal::{Result, Terminal};

pub fn run(engine: &Engine, out: &Terminal, network: Option<String>, action: Provider) -> Result<()> {
    let providers = match action {
        Provider::List => engine.run(GetProviders { network })?,
        Provider::Add { rpc } => guarded(engine, out, || AddProvider { network: network.clone(), rpc: rpc.clone() })?,
        Provider::Remove { place } => {
            let listed = engine.run(GetProviders { network: network.clone() })?;
            if let Some(ProviderView { host, .. }) = listed.iter().find(|it| it.place == place && listed.len() > 1) {
                out.confirm(&format!("Remove provider {place}, {host}?"))?;
            }
            guarded(engine, out, || RemoveProvider { network: network.clone(), place })?
        }
    };
    let advice = match providers.len() {
        1 => "Keykin trusts this one alone. With three, no one of them can mislead it.",
        2 => "If these two disagree, Keykin cannot tell which is right. A third would settle it.",
        _ => "",
    };
    let listed = providers.iter().map(|ProviderView { place, host, note }| match note {
        Some(note) => format!("{place}  {host}  {note}"),
        None => format!("{place}  {host}"),
    });
    out.report(&json!({ "providers": providers }), &lines(listed.chain([advice.into()])))
}
