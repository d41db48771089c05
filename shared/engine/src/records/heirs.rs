//! What a holder and an heir store about an inheritance, within their records of the account.

use crate::base::prelude::*;

/// A holder's letter to an heir.
#[derive(Clone, Serialize, Deserialize)]
pub struct WrittenLetter {
    pub heir: Address,
    /// It is empty once the letter was taken back.
    pub text: String,
    pub sealed: Bytes,
    pub written_at: u64,
}

/// This device's place among an account's heirs.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct HeirSeat {
    /// This device has seen the heir on the list since they last accepted.
    pub was_listed: bool,
    /// The fingerprint of the hidden list that was last handed over, until the chain shows that or another change.
    pub awaited_list: Option<B256>,
    /// The fingerprint of the hidden list that was last handed over.
    pub kept_list: Option<B256>,
    /// The latest letter from each of the holder's devices, in the order in which those first wrote.
    pub letters: Vec<KeptLetter>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct KeptLetter {
    pub mail_key: B256,
    pub from: String,
    pub written_at: u64,
    /// It is empty if the letter was taken back. That is kept, so that an old copy cannot bring the letter back.
    pub text: String,
    /// The account's only owner has written since, from another device.
    #[serde(default)]
    pub is_replaced: bool,
}

impl HeirSeat {
    /// Later writers are turned away, so that a co-owner cannot push out the holder's letter.
    const MAX_WRITERS: usize = 8;

    /// Marks other devices' earlier letters, and any that are dated after `now`. Their text stays, since whoever owns the
    /// account today must not be able to erase what its holder wrote.
    pub fn replace_letters_before(&mut self, letter: &KeptLetter, now: u64) {
        if self.letters.iter().any(|kept| kept.mail_key == letter.mail_key && kept.written_at >= letter.written_at) {
            return;
        }
        for kept in self.letters.iter_mut().filter(|kept| kept.mail_key != letter.mail_key) {
            kept.is_replaced |= kept.written_at <= letter.written_at || kept.written_at > now;
        }
        if self.letters.iter().all(|kept| kept.mail_key != letter.mail_key) {
            self.letters.truncate(Self::MAX_WRITERS - 1);
        }
    }

    /// Returns false if there is no room for this writer.
    pub fn keep_letter(&mut self, letter: KeptLetter) -> bool {
        let has_room = self.letters.len() < Self::MAX_WRITERS;
        match self.letters.iter_mut().find(|kept| kept.mail_key == letter.mail_key) {
            Some(kept) if kept.written_at < letter.written_at => *kept = letter,
            Some(_) => {}
            None if has_room => self.letters.push(letter),
            None => return false,
        }
        true
    }
}
