//! A stand-in for the Safe Transaction Service, and partners who use it through Safe's own kits.

use std::sync::{Arc, Mutex};

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::{SolCall, sol};
use keykin_api::{Secret, SetSafeService};
use keykin_practice::Node;
use serde_json::{Value, json};

use super::world::{Person, World};
use super::{http::serve, in_repository};

pub const API_KEY: &str = "eyJ-partners-secret-key";

sol! {
    function nonce() returns (uint256);
    function domainSeparator() returns (bytes32);
    function checkNSignatures(bytes32 digest, bytes data, bytes signatures, uint256 count);
    struct SafeTx {
        address to; uint256 value; bytes data; uint8 operation; uint256 safeTxGas; uint256 baseGas; uint256 gasPrice;
        address gasToken; address refundReceiver; uint256 nonce;
    }
}

type Fault = Arc<dyn Fn(&str) -> Option<(u16, String)> + Send + Sync>;

#[derive(Default)]
struct Kept {
    /// Each transaction, with the bytes whose hash its owners sign.
    transactions: Vec<(Value, Bytes)>,
    heard: Vec<String>,
    fault: Option<Fault>,
}

/// Like the real service, this one wants checksummed addresses, works each hash out again, and checks signatures.
pub struct SafeService {
    pub url: String,
    kept: Arc<Mutex<Kept>>,
}

fn ask(node: &Node, to: &Value, call: impl SolCall) -> Option<Bytes> {
    let answer = node.request("eth_call", json!([{ "to": to, "data": Bytes::from(call.abi_encode()) }, "latest"]));
    serde_json::from_value(answer.ok()?).ok()
}

fn number(value: &Value) -> Option<U256> {
    value.as_u64().map(U256::from).or_else(|| value.as_str()?.parse().ok())
}

fn checksummed(value: &Value) -> Option<Address> {
    Address::parse_checksummed(value.as_str()?, None).ok()
}

/// Splits packed signatures into ones that stand alone, each with its owner.
fn split(digest: B256, packed: &[u8]) -> Option<Vec<(Address, Bytes)>> {
    let (mut all, mut end) = (vec![], packed.len());
    while all.len() * 65 < end {
        let one = packed.get(all.len() * 65..all.len() * 65 + 65)?;
        let (named, recover) = (Address::from_slice(&one[12..32]), |digest: B256, v: u8| {
            let signature = alloy_primitives::Signature::from_raw(&[&one[..64], &[v]].concat()).ok()?;
            signature.recover_address_from_prehash(&digest).ok()
        });
        all.push(match one[64] {
            0 => {
                let at: usize = U256::from_be_slice(&one[32..64]).saturating_to();
                let length: usize = U256::from_be_slice(packed.get(at..at + 32)?).saturating_to();
                end = end.min(at);
                (
                    named,
                    [&one[..32], &B256::with_last_byte(65)[..], &[0], packed.get(at..at + 32 + length)?]
                        .concat()
                        .into(),
                )
            }
            1 => (named, one.to_vec().into()),
            v @ 31.. => (recover(alloy_primitives::eip191_hash_message(digest), v - 4)?, one.to_vec().into()),
            v => (recover(digest, v)?, one.to_vec().into()),
        });
    }
    Some(all)
}

fn confirm(node: &Node, (transaction, data): &mut (Value, Bytes), packed: &Value) -> Option<Vec<Address>> {
    let signatures = split(keccak256(&*data), &serde_json::from_value::<Bytes>(packed.clone()).ok()?)?;
    for (owner, signature) in &signatures {
        let check = checkNSignaturesCall::new((keccak256(&*data), data.clone(), signature.clone(), U256::ONE));
        ask(node, &transaction["safe"], check)?;
        let kind = match signature[64] {
            0 => "CONTRACT_SIGNATURE",
            1 => "APPROVED_HASH",
            31.. => "ETH_SIGN",
            _ => "EOA",
        };
        let confirmations = transaction["confirmations"].as_array_mut()?;
        confirmations.retain(|known| known["owner"] != owner.to_string());
        confirmations.push(json!({ "owner": owner.to_string(), "signature": signature, "signatureType": kind }));
    }
    Some(signatures.into_iter().map(|(owner, _)| owner).collect())
}

fn propose(node: &Node, kept: &mut Kept, safe: &str, body: &Value) -> Option<()> {
    use alloy_sol_types::SolStruct;
    checksummed(&json!(safe))?;
    let fields = SafeTx {
        to: checksummed(&body["to"])?,
        value: number(&body["value"])?,
        data: serde_json::from_value(body["data"].clone()).ok()?,
        operation: number(&body["operation"])?.to(),
        safeTxGas: number(&body["safeTxGas"])?,
        baseGas: number(&body["baseGas"])?,
        gasPrice: number(&body["gasPrice"])?,
        gasToken: checksummed(&body["gasToken"])?,
        refundReceiver: checksummed(&body["refundReceiver"])?,
        nonce: number(&body["nonce"])?,
    };
    let domain = ask(node, &json!(safe), domainSeparatorCall {})?;
    let data = Bytes::from([&[0x19, 0x01], &domain[..], &fields.eip712_hash_struct()[..]].concat());
    let mut transaction = json!({
        "safe": safe, "safeTxHash": keccak256(&data), "nonce": fields.nonce.to_string(), "isExecuted": false,
        "origin": body["origin"], "confirmations": [],
    });
    for name in ["to", "value", "data", "operation", "safeTxGas", "baseGas", "gasPrice", "gasToken", "refundReceiver"] {
        transaction[name] = body[name].clone();
    }
    (body["contractTransactionHash"] == transaction["safeTxHash"]).then_some(())?;
    let known = kept.transactions.iter().position(|(_, known)| *known == data);
    let mut entry = known.map_or((transaction, data), |at| kept.transactions[at].clone());
    confirm(node, &mut entry, &body["signature"])?.contains(&checksummed(&body["sender"])?).then_some(())?;
    kept.transactions.retain(|(_, known)| *known != entry.1);
    kept.transactions.push(entry);
    Some(())
}

fn answer(node: &Node, kept: &mut Kept, line: &str, body: &Value) -> Option<(u16, Value)> {
    let (method, address) = line.strip_suffix(" HTTP/1.1")?.split_once(' ')?;
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    let outcome = |is_taken: bool| match is_taken {
        true => (201, json!({})),
        false => (422, json!({ "nonFieldErrors": ["Signature is not valid"] })),
    };
    let find = |hash: &str| kept.transactions.iter().position(|(known, _)| known["safeTxHash"] == hash);
    Some(match (method, &Vec::from_iter(path.strip_prefix("/txs/api/")?.split('/'))[..]) {
        ("GET", ["v1", "safes", safe, ""]) => {
            let nonce = U256::from_be_slice(&ask(node, &json!(safe), nonceCall {})?);
            (200, json!({ "address": safe, "nonce": nonce.to_string() }))
        }
        ("GET", ["v2", "safes", safe, "multisig-transactions", ""]) => {
            let from = query.split('&').find_map(|pair| pair.strip_prefix("nonce__gte=")?.parse::<U256>().ok());
            let all = kept.transactions.iter().map(|(transaction, _)| transaction);
            let results = Vec::from_iter(all.filter(|one| one["safe"] == *safe && number(&one["nonce"]) >= from));
            (200, json!({ "count": results.len(), "next": null, "previous": null, "results": results }))
        }
        ("GET", ["v2", "multisig-transactions", hash, ""]) => (200, kept.transactions[find(hash)?].0.clone()),
        ("POST", ["v2", "safes", safe, "multisig-transactions", ""]) => {
            outcome(propose(node, kept, safe, body).is_some())
        }
        ("POST", ["v1", "multisig-transactions", hash, "confirmations", ""]) => {
            let at = find(hash)?;
            outcome(confirm(node, &mut kept.transactions[at], &body["signature"]).is_some())
        }
        _ => return None,
    })
}

impl SafeService {
    pub fn start(world: &World) -> Self {
        let (node, kept) = (world.chain.node.clone(), Arc::new(Mutex::new(Kept::default())));
        let shared = kept.clone();
        let url = serve(move |head, body| {
            let line = head.lines().next().unwrap_or_default();
            shared.lock().unwrap().heard.push(format!("{line}\n{body}"));
            let fault = shared.lock().unwrap().fault.clone();
            let has_key = head.to_lowercase().contains(&format!("authorization: bearer {}", API_KEY.to_lowercase()));
            fault.and_then(|fault| fault(line)).unwrap_or_else(|| {
                let (mut kept, body) = (shared.lock().unwrap(), serde_json::from_str(body).unwrap_or_default());
                let reply = if has_key { answer(&node, &mut kept, line, &body) } else { Some((401, json!({}))) };
                let (status, reply) = reply.unwrap_or((404, json!({ "detail": "Not found." })));
                (status, reply.to_string())
            })
        });
        Self { url: format!("{url}/txs"), kept }
    }

    pub fn turn_on_for(&self, person: &Person) {
        let key = Some(Secret::new(API_KEY.into()));
        person.run(SetSafeService { on: true, url: Some(self.url.clone()), key, network: None });
    }

    /// The first line and the body of every request so far.
    pub fn heard(&self) -> Vec<String> {
        self.kept.lock().unwrap().heard.clone()
    }

    /// `fault` gets a request's first line, and may answer in the service's place.
    pub fn inject(&self, fault: impl Fn(&str) -> Option<(u16, String)> + Send + Sync + 'static) {
        self.kept.lock().unwrap().fault = Some(Arc::new(fault));
    }

    /// Runs one of partner.cjs's actions against this service.
    #[track_caller]
    pub fn partner(&self, world: &World, action: &str, mut given: Value) -> String {
        (given["service"], given["apiKey"]) = (json!(self.url), json!(API_KEY));
        with_safes_kits(world, action, given).as_str().unwrap().into()
    }
}

/// The private key of [`super::chain::Wallet::new`].
pub fn private_key(seed: u8) -> B256 {
    B256::repeat_byte(seed)
}

#[track_caller]
pub fn with_safes_kits(world: &World, action: &str, mut given: Value) -> Value {
    (given["action"], given["rpc"]) = (json!(action), json!(world.chain.node.url()));
    given["account"] = json!(world.account);
    let output =
        super::unproxied("node").arg(in_repository("tests/tools/partner.cjs")).arg(given.to_string()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}
