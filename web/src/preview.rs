//! What a link says of itself, for the first screen. It is small, so that this screen need not wait for the engine.

use keykin_protocol::{base::chains, message};
use serde_json::json;
use wasm_bindgen::prelude::*;

/// Gives JSON, or nothing if the text holds no whole link.
#[wasm_bindgen]
pub fn preview(text: &str) -> Option<String> {
    let message::Preview { kind, chain_id, holder_name, guardian_name, is_heir } = message::preview(text)?;
    // A link for an heir is a kind of its own to the first screen, which words it differently.
    let kind = if is_heir { format!("heir_{kind}") } else { kind.to_string() };
    let network = chain_id.and_then(chains::by_id).map(|chain| chain.name);
    let seen = json!({ "kind": kind, "network": network, "holder_name": holder_name, "guardian_name": guardian_name });
    Some(seen.to_string())
}

fn main() {}
