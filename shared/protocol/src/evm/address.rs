//! Addresses as people paste them: bare, grouped, with a network prefix, as a payment link or a web page's address.

use alloy_primitives::Address;
use keykin_words::say;

use super::web_page;
use crate::base::{Refusal, chains, text};

/// A Safe App's link holds that app's whole address.
const MAX_TEXT_BYTES: usize = 8 << 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pasted {
    pub address: Address,
    /// The network that the text names, if it names one.
    pub chain_id: Option<u64>,
}

impl Pasted {
    /// The address, unless the text named another network than the one chosen.
    pub fn on(self, chosen: u64) -> Result<Address, Refusal> {
        match self.chain_id {
            Some(named) if named != chosen => Err(Refusal::WrongNetwork { named, chosen }),
            _ => Ok(self.address),
        }
    }
}

fn bad<T>(reason: String) -> Result<T, Refusal> {
    Err(Refusal::BadAddress(reason))
}

pub(crate) fn trim(pasted: &str) -> &str {
    pasted.trim_matches(|c: char| c.is_whitespace() || text::is_invisible(c) || "\"'<>“”.,".contains(c))
}

pub fn parse(pasted: &str) -> Result<Pasted, Refusal> {
    if pasted.len() > MAX_TEXT_BYTES {
        return bad(say!("address-too-long"));
    }
    let pasted = trim(pasted);
    if pasted.chars().any(text::is_invisible) {
        return bad(say!("address-hidden-character"));
    }
    let compact: String = pasted.split_whitespace().collect();
    if !web_page::is_one(&compact) {
        return prefixed(&compact);
    }
    let mention = web_page::account_in(&compact)?;
    prefixed(&mention.text).map(|pasted| Pasted { chain_id: pasted.chain_id.or(mention.chain_id), ..pasted })
}

fn prefixed(text: &str) -> Result<Pasted, Refusal> {
    let (digits, chain_id) = match text.split_once(':') {
        None => (text.to_owned(), None),
        Some((scheme, rest)) => match scheme.to_ascii_lowercase().as_str() {
            "ethereum" => payment_link(rest)?,
            "eip155" => {
                let (id, digits) = rest.split_once(':').unwrap_or((rest, ""));
                (digits.to_owned(), Some(chain_number(id)?))
            }
            prefix => match chains::id_of_prefix(prefix) {
                None => return bad(say!("address-unknown-prefix")),
                chain_id => (rest.to_owned(), chain_id),
            },
        },
    };
    Ok(Pasted { address: checked_digits(&digits)?, chain_id })
}

fn chain_number(id: &str) -> Result<u64, Refusal> {
    id.parse().or(bad(say!("address-bad-network-number")))
}

/// Reads an EIP-681 link. If it names a function, the address in front is a token's and not the account's.
fn payment_link(rest: &str) -> Result<(String, Option<u64>), Refusal> {
    let target = rest.split('?').next().unwrap_or_default().trim_start_matches("pay-");
    if target.contains('/') {
        return bad(say!("address-is-transfer"));
    }
    Ok(match target.split_once('@') {
        Some((digits, id)) => (digits.to_owned(), Some(chain_number(id)?)),
        None => (target.to_owned(), None),
    })
}

fn checked_digits(text: &str) -> Result<Address, Refusal> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    if digits.contains('…') || digits.contains("..") {
        return bad(say!("address-shortened"));
    }
    if digits.len() >= 80 && digits.to_ascii_lowercase().contains("0x") {
        return bad(say!("address-several"));
    }
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return bad(say!("address-unreadable"));
    }
    if digits.len() == 64 {
        return bad(say!("address-may-be-key"));
    }
    let Ok(address) = digits.parse::<Address>() else {
        return bad(say!("address-length"));
    };
    let mixed_case = digits.contains(char::is_uppercase) && digits.contains(char::is_lowercase);
    if mixed_case && address.to_checksum(None)[2..] != *digits {
        return bad(say!("address-checksum"));
    }
    Ok(address)
}

/// Whether two different addresses begin and end alike, which is all that most people compare.
pub fn look_alike(one: Address, other: Address) -> bool {
    let ends = |address: Address| (address[0], address[1] >> 4, address[18] & 0xf, address[19]);
    one != other && ends(one) == ends(other)
}

#[cfg(test)]
mod tests {
    use alloy_primitives::address;

    use super::*;

    const TEXT: &str = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";

    #[test]
    fn a_prefix_for_another_network_is_named_and_never_replaced() {
        let refusal = parse(&format!("base:{TEXT}")).unwrap().on(1).unwrap_err().to_string();
        assert!(refusal.contains("Base (chain 8453)") && refusal.contains("Ethereum (chain 1)"), "{refusal}");
    }

    #[test]
    fn look_alikes_share_both_ends() {
        let known = TEXT.parse().unwrap();
        assert!(look_alike(known, address!("5aa0000000000000000000000000000000000aed")));
        assert!(!look_alike(known, address!("5aa0000000000000000000000000000000000aee")));
        assert!(!look_alike(known, known));
    }
}
