//! A scripted provider of the practice chain. It runs no code, and mines no transaction.

use alloy_primitives::hex;
use alloy_sol_types::{SolCall, SolValue};
use keykin_protocol::recovery::lens::{self, lookCall, lookReturn};
use keykin_protocol::recovery::scheme::MODEL;
use keykin_protocol::safe;
use serde_json::Value;

use super::http::{Reply, reply};
use super::states::WINDOW;
use crate::base::prelude::*;

/// The provider suggests this tip, on a base fee of the same size.
pub const TIP: u64 = 1_000_000_000;

pub fn result(value: impl Serialize) -> Reply {
    reply(200, json!({ "result": value }))
}

/// Answers one request, showing `state` at every address. Its newest block has `now` for its time and its number.
pub fn provider(state: &AccountState, now: u64, request: &Value) -> Reply {
    if let Some(batch) = request.as_array() {
        let answer = |request: &Value| {
            let mut answer: Value = serde_json::from_slice(&provider(state, now, request).unwrap().body).unwrap();
            answer["id"] = request["id"].clone();
            answer
        };
        return reply(200, Value::from_iter(batch.iter().map(answer)));
    }
    let first = &request["params"][0];
    match request["method"].as_str().unwrap() {
        "eth_chainId" => result(U64::from(chains::PRACTICE)),
        "eth_getBlockByNumber" => {
            let number = U64::deserialize(first).unwrap_or(U64::from(now));
            result(json!({ "number": number, "timestamp": number, "baseFeePerGas": U64::from(TIP) }))
        }
        "eth_call" if first["to"] == json!(lens::ADDRESS) => {
            let number = U64::deserialize(&request["params"][1]).map_or(now, |number| number.to());
            result(look(state, number, &Bytes::deserialize(&first["data"]).unwrap()))
        }
        "eth_call" | "eth_getCode" => result("0x"),
        "eth_gasPrice" => result(U64::from(2 * TIP)),
        "eth_maxPriorityFeePerGas" => result(U64::from(TIP)),
        "eth_getBalance" => result(U64::MAX),
        // Only the samples of a gas schedule name no value.
        "eth_estimateGas" if first["value"].is_null() => {
            let data = first["data"].as_str().unwrap().len();
            result(U64::from(if first["to"].is_null() { 50_000 + 1000 * data } else { 20_000 + 20 * data }))
        }
        "eth_estimateGas" => result(U64::from(100_000)),
        "eth_getTransactionCount" => result(U64::ZERO),
        "eth_getTransactionByHash" => result(Value::Null),
        "eth_sendRawTransaction" => result(keccak256(Bytes::deserialize(first).unwrap())),
        _ => reply(200, json!({ "error": { "code": -32601, "message": "no such method" } })),
    }
}

/// The lens puts each field's length before it.
fn packed(fields: &[Vec<u8>]) -> Vec<u8> {
    fields.iter().flat_map(|field| [&(field.len() as u16).to_be_bytes(), &field[..]].concat()).collect()
}

/// Gives what contracts/Lens.sol would, for a Safe whose only module is the model.
fn look(state: &AccountState, block: u64, call: &[u8]) -> Bytes {
    let model = hex::decode(include_str!("../../../../contracts/RecoveryModuleModel.hex").trim()).unwrap();
    let (code, scheme) = (MODEL.with_window(&model, WINDOW).unwrap(), &state.schemes[0]);
    let pending = scheme.pending.clone().map(|it| (it.approvals, it.new_threshold, it.ready_at, it.new_owners));
    let module = packed(&[
        scheme.threshold.abi_encode(),
        scheme.guardians.abi_encode(),
        scheme.nonce.abi_encode(),
        pending.unwrap_or_default().abi_encode(),
        // A lone guardian could be a zero-knowledge circle, so the lens adds the hash of its code.
        B256::ZERO.to_vec(),
    ]);
    let (empty_slot, no_anchor) = (Bytes::from([0; 32]).abi_encode(), vec![]);
    let sight = packed(&[
        safe::SINGLETON.code_hash.to_vec(),
        state.owners.abi_encode(),
        state.owner_threshold.abi_encode(),
        state.safe_nonce.abi_encode(),
        (state.modules.clone(), safe::SENTINEL).abi_encode_params(),
        empty_slot.clone(),
        empty_slot,
        no_anchor,
        [&scheme.contract.address[..], &keccak256(&code)[..], &module].concat(),
    ]);
    let count = lookCall::abi_decode(call).unwrap().accounts.len();
    let place = [chains::PRACTICE, block, block].map(U256::from);
    let answer =
        lookReturn { place, count: U256::from(count), sights: vec![sight.into(); count], codes: vec![code.into()] };
    lookCall::abi_encode_returns(&answer).into()
}
