//! Guards: contracts that a Safe or a Delay asks before it acts, and that can refuse.

use alloy_primitives::{Address, B256, Bytes, U256, b256};
use alloy_sol_types::{SolCall, sol};

use super::Transaction;
use crate::evm::{Call, Probe};

sol! {
    function checkTransaction(
        address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice,
        address gasToken, address refundReceiver, bytes signatures, address sender
    );
}

pub const MODULE_GUARD_SLOT: B256 = b256!("b104e0b93118902c651344349b610029d694cfdec91c589c91ebafbcd0289947");

/// What stands between an account and a stop or a recovery.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// Every version of Safe asks this guard about whatever the owners send. A stop is one such transaction.
    Guard(Address),
    /// Safe 1.5.0 asks this guard about whatever a module does. A recovery's finish is one such transaction.
    ModuleGuard(Address),
    /// A Delay asks this guard before it runs an entry.
    HubGuard(Address),
    /// This many owners must sign a stop.
    Signatures(u64),
}

/// Asks a Safe's guard about these calls, as if `sender` sent them with no signature.
pub(crate) fn probe(safe: Address, guard: Address, sender: Address, calls: &[Call]) -> Probe {
    let (Transaction { to, value, data, operation }, none, nobody) =
        (Transaction::batch(calls), U256::ZERO, Address::ZERO);
    let asked = (to, value, data, operation, none, none, none, nobody, nobody, Bytes::new(), sender);
    Probe { from: safe, call: Call::new(guard, &checkTransactionCall::new(asked)), expected: B256::ZERO }
}
