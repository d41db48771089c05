//! A linked device's voice with the guardians: it hears of requests and can say "not me", and can do nothing else.

use alloy_primitives::{B256, keccak256};
use alloy_sol_types::SolValue;
use serde::{Deserialize, Serialize};

use super::{HolderCredential, Signed, Speaker, Statement, credential::from_holder};
use crate::{base::Refusal, evm::AccountId, recovery::account::AccountState};

/// A device that speaks for the holder lets another speak too. That one cannot pass it on.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grant {
    pub account: AccountId,
    pub issuer: HolderCredential,
    /// The linked device's mail key for this account.
    pub device: B256,
    /// The account's [`owners_id`]. So any recovery ends the grant, even one that nobody saw happen.
    pub owners: B256,
    /// A [`Removal`] names this. It is new each time that a device is linked.
    pub id: B256,
}

/// A device takes back grants that it gave.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Removal {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub grants: Vec<B256>,
}

statements! {
    Grant: "grant", |grant| (grant.account, Speaker::MailKey(grant.issuer.mail_key));
    Removal: "removal", |removal| (removal.account, Speaker::MailKey(removal.holder.mail_key));
}

/// Names an account's owners, in any order.
pub fn owners_id(state: &AccountState) -> B256 {
    let mut owners = state.owners.clone();
    owners.sort();
    keccak256(owners.abi_encode())
}

/// The mark that a removal leaves. It names the issuer, so that one owner cannot silence another's devices.
fn mark(issuer: &HolderCredential, grant: B256) -> B256 {
    keccak256([issuer.mail_key, grant].concat())
}

impl Signed<Grant> {
    /// `removed` holds the [`Removal::marks`] that the reader has heard of.
    pub fn check(&self, state: &AccountState, removed: &[B256]) -> Result<&Grant, Refusal> {
        let grant = from_holder(self, |grant| &grant.issuer, state)?;
        let stands = grant.owners == owners_id(state) && !removed.contains(&mark(&grant.issuer, grant.id));
        if stands { Ok(grant) } else { Err(Refusal::NotFromHolder) }
    }
}

impl Signed<Removal> {
    pub fn check(&self, state: &AccountState) -> Result<&Removal, Refusal> {
        from_holder(self, |removal| &removal.holder, state)
    }
}

impl Removal {
    pub fn marks(&self) -> impl Iterator<Item = B256> {
        self.grants.iter().map(|grant| mark(&self.holder, *grant))
    }
}

impl HolderCredential {
    /// What a linked device shows beside its grant. By itself it speaks for nobody.
    pub fn unsigned(mail_key: B256) -> Self {
        Self { mail_key, signature: Default::default() }
    }

    /// Whether this device is heard as the holder: on an owner's word, or by a grant that stands.
    pub fn has_voice(&self, grant: Option<&Signed<Grant>>, state: &AccountState, removed: &[B256]) -> bool {
        match grant {
            Some(grant) => grant.check(state, removed).is_ok_and(|grant| grant.device == self.mail_key),
            None => self.speaks_for(state),
        }
    }
}

/// The credential that an owner signed, and so that the chain must be asked about.
pub(super) fn answerable<'a>(own: &'a HolderCredential, grant: Option<&'a Signed<Grant>>) -> &'a HolderCredential {
    grant.map_or(own, |grant| &grant.unverified().issuer)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{Wallet, key, state};

    fn credential(device: &Wallet) -> HolderCredential {
        let mail_key = device.mail_key();
        HolderCredential { mail_key, signature: Wallet::new(1).sign(HolderCredential::digest(state().id, mail_key)) }
    }

    fn grant(by: &Wallet, issuer: HolderCredential, to: &Wallet) -> Signed<Grant> {
        let (account, owners) = (state().id, owners_id(&state()));
        let grant = Grant { account, issuer, device: to.mail_key(), owners, id: B256::repeat_byte(9) };
        Signed::new(grant, |digest| Ok::<_, ()>(by.sign_mail(digest))).unwrap()
    }

    #[test]
    fn a_grant_gives_one_device_a_voice_until_it_is_removed_or_the_owners_change() {
        let (laptop, phone, other) = (Wallet::new(2), Wallet::new(3), Wallet::new(4));
        let (given, own) = (grant(&laptop, credential(&laptop), &phone), HolderCredential::unsigned(phone.mail_key()));
        assert!(own.has_voice(Some(&given), &state(), &[]));
        assert!(!own.speaks_for(&state()) && !own.has_voice(None, &state(), &[]));
        assert!(!HolderCredential::unsigned(other.mail_key()).has_voice(Some(&given), &state(), &[]));

        let removed_by = |device: &Wallet| {
            let removal =
                Removal { account: state().id, holder: credential(device), grants: vec![B256::repeat_byte(9)] };
            Vec::from_iter(removal.marks())
        };
        assert!(!own.has_voice(Some(&given), &state(), &removed_by(&laptop)));
        assert!(own.has_voice(Some(&given), &state(), &removed_by(&other)));

        let mut recovered = state();
        recovered.owners.push(key(7));
        assert!(!own.has_voice(Some(&given), &recovered, &[]));
    }

    #[test]
    fn a_linked_device_cannot_pass_its_voice_on() {
        let (laptop, phone, other) = (Wallet::new(2), Wallet::new(3), Wallet::new(4));
        for issuer in [HolderCredential::unsigned(phone.mail_key()), credential(&laptop)] {
            assert!(grant(&phone, issuer, &other).check(&state(), &[]).is_err());
        }
    }
}
