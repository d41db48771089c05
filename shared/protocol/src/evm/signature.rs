//! Signatures as wallets give them.

use alloy_primitives::{Address, B256, Bytes, Signature, eip191_hash_message, hex};
use alloy_sol_types::SolValue;

use crate::base::Refusal;

/// This leaves room for a contract guardian with some thirty owners.
const MAX_BYTES: usize = 2048;

pub fn parse(pasted: &str) -> Result<Bytes, Refusal> {
    let digits: String = pasted.split_whitespace().collect();
    match hex::decode(digits.trim_matches(['"', '\'', '`', ','])) {
        Ok(bytes) if (1..=MAX_BYTES).contains(&bytes.len()) => Ok(unwrapped(&bytes).unwrap_or(bytes.into())),
        _ => Err(Refusal::MalformedSignature),
    }
}

/// Like [`parse`], but also takes the bare `0x` that Safe{Wallet} gives for a message that it signed on chain.
pub fn parse_from_owner(pasted: &str) -> Result<Bytes, Refusal> {
    if pasted.trim().trim_matches(['"', '\'']) == "0x" { Ok(Bytes::new()) } else { parse(pasted) }
}

/// Removes an ERC-6492 wrapper, which says how to create a smart account. The contracts take only the inner signature.
fn unwrapped(bytes: &[u8]) -> Option<Bytes> {
    let wrapped = bytes.strip_suffix([0x64, 0x92].repeat(16).as_slice())?;
    Some(<(Address, Bytes, Bytes)>::abi_decode_params(wrapped).ok()?.2)
}

/// Whether one of these keys signed the digest with `personal_sign`, a common mistake that has its own error message.
pub fn is_signed_as_text(digest: B256, bytes: &[u8], keys: &[Address]) -> bool {
    let texts = [eip191_hash_message(digest), eip191_hash_message(digest.to_string())];
    texts.into_iter().any(|text| recover(text, bytes).is_some_and(|(key, _)| keys.contains(&key)))
}

/// The key behind a plain signature, and that signature as the contracts want it: 65 bytes, low s, v of 27 or 28.
/// Nearly any bytes give some address, so compare it with the one expected.
pub fn recover(digest: B256, bytes: &[u8]) -> Option<(Address, Bytes)> {
    let signature = match bytes.len() {
        64 => Signature::from_erc2098(bytes),
        _ => Signature::from_raw(bytes).ok()?,
    };
    let signature = signature.normalized_s();
    Some((signature.recover_address_from_prehash(&digest).ok()?, signature.as_bytes().into()))
}

#[cfg(test)]
mod tests {
    use alloy_primitives::{U256, uint};

    use super::*;
    use crate::fixtures::Wallet;

    #[test]
    fn every_form_of_one_signature_becomes_the_contracts_form() {
        const ORDER: U256 = uint!(0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141_U256);
        let (wallet, digest) = (Wallet::new(1), B256::repeat_byte(7));
        let clean = wallet.sign(digest);
        let signature = Signature::from_raw(&clean).unwrap();
        let high_s = Signature::new(signature.r(), ORDER - signature.s(), !signature.v());
        for form in [&clean[..], &signature.as_rsy(), &signature.as_erc2098(), &high_s.as_bytes()] {
            assert_eq!(recover(digest, form), Some((wallet.address(), clean.clone())));
        }
    }
}
