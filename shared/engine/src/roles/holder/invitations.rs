//! The holder's invitations that are still out, the replies to them, and withdrawing one.

use keykin_api::{Invited, WithdrawInvitation};
use keykin_protocol::message::{Acceptance, Introduction, Invitation};

use super::origins;
use crate::account::deliveries::{Purpose, delivery};
use crate::account::prelude::*;
use crate::account::present;

/// Returns the replies to an invitation, oldest first, each with its id.
pub fn replies(records: &Records<'_>, invitation: B256) -> Result<Vec<(String, Acceptance)>> {
    let answering = |ReceivedAcceptance { acceptance }| {
        let reply = acceptance.verified().ok().filter(|reply| reply.invitation == invitation)?;
        Some((id_of(acceptance.digest()), reply.clone()))
    };
    Ok(records.all()?.into_iter().filter_map(answering).collect())
}

pub fn went_astray(replies: &[(String, Acceptance)]) -> bool {
    replies.windows(2).any(|pair| pair[0].1.guardian != pair[1].1.guardian)
}

fn unanswered(records: &Records<'_>) -> Result<impl Iterator<Item = SentInvitation> + use<>> {
    Ok(records.all::<SentInvitation>()?.into_iter().filter(|sent| sent.used_by.is_none() && !sent.is_withdrawn))
}

/// The person on whose seat an invitation's introduction rests, if the holder still has them.
pub fn introduced(records: &Records<'_>, said: &Introduction) -> Result<Option<B256>> {
    Ok(records.of::<Held>(said.account)?.and_then(|held| Some(held.member(said.guardian)?.person_id(said.account))))
}

/// The open invitations to other accounts that go over this account's pairings, each with its guardian here.
pub fn to_mail(records: &Records<'_>, paired_on: AccountId) -> Result<Vec<(Address, Signed<Invitation>)>> {
    let mut all = vec![];
    for SentInvitation { invitation: signed, .. } in unanswered(records)? {
        let invitation = signed.verified()?;
        let Some(said) = invitation.introduction().filter(|said| said.account == paired_on) else { continue };
        let is_open = records.of::<LastSeen>(invitation.account)?.is_some_and(|seen| signed.check(&seen.state).is_ok());
        all.extend((is_open && introduced(records, said)?.is_some()).then(|| (said.guardian, signed.clone())));
    }
    Ok(all)
}

/// The guardians who were lately confirmed over a pairing, and are not on the list yet.
pub fn confirmed_by_pairing(records: &Records<'_>, held: &Held, state: &AccountState) -> Result<Vec<Address>> {
    let is_waiting =
        |member: &Member| member.person.is_some() && !member.resigned && !state.has_guardian(member.address);
    if !held.members.iter().any(is_waiting) {
        return Ok(vec![]);
    }
    let guardian = |SentInvitation { invitation, used_by, .. }| {
        let member = held.member(used_by?).filter(|member| is_waiting(member))?;
        invitation.check(state).ok()?.pairing.as_ref().filter(|_| !member.is_by_call).map(|_| member.address)
    };
    Ok(records.all()?.into_iter().filter_map(guardian).collect())
}

pub fn invited(records: &Records<'_>, state: &AccountState) -> Result<Vec<Invited>> {
    let mut all = vec![];
    for SentInvitation { invitation, .. } in unanswered(records)? {
        let Ok(valid) = invitation.check(state) else { continue };
        let (name, said) = (valid.guardian_name.clone(), valid.introduction());
        let mailed = |said: &Introduction| delivery(records, said.account, &Purpose::Invitation(invitation.digest()));
        let replies = replies(records, invitation.digest())?;
        let named = BTreeSet::from_iter(replies.iter().flat_map(|(_, reply)| origins::named_in(reply)));
        all.push(Invited {
            id: id_of(invitation.digest()),
            person: said.map(|said| introduced(records, said)).transpose()?.flatten().map(id_of),
            delivery: said.map(mailed).transpose()?.unwrap_or_default(),
            origin_caution: origins::caution(&name, &Vec::from_iter(named)),
            name,
            tier: present::tier(valid.tier),
            went_astray: went_astray(&replies),
            acceptances: replies.into_iter().map(|(id, _)| id).collect(),
            link: Message::Invitation(invitation).to_link(),
        });
    }
    Ok(all)
}

/// No chain is read here. A name withdraws every invitation that was made for that name.
pub fn withdraw(context: &Context, WithdrawInvitation { target, invitation }: WithdrawInvitation) -> Result<()> {
    let (account, wanted) = (context.resolve(&target)?, invitation.trim().to_lowercase());
    let is_meant = |sent: &SentInvitation| {
        sent.invitation.verified().is_ok_and(|it| {
            it.account == account
                && [it.guardian_name.to_lowercase(), id_of(sent.invitation.digest())].contains(&wanted)
        })
    };
    context.records(|records| {
        let meant: Vec<SentInvitation> = unanswered(records)?.filter(is_meant).collect();
        if meant.is_empty() {
            return fail(ErrorCode::NotFound, say!("invitation-none-to-withdraw"));
        }
        meant.into_iter().try_for_each(|sent| records.put(&SentInvitation { is_withdrawn: true, ..sent }))
    })
}
