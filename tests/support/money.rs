//! Savings in an account, and spending them with no help from Keykin.

use alloy_consensus::{Transaction, TxEnvelope};
use alloy_eips::Decodable2718;
use alloy_primitives::{Address, U256};
use alloy_sol_types::sol;
use keykin_api::*;
use serde_json::json;

use super::chain::{Chain, address, stranger};
use super::peers::tool;
use super::world::{Person, World};

sol! {
    function transfer(address to, uint256 amount) returns (bool);
    function balanceOf(address owner) returns (uint256);
}

const PRICE: u64 = 1234;

pub fn wei(text: &str) -> U256 {
    text.parse().unwrap()
}

/// The tip of a signed transaction, as a provider is given it. Without EIP-1559 that is its whole price.
pub fn tip_of(raw: &serde_json::Value) -> u128 {
    let raw: alloy_primitives::Bytes = serde_json::from_value(raw.clone()).unwrap();
    TxEnvelope::decode_2718_exact(&raw).unwrap().priority_fee_or_price()
}

impl Chain {
    pub fn balance(&self, of: &str) -> U256 {
        serde_json::from_value(self.rpc("eth_getBalance", json!([of, "latest"]))).unwrap()
    }

    pub fn set_balance(&self, of: &str, wei: U256) {
        self.rpc("anvil_setBalance", json!([of, wei]));
    }

    pub fn set_base_fee(&self, gwei: u64) {
        self.rpc("anvil_setNextBlockBaseFeePerGas", json!([U256::from(gwei * 1_000_000_000)]));
        self.rpc("evm_mine", json!([]));
    }

    pub fn sender(&self, transaction: &str) -> String {
        address(self.rpc("eth_getTransactionByHash", json!([transaction]))["from"].as_str().unwrap()).to_string()
    }

    /// Gives an account some ETH and some of a new token, and gives the token.
    pub fn give_savings(&self, account: &str) -> String {
        let token = self
            .deploy("@safe-global/safe-contracts/build/artifacts/contracts/test/ERC20Token.sol/ERC20Token.json", &[]);
        self.send_as(&self.wallet(0), &token, transferCall { to: address(account), amount: U256::from(5000) });
        self.node.fund(account).unwrap();
        token
    }

    /// Whether these wallets together could pay a shop in ETH and in the token, through Safe's own protocol-kit.
    pub fn spends(&self, account: &str, token: &str, wallets: &[&str]) -> bool {
        let (shop, price) = (stranger(0x5b), PRICE.to_string());
        let held = || [self.balance(&shop), self.read(token, balanceOfCall { owner: address(&shop) })];
        let before = held();
        let outcome = tool(&[&["spend.cjs", self.node.url(), account, token, &shop, &price], wallets].concat(), "");
        println!("{outcome}");
        held() == before.map(|before| before + U256::from(PRICE))
    }
}

impl World {
    /// The holder fills the reserve, and each guardian opens its link.
    pub fn fund_reserve(&self) -> ReserveView {
        self.holder.run(FundReserve { target: self.target(), most_wei: None }).unwrap();
        let reserve = self.reserve();
        self.guardians.iter().for_each(|guardian| drop(guardian.open(reserve.link.as_ref().unwrap())));
        reserve
    }

    pub fn reserve(&self) -> ReserveView {
        self.holder.run(GetReserve { target: self.target() })
    }

    /// One of anvil's wallets proves itself to a device.
    pub fn prove(&self, device: &Person, wallet: &str) {
        let signature = self.chain.sign_typed(wallet, &device.run(GetProofText { target: self.target() }).typed_data);
        device.run(GiveProof { target: self.target(), address: wallet.into(), signature });
    }

    /// The holder's key shares a 2-of-3 Safe with two wallets, and two guardians protect it. Gives those wallets.
    pub fn share_with_wallets(&mut self) -> [String; 2] {
        let partners = [2, 3].map(|number| self.chain.wallet(number));
        self.protect(2, 2);
        for partner in &partners {
            let threshold = U256::from(2);
            self.chain.send_as(
                &self.account,
                &self.account,
                super::chain::addOwnerWithThresholdCall { owner: address(partner), threshold },
            );
        }
        for person in self.guardians.iter().chain([&self.holder]) {
            person.sees();
            person.run(Acknowledge { target: self.target() });
        }
        partners
    }

    /// An owner swaps their own key for another.
    pub fn change_key(&self, old: &str, new: &str) {
        let owners = self.chain.owners(&self.account);
        let place = owners.iter().position(|owner| owner == old).unwrap();
        let previous = place.checked_sub(1).map_or(Address::with_last_byte(1), |before| address(&owners[before]));
        let swap = super::chain::swapOwnerCall { previous, old: address(old), replacement: address(new) };
        self.chain.send_as(&self.account, &self.account, swap);
    }

    /// The guardians approve by link, and the requester starts and finishes the recovery.
    pub fn see_through(&self, requester: &Person, request: &RecoveryView) -> [Sent; 2] {
        self.guardians.iter().for_each(|guardian| drop(requester.open(&guardian.approve(request).link)));
        let started = requester.run(super::world::submit(request));
        self.skip("3d");
        [started, requester.run(self.finishing())]
    }
}
