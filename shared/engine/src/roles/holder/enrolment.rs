//! The holder's side of adding a guardian: inviting, confirming by pairing code, and receiving a resignation.

use keykin_api::{ConfirmGuardian, GuardianAdded, Invite, InviteHeir, Link, NameGuardian, RemovePerson, Target};
use keykin_protocol::base::{code::Code, duration, text};
use keykin_protocol::message::{Acceptance, INVITATION_LIFE, Invitation, Resignation};
use keykin_protocol::recovery::policy;

use super::{invitations, origins, pairing, people};
use crate::account::hidden_lists;
use crate::account::present;
use crate::account::{credential, custody, mailboxes::note_record, names, prelude::*, present::typed_id};
use crate::adapters::keys::random;

/// Each pairing code is slow to compute, and whoever has an invitation's link can answer it any number of times.
const MAX_CODES_TRIED: usize = 16;

pub fn account_to_invite_to(context: &Context, target: &Target) -> Result<AccountState> {
    // Only this device can take the reply, and a temporary key or a browser's storage may be gone by then.
    if !custody::is_allowed(context)? {
        return fail(ErrorCode::Unsupported, say!("invitation-needs-app"));
    }
    context.observe(context.resolve(target)?)
}

pub fn draft(
    context: &Context,
    state: &AccountState,
    guardian_name: String,
    response_seconds: Option<u64>,
) -> Result<Invitation> {
    Ok(Invitation {
        account: state.id,
        holder: credential::require(context, state)?,
        holder_name: context.profile()?.name,
        guardian_name,
        expires_at: state.time + INVITATION_LIFE,
        nonce: random()?.into(),
        response_seconds,
        relays: context.network_of(state.id.chain_id)?.relays,
        account_name: context.read_records(|records| names::of(records, state.id))?.own,
        pairing: None,
        tier: Tier::Guardians,
    })
}

pub fn send(context: &Context, invitation: Invitation) -> Result<Link> {
    let (account, invitation) = (invitation.account, context.keys()?.as_holder(invitation)?);
    context.records(|records| {
        records.upsert(Held::new(account), |_| ())?;
        records.put(&SentInvitation { invitation: invitation.clone(), used_by: None, is_withdrawn: false })
    })?;
    Ok(Link { link: Message::Invitation(invitation).to_link() })
}

pub fn invite(context: &Context, Invite { target, name, respond_within }: Invite) -> Result<Link> {
    let (name, response_seconds) = (text::name(&name)?, respond_within.as_deref().map(duration::parse).transpose()?);
    send(context, draft(context, &account_to_invite_to(context, &target)?, name, response_seconds)?)
}

pub fn invite_heir(context: &Context, InviteHeir { target, name }: InviteHeir) -> Result<Link> {
    let name = text::name(&name)?;
    let invitation = draft(context, &account_to_invite_to(context, &target)?, name, None)?;
    send(context, Invitation { tier: Tier::Heirs, ..invitation })
}

/// Finds the invitation that an acceptance answers, if that guardian may still use it.
fn invitation_for(records: &Records<'_>, acceptance: &Acceptance, state: &AccountState) -> Result<SentInvitation> {
    let Some(sent) = records.get::<SentInvitation>(&id_of(acceptance.invitation))? else {
        return fail(ErrorCode::NotFound, say!("acceptance-for-another"));
    };
    match sent.used_by {
        _ if sent.is_withdrawn => return fail(ErrorCode::InvitationExpired, say!("acceptance-withdrawn")),
        Some(guardian) if guardian == acceptance.guardian => {}
        Some(_) => return Err(Refusal::InvitationUsed.into()),
        None => drop(sent.invitation.check(state)?),
    }
    // Their Keykin showed them a guardian's invitation, and could not make a claim.
    let Invitation { tier, guardian_name: name, .. } = sent.invitation.verified()?;
    if tier.is_heirs() && acceptance.heir.is_none() {
        return fail(ErrorCode::Unsupported, say!("heir-needs-update", name));
    }
    Ok(sent)
}

pub fn receive_acceptance(context: &Context, signed: Signed<Acceptance>) -> Result<Filed> {
    let (acceptance, subject) = (signed.verified()?.clone(), signed.digest());
    let state = context.read(acceptance.account)?;
    context.records(|records| {
        let sent = invitation_for(records, &acceptance, &state)?;
        records.put(&ReceivedAcceptance { acceptance: signed })?;
        let invitation = sent.invitation.verified()?;
        let (name, vouched) =
            (&invitation.guardian_name, invitation.introduction().filter(|it| acceptance.continues(it)));
        let (next, summary) = match (sent.used_by, vouched) {
            (None, Some(said)) => {
                // Someone whom the holder has since removed is not brought back by their own word.
                invitations::introduced(records, said)?
                    .ok_or_else(|| Fault::not_found(say!("people-removed-since", name)))?;
                policy::check_guardian(invitation.tier, acceptance.guardian, &state)?;
                add_member(records, &acceptance, &state)?;
                (Next::Account, say!("people-confirmed", name))
            }
            (Some(_), _) => (Next::Account, say!("acceptance-confirmed", name)),
            _ if invitations::went_astray(&invitations::replies(records, acceptance.invitation)?) => {
                (Next::Confirm, say!("acceptance-one-of-several", name))
            }
            _ => (Next::Confirm, say!("acceptance-opened", name)),
        };
        let caution = origins::caution(name, &origins::named_in(&acceptance));
        Ok(Filed::new(state.id, subject, next, caution.into_iter().fold(summary, |all, it| format!("{all} {it}"))))
    })
}

pub fn confirm(context: &Context, ConfirmGuardian { id, code }: ConfirmGuardian) -> Result<GuardianAdded> {
    let received: ReceivedAcceptance =
        context.record(typed_id(&id))?.ok_or_else(|| Fault::not_found(say!("acceptance-not-found")))?;
    let (named, code) = (received.acceptance.verified()?, Code::parse(&code)?);
    let replies = context.read_records(|records| invitations::replies(records, named.invitation))?;
    let others = replies.iter().map(|(_, reply)| reply).filter(|reply| *reply != named).take(MAX_CODES_TRIED);
    let acceptance = [named].into_iter().chain(others).find(|one| one.confirm(code).is_ok());
    if acceptance.is_none() && replies.len() > MAX_CODES_TRIED + 1 {
        return fail(ErrorCode::WrongPairingCode, say!("acceptance-too-many", count = replies.len()));
    }
    let acceptance = acceptance.ok_or(Refusal::WrongPairingCode)?;
    let state = context.read(acceptance.account)?;
    context.records(|records| {
        let tier = invitation_for(records, acceptance, &state)?.invitation.verified()?.tier;
        policy::check_guardian(tier, acceptance.guardian, &state)?;
        let name = add_member(records, acceptance, &state)?;
        let warning = invitations::went_astray(&replies).then(|| say!("acceptance-went-astray", name));
        let origins = origins::named_in(acceptance);
        let origin_caution = origins::caution(&name, &origins);
        Ok(GuardianAdded {
            guardian: acceptance.guardian.to_string(),
            tier: present::tier(tier),
            name,
            warning,
            origins,
            origin_caution,
        })
    })
}

/// The caller must have made sure who accepted. Gives their name.
fn add_member(records: &Records<'_>, acceptance: &Acceptance, state: &AccountState) -> Result<String> {
    let mut sent = invitation_for(records, acceptance, state)?;
    let Invitation { guardian_name: name, response_seconds, tier, .. } = sent.invitation.verified()?.clone();
    // An old Keykin answers an introduction as any invitation, and the holder's call then shows who it is.
    let said = sent.invitation.verified()?.introduction().cloned();
    let first_time = sent.used_by.replace(acceptance.guardian).is_none();
    records.put(&sent)?;
    if first_time {
        // The guardian has just accepted in person, which is as good as any check-in.
        records.upsert(HealthSettings::new(state.id), |settings| {
            settings.guardian(acceptance.guardian).pulse.note_person(state.time, None)
        })?;
    }
    acceptance.record.iter().try_for_each(|record| note_record(records, record, state.id, acceptance.guardian))?;
    let mut held = records.upsert(Held::new(state.id), |held| {
        let is_guardian = held.member(acceptance.guardian).is_some_and(|known| !known.is_heir_only);
        let member = held.member_mut(acceptance.guardian);
        member.is_heir_only = tier.is_heirs() && !is_guardian;
        member.heir = acceptance.heir.filter(|_| tier.is_heirs()).or(member.heir);
        member.is_by_call = said.as_ref().is_some_and(|said| !acceptance.continues(said));
        (member.name, member.mailbox) = (Some(name.clone()), Some(acceptance.mailbox));
        member.response_seconds = if tier.is_heirs() { member.response_seconds } else { response_seconds };
        member.commitment = acceptance.commitment;
        member.resigned &= !first_time;
    })?;
    if let Some(person) = said.map(|said| invitations::introduced(records, &said)).transpose()?.flatten() {
        pairing::merge(records, person, held.member_mut(acceptance.guardian).person_id(state.id))?;
    }
    Ok(name)
}

/// An address that came in an acceptance could be anyone's until its pairing code is typed.
pub fn require_confirmed(records: &Records<'_>, state: &AccountState, guardians: &[Address]) -> Result<()> {
    let held = records.of::<Held>(state.id)?.unwrap_or(Held::new(state.id));
    for received in records.all::<ReceivedAcceptance>()? {
        let Acceptance { account, guardian, .. } = *received.acceptance.verified()?;
        let is_unknown = held.member(guardian).is_none() && !state.has_guardian(guardian);
        if account == state.id && guardians.contains(&guardian) && is_unknown {
            return fail(ErrorCode::UnconfirmedGuardian, say!("acceptance-unconfirmed", guardian));
        }
    }
    Ok(())
}

pub fn name_guardian(context: &Context, NameGuardian { target, name, address }: NameGuardian) -> Result<GuardianAdded> {
    let (name, account) = (text::name(&name)?, context.resolve(&target)?);
    let guardian = context.addresses_on(account.chain_id, &[address])?[0];
    let state = context.read(account)?;
    policy::check_guardian(Tier::Guardians, guardian, &state)?;
    context.records(|records| {
        require_confirmed(records, &state, &[guardian])?;
        let mut held =
            records.upsert(Held::new(account), |held| held.member_mut(guardian).name = Some(name.clone()))?;
        held.member_mut(guardian).person.into_iter().try_for_each(|person| pairing::rename(records, person, &name))
    })?;
    Ok(GuardianAdded { guardian: guardian.to_string(), name, ..GuardianAdded::default() })
}

pub fn receive_resignation(context: &Context, signed: &Signed<Resignation>) -> Result<Filed> {
    let (Resignation { account, guardian, .. }, subject) = (signed.verified()?.clone(), signed.digest());
    let (state, networks) = (context.read(account)?, context.store.networks()?);
    context.records(|records| {
        let Some(mut held) = records.of::<Held>(account)? else {
            return fail(ErrorCode::NotFound, say!("resignation-for-another"));
        };
        if held.member(guardian).is_none() && !state.has_guardian(guardian) {
            return Err(Refusal::NotAGuardian(guardian).into());
        }
        if !held.resignations.contains(&subject) {
            held.resignations.push(subject);
            held.member_mut(guardian).resigned = true;
            records.put(&held)?;
        }
        let name = held.name_of(guardian);
        let summary = match held.member_mut(guardian).resigned {
            true if state.has_guardian(guardian) => say!("resignation-still-listed", name),
            true => say!("resignation-not-listed", name),
            false => say!("resignation-old", name),
        };
        let elsewhere = pairing::other_lists(records, &networks, account, guardian)?;
        let also = (!elsewhere.is_empty()).then(|| say!("people-also-guards", name, accounts = elsewhere.join(", ")));
        Ok(Filed::new(account, subject, Next::Account, also.into_iter().fold(summary, |all, it| format!("{all} {it}"))))
    })
}

/// Forgets a person's name and mailbox. Someone who is on the list must first be taken off it by a change of list.
pub fn remove_person(context: &Context, RemovePerson { target, person }: RemovePerson) -> Result<()> {
    let state = context.read(context.resolve(&target)?)?;
    let person = people::find(context, state.id, &person)?;
    let is_heir = context.held(state.id)?.member(person).is_some_and(|member| member.heir.is_some());
    if let Some(tier) = Tier::ALL.into_iter().find(|tier| state.lacks_card(*tier) && (tier.is_guardians() || is_heir)) {
        return Err(Refusal::list_hidden(tier.is_heirs()).into());
    }
    context.records(|records| {
        let held = records.of::<Held>(state.id)?.unwrap_or(Held::new(state.id));
        let name = held.name_of(person);
        if state.is_on(Tier::Heirs, person) {
            return fail(ErrorCode::BadGuardianList, say!("heir-still-listed", name));
        } else if state.has_guardian(person) {
            return fail(ErrorCode::BadGuardianList, say!("guardian-still-listed", name));
        } else if held.member(person).is_none() {
            return fail(ErrorCode::NotFound, say!("guardian-name-unknown"));
        }
        for tier in Tier::ALL {
            if hidden_lists::handouts(records, state.id, tier)?
                .draft
                .is_some_and(|draft| draft.list.guardians.contains(&person))
            {
                records.upsert(Lists::new(state.id), |lists| lists.of(tier).draft = None)?;
            }
        }
        let forget = |held: &mut Held| {
            held.members.retain(|member| member.address != person);
            held.forgotten.insert(person);
            held.letters.retain(|letter| letter.heir != person);
        };
        records.upsert(held, forget).map(drop)
    })
}
