//! Keys that pay fees: this device's own, and fee reserves, which leave the engine only sealed.

use alloy_consensus::{SignableTransaction, TxEnvelope, TypedTransaction};
use alloy_signer::SignerSync;
use alloy_signer_local::PrivateKeySigner;
use chacha20poly1305::{KeyInit, XChaCha20Poly1305, XNonce, aead::Aead};
use k256::schnorr;
use keykin_protocol::message::SealedReserve;
use nostr::{PublicKey, SecretKey, nips::nip44::v2::ConversationKey};
use zeroize::Zeroizing;

use super::derived::{Keys, Mailbox, account_bytes, x_only};
use super::sealer;
use crate::base::{fault::damaged_key, prelude::*};

/// A key that signs transactions and nothing else.
pub struct Payer(PrivateKeySigner);

impl Payer {
    pub fn address(&self) -> Address {
        self.0.address()
    }

    pub fn sign(&self, transaction: TypedTransaction) -> Result<TxEnvelope> {
        let signature = self.0.sign_hash_sync(&transaction.signature_hash()).map_err(damaged_key)?;
        Ok(transaction.into_envelope(signature))
    }
}

/// The role in which this device receives a reserve.
#[derive(Clone, Copy)]
pub enum Receiver {
    Guardian(AccountId),
    Requester(AccountId),
    /// A temporary key, for the request with this fingerprint.
    Request(AccountId, B256),
}

pub(super) fn public_key(secret: &[u8; 32]) -> Result<B256> {
    Ok(x_only(&schnorr::SigningKey::from_bytes(secret).map_err(damaged_key)?))
}

/// The key that two keys share for one purpose. Gives `None` if `theirs` is not a valid public key.
pub(super) fn agreed_key(own: &[u8; 32], theirs: B256, purpose: &[u8]) -> Option<Zeroizing<[u8; 32]>> {
    let agreed =
        ConversationKey::derive(&SecretKey::from_slice(own).ok()?, &PublicKey::from_byte_array(theirs.0)).ok()?;
    Some(Zeroizing::new(sealer::mac(agreed.as_bytes().try_into().ok()?, purpose)))
}

fn shared_cipher(own: &[u8; 32], theirs: B256) -> Option<XChaCha20Poly1305> {
    let key = agreed_key(own, theirs, b"keykin/reserve-seal/1")?;
    Some(XChaCha20Poly1305::new((&*key).into()))
}

/// An address has only one key, so this nonce repeats only for the same plain text. Sealing again gives the same link.
fn nonce_for(reserve: Address) -> XNonce {
    *XNonce::from_slice(&reserve.into_word()[8..])
}

impl Keys {
    pub fn payer(&self) -> Payer {
        Payer(self.owner.clone())
    }

    /// The reserve that this device keeps for an account while it has this list.
    pub fn reserve(&self, account: AccountId, list: B256) -> Result<Payer> {
        let secret = self.subkey("keykin/reserve/1", &[&account_bytes(account)[..], &list[..]].concat());
        Ok(Payer(PrivateKeySigner::from_slice(&*secret).map_err(damaged_key)?))
    }

    fn receiving_secret(&self, receiver: Receiver) -> Zeroizing<[u8; 32]> {
        match receiver {
            Receiver::Guardian(account) => self.mail_secret(Mailbox::Guardian(account)),
            Receiver::Requester(account) => self.mail_secret(Mailbox::Replies(account, None)),
            Receiver::Request(account, request) => self.mail_secret(Mailbox::Replies(account, Some(request))),
        }
    }

    /// The public key that a request carries, so that guardians can seal a reserve to this device.
    pub fn reserve_to(&self, account: AccountId) -> Result<B256> {
        public_key(&self.receiving_secret(Receiver::Requester(account)))
    }

    /// Encrypts the reserve's key once for each receiver. A receiver that is not a valid public key gets no copy.
    pub fn seal_reserve(&self, reserve: &Payer, owner: Address, receivers: &[B256]) -> Result<SealedReserve> {
        let (address, plain) = (reserve.address(), Zeroizing::new(reserve.0.to_bytes().0));
        let own = self.subkey("keykin/reserve-sender/1", address.as_slice());
        let copy = |receiver: &B256| shared_cipher(&own, *receiver)?.encrypt(&nonce_for(address), &plain[..]).ok();
        let mut copies: Vec<Bytes> = receivers.iter().filter_map(copy).map(Bytes::from).collect();
        // The copies are sorted so that their order does not reveal their receivers.
        copies.sort();
        Ok(SealedReserve { address, from: public_key(&own)?, copies, owner })
    }

    /// Finds the copy that decrypts to the reserve's key. Gives that key, and `sealed` with only that copy left in it.
    pub fn open_reserve(&self, receiver: Receiver, sealed: &SealedReserve) -> Option<(Payer, SealedReserve)> {
        let SealedReserve { address, from, owner, .. } = *sealed;
        let cipher = shared_cipher(&self.receiving_secret(receiver), from)?;
        sealed.copies.iter().find_map(|copy| {
            let plain = Zeroizing::new(cipher.decrypt(&nonce_for(address), &copy[..]).ok()?);
            let key = PrivateKeySigner::from_slice(&plain).ok().filter(|key| key.address() == address)?;
            Some((Payer(key), SealedReserve { address, from, copies: vec![copy.clone()], owner }))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sealed_reserve_opens_only_for_its_receivers_and_only_as_its_own_address() {
        let [holder, requester, stranger] = [(); 3].map(|()| Keys::generate().unwrap());
        let account = AccountId { chain_id: 1, address: Address::repeat_byte(1) };
        let (reserve, receiver) = (holder.reserve(account, B256::ZERO).unwrap(), Receiver::Requester(account));
        let receivers = [B256::ZERO, requester.reserve_to(account).unwrap()];
        let seal = || holder.seal_reserve(&reserve, holder.owner_address(), &receivers).unwrap();
        assert_eq!(seal(), seal());
        assert_eq!(requester.open_reserve(receiver, &seal()).unwrap().0.address(), reserve.address());
        assert!(stranger.open_reserve(receiver, &seal()).is_none());
        assert!(requester.open_reserve(receiver, &SealedReserve { address: Address::ZERO, ..seal() }).is_none());
    }
}
