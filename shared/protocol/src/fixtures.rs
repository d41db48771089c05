//! Test fixtures. The account's numbers all differ, so that a test notices if two fields are mixed up.

use alloy_primitives::{Address, B256, Bytes, Signature};
use k256::{ecdsa, schnorr};

use crate::recovery::account::{AccountState, Pending, SchemeState};
use crate::recovery::consensus::{Answers, Consensus};
use crate::recovery::{proposal::Proposal, scheme::LISTED};
use crate::{base::chains, evm::AccountId};

pub fn key(seed: u8) -> Address {
    Address::repeat_byte(seed)
}

/// An account that wallet 1 owns, with guardians 11 to 15.
pub fn state() -> AccountState {
    let guardians = (11..=15).map(key).collect();
    AccountState {
        id: AccountId { chain_id: chains::PRACTICE, address: key(0x5a) },
        time: 1000,
        owners: vec![Wallet::new(1).address()],
        owner_threshold: 1,
        safe_nonce: 6,
        modules: vec![LISTED[0].address],
        guard: None,
        fallback_handler: None,
        schemes: vec![SchemeState { threshold: 3, guardians, nonce: 7, ..SchemeState::unused(LISTED[0]) }],
        dormant: vec![],
        obedient_modules: vec![],
        is_delegated: false,
        dissenter: None,
        tied_with: None,
        lone: None,
        module_guard: None,
        claimed_owners: None,
        anchor: None,
        release: Some(crate::safe::Release::Safe141),
        vouchers: vec![],
    }
}

/// The consensus of a network whose providers each gave one of these states at the common block.
pub fn consensus(answers: &[&AccountState]) -> Consensus {
    let settled = answers.iter().copied().cloned().enumerate().collect();
    Consensus::new(Answers { providers: answers.len(), settled, ..Answers::default() }, || None).unwrap()
}

pub fn proposal() -> Proposal {
    Proposal::new(&state(), &state().schemes[0], (21..=24).map(key).collect(), 2)
}

pub fn pending(new_owners: Vec<Address>, new_threshold: u64) -> Pending {
    Pending {
        new_owners,
        new_threshold,
        approvals: 4,
        ready_at: 9000,
        queued: None,
        new_commitment: None,
        claimed_for: None,
        is_disputed: false,
    }
}

pub struct Wallet(ecdsa::SigningKey, schnorr::SigningKey);

impl Wallet {
    pub fn new(seed: u8) -> Self {
        Self(ecdsa::SigningKey::from_slice(&[seed; 32]).unwrap(), schnorr::SigningKey::from_bytes(&[seed; 32]).unwrap())
    }

    pub fn address(&self) -> Address {
        Address::from_private_key(&self.0)
    }

    pub fn sign(&self, digest: B256) -> Bytes {
        Signature::from(self.0.sign_prehash_recoverable(&digest.0).unwrap()).as_bytes().into()
    }

    pub fn mail_key(&self) -> B256 {
        B256::from_slice(&self.1.verifying_key().to_bytes())
    }

    pub fn sign_mail(&self, digest: B256) -> Bytes {
        self.1.sign_raw(&digest.0, &[0; 32]).unwrap().to_bytes().into()
    }
}

/// An invitation to Ana, on a network with the default relays.
pub fn invitation_from(holder_name: &str) -> crate::message::Message {
    use crate::message::{HolderCredential, Invitation, Message, Signed, endpoints};
    let (account, device) = (state().id, Wallet::new(2));
    let signature = Wallet::new(1).sign(HolderCredential::digest(account, device.mail_key()));
    let invitation = Invitation {
        account,
        holder: HolderCredential { mail_key: device.mail_key(), signature },
        holder_name: holder_name.into(),
        guardian_name: "Ana".into(),
        expires_at: 1_800_000_000,
        nonce: [7; 16].into(),
        relays: endpoints::default_relays(crate::base::chains::ETHEREUM),
        response_seconds: None,
        account_name: None,
        pairing: None,
        tier: Default::default(),
    };
    Message::Invitation(Signed::new(invitation, |digest| Ok::<_, ()>(device.sign_mail(digest))).unwrap())
}
