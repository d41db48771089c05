//! A Safe 1.4.1 that is yet to be created. Its owners, threshold and salt fix its address.

use alloy_primitives::{Address, B256, Bytes, U256, b256, keccak256};
use alloy_sol_types::{SolCall, sol};

use super::{FACTORY, FALLBACK_HANDLER, SINGLETON, SINGLETON_L2};
use crate::base::chains;
use crate::evm::{Call, Creation, Published};

sol! {
    function setup(
        address[] owners, uint256 threshold, address to, bytes data, address fallbackHandler, address paymentToken,
        uint256 payment, address paymentReceiver
    );
    function createProxyWithNonce(address singleton, bytes initializer, uint256 saltNonce);
}

pub struct NewSafe {
    singleton: Published,
    /// The hash of the factory's proxy code with the singleton's address after it.
    creation_code_hash: B256,
    initializer: Bytes,
    initializer_hash: B256,
}

impl NewSafe {
    pub fn new(chain_id: u64, owners: Vec<Address>, threshold: u64) -> Self {
        // On networks other than Ethereum, Safe's services index only accounts whose singleton logs each transaction.
        let (singleton, creation_code_hash) = match chain_id {
            chains::ETHEREUM => (SINGLETON, b256!("76733d705f71b79841c0ee960a0ca880f779cde7ef446c989e6d23efc0a4adfb")),
            _ => (SINGLETON_L2, b256!("e298282cefe913ab5d282047161268a8222e4bd4ed106300c547894bbefd31ee")),
        };
        let (nobody, handler) = (Address::ZERO, FALLBACK_HANDLER.address);
        let arguments = (owners, U256::from(threshold), nobody, Bytes::new(), handler, nobody, U256::ZERO, nobody);
        let initializer: Bytes = setupCall::new(arguments).abi_encode().into();
        Self { singleton, creation_code_hash, initializer_hash: keccak256(&initializer), initializer }
    }

    pub fn address(&self, salt: B256) -> Address {
        FACTORY.address.create2(keccak256([self.initializer_hash, salt].concat()), self.creation_code_hash)
    }

    pub fn creation(&self, salt: B256) -> Creation {
        let arguments = (self.singleton.address, self.initializer.clone(), salt.into());
        Creation {
            address: self.address(salt),
            call: Call::new(FACTORY.address, &createProxyWithNonceCall::new(arguments)),
            needs: vec![FACTORY, FALLBACK_HANDLER, self.singleton],
        }
    }
}
