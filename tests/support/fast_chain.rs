//! The practice chain as a network that makes five blocks a second, through providers with a free plan's limits.
//!
//! Each real block gets the number that its time calls for, and the blocks between two real ones are empty.

use std::sync::Arc;

use alloy_primitives::{U64, keccak256};
use keykin_practice::Node;
use serde_json::{Value, json};

use super::provider::{Provider, error, refusal, result, without_overrides};

const BLOCKS_A_SECOND: u64 = 5;
/// The number of the first block after the contracts were installed.
const FIRST: u64 = 9_000_003;

/// What a provider serves.
#[derive(Clone, Copy)]
pub struct Plan {
    /// The most blocks in a request for logs. With 0, it gives no logs.
    pub width: u64,
    pub has_old_logs: bool,
    pub has_old_state: bool,
    pub has_receipts: bool,
}

impl Plan {
    pub const ARCHIVE: Self = Self { width: 500, has_old_logs: true, has_old_state: true, has_receipts: true };
}

/// The chain as it was when this was made.
pub struct FastChain {
    node: Node,
    /// Each real block's new number, and its time.
    blocks: Vec<(u64, u64)>,
}

fn number(value: &Value) -> Option<u64> {
    serde_json::from_value::<U64>(value.clone()).ok().map(|number| number.to())
}

impl FastChain {
    pub fn of(node: &Node) -> Arc<Self> {
        let time = |real: u64| {
            number(&node.request("eth_getBlockByNumber", json!([U64::from(real), false])).ok()?["timestamp"])
        };
        let times = Vec::from_iter((2..).map_while(time));
        let genesis = times[0] - FIRST / BLOCKS_A_SECOND;
        let mut blocks = vec![(0, genesis), (1, genesis)];
        for time in times {
            blocks.push((((time - genesis) * BLOCKS_A_SECOND + 3).max(blocks[blocks.len() - 1].0 + 1), time));
        }
        Arc::new(Self { node: node.clone(), blocks })
    }

    pub fn head(&self) -> u64 {
        self.blocks[self.blocks.len() - 1].0
    }

    /// The last real block at or before this one.
    fn real(&self, block: u64) -> usize {
        self.blocks.partition_point(|(number, _)| *number <= block) - 1
    }

    fn renumber(&self, value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| self.renumber(item)),
            Value::Object(fields) => fields.iter_mut().for_each(|(name, field)| match (name.as_str(), number(field)) {
                ("number" | "blockNumber", Some(real)) => *field = json!(U64::from(self.blocks[real as usize].0)),
                _ => self.renumber(field),
            }),
            _ => {}
        }
    }

    fn forward(&self, method: &str, params: Value) -> Option<String> {
        let renumbered = |mut answer| {
            self.renumber(&mut answer);
            result(answer)
        };
        self.node.request(method, params).map_or_else(|failure| error(&failure.message), renumbered)
    }

    fn answer(&self, plan: Plan, method: &str, params: &Value) -> Option<String> {
        let (mut params, is_old) = (params.clone(), |block| block + 128 < self.head());
        let needs_token = refusal(403, -32602, "Archive requests require a personal token");
        match method {
            "eth_getLogs" if plan.width == 0 => return error("the method eth_getLogs does not exist/is not available"),
            "eth_getLogs" => {
                let [from, to] = ["fromBlock", "toBlock"].map(|name| number(&params[0][name]).unwrap());
                if is_old(from) && !plan.has_old_logs {
                    return needs_token;
                } else if to - from >= plan.width {
                    return refusal(413, -32614, &format!("eth_getLogs is limited to a {} range", plan.width));
                }
                let first = self.blocks.partition_point(|(number, _)| *number < from);
                if first > self.real(to) {
                    return result(json!([]));
                }
                params[0]["fromBlock"] = json!(U64::from(first));
                params[0]["toBlock"] = json!(U64::from(self.real(to)));
            }
            "eth_getTransactionReceipt" | "eth_getBlockReceipts" if !plan.has_receipts => return result(Value::Null),
            "eth_getBlockByNumber" | "eth_getBlockReceipts" if number(&params[0]).is_some() => {
                let block = number(&params[0])?;
                let (real, (before, time)) = (self.real(block), self.blocks[self.real(block)]);
                if block > self.head() {
                    return result(Value::Null);
                } else if block != before {
                    let time =
                        U64::from(time.max(self.blocks[0].1 + block / BLOCKS_A_SECOND).min(self.blocks[real + 1].1));
                    let hash = keccak256(block.to_be_bytes());
                    let empty = json!({ "number": params[0], "hash": hash, "timestamp": time, "transactions": [] });
                    return result(if method == "eth_getBlockReceipts" { json!([]) } else { empty });
                }
                params[0] = json!(U64::from(real));
            }
            "eth_call" | "eth_getCode" | "eth_getStorageAt" => {
                let last = params.as_array_mut()?.last_mut()?;
                match number(last) {
                    Some(block) if is_old(block) && !plan.has_old_state => return needs_token,
                    Some(block) => *last = json!(U64::from(self.real(block))),
                    None => {}
                }
            }
            _ => {}
        }
        self.forward(method, params)
    }

    /// `fault` comes first, as with [`Provider::inject`]. Overrides are refused, since they could show the real number.
    pub fn provider_with(
        self: &Arc<Self>,
        plan: Plan,
        fault: impl Fn(&str, &Value) -> Option<String> + Send + Sync + 'static,
    ) -> Provider {
        let (provider, chain) = (Provider::before(&self.node), self.clone());
        provider.inject(move |_, method, params| {
            fault(method, params).or(without_overrides(method, params)).or_else(|| chain.answer(plan, method, params))
        });
        provider
    }

    pub fn provider(self: &Arc<Self>, plan: Plan) -> Provider {
        self.provider_with(plan, |_, _| None)
    }
}
