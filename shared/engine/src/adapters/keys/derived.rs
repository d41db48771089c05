//! The installation's one secret, and the keys derived from it. docs/formats.md lists the derivations.

use alloy_signer::SignerSync;
use alloy_signer_local::PrivateKeySigner;
use coins_bip39::{English, Entropy, Mnemonic};
use hkdf::Hkdf;
use k256::{ecdsa, schnorr};
use keykin_api::Secret;
use keykin_protocol::history::Link;
use keykin_protocol::message::{Answer, HolderCredential, Statement};
use keykin_protocol::recovery::{checked::ConfirmedProposal, order::CheckedOrder};
use sha2::Sha256;
use zeroize::Zeroizing;

use super::sealer::{self, Sealer};
use super::{phrase, random::random};
use crate::base::{fault::damaged_key, prelude::*};

const OWNER_PATH: &str = "m/44'/60'/1'/0/0";
const GUARDIAN_PATH: &str = "m/44'/60'/0'/0";

/// The secret and its keys. This type is not `Debug`, `Clone` or `Serialize`, and signs only what the protocol built.
pub struct Keys {
    pub(super) entropy: Zeroizing<Vec<u8>>,
    seed: Zeroizing<[u8; 64]>,
    pub(super) owner: PrivateKeySigner,
}

/// A requester uses the holder's mailbox, and so keeps the same mailbox once it has become the holder.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mailbox {
    Holder(AccountId),
    Guardian(AccountId),
    /// Where an email or SMS service on this chain takes registrations.
    Service(u64),
    /// The key that a request's link names, to which approvals and reserves are sent. With a request's fingerprint, it
    /// is that request's alone.
    Replies(AccountId, Option<B256>),
}

fn mnemonic(entropy: &[u8]) -> Result<Mnemonic<English>> {
    Ok(Mnemonic::new_from_entropy(Entropy::from_slice(entropy).map_err(damaged_key)?))
}

fn wallet_key(seed: &[u8; 64], path: &str) -> Result<PrivateKeySigner> {
    let key = coins_bip32::xkeys::XPriv::root_from_seed(seed, None)
        .and_then(|root| root.derive_path(path))
        .map_err(damaged_key)?;
    let key: &ecdsa::SigningKey = key.as_ref();
    Ok(key.clone().into())
}

pub fn guardian_path(index: u32) -> String {
    format!("{GUARDIAN_PATH}/{index}")
}

pub fn sign(key: &PrivateKeySigner, digest: B256) -> Result<Bytes> {
    Ok(key.sign_hash_sync(&digest).map_err(damaged_key)?.as_bytes().into())
}

pub fn account_bytes(account: AccountId) -> Vec<u8> {
    [&account.chain_id.to_be_bytes()[..], account.address.as_slice()].concat()
}

pub fn x_only(key: &schnorr::SigningKey) -> B256 {
    B256::from_slice(&key.verifying_key().to_bytes())
}

impl Keys {
    pub fn generate() -> Result<Self> {
        Self::from_entropy(Zeroizing::new(random::<16>()?).to_vec().into())
    }

    pub fn from_phrase(typed: &Secret) -> Result<Self> {
        Self::from_entropy(phrase::entropy(typed)?)
    }

    /// `signature` must be in its one normal form, since wallets write the same signature in several.
    pub fn from_sign_in(signature: &[u8]) -> Result<Self> {
        let mut entropy = Zeroizing::new(vec![0; 16]);
        Hkdf::<Sha256>::new(None, signature).expand(b"keykin/temporary-key/1", &mut entropy).map_err(damaged_key)?;
        Self::from_entropy(entropy)
    }

    pub(super) fn from_entropy(entropy: Zeroizing<Vec<u8>>) -> Result<Self> {
        let seed = Zeroizing::new(mnemonic(&entropy)?.to_seed(None).map_err(damaged_key)?);
        Ok(Self { owner: wallet_key(&seed, OWNER_PATH)?, entropy, seed })
    }

    pub fn phrase(&self) -> Result<Secret> {
        Ok(Secret::new(mnemonic(&self.entropy)?.to_phrase()))
    }

    pub(super) fn subkey(&self, purpose: &str, context: &[u8]) -> Zeroizing<[u8; 32]> {
        let mut key = Zeroizing::new([0; 32]);
        Hkdf::<Sha256>::new(None, &*self.seed)
            .expand_multi_info(&[purpose.as_bytes(), context], &mut *key)
            .expect("32 bytes is a valid length for HKDF");
        key
    }

    pub fn sealer(&self) -> Sealer {
        Sealer::new(&self.subkey("keykin/storage/1", &[]), self.subkey("keykin/storage-index/1", &[]))
    }

    /// The last step of the path to this account's guardian key. It is no secret.
    pub fn guardian_index(&self, account: AccountId) -> u32 {
        let mac = sealer::mac(&self.subkey("keykin/guardian-index/1", &[]), &account_bytes(account));
        u32::from_be_bytes(mac.as_chunks().0[0]) >> 1
    }

    pub(super) fn guardian(&self, account: AccountId) -> Result<PrivateKeySigner> {
        wallet_key(&self.seed, &guardian_path(self.guardian_index(account)))
    }

    /// The mail adapter seals and unwraps with this secret.
    pub fn mail_secret(&self, mailbox: Mailbox) -> Zeroizing<[u8; 32]> {
        match mailbox {
            Mailbox::Holder(account) => self.subkey("keykin/holder-mail/1", &account_bytes(account)),
            Mailbox::Guardian(account) => self.subkey("keykin/guardian-mail/1", &account_bytes(account)),
            Mailbox::Service(chain_id) => self.subkey("keykin/service-mail/1", &chain_id.to_be_bytes()),
            Mailbox::Replies(account, request) => {
                let request = request.as_ref().map_or(&[][..], |request| &request[..]);
                self.subkey("keykin/reserve-asker/1", &[&account_bytes(account), request].concat())
            }
        }
    }

    /// This secret signs what is posted on relays. Each subject has its own, so that postings cannot be linked by it.
    pub fn poster_secret(&self, subject: &[u8]) -> Zeroizing<[u8; 32]> {
        self.subkey("keykin/poster/1", subject)
    }

    pub fn backup_sealer(&self) -> Sealer {
        Sealer::new(&self.subkey("keykin/backup/1", &[]), self.subkey("keykin/backup-index/1", &[]))
    }

    fn mail_key(&self, mailbox: Mailbox) -> Result<schnorr::SigningKey> {
        schnorr::SigningKey::from_bytes(&*self.mail_secret(mailbox)).map_err(damaged_key)
    }

    pub fn owner_address(&self) -> Address {
        self.owner.address()
    }

    pub fn guardian_address(&self, account: AccountId) -> Result<Address> {
        Ok(self.guardian(account)?.address())
    }

    pub fn mailbox(&self, mailbox: Mailbox) -> Result<B256> {
        Ok(x_only(&self.mail_key(mailbox)?))
    }

    pub fn approve(&self, confirmed: &ConfirmedProposal) -> Result<Bytes> {
        let checked = confirmed.checked();
        match checked.zk_list() {
            Some(list) => self.prove(checked.proposal().account, list, checked.digest()),
            None => sign(&self.guardian(checked.proposal().account)?, checked.digest()),
        }
    }

    pub fn as_guardian<T: Statement>(&self, statement: T) -> Result<Signed<T>> {
        let key = self.guardian(statement.account())?;
        Signed::new(statement, |digest| sign(&key, digest))
    }

    pub fn answer(&self, answer: &Answer) -> Result<Bytes> {
        sign(&self.guardian(answer.account)?, answer.signable().digest())
    }

    pub fn seal_record(&self, account: AccountId, link: &Link, as_guardian: bool) -> Result<Bytes> {
        let digest = link.digest(account);
        if as_guardian { sign(&self.guardian(account)?, digest) } else { sign(&self.owner, digest) }
    }

    pub fn holder_credential(&self, account: AccountId) -> Result<HolderCredential> {
        let mail_key = self.mailbox(Mailbox::Holder(account))?;
        Ok(HolderCredential { mail_key, signature: sign(&self.owner, HolderCredential::digest(account, mail_key))? })
    }

    pub fn as_holder<T: Statement>(&self, statement: T) -> Result<Signed<T>> {
        self.sign_mail(statement, random()?)
    }

    /// As [`Self::as_holder`], and the same each time, for what the outbox works out anew in every round. BIP-340 allows
    /// a signer to add no randomness.
    pub fn as_holder_repeatably<T: Statement>(&self, statement: T) -> Result<Signed<T>> {
        self.sign_mail(statement, [0; 32])
    }

    fn sign_mail<T: Statement>(&self, statement: T, noise: [u8; 32]) -> Result<Signed<T>> {
        let key = self.mail_key(Mailbox::Holder(statement.account()))?;
        Signed::new(statement, |digest| Ok(key.sign_raw(&digest.0, &noise).map_err(damaged_key)?.to_bytes().into()))
    }

    pub fn sign_order(&self, order: &CheckedOrder) -> Result<Bytes> {
        sign(&self.owner, order.signable().digest())
    }
}

#[cfg(test)]
mod tests {
    use alloy_signer_local::MnemonicBuilder;

    use super::*;

    const PHRASE: &str = "test test test test test test test test test test test junk";

    fn keys() -> Keys {
        Keys::from_phrase(&Secret::new(PHRASE.into())).unwrap()
    }

    #[test]
    fn any_wallet_that_takes_the_path_finds_the_owner_key() {
        let wallet = MnemonicBuilder::<English>::default().phrase(PHRASE).derivation_path("m/44'/60'/1'/0/0").unwrap();
        assert_eq!(keys().owner_address(), wallet.build().unwrap().address());
    }

    #[test]
    fn each_account_and_network_gets_its_own_guardian_and_mailbox() {
        let accounts = [(1, 1), (1, 2), (10, 1)]
            .map(|(chain_id, byte)| AccountId { chain_id, address: Address::repeat_byte(byte) });
        let [a, b, c] = accounts.map(|account| keys().guardian_address(account).unwrap());
        assert!(a != b && b != c && a != c);
        let [a, b, c] = accounts.map(|account| keys().mailbox(Mailbox::Guardian(account)).unwrap());
        assert!(a != b && b != c && a != c);
    }
}
