//! Safe's releases, and where they differ.

use alloy_primitives::{Address, B256, Bytes, address, b256};
use alloy_sol_types::{SolCall, sol};
use serde::{Deserialize, Serialize};

use super::{MULTI_SEND_CALL_ONLY, SINGLETON, SINGLETON_L2};
use crate::evm::Call;

sol! {
    function NAME() returns (string);
    function VERSION() returns (string);
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Release {
    #[serde(rename = "1.3.0")]
    Safe130,
    #[serde(rename = "1.4.1")]
    Safe141,
    #[serde(rename = "1.5.0")]
    Safe150,
}

/// Each release's plain singleton and its L2 one. contracts/Lens.sol has the two of 1.5.0.
const SINGLETONS: [(Release, B256); 6] = [
    (Release::Safe130, b256!("bba688fbdb21ad2bb58bc320638b43d94e7d100f6f3ebaab0a4e4de6304b1c2e")),
    (Release::Safe130, b256!("21842597390c4c6e3c1239e434a682b054bd9548eee5e9b1d6a4482731023c0f")),
    (Release::Safe141, SINGLETON.code_hash),
    (Release::Safe141, SINGLETON_L2.code_hash),
    (Release::Safe150, b256!("dda019cbd7c867a533a2a86e5c53434fdc50b13122b5a5ddb4a8df61b31c20f2")),
    (Release::Safe150, b256!("180193227186ccb85316c94db1f0d156ed932b14712cfaac78901899178572dc")),
];

impl Release {
    /// The release whose singleton has this code hash.
    pub fn of(code_hash: B256) -> Option<Self> {
        SINGLETONS.iter().find(|(_, known)| *known == code_hash).map(|(release, _)| *release)
    }

    /// The release's own MultiSendCallOnly, at the canonical address.
    pub const fn batcher(self) -> Address {
        match self {
            Self::Safe130 => address!("40A2aCCbd92BCA938b02010E17A5b8929b49130D"),
            Self::Safe141 => MULTI_SEND_CALL_ONLY.address,
            Self::Safe150 => address!("A83c336B20401Af773B6219BA5027174338D1836"),
        }
    }
}

/// What to ask a contract that runs no known singleton.
pub fn older_calls(address: Address) -> [Call; 2] {
    [Call::new(address, &NAMECall {}), Call::new(address, &VERSIONCall {})]
}

/// The version of a Safe from before 1.3.0, given the answers to [`older_calls`]. It is used only in an error message.
pub fn older(answers: &[Bytes]) -> Option<&'static str> {
    let [name, version] = answers else { return None };
    let version = VERSIONCall::abi_decode_returns(version).ok()?;
    let is_safe = NAMECall::abi_decode_returns(name).ok()? == "Gnosis Safe";
    ["0.0.1", "0.1.0", "1.0.0", "1.1.0", "1.1.1", "1.2.0"].into_iter().find(|known| is_safe && *known == version)
}

#[cfg(test)]
mod tests {
    use alloy_sol_types::SolValue;

    use super::*;

    #[test]
    fn a_contract_that_only_has_a_version_is_not_called_an_old_safe() {
        let says = |name: &str, version: &str| older(&[name.abi_encode().into(), version.abi_encode().into()]);
        assert_eq!(says("Gnosis Safe", "1.1.1"), Some("1.1.1"));
        assert_eq!([says("Some Token", "1.1.1"), says("Gnosis Safe", "1.1.1 <b>"), older(&[])], [None; 3]);
    }
}
