//! Inviting one of the holder's people to another account, over their pairing.

use keykin_api::{GetPeople, InvitePerson, Link, PersonView};
use keykin_protocol::message::Introduction;

use super::pairing::{Seat, list, seats};
use super::{enrolment, invitations};
use crate::account::{credential, prelude::*, present::typed_id};

fn find(context: &Context, text: &str) -> Result<PersonView> {
    let wanted = typed_id(text);
    let mut people = list(context, GetPeople {})?;
    people.retain(|person| person.id == wanted || person.name.to_lowercase() == text.trim().to_lowercase());
    match &people[..] {
        [] => fail(ErrorCode::NotFound, say!("people-unknown")),
        [_] => Ok(people.remove(0)),
        _ => {
            let ids = Vec::from_iter(people.iter().map(|person| person.id.as_str())).join(", ");
            fail(ErrorCode::BadInput, say!("people-name-shared", ids))
        }
    }
}

pub fn invite(context: &Context, InvitePerson { target, person }: InvitePerson) -> Result<Link> {
    let (keys, PersonView { id, name, .. }) = (context.keys()?, find(context, &person)?);
    let state = enrolment::account_to_invite_to(context, &target)?;
    let (mut seats, open) = context
        .read_records(|records| Ok((seats(records, keys.owner_address())?, invitations::invited(records, &state)?)))?;
    seats.retain(|seat| id_of(seat.person()) == id);
    if seats.iter().any(|seat| seat.account == state.id && !seat.member.resigned) {
        return fail(ErrorCode::BadInput, say!("people-already-here", name));
    }
    if let Some(earlier) = open.into_iter().find(|invited| invited.person.as_ref() == Some(&id)) {
        return Ok(Link { link: earlier.link });
    }
    let has_mail = |seat: &Seat| context.network_of(seat.account.chain_id).is_ok_and(|it| !it.relays.is_empty());
    let best = seats
        .iter()
        .filter(|seat| seat.is_paired)
        .min_by_key(|seat| (!has_mail(seat), !seat.is_listed, seat.member.is_by_call));
    let Some(Seat { account, member, .. }) = best else {
        return fail(ErrorCode::NotFound, say!("people-not-paired", name));
    };
    let mut invitation = enrolment::draft(context, &state, name, member.response_seconds)?;
    let paired_on = context.record::<LastSeen>(account)?.ok_or(Refusal::NotFromHolder)?.state;
    let introduction = Introduction {
        account: *account,
        holder: credential::require(context, &paired_on)?,
        guardian: member.address,
        invitation: Introduction::subject(state.id, invitation.holder.mail_key, invitation.nonce),
    };
    invitation.pairing = Some(keys.as_holder(introduction)?.into());
    enrolment::send(context, invitation)
}
