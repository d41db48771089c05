//! ENS names. Only plain ASCII names under `.eth` are taken: other scripts have letters that pass for each other.

use alloy_primitives::{Address, B256, Bytes, U256, address, keccak256};
use alloy_sol_types::{SolCall, sol};
use keykin_words::say;

use super::Call;
use crate::base::{Refusal, chains};

sol! {
    function resolver(bytes32 node) returns (address);
    function addr(bytes32 node, uint256 coinType) returns (bytes);
    function resolve(bytes name, bytes question) returns (bytes answer, address resolver);
}

pub const REGISTRY: Address = address!("00000000000C2E074eC69A0dFb2997BA6C7d2e1e");
/// This resolver also follows wildcards, so it is asked wherever it exists.
pub const UNIVERSAL_RESOLVER: Address = address!("eeeeeeee14d718c2b47d9923deab1335e144eeee");

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    /// The network that the text names, if it names one.
    pub chain_id: Option<u64>,
}

/// `None` if the text is not meant as a name.
pub fn parse(pasted: &str) -> Option<Result<Name, Refusal>> {
    let text = crate::evm::address::trim(pasted).to_lowercase();
    if !text.ends_with(".eth") || text.len() > 255 || text.contains('/') {
        return None;
    }
    let (chain_id, text) = match text.split_once(':').map(|(prefix, rest)| (chains::by_name(prefix), rest)) {
        Some((Some(chain), rest)) => (Some(chain.id), rest),
        _ => (None, text.as_str()),
    };
    // These are ENSIP-15's rules for ASCII.
    let is_plain = |label: &str| {
        let body = label.trim_start_matches('_');
        !label.is_empty()
            && body.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-$".contains(&byte))
            && label.get(2..4) != Some("--")
    };
    Some(match text.split('.').all(is_plain) {
        true => Ok(Name { text: text.into(), chain_id }),
        false => Err(Refusal::BadAddress(say!("address-name-confusable"))),
    })
}

/// The network whose ENS holds the names for this one.
pub fn home_chain(chain_id: u64) -> u64 {
    if chains::is_for_tests(chain_id) { chain_id } else { chains::ETHEREUM }
}

impl Name {
    fn node(&self) -> B256 {
        self.text.rsplit('.').fold(B256::ZERO, |parent, label| keccak256([parent, keccak256(label)].concat()))
    }

    /// Builds the ENSIP-11 query for this chain. It never falls back to the name's Ethereum record, since a smart
    /// account at that address may belong to someone else on this chain.
    fn question(&self, chain_id: u64) -> addrCall {
        let coin_type = if home_chain(chain_id) == chain_id { 60 } else { 0x8000_0000 | chain_id };
        addrCall { node: self.node(), coinType: U256::from(coin_type) }
    }

    /// The address that the name gives for this chain. `ask` gives `None` for a revert.
    pub fn look_up<E>(
        &self,
        chain_id: u64,
        has_universal_resolver: bool,
        ask: impl Fn(&Call) -> Result<Option<Bytes>, E>,
    ) -> Result<Option<Address>, E> {
        let question = self.question(chain_id);
        let answer = if has_universal_resolver {
            let labels = self.text.split('.').chain([""]);
            let name = labels.flat_map(|label| [&[label.len() as u8], label.as_bytes()].concat()).collect();
            let asked = Call::new(UNIVERSAL_RESOLVER, &resolveCall { name, question: question.abi_encode().into() });
            ask(&asked)?.and_then(|reply| Some(resolveCall::abi_decode_returns(&reply).ok()?.answer))
        } else {
            let resolver = ask(&Call::new(REGISTRY, &resolverCall { node: self.node() }))?;
            match resolver.and_then(|reply| resolverCall::abi_decode_returns(&reply).ok()) {
                Some(resolver) if !resolver.is_zero() => ask(&Call::new(resolver, &question))?,
                _ => None,
            }
        };
        let bytes = answer.and_then(|answer| addrCall::abi_decode_returns(&answer).ok());
        Ok(bytes.and_then(|bytes| Address::try_from(&bytes[..]).ok()).filter(|address| !address.is_zero()))
    }
}

#[cfg(test)]
mod tests {
    use alloy_primitives::b256;

    use super::*;

    #[test]
    fn a_name_in_any_case_has_the_node_that_erc_137_gives() {
        let node = b256!("de9b09fd7c5f901e23a3f19fecc54828e9c848539801e86591bd9801b019f84f");
        assert_eq!(parse(" Foo.ETH.\n").unwrap().unwrap().node(), node);
        assert_eq!(parse("base:foo.eth"), Some(Ok(Name { text: "foo.eth".into(), chain_id: Some(8453) })));
    }

    #[test]
    fn a_name_that_could_pass_for_another_is_refused() {
        for name in ["vitаlik.eth", "xn--foo.eth", "a..eth", "a_b.eth", "fo\u{200b}o.eth", "zzz:foo.eth"] {
            assert!(parse(name).unwrap().is_err(), "{name}");
        }
    }
}
