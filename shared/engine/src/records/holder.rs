//! What a holder stores about an account, its people and the requests for it.

use keykin_protocol::message::{Acceptance, AsHeir, Grant, Hello, HolderCredential, Invitation, NotMe, seat_id};
use keykin_protocol::recovery::identity::Anchor;

use super::WrittenLetter;
use super::burst::Burst;
use crate::base::prelude::*;

records! {
    Held: "held", |held| held.account.to_string();
    SentInvitation: "sent_invitation", |sent| id_of(sent.invitation.digest());
    ReceivedAcceptance: "acceptance", |received| id_of(received.acceptance.digest());
    Denials: "denials", |denials| denials.account.to_string();
}

/// An account that this device holds or watches.
#[derive(Serialize, Deserialize)]
pub struct Held {
    pub account: AccountId,
    /// People who were confirmed or named. Only the chain says whether they are on the list.
    pub members: Vec<Member>,
    pub alerts: Vec<Alert>,
    /// The resignations already applied, so that an old one cannot remove a guardian who came back.
    pub resignations: Vec<B256>,
    /// What the guardians were last told about reaching this device.
    #[serde(default)]
    pub hello: Option<Signed<Hello>>,
    /// The credential that an owner in another wallet gave this device.
    #[serde(default)]
    pub vouched: Option<HolderCredential>,
    /// The identity anchor that the last recovery left as it was.
    #[serde(default)]
    pub unrotated: Option<Anchor>,
    #[serde(default)]
    pub burst: Burst,
    /// The voice that a linked device gave this one, with that device's name.
    #[serde(default)]
    pub granted: Option<(Signed<Grant>, String)>,
    /// The people whom the holder removed, and whom a backup must not bring back.
    #[serde(default)]
    pub forgotten: BTreeSet<Address>,
    #[serde(default)]
    pub letters: Vec<WrittenLetter>,
}

impl Held {
    pub fn new(account: AccountId) -> Self {
        with_defaults! { account; members, alerts, resignations, hello, vouched, unrotated, burst, granted, forgotten, letters }
    }

    pub fn member(&self, address: Address) -> Option<&Member> {
        self.members.iter().find(|member| member.address == address)
    }

    /// Gives the member with this address, who is added if need be.
    pub fn member_mut(&mut self, address: Address) -> &mut Member {
        let at = self.members.iter().position(|member| member.address == address).unwrap_or_else(|| {
            self.members.push(Member { address, ..Member::default() });
            self.members.len() - 1
        });
        &mut self.members[at]
    }

    pub fn is_service(&self, address: Address) -> bool {
        self.member(address).is_some_and(|member| member.is_service)
    }

    /// The name that the holder gave, or else the address.
    pub fn name_of(&self, address: Address) -> String {
        self.member(address).and_then(|member| member.name.clone()).unwrap_or_else(|| address.to_string())
    }
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Member {
    pub address: Address,
    pub name: Option<String>,
    /// The mailbox is known for those with whom this device is paired.
    pub mailbox: Option<B256>,
    pub resigned: bool,
    #[serde(default)]
    pub is_service: bool,
    #[serde(default)]
    pub response_seconds: Option<u64>,
    /// The commitment that their acceptance carried.
    #[serde(default)]
    pub commitment: Option<B256>,
    /// The person, if they are known to have a seat on another account too.
    #[serde(default)]
    pub person: Option<B256>,
    /// The other seats that they last said are theirs.
    #[serde(default)]
    pub other_seats: Vec<B256>,
    /// Only the holder's call showed that they are that person, so their twelve words here may be different ones.
    #[serde(default)]
    pub is_by_call: bool,
    /// They accepted an invitation as an heir.
    #[serde(default)]
    pub heir: Option<AsHeir>,
    /// They have accepted no invitation as a guardian.
    #[serde(default)]
    pub is_heir_only: bool,
}

impl Member {
    /// Someone who is known on one account alone is named by that seat.
    pub fn person_id(&self, account: AccountId) -> B256 {
        self.person.unwrap_or_else(|| seat_id(account, self.address))
    }
}

/// A request for a held account that came to the holder's notice.
#[derive(Serialize, Deserialize)]
pub struct Alert {
    pub proposal: Proposal,
    pub warned_by: Vec<Address>,
    #[serde(default)]
    pub denial: Option<Signed<NotMe>>,
    #[serde(default)]
    pub approved_by: BTreeSet<Address>,
    /// The request would rotate the identity anchor to a commitment that is not this device's.
    #[serde(default)]
    pub takes_anchor: bool,
}

#[derive(Serialize, Deserialize)]
pub struct SentInvitation {
    pub invitation: Signed<Invitation>,
    pub used_by: Option<Address>,
    #[serde(default)]
    pub is_withdrawn: bool,
}

#[derive(Serialize, Deserialize)]
pub struct ReceivedAcceptance {
    pub acceptance: Signed<Acceptance>,
}

/// Each "not me" that the holder said here, so that it is still mailed once its request is over.
#[derive(Serialize, Deserialize)]
pub struct Denials {
    pub account: AccountId,
    /// The oldest comes first, each with its time by the chain's clock.
    pub said: Vec<(Signed<NotMe>, u64)>,
}
