//! The batch file of Safe{Wallet}'s Transaction Builder.

use alloy_primitives::keccak256;
use serde_json::{Value, json};

use crate::evm::{AccountId, Call};

/// The text that Safe{Wallet} hashes: an object is its sorted keys, then each of their values and a comma.
fn checksum_text(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("[{}]", items.iter().map(checksum_text).collect::<Vec<_>>().join(",")),
        Value::Object(fields) => {
            let mut keys: Vec<&String> = fields.keys().collect();
            keys.sort();
            format!(
                "{{{}{}}}",
                json!(keys),
                keys.iter().map(|key| checksum_text(&fields[*key]) + ",").collect::<String>()
            )
        }
        plain => plain.to_string(),
    }
}

pub fn file(account: AccountId, name: &str, created_at: u64, calls: &[Call]) -> String {
    let transaction = |call: &Call| json!({ "to": call.to.to_string(), "value": "0", "data": call.data, "contractMethod": null, "contractInputsValues": null });
    let mut file = json!({
        "version": "1.0",
        "chainId": account.chain_id.to_string(),
        "createdAt": created_at.saturating_mul(1000),
        // Safe{Wallet} lets a batch be renamed, so its checksum is of a file with no name.
        "meta": { "name": null, "description": "Made by Keykin", "createdFromSafeAddress": account.address.to_string() },
        "transactions": calls.iter().map(transaction).collect::<Vec<_>>(),
    });
    file["meta"]["checksum"] = json!(keccak256(checksum_text(&file)));
    file["meta"]["name"] = json!(name);
    format!("{file:#}")
}
