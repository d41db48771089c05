//! How a guardian is enrolled: an invitation, its acceptance, and the pairing code that ties them to a person.

use alloy_primitives::{Address, B128, B256, keccak256};
use alloy_sol_types::SolValue;
use serde::{Deserialize, Serialize};

use super::voice::answerable;
use super::{GuardianRecord, HolderCredential, Introduction, Message, Seats, Signed, Speaker, Statement, seat_id};
use crate::base::{Refusal, code::Code, duration::DAY};
use crate::recovery::tier::Tier;
use crate::{evm::AccountId, recovery::account::AccountState};

pub const INVITATION_LIFE: u64 = 7 * DAY;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Invitation {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub holder_name: String,
    pub guardian_name: String,
    /// The invitation expires by the chain's clock.
    pub expires_at: u64,
    pub nonce: B128,
    #[serde(default)]
    pub relays: Vec<String>,
    /// How soon the guardian is asked to answer any request. Accepting agrees to it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub response_seconds: Option<u64>,
    /// What the holder calls the account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub account_name: Option<String>,
    /// With this, accepting needs no call. A release that does not know it sees an ordinary invitation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pairing: Option<Box<Signed<Introduction>>>,
    /// A release that knows no heirs takes it for a guardian's invitation. Its acceptance then lacks [`AsHeir`].
    #[serde(default, skip_serializing_if = "Tier::is_guardians")]
    pub tier: Tier,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Acceptance {
    pub account: AccountId,
    /// The invitation's digest.
    pub invitation: B256,
    pub guardian: Address,
    pub mailbox: B256,
    #[serde(default)]
    pub record: Option<Signed<GuardianRecord>>,
    /// The guardian's commitment for a zero-knowledge list. A guardian whose key is not in Keykin has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub commitment: Option<B256>,
    /// In answer to an introduction, this takes the place of the pairing code.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pairing: Option<Box<Signed<Seats>>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub heir: Option<AsHeir>,
}

/// What someone adds when they accept as an heir.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AsHeir {
    /// The last step of their key's BIP-44 path, for the page that is kept with a will. A key in a wallet has none.
    pub key_index: Option<u32>,
}

statements! {
    Invitation: "invitation", |invitation| (invitation.account, Speaker::MailKey(invitation.holder.mail_key));
    Acceptance: "acceptance", |acceptance| (acceptance.account, Speaker::Guardian(acceptance.guardian));
}

impl Message {
    /// The holder's credential in this message, if only the chain can tell whether it is good.
    pub fn credential_to_examine(&self) -> Option<(AccountId, &HolderCredential)> {
        fn of<T: Statement>(
            signed: &Signed<T>,
            holder: fn(&T) -> &HolderCredential,
        ) -> Option<(AccountId, &HolderCredential)> {
            let (account, credential) = signed.verified().map(|said| (said.account(), holder(said))).ok()?;
            credential.named_owner(account).map(|_| (account, credential))
        }
        match self {
            Self::Invitation(signed) => of(signed, |said| &said.holder),
            Self::NotMe(signed) => of(signed, |said| answerable(&said.holder, said.grant.as_deref())),
            Self::Removal(signed) => of(signed, |said| &said.holder),
            Self::Hello(signed) => of(signed, |said| answerable(&said.holder, said.grant.as_deref())),
            Self::Handover(signed) => of(signed, |said| &said.holder),
            Self::Registration(signed) => of(signed, |said| &said.holder),
            Self::CheckIn(signed) => of(signed, |said| &said.holder),
            Self::Reserve(signed) => of(signed, |said| &said.holder),
            Self::Drill(signed) => of(signed, |said| &said.holder),
            Self::HeirLetter(signed) => of(signed, |said| &said.holder),
            _ => None,
        }
    }
}

impl Invitation {
    /// The introduction that was made for this very invitation, if it has one.
    pub fn introduction(&self) -> Option<&Introduction> {
        let subject = Introduction::subject(self.account, self.holder.mail_key, self.nonce);
        let said = self.pairing.as_ref()?.verified().ok()?;
        (said.invitation == subject && said.account != self.account).then_some(said)
    }
}

impl Signed<Invitation> {
    /// This does not check whether the invitation was used: only the holder's device knows that.
    pub fn check(&self, state: &AccountState) -> Result<&Invitation, Refusal> {
        let invitation = self.verified()?;
        if invitation.account != state.id {
            return Err(Refusal::WrongAccount);
        }
        if !invitation.holder.speaks_for(state) {
            return Err(Refusal::InviterNotOwner);
        }
        if state.time >= invitation.expires_at {
            return Err(Refusal::InvitationExpired);
        }
        Ok(invitation)
    }
}

impl Acceptance {
    /// Whether the guardian whom the invitation was meant for says that the key which accepts is theirs.
    pub fn continues(&self, introduction: &Introduction) -> bool {
        self.pairing.as_ref().and_then(|signed| signed.verified().ok()).is_some_and(|said| {
            (said.account, said.guardian) == (introduction.account, introduction.guardian)
                && said.others.contains(&seat_id(self.account, self.guardian))
        })
    }

    pub fn pairing_code(&self) -> Code {
        Code::for_pairing(keccak256((self.invitation, self.guardian, self.mailbox).abi_encode()))
    }

    pub fn confirm(&self, typed: Code) -> Result<(), Refusal> {
        if typed == self.pairing_code() { Ok(()) } else { Err(Refusal::WrongPairingCode) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{Wallet, key, state};

    fn invitation(owner: &Wallet) -> Invitation {
        let (account, mail_key) = (state().id, Wallet::new(2).mail_key());
        Invitation {
            account,
            tier: Tier::Guardians,
            holder: HolderCredential { mail_key, signature: owner.sign(HolderCredential::digest(account, mail_key)) },
            holder_name: "Maya".into(),
            guardian_name: "Ana".into(),
            expires_at: state().time + 1,
            nonce: B128::ZERO,
            relays: vec![],
            response_seconds: None,
            account_name: None,
            pairing: None,
        }
    }

    fn signed_by(seed: u8, invitation: Invitation) -> Signed<Invitation> {
        Signed::new(invitation, |digest| Ok::<_, ()>(Wallet::new(seed).sign_mail(digest))).unwrap()
    }

    #[test]
    fn an_invitation_needs_a_current_owner_and_ends_on_time() {
        let signed = signed_by(2, invitation(&Wallet::new(1)));
        assert!(signed.check(&state()).is_ok());
        assert_eq!(signed.check(&AccountState { owners: vec![key(9)], ..state() }), Err(Refusal::InviterNotOwner));
        assert_eq!(signed.check(&AccountState { time: state().time + 1, ..state() }), Err(Refusal::InvitationExpired));
    }

    #[test]
    fn a_contracts_credential_needs_the_chains_word_and_ends_with_its_ownership() {
        let naming = |mail_key| HolderCredential::naming(state().id, mail_key, key(9), vec![1; 65].into());
        let (credential, owned) = (naming(B256::ZERO), AccountState { owners: vec![key(9)], ..state() });
        let vouched = AccountState { vouchers: vec![credential.voucher()], ..owned.clone() };
        assert!(credential.speaks_for(&vouched) && !credential.speaks_for(&owned));
        assert!(!naming(B256::repeat_byte(1)).speaks_for(&vouched));
        assert!(!credential.speaks_for(&AccountState { owners: vec![key(8)], ..vouched }));
    }

    #[test]
    fn a_credential_copied_from_a_real_invitation_is_useless() {
        assert_eq!(signed_by(3, invitation(&Wallet::new(1))).check(&state()), Err(Refusal::Forged));
    }

    #[test]
    fn a_signature_of_any_length_is_refused_calmly() {
        for length in [0, 5, 63, 64, 65] {
            let signed = Signed::new(invitation(&Wallet::new(1)), |_| Ok::<_, ()>(vec![1; length].into())).unwrap();
            assert_eq!(signed.check(&state()), Err(Refusal::Forged));
        }
    }

    #[test]
    fn the_pairing_code_covers_the_invitation_and_both_keys() {
        let right = Acceptance {
            heir: None,
            account: state().id,
            invitation: B256::ZERO,
            guardian: key(11),
            mailbox: B256::ZERO,
            record: None,
            commitment: None,
            pairing: None,
        };
        let (code, other) = (right.pairing_code(), B256::repeat_byte(1));
        assert_eq!(right.confirm(code), Ok(()));
        for wrong in [
            Acceptance { invitation: other, ..right.clone() },
            Acceptance { guardian: key(12), ..right.clone() },
            Acceptance { mailbox: other, ..right.clone() },
        ] {
            assert_eq!(wrong.confirm(code), Err(Refusal::WrongPairingCode));
        }
    }
}
