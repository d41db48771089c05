//! A guardian's card, for a holder who remembers none of their accounts. No message ever makes this device send it.

use keykin_api::{GetGuardianCard, Link};
use keykin_protocol::message::Card;

use super::enrolment::guarded_account;
use crate::account::{guarded_people, guardian_key, hidden_lists, names, prelude::*};

/// It goes by the last look at each account, so a network that is out of reach leaves none out.
pub fn link(context: &Context, GetGuardianCard { target }: GetGuardianCard) -> Result<Link> {
    let (keys, account) = (context.keys()?, guarded_account(context, &target)?);
    let mut cards = context.read_records(|records| {
        let mut cards = vec![];
        for one in guarded_people::accounts(records, account)? {
            let (own, seen) = (guardian_key::address(records, &keys, one)?, records.of::<LastSeen>(one)?);
            if one == account || seen.is_none_or(|seen| seen.state.is_on(Tier::Guardians, own)) {
                let card = hidden_lists::card_for(
                    records,
                    one,
                    hidden_lists::last_seen(records, one, Tier::Guardians)?.as_ref(),
                )?;
                cards.push(Card { name: names::of(records, one)?.theirs, ..card });
            }
        }
        Ok(cards)
    })?;
    // Guardians whose mailboxes do not fit get the request by link.
    loop {
        match Message::several(cards.iter().cloned().map(Message::Card).collect()) {
            Ok(message) => return Ok(Link { link: message.to_link() }),
            Err(_)
                if cards.iter_mut().max_by_key(|card| card.records.len()).and_then(|it| it.records.pop()).is_some() => {
            }
            Err(_) => return fail(ErrorCode::LinkTooLarge, say!("card-too-many", accounts = cards.len())),
        }
    }
}
