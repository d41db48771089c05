//! Links that are about several accounts. Mail never needs them, since each account has its own mailboxes.

use alloy_primitives::{B256, Bytes};
use serde::{Deserialize, Serialize};

use super::Message;
use super::envelope::{MAX_BODY_BYTES, to_cbor};
use crate::base::Refusal;

/// Opening each message takes a read of its account.
const MAX_MESSAGES: usize = 32;

/// A set of requests. Each is sealed under its account, so a reader opens only those for accounts that it knows.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SealedRequests {
    /// The first account's network, which a browser sets up before it opens the link.
    pub chain_id: u64,
    pub digests: Vec<B256>,
    pub sealed: Vec<Bytes>,
}

impl Message {
    /// Gives one message as it is, and more as one that holds them.
    pub fn several(mut messages: Vec<Self>) -> Result<Self, Refusal> {
        match messages.len() {
            1 => Ok(messages.remove(0)),
            _ => Self::check_several(&messages).and_then(|()| Self::Several(messages).within_limits()),
        }
    }

    /// The messages must all be of one kind that a guardian sends by hand.
    pub fn check_several(messages: &[Self]) -> Result<(), Refusal> {
        let fits = |message: &Self| {
            matches!(message, Self::Approval(_) | Self::Card(_) | Self::Resignation(_) | Self::Warning(_))
                && std::mem::discriminant(message) == std::mem::discriminant(&messages[0])
        };
        match messages.len() {
            1..=MAX_MESSAGES if messages.iter().all(fits) => Ok(()),
            0..=MAX_MESSAGES => Err(Refusal::LinkDamaged),
            _ => Err(Refusal::LinkTooLarge),
        }
    }

    /// Refuses a message whose link no reader would open.
    pub fn within_limits(self) -> Result<Self, Refusal> {
        if to_cbor(&self).len() <= MAX_BODY_BYTES { Ok(self) } else { Err(Refusal::LinkTooLarge) }
    }

    /// A request as the plain text of its seal.
    pub fn to_bytes(&self) -> Vec<u8> {
        to_cbor(self)
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Refusal> {
        super::envelope::from_cbor(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{invitation_from, state};
    use crate::message::Card;

    #[test]
    fn one_link_holds_only_messages_of_one_kind_and_never_another_such_link() {
        let card = Message::Card(Card::new(state().id, None, vec![]));
        assert_eq!(Message::several(vec![card.clone()]), Ok(card.clone()));
        let both = Message::several(vec![card.clone(); 2]).unwrap();
        assert_eq!(Message::from_text(&both.to_link()), Ok(both.clone()));
        for wrong in [vec![], vec![both.clone(), both], vec![card.clone(), invitation_from("Maya")]] {
            assert_eq!(Message::several(wrong), Err(Refusal::LinkDamaged));
        }
        assert_eq!(Message::several(vec![card; MAX_MESSAGES + 1]), Err(Refusal::LinkTooLarge));
    }
}
