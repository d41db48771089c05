//! Sealing a holder's letter to an heir's mailbox.

use super::derived::account_bytes;
use super::{Cipher, Keys, Mailbox, payer::agreed_key};
use crate::base::prelude::*;

impl Keys {
    fn letter_cipher(&self, own: Mailbox, theirs: B256) -> Option<Cipher> {
        agreed_key(&self.mail_secret(own), theirs, b"keykin/heir-letter/1").map(|key| Cipher::new(&key))
    }

    pub fn seal_letter(&self, account: AccountId, heir_mailbox: B256, text: &str) -> Result<Bytes> {
        let cipher = self.letter_cipher(Mailbox::Holder(account), heir_mailbox).ok_or(Refusal::LinkDamaged)?;
        cipher.seal(&account_bytes(account), text.as_bytes()).map(Bytes::from)
    }

    /// Gives `None` if the letter was sealed to someone else.
    pub fn open_letter(&self, account: AccountId, holder_mailbox: B256, sealed: &[u8]) -> Option<String> {
        let cipher = self.letter_cipher(Mailbox::Guardian(account), holder_mailbox)?;
        String::from_utf8(cipher.open(&account_bytes(account), sealed)?.to_vec()).ok()
    }
}
