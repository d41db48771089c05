//! What is stored about a holder's other devices, and the notes on an account that pass between them.

use alloy_primitives::B128;
use keykin_protocol::message::{DeviceOffer, Grant, GuardianRecord, owners_id};
use keykin_protocol::recovery::scheme::hub::CircleList;

use super::{device::AccountName, holder::Member};
use crate::base::prelude::*;

records! {
    OwnOffer: "own_offer", |_| String::new();
    OpenedOffer: "opened_offer", |opened| id_of(opened.0.terms.id());
    DeviceLink: "device_link", |link| id_of(link.id);
    LinkedNotes: "linked_notes", |notes| notes.account.to_string();
}

/// This device's offer to link another.
#[derive(Serialize, Deserialize)]
pub struct OwnOffer {
    pub offer: DeviceOffer,
    pub code: String,
    /// The secret is kept because it is slow to compute.
    pub secret: B256,
    /// This device's half of the key agreement is derived from this.
    pub nonce: B128,
}

#[derive(Serialize, Deserialize)]
pub struct OpenedOffer(pub DeviceOffer);

/// A link to another of the holder's devices. It is kept after it ends, since guardians must be told of that.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DeviceLink {
    /// The id of the offer, which both devices know.
    pub id: B256,
    pub nonce: B128,
    pub their_key: B256,
    pub own_name: String,
    pub their_name: String,
    pub linked_at: u64,
    /// The offer's secret, until the device that made the offer has answered.
    pub offer_secret: Option<B256>,
    /// The address of the other device's own key, as it gave it. `None` until it has been heard from.
    pub their_owner: Option<Address>,
    pub ended_at: Option<u64>,
    /// The other device has ended the link too, and so taken back its grants.
    pub has_left: bool,
    /// Each account's owners when it was first shared. Under other owners it is not shared.
    pub owners: BTreeMap<String, B256>,
}

impl DeviceLink {
    pub fn new(
        id: B256,
        (nonce, their_key): (B128, B256),
        [own_name, their_name]: [String; 2],
        linked_at: u64,
    ) -> Self {
        with_defaults! {
            id, nonce, their_key, own_name, their_name, linked_at; offer_secret, their_owner, ended_at, has_left, owners
        }
    }

    pub fn is_live(&self) -> bool {
        self.ended_at.is_none()
    }

    /// Whether the account still has the owners under which it was shared.
    pub fn covers(&self, state: &AccountState) -> bool {
        self.owners.get(&state.id.to_string()) == Some(&owners_id(state))
    }

    pub fn grant_id(&self, account: AccountId) -> B256 {
        keccak256(format!("{}/{account}", self.id))
    }
}

/// What a holder knows of an account that the chain does not show.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AccountNotes {
    pub name: AccountName,
    pub members: Vec<Member>,
    /// These are the hidden list on chain, and the newest other one.
    pub lists: Vec<CircleList>,
    pub records: Vec<Signed<GuardianRecord>>,
}

/// What one device tells a linked one about an account.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SharedNotes {
    pub notes: AccountNotes,
    /// The sender's mail key for the account, to which the reader's grant is made out.
    pub mail_key: B256,
    /// The sender speaks for an owner, so it gives a grant once it knows the reader's mail key.
    pub can_grant: bool,
    pub grant: Option<Signed<Grant>>,
}

/// The latest that each linked device has said about an account.
#[derive(Serialize, Deserialize)]
pub struct LinkedNotes {
    pub account: AccountId,
    /// By the link's id, the notes and when they were posted.
    pub from: BTreeMap<B256, (SharedNotes, u64)>,
}
