//! The dishonest heir, who signs the circle's transactions with no Keykin.

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::{SolCall, sol};
use serde_json::json;

use super::{Entry, Run};
use crate::support::chain::{addOwnerWithThresholdCall, address, enableModuleCall, stranger, swapOwnerCall};
use crate::support::safes::execTransactionFromModuleCall;

sol! {
    function nonce() returns (uint256);
    function getTransactionHash(address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice, address gasToken, address refundReceiver, uint256 nonce) returns (bytes32);
    function execTransaction(address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice, address gasToken, address refundReceiver, bytes signatures);
    function executeNextTx(address to, uint256 value, bytes data, uint8 operation);
    function skipExpired();
    function setTxCooldown(uint256 cooldown);
}

fn bytes(call: impl SolCall) -> Bytes {
    call.abi_encode().into()
}

impl Entry {
    pub fn execution(&self) -> executeNextTxCall {
        executeNextTxCall::new((address(&self.to), self.value, self.data.clone(), 0))
    }
}

impl Run {
    pub fn would_succeed(&self, to: &str, call: impl SolCall) -> bool {
        self.world.chain.node.request("eth_call", json!([{ "to": to, "data": bytes(call) }, "latest"])).is_ok()
    }

    /// The circle, and its signed transaction. `None` while a hidden circle has not been created.
    fn signed(&self, to: &str, data: Bytes) -> Option<(String, execTransactionCall)> {
        let (chain, none, nobody) = (&self.world.chain, U256::ZERO, Address::ZERO);
        let circle = chain.modules(&self.delay).remove(0);
        (chain.rpc("eth_getCode", json!([circle, "latest"])) != "0x").then_some(())?;
        let (to, nonce) = (address(to), chain.read(&circle, nonceCall {}));
        let hashing = getTransactionHashCall::new((to, none, data.clone(), 0, none, none, none, nobody, nobody, nonce));
        let signature = self.crook.sign(&chain.read(&circle, hashing).to_string());
        Some((circle, execTransactionCall::new((to, none, data, 0, none, none, none, nobody, nobody, signature))))
    }

    pub fn queue_dishonestly(&mut self) -> Option<()> {
        let (account, own) = (self.world.account.clone(), address(&self.crook.address()));
        let first = address(&self.world.chain.owners(&account)[0]);
        let (to, value, data) = match self.below(4) {
            0 => (account, 0, bytes(swapOwnerCall::new((Address::with_last_byte(1), first, own)))),
            1 if self.partner.is_some() => (account, 0, bytes(addOwnerWithThresholdCall::new((own, U256::ONE)))),
            1 | 2 => (account, 0, bytes(enableModuleCall { module: own })),
            _ => (self.crook.address(), 1000, Bytes::new()),
        };
        let value = U256::from(value);
        let queueing = execTransactionFromModuleCall::new((address(&to), value, data.clone(), 0));
        let (circle, signed) = self.signed(&self.delay, bytes(queueing))?;
        self.world.chain.send_as(&stranger(0xde), &circle, signed);
        self.queued((to, value, data), false);
        self.note("hostile entries");
        Some(())
    }

    /// Tries every entry that was ever queued, whether or not its time has come.
    pub fn run_directly(&mut self) -> Option<()> {
        self.world.chain.send_as(&stranger(0xde), &self.delay, skipExpiredCall {});
        let entry = self.entries.iter().find(|entry| self.would_succeed(&self.delay, entry.execution())).cloned();
        let Some(entry) = entry else {
            self.note("direct runs refused");
            return None;
        };
        self.world.chain.send_as(&stranger(0xde), &self.delay, entry.execution());
        self.ran(&entry);
        self.note(if entry.is_honest { "claims run directly" } else { "hostile entries run" });
        Some(())
    }

    /// The circle has no say over the account or the wait, except through the queue.
    pub fn go_round_the_queue(&mut self) {
        let (account, own) = (&self.world.account, address(&self.crook.address()));
        let enabling = bytes(enableModuleCall { module: own });
        let as_module = execTransactionFromModuleCall::new((address(account), U256::ZERO, enabling.clone(), 0));
        let shortening = bytes(setTxCooldownCall { cooldown: U256::ZERO });
        for (to, data) in [(account, enabling), (account, bytes(as_module)), (&self.delay, shortening)] {
            let Some((circle, signed)) = self.signed(to, data) else { return };
            assert!(!self.would_succeed(&circle, signed), "the circle went round the queue");
        }
        self.note("short cuts refused");
    }
}
