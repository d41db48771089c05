//! The proxy setting.

use keykin_api::{ClearProxy, GetProxy, Secret, SetProxy};
use keykin_engine::{Engine, secret_from_file};
use serde_json::json;

use super::app_lock::guarded;
use crate::args::Proxy;
use crate::terminal::{Result, Terminal};

pub fn run(engine: &Engine, out: &Terminal, action: Proxy) -> Result<()> {
    let is_new = matches!(action, Proxy::Set { .. });
    let view = match action {
        Proxy::Show => engine.run(GetProxy {})?,
        Proxy::Clear => guarded(engine, out, || ClearProxy {})?,
        Proxy::Set { address, except } => {
            let address = match &address[..] {
                "-" => out
                    .secret("The proxy's address:")?
                    .map_or_else(|| out.standard_input("").map(|it| secret_from_file(&it)), Ok)?,
                _ => Secret::new(address),
            };
            guarded(engine, out, || SetProxy { address: Secret::new(address.expose().into()), except: except.clone() })?
        }
    };
    let caveat = if is_new {
        " It has not been tried: `keykin doctor` tries it. While it is down, no alarm arrives."
    } else {
        ""
    };
    out.report(&json!(view), &format!("{}{caveat}", view.summary))
}
