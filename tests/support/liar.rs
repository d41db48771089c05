//! A provider that lies about an account. Each lie is made true on the chain for a moment, recorded, and undone.

use std::fmt;
use std::sync::{Arc, Mutex};

use alloy_primitives::{U64, U256, hex, keccak256};
use alloy_sol_types::SolCall;
use keykin_api::GuardianChoice;
use keykin_practice::Node;
use keykin_protocol::recovery::lens;
use serde_json::{Value, json};

use super::chain::{addGuardianWithThresholdCall, address, confirmRecoveryCall, enableModuleCall, stranger};
use super::provider::{Place, Provider, error, is_lens, result, with_place};
use super::world::{Person, World};

/// The `stranger` seed of the liar's own contract, and of the key that it wants to take over the account.
pub const PLANTED: u8 = 0xba;
/// Candide's module with a window of seven days.
const SPARE_MODULE: &str = "0x088f6cfD8BB1dDb1BB069CCb3fc1A98927D233f2";
/// Where a Safe keeps its nonce.
const NONCE_SLOT: &str = "0x5";

/// What the lens would say of an account if a lie were true.
#[derive(Clone)]
pub struct Forgery(Value);

impl fmt::Debug for Forgery {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:.10}", keccak256(self.0.to_string()).to_string())
    }
}

#[derive(Debug, Clone)]
pub enum Lie {
    None,
    /// The provider shows this forgery at every block.
    Shows(Forgery),
    /// The provider shows this forgery at a block of its own, one second after the real head. About real blocks it
    /// tells the truth.
    ShowsAhead(Forgery),
    /// The provider says that every call would revert.
    Reverts,
    Answers(&'static str, Value),
    /// The provider takes each transaction, passes none on, and has a receipt for it in a block far ahead.
    Swallows,
    /// The provider has a receipt for each transaction, in a block whose number no node can take.
    Mines,
    Fails(&'static str),
    All(Vec<Lie>),
}

impl Lie {
    /// The lies about a transaction: each of its figures too low and too high, a revert, and a false receipt.
    pub fn about_sending() -> Vec<Self> {
        let figures = ["eth_estimateGas", "eth_getBalance", "eth_getTransactionCount", "eth_maxPriorityFeePerGas"];
        let extremes =
            figures.into_iter().flat_map(|method| ["0x0", "0xfffffffffff"].map(|it| Self::Answers(method, json!(it))));
        let base_fees = ["0x0", "0xffffffffffffff"].map(|fee| Self::Answers("baseFeePerGas", json!(fee)));
        extremes.chain(base_fees).chain([Self::Reverts, Self::Swallows]).collect()
    }

    fn reply(&self, node: &Node, method: &str, params: &Value) -> Option<String> {
        let is_lens = is_lens(method, params);
        let head = || node.request("eth_getBlockByNumber", json!(["latest", false])).unwrap();
        let next = |value: &Value| json!(serde_json::from_value::<U64>(value.clone()).unwrap() + U64::ONE);
        let is_head = method == "eth_getBlockByNumber" && params[0] == "latest";
        let ahead = || {
            let mut block = head();
            (block["number"], block["timestamp"]) = (next(&block["number"]), next(&block["timestamp"]));
            block
        };
        let at = |sight: &Value, block: Value| {
            result(with_place(
                with_place(sight.clone(), Place::Block, &block["number"]),
                Place::Time,
                &block["timestamp"],
            ))
        };
        match self {
            Self::Shows(Forgery(sight)) if is_lens => at(sight, head()),
            Self::ShowsAhead(_) if is_head => result(ahead()),
            Self::ShowsAhead(Forgery(sight)) if is_lens && params[1] == "latest" => at(sight, ahead()),
            Self::Reverts
                if method == "eth_estimateGas"
                    || method == "eth_call" && params[0]["data"].as_str()?.starts_with("0x6a761202") =>
            {
                error("execution reverted: GS013")
            }
            Self::Answers("baseFeePerGas", fee) if is_head => {
                let mut block = head();
                block["baseFeePerGas"] = fee.clone();
                result(block)
            }
            Self::Answers(asked, answer) if *asked == method => result(answer.clone()),
            Self::Swallows if method == "eth_sendRawTransaction" => result(json!(keccak256(""))),
            Self::Swallows if method == "eth_getTransactionReceipt" => {
                result(json!({ "status": "0x0", "blockNumber": "0xffffff" }))
            }
            Self::Mines if method == "eth_getTransactionReceipt" => {
                result(json!({ "status": "0x1", "blockNumber": U64::MAX }))
            }
            Self::Fails(asked) if *asked == method => error("try again later"),
            Self::All(lies) => lies.iter().find_map(|lie| lie.reply(node, method, params)),
            _ => None,
        }
    }
}

pub struct Liar {
    pub provider: Provider,
    /// Every signed transaction that the liar was given, in hex.
    pub transactions: Arc<Mutex<Vec<String>>>,
    honest: [String; 2],
}

impl Liar {
    pub fn before(node: &Node) -> Self {
        let honest = ["a", "b"].map(|name| format!("{}/?{name}", node.url().trim_end_matches('/')));
        Self { provider: Provider::before(node), transactions: Arc::default(), honest }
    }

    /// Gives a person this many providers, with the liar first.
    pub fn serve(&self, person: &Person, providers: usize) {
        person.use_providers(&[&*self.provider.url, &self.honest[0], &self.honest[1]][..providers]);
    }

    /// Gives a person three providers, with the liar at `place`, counted from 0.
    pub fn serve_at(&self, person: &Person, place: usize) {
        let mut urls = vec![&*self.honest[0], &self.honest[1]];
        urls.insert(place, &self.provider.url);
        person.use_providers(&urls);
    }

    pub fn tell(&self, lie: Lie) {
        let kept = self.transactions.clone();
        self.provider.inject(move |node, method, params| {
            kept.lock().unwrap().extend((method == "eth_sendRawTransaction").then(|| params[0].to_string()));
            lie.reply(node, method, params)
        });
    }

    /// Whether any transaction that the liar was given names this address.
    pub fn was_given(&self, named: &str) -> bool {
        self.transactions.lock().unwrap().iter().any(|raw| raw.contains(&hex::encode(address(named))))
    }
}

impl World {
    /// The account as it would look after `pretend`, but with its present nonce. The chain is left as it was.
    pub fn forge(&self, pretend: impl FnOnce()) -> Forgery {
        let nonce = self.chain.rpc("eth_getStorageAt", json!([self.account, NONCE_SLOT, "latest"]));
        let before = self.chain.rpc("evm_snapshot", json!([]));
        pretend();
        self.chain.rpc("anvil_setStorageAt", json!([self.account, NONCE_SLOT, nonce]));
        let (call, lent) = (
            lens::call(&[address(&self.account)], vec![], &[]),
            json!({ lens::ADDRESS.to_string(): { "code": lens::CODE } }),
        );
        let sight = self.chain.rpc("eth_call", json!([call, "latest", lent]));
        assert_eq!(self.chain.rpc("evm_revert", json!([before])), true);
        Forgery(sight)
    }

    /// Starts a recovery in a second module, without moving the Safe's nonce.
    pub fn start_in_spare_module(&self, is_enabled: bool) {
        let (wallet, thief) = (address(&self.account), stranger(PLANTED + 1));
        let seat = addGuardianWithThresholdCall { guardian: address(&stranger(3)), threshold: U256::ONE };
        self.chain.send_as(&self.account, &self.account, enableModuleCall { module: address(SPARE_MODULE) });
        self.chain.send_as(&self.account, SPARE_MODULE, seat);
        let start = confirmRecoveryCall::new((wallet, vec![address(&thief)], U256::ONE, true));
        self.chain.send_as(&stranger(3), SPARE_MODULE, start);
        if !is_enabled {
            let (previous, module) = (alloy_primitives::Address::with_last_byte(1), address(SPARE_MODULE));
            self.chain.send_as(&self.account, &self.account, super::chain::disableModuleCall { previous, module });
        }
    }

    /// Forges a running recovery in a module that has a real one's code hash, at the liar's own address.
    pub fn forge_planted_module(&self, is_enabled: bool) -> Forgery {
        let Forgery(sight) = self.forge(|| self.start_in_spare_module(is_enabled));
        // The code that is really at that address accepts any call.
        self.chain.rpc("anvil_setCode", json!([stranger(PLANTED), "0x00"]));
        let [real, own] = [SPARE_MODULE, &stranger(PLANTED)].map(|it| hex::encode(address(it)));
        Forgery(sight.as_str().unwrap().replace(&real, &own).into())
    }

    /// Forges a list whose one guardian is the liar's key. `owner` is a second installation of the holder's key.
    pub fn forge_list(&self, owner: &Person) -> Forgery {
        self.forge(|| {
            let choice = GuardianChoice { privacy: Some("public".into()), ..self.choice(&[stranger(PLANTED)], 1) };
            let review = owner.run(keykin_api::ReviewGuardians { choice: choice.clone() }).id;
            owner.run(keykin_api::SetGuardians { choice, review });
        })
    }
}
